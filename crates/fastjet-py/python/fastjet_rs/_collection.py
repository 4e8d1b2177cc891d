"""Particles from a file of named arrays, which another library reads."""

from __future__ import annotations

import importlib
from collections.abc import Mapping, Sequence
from typing import Any, Protocol

import awkward as ak
import numpy as np
from numpy.typing import NDArray

from . import _native
from ._awkward import lists, optional, particle_records, record, register_vector
from ._columns import CARTESIAN
from ._errors import FastJetError, warn
from ._particles import Particles, widened


class Arrays(Protocol):
    """Arrays with an entry for each event: a list of the particles' values, or one number."""

    path: str
    titles: list[str]
    coordinates: _native.Coordinates

    def __len__(self) -> int: ...

    def read(self, position: int, span: range) -> ak.Array:
        """Some entries of the array that has this position among the titles."""

    def is_particle(self, span: range, momentum: Sequence[ak.Array]) -> ak.Array | None:
        """Which elements of the lists are final-state particles, unless all are."""


def library(name: str, kind: str) -> Any:
    """An optional package."""
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise ImportError(f"{kind} files are read with {name}: pip install {name}") from error


def refuse_truth(names: Sequence[str], kind: str) -> None:
    """Only HepMC has the decay chains for `ghosts` and `undecayed`."""
    if names:
        raise FastJetError(f"{names[0]} are found in HepMC files only, and this is {kind}")


class Collection:
    """The particles in some arrays, with their `pdg_id`, `charge` and `further` columns."""

    def __init__(self, arrays: Arrays, further: Sequence[str]) -> None:
        self.arrays, self.further = arrays, further
        self._warned: set[str] = set()
        coordinates = arrays.coordinates
        kinds = {name: coordinates.position_of(name) for name in ("pdg_id", "charge")}
        self._kinds = {name: at for name, at in kinds.items() if at is not None}
        others = [name for name in further if name not in (*kinds, *CARTESIAN)]
        self._others = {name: coordinates.further(name) for name in others}

    def columns(
        self, span: range, kinds: Sequence[str]
    ) -> tuple[list[ak.Array], dict[str, ak.Array]]:
        """The lists of the momentum's parts; and of the further columns and those `kinds` that the
        file has."""
        arrays = self.arrays
        momentum = [arrays.read(at, span) for at in arrays.coordinates.positions]
        wanted = {name: at for name, at in self._kinds.items() if name in kinds} | self._others
        others = {name: arrays.read(at, span) for name, at in wanted.items()}
        if any(column.ndim != 2 for column in momentum):
            titles = ", ".join(arrays.titles[at] for at in arrays.coordinates.positions)
            raise FastJetError(f"{titles} must have a list in each entry")
        positions = [*arrays.coordinates.positions, *wanted.values()]
        for position, column in zip(positions, [*momentum, *others.values()], strict=True):
            _check(arrays.titles[position], column, momentum[0])
        # A number beside the lists is that of each particle in them.
        others = {name: ak.broadcast_arrays(it, momentum[0])[0] for name, it in others.items()}
        if (is_particle := arrays.is_particle(span, momentum)) is None:
            self._doubt_status(span)
            return momentum, others
        return [it[is_particle] for it in momentum], {
            n: it[is_particle] for n, it in others.items()
        }

    def of_events(self, quantity: str, span: range) -> NDArray[Any] | None:
        """The `event` numbers or the `weight`s, if the file has one number for each event."""
        position = self.arrays.coordinates.position_of(quantity)
        column = None if position is None else self.arrays.read(position, span)
        return _flat(column) if column is not None and column.ndim == 1 else None

    def warn_once(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            warn(f"{self.arrays.path}: {message}")

    def _doubt_status(self, span: range) -> None:
        position = self.arrays.coordinates.position_of("status")
        if position is None or position in self._others.values():
            return
        # Pythia has many codes for the final state, all of them above HepMC's.
        if len(np.unique(np.clip(_flat(self.arrays.read(position, span)), -1, 10))) > 1:
            title = self.arrays.titles[position]
            self.warn_once(f"every particle is read, though '{title}' tells them apart")


class Cursor:
    """Goes through a collection as the library's readers go through a file."""

    def __init__(self, collection: Collection, visible: bool, charged: bool) -> None:
        self._collection, self._selection, self._next = collection, (visible, charged), 0

    def skip(self, count: int) -> int:
        start, self._next = self._next, min(self._next + count, len(self._collection.arrays))
        return self._next - start

    def read(self, count: int) -> ak.Array:
        register_vector()
        span = range(self._next, self._next + self.skip(count))
        numbers = self._collection.of_events("event", span)
        if numbers is not None and not np.array_equal(numbers.astype(np.int64), numbers):
            raise FastJetError("the event numbers are not all integers below 2**63")
        weights = self._collection.of_events("weight", span)
        fields = {
            "event_number": optional(
                np.full(len(span), numbers is not None),
                np.zeros(len(span), np.int64) if numbers is None else numbers.astype(np.int64),
            ),
            "weights": lists(
                np.arange(len(span) + 1) * (weights is not None),
                np.zeros(0) if weights is None else widened(weights),
            ),
            "particles": self._particles(span),
        }
        return ak.Array(record(fields))

    def _particles(self, span: range) -> ak.contents.Content:
        momentum, others = self._collection.columns(span, ("pdg_id", "charge"))
        offsets = np.concatenate([[0], np.cumsum(ak.to_numpy(ak.num(momentum[0])))])
        flat = {name: _flat(column) for name, column in others.items()}
        codes = np.nan_to_num(flat.pop("pdg_id", np.zeros(offsets[-1]))).astype(np.int32)
        charges = flat.pop("charge", np.full(offsets[-1], np.nan)).astype(np.float64)
        if self._selection[0] and "pdg_id" not in others:
            self._collection.warn_once("visible has no effect on particles without a pdg_id")

        columns = [widened(_flat(column)) for column in momentum]
        coordinates, numbers = self._collection.arrays.coordinates, np.arange(span.start, span.stop)
        particles = Particles(coordinates, columns, offsets, numbers)
        table = _native.select(particles, codes, charges, *self._selection)
        rows = table.indices + np.repeat(offsets[:-1], np.diff(table.event_offsets))
        fields: Mapping[str, NDArray[Any]] = {
            "pdg_id": codes[rows],
            **({"charge": table.values} if "charge" in self._collection.further else {}),
            **{name: column[rows] for name, column in flat.items()},
        }
        return lists(table.event_offsets, particle_records(table, fields))


def _flat(column: ak.Array) -> NDArray[Any]:
    return np.asarray(ak.to_numpy(ak.ravel(column)))


def _check(title: str, column: ak.Array, first: ak.Array) -> None:
    leaf = column.type.content.content if column.ndim == 2 else column.type.content
    if not isinstance(leaf, ak.types.NumpyType) or leaf.parameter("__array__"):
        raise FastJetError(f"'{title}' holds {column.type.content}, not numbers for the particles")
    if column.ndim == 2 and not ak.all(ak.num(column) == ak.num(first)):
        raise FastJetError(f"'{title}' does not have one number for each particle")
