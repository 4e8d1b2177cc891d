"""The background of one event and its subtraction, in the classic interface."""

from __future__ import annotations

import copy
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from ._area_sequences import ClusterSequenceArea, ClusterSequenceAreaBase
from ._areas import AreaDefinition
from ._arguments import flag, warn_of_ignored
from ._cuts import SelectorIdentity
from ._definition import JetDefinition
from ._densities import BackgroundEstimate
from ._errors import FastJetError, warn
from ._functions import PtYPhiM
from ._grid import RectangularGrid
from ._history import Jets
from ._native import Background, PseudoJet
from ._selectors import Selector
from ._transformers import Transformer

if TYPE_CHECKING:
    from typing_extensions import Self

_OfJet = Callable[[PseudoJet], float]
_NO_EVENT = "the estimator has no event: call set_particles first"


class BackgroundEstimatorBase(ABC):
    """What both estimators offer. A local range or a rescaling needs the `jet` for its place."""

    _shape: _OfJet | None = None
    _computes_rho_m = True

    @abstractmethod
    def set_particles(self, particles: Iterable[PseudoJet]) -> None:
        """Takes the next event."""

    def set_particles_with_seed(self, particles: Iterable[PseudoJet], seed: Sequence[int]) -> None:
        """The same, with any ghosts drawn from this state of the generator."""
        self.set_particles(particles)

    @abstractmethod
    def description(self) -> str:
        """The estimator in FastJet's words."""

    @abstractmethod
    def _measure(self, jet: PseudoJet | None) -> Background:
        """With the shape divided out."""

    def estimate(self, jet: PseudoJet | None = None) -> BackgroundEstimate:
        """All the values below at once."""
        estimate = self._unscaled(jet)
        if jet is not None and self._shape is not None:
            estimate.apply_rescaling_factor(self._shape(jet))
        return estimate

    def rho(self, jet: PseudoJet | None = None) -> float:
        """The median pt per unit area."""
        return float(self.estimate(jet).rho())

    def sigma(self, jet: PseudoJet | None = None) -> float:
        """Its fluctuation: a jet of area A holds rho * A +- sigma * sqrt(A)."""
        return float(self.estimate(jet).sigma())

    def rho_m(self, jet: PseudoJet | None = None) -> float:
        """The median sum of mt - pt per unit area, which massive particles give."""
        return float(self._with_mass(jet).rho_m())

    def sigma_m(self, jet: PseudoJet | None = None) -> float:
        """Its fluctuation."""
        return float(self._with_mass(jet).sigma_m())

    def mean_area(self) -> float:
        """The mean area of the jets or tiles."""
        return self._measure(None).mean_area

    def has_sigma(self) -> bool:
        """Always true."""
        return True

    def has_rho_m(self) -> bool:
        """Whether `rho_m` and `sigma_m` are on offer."""
        return self._computes_rho_m

    def set_compute_rho_m(self, enable: bool) -> None:
        """Chooses that."""
        self._computes_rho_m = flag("enable", enable)

    def set_rescaling_class(self, rescaling_class: _OfJet | None) -> None:
        """Gives the background's shape, as any function of a momentum. It is divided out before
        the median is taken, and `rho(jet)` puts it back.
        """
        self._shape = rescaling_class

    def rescaling_class(self) -> _OfJet | None:
        """That function."""
        return self._shape

    def copy(self) -> Self:
        """An estimator with the same settings and the same event."""
        return copy.copy(self)

    def __str__(self) -> str:
        return self.description()

    def _unscaled(self, jet: PseudoJet | None) -> BackgroundEstimate:
        measured, estimate = self._measure(jet), BackgroundEstimate()
        names = ["rho", "sigma", "mean_area", *["rho_m", "sigma_m"] * self.has_rho_m()]
        estimate._values |= {name: getattr(measured, name) for name in names}
        estimate._values |= {"has_sigma": True, "has_rho_m": self.has_rho_m()}
        return estimate

    def _with_mass(self, jet: PseudoJet | None) -> BackgroundEstimate:
        if not self.has_rho_m():
            raise FastJetError(
                "there is no rho_m after set_compute_rho_m(False) or a density class"
            )
        return self.estimate(jet)


class GridMedianBackgroundEstimator(BackgroundEstimatorBase, RectangularGrid):
    """The median over tiles of about `requested_grid_spacing` a side, up to |rapidity| `ymax`.

    It also takes whatever a `RectangularGrid` does.
    """

    __module__ = "fastjet_rs"

    def __init__(
        self, ymax: float | RectangularGrid, requested_grid_spacing: float | None = None, *more: Any
    ) -> None:
        layout = [ymax] if requested_grid_spacing is None else [ymax, requested_grid_spacing]
        RectangularGrid.__init__(self, *layout, *more)
        self._measured: Background | None = None

    def set_particles(self, particles: Iterable[PseudoJet]) -> None:
        self._measured = self._grid.background(particles, self._shape)

    def set_rescaling_class(self, rescaling_class: _OfJet | None) -> None:
        if self._measured is not None:
            warn("the grid is filled already: call set_particles again after set_rescaling_class")
        super().set_rescaling_class(rescaling_class)

    def description(self) -> str:
        return self._grid.description()

    def _measure(self, jet: PseudoJet | None) -> Background:
        if self._measured is None:
            raise FastJetError(_NO_EVENT)
        return self._measured


