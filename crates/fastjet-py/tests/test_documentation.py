"""The stubs, the docstrings and the examples."""

import doctest
import inspect
import re
import subprocess
import sys

import pytest
from support import ROOT

import fastjet_rs as fj
import fastjet_rs.dask

PUBLIC = {
    name: value
    for module in (fj, fastjet_rs.dask)
    for name, value in vars(module).items()
    if callable(value) and not name.startswith("_")
}


def test_the_stubs_describe_the_compiled_module(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "fastjet_rs._native"]
    command += ["--mypy-config-file", ROOT / ".mypy.ini"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr


def test_everything_public_has_a_docstring():
    for name, value in PUBLIC.items():
        assert inspect.getdoc(value), name
        for method in vars(value) if inspect.isclass(value) else []:
            if not method.startswith("_") and callable(getattr(value, method)):
                assert inspect.getdoc(getattr(value, method)), f"{name}.{method}"


def test_examples_in_docstrings():
    runner = doctest.DocTestRunner()
    for name, value in PUBLIC.items():
        for example in doctest.DocTestFinder().find(value, name, False, vars(fj).copy()):
            runner.run(example)
    assert (runner.failures, runner.tries > 20) == (0, True)


@pytest.mark.parametrize(
    "page", ["README.md", "docs/python.md", "docs/analysis.md", "docs/first-steps.md"]
)
def test_examples_on_a_page(page, tmp_path):
    """The blocks run as one script. A line that prints ends in a comment with what it prints."""
    script = "".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
    for folder in ("crates", "docs", "fixtures"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    expected = re.findall(r"print\(.*\)  # (.*)", script)
    assert expected and printed.splitlines() == expected


def test_the_page_on_analyses_shows_the_example_as_it_is():
    assert (ROOT / "docs/examples/top.toml").read_text() in (ROOT / "docs/analysis.md").read_text()
