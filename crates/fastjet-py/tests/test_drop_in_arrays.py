"""The array interface beside PyPI's `fastjet`, on the same arrays."""

import inspect

import awkward as ak
import fastjet
import numpy as np
import pytest
from support import assert_same, stored

import fastjet_rs

pytestmark = pytest.mark.filterwarnings("ignore:.*exclusive jets")

# Distances depend on the last bits of rapidity and azimuth. Four-momenta must be exact.
DISTANCE = {"rtol": 1e-10}
TOOL = {"rtol": 1e-9, "atol": 1e-12}
ITERATED = {"rtol": 1e-6}


def polar(particles):
    fields = {name: getattr(particles, name) for name in ["pt", "eta", "phi", "mass"]}
    return ak.zip(fields, with_name="Momentum4D")


SHAPES = {
    "one": lambda events: events[0],
    "many": lambda events: events,
    "deep": lambda events: ak.unflatten(events[:6], [2, 0, 4]),
    "deeper": lambda events: ak.unflatten(ak.unflatten(events[:6], [2, 0, 4]), [1, 2]),
    "sliced": lambda events: events[2:7],
    "reordered": lambda events: events[[5, 0, 3, 3]],
    "filtered": lambda events: events[(events.pt > 1.5) | (ak.local_index(events) < 10)],
    "missing": lambda events: ak.mask(events[:4], [True, False, True, True]),
    "regular": lambda events: ak.to_regular(events[:, :12]),
    "none": lambda events: events[:0],
    "float32": lambda events: ak.values_astype(events, np.float32),
    "unnamed": ak.without_parameters,
    "polar": polar,
    "one polar": lambda events: polar(events[0]),
}

OF_EVENTS = [
    ("inclusive_jets", (), {}),
    ("inclusive_jets", (5,), {}),
    ("inclusive_jets", (1e9,), {}),
    ("constituent_index", (), {}),
    ("constituent_index", (5.0,), {}),
    ("constituents", (5.0,), {}),
    ("exclusive_jets", (3,), {}),
    ("exclusive_jets", (-1, 25.0), {}),
    ("exclusive_jets_up_to", (50,), {}),
    ("exclusive_jets_ycut", (1e-4,), {}),
    ("exclusive_jets_constituent_index", (3,), {}),
    ("exclusive_jets_constituents", (), {}),
    ("n_exclusive_jets", (25.0,), {}),
    ("n_exclusive_jets", (), {}),
    ("exclusive_dmerge", (), DISTANCE),
    ("exclusive_dmerge_max", (2,), DISTANCE),
    ("exclusive_ymerge", (2,), DISTANCE),
    ("exclusive_ymerge_max", (), DISTANCE),
    ("Q", (), {}),
    ("Q2", (), {}),
    ("n_particles", (), {}),
    ("jets", (), {}),
    ("unclustered_particles", (), {}),
    ("childless_pseudojets", (), {}),
    ("unique_history_order", (), {}),
    ("exclusive_jets_lund_declusterings", (2,), TOOL),
    ("exclusive_jets_softdrop_grooming", (), TOOL),
    ("exclusive_jets_energy_correlator", (1, 1, 2), TOOL),
    ("njettiness", (), ITERATED),
]

OF_JETS = [
    ("exclusive_subjets", {"nsub": 1}, {}),
    ("exclusive_subjets", {"dcut": 4.0}, {}),
    ("exclusive_subjets_up_to", {"nsub": 3}, {}),
    ("exclusive_subjets_up_to", {}, {}),
    ("n_exclusive_subjets", {"dcut": 4.0}, {}),
    ("exclusive_subdmerge", {"nsub": 2}, DISTANCE),
    ("exclusive_subdmerge", {}, DISTANCE),
    ("exclusive_subdmerge_max", {"nsub": 1}, DISTANCE),
    ("has_parents", {}, {}),
    ("get_parents", {}, {}),
    ("has_child", {}, {}),
    ("get_child", {}, {}),
    ("jet_scale_for_algorithm", {}, DISTANCE),
]


