"""The rules by name, and how an order of nodes becomes an answer."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np
from numpy.random import Generator

from solver.baselines import adaptive, scores
from solver.cnp.task import Task
from solver.memetic.problem import Monitor
from solver.memetic.run import Run

Rule = Callable[[Task, Generator, Monitor], Iterator[int]]

RULES: dict[str, tuple[Rule, str]] = {
    "random": (scores.random, "Nodes at random."),
    "degree": (scores.degree, "The nodes with most neighbours."),
    "adaptive-degree": (adaptive.adaptive_degree, "Each time, the node with most neighbours left."),
    "betweenness": (scores.betweenness, "The nodes on most shortest paths; sampled if large."),
    "pagerank": (scores.pagerank, "The nodes of highest PageRank."),
    "corehd": (adaptive.corehd, "Each time, the hub of the 2-core; then the middle of a tree."),
    "collective-influence": (
        adaptive.collective_influence,
        "Each time, the node with most links onward from two steps away.",
    ),
}


def follow(rule: Rule, task: Task, run: Run, rng: Generator) -> None:
    """Offer the rule's first k nodes or, under a cap, as many as meet it."""
    order = rule(task, rng, run)
    nodes = np.fromiter(islice(order, task.k), np.intp)
    if task.max_component is not None:
        while not task.allows(nodes):
            nodes = np.append(nodes, np.fromiter(islice(order, len(nodes) + 1), np.intp))
            run.checkpoint()
        nodes = nodes[: bisect_left(range(len(nodes)), True, key=lambda n: task.allows(nodes[:n]))]
    run.offer(task.solution(nodes))
    run.end("complete")
