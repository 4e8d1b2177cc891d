"""What is done to the events. Nothing else in this package knows about finders."""

from __future__ import annotations

import dataclasses
from typing import Any

import awkward as ak
import numpy as np

from .._awkward import lists, optional, record
from .._errors import collected_warnings
from .._finder import JetFinder


@dataclasses.dataclass(frozen=True)
class Job:
    finder: JetFinder

    def __post_init__(self) -> None:
        if not isinstance(self.finder, JetFinder):
            raise TypeError(f"expected a JetFinder, not {type(self.finder).__name__}")

    def settings(self) -> dict[str, Any]:
        """What a rerun must repeat, as JSON can hold it."""
        return self.finder.__getstate__()

    def warnings_given(self) -> list[str]:
        """Those that the user has seen on making the finder."""
        with collected_warnings() as messages:
            dataclasses.replace(self.finder)
        return messages

    def rows(self, events: ak.Array, start: int, columns: str | None) -> ak.Array:
        """The output for consecutive events, of which the first has the number `start`.

        Every part has the same columns, whatever its input knows of numbers and weights.
        """
        found = self.finder(events.particles, columns=columns, first_event=start, threads=1)
        count = len(events)
        fields = {
            "event": np.arange(start, start + count),
            "event_number": optional(np.zeros(count, bool), np.zeros(count, np.int64)),
            "weights": lists(np.zeros(count + 1, np.int64), np.zeros(0)),
        }
        fields |= {name: events[name].layout for name in fields if name in events.fields}
        return ak.Array(record(fields | {name: found[name].layout for name in found.fields}))
