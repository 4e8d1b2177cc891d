"""Events as flat NumPy columns: the one form in which arrays reach the compiled code."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._errors import FastJetError

CARTESIAN = ("px", "py", "pz", "E")
# The fields from which the behaviours of `vector` compute a momentum.
VECTOR_FIELDS = {*CARTESIAN, *"x y z t e energy pt rho phi eta theta tau M m mass".split()}

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]


@dataclass(frozen=True)
class Particles:
    """Event `i` has the rows from `offsets[i]` to `offsets[i + 1]` whose `mask` is not 0."""

    coordinates: _native.Coordinates
    columns: list[Floats]
    offsets: Integers
    # What each event is called in messages. It also keys the ghosts.
    numbers: Integers
    mask: NDArray[np.uint8] | None = None


def from_flat(
    momenta: ArrayLike, offsets: ArrayLike | None, names: Sequence[str], first_event: int
) -> Particles:
    """From a row for each particle. Without offsets, all belong to one event."""
    rows = _with_shape(momenta, ("particles", len(names)))
    bounds = np.asarray([0, len(rows)] if offsets is None else offsets)
    if bounds.ndim != 1 or bounds.dtype.kind not in "iu" or len(bounds) == 0:
        raise FastJetError("offsets must be integers: where each event starts, and the last ends")
    return _from_rows(rows, bounds, names, first_event, None)


def from_padded(
    momenta: ArrayLike, mask: ArrayLike | None, names: Sequence[str], first_event: int
) -> Particles:
    """From equally many rows for each event. Without a mask, a row of zeros is padding."""
    block = _with_shape(momenta, ("events", "particles", len(names)))
    n_events, length, width = block.shape
    is_real = (block != 0).any(axis=2) if mask is None else np.asarray(mask) != 0
    if is_real.shape != (n_events, length):
        raise FastJetError(f"the mask has the shape {is_real.shape}, not {(n_events, length)}")
    if np.ma.isMaskedArray(momenta):
        is_real &= ~np.ma.getmaskarray(momenta).all(axis=2)
    rows, bounds = block.reshape(-1, width), np.arange(n_events + 1) * length
    return _from_rows(rows, bounds, names, first_event, is_real.ravel().view(np.uint8))


def widened(column: NDArray[Any]) -> Floats:
    """The column in double precision, without a copy if it is that already. Gaps become NaN."""
    if column.dtype.kind not in "fiu":
        raise TypeError(f"momenta must be real numbers, not {column.dtype}")
    return np.ma.filled(np.require(column, np.float64, "A"), np.nan)


def columns_of(values: Floats, names: Sequence[str]) -> dict[str, Floats]:
    """A column for each name, from values that come row by row."""
    return {name: values[position :: len(names)].copy() for position, name in enumerate(names)}


def numbered_from(first_event: int, positions: NDArray[Any]) -> Integers:
    """The numbers of the events at these positions."""
    if not 0 <= operator.index(first_event) < 2**62:
        raise FastJetError(f"first_event = {first_event} is invalid: it must be from 0 to 2**62")
    return np.asarray(positions + np.int64(first_event), np.int64)


def _with_shape(momenta: ArrayLike, shape: tuple[str | int, ...]) -> NDArray[Any]:
    array = widened(momenta) if isinstance(momenta, np.ma.MaskedArray) else np.asarray(momenta)
    if array.ndim != len(shape) or array.shape[-1] != shape[-1]:
        wanted = ", ".join(map(str, shape))
        raise FastJetError(f"the momenta have the shape {array.shape}, not ({wanted})")
    return array


def _from_rows(
    rows: NDArray[Any],
    offsets: NDArray[Any],
    names: Sequence[str],
    first_event: int,
    mask: NDArray[np.uint8] | None,
) -> Particles:
    coordinates = _native.Coordinates(list(names))
    columns = [widened(rows[:, position]) for position in coordinates.positions]
    numbers = numbered_from(first_event, np.arange(len(offsets) - 1))
    return Particles(coordinates, columns, offsets.astype(np.int64), numbers, mask)
