"""Runs what a plan asks for and its journal lacks."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable
from contextlib import ExitStack, closing
from functools import cache
from typing import TYPE_CHECKING, Any

from solver.compiling import warm_up
from solver.errors import InputError
from solver.files import FilePath
from solver.memetic.run import check_audience
from solver.memetic.stop import Control
from solver.study import cluster, local
from solver.study.journal import Journal, opened
from solver.study.plan import Plan, checked_workers
from solver.study.progress import Progress, forecast
from solver.study.rows import row, table
from solver.study.task import Answer, Assignment, Batches, code_version

if TYPE_CHECKING:
    import pandas as pd


def run(
    plan: Plan,
    output: FilePath | None = None,
    *,
    workers: int | None = None,
    scheduler: Any = None,
    progress: bool = True,
    callback: Callable[[dict[str, Any]], object] | None = None,
    control: Control | None = None,
) -> pd.DataFrame:
    """Carry `plan` out and return one row for each run, in the plan's order.

    Each run is added to the journal `output` as it ends, and those that are there already are
    not repeated, unless they failed. `workers` is a number of processes (default: one a core;
    0: the calling thread), or else `scheduler` is a Dask address or client. `callback` is given
    each new row, on the calling thread. Ctrl-C or `control.stop()` drops the runs under way and
    returns the finished ones; `control.pause()` holds back those that have not begun.
    """
    if not isinstance(plan, Plan):
        raise InputError(f"Give a solver.study.Plan, not a {type(plan).__name__}.")
    if scheduler is not None and workers is not None:
        raise InputError("A scheduler has its own workers; give workers or scheduler, not both.")
    check_audience(callback, control)
    workers, control = checked_workers(workers), control or Control()
    with ExitStack() as stack:
        client = None if scheduler is None else stack.enter_context(cluster.connected(scheduler))
        journal = stack.enter_context(opened(output))
        tasks = pending(plan, journal)
        bar = Progress(plan, len(tasks), progress)
        for remark in remarks(journal):
            bar.say(remark)
        slots = cluster.capacity(client) if client else min(workers, len(tasks))
        bar.say(forecast(plan, len(tasks), slots))
        book = _Book(plan, journal, bar, callback)
        try:
            if tasks and not control.stopped:
                book.follow(_batches(tasks, control, workers, client, bar), control)
        except KeyboardInterrupt:
            bar.say("Interrupted; the finished runs are kept.")
        finally:
            bar.end()
        return table(book.study, journal)


def pending(plan: Plan, journal: Journal) -> deque[Assignment]:
    """The runs to do, in order. One graph under two names is run once."""
    unique = {(c.key, seed): c for c, seed in plan._schedule() if not journal.finished(c.key, seed)}
    return deque(configuration.task(seed) for (_, seed), configuration in unique.items())


def remarks(journal: Journal) -> list[str]:
    """Why a journal may hold less than its owner thinks."""
    found = []
    if journal.damaged:
        found.append(journal.damage)
    if journal.studies and journal.studies[-1]["configurations"][0]["code"] != code_version():
        found.append("The solver has changed since the journal's last study, so runs are redone.")
    return found


def _batches(
    tasks: deque[Assignment], control: Control, workers: int, client: Any, bar: Progress
) -> Batches:
    if client:
        return cluster.on_cluster(tasks, control, client)
    announce = cache(lambda: bar.say("Compiling, first run only..."))
    for algorithm in dict.fromkeys(task.algorithm for task in tasks):
        warm_up(algorithm, announce)  # here and once, for the workers to find in the cache
    if workers:
        return local.in_processes(tasks, control, workers)
    return local.in_thread(tasks, control)


class _Book:
    """Enters the runs as they end: in the journal first, then on the bar and with the caller."""

    def __init__(
        self,
        plan: Plan,
        journal: Journal,
        bar: Progress,
        callback: Callable[[dict[str, Any]], object] | None,
    ) -> None:
        self._journal, self._bar, self._callback = journal, bar, callback
        self.study = plan._record()
        if journal.studies[-1:] != [self.study]:
            journal.add("study", self.study)
        self._subjects = {c.key: c.subject for c in plan._configurations}
        self._described = defaultdict(list)
        for configuration in self.study["configurations"]:
            self._described[configuration["key"]].append(configuration)

    def follow(self, batches: Batches, control: Control) -> None:
        self._bar.begin()
        with closing(batches):
            for ended, workers in batches:
                # All are written before any callback, which may take long or raise.
                for new in [new for task, answer in ended for new in self._enter(task, answer)]:
                    if self._callback:
                        self._callback(new)
                self._bar.show(workers)
                if control.stopped:
                    return

    def _enter(self, task: Assignment, answer: Answer) -> list[dict[str, Any]]:
        subject, seed = self._subjects[task.key], task.options["seed"]
        removed = subject.labels(answer["removed"])
        entry = {"key": task.key, "seed": seed, **answer, "removed": removed}
        self._journal.add("run", entry)
        self._bar.count(answer.get("seconds"))
        if error := answer["error"]:
            self._bar.say(f"Failed: {subject.name}, {task.algorithm}, seed {seed}. {error}")
        return [row(self.study, described, entry) for described in self._described[task.key]]
