"""What is done to the events. Nothing else in this package knows about finders."""

from __future__ import annotations

import dataclasses
from typing import Any

import awkward as ak
import numpy as np

from .. import _native
from .._analysis import Analysis
from .._awkward import lists, optional, record
from .._errors import collected_warnings
from .._finder import JetFinder
from .._inputs import wanted_columns

_KINDS = ("visible", "charged")


def finder_of(settings: dict[str, Any]) -> JetFinder | Analysis:
    """One collection without a name is a `JetFinder`, as directories of version 0.1 record it."""
    if "collection" not in settings or "event" in settings:
        return Analysis(settings)
    particles = settings.get("particles", {}).items()
    prefixed = {name if name in _KINDS else f"particle_{name}": it for name, it in particles}
    return JetFinder(**settings["collection"], **prefixed)


@dataclasses.dataclass(frozen=True)
class Job:
    finder: JetFinder | Analysis

    @staticmethod
    def of(finder: JetFinder | Analysis, **kinds: bool) -> Job:
        """The job of a finder, with `visible` and `charged` added to its own settings."""
        if not isinstance(finder, JetFinder | Analysis):
            raise TypeError(f"expected a JetFinder or an Analysis, not {type(finder).__name__}")
        given: dict[str, Any] = {name: True for name in _KINDS if kinds[name]}
        # Its user has seen its warnings.
        with collected_warnings():
            if isinstance(finder, JetFinder):
                return Job(JetFinder(**finder.__getstate__() | given))
            settings = finder.settings
            return Job(Analysis(settings | {"particles": settings.get("particles", {}) | given}))

    def settings(self) -> dict[str, Any]:
        """What a rerun must repeat, as JSON can hold it."""
        if isinstance(self.finder, JetFinder):
            return self.finder.__getstate__()
        return {"analysis": self._plan().toml}

    def warnings_given(self) -> list[str]:
        """Those that the user has seen on making the finder."""
        return self._plan().warnings

    def particle_columns(self) -> tuple[str, ...]:
        """What must be read of each particle besides its momentum."""
        return tuple(wanted_columns(self._plan()))

    def ghosts(self) -> tuple[str, ...]:
        """What must be found in the decay chains."""
        return tuple(self._plan().ghosts)

    def _plan(self) -> _native.Plan:
        with collected_warnings():
            return (
                self.finder._analysis() if isinstance(self.finder, JetFinder) else self.finder
            )._plan

    def rows(self, events: ak.Array, start: int, columns: str | None) -> ak.Array:
        """The output for consecutive events, of which the first has the number `start`.

        Every part has the same columns, whatever its input knows of numbers and weights.
        """
        found = self.finder(events, columns=columns, first_event=start, threads=1)
        count = len(events)
        fields = {
            "event": np.arange(start, start + count),
            "event_number": optional(np.zeros(count, bool), np.zeros(count, np.int64)),
            "weights": lists(np.zeros(count + 1, np.int64), np.zeros(0)),
        }
        fields |= {name: events[name].layout for name in fields if name in events.fields}
        return ak.Array(record(fields | {name: found[name].layout for name in found.fields}))
