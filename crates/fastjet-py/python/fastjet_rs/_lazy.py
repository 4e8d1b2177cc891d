"""Calls on arrays whose values are not there yet: dask-awkward arrays, and type tracers.

On a dask-awkward array, a call is mapped over the partitions. Dask first tries it on type tracers,
to learn the type of the result and the columns to read. On those, the call runs on empty arrays
of the same types, and the columns that it would read are marked.
"""

from __future__ import annotations

import itertools
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ._errors import FastJetError


def is_lazy(array: Any) -> bool:
    """It imports nothing, because no such array can exist before its module is imported."""
    return _is_dask(array) or _is_tracer(array)


@dataclass(frozen=True)
class Call:
    """A function of some arrays, each of which has an entry for the same events."""

    # Dask's name for it.
    label: str
    # Takes the arrays by name, and the number of their first event. It must pickle.
    function: Callable[[dict[str, Any], int], Any]
    # Takes the tracers by name and the type of the result. It marks what the function reads, and
    # returns the result.
    trace: Callable[[dict[str, Any], Any], Any]
    # Whether the result depends on the events' numbers. If so, they may have to be counted.
    uses_numbers: bool = False
    # Names the particles' fields, if they are unusual.
    columns: str | None = None

    def on(self, arrays: Mapping[str, Any], first_event: int = 0) -> Any:
        """The lazy result. The first of the arrays has the particles."""
        particles = next(iter(arrays.values()))
        is_alike = _is_dask if _is_dask(particles) else _is_tracer
        for name in itertools.filterfalse(lambda name: is_alike(arrays[name]), arrays):
            raise TypeError(
                f"{name} must be as lazy as the particles: use dask_awkward.from_awkward"
            )
        if _is_tracer(particles):
            return self._traced(dict(arrays))

        import dask_awkward

        counts = self._counts(particles)
        firsts = itertools.accumulate(counts[:-1], initial=first_event)
        numbers = dask_awkward.from_lists([[first] for first in firsts])
        return dask_awkward.map_partitions(
            _OnPartition(self, tuple(arrays)), *arrays.values(), numbers, label=self.label
        )

    def _counts(self, particles: Any) -> list[int]:
        """The events in each partition, if that is known or must be."""
        from ._awkward import particles_in
        from ._branches import has_branches

        if has_branches(particles._meta) and not self.uses_numbers:
            return [0] * particles.npartitions
        if particles.known_divisions and particles_in(particles._meta, self.columns).ndim == 2:
            return [stop - start for start, stop in itertools.pairwise(particles.divisions)]
        if not self.uses_numbers:
            return [0] * particles.npartitions
        return list(particles.map_partitions(_count_events, self.columns).compute().tolist())

    def _traced(self, tracers: dict[str, Any]) -> Any:
        from ._awkward import like, particles_in
        from ._branches import has_branches

        particles = next(iter(tracers.values()))
        if not has_branches(particles) and particles_in(particles, self.columns).ndim == 1:
            raise FastJetError("a lazy array needs a list of particles for each event")
        empty = {name: like(it, it.layout.form.length_zero_array()) for name, it in tracers.items()}
        result = self.function(empty, 0)
        return self.trace(tracers, like(result, result.layout.to_typetracer(forget_length=True)))


@dataclass(frozen=True)
class _OnPartition:
    call: Call
    names: tuple[str, ...]

    def __call__(self, *arrays: Any) -> Any:
        *given, first_event = arrays
        by_name = dict(zip(self.names, given, strict=True))
        if _is_tracer(first_event):
            import awkward as ak

            ak.typetracer.touch_data(first_event)
            return self.call.on(by_name)
        return self.call.function(by_name, int(first_event[0]))


def _count_events(partition: Any, columns: str | None) -> Any:
    import awkward as ak

    from ._awkward import particles_in

    events = particles_in(partition, columns)
    while events.ndim > 2:
        events = ak.flatten(events)
    # Counting its lists' entries makes Dask read the offsets, and nothing else.
    sizes = ak.num(events)
    if _is_tracer(partition):
        ak.typetracer.touch_data(sizes)
        return ak.Array(ak.Array([0]).layout.to_typetracer(forget_length=True))
    return ak.Array([len(sizes)])


def _is_dask(array: Any) -> bool:
    module = sys.modules.get("dask_awkward")
    return module is not None and isinstance(array, module.Array)


def _is_tracer(array: Any) -> bool:
    module = sys.modules.get("awkward")
    is_array = module is not None and isinstance(array, module.Array)
    return is_array and not array.layout.backend.nplike.known_data
