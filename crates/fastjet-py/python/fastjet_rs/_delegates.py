"""What answers a `ClusterSequence`'s questions when its array is not plain lists in memory.

Each is given the means to cluster a plain array, and is called with a method's name and arguments.
Of those, `data` is an array with a jet for each event.
"""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

import awkward as ak
from awkward.contents import IndexedArray

from ._awkward import like, particles_in, touch_momenta
from ._branches import Branches, has_branches
from ._lazy import Call

_Cluster = Callable[[ak.Array], Any]
# Their results hold the particles themselves, with all their fields.
_GIVE_PARTICLES = ("constituents", "exclusive_jets_constituents")


class Branched:
    def __init__(self, data: ak.Array, cluster: _Cluster) -> None:
        self._branches = Branches(data)
        self._sequences = list(map(cluster, self._branches.arrays))

    def __call__(self, method: str, arguments: dict[str, Any]) -> ak.Array:
        each = [arguments] * len(self._sequences)
        if "data" in arguments:
            each = [arguments | {"data": jets} for jets in self._branches.split(arguments["data"])]
        pairs = zip(self._sequences, each, strict=True)
        return self._branches.join([getattr(sequence, method)(**own) for sequence, own in pairs])


class Lazy:
    """Each question clusters again, so that no history has to be kept or sent to a worker."""

    def __init__(self, data: Any, cluster: _Cluster) -> None:
        self._data, self._cluster = data, cluster

    def __call__(self, method: str, arguments: dict[str, Any]) -> Any:
        arrays = {"particles": self._data}
        if "data" in arguments:
            arrays["data"] = arguments.pop("data")
        function = functools.partial(_ask, self._cluster, method, arguments)
        return Call(method, function, functools.partial(_trace, method)).on(arrays)


def _ask(
    cluster: _Cluster, method: str, arguments: dict[str, Any], arrays: dict[str, Any], _: int
) -> Any:
    jets = {"data": arrays["data"]} if "data" in arrays else {}
    return getattr(cluster(arrays["particles"]), method)(**arguments, **jets)


def _trace(method: str, tracers: dict[str, ak.Array], result: ak.Array) -> ak.Array:
    particles = tracers["particles"]
    is_plain = not has_branches(particles)
    for tracer in tracers.values():
        (touch_momenta if is_plain else ak.typetracer.touch_data)(tracer)
    if not (is_plain and method in _GIVE_PARTICLES):
        return result

    # With the input's own records in the result, a field is read only if it is used later.
    records = particles_in(particles).layout
    while records.is_list or records.is_option or records.is_indexed:
        records = records.content

    def with_records(layout: Any, **_: Any) -> Any:
        if layout.is_record or layout.is_union:
            index = ak.index.Index64.empty(layout.length, nplike=layout.backend.nplike)
            return IndexedArray.simplified(index, records)
        return None

    return like(result, ak.transform(with_records, result, highlevel=False))
