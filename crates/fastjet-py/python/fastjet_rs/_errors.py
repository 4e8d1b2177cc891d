"""How the package tells its user of trouble."""

from __future__ import annotations

import contextlib
import inspect
import warnings
from collections.abc import Iterator
from contextvars import ContextVar

_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)


class FastJetError(ValueError, RuntimeError):
    """Input or a request that cannot be clustered or answered.

    It is a RuntimeError too, because that is what scripts written for `fastjet` catch.
    """

    __module__ = "fastjet_rs"


def warn(message: str) -> None:
    """Issues a `UserWarning` at the user's own line. The compiled code calls this too."""
    if (collected := _collected.get()) is not None:
        if message not in collected:
            collected.append(message)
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