class JetMedianBackgroundEstimator(BackgroundEstimatorBase):
    """The median over the jets in `rho_range`.

    Give a jet definition and an area definition and then call `set_particles`, or give a
    `ClusterSequenceArea`, here or to `set_cluster_sequence`, or some of its jets to `set_jets`.
    """

    __module__ = "fastjet_rs"

    def __init__(
        self,
        rho_range: Selector | None = None,
        jets: JetDefinition | ClusterSequenceAreaBase | None = None,
        area_def: AreaDefinition | None = None,
    ) -> None:
        self._range, self._area = copy.copy(rho_range or SelectorIdentity()), area_def
        self._definition = None if isinstance(jets, ClusterSequenceAreaBase) else copy.copy(jets)
        self._sequence: ClusterSequenceAreaBase | None = None
        self._jets: Jets = ()
        self.reset()
        if isinstance(jets, ClusterSequenceAreaBase):
            warn_of_ignored("a sequence that has its areas", area_def=area_def is not None)
            self.set_cluster_sequence(jets)

    def reset(self) -> None:
        """Returns to the default measure of area and of sigma, without a rescaling or a density."""
        self._four_vector, self._as_in_fastjet2, self._computes_rho_m = True, False, True
        self._shape = None
        self._density: _OfJet | None = None
        self._measured: Background | None = None

    def set_particles(self, particles: Iterable[PseudoJet]) -> None:
        self.set_particles_with_seed(particles, ())

    def set_particles_with_seed(self, particles: Iterable[PseudoJet], seed: Sequence[int]) -> None:
        if self._definition is None or self._area is None:
            raise FastJetError("set_particles needs an estimator with jet and area definitions")
        area = self._area.with_fixed_seed(seed) if len(seed) else self._area
        self.set_cluster_sequence(ClusterSequenceArea(particles, self._definition, area))

    def set_cluster_sequence(self, sequence: ClusterSequenceAreaBase) -> None:
        """Takes the next event, already clustered."""
        self._sequence, self._jets, self._measured = sequence, sequence.inclusive_jets(), None

    def set_jets(self, jets: Iterable[PseudoJet]) -> None:
        """Takes the next event, as some jets of one sequence with areas."""
        if not (jets := tuple(map(copy.copy, jets))):
            raise FastJetError("set_jets needs at least one jet")
        self._sequence = jets[0].validated_cluster_sequence_area_base()
        self._jets, self._measured = jets, None

    def set_selector(self, rho_range: Selector) -> None:
        """Changes the range."""
        self._range, self._measured = copy.copy(rho_range), None

    def set_use_area_4vector(self, use_it: bool = True) -> None:
        """Chooses between the pt of the area four-vector, which is the default, and the area."""
        self._four_vector, self._measured = flag("use_it", use_it), None

    def use_area_4vector(self) -> bool:
        """That choice."""
        return self._four_vector

    def set_provide_fj2_sigma(self, provide_fj2_sigma: bool = True) -> None:
        """Chooses FastJet 2's rule for quantiles."""
        self._as_in_fastjet2, self._measured = flag("provide_fj2_sigma", provide_fj2_sigma), None

    def set_rescaling_class(self, rescaling_class: _OfJet | None) -> None:
        self._shape, self._measured = rescaling_class, None

    def set_jet_density_class(self, jet_density_class: _OfJet | None) -> None:
        """Takes the median of this function of a jet, in place of pt/area."""
        self._density = jet_density_class

    def jet_density_class(self) -> _OfJet | None:
        """That function."""
        return self._density

    def has_rho_m(self) -> bool:
        return self._computes_rho_m and self._density is None

    def jets_used(self) -> Jets:
        """The jets that gave a value."""
        return self._used(self._range)

    def n_jets_used(self) -> int:
        """Their number."""
        return self._measure(None).n_used

    def empty_area(self) -> float:
        """The area that entered as empty jets."""
        return self._measure(None).empty_area

    def n_empty_jets(self) -> float:
        """The number of empty jets that entered."""
        return self._measure(None).n_empty_jets

    def description(self) -> str:
        jets = f"{self._definition} with {self._area}" if self._definition else "given jets"
        return f"JetMedianBackgroundEstimator, using {jets} and selecting jets with {self._range}"

    def _measure(self, jet: PseudoJet | None) -> Background:
        if self._sequence is None:
            raise FastJetError(_NO_EVENT)
        selector = self._range_at(jet)
        if selector is self._range and self._measured is not None:
            return self._measured
        options = self._four_vector, self._as_in_fastjet2, self._shape
        measured = Background.of_jets(
            self._sequence, self._jets, selector._range(self._jets), *options
        )
        if selector is self._range:
            self._measured = measured
        return measured

    def _unscaled(self, jet: PseudoJet | None) -> BackgroundEstimate:
        estimate = super()._unscaled(jet)
        if self._density is not None:
            shape = self._shape or (lambda _: 1.0)
            values = [self._density(it) / shape(it) for it in self._used(self._range_at(jet))]
            n_empty = self._measure(jet).n_empty_jets
            median, spread = Background.median_and_spread(values, n_empty, self._as_in_fastjet2)
            estimate.set_rho(median)
            estimate.set_sigma(spread * math.sqrt(max(estimate.mean_area(), 0)))
        return estimate

    def _range_at(self, jet: PseudoJet | None) -> Selector:
        if jet is None or not self._range.takes_reference():
            return self._range
        return copy.copy(self._range).set_reference(jet)

    def _used(self, selector: Selector) -> Jets:
        jets = selector(self._jets)
        return tuple(
            it for it in jets if (it.area_4vector().pt() if self._four_vector else it.area()) > 0
        )


