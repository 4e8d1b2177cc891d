"""Jet definitions, from FastJet's constants or from text, and the sequences that they make."""

from __future__ import annotations

import copy
import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import flag, warn_of_ignored
from ._enums import JetAlgorithm, Scheme, Strategy
from ._errors import FastJetError
from ._history import History
from ._native import PseudoJet
from ._recombiners import Recombiner, RecombinerPython

if TYPE_CHECKING:
    from typing_extensions import Self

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

    Give a constant, the algorithm's parameters (R, then p), and optionally a scheme or a
    recombiner, and a strategy. Or give text, which reaches every plugin too.

    >>> JetDefinition(antikt_algorithm, 0.4, WTA_pt_scheme)
    JetDefinition('antikt,R=0.4,scheme=WTA_pt')
    >>> JetDefinition("siscone,R=0.7").R()
    0.7
    """

    __module__ = "fastjet_rs"
    max_allowable_R = 1000.0
    # It replaces the scheme of `_parsed`.
    _python_recombiner: RecombinerPython | None = None

    def __init__(self, algorithm: int | str, *parameters: float | Recombiner) -> None:
        recombiners = [it for it in parameters if isinstance(it, Recombiner)]
        if not isinstance(algorithm, str):
            plain = tuple(Scheme.E if it in recombiners else it for it in parameters)
            algorithm = _text(algorithm, plain)
        elif parameters:
            raise TypeError(f"put the parameters in the text, as in '{algorithm},R=0.4'")
        self._parsed = _native.Definition(algorithm)
        for recombiner in recombiners:
            self.set_recombiner(recombiner)

    def __call__(self, particles: Iterable[PseudoJet]) -> tuple[PseudoJet, ...]:
        """The inclusive jets of one event, by falling pt, or energy for an e+e- algorithm."""
        jets = EventSequence(particles, self).inclusive_jets()
        hardness = PseudoJet.E if self.is_spherical() else PseudoJet.pt2
        return tuple(sorted(jets, key=hardness, reverse=True))

    def description(self) -> str:
        """The definition in FastJet's words."""
        return self._parsed.description_with(self.recombiner().description())

    def description_no_recombiner(self) -> str:
        """The same without the scheme."""
        if self.jet_algorithm() == JetAlgorithm.plugin:
            return self.description()
        joint = " with " if self.jet_algorithm() == JetAlgorithm.eekt else " and "
        return self._parsed.description.rpartition(joint)[0]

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
        if self._python_recombiner:
            return Scheme.external
        return Scheme.__members__.get(self._parsed.scheme, Scheme.external)

    def recombiner(self) -> Recombiner:
        """What merges two jets."""
        return self._python_recombiner or Recombiner(self._parsed)

    def has_same_recombiner(self, other: JetDefinition) -> bool:
        """Whether `other` has the same scheme, or the same recombiner."""
        is_same_scheme = self._parsed.scheme == other._parsed.scheme
        return is_same_scheme and self._python_recombiner == other._python_recombiner

    def is_spherical(self) -> bool:
        """Whether it is an e+e- algorithm."""
        return self._parsed.is_spherical

    def set_recombination_scheme(self, scheme: int) -> None:
        """Changes the scheme."""
        self._set_scheme(Scheme(scheme).name)

    def set_recombiner(self, recombiner: Recombiner | JetDefinition) -> None:
        """Takes a recombiner, or that of another definition."""
        recombiner = (
            recombiner.recombiner() if isinstance(recombiner, JetDefinition) else recombiner
        )
        if isinstance(recombiner, RecombinerPython):
            self._set_scheme(Scheme.E.name)
            self._python_recombiner = recombiner
        elif isinstance(recombiner, Recombiner):
            self._set_scheme(recombiner._definition.scheme)
        else:
            raise TypeError(f"{recombiner!r} is no recombiner: use set_python_recombiner")

    def set_python_recombiner(self, pyobj: Any) -> None:
        """Merges jets with an object of your own, which `RecombinerPython` describes."""
        self.set_recombiner(RecombinerPython(pyobj))

    def delete_recombiner_when_unused(self) -> None:
        """Does nothing: a recombiner always lives as long as it is used."""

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
        recombiner = self.recombiner()
        self._parsed = _native.Definition(
            _text(algorithm, (*parameters, Scheme.E, self.strategy()))
        )
        self.set_recombiner(recombiner)

    def _set_scheme(self, name: str) -> None:
        self._parsed = _native.Definition(f"{self._parsed.algorithm},scheme={name}")
        self._python_recombiner = None

    def _keys(self) -> dict[str, str]:
        if self.jet_algorithm() == JetAlgorithm.plugin:
            return {}
        return dict(pair.split("=") for pair in self._parsed.text.split(",")[1:])

    def __str__(self) -> str:
        return self.description()

    def __repr__(self) -> str:
        return f"JetDefinition({self._parsed.text!r})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, JetDefinition):
            return False
        return self._parsed.text == other._parsed.text and self.has_same_recombiner(other)

    def __hash__(self) -> int:
        return hash(self._parsed.text)

    def __reduce__(self) -> tuple[Any, ...]:
        state = self._python_recombiner and {"_python_recombiner": self._python_recombiner}
        return JetDefinition, (self._parsed.text,), state

    def __copy__(self) -> Self:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin


