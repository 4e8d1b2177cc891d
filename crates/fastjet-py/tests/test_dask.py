"""Files on a real Dask cluster, which each run of the tests starts on loopback."""

import gzip
import inspect
import itertools
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
import warnings
from concurrent.futures import ThreadPoolExecutor

import awkward as ak
import distributed
import numpy as np
import psutil
import pyarrow.parquet
import pytest
import uproot
from support import CARTESIAN, FIXTURES, RELEASED, stored, write_two_trees

import fastjet_rs as fj
from fastjet_rs.dask import cluster_files
from fastjet_rs.dask.__main__ import main
from fastjet_rs.dask._sources import Reading, identify
from fastjet_rs.dask._workers import local_cluster

TTBAR = FIXTURES / "events/ttbar.hepmc3.gz"
FINDER = fj.JetFinder(
    ptmin=np.int64(10), area="explicit,maxrap=3", rho="grid", subtract=True, observables="tau21"
)


@pytest.fixture(scope="module")
def client():
    with local_cluster(2) as cluster, distributed.Client(cluster, set_as_default=False) as client:
        yield client


def write_root(path, particles, names=CARTESIAN):
    collection = ak.zip({new: particles[old] for new, old in zip(names, CARTESIAN, strict=True)})
    with uproot.recreate(path) as file:
        file.mktree("Events", {"PF": collection.type.content}).extend({"PF": collection})
    return path


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    """Files of every kind, and their particles."""
    directory = tmp_path_factory.mktemp("inputs")
    particles = stored("pp-hard")[CARTESIAN]
    ak.to_parquet(ak.Array({"particles": particles[:9]}), directory / "a.parquet")
    write_root(directory / "b.root", particles[9:16])
    (directory / "empty.txt").touch()
    with uproot.recreate(directory / "c.root") as file:
        file.mkrntuple("Events", {name: particles[16:][name] for name in CARTESIAN})
    files = [directory / name for name in ["a.parquet", "b.root", "empty.txt", "c.root"]] + [TTBAR]
    return files, ak.concatenate([particles, fj.read(TTBAR).particles[CARTESIAN]])


def assert_as_in_one_process(output, finder, particles):
    written = ak.from_parquet(output)
    assert written.event.tolist() == list(range(len(particles)))
    expected = finder(particles, threads=1)
    assert written[expected.fields].tolist() == expected.tolist()
    others = {path.name for path in output.iterdir() if path.suffix != ".parquet"}
    assert others == {"_settings.json", "_SUCCESS"}


def identities(output):
    """They change when a part is written again."""
    return {int(it.stem[5:]): it.stat().st_ctime_ns for it in output.glob("*.parquet")}


def redone(before, output):
    return sorted(start for start, it in identities(output).items() if before.get(start) != it)


def write_energies(path, energies):
    """An event of one particle for each."""
    path.write_text("".join(f"1 0 0 {energy}\n#END\n" for energy in energies))
    return path


def energies_in(output):
    events = ak.from_parquet(output)
    return dict(zip(events.event.tolist(), events.jets.E[:, 0].tolist(), strict=True))


