"""Events as flat NumPy columns: the one form in which arrays reach the compiled code."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._columns import CARTESIAN, Columns
from ._errors import FastJetError, warn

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
    # What else the particles have, and how to get each as one array with the same rows.
    fields: Sequence[str] = ()
    column: Callable[[str], Any] = dict[str, Any]().__getitem__


def from_flat(
    momenta: Any, offsets: ArrayLike | None, names: Sequence[str] | None, first_event: int
) -> Particles:
    """From a row for each particle. Without offsets, all belong to one event."""
    columns = Columns(momenta, names, ("particles",))
    (count,) = columns.shape
    bounds = np.asarray([0, count] if offsets is None else offsets)
    if bounds.ndim != 1 or bounds.dtype.kind not in "iu" or len(bounds) == 0:
        raise FastJetError("offsets must be integers: where each event starts, and the last ends")
    particles = _from_columns(columns, bounds, first_event, None)
    start, end = int(bounds[0]), int(bounds[-1])
    if offsets is None:
        columns.check_one_event()
    elif 0 <= start and end <= count and end - start < count and (bounds[1:] >= bounds[:-1]).all():
        left_out = f"leave out {count - end + start} of the {count} particles"
        warn(f"the offsets go from {start} to {end}, and so {left_out}")
    columns.check_order()
    return particles


def from_padded(
    momenta: Any, mask: ArrayLike | None, names: Sequence[str] | None, first_event: int
) -> Particles:
    """From equally many rows for each event. Without a mask, a row of zeros is padding."""
    columns = Columns(momenta, names, ("events", "particles"))
    is_real = columns.is_filled() if mask is None else np.asarray(mask) != 0
    if is_real.shape != columns.shape:
        raise FastJetError(f"the mask has the shape {is_real.shape}, not {columns.shape}")
    is_real &= ~columns.is_masked()
    n_events, length = columns.shape
    bounds = np.arange(n_events + 1) * length
    particles = _from_columns(columns, bounds, first_event, is_real.ravel().view(np.uint8))
    columns.check_order(is_real)
    return particles


def widened(column: NDArray[Any]) -> Floats:
    """The column in double precision, without a copy if it is that already. Gaps become NaN."""
    if column.dtype.kind not in "fiu":
        raise TypeError(f"momenta must be real numbers, not {column.dtype}")
    return np.ma.filled(np.require(column, np.float64, "A"), np.nan)


def columns_of(values: Floats, names: Sequence[str]) -> dict[str, Floats]:
    """A column for each name, from values that come row by row."""
    return {name: values[position :: len(names)].copy() for position, name in enumerate(names)}


def with_safe_names(fields: dict[str, Any]) -> dict[str, Any]:
    """The mass-drop tagger's `y` becomes `y_split`, because a momentum takes `y` for its py."""
    names = list(fields)
    if "mu" not in names or names[names.index("mu") + 1 :][:1] != ["y"]:
        return fields
    return {"y_split" if name == "y" else name: values for name, values in fields.items()}


def numbered_from(first_event: int, positions: NDArray[Any]) -> Integers:
    """The numbers of the events at these positions."""
    if not 0 <= operator.index(first_event) < 2**62:
        raise FastJetError(f"first_event = {first_event} is invalid: it must be from 0 to 2**62")
    return np.asarray(positions + np.int64(first_event), np.int64)


def _from_columns(
    columns: Columns, offsets: NDArray[Any], first_event: int, mask: NDArray[np.uint8] | None
) -> Particles:
    values = [widened(column.reshape(-1)) for column in columns.values]
    numbers = numbered_from(first_event, np.arange(len(offsets) - 1))
    return Particles(
        columns.coordinates,
        values,
        offsets.astype(np.int64),
        numbers,
        mask,
        columns.fields,
        columns.flat,
    )
