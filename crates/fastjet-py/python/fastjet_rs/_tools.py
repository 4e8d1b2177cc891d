"""Groomers and taggers for a `PseudoJet`."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import overload

from ._definition import JetDefinition, parsed
from ._native import PseudoJet, Tool
from ._selectors import Selector


class Transformer(ABC):
    """Whatever turns a jet into another."""

    @overload
    def __call__(self, jets: PseudoJet) -> PseudoJet: ...

    @overload
    def __call__(self, jets: Iterable[PseudoJet]) -> tuple[PseudoJet, ...]: ...

    def __call__(self, jets: PseudoJet | Iterable[PseudoJet]) -> PseudoJet | tuple[PseudoJet, ...]:
        """The result for a jet, or for each of several."""
        return self.result(jets) if isinstance(jets, PseudoJet) else tuple(map(self.result, jets))

    @abstractmethod
    def result(self, jet: PseudoJet) -> PseudoJet:
        """The result for a jet."""

    @abstractmethod
    def description(self) -> str:
        """The tool in words."""

    def __str__(self) -> str:
        return self.description()


class Groomer(Transformer):
    """Any groomer or tagger, named in text as for `JetFinder`.

    Its result has `constituents` and `pieces`. It equals 0 if nothing is left, or nothing tagged.

    >>> jet = join(PtYPhiM(300, 0, 1), PtYPhiM(100, 0, 1.4), PtYPhiM(2, 0.6, 1))
    >>> len(Groomer("softdrop,zcut=0.1")(jet).constituents())
    2
    """

    __module__ = "fastjet_rs"

    def __init__(self, text: str) -> None:
        self._tool, self._description = Tool(text), text

    def result(self, jet: PseudoJet) -> PseudoJet:
        return self._tool.apply(jet)

    def description(self) -> str:
        return self._description


class Filter(Groomer):
    """Keeps the subjets that pass `selector`. They are those of a definition, or of
    Cambridge/Aachen with a radius. A local selector is placed on the jet, as trimming needs.
    """

    __module__ = "fastjet_rs"

    def __init__(self, subjets: JetDefinition | float, selector: Selector) -> None:
        if not isinstance(subjets, JetDefinition):
            subjets = JetDefinition(f"ca,R={float(subjets)}")
        self._tool = Tool.filter(parsed(subjets), selector._range())
        self._description = f"Filter with subjet_def = {subjets}, selection {selector}"


class Pruner(Groomer):
    """Reclusters with a definition or an algorithm, and vetoes merges that are soft and wide."""

    __module__ = "fastjet_rs"

    def __init__(self, jet_def: JetDefinition | int, zcut: float, Rcut_factor: float) -> None:
        if not isinstance(jet_def, JetDefinition):
            jet_def = JetDefinition(jet_def, JetDefinition.max_allowable_R)
        self._tool = Tool.pruner(parsed(jet_def), zcut, Rcut_factor)
        self._description = (
            f"Pruner with jet_definition = ({jet_def}), "
            f"zcut = {zcut:g}, Rcut_factor = {Rcut_factor:g}"
        )


class MassDropTagger(Groomer):
    """Finds the first splitting with a mass drop below `mu` and a symmetry above `ycut`."""

    __module__ = "fastjet_rs"

    def __init__(self, mu: float = 0.67, ycut: float = 0.09) -> None:
        super().__init__(f"massdrop,mu={float(mu)},ycut={float(ycut)}")
        self._description = f"MassDropTagger with mu={mu:g} and ycut={ycut:g}"
