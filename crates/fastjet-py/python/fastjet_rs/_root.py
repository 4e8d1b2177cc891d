"""The particles in a ROOT file's TTree or RNTuple, through uproot."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import awkward as ak

from . import _native
from ._collection import library
from ._errors import FastJetError, warn

_EDM4HEP = {"px": "momentum.x", "py": "momentum.y", "pz": "momentum.z"}
_NANOAOD = {"pt": "pt", "eta": "eta", "phi": "phi", "mass": "mass"}


@dataclass(frozen=True)
class _Known:
    """A collection of particles in a common layout."""

    name: str
    # The member for each quantity of the momentum.
    momentum: dict[str, str]
    # For a generator's record, the member that is 1 in the final state.
    status: str | None = None
    caveat: str | None = None


# In order of preference: what was reconstructed, then what was generated.
_KNOWN = [
    *(
        _Known(name, _EDM4HEP | {"E": "energy"})
        for name in ["ReconstructedParticles", "PandoraPFOs"]
    ),
    *(
        _Known(name, _EDM4HEP | {"mass": "mass"}, "generatorStatus")
        for name in ["MCParticles", "MCParticle", "Particle"]
    ),
    _Known("PFCands", _NANOAOD),
    _Known("PFCand", _NANOAOD),
    _Known("GenCands", _NANOAOD),
    _Known("GenPart", _NANOAOD, "status", "NanoAOD keeps only some of the generated particles"),
]


class Tree:
    """The branches of a tree, as `Arrays`."""

    def __init__(self, path: str, tree: Any, columns: str | None) -> None:
        self.path, self.tree, self._keys = path, tree, tree.keys()
        self.titles = [key.rpartition("/")[2] for key in self._keys]
        self._status: int | None = None
        known = None if columns else self._known_columns()
        try:
            self.coordinates = _native.Coordinates(self.titles, _spec(known) or columns)
        except FastJetError as error:
            example = "columns='pt=PF_pt,eta=PF_eta,phi=PF_phi,mass=PF_mass'"
            raise FastJetError(f"{error}: name the branches, as in {example}") from None
        # What to call the parts of the momentum, and the `columns` that find just them again.
        self.momentum_names = list(known or (self.titles[at] for at in self.coordinates.positions))
        own = {name.lower() for name in self.momentum_names}
        items = (columns or "").split("," if "," in (columns or "") else " ")
        items = [item for item in items if item.rpartition("=")[2].strip().lower() in own]
        self.momentum_columns = ",".join(items) or None

    def __len__(self) -> int:
        return int(self.tree.num_entries)

    def branch(self, position: int) -> Any:
        return self.tree[self._keys[position]]

    def read(self, position: int, span: range) -> ak.Array:
        return self.branch(position).array(entry_start=span.start, entry_stop=span.stop)

    def is_particle(self, span: range, momentum: Sequence[ak.Array]) -> ak.Array | None:
        return None if self._status is None else self.read(self._status, span) == 1

    def _known_columns(self) -> dict[str, str] | None:
        """The title for each quantity, if the tree has a collection that we know."""
        for known in _KNOWN:
            for prefix in (f"{known.name}.", f"{known.name}_"):
                found = {name: prefix + member for name, member in known.momentum.items()}
                status = [prefix + known.status] if known.status else []
                if set(self.titles) >= {*found.values(), *status}:
                    self._status = self.titles.index(status[0]) if status else None
                    if known.caveat:
                        warn(f"{self.path}: {known.name} is read, but {known.caveat}")
                    return found
        return None


def _spec(columns: dict[str, str] | None) -> str:
    return ",".join(f"{quantity}={title}" for quantity, title in (columns or {}).items())


@contextlib.contextmanager
def open_tree(path: str, name: str | None, columns: str | None) -> Iterator[Tree]:
    """Without a name, the only tree, or the one that EDM4hep and NanoAOD keep the events in."""
    with library("uproot", "ROOT").open({path: None}, array_cache=None) as directory:
        trees = directory.keys(filter_classname=["TTree", "ROOT::RNTuple"], cycle=False)
        choices = [name] if name else trees if len(trees) == 1 else ["events", "Events"]
        found = [choice for choice in choices if choice in trees]
        if len(found) != 1:
            raise FastJetError(f"name the tree to read: the file has {', '.join(trees) or 'none'}")
        yield Tree(path, directory[found[0]], columns)
