"""The input files, as workers see them."""

from __future__ import annotations

import hashlib
import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import awkward as ak
import uproot

from .. import _files, _native
from .._errors import FastJetError

# So much of each end of a file goes into its fingerprint.
_SAMPLE_BYTES = 1 << 16


@dataclass(frozen=True)
class Reading:
    """Which particles to take from a file."""

    tree: str | None
    columns: str | None
    visible: bool
    charged: bool


@dataclass(frozen=True)
class RootFile:
    """A TTree or RNTuple with a list of particles in each entry."""

    path: str
    reading: Reading
    # Any entry can be reached directly.
    is_stream = False

    def fingerprint(self) -> str:
        with uproot.open({self.path: None}) as directory:
            return f"{directory.file.uuid}-{directory.file.fEND}"

    def count(self) -> int:
        with uproot.open({self.path: None}) as directory:
            tree = self._tree(directory)
            self._branches(tree)
            return int(tree.num_entries)

    def chunks(self, first_event: int, spans: Sequence[range]) -> Iterator[ak.Array]:
        """The events in each span of the file, with their `particles`."""
        with uproot.open({self.path: None}) as directory:
            tree = self._tree(directory)
            branches = self._branches(tree)
            for span in spans:
                columns = {
                    name: branch.array(entry_start=span.start, entry_stop=span.stop)
                    for name, branch in branches.items()
                }
                if any(column.ndim != 2 for column in columns.values()):
                    raise FastJetError(f"{', '.join(columns)} must have a list in each entry")
                yield ak.Array({"particles": ak.zip(columns)})

    def columns(self) -> str | None:
        """How the fields of those particles are to be understood."""
        return self.reading.columns

    def _tree(self, directory: uproot.ReadOnlyDirectory) -> uproot.TTree:
        if self.reading.visible or self.reading.charged:
            raise FastJetError("visible and charged do not apply to ROOT files")
        trees = directory.keys(filter_classname=["TTree", "ROOT::RNTuple"], cycle=False)
        if self.reading.tree in trees or (self.reading.tree is None and len(trees) == 1):
            return directory[self.reading.tree or trees[0]]
        raise FastJetError(f"name the tree to read: the file has {', '.join(trees) or 'none'}")

    def _branches(self, tree: uproot.TTree) -> dict[str, uproot.TBranch]:
        paths = tree.keys()
        names = [path.rpartition("/")[2] for path in paths]
        try:
            positions = _native.Coordinates(names, self.reading.columns).positions
        except FastJetError as error:
            advice = (
                "name the branches, as in columns='pt=PF_pt,eta=PF_eta,phi=PF_phi,mass=PF_mass'"
            )
            raise FastJetError(f"{error}: {advice}") from None
        return {names[position]: tree[paths[position]] for position in positions}


@dataclass(frozen=True)
class StreamFile:
    """A file for the library's own readers, which start at its beginning."""

    path: str
    reading: Reading
    is_stream = True

    def fingerprint(self) -> str:
        with open(self.path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            digest = hashlib.sha256(file.read(_SAMPLE_BYTES))
            file.seek(max(size - _SAMPLE_BYTES, 0))
            digest.update(file.read())
        return f"{digest.hexdigest()[:32]}-{size}"

    def count(self) -> int:
        return self._open(0).skip(sys.maxsize)

    def chunks(self, first_event: int, spans: Sequence[range]) -> Iterator[ak.Array]:
        """The events in each span of the file, with their `particles`."""
        reader, position = self._open(first_event), 0
        for span in spans:
            reader.skip(span.start - position)
            yield _files.read_whole(reader, len(span), threads=1)
            position = span.stop

    def columns(self) -> str | None:
        """How the fields of those particles are to be understood."""
        return None

    def _open(self, first_event: int) -> _native.Reader:
        reading = self.reading
        return _native.Reader(
            self.path, reading.columns, reading.visible, reading.charged, first_event
        )


Source = RootFile | StreamFile


def identify(path: str, reading: Reading) -> Source:
    """A file by its content. A URL is taken for a ROOT file, which uproot can fetch."""
    if "://" not in path:
        with open(path, "rb") as file:
            if file.read(5) != b"root\0":
                return StreamFile(path, reading)
    return RootFile(path, reading)
