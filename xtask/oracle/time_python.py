"""Times the Python package beside PyPI's `fastjet`: time_python.py PASSES [CASE EVENTS RUST]...

A case is an event set, a job and a definition. The events are as generate_events.py writes them.
RUST is the seconds that the library itself takes for the same work, or NaN.
"""

import math
import os
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import awkward as ak
import fastjet
import numpy as np

import fastjet_rs

PTMIN = 5.0
COMPONENTS = ["px", "py", "pz", "E"]
# The Dask job reads this many copies of the events from each of this many files.
COPIES, FILES = 8, 4

Contender = Callable[[], Any]


def load(path: str) -> ak.Array:
    words, start, events = np.fromfile(path, "<f8"), 0, []
    while start < len(words):
        end = start + 1 + 4 * int(words[start : start + 1].view("<u8")[0])
        events.append(words[start + 1 : end].reshape(-1, 4))
        start = end
    columns = dict(zip(COMPONENTS, np.concatenate(events).T.copy(), strict=True))
    return ak.unflatten(ak.zip(columns, with_name="Momentum4D"), list(map(len, events)))


def their_definition(text: str) -> Any:
    ours = fastjet_rs.JetDefinition(text)
    if ours.is_spherical():
        return fastjet.JetDefinition0Param(int(ours.jet_algorithm()))
    return fastjet.JetDefinition(int(ours.jet_algorithm()), ours.R())


def contenders(job: str, text: str, particles: ak.Array) -> tuple[Contender, Contender]:
    """PyPI's way and ours. Each returns the px of the jets, and their constituents."""

    def theirs() -> Any:
        return ask(fastjet.ClusterSequence(particles, their_definition(text)))

    def ours(threads: int | None = 1) -> Any:
        return ask(fastjet_rs.ClusterSequence(particles, text, threads=threads))

    def ask(sequence: Any) -> Any:
        if job == "softdrop":
            groomed = sequence.exclusive_jets_softdrop_grooming(2)
            return groomed.pzsoftdrop[:, None], groomed.constituents.px[:, None]
        return sequence.inclusive_jets(PTMIN).px, sequence.constituent_index(PTMIN)

    def finder() -> Any:
        jets = fastjet_rs.JetFinder(text, ptmin=PTMIN)(particles, threads=1).jets
        return jets.px, jets.constituents

    def classic(package: Any, definition: Any) -> Any:
        px, constituents = [], []
        for rows in lists:
            event = [package.PseudoJet(*row) for row in rows]
            sequence = package.ClusterSequence(event, definition)
            jets = sequence.inclusive_jets(PTMIN)
            px.append([jet.px() for jet in jets])
            constituents.append([[each.px() for each in jet.constituents()] for jet in jets])
        return px, constituents

    if job == "classic":
        lists = ak.zip([particles[name] for name in COMPONENTS]).tolist()
        return lambda: classic(fastjet, their_definition(text)), lambda: classic(fastjet_rs, text)
    return theirs, {"finder": finder, "threads": lambda: ours(None)}.get(job, ours)


def in_order(result: Any) -> Any:
    px, constituents = map(ak.Array, result)
    order = ak.argsort(px)
    return px[order].tolist(), constituents[order].tolist()


def seconds(work: Contender) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare(case: str, particles: ak.Array, passes: int, in_rust: float) -> None:
    _, job, text = case.split()
    both = contenders(job, text, particles)
    if in_order(both[0]()) != in_order(both[1]()):
        sys.exit(f"{case}: the results differ")
    times = np.array([[seconds(contender) for contender in both] for _ in range(passes)])
    theirs, ours = 1e6 * times.min(axis=0) / len(particles)
    row = f"{case:<32}{len(particles):>7}{theirs:>11.1f}{ours:>11.1f}{theirs / ours:>8.2f}"
    rust = 1e6 * in_rust / len(particles)
    print(row if math.isnan(rust) else f"{row}{rust:>11.1f}{ours / rust:>11.2f}")


def time_dask(case: str, particles: ak.Array, passes: int) -> None:
    """From Parquet files to Parquet files, on a cluster that is already running."""
    from distributed import Client

    from fastjet_rs.dask import cluster_files
    from fastjet_rs.dask._workers import local_cluster

    finder, cores = fastjet_rs.JetFinder(case.split()[2], ptmin=20), os.cpu_count() or 1
    with tempfile.TemporaryDirectory() as name, local_cluster(cores) as up, Client(up) as client:
        files = [Path(name, f"{number}.parquet") for number in range(FILES)]
        for file in files:
            ak.to_parquet(ak.concatenate([particles] * COPIES), file, extensionarray=False)
        best = math.inf
        for output in (Path(name, f"jets{number}") for number in range(min(passes, 3))):
            start = time.perf_counter()
            report = cluster_files(files, output, finder, client=client, progress=False)
            best = min(best, time.perf_counter() - start)
        size = sum(map(os.path.getsize, files)) / report.events
    rate = report.events / best / cores
    print(f"{case}: {rate:.0f} events a second on each of {cores} workers, {size:.0f} bytes each")


def main() -> None:
    passes = int(sys.argv[1])
    fastjet.ClusterSequence([], their_definition("kt"))  # Its banner comes before the table.
    print(f"\nMicroseconds for one event, best of {passes} passes. The results are compared.")
    print(f"{'python':<32} events    fastjet       ours   ratio    in Rust  ours/Rust", flush=True)
    for case, path, in_rust in zip(sys.argv[2::3], sys.argv[3::3], sys.argv[4::3], strict=True):
        if case.split()[1] == "dask":
            time_dask(case, load(path), passes)
        else:
            compare(case, load(path), passes, float(in_rust))
        sys.stdout.flush()


if __name__ == "__main__":
    main()