def both(particles, algorithm="kt_algorithm", *parameters):
    def cluster(package):
        numbers = [getattr(package, it) if isinstance(it, str) else it for it in parameters]
        if algorithm == "ee_kt_algorithm":
            definition = package.JetDefinition0Param(package.ee_kt_algorithm)
        else:
            definition = package.JetDefinition(getattr(package, algorithm), *numbers or [0.8])
        return package.ClusterSequence(particles, definition)

    return cluster(fastjet_rs), cluster(fastjet)


def compare(sequences, method, *arguments, tolerance=None, **keywords):
    results = [getattr(sequence, method)(*arguments, **keywords) for sequence in sequences]
    try:
        assert_same(*results, **tolerance or {})
    except AssertionError as error:
        raise AssertionError(f"{method}{arguments} {keywords}") from error


def leading(sequence):
    jets = sequence.inclusive_jets()
    return jets[ak.argsort(jets.pt, ascending=False)][..., :1]


def test_every_method_has_the_same_arguments_and_is_compared():
    _, theirs = both(stored("pp-hard")[:1])
    names = {name for name in dir(theirs) if not name.startswith("_")}
    assert len(names) >= 35
    for name in names:
        ours = inspect.signature(getattr(fastjet_rs.ClusterSequence, name)).parameters.values()
        other = inspect.signature(getattr(type(theirs), name)).parameters.values()
        for our, their in zip(ours, other, strict=True):
            assert our.name == their.name
            assert np.array_equal(our.default, their.default), (name, our.name)
    # The second only raises there. Here it is another name for `exclusive_jets_constituent_index`.
    untested = {"jet_def", "exclusive_jets_constituents_index"}
    assert names - {case[0] for case in OF_EVENTS + OF_JETS} == untested


def test_constants_have_the_same_values():
    constants = {
        name: value
        for name, value in vars(fastjet).items()
        if isinstance(value, int | float) and not name.startswith("_")
    }
    assert len(constants) > 50
    assert {name: getattr(fastjet_rs, name) for name in constants} == constants


@pytest.mark.parametrize("shape", SHAPES)
def test_methods_of_events(shape):
    sequences = both(SHAPES[shape](stored("pp-hard")))
    for method, arguments, tolerance in OF_EVENTS:
        compare(sequences, method, *arguments, tolerance=tolerance)


@pytest.mark.parametrize("shape", ["one", "many", "sliced", "polar"])
@pytest.mark.parametrize("algorithm", ["kt_algorithm", "antikt_algorithm", "cambridge_algorithm"])
def test_methods_of_jets(shape, algorithm):
    sequences = both(SHAPES[shape](stored("pp-hard")), algorithm)
    jets = leading(sequences[1])
    for given in [jets] if shape == "one" else [jets, jets[:, 0]]:
        for method, keywords, tolerance in OF_JETS:
            compare(sequences, method, given, tolerance=tolerance, **keywords)


@pytest.mark.parametrize("shape", ["deep", "missing"])
def test_methods_of_jets_follow_the_nesting(shape):
    """`fastjet` fails on these shapes, so it is asked about the same events in a flat array."""
    nested = SHAPES[shape](stored("pp-hard"))
    ours, _ = both(nested)
    _, theirs = both(ak.flatten(nested) if shape == "deep" else ak.drop_none(nested, axis=0))
    for method, keywords, tolerance in OF_JETS:
        expected = getattr(theirs, method)(leading(theirs), **keywords)
        if shape == "deep":
            expected = ak.unflatten(expected, ak.num(nested))
        else:
            expected = expected[ak.Array([0, None, 1, 2])]
        result = getattr(ours, method)(leading(ours)[..., 0], **keywords)
        assert_same(result, expected, **tolerance)


