"""Having a Dask cluster work on files, and bringing its errors and warnings to the user."""

from __future__ import annotations

import contextlib
import itertools
import logging
import multiprocessing.resource_tracker
import re
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Protocol, TypeVar

import distributed
from tqdm.auto import tqdm

from .._errors import FastJetError, collected_warnings, warn

_MOST_WARNINGS = 20
# A batch cluster may have no workers yet.
_THREADS_IF_UNKNOWN = 64


class _OnFile(Protocol):
    @property
    def path(self) -> str: ...


_Task = TypeVar("_Task", bound=_OnFile)
_Result = TypeVar("_Result")


class Workers:
    def __init__(self, client: distributed.Client, progress: bool, known: Iterable[str]) -> None:
        self._client, self._progress = client, progress
        self._known = {_gist(message, "") for message in known}
        self._warnings_left = _MOST_WARNINGS

    def threads(self) -> int:
        return sum(self._client.nthreads().values()) or _THREADS_IF_UNKNOWN

    def each(
        self,
        title: str,
        function: Callable[[_Task], _Result],
        tasks: Sequence[_Task],
        events: Sequence[int] | None = None,
        done: int = 0,
    ) -> list[_Result]:
        """The result of each task. The first failure cancels those that have not started."""
        futures = self._client.map(_attempt, [function] * len(tasks), tasks, pure=False)
        steps = dict(zip(futures, events or itertools.repeat(1), strict=False))
        paths = {future: task.path for future, task in zip(futures, tasks, strict=True)}
        bar = tqdm(
            desc=title,
            total=done + sum(steps.values()),
            initial=done,
            unit=" files" if events is None else " events",
            leave=events is not None,
            disable=not self._progress,
        )
        results = {}
        try:
            with bar:
                for future in distributed.as_completed(futures, loop=self._client.loop):
                    results[future], warnings = future.result()
                    self.warn_once(warnings, paths[future])
                    if isinstance(results[future], Exception):
                        raise results[future]
                    bar.update(steps[future])
        finally:
            self._client.cancel(futures)
        return [results[future] for future in futures]

    def warn_once(self, messages: Iterable[str], path: str) -> None:
        for message in messages:
            if (gist := _gist(message, path)) in self._known:
                continue
            self._known.add(gist)
            self._warnings_left -= 1
            if self._warnings_left >= -1:
                with tqdm.external_write_mode():
                    warn(message if self._warnings_left >= 0 else "further warnings are not shown")


def _gist(message: str, path: str) -> str:
    """Two tasks may find the same thing on different lines, or in different events."""
    pieces = message.split(path) if path else [message]
    return path.join(re.sub(r"(?<= )-?\d[\d.]*\b", "", piece) for piece in pieces)


def _attempt(function: Callable[[_Task], Any], task: _Task) -> tuple[Any, list[str]]:
    """An error comes back as a value: a worker would log one that is raised, with its traceback."""
    with collected_warnings() as warnings:
        try:
            return function(task), warnings
        except Exception as error:  # noqa: BLE001
            return naming(task.path, error), warnings


def naming(path: str, error: Exception) -> Exception:
    """The error, with the name of the file in its message."""
    if path in str(error) and isinstance(error, OSError | FastJetError):
        return error
    return (OSError if isinstance(error, OSError) else FastJetError)(f"{path}: {error}")


@contextlib.contextmanager
def connected(
    client: distributed.Client | str | None, workers: int | None
) -> Iterator[distributed.Client]:
    """The client, or one for that address, or for a new local cluster."""
    if isinstance(client, distributed.Client):
        yield client
        return
    with contextlib.ExitStack() as stack:
        if client is None:
            with _ctrl_c_held_back():
                client = stack.enter_context(local_cluster(workers))
        yield stack.enter_context(distributed.Client(client, set_as_default=False))


def local_cluster(workers: int | None) -> Any:
    """Processes on this machine, of which none listens beyond its loopback interface."""
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        silence_logs=logging.CRITICAL,
    )


@contextlib.contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A terminal interrupts every process. Those that start meanwhile never see that signal."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    # Starting this process later would unblock the signal.
    multiprocessing.resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
