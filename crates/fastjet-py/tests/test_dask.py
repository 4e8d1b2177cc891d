"""Files on a real Dask cluster, which each test session starts on loopback."""

import gzip
import json
import os
import re
import shutil
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import awkward as ak
import distributed
import numpy as np
import psutil
import pyarrow.parquet
import pytest
import uproot
from support import CARTESIAN, FIXTURES, stored

import fastjet_rs as fj
from fastjet_rs.dask import cluster_files
from fastjet_rs.dask.__main__ import main
from fastjet_rs.dask._run import local_cluster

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
    assert [path.name for path in output.iterdir() if path.suffix != ".parquet"] == [
        "_settings.json"
    ]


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


def test_a_rerun_refuses_other_settings_or_input(client, tmp_path):
    file, other, output = tmp_path / "a.txt", tmp_path / "b.txt", tmp_path / "jets"
    file.write_text("1 0 0 1\n#END\n")
    shutil.copy(file, other)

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
        ({"files": other}, "a.txt has become .*b.txt"),
        ({"files": [file, other]}, "there were 1 input files and are now 2"),
        ({"directory": tmp_path}, "holds other files"),
    ]:
        with pytest.raises(fj.FastJetError, match=message):
            run(**change)
    file.write_text("2 0 0 2\n#END\n")
    with pytest.raises(fj.FastJetError, match="a.txt has changed"):
        run()
    assert before == {path: path.read_bytes() for path in output.iterdir()}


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
