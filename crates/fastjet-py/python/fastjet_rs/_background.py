"""The background of one event and its subtraction, in the classic interface."""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Iterable

from ._areas import AreaDefinition
from ._classic import ClusterSequenceArea
from ._definition import JetDefinition
from ._errors import FastJetError
from ._native import Background, PseudoJet
from ._selectors import Selector
from ._tools import Transformer


class BackgroundEstimatorBase(ABC):
    """What both estimators offer. A local range needs the `jet` on which to centre."""

    @abstractmethod
    def set_particles(self, particles: Iterable[PseudoJet]) -> None:
        """Takes the next event."""

    @abstractmethod
    def description(self) -> str:
        """The estimator in FastJet's words."""

    @abstractmethod
    def _estimate(self, jet: PseudoJet | None) -> Background | None:
        """None until there is an event."""

    def rho(self, jet: PseudoJet | None = None) -> float:
        """The median pt per unit area."""
        return self._background(jet).rho

    def sigma(self, jet: PseudoJet | None = None) -> float:
        """Its fluctuation: a jet of area A holds rho * A +- sigma * sqrt(A)."""
        return self._background(jet).sigma

    def rho_m(self, jet: PseudoJet | None = None) -> float:
        """The median sum of mt - pt per unit area, which massive particles give."""
        return self._background(jet).rho_m

    def sigma_m(self, jet: PseudoJet | None = None) -> float:
        """Its fluctuation."""
        return self._background(jet).sigma_m

    def mean_area(self) -> float:
        """The mean area of the jets or tiles."""
        return self._background(None).mean_area

    def _background(self, jet: PseudoJet | None) -> Background:
        background = self._estimate(jet)
        if background is None:
            raise FastJetError("the estimator has no event: call set_particles first")
        return background


class GridMedianBackgroundEstimator(BackgroundEstimatorBase):
    """The median over tiles of about `requested_grid_spacing` a side, up to |rapidity| `ymax`."""

    __module__ = "fastjet_rs"

    def __init__(self, ymax: float, requested_grid_spacing: float) -> None:
        self._grid = ymax, requested_grid_spacing
        self._description = Background.describe_grid(*self._grid)
        self._measured: Background | None = None

    def set_particles(self, particles: Iterable[PseudoJet]) -> None:
        self._measured = Background.of_grid(particles, *self._grid)

    def description(self) -> str:
        return self._description

    def _estimate(self, jet: PseudoJet | None) -> Background | None:
        return self._measured


class JetMedianBackgroundEstimator(BackgroundEstimatorBase):
    """The median over the jets in `rho_range`.

    Give a jet definition and an area definition and then call `set_particles`, or give a
    `ClusterSequenceArea`, here or to `set_cluster_sequence`.
    """

    __module__ = "fastjet_rs"

    def __init__(
        self,
        rho_range: Selector,
        jets: JetDefinition | ClusterSequenceArea | None = None,
        area_def: AreaDefinition | None = None,
    ) -> None:
        self._range, self._area = copy.copy(rho_range), area_def
        self._sequence = jets if isinstance(jets, ClusterSequenceArea) else None
        self._definition = None if isinstance(jets, ClusterSequenceArea) else copy.copy(jets)
        self._four_vector = True
        self._measured: Background | None = None

    def set_particles(self, particles: Iterable[PseudoJet]) -> None:
        if self._definition is None or self._area is None:
            raise FastJetError("set_particles needs an estimator with jet and area definitions")
        self.set_cluster_sequence(ClusterSequenceArea(particles, self._definition, self._area))

    def set_cluster_sequence(self, sequence: ClusterSequenceArea) -> None:
        """Takes the next event, already clustered."""
        self._sequence, self._measured = sequence, None

    def set_selector(self, rho_range: Selector) -> None:
        """Changes the range."""
        self._range, self._measured = copy.copy(rho_range), None

    def set_use_area_4vector(self, use_it: bool = True) -> None:
        """Chooses between the pt of the area four-vector, which is the default, and the area."""
        self._four_vector, self._measured = use_it, None

    def use_area_4vector(self) -> bool:
        """That choice."""
        return self._four_vector

    def n_jets_used(self) -> int:
        """The number of jets that gave a value."""
        return self._background(None).n_used

    def empty_area(self) -> float:
        """The area that entered as empty jets."""
        return self._background(None).empty_area

    def n_empty_jets(self) -> float:
        """The number of empty jets that entered."""
        return self._background(None).n_empty_jets

    def description(self) -> str:
        jets = f"{self._definition} with {self._area}" if self._definition else "given jets"
        return f"JetMedianBackgroundEstimator, using {jets} and selecting jets with {self._range}"

    def _estimate(self, jet: PseudoJet | None) -> Background | None:
        if self._sequence is None:
            return None
        if jet is not None and self._range.takes_reference():
            local = copy.copy(self._range).set_reference(jet)
            return Background.of_jets(self._sequence, local._range(), self._four_vector)
        if self._measured is None:
            whole = self._range._range()
            self._measured = Background.of_jets(self._sequence, whole, self._four_vector)
        return self._measured


class Subtractor(Transformer):
    """Takes rho times the area four-vector out of jets.

    `rho` is an estimator, or a fixed density, which can be followed by a fixed `rho_m`.
    """

    __module__ = "fastjet_rs"

    def __init__(self, rho: BackgroundEstimatorBase | float, rho_m: float | None = None) -> None:
        self._rho, self._rho_m = rho, rho_m
        self._uses_rho_m, self._keeps_mass_safe = rho_m is not None, False

    def result(self, jet: PseudoJet) -> PseudoJet:
        """What is left of a jet. It is zero if the background accounts for all its pt."""
        if isinstance(self._rho, BackgroundEstimatorBase):
            background = self._rho._background(jet)
            rho, rho_m = background.rho, background.rho_m
        else:
            rho, rho_m = self._rho, self._rho_m or 0.0
        return jet._subtracted(rho, rho_m if self._uses_rho_m else 0.0, self._keeps_mass_safe)

    def set_use_rho_m(self, use_rho_m_in: bool = True) -> None:
        """Chooses whether the background's mass density is subtracted too."""
        self._uses_rho_m = use_rho_m_in

    def use_rho_m(self) -> bool:
        """That choice."""
        return self._uses_rho_m

    def set_safe_mass(self, safe_mass_in: bool = True) -> None:
        """Chooses whether a result with a negative squared mass becomes massless."""
        self._keeps_mass_safe = safe_mass_in

    def safe_mass(self) -> bool:
        """That choice."""
        return self._keeps_mass_safe

    def description(self) -> str:
        if isinstance(self._rho, BackgroundEstimatorBase):
            return f"Subtractor that takes rho from: {self._rho.description()}"
        mass = f" and rho_m = {self._rho_m or 0:g}" if self._uses_rho_m else ""
        return f"Subtractor that uses a fixed value of rho = {self._rho:g}{mass}"
