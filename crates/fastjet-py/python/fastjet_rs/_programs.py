"""The programs that the package installs."""

import sys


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
