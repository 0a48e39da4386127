"""The integer programme, after the compact one of Veremyev, Boginski and Pasiliao (2014).

Column i is 1 if node i is deleted. Each later column stands for a pair, and is forced to 1 if the
pair stays connected: an edge's by `y[i, j] >= 1 - x[i] - x[j]`, and any other's by
`y[i, j] >= y[h, j] - x[i]` for each neighbour h of i, the node of lesser degree.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from solver.baselines.scores import adjacency
from solver.cnp.task import Task
from solver.exact.reduction import Reduced

Floats = NDArray[np.float64]
Numbers = NDArray[np.intp]


@dataclass(frozen=True)
class Programme:
    """Minimise `offset + cost @ v` with `matrix @ v >= least` and `0 <= v <= upper`."""

    cost: Floats
    offset: float
    upper: Floats
    matrix: sparse.csr_array
    least: Floats


def programme(task: Task, small: Reduced) -> Programme:
    n, weight = small.graph.n_nodes, small.weight
    first, second = _pairs(small)
    own = n + np.arange(len(first))
    width = n + len(own)

    def terms(columns: Numbers) -> sparse.csr_array:
        entries = np.ones(len(columns)), (np.arange(len(columns)), columns)
        return sparse.csr_array(entries, shape=(len(columns), width))

    column = sparse.csr_array((own, (first, second)), shape=(n, n))
    column = column + column.T
    pair, via = adjacency(small.graph)[first].nonzero()
    edge = pair[via == second[pair]]
    pair, via = (values[~np.isin(pair, edge)] for values in (pair, via))
    onward = column[via, second[pair]] if len(pair) else pair
    blocks: list[tuple[sparse.csr_array, int | NDArray[np.int64]]] = [
        (terms(own[edge]) + terms(first[edge]) + terms(second[edge]), 1),
        (terms(own[pair]) - terms(onward) + terms(first[pair]), 0),
    ]
    deletions = np.append(np.ones(n), np.zeros(len(own)))
    if task.max_component is None:
        inner = weight * (weight - 1) / 2
        cost, offset = np.append(-inner, weight[first] * weight[second]), inner.sum()
        blocks.append((sparse.csr_array(-deletions[None]), -task.k))
    else:
        cost, offset = deletions, 0
        # What a node reaches must fit in the room beside it, and a deleted one reaches nothing.
        room, nodes = task.max_component - weight, np.arange(n)
        values = np.concatenate([weight[second], weight[first], room])
        places = np.concatenate([first, second, nodes]), np.concatenate([own, own, nodes])
        blocks.append((sparse.csr_array((-values, places), shape=(n, width)), -room))
    return Programme(
        cost=cost.astype(float),
        offset=float(offset),
        upper=np.append(~small.kept, np.ones(len(own))),
        matrix=sparse.vstack([matrix for matrix, _ in blocks], format="csr", dtype=float),
        least=np.concatenate([np.full(matrix.shape[0], least, float) for matrix, least in blocks]),
    )


def _pairs(small: Reduced) -> NDArray[np.intp]:
    """Every pair within a component, the node of lesser degree first."""
    components = small.graph.components()
    order = np.lexsort((np.diff(small.graph.indptr), components))
    groups = np.split(order, np.cumsum(np.bincount(components))[:-1])
    return np.hstack([nodes[np.array(np.triu_indices(len(nodes), 1))] for nodes in groups])
