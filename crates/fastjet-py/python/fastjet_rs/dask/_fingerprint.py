"""Telling whether an input file is the one that an earlier run has read."""

from __future__ import annotations

import hashlib
import os
import time
from dataclasses import dataclass

_BLOCK_BYTES = 1 << 20
# So much of each end of a file went into its fingerprint in version 0.1.
_SAMPLE_BYTES = 1 << 16
# Some file systems keep time in steps of two seconds.
_CLOCK_STEP_NS = 2_000_000_000


@dataclass(frozen=True)
class Fingerprint:
    """A hash of a file's content."""

    content: str
    # The size and the times of the file. While they stay the same, it need not be read again.
    stamp: str | None = None

    def is_of_version_0_1(self) -> bool:
        return ":" not in self.content


def of_file(path: str, earlier: Fingerprint | None) -> Fingerprint:
    """Reads all of the file, unless it has not been touched since its `earlier` fingerprint."""
    status = os.stat(path)
    stamp = f"{status.st_size}-{status.st_ino}-{status.st_mtime_ns}-{status.st_ctime_ns}"
    if earlier and earlier.stamp == stamp:
        return earlier
    # A file that has just been written could be written again without getting other times.
    is_settled = time.time_ns() - status.st_ctime_ns > _CLOCK_STEP_NS
    digest = hashlib.sha256()
    with open(path, "rb") as file:
        while block := file.read(_BLOCK_BYTES):
            digest.update(block)
    return Fingerprint(f"sha256:{digest.hexdigest()}", stamp if is_settled else None)


def of_both_ends(path: str) -> str:
    """What version 0.1 recorded."""
    with open(path, "rb") as file:
        size = os.fstat(file.fileno()).st_size
        digest = hashlib.sha256(file.read(_SAMPLE_BYTES))
        file.seek(max(size - _SAMPLE_BYTES, 0))
        digest.update(file.read())
    return f"{digest.hexdigest()[:32]}-{size}"
