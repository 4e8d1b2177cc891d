"""Jet definitions, from FastJet's constants or from text."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import Any

from . import _native
from ._enums import JetAlgorithm, Scheme, Strategy
from ._errors import FastJetError
from ._native import PseudoJet

# The keys that each algorithm takes by position, and FastJet's words for it.
_ALGORITHMS: dict[int, tuple[tuple[str, ...], str]] = {
    JetAlgorithm.kt: (("R",), "Longitudinally invariant kt algorithm"),
    JetAlgorithm.ca: (("R",), "Longitudinally invariant Cambridge/Aachen algorithm"),
    JetAlgorithm.antikt: (("R",), "Longitudinally invariant anti-kt algorithm"),
    JetAlgorithm.genkt: (("R", "p"), "Longitudinally invariant generalised kt algorithm"),
    JetAlgorithm.eekt: ((), "e+e- kt (Durham) algorithm (NB: no R)"),
    JetAlgorithm.eegenkt: (("R", "p"), "e+e- generalised kt algorithm"),
}


class JetDefinition:
    """An algorithm with its parameters and its recombination scheme.

    Give a constant, the algorithm's parameters (R, then p), and optionally a scheme and a
    strategy. Or give text, which reaches every plugin too.

    >>> JetDefinition(antikt_algorithm, 0.4, WTA_pt_scheme)
    JetDefinition('antikt,R=0.4,scheme=WTA_pt')
    >>> JetDefinition("siscone,R=0.7").R()
    0.7
    """

    __module__ = "fastjet_rs"
    max_allowable_R = 1000.0

    def __init__(self, algorithm: int | str, *parameters: float) -> None:
        if not isinstance(algorithm, str):
            algorithm = _text(algorithm, parameters)
        elif parameters:
            raise TypeError(f"put the parameters in the text, as in '{algorithm},R=0.4'")
        self._parsed = _native.Definition(algorithm)

    def __call__(self, particles: Iterable[PseudoJet]) -> tuple[PseudoJet, ...]:
        """The inclusive jets of one event, by falling pt, or energy for an e+e- algorithm."""
        from ._classic import EventSequence

        jets = EventSequence(particles, self).inclusive_jets()
        hardness = PseudoJet.E if self.is_spherical() else PseudoJet.pt2
        return tuple(sorted(jets, key=hardness, reverse=True))

    def description(self) -> str:
        """The definition in FastJet's words."""
        return self._parsed.description

    def description_no_recombiner(self) -> str:
        """The same without the scheme."""
        if self.jet_algorithm() == JetAlgorithm.plugin:
            return self.description()
        joint = " with " if self.jet_algorithm() == JetAlgorithm.eekt else " and "
        return self.description().rpartition(joint)[0]

    def jet_algorithm(self) -> int:
        """The algorithm's constant, or `plugin_algorithm` if it has none."""
        name = self._parsed.text.partition(",")[0]
        return JetAlgorithm.__members__.get(name, JetAlgorithm.plugin)

    jet_finder = jet_algorithm

    def R(self) -> float:
        """The radius."""
        return self._parsed.radius

    def extra_param(self) -> float:
        """The exponent p of a generalised kt algorithm, and otherwise 0."""
        return float(self._keys().get("p", 0))

    def strategy(self) -> int:
        """The strategy that runs."""
        return Strategy[self._keys().get("strategy", "Best")]

    def recombination_scheme(self) -> int:
        """The scheme's constant, or `external_scheme` if it has none."""
        return Scheme.__members__.get(self._parsed.scheme, Scheme.external)

    def has_same_recombiner(self, other: JetDefinition) -> bool:
        """Whether `other` has the same scheme."""
        return self._parsed.scheme == other._parsed.scheme

    def is_spherical(self) -> bool:
        """Whether it is an e+e- algorithm."""
        return self._parsed.is_spherical

    def set_recombination_scheme(self, scheme: int) -> None:
        """Changes the scheme."""
        self._parsed = _native.Definition(f"{self._parsed.algorithm},scheme={Scheme(scheme).name}")

    def set_extra_param(self, p: float) -> None:
        """Changes the exponent p of a generalised kt algorithm."""
        self._rebuild(self.jet_algorithm(), p)

    def set_jet_algorithm(self, algorithm: int) -> None:
        """Changes the algorithm, and keeps those parameters that the new one takes."""
        self._rebuild(algorithm, self.extra_param())

    set_jet_finder = set_jet_algorithm

    @staticmethod
    def algorithm_description(algorithm: int) -> str:
        """An algorithm's name in FastJet's words."""
        return "plugin algorithm" if algorithm == JetAlgorithm.plugin else _entry(algorithm)[1]

    @staticmethod
    def n_parameters_for_algorithm(algorithm: int) -> int:
        """How many of R and p an algorithm takes."""
        return len(_entry(algorithm)[0])

    def _rebuild(self, algorithm: int, p: float) -> None:
        parameters = (self.R(), p)[: self.n_parameters_for_algorithm(algorithm)]
        text = _text(algorithm, (*parameters, self.recombination_scheme(), self.strategy()))
        self._parsed = _native.Definition(text)

    def _keys(self) -> dict[str, str]:
        if self.jet_algorithm() == JetAlgorithm.plugin:
            return {}
        return dict(pair.split("=") for pair in self._parsed.text.split(",")[1:])

    def __str__(self) -> str:
        return self.description()

    def __repr__(self) -> str:
        return f"JetDefinition({self._parsed.text!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, JetDefinition) and self._parsed.text == other._parsed.text

    def __hash__(self) -> int:
        return hash(self._parsed.text)

    def __reduce__(self) -> tuple[Any, ...]:
        return JetDefinition, (self._parsed.text,)


