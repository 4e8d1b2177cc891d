"""dask-awkward arrays. It needs an older Dask, so these run in an environment of their own."""

import re

import awkward as ak
import distributed
import fastjet
import numpy as np
import pytest
import uproot
from support import assert_same, stored
from test_drop_in_arrays import OF_EVENTS, OF_JETS

import fastjet_rs as fj
from fastjet_rs.dask._workers import local_cluster

dak = pytest.importorskip("dask_awkward")
dask_histogram = pytest.importorskip("dask_histogram")
boost_histogram = pytest.importorskip("boost_histogram")

MOMENTUM = {"pt", "eta", "phi", "mass"}


@pytest.fixture(scope="module")
def particles():
    return stored("pp-hard")


@pytest.fixture(scope="module")
def events(particles):
    fields = {name: getattr(particles, name) for name in ["pt", "eta", "phi", "mass", "label"]}
    collection = ak.zip({**fields, "charge": particles.label % 3 - 1}, with_name="Momentum4D")
    return ak.Array({"run": np.arange(len(particles)), "PF": collection})


@pytest.fixture(scope="module")
def file(events, tmp_path_factory):
    path = tmp_path_factory.mktemp("lazy") / "events.root"
    branches = {"run": events.run, "PF": ak.without_parameters(events.PF)}
    with uproot.recreate(path) as root:
        root.mktree("Events", {name: it.type.content for name, it in branches.items()}).extend(
            branches
        )
    return {path: "Events"}


def columns_read(result):
    return {
        re.sub("^PF.", "", name) for it in dak.necessary_columns(result).values() for name in it
    }


def assert_computes(lazy, expected):
    assert isinstance(lazy, dak.Array) and lazy._meta.type.content == expected.type.content
    assert_same(lazy.compute(scheduler="sync"), expected)


def test_every_method_is_lazy(particles):
    lazy = fj.ClusterSequence(dak.from_awkward(particles, 3), "kt,R=0.8")
    eager = fj.ClusterSequence(particles, "kt,R=0.8")
    for method, arguments, _ in OF_EVENTS:
        assert_computes(getattr(lazy, method)(*arguments), getattr(eager, method)(*arguments))
    lazy_jets, jets = (it.exclusive_jets(1)[:, 0] for it in (lazy, eager))
    for method, keywords, _ in OF_JETS:
        expected = getattr(eager, method)(jets, **keywords)
        assert_computes(getattr(lazy, method)(lazy_jets, **keywords), expected)
    with pytest.raises(TypeError, match="data must be as lazy"):
        lazy.has_parents(jets)
    with pytest.raises(fj.FastJetError, match="list of particles for each event"):
        fj.ClusterSequence(dak.from_awkward(particles[0], 2), "kt").inclusive_jets()


def test_a_record_of_collections_and_map_partitions(particles):
    def jets(events):
        return fj.ClusterSequence(events, "antikt").inclusive_jets(5)

    both = ak.zip({"a": particles, "b": particles[::-1]}, depth_limit=1)
    assert jets(dak.from_awkward(both, 2)).compute(scheduler="sync").tolist() == jets(both).tolist()
    assert_computes(dak.map_partitions(jets, dak.from_awkward(particles, 2)), jets(particles))


@pytest.mark.parametrize(
    "select",
    [
        lambda events: events,
        lambda events: ak.with_name(events.PF, "Momentum4D"),
        lambda events: events.PF[events.PF.pt > 1],
        lambda events: events.PF[ak.num(events.PF) > 60],
        lambda events: ak.mask(events.PF, ak.num(events.PF) > 60),
        lambda events: ak.mask(events.PF, events.PF.pt > 1),
    ],
)
def test_only_the_columns_that_are_needed_are_read(events, tmp_path, select):
    ak.to_parquet(events, tmp_path / "events.parquet", row_group_size=7)
    source = dak.from_parquet(tmp_path / "events.parquet", split_row_groups=True)
    lazy, eager = (
        fj.ClusterSequence(select(it), "antikt")
        for it in (source, source.compute(scheduler="sync"))
    )
    assert columns_read(lazy.inclusive_jets()) == MOMENTUM
    assert_computes(lazy.inclusive_jets(), eager.inclusive_jets())
    assert columns_read(lazy.constituents(5).label) == MOMENTUM | {"label"}
    assert_computes(lazy.constituents(5).label, eager.constituents(5).label)


@pytest.mark.parametrize(
    "select",
    [
        lambda events: events,
        # The sizes of these partitions are not known beforehand.
        lambda events: events[events.PF_pt[:, 0] > 1.5],
    ],
)
def test_areas_do_not_depend_on_the_partitions(file, select):
    finder = fj.JetFinder(ptmin=20, area="active,maxrap=3,ghost_area=0.05", observables="charge")
    expected = finder(select(uproot.concatenate(file)), first_event=5)
    for step in 3, 20:
        lazy = finder(select(uproot.dask(file, step_size=step)), first_event=5)
        assert columns_read(lazy) == MOMENTUM | {"charge"}
        assert_computes(lazy, expected)


def test_an_analysis_with_ghosts_and_rho_and_jets_that_exist(events, tmp_path):
    ak.to_parquet(
        ak.with_field(events, events.run / 10, "rho"), tmp_path / "a.parquet", row_group_size=7
    )
    source = dak.from_parquet(tmp_path / "a.parquet", split_row_groups=True)
    large = {
        "definition": "antikt,R=0.8",
        "ptmin": 50,
        "particles": ["px", "py", "pz", "E", "label"],
    }
    small = {"ptmin": 20, "area": "voronoi", "rho": "given", "subtract": True}
    analysis = fj.Analysis({"jets": {"large": large, "small": small}})

    def study(events):
        found = analysis(events, ghosts={"hard": events.PF[events.PF.pt > 20]})
        yield found
        yield analysis(events.PF, rho=events.run)
        yield fj.measure(found.large.jets.particles, "tau1", {"sd": "softdrop"})
        yield fj.JetFinder("kt", area="active,maxrap=1")(found.large.jets.particles)
        yield fj.match(found.small.jets, found.large.jets, 0.3)

    assert columns_read(next(study(source))) == MOMENTUM | {"label", "rho"}
    for lazy, expected in zip(study(source), study(source.compute(scheduler="sync")), strict=True):
        assert lazy._meta.type.content == expected.type.content
        assert ak.array_equal(
            lazy.compute(scheduler="sync"), expected, equal_nan=True, same_content_types=False
        )


def test_from_a_root_file_to_a_histogram_on_a_cluster(file, events):
    jets = fj.ClusterSequence(uproot.dask(file, step_size=7), "antikt").inclusive_jets(10)
    assert columns_read(jets) == MOMENTUM
    pts = ak.flatten(np.hypot(jets.px, jets.py))
    histogram = dask_histogram.factory(pts, axes=[boost_histogram.axis.Regular(8, 0, 200)])
    with local_cluster(1) as cluster, distributed.Client(cluster, set_as_default=False) as client:
        counts = client.compute(histogram).result().values()
    real = fastjet.ClusterSequence(events.PF, fastjet.JetDefinition(fastjet.antikt_algorithm, 0.4))
    expected, _ = np.histogram(ak.flatten(real.inclusive_jets(10).pt), 8, (0, 200))
    assert counts.tolist() == expected.tolist() and sum(counts) > 20
