"""What the solver's benchmarks share."""

import multiprocessing
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import solver
from solver.datasets import Dataset

T = TypeVar("T")


def instances() -> dict[str, Dataset]:
    return {name: d for name, d in solver.datasets.catalog().items() if d.group == "benchmark"}


def gap(objective: float, dataset: Dataset) -> float:
    """Percent above the best-known value."""
    assert dataset.best_known
    return 100 * (objective / dataset.best_known - 1)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table with the figures right-aligned."""
    rule = ["---"] + ["---:"] * (len(header) - 1)
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in [header, rule, *rows])


def in_own_process(function: Callable[..., T], *arguments: Any, timeout: float) -> T | None:
    """Call `function` in a fresh process, which is killed after `timeout` seconds."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(function, arguments).get(timeout)
        except multiprocessing.TimeoutError:
            return None
