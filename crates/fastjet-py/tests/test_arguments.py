"""Every argument of every call changes the result, or has a reason not to.

The calls are found by looking through the package, so a new argument fails here until it has
values below. Each is tried alone, and all that can then be observed is compared: the result, the
object whose method it is, and any list that the call fills. The methods of the array interface are
also compared with PyPI's `fastjet`. Those of the classic one are in `test_drop_in_*`.
"""

import copy
import dataclasses
import inspect
import re
import tempfile
from pathlib import Path

import awkward as ak
import fastjet
import numpy as np
import pytest
from support import FIXTURES, assert_same, pseudojets, rows_of, stored, write_two_trees

import fastjet_rs as fj

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

ARRAY = ak.with_field(stored("pp-hard")[:3], stored("pp-hard")[:3].label % 3 - 1, "charge")
ARRAY["pdg_id"] = 11 + ARRAY.label % 2
OTHER_ARRAY, ROWS = ARRAY[::-1], rows_of(ARRAY)[:40]
EVENT = fj.SelectorAbsRapMax(3)(pseudojets(fj, stored("pp")[2]))[::3]
OTHER_EVENT = EVENT[::2]
KT, CA = fj.JetDefinition("kt,R=0.8"), fj.JetDefinition("ca,R=1.5")
WTA = fj.JetDefinition("kt,R=0.5,scheme=WTA_pt")
SEED = [12345, 67890]
GHOSTS = fj.GhostedAreaSpec(3.0, 1, 0.3)
AREA = fj.AreaDefinition(fj.active_area_explicit_ghosts, GHOSTS).with_fixed_seed(SEED)
SEQUENCE = fj.ClusterSequenceArea(EVENT, CA, AREA)
JETS = fj.sorted_by_pt(SEQUENCE.inclusive_jets())
JET, OTHER_JET, LEAF = JETS[0], JETS[1], JETS[0].constituents()[0]
SMALL_JETS = fj.ClusterSequenceArea(EVENT, "ca,R=0.9", AREA).inclusive_jets(3)
ARRAY_JETS = fj.sorted_by_pt(fj.ClusterSequence(ARRAY, KT).inclusive_jets())
SHAPE = fj.BackgroundRescalingYPolynomial(1, 0.2)
CENTRAL, NARROW = fj.SelectorAbsRapMax(2.5), fj.SelectorRapRange(0.5, 2)
ODD = fj.SelectorPython(lambda it: it.user_index() % 2)
FILE, OTHER_FILE = FIXTURES / "formats/z.hepmc3", FIXTURES / "events/pp-hard.txt"
FOLDER = tempfile.TemporaryDirectory()
TWO_TREES = write_two_trees(Path(FOLDER.name, "two.root"))
WITH_GHOSTS = {"area": "active,maxrap=2,ghost_area=0.2"}


class Harder:
    def preprocess(self, particle):
        particle *= 2

    def recombine(self, a, b):
        return a + b * 0.5


class Sum(Harder):
    def recombine(self, a, b):
        return a + b


def filled(estimator):
    estimator.set_particles(EVENT)
    return estimator


def estimator():
    made = fj.JetMedianBackgroundEstimator(CENTRAL, KT, fj.AreaDefinition(GHOSTS))
    made.set_rescaling_class(SHAPE)
    return filled(made)


def estimate():
    return estimator().estimate()


def massive_subtractor():
    subtractor = fj.Subtractor(0.5, 5.0)
    subtractor.set_use_rho_m()
    return subtractor


