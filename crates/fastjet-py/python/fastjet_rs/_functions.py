"""FastJet's free functions."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterable, MutableSequence, Sequence
from typing import Any

from ._native import VERSION, PseudoJet


def sorted_by_pt(data: Any) -> Any:
    """A list of `PseudoJet` by falling pt. As in `fastjet`, an array is sorted by RISING pt."""
    return _sorted(data, "pt", lambda jet: -jet.pt2())


def sorted_by_E(data: Any) -> Any:
    """A list of `PseudoJet` by falling energy. As in `fastjet`, an array is sorted by RISING E."""
    return _sorted(data, "E", lambda jet: -jet.E())


def sorted_by_rapidity(data: Any) -> Any:
    """A list of `PseudoJet` by rising rapidity. As in `fastjet`, an array is sorted by ETA."""
    return _sorted(data, "eta", PseudoJet.rap)


def sorted_by_pz(data: Any) -> Any:
    """A list of `PseudoJet`, or the innermost lists of an array, by rising pz."""
    return _sorted(data, "pz", PseudoJet.pz)


def _sorted(data: Any, quantity: str, key: Callable[[PseudoJet], float]) -> Any:
    if not hasattr(data, "layout"):
        return tuple(map(copy.copy, sorted(data, key=key)))
    import awkward as ak

    source = data
    if not hasattr(data, quantity):
        from vector.backends.awkward import behavior

        source = ak.with_name(data, "Momentum4D", behavior=behavior)
    return data[ak.argsort(getattr(source, quantity), axis=-1)]


def sort_indices(indices: MutableSequence[int], values: Sequence[float]) -> None:
    """Sorts `indices` in place, so that the values at them rise."""
    indices[:] = sorted(indices, key=values.__getitem__)


def PtYPhiM(pt: float, y: float, phi: float, m: float = 0.0) -> PseudoJet:
    """A `PseudoJet` from its transverse momentum, rapidity, azimuth and mass."""
    jet = PseudoJet()
    jet.reset_PtYPhiM(pt, y, phi, m)
    return jet


def join(*argv: PseudoJet | Iterable[PseudoJet]) -> PseudoJet:
    """The sum of some jets, or of one list of them, which remembers them as its `pieces`."""
    is_list = len(argv) == 1 and not isinstance(argv[0], PseudoJet)
    return PseudoJet._join(argv[0] if is_list else argv)


def dot_product(a: PseudoJet, b: PseudoJet) -> float:
    """The Minkowski product, with a positive sign for the energies."""
    return PseudoJet._dot(a, b)


def cos_theta(a: PseudoJet, b: PseudoJet) -> float:
    """The cosine of the angle between two momenta."""
    pairs = zip(PseudoJet._direction(a), PseudoJet._direction(b), strict=True)
    return max(-1.0, min(1.0, sum(of_a * of_b for of_a, of_b in pairs)))


def theta(a: PseudoJet, b: PseudoJet) -> float:
    """The angle between two momenta."""
    return math.acos(cos_theta(a, b))


def have_same_momentum(a: PseudoJet, b: PseudoJet) -> bool:
    """Whether all four components are equal."""
    return PseudoJet.four_mom(a) == PseudoJet.four_mom(b)


def fastjet_version_string() -> str:
    """The name and version of this library."""
    return f"fastjet for Rust {VERSION}"