class EventSequence(History):
    """What `ClusterSequence` gives for a list of `PseudoJet`.

    >>> particles = [PseudoJet(99, 0.1, 0, 100), PseudoJet(4, -0.1, 0, 5)]
    >>> sequence = ClusterSequence(particles, JetDefinition(antikt_algorithm, 0.4))
    >>> [(jet.pt(), len(jet.constituents())) for jet in sequence.inclusive_jets(20)]
    [(103.0, 2)]
    """

    __module__ = "fastjet_rs"
    _definition: JetDefinition

    def __new__(
        cls,
        data: Iterable[PseudoJet],
        jetdef: JetDefinition | str,
        writeout_combinations: bool = False,
    ) -> Self:
        return cls._cluster(data, jetdef, writeout_combinations=writeout_combinations)

    @classmethod
    def _cluster(
        cls,
        particles: Iterable[PseudoJet],
        jetdef: JetDefinition | str,
        area: _native.Area | None = None,
        *,
        inherits_areas: bool = False,
        writeout_combinations: bool = False,
    ) -> Self:
        if writeout_combinations is not False:
            is_asked = flag("writeout_combinations", writeout_combinations)
            warn_of_ignored("this library: see history()", writeout_combinations=is_asked)
        definition = own_copy(jetdef)
        compiled, recombiner = definition._parsed, definition._python_recombiner
        self = _native.History.__new__(cls, particles, compiled, recombiner, area, inherits_areas)
        self._definition = definition
        return self

    def jet_def(self) -> JetDefinition:
        """The definition."""
        return copy.copy(self._definition)

    def strategy_used(self) -> int:
        """The strategy of the definition."""
        return self._definition.strategy()

    def strategy_string(self) -> str:
        """Its name."""
        return Strategy(self.strategy_used()).name


def JetDefinition0Param(algorithm: int, *options: int) -> JetDefinition:
    """A definition without parameters. The options are a scheme and a strategy."""
    return JetDefinition(algorithm, *options)


def JetDefinition1Param(algorithm: int, R: float, *options: int) -> JetDefinition:
    """A definition with a radius. The options are a scheme and a strategy."""
    return JetDefinition(algorithm, R, *options)


def JetDefinition2Param(algorithm: int, R: float, p: float, *options: int) -> JetDefinition:
    """A definition with a radius and an exponent. The options are a scheme and a strategy."""
    return JetDefinition(algorithm, R, p, *options)


def own_copy(definition: JetDefinition | str) -> JetDefinition:
    """A definition that does not change with the one that is given."""
    if isinstance(definition, JetDefinition):
        return definition.__copy__()
    if isinstance(definition, str):
        return JetDefinition(definition)
    raise TypeError(f"expected a JetDefinition or its text, not {type(definition).__name__}")


def parsed(definition: JetDefinition | str) -> _native.Definition:
    """The compiled form of a definition, for work that does not return to Python."""
    definition = own_copy(definition)
    if definition._python_recombiner:
        raise FastJetError("a recombiner in Python needs a list of PseudoJet, not an array")
    return definition._parsed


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
