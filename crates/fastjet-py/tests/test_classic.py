"""What of the classic interface cannot be compared with `fastjet` from Python."""

import gc
import inspect
import math
import pickle
import re
import weakref

import fastjet._swig
import pytest
from support import pseudojets, stored

import fastjet_rs as fj

# What FastJet's own module has and this package has not, as patterns of `Class.member`.
ABSENT = {
    "SWIG's own machinery": r"""
        cvar typing SwigPyIterator cpp_string_.* UserInfoPython SelectorWorker.* .*\.thisown
        Selector\.(validated_)?worker vectorPJ\..* IndexedSortHelper""",
    "C++ pointers, streams and lifetimes": r"""
        .*shared_ptr .*_stream(_and_mutex)? PseudoJet\.(set_)?user_info(_ptr)? .*_at_own_risk
        Selector\.nullify_non_selected RangeDefinition\.set_position .*\.signal_imminent_.*
        .*\.transfer_from_sequence .*\.(has_|set_)?extras STATIC_GENERATOR""",
    "For plugins, which are written in Rust and named in text": r"""
        .*\.plugin.* .*\.delete_plugin_when_unused Pruning(Plugin|Recombiner)""",
    "Steps within a class, and state that only the library may set": r"""
        Recluster\.(get_new_jets_and_def|generate_output_jet) PseudoJet\.set_c(ached|luster).*
        .*Structure\.(set_associated_cs|discard_area)""",
    "Deprecated since FastJet 2.1": r"""
        .*Area\.(pt_per_unit_area|(non_ghost_)?median(_4vector)?|pttot_.*|mean_ratio_cut|play)""",
}


def public(thing):
    return {name for name in dir(thing) if not name.startswith("_")}


def test_every_name_of_fastjet_is_here_or_has_a_reason():
    missing = public(fastjet._swig) - public(fj)
    for name in public(fastjet._swig) & public(fj):
        theirs = getattr(fastjet._swig, name)
        ours = fj.EventSequence if name == "ClusterSequence" else getattr(fj, name)
        if inspect.isclass(theirs):
            lacking = public(theirs) - public(ours)
            if "Structure" in name:
                # A jet answers these itself.
                lacking -= public(fj.PseudoJet) | {"object_in_jet"}
            missing |= {f"{name}.{member}" for member in lacking}
    patterns = " ".join(ABSENT.values()).split()
    explained = {it: {name for name in missing if re.fullmatch(it, name)} for it in patterns}
    assert sorted(missing - set().union(*explained.values())) == []
    assert [pattern for pattern, names in explained.items() if not names] == []


@pytest.fixture
def particles():
    return pseudojets(fj, stored("pp-hard")[0])


def test_the_history(capsys):
    particles = [fj.PtYPhiM(2, 0, 0), fj.PtYPhiM(9, 0, 3), fj.PtYPhiM(4, 0, 0.5)]
    sequence = fj.ClusterSequence(particles, "kt,R=1")
    merged = (particles[0] + particles[2]).pt2()
    assert sequence.history() == (
        (-2, -2, 3, 0, 0, 0),
        (-2, -2, 5, 1, 0, 0),
        (-2, -2, 3, 2, 0, 0),
        pytest.approx((0, 2, 4, 3, 1, 1)),
        pytest.approx((3, -1, -3, -3, merged, merged)),
        pytest.approx((1, -1, -3, -3, 81, 81)),
    )
    assert sequence.history()[4].parent2 == fj.ClusterSequence.BeamJet
    sequence.print_jets_for_root([sequence.jets()[0]], comment="one")
    assert capsys.readouterr().out == "# one\n0 2 0 0 2\n 0 0 0 2\n#END\n"
    fj.ClusterSequence.print_banner()
    sequence.print_banner()
    assert re.fullmatch("# .*\n", capsys.readouterr().out)


