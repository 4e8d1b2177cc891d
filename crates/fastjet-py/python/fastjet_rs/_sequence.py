"""The array interface: the histories of many events, and every question to them."""

from __future__ import annotations

import dataclasses
import functools
import inspect
import math
import operator
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar, overload

import numpy as np
from numpy.typing import DTypeLike

from . import _native
from ._arguments import explained, flag, warn_of_ignored
from ._definition import EventSequence, JetDefinition, parsed
from ._errors import FastJetError
from ._history import History, print_banner
from ._lazy import is_lazy
from ._native import PseudoJet
from ._particles import columns_of

if TYPE_CHECKING:
    import awkward as ak

_Class = TypeVar("_Class")
_Query = tuple[str, float]

# What a cut-off, a radius or a number of passes is taken to be when it is left out.
_UNSET = 999
_CORRELATORS_WITH_NPOINT = (
    *("generalized", "generic", "ratio", "doubleratio"),
    *("cseries", "nseries", "mseries", "useries"),
)


def _forwarding(cls: type[_Class]) -> type[_Class]:
    """Hands the questions to a sequence's `_delegate`, if it has one."""

    def forwarded(method: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(method)
        def call(self: Any, *arguments: Any, **keywords: Any) -> Any:
            if self._delegate is None:
                return method(self, *arguments, **keywords)
            given = inspect.signature(method).bind(self, *arguments, **keywords).arguments
            del given["self"]
            return self._delegate(method.__name__, given)

        return call

    for name, method in list(vars(cls).items()):
        if inspect.isfunction(method) and not name.startswith("_") and name != "jet_def":
            setattr(cls, name, forwarded(method))
    return cls


@explained
@_forwarding
class ClusterSequence:
    """The clustering of the events in an Awkward array.

    `data` has a record for each particle: one event, a list for each event, or deeper lists.
    Results have the same nesting. `jetdef` is a `JetDefinition` or its text. The work is shared
    among `threads`, by default all cores. A union or a record of collections gives the same of
    results, and a dask-awkward array gives lazy results.

    A list of `PseudoJet` gives the classic, per-event `EventSequence` instead.

    >>> import awkward as ak
    >>> particles = ak.Array([[{"px": 3.0, "py": 0.0, "pz": 0.0, "E": 3.0}] * 2, []])
    >>> sequence = ClusterSequence(particles, JetDefinition(antikt_algorithm, 0.4))
    >>> sequence.inclusive_jets(5).px.tolist(), sequence.constituent_index(5).tolist()
    ([[6.0], []], [[[0, 1]], []])
    """

    __module__ = "fastjet_rs"
    BeamJet, InexistentParent, Invalid = History.BeamJet, History.InexistentParent, History.Invalid
    print_banner = staticmethod(print_banner)

    @overload
    def __new__(  # type: ignore[misc]
        cls,
        data: list[PseudoJet] | tuple[PseudoJet, ...],
        jetdef: JetDefinition | str,
        writeout_combinations: bool = False,
    ) -> EventSequence: ...

    @overload
    def __new__(
        cls, data: ak.Array, jetdef: JetDefinition | str, *, threads: int | None = None
    ) -> ClusterSequence: ...

    def __new__(
        cls,
        data: Any,
        jetdef: JetDefinition | str,
        writeout_combinations: bool = False,
        *,
        threads: int | None = None,
    ) -> Any:
        if isinstance(data, list | tuple):
            return EventSequence(data, jetdef, writeout_combinations)
        return super().__new__(cls)

    def __init__(
        self, data: Any, jetdef: JetDefinition | str, *, threads: int | None = None
    ) -> None:
        from . import _awkward, _branches, _delegates

        self._layouts = _awkward
        self._jetdef = JetDefinition(jetdef) if isinstance(jetdef, str) else jetdef
        self._definition = parsed(self._jetdef)
        self._delegate: Callable[[str, dict[str, Any]], Any] | None = None
        if is_lazy(data) or _branches.has_branches(data):
            cluster = functools.partial(type(self), jetdef=self._definition.text, threads=threads)
            kind = _delegates.Lazy if is_lazy(data) else _delegates.Branched
            self._delegate = kind(data, cluster)
        else:
            self._events = _awkward.Events(data)
            particles = self._events.particles
            if self._definition.is_made_for_exclusive_jets:
                # The histories are made from these later, and the caller may reuse the array.
                particles = dataclasses.replace(
                    particles, columns=list(map(np.copy, particles.columns))
                )
            self._histories = _native.Sequences(particles, self._definition, threads)

    def jet_def(self) -> JetDefinition:
        """The definition that was given."""
        return self._jetdef

    # Inclusive jets

    def inclusive_jets(self, min_pt: float = 0) -> ak.Array:
        """The jets with pt of at least `min_pt`, the last to be finished first."""
        return self._jets(("inclusive", min_pt))

    def constituent_index(self, min_pt: float = 0) -> ak.Array:
        """For each of those jets, the ascending positions of its particles in their event."""
        return self._indices(("inclusive", min_pt))

    def constituents(self, min_pt: float = 0) -> ak.Array:
        """For each of those jets, its particles."""
        return self._constituents(("inclusive", min_pt))

    # Exclusive jets

    def exclusive_jets(self, n_jets: int = -1, dcut: float = -1) -> ak.Array:
        """Either exactly `n_jets` jets, or those that are resolved at the distance `dcut`."""
        return self._exclusive_jets(_count_or_cut("n_jets", n_jets, dcut))

    def exclusive_jets_up_to(self, n_jets: int = -1) -> ak.Array:
        """`n_jets` jets, or every particle of an event that has fewer."""
        return self._exclusive_jets(("up_to", _positive("n_jets", n_jets)))

    def exclusive_jets_ycut(self, ycut: float = -1) -> ak.Array:
        """The jets that are resolved at the distance `ycut` * Q2."""
        return self._exclusive_jets(("ycut", ycut))

    def exclusive_jets_constituent_index(self, njets: int = 10) -> ak.Array:
        """For each of `njets` exclusive jets, the ascending positions of its particles."""
        return self._indices(_exactly(njets))

    exclusive_jets_constituents_index = exclusive_jets_constituent_index

    def exclusive_jets_constituents(self, njets: int = 10) -> ak.Array:
        """For each of `njets` exclusive jets, its particles."""
        return self._constituents(_exactly(njets))

    def n_exclusive_jets(self, dcut: float = 0) -> ak.Array:
        """The number of jets that are resolved at the distance `dcut`."""
        return self._numbers(("n_dcut", dcut), np.int32)

    def exclusive_dmerge(self, njets: int = 10) -> ak.Array:
        """The distance of the step from `njets` + 1 to `njets` jets, or 0 if there is none."""
        return self._numbers(("dmerge", njets))

    def exclusive_dmerge_max(self, njets: int = 10) -> ak.Array:
        """The largest distance of all steps down to `njets` jets."""
        return self._numbers(("dmerge_max", njets))

    def exclusive_ymerge(self, njets: int = 10) -> ak.Array:
        """`exclusive_dmerge` over Q2."""
        return self._numbers(("ymerge", njets))

    def exclusive_ymerge_max(self, njets: int = 10) -> ak.Array:
        """`exclusive_dmerge_max` over Q2."""
        return self._numbers(("ymerge_max", njets))

    # Substructure

    def exclusive_jets_softdrop_grooming(
        self,
        njets: int = 1,
        beta: float = 0.0,
        symmetry_cut: float = 0.1,
        symmetry_measure: str = "scalar_z",
        R0: float = 0.8,
        recursion_choice: str = "larger_pt",
        mu_cut: float = math.inf,
    ) -> ak.Array:
        """What soft drop leaves of `njets` exclusive jets, with `njets` entries for each event.

        The fields are `constituents`, and m, pt, eta, phi, E, pz, deltaR and symmetry with
        "softdrop" after each. The last two are -1 if no splitting passed.
        """
        text = (
            f"softdrop,beta={float(beta)},zcut={float(symmetry_cut)},R0={float(R0)},"
            f"symmetry={symmetry_measure},recursion={recursion_choice},mu={float(mu_cut)}"
        )
        table = self._histories.soft_drop(_exactly(njets), text)
        particles = self._layouts.lists(table.jet_offsets, self._layouts.momenta(table, name=None))
        names = [
            f"{name}softdrop" for name in ["m", "pt", "eta", "phi", "E", "pz", "deltaR", "symmetry"]
        ]
        fields = {"constituents": particles, **columns_of(table.values, names)}
        return self._events.nest(self._layouts.record(fields), njets)

    def exclusive_jets_lund_declusterings(self, njets: int = 10) -> ak.Array:
        """For each of `njets` exclusive jets, `Delta` and `kt` along its primary Lund plane."""
        table = self._histories.lund(_exactly(njets))
        splittings = self._layouts.record(columns_of(table.values, ["Delta", "kt"]))
        return self._events.nest(self._layouts.jet_lists(table, splittings))

    def exclusive_jets_energy_correlator(
        self,
        njets: int = 1,
        beta: float = 1,
        npoint: int = 0,
        angles: int = -1,
        alpha: float = 0,
        func: str = "generalized",
        normalized: bool = True,
    ) -> ak.Array:
        """An energy correlator of `njets` exclusive jets, with `njets` entries for each event.

        `func` is "generalized" (which takes `npoint` and `angles`), "generic" (the same, or with
        `normalized=False` only `npoint`), "ratio", "doubleratio", "cseries", "nseries", "mseries",
        "useries" (all with `npoint`), "generalizedd2" (`alpha`), "c1", "c2", "d2", "n2", "n3",
        "m2", "u1", "u2" or "u3".
        """
        settings = {"func": func, "npoint": npoint, "angles": angles, "alpha": alpha, "beta": beta}
        settings["normalized"] = flag("normalized", normalized)
        values = self._histories.correlators(_exactly(njets), settings).values
        kind = func.lower()
        takes_angles = kind == "generalized" or (kind == "generic" and normalized)
        warn_of_ignored(
            f"func={func!r}" + ("" if normalized or kind != "generic" else " and normalized=False"),
            npoint=npoint != 0 and kind not in _CORRELATORS_WITH_NPOINT,
            angles=angles != -1 and not takes_angles,
            alpha=alpha != 0 and kind != "generalizedd2",
            normalized=not normalized and kind != "generic",
        )
        return self._events.nest(self._layouts.content(values), njets)

    def njettiness(
        self,
        measure_definition: str = "NormalizedMeasure",
        axes_definition: str = "OnePass_KT_Axes",
        njets: int | Sequence[int] = (1, 2, 3, 4),
        beta: float = 1.0,
        R0: float = 0.8,
        Rcutoff: float | None = None,
        nPass: int | None = None,
        akAxesR0: float | None = None,
    ) -> ak.Array:
        """The N-jettiness of all particles of each event, for each N in `njets`.

        Measures and axes are named as in fastjet-contrib. `Rcutoff` is for the cut-off measures,
        `nPass` for "MultiPass_Axes", and `akAxesR0` for anti-kt axes.
        """
        counts = [_positive("njets", count) for count in np.atleast_1d(njets)]
        if not counts:
            raise FastJetError("njets is empty: give at least one number of axes")
        settings = {
            "measure": measure_definition,
            "axes": axes_definition,
            "beta": beta,
            "r0": R0,
            "cutoff": _UNSET if Rcutoff is None else Rcutoff,
            "passes": _UNSET if nPass is None else nPass,
            "antikt_radius": _UNSET if akAxesR0 is None else akAxesR0,
        }
        taus = self._histories.njettiness(counts, settings).values.reshape(-1, len(counts))
        warn_of_ignored(
            f"{measure_definition} and {axes_definition}",
            R0=R0 != 0.8 and not measure_definition.startswith("Normalized"),
            Rcutoff=Rcutoff is not None and "Cutoff" not in measure_definition,
            nPass=nPass is not None and "MultiPass" not in axes_definition,
            akAxesR0=akAxesR0 is not None and "AntiKT" not in axes_definition,
        )
        return self._events.nest_as_many(self._layouts.content(taus))

    # The history as a whole

    def Q(self) -> ak.Array:
        """The total energy of the particles."""
        return self._numbers(("Q", 0))

    def Q2(self) -> ak.Array:
        """The square of `Q`."""
        energy = self.Q()
        return energy * energy

    def n_particles(self) -> ak.Array:
        """The number of particles."""
        return self._numbers(("n_particles", 0), np.int32)

    def jets(self) -> ak.Array:
        """The particles, followed by the result of each merge."""
        return self._jets(("all", 0))

    def unclustered_particles(self) -> ak.Array:
        """The particles that took part in no step. Only plugins leave any."""
        return self._jets(("unclustered", 0))

    def childless_pseudojets(self) -> ak.Array:
        """Those, and the merged pseudojets that ended up in no jet."""
        return self._jets(("childless", 0))

    def unique_history_order(self) -> ak.Array:
        """The places in the history, which lists the particles and then the steps, jet by jet."""
        table = self._histories.history_order()
        return self._events.nest(self._layouts.lists(table.event_offsets, table.indices))

    # One jet of each event. It is found in the history by its four-momentum.

    def exclusive_subjets(self, data: ak.Array, dcut: float = -1, nsub: int = -1) -> ak.Array:
        """Either exactly `nsub` subjets of each event's jet in `data`, or those at `dcut`."""
        return self._relatives(data, _count_or_cut("nsub", nsub, dcut))

    def exclusive_subjets_up_to(self, data: ak.Array, nsub: int = 0) -> ak.Array:
        """`nsub` subjets of each event's jet in `data`, or every constituent if there are fewer."""
        return self._relatives(data, ("up_to", nsub))

    def n_exclusive_subjets(self, data: ak.Array, dcut: float = 0) -> ak.Array:
        """The number of subjets of each event's jet in `data` that are resolved at `dcut`."""
        return self._numbers_of_jets(data, ("dcut", dcut), np.int32)

    def exclusive_subdmerge(self, data: ak.Array, nsub: int = 0) -> ak.Array:
        """The distance of the step from `nsub` + 1 to `nsub` subjets of each event's jet."""
        return self._numbers_of_jets(data, ("dmerge", nsub))

    def exclusive_subdmerge_max(self, data: ak.Array, nsub: int = 0) -> ak.Array:
        """The largest distance in the event up to that step."""
        return self._numbers_of_jets(data, ("dmerge_max", nsub))

    def has_parents(self, data: ak.Array) -> ak.Array:
        """Whether each event's jet in `data` was merged from two others."""
        return self._numbers_of_jets(data, ("parents", 0), np.bool_)

    def get_parents(self, data: ak.Array) -> ak.Array:
        """The list of those two, the harder one first, or an empty list."""
        return self._relatives(data, ("parents", 0))

    def has_child(self, data: ak.Array) -> ak.Array:
        """Whether each event's jet in `data` merged into another."""
        return self._numbers_of_jets(data, ("child", 0), np.bool_)

    def get_child(self, data: ak.Array) -> ak.Array:
        """The list of that one, or an empty list."""
        return self._relatives(data, ("child", 0))

    def jet_scale_for_algorithm(self, data: ak.Array) -> ak.Array:
        """The factor pt^2p with which each event's jet in `data` enters distances."""
        return self._numbers_of_jets(data, ("scale", 0))

    def _jets(self, query: _Query) -> ak.Array:
        return self._events.nest(self._momentum_lists(self._histories.jets(query)))

    def _exclusive_jets(self, query: _Query) -> ak.Array:
        self._definition.check_exclusive_jets()
        return self._jets(query)

    def _indices(self, query: _Query) -> ak.Array:
        table = self._histories.constituents(query)
        return self._events.nest(self._layouts.jet_lists(table, table.indices))

    def _constituents(self, query: _Query) -> ak.Array:
        table = self._histories.constituents(query)
        return self._events.nest(self._layouts.jet_lists(table, self._events.constituents(table)))

    def _numbers(self, query: _Query, dtype: DTypeLike = np.float64) -> ak.Array:
        values = self._histories.numbers(query).values.astype(dtype)
        return self._events.nest(self._layouts.content(values))

    def _relatives(self, data: ak.Array, query: _Query) -> ak.Array:
        jets = self._events.one_jet_each(data)
        relatives = self._momentum_lists(self._histories.relatives(jets, query))
        return self._events.nest(self._layouts.optional(jets.mask, relatives))

    def _numbers_of_jets(
        self, data: ak.Array, query: _Query, dtype: DTypeLike = np.float64
    ) -> ak.Array:
        jets = self._events.one_jet_each(data)
        values = self._histories.numbers_of_jets(jets, query).values.astype(dtype)
        return self._events.nest(self._layouts.optional(jets.mask, values))

    def _momentum_lists(self, table: _native.Table) -> ak.contents.Content:
        return self._layouts.lists(table.event_offsets, self._layouts.momenta(table))


def _positive(name: str, count: int) -> int:
    if operator.index(count) <= 0:
        raise FastJetError(f"{name} = {count} is invalid: it must be 1 or more")
    return count


def _exactly(njets: int) -> _Query:
    return "exclusive", _positive("njets", njets)


def _count_or_cut(name: str, count: int, dcut: float) -> _Query:
    if (count == -1) == (dcut == -1):
        raise FastJetError(f"give either {name} or dcut")
    return ("dcut", dcut) if count == -1 else ("exclusive", _positive(name, count))
