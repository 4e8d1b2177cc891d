"""What `structure_ptr()` of a jet gives: above all, what a tool has found."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ._history import Jets
from ._native import PseudoJet


def _finding(name: str, doc: str) -> Callable[[PseudoJetStructureBase], Any]:
    def read(self: PseudoJetStructureBase) -> Any:
        return self._findings[name]

    read.__doc__ = doc
    return read


class PseudoJetStructureBase:
    """How a jet came about. Ask the jet itself for its constituents, pieces and area."""

    _DESCRIPTION = "PseudoJet wrapping the structure (PseudoJet with an associated ClusterSequence)"

    def __init__(self, **findings: Any) -> None:
        self._findings = findings

    def description(self) -> str:
        """That in FastJet's words."""
        return self._DESCRIPTION


class ClusterSequenceStructure(PseudoJetStructureBase):
    """That of a jet from a cluster sequence."""

    _DESCRIPTION = "PseudoJet with an associated ClusterSequence"


class CompositeJetStructure(PseudoJetStructureBase):
    """That of a jet from `join`."""

    _DESCRIPTION = "Composite PseudoJet"


class FilterStructure(CompositeJetStructure):
    """That of a `Filter`'s result."""

    _DESCRIPTION = "Filtered PseudoJet"
    rejected = _finding("rejected", "The subjets that did not pass.")


class PrunerStructure(PseudoJetStructureBase):
    """That of a `Pruner`'s result."""

    _DESCRIPTION = "Pruned PseudoJet"
    Rcut = _finding("Rcut", "The angle beyond which a soft branch was cut off.")
    zcut = _finding("zcut", "The fraction of pt below which a branch is soft.")

    def rejected(self) -> Jets:
        """The branches that were cut off."""
        return self._jets(self._findings["rejected"])

    def extra_jets(self) -> Jets:
        """Any jets that the reclustering found besides the hardest."""
        return self._jets(self._findings["extra_jets"])

    def _jets(self, positions: Sequence[Sequence[int]]) -> Jets:
        jets: Jets = tuple(map(self._findings["jet_of"], positions))
        return jets


class MassDropTaggerStructure(PseudoJetStructureBase):
    """That of a `MassDropTagger`'s result."""

    mu = _finding("mu", "The mass of the heavier prong over that of the pair.")
    y = _finding("y", "The kt distance of the prongs over the squared mass of the pair.")


class CASubJetTaggerStructure(PseudoJetStructureBase):
    """That of a `CASubJetTagger`'s result."""

    scale_choice = _finding("scale_choice", "The constant of the distance that was maximised.")
    distance = _finding("distance", "Its value.")
    z = _finding("z", "The softer prong's fraction of the pt.")
    absolute_z = _finding("absolute_z", "Whether that is of the whole jet, not of the pair.")


class RestFrameNSubjettinessTaggerStructure(CompositeJetStructure):
    """That of a `RestFrameNSubjettinessTagger`'s result."""

    tau2 = _finding("tau2", "The 2-subjettiness in the jet's rest frame.")
    costhetas = _finding("costhetas", "The larger cosine of a subjet's angle to the boost.")


class TopTaggerBaseStructure(PseudoJetStructureBase):
    """That of a top tagger's result."""

    W = _finding("W", "The W candidate.")
    non_W = _finding("non_W", "The rest of the top candidate.")


class JHTopTaggerStructure(CompositeJetStructure, TopTaggerBaseStructure):
    """That of a `JHTopTagger`'s result."""

    cos_theta_W = _finding("cos_theta_W", "The cosine of the W's helicity angle.")

    def W1(self) -> PseudoJet:
        """The harder piece of the W."""
        return max(PseudoJet.pieces(self.W()), key=PseudoJet.pt2)

    def W2(self) -> PseudoJet:
        """The softer piece of the W."""
        return min(PseudoJet.pieces(self.W()), key=PseudoJet.pt2)