def test_structures_tell_what_the_tools_found():
    hard, soft, stray = fj.PtYPhiM(300, 0, 1), fj.PtYPhiM(100, 0, 1.4), fj.PtYPhiM(2, 0.9, 1)
    (jet,), pair = fj.JetDefinition("ca,R=1.5")([hard, soft, stray]), hard + soft
    assert fj.MassDropTagger()(jet).structure_ptr().y() == pytest.approx(40**2 / pair.m2())
    found = fj.CASubJetTagger(fj.CASubJetTagger.kt2_distance)(jet).structure_ptr()
    assert (found.z(), found.distance()) == pytest.approx((0.25, 40**2))
    for tool in fj.Filter(0.2, fj.SelectorNHardest(2)), fj.Pruner(fj.kt_algorithm, 0.1, 0.5):
        (rejected,) = tool(jet).structure_ptr().rejected()
        assert fj.have_same_momentum(rejected, stray)
    assert tool(jet).structure_ptr().Rcut() == pytest.approx(jet.m() / jet.pt())
    found = fj.RestFrameNSubjettinessTagger("eekt", use_exclusive=True)(fj.join(hard, soft))
    assert found.structure_ptr().tau2() == pytest.approx(0, abs=1e-9)
    assert found.structure_ptr().costhetas() == pytest.approx(200 / pair.modp())

    bottom = fj.PtYPhiM(150, 0.8, 1)
    (jet,) = fj.JetDefinition("ca,R=1.5")([hard, soft, bottom])
    found = fj.JHTopTagger(cos_theta_W_max=1, mW=pair.m())(jet).structure_ptr()
    assert [it.pt() for it in (found.W1(), found.W2(), found.non_W())] == pytest.approx(
        [300, 100, 150]
    )
    assert isinstance(jet.structure_ptr(), fj.ClusterSequenceStructure) and not hard.structure_ptr()


def test_seeds_repeat_the_ghosts(particles):
    def areas(area):
        sequence = fj.ClusterSequenceArea(particles, "kt", area)
        return [jet.area() for jet in sequence.inclusive_jets(5)], sequence.area_def()

    area, seed = fj.AreaDefinition(fj.GhostedAreaSpec(3.0)), []
    area.ghost_spec().get_random_status(seed)
    (first, used), (second, _) = areas(area), areas(area)
    assert first != second and used.ghost_spec().get_last_seed() == seed
    state = area.ghost_spec().get_random_status()
    assert areas(area.with_fixed_seed(seed))[0] == first
    assert area.ghost_spec().get_random_status() == state
    area.ghost_spec().set_random_status(seed)
    assert (areas(area)[0], areas(area)[0]) == (first, second)


def test_no_repeats_turn_the_ghosts_off():
    area = fj.AreaDefinition(fj.active_area, fj.GhostedAreaSpec(1.5, 0, 0.01))
    particles = [fj.PseudoJet(3, 4, 0, 6), fj.PseudoJet(6, 8, 0, 11)]
    (jet,) = fj.ClusterSequenceArea(particles, "antikt", area).inclusive_jets()
    assert (jet.pt(), jet.area()) == (15, 0)


def test_a_rescaling_can_be_any_function():
    def shape(jet):
        return 2 + math.cos(jet.phi())

    points = [
        fj.PtYPhiM(1, y / 10 + 0.05, phi / 10 * math.pi + 0.1)
        for y in range(-10, 10)
        for phi in range(20)
    ]
    estimator = fj.GridMedianBackgroundEstimator(-1.0, 1.0, 1.0, math.pi / 2)
    estimator.set_rescaling_class(shape)
    estimator.set_particles([point * shape(point) for point in points])
    assert estimator.rho(fj.PtYPhiM(1, 0, 0)) == pytest.approx(3 * 400 / (4 * math.pi))
    assert estimator.sigma() == pytest.approx(0, abs=1e-9)


class Faulty:
    def preprocess(self, particle):
        pass

    def recombine(self, a, b):
        raise LookupError("mine")


