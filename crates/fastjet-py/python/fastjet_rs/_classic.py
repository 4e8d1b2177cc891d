"""The classic interface: the history of one event, whose particles are `PseudoJet` objects."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from . import _native
from ._areas import AreaDefinition, GhostedAreaSpec, VoronoiAreaSpec
from ._constants import active_area_explicit_ghosts
from ._definition import JetDefinition, parsed
from ._enums import Strategy
from ._native import PseudoJet
from ._selectors import Selector

if TYPE_CHECKING:
    from typing_extensions import Self

Jets = tuple[PseudoJet, ...]


class EventSequence(_native.History):
    """What `ClusterSequence` gives for a list of `PseudoJet`.

    >>> particles = [PseudoJet(99, 0.1, 0, 100), PseudoJet(4, -0.1, 0, 5)]
    >>> sequence = ClusterSequence(particles, JetDefinition(antikt_algorithm, 0.4))
    >>> [(jet.pt(), len(jet.constituents())) for jet in sequence.inclusive_jets(20)]
    [(103.0, 2)]
    """

    __module__ = "fastjet_rs"
    _definition: _native.Definition

    def __new__(cls, data: Iterable[PseudoJet], jetdef: JetDefinition | str) -> Self:
        return cls._cluster(data, jetdef, None)

    @classmethod
    def _cluster(
        cls,
        particles: Iterable[PseudoJet],
        jetdef: JetDefinition | str,
        area: _native.Area | None,
    ) -> Self:
        definition = parsed(jetdef)
        self = _native.History.__new__(cls, particles, definition, area)
        self._definition = definition
        return self

    def jet_def(self) -> JetDefinition:
        """The definition."""
        return JetDefinition(self._definition.text)

    def inclusive_jets(self, ptmin: float = 0.0) -> Jets:
        """The jets with pt of at least `ptmin`, the last to be finished first."""
        return self._jets(("inclusive", ptmin))

    def exclusive_jets(self, cut: float) -> Jets:
        """So many jets for an int, or those that are resolved at the distance dcut for a float."""
        return self._jets(("exclusive" if hasattr(cut, "__index__") else "dcut", cut))

    def exclusive_jets_up_to(self, njets: int) -> Jets:
        """`njets` jets, or every particle if there are fewer."""
        return self._jets(("up_to", njets))

    def exclusive_jets_ycut(self, ycut: float) -> Jets:
        """The jets that are resolved at the distance `ycut` * Q2."""
        return self._jets(("ycut", ycut))

    def n_exclusive_jets(self, dcut: float) -> int:
        """The number of jets that are resolved at the distance `dcut`."""
        return int(self._number(("n_dcut", dcut)))

    def n_exclusive_jets_ycut(self, ycut: float) -> int:
        """The number of `exclusive_jets_ycut`."""
        return int(self._number(("n_ycut", ycut)))

    def exclusive_dmerge(self, njets: int) -> float:
        """The distance of the step from `njets` + 1 to `njets` jets, or 0 if there is none."""
        return self._number(("dmerge", njets))

    def exclusive_dmerge_max(self, njets: int) -> float:
        """The largest distance of all steps down to `njets` jets."""
        return self._number(("dmerge_max", njets))

    def exclusive_ymerge(self, njets: int) -> float:
        """`exclusive_dmerge` over Q2."""
        return self._number(("ymerge", njets))

    def exclusive_ymerge_max(self, njets: int) -> float:
        """`exclusive_dmerge_max` over Q2."""
        return self._number(("ymerge_max", njets))

    def Q(self) -> float:
        """The total energy of the particles."""
        return self._number(("Q", 0))

    def Q2(self) -> float:
        """The square of `Q`."""
        return self.Q() * self.Q()

    def n_particles(self) -> int:
        """The number of particles."""
        return int(self._number(("n_particles", 0)))

    def jets(self) -> Jets:
        """The particles, followed by the result of each merge."""
        return self._jets(("all", 0))

    def unclustered_particles(self) -> Jets:
        """The particles that took part in no step. Only plugins leave any."""
        return self._jets(("unclustered", 0))

    def childless_pseudojets(self) -> Jets:
        """Those, and the merged pseudojets that ended up in no jet."""
        return self._jets(("childless", 0))

    def unique_history_order(self) -> tuple[int, ...]:
        """The places in the history, which lists the particles and then the steps, jet by jet."""
        return tuple(self._history_order())

    def particle_jet_indices(self, jets: Sequence[PseudoJet]) -> tuple[int, ...]:
        """For each particle, the position of its jet in `jets`, or -1."""
        owners = [-1] * self.n_particles()
        for position, jet in enumerate(jets):
            for particle in jet.constituents():
                owners[particle.cluster_hist_index()] = position
        return tuple(owners)

    def jet_scale_for_algorithm(self, jet: PseudoJet) -> float:
        """The factor pt^2p with which `jet` enters distances."""
        return self._scale(jet)

    def strategy_used(self) -> int:
        """The strategy of the definition."""
        return self.jet_def().strategy()

    def strategy_string(self) -> str:
        """Its name."""
        return Strategy(self.strategy_used()).name

    # FastJet has these on the sequence too, with the jet as their first argument.
    constituents = staticmethod(PseudoJet.constituents)
    exclusive_subjets = staticmethod(PseudoJet.exclusive_subjets)
    exclusive_subjets_up_to = staticmethod(PseudoJet.exclusive_subjets_up_to)
    n_exclusive_subjets = staticmethod(PseudoJet.n_exclusive_subjets)
    exclusive_subdmerge = staticmethod(PseudoJet.exclusive_subdmerge)
    exclusive_subdmerge_max = staticmethod(PseudoJet.exclusive_subdmerge_max)
    has_parents = staticmethod(PseudoJet.has_parents)
    has_child = staticmethod(PseudoJet.has_child)
    has_partner = staticmethod(PseudoJet.has_partner)
    object_in_jet = staticmethod(PseudoJet.is_inside)

    def contains(self, jet: PseudoJet) -> bool:
        """Whether `jet` comes from this sequence."""
        return jet.associated_cluster_sequence() is self


class _GhostStream(threading.local):
    """FastJet's generator, which goes on from one clustering to the next. Each thread has one."""

    state = (12345, 67890)


