"""Cutting the input into chunks, and having workers cluster those that are missing."""

from __future__ import annotations

import contextlib
import itertools
import math
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import awkward as ak
import distributed
import numpy as np
from tqdm.auto import tqdm

from .. import _files, _native
from .._awkward import lists, optional, record
from .._errors import FastJetError
from .._finder import JetFinder
from ._output import Output
from ._sources import Reading, Source, identify

# A task in the middle of a stream must first pass over all events before its own. So a stream
# is shared among few tasks, and only as far as there are not enough files to go round.
_MOST_TASKS_FOR_A_STREAM = 8
_TASKS_FOR_A_THREAD = 4
# A batch cluster may have no workers yet.
_THREADS_IF_UNKNOWN = 64


@dataclass(frozen=True, kw_only=True)
class Report:
    """What `cluster_files` did.

    Attributes:
        parts: The Parquet files, in the order of events.
        events: The number of events in them.
        skipped: How many of those an earlier run had finished.
    """

    parts: tuple[Path, ...]
    events: int
    skipped: int


def cluster_files(
    files: _files.Path | Iterable[_files.Path],
    output: _files.Path,
    finder: JetFinder,
    *,
    client: distributed.Client | str | None = None,
    workers: int | None = None,
    chunk_size: int = 10_000,
    tree: str | None = None,
    columns: str | None = None,
    visible: bool = False,
    charged: bool = False,
    progress: bool = True,
) -> Report:
    """Clusters ROOT, Parquet, HepMC or Les Houches files, and writes Parquet to a directory.

    A row holds what `finder` gives for an event, and `event`, its position among all events of
    all files. It does not depend on `chunk_size` or on the workers. A rerun skips finished
    chunks, and refuses a directory that was written with other settings or input.

    Args:
        files: Paths that every worker can read. ROOT files can be URLs.
        output: A directory that every worker can write.
        finder: What is done to each event.
        client: A Dask client, or a scheduler's address. Without one, a cluster is started on
            this machine's loopback interface, with `workers` processes (default: all cores).
        chunk_size: The number of events in each output file, which a worker holds in memory.
        tree: The tree to read from ROOT files that have several.
        columns: The branches or columns, as in "pt=PF_pt,eta=PF_eta,phi=PF_phi,mass=PF_mass".
        visible: Leaves out neutrinos. It does not apply to ROOT files.
        charged: Leaves out neutral particles. It does not apply to ROOT files.
        progress: Shows progress bars.
    """
    named = [files] if isinstance(files, str | os.PathLike) else files
    paths = [str(path) if "://" in str(path) else os.path.abspath(path) for path in named]
    if not paths:
        raise FastJetError("there are no input files")
    if not isinstance(finder, JetFinder):
        raise TypeError(f"expected a JetFinder, not {type(finder).__name__}")
    for name, value in [("chunk_size", chunk_size), ("workers", workers)]:
        if value is not None and value < 1:
            raise FastJetError(f"{name} = {value} is invalid: it must be 1 or more")
    if client is not None and workers is not None:
        raise FastJetError("workers is for a local cluster: give either that or a scheduler")
    reading, target = Reading(tree, columns, visible, charged), Output(Path(output).absolute())

    with _connected(client, workers) as connection:
        run = _Run(connection, progress)
        opened = run.each("opening", _open, [(path, reading) for path in paths])
        sources = [source for source, _ in opened]
        settings = {
            **finder.__getstate__(),
            **{name: value for name, value in asdict(reading).items() if value},
            "chunk_size": int(chunk_size),
            "files": [{"path": source.path, "fingerprint": mark} for source, mark in opened],
        }
        counts = target.earlier_counts(settings)
        if counts is None:
            counts = run.each("counting", _count, [(source,) for source in sources])
            target.claim(settings, counts, _native.VERSION)

        threads = sum(connection.nthreads().values()) or _THREADS_IF_UNKNOWN
        parts, tasks = _plan(sources, counts, chunk_size, target, threads)
        sizes = [sum(map(len, task.spans)) for task in tasks]
        skipped = sum(counts) - sum(sizes)
        run.each("clustering", _cluster, [(task, finder, target) for task in tasks], sizes, skipped)
    target.remove_partial_files()
    return Report(parts=tuple(parts), events=sum(counts), skipped=skipped)


