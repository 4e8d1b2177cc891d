"""The command `fastjet-dask`."""

from __future__ import annotations

import argparse
import sys
import warnings
from collections.abc import Sequence
from dataclasses import fields

from distributed import KilledWorker

from .._errors import FastJetError
from .._finder import JetFinder
from . import cluster_files

_EXAMPLES = """\
examples:
  fastjet-dask run*.hepmc.gz -o jets --visible --ptmin 20
  fastjet-dask nano*.root -o jets --columns pt=PF_pt,eta=PF_eta,phi=PF_phi,mass=PF_mass \\
      -a antikt,R=0.8 --ptmin 200 --groom softdrop --observable tau21 --scheduler tcp://HOST:8786
"""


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
    add("--visible", action="store_true", help="leave out neutrinos")
    add("--charged", action="store_true", help="leave out neutral particles")
    add("--skip-bad", action="store_true", help="go on past a bad event, and report how many")

    jets = parser.add_argument_group("jets, as for 'fastjet cluster'")
    add = jets.add_argument
    add("-a", "--algorithm", dest="definition", default="antikt", metavar="SPEC", help="[antikt]")
    add("-R", "--radius", metavar="X", help="short for the key R [0.4]")
    cut = jets.add_mutually_exclusive_group().add_argument
    cut("--ptmin", type=float, metavar="X", help="inclusive jets with pt of at least X [0]")
    cut("--njets", type=int, metavar="N", help="N exclusive jets")
    cut("--dcut", type=float, metavar="D", help="exclusive jets, resolved at the distance D")
    cut("--ycut", type=float, metavar="Y", help="exclusive jets, resolved at Y * Q2")
    add("--jet-rapmax", type=float, metavar="Y", help="leave out jets beyond this |rapidity|")
    add("--area", metavar="SPEC", help="active, explicit, passive, one-ghost or voronoi")
    add("--rho", metavar="SPEC", help="the background density: kt, grid or same")
    add("--subtract", action="store_true", help="subtract rho times the area four-vector")
    add("--subtract-mass", action="store_true", help="subtract the mass density too")
    add("--pileup", metavar="SPEC", help="clean the particles: softkiller or constituent")
    add("--groom", action="append", metavar="SPEC", help="softdrop, trim, ...; repeat to chain")
    add(
        "--observable",
        dest="observables",
        action="append",
        metavar="SPEC",
        help="add a column, such as tau21 or d2; can be repeated",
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
    if (radius := options.pop("radius")) is not None:
        options["definition"] += f",R={radius}"
    try:
        finder = JetFinder(
            **{setting.name: options.pop(setting.name) for setting in fields(JetFinder)}
        )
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
