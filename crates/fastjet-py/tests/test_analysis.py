"""`Analysis`, and the functions for jets that exist already."""

import csv
import dataclasses
import io
import json
import pickle
import subprocess
from pathlib import Path

import awkward as ak
import fastjet
import numpy as np
import pytest
from support import CARTESIAN, FIXTURES, ROOT, stored

import fastjet_rs as fj
from fastjet_rs.dask.__main__ import main as fastjet_dask

EXAMPLE = ROOT / "docs" / "examples" / "top.toml"
TTBAR = FIXTURES / "events" / "ttbar.hepmc3.gz"
PROGRAM = [Path(fj.__file__).parents[2] / "fastjet"]
NESTED = """
[jets.all]
ptmin = 3
observables = ["lund", "multiplicity"]
ghosts = { b = "b-hadrons", tau = "taus" }
groomed.tag = { groom = "mmdt,zcut=0.3", observables = "eec", particles = ["index", "status"] }
[jets.none]
ptmin = 1e4
rho = "grid"
"""


def program(settings, *flags):
    command = [*PROGRAM, "cluster", TTBAR, "--analysis", settings, *flags]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def json_lines(settings):
    return [
        {"weights": []} | json.loads(line)
        for line in program(settings, "--format", "jsonl").splitlines()
    ]


def as_in_python(value):
    """Jets in Python compute these, and do not store them."""
    if isinstance(value, list):
        return list(map(as_in_python, value))
    if not isinstance(value, dict):
        return value
    derived = ("pt", "rap", "phi", "m") if "constituents" in value else ()
    return {name: as_in_python(inner) for name, inner in value.items() if name not in derived}


def particles(*rows):
    return [{"pt": pt, "eta": 0.0, "phi": phi, "mass": 0.0} for pt, phi in rows]


def test_the_example_gives_the_same_numbers_in_the_program_python_and_dask(tmp_path):
    expected = as_in_python(json_lines(EXAMPLE))
    flags = ["--analysis", EXAMPLE, "-o", tmp_path, "--workers", "1", "--chunk-size", "2", "-q"]
    assert fastjet_dask(list(map(str, [TTBAR, *flags]))) == 0
    assert ak.from_parquet(tmp_path).tolist() == expected

    events = fj.Analysis(EXAMPLE)(fj.read(TTBAR, ghosts=["b-hadrons"]))
    assert events.tolist() == [{name: it[name] for name in events.fields} for it in expected]
    assert fj.Analysis(EXAMPLE)(TTBAR).tolist() == events.tolist()
    assert events.fields == ["thrust", "y23", "small", "large"]
    assert ak.count(events.large.jets.sd.zg) > 0


def test_every_format_holds_the_same_nested_results(tmp_path):
    settings = tmp_path / "nested.toml"
    settings.write_text(NESTED)
    events = json_lines(settings)
    jets = [(event, jet) for event in events for jet in event["all"]["jets"]]
    assert {jet["tag"] is None for _, jet in jets} == {True, False}

    program(settings, "-o", tmp_path / "jets.parquet")
    assert ak.from_parquet(tmp_path / "jets.parquet").tolist() == events

    for name, delimiter in [("csv", ","), ("tsv", "\t")]:
        rows = csv.DictReader(io.StringIO(program(settings, "--format", name)), delimiter=delimiter)
        for row, (event, jet) in zip(rows, jets, strict=True):
            assert (row.pop("collection"), row.pop("none.rho"), row.pop("none.sigma")) == (
                "all",
                "",
                "",
            )
            del row["jet"], row["weight"]
            for column, cell in row.items():
                value = event | jet
                for key in column.removeprefix("all.").split("."):
                    value = value and value[key]
                assert json.loads(cell or "null") == value, column


