"""The area definitions of the classic interface."""

from __future__ import annotations

import copy
import operator
import threading
from collections.abc import Callable, MutableSequence, Sequence
from typing import Any, TypeVar

from . import _constants, _native
from ._arguments import flag
from ._errors import FastJetError, warn
from ._native import PseudoJet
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

Seed = tuple[int, int]
_History = TypeVar("_History", bound=_native.History)


class _GhostStream(threading.local):
    """FastJet's generator, which goes on from one clustering to the next. Each thread has one."""

    state: Seed = (12345, 67890)


_stream = _GhostStream()


def _checked(seed: Sequence[int]) -> Seed:
    if len(seed) != 2 or not all(0 < operator.index(number) < 2**31 for number in seed):
        raise FastJetError(f"a seed is two whole numbers from 1 to 2**31 - 1, not {seed!r}")
    return int(seed[0]), int(seed[1])


def _handed_over(seed: Seed | None, target: MutableSequence[int] | None) -> list[int]:
    """FastJet fills its argument. Returning the seed as well spares Python that."""
    if target is not None:
        target[:] = seed or ()
    return list(seed or ())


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

    Ghosts are drawn from one generator for each thread, unless the seed is fixed.
    """

    __module__ = "fastjet_rs"
    _fixed_seed: Seed | None = None
    _last_seed: Seed | None = None
    _checkpoint: Seed | None = None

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

    def fj2_placement(self) -> bool:
        """Whether the ghosts are placed as in FastJet 2."""
        return self._keys.get("placement") == "fastjet2"

    def set_fj2_placement(self, val: bool) -> None:
        """Chooses that."""
        self._keys = {**self._keys, "placement": "fastjet2" if flag("val", val) else "fastjet3"}

    def nrap(self) -> int:
        """The number of rows of ghosts on each side of the middle."""
        return self._parsed("active").ghosts[2][0] // 2

    def nphi(self) -> int:
        """The number of ghosts in a row."""
        return self._parsed("active").ghosts[2][1]

    def n_ghosts(self) -> int:
        """The number of places on the grid."""
        rows, columns = self._parsed("active").ghosts[2]
        return rows * columns

    def add_ghosts(self, event: MutableSequence[PseudoJet]) -> None:
        """Appends one set of ghosts to a list."""
        area = AreaDefinition(_constants.active_area_explicit_ghosts, self)
        area.ghost_spec().set_repeat(1)
        history = area._cluster(
            lambda it: _native.History((), _native.Definition("antikt"), None, it)
        )
        self._last_seed = area.ghost_spec()._last_seed
        ghosts = history._jets(("all", 0))[: int(history._number(("n_particles", 0)))]
        event.extend(PseudoJet(*ghost.four_mom()) for ghost in ghosts)

    def get_random_status(self, iseed: MutableSequence[int] | None = None) -> list[int]:
        """The two numbers that are the generator's state. They also overwrite any list given."""
        return _handed_over(_stream.state, iseed)

    def set_random_status(self, iseed: Sequence[int]) -> None:
        """Puts this thread's generator into that state."""
        _stream.state = _checked(iseed)

    def checkpoint_random(self) -> None:
        """Remembers the generator's state."""
        self._checkpoint = _stream.state

    def restore_checkpoint_random(self) -> None:
        """Returns to it."""
        if self._checkpoint is None:
            raise FastJetError("there is no checkpoint: call checkpoint_random first")
        _stream.state = self._checkpoint

    def with_fixed_seed(self, iseed: Sequence[int]) -> GhostedAreaSpec:
        """A copy whose ghosts always start from this state, and leave the generator alone."""
        fixed = copy.copy(self)
        fixed._fixed_seed = _checked(iseed) if len(iseed) else None
        return fixed

    def get_fixed_seed(self, iseed: MutableSequence[int] | None = None) -> list[int]:
        """That state, or an empty list."""
        return _handed_over(self._fixed_seed, iseed)

    def get_last_seed(self, iseed: MutableSequence[int] | None = None) -> list[int]:
        """The state from which its last ghosts were drawn. Ask a sequence's `area_def()`."""
        return _handed_over(self._last_seed, iseed)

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

    __str__ = description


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
        is_voronoi = self._type == _constants.voronoi_area
        wrong = GhostedAreaSpec if is_voronoi else VoronoiAreaSpec
        types = {part for part in parts if not isinstance(part, GhostedAreaSpec | VoronoiAreaSpec)}
        if types - {self._type} or any(isinstance(part, wrong) for part in parts):
            warn("only the Voronoi area takes a VoronoiAreaSpec, and it takes no ghosts")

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

    def with_fixed_seed(self, iseed: Sequence[int]) -> AreaDefinition:
        """A copy whose ghosts always start from this state of the generator."""
        fixed = copy.copy(self)
        fixed._ghosts = self._ghosts.with_fixed_seed(iseed)
        return fixed

    def __copy__(self) -> AreaDefinition:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _ghosts=copy.copy(self._ghosts))
        return twin

    def _cluster(self, cluster: Callable[[_native.Area], _History]) -> _History:
        """Has an event clustered with the next ghosts."""
        ghosts = self._ghosts
        ghosts._last_seed = ghosts._fixed_seed or _stream.state
        history = cluster(self._parsed(ghosts._last_seed))
        if ghosts._fixed_seed is None:
            _stream.state = history._random_state() or _stream.state
        return history

    def _parsed(self, random_state: Seed) -> _native.Area:
        if self._type == _constants.voronoi_area:
            return _native.Area(f"voronoi,rfact={self._voronoi.effective_Rfact()}")
        seed = ":".join(map(str, random_state))
        return self._ghosts._parsed(_NAMES[self._type], f",rng=fastjet,seed={seed}")
