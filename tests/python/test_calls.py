"""Threads, signals and callbacks during a call, and what is left after it."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from common import ADDITION, PROBLEMS, PROJECT, output

import dwindle
from dwindle import Problem

# No search for its termination succeeds or runs out of attempts.
GROWING = Problem.parse("f(g(x), y) -> g(g(f(f(x, y), y)))")
# It counts in binary, so no term comes back and none grows large.
COUNTER = Problem.parse("f(x) -> f(up(x)) \n up(nil) -> one(nil) \n up(zero(x)) -> one(x) \n up(one(x)) -> zero(up(x))")
ENDLESS = {
    "search": lambda **options: dwindle.prove(GROWING, only="yes", **options),
    "rewriting": lambda **options: dwindle.normalize(COUNTER, "f(nil)", steps=10**15, **options),
}


def threads() -> set[str]:
    return set(os.listdir("/proc/self/task"))


def assert_all_end_but(earlier: set[str]) -> None:
    patience = time.monotonic() + 30
    while threads() - earlier:
        assert time.monotonic() < patience
        time.sleep(0.01)


@pytest.mark.parametrize("call", ENDLESS.values(), ids=ENDLESS)
def test_another_thread_runs_meanwhile_and_cancels(call) -> None:
    cancellation = dwindle.Cancellation()
    threading.Timer(0.1, cancellation.cancel).start()
    assert call(cancellation=cancellation).gave_up == "cancelled"
    assert call(cancellation=cancellation).gave_up == "cancelled"


@pytest.mark.parametrize("call", ENDLESS.values(), ids=ENDLESS)
def test_ctrl_c_ends_the_call_and_no_later_one(call) -> None:
    # A shell makes the jobs in its background ignore the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    shared, earlier = dwindle.Cancellation(), threads()
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
        call(cancellation=shared, timeout=float("inf"))
    assert_all_end_but(earlier)
    assert dwindle.prove(ADDITION, cancellation=shared).answer == "YES"


def test_a_watcher_runs_on_the_callers_thread_and_may_raise() -> None:
    seen, earlier = [], threads()

    def watch(progress: dwindle.Progress) -> None:
        seen.append((threading.current_thread(), str(progress)))
        raise LookupError

    with pytest.raises(LookupError):
        ENDLESS["search"](watch=watch)
    [(thread, line)] = seen
    assert thread is threading.current_thread()
    assert line.startswith("open goals: ")
    assert_all_end_but(earlier)


def test_threads_share_a_problem() -> None:
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda _: dwindle.prove(ADDITION).answer, range(20))) == {"YES"}


def test_the_interpreter_ends_cleanly_during_a_search() -> None:
    script = """if True:
        import dwindle, threading
        is_searching = threading.Event()
        options = dict(only="yes", encoding="arithmetic", watch=lambda _: is_searching.set())
        swap = dwindle.Problem.parse("f(x, y) -> f(y, x)")
        threading.Thread(target=dwindle.prove, args=[swap], kwargs=options, daemon=True).start()
        is_searching.wait()"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert (run.returncode, run.stderr) == (0, "")


def test_many_calls_leave_nothing_behind() -> None:
    lines = output(sys.executable, PROJECT / "scripts/repeat-python-calls", PROBLEMS / "addition.ari", 500).splitlines()
    _, memory, counts = zip(*(map(int, line.split()) for line in lines[1:-1]), strict=True)
    assert memory[-1] - memory[4] < 2048
    # The workers of the last search may still be ending.
    assert min(counts[5:]) <= 1 + os.cpu_count()