def test_settings_come_from_a_file_a_dict_or_a_pickle():
    analysis = fj.Analysis(EXAMPLE)
    assert analysis.settings["jets"]["large"]["groomed"]["sd"]["observables"] == ["d2"]
    assert analysis == fj.Analysis(analysis.settings) == pickle.loads(pickle.dumps(analysis))
    definition = fj.JetDefinition(fj.kt_algorithm, 0.6)
    given = {"jets": {"a": {"definition": definition, "njets": np.int64(2), "area": None}}}
    assert fj.Analysis(given).settings == {"jets": {"a": {"definition": "kt,R=0.6", "njets": 2}}}

    finder = fj.JetFinder(ptmin=5, jet_etamax=2, groomed={"sd": {"groom": "softdrop"}})
    assert pickle.loads(pickle.dumps(finder)) == finder != fj.JetFinder(ptmin=5)
    assert dataclasses.replace(finder, ptmin=6).more == finder.more


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: fj.Analysis({"jets": {"a": {"ptmim": 1}}}), ValueError, "jets.a.ptmim: .*`ptmin`"),
        (lambda: fj.Analysis({"jets": {"a": {"ptmin": object()}}}), TypeError, "ptmin must be"),
        (lambda: fj.Analysis("missing.toml"), FileNotFoundError, "missing.toml"),
        (lambda: fj.JetFinder(jet_etamin=1), ValueError, "unknown key `jet_etamin`"),
        (lambda: fj.JetFinder(particles="d0")(stored("ee")), ValueError, "no 'd0': they have px"),
        (lambda: fj.JetFinder(observables="charge")(stored("ee")), ValueError, "charge or pdg_id"),
        (lambda: fj.JetFinder()(stored("ee"), rho=1.0), ValueError, "rho has no effect"),
        (lambda: fj.JetFinder(rho="given")(stored("ee"), rho=[1.0]), ValueError, "20 events"),
        (lambda: fj.JetFinder()(stored("ee"), ghosts={"b": stored("pp")}), ValueError, "20 events"),
        (lambda: fj.Analysis(EXAMPLE)(fj.read(TTBAR)), ValueError, "no b-hadrons: .*ghosts="),
        (lambda: fj.match(stored("ee"), stored("pp"), 1), ValueError, "20 events"),
        (lambda: fj.padded(stored("ee"), "ptt"), ValueError, "no field 'ptt'"),
        (lambda: fj.padded(stored("ee"), "pt", 2, 3), ValueError, "1 levels"),
    ],
)
def test_errors_name_their_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_ghosts_are_caught_as_by_fastjet_with_particles_scaled_down():
    real = stored("pp-hard")[CARTESIAN]
    objects = ak.zip({"px": real.py, "py": real.px, "pz": real.pz, "E": real.E})[:, ::2]
    both = {it: ak.concatenate([real[it], 1e-20 * objects[it]], axis=1) for it in CARTESIAN}
    definition = fastjet.JetDefinition(fastjet.kt_algorithm, 0.7)
    sequence = fastjet.ClusterSequence(ak.zip(both, with_name="Momentum4D"), definition)
    order = ak.argsort(sequence.inclusive_jets(5).pt, ascending=False)
    indices = ak.sort(sequence.constituent_index(5)[order]) - ak.num(real)

    jets = fj.JetFinder("kt,R=0.7", ptmin=5)(real, ghosts={"tracks": objects}).jets
    assert jets.ghosts.tracks.tolist() == indices[indices >= 0].tolist()
    assert ak.count(jets.ghosts.tracks) > 20


def test_missing_events_stay_in_step_with_ghosts_and_rho():
    events = ak.Array([particles((50, 1)), None, particles((60, 2)), particles((70, 3))])
    hadrons = ak.Array([None, particles((9, 1)), particles((9, 0), (9, 2)), []])
    finder = fj.JetFinder("kt,R=1", area="voronoi", rho="given", subtract=True)
    found = finder(events, ghosts={"b": hadrons}, rho=[1, 2, 3, 0])
    assert found.jets.ghosts.b.tolist() == [[[]], None, [[1]], [[]]]
    assert found.rho.tolist() == [1, None, 3, 0]
    assert ak.ravel(found.jets.pt).tolist() == pytest.approx([50 - np.pi, 60 - 3 * np.pi, 70])


def test_any_column_travels_with_its_particle():
    events = ak.Array(
        {
            "PF_pt": [[4.0, 30.0, 8.0], []],
            "PF_eta": [[0.0, 0.0, 0.0], []],
            "PF_phi": [[0.0, 0.0, 0.0], []],
            "PF_mass": [[0.0, 0.0, 0.0], []],
            "PF_pdgId": [[12, 211, 22], []],
            "PF_puppiWeight": [[1.0, 0.5, 0.25], []],
            "PF_name": [["nu", "pion", "photon"], []],
            "PF_key": [[1, 2**62 + 1, 3], []],
            "Muon_pdgId": [[], [13]],
            "rho": [2.0, 3.0],
        }
    )
    fields = ["index", "pt", "charge", "name", "key", "puppiWeight"]
    finder = fj.JetFinder(
        visible=True, particle_weight="puppiWeight", particles=fields, rho="given"
    )
    found = finder(events)
    rows = [(1, 15, 1, "pion", 2**62 + 1, 0.5), (2, 2, 0, "photon", 3, 0.25)]
    assert found.jets.particles.tolist() == [
        [[dict(zip(fields, it, strict=True)) for it in rows]],
        [],
    ]
    assert (found.jets.constituents.tolist(), found.rho.tolist()) == ([[[0, 1]], []], [2, 3])


def test_numpy_columns_are_particle_data_too():
    block = [[[0, 0, 0, 0, 0], [30, 0, 0, 30, -1], [8, 6, 0, 10, 1]]]
    finder = fj.JetFinder("antikt,R=1", particles=["index", "charge"], observables="charge,kappa=1")
    flat = finder.from_padded(block, names=[*CARTESIAN, "charge"])
    assert flat.values["charge_kappa1"] == pytest.approx([-20 / np.hypot(38, 6)])
    assert flat.nested["particles"].tolist() == [
        [{"index": 1, "charge": -1}, {"index": 2, "charge": 1}]
    ]


