"""Events for the tests, and the comparison of two results."""

import functools
import os
from pathlib import Path

import awkward as ak
import numpy as np
import uproot

ROOT = Path(__file__).parents[3]
RELEASED = ROOT / "fixtures/released/0.1.0"
FIXTURES = ROOT / "fixtures"
CARTESIAN = ["px", "py", "pz", "E"]


@functools.cache
def stored(name):
    """Pythia events, read without the package. `cargo xtask verify` points to fresh ones."""
    directory = Path(os.environ.get("FASTJET_TEST_EVENTS", FIXTURES / "events"))
    blocks = (directory / f"{name}.txt").read_text().split("#END")[:-1]
    events = [np.loadtxt(block.strip().splitlines(), ndmin=2) for block in blocks]
    rows = np.concatenate(events)
    fields = {**dict(zip(CARTESIAN, rows.T.copy(), strict=True)), "label": np.arange(len(rows))}
    return ak.unflatten(ak.zip(fields, with_name="Momentum4D"), list(map(len, events)))


def rows_of(particles):
    """All particles, as NumPy rows of px, py, pz and E."""
    return np.stack([ak.to_numpy(ak.ravel(particles[name])) for name in CARTESIAN], axis=1)


def pseudojets(package, event):
    particles = [package.PseudoJet(*row) for row in rows_of(event).tolist()]
    for index, particle in enumerate(particles):
        particle.set_user_index(index)
    return particles


def assert_same(ours, theirs, rtol=0.0, atol=0.0):
    """The same class, type and nesting, and the same values: exactly, unless a tolerance is given."""
    assert type(ours) is type(theirs)
    if isinstance(ours, ak.Array | ak.Record):
        assert str(ours.type) == str(theirs.type)
        if isinstance(ours, ak.Record):
            ours, theirs = (ak.Array([record.tolist()]) for record in (ours, theirs))
        for field in ours.fields:
            assert_same(ours[field], theirs[field], rtol, atol)
        if ours.fields:
            return
        assert ak.is_none(ours).tolist() == ak.is_none(theirs).tolist()
        for axis in range(1, ours.ndim):
            assert ak.num(ours, axis).tolist() == ak.num(theirs, axis).tolist()
        ours, theirs = (ak.to_numpy(ak.flatten(array, axis=None)) for array in (ours, theirs))
    np.testing.assert_allclose(ours, theirs, rtol=rtol, atol=atol, equal_nan=False)


def write_two_trees(path):
    """A ROOT file with other events in `First` than in `Second`."""
    with uproot.recreate(path) as file:
        for name, events in ("First", slice(2)), ("Second", slice(2, 4)):
            particles = ak.without_parameters(stored("pp-hard")[events][CARTESIAN])
            file.mktree(name, {"PF": particles.type.content}).extend({"PF": particles})
    return path
