"""Jet finding for particle physics: FastJet's jets, many times faster.

After `import fastjet_rs as fastjet`, a script written for the package `fastjet` runs as it is:
`ClusterSequence` takes an Awkward array or a list of `PseudoJet`.

Beyond that, a `JetFinder` goes from Awkward or NumPy arrays to jets with areas, subtraction,
grooming and observables. `read` and `iterate` read event files, `show` draws an event, and
`fastjet_rs.dask` clusters files on many machines.
"""

from . import _native
from ._areas import AreaDefinition as AreaDefinition
from ._areas import GhostedAreaSpec as GhostedAreaSpec
from ._areas import VoronoiAreaSpec as VoronoiAreaSpec
from ._background import BackgroundEstimatorBase as BackgroundEstimatorBase
from ._background import GridMedianBackgroundEstimator as GridMedianBackgroundEstimator
from ._background import JetMedianBackgroundEstimator as JetMedianBackgroundEstimator
from ._background import Subtractor as Subtractor
from ._classic import ClusterSequenceArea as ClusterSequenceArea
from ._classic import EventSequence as EventSequence
from ._constants import *
from ._cuts import *
from ._definition import JetDefinition as JetDefinition
from ._definition import JetDefinition0Param as JetDefinition0Param
from ._definition import JetDefinition1Param as JetDefinition1Param
from ._definition import JetDefinition2Param as JetDefinition2Param
from ._errors import FastJetError as FastJetError
from ._files import iterate as iterate
from ._files import read as read
from ._finder import FlatJets as FlatJets
from ._finder import JetFinder as JetFinder
from ._functions import PtYPhiM as PtYPhiM
from ._functions import cos_theta as cos_theta
from ._functions import dot_product as dot_product
from ._functions import fastjet_version_string as fastjet_version_string
from ._functions import have_same_momentum as have_same_momentum
from ._functions import join as join
from ._functions import sort_indices as sort_indices
from ._functions import sorted_by_E as sorted_by_E
from ._functions import sorted_by_pt as sorted_by_pt
from ._functions import sorted_by_pz as sorted_by_pz
from ._functions import sorted_by_rapidity as sorted_by_rapidity
from ._functions import theta as theta
from ._native import PseudoJet as PseudoJet
from ._picture import Picture as Picture
from ._picture import show as show
from ._selectors import Selector as Selector
from ._sequence import ClusterSequence as ClusterSequence
from ._tools import Filter as Filter
from ._tools import Groomer as Groomer
from ._tools import MassDropTagger as MassDropTagger
from ._tools import Pruner as Pruner
from ._tools import Transformer as Transformer

__version__ = _native.VERSION
