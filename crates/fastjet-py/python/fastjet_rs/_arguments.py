"""Checks of arguments that Python would otherwise convert, in silence, to something else."""

from __future__ import annotations

import functools
import inspect
import numbers
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

import numpy as np

from ._errors import FastJetError, warn

_Item = TypeVar("_Item")
# By annotation: what an argument must be, in words and as a type.
_KINDS: dict[str, tuple[str, type]] = {
    "float": ("a number", numbers.Real),
    "int": ("a whole number", numbers.Integral),
    "str": ("text", str),
}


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


def explained(cls: type[_Item]) -> type[_Item]:
    """Makes the errors of a class's public methods name the argument that has the wrong type."""
    for name, method in list(vars(cls).items()):
        if inspect.isfunction(method) and not name.startswith("_"):
            setattr(cls, name, _explaining(method))
    return cls


def _explaining(method: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(method)
    def call(*arguments: Any, **keywords: Any) -> Any:
        try:
            return method(*arguments, **keywords)
        except FastJetError:
            raise
        except (TypeError, ValueError):
            if fault := _wrong_type(inspect.signature(method), arguments, keywords):
                raise TypeError(f"{method.__name__}(): {fault}") from None
            raise

    return call


def _wrong_type(signature: inspect.Signature, arguments: Any, keywords: Any) -> str | None:
    try:
        given = signature.bind(*arguments, **keywords).arguments
    except TypeError:
        return None
    for name, value in given.items():
        annotation = str(signature.parameters[name].annotation)
        words, kind = _KINDS.get(annotation.removesuffix(" | None"), ("", object))
        if not (isinstance(value, kind) or (value is None and annotation.endswith("None"))):
            return f"{name} must be {words}, not {value!r:.60}"
    return None


def _or_empty(value: Any) -> Any:
    return value if isinstance(value, np.ndarray) else value or ()
