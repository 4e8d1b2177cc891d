"""Several kinds of jet from one pass over arrays of particles."""

from __future__ import annotations

import functools
import os
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _inputs, _native, _particles
from ._definition import JetDefinition, parsed
from ._errors import FastJetError, warn
from ._lazy import Call, is_lazy
from ._particles import VECTOR_FIELDS, with_safe_names

if TYPE_CHECKING:
    import awkward as ak

# Among the lazy arrays of a call, the names of ghosts start so.
_GHOSTS = "the ghosts "


class Analysis:
    """Any number of jet collections, each with groomed versions, observables and particles.

    The settings are those of `fastjet cluster --analysis`: the path of a TOML file, or the same as
    a dict. Call it on an Awkward array of particles, or of events as `read` gives them.

    >>> import awkward as ak
    >>> analysis = Analysis({
    ...     "jets": {"large": {"definition": "antikt,R=0.8", "groomed": {"sd": {"groom": "softdrop"}}}},
    ...     "event": {"observables": ["thrust"]},
    ... })
    >>> events = analysis(ak.Array([[{"pt": 30.0, "eta": 0, "phi": 0, "mass": 0},
    ...                              {"pt": 10.0, "eta": 0, "phi": 0.5, "mass": 0}]]))
    >>> events.fields, events.large.jets.sd.zg.tolist()
    (['thrust', 'large'], [[0.25]])
    """

    __module__ = "fastjet_rs"

    def __init__(self, settings: str | os.PathLike[str] | Mapping[str, Any]) -> None:
        if isinstance(settings, Mapping):
            self._plan = _native.Plan(_with_plain_definitions(settings))
        else:
            self._plan = _native.Plan.open(settings)
        for message in self._plan.warnings:
            warn(message)
        for name in VECTOR_FIELDS.intersection(_jet_fields(self._plan.shape)):
            raise FastJetError(
                f"'{name}' is part of a momentum: give the observable or version another name"
            )

    @property
    def settings(self) -> dict[str, Any]:
        """A copy of the settings, without those that have their defaults."""
        return self._plan.settings

    def __call__(
        self,
        particles: ak.Array | str | os.PathLike[str],
        *,
        ghosts: Mapping[str, ak.Array] | None = None,
        rho: Any = None,
        columns: str | None = None,
        first_event: int = 0,
        threads: int | None = None,
    ) -> ak.Array:
        """A record for each event, with its observables and a field for each collection.

        Args:
            particles: A list of particles for each event, or records that have one. A dask-awkward
                array gives a lazy result, which does not depend on its partitions. A path is `read`
                whole, with all columns and ghosts that the settings need.
            ghosts: By name, a list of momenta for each event. Each jet lists the positions of those
                that it catches. A name that the settings do not have applies to every collection.
            rho: A number for each event, for collections with `rho="given"`.
            columns: Names unusual fields, as in "pt=fPt,eta=fEta,phi=fPhi,mass=fM".
            first_event: The ghosts of areas depend on an event's number, so give a slice of a
                larger array the number of its first event.
            threads: The default is all cores. The result is the same for any number.
        """
        from ._awkward import Events, register_vector
        from ._results import layout

        register_vector()
        plan = self._plan_with(ghosts or {})
        if isinstance(particles, str | os.PathLike):
            particles, columns = (
                _inputs.read_for(plan, particles, columns, ghosts or {}, rho, threads),
                None,
            )
        if is_lazy(particles):
            return self._lazily(plan, particles, ghosts or {}, rho, columns, first_event, threads)
        events = Events(particles, first_event, columns, _inputs.wanted_columns(plan))
        given = _inputs.from_awkward(plan, events, particles, ghosts or {}, rho)
        results = plan.run(given, threads)
        _warn_of_hidden_fields(results)
        return events.nest(layout(results, given.carried))

    def from_padded(
        self,
        momenta: Any,
        mask: ArrayLike | None = None,
        *,
        names: Sequence[str] | None = None,
        first_event: int = 0,
        threads: int | None = None,
    ) -> ak.Array:
        """The same from what `JetFinder.from_padded` takes. Further columns are particle data."""
        from ._results import as_array

        return as_array(
            *self._run(_particles.from_padded(momenta, mask, names, first_event), threads)
        )

    def _run(
        self, particles: _particles.Particles, threads: int | None
    ) -> tuple[Any, dict[str, Any]]:
        """The results as NumPy arrays, and the columns that their particles point into."""
        given = _inputs.gather(self._plan, particles, {}, None)
        return self._plan.run(given, threads), given.carried

    def _lazily(
        self,
        plan: _native.Plan,
        particles: Any,
        ghosts: Mapping[str, Any],
        rho: Any,
        columns: str | None,
        first_event: int,
        threads: int | None,
    ) -> Any:
        arrays = {"particles": particles} | {_GHOSTS + name: it for name, it in ghosts.items()}
        options: dict[str, Any] = {"columns": columns, "threads": threads}
        if rho is not None:
            (options if np.isscalar(rho) else arrays)["rho"] = rho
        collections = _inputs.collections_of(plan.settings)
        has_ghosts = any(collection.keys() & {"area", "rho"} for collection in collections)
        run, trace = (
            functools.partial(self._on_partition, options),
            functools.partial(self._trace, columns),
        )
        return Call("jets", run, trace, has_ghosts, columns).on(arrays, first_event)

    def _on_partition(
        self, options: dict[str, Any], arrays: dict[str, Any], first_event: int
    ) -> Any:
        ghosts = {
            it.removeprefix(_GHOSTS): arrays.pop(it)
            for it in list(arrays)
            if it.startswith(_GHOSTS)
        }
        return self(**arrays, ghosts=ghosts, first_event=first_event, **options)

    def _trace(self, columns: str | None, tracers: dict[str, Any], result: Any) -> Any:
        import awkward as ak

        from ._awkward import touch_momenta

        _inputs.touch(self._plan, tracers["particles"], columns)
        for name in tracers.keys() - {"particles"}:
            (ak.typetracer.touch_data if name == "rho" else touch_momenta)(tracers[name])
        return result

    def _plan_with(self, ghosts: Mapping[str, Any]) -> _native.Plan:
        """The plan, in which the ghosts that no collection names go to all."""
        settings = self.settings
        collections = _inputs.collections_of(settings)
        named = {name for collection in collections for name in collection.get("ghosts", ())}
        if not (new := dict.fromkeys((name for name in ghosts if name not in named), "given")):
            return self._plan
        if not collections:
            raise FastJetError("ghosts have no effect: the analysis has no jets")
        for collection in collections:
            collection["ghosts"] = collection.get("ghosts", {}) | new
        return _native.Plan(settings)

    def __getstate__(self) -> dict[str, Any]:
        return {"settings": self.settings}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._plan = _native.Plan(state["settings"])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Analysis) and self._plan.toml == other._plan.toml

    def __hash__(self) -> int:
        return hash(self._plan.toml)

    def __repr__(self) -> str:
        return f"Analysis({self.settings!r})"


def _with_plain_definitions(settings: Mapping[str, Any]) -> dict[str, Any]:
    """A `JetDefinition` can stand wherever its text can."""

    def plain(value: Any, depth: int) -> Any:
        if isinstance(value, Mapping) and depth > 0:
            return {key: plain(inner, depth - 1) for key, inner in value.items()}
        return parsed(value).text if isinstance(value, JetDefinition) else value

    return {key: plain(value, 2) for key, value in settings.items()}


def _jet_fields(results: Any) -> Iterator[str]:
    """What jets and their groomed versions have besides their four components."""
    if isinstance(results, tuple):
        yield from _jet_fields(results[1])
    elif isinstance(results, dict):
        if {"px", "constituents"} <= results.keys():
            yield from list(with_safe_names(results))[4:]
        for field in results.values():
            yield from _jet_fields(field)


def _warn_of_hidden_fields(results: Any) -> None:
    from vector.backends.awkward import MomentumArray4D

    for name in dict.fromkeys(_jet_fields(results)):
        if hasattr(MomentumArray4D, name):
            advice = f"write jets['{name}'] for the observable, or give it another name="
            warn(f"jets.{name} belongs to the momentum: {advice}")
