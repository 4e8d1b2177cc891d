"""Arrays that break other jet finders, and calls that make no sense."""

import math
import subprocess
import sys

import awkward as ak
import numpy as np
import pytest
from support import CARTESIAN, assert_same, stored

import fastjet_rs as fj

ANTIKT = fj.JetDefinition(fj.antikt_algorithm, 0.4)
KT = fj.JetDefinition(fj.kt_algorithm, 0.6)


def array(events):
    def particles(rows):
        return rows and [row and dict(zip(CARTESIAN, map(float, row), strict=True)) for row in rows]

    return ak.Array(list(map(particles, events)))


def jets_by_both_interfaces(particles):
    sequence = fj.ClusterSequence(particles, ANTIKT)
    return sequence.constituent_index(), fj.JetFinder(ANTIKT)(particles).jets.constituents


@pytest.mark.parametrize("bad", [math.nan, math.inf, -math.inf, 1e200])
@pytest.mark.parametrize("threads", [1, 3])
def test_a_bad_component_names_the_first_event_and_its_particle(bad, threads):
    events = [[[1, index, 2, 300] for index in range(200)] for _ in range(60)]
    events[41][0][0] = events[37][150][2] = bad
    events[3] = events[37][7] = None
    message = r"^event 37: particle 150 has \(px, py, pz, E\) = \(1.0, 150.0, "
    with pytest.raises(fj.FastJetError, match=message):
        fj.ClusterSequence(array(events), ANTIKT, threads=threads)
    with pytest.raises(ValueError, match=message):
        fj.JetFinder(area="voronoi")(array(events), threads=threads)
    assert len(fj.ClusterSequence(array(events)[:37], ANTIKT).inclusive_jets()) == 37


def test_a_bad_particle_in_a_list():
    with pytest.raises(fj.FastJetError, match="^particle 1 has"):
        ANTIKT([fj.PseudoJet(1, 0, 0, 1), fj.PseudoJet(math.nan, 0, 0, 1)])


def test_unphysical_particles_give_numbers():
    odd = [[0, 0, 10, 10], [0, 0, 0, 0], [0, 0, 3, 5], [5, 1, 0, 1], [5, 0, 1, -6], [9, 1, 1, 10]]
    sequence = fj.ClusterSequence(array([odd, odd[:1], odd[1:2], odd[3:5]]), KT)
    assert sorted(ak.ravel(sequence.constituent_index()[0])) == list(range(6))
    finder = fj.JetFinder(KT, groom="softdrop", observables=["tau21", "d2", "d12"])
    for result in [
        sequence.exclusive_jets_softdrop_grooming(),
        sequence.exclusive_jets_lund_declusterings(1),
        sequence.exclusive_jets_energy_correlator(func="d2"),
        sequence.njettiness(),
        finder(array([odd])),
    ]:
        assert not np.isnan(ak.to_numpy(ak.ravel(result))).any()


def test_empty_events_keep_their_places():
    one = [[3, 0, 0, 3]]
    for found in jets_by_both_interfaces(array([[], one, [], one, []])):
        assert found.tolist() == [[], [[0]], [], [[0]], []]
    for nothing, expected in [([[], []], [[], []]), ([[[]], []], [[[]], []]), ([], [])]:
        for found in jets_by_both_interfaces(ak.Array(nothing)):
            assert found.tolist() == expected
    assert fj.JetFinder(ptmin=4)(array([one])).jets.tolist() == [[]]
    assert fj.JetFinder(area="active", rho="grid")(array([one])[:0]).rho.tolist() == []


def test_too_few_particles_for_exclusive_jets():
    particles = array([[[1, index, 0, 9] for index in range(5)], [[1, 0, 0, 1]]])
    sequence = fj.ClusterSequence(particles, KT)
    assert ak.num(sequence.exclusive_jets_up_to(2)).tolist() == [2, 1]
    assert ak.num(fj.JetFinder(KT, njets=2)(particles).jets).tolist() == [2, 1]
    with pytest.raises(fj.FastJetError, match="^event 1: 2 exclusive jets were requested"):
        sequence.exclusive_jets(2)


@pytest.mark.parametrize("name", ["Momentum4D", None])
@pytest.mark.parametrize("mass", ["mass", "m", "M"])
def test_single_precision_is_widened_before_it_is_converted(name, mass):
    values = {"pt": 100, "eta": 4, "phi": 0.3, mass: 0.13957}
    particles = ak.zip({k: np.float32([[v]]) for k, v in values.items()}, with_name=name)
    jets = fj.ClusterSequence(particles, ANTIKT).inclusive_jets()
    assert jets.mass[0, 0] == pytest.approx(0.13957, abs=1e-6)
    flat = fj.JetFinder().from_flat(np.float32([list(values.values())]), names=list(values))
    assert fj.PseudoJet(*flat.momenta[0]).m() == pytest.approx(0.13957, abs=1e-6)


def test_rapidity_and_pseudorapidity_of_a_massive_forward_jet():
    (jet,) = ANTIKT([fj.PseudoJet(3, 4, 12, 20)])
    assert jet.rap() == pytest.approx(0.5 * math.log(32 / 8))
    assert jet.eta() == pytest.approx(0.5 * math.log(25 / 1))


