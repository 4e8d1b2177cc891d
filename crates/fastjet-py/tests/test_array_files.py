"""Reading ROOT files, and padded arrays in NumPy's files and HDF5."""

import awkward as ak
import h5py
import numpy as np
import pytest
import uproot

import fastjet_rs as fj

# Three events, of which the second is empty. Each particle has the mass 12.
PX = [[3.0, 0.0], [], [-5.0]]
PY = [[4.0, 5.0], [], [0.0]]
CODES = [[211, 12], [], [22]]
EXPECTED = [[(3, 4, 0, 13, 211), (0, 5, 0, 13, 12)], [], [(-5, 0, 0, 13, 22)]]


def constant(value):
    return ak.Array(PX) * 0 + value


CARTESIAN = {"px": ak.Array(PX), "py": ak.Array(PY), "pz": constant(0), "E": constant(13)}
POLAR = {
    "pt": constant(5),
    "eta": constant(0),
    "phi": np.arctan2(ak.Array(PY), ak.Array(PX)),
    "mass": constant(12),
}


def assert_expected(events, expected=EXPECTED):
    particles = events.particles
    assert ak.num(particles).tolist() == [len(event) for event in expected]
    rows = [ak.flatten(particles[name]) for name in [*CARTESIAN, "pdg_id"]]
    np.testing.assert_allclose(np.transpose(rows), ak.flatten(expected).tolist(), atol=1e-12)


def prefixed(prefix, columns):
    return {prefix + name: column for name, column in columns.items()}


def write_root(path, kind, **trees):
    with uproot.recreate(path) as file:
        for name, branches in trees.items():
            getattr(file, kind)(name, branches)
    return path


def padded(column, value=0):
    return ak.to_numpy(ak.fill_none(ak.pad_none(ak.Array(column), 3, clip=True), value))


@pytest.mark.parametrize("kind", ["mktree", "mkrntuple"])
def test_nanoaod(tmp_path, kind):
    more = {"pdgId": ak.Array(CODES), "charge": ak.Array([[1, 0], [], [0]]), "d0": ak.Array(PY)}
    branches = (
        prefixed("Jet_", POLAR) | {"Jet_pt": constant(9)} | prefixed("PFCands_", POLAR | more)
    )
    branches |= {"event": np.array([7, 8, 9], np.uint64), "genWeight": np.array([0.5, 1, 2])}
    path = write_root(tmp_path / "nano.root", kind, Runs={"run": np.ones(1)}, Events=branches)

    events = fj.read(path, particle_columns=["d0", "charge", "genWeight"])
    assert_expected(events)
    assert events.event_number.tolist() == [7, 8, 9]
    assert events.weights.tolist() == [[0.5], [1], [2]]
    assert events.particles.d0.tolist() == PY
    assert events.particles.charge.tolist() == more["charge"].tolist()
    assert events.particles.genWeight.tolist() == [[0.5, 0.5], [], [2]]

    assert fj.read(path, visible=True, particle_columns="d0").particles.d0.tolist() == [
        [4],
        [],
        [0],
    ]
    assert fj.read(path, charged=True).particles.pdg_id.tolist() == [[211], [], []]
    assert_expected(fj.read(path, skip=1, max_events=5), EXPECTED[1:])
    assert len(fj.read(path, skip=5)) == 0
    assert [part.event_number.tolist() for part in fj.iterate(path, 2)] == [[7, 8], [9]]
    jets = fj.read(path, columns="pt=Jet_pt,eta=Jet_eta,phi=Jet_phi,mass=Jet_mass").particles
    assert ak.all(np.isclose(jets.pt, 9))


@pytest.mark.parametrize("kind", ["mktree", "mkrntuple"])
def test_edm4hep(tmp_path, kind):
    def collection(name, **members):
        momentum = {axis: CARTESIAN[f"p{axis}"] for axis in "xyz"}
        members["PDG"] = ak.Array(CODES)
        if kind == "mkrntuple":
            return {name: ak.zip({"momentum": ak.zip(momentum), **members})}
        return prefixed(f"{name}.", prefixed("momentum.", momentum) | members)

    status = ak.Array([[1, 2], [], [1]])
    generated = collection("MCParticles", mass=constant(12), generatorStatus=status)
    both = generated | collection("ReconstructedParticles", energy=constant(13), type=status)
    path = write_root(tmp_path / "both.root", kind, events=both, metadata={"id": np.ones(1)})
    events = fj.read(path, particle_columns="type")
    assert_expected(events)
    assert events.particles["type"].tolist() == status.tolist()
    path = write_root(tmp_path / "generated.root", kind, events=generated)
    assert_expected(fj.read(path), [EXPECTED[0][:1], *EXPECTED[1:]])


