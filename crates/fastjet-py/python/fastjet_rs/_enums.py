"""The types of the constants, which tell a scheme from a strategy with the same value."""

from enum import IntEnum


class JetAlgorithm(IntEnum):
    """The algorithms that have a constant. Each is named as in a definition's text."""

    kt = 0
    ca = 1
    antikt = 2
    genkt = 3
    eekt = 50
    eegenkt = 53
    plugin = 99


class Scheme(IntEnum):
    """The recombination schemes that have a constant."""

    E = 0
    pt = 1
    pt2 = 2
    Et = 3
    Et2 = 4
    BIpt = 5
    BIpt2 = 6
    WTA_pt = 7
    WTA_modp = 8
    external = 99


class Strategy(IntEnum):
    """The strategies that exist here. All give the same jets."""

    N2MinHeapTiled = -4
    N2Tiled = -3
    N2Plain = -1
    Best = 1
    NlnN = 2
    NlnNCam = 12
