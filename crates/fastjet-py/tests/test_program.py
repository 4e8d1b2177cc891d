"""The program `fastjet`, as the wheel installs it."""

import json
import signal
import subprocess
import sys

from support import FIXTURES

import fastjet_rs as fj

PROGRAM = [sys.executable, "-m", "fastjet_rs"]


def run(*arguments):
    return subprocess.run([*PROGRAM, *arguments], capture_output=True, text=True, check=False)


def test_jets_help_and_exit_status():
    file = FIXTURES / "events/pp-hard.txt"
    result = run("cluster", file, "--ptmin", "20", "--format", "jsonl")
    energies = [[jet["E"] for jet in json.loads(it)["jets"]] for it in result.stdout.splitlines()]
    assert energies == fj.JetFinder(ptmin=20)(fj.read(file).particles).jets.E.tolist()
    assert (result.returncode, result.stderr) == (0, "")
    assert "Usage: fastjet cluster" in run("cluster", "--help").stdout
    assert (run("cluster", "absent").returncode, run("cluster", "-R", "-1").returncode) == (1, 2)


def test_ctrl_c_ends_it_without_a_traceback():
    def hear_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    command = [*PROGRAM, "cluster", "--format", "jsonl"]
    with subprocess.Popen(command, preexec_fn=hear_ctrl_c, **pipes) as child:  # noqa: PLW1509
        child.stdin.write(b"1 0 0 1\n#END\n")
        child.stdin.flush()
        assert child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert (child.wait(timeout=60), child.stderr.read()) == (-signal.SIGINT, b"")
