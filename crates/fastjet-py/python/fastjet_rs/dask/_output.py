"""The output directory: a Parquet file for each chunk, and a record of the settings."""

from __future__ import annotations

import contextlib
import json
import os
import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import awkward as ak

from .._errors import FastJetError

# Readers of Parquet directories pass over names that start with "_" or ".".
_MANIFEST = "_settings.json"
_PARTIAL = ".*.partial"


@dataclass(frozen=True)
class Output:
    directory: Path

    def part(self, first_event: int) -> Path:
        """The file of the chunk that starts at this event. Names sort in the order of events."""
        return self.directory / f"part-{first_event:015d}.parquet"

    def finished_parts(self) -> set[Path]:
        return set(self.directory.glob("part-*.parquet"))

    def write_part(self, first_event: int, events: ak.Array) -> None:
        with self._partial() as partial:
            ak.to_parquet(events, partial)
            _sync(partial)
            os.replace(partial, self.part(first_event))

    def earlier_counts(self, settings: dict[str, Any]) -> list[int] | None:
        """The events in each input file, if a run with the same settings has counted them."""
        manifest = self.directory / _MANIFEST
        if not manifest.exists():
            self.directory.mkdir(parents=True, exist_ok=True)
            if any(not entry.name.startswith(".") for entry in self.directory.iterdir()):
                raise FastJetError(f"{self.directory} holds other files: name an empty directory")
            return None
        try:
            stored = json.loads(manifest.read_text(encoding="utf-8"))
            earlier, counts = stored["settings"], stored["events"]
        except (ValueError, KeyError, TypeError) as error:
            raise FastJetError(f"{manifest} is damaged: {error!r}") from None
        if difference := _difference(earlier, json.loads(json.dumps(settings))):
            raise FastJetError(
                f"{self.directory} was written with other settings: {difference}. "
                "Use the same settings, or another directory"
            )
        return list(counts)

    def claim(self, settings: dict[str, Any], counts: list[int], version: str) -> None:
        """Records the settings. Of two runs that start at once, the second must agree."""
        content = {"version": version, "settings": settings, "events": counts}
        with self._partial() as partial:
            partial.write_text(json.dumps(content, indent=1), encoding="utf-8")
            _sync(partial)
            try:
                os.link(partial, self.directory / _MANIFEST)
            except FileExistsError:
                self.earlier_counts(settings)
            except OSError:
                # Some file systems have no hard links.
                os.replace(partial, self.directory / _MANIFEST)

    def remove_partial_files(self) -> None:
        """Removes what workers that were killed have left."""
        for partial in self.directory.glob(_PARTIAL):
            partial.unlink(missing_ok=True)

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


def _difference(earlier: dict[str, Any], now: dict[str, Any]) -> str | None:
    for name in sorted(earlier.keys() | now.keys()):
        before, after = earlier.get(name), now.get(name)
        if before == after:
            continue
        if name != "files":
            return f"{name} was {before!r} and is now {after!r}"
        for one, other in zip(before or [], after or [], strict=False):
            if one != other:
                same_path = one["path"] == other["path"]
                return f"{one['path']} has " + (
                    "changed" if same_path else f"become {other['path']}"
                )
        return f"there were {len(before or [])} input files and are now {len(after or [])}"
    return None
