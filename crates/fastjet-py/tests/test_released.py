"""What was written against 0.1.0, or by it, still works. Pickles and Dask have tests of their own."""

import functools
import inspect
import re
import subprocess
import sys

import pyarrow.parquet
import pytest
from support import RELEASED, ROOT

import fastjet_rs as fj
import fastjet_rs.dask


def program(module, *arguments):
    command = [sys.executable, "-m", module, *arguments]
    return subprocess.check_output(command, cwd=ROOT / "fixtures", text=True)


def test_every_name_and_argument_is_still_there():
    lost = []
    for line in (RELEASED / "python.txt").read_text().splitlines():
        name, _, arguments = line.rstrip(")").partition("(")
        value = functools.reduce(getattr, name.split("."), fj)
        if not arguments:
            continue
        by_position, _, by_name = arguments.partition("*")
        only_by_position, _, either = by_position.rpartition("/")
        only_by_position, either, by_name = (
            re.findall(r"\w+", it) for it in (only_by_position, either, by_name)
        )
        is_method = (
            "." in name.removeprefix("dask.") and "self" in inspect.signature(value).parameters
        )
        first = ["self"] * is_method + only_by_position
        for given, named in [(first + either, by_name), (first, either + by_name)]:
            try:
                bound = inspect.signature(value).bind(*given, **{it: it for it in named})
            except TypeError as error:
                lost.append(f"{line}: {error}")
            else:
                lost += [
                    f"{line}: {it} has moved" for it in either if bound.arguments.get(it, it) != it
                ]
    assert not lost


def test_fastjet_dask_has_every_flag():
    flags = (RELEASED / "flags.txt").read_text().partition("fastjet-dask")[2].split()
    listed = re.findall(r"--?[\w-]+", program("fastjet_rs.dask", "--help"))
    assert flags and set(flags) <= set(listed)


@pytest.mark.parametrize("name", ["plain", "tools"])
def test_parquet_files_are_written_as_before(name, tmp_path):
    commands = dict(
        line.split(" ", 1) for line in (RELEASED / "commands.txt").read_text().splitlines()
    )
    program("fastjet_rs", *commands[f"{name}.parquet"].split(), "-o", tmp_path / "jets.parquet")
    files = [RELEASED / f"{name}.parquet", tmp_path / "jets.parquet"]
    before, now = map(pyarrow.parquet.read_table, files)
    assert before.num_rows and now.equals(before)
    before, now = (pyarrow.parquet.read_metadata(file).metadata for file in files)
    del before[b"fastjet.version"]
    assert before.items() <= now.items()
