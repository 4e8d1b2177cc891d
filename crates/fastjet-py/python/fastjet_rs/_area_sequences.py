"""The clustering of one event with areas, in the classic interface."""

from __future__ import annotations

import copy
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, ClassVar

from . import _constants
from ._areas import AreaDefinition, GhostedAreaSpec, VoronoiAreaSpec
from ._arguments import explained
from ._definition import EventSequence, JetDefinition
from ._history import Jets
from ._native import Background, PseudoJet
from ._selectors import Selector

if TYPE_CHECKING:
    from typing_extensions import Self


@explained
class ClusterSequenceAreaBase(EventSequence):
    """What all sequences with areas offer. The estimates of rho here are those of FastJet 2."""

    __module__ = "fastjet_rs"
    _area: AreaDefinition

    @classmethod
    def _with_areas(
        cls,
        data: Iterable[PseudoJet],
        jetdef: JetDefinition | str,
        area: AreaDefinition,
        writeout: bool = False,
    ) -> Self:
        if hasattr(data, "ndim"):
            raise TypeError("for the areas of jets in an array, use JetFinder(..., area='active')")
        self = area._cluster(
            lambda it: cls._cluster(data, jetdef, it, writeout_combinations=writeout)
        )
        self._area = copy.copy(area)
        return self

    area = staticmethod(PseudoJet.area)
    area_error = staticmethod(PseudoJet.area_error)
    area_4vector = staticmethod(PseudoJet.area_4vector)

    def is_pure_ghost(self, jet: PseudoJet | int) -> bool:
        """Whether a jet, or the one at this place in the history, is made of explicit ghosts."""
        if not isinstance(jet, PseudoJet):
            history = self.history()
            step = history[jet]
            jet = self.jets()[(history[step.parent1] if step.jetp_index < 0 else step).jetp_index]
        return jet.is_pure_ghost()

    def area_def(self) -> AreaDefinition:
        """The definition of the areas."""
        return self._area

    def has_explicit_ghosts(self) -> bool:
        """Whether the ghosts are among the particles."""
        return self._area.area_type() == _constants.active_area_explicit_ghosts

    def empty_area(self, selector: Selector) -> float:
        """The area in a range that is outside every jet."""
        return self._empty_space(selector._range())[0]

    def empty_area_from_jets(self, all_jets: Iterable[PseudoJet], selector: Selector) -> float:
        """The area of a range, less that of those jets which are in it."""
        return selector.area() - sum(jet.area() for jet in selector(all_jets))

    def n_empty_jets(self, selector: Selector) -> float:
        """The number of jets of hidden ghosts alone in a range."""
        return self._empty_space(selector._range())[1]

    def get_median_rho_and_sigma(
        self, selector: Selector, use_area_4vector: bool
    ) -> tuple[float, float, float]:
        """The median pt/area of the jets in a range, its fluctuation, and their mean area."""
        rule = selector._range(self.inclusive_jets())
        background = Background.of_sequence(self, rule, use_area_4vector)
        return background.rho, background.sigma, background.mean_area

    def median_pt_per_unit_something(self, selector: Selector, use_area_4vector: bool) -> float:
        """That median alone."""
        return self.get_median_rho_and_sigma(selector, use_area_4vector)[0]

    def median_pt_per_unit_area(self, selector: Selector) -> float:
        """The median pt/area of the jets in a range."""
        return self.median_pt_per_unit_something(selector, False)

    def median_pt_per_unit_area_4vector(self, selector: Selector) -> float:
        """The same with the pt of the area four-vector."""
        return self.median_pt_per_unit_something(selector, True)

    def parabolic_pt_per_unit_area(
        self, selector: Selector, exclude_above: float = -1.0, use_area_4vector: bool = False
    ) -> tuple[float, float]:
        """a and b of the fit of a + b * y**2 to pt/area, without the jets above a positive limit."""
        rule = selector._range(self.inclusive_jets())
        return Background.parabola(self, rule, exclude_above, use_area_4vector)

    def subtracted_jet(self, jet: PseudoJet, rho: float | Selector) -> PseudoJet:
        """A jet less its area four-vector times rho, or times the median in a range."""
        return jet._subtracted(self._density(rho, True), 0.0, False)

    def subtracted_jets(self, rho: float | Selector, ptmin: float = 0.0) -> Jets:
        """The same for the inclusive jets above `ptmin`, in the order of their former pt."""
        jets = sorted(self.inclusive_jets(ptmin), key=PseudoJet.pt2, reverse=True)
        density = self._density(rho, True)
        return tuple(self.subtracted_jet(jet, density) for jet in jets)

    def subtracted_pt(
        self, jet: PseudoJet, rho: float | Selector, use_area_4vector: bool = False
    ) -> float:
        """pt less rho times the area, which may be negative, or the pt of `subtracted_jet`."""
        if use_area_4vector:
            return self.subtracted_jet(jet, rho).pt()
        return jet.pt() - self._density(rho, False) * jet.area()

    def _density(self, rho: float | Selector, use_area_4vector: bool) -> float:
        if isinstance(rho, Selector):
            return self.median_pt_per_unit_something(rho, use_area_4vector)
        return rho