_ghosts = _GhostStream()


class ClusterSequenceArea(EventSequence):
    """The clustering of a list of `PseudoJet`, whose jets have an `area()`.

    The n-th of these in a thread gets the ghosts of the n-th in a FastJet program. For arrays, use
    `JetFinder(..., area="active")`.

    >>> area = AreaDefinition(VoronoiAreaSpec(1.0))
    >>> sequence = ClusterSequenceArea([PseudoJet(50, 0, 0, 50)], "kt,R=1", area)
    >>> sequence.inclusive_jets()[0].area()
    3.141592653589793
    """

    __module__ = "fastjet_rs"
    _area: AreaDefinition

    def __new__(
        cls,
        data: Iterable[PseudoJet],
        jetdef: JetDefinition | str,
        area: AreaDefinition | GhostedAreaSpec | VoronoiAreaSpec,
    ) -> Self:
        if hasattr(data, "ndim"):
            raise TypeError("for the areas of jets in an array, use JetFinder(..., area='active')")
        area = area if isinstance(area, AreaDefinition) else AreaDefinition(area)
        self = cls._cluster(data, jetdef, area._parsed(_ghosts.state))
        self._area = area
        _ghosts.state = self._random_state() or _ghosts.state
        return self

    def area_def(self) -> AreaDefinition:
        """The definition of the areas."""
        return self._area

    def has_explicit_ghosts(self) -> bool:
        """Whether the ghosts are among the particles."""
        return self._area.area_type() == active_area_explicit_ghosts

    def empty_area(self, selector: Selector) -> float:
        """The area in a range that is outside every jet."""
        return self._empty_space(selector._range())[0]

    def n_empty_jets(self, selector: Selector) -> float:
        """The number of jets of hidden ghosts alone in a range."""
        return self._empty_space(selector._range())[1]

    def median_pt_per_unit_area(self, selector: Selector) -> float:
        """The median pt/area of the jets in a range."""
        return _native.Background.of_sequence(self, selector._range(), False).rho

    def median_pt_per_unit_area_4vector(self, selector: Selector) -> float:
        """The same with the pt of the area four-vector."""
        return _native.Background.of_sequence(self, selector._range(), True).rho

    area = staticmethod(PseudoJet.area)
    area_error = staticmethod(PseudoJet.area_error)
    area_4vector = staticmethod(PseudoJet.area_4vector)
    is_pure_ghost = staticmethod(PseudoJet.is_pure_ghost)