@pytest.mark.parametrize(
    "view",
    [
        lambda a: a[1:],
        lambda a: a[::-2],
        lambda a: a[[4, 4, 0]],
        lambda a: a[np.arange(len(a)) % 3 == 0],
        lambda a: ak.mask(a, np.arange(len(a)) % 3 != 0)[1:],
        lambda a: ak.unflatten(a[:6], [1, 0, 5])[1:, 1:],
        lambda a: ak.to_regular(ak.unflatten(a[:6], 2))[1:],
        lambda a: ak.pad_none(ak.unflatten(a[:6], [1, 0, 5]), 2)[ak.Array([2, None, 0])],
    ],
)
def test_a_view_of_the_input_gives_that_view_of_the_output(view):
    particles = stored("pp-hard")
    whole, part = fj.ClusterSequence(particles, KT), fj.ClusterSequence(view(particles), KT)
    for method in ["inclusive_jets", "constituents", "constituent_index", "Q", "njettiness"]:
        assert getattr(part, method)().tolist() == view(getattr(whole, method)()).tolist()
    finder = fj.JetFinder(ptmin=5, area="voronoi")
    assert finder(view(particles)).tolist() == view(finder(particles)).tolist()


def test_several_entries_for_each_event_keep_their_nesting():
    particles = stored("pp-hard")[:3]

    def correlators(events):
        return fj.ClusterSequence(events, KT).exclusive_jets_energy_correlator(2, npoint=2).tolist()

    flat = correlators(particles)
    assert correlators(ak.unflatten(particles, [1, 0, 2])) == [flat[:2], [], flat[2:]]
    assert correlators(ak.mask(particles, [True, False, True])) == [
        *flat[:2],
        None,
        None,
        *flat[4:],
    ]


def test_missing_particles_are_passed_over_and_still_counted():
    particles = stored("pp-hard")
    is_hard = particles.pt > 3
    kept, masked = (
        fj.ClusterSequence(it, KT) for it in (particles[is_hard], particles.mask[is_hard])
    )
    assert_same(masked.inclusive_jets(), kept.inclusive_jets())
    assert_same(masked.constituents(), kept.constituents())
    labels = masked.constituent_index() + particles.label[:, 0]
    assert labels.tolist() == kept.constituents().label.tolist()

    partly = ak.Array(
        [[{"px": 1.0, "py": None, "pz": 0.0, "E": 1.0}, dict.fromkeys(CARTESIAN, 1.0)]]
    )
    with pytest.raises(fj.FastJetError, match="^event 0: particle 0 has .*NaN"):
        fj.ClusterSequence(partly, KT)


def test_an_event_without_a_jet_to_ask_about():
    sequence = fj.ClusterSequence(array([[[9, 0, 0, 9], [8, 1, 0, 9]], [[1, 0, 0, 1]]]), KT)
    jets = ak.firsts(sequence.inclusive_jets(5))
    assert sequence.has_parents(jets).tolist() == [True, None]
    assert sequence.get_parents(jets).px.tolist() == [[9, 8], None]
    assert sequence.get_child(sequence.jets()[:, 0]).px.tolist() == [[17], []]
    with pytest.raises(fj.FastJetError, match="one jet for each of the 2 events, not 1"):
        sequence.has_parents(jets[:1])
    with pytest.raises(fj.FastJetError, match="^event 0: no jet of this event has"):
        sequence.has_parents(sequence.inclusive_jets()[::-1])


def test_other_fields_and_layouts():
    particles = stored("pp-hard")
    px, py, pz, e = (particles[name] for name in CARTESIAN)
    expected = fj.ClusterSequence(particles, KT).constituent_index()
    for other in [
        ak.zip({"px": px, "py": py, "pz": pz, "energy": e}),
        ak.zip({"px": px, "py": py, "pz": pz, "mass": particles.mass}),
        ak.zip({"x": px, "y": py, "z": pz, "t": e}, with_name="Momentum4D"),
        ak.zip({"pt": particles.pt, "rap": particles.rapidity, "phi": particles.phi, "e": e}),
        ak.Array({"PF_px": px, "PF_py": py, "PF_pz": pz, "PF_E": e, "run": ak.num(px)}),
        ak.Array({"run": ak.num(px), "particles": particles}),
    ]:
        assert_same(fj.ClusterSequence(other, KT).constituent_index(), expected)
    in_mev = ak.zip({"a": 1e3 * px, "b": 1e3 * py, "c": 1e3 * pz, "d": 1e3 * e})
    found = fj.JetFinder()(in_mev, columns="px[MeV]=a,py[MeV]=b,pz[MeV]=c,E[MeV]=d")
    assert_same(found.jets.pt, fj.JetFinder()(particles).jets.pt, rtol=1e-12)
    with pytest.warns(UserWarning, match="massless"):
        jets = fj.JetFinder()(ak.Array([{"pt": 2, "eta": 0, "phi": 0}])).jets
    assert jets.E.tolist() == [2]


