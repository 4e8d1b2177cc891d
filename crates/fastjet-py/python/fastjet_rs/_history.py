"""The classic interface's questions to the history of one event."""

from __future__ import annotations

import contextlib
import functools
import os
import sys
from collections.abc import MutableSequence, Sequence
from typing import NamedTuple

from . import _native
from ._arguments import explained
from ._errors import FastJetError
from ._native import PseudoJet

Jets = tuple[PseudoJet, ...]


class HistoryElement(NamedTuple):
    """A particle or a step. Its parents and its child are places in the history.

    Attributes:
        parent1: The earlier parent, or `InexistentParent` for a particle.
        parent2: The later one, or `BeamJet` if the step finishes a jet.
        child: The step that uses its result, or `Invalid`.
        jetp_index: The place of that result in `jets()`, or `Invalid`.
        dij: The distance of the step.
        max_dij_so_far: The largest distance up to it.
    """

    parent1: int
    parent2: int
    child: int
    jetp_index: int
    dij: float
    max_dij_so_far: float


@functools.cache
def print_banner() -> None:
    """Prints, once, a line that names the library. Nothing else does."""
    print(f"# fastjet for Rust {_native.VERSION}, after FastJet: cite arXiv:1111.6097")


@explained
class History(_native.History):
    BeamJet, InexistentParent, Invalid = -1, -2, -3
    print_banner = staticmethod(print_banner)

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
                if not self.contains(particle):
                    raise FastJetError(f"jet {position} does not come from this sequence")
                owners[particle.cluster_hist_index()] = position
        return tuple(owners)

    def jet_scale_for_algorithm(self, jet: PseudoJet) -> float:
        """The factor pt^2p with which `jet` enters distances."""
        return self._scale(jet)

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

    def add_constituents(self, jet: PseudoJet, subjet_vector: MutableSequence[PseudoJet]) -> None:
        """Appends the particles of `jet` to a list."""
        subjet_vector.extend(jet.constituents())

    def history(self) -> tuple[HistoryElement, ...]:
        """The particles, followed by the steps. `cluster_hist_index` is a jet's place in it."""
        none, count = self.InexistentParent, self.n_particles()
        elements = [HistoryElement(none, none, self.Invalid, n, 0.0, 0.0) for n in range(count)]
        places = list(range(count))
        for first, second, merged, *distances in self._steps():
            parents = sorted(places[index] for index in (first, second) if index is not None)
            for parent in parents:
                elements[parent] = elements[parent]._replace(child=len(elements))
            if merged is None:
                parents.append(self.BeamJet)
            else:
                places.append(len(elements))
            result = self.Invalid if merged is None else merged
            elements.append(HistoryElement._make([*parents, self.Invalid, result, *distances]))
        return tuple(elements)

    def print_jets_for_root(
        self,
        jets: Sequence[PseudoJet],
        filename: str | os.PathLike[str] | None = None,
        comment: str = "",
    ) -> None:
        """Prints each jet's momentum and its particles' rapidity, azimuth and pt, or saves that."""
        with contextlib.ExitStack() as stack:
            file = stack.enter_context(open(filename, "w", encoding="utf-8")) if filename else None
            write = functools.partial(print, file=file or sys.stdout)
            if comment:
                write(f"# {comment}")
            for number, jet in enumerate(jets):
                write(number, *(f"{component:g}" for component in jet.four_mom()))
                for position, it in enumerate(jet.constituents()):
                    write(f" {position} {it.rap():g} {it.phi():g} {it.pt():g}")
                write("#END")

    def delete_self_when_unused(self) -> None:
        """Does nothing: a sequence always lives as long as its jets."""

    def will_delete_self_when_unused(self) -> bool:
        """Always true."""
        return True
