"""From Awkward arrays of any nesting to flat columns, and from results back to that nesting.

Other modules import this one only when they meet such an array, so that Awkward is not needed
otherwise.
"""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import awkward as ak
import numpy as np
from awkward.contents import (
    Content,
    IndexedArray,
    IndexedOptionArray,
    ListOffsetArray,
    NumpyArray,
    RecordArray,
    RegularArray,
)
from awkward.index import Index64
from numpy.typing import NDArray

from . import _native
from ._columns import CARTESIAN, find_field
from ._errors import FastJetError, warn
from ._particles import VECTOR_FIELDS, Integers, Particles, numbered_from, widened

# Puts results into the nesting of the input, given how many there are for each event.
_Nesting = Callable[[Content, int], Content]


class Events:
    """The events of an array: its innermost lists, or itself if it has none."""

    def __init__(
        self,
        data: ak.Array,
        first_event: int = 0,
        columns: str | None = None,
        wanted: Sequence[str] = (),
    ) -> None:
        """`wanted` are further columns of the particles, which they need not have."""
        given = data
        if isinstance(data, ak.Record):
            data = particles_in(_array_of_one(data), columns, wanted)[0]
        if not isinstance(data, ak.Array):
            kind = f"{type(data).__module__}.{type(data).__name__}"
            advice = "for NumPy, use from_flat or from_padded of a JetFinder"
            raise TypeError(f"expected an Awkward array of particles, not {kind}: {advice}")
        if ak.backend(data) != "cpu":
            raise TypeError(f"the array must be in main memory, not {ak.backend(data)}")
        self._data = data = particles_in(data, columns, wanted)
        # Whether they were found in a record for each event, which may have more.
        self.is_within_records = data is not given
        self._first_event = first_event
        self.is_single = data.ndim == 1
        layout = data.layout
        if self.is_single:
            layout = lists(np.array([0, layout.length]), layout)
        events, self._positions, self._slots, self._nesting = _unnest(layout)
        self._records = self._array(events.content)
        offsets = np.asarray(events.offsets, np.int64)
        numbers = numbered_from(first_event, self._positions)
        self.particles = _flat_particles(self._records, offsets, numbers, columns)

    def nest(self, results: Content, per_event: int = 1) -> Any:
        """Results for each event, in the nesting of the input. One event gives the first alone."""
        array = self.nest_as_many(results, per_event)
        return array[0] if self.is_single else array

    def nest_as_many(self, results: Content, per_event: int = 1) -> ak.Array:
        """The same, except that one event gives an array of one."""
        return self._array(self._nesting(results, per_event))

    def constituents(self, table: _native.Table) -> Content:
        """The records to which the indices in a table point."""
        per_event = np.diff(table.jet_offsets[table.event_offsets])
        rows = table.indices + np.repeat(self.particles.offsets[:-1], per_event)
        records = self._records
        if self.is_single and (_has_behaviour(records) or set(CARTESIAN) <= set(records.fields)):
            # As in `fastjet`, one event gives bare momenta.
            columns = [column[rows] for column in self.particles.columns]
            return record(dict(zip(CARTESIAN, columns, strict=True)), "Momentum4D")
        picked = IndexedArray.simplified(Index64(rows), records.layout)
        return picked.project() if picked.is_option else picked

    def one_jet_each(self, data: ak.Array | ak.Record) -> Particles:
        """The jets of an array that has one for each event, as events of one particle."""
        if isinstance(data, ak.Record):
            data = _array_of_one(data)
        if not isinstance(data, ak.Array):
            raise TypeError(f"expected the jets as an Awkward array, not {type(data).__name__}")
        while data.ndim > 1:
            data = ak.flatten(data)
        if self.is_single:
            data = data[:1]
        count = len(self._positions)
        if len(data) == self._slots != count:
            data = data[self._positions]
        if len(data) != count:
            raise FastJetError(f"give one jet for each of the {count} events, not {len(data)}")
        return _flat_particles(data, np.arange(count + 1), self.particles.numbers, None)

    def beside(self, what: str, data: ak.Array) -> Particles:
        """Other momenta of the same events, under the same numbers."""
        other = Events(data, self._first_event)
        if (other._slots, other.is_single) != (self._slots, self.is_single):
            raise FastJetError(
                f"{what} must have a list for each of the {self._slots} events, not {other._slots}"
            )
        return other.particles

    def one_number_each(self, what: str, numbers: Any) -> Any:
        """Those of the events that are there, from a number for each event or one for all."""
        if np.isscalar(numbers):
            return np.full(len(self._positions), numbers)
        flat = ak.Array(numbers)
        while flat.ndim > 1:
            flat = ak.flatten(flat)
        if len(flat) != self._slots:
            raise FastJetError(
                f"{what} must have a number for each of the {self._slots} events, not {len(flat)}"
            )
        return flat[self._positions]

    def _array(self, layout: Content) -> ak.Array:
        return like(self._data, layout)


