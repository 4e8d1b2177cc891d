"""Checks of arguments that Python would otherwise convert, in silence, to something else."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

import numpy as np

from ._errors import warn

_Item = TypeVar("_Item")


def flag(name: str, value: Any) -> bool:
    """A switch. Text is refused, because "no" would be true."""
    if not isinstance(value, numbers.Real | np.bool_ | None):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def in_order(name: str, items: Iterable[_Item], example: str) -> tuple[_Item, ...]:
    """Several items. A mapping would lose its values, and a set has no order."""
    is_unordered = isinstance(items, set | frozenset) and len(items) > 1
    if is_unordered or isinstance(items, Mapping) or not isinstance(items, Iterable):
        raise TypeError(f"{name} must be a list, as in {example}, not {items!r}")
    return tuple(items)


def texts(name: str, value: str | Iterable[str] | None, example: str) -> tuple[str, ...]:
    """None, one or several specifications."""
    items = (value,) if isinstance(value, str) else in_order(name, _or_empty(value), example)
    if not all(isinstance(item, str) for item in items):
        raise TypeError(f"{name} must be text, as in {example}, not {value!r}")
    return tuple(map(str, items))


def warn_of_ignored(context: str, **is_ignored: bool) -> None:
    """Names each argument that was given, but does not apply."""
    for name in filter(is_ignored.get, is_ignored):
        warn(f"{name} has no effect with {context}")


def _or_empty(value: Any) -> Any:
    return value if isinstance(value, np.ndarray) else value or ()