ONE = ak.Array([[dict.fromkeys(CARTESIAN, 1.0)]])


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: fj.JetDefinition(fj.ee_kt_algorithm, 0.4), ValueError, r"Durham.* takes no R"),
        (lambda: fj.JetDefinition("durham,R=0.4"), ValueError, "Durham"),
        (lambda: fj.JetDefinition(fj.genkt_algorithm, 0.4), ValueError, "takes R and p"),
        (lambda: fj.JetDefinition(fj.genkt_algorithm, 1, fj.pt_scheme), ValueError, "R and p"),
        (lambda: fj.JetDefinition(fj.kt_algorithm, -1), ValueError, "R = -1.0 is invalid"),
        (lambda: fj.JetDefinition(fj.plugin_algorithm, 1), ValueError, "name a plugin in text"),
        (lambda: fj.JetDefinition("antikz"), ValueError, "antikz.*antikt"),
        (lambda: fj.ClusterSequence(ONE, None), TypeError, "expected a JetDefinition"),
        (lambda: fj.ClusterSequence(np.ones((2, 4)), KT), TypeError, "JetFinder"),
        (lambda: fj.ClusterSequence([1.0], KT), TypeError, "PseudoJet"),
        (lambda: fj.ClusterSequence(ak.Array(["ab"]), KT), TypeError, "records with a momentum"),
        (lambda: fj.ClusterSequence(ONE.px, KT), TypeError, "records with a momentum"),
        (lambda: fj.ClusterSequence(ONE[["px", "E"]], KT), ValueError, "the fields are px, E"),
        (lambda: fj.ClusterSequence(ak.with_field(ONE, "a", "E"), KT), TypeError, "real numbers"),
        (lambda: fj.ClusterSequence(ONE, KT, threads=0), ValueError, "threads"),
        (lambda: fj.ClusterSequence(ONE, KT, threads=-2), ValueError, "threads"),
        (lambda: fj.ClusterSequence(ONE, KT).exclusive_dmerge(-1), ValueError, "whole number"),
        (lambda: fj.ClusterSequence(ONE, KT).inclusive_jets(math.nan), ValueError, "a number"),
        (lambda: fj.ClusterSequence(ONE, KT).njettiness("Odd"), ValueError, "the choices are"),
        (lambda: fj.ClusterSequence(ONE, "siscone,R=1").exclusive_jets(1), ValueError, "no excl"),
        (lambda: fj.ClusterSequenceArea(ONE, KT, fj.AreaDefinition()), TypeError, "JetFinder"),
        (lambda: fj.GhostedAreaSpec(6, 1, 1e-12), ValueError, "too many"),
        (lambda: fj.PseudoJet(1, 2, 3), TypeError, "px, py, pz and E"),
        (lambda: fj.PseudoJet().constituents(), ValueError, "ClusterSequence"),
        (lambda: KT([fj.PseudoJet(1, 0, 0, 1)])[0].area(), ValueError, "ClusterSequenceArea"),
        (lambda: fj.SelectorCircle(1)([fj.PseudoJet()]), ValueError, "reference"),
        (lambda: fj.GridMedianBackgroundEstimator(2, 0.5).rho(), ValueError, "set_particles"),
        (lambda: fj.JetFinder(ptmin=1, njets=2), ValueError, "only one of"),
        (lambda: fj.JetFinder(ptmin=-1), ValueError, "ptmin = -1.0 is invalid"),
        (lambda: fj.JetFinder(area=fj.AreaDefinition()), TypeError, "area must be text"),
        (lambda: fj.JetFinder(subtract=True), ValueError, "subtraction needs"),
        (lambda: fj.JetFinder("eekt", area="active"), ValueError, "e\\+e- algorithm"),
        (lambda: fj.JetFinder(area="active", groom="trim"), ValueError, "explicit"),
        (lambda: fj.JetFinder(observables=["d2", "d2"]), ValueError, "two columns"),
        (lambda: fj.JetFinder(observables="d2,name=mass"), ValueError, "'mass'"),
    ],
)
def test_an_error_names_its_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_exclusive_jets_of_anti_kt_give_a_warning():
    with pytest.warns(UserWarning, match="no clear meaning"):
        fj.ClusterSequence(ONE, ANTIKT).exclusive_jets(1)


def test_a_pseudojet_may_be_its_own_argument():
    jet = KT([fj.PseudoJet(9, 0, 0, 10), fj.PseudoJet(3, 1, 0, 4)])[0]
    assert jet.has_parents(jet, fj.PseudoJet())
    jet += jet
    jet.reset(jet)
    assert jet.four_mom() == (18, 0, 0, 20)
    assert jet.unboost(jet).four_mom() == pytest.approx((0, 0, 0, math.sqrt(76)), abs=1e-12)


def test_deep_structures_do_not_overflow_the_stack():
    script = """
import fastjet_rs as fj
jet = particle = fj.PseudoJet(1, 0, 0, 1)
selector = fj.SelectorPtMin(0)
for _ in range(100_000):
    jet = fj.join(jet, particle)
    selector = ~selector
print(len(jet.constituents()))
del jet
try:
    selector([particle])
except RecursionError:
    print("refused")
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "100001\nrefused\n"
