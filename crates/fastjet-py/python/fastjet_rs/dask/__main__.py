"""The command `fastjet-dask`."""

from __future__ import annotations

import argparse
import functools
import sys
import warnings
from collections.abc import Sequence
from typing import Any

from distributed import KilledWorker

from .. import _native
from .._errors import FastJetError
from . import cluster_files
from ._job import finder_of

_EXAMPLES = """\
examples:
  fastjet-dask run*.hepmc.gz -o jets --visible --ptmin 20
  fastjet-dask run*.hepmc.gz -o jets --analysis top.toml
  fastjet-dask nano*.root -o jets --columns pt=PF_pt,eta=PF_eta,phi=PF_phi,mass=PF_mass \\
      -a antikt,R=0.8 --ptmin 200 --groom softdrop --observable tau21 --scheduler tcp://HOST:8786
"""


class _PassOn(argparse.Action):
    """Collects the flags that this command has in common with `fastjet cluster`, for its parser."""

    def __call__(
        self, _: object, namespace: argparse.Namespace, value: Any, __: object = None
    ) -> None:
        flag = self.option_strings[-1]
        namespace.flags = [*namespace.flags, flag if self.nargs == 0 else f"{flag}={value}"]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fastjet-dask",
        description="Cluster event files in chunks on a Dask cluster, and write Parquet.\n"
        "A rerun does only the chunks that are missing, damaged or affected by changed input.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="ROOT, Parquet, HepMC or Les Houches files")
    add("-o", "--output", required=True, metavar="DIRECTORY", help="where to write the chunks")

    add = parser.add_argument_group("input").add_argument
    add("--tree", metavar="NAME", help="the tree of a ROOT file that has several")
    add("--columns", metavar="LIST", help="the branches or columns, as pt=fPt,eta=fEta,...")
    add("--skip-bad", action="store_true", help="go on past a bad event, and report how many")

    groups = functools.cache(parser.add_argument_group)
    for spellings, value, meaning, heading in _native.Plan.flags():
        groups(heading).add_argument(
            *spellings,
            action=_PassOn,
            dest="flags",
            default=[],
            nargs=None if value else 0,
            metavar=value,
            help=meaning,
        )

    add = parser.add_argument_group("cluster").add_argument
    add("--scheduler", dest="client", metavar="ADDRESS", help="[a new cluster on loopback]")
    add("--workers", type=int, metavar="N", help="the processes of that new cluster [all cores]")
    add("--chunk-size", type=int, metavar="N", help="events in a part [as before, or 10000]")
    add("-q", "--quiet", dest="progress", action="store_false", help="show no progress")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs the command. The status is 1 for bad input or failed I/O, and 2 for bad usage."""
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_: print(f"warning: {message}", file=sys.stderr)
        return _run(arguments)


def _run(arguments: Sequence[str] | None) -> int:
    parser = _parser()
    options = vars(parser.parse_args(arguments))
    try:
        finder = finder_of(_native.Plan.from_flags(options.pop("flags")).settings)
    except FastJetError as error:
        parser.error(str(error))
    try:
        report = cluster_files(finder=finder, **options)
    except (FastJetError, OSError, KilledWorker) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("interrupted: the same command goes on from the finished chunks", file=sys.stderr)
        return 130
    if options["progress"]:
        earlier = f", {report.skipped} of them from an earlier run" if report.skipped else ""
        print(f"{report.events} events are in {options['output']}{earlier}", file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(main())
