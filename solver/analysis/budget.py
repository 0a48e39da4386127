"""What each budget buys, by search and by the usual rules."""

from collections.abc import Hashable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from solver.analysis.work import Progress, Work, checked_settings, frame
from solver.baselines.rules import RULES
from solver.cnp.algorithms import DEFAULT_ALGORITHM
from solver.cnp.solution import labels_of
from solver.cnp.task import Indices, Task
from solver.errors import InputError
from solver.graph import pairs_within
from solver.memetic.run import Run
from solver.memetic.stop import Control, Limits, Stopped
from solver.parameters import checked_number
from solver.request import checked_task

POINTS, SECONDS_A_POINT = 20, 0.5


class Point(NamedTuple):
    method: str
    k: int
    objective: int
    largest: int
    removed: tuple[Hashable, ...]


def curves(
    graph: Any,
    k: int,
    algorithm: str = DEFAULT_ALGORITHM,
    *,
    points: int = POINTS,
    baselines: Iterable[str] = tuple(RULES),
    protected: Iterable[Hashable] | None = None,
    seed: int = 1,
    progress: Progress | None = None,
    control: Control | None = None,
    **settings: Any,
) -> Any:
    """The pairs and the largest component that each `method` leaves, at budgets from 0 to `k`.

    There are `points` budgets beside 0, evenly spaced. Each search starts from the answer before,
    and neither figure ever rises. `settings` are those of `solve` for each search; with no limit,
    each takes half a second. `progress(fraction, table)` is called as the table grows. Ctrl-C or
    `control.stop()` returns the points that were finished.
    """
    if refused := sorted(settings.keys() & {"max_component", "start"}):
        raise InputError(f"curves takes no {refused[0]}: it goes through the budgets from 0 to k.")
    task = checked_task(graph, k, protected, None)
    steps = min(checked_number("points", points, 1), task.k)
    budgets = np.linspace(0, task.k, steps + 1).round().astype(int).tolist()
    seed = checked_number("seed", seed, 0)
    settings = checked_settings(task.graph, k, algorithm, SECONDS_A_POINT, settings)
    rules = checked_rules([algorithm] * (algorithm in RULES) + checked_rules(baselines))
    searched = algorithm not in RULES
    work = Work(len(rules) + searched * len(budgets), progress, control)
    rows: list[Point] = []

    def table() -> Any:
        return frame(rows, Point._fields)

    with suppress(Stopped, KeyboardInterrupt):
        if searched:
            for point in _searched(task, budgets, work, algorithm, seed=seed, **settings):
                rows.append(point)
                work.advance(table)
        for name in rules:
            order = RULES[name][0](task, np.random.default_rng(seed), Run(Limits(), None, control))
            nodes = np.fromiter(islice(order, task.k), np.intp)
            rows += [_point(name, task, nodes[:budget]) for budget in budgets]
            work.advance(table)
    return table()


def areas(curves: Any) -> Any:
    """The area under each method's curves, smallest first, where doing nothing would give 1.

    It runs up to the table's last budget, and leaves out a method that has not got that far.
    """
    if not {"method", "k", "objective", "largest"} <= set(getattr(curves, "columns", ())):
        raise InputError("areas takes a table from solver.analysis.curves.")
    whole = curves.k.max()
    rows = []
    for method, curve in curves.sort_values("k", kind="stable").groupby("method", sort=False):
        if 0 < curve.k.max() == whole:
            both = curve.objective, curve.largest
            rows.append(
                (method, *(np.trapezoid(y, curve.k) / (max(y.max(), 1) * whole) for y in both))
            )
    return frame(sorted(rows, key=lambda row: row[1]), ("method", "area", "area_largest"))


def checked_rules(baselines: Iterable[str]) -> list[str]:
    if not isinstance(baselines, Iterable):
        raise InputError(f"baselines must be a list of rules, or [] for none, not {baselines!r}.")
    names = [baselines] if isinstance(baselines, str) else list(baselines)
    if unknown := [name for name in names if name not in RULES]:
        raise InputError(f"There is no baseline {unknown[0]!r}; choose from {', '.join(RULES)}.")
    return list(dict.fromkeys(names))


def _searched(
    task: Task, budgets: list[int], work: Work, algorithm: str, **settings: Any
) -> Iterator[Point]:
    protected = labels_of(task.graph, task.protected)
    yield (last := _point(algorithm, task, task.free[:0]))
    for k in budgets[1:]:
        result = work.solve(
            task.graph, k, algorithm, start=last.removed, protected=protected, **settings
        )
        # Fewer pairs can come with a larger component. The first best only adds to `last`.
        found = (_point(algorithm, task, b.solution.indices) for b in reversed(result.improvements))
        last = next(point for point in found if point.largest <= last.largest)
        yield last


def _point(method: str, task: Task, nodes: Indices) -> Point:
    sizes = task.sizes(nodes)
    pairs, largest = pairs_within(sizes), int(sizes.max(initial=0))
    return Point(method, len(nodes), pairs, largest, labels_of(task.graph, nodes))
