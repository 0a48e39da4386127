from collections import Counter

import numba
import numpy as np
import pytest

from solver import Graph
from solver.cnp.kernels import swap
from solver.cnp.kernels.chance import new_dice
from solver.cnp.kernels.components import load, new_residual
from solver.cnp.kernels.pieces import new_searches
from solver.cnp.kernels.swapper import new_swapper
from tests.graphs import random_graph, recount


@numba.njit
def swap_once(residual, searches, swapper, dice, keep):
    gain = swap.try_deletion(residual, searches, swapper, dice)
    swap.choose_return(residual, swapper, gain, dice)
    if keep:
        swap.keep_deletion(residual, swapper)
        swap.return_choice(residual, swapper)
    else:
        swap.undo_deletion(residual, swapper)
    return swapper.totals.cut, swapper.totals.choice, swapper.totals.cost - gain


def start(graph, deleted, weighted=False, same_node=False):
    residual = new_residual(graph)
    load(residual, np.array(deleted, np.uint32))
    dice = new_dice(np.random.default_rng(1))
    return residual, new_searches(graph), new_swapper(graph, weighted, same_node), dice


@pytest.mark.parametrize(
    ("n", "k", "mean_degree", "swaps"),
    [(40, 4, 2, 300), (40, 10, 3, 300), (40, 12, 6, 300), (50, 8, 4, 300), (200, 70, 5, 40)],
)
@pytest.mark.parametrize(("weighted", "same"), [(False, False), (True, False), (False, True)])
def test_the_node_put_back_is_always_a_cheapest_one(n, k, mean_degree, swaps, weighted, same):
    graph, deleted = random_graph(k, n, mean_degree), set(range(k))
    state = start(graph, sorted(deleted), weighted, same)
    for turn in range(swaps):
        keep = turn % 3 > 0
        cut, choice, change = swap_once(*state, keep)
        outcomes = {node: recount(graph, (deleted | {cut}) - {node}) for node in deleted | {cut}}
        before = outcomes[cut] if same else outcomes.pop(cut)
        assert outcomes[choice] == min(outcomes.values()) == before + change
        if keep:
            deleted = (deleted | {cut}) - {choice}
        assert state[0].totals["objective"] == recount(graph, deleted)


@pytest.mark.parametrize("isolated", [1, 400])  # the two ways of drawing a node
def test_deletions_are_uniform_over_large_components_then_over_their_nodes(isolated):
    paths = [range(9), range(9, 14), range(14, 18)]  # the threshold is (1 + 9) / 2
    edges = [(node, node + 1) for path in paths for node in path[:-1]]
    state = start(Graph.from_edges(edges, range(19 + isolated)), [18])
    cuts = Counter(swap_once(*state, False)[0] for _ in range(9000))
    assert sorted(cuts) == list(range(14))
    assert [cuts[node] for node in range(14)] == pytest.approx([500] * 9 + [900] * 5, rel=0.15)


def test_ties_are_broken_evenly():
    state = start(Graph.from_edges([(0, 1), (1, 2)], range(6)), [3, 4, 5])
    choices = Counter(swap_once(*state, False)[1] for _ in range(3000))
    assert choices == pytest.approx({3: 1000, 4: 1000, 5: 1000}, rel=0.1)
