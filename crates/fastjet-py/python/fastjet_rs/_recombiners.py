"""How two jets are merged into one."""

from __future__ import annotations

from typing import Any

from . import _native
from ._native import PseudoJet


class Recombiner:
    """One of the built-in schemes, as `JetDefinition.recombiner()` gives it."""

    def __init__(self, definition: _native.Definition) -> None:
        self._definition = definition

    def description(self) -> str:
        """The recombiner in FastJet's words."""
        return self._definition.scheme_description

    def _is_plain_sum(self) -> bool:
        return self._definition.scheme == "E"

    def preprocess(self, pa: PseudoJet) -> None:
        """Prepares a particle, in place."""
        pa.reset_momentum(self._definition.preprocess(pa))

    def recombine(self, pa: PseudoJet, pb: PseudoJet, pab: PseudoJet) -> None:
        """Overwrites `pab` with the merger of the other two."""
        pab.reset(self._definition.recombine(pa, pb))


class RecombinerPython(Recombiner):
    """A recombiner from any object with the methods `preprocess(pa)`, which may change a particle
    in place, and `recombine(pa, pb)`, which returns the merged `PseudoJet`.

    Both may read and set user indices and attached objects. `str` of the object describes it.
    """

    __module__ = "fastjet_rs"

    def __init__(self, py_class: Any) -> None:
        for method in ("preprocess", "recombine"):
            if not callable(getattr(py_class, method, None)):
                raise TypeError(f"a recombiner needs a method {method}, which {py_class!r} lacks")
        self._object = py_class

    def description(self) -> str:
        return f"User-defined recombiner based on python recombiner {self._object}"

    def preprocess(self, pa: PseudoJet) -> None:
        self._object.preprocess(pa)

    def recombine(self, pa: PseudoJet, pb: PseudoJet, pab: PseudoJet) -> None:
        merged = self._object.recombine(pa, pb)
        if not isinstance(merged, PseudoJet):
            raise TypeError(f"recombine must return a PseudoJet, not {type(merged).__name__}")
        pab.reset(merged)

    def _is_plain_sum(self) -> bool:
        return False

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RecombinerPython) and self._object is other._object

    def __hash__(self) -> int:
        return id(self._object)