# Whose method is called, for the classes whose first values below do not suit.
SUBJECTS = {
    "PseudoJet": lambda: copy.copy(JET),
    "ClusterSequence": lambda: fj.ClusterSequence(ARRAY, KT),
    "History": lambda: fj.ClusterSequence(EVENT, KT),
    "History.particle_jet_indices History.contains": lambda: SEQUENCE,
    "ClusterSequenceAreaBase": lambda: fj.ClusterSequenceArea(
        EVENT, "antikt", GHOSTS.with_fixed_seed(SEED)
    ),
    "JetDefinition": lambda: fj.JetDefinition(fj.genkt_algorithm, 0.8, 0.5),
    "GhostedAreaSpec": lambda: copy.copy(GHOSTS),
    "AreaDefinition": lambda: AREA,
    "Selector": lambda: fj.SelectorCircle(2).set_reference(JET),
    "JetMedianBackgroundEstimator": estimator,
    "BackgroundEstimatorBase": estimator,
    "GridMedianBackgroundEstimator": lambda: filled(fj.GridMedianBackgroundEstimator(2.5, 2)),
    "BackgroundEstimate": estimate,
    "BackgroundRescalingYPolynomial": lambda: SHAPE,
    "Subtractor": massive_subtractor,
    "TilingBase": lambda: fj.RectangularGrid(-2, 2, 1, 1, NARROW),
    "RectangularGrid": lambda: fj.RectangularGrid(-2, 2, 1, 1, NARROW),
    "TopTaggerBase": lambda: fj.JHTopTagger(0.01, 0.1, 1, 5),
    "JHTopTagger": lambda: fj.JHTopTagger(0.01, 0.1, 1, 5),
    "MassDropTagger": lambda: fj.MassDropTagger(0.9, 0.01),
    "RestFrameNSubjettinessTagger": lambda: fj.RestFrameNSubjettinessTagger(
        "eegenkt,R=1,p=1", 9, 1
    ),
    "JetFinder": lambda: fj.JetFinder(**WITH_GHOSTS),
    "Analysis": lambda: fj.Analysis({"jets": {"a": WITH_GHOSTS}}),
    "FlatJets": lambda: fj.JetFinder().from_flat(ROWS),
}

