"""The `tripatch` command, and `python -m tripatch`."""

import signal
import sys

from . import _core
from ._figure import quiet_drivers


def main() -> None:
    # Python's own handler would wait until the command had finished.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    with quiet_drivers():
        sys.exit(_core.command(["tripatch", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
