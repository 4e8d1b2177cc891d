"""The programs that the package installs."""

import signal
import sys

from . import _native


def fastjet() -> int:
    """The very program that `cargo install` builds. It handles Ctrl-C itself, or dies of it."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_program(["fastjet", *sys.argv[1:]])


def fastjet_dask() -> int:
    """Importing Dask takes seconds, in which Ctrl-C must be as quiet as it is later."""
    try:
        from .dask.__main__ import main
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return 130
    except ImportError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return main()
