"""Which of the chosen nodes matter most."""

from collections import Counter
from collections.abc import Hashable, Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from solver.analysis.work import Progress, Work, checked_settings, frame
from solver.cnp.algorithms import DEFAULT_ALGORITHM
from solver.cnp.solution import labels_of
from solver.convert import as_graph
from solver.errors import InputError
from solver.graph import sizes_of
from solver.memetic.stop import Control, Stopped
from solver.request import node_indices
from solver.result import Result
from solver.seeds import checked_seeds

SEEDS, SECONDS_A_SEED = 10, 1.0
_RANKING = ("node", "name", "degree", "pairs_reconnected", "sizes_before", "size_after")


def ranking(graph: Any, removed: Result | Iterable[Hashable]) -> Any:
    """The deleted nodes, by the pairs that reconnect if that node alone is spared.

    Sparing it joins components of `sizes_before`, largest first, into one of `size_after`.
    """
    graph = as_graph(graph)
    nodes = node_indices(graph, removed, "removed")
    components = graph.components(labels_of(graph, nodes))
    sizes = sizes_of(components)
    rows = []
    for node in nodes.tolist():
        around = components[graph.indices[graph.indptr[node] : graph.indptr[node + 1]]]
        before = tuple(sizes[np.unique(around[around >= 0])].tolist())
        after = 1 + sum(before)
        gained = (after * (after - 1) - sum(size * (size - 1) for size in before)) // 2
        rows.append((graph.labels[node], graph.names[node], len(around), gained, before, after))
    return frame(sorted(rows, key=lambda row: (-row[3], -row[2])), _RANKING)


def frequency(
    graph: Any,
    k: int | None = None,
    algorithm: str = DEFAULT_ALGORITHM,
    *,
    seeds: int | Iterable[int] = SEEDS,
    progress: Progress | None = None,
    control: Control | None = None,
    **settings: Any,
) -> Any:
    """How often each node is `chosen` in `runs` independent searches, and that `share`.

    `seeds` is a count, from 1, or a list. `settings` are those of `solve` for each search; with no
    limit, each takes a second, and a rule always runs to its end. `progress(fraction, table)` is
    called after each. Ctrl-C or `control.stop()` returns the table of those that had finished.
    """
    graph = as_graph(graph)
    seeds = checked_seeds(seeds)
    if "seed" in settings:
        raise InputError("frequency runs several seeds; give seeds in place of seed.")
    for name in ("protected", "start"):
        if settings.get(name) is not None:  # an iterator would serve one search only
            settings[name] = labels_of(graph, node_indices(graph, settings[name], name))
    settings = checked_settings(graph, k, algorithm, SECONDS_A_SEED, settings)
    counts: Counter[int] = Counter()
    work, runs = Work(len(seeds), progress, control), 0

    def table() -> Any:
        rows = [
            (graph.labels[node], graph.names[node], count, runs, count / runs)
            for node, count in counts.most_common()
        ]
        return frame(rows, ("node", "name", "chosen", "runs", "share"))

    with suppress(Stopped, KeyboardInterrupt):
        for seed in seeds:
            result = work.solve(graph, k, algorithm, seed=seed, **settings)
            counts.update(graph.index_of(result.removed).tolist())
            runs += 1
            work.advance(table)
    return table()
