"""FastJet's free functions."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterable, MutableSequence, Sequence
from typing import Any

from ._native import VERSION, PseudoJet
from ._recombiners import Recombiner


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


def join(*argv: PseudoJet | Iterable[PseudoJet] | Recombiner) -> PseudoJet:
    """The sum of some jets, or of one list of them, which remembers them as its `pieces`.

    A recombiner after them replaces the sum.
    """
    recombiner = argv[-1] if argv and isinstance(argv[-1], Recombiner) else None
    jets = argv[:-1] if recombiner else argv
    joined = PseudoJet._join(
        jets[0] if len(jets) == 1 and not isinstance(jets[0], PseudoJet) else jets
    )
    if recombiner and not recombiner._is_plain_sum() and (pieces := joined.pieces()):
        merged = pieces[0]
        for piece in pieces[1:]:
            recombiner.recombine(PseudoJet(merged), piece, merged)
        joined.reset_momentum(merged)
        if len(pieces) > 1:
            joined.set_user_index(merged.user_index())
            if merged.has_user_info():
                joined.set_python_info(merged.python_info())
    return joined


class vectorPJ(list[PseudoJet]):
    """A list of `PseudoJet` that also has the methods of a C++ vector."""

    __module__ = "fastjet_rs"

    def push_back(self, x: PseudoJet) -> None:
        """Appends a copy."""
        self.append(PseudoJet(x))

    def pop_back(self) -> None:
        """Removes the last."""
        self.pop()

    def size(self) -> int:
        """The length."""
        return len(self)

    def empty(self) -> bool:
        """Whether that is 0."""
        return not self

    def front(self) -> PseudoJet:
        """The first."""
        return self[0]

    def back(self) -> PseudoJet:
        """The last."""
        return self[-1]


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
