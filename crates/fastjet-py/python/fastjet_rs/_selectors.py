"""Selectors for lists of `PseudoJet`."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable, MutableSequence, Sequence
from typing import overload

from . import _expressions
from ._errors import FastJetError
from ._expressions import Expression, Question
from ._native import PseudoJet, Rule


class Selector:
    """A choice among jets. Functions such as `SelectorPtMin` make one.

    `a & b`, `a | b` and `~a` combine them, and `a * b` applies `a` to what `b` has kept.

    >>> central = SelectorNHardest(1) * SelectorAbsRapMax(1.0)
    >>> central([PseudoJet(9, 0, 40, 41), PseudoJet(3, 0, 0, 3), PseudoJet(1, 0, 0, 1)])
    (PseudoJet(3.0, 0.0, 0.0, 3.0),)
    """

    __module__ = "fastjet_rs"

    def __init__(self, expression: Expression | Selector) -> None:
        if isinstance(expression, Selector):
            vars(self).update(vars(expression))
        else:
            self._expression = self._unplaced = expression

    @overload
    def __call__(self, jets: PseudoJet) -> bool: ...

    @overload
    def __call__(self, jets: Iterable[PseudoJet]) -> tuple[PseudoJet, ...]: ...

    def __call__(self, jets: PseudoJet | Iterable[PseudoJet]) -> bool | tuple[PseudoJet, ...]:
        """Those of the jets that pass, or whether one jet does."""
        if isinstance(jets, PseudoJet):
            return self._pass(jets)
        jets = list(jets)
        return tuple(PseudoJet(jets[position]) for position in self._keeps(jets))

    def sift(
        self,
        jets: Iterable[PseudoJet],
        jets_that_pass: MutableSequence[PseudoJet],
        jets_that_fail: MutableSequence[PseudoJet],
    ) -> None:
        """Overwrites two lists with the jets that pass and with the others."""
        jets = list(map(PseudoJet, jets))
        kept = set(self._keeps(jets))
        jets_that_pass[:] = [jet for position, jet in enumerate(jets) if position in kept]
        jets_that_fail[:] = [jet for position, jet in enumerate(jets) if position not in kept]

    def _keeps(self, jets: Sequence[PseudoJet]) -> list[int]:
        def answer(question: Question) -> Rule:
            return Rule.decided(question.description, [bool(question.passes(it)) for it in jets])

        return _expressions.compiled(self._expression, answer).keeps(jets)

    def _pass(self, jet: PseudoJet) -> bool:
        if not self.applies_jet_by_jet():
            raise FastJetError(f"'{self}' compares jets with each other: give it a list")
        return bool(self([jet]))

    def count(self, jets: Iterable[PseudoJet]) -> int:
        """The number of jets that pass."""
        return len(self(jets))

    def sum(self, jets: Iterable[PseudoJet]) -> PseudoJet:
        """The sum of the jets that pass."""
        return sum(self(jets), PseudoJet())

    def scalar_pt_sum(self, jets: Iterable[PseudoJet]) -> float:
        """The sum of their pt."""
        return sum((jet.pt() for jet in self(jets)), 0.0)

    def set_reference(self, reference: PseudoJet) -> Selector:
        """Centres a local selector on a jet, and returns it."""
        if self.takes_reference():
            self._expression = _expressions.Placed(self._unplaced, copy.copy(reference))
        return self

    def description(self) -> str:
        """The selector in FastJet's words."""
        return _expressions.description(self._expression)

    __str__ = description

    def takes_reference(self) -> bool:
        """Whether it is relative to a reference jet."""
        return Selector(self._unplaced)._range(()).takes_reference()

    def applies_jet_by_jet(self) -> bool:
        """False if it compares jets with each other."""
        return self._range(()).applies_jet_by_jet()

    def is_geometric(self) -> bool:
        """Whether it looks at position only."""
        return self._range(()).is_geometric()

    def has_finite_area(self) -> bool:
        """Whether it has an `area`."""
        return self._range(()).has_finite_area()

    def area(self) -> float:
        """The area that passes, in rapidity and azimuth."""
        return self._range(()).area()

    def get_rapidity_extent(self) -> tuple[float, float]:
        """The rapidities between which jets can pass."""
        return self._range(()).rapidity_extent()

    def __and__(self, other: Selector) -> Selector:
        return self._combined("&&", other)

    def __or__(self, other: Selector) -> Selector:
        return self._combined("||", other)

    def __mul__(self, other: Selector) -> Selector:
        return self._combined("*", other)

    def __invert__(self) -> Selector:
        return Selector(_expressions.Negation(self._expression))

    def _combined(self, symbol: str, other: Selector) -> Selector:
        if not isinstance(other, Selector):
            raise TypeError(f"a Selector cannot be combined with {type(other).__name__}")
        return Selector(_expressions.Combination(symbol, self._expression, other._expression))

    def _range(self, jets: Sequence[PseudoJet] | None = None) -> Rule:
        """The rule for the library to apply, to these `jets` if they are known."""

        def answer(question: Question) -> Rule:
            if jets is None:
                raise FastJetError(f"'{question.description}' works on jets only, not as a region")
            return Rule.among(question.description, filter(question.passes, jets))

        return _expressions.compiled(self._expression, answer)


class RangeDefinition(Selector):
    """FastJet 2's range: up to one |rapidity|, or between two, and then between two azimuths."""

    __module__ = "fastjet_rs"

    def __init__(
        self, rap: float, rapmax: float | None = None, phimin: float = 0, phimax: float = math.tau
    ) -> None:
        self._limits = (*((-rap, rap) if rapmax is None else (rap, rapmax)), phimin, phimax)
        super().__init__(Rule.named("rap_phi", *self._limits))

    def is_in_range(self, jet: PseudoJet | float, phi: float = 0.0) -> bool:
        """Whether a jet is in it, or the point with this rapidity and azimuth."""
        if not isinstance(jet, PseudoJet):
            rap, jet = jet, PseudoJet()
            jet.reset_PtYPhiM(1.0, rap, phi)
        return self(jet)

    def is_localizable(self) -> bool:
        """False: it does not move."""
        return False

    get_rap_limits = Selector.get_rapidity_extent

    def description(self) -> str:
        return "Range: {:g} <= y <= {:g}, {:g} <= phi <= {:g}".format(*self._limits)

    __str__ = description
