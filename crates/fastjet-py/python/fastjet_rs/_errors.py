"""How the package tells its user of trouble."""

from __future__ import annotations

import contextlib
import inspect
import warnings
from collections import Counter
from collections.abc import Iterator
from contextvars import ContextVar
from typing import ClassVar

_MOST_COUNTED = 1000
_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)


class FastJetError(ValueError, RuntimeError):
    """Input or a request that cannot be clustered or answered.

    It is a RuntimeError too, because that is what scripts written for `fastjet` catch.
    """

    __module__ = "fastjet_rs"

    def message(self) -> str:
        """What is wrong."""
        return str(self)

    description = message

    @staticmethod
    def set_print_errors(print_errors: bool) -> None:
        """Does nothing: an error is raised, and never printed besides."""

    @staticmethod
    def set_print_backtrace(enabled: bool) -> None:
        """Does nothing: Python's traceback is always there."""


class LimitedWarning:
    """A warning that is given at most `max_warn_in` times. A negative number is no limit."""

    __module__ = "fastjet_rs"
    # Until it is set, the package's own warnings are left to the filters of `warnings`.
    _default_limit: ClassVar[int | None] = None
    _counts: ClassVar[Counter[str]] = Counter()

    def __init__(self, max_warn_in: int | None = None) -> None:
        limits = (max_warn_in, self._default_limit, 5)
        self._limit, self._count = next(it for it in limits if it is not None), 0

    def warn(self, warning: str) -> None:
        """Issues it as a `UserWarning`, unless the limit is reached."""
        _issue(warning, self._count, self._limit)
        self._count += 1

    def max_warn(self) -> int:
        """The limit."""
        return self._limit

    def n_warn_so_far(self) -> int:
        """The number of calls of `warn`."""
        return self._count

    @staticmethod
    def set_default_max_warn(max_warn: int) -> None:
        """Sets the limit of later instances, and of each of the package's own warnings."""
        LimitedWarning._default_limit = max_warn

    @staticmethod
    def summary() -> str:
        """Each warning so far, and how often its cause has occurred."""
        return "".join(f"{n} times: {text}\n" for text, n in LimitedWarning._counts.items())


def warn(message: str) -> None:
    """Issues a `UserWarning` at the user's own line. The compiled code calls this too."""
    if (collected := _collected.get()) is not None:
        if message not in collected:
            collected.append(message)
    else:
        _issue(message, LimitedWarning._counts[message], LimitedWarning._default_limit)


def _issue(message: str, earlier_times: int, limit: int | None) -> None:
    if message in LimitedWarning._counts or len(LimitedWarning._counts) < _MOST_COUNTED:
        LimitedWarning._counts[message] += 1
    if limit is not None and 0 <= limit <= earlier_times:
        return
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__", "") in (__package__, f"{__package__}.dask"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


@contextlib.contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Holds back what is given to `warn`. Unlike `warnings`, it leaves other threads alone."""
    messages: list[str] = []
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)
