"""Carries runs out on this machine: in the calling thread, or in processes."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import suppress
from typing import Any

from solver.memetic.stop import Control
from solver.study.task import TICK, Answer, Assignment, Batches, failure, perform

_DIED = "The worker process died during this run; it may have run out of memory."


def in_thread(tasks: deque[Assignment], control: Control) -> Batches:
    for task in tasks:
        answer = perform(task, control)
        if answer["stop_reason"] == "interrupt":
            raise KeyboardInterrupt
        if answer["stop_reason"] == "request":  # cut short, so not a result
            return
        yield [(task, answer)], 1


def in_processes(tasks: deque[Assignment], control: Control, count: int) -> Batches:
    lifeline, held = multiprocessing.Pipe(duplex=False)
    workers = [_Worker(lifeline) for _ in range(min(count, len(tasks)))]
    idle = list(workers)
    busy: dict[Future[Answer], tuple[_Worker, Assignment]] = {}
    try:
        while tasks or busy:
            while tasks and idle and not control.paused:
                worker, task = idle.pop(), tasks.popleft()
                busy[worker.submit(task)] = worker, task
            if not busy:
                time.sleep(TICK)
            ended = []
            for future in wait(busy, TICK, FIRST_COMPLETED).done:
                worker, task = busy.pop(future)
                idle.append(worker)
                ended.append((task, _answer(future)))
            yield ended, len(workers)
    finally:
        with lifeline, held:
            for worker in workers:
                worker.close(kill=worker not in idle)


class _Worker:
    """A pool of one process, because a death fails every task of its pool."""

    def __init__(self, lifeline: Any) -> None:
        self._lifeline = lifeline
        self._pool: Any = None

    def submit(self, task: Assignment) -> Future[Answer]:
        from loky import ProcessPoolExecutor

        if self._pool:
            with suppress(BrokenExecutor):
                return self._pool.submit(perform, task)
            self.close(kill=True)
        self._pool = ProcessPoolExecutor(1, initializer=_settle, initargs=(self._lifeline,))
        return self._pool.submit(perform, task)

    def close(self, kill: bool) -> None:
        if self._pool:
            self._pool.shutdown(kill_workers=kill)


def _answer(future: Future[Answer]) -> Answer:
    if error := future.exception():
        return failure(_DIED if isinstance(error, BrokenExecutor) else error)
    return future.result()


def _settle(lifeline: Any) -> None:
    """Leave Ctrl-C to the study, and end when it does, however it does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()  # nothing is ever sent
        os._exit(1)

    threading.Thread(target=follow, daemon=True).start()