def JetDefinition0Param(algorithm: int, *options: int) -> JetDefinition:
    """A definition without parameters. The options are a scheme and a strategy."""
    return JetDefinition(algorithm, *options)


def JetDefinition1Param(algorithm: int, R: float, *options: int) -> JetDefinition:
    """A definition with a radius. The options are a scheme and a strategy."""
    return JetDefinition(algorithm, R, *options)


def JetDefinition2Param(algorithm: int, R: float, p: float, *options: int) -> JetDefinition:
    """A definition with a radius and an exponent. The options are a scheme and a strategy."""
    return JetDefinition(algorithm, R, p, *options)


def parsed(definition: JetDefinition | str) -> _native.Definition:
    """The compiled form of a definition, which does not change with it."""
    if isinstance(definition, JetDefinition):
        return definition._parsed
    if isinstance(definition, str):
        return _native.Definition(definition)
    raise TypeError(f"expected a JetDefinition or its text, not {type(definition).__name__}")


def _entry(algorithm: int) -> tuple[tuple[str, ...], str]:
    if algorithm not in _ALGORITHMS:
        raise FastJetError(
            f"{algorithm!r} is not the constant of an algorithm that can be built: "
            "name a plugin in text, as in JetDefinition('siscone,R=0.7')"
        )
    return _ALGORITHMS[algorithm]


def _text(algorithm: int, parameters: tuple[Any, ...]) -> str:
    keys, title = _entry(algorithm)
    numbers, options = parameters[: len(keys)], parameters[len(keys) :]
    if (
        len(numbers) < len(keys)
        or any(isinstance(number, Scheme | Strategy) for number in numbers)
        or len(options) > 2
        or not all(hasattr(option, "__index__") for option in options)
    ):
        takes = " and ".join(keys) or "no R"
        raise FastJetError(f"{title} takes {takes}, and then a scheme and a strategy if wanted")

    # FastJet takes the two in either order.
    strategies = [option for option in options if isinstance(option, Strategy)]
    others = [option for option in options if not isinstance(option, Strategy)]
    others.sort(key=lambda option: not isinstance(option, Scheme))
    scheme, strategy = [*others, Scheme.E][0], [*strategies, *others[1:], Strategy.Best][0]
    pairs = [f"{key}={float(number)!r}" for key, number in zip(keys, numbers, strict=True)]
    if strategy in list(Strategy):
        pairs.append(f"strategy={Strategy(strategy).name}")
    scheme_name = Scheme(operator.index(scheme)).name
    return ",".join([JetAlgorithm(algorithm).name, *pairs, f"scheme={scheme_name}"])
