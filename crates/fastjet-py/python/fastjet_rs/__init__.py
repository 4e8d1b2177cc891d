"""Jet finding for particle physics: FastJet's jets, many times faster.

After `import fastjet_rs as fastjet`, a script written for the package `fastjet` runs as it is:
`ClusterSequence` takes an Awkward array or a list of `PseudoJet`.

Beyond that, a `JetFinder` goes from Awkward or NumPy arrays to jets with areas, subtraction,
grooming and observables, and an `Analysis` to several kinds of jet at once. `measure`, `match` and
`padded` work on jets that exist already. `read` and `iterate` read event files, `show` draws an
event, and `fastjet_rs.dask` clusters files on many machines.
"""

import sys as _sys

from . import _native
from . import _pyjet as _pyjet
from ._analysis import Analysis as Analysis
from ._area_sequences import ClusterSequence1GhostPassiveArea as ClusterSequence1GhostPassiveArea
from ._area_sequences import ClusterSequenceActiveArea as ClusterSequenceActiveArea
from ._area_sequences import (
    ClusterSequenceActiveAreaExplicitGhosts as ClusterSequenceActiveAreaExplicitGhosts,
)
from ._area_sequences import ClusterSequenceArea as ClusterSequenceArea
from ._area_sequences import ClusterSequenceAreaBase as ClusterSequenceAreaBase
from ._area_sequences import ClusterSequencePassiveArea as ClusterSequencePassiveArea
from ._area_sequences import ClusterSequenceVoronoiArea as ClusterSequenceVoronoiArea
from ._areas import AreaDefinition as AreaDefinition
from ._areas import GhostedAreaSpec as GhostedAreaSpec
from ._areas import VoronoiAreaSpec as VoronoiAreaSpec
from ._background import BackgroundEstimatorBase as BackgroundEstimatorBase
from ._background import GridMedianBackgroundEstimator as GridMedianBackgroundEstimator
from ._background import JetMedianBackgroundEstimator as JetMedianBackgroundEstimator
from ._background import Subtractor as Subtractor
from ._constants import *
from ._cuts import *
from ._definition import EventSequence as EventSequence
from ._definition import JetDefinition as JetDefinition
from ._definition import JetDefinition0Param as JetDefinition0Param
from ._definition import JetDefinition1Param as JetDefinition1Param
from ._definition import JetDefinition2Param as JetDefinition2Param
from ._densities import BackgroundEstimate as BackgroundEstimate
from ._densities import BackgroundJetPtDensity as BackgroundJetPtDensity
from ._densities import BackgroundJetPtMDensity as BackgroundJetPtMDensity
from ._densities import BackgroundJetScalarPtDensity as BackgroundJetScalarPtDensity
from ._densities import BackgroundRescalingYPolynomial as BackgroundRescalingYPolynomial
from ._errors import FastJetError as FastJetError
from ._errors import LimitedWarning as LimitedWarning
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
from ._functions import vectorPJ as vectorPJ
from ._grid import RectangularGrid as RectangularGrid
from ._grid import TilingBase as TilingBase
from ._jets import match as match
from ._jets import measure as measure
from ._jets import padded as padded
from ._native import PseudoJet as PseudoJet
from ._picture import Picture as Picture
from ._picture import show as show
from ._recombiners import RecombinerPython as RecombinerPython
from ._selectors import RangeDefinition as RangeDefinition
from ._selectors import Selector as Selector
from ._sequence import ClusterSequence as ClusterSequence
from ._structures import CASubJetTaggerStructure as CASubJetTaggerStructure
from ._structures import ClusterSequenceStructure as ClusterSequenceStructure
from ._structures import CompositeJetStructure as CompositeJetStructure
from ._structures import FilterStructure as FilterStructure
from ._structures import JHTopTaggerStructure as JHTopTaggerStructure
from ._structures import MassDropTaggerStructure as MassDropTaggerStructure
from ._structures import PrunerStructure as PrunerStructure
from ._structures import PseudoJetStructureBase as PseudoJetStructureBase
from ._structures import (
    RestFrameNSubjettinessTaggerStructure as RestFrameNSubjettinessTaggerStructure,
)
from ._structures import TopTaggerBaseStructure as TopTaggerBaseStructure
from ._taggers import CASubJetTagger as CASubJetTagger
from ._taggers import JHTopTagger as JHTopTagger
from ._taggers import MassDropTagger as MassDropTagger
from ._taggers import RestFrameNSubjettinessTagger as RestFrameNSubjettinessTagger
from ._taggers import TopTaggerBase as TopTaggerBase
from ._tools import Filter as Filter
from ._tools import Groomer as Groomer
from ._tools import Pruner as Pruner
from ._transformers import Boost as Boost
from ._transformers import FunctionOfPseudoJetDouble as FunctionOfPseudoJetDouble
from ._transformers import FunctionOfPseudoJetPseudoJet as FunctionOfPseudoJetPseudoJet
from ._transformers import Recluster as Recluster
from ._transformers import Transformer as Transformer
from ._transformers import Unboost as Unboost

Error = InternalError = FastJetError
JetDefinitionNoCast = JetDefinition
# Scripts import the classic interface under this name too.
_swig = _sys.modules[f"{__name__}._swig"] = _sys.modules[__name__]

__version__ = _native.VERSION