@pytest.mark.filterwarnings("ignore:the grid is filled")
def test_exceptions_in_the_users_code_reach_the_user(particles):
    definition = fj.JetDefinition("kt")
    definition.set_python_recombiner(Faulty())
    estimator = fj.GridMedianBackgroundEstimator(3, 1)
    estimator.set_rescaling_class(lambda jet: Faulty().recombine(jet, jet))
    for call in pickle.loads(pickle.dumps(definition)), estimator.set_particles:
        with pytest.raises(LookupError, match="mine"):
            call(particles)
    with pytest.raises(fj.FastJetError, match="needs a list"):
        fj.ClusterSequence(stored("pp"), definition)


def test_an_attached_object_that_refers_to_its_jet_is_collected():
    def cycle(through):
        info, particle = Faulty(), fj.PseudoJet(1, 0, 0, 1)
        particle.set_python_info(info)
        info.jet = through(particle)
        return weakref.ref(info)

    recombining = fj.JetDefinition("kt")
    recombining.set_python_recombiner(Faulty())
    ways = [fj.PseudoJet, fj.join, lambda it: it]
    ways += [lambda it, d=d: d([it]) for d in (fj.JetDefinition("kt"), recombining)]
    ways.append(lambda it: fj.Pruner(fj.kt_algorithm, 0.1, 0.5)(fj.join(it)))
    references = list(map(cycle, ways))
    gc.collect()
    assert [reference() for reference in references] == [None] * len(ways)


def test_a_mask_of_thousands_of_patches(particles):
    mask = fj.SelectorIsZero()
    for step in range(5000):
        mask |= fj.SelectorRapRange(step / 1000, step / 1000 + 0.0005)
    expected = tuple(it for it in particles if 0 < it.rap() < 5 and it.rap() * 1000 % 1 < 0.5)
    assert mask(particles) == expected and len(expected) > 5
    assert str(mask).count("||") == 5000


def test_selectors_can_be_nested_deeply(particles):
    patch = mask = fj.SelectorCircle(1)
    for _ in range(3000):
        mask = ~(mask | fj.SelectorIsZero()) & fj.SelectorIdentity()
    with pytest.raises(fj.FastJetError, match="give it a reference"):
        mask(particles)
    assert mask.set_reference(particles[0])(particles) == patch.set_reference(particles[0])(
        particles
    )


@pytest.mark.parametrize(
    ("method", "arguments", "message"),
    [
        ("exclusive_ymerge", {"njets": [1, 2]}, r"exclusive_ymerge\(\): njets must be a whole"),
        ("inclusive_jets", {"min_pt": "5"}, "min_pt must be a number, not '5'"),
        ("exclusive_jets_energy_correlator", {"func": 3}, "func must be text"),
        ("exclusive_jets_energy_correlator", {"npoint": 2.5}, "npoint must be a whole number"),
        ("exclusive_jets_softdrop_grooming", {"beta": None}, "beta must be a number"),
        ("njettiness", {"Rcutoff": [1]}, "Rcutoff must be a number"),
    ],
)
def test_errors_speak_of_the_users_call(method, arguments, message, particles):
    with pytest.raises(TypeError, match=message):
        getattr(fj.ClusterSequence(stored("pp-hard"), "kt"), method)(**arguments)
    with pytest.raises(TypeError, match=r"exclusive_ymerge\(\): njets must be"):
        fj.ClusterSequence(particles, "kt").exclusive_ymerge([1, 2])


def test_limited_warnings():
    warning = fj.LimitedWarning(2)
    with pytest.warns(UserWarning, match="again") as caught:
        list(map(warning.warn, ["again"] * 3))
    assert len(caught) == 2 and "3 times: again\n" in fj.LimitedWarning.summary()


def test_the_inner_modules_that_scripts_import():
    from fastjet_rs._pyjet import AwkwardClusterSequence
    from fastjet_rs._swig import PseudoJet

    assert (AwkwardClusterSequence, PseudoJet) == (fj.ClusterSequence, fj.PseudoJet)
