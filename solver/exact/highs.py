"""Hands a programme to HiGHS, and its solutions and bounds to the run."""

import io
import json
import math
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

import numpy as np

from solver.cnp.fitting import fitted
from solver.cnp.task import Task
from solver.exact.programme import programme
from solver.exact.reduction import Reduced
from solver.memetic.events import PhaseProgress
from solver.memetic.run import POLL_SECONDS, Run

_TOLERANCE = 1e-3


def prove(task: Task, small: Reduced, run: Run) -> None:
    """Improve on `run.best` or prove it optimal, until the run ends."""
    model, message = programme(task, small), io.BytesIO()
    rows = {name: getattr(model.matrix, name) for name in ("indptr", "indices", "data")}
    sides = {name: getattr(model, name) for name in ("cost", "offset", "upper", "least")}
    cutoff = run.best.objective - 0.5
    np.savez(message, n_nodes=small.graph.n_nodes, cutoff=cutoff, **rows, **sides)
    with _worker(message.getvalue()) as news:
        while True:
            with suppress(Empty):
                _take(news.get(timeout=POLL_SECONDS), task, small, run)
            if run.wants_sample():
                best, least = run.best.objective, run.lower_bound or 0
                state = least, best, 0.0, len(run.best.indices)
                run.sample(PhaseProgress, "proving", least / max(best, 1), *state)
            run.checkpoint()


def _take(item: list[Any], task: Task, small: Reduced, run: Run) -> None:
    match item:
        case "solution", nodes:
            run.offer(fitted(task, small.original[nodes]))
        case "bound", value:
            run.lower_bound = max(run.lower_bound or 0, math.ceil(value - _TOLERANCE))
        case "proven", _:
            run.lower_bound = run.best.objective
        case _, reason:
            raise RuntimeError(f"HiGHS ended without an answer: {reason}.")
    if (run.lower_bound or 0) >= run.best.objective:
        run.lower_bound = run.best.objective
        run.end("optimal")


@contextmanager
def _worker(message: bytes) -> Iterator[SimpleQueue[list[Any]]]:
    news: SimpleQueue[list[Any]] = SimpleQueue()
    # In a session of its own, so that Ctrl-C reaches only the run, which then ends it.
    process: Any = subprocess.Popen(
        [sys.executable, "-P", str(Path(__file__).with_name("worker.py"))],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
    )

    def talk() -> None:
        with suppress(OSError, ValueError):
            process.stdin.write(b"%d\n%b" % (len(message), message))
            process.stdin.flush()
            for line in process.stdout:
                news.put(json.loads(line))
        news.put(["failed", "its process stopped, perhaps for lack of memory"])

    thread = threading.Thread(target=talk, name="vpms-highs", daemon=True)
    thread.start()
    try:
        yield news
    finally:
        process.kill()
        thread.join()
        with suppress(OSError):
            process.stdin.close()
        process.stdout.close()
        process.wait()
