"""The area definitions of the classic interface."""

from __future__ import annotations

import copy
from collections.abc import Callable
from typing import Any

from . import _constants, _native
from ._errors import FastJetError
from ._selectors import Selector

_NAMES = {
    _constants.active_area: "active",
    _constants.active_area_explicit_ghosts: "explicit",
    _constants.one_ghost_passive_area: "one-ghost",
    _constants.passive_area: "passive",
}
# In the order of the constructor, and under the keys that they have in text.
_GHOST_DEFAULTS: dict[str, Any] = {
    "repeat": _constants.def_repeat,
    "ghost_area": _constants.def_ghost_area,
    "grid_scatter": _constants.def_grid_scatter,
    "pt_scatter": _constants.def_pt_scatter,
    "mean_pt": _constants.def_mean_ghost_pt,
}


def _accessors(
    key: str,
) -> tuple[Callable[[GhostedAreaSpec], float], Callable[[GhostedAreaSpec, float], None]]:
    def read(self: GhostedAreaSpec) -> Any:
        """One of the settings."""
        return self._keys[key]

    def write(self: GhostedAreaSpec, value: float) -> None:
        """Changes one of the settings."""
        self._keys = {**self._keys, key: value}

    return read, write


class GhostedAreaSpec:
    """How to scatter ghosts.

    First comes the region: the largest |rapidity| (6), or two rapidities as floats, or a
    `Selector`. Then come the repeat count (1), the area of a ghost (0.01), the scatter on the grid
    (1), the scatter in pt (0.1) and the mean pt (1e-100).
    """

    __module__ = "fastjet_rs"

    def __init__(
        self, region: float | Selector = _constants.def_ghost_maxrap, *settings: float
    ) -> None:
        self._region = copy.copy(region) if isinstance(region, Selector) else None
        self._keys: dict[str, Any] = {"maxrap": _constants.def_ghost_maxrap}
        if settings and self._region is None and not hasattr(settings[0], "__index__"):
            self._keys = {"minrap": region, "maxrap": settings[0]}
            settings = settings[1:]
        elif self._region is None:
            self._keys = {"maxrap": region}
        if len(settings) > len(_GHOST_DEFAULTS):
            raise TypeError(f"after the region come at most {', '.join(_GHOST_DEFAULTS)}")
        self._keys |= _GHOST_DEFAULTS | dict(zip(_GHOST_DEFAULTS, settings, strict=False))
        self._parsed("active")

    ghost_maxrap, set_ghost_maxrap = _accessors("maxrap")
    ghost_rapmax = ghost_maxeta = ghost_etamax = ghost_maxrap
    set_ghost_rapmax = set_ghost_maxeta = set_ghost_etamax = set_ghost_maxrap
    repeat, set_repeat = _accessors("repeat")
    ghost_area, set_ghost_area = _accessors("ghost_area")
    grid_scatter, set_grid_scatter = _accessors("grid_scatter")
    pt_scatter, set_pt_scatter = kt_scatter, set_kt_scatter = _accessors("pt_scatter")
    mean_ghost_pt, set_mean_ghost_pt = mean_ghost_kt, set_mean_ghost_kt = _accessors("mean_pt")

    def actual_ghost_area(self) -> float:
        """The area of a ghost, once it is adjusted to tile the region."""
        return self._parsed("active").ghosts[1]

    def description(self) -> str:
        """The ghosts in FastJet's words."""
        return self._parsed("active").ghosts[0]

    __str__ = description

    def _parsed(self, name: str, more_keys: str = "") -> _native.Area:
        region = self._region._range() if self._region else None
        keys = "".join(f",{key}={value}" for key, value in self._keys.items())
        return _native.Area(name + keys + more_keys, region)


class VoronoiAreaSpec:
    """Voronoi cells, each cut to a disc of `effective_Rfact` times the jet radius."""

    __module__ = "fastjet_rs"

    def __init__(self, effective_Rfact: float = 1.0) -> None:
        self._factor = float(effective_Rfact)

    def effective_Rfact(self) -> float:
        """The radius of the discs, relative to the jet radius."""
        return self._factor

    def description(self) -> str:
        """The area in FastJet's words."""
        return AreaDefinition(self).description()


class AreaDefinition:
    """A type of area and a `GhostedAreaSpec`, in either order, or a `VoronoiAreaSpec`.

    The default is the active area with default ghosts.

    >>> AreaDefinition(passive_area, GhostedAreaSpec(4.5)).ghost_spec().ghost_maxrap()
    4.5
    """

    __module__ = "fastjet_rs"

    def __init__(self, *parts: int | GhostedAreaSpec | VoronoiAreaSpec) -> None:
        self._type = _constants.active_area
        self._ghosts, self._voronoi = GhostedAreaSpec(), VoronoiAreaSpec()
        for part in parts:
            if isinstance(part, GhostedAreaSpec):
                self._ghosts = copy.copy(part)
            elif isinstance(part, VoronoiAreaSpec):
                self._type, self._voronoi = _constants.voronoi_area, part
            elif part in (*_NAMES, _constants.voronoi_area):
                self._type = part
            else:
                raise FastJetError(f"{part!r} is neither a type of area nor its specification")

    def area_type(self) -> int:
        """The constant for the type of area."""
        return self._type

    def ghost_spec(self) -> GhostedAreaSpec:
        """The ghosts."""
        return self._ghosts

    def voronoi_spec(self) -> VoronoiAreaSpec:
        """The discs of a Voronoi area."""
        return self._voronoi

    def description(self) -> str:
        """The definition in FastJet's words."""
        return self._parsed((1, 1)).description

    __str__ = description

    def _parsed(self, random_state: tuple[int, int]) -> _native.Area:
        if self._type == _constants.voronoi_area:
            return _native.Area(f"voronoi,rfact={self._voronoi.effective_Rfact()}")
        seed = ":".join(map(str, random_state))
        return self._ghosts._parsed(_NAMES[self._type], f",rng=fastjet,seed={seed}")