class ClusterSequenceArea(ClusterSequenceAreaBase):
    """The clustering of a list of `PseudoJet`, whose jets have an `area()`.

    The n-th of these in a thread gets the ghosts of the n-th in a FastJet program. For arrays, use
    `JetFinder(..., area="active")`.

    >>> area = AreaDefinition(VoronoiAreaSpec(1.0))
    >>> sequence = ClusterSequenceArea([PseudoJet(50, 0, 0, 50)], "kt,R=1", area)
    >>> sequence.inclusive_jets()[0].area()
    3.141592653589793
    """

    __module__ = "fastjet_rs"

    def __new__(
        cls,
        data: Iterable[PseudoJet],
        jetdef: JetDefinition | str,
        area: AreaDefinition | GhostedAreaSpec | VoronoiAreaSpec,
    ) -> Self:
        area = area if isinstance(area, AreaDefinition) else AreaDefinition(area)
        return cls._with_areas(data, jetdef, area)


class _OfOneType(ClusterSequenceAreaBase):
    _TYPE: ClassVar[int]

    def __new__(
        cls,
        pseudojets: Iterable[PseudoJet],
        jet_def_in: JetDefinition | str,
        area_spec: GhostedAreaSpec | VoronoiAreaSpec | None = None,
        writeout_combinations: bool = False,
    ) -> Self:
        area = AreaDefinition(cls._TYPE, *([] if area_spec is None else [area_spec]))
        return cls._with_areas(pseudojets, jet_def_in, area, writeout_combinations)


class ClusterSequenceActiveArea(_OfOneType):
    """A `ClusterSequenceArea` with the active area of a `GhostedAreaSpec`."""

    __module__ = "fastjet_rs"
    _TYPE = _constants.active_area


class ClusterSequence1GhostPassiveArea(ClusterSequenceActiveArea):
    """The same with the passive area, measured with one ghost at a time."""

    __module__ = "fastjet_rs"
    _TYPE = _constants.one_ghost_passive_area


class ClusterSequencePassiveArea(ClusterSequence1GhostPassiveArea):
    """The same with the passive area, by the fastest way that the algorithm has."""

    __module__ = "fastjet_rs"
    _TYPE = _constants.passive_area


class ClusterSequenceVoronoiArea(_OfOneType):
    """A `ClusterSequenceArea` with the area of a `VoronoiAreaSpec`."""

    __module__ = "fastjet_rs"
    _TYPE = _constants.voronoi_area


class ClusterSequenceActiveAreaExplicitGhosts(_OfOneType):
    """A `ClusterSequenceArea` that has the ghosts of a `GhostedAreaSpec` among its particles."""

    __module__ = "fastjet_rs"
    _TYPE = _constants.active_area_explicit_ghosts

    def n_hard_particles(self) -> int:
        """The number of particles that are not ghosts."""
        return self.n_particles() - len(self._particles(ghosts=True))

    def total_area(self) -> float:
        """The area of all ghosts."""
        return len(self._particles(ghosts=True)) * self._area.ghost_spec().actual_ghost_area()

    def max_ghost_perp2(self) -> float:
        """The largest squared pt of a ghost."""
        return max(map(PseudoJet.pt2, self._particles(ghosts=True)), default=0.0)

    def has_dangerous_particles(self) -> bool:
        """Whether a particle is so soft that ghosts could change its clustering."""
        limit = self.max_ghost_perp2() / sys.float_info.epsilon**2
        return any(particle.pt2() < limit for particle in self._particles(ghosts=False))

    def _particles(self, *, ghosts: bool) -> list[PseudoJet]:
        return [it for it in self.jets()[: self.n_particles()] if it.is_pure_ghost() == ghosts]
