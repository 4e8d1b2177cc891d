"""Tables and containers that could be misread in silence."""

import math

import awkward as ak
import numpy as np
import pandas
import pyarrow
import pytest
import vector

import fastjet_rs as fj

pytestmark = pytest.mark.filterwarnings("error")

POLAR = {"mass": [4.0, 0.0], "pt": [3.0, 2.0], "phi": [0.0, math.pi], "eta": [0.0, 0.0]}
JETS = [[3, 0, 0, 5], [-2, 0, 0, 2]]
ROWS = np.array(JETS, float)


def assert_jets(found, expected=JETS):
    np.testing.assert_allclose(found.momenta, expected, atol=1e-14)


def structured(columns):
    return np.rec.fromarrays(list(map(np.array, columns.values())), names=list(columns))


TABLES = [dict, pandas.DataFrame, pyarrow.table, structured, ak.zip, vector.array, vector.zip]


@pytest.mark.parametrize("table", TABLES)
def test_columns_are_found_by_their_titles(table):
    finder = fj.JetFinder()
    assert_jets(finder.from_flat(table(POLAR)))
    assert_jets(finder.from_flat(table({**POLAR, "charge": [1, -1]}), [0, 1, 2]))
    assert fj.show(table(POLAR), ptmin=1).svg == fj.show(ak.zip(POLAR), ptmin=1).svg


@pytest.mark.parametrize("table", [dict, structured])
def test_padded_columns_are_found_by_their_titles(table):
    found = fj.JetFinder().from_padded(table({k: [[0.0, *v]] for k, v in POLAR.items()}))
    assert_jets(found)
    assert found.constituents.tolist() == [1, 2]


def test_names_pick_titles_or_replace_them():
    finder, frame = fj.JetFinder(), pandas.DataFrame(POLAR)
    assert_jets(finder.from_flat(frame, names=["pt", "eta", "phi", "mass"]))
    assert_jets(finder.from_flat(frame, names="pt,eta,phi"), [[3, 0, 0, 3], [-2, 0, 0, 2]])
    assert_jets(finder.from_flat(frame.set_axis(list("abcd"), axis=1), names=list(POLAR)))
    assert_jets(finder.from_flat(pandas.DataFrame(ROWS)))
    in_mev = pandas.DataFrame(
        1000 * ROWS, columns=[f"{it} [MeV]" for it in ("px", "py", "pz", "E")]
    )
    assert_jets(finder.from_flat(in_mev))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([ROWS[:, [3, 0, 1, 2]]], r"E < \|p\|"),
        ([[[30, 0.5, 1, 0.1]]], r"E < \|p\|"),
        ([ROWS, [0, 1]], "leave out 1 of the 2 particles"),
        ([ROWS, [1, 2]], "leave out 1 of the 2 particles"),
        ([pandas.DataFrame(ROWS, columns=list("abcd"))], "a, b, c, d are read as px, py, pz, E"),
        ([pandas.DataFrame(POLAR).drop(columns="mass")], "massless"),
        ([{**POLAR, "event": [0, 1]}], "'event' varies"),
        ([ak.to_dataframe(ak.unflatten(ak.zip(POLAR), 1))], "'entry' varies"),
    ],
)
def test_doubtful_input_gets_one_warning_at_the_callers_line(arguments, message):
    with pytest.warns(UserWarning, match=message) as caught:
        fj.JetFinder().from_flat(*arguments)
    assert [warning.filename for warning in caught] == [__file__]


def test_padding_does_not_hide_spacelike_particles():
    block = np.zeros((2, 2000, 4))
    block[1, 0] = [30, 0.5, 1, 0.1]
    with pytest.warns(UserWarning, match=r"E < \|p\|"):
        fj.JetFinder().from_padded(block)


@pytest.mark.parametrize(
    "settings",
    [
        {"groom": {"softdrop": {"beta": 2}}},
        {"groom": [{"softdrop": {"beta": 2}}]},
        {"groom": [("softdrop", {"beta": 2})]},
        {"groom": {"trim", "softdrop"}},
        {"groom": True},
        {"observables": {"d2": {"beta": 2}}},
        {"area": {"active": {"repeat": 2}}},
        {"area": "active", "rho": "grid", "subtract": "no"},
        {"area": "active", "rho": "grid", "subtract": [False]},
    ],
    ids=str,
)
def test_settings_in_a_container_that_would_lose_something_are_refused(settings):
    with pytest.raises(TypeError, match=f"{list(settings)[-1]} must be"):
        fj.JetFinder(**settings)


def test_any_ordered_container_of_text_is_understood():
    names = ["trim", "softdrop"]
    for container in (tuple, iter, np.array, lambda it: dict.fromkeys(it).keys()):
        assert fj.JetFinder(groom=container(names)) == fj.JetFinder(groom=names)
    with pytest.raises(TypeError, match="names must be"):
        fj.JetFinder().from_flat(ROWS, names={"px", "py", "pz", "E"})
