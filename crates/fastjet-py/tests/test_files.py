"""Reading files, and drawing events."""

import gzip
import json
from xml.etree import ElementTree

import awkward as ak
import pytest
from support import FIXTURES, pseudojets, rows_of, stored

import fastjet_rs as fj

TTBAR = FIXTURES / "events/ttbar.hepmc3.gz"


def test_text():
    events = fj.read(FIXTURES / "events/pp.txt")
    assert ak.num(events.particles).tolist() == ak.num(stored("pp")).tolist()
    assert rows_of(events.particles).tolist() == rows_of(stored("pp")).tolist()
    assert events.event_number.tolist() == [None] * 10


@pytest.mark.parametrize("name", ["z.hepmc3", "ttbar.lhe", "pyarrow-lists.parquet"])
def test_a_file_gives_what_the_library_that_wrote_it_reads(name):
    expected = json.loads((FIXTURES / "formats/expected.json").read_text())[name]
    events = fj.read(FIXTURES / "formats" / name)
    assert events.event_number.tolist() == [event["number"] for event in expected]
    assert events.weights.tolist() == [event["weights"] for event in expected]
    particles = [[(*row[:4], row[4] or 0) for row in event["particles"]] for event in expected]
    assert ak.zip(ak.unzip(events.particles)).tolist() == particles


def test_parts_of_a_file():
    whole = fj.read(TTBAR, threads=1)
    assert len(whole) == 5
    assert fj.read(TTBAR, skip=1, max_events=3).tolist() == whole[1:4].tolist()
    assert len(fj.read(TTBAR, skip=9)) == len(fj.read(TTBAR, max_events=0)) == 0
    assert [part.tolist() for part in fj.iterate(TTBAR, 3)] == [
        whole[:3].tolist(),
        whole[3:].tolist(),
    ]

    is_neutrino = [abs(whole.particles.pdg_id) == code for code in (12, 14, 16)]
    visible = whole.particles[~(is_neutrino[0] | is_neutrino[1] | is_neutrino[2])]
    assert ak.count(visible.E) < ak.count(whole.particles.E)
    assert fj.read(TTBAR, visible=True).particles.tolist() == visible.tolist()
    assert 22 not in ak.ravel(fj.read(TTBAR, charged=True).particles.pdg_id).tolist()


def test_a_file_that_is_cut_gives_its_whole_events_and_then_an_error(tmp_path):
    text = gzip.decompress(TTBAR.read_bytes())
    path = tmp_path / "cut.hepmc"
    path.write_bytes(text[: text.rindex(b"\nE ") + 5000])
    message = r"cut.hepmc, line \d+, event 4: "
    with pytest.raises(fj.FastJetError, match=message):
        fj.read(path)
    parts = fj.iterate(path, 3)
    assert [len(next(parts)), len(next(parts))] == [3, 1]
    with pytest.raises(fj.FastJetError, match=message):
        next(parts)


def test_the_first_bad_event_is_reported(tmp_path):
    path = tmp_path / "events.txt"
    path.write_text("1 0 0 1\n#END\n" * 300 + "1 0 x 1\n#END\n" * 300)
    assert len(fj.read(path, max_events=300)) == 300
    with pytest.raises(fj.FastJetError, match="line 601, event 300: expected a number for pz"):
        fj.read(path, threads=4)
    with pytest.raises(FileNotFoundError, match="absent.txt"):
        fj.read(tmp_path / "absent.txt")


@pytest.mark.parametrize("threads", [1, 4])
def test_a_late_warning_is_given_once(tmp_path, threads):
    path = tmp_path / "events.txt"
    path.write_text("1 0 0 1\n#END\n" * 300 + "1 0 0 1\n# event 2\n1 0 0 1\n#END\n" * 300)
    for read in [fj.read, lambda path, threads: list(fj.iterate(path, 100, threads=threads))]:
        with pytest.warns(UserWarning, match=r"events.txt, line \d+, .*: the comment") as given:
            read(path, threads=threads)
        assert [warning.filename for warning in given] == [__file__]


def test_weights_have_their_names():
    assert fj.read(FIXTURES / "formats/z.hepmc2").attrs["weight_names"] == ["nominal", "varied"]


def test_further_columns_follow_the_selection(tmp_path):
    path = tmp_path / "events.csv"
    path.write_text(
        "event,px,py,pz,E,pdg,D0\n1,1,0,0,1,12,0.5\n1,2,0,0,2,-11,1.5\n2,3,0,0,3,,2.5\n"
    )
    particles = fj.read(path, visible=True, particle_columns=["d0", "charge", "pdg_id"]).particles
    assert particles.d0.tolist() == [[1.5], [2.5]]
    assert str(particles.charge.tolist()) == "[[1.0], [nan]]"
    assert fj.read(path, skip=5, particle_columns="d0").particles.d0.tolist() == []
    with pytest.raises(fj.FastJetError, match="there is no column 'dz'"):
        fj.read(path, particle_columns="dz")


def test_a_column_beside_the_momentum_leaves_it_usable():
    particles = fj.read(TTBAR, particle_columns=["mass", "status"]).particles
    assert fj.JetFinder()(particles).tolist() == fj.JetFinder()(fj.read(TTBAR).particles).tolist()
    assert ak.all(particles.status == 1)


def test_truth_is_what_pyhepmc_finds():
    truth = json.loads((FIXTURES / "formats/expected.json").read_text())["truth"]
    kinds = ["b-hadrons", "c-hadrons", "taus"]
    ghosts = ak.concatenate([part.ghosts for part in fj.iterate(TTBAR, 2, ghosts=kinds)])
    for kind in kinds:
        assert ghosts[kind].px.tolist() == [it[kind] for it in truth["../events/ttbar.hepmc3.gz"]]
    particles = fj.read(FIXTURES / "formats/z.hepmc3", undecayed=kinds[:2]).particles
    assert particles.px.tolist() == [event["undecayed"] for event in truth["z.hepmc3"]]


def test_a_picture_of_any_kind_of_event(tmp_path):
    event, options = stored("pp-hard")[0], {"rapmax": 2.5, "title": "<b> & co"}
    picture = fj.show(event, **options)
    assert (
        fj.show(rows_of(event), **options) == fj.show(pseudojets(fj, event), **options) == picture
    )
    texts = list(ElementTree.fromstring(picture._repr_svg_()).itertext())
    assert "<b> & co" in texts
    assert f"{fj.JetFinder()(event).jets[0].pt:.0f} GeV" in texts
    picture.save(tmp_path / "event.svg")
    assert (tmp_path / "event.svg").read_text(encoding="utf-8") == picture.svg
    with pytest.raises(fj.FastJetError, match="one event"):
        fj.show(stored("pp-hard"))
