"""Tiles on the plane of rapidity and azimuth."""

from __future__ import annotations

import copy
import math
from abc import ABC, abstractmethod
from typing import Any

from ._functions import PtYPhiM
from ._native import Grid, PseudoJet
from ._selectors import Selector


class TilingBase(ABC):
    """Numbered tiles, of which some may be left out."""

    @abstractmethod
    def tile_index(self, p: PseudoJet) -> int:
        """The tile that holds a particle, or -1."""

    @abstractmethod
    def n_tiles(self) -> int:
        """The number of tiles."""

    @abstractmethod
    def mean_tile_area(self) -> float:
        """Their mean area."""

    @abstractmethod
    def description(self) -> str:
        """The tiles in FastJet's words."""

    def tile_is_good(self, itile: int) -> bool:
        """Whether a tile is used."""
        return True

    def n_good_tiles(self) -> int:
        """The number of tiles that are used."""
        return sum(map(self.tile_is_good, range(self.n_tiles())))

    def all_tiles_good(self) -> bool:
        """Whether all are."""
        return self.n_good_tiles() == self.n_tiles()

    def tile_area(self, itile: int) -> float:
        """The area of a tile."""
        return self.mean_tile_area()

    def all_tiles_equal_area(self) -> bool:
        """Whether all have the same."""
        return True

    def is_initialised(self) -> bool:
        """Always true."""
        return True

    is_initialized = is_initialised


class RectangularGrid(TilingBase):
    """Equal tiles: `(rapmax, size)`, or `(rapmin, rapmax, drap, dphi)`, or another grid.

    After the four numbers can come a selector, which the centre of a tile must pass.
    """

    __module__ = "fastjet_rs"

    def __init__(self, *layout: Any) -> None:
        if len(layout) == 1 and isinstance(layout[0], RectangularGrid):
            layout = layout[0]._layout
        elif len(layout) == 2:
            layout = -layout[0], layout[0], layout[1], layout[1]
        if len(layout) not in (4, 5):
            raise TypeError("a grid takes rapmax and a size, or rapmin, rapmax, drap and dphi")
        self._layout: tuple[Any, ...] = tuple(map(copy.copy, layout))
        self._selector: Selector | None = self._layout[4] if layout[4:] else None
        self._grid = Grid(layout[:4], self._selector._range() if self._selector else None)

    def rapmin(self) -> float:
        """The lower edge."""
        return float(self._layout[0])

    def rapmax(self) -> float:
        """The upper edge."""
        return float(self._layout[1])

    def drap(self) -> float:
        """The height of a tile."""
        return self._grid.tile_size()[0]

    def dphi(self) -> float:
        """The width of a tile."""
        return self._grid.tile_size()[1]

    def n_tiles(self) -> int:
        return self._grid.n_tiles()

    def mean_tile_area(self) -> float:
        return self.drap() * self.dphi()

    def tile_index(self, p: PseudoJet) -> int:
        index = self._grid.tile_of(p)
        return -1 if index is None else index

    def tile_is_good(self, itile: int) -> bool:
        row, column = divmod(itile, round(math.tau / self.dphi()))
        centre = PtYPhiM(1, self.rapmin() + (row + 0.5) * self.drap(), (column + 0.5) * self.dphi())
        return self._selector is None or self._selector(centre)

    def description(self) -> str:
        return self._grid.description().partition(" with ")[2]
