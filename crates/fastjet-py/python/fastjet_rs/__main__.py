"""`python -m fastjet_rs` is the program `fastjet`."""

import sys

from ._programs import fastjet

if __name__ == "__main__":
    sys.exit(fastjet())