def with_warnings(*arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        report = cluster_files(*arguments, progress=False, **options)
    return report, [str(it.message) for it in caught if it.category is UserWarning]


@pytest.mark.parametrize("chunk_size", [2, 1000])
def test_any_chunks_give_what_one_process_does(client, inputs, tmp_path, chunk_size):
    files, particles = inputs
    report = cluster_files(files, tmp_path, FINDER, client=client, chunk_size=chunk_size)
    assert (report.events, report.skipped) == (25, 0)
    assert list(report.parts) == sorted(tmp_path.glob("*.parquet"))
    assert_as_in_one_process(tmp_path, FINDER, particles)

    written, source = ak.from_parquet(tmp_path), fj.read(TTBAR)
    assert written.jets[0, 0].pt > 10
    assert written.event_number.tolist() == [None] * 20 + source.event_number.tolist()
    assert (
        pyarrow.parquet.read_table(tmp_path)["weights"].to_pylist()
        == [[]] * 20 + source.weights.tolist()
    )


def test_an_analysis_gets_its_ghosts_and_columns(client, tmp_path):
    jets = {"ptmin": 20, "ghosts": {"b": "b-hadrons"}, "particles": ["pdg_id", "status"]}
    analysis = fj.Analysis({"jets": {"small": jets}})
    cluster_files([TTBAR], tmp_path, analysis, client=client, chunk_size=2)
    expected = analysis(fj.read(TTBAR, ghosts="b-hadrons", particle_columns="status")).small
    assert ak.count(expected.jets.ghosts.b) >= 5
    assert ak.from_parquet(tmp_path).small.tolist() == expected.tolist()


def test_a_column_of_charges_selects_in_every_format(client, tmp_path):
    particles = {"pt": [3.0, 4.0], "eta": [0.0, 2.0], "phi": [0.0] * 2, "mass": [0.0] * 2}
    particles["charge"] = [0, -1]
    rows = [particles, *zip(*particles.values(), strict=True)]
    (tmp_path / "a.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    with uproot.recreate(tmp_path / "b.root") as file:
        lists = {name: ak.Array([values]) for name, values in particles.items()}
        file.mktree(
            "Events", {f"{it}_{name}": lists[name] for it in ["Jet", "PFCands"] for name in lists}
        )
    chosen = "pt=Jet_pt,eta=Jet_eta,phi=Jet_phi,mass=Jet_mass,charge=PFCands_charge"
    for run, (name, columns) in enumerate([("a.csv", None), ("b.root", None), ("b.root", chosen)]):
        output, finder = tmp_path / str(run), fj.JetFinder(charged=True)
        cluster_files([tmp_path / name], output, finder, client=client, columns=columns)
        assert ak.from_parquet(output).jets.px.tolist() == [[4.0]]


def test_a_worker_is_killed_in_mid_run(client, tmp_path):
    particles = stored("pp-hard")[CARTESIAN][np.arange(120) % 20]
    files = [write_root(tmp_path / "a.root", particles[:60]), tmp_path / "b.parquet"]
    ak.to_parquet(particles[60:], files[1])
    output, finder = tmp_path / "jets", fj.JetFinder(ptmin=10, area="active,maxrap=3,repeat=8")
    victim = min(client.run(os.getpid).values())

    with ThreadPoolExecutor(1) as thread:
        run = thread.submit(cluster_files, files, output, finder, client=client, chunk_size=3)
        while not (run.done() or list(output.glob("*.parquet"))):
            time.sleep(0.002)
        os.kill(victim, signal.SIGKILL)
        finished_then = len(list(output.glob("*.parquet")))
        assert not (output / "_SUCCESS").exists()
        (output / ".torn.partial").write_bytes(b"PAR1")
        assert len(run.result().parts) == 40 > finished_then
    assert_as_in_one_process(output, finder, particles)
    client.wait_for_workers(2)
    assert victim not in client.run(os.getpid).values()


def test_a_rerun_does_only_what_is_missing(client, inputs, tmp_path, capsys):
    files, particles = inputs
    parts = cluster_files(files, tmp_path, FINDER, client=client, chunk_size=2).parts
    assert re.search(r"clustering: 100%.* 25/25", capsys.readouterr().err)
    missing = [parts[1], parts[3], parts[6], parts[-1]]
    for part in missing:
        part.unlink()
    kept = {part: part.stat().st_ino for part in parts if part not in missing}

    address = client.scheduler.address
    report = cluster_files(files, tmp_path, FINDER, client=address, chunk_size=2, progress=False)
    assert (report.skipped, capsys.readouterr().err) == (18, "")
    assert kept == {part: part.stat().st_ino for part in kept}
    assert_as_in_one_process(tmp_path, FINDER, particles)
    assert cluster_files(files, tmp_path, FINDER, client=client, chunk_size=2).skipped == 25


def test_a_rerun_refuses_other_settings_and_never_discards_a_file(client, tmp_path):
    file, other, output = tmp_path / "a.txt", tmp_path / "b.txt", tmp_path / "jets"
    file.write_text("1 0 0 1\n#END\n")
    other.write_text("2 0 0 2\n#END\n")

    def run(files=file, finder=None, directory=output, **options):
        cluster_files(files, directory, finder or fj.JetFinder(), client=client, **options)

    run()
    run(finder=fj.JetFinder(fj.JetDefinition(fj.antikt_algorithm, 0.4)))
    before = {path: path.read_bytes() for path in output.iterdir()}
    for change, message in [
        ({"finder": fj.JetFinder("kt")}, "definition was 'antikt,R=0.4' and is now 'kt,R=0.4'"),
        ({"finder": fj.JetFinder(ptmin=5)}, "ptmin was None and is now 5"),
        ({"chunk_size": 7}, "chunk_size was 10000"),
        ({"visible": True}, "visible was None"),
        ({"files": other}, "jets of .*a.txt, which is no longer an input"),
        ({"directory": tmp_path}, "holds other files"),
    ]:
        with pytest.raises(fj.FastJetError, match=message):
            run(**change)
    with pytest.raises(TypeError, match="files must be a list"):
        run({file: "Events"})
    assert before == {path: path.read_bytes() for path in output.iterdir()}


def test_a_rerun_redoes_only_what_a_change_of_input_affects(client, tmp_path):
    first, second = list(range(10, 16)), list(range(20, 24))
    a, b, output = tmp_path / "a.txt", write_energies(tmp_path / "b.txt", second), tmp_path / "jets"

    def rerun(files, energies):
        before = identities(output)
        _, messages = with_warnings(files, output, fj.JetFinder(), client=client, chunk_size=2)
        assert energies_in(output) == dict(enumerate(energies))
        assert (output / "_SUCCESS").exists()
        return redone(before, output), len(messages)

    assert rerun([write_energies(a, first)], first) == ([0, 2, 4], 0)
    assert rerun([a, b], first + second) == ([6, 8], 0)
    first[3] = 99
    assert rerun([write_energies(a, first), b], first + second) == ([2], 1)
    b = b.rename(tmp_path / "moved.txt")
    assert rerun([a, b], first + second) == ([], 0)
    # Later events get other numbers.
    assert rerun([write_energies(a, first[:5]), b], first[:5] + second) == ([4, 5, 7], 1)


@pytest.mark.parametrize("kind", ["txt", "root"])
def test_an_edit_that_keeps_the_size_the_ends_and_the_time_is_noticed(client, tmp_path, kind):
    file, output, energies = tmp_path / f"a.{kind}", tmp_path / "jets", [5.0] * 12_000
    energies[6000], old, new = 7.0, b" 7.0", b" 8.0"
    if kind == "root":
        old, new = (np.array(it, ">f8").tobytes() for it in (7, 8))
        columns = dict(zip(CARTESIAN, [1.0, 0.0, 0.0, np.c_[energies].tolist()], strict=True))
        particles = ak.zip(columns)
        with uproot.recreate(file, compression=None) as root:
            root.mktree("Events", {"PF": particles.type.content}).extend({"PF": particles})
    else:
        write_energies(file, energies)
    cluster_files(file, output, fj.JetFinder(), client=client, chunk_size=5000)

    before, status = identities(output), file.stat()
    file.write_bytes(file.read_bytes().replace(old, new))
    os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
    with pytest.warns(UserWarning, match=f"a.{kind} has changed"):
        cluster_files(file, output, fj.JetFinder(), client=client)
    assert (redone(before, output), energies_in(output)[6000]) == ([5000], 8)


def test_damaged_parts_are_redone(client, tmp_path):
    file, output = write_energies(tmp_path / "a.txt", range(1, 7)), tmp_path / "jets"
    parts = cluster_files(file, output, fj.JetFinder(), client=client, chunk_size=1).parts
    whole = [part.read_bytes() for part in parts]
    parts[0].write_bytes(b"")
    parts[1].write_bytes(whole[1][:-100])
    parts[2].write_bytes(whole[2][:90] + bytes([whole[2][90] ^ 1]) + whole[2][91:])
    parts[3].write_bytes(whole[3].replace(b"constituents", b"constituentz"))
    parts[4].write_bytes(whole[5])
    report, messages = with_warnings(file, output, fj.JetFinder(), client=client)
    assert report.skipped == 1 and [part.read_bytes() for part in parts] == whole
    assert len(messages) == 5 and all("parquet is damaged" in message for message in messages)


def test_bad_events_end_the_run_or_are_skipped_and_can_be_mended(client, tmp_path):
    a = write_energies(tmp_path / "a.txt", [1, 2, "three", "four", 5, "six", 7, 8])
    columns = [1.0, 0.0, 0.0, [[9.0], [np.nan], [11.0], [12.0]]]
    b = write_root(tmp_path / "b.root", ak.zip(dict(zip(CARTESIAN, columns, strict=True))))
    arguments, output = ([a, b], tmp_path / "jets", fj.JetFinder()), tmp_path / "jets"
    with pytest.raises(fj.FastJetError, match="a.txt, line|b.root: event 9"):
        cluster_files(*arguments, client=client, chunk_size=2)
    assert not (output / "_SUCCESS").exists()

    for _ in range(2):
        report, messages = with_warnings(*arguments, client=client, skip_bad=True)
        assert (report.events, report.bad_events) == (8, 4) and (output / "_SUCCESS").exists()
        assert energies_in(output) == {n: n + 1 for n in range(12) if n not in (2, 3, 5, 9)}
        expected = ["a.txt, line 5, event 2", "event 3", "event 5", "b.root: event 9", "4 bad.* 12"]
        assert all(itertools.starmap(re.search, zip(expected, messages, strict=True)))
    with pytest.raises(fj.FastJetError, match="event 2.*An earlier run has skipped it"):
        cluster_files(*arguments, client=client)

    before = identities(output)
    write_energies(a, range(1, 9))
    assert with_warnings(*arguments, client=client, skip_bad=True)[0].bad_events == 1
    assert redone(before, output) == [2, 4]


def test_the_warnings_of_readers_and_finders_come_once(client, tmp_path):
    file = tmp_path / "a.txt"
    file.write_text("9 1 0 1\n#END\n" * 9)
    with pytest.warns(UserWarning, match="exclusive jets"):
        finder = fj.JetFinder(njets=1, observables="tau2")
    for _ in range(2):
        _, messages = with_warnings(file, tmp_path / "jets", finder, client=client, chunk_size=1)
        assert len(messages) == 2
        assert re.search("a.txt.*look like E, px", messages[0]) and "jets.tau2" in messages[1]


@pytest.mark.parametrize("kind", ["parquet", "root"])
def test_a_worker_holds_few_particles_at_once_whatever_the_events(tmp_path, kind):
    counts = [1] * 200 + [50_000] * 60
    particles = ak.unflatten(ak.zip(dict.fromkeys(CARTESIAN, np.ones(sum(counts)))), counts)
    file = tmp_path / f"a.{kind}"
    if kind == "root":
        write_root(file, particles)
    else:
        ak.to_parquet(particles, file)
    with identify(str(file), Reading(None, None, (), ())).open(0) as events:
        pieces = [ak.num(piece.events.particles).tolist() for piece in events.pieces(range(260))]
    assert list(itertools.chain(*pieces)) == counts
    assert max(map(sum, pieces)) < 1_000_000


def test_a_directory_of_the_first_release_opens_and_resumes(client, tmp_path):
    shutil.copytree(RELEASED / "dask", tmp_path, dirs_exist_ok=True)
    files, output = [tmp_path / "a.txt.gz", tmp_path / "b.root"], tmp_path / "jets"
    steps = {"area": "explicit,maxrap=3", "rho": "grid,rapmax=2", "subtract": True}
    finder = fj.JetFinder("kt,R=0.6", ptmin=20, groom="trim", observables=["d2"], **steps)
    original = ak.from_parquet(output)
    assert original.event.tolist() == list(range(7))

    (output / "part-000000000000003.parquet").unlink()
    before = identities(output)
    assert cluster_files(files, output, finder, client=client).skipped == 5
    assert redone(before, output) == [3] and (output / "_SUCCESS").exists()
    resumed = ak.from_parquet(output)
    assert resumed.type == original.type and ak.almost_equal(resumed, original, rtol=1e-12)
    assert pyarrow.parquet.read_table(output).num_rows == 7

    (output / "part-000000000000005.parquet").write_bytes(b"")
    with pytest.warns(UserWarning, match="damaged"):
        assert cluster_files(files, output, finder, client=client).skipped == 5


def test_ctrl_c_at_a_terminal_gives_one_line(tmp_path):
    file, output = write_energies(tmp_path / "a.txt", [1] * 3000), tmp_path / "jets"
    script = (
        "import signal, sys; from fastjet_rs._programs import fastjet_dask;"
        "signal.signal(signal.SIGINT, signal.default_int_handler); sys.exit(fastjet_dask())"
    )
    flags = "--workers 1 -q --chunk-size 1 --area active,repeat=20".split()
    command = [sys.executable, "-c", script, file, "-o", output, *flags]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, process_group=0) as child:
        while child.poll() is None and not list(output.glob("*.parquet")):
            time.sleep(0.01)
        os.killpg(child.pid, signal.SIGINT)
        assert re.fullmatch("interrupted: .*\n", child.communicate()[1])
    assert child.returncode == 130 and not (output / "_SUCCESS").exists()


def test_bad_input_names_the_file_and_the_event(client, tmp_path):
    particles = stored("pp-hard")[:6]
    particles = ak.with_field(particles, particles.E * np.array([1, 1, 1, 1, np.nan, 1]), "E")
    root = write_root(tmp_path / "a.root", particles, ["a", "b", "c", "d"])
    cut = tmp_path / "cut.hepmc"
    cut.write_bytes(gzip.decompress(TTBAR.read_bytes())[:-5000])
    for number, (files, options, message) in enumerate(
        [
            ([root], {"columns": "px=PF_a,py=PF_b,pz=PF_c,E=PF_d"}, "a.root: event 4: particle 0"),
            ([root], {}, "a.root: .*name the branches"),
            ([root], {"tree": "Other"}, "a.root: name the tree to read: the file has Events"),
            ([cut], {}, r"cut.hepmc, line \d+"),
            ([tmp_path / "absent"], {}, "absent"),
        ]
    ):
        with pytest.raises((fj.FastJetError, FileNotFoundError), match=message):
            cluster_files(files, tmp_path / str(number), FINDER, client=client, **options)


def test_every_argument_changes_the_output_or_has_a_reason(client, tmp_path):
    def run(**arguments):
        output = tmp_path / f"jets{len(list(tmp_path.iterdir()))}"
        try:
            report, _ = with_warnings(
                **{"finder": fj.JetFinder(), **arguments}, output=output, client=client
            )
        except fj.FastJetError:
            return None
        return len(report.parts), ak.from_parquet(output).tolist()

    hepmc, bad = FIXTURES / "formats/z.hepmc3", write_energies(tmp_path / "bad.txt", [1, "x"])
    root = {"files": write_two_trees(tmp_path / "two.root"), "tree": "First"}
    changes = {
        "files": ({"files": hepmc}, TTBAR),
        "finder": ({"files": hepmc}, fj.JetFinder("kt")),
        "chunk_size": ({"files": hepmc}, 1),
        "tree": (root, "Second"),
        "columns": (root, "px=PF_py,py=PF_px,pz=PF_pz,E=PF_E"),
        "visible": ({"files": TTBAR}, True),
        "charged": ({"files": hepmc}, True),
        "skip_bad": ({"files": bad}, True),
    }
    # These say where the work is done, where it goes, and what is shown meanwhile.
    idle = {"client", "workers", "output", "progress"}
    assert changes.keys() | idle == inspect.signature(cluster_files).parameters.keys()
    for name, (arguments, value) in changes.items():
        assert run(**arguments | {name: value}) not in (None, run(**arguments)), name


def test_the_local_cluster_listens_on_loopback_alone(client):
    processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
    sockets = [socket for process in processes for socket in process.net_connections()]
    assert {socket.laddr.ip for socket in sockets if socket.status == "LISTEN"} == {"127.0.0.1"}


def test_the_command_starts_a_cluster_of_its_own(inputs, tmp_path, capsys):
    files, particles = inputs
    flags = "-a kt -R 0.6 --ptmin 20 --area voronoi --groom trim --observable d2 --observable tau1"
    assert main([*map(str, files), "-o", str(tmp_path), "--workers", "1", *flags.split()]) == 0
    assert f"25 events are in {tmp_path}" in capsys.readouterr().err
    finder = fj.JetFinder(
        "kt,R=0.6", ptmin=20, area="voronoi", groom="trim", observables=["d2", "tau1"]
    )
    assert_as_in_one_process(tmp_path, finder, particles)
    assert json.loads((tmp_path / "_settings.json").read_text())["events"] == [9, 7, 0, 4, 5]


def test_the_exit_status_of_the_command(client, tmp_path, capsys):
    common = ["absent.root", "-o", str(tmp_path), "-q", "--scheduler", client.scheduler.address]
    assert main(common) == 1
    assert "absent.root" in capsys.readouterr().err
    with pytest.raises(SystemExit, match="2"):
        main([*common, "-a", "eekt", "-R", "1"])
    assert "Durham" in capsys.readouterr().err
