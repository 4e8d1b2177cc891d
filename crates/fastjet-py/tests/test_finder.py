"""`JetFinder` and plugins. Expected values come from FastJet."""

import subprocess
import sys

import awkward as ak
import fastjet
import numpy as np
import pytest
from support import CARTESIAN, assert_same, pseudojets, rows_of, stored

import fastjet_rs as fj


def by_pt(sequence, ptmin):
    jets = sequence.inclusive_jets(ptmin)
    order = ak.argsort(jets.pt, ascending=False)
    return jets[order], sequence.constituent_index(ptmin)[order]


def test_jets_are_fastjets_from_the_hardest_down():
    particles = stored("pp")
    definition = fastjet.JetDefinition(fastjet.cambridge_algorithm, 0.8)
    jets, indices = by_pt(fastjet.ClusterSequence(particles, definition), 5)
    found = fj.JetFinder("ca,R=0.8", ptmin=5, jet_rapmax=2.5)(particles).jets
    central = abs(jets.rapidity) <= 2.5
    assert rows_of(found).tolist() == rows_of(jets[central]).tolist()
    assert_same(found.constituents, indices[central])
    assert (
        fj.JetFinder("ca,R=0.8", ptmin=5, jet_rapmax=2.5)(particles[3]).jets.tolist()
        == found[3].tolist()
    )


@pytest.mark.filterwarnings("ignore:.*exclusive jets")
def test_exclusive_jets_of_durham_come_by_energy():
    sequence = fastjet.ClusterSequence(stored("ee"), fastjet.JetDefinition0Param(50))
    for cut, jets in [
        ({"njets": 3}, sequence.exclusive_jets(3)),
        ({"dcut": 30}, sequence.exclusive_jets(dcut=30)),
        ({"ycut": 0.01}, sequence.exclusive_jets_ycut(0.01)),
    ]:
        found = fj.JetFinder("durham", **cut)(stored("ee")).jets
        assert_same(found.E, ak.sort(jets.E, ascending=False))


@pytest.mark.parametrize("with_mass", [False, True])
def test_areas_and_subtraction(with_mass):
    particles = stored("pileup20")
    finder = fj.JetFinder(
        ptmin=15, area="voronoi", rho="grid,size=0.6", subtract=True, subtract_mass=with_mass
    )
    for event, found in zip(particles, finder(particles), strict=True):
        inputs = pseudojets(fastjet, event)
        area = fastjet.AreaDefinition(fastjet.VoronoiAreaSpec(1.0))
        sequence = fastjet.ClusterSequenceArea(inputs, fastjet.JetDefinition(2, 0.4), area)
        estimator = fastjet.GridMedianBackgroundEstimator(4.0, 0.6)
        estimator.set_particles(inputs)
        subtractor = fastjet.Subtractor(estimator)
        subtractor.set_use_rho_m(with_mass)
        subtractor.set_safe_mass(with_mass)
        jets = [subtractor(jet) for jet in sequence.inclusive_jets()]
        jets = fastjet.sorted_by_pt([jet for jet in jets if jet.pt() >= 15])
        assert (found.rho, found.sigma) == pytest.approx((estimator.rho(), estimator.sigma()))
        assert found.jets.E.tolist() == pytest.approx([jet.E() for jet in jets], rel=1e-9)
        assert found.jets.area.tolist() == pytest.approx([jet.area() for jet in jets], rel=1e-9)


@pytest.mark.filterwarnings("ignore:the range for rho")
def test_ghosts_depend_on_the_number_of_the_event_alone():
    particles, finder = stored("pp-hard"), fj.JetFinder(ptmin=20, area="active,maxrap=3", rho="kt")
    whole = finder(particles, threads=1).tolist()
    assert finder(particles, threads=3).tolist() == whole
    assert finder(particles[7:], first_event=7).tolist() == whole[7:]
    assert finder(particles[7:]).tolist() != whole[7:]
    assert finder(ak.mask(particles, np.arange(20) > 4)).tolist() == [None] * 5 + whole[5:]


def test_grooming_and_observables_of_inclusive_jets():
    particles = stored("pp")
    sequence = fastjet.ClusterSequence(particles, fastjet.JetDefinition(2, 0.8))
    constituents = sequence.constituents(80)
    constituents = constituents[ak.argsort(sequence.inclusive_jets(80).pt, ascending=False)]
    jets = fastjet.ClusterSequence(constituents, fastjet.JetDefinition(1, 10.0))

    with pytest.warns(UserWarning, match=r"write jets\['tau2'\]"):
        found = fj.JetFinder("antikt,R=0.8", ptmin=80, observables=["tau2", "d2,name=D"])(particles)
    assert_same(found.jets["tau2"], jets.njettiness(njets=2)[..., 0], rtol=1e-6)
    assert_same(found.jets.D, jets.exclusive_jets_energy_correlator(func="d2"), rtol=1e-9)

    groomed = jets.exclusive_jets_softdrop_grooming(beta=1.0)
    groomed = groomed[ak.argsort(groomed.ptsoftdrop, ascending=False)]
    found = fj.JetFinder("antikt,R=0.8", ptmin=80, groom="softdrop,beta=1,R0=0.8")(particles).jets
    assert_same(found.E, groomed.Esoftdrop)
    assert_same(found.zg, groomed.symmetrysoftdrop, rtol=1e-9)
    assert_same(ak.num(found.constituents, 2), ak.num(groomed.constituents, 2))


