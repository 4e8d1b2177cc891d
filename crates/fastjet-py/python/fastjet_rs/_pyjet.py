"""The names under which `fastjet` keeps its array interface, for scripts that import those."""

from ._sequence import ClusterSequence

AwkwardClusterSequence = DaskAwkwardClusterSequence = ClusterSequence