@pytest.mark.parametrize(
    ("events", "definition"),
    [
        ("pp", ("antikt_algorithm", 0.4)),
        ("pp", ("kt_algorithm", 1)),
        ("pp", ("genkt_algorithm", 0.7, 0.5)),
        ("pp", ("genkt_algorithm", 0.7, -0.5, "E_scheme", "N2Plain")),
        ("pileup20", ("antikt_algorithm", 0.4, "Best", "E_scheme")),
        ("ee", ("ee_kt_algorithm",)),
        ("ee", ("ee_genkt_algorithm", 0.7, -1.0)),
        ("ee", ("ee_genkt_algorithm", 0.7, 1.0, "WTA_modp_scheme")),
    ],
)
def test_algorithms(events, definition):
    sequences = both(stored(events), *definition)
    assert sequences[0].jet_def().description() == sequences[1].jet_def().description()
    for method in ["inclusive_jets", "constituent_index", "jets", "unique_history_order"]:
        compare(sequences, method)
    compare(sequences, "exclusive_jets", n_jets=4)
    compare(sequences, "exclusive_dmerge", 3, tolerance=DISTANCE)


def test_cambridge_has_the_same_jets():
    """All its beam steps tie, so FastJet's order of jets depends on the strategy that it picks."""
    results = []
    for sequence in both(stored("pp"), "cambridge_algorithm"):
        jets, indices = sequence.inclusive_jets(), sequence.constituent_index()
        order = ak.argsort(jets.pt)
        results.append((jets[order], indices[order]))
    for ours, theirs in zip(*results, strict=True):
        assert_same(ours, theirs)


@pytest.mark.parametrize("scheme", ["pt", "pt2", "Et", "Et2", "BIpt", "BIpt2", "WTA_pt"])
def test_schemes(scheme):
    sequences = both(stored("pp-hard"), "antikt_algorithm", 0.4, f"{scheme}_scheme")
    compare(sequences, "constituents")
    compare(sequences, "inclusive_jets", tolerance={"rtol": 1e-12, "atol": 1e-11})


def test_empty_events():
    events = stored("pp-hard")[:5]
    sequences = both(events[ak.local_index(events) < ak.Array([0, 9, 0, 1, 0])])
    for method in ["inclusive_jets", "constituents", "constituent_index", "jets", "Q"]:
        compare(sequences, method)
    for method in ["exclusive_jets_up_to", "exclusive_dmerge", "n_exclusive_jets"]:
        compare(sequences, method, 2, tolerance=DISTANCE)
    compare(sequences, "njettiness", tolerance=ITERATED)


def test_behaviour_and_attributes_are_kept():
    particles = ak.Array(stored("pp-hard"), behavior={"mine": int}, attrs={"run": 7})
    for sequence in both(particles):
        jets = sequence.inclusive_jets()
        assert (jets.behavior, dict(jets.attrs)) == ({"mine": int}, {"run": 7})


@pytest.mark.parametrize("shape", ["one", "many", "deep", "missing", "polar"])
@pytest.mark.parametrize("quantity", ["pt", "E", "pz", "rapidity"])
def test_sorting(shape, quantity):
    particles = SHAPES[shape](stored("pp-hard"))
    compare([fastjet_rs, fastjet], f"sorted_by_{quantity}", particles)


@pytest.mark.parametrize(
    "keywords",
    [
        {"njets": 3},
        {"njets": 2, "beta": 1.0, "symmetry_cut": 0.2, "R0": 1.0},
        {"njets": 2, "beta": -0.5},
        {"njets": 8, "symmetry_cut": 0.45},
        {"mu_cut": 0.6},
        *({"symmetry_measure": it} for it in ["vector_z", "y", "theta_E", "cos_theta_E"]),
        *({"recursion_choice": it} for it in ["larger_mt", "larger_m", "larger_E"]),
    ],
    ids=str,
)
def test_soft_drop(keywords):
    sequences = both(stored("pp"))
    compare(sequences, "exclusive_jets_softdrop_grooming", tolerance=TOOL, **keywords)
    kept = [it.exclusive_jets_softdrop_grooming(**keywords) for it in sequences]
    for field in ["constituents", "Esoftdrop", "pzsoftdrop"]:
        assert_same(kept[0][field], kept[1][field])


