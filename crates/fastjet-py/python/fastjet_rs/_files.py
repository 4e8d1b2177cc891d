"""Reading events from HepMC, Les Houches, Parquet and text files."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING

from . import _native
from ._errors import FastJetError

if TYPE_CHECKING:
    import awkward as ak

Path = str | os.PathLike[str]


def read(
    path: Path,
    *,
    skip: int = 0,
    max_events: int | None = None,
    columns: str | None = None,
    visible: bool = False,
    charged: bool = False,
    threads: int | None = None,
) -> ak.Array:
    """The events of a HepMC, Les Houches, Parquet or text file, which may be compressed.

    Each has an `event_number` if the file gives one, its `weights`, and its final-state
    `particles`, with px, py, pz and E in GeV and a `pdg_id` (0 if it is unknown).

    `skip` passes over the first events, and `max_events` stops after so many more. `columns` names
    those of a table or a Parquet file, as in "pt=fPt,eta=fEta,phi=fPhi,mass=fM". `visible` leaves
    out neutrinos, and `charged` leaves out neutral particles.
    """
    reader = _native.Reader(path, columns, visible, charged, 0)
    reader.skip(_count("skip", skip))
    limit = sys.maxsize if max_events is None else _count("max_events", max_events)
    return read_whole(reader, limit, threads)


def iterate(
    path: Path,
    step_size: int = 10_000,
    *,
    columns: str | None = None,
    visible: bool = False,
    charged: bool = False,
    threads: int | None = None,
) -> Iterator[ak.Array]:
    """The same as `read`, `step_size` events at a time, for a file that is too large for memory.

    All events before a bad one are yielded, and then the error is raised.
    """
    if step_size < 1:
        raise FastJetError(f"step_size = {step_size} is invalid: it must be 1 or more")
    reader = _native.Reader(path, columns, visible, charged, 0)
    while len(events := _read_some(reader, step_size, threads)):
        yield events


def read_whole(reader: _native.Reader, count: int, threads: int | None) -> ak.Array:
    """The next `count` events, or all that are left. A bad one among them is an error."""
    events = _read_some(reader, count, threads)
    if len(events) < count:
        # This raises whatever cut them short.
        reader.skip(0)
    return events


def _read_some(reader: _native.Reader, count: int, threads: int | None) -> ak.Array:
    return as_array(reader.read(count, threads))


def as_array(events: _native._Events) -> ak.Array:
    """The events that a reader has given."""
    import awkward as ak

    from ._awkward import lists, momenta, optional, record, register_vector

    register_vector()
    table, numbers, has_number = events
    fields = {
        "event_number": optional(has_number, numbers),
        "weights": lists(table.jet_offsets, table.values),
        "particles": lists(table.event_offsets, momenta(table, {"pdg_id": table.indices})),
    }
    return ak.Array(record(fields))


def _count(name: str, value: int) -> int:
    if value < 0:
        raise FastJetError(f"{name} = {value} is invalid: it must be 0 or more")
    return value
