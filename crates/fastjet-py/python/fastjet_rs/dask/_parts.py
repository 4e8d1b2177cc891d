"""One Parquet file of the output. Its footer says what it was made from, and has its checksum."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import BinaryIO

import awkward as ak
import pyarrow
import pyarrow.parquet

_RECEIPT = "fastjet.chunk"
# The checksum follows this mark in the footer, and covers every other byte of the file.
_CHECKSUM, _MARK, _DIGITS = "fastjet.checksum", b"sha256 of the rest: ", 64
_ROW_GROUP_BYTES = 32 << 20
_BLOCK_BYTES = 1 << 20


@dataclass
class Receipt:
    """What went into a part."""

    first_event: int
    events: int
    # Of those events, as they were read. Version 0.1 recorded none.
    digest: str | None = None
    bad_events: int = 0
    # What is wrong with the first few of those.
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def write(path: Path, batches: Iterable[ak.Array], receipt: Receipt) -> None:
    """Writes rows as they come. The receipt must be complete when the last has come."""
    groups = _row_groups(batches)
    first = next(groups)
    # Awkward chooses the schema, so that it gets its types back.
    ak.to_parquet(first[:0], path)
    schema = pyarrow.parquet.read_schema(path)
    options = {"compression": "zstd", "use_dictionary": False, "use_compliant_nested_type": False}
    with pyarrow.parquet.ParquetWriter(path, schema, **options) as writer:
        rows: ak.Array | None = first
        while rows is not None:
            writer.write_table(ak.to_arrow_table(rows, extensionarray=False).cast(schema))
            rows = next(groups, None)
        blank = _MARK.decode() + "0" * _DIGITS
        writer.add_key_value_metadata({_RECEIPT: json.dumps(asdict(receipt)), _CHECKSUM: blank})
    with path.open("rb+") as file:
        place, checksum = _checksum(file)
        file.seek(place)
        file.write(checksum)


def receipt_of(path: Path, start: int) -> Receipt | None:
    """That of the part which begins with the event `start`, unless it is damaged."""
    try:
        with pyarrow.parquet.ParquetFile(path, buffer_size=_BLOCK_BYTES, pre_buffer=False) as part:
            stored = (part.metadata.metadata or {}).get(_RECEIPT.encode())
            if stored is None:
                return _receipt_by_reading(part, start)
        with path.open("rb") as file:
            place, checksum = _checksum(file)
            file.seek(place)
            receipt = Receipt(**json.loads(stored)) if file.read(_DIGITS) == checksum else None
        return receipt if receipt and receipt.first_event == start else None
    except (pyarrow.ArrowException, OSError, ValueError, KeyError):
        return None


def _receipt_by_reading(part: pyarrow.parquet.ParquetFile, start: int) -> Receipt | None:
    """A part from version 0.1 has no checksum. It is whole if it reads to its end."""
    numbers = [n for batch in part.iter_batches(64) for n in batch["event"].to_pylist()]
    is_in_place = numbers == list(range(start, start + len(numbers)))
    return Receipt(start, len(numbers)) if is_in_place else None


def _row_groups(batches: Iterable[ak.Array]) -> Iterator[ak.Array]:
    held, size = [], 0
    for rows in batches:
        held.append(rows)
        size += rows.nbytes
        if size >= _ROW_GROUP_BYTES:
            yield ak.concatenate(held)
            held, size = [], 0
    if held:
        yield ak.concatenate(held)


def _checksum(file: BinaryIO) -> tuple[int, bytes]:
    """Where the checksum stands, and what it should be."""
    # A Parquet file ends with its footer, the footer's length, and "PAR1".
    end_of_footer = file.seek(-8, os.SEEK_END)
    start_of_footer = file.seek(end_of_footer - int.from_bytes(file.read(4), "little"))
    footer = file.read()
    place = footer.rindex(_MARK) + len(_MARK)
    digest = hashlib.sha256()
    file.seek(0)
    while block := file.read(min(_BLOCK_BYTES, start_of_footer - file.tell())):
        digest.update(block)
    digest.update(footer[:place] + footer[place + _DIGITS :])
    return start_of_footer + place, digest.hexdigest().encode()
