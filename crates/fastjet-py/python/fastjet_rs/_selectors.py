"""Selectors for lists of `PseudoJet`."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable, Sequence
from typing import Any, overload

from ._errors import FastJetError
from ._native import PseudoJet, Rule

# Gives the compiled rule for these jets, on which Python code may first have to pass a verdict.
# None stands for jets that Python will not see.
_Recipe = Callable[[Sequence[PseudoJet] | None], Rule]


class Selector:
    """A choice among jets. Functions such as `SelectorPtMin` make one.

    `a & b`, `a | b` and `~a` combine them, and `a * b` applies `a` to what `b` has kept.

    >>> central = SelectorNHardest(1) * SelectorAbsRapMax(1.0)
    >>> central([PseudoJet(9, 0, 40, 41), PseudoJet(3, 0, 0, 3), PseudoJet(1, 0, 0, 1)])
    (PseudoJet(3.0, 0.0, 0.0, 3.0),)
    """

    __module__ = "fastjet_rs"

    def __init__(self, recipe: _Recipe) -> None:
        self._recipe = self._unplaced = recipe

    @overload
    def __call__(self, jets: PseudoJet) -> bool: ...

    @overload
    def __call__(self, jets: Iterable[PseudoJet]) -> tuple[PseudoJet, ...]: ...

    def __call__(self, jets: PseudoJet | Iterable[PseudoJet]) -> bool | tuple[PseudoJet, ...]:
        """Those of the jets that pass, or whether one jet does."""
        if isinstance(jets, PseudoJet):
            return self._pass(jets)
        jets = list(jets)
        return tuple(copy.copy(jets[position]) for position in self._recipe(jets).keeps(jets))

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
            unplaced, centre = self._unplaced, copy.copy(reference)
            self._recipe = lambda jets: unplaced(jets).placed(centre)
        return self

    def description(self) -> str:
        """The selector in FastJet's words."""
        return self._recipe(()).description()

    __str__ = description

    def takes_reference(self) -> bool:
        """Whether it is relative to a reference jet."""
        return self._unplaced(()).takes_reference()

    def applies_jet_by_jet(self) -> bool:
        """False if it compares jets with each other."""
        return self._recipe(()).applies_jet_by_jet()

    def is_geometric(self) -> bool:
        """Whether it looks at position only."""
        return self._recipe(()).is_geometric()

    def has_finite_area(self) -> bool:
        """Whether it has an `area`."""
        return self._recipe(()).has_finite_area()

    def area(self) -> float:
        """The area that passes, in rapidity and azimuth."""
        return self._recipe(()).area()

    def __and__(self, other: Selector) -> Selector:
        return self._combined(Rule.both, other)

    def __or__(self, other: Selector) -> Selector:
        return self._combined(Rule.either, other)

    def __mul__(self, other: Selector) -> Selector:
        return self._combined(Rule.after, other)

    def __invert__(self) -> Selector:
        recipe = self._recipe
        return Selector(lambda jets: recipe(jets).negated())

    def _combined(self, combine: Callable[[Rule, Rule], Rule], other: Selector) -> Selector:
        if not isinstance(other, Selector):
            raise TypeError(f"a Selector cannot be combined with {type(other).__name__}")
        left, right = self._recipe, other._recipe
        return Selector(lambda jets: combine(left(jets), right(jets)))

    def _range(self) -> Rule:
        return self._recipe(None)


def fixed(rule: Rule) -> Selector:
    """The selector for a rule that needs no Python."""
    return Selector(lambda _: rule)


def decided(description: str, passes: Callable[[PseudoJet], Any]) -> Selector:
    """The selector that asks a Python function about each jet."""

    def recipe(jets: Sequence[PseudoJet] | None) -> Rule:
        if jets is None:
            raise FastJetError(
                f"'{description}' works on lists only, not as a range or in a filter"
            )
        return Rule.decided(description, [bool(passes(jet)) for jet in jets])

    return Selector(recipe)
