"""One run, as a worker sees it: no name, no label, no best-known value and no file."""

from __future__ import annotations

import hashlib
from collections.abc import Generator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.api import solve
from solver.graph import Graph, frozen
from solver.memetic.events import Event, NewBest
from solver.memetic.stop import Control

MAX_POINTS = 400
TICK = 0.1  # seconds for which a backend may keep its caller waiting

# The source that decides the course of a search.
_SEARCH = (
    *(f"{folder}/**/*.py" for folder in ("baselines", "cnp", "exact", "memetic")),
    *("api.py", "graph.py", "methods.py", "request.py", "search.py"),
)


class Assignment(NamedTuple):
    key: str
    indptr: NDArray[np.int32]
    indices: NDArray[np.int32]
    k: int
    algorithm: str
    options: dict[str, Any]
    code: str


Answer = dict[str, Any]
# What a backend yields: the runs that have just ended, if any, and how many it can do at once.
Batches = Generator[tuple[list[tuple[Assignment, Answer]], int], None, None]


@cache
def code_version() -> str:
    """A digest of the search's source, which changes even where the release number does not."""
    root, digest = Path(__file__).parents[1], hashlib.sha256()
    for pattern in _SEARCH:
        for source in sorted(root.glob(pattern), key=Path.as_posix):
            if source.stem.isidentifier():  # not an editor's copy
                digest.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


def perform(task: Assignment, control: Control | None = None) -> Answer:
    """The run's figures, or its error."""
    if task.code != code_version():
        return failure("The worker has another version of the solver; install the same everywhere.")
    points: list[tuple[float, int, int]] = []

    def follow(event: Event) -> None:
        if isinstance(event, NewBest):
            points.append((event.seconds, event.generation, int(event.objective)))

    try:
        # Arrays that have travelled may be writable, and numba would compile again for those.
        indptr, indices = frozen(task.indptr.copy()), frozen(task.indices.copy())
        graph = Graph(indptr, indices, range(len(indptr) - 1))
        options = {**task.options, "threads": 1, "callback": follow, "control": control}
        result = solve(graph, task.k, task.algorithm, **options)
    except Exception as error:
        return failure(error)
    if not points or points[-1][2] != result.objective:  # found as the run was ending
        points.append((result.seconds_to_best, result.generations, result.objective))
    return {
        "objective": result.objective,
        "seconds": result.seconds,
        "seconds_to_best": result.seconds_to_best,
        "generations": result.generations,
        "generations_to_best": points[-1][1],
        "stop_reason": result.stop_reason,
        "error": "",
        "removed": list(result.removed),
        "progress": _thinned(points),
    }


def failure(cause: BaseException | str) -> Answer:
    text = cause if isinstance(cause, str) else f"{type(cause).__name__}: {cause}"
    return {"stop_reason": "error", "error": text, "removed": [], "progress": []}


def _thinned(points: list[tuple[float, int, int]]) -> list[tuple[float, int, int]]:
    """The last points are all kept, since targets lie among them."""
    if len(points) <= MAX_POINTS:
        return points
    half = MAX_POINTS // 2
    early = np.linspace(0, len(points) - half - 1, half).astype(int)
    return [points[index] for index in early] + points[-half:]