def test_what_is_unclear_in_a_root_file_is_named(tmp_path):
    two = prefixed("a_", POLAR) | prefixed("b_", POLAR)
    flat = {name: np.ones(2) for name in CARTESIAN}
    odd = CARTESIAN | {"status": ak.Array([[1, 2], [], [1]]), "hits": ak.Array([[1], [], [1]])}
    path = write_root(tmp_path / "a.root", "mktree", two=two, flat=flat, odd=odd)
    for options, cause in [
        ({}, "a.root: name the tree to read: the file has two, flat, odd"),
        ({"tree": "two"}, "both 'a' and 'b' have momenta"),
        ({"tree": "flat"}, "must have a list in each entry"),
        ({"tree": "odd", "particle_columns": "d0"}, "there is no column 'd0'"),
        ({"tree": "odd", "particle_columns": "hits"}, "'hits' does not have one number for each"),
        ({"tree": "odd", "ghosts": "taus"}, "HepMC files only"),
    ]:
        with pytest.raises(fj.FastJetError, match=cause):
            fj.read(path, **options)
    with pytest.warns(UserWarning, match="though 'status' tells them apart") as given:
        list(fj.iterate(path, 1, tree="odd"))
    assert len(given) == 1


def write_npz(path, arrays):
    with open(path, "wb") as file:
        np.savez(file, **arrays)


def write_hdf5(path, arrays):
    with h5py.File(path, "w") as file:
        file.update(arrays)


@pytest.mark.parametrize("write", [write_npz, write_hdf5])
def test_padded_arrays(tmp_path, write):
    path, codes, labels = tmp_path / "jets", padded(CODES), np.array([0, 1, 0])
    is_real = padded(constant(1)) == 1
    polar = {name: padded(column) for name, column in POLAR.items()} | {"pdg_id": codes}
    filled = {name: padded(column, 7) for name, column in CARTESIAN.items()} | {"pid": codes}
    gaps = {name: padded(column, np.nan).astype(">f4") for name, column in CARTESIAN.items()}
    records = np.rec.fromarrays([*filled.values(), is_real], names=[*filled, "valid"])
    for arrays, options in [
        (prefixed("part_", polar) | {"y": labels, "jet_pt": labels}, {}),
        (filled | {"mask": is_real}, {}),
        (gaps | {"pdg": codes}, {}),
        ({"constituents": records, "jets": records[:, 0]}, {}),
        ({"X": np.stack([*polar.values()], -1), "y": labels}, {"columns": "pt,y,phi,m,pdg_id"}),
        ({"a": records, "b": records[::-1]}, {"tree": "a"}),
    ]:
        write(path, arrays)
        assert_expected(fj.read(path, **options))
        assert_expected(ak.concatenate(list(fj.iterate(path, 2, **options))))
        assert len(fj.read(path, skip=3, **options)) == 0


def test_what_is_unclear_in_padded_arrays_is_named(tmp_path):
    path, stack = tmp_path / "jets", np.stack([padded(it) for it in POLAR.values()], -1)
    for arrays, cause in [
        ({"X": stack[..., :3]}, "name the 3 quantities of 'X' in order"),
        ({"a": stack, "b": stack}, r"tree=: the file has a \(3, 3, 4\), b"),
        ({"X": np.array([[1], "a"], object)}, "a zip archive"),
    ]:
        write_npz(path, arrays)
        with pytest.raises(fj.FastJetError, match=cause):
            fj.read(path)
    np.save(tmp_path / "jets.npy", stack * [9, 1, 1, 1])
    with pytest.warns(UserWarning, match=r"E < \|p\|.*columns="):
        fj.read(tmp_path / "jets.npy")
    write_hdf5(path, {"train/X": stack[:1], "test/X": stack})
    assert len(fj.read(path, tree="train", columns="pt,eta,phi,m")) == 1
