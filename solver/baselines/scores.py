"""Rules that score each node once, on the whole graph. Ties fall at random."""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.sparse import csr_array

from solver.cnp.task import Task
from solver.graph import Graph
from solver.memetic.problem import Monitor

DAMPING = 0.85
BETWEENNESS_WORK = 100_000_000  # sources × (nodes + edges); a larger graph has its sources sampled
LEAST_SOURCES = 30
_WORK_A_SLICE = 1_000_000


def adjacency(graph: Graph) -> csr_array:
    entries = np.ones(len(graph.indices)), graph.indices, graph.indptr
    return csr_array(entries, shape=(graph.n_nodes, graph.n_nodes))


def _by_score(task: Task, score: NDArray[np.number], rng: Generator) -> Iterator[int]:
    nodes = rng.permutation(task.free)
    return iter(nodes[np.argsort(-score[nodes], kind="stable")].tolist())


def random(task: Task, rng: Generator, monitor: Monitor) -> Iterator[int]:
    return _by_score(task, np.zeros(task.graph.n_nodes), rng)


def degree(task: Task, rng: Generator, monitor: Monitor) -> Iterator[int]:
    return _by_score(task, np.diff(task.graph.indptr), rng)


def pagerank(task: Task, rng: Generator, monitor: Monitor) -> Iterator[int]:
    # What isolated nodes lose would come back evenly, so leaving it out keeps the order.
    matrix, degrees = adjacency(task.graph), np.maximum(np.diff(task.graph.indptr), 1)
    rank = np.ones(task.graph.n_nodes)
    for _ in range(200):
        monitor.checkpoint()
        rank, before = 1 - DAMPING + DAMPING * (matrix @ (rank / degrees)), rank
        if np.allclose(rank, before, rtol=1e-9):
            break
    return _by_score(task, rank, rng)


def betweenness(task: Task, rng: Generator, monitor: Monitor) -> Iterator[int]:
    from solver.cnp.kernels.betweenness import add_sources, new_paths
    from solver.cnp.kernels.components import new_residual

    graph = task.graph
    size = max(graph.n_nodes + graph.n_edges, 1)
    sources = rng.permutation(graph.n_nodes)[: max(LEAST_SOURCES, BETWEENNESS_WORK // size)]
    residual, paths = new_residual(graph), new_paths(graph.n_nodes)
    step = max(1, _WORK_A_SLICE // size)
    for first in range(0, len(sources), step):
        monitor.checkpoint()
        add_sources(residual, paths, sources[first : first + step].astype(np.uint32))
    return _by_score(task, paths.score, rng)
