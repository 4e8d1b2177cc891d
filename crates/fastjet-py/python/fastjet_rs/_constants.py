"""FastJet's constants, under its names and with its values."""

from . import _enums

# The release of FastJet whose interface this is. The package's own is `__version__`.
FASTJET_PACKAGE_NAME = "FastJet"
FASTJET_VERSION = FASTJET_PACKAGE_VERSION = "3.5.2"
FASTJET_VERSION_MAJOR, FASTJET_VERSION_MINOR, FASTJET_VERSION_PATCHLEVEL = 3, 5, 2
FASTJET_VERSION_NUMBER = 30502

kt_algorithm = _enums.JetAlgorithm.kt
cambridge_algorithm = cambridge_aachen_algorithm = aachen_algorithm = _enums.JetAlgorithm.ca
antikt_algorithm = _enums.JetAlgorithm.antikt
genkt_algorithm = _enums.JetAlgorithm.genkt
ee_kt_algorithm = _enums.JetAlgorithm.eekt
ee_genkt_algorithm = _enums.JetAlgorithm.eegenkt
plugin_algorithm = _enums.JetAlgorithm.plugin
cambridge_for_passive_algorithm = 11
genkt_for_passive_algorithm = 13
undefined_jet_algorithm = 999

E_scheme = _enums.Scheme.E
pt_scheme = _enums.Scheme.pt
pt2_scheme = _enums.Scheme.pt2
Et_scheme = _enums.Scheme.Et
Et2_scheme = _enums.Scheme.Et2
BIpt_scheme = _enums.Scheme.BIpt
BIpt2_scheme = _enums.Scheme.BIpt2
WTA_pt_scheme = _enums.Scheme.WTA_pt
WTA_modp_scheme = _enums.Scheme.WTA_modp
external_scheme = _enums.Scheme.external

Best = _enums.Strategy.Best
N2Plain = _enums.Strategy.N2Plain
N2Tiled = _enums.Strategy.N2Tiled
N2MinHeapTiled = _enums.Strategy.N2MinHeapTiled
NlnN = _enums.Strategy.NlnN
NlnNCam = _enums.Strategy.NlnNCam
# These run as Best.
N2MHTLazy9AntiKtSeparateGhosts = -10
N2MHTLazy9 = -7
N2MHTLazy25 = -6
N2MHTLazy9Alt = -5
N2PoorTiled = -2
N3Dumb = 0
NlnN3pi = 3
NlnN4pi = 4
NlnNCam2pi2R = 13
NlnNCam4pi = 14
BestFJ30 = 21
N2PlainEEAccurate = 31
plugin_strategy = 999

invalid_area = -1
active_area = 0
active_area_explicit_ghosts = 1
one_ghost_passive_area = 10
passive_area = 11
voronoi_area = 20

def_ghost_maxrap = 6.0
def_repeat = 1
def_ghost_area = 0.01
def_grid_scatter = 1.0
def_pt_scatter = 0.1
def_mean_ghost_pt = 1e-100

MaxRap = 1e5
pseudojet_invalid_phi = -100.0
pseudojet_invalid_rap = -1e200

pi = 3.141592653589793
twopi = 2 * pi
pisq = 9.869604401089358
ln2 = 0.6931471805599453
eulergamma = 0.5772156649015329
zeta2 = 1.6449340668482264
zeta3 = 1.2020569031595942