def like(array: ak.Array, layout: Content) -> ak.Array:
    """An array with the behaviours and attributes of another. The names of axes do not carry over."""
    attrs = {key: value for key, value in array.attrs.items() if key != "__named_axis__"}
    return ak.Array(layout, behavior=array.behavior, attrs=attrs or None)


def gives_momenta(form: ak.forms.Form, behavior: Mapping[Any, Any] | None) -> bool:
    """Whether records of this form have the components of a momentum, as numbers or as lists."""
    if not form.is_record:
        return False
    try:
        _coordinates(form.fields, None)
    except FastJetError:
        return _has_behaviour(ak.Array(form.length_zero_array(), behavior=behavior))
    return True


def touch_momenta(tracer: ak.Array, columns: str | None = None, wanted: Sequence[str] = ()) -> None:
    """Marks the columns of a type tracer that `Events` reads, given the same arguments."""
    particles = particles_in(tracer, columns, wanted)
    if not particles.fields:
        ak.typetracer.touch_data(particles)
        return
    further = filter(None, (find_field(particles.fields, name) for name in wanted))
    for field in [*_momentum_fields(particles, columns)[1], *(particles[it] for it in further)]:
        ak.typetracer.touch_data(field)


def content(values: Content | NDArray[Any]) -> Content:
    """A layout as it is, or that of a NumPy array."""
    return values if isinstance(values, Content) else NumpyArray(values).to_RegularArray()


def lists(offsets: Integers, values: Content | NDArray[Any]) -> Content:
    """The values, cut into lists."""
    return ListOffsetArray(Index64(offsets), content(values))


def jet_lists(table: _native.Table, values: Content | NDArray[Any]) -> Content:
    """The values, as a list for each jet of each event."""
    return lists(table.event_offsets, lists(table.jet_offsets, values))


def record(fields: Mapping[str, Content | NDArray[Any]], name: str | None = None) -> Content:
    """Records with these fields."""
    parameters = {"__record__": name} if name else None
    return RecordArray(list(map(content, fields.values())), list(fields), parameters=parameters)


def momenta(
    table: _native.Table,
    more: Mapping[str, Content | NDArray[Any]] | None = None,
    name: str | None = "Momentum4D",
) -> Content:
    """The four-momenta in a table, with any more fields."""
    components = dict(zip(CARTESIAN, (table.px, table.py, table.pz, table.e), strict=True))
    return record({**components, **(more or {})}, name)


def particle_records(table: _native.Table, more: Mapping[str, NDArray[Any]]) -> Content:
    """The same, but plain records if a field is called `mass` or the like: `vector` refuses that."""
    return momenta(table, more, None if VECTOR_FIELDS & set(more) else "Momentum4D")


def optional(is_there: NDArray[Any] | None, values: Content | NDArray[Any]) -> Content:
    """The values, with None wherever a mask is 0."""
    if is_there is None:
        return content(values)
    index = np.where(is_there, np.arange(len(is_there)), -1)
    return IndexedOptionArray.simplified(Index64(index), content(values))


def register_vector() -> None:
    """Gives Momentum4D the behaviours of `vector`, unless it has some.

    An array that carried them itself could not be pickled.
    """
    if "Momentum4D" not in ak.behavior:
        from vector.backends.awkward import behavior

        ak.behavior.update({**behavior, **ak.behavior})


def _coordinates(fields: list[str], chosen: str | None) -> _native.Coordinates:
    """px, py, pz and E settle it, even beside another name for one of them, such as `energy`."""
    if chosen is None and set(CARTESIAN) <= set(fields):
        fields = [name if name in CARTESIAN else "" for name in fields]
    return _native.Coordinates(fields, chosen)


def _array_of_one(record: ak.Record) -> ak.Array:
    return ak.Array(record.layout.array, behavior=record.behavior)[record.layout.at :][:1]


def _has_behaviour(records: ak.Array) -> bool:
    return all(hasattr(type(records), name) for name in CARTESIAN)


