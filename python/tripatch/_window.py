"""Opens the window in a process of its own.

A window needs the main thread of its process, which is Python's here. And so a notebook goes on working beside it.
"""

import contextlib
import subprocess
import sys
import tempfile
import threading

# A window that cannot open has said so by then.
SECONDS_TO_FAIL = 2.0


def show(scene: bytes, wait: bool) -> None:
    with tempfile.TemporaryFile() as complaints:
        # In a session of its own, an interrupt of Python does not close it and lose the user's edits.
        window = subprocess.Popen(
            [sys.executable, "-m", "tripatch", "-"],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=complaints,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert window.stdin is not None
        with contextlib.suppress(BrokenPipeError), window.stdin:
            window.stdin.write(scene)
        try:
            status = window.wait(None if wait else SECONDS_TO_FAIL)
        except subprocess.TimeoutExpired:
            # Someone must collect its status when it closes.
            threading.Thread(target=window.wait, daemon=True).start()
            return
        if status != 0:
            complaints.seek(0)
            raise RuntimeError(cause(complaints.read().decode(errors="replace"), status))


def cause(complaints: str, status: int) -> str:
    last = complaints.strip().rpartition("\n")[2].removeprefix("error: ")
    # The command's own way out follows a semicolon.
    reason = last.partition("; `tripatch")[0] or f"it ended with the status {status}"
    return f"the window failed: {reason}. render() draws without one"
