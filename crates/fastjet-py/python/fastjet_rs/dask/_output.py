"""The output directory: a Parquet file for each chunk, a record of the run, and `_SUCCESS`.

Every part in the directory is made from the input that the record names. So when the input has
changed, the parts that no longer hold are removed before the record is replaced.
"""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import re
import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import _native
from .._errors import FastJetError
from ._fingerprint import Fingerprint

# Readers of Parquet directories pass over names that start with "_" or ".".
_MANIFEST = "_settings.json"
_SUCCESS = "_SUCCESS"
_PARTIAL = ".*.partial"


@dataclass(frozen=True)
class Input:
    path: str
    fingerprint: Fingerprint
    # The numbers of its events among those of all files.
    events: range


@dataclass(frozen=True)
class Record:
    """What a directory is written from."""

    settings: dict[str, Any]
    inputs: list[Input]

    def to_json(self) -> str:
        files = [
            {"path": it.path, "fingerprint": it.fingerprint.content, "stamp": it.fingerprint.stamp}
            for it in self.inputs
        ]
        content = {
            "version": _native.VERSION,
            "settings": {**self.settings, "files": files},
            "events": [len(it.events) for it in self.inputs],
        }
        return json.dumps(content, indent=1)

    @staticmethod
    def from_json(text: str) -> Record:
        content = json.loads(text)
        settings = dict(content["settings"])
        inputs = [
            Input(file["path"], Fingerprint(file["fingerprint"], file.get("stamp")), events)
            for file, events in zip(settings.pop("files"), numbered(content["events"]), strict=True)
        ]
        return Record(settings, inputs)


def numbered(counts: list[int]) -> list[range]:
    """The numbers of the events in files that have so many."""
    return [range(*ends) for ends in itertools.pairwise(itertools.accumulate(counts, initial=0))]


@dataclass(frozen=True)
class Output:
    directory: Path

    def part(self, first_event: int) -> Path:
        """The file of the chunk that starts at this event. Names sort in the order of events."""
        return self.directory / f"part-{first_event:015d}.parquet"

    def first_events_of_parts(self) -> set[int]:
        names = (re.fullmatch(r"part-(\d{15})\.parquet", it) for it in os.listdir(self.directory))
        return {int(name[1]) for name in names if name}

    def earlier_record(self) -> Record | None:
        """None if the directory is new."""
        manifest = self.directory / _MANIFEST
        if not manifest.exists():
            self.directory.mkdir(parents=True, exist_ok=True)
            if any(not entry.name.startswith(".") for entry in self.directory.iterdir()):
                raise FastJetError(f"{self.directory} holds other files: name an empty directory")
            return None
        try:
            return Record.from_json(manifest.read_text(encoding="utf-8"))
        except (ValueError, KeyError, TypeError) as error:
            raise FastJetError(f"{manifest} is damaged: {error!r}") from None

    def check_settings(self, earlier: dict[str, Any], settings: dict[str, Any]) -> None:
        """Refuses to mix the results of two kinds of run."""
        now = json.loads(json.dumps(settings))
        for name in sorted(earlier.keys() | now.keys()):
            if earlier.get(name) != now.get(name):
                raise FastJetError(
                    f"{self.directory} was written with other settings: {name} was "
                    f"{earlier.get(name)!r} and is now {now.get(name)!r}. "
                    "Use the same settings, or another directory"
                )

    def claim(self, record: Record) -> None:
        """Writes the first record. Of two runs that start at once, the second must agree."""
        manifest = self.directory / _MANIFEST
        with self._partial() as partial:
            partial.write_text(record.to_json(), encoding="utf-8")
            _sync(partial)
            try:
                os.link(partial, manifest)
            except FileExistsError:
                if self.earlier_record() != Record.from_json(record.to_json()):
                    raise FastJetError(f"another run has begun to write {self.directory}") from None
            except OSError:
                # Some file systems have no hard links.
                os.replace(partial, manifest)

    def replace_record(self, record: Record) -> None:
        with self.writing(self.directory / _MANIFEST) as partial:
            partial.write_text(record.to_json(), encoding="utf-8")

    def mark_unfinished(self) -> None:
        (self.directory / _SUCCESS).unlink(missing_ok=True)

    def mark_finished(self) -> None:
        # Workers that were killed have left these.
        for partial in self.directory.glob(_PARTIAL):
            partial.unlink(missing_ok=True)
        (self.directory / _SUCCESS).touch()

    @contextlib.contextmanager
    def writing(self, path: Path) -> Iterator[Path]:
        """A hidden file to write, which becomes `path` once it is complete."""
        with self._partial() as partial:
            yield partial
            _sync(partial)
            os.replace(partial, path)

    @contextlib.contextmanager
    def _partial(self) -> Iterator[Path]:
        if not self.directory.is_dir():
            raise FileNotFoundError(f"{self.directory} must be on a file system that workers share")
        partial = self.directory / _PARTIAL.replace("*", uuid.uuid4().hex)
        try:
            yield partial
        finally:
            partial.unlink(missing_ok=True)


def _sync(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())
