"""Ctrl-C as a way to end a run."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from solver.memetic.run import Run


@contextmanager
def ctrl_c_ends(run: Run) -> Iterator[None]:
    """Let the first Ctrl-C end the run at a checkpoint, where no solution is half handed over."""
    on_main_thread = threading.current_thread() is threading.main_thread()
    if not on_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return

    def end(*_: object) -> None:
        run.end("interrupt")
        signal.signal(signal.SIGINT, signal.default_int_handler)

    signal.signal(signal.SIGINT, end)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
