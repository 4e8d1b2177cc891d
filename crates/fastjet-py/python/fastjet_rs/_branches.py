"""Arrays that hold several kinds of event: a union, or a record of collections.

Such an array is taken apart into branches, each of which is plain lists of particles. They are
clustered one by one, and the results are put together in the same way.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import awkward as ak
import numpy as np
from awkward.contents import (
    Content,
    EmptyArray,
    IndexedOptionArray,
    ListOffsetArray,
    RecordArray,
    RegularArray,
    UnionArray,
)
from awkward.index import Index64

from ._awkward import gives_momenta, like
from ._errors import FastJetError


@dataclass(frozen=True)
class _Fork:
    """One level of an array, above its branches."""

    # Takes the same level off any array that has the same structure.
    split: Callable[[Content], list[Content]]
    join: Callable[[list[Content]], Content]
    # None is a branch.
    below: list[_Fork | None]


class Branches:
    """The branches of an array for which `has_branches` holds."""

    def __init__(self, data: ak.Array) -> None:
        self._data, self._fork = data, _fork_of(data.layout, data.behavior)
        self.arrays = self.split(data)
        if any(
            array.ndim == 1 and len(array) and not _holds_events(array.layout.form, data.behavior)
            for array in self.arrays
        ):
            raise TypeError(f"each member of a union must be lists of particles: {data.type}")

    def split(self, array: ak.Array) -> list[ak.Array]:
        """The same branches of another array, such as one jet for each event."""
        if not isinstance(array, ak.Array):
            raise TypeError(f"expected the jets as an Awkward array, not {type(array).__name__}")
        layouts = _split(self._fork, array.layout, is_own=array is self._data)
        return [like(array, layout) for layout in layouts]

    def join(self, results: list[ak.Array]) -> ak.Array:
        """One array, from a result for each branch."""
        layouts = []
        for array, result in zip(self.arrays, results, strict=True):
            layouts.append(result.layout)
            if len(result) != len(array):
                # Some methods give several entries in a row for each event.
                layouts[-1] = RegularArray(result.layout, len(result) // len(array))
        return like(self._data, _join(self._fork, iter(layouts)))


def has_branches(data: Any) -> bool:
    """Whether it is more than lists of one kind of particle, or a record that has one of those."""
    return isinstance(data, ak.Array) and _has_branches(data.layout.form, data.behavior)


def _core(form: Any) -> Any:
    """What is within all lists and options."""
    while form.is_list or form.is_option or form.is_indexed:
        form = form.content
    return form


def _has_branches(form: Any, behavior: Any) -> bool:
    core = _core(form)
    if core.is_union:
        return any(_holds_events(member, behavior) for member in core.contents)
    names = _collections(core, behavior)
    if len(names) != 1:
        return len(names) > 1
    only = core.content(names[0])
    # As in `fastjet`, a record of one collection stays a record unless that is directly its lists.
    is_kept = len(core.fields) == 1 and not (only.is_list and only.purelist_depth == 2)
    return is_kept or _has_branches(only, behavior)


def _collections(core: Any, behavior: Any) -> list[str]:
    """The fields of a record that have lists of particles, unless it is a momentum itself."""
    if not core.is_record or gives_momenta(core, behavior):
        return []
    return [name for name in core.fields if _holds_events(core.content(name), behavior)]


def _holds_events(form: Any, behavior: Any) -> bool:
    core = _core(form)
    if core.is_union:
        is_in_list = form.purelist_depth > 1 and all(
            gives_momenta(it, behavior) for it in core.contents
        )
        return is_in_list or any(_holds_events(member, behavior) for member in core.contents)
    if gives_momenta(core, behavior):
        return bool(form.minmax_depth[1] > 1)
    return bool(_collections(core, behavior))


def _fork_of(layout: Content, behavior: Any) -> _Fork | None:
    if not _has_branches(layout.form, behavior):
        return None
    split, join = _level(layout, behavior)
    return _Fork(split, join, [_fork_of(part, behavior) for part in split(layout)])


def _level(layout: Content, behavior: Any) -> tuple[Any, Any]:
    """How to split the outermost level, and how to join it again."""
    if layout.is_option:
        is_there = np.asarray(layout.mask_as_bool(valid_when=True))
        index = Index64(np.where(is_there, np.cumsum(is_there) - 1, -1))
        return (
            lambda other: [_entries(other, is_there)],
            lambda parts: IndexedOptionArray.simplified(index, parts[0]),
        )
    if layout.is_indexed:
        return lambda other: [_plain(other)], lambda parts: parts[0]
    if layout.is_union:
        tags, members = np.asarray(layout.tags), range(len(layout.contents))
        ranks = np.cumsum(tags[:, np.newaxis] == members, axis=0) - 1
        index = Index64(ranks[np.arange(len(tags)), tags])
        return (
            lambda other: [_entries(other, tags == member) for member in members],
            lambda parts: UnionArray.simplified(layout.tags, index, parts),
        )
    if layout.is_record:
        names = _collections(layout.form, behavior)
        is_record = len(names) > 1 or len(layout.fields) == 1
        fields = None if layout.is_tuple else names

        def split(other: Content) -> list[Content]:
            if not is_record and names[0] not in other.fields:
                return [other]
            return [_checked(other, set(names) <= set(other.fields))[name] for name in names]

        return split, lambda parts: RecordArray(parts, fields) if is_record else parts[0]

    offsets = layout.to_ListOffsetArray64(True).offsets

    def within_lists(other: Content) -> list[Content]:
        packed = _checked(other := _plain(other), other.is_list).to_ListOffsetArray64(True)
        _checked(other, np.array_equal(packed.offsets, offsets))
        return [packed.content[: offsets[-1]]]

    if layout.is_regular:
        return within_lists, lambda parts: RegularArray(parts[0], layout.size, layout.length)
    return within_lists, lambda parts: ListOffsetArray(offsets, parts[0])


def _entries(layout: Content, is_wanted: Any) -> Content:
    chosen = _checked(layout, layout.length == len(is_wanted))[np.flatnonzero(is_wanted)]
    return _plain(chosen)


def _plain(layout: Content) -> Content:
    """Without an index, an option that has no gap, or a union of which one member occurs."""
    if layout.is_union:
        tags = np.unique(np.asarray(layout.tags))
        return _plain(layout.project(int(tags[0]))) if len(tags) == 1 else layout
    if layout.is_option or layout.is_indexed:
        projected = layout.project()
        return _plain(projected) if projected.length == layout.length else layout
    return layout


def _checked(layout: Content, fits: bool) -> Content:
    if not fits:
        raise FastJetError("give one jet for each event, nested as the events are")
    return layout


def _split(fork: _Fork | None, layout: Content, *, is_own: bool) -> Iterator[Content]:
    if fork is None:
        yield layout if layout.length or is_own else EmptyArray()
        return
    # An empty member of a union has left no trace of its structure in the other array.
    is_void = layout.length == 0 and not is_own
    parts = [EmptyArray()] * len(fork.below) if is_void else fork.split(layout)
    for below, part in zip(fork.below, parts, strict=True):
        yield from _split(below, part, is_own=is_own)


def _join(fork: _Fork | None, branches: Iterator[Content]) -> Content:
    if fork is None:
        return next(branches)
    return fork.join([_join(below, branches) for below in fork.below])