# By `argument`, `Class.argument` or `call.argument`, the most specific first: two values. One that
# has a default is left out for the first of the two calls.
VALUES = {
    "jet other p a b pa pb x prest jet_rest reference constituent": (JET, OTHER_JET),
    "PseudoJet.contains.constituent": (LEAF, OTHER_JET),
    "PseudoJet.is_inside.jet History.contains.jet": (JET, fj.JetDefinition("kt")(EVENT)[0]),
    "ClusterSequenceAreaBase.is_pure_ghost.jet": (JET, SEQUENCE.jets()[len(EVENT)]),
    "have_same_momentum.b": (JET, OTHER_JET),
    "particles data pseudojets jets all_jets iterable": (EVENT, OTHER_EVENT),
    "all_jets set_jets.jets particle_jet_indices.jets": (JETS, JETS[2:]),
    "_FunctionOfPseudoJet.jets": (JETS[:2], JETS[1:3]),
    "jetdef jet_def jet_def_in new_jet_def subjet_def subjets recombiner": (KT, WTA),
    "has_same_recombiner.other": (KT, WTA),
    "area area_def": (AREA, fj.AreaDefinition(fj.VoronoiAreaSpec())),
    "area_spec": (GHOSTS, fj.GhostedAreaSpec(2.0, 1, 0.5)),
    "ClusterSequenceVoronoiArea.area_spec": (fj.VoronoiAreaSpec(), fj.VoronoiAreaSpec(0.5)),
    "JetMedianBackgroundEstimator.JetMedianBackgroundEstimator.jets": (KT, CA),
    "sequence": (SEQUENCE, fj.ClusterSequenceArea(OTHER_EVENT, KT, AREA)),
    "selector rho_range expression": (CENTRAL, NARROW),
    "sel": (fj.SelectorIdentity(), fj.SelectorIsZero()),
    "sel_known_vertex sel_leading_vertex": (ODD, fj.SelectorPtMin(1)),
    "py_function_or_class": (bool, lambda jet: jet.pt() > 1),
    "py_class pyobj": (Harder(), Sum()),
    "rescaling_class jet_density_class": (SHAPE, lambda jet: 1 + jet.phi()),
    "subtractor_in": (fj.Subtractor(1.0), fj.Subtractor(5.0)),
    "bge": (estimator(), filled(fj.GridMedianBackgroundEstimator(2.5, 2))),
    "iseed seed": ([1, 2], [3, 4]),
    "algorithm": (fj.kt_algorithm, fj.ee_kt_algorithm),
    "JetDefinition.JetDefinition.algorithm": ("kt", "antikt"),
    "JetDefinition0Param.algorithm": ("kt", fj.ee_kt_algorithm),
    "JetDefinition1Param.algorithm": (fj.kt_algorithm, fj.antikt_algorithm),
    "JetDefinition2Param.algorithm": (fj.genkt_algorithm, fj.ee_genkt_algorithm),
    "scheme": (fj.pt_scheme, fj.WTA_pt_scheme),
    "text": ("trim", "softdrop,zcut=0.4"),
    "info warning": ("one", "another"),
    "index n cut njets n_jets nsub itile max_jets step_size skip max_events scale_choice": (2, 3),
    "itile": (0, 14),
    "max_events": (3, 1),
    "CASubJetTagger.scale_choice": (0, 3),
    "set_dr_min.drmin": (0.0, 1.4),
    "JHTopTagger.delta_r": (0.1, 3.0),
    "Pruner.zcut": (0.1, 0.4),
    "Pruner.Rcut_factor": (0.2, 9.0),
    "PseudoJet.dcut": (0.01, 0.3),
    "exclusive_jets_ycut.ycut": (1e-5, 0.01),
    "match.max_distance": (1.0, 0.01),
    "RangeDefinition.phimin": (0.0, 3.0),
    "set_pt_scatter.value": (0.0, 1.0),
    "value": (2, 0),
    "GhostedAreaSpec.value": (1, 2),
    "keep_in": (0, 1),
    "enable enabled use_it use_rho_m_in normalized": (True, False),
    "val acquire use_area_4vector use_exclusive visible charged": (False, True),
    "abs_z_cut provide_fj2_sigma safe_mass_in": (True, False),
    "dcut": (1.0, 30.0),
    "ycut": (1e-5, 1e-3),
    "MassDropTagger.ycut tau2cut costhetascut": (0.09, 0.001),
    "ptmin min_pt ptmax Etmin Etmax Emin Emax pt exclude_above rho rho_m mW": (1.5, 4.0),
    "SelectorPtRange.ptmax SelectorEtRange.Etmax SelectorERange.Emax": (5.0, 3.0),
    "SelectorPtRange.ptmin SelectorEtRange.Etmin SelectorERange.Emin": (1.0, 2.0),
    "Mmin Mmax mmin": (0.1, 0.4),
    "Mmax mmax": (0.6, 0.12),
    "rapmin etamin absrapmin absetamin phimin rap y radius_in drmin m": (0.2, 0.9),
    "rapmax etamax absrapmax absetamax phimax ymax phi radius radius_out": (2.8, 1.4),
    "half_width half_rap_width half_phi_width requested_grid_spacing region": (1.9, 1.3),
    "R JetDefinition2Param.p set_extra_param.p effective_Rfact Rcut_factor rescaling_factor": (
        0.7,
        0.3,
    ),
    "a0 a1 a2 a3 a4 beta alpha": (1.0, 2.0),
    "fraction zcut z_threshold symmetry_cut delta_p delta_r mu mu_cut R0": (0.02, 0.3),
    "cos_theta_W_max Rcutoff akAxesR0 max_distance": (1.0, 0.1),
    "indices": ([0, 1, 2], [0, 1]),
    "values": ([3, 2, 1], [1, 2, 3]),
    # Each of these is all the remaining arguments.
    "args": ([1, 2, 3, 9], [JET]),
    "argv": ([JET], [JET, OTHER_JET]),
    "parts": ([GHOSTS], [GHOSTS, fj.passive_area]),
    "GhostedAreaSpec.settings": ([], [2, 0.2]),
    "layout": ([2, 1], [-1, 2, 1, 1]),
    "more": ([], [1.0, 2.0]),
    "parameters": ([0.4], [0.4, fj.WTA_pt_scheme]),
    "options": ([], [fj.WTA_pt_scheme]),
    "Recluster.options": ([], [False, fj.Recluster.keep_all]),
    "definitions": ([], ["kt"]),
    # Arrays and files.
    "ClusterSequence.ClusterSequence.data JetFinder.particles Analysis.particles": (
        ARRAY,
        OTHER_ARRAY,
    ),
    "measure.constituents match.jets padded.array": (ARRAY, OTHER_ARRAY),
    "match.others": (OTHER_ARRAY, ARRAY),
    "ClusterSequence.data": (ARRAY_JETS[:, -1], ARRAY_JETS[:, 0]),
    "has_child.data get_child.data": (
        ARRAY_JETS[:, -1],
        fj.ClusterSequence(ARRAY, KT).exclusive_jets(20)[:, 3],
    ),
    "show.particles momenta": (ROWS, ROWS[:20]),
    "from_padded.momenta": (ROWS.reshape(2, 20, 4), ROWS.reshape(4, 10, 4)),
    "mask": (None, np.arange(40).reshape(2, 20) % 2),
    "offsets": (None, [0, 10, 40]),
    "names": (None, ["py", "px", "pz", "E"]),
    "columns": (None, "px=py,py=px,pz=pz,E=E"),
    "read.columns iterate.columns": (None, "py,px,pz,E"),
    "first_event": (0, 5),
    "ghosts": (None, {"b": ARRAY[:, :2]}),
    "JetFinder.__call__.rho Analysis.rho": ([1, 2, 3], [3, 2, 1]),
    "per_jet": (None, np.arange(len(fj.JetFinder().from_flat(ROWS).momenta))),
    "path": (FILE, OTHER_FILE),
    "particle_columns": (None, "status"),
    "read.ghosts iterate.ghosts": (None, "b-hadrons"),
    "undecayed": (None, "b-hadrons"),
    "tree": ("First", "Second"),
    "title": (None, "Title"),
    "Analysis.settings": ({"jets": {"a": {}}}, {"jets": {"a": {"ptmin": 9}}}),
    "observables": ((), "tau1"),
    "groomed": (None, {"sd": "softdrop"}),
    "measure.settings": ({}, {"groom": "trim"}),
    "fields": ("px", "E"),
    "lengths": ([], [3]),
    "sort_by": (None, "E"),
    "fill": (0, 7),
    "symmetry_measure": (None, "y"),
    "recursion_choice": (None, "larger_m"),
    "npoint": (None, 3),
    "angles": (None, 1),
    "func": (None, "d2"),
    "measure_definition": (None, "UnnormalizedMeasure"),
    "axes_definition": (None, "CA_Axes"),
    "nPass": (None, 0),
    "njettiness.njets": (None, [2]),
    # The settings of a finder.
    "definition": (None, "kt"),
    "jet_rapmax jet_etamax particle_rapmax particle_etamax": (None, 1.0),
    "particle_ptmin": (None, 3.0),
    "particle_weight": (None, "pdg_id"),
    "JetFinder.JetFinder.area": (None, "voronoi"),
    "JetFinder.JetFinder.rho": (None, "grid"),
    "JetFinder.JetFinder.particles": (None, ["pt"]),
    "JetFinder.JetFinder.groomed": (None, {"sd": {"groom": "softdrop"}}),
    "JetFinder.JetFinder.ghosts": (None, {"b": "given"}),
    "subtract subtract_mass as_jets": (None, True),
    "pileup": (None, "softkiller,size=2,rapmax=2"),
    "groom": (None, "trim"),
}
SUBTRACTING = {"area": "voronoi", "rho": "grid,size=2,rapmax=2"}
CUTOFF = {"measure_definition": "NormalizedCutoffMeasure"}
# The other arguments without which one cannot matter. `self` makes another subject.
CONTEXT = {
    "exclusive_jets_energy_correlator": {"npoint": 3},
    "exclusive_jets_energy_correlator.npoint": {},
    "exclusive_jets_energy_correlator.angles": {"func": "generic", "npoint": 3},
    "exclusive_jets_energy_correlator.normalized": {"func": "generic", "npoint": 3},
    "exclusive_jets_energy_correlator.alpha": {"func": "generalizedd2", "alpha": 1.0},
    "exclusive_jets_softdrop_grooming.R0": {"beta": 1.0},
    "exclusive_jets_softdrop_grooming.recursion_choice": {"symmetry_cut": 0.45, "njets": 2},
    "njettiness.Rcutoff": CUTOFF,
    "njettiness.nPass": {"axes_definition": "MultiPass_Axes", "nPass": 1},
    "njettiness.akAxesR0": {"axes_definition": "AntiKT_Axes", "akAxesR0": 0.3},
    "ClusterSequence.exclusive_jets.n_jets": {"n_jets": 2},
    "ClusterSequence.exclusive_jets.dcut": {"dcut": 1.0},
    "ClusterSequence.exclusive_jets_up_to": {"n_jets": 2},
    "ClusterSequence.exclusive_subjets": {"dcut": 1.0},
    "ClusterSequence.exclusive_subjets.nsub": {"nsub": 2},
    "ClusterSequence.exclusive_subjets_up_to ClusterSequence.exclusive_subdmerge": {"nsub": 2},
    "ClusterSequence.exclusive_subdmerge_max": {"nsub": 2},
    "JetFinder.subtract": SUBTRACTING,
    "JetFinder.subtract_mass": {**SUBTRACTING, "subtract": True},
    "JetFinder.njets JetFinder.dcut JetFinder.ycut": {"definition": "kt"},
    "JetFinder.__call__.rho": {"self": lambda: fj.JetFinder(rho="given"), "rho": [1, 2, 3]},
    "Analysis.rho": {
        "self": lambda: fj.Analysis({"jets": {"a": {"rho": "given"}}}),
        "rho": [1, 2, 3],
    },
    "measure.mask measure.names": {"constituents": ROWS.reshape(2, 20, 4)},
    "read.columns iterate.columns": {"path": OTHER_FILE},
    "read.tree iterate.tree": {"path": TWO_TREES, "tree": "First"},
    "read.undecayed iterate.undecayed": {"path": FIXTURES / "events/ttbar.hepmc3.gz"},
    "iterate.step_size": {"path": OTHER_FILE},
    "JetDefinition.JetDefinition.algorithm": {"parameters": []},
    "JetDefinition0Param.options": {"algorithm": fj.ee_kt_algorithm},
    "GridMedianBackgroundEstimator.GridMedianBackgroundEstimator": {
        "ymax": 1.0,
        "requested_grid_spacing": 2.0,
    },
    "JetMedianBackgroundEstimator.JetMedianBackgroundEstimator": {
        "rho_range": CENTRAL,
        "jets": KT,
        "area_def": AREA,
    },
    "ClusterSequence.ClusterSequence.writeout_combinations": {"data": list(EVENT)},
    "ClusterSequencePassiveArea.ClusterSequencePassiveArea": {
        "jet_def_in": "antikt",
        "area_spec": GHOSTS,
    },
    "ClusterSequence1GhostPassiveArea": {"area_spec": GHOSTS},
    "GhostedAreaSpec.GhostedAreaSpec": {"region": 3.0},
    "JetDefinition.JetDefinition.parameters": {"algorithm": fj.kt_algorithm},
    "CASubJetTagger.set_absolute_z_cut": {
        "self": lambda: fj.CASubJetTagger(3, 0.3),
        "abs_z_cut": True,
    },
    "CASubJetTagger.CASubJetTagger.scale_choice": {"z_threshold": 0.0, "scale_choice": 0},
    "ClusterSequence.exclusive_jets_ycut": {"ycut": 1e-5},
    "Subtractor.Subtractor": {"rho": 1.0},
    "JHTopTagger.JHTopTagger": {"delta_p": 0.01, "delta_r": 0.1, "cos_theta_W_max": 1, "mW": 50},
    "RestFrameNSubjettinessTagger.RestFrameNSubjettinessTagger": {"tau2cut": 9, "costhetascut": 1},
    "RangeDefinition.RangeDefinition.rap": {"rap": 0.2},
    "RangeDefinition.RangeDefinition": {"rap": -2.0, "rapmax": 2.8},
    "RangeDefinition.is_in_range.jet": {
        "self": lambda: fj.RangeDefinition(JET.rap() - 0.01, JET.rap() + 0.01)
    },
    "RangeDefinition.is_in_range.phi": {
        "self": lambda: fj.RangeDefinition(-1, 1, 1, 2),
        "jet": 0.0,
    },
    "Recluster.set_acquire_recombiner": {"self": lambda: fj.Recluster(WTA)},
}
NO_EFFECT = {
    "threads": (None, 1, "The result is the same for any number."),
    "writeout_combinations": (False, True, "It only prints, in FastJet. Here it warns."),
    "Recluster.enabled": (True, False, "It allows FastJet a shortcut to the same jets."),
    "GridMedianBackgroundEstimator.seed": ([1, 2], [3, 4], "A grid has no ghosts."),
    "tile_area.itile": (0, 1, "All tiles have the same."),
}
# Where the result goes. The call's other arguments are observed through them.
OUTPUTS = {
    "parent1 parent2 child partner pab": fj.PseudoJet,
    "jets_that_pass jets_that_fail event subjet_vector": list,
    "get_random_status.iseed get_fixed_seed.iseed get_last_seed.iseed": lambda: [0],
}
NOT_COMPARED = {
    "ClusterSequence": "It gives no array.",
    "exclusive_jets_constituents_index": "It only raises in `fastjet`.",
    "nPass": "`fastjet` restarts at random.",
    "has_child.data get_child.data": "`fastjet` finds only inclusive jets, which have no child.",
}
CHANGED_IN_PLACE = {"preprocess.pa sort_indices.indices": True}
# Their arguments are results and not settings, or they act on files or on the whole process and
# have tests of their own.
EXEMPT = r"""
    .*Structure(Base)?\..* Picture\..* FlatJets\.FlatJets LimitedWarning\..* FastJetError\..*
    History\.print_jets_for_root PseudoJet\.__call__ ClusterSequenceAreaBase\.ClusterSequenceAreaBase"""