def particles_in(
    data: ak.Array, columns: str | None = None, wanted: Sequence[str] = ()
) -> ak.Array:
    """The particles of an array that may have a record for each event."""
    if (columns is None and _has_behaviour(data)) or not data.fields:
        return data
    try:
        positions = _coordinates(data.fields, columns).positions
    except FastJetError as error:
        for name in data.fields:
            if data[name].fields and data[name].ndim > data.ndim:
                return particles_in(data[name], columns, wanted)
        raise FastJetError(f"{error}: the fields are {', '.join(data.fields)}") from None
    needed = {data.fields[position]: data[data.fields[position]] for position in positions}
    is_record_of_lists = any(column.ndim > data.ndim for column in needed.values())
    if not is_record_of_lists:
        return data
    # The columns of one collection share a prefix, as PF_pt and PF_charge do.
    prefix = re.sub("[^_.]*$", "", os.path.commonprefix(list(needed)))
    own = [name for name in data.fields if name.startswith(prefix) and data[name].ndim > data.ndim]
    further = filter(None, (find_field(own, name) for name in wanted))
    return ak.zip(needed | {name: data[name] for name in further})


def _unnest(layout: Content) -> tuple[ListOffsetArray, Integers, int, _Nesting]:
    """The events that are there, their positions among so many, and how to restore the rest."""
    if layout.is_union:
        raise TypeError("the particles must all have one type, but the array has a union")
    if layout.is_indexed and not layout.is_option:
        return _unnest(layout.project())
    holds_events = layout.purelist_depth == 2

    if layout.is_option:
        is_there = layout.mask_as_bool(valid_when=True)
        events, positions, slots, inner = _unnest(layout.project())
        if holds_events:
            positions, slots = np.flatnonzero(is_there), len(is_there)

        def nest_in_option(results: Content, per_event: int) -> Content:
            filled = np.repeat(is_there, per_event if holds_events else 1)
            index = np.where(filled, np.cumsum(filled) - 1, -1)
            return IndexedOptionArray.simplified(Index64(index), inner(results, per_event))

        return events, positions, slots, nest_in_option

    # What a slice has cut off must not be clustered.
    packed = layout.to_ListOffsetArray64(True)
    offsets = np.asarray(packed.offsets)
    reached = packed.content[: offsets[-1]]
    if holds_events:
        count = layout.length
        return lists(offsets, reached), np.arange(count), count, lambda results, _: results
    events, positions, slots, inner = _unnest(reached)

    def nest_in_lists(results: Content, per_event: int) -> Content:
        factor = per_event if reached.purelist_depth == 2 else 1
        if layout.is_regular:
            return RegularArray(inner(results, per_event), layout.size * factor, layout.length)
        return lists(offsets * factor, inner(results, per_event))

    return events, positions, slots, nest_in_lists


def _flat_particles(
    records: ak.Array, offsets: Integers, numbers: Integers, chosen: str | None
) -> Particles:
    coordinates, fields = _momentum_fields(records, chosen)
    if any(field.ndim > 1 or field.fields for field in fields):
        raise TypeError(f"each component of a momentum must be one number: {records.type.content}")
    columns = [ak.to_numpy(field) for field in fields]
    mask = None
    if all(map(np.ma.isMaskedArray, columns)):
        is_missing = np.logical_and.reduce([np.ma.getmaskarray(column) for column in columns])
        mask = (~is_missing).view(np.uint8)
    return Particles(
        coordinates,
        list(map(widened, columns)),
        offsets,
        numbers,
        mask,
        records.fields,
        records.__getitem__,
    )


def _momentum_fields(
    records: ak.Array, chosen: str | None
) -> tuple[_native.Coordinates, list[ak.Array]]:
    cartesian = _native.Coordinates(list(CARTESIAN))
    if not records.fields:
        if len(ak.drop_none(records)):
            raise TypeError(
                f"particles must be records with a momentum, not {records.type.content}"
            )
        return cartesian, [ak.values_astype(records, np.float64, including_unknown=True)] * 4
    if chosen is None and set(CARTESIAN).issubset(records.fields):
        return cartesian, [records[name] for name in CARTESIAN]
    if chosen is None and _has_behaviour(records):
        # In single precision the conversion would lose the mass.
        for name in VECTOR_FIELDS.intersection(records.fields):
            records = ak.with_field(records, ak.values_astype(records[name], np.float64), name)
        return cartesian, [getattr(records, name) for name in CARTESIAN]

    coordinates = _native.Coordinates(records.fields, chosen)
    if len(coordinates.positions) < 4 and chosen is None:
        warn("there is no field for mass or energy: particles are massless")
    return coordinates, [records[records.fields[position]] for position in coordinates.positions]
