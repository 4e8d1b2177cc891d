"""What the workers do."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import awkward as ak

from .._errors import FastJetError, collected_warnings
from . import _parts
from ._fingerprint import Fingerprint
from ._job import Job
from ._output import Output
from ._parts import Receipt
from ._sources import Piece, Reading, Source, identify
from ._workers import naming

MOST_PROBLEMS = 10


@dataclass(frozen=True)
class File:
    """An input that is yet to be opened."""

    path: str
    reading: Reading
    earlier: Fingerprint | None

    def open(self) -> Opened:
        source = identify(self.path, self.reading)
        return Opened(source, source.fingerprint(self.earlier), source.outline())


@dataclass(frozen=True)
class Opened:
    source: Source
    fingerprint: Fingerprint
    outline: str

    @property
    def path(self) -> str:
        return self.source.path

    def is_same_as(self, earlier: Fingerprint) -> bool:
        return earlier.content in (self.fingerprint.content, self.outline)

    def count(self) -> int:
        return self.source.count()

    def check_unchanged(self) -> None:
        if not self.is_same_as(self.source.fingerprint(self.fingerprint)):
            raise FastJetError("it has changed during the run: run again")


@dataclass(frozen=True)
class Chunks:
    """Some chunks of one file."""

    source: Source
    # The number of the file's first event among all.
    first_event: int
    # The numbers of the events in each chunk, in rising order.
    spans: list[range]
    output: Output
    job: Job
    skip_bad: bool
    # Whether the file, or its place among the others, is not as when the parts were written.
    has_changed: bool

    @property
    def path(self) -> str:
        return self.source.path

    def check(self) -> list[Receipt | str]:
        """For each part its receipt if it still holds, and otherwise what is wrong with it."""
        verdicts: list[Receipt | str] = []
        with self.source.open(self.first_event) as events:
            for span in self.spans:
                receipt = _parts.receipt_of(self.output.part(span.start), span.start)
                is_right_size = receipt is not None and receipt.events == len(span)
                if receipt is None or not (is_right_size or self.has_changed):
                    verdicts.append(f"{self.output.part(span.start)} is damaged, and is redone")
                elif self.has_changed and receipt.digest != _digest(events.pieces(span)):
                    change = "has changed, or follows other events than before"
                    verdicts.append(f"{self.path} {change}: the chunks that differ are redone")
                else:
                    verdicts.append(receipt)
        return verdicts

    def cluster(self) -> list[Receipt]:
        """Writes the parts."""
        receipts = []
        with collected_warnings() as warnings, self.source.open(self.first_event) as events:
            for span in self.spans:
                part = self.output.part(span.start)
                # A task that is run again, because its worker died, has finished some chunks.
                receipt = _parts.receipt_of(part, span.start)
                if receipt is None:
                    receipt = Receipt(span.start, len(span), warnings=warnings)
                    with self.output.writing(part) as partial:
                        batches = self._batches(events.pieces(span), receipt)
                        _parts.write(partial, batches, receipt)
                receipts.append(receipt)
        return receipts

    def _batches(self, pieces: Iterable[Piece], receipt: Receipt) -> Iterator[ak.Array]:
        digest, start = hashlib.sha256(), receipt.first_event
        for piece in pieces:
            for buffer in _buffers(piece):
                digest.update(buffer)
            yield from self._rows(piece.events, start, receipt)
            start += len(piece.events)
            if piece.problem is not None:
                self._skip(FastJetError(piece.problem), receipt)
                start += 1
        receipt.digest = digest.hexdigest()

    def _rows(self, events: ak.Array, start: int, receipt: Receipt) -> Iterator[ak.Array]:
        """Events that the job refuses are found by halving."""
        try:
            yield self.job.rows(events, start, self.source.columns())
        except FastJetError as error:
            if not self.skip_bad or len(events) == 0:
                raise
            if len(events) == 1:
                # This fails too if the fault is not the event's own.
                yield from self._rows(events[:0], start, receipt)
                self._skip(error, receipt)
            else:
                half = len(events) // 2
                yield from self._rows(events[:half], start, receipt)
                yield from self._rows(events[half:], start + half, receipt)

    def _skip(self, error: FastJetError, receipt: Receipt) -> None:
        if not self.skip_bad:
            raise error
        receipt.bad_events += 1
        if receipt.bad_events <= MOST_PROBLEMS:
            receipt.problems.append(str(naming(self.path, error)))


def _digest(pieces: Iterable[Piece]) -> str:
    digest = hashlib.sha256()
    for piece in pieces:
        for buffer in _buffers(piece):
            digest.update(buffer)
    return digest.hexdigest()


def _buffers(piece: Piece) -> Iterator[bytes | memoryview]:
    form, length, buffers = ak.to_buffers(ak.to_packed(piece.events))
    yield f"{form.type}, {length}, {piece.problem is None}".encode()
    yield from (buffer.data for buffer in buffers.values())
