"""Unions, records of collections and other layouts, beside PyPI's `fastjet`."""

import random

import awkward as ak
import fastjet
import numpy as np
import pytest
from support import CARTESIAN, stored

import fastjet_rs

QUESTIONS = [
    ("inclusive_jets", 1.0),
    ("constituent_index", 0.0),
    ("constituents", 2.0),
    ("exclusive_jets_up_to", 2),
    ("n_exclusive_jets", 1.0),
    ("Q",),
    ("unique_history_order",),
]


def cluster(package, data):
    return package.ClusterSequence(data, package.JetDefinition(package.kt_algorithm, 1.0))


def events(rng, count):
    chosen = stored("pp-hard")[np.array([rng.randrange(20) for _ in range(count)], int)]
    return chosen[ak.local_index(chosen) < np.array([rng.randrange(1, 9) for _ in chosen], int)]


def record(**fields):
    return ak.zip(fields, depth_limit=1)


def in_lists(rng, count, inner):
    sizes = np.array([rng.randrange(4) for _ in range(count)], int)
    return ak.unflatten(inner(int(sizes.sum())), sizes)


def nested(rng, count, depth):
    """Lists within lists, in any of the layouts that Awkward has for them."""
    if depth == 1:
        return events(rng, count)
    if rng.random() < 0.2:
        return ak.Array(ak.contents.RegularArray(nested(rng, 2 * count, depth - 1).layout, 2))
    array = in_lists(rng, count + 2, lambda size: nested(rng, size, depth - 1))
    array = (
        array[np.array(rng.sample(range(count + 2), count), int)]
        if rng.random() < 0.5
        else array[1:-1]
    )
    return (
        ak.mask(array, np.array([rng.random() < 0.7 for _ in array], bool))
        if rng.random() < 0.3
        else array
    )


def random_layout(rng, count, forks=2):
    """`fastjet` loses data if a member is directly a list of particles, so each is deeper."""
    kind = rng.choice(["record", "union"] + ["lists"] * (2 - forks)) if forks else "lists"
    if kind == "lists":
        return nested(rng, count, rng.randrange(2, 4))
    if kind == "record":
        names = "abc"[: rng.randrange(1, 4)]
        return record(**{name: random_layout(rng, count, forks - 1) for name in names})
    tags = np.array([0, 1] + [rng.randrange(2) for _ in range(count - 2)], np.int8)
    members = [
        ak.drop_none(nested(rng, 20, depth), axis=0)[: (tags == tag).sum()]
        for tag, depth in enumerate((2, 3))
    ]
    index = ak.index.Index64([np.sum(tags[:at] == tag) for at, tag in enumerate(tags)])
    tags = ak.index.Index8(tags)
    return ak.Array(ak.contents.UnionArray(tags, index, [member.layout for member in members]))


def one_jet_each(jets):
    def first(layout, **_):
        if layout.is_list and "px" in layout.content.fields and layout.content.purelist_depth == 1:
            return ak.Array(layout)[:, 0].layout

    return ak.transform(first, jets)


def mapped(function, value):
    """Applies a function to each event in nested Python lists and dicts."""
    if isinstance(value, dict):
        return {key: mapped(function, inner) for key, inner in value.items()}
    if value and isinstance(value[0], dict) and "px" in value[0]:
        return function(value)
    return value and [mapped(function, inner) for inner in value]


@pytest.mark.parametrize("seed", range(24))
def test_random_layouts(seed):
    data = random_layout(random.Random(seed), 5)
    ours, theirs = cluster(fastjet_rs, data), cluster(fastjet, data)
    for method, *arguments in QUESTIONS:
        our, their = (getattr(it, method)(*arguments) for it in (ours, theirs))
        assert our.tolist() == their.tolist(), method
        assert our.type == their.type, method

    # `fastjet` cannot find jets in such arrays, so it is asked about each event alone.
    def parents(event):
        sequence = cluster(fastjet, ak.Array([event], with_name="Momentum4D"))
        return sequence.get_parents(sequence.inclusive_jets()[:, 0]).tolist()[0]

    if seed % 4 == 0:
        found = ours.get_parents(one_jet_each(ours.inclusive_jets()))
        assert found.tolist() == mapped(parents, data.tolist())


def test_every_collection_and_member_is_clustered():
    """`fastjet` returns the first of these alone."""
    rng = random.Random(1)
    a, b, deep = events(rng, 3), events(rng, 3), nested(rng, 3, 2)
    for data in [
        record(a=a, b=b, c=deep),
        ak.concatenate([a, deep, record(a=a, b=b)])[[7, 0, 4, 2]],
        ak.unflatten(ak.mask(record(a=a, b=b), [True, False, True]), [1, 2]),
        ak.concatenate([a, ak.with_field(b, 1, "charge")]),
    ]:
        sequence = cluster(fastjet_rs, data)
        assert sequence.n_particles().tolist() == mapped(len, data.tolist())
        jets = one_jet_each(sequence.exclusive_jets(1))
        assert sequence.has_child(jets).tolist() == mapped(lambda _: False, data.tolist())
    more = record(run=[1, 2, 3], a=a, weights=a.E, b=b)
    assert cluster(fastjet_rs, more).Q().fields == ["a", "b"]
    assert cluster(fastjet_rs, more[["run", "a"]]).Q().tolist() == cluster(fastjet, a).Q().tolist()
    assert fastjet_rs.JetFinder()(more).tolist() == fastjet_rs.JetFinder()(a).tolist()
    with pytest.raises(TypeError, match="each member of a union"):
        cluster(fastjet_rs, ak.concatenate([a, [1.0]]))
    with pytest.raises(fastjet_rs.FastJetError, match="nested as the events"):
        cluster(fastjet_rs, more).has_child(a[:, 0])


def test_named_axes_and_a_second_name_for_the_energy():
    plain = ak.without_parameters(stored("pp-hard")[:3][CARTESIAN])
    expected = cluster(fastjet, plain).inclusive_jets().tolist()
    twice = ak.with_field(plain, plain.E, "energy")
    columns = ak.Array({name: twice[name] for name in twice.fields})
    for data in ak.with_named_axis(plain, ("event", "particle")), twice, columns:
        sequence = cluster(fastjet_rs, data)
        assert sequence.inclusive_jets().tolist() == expected
        assert sequence.Q().tolist() == cluster(fastjet, plain).Q().tolist()
        assert len(fastjet_rs.JetFinder()(data).jets) == 3