def lookup(table, *labels):
    """The entry under the first of the labels that has one."""
    entries = {label: entry for labels_, entry in table.items() for label in labels_.split()}
    return next((entries[label] for label in labels if label in entries), None)


@dataclasses.dataclass
class Call:
    cls: type | None
    owner: str
    name: str
    parameters: dict

    def labels(self, argument):
        prefixes = [f"{self.owner}.{self.name}.", f"{self.name}.", f"{self.owner}.", ""]
        return [prefix + argument for prefix in prefixes]

    def context(self, argument):
        labels = [*self.labels(argument)[:3], f"{self.owner}.{self.name}", self.name]
        return dict(lookup(CONTEXT, *labels) or {})

    def invoke(self, given, subject=None):
        """The result, its subject, and the arguments that it may have written to."""
        positional, keywords, outputs = [], {}, []
        for name, parameter in self.parameters.items():
            is_variadic = parameter.kind is parameter.VAR_POSITIONAL
            if output := lookup(OUTPUTS, *self.labels(name)):
                value = output()
            elif name in given:
                value = given[name]
            elif (
                parameter.default is parameter.empty and parameter.kind is not parameter.VAR_KEYWORD
            ):
                value = lookup(VALUES, *self.labels(name))[0]
            else:
                continue
            if output or lookup(CHANGED_IN_PLACE, *self.labels(name)):
                outputs.append(value := copy.copy(value))
            if parameter.kind is parameter.VAR_KEYWORD:
                keywords |= value
            elif is_variadic:
                positional += [*keywords.values(), *value]
                keywords = {}
            elif (
                parameter.default is parameter.empty or parameter.kind is parameter.POSITIONAL_ONLY
            ):
                positional.append(value)
            else:
                keywords[name] = value
        if self.name == self.owner or self.cls is None:
            return (self.cls or getattr(fj, self.name))(*positional, **keywords), None, outputs
        make = given.get("self") or lookup(
            SUBJECTS, f"{self.owner}.{self.name}", self.owner, self.cls.__name__
        )
        subject = subject or (make() if make else constructor(self.cls).invoke({})[0])
        return getattr(subject, self.name)(*positional, **keywords), subject, outputs


