"""The input files, as workers see them."""

from __future__ import annotations

import contextlib
import functools
import itertools
import sys
from collections.abc import Iterator
from dataclasses import dataclass

import awkward as ak
import numpy as np
import uproot

from .. import _files, _native, _root
from .._collection import Collection, refuse_truth
from .._errors import FastJetError
from . import _fingerprint
from ._fingerprint import Fingerprint

# A worker reads so much of one branch at once, or one basket if that is larger.
_BRANCH_BYTES = 4 << 20
# It clusters about so many of those particles at once.
_PIECE_PARTICLES = 1 << 19


@dataclass(frozen=True)
class Piece:
    """Consecutive events with their `particles`: no more than a worker can easily hold."""

    events: ak.Array
    # What is wrong with the one event that follows them, if that is bad.
    problem: str | None = None


@dataclass(frozen=True)
class Reading:
    """Which particles to take from a file."""

    tree: str | None
    columns: str | None
    # What the job needs besides momenta. "pdg_id" and "charge" are read if the file has them.
    particle_columns: tuple[str, ...]
    ghosts: tuple[str, ...]


@dataclass(frozen=True)
class RootFile:
    """A TTree or RNTuple with a list of particles in each entry."""

    path: str
    reading: Reading
    # Any entry can be reached directly.
    is_stream = False

    def fingerprint(self, earlier: Fingerprint | None) -> Fingerprint:
        if "://" in self.path:
            return Fingerprint(self.outline())
        return _fingerprint.of_file(self.path, earlier)

    def outline(self) -> str:
        """A fingerprint from little of the file, as version 0.1 has recorded it."""
        with uproot.open({self.path: None}) as directory:
            return f"{directory.file.uuid}-{directory.file.fEND}"

    def count(self) -> int:
        with self.open(0) as branches:
            return len(branches.tree)

    @contextlib.contextmanager
    def open(self, first_event: int) -> Iterator[_Branches]:
        refuse_truth(self.reading.ghosts, "ROOT")
        with _root.open_tree(self.path, self.reading.tree, self.reading.columns) as tree:
            yield _Branches(tree, Collection(tree, self.reading.particle_columns), first_event)

    def columns(self) -> str | None:
        """How the fields of the particles are to be understood."""
        return self.reading.columns and self._momentum_columns

    @functools.cached_property
    def _momentum_columns(self) -> str | None:
        with self.open(0) as branches:
            return branches.tree.momentum_columns


@dataclass(frozen=True)
class _Branches:
    tree: _root.Tree
    collection: Collection
    first_event: int

    def pieces(self, span: range) -> Iterator[Piece]:
        """The events with these numbers."""
        start, stop = span.start - self.first_event, span.stop - self.first_event
        for first, last in itertools.pairwise([start, *self._cuts(start, stop), stop]):
            momentum, others = self.collection.columns(range(first, last), self.collection.further)
            columns = others | dict(zip(self.tree.momentum_names, momentum, strict=True))
            events = ak.Array({"particles": ak.zip(columns)})
            ends = np.cumsum(ak.to_numpy(ak.num(events.particles))) // _PIECE_PARTICLES
            cuts = np.flatnonzero(np.diff(ends)) + 1
            yield from (Piece(events[a:b]) for a, b in itertools.pairwise([0, *cuts, len(events)]))

    def _cuts(self, start: int, stop: int) -> Iterator[int]:
        """Where to divide the entries, so that nothing is decompressed twice."""
        if not isinstance(self.tree.tree, uproot.TTree):
            firsts = (cluster.num_first_entry for cluster in self.tree.tree.cluster_summaries)
            yield from (first for first in firsts if start < first < stop)
            return
        branch, held = self.tree.branch(self.tree.coordinates.positions[0]), 0
        for basket, (first, last) in enumerate(itertools.pairwise(branch.entry_offsets)):
            if last > start and first < stop:
                size = branch.basket_uncompressed_bytes(basket)
                if held and held + size > _BRANCH_BYTES:
                    yield first
                    held = 0
                held += size


@dataclass(frozen=True)
class StreamFile:
    """A file for the library's own readers, which start at its beginning."""

    path: str
    reading: Reading
    is_stream = True

    def fingerprint(self, earlier: Fingerprint | None) -> Fingerprint:
        return _fingerprint.of_file(self.path, earlier)

    def outline(self) -> str:
        """A fingerprint from little of the file, as version 0.1 has recorded it."""
        return _fingerprint.of_both_ends(self.path)

    def count(self) -> int:
        return self._reader(0).skip(sys.maxsize)

    @contextlib.contextmanager
    def open(self, first_event: int) -> Iterator[_Stream]:
        yield _Stream(self._reader(first_event), first_event)

    def columns(self) -> str | None:
        """How the fields of the particles are to be understood."""
        return None

    def _reader(self, first_event: int) -> _native.Reader:
        reading = self.reading
        return _native.Reader(
            self.path,
            reading.columns,
            False,
            False,
            first_event,
            reading.particle_columns,
            reading.ghosts,
        )


@dataclass
class _Stream:
    reader: _native.Reader
    next_event: int

    def pieces(self, span: range) -> Iterator[Piece]:
        """The events with these numbers, which must follow those of the last call."""
        self.next_event += self.reader.skip(span.start - self.next_event)
        while self.next_event < span.stop:
            events, problem = self.reader.read_piece(span.stop - self.next_event)
            piece = Piece(_files.as_array(events), problem)
            if not len(piece.events) and problem is None:
                raise FastJetError("it has fewer events than when they were counted")
            self.next_event += len(piece.events) + (problem is not None)
            yield piece


Source = RootFile | StreamFile


def identify(path: str, reading: Reading) -> Source:
    """A file by its content."""
    is_root = _files.format_of(path) == "ROOT"
    return RootFile(path, reading) if is_root else StreamFile(path, reading)
