"""Shortest-path betweenness, one source at a time (Brandes 2001)."""

from typing import NamedTuple

import numpy as np

from solver.cnp.kernels.components import Residual, around
from solver.cnp.kernels.jit import Counts, Floats, Ids, kernel


class Paths(NamedTuple):
    """Between sources, `depth` is -1 everywhere. `score` adds up over them."""

    depth: Counts
    routes: Floats  # of shortest paths from the source
    share: Floats  # of the paths to deeper nodes that pass through
    queue: Ids
    score: Floats


def new_paths(n: int) -> Paths:
    routes, share, score = np.zeros((3, n))
    return Paths(np.full(n, -1, np.int32), routes, share, np.zeros(n, np.uint32), score)


@kernel
def add_sources(residual: Residual, paths: Paths, sources: Ids) -> None:
    depth, routes, share, queue = paths.depth, paths.routes, paths.share, paths.queue
    for source in sources:
        queue[0], depth[source], routes[source] = source, 0, 1.0
        head, tail = 0, 1
        while head < tail:
            node = queue[head]
            head += 1
            for other in around(residual, node):
                if depth[other] < 0:
                    queue[tail], depth[other], routes[other] = other, depth[node] + 1, 0.0
                    tail += 1
                if depth[other] > depth[node]:
                    # Capped: on a large grid the count would overflow, and spoil every score.
                    routes[other] = min(routes[other] + routes[node], 1e300)
        for at in range(tail - 1, 0, -1):
            node, total = queue[at], 0.0
            for other in around(residual, node):
                if depth[other] > depth[node]:
                    total += routes[node] / routes[other] * (1.0 + share[other])
            share[node] = total
            paths.score[node] += total
        for node in queue[:tail]:
            depth[node] = -1
