"""Finding the momenta in a NumPy array, or in columns that have names."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import in_order
from ._errors import FastJetError, warn

CARTESIAN = ("px", "py", "pz", "E")
# What the readers take for these two, in lower case and without underscores.
KINDS = {"pdg_id": ("pdgid", "pdg", "pid"), "charge": ("charge",)}
_EVENT_TITLE = re.compile("event|evt|entry|collision|^i?ev$", re.IGNORECASE)
_SAMPLE_ROWS = 1000


class Columns:
    """The columns that give the momenta, each with an entry for every particle.

    Columns that have titles, as in a DataFrame, a dict or a structured array, are found by them.
    Others are what `names` says, or else px, py, pz and E.
    """

    def __init__(self, data: Any, names: Sequence[str] | None, axes: tuple[str, ...]) -> None:
        if isinstance(names, str):
            names = names.split(",")
        elif names is not None:
            names = in_order("names", names, '("pt", "eta", "phi", "mass")')
        self._source, self._data, self._titles = data, data, _titles(data)
        found = self._names_among_titles(names)
        self._is_guess = found is None and names is None
        names = found or (CARTESIAN if names is None else names)
        self.coordinates = _native.Coordinates(list(names))
        # All columns, which can hold particle data too.
        self.fields = list(self._titles if found else names)
        self._is_titled = bool(found)
        if found:
            self._all = [_array(self._data[names[at]]) for at in self.coordinates.positions]
            self.values = self._all
        else:
            self._all = self._by_position(len(names), axes)
            self.values = [self._all[at] for at in self.coordinates.positions]
        shapes = [column.shape for column in self._all]
        if len(set(shapes)) > 1 or len(shapes[0]) != len(axes):
            raise FastJetError(f"the columns have the shapes {shapes}, not ({', '.join(axes)})")
        self.shape = shapes[0]

    def flat(self, field: str) -> NDArray[Any]:
        """One of the `fields`, with a row for each particle."""
        column = (
            _array(self._source[field]) if self._is_titled else self._all[self.fields.index(field)]
        )
        if column.shape != self.shape:
            raise FastJetError(f"'{field}' has the shape {column.shape}, not {self.shape}")
        return column.reshape(-1)

    def is_filled(self) -> NDArray[np.bool_]:
        """Which particles are not all zeros."""
        return np.asarray(np.logical_or.reduce([np.asarray(it) != 0 for it in self._all]))

    def is_masked(self) -> NDArray[np.bool_]:
        """Which particles a masked array hides."""
        return np.asarray(np.logical_and.reduce(list(map(np.ma.getmaskarray, self._all))))

    def check_one_event(self) -> None:
        """Warns if the table seems to hold several."""
        levels = getattr(getattr(self._data, "index", None), "names", ())
        columns = {title: self._data[title] for title in self._titles if _EVENT_TITLE.search(title)}
        for level in levels:
            if _EVENT_TITLE.search(str(level)) and level != "subentry":
                columns[level] = self._data.index.get_level_values(level)
        for title, column in columns.items():
            if len(np.unique(np.asarray(column))) > 1:
                warn(f"all rows are one event, although '{title}' varies: give offsets")

    def check_order(
        self, is_real: NDArray[np.bool_] | None = None, argument: str = "names"
    ) -> None:
        """Warns, as the program does, if px, py, pz and E cannot be what the columns hold."""
        if not self._is_guess:
            return
        rows = slice(_SAMPLE_ROWS) if is_real is None else np.flatnonzero(is_real)[:_SAMPLE_ROWS]
        px, py, pz, energy = (np.asarray(it).flat[rows].astype(np.float64) for it in self.values)
        # The margin allows for numbers with few digits.
        if 2 * np.count_nonzero(energy < 0.98 * np.hypot(np.hypot(px, py), pz)) > len(energy):
            warn(
                "read as px, py, pz, E, most particles have E < |p|: if the columns are others, "
                f"such as E, px, py, pz or pt, eta, phi, mass, give their {argument}="
            )

    def _names_among_titles(self, names: Sequence[str] | None) -> Sequence[str] | None:
        """None if the columns must be taken by position."""
        if not self._titles:
            return None
        if names is not None:
            return names if set(names) <= set(self._titles) else None
        if all(hasattr(type(self._data), name) for name in CARTESIAN):
            # An array of `vector` keeps its components under other titles, and converts them.
            self._data = {name: getattr(self._data, name) for name in CARTESIAN}
            return CARTESIAN
        try:
            if len(_native.Coordinates(self._titles).positions) < len(CARTESIAN):
                warn("there is no column for the mass or the energy: particles are massless")
        except FastJetError as error:
            titles = ", ".join(self._titles)
            if len(self._titles) != len(CARTESIAN):
                raise FastJetError(f"{error}: the columns are {titles}") from None
            warn(
                f"the columns {titles} are read as px, py, pz, E: give names= to say what they are"
            )
            return None
        return self._titles

    def _by_position(self, width: int, axes: tuple[str, ...]) -> list[NDArray[Any]]:
        if self._titles:
            if len(self._titles) != width:
                raise FastJetError(f"give a name for each of {', '.join(self._titles)}, in order")
            return [_array(self._data[title]) for title in self._titles]
        array = _array(self._data)
        if array.shape[len(axes) :] != (width,):
            wanted = ", ".join([*axes, str(width)])
            raise FastJetError(f"the momenta have the shape {array.shape}, not ({wanted})")
        return [array[..., position] for position in range(width)]


def find_field(fields: Iterable[str], name: str) -> str | None:
    """The field that stands for a column: by its very name, or else in any case or after a prefix."""
    fields = list(fields)
    if name in fields:
        return name
    spellings = KINDS.get(name, (_plain(name),))
    for is_match in (
        lambda field: _plain(field) in spellings,
        lambda field: any(
            _plain(field[it.end() :]) in spellings for it in re.finditer("[_.]", field)
        ),
    ):
        found = list(filter(is_match, fields))
        if len(found) > 1:
            raise FastJetError(f"{name} could be any of the fields {', '.join(found)}: rename one")
        if found:
            return found[0]
    return None


def _titles(data: Any) -> list[str]:
    """Those of a mapping, or of a table of NumPy, Awkward, Arrow, pandas or Polars."""
    titles = (
        data if isinstance(data, Mapping) else getattr(getattr(data, "dtype", 0), "names", None)
    )
    for attribute in ("column_names", "columns", "fields"):
        titles = getattr(data, attribute, None) if titles is None else titles
    return [title for title in ([] if titles is None else titles) if isinstance(title, str)]


def _array(values: Any) -> NDArray[Any]:
    return values if np.ma.isMaskedArray(values) else np.asarray(values)


def _plain(name: str) -> str:
    return name.replace("_", "").lower()
