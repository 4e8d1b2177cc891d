"""Reading events from files."""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from . import _native
from ._arguments import flag, texts, warn_of_ignored
from ._errors import FastJetError

if TYPE_CHECKING:
    import awkward as ak

    from ._collection import Cursor

Path = str | os.PathLike[str]
Names = str | Iterable[str] | None

# The first bytes of the files that other libraries read for us. The others go to our own readers.
_SIGNATURES = {b"root\0": "ROOT", b"\x89HDF\r": "HDF5", b"PK\3\4": "NumPy", b"\x93NUMP": "NumPy"}


def read(
    path: Path,
    *,
    skip: int = 0,
    max_events: int | None = None,
    columns: str | None = None,
    visible: bool = False,
    charged: bool = False,
    threads: int | None = None,
    particle_columns: Names = None,
    ghosts: Names = None,
    undecayed: Names = None,
    tree: str | None = None,
) -> ak.Array:
    """The events of a file: HepMC, Les Houches, JETSCAPE, OSCAR, Parquet or text, which may be
    compressed; ROOT, with uproot installed; or padded arrays in NumPy's files or, with h5py, HDF5.

    Each has an `event_number` if the file gives one, its `weights`, and its final-state
    `particles`, with px, py, pz and E in GeV and a `pdg_id` (0 if it is unknown). If the weights
    have names, they are in `attrs["weight_names"]`.

    `skip` passes over the first events, and `max_events` stops after so many more. `columns` names
    those of the file, as in "pt=fPt,eta=fEta,phi=fPhi,mass=fM", and `tree` is the tree of a ROOT
    file or the array of an HDF5 or NumPy file, if there are several. `visible` leaves out
    neutrinos, and `charged` leaves out neutral particles.

    `particle_columns` are further columns of the file, which become fields of the particles.
    "charge" is always on offer: from its column, or else from the PDG code, or else NaN. With
    one that is named like a coordinate, such as "mass", the records lack the methods of `vector`.

    HepMC files also have "b-hadrons" and "c-hadrons", those that decay weakly, and "taus". Those
    in `ghosts` are given as `events.ghosts["b-hadrons"]`, for jets to catch. Those in `undecayed`
    are among the particles, in place of all that they decay to.
    """
    limit = sys.maxsize if max_events is None else _count("max_events", max_events)
    names = (particle_columns, ghosts, undecayed)
    with _open(path, columns, visible, charged, threads, tree, *names) as file:
        file.skip(_count("skip", skip))
        events = file.read(limit)
        if len(events) < limit:
            # This raises whatever cut them short.
            file.skip(0)
        return events


def iterate(
    path: Path,
    step_size: int = 10_000,
    *,
    columns: str | None = None,
    visible: bool = False,
    charged: bool = False,
    threads: int | None = None,
    particle_columns: Names = None,
    ghosts: Names = None,
    undecayed: Names = None,
    tree: str | None = None,
) -> Iterator[ak.Array]:
    """The same as `read`, `step_size` events at a time, for a file that is too large for memory.

    All events before a bad one are yielded, and then the error is raised.
    """
    if step_size < 1:
        raise FastJetError(f"step_size = {step_size} is invalid: it must be 1 or more")
    names = (particle_columns, ghosts, undecayed)
    with _open(path, columns, visible, charged, threads, tree, *names) as file:
        while len(events := file.read(step_size)):
            yield events


def format_of(path: Path) -> str | None:
    """None for our own readers. A URL is taken for a ROOT file, which uproot can fetch."""
    if "://" in os.fspath(path):
        return "ROOT"
    # Looking into a pipe would take its first bytes away.
    if not os.path.isfile(path):
        return None
    with open(path, "rb") as file:
        start = file.read(5)
    return next((name for sign, name in _SIGNATURES.items() if start.startswith(sign)), None)


class _Stream:
    def __init__(self, reader: _native.Reader, threads: int | None) -> None:
        self.skip, self._reader, self._threads = reader.skip, reader, threads

    def read(self, count: int) -> ak.Array:
        return as_array(self._reader.read(count, self._threads))


@contextlib.contextmanager
def _open(
    path: Path,
    columns: str | None,
    visible: bool,
    charged: bool,
    threads: int | None,
    tree: str | None,
    particle_columns: Names,
    ghosts: Names,
    undecayed: Names,
) -> Iterator[_Stream | Cursor]:
    selection = flag("visible", visible), flag("charged", charged)
    further = texts("particle_columns", particle_columns, '["charge", "d0"]')
    truth = texts("ghosts", ghosts, '["taus"]'), texts("undecayed", undecayed, '["b-hadrons"]')
    if (kind := format_of(path)) is None:
        warn_of_ignored("a file that is not ROOT, HDF5 or NumPy", tree=tree is not None)
        yield _Stream(_native.Reader(path, columns, *selection, 0, further, *truth), threads)
        return

    from . import _collection, _padded, _root

    openers: dict[str, Callable[..., contextlib.AbstractContextManager[_collection.Arrays]]]
    openers = {"ROOT": _root.open_tree, "HDF5": _padded.open_hdf5, "NumPy": _padded.open_numpy}
    try:
        _collection.refuse_truth(truth[0] + truth[1], kind)
        with openers[kind](os.fspath(path), tree, columns) as arrays:
            yield _collection.Cursor(_collection.Collection(arrays, further), *selection)
    except FastJetError as error:
        raise FastJetError(f"{os.fspath(path)}: {error}") from None


def as_array(events: _native._Events) -> ak.Array:
    """The events that a reader has given."""
    import awkward as ak

    from ._awkward import lists, momenta, optional, particle_records, record, register_vector

    register_vector()
    table = events["table"]
    particles = particle_records(table, {"pdg_id": table.indices, **events["columns"]})
    fields = {
        "event_number": optional(events["has_number"], events["numbers"]),
        "weights": lists(table.jet_offsets, table.values),
        "particles": lists(table.event_offsets, particles),
    }
    if ghosts := events["ghosts"].items():
        fields["ghosts"] = record(
            {kind: lists(it.event_offsets, momenta(it)) for kind, it in ghosts}
        )
    names = events["weight_names"]
    return ak.Array(record(fields), attrs={"weight_names": names} if names else None)


def _count(name: str, value: int) -> int:
    if value < 0:
        raise FastJetError(f"{name} = {value} is invalid: it must be 0 or more")
    return value
