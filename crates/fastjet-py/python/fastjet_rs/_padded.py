"""Padded arrays in NumPy's files and in HDF5, as data sets for jet tagging come.

There is either an array of shape (events, particles) for each quantity, or a stack of them: one
such array of records, or one of shape (events, particles, quantities).
"""

from __future__ import annotations

import contextlib
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import awkward as ak
import numpy as np

from . import _native
from ._collection import library
from ._columns import CARTESIAN, Columns
from ._errors import FastJetError, warn

_MASK = re.compile(r"(^|[\W_])(mask|valid)$", re.IGNORECASE)


class _Column(NamedTuple):
    title: str
    array: Any
    # Its field or position, in a stack.
    part: str | int | None = None


class Padded:
    """The columns of such a file, as `Arrays`."""

    def __init__(
        self, path: str, arrays: Mapping[str, Any], name: str | None, columns: str | None
    ) -> None:
        self.path = path
        # Other arrays of one dimension are about the jets: `y` is a label, and no rapidity.
        self._columns = [
            _Column(title, array)
            for title, array in arrays.items()
            if array.dtype.kind in "fiub" and array.ndim == (1 if _is_of_event(title) else 2)
        ]
        chosen = columns
        if name or not _has_momentum([it.title for it in self._columns], columns):
            name = name or _only_stack(arrays, columns)
            if name not in arrays or not _is_stack(arrays[name]):
                raise FastJetError(f"'{name}' is no array of padded particles: {_listed(arrays)}")
            self._columns = _of_stack(name, arrays[name], columns) + [
                it for it in self._columns if it.array.ndim == 1 or _MASK.search(it.title)
            ]
            chosen = columns if arrays[name].dtype.names else None
        self.titles = [column.title for column in self._columns]
        self.coordinates = _native.Coordinates(self.titles, chosen)
        if len(self.coordinates.positions) < len(CARTESIAN) and not columns:
            warn(f"{path}: there is no array for the mass or the energy: particles are massless")
        self._shape = self._columns[self.coordinates.positions[0]].array.shape[:2]

    def __len__(self) -> int:
        return int(self._shape[0])

    def read(self, position: int, span: range) -> ak.Array:
        title, array, part = self._columns[position]
        if len(array) != len(self):
            raise FastJetError(f"'{title}' has {len(array)} entries, for {len(self)} events")
        rows = slice(span.start, span.stop)
        values = array[rows, :, part] if isinstance(part, int) else array[rows]
        values = values[part] if isinstance(part, str) else values
        dtype = np.float32 if values.dtype == np.float16 else values.dtype.newbyteorder("=")
        return ak.from_regular(np.ascontiguousarray(values, dtype), axis=None)

    def is_particle(self, span: range, momentum: Sequence[ak.Array]) -> ak.Array:
        """Without a mask, a momentum that is all 0 or all NaN is padding."""
        for position, (title, array, _) in enumerate(self._columns):
            if _MASK.search(title) and array.shape[:2] == self._shape:
                return self.read(position, span) != 0
        is_zero, is_nan = momentum[0] == 0, np.isnan(momentum[0])
        for column in momentum[1:]:
            is_zero, is_nan = is_zero & (column == 0), is_nan & np.isnan(column)
        return ~(is_zero | is_nan)


def _has_momentum(titles: Sequence[str], columns: str | None) -> bool:
    with contextlib.suppress(FastJetError):
        return bool(_native.Coordinates(titles, columns))
    return False


def _is_of_event(title: str) -> bool:
    with contextlib.suppress(FastJetError):
        found = _native.Coordinates([title, *CARTESIAN])
        return 0 in (found.position_of("event"), found.position_of("weight"))
    return False


def _is_stack(array: Any) -> bool:
    return bool(array.ndim == 2 if array.dtype.names else array.ndim == 3)


def _only_stack(arrays: Mapping[str, Any], columns: str | None) -> str:
    names = [
        name
        for name, array in arrays.items()
        if _is_stack(array) and (not array.dtype.names or _has_momentum(array.dtype.names, columns))
    ]
    if len(names) != 1:
        raise FastJetError(f"say where the momenta are, with columns= or tree=: {_listed(arrays)}")
    return names[0]


def _listed(arrays: Mapping[str, Any]) -> str:
    return "the file has " + ", ".join(f"{name} {array.shape}" for name, array in arrays.items())


def _of_stack(name: str, stack: Any, columns: str | None) -> list[_Column]:
    if stack.dtype.names:
        return [_Column(title, stack, title) for title in stack.dtype.names]
    titles = [title.strip() for title in columns.split(",")] if columns else CARTESIAN
    if len(titles) != stack.shape[2] or "=" in "".join(titles):
        raise FastJetError(
            f"name the {stack.shape[2]} quantities of '{name}' in order, with _ for one to ignore, "
            "as in columns='pt,y,phi,pdg_id'"
        )
    if not columns:
        sample = Columns(np.asarray(stack[:100]), None, ("events", "particles"))
        sample.check_order(sample.is_filled(), argument="columns")
    return [_Column(title, stack, position) for position, title in enumerate(titles)]


@contextlib.contextmanager
def open_numpy(path: str, name: str | None, columns: str | None) -> Iterator[Padded]:
    """An .npz file is loaded whole. Arrays of objects are left out: unpickling runs code."""
    arrays = {}
    try:
        loaded = np.load(path, mmap_mode="r")
        if isinstance(loaded, np.ndarray):
            arrays["array"] = loaded
        else:
            with loaded:
                for title in loaded.files:
                    with contextlib.suppress(ValueError):
                        arrays[title] = loaded[title]
    except (ValueError, EOFError, zipfile.BadZipFile) as error:
        raise FastJetError(f"NumPy cannot load it: {error}") from None
    arrays = {title: array for title, array in arrays.items() if isinstance(array, np.ndarray)}
    if not arrays:
        raise FastJetError("this is a zip archive or a workbook: unpack it, or save it as CSV")
    yield Padded(path, arrays, name, columns)


@contextlib.contextmanager
def open_hdf5(path: str, name: str | None, columns: str | None) -> Iterator[Padded]:
    """`name` can be a group too. In the titles, a dot stands for a slash."""
    h5py, arrays = library("h5py", "HDF5"), {}

    def add(title: str, item: Any) -> None:
        if isinstance(item, h5py.Dataset):
            arrays[title.replace("/", ".")] = item

    with h5py.File(path, "r") as file:
        is_group = bool(name) and isinstance(file.get(name), h5py.Group)
        (file[name] if is_group else file).visititems(add)
        stack = None if is_group or not name else name.strip("/").replace("/", ".")
        yield Padded(path, arrays, stack, columns)
