"""Groomers for a `PseudoJet`."""

from __future__ import annotations

import copy
from collections.abc import Callable, Sequence

from ._background import Subtractor
from ._definition import JetDefinition, own_copy
from ._enums import JetAlgorithm
from ._functions import join, sorted_by_pt
from ._native import PseudoJet, Tool
from ._selectors import Selector
from ._structures import FilterStructure, PrunerStructure
from ._transformers import Transformer, reclustered, with_recombiner_of

_OfJet = Callable[[PseudoJet], float]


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
        return self._tool.apply(jet)[0]

    def description(self) -> str:
        return self._description


class Filter(Groomer):
    """Keeps the subjets that pass `selector`. A local one is placed on the jet, as trimming needs.

    The subjets are those of a definition, or of Cambridge/Aachen with a radius, which can be a
    function of the jet. A density `rho` is first subtracted from each.
    """

    __module__ = "fastjet_rs"

    def __init__(
        self, subjets: JetDefinition | float | _OfJet, selector: Selector, rho: float = 0.0
    ) -> None:
        if not isinstance(selector, Selector):
            raise TypeError(f"a Filter needs a Selector, not {type(selector).__name__}")
        self._subjets = own_copy(subjets) if isinstance(subjets, JetDefinition) else subjets
        self._selector, self._rho = copy.copy(selector), rho
        self._is_local = selector.takes_reference()
        self._subtractor: Transformer | None = None
        self._by_angle = JetDefinition(JetAlgorithm.ca, 1.0 if callable(subjets) else subjets)

    def set_subtractor(self, subtractor_in: Transformer | None) -> None:
        """Applies this to each subjet, in place of subtracting `rho`."""
        self._subtractor = subtractor_in

    def subtractor(self) -> Transformer | None:
        """That subtractor."""
        return self._subtractor

    def result(self, jet: PseudoJet) -> PseudoJet:
        definition = self._definition_for(jet)
        subjets = reclustered(jet.constituents(), definition)
        if subtractor := self._subtractor or (self._rho and Subtractor(self._rho)):
            subjets = sorted_by_pt(subtractor(subjets))
        kept: list[PseudoJet] = []
        rejected: list[PseudoJet] = []
        selector = Selector(self._selector).set_reference(jet) if self._is_local else self._selector
        selector.sift(subjets, kept, rejected)
        filtered = join(kept, definition.recombiner())
        return filtered._with_findings(FilterStructure(rejected=tuple(rejected)))

    def description(self) -> str:
        subjets = str(self._subjets)
        if not isinstance(self._subjets, JetDefinition):
            radius = "dynamic Rfilt" if callable(self._subjets) else f"Rfilt = {self._subjets:g}"
            scheme = "recomb. scheme deduced from jet, or E-scheme if not unique"
            subjets = f"Cambridge/Aachen algorithm with {radius} ({scheme})"
        text = f"Filter with subjet_def = {subjets}, selection {self._selector}"
        if self._subtractor:
            return f"{text}, subtractor: {self._subtractor}"
        return f"{text}, subtracting with rho = {self._rho:g}" if self._rho else text

    def _definition_for(self, jet: PseudoJet) -> JetDefinition:
        if isinstance(self._subjets, JetDefinition):
            return self._subjets
        if callable(self._subjets):
            return with_recombiner_of(jet, JetDefinition(JetAlgorithm.ca, self._subjets(jet)))
        return with_recombiner_of(jet, self._by_angle)


class Pruner(Groomer):
    """Reclusters with a definition or an algorithm, and vetoes merges that are soft and wide.

    Wide is beyond `Rcut_factor` times 2m/pt. If the last two arguments are functions of the jet,
    they give `zcut` and that angle itself.
    """

    __module__ = "fastjet_rs"

    def __init__(
        self, jet_def: JetDefinition | int, zcut: float | _OfJet, Rcut_factor: float | _OfJet
    ) -> None:
        self._acquires = not isinstance(jet_def, JetDefinition)
        if not isinstance(jet_def, JetDefinition):
            jet_def = JetDefinition(jet_def, JetDefinition.max_allowable_R)
        self._definition, self._zcut, self._width = own_copy(jet_def), zcut, Rcut_factor
        if not (callable(zcut) or callable(Rcut_factor)):
            self.result(join([]))

    def result(self, jet: PseudoJet) -> PseudoJet:
        definition = (
            with_recombiner_of(jet, self._definition) if self._acquires else self._definition
        )
        zcut, factor = (it(jet) if callable(it) else it for it in (self._zcut, self._width))
        if callable(self._width):
            factor = factor * jet.pt() / abs(2 * jet.m()) if jet.m() else 0.0
        compiled, recombiner = definition._parsed, definition._python_recombiner
        jets, rejected, rcut = Tool.prune(jet, compiled, recombiner, (zcut, factor))
        particles = jet.constituents()

        def jet_of(positions: Sequence[int]) -> PseudoJet:
            """What is cut off moves nothing, so the rest alone merges as it did."""
            parts = reclustered([particles[at] for at in sorted(positions)], definition)
            return parts[0] if len(parts) == 1 else join(parts, definition.recombiner())

        findings = {"rejected": rejected, "extra_jets": jets[1:], "jet_of": jet_of}
        return jet_of(jets[0])._with_findings(PrunerStructure(Rcut=rcut, zcut=zcut, **findings))

    def description(self) -> str:
        text = f"Pruner with jet_definition = ({self._definition}), "
        if callable(self._zcut) or callable(self._width):
            return f"{text}dynamic zcut ({self._zcut}), dynamic Rcut ({self._width})"
        return f"{text}zcut = {self._zcut:g}, Rcut_factor = {self._width:g}"