def parameters_of(function):
    return {
        name: it for name, it in inspect.signature(function).parameters.items() if name != "self"
    }


def finder_settings():
    """Those of a collection and of the particles, as the errors list them."""
    names = []
    for prefix in "", "particle_":
        with pytest.raises(fj.FastJetError) as error:
            fj.JetFinder(**{f"{prefix}unknown": 1})
        listed = re.findall(r"`(\w+)`", str(error.value))[1:]
        assert len(listed) > 3, error.value
        names += [name if name in ("visible", "charged") else prefix + name for name in listed]
    return {it: inspect.Parameter(it, inspect.Parameter.KEYWORD_ONLY, default=None) for it in names}


def constructor(cls):
    parameters = finder_settings() if cls is fj.JetFinder else parameters_of(cls)
    return Call(cls, cls.__name__, cls.__name__, parameters)


def all_calls():
    calls, public = {}, {name: it for name, it in vars(fj).items() if not name.startswith("_")}
    for name, value in sorted(public.items(), key=lambda item: inspect.isabstract(item[1])):
        if inspect.isfunction(value):
            calls[value] = Call(None, "", name, parameters_of(value))
        elif inspect.isclass(value):
            if not inspect.isabstract(value) and value is not fj.FastJetError:
                calls[value] = constructor(value)
            for owner in (it for it in value.__mro__ if it.__module__.startswith("fastjet_rs")):
                for member in (it for it in vars(owner) if it == "__call__" or it[0] != "_"):
                    method = getattr(owner, member)
                    is_own = method is getattr(value, member) and not inspect.isabstract(value)
                    if is_own and callable(method) and not inspect.isclass(method):
                        call = Call(value, owner.__name__, member, parameters_of(method))
                        # An unbound method of a jet takes the jet, and is tried as the jet's own.
                        if owner is fj.PseudoJet or not inspect.ismethoddescriptor(method):
                            calls.setdefault(method, call)
    exempt = re.compile("|".join(EXEMPT.split()))
    return [it for it in calls.values() if not exempt.fullmatch(f"{it.owner}.{it.name}")]


