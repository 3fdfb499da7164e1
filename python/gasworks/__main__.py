"""The `gasworks` command, also as `python -m gasworks`."""

import signal
import sys

from ._gasworks import run_program


def main() -> int:
    # Python's own handler would only note a Ctrl-C, and act on it after the program has ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_program(["gasworks", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