def test_constituents_point_to_the_input_after_pile_up_removal():
    particles = stored("pileup20")
    particles = particles.mask[ak.local_index(particles) % 5 != 0]
    jets = fj.JetFinder(ptmin=20, pileup="softkiller")(particles).jets
    assert ak.count(jets.constituents) < ak.count(
        fj.JetFinder(ptmin=20)(particles).jets.constituents
    )
    for event, found in zip(particles, jets, strict=True):
        for jet in found:
            assert ak.sum(event.E[jet.constituents]) == pytest.approx(jet.E, rel=1e-12)


@pytest.mark.parametrize(
    "plugin",
    [
        "siscone",
        "midpoint",
        "jetclu",
        "d0run2",
        "atlascone",
        "cmscone",
        "pxcone",
        "trackjet",
        "valencia",
    ],
)
def test_plugins_gather_two_clumps(plugin):
    fields = {
        "pt": [50, 40, 30, 20],
        "eta": [0, 0.3, 0.1, 0.35],
        "phi": [1, 4, 1.1, 4],
        "m": [0] * 4,
    }
    particles = ak.zip(fields)[np.newaxis]
    definition = fj.JetDefinition(f"{plugin},R=0.7")
    assert definition.jet_algorithm() == fj.plugin_algorithm
    assert fj.JetFinder(definition)(particles).jets.constituents.tolist() == [[[0, 2], [1, 3]]]
    indices = fj.ClusterSequence(particles, definition).constituent_index()
    assert sorted(indices[0].tolist()) == [[0, 2], [1, 3]]


@pytest.fixture(scope="module")
def finder():
    return fj.JetFinder(ptmin=10, area="active,maxrap=3", rho="grid", observables="tau1")


def assert_flat_equals(flat, events):
    jets = ak.flatten(events.jets)
    assert np.diff(flat.offsets).tolist() == ak.num(events.jets).tolist()
    assert flat.momenta.tolist() == rows_of(jets).tolist()
    constituents = ak.unflatten(flat.constituents, np.diff(flat.constituent_offsets))
    assert constituents.tolist() == jets.constituents.tolist()
    assert {k: v.tolist() for k, v in flat.values.items()} == {
        k: jets[k].tolist() for k in ["area", "tau1"]
    }
    assert flat.event_values["rho"].tolist() == events.rho.tolist()


def test_flat_numpy(finder):
    particles = stored("pp-hard")
    rows, offsets = rows_of(particles), np.cumsum([0, *ak.num(particles)])
    expected = finder(particles)
    assert_flat_equals(finder.from_flat(rows, offsets), expected)
    assert_flat_equals(
        finder.from_flat(np.asfortranarray(rows).astype(">f8"), np.uint32(offsets)), expected
    )
    assert_flat_equals(finder.from_flat(rows[:, ::-1], offsets, names=CARTESIAN[::-1]), expected)
    with pytest.warns(UserWarning, match="leave out"):
        assert_flat_equals(finder.from_flat(rows, offsets[3:9], first_event=3), expected[3:8])
    assert_flat_equals(finder.from_flat(rows[: offsets[1]]), expected[:1])
    assert_flat_equals(finder.from_flat(rows[:0], [0]), expected[:0])


def test_padded_numpy(finder):
    particles = ak.pad_none(stored("pp-hard"), 200, clip=True)
    particles = particles[:, np.random.default_rng(1).permutation(200)]
    block = np.ma.stack([ak.to_numpy(particles[name]) for name in CARTESIAN], axis=2)
    mask, expected = ~block.mask[..., 0], finder(particles)
    assert_flat_equals(finder.from_padded(block.filled(np.nan), mask), expected)
    assert_flat_equals(finder.from_padded(block.filled(-9), mask.astype(np.float32)), expected)
    assert_flat_equals(finder.from_padded(block.filled(0)), expected)
    assert_flat_equals(flat := finder.from_padded(block), expected)

    momenta, is_jet = flat.padded(max_jets=3)
    energies = ak.pad_none(expected.jets.E, 3, clip=True)
    assert momenta[..., 3].tolist() == ak.fill_none(energies, 0).tolist()
    assert is_jet.tolist() == (~ak.is_none(energies, axis=1)).tolist()
    areas, is_jet = flat.padded(flat.values["area"])
    assert areas[is_jet].tolist() == flat.values["area"].tolist()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((np.ones((3, 5)),), r"shape \(3, 5\), not \(particles, 4\)"),
        ((np.ones((3, 4)), [0, 2, 1]), "event 1: its offsets are 2 and 1"),
        ((np.ones((3, 4)), [0, 4]), "event 0: its offsets are 0 and 4, of 3 particles"),
        ((np.ones((3, 4)), [-1, 2]), "event 0: its offsets are -1 and 2"),
        ((np.ones((3, 4)), [0.0, 3.0]), "offsets must be integers"),
        ((np.ones((2, 3, 4)), np.ones((3, 2))), "the mask has the shape"),
    ],
)
def test_bad_numpy_input(arguments, message):
    finder = fj.JetFinder()
    with pytest.raises(fj.FastJetError, match=message):
        (finder.from_padded if arguments[0].ndim == 3 else finder.from_flat)(*arguments)


def test_numpy_and_lists_need_no_awkward():
    script = """
import sys
sys.modules["awkward"] = sys.modules["vector"] = None
import fastjet_rs as fj
print(fj.JetFinder().from_padded([[[3, 0, 0, 3], [4, 0, 0, 4]]]).momenta.tolist())
print(fj.sorted_by_pt(fj.ClusterSequence([fj.PseudoJet(1, 0, 0, 1)], "kt").inclusive_jets()))
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed == "[[7.0, 0.0, 0.0, 7.0]]\n(PseudoJet(1.0, 0.0, 0.0, 1.0),)\n"