class Subtractor(Transformer):
    """Takes rho times the area four-vector out of jets.

    `rho` is an estimator, or a fixed density, which can be followed by a fixed `rho_m`.
    """

    __module__ = "fastjet_rs"
    _known: tuple[Selector, Selector] | None = None

    def __init__(
        self, rho: BackgroundEstimatorBase | float | None = None, rho_m: float | None = None
    ) -> None:
        self._rho, self._rho_m = rho, rho_m
        self._uses_rho_m, self._keeps_mass_safe = rho_m is not None, False
        if isinstance(rho, BackgroundEstimatorBase) and rho_m is not None:
            warn("the value of rho_m has no effect with an estimator, whose own is used")

    def result(self, jet: PseudoJet) -> PseudoJet:
        """What is left of a jet. It is zero if the background accounts for all its pt."""
        rho, rho_m = self._densities(jet)
        if self._known is None:
            return jet._subtracted(rho, rho_m, self._keeps_mass_safe)
        known = self._known[0](jet.constituents())
        leading, area = self._known[1](known), jet.area_4vector()
        certain, left = sum(leading, PseudoJet()), copy.copy(jet)
        excess = sum((~self._known[1])(known), rho * area)
        excess += rho_m * PseudoJet(0, 0, area.pz(), area.E())
        left -= excess
        if excess.pt2() >= jet.pt2() or left.pt2() < certain.pt2():
            left.reset_momentum(certain)
        elif self._keeps_mass_safe and left.m2() < certain.m2():
            rap = certain.rap() if leading else jet.rap()
            left.reset_momentum(PtYPhiM(left.pt(), rap, left.phi(), certain.m()))
        return left

    def set_known_selectors(self, sel_known_vertex: Selector, sel_leading_vertex: Selector) -> None:
        """Uses what is known of the particles' origin, as after charged-hadron subtraction.

        Of those that pass the first selector, the ones that pass the second are kept whole and the
        others removed. The background is subtracted from the rest.
        """
        self._known = copy.copy(sel_known_vertex), copy.copy(sel_leading_vertex)

    def set_background_estimator(self, bge: BackgroundEstimatorBase) -> None:
        """Takes rho from this from now on."""
        self._rho = bge

    def set_defaults(self) -> None:
        """Switches off the mass density, the safe mass and the known selectors."""
        self._uses_rho_m, self._keeps_mass_safe, self._known = False, False, None

    def set_use_rho_m(self, use_rho_m_in: bool = True) -> None:
        """Chooses whether the background's mass density is subtracted too."""
        self._uses_rho_m = flag("use_rho_m_in", use_rho_m_in)

    def use_rho_m(self) -> bool:
        """That choice."""
        return self._uses_rho_m

    def set_safe_mass(self, safe_mass_in: bool = True) -> None:
        """Chooses whether a result with a negative squared mass becomes massless."""
        self._keeps_mass_safe = flag("safe_mass_in", safe_mass_in)

    def safe_mass(self) -> bool:
        """That choice."""
        return self._keeps_mass_safe

    def description(self) -> str:
        if self._rho is None:
            return "Uninitialised subtractor"
        if isinstance(self._rho, BackgroundEstimatorBase):
            source = "the following background estimator to determine rho"
            return f"Subtractor that uses {source}: {self._rho.description()}"
        mass = f" and rho_m = {self._rho_m or 0:g}" if self._uses_rho_m else ""
        return f"Subtractor that uses a fixed value of rho = {self._rho:g}{mass}"

    def _densities(self, jet: PseudoJet) -> tuple[float, float]:
        if self._rho is None:
            raise FastJetError("the subtractor has no rho: call set_background_estimator first")
        if not isinstance(self._rho, BackgroundEstimatorBase):
            return self._rho, (self._rho_m or 0.0) * self._uses_rho_m
        estimate = self._rho._with_mass(jet) if self._uses_rho_m else self._rho.estimate(jet)
        return estimate.rho(), estimate.rho_m() * self._uses_rho_m
