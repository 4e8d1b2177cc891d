"""Gathering all that an analysis needs of the events: momenta, particle data, ghosts and rho."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _files, _native
from ._columns import KINDS, find_field
from ._errors import FastJetError
from ._particles import Floats, Particles

if TYPE_CHECKING:
    from ._awkward import Events


@dataclass(frozen=True)
class Input:
    """What `_native.Plan.run` takes."""

    particles: Particles
    # A number for each row of the particles.
    columns: dict[str, Floats] = field(default_factory=dict)
    ghosts: dict[str, Particles] = field(default_factory=dict)
    # A number for each event.
    rho: Floats | None = None
    # Columns that are only reported keep their own type. The compiled code gets the numbers of
    # their rows, which are looked up here afterwards.
    carried: dict[str, Any] = field(default_factory=dict)


def wanted_columns(plan: _native.Plan) -> list[str]:
    """All columns that a plan can use, of which a particle's code and charge are optional."""
    return [*plan.columns, *(KINDS if plan.needs_kinds else ())]


def read_for(
    plan: _native.Plan,
    path: _files.Path,
    columns: str | None,
    ghosts: Mapping[str, Any],
    rho: Any,
    threads: int | None,
) -> Any:
    """The events of a file, with all that a plan needs and the caller has not given."""
    wanted = [name for name in wanted_columns(plan) if rho is None or name not in plan.rho_columns]
    kinds = list(dict.fromkeys(_truth_wanted(plan, ghosts)))
    return _files.read(
        path, columns=columns, particle_columns=wanted, ghosts=kinds, threads=threads
    )


def _truth_wanted(plan: _native.Plan, given: Mapping[str, Any]) -> list[str]:
    return [kind for name, kind in plan.ghosts_in_files if name not in given]


def gather(
    plan: _native.Plan,
    particles: Particles,
    ghosts: dict[str, Particles],
    rho: Floats | None,
) -> Input:
    """The input for a plan."""
    fields, column = particles.fields, particles.column
    columns, carried = {}, {}
    given_rho = plan.rho_columns
    if rho is not None and not given_rho:
        raise FastJetError('rho has no effect: a collection takes it only with rho="given"')
    weight = plan.settings.get("particles", {}).get("weight")
    computed_with = {*KINDS, *given_rho, *plan.pileup_columns, weight}
    for name in wanted_columns(plan):
        found = find_field(fields, name)
        if found is None and name not in {*KINDS, *given_rho} and particles.offsets[-1] > 0:
            raise FastJetError(f"the particles have no '{name}': they have {', '.join(fields)}")
        if found is not None and name in computed_with:
            columns[name] = _numbers(name, column(found))
        elif found is not None:
            carried[name] = column(found)
            columns[name] = np.arange(len(carried[name]), dtype=np.float64)
    return Input(particles, columns, ghosts, rho, carried)


def from_awkward(
    plan: _native.Plan, events: Events, data: Any, ghosts: Mapping[str, Any], rho: Any
) -> Input:
    """The same for the `events` that were found in `data`, whose records may have more."""
    beside = data.fields if events.is_within_records else []
    objects = dict(ghosts)
    for kind in _truth_wanted(plan, ghosts):
        if "ghosts" not in beside or kind not in data["ghosts"].fields:
            advice = f"give them as ghosts=, or give the events of read(path, ghosts=['{kind}'])"
            raise FastJetError(f"the events have no {kind}: {advice}")
        objects[kind] = data["ghosts", kind]
    if rho is None:
        # A record for each event can have its rho.
        scalars = [
            name for name in beside if getattr(data[name], "ndim", 0) == getattr(data, "ndim", 0)
        ]
        found = {find_field(scalars, name) for name in plan.rho_columns}
        rho = data[found.pop()] if len(found) == 1 and None not in found else None
    return gather(
        plan,
        events.particles,
        {name: events.beside(f"the ghosts '{name}'", it) for name, it in objects.items()},
        None if rho is None else _numbers("rho", events.one_number_each("rho", rho)),
    )


def touch(plan: _native.Plan, tracer: Any, columns: str | None) -> None:
    """Marks the columns of a type tracer that `from_awkward` reads."""
    import awkward as ak

    from ._awkward import touch_momenta

    touch_momenta(tracer, columns, wanted_columns(plan))
    for kind in plan.ghosts if "ghosts" in tracer.fields else ():
        if kind in tracer["ghosts"].fields:
            touch_momenta(tracer["ghosts", kind])
    scalars = [name for name in tracer.fields if tracer[name].ndim == tracer.ndim]
    for name in filter(None, (find_field(scalars, name) for name in plan.rho_columns)):
        ak.typetracer.touch_data(tracer[name])


def collections_of(settings: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The settings of each collection, with a name or without."""
    return (
        [settings["collection"]]
        if "collection" in settings
        else [*settings.get("jets", {}).values()]
    )


def _numbers(name: str, values: Any) -> Floats:
    """What is missing becomes NaN."""
    try:
        array = values.to_numpy() if hasattr(values, "layout") else np.asanyarray(values)
    except ValueError:
        array = np.empty(0, object)
    if array.dtype.kind not in "biuf" or array.ndim != 1:
        raise TypeError(f"{name} must be one number each")
    return np.ma.filled(array.astype(np.float64), np.nan)