def test_measuring_a_jets_constituents_gives_what_finding_it_gave():
    events = stored("boosted-top")
    observables, groomed = ["tau21", "d2", "ptd", "lund"], {"sd": {"groom": "softdrop"}}
    finder = fj.JetFinder(
        "antikt,R=0.8", ptmin=200, particles=CARTESIAN, observables=observables, groomed=groomed
    )
    jets = finder(events).jets
    measured = fj.measure(jets.particles, observables, {"sd": "softdrop"})
    assert str(measured.tau21.type) == "6 * var * float64"
    for pick in (lambda it: it.E, lambda it: it.d2, lambda it: it.lund.kt, lambda it: it.sd.zg):
        assert ak.ravel(pick(measured)).tolist() == pytest.approx(ak.ravel(pick(jets)).tolist())

    block, _ = fj.padded(ak.flatten(jets.particles), CARTESIAN)
    assert fj.measure(block, observables, groomed).tolist() == ak.flatten(measured).tolist()


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_the_program_measures_padded_arrays(tmp_path, dtype):
    block = fj.padded(stored("ee"), CARTESIAN)[0].astype(dtype)

    def run(array, *flags, cut=None):
        np.save(path := tmp_path / "jets.npy", array)
        path.write_bytes(path.read_bytes()[:cut])
        command = [*PROGRAM, "cluster", path, "--as-jets", "--observable=ptd", "--format=jsonl"]
        done = subprocess.run([*command, *flags], capture_output=True, text=True, check=False)
        return [json.loads(line)["jets"][0] for line in done.stdout.splitlines()], done.stderr

    expected = fj.measure(block, "ptd").tolist()
    assert (as_in_python(run(block)[0]), run(block)[1]) == (expected, "")
    energy_first = np.roll(block, 1, axis=2)
    assert as_in_python(run(energy_first, "--columns=E,px,py,pz")[0]) == expected
    assert "look like E, px, py, pz" in run(energy_first)[1]
    assert "name those of a particle" in run(block[..., :3])[1]
    assert "in C order" in run(np.asfortranarray(block))[1]
    jets, message = run(block, cut=-1)
    assert len(jets) == len(block) - 1 and "the rest of its array" in message


def test_each_list_gives_one_record():
    lists = ak.Array([particles((5, 0)), [], None, particles((5, 0), (4, 3))])
    assert fj.measure(lists, "multiplicity").multiplicity.tolist() == [1, 0, None, 2]
    assert ak.is_none(fj.measure(lists, groom="mmdt")).tolist() == [True, True, True, False]
    assert fj.measure(lists[3], "multiplicity").multiplicity == 2


def test_matching_takes_the_nearest_pairs_first():
    jets, others = stored("pp-hard")[:, :15], stored("pp-hard")[::-1, :10]
    for own, theirs, found in zip(jets, others, fj.match(jets, others, 0.8).tolist(), strict=True):
        distances = ak.to_numpy(own[:, None].deltaRapidityPhi(theirs[None, :]))
        expected = [None] * len(own)
        while distances.min() <= 0.8:
            jet, other = np.unravel_index(distances.argmin(), distances.shape)
            expected[jet] = other
            distances[jet, :] = distances[:, other] = np.inf
        assert found == expected
    gaps = ak.Array([[None, *particles((5, 1))], None])
    assert fj.match(gaps, gaps, 0.1).tolist() == [[None, 1], None]


def test_padding_fills_what_is_missing():
    jet = {"m": 1.0, "sd": {"z0.5": 2.0}, "parts": [{"q": 3}, {"q": 4}]}
    events = ak.Array([[jet, jet | {"sd": None, "parts": []}], None, []])
    block, mask = fj.padded(events, ["m", "sd.z0.5"], fill=-1)
    assert block.tolist() == [[[1, 2], [1, -1]], *[[[-1, -1]] * 2] * 2]
    assert mask.tolist() == [[True, True], [False, False], [False, False]]
    block, mask = fj.padded(events.parts, "q", 1, 3)
    assert block[..., 0].tolist() == [[[3, 4, 0]], [[0, 0, 0]], [[0, 0, 0]]]
    assert (mask == (block[..., 0] > 0)).all()


def test_a_picture_takes_an_analysis():
    analysis = fj.Analysis(
        {"jets": {"wide": {"ptmin": 200, "groomed": {"core": {"groom": "trim"}}}}}
    )
    svg = fj.show(stored("boosted-top")[0], analysis).svg
    assert "(wide.core: trim)" in svg and "removed" in svg


def test_flavour_and_subtraction_read_the_particles_columns():
    fields = {"pt": [50.0, 40.0], "eta": [0.0, 0.0], "phi": [1.0, 4.0], "m": [0.0, 0.0]}
    event = ak.zip(fields | {"pdg_id": [-5, 21], "chosen": [1, 0], "density": [1.0, 1.0]})
    finder = fj.JetFinder("ifn", pileup="constituent,rapmax=1,rho=density,select=chosen")
    jets = finder(event[np.newaxis]).jets[0]
    assert jets.pt.tolist() == pytest.approx([40, 50 - 4 * np.pi])
    assert jets.flavour.tolist() == [[0] * 6, [0, 0, 0, 0, -1, 0]]
