"""Cutting the input into chunks, and having workers cluster those that are missing."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import distributed

from .. import _files
from .._analysis import Analysis
from .._arguments import flag, in_order
from .._errors import FastJetError, warn
from .._finder import JetFinder
from ._job import Job
from ._output import Input, Output, Record, numbered
from ._parts import Receipt
from ._sources import Reading
from ._tasks import MOST_PROBLEMS, Chunks, File, Opened
from ._workers import Workers, connected

DEFAULT_CHUNK_SIZE = 10_000
# A task in the middle of a stream must first pass over all events before its own. So a stream
# is shared among few tasks, and only as far as there are not enough files to go round.
_MOST_TASKS_FOR_A_STREAM = 8
_TASKS_FOR_A_THREAD = 4


@dataclass(frozen=True, kw_only=True)
class Report:
    """What `cluster_files` did.

    Attributes:
        parts: The Parquet files, in the order of events.
        events: The number of events in them.
        skipped: How many of those an earlier run had finished.
        bad_events: The number of events that `skip_bad` has left out.
    """

    parts: tuple[Path, ...]
    events: int
    skipped: int
    bad_events: int = 0


def cluster_files(
    files: _files.Path | Iterable[_files.Path],
    output: _files.Path,
    finder: JetFinder | Analysis,
    *,
    client: distributed.Client | str | None = None,
    workers: int | None = None,
    chunk_size: int | None = None,
    tree: str | None = None,
    columns: str | None = None,
    visible: bool = False,
    charged: bool = False,
    skip_bad: bool = False,
    progress: bool = True,
) -> Report:
    """Clusters ROOT, Parquet, HepMC or Les Houches files, and writes Parquet to a directory.

    A row holds what `finder` gives for an event, and `event`, its position among all events of
    all files. It does not depend on `chunk_size` or on the workers. A rerun does the chunks that
    are missing, damaged, or affected by a change of the input. It refuses a directory that was
    written with other settings. A complete run leaves the file `_SUCCESS`.

    Args:
        files: Paths that every worker can read. ROOT files can be URLs.
        output: A directory that every worker can write.
        finder: What is done to each event.
        client: A Dask client, or a scheduler's address. Without one, a cluster is started on
            this machine's loopback interface, with `workers` processes (default: all cores).
        chunk_size: The number of events in each output file. The default is that of an earlier
            run in the directory, or else 10,000.
        tree: The tree to read from ROOT files that have several.
        columns: The branches or columns, as in "pt=PF_pt,eta=PF_eta,phi=PF_phi,mass=PF_mass".
        visible: Leaves out neutrinos.
        charged: Leaves out neutral particles.
        skip_bad: Goes on past a bad event, which gets no row, and warns of it.
        progress: Shows progress bars.
    """
    paths, target = _paths(files), Output(Path(output).absolute())
    job = Job.of(finder, visible=flag("visible", visible), charged=flag("charged", charged))
    for name, value in [("chunk_size", chunk_size), ("workers", workers)]:
        if value is not None and not (value >= 1 and value == int(value)):
            raise FastJetError(f"{name} = {value} is invalid: it must be 1 or more, and whole")
    if client is not None and workers is not None:
        raise FastJetError("workers is for a local cluster: give either that or a scheduler")
    reading = Reading(tree, columns, job.particle_columns(), job.ghosts())
    skip_bad = flag("skip_bad", skip_bad)

    earlier = target.earlier_record()
    chunk_size = (
        chunk_size or (earlier and earlier.settings.get("chunk_size")) or DEFAULT_CHUNK_SIZE
    )
    settings = {
        **job.settings(),
        **{name: value for name, value in [("tree", tree), ("columns", columns)] if value},
        "chunk_size": int(chunk_size),
    }
    if earlier:
        target.check_settings(earlier.settings, settings)

    with connected(client, workers) as connection:
        pool = Workers(connection, progress, job.warnings_given())
        before = earlier.inputs if earlier else []
        opened, inputs = _survey(pool, paths, reading, before, target)
        run = _Run(pool, target, job, skip_bad, int(chunk_size), opened, inputs, before)
        if earlier:
            run.keep_what_holds()
            target.replace_record(Record(settings, inputs))
        else:
            target.claim(Record(settings, inputs))
        return run.finish()


def _paths(files: _files.Path | Iterable[_files.Path]) -> list[str]:
    if isinstance(files, str | os.PathLike):
        files = [files]
    elif isinstance(files, set | frozenset):
        files = sorted(files, key=os.fspath)
    named = in_order("files", files, 'sorted(glob("*.root"))')
    if not named:
        raise FastJetError("there are no input files")
    return [str(path) if "://" in str(path) else os.path.abspath(path) for path in named]


def _survey(
    pool: Workers, paths: Sequence[str], reading: Reading, before: Sequence[Input], target: Output
) -> tuple[list[Opened], list[Input]]:
    """Opens the files, and counts the events of those that no earlier run has counted."""
    known = {old.path: old.fingerprint for old in before}
    opened = pool.each("opening", File.open, [File(it, reading, known.get(it)) for it in paths])
    if reading.tree is not None and all(file.source.is_stream for file in opened):
        warn(f"tree = {reading.tree!r} has no effect: there is no ROOT file")
    _refuse_to_discard(before, opened, target)

    # Version 0.1 divided some tables into events differently.
    counts = {
        old.fingerprint.content: len(old.events)
        for old in before
        if not old.fingerprint.is_of_version_0_1()
    }
    if new := [file for file in opened if file.fingerprint.content not in counts]:
        target.mark_unfinished()
        counted = pool.each("counting", Opened.count, new)
        counts |= {file.fingerprint.content: n for file, n in zip(new, counted, strict=True)}
    spans = numbered([counts[file.fingerprint.content] for file in opened])
    return opened, [Input(it.path, it.fingerprint, n) for it, n in zip(opened, spans, strict=True)]


def _refuse_to_discard(before: Sequence[Input], opened: Sequence[Opened], target: Output) -> None:
    """The results of a file that is no longer named may be all that is left of it."""
    paths, starts = {file.path for file in opened}, target.first_events_of_parts()
    for old in before:
        if old.path in paths or any(file.is_same_as(old.fingerprint) for file in opened):
            continue
        if own := sorted(start for start in starts if start in old.events):
            names = " to ".join(dict.fromkeys(target.part(it).name for it in (own[0], own[-1])))
            raise FastJetError(
                f"{target.directory} has the jets of {old.path}, which is no longer an input. "
                f"Use another directory, or remove {names}"
            )


class _Run:
    def __init__(
        self,
        pool: Workers,
        target: Output,
        job: Job,
        skip_bad: bool,
        chunk_size: int,
        opened: Sequence[Opened],
        inputs: Sequence[Input],
        before: Sequence[Input],
    ) -> None:
        self._pool, self._target, self._skip_bad, self._opened = pool, target, skip_bad, opened
        # For each chunk that is done, by its first event.
        self._receipts: dict[int, Receipt] = {}
        self._files = []
        was_at = {old.events: old.fingerprint for old in before}
        for file, events in zip(opened, (it.events for it in inputs), strict=True):
            spans = [events[at : at + chunk_size] for at in range(0, len(events), chunk_size)]
            has_changed = events not in was_at or not file.is_same_as(was_at[events])
            self._files.append(
                Chunks(file.source, events.start, spans, target, job, skip_bad, has_changed)
            )
        self._starts = {span.start for file in self._files for span in file.spans}

    def keep_what_holds(self) -> None:
        """Removes the parts that are damaged, or that the input would no longer give."""
        present = self._target.first_events_of_parts()
        tasks = list(self._tasks(present))
        results = self._pool.each("checking", Chunks.check, tasks)
        for task, verdicts in zip(tasks, results, strict=True):
            for verdict in verdicts:
                if isinstance(verdict, Receipt):
                    self._accept(task, verdict)
                else:
                    self._pool.warn_once([verdict], task.path)
        if not present == self._receipts.keys() == self._starts:
            self._target.mark_unfinished()
        for start in present - self._receipts.keys():
            self._target.part(start).unlink(missing_ok=True)

    def finish(self) -> Report:
        """Clusters the chunks that are missing."""
        earlier = list(self._receipts.values())
        if not self._skip_bad and (problems := self._problems()):
            raise FastJetError(f"{problems[0]}. An earlier run has skipped it: go on skipping")
        tasks = list(self._tasks(self._starts - self._receipts.keys()))
        sizes = [sum(map(len, task.spans)) for task in tasks]
        done = sum(receipt.events for receipt in earlier)
        results = self._pool.each("clustering", Chunks.cluster, tasks, sizes, done)
        for task, receipts in zip(tasks, results, strict=True):
            for receipt in receipts:
                self._accept(task, receipt)
        if tasks:
            self._pool.each("closing", Opened.check_unchanged, self._opened)
        self._target.mark_finished()

        total, bad = done + sum(sizes), sum(it.bad_events for it in self._receipts.values())
        for problem in self._problems()[:MOST_PROBLEMS]:
            warn(f"skipping {problem}")
        if bad:
            warn(f"skipped {bad} bad event{'s' * (bad > 1)} of {total}")
        return Report(
            parts=tuple(map(self._target.part, sorted(self._starts))),
            events=total - bad,
            skipped=done - sum(receipt.bad_events for receipt in earlier),
            bad_events=bad,
        )

    def _accept(self, task: Chunks, receipt: Receipt) -> None:
        self._receipts[receipt.first_event] = receipt
        self._pool.warn_once(receipt.warnings, task.path)

    def _problems(self) -> list[str]:
        return [it for _, receipt in sorted(self._receipts.items()) for it in receipt.problems]

    def _tasks(self, starts: set[int]) -> Iterator[Chunks]:
        """The chunks that start at these events, shared among tasks."""
        wanted = math.ceil(_TASKS_FOR_A_THREAD * self._pool.threads() / len(self._files))
        shares = min(wanted, _MOST_TASKS_FOR_A_STREAM)
        for file in self._files:
            spans = [span for span in file.spans if span.start in starts]
            step = max(math.ceil(len(spans) / shares), 1) if file.source.is_stream else 1
            for at in range(0, len(spans), step):
                yield replace(file, spans=spans[at : at + step])