@pytest.mark.parametrize(
    "keywords",
    [
        {},
        *({"npoint": n, "beta": 0.5} for n in [1, 2, 3, 4]),
        *({"npoint": n, "angles": v} for n, v in [(3, 1), (3, 2), (4, 2)]),
        *({"func": "generic", "npoint": 3, "normalized": it} for it in [True, False]),
        *({"func": it, "npoint": 2} for it in ["ratio", "doubleratio"]),
        *({"func": f"{it}series", "npoint": n} for it in "cnmu" for n in [1, 3]),
        *({"func": it, "beta": 2} for it in ["c1", "C2", "d2", "n2", "n3", "m2", "u1", "u2", "u3"]),
        {"func": "generalizedD2", "alpha": 1, "beta": 2},
    ],
    ids=str,
)
def test_energy_correlators(keywords):
    sequences = both(stored("pp")[:12], "kt_algorithm", 0.6)
    compare(sequences, "exclusive_jets_energy_correlator", 2, tolerance=TOOL, **keywords)


AXES = [f"{kind}_Axes" for kind in ["KT", "CA", "AntiKT", "WTA_KT", "WTA_CA"]]
MEASURES = ["Unnormalized", "NormalizedCutoff", "UnnormalizedCutoff", "OriginalGeometric"]


@pytest.mark.parametrize(
    "keywords",
    [
        {"njets": 2},
        {"njets": [5, 1], "beta": 2.0, "R0": 0.4},
        *({"axes_definition": it, "akAxesR0": 0.3} for it in AXES),
        *({"axes_definition": f"OnePass_{it}", "akAxesR0": 0.3} for it in AXES),
        *({"measure_definition": f"{it}Measure", "Rcutoff": 0.9} for it in MEASURES),
        {"measure_definition": "NormalizedCutoffMeasure"},
        {"axes_definition": "MultiPass_Axes", "nPass": 1},
    ],
    ids=str,
)
def test_njettiness(keywords):
    compare(both(stored("pp-hard")), "njettiness", tolerance=ITERATED, **keywords)


def test_substructure_of_inclusive_jets():
    """The usual way: each jet's constituents become an event of their own."""
    constituents = both(stored("pp"), "antikt_algorithm")[1].constituents(50)
    sequences = both(constituents, "cambridge_algorithm", 10)
    compare(sequences, "exclusive_jets_softdrop_grooming", tolerance=TOOL)
    compare(sequences, "exclusive_jets_lund_declusterings", 1, tolerance=TOOL)
    compare(sequences, "exclusive_jets_energy_correlator", func="d2", tolerance=TOOL)
    compare(sequences, "njettiness", tolerance=ITERATED)


@pytest.mark.parametrize(
    ("method", "arguments"),
    [
        ("exclusive_jets", ()),
        ("exclusive_jets", (0,)),
        ("exclusive_jets", (2, 1.0)),
        ("exclusive_jets", (2.0,)),
        ("exclusive_jets", (10_000,)),
        ("exclusive_jets_up_to", ()),
        ("exclusive_jets_ycut", ()),
        ("exclusive_jets_constituents", (0,)),
        ("exclusive_jets_softdrop_grooming", (10_000,)),
        ("njettiness", ("NormalizedMeasure", "KT_Axes", [])),
        ("njettiness", ("NormalizedMeasure", "KT_Axes", [0])),
    ],
)
def test_the_same_handler_catches_an_error(method, arguments):
    ours, theirs = both(stored("pp-hard"))
    with pytest.raises((ValueError, TypeError, RuntimeError)) as raised:
        getattr(theirs, method)(*arguments)
    with pytest.raises(raised.type):
        getattr(ours, method)(*arguments)