def observed(value):
    """All that a user can see of a value, as plain data."""
    match value:
        case fj.PseudoJet():
            return (
                value.four_mom(),
                value.user_index(),
                value.has_user_info() and value.python_info(),
            )
        case ak.Array() | ak.Record() | np.ndarray():
            return value.tolist()
        case fj.ClusterSequence():
            return observed(value.inclusive_jets())
        case fj.EventSequence():
            return [(observed(it), it.has_area() and it.area()) for it in value.inclusive_jets()]
        case fj.JetDefinition():
            return observed(value(EVENT))
        case fj.GhostedAreaSpec() | fj.VoronoiAreaSpec() | fj.AreaDefinition():
            sequence = fj.ClusterSequenceArea(OTHER_EVENT, KT, value)
            ghosts = []
            if isinstance(value, fj.GhostedAreaSpec):
                value.add_ghosts(ghosts)
            return observed(sequence), observed(ghosts)
        case fj.Selector():
            placed = attempt(value, EVENT)
            return observed(
                copy.copy(value).set_reference(JET)(EVENT) if placed is None else placed
            )
        case fj.BackgroundEstimatorBase():
            return [observed(attempt(it.estimate, JET)) for it in (value, filled(value.copy()))]
        case fj.BackgroundEstimate():
            return vars(value)
        case fj.RectangularGrid():
            return [value.tile_index(particle) for particle in EVENT]
        case fj.FunctionOfPseudoJetPseudoJet() | fj.FunctionOfPseudoJetDouble():
            return [
                (observed(it), observed(attempt(fj.PseudoJet.pieces, it)))
                for it in value(JETS[:4] + SMALL_JETS)
            ]
        case fj.RecombinerPython():
            return observed(fj.join(JET, OTHER_JET, value))
        case fj.JetFinder() | fj.Analysis():
            return observed(attempt(value, ARRAY))
        case fj.FlatJets() | fj.Picture():
            return observed(list(vars(value).values()))
        case dict():
            return {key: observed(inner) for key, inner in value.items()}
        case list() | tuple():
            return list(map(observed, value))
    return list(map(observed, value)) if inspect.isgenerator(value) else value


