"""The four studies in `docs/examples`, held to what physics says of their results."""

import ast
import runpy

import awkward as ak
import numpy as np
import pytest
from support import FIXTURES, ROOT


@pytest.fixture
def study(tmp_path, monkeypatch):
    (tmp_path / "fixtures").symlink_to(FIXTURES)
    monkeypatch.chdir(tmp_path)

    def run(name):
        path = ROOT / "docs" / "examples" / f"{name}.py"
        nodes = ast.walk(ast.parse(path.read_text()))
        assert not any(isinstance(node, ast.For | ast.While | ast.comprehension) for node in nodes)
        assert len(path.read_text().splitlines()) < 40
        return runpy.run_path(str(path))

    return run


def test_boosted_tops_have_the_top_mass(study):
    found = study("boosted_top")
    jets, tops = found["jets"], found["tops"]
    assert ak.all(jets.sd.E <= jets.E * (1 + 1e-12))
    assert ak.count(tops.E) >= 4 and abs(ak.mean(tops.sd.mass) - 172.5) < 12
    assert ak.all(found["cores"].deltaRapidityPhi(tops) <= 0.5)


def test_the_training_set_has_about_two_b_jets_for_each_top_pair(study):
    study("training_set")
    saved = np.load("b_tagging.npz")
    fractions = saved["particles"][..., 0]
    assert 6 <= saved["is_b"].sum() <= 12 < len(saved["is_b"]) == len(saved["jets"])
    assert ((fractions > 0) == saved["mask"]).all() and (np.diff(fractions) <= 0).all()
    assert np.allclose(fractions.sum(axis=1), 1, atol=0.1)


def test_two_radii_share_one_rho(study):
    found = study("heavy_ion")
    events = found["events"]
    assert events.r02.rho.tolist() == events.r04.rho.tolist()
    # A collision at the LHC adds between 0.3 and 1 GeV.
    assert ak.all((events.r04.rho > 6) & (events.r04.rho < 20))
    assert 0.5 < ak.mean(found["share"]) < 1.1


def test_two_jets_give_the_z_mass(study):
    found = study("event_shapes")
    events = found["events"]
    assert abs(np.median(found["masses"]) - 91.188) < 0.01
    assert found["has_three"].tolist() == (events.y23 > 0.005).tolist()
    # LEP measured 0.067.
    assert 0.03 < ak.mean(1 - events.thrust) < 0.11
