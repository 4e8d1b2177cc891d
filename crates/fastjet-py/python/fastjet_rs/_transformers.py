"""Functions of a jet, and those that boost or recluster it."""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Generic, TypeVar, overload

from ._arguments import flag
from ._definition import EventSequence, JetDefinition, own_copy
from ._errors import FastJetError
from ._functions import join
from ._history import Jets
from ._native import PseudoJet

_Result = TypeVar("_Result")


class _FunctionOfPseudoJet(ABC, Generic[_Result]):
    @overload
    def __call__(self, jets: PseudoJet) -> _Result: ...

    @overload
    def __call__(self, jets: Iterable[PseudoJet]) -> tuple[_Result, ...]: ...

    def __call__(self, jets: PseudoJet | Iterable[PseudoJet]) -> _Result | tuple[_Result, ...]:
        """The result for a jet, or for each of several."""
        return self.result(jets) if isinstance(jets, PseudoJet) else tuple(map(self.result, jets))

    @abstractmethod
    def result(self, jet: PseudoJet) -> _Result:
        """The result for a jet."""

    def description(self) -> str:
        """The function in words."""
        return ""

    def __str__(self) -> str:
        return self.description()


class FunctionOfPseudoJetDouble(_FunctionOfPseudoJet[float]):
    """A number for each jet. Wherever one is wanted, any Python function will do too."""


class FunctionOfPseudoJetPseudoJet(_FunctionOfPseudoJet[PseudoJet]):
    """A jet for each jet."""


class Transformer(FunctionOfPseudoJetPseudoJet):
    """Whatever turns a jet into another."""


class Boost(FunctionOfPseudoJetPseudoJet):
    """Boosts from the rest frame of `jet_rest` to the laboratory. Constituents stay as they are."""

    __module__ = "fastjet_rs"

    def __init__(self, jet_rest: PseudoJet) -> None:
        self._frame = PseudoJet(jet_rest)

    def result(self, jet: PseudoJet) -> PseudoJet:
        return copy.copy(jet).boost(self._frame)


class Unboost(FunctionOfPseudoJetPseudoJet):
    """Boosts from the laboratory to the rest frame of `jet_rest`. Constituents stay as they are."""

    __module__ = "fastjet_rs"

    def __init__(self, jet_rest: PseudoJet) -> None:
        self._frame = PseudoJet(jet_rest)

    def result(self, jet: PseudoJet) -> PseudoJet:
        return copy.copy(jet).unboost(self._frame)


class Recluster(FunctionOfPseudoJetPseudoJet):
    """Clusters a jet's constituents again, and gives the hardest jet, or all of them joined.

    `Recluster(definition, acquire_recombiner=False, keep=keep_only_hardest)` uses a definition.
    `Recluster(algorithm, [R,] keep)` uses the jet's own recombiner, and by default the largest R,
    which must be given as a float. Areas survive if they are explicit or Voronoi.

    >>> jet = join(PtYPhiM(300, 0, 1), PtYPhiM(100, 0, 1.4), PtYPhiM(2, 0.6, 1))
    >>> [round(it.pt()) for it in Recluster(kt_algorithm)(jet).exclusive_subjets(2)]
    [100, 302]
    """

    __module__ = "fastjet_rs"
    keep_only_hardest, keep_all = 0, 1

    def __init__(self, new_jet_def: JetDefinition | str | int, *options: float) -> None:
        if isinstance(new_jet_def, JetDefinition | str):
            self._definition = own_copy(new_jet_def)
            self.set_acquire_recombiner(flag("acquire_recombiner", options and options[0] or False))
            options = options[1:]
        else:
            has_radius = len(options) > 1 or any(not hasattr(it, "__index__") for it in options)
            radius = options[0] if has_radius else JetDefinition.max_allowable_R
            takes_radius = has_radius or JetDefinition.n_parameters_for_algorithm(new_jet_def) > 0
            self._definition = JetDefinition(new_jet_def, *[radius][:takes_radius])
            self._acquires, options = True, options[has_radius:]
        self._optimises = True
        self.set_keep(*options or [self.keep_only_hardest])

    def result(self, jet: PseudoJet) -> PseudoJet:
        definition = self._definition_for(jet)
        jets = reclustered(jet.constituents(), definition)
        if self._keep == self.keep_all:
            return join(jets, definition.recombiner())
        return jets[0] if jets else PseudoJet()

    def keep(self) -> int:
        """`keep_only_hardest` or `keep_all`."""
        return self._keep

    def set_keep(self, keep_in: float) -> None:
        """Chooses one."""
        if keep_in not in (self.keep_only_hardest, self.keep_all):
            raise FastJetError(f"keep = {keep_in!r} is neither keep_only_hardest nor keep_all")
        self._keep = int(keep_in)

    def acquire_recombiner(self) -> bool:
        """Whether the recombiner is that of each jet's own clustering."""
        return self._acquires

    def set_acquire_recombiner(self, acquire: bool) -> None:
        """Chooses that."""
        self._acquires = flag("acquire", acquire)

    def cambridge_optimisation(self) -> bool:
        """What `set_cambridge_optimisation` was given."""
        return self._optimises

    def set_cambridge_optimisation(self, enabled: bool) -> None:
        """In FastJet, this allows a shortcut to the same jets. Here it changes nothing."""
        self._optimises = flag("enabled", enabled)

    cambridge_optimization = cambridge_optimisation
    set_cambridge_optimization = set_cambridge_optimisation

    def description(self) -> str:
        own = ", using a recombiner obtained from the jet being reclustered"
        definition = self._definition
        how = definition.description_no_recombiner() + own if self._acquires else definition
        what = [
            "keeping the hardest inclusive jet",
            "joining all inclusive jets into a composite jet",
        ]
        return f"Recluster with new_jet_def = {how} and {what[self._keep]}"

    def _definition_for(self, jet: PseudoJet) -> JetDefinition:
        return with_recombiner_of(jet, self._definition) if self._acquires else self._definition


def reclustered(particles: Iterable[PseudoJet], definition: JetDefinition) -> Jets:
    """The inclusive jets by falling pt. They have areas if those of the particles add up."""
    sequence = EventSequence._cluster(particles, definition, inherits_areas=True)
    return tuple(sorted(sequence.inclusive_jets(), key=PseudoJet.pt2, reverse=True))


def with_recombiner_of(jet: PseudoJet, definition: JetDefinition) -> JetDefinition:
    """The definition with the recombiner that made the jet or all its pieces, if there is one."""
    origins, pending = [], [jet]
    while pending:
        if sequence := (piece := pending.pop()).associated_cluster_sequence():
            origins.append(sequence._definition)
        elif piece.has_pieces():
            pending += piece.pieces()
    is_common = origins and all(origin.has_same_recombiner(origins[0]) for origin in origins[1:])
    if is_common and not definition.has_same_recombiner(origins[0]):
        definition = copy.copy(definition)
        definition.set_recombiner(origins[0])
    return definition
