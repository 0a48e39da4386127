"""The arguments of one search, checked."""

from __future__ import annotations

import math
import os
import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.cnp.algorithms import Algorithm, resolve_settings
from solver.cnp.solution import labels_of
from solver.cnp.task import Task
from solver.convert import as_graph
from solver.errors import InputError
from solver.exact.reduction import folded
from solver.graph import Graph
from solver.memetic.stop import Limits
from solver.methods import EXACT, EXACT_SECONDS, find_algorithm
from solver.parameters import checked_number
from solver.result import Result

DEFAULT_SECONDS = 10.0
DEFAULT_IDLE_REBUILDS = 2
MAX_THREADS = 256

_LIMITS = {"time_limit": "seconds", "max_generations": "generations", "target": "target"}


@dataclass(frozen=True, eq=False)
class Request:
    task: Task
    algorithm: Algorithm
    settings: dict[str, Any]
    limits: dict[str, float]  # those that were given, under the names that `solve` has for them
    seed: int
    threads: int
    start: NDArray[np.intp] | None

    @classmethod
    def checked(
        cls,
        graph: Any,
        k: int | None,
        algorithm: str,
        seed: int | None = None,
        threads: int | None = None,
        start: Any = None,
        protected: Any = None,
        max_component: int | None = None,
        **others: Any,
    ) -> Request:
        """`others` are the limits and the parameters."""
        task = checked_task(graph, k, protected, max_component)
        preset = find_algorithm(algorithm)
        if preset is EXACT:
            folded(task)  # a graph that is too large is refused before anything is compiled
        limits = checked_limits(0, **{name: others.pop(name, None) for name in _LIMITS})
        settings = resolve_settings(preset, others)
        threads = checked_threads(threads)
        return cls(
            task,
            preset,
            settings,
            limits,
            checked_seed(seed),
            threads if preset.parallel else 1,
            None if start is None else node_indices(task.graph, start, "start"),
        )

    def stopping_rules(self) -> Limits:
        limits = self.limits
        if self.algorithm._direct:  # a rule ends by itself, and neither method has generations
            limits = {"time_limit": EXACT_SECONDS if self.algorithm is EXACT else math.inf} | limits
        return stopping_rules(limits, self.task.floor)


def checked_task(graph: Any, k: int | None, protected: Any, max_component: int | None) -> Task:
    """Refuses, with the reason, a task that has no solution."""
    graph = as_graph(graph)
    kept = node_indices(graph, () if protected is None else protected, "protected")
    if max_component is None:
        if k is None:
            raise InputError("Say how many nodes to delete with k, or give max_component.")
        task = Task(graph, checked_number("The budget k", k, 0, graph.n_nodes), kept)
        if task.k > len(task.free):
            raise InputError(
                f"Cannot delete {task.k:,} nodes, as only {len(task.free):,} are not protected; "
                "lower k or protect fewer."
            )
        return task
    if k is not None:
        raise InputError("Give k or max_component, not both: one is found from the other.")
    task = Task(graph, 0, kept, checked_number("max_component", max_component, 1))
    group = np.flatnonzero(graph.components(labels_of(graph, task.free)) == 0)
    if len(group) > max_component:
        some = ", ".join(map(str, labels_of(graph, group[:5]))) + ", ..." * (len(group) > 5)
        raise InputError(
            f"{len(group):,} protected nodes ({some}) are joined to one another, so no deletion "
            f"gets them under the cap of {max_component:,}; raise it or protect fewer."
        )
    return task


def checked_limits(least_target: float, **limits: float | None) -> dict[str, float]:
    return {
        name: checked_number(
            name, value, least_target if name == "target" else 0, whole=name == "max_generations"
        )
        for name, value in limits.items()
        if value is not None
    }


def stopping_rules(limits: dict[str, float], floor: float) -> Limits:
    given = {_LIMITS[name]: value for name, value in limits.items()}
    default = {"seconds": DEFAULT_SECONDS, "idle_rebuilds": DEFAULT_IDLE_REBUILDS}
    return Limits(**(given or default), floor=floor)


def checked_seed(seed: int | None) -> int:
    return secrets.randbelow(2**31) if seed is None else checked_number("seed", seed, 0)


def checked_threads(threads: int | None) -> int:
    return cores() if threads is None else checked_number("threads", threads, 1, MAX_THREADS)


def cores() -> int:
    available = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(available or 1, MAX_THREADS)


def node_indices(graph: Graph, nodes: Any, name: str) -> NDArray[np.intp]:
    """The distinct indices of some labels, or of a result's nodes."""
    labels = nodes.removed if isinstance(nodes, Result) else nodes
    if isinstance(labels, Iterable) and not isinstance(labels, str | bytes):
        try:
            return np.unique(graph.index_of(labels))
        except TypeError:  # an unhashable label
            pass
    raise InputError(f"{name} must be a list of node labels or a Result, not {nodes!r}.")