def local_cluster(workers: int | None) -> Any:
    """Processes on this machine, of which none listens beyond its loopback interface."""
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )


@contextlib.contextmanager
def _connected(
    client: distributed.Client | str | None, workers: int | None
) -> Iterator[distributed.Client]:
    if isinstance(client, distributed.Client):
        yield client
        return
    scheduler = local_cluster(workers) if client is None else contextlib.nullcontext(client)
    with scheduler as address, distributed.Client(address, set_as_default=False) as connection:
        yield connection


@dataclass(frozen=True)
class _Run:
    client: distributed.Client
    progress: bool

    def each(
        self,
        title: str,
        function: Any,
        calls: Sequence[tuple[Any, ...]],
        events: Sequence[int] | None = None,
        done: int = 0,
    ) -> list[Any]:
        """The result of each call. The first failure cancels the calls that have not started."""
        futures = self.client.map(function, *zip(*calls, strict=True), pure=False) if calls else []
        steps = dict(zip(futures, events or itertools.repeat(1), strict=False))
        bar = tqdm(
            desc=title,
            total=done + sum(steps.values()),
            initial=done,
            unit=" files" if events is None else " events",
            leave=events is not None,
            disable=not self.progress,
        )
        try:
            with bar:
                for future in distributed.as_completed(futures, loop=self.client.loop):
                    if future.status != "finished":
                        future.result()
                    bar.update(steps[future])
            return list(self.client.gather(futures))
        finally:
            self.client.cancel(futures)


@dataclass(frozen=True)
class _Task:
    source: Source
    # The number of the file's first event among all.
    first_event: int
    # The entries of the file in each chunk, in rising order.
    spans: list[range]


def _plan(
    sources: Sequence[Source], counts: Sequence[int], chunk_size: int, output: Output, threads: int
) -> tuple[list[Path], list[_Task]]:
    """All files of the output, and the tasks for those that are missing."""
    finished = output.finished_parts()
    shares = min(math.ceil(_TASKS_FOR_A_THREAD * threads / len(sources)), _MOST_TASKS_FOR_A_STREAM)
    parts, tasks = [], []
    firsts = itertools.accumulate(counts, initial=0)
    for source, count, first in zip(sources, counts, firsts, strict=False):
        missing = []
        for start in range(0, count, chunk_size):
            parts.append(output.part(first + start))
            if parts[-1] not in finished:
                missing.append(range(start, min(start + chunk_size, count)))
        step = max(math.ceil(len(missing) / shares), 1) if source.is_stream else 1
        tasks += [_Task(source, first, missing[i : i + step]) for i in range(0, len(missing), step)]
    return parts, tasks


# These run on the workers.


@contextlib.contextmanager
def _naming(path: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if path in str(error):
            raise
        kind = OSError if isinstance(error, OSError) else FastJetError
        raise kind(f"{path}: {error}") from error


def _open(path: str, reading: Reading) -> tuple[Source, str]:
    with _naming(path):
        source = identify(path, reading)
        return source, source.fingerprint()


def _count(source: Source) -> int:
    with _naming(source.path):
        return source.count()


def _cluster(task: _Task, finder: JetFinder, output: Output) -> None:
    source, first = task.source, task.first_event
    # A task that is run again, because its worker died, has finished some of its chunks.
    spans = [span for span in task.spans if not output.part(first + span.start).exists()]
    with _naming(source.path):
        for span, events in zip(spans, source.chunks(first, spans), strict=True):
            if len(events) != len(span):
                raise FastJetError("it has fewer events than when they were counted")
            start = first + span.start
            found = finder(events.particles, columns=source.columns(), first_event=start, threads=1)
            output.write_part(start, _rows(start, events, found))


def _rows(start: int, events: ak.Array, found: ak.Array) -> ak.Array:
    """Every part has the same columns, whatever its input knows of numbers and weights."""
    count = len(events)
    fields = {
        "event": np.arange(start, start + count),
        "event_number": optional(np.zeros(count, bool), np.zeros(count, np.int64)),
        "weights": lists(np.zeros(count + 1, np.int64), np.zeros(0)),
    }
    fields |= {name: events[name].layout for name in fields if name in events.fields}
    return ak.Array(record(fields | {name: found[name].layout for name in found.fields}))
