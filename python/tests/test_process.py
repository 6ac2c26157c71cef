"""Threads, signals and other processes. Work that would hang runs in a child, under a time limit."""

import subprocess
import sys
import textwrap

import pytest

POSIX_ONLY = pytest.mark.skipif(sys.platform == "win32", reason="it needs fork, or a signal to oneself")


def printed_by(program):
    preamble = "import numpy as np, tripatch\npoints = np.random.default_rng(0).random((3000, 2))\n"
    command = [sys.executable, "-W", "ignore", "-c", preamble + textwrap.dedent(program)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout.strip()


@POSIX_ONLY
def test_another_thread_runs_during_a_fit_and_its_ctrl_c_stops_that():
    # Left alone, these would take many minutes. The timer's thread needs the GIL to send the signal.
    program = """
        import os, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        surface = tripatch.fit(points, points[:, 0], "linear")
        values = np.sin(points @ np.arange(6000).reshape(2, -1))
        threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            tripatch.fit(points, values, "kriging")
        except KeyboardInterrupt:
            print("stopped", round(surface(0.25, 0.5), 6))
    """
    assert printed_by(program) == "stopped 0.25"


@POSIX_ONLY
def test_a_forked_worker_can_use_its_parents_surface_and_a_pickled_one():
    program = """
        import multiprocessing
        surface = tripatch.fit(points, points[:, 0], "clough-tocher")
        def both(pickled):
            # A first call, a later one inside, one outside, and a grid each take another path.
            heights = [pickled(0.5, 0.5), surface(0.5, 0.5), surface(2, 2), surface.grid(101).values[50, 50]]
            return round(np.nansum(heights) / 2, 2)
        both(surface), both(surface)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(*pool.map(both, [surface] * 2))
    """
    assert printed_by(program) == "0.75 0.75"


def test_threads_share_a_surface():
    program = """
        from concurrent.futures import ThreadPoolExecutor
        surface = tripatch.fit(points, points[:, 0], "clough-tocher")
        def scaled(factor):
            return round(surface.with_values(factor * points[:, 0]).refit("mnn")(0.5, 0.5), 6)
        print(sum(ThreadPoolExecutor(4).map(scaled, range(16))))
    """
    assert printed_by(program) == "60.0"