def attempt(function, *arguments):
    try:
        return function(*arguments)
    except (fj.FastJetError, TypeError):
        return None


ARGUMENTS = [
    pytest.param(call, name, id=call.labels(name)[0].lstrip("."))
    for call in all_calls()
    for name in call.parameters
    if not lookup(OUTPUTS, *call.labels(name))
]


@pytest.mark.parametrize(("call", "name"), ARGUMENTS)
def test_an_argument_changes_the_result(call, name):
    idle = lookup(NO_EFFECT, *call.labels(name))
    first, second, *_ = idle or lookup(VALUES, *call.labels(name))
    context, parameter = call.context(name), call.parameters[name]
    is_default = parameter.default is not parameter.empty and repr(parameter.default) != repr(
        second
    )
    before = context if name in context or (is_default and not idle) else {**context, name: first}
    seen = []
    for given in before, {**context, name: second}:
        GHOSTS.set_random_status(SEED)
        result, subject, outputs = call.invoke(given)
        seen.append(repr(observed([result, subject, outputs])))
        if call.owner == "ClusterSequence" and not lookup(
            NOT_COMPARED, *call.labels(name), call.name
        ):
            real = fastjet.ClusterSequence(ARRAY, fastjet.JetDefinition(fastjet.kt_algorithm, 0.8))
            assert_same(result, call.invoke(given, real)[0], rtol=1e-6, atol=1e-9)
    assert (seen[0] == seen[1]) == bool(idle)
