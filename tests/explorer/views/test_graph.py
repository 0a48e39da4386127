import numpy as np

import solver
from explorer.networks import open_network
from explorer.store import Partition, Store
from explorer.views.graph import MAX_EDGES, GraphView
from tests.explorer.helpers import data


def view_of_path(n):
    xy = np.column_stack([np.arange(n), np.zeros(n)])
    graph = solver.Graph.from_indices(n, range(n - 1), range(1, n), positions=xy)
    return GraphView(Store(open_network(graph)))


def test_deleting_nodes_colours_what_is_left():
    view = view_of_path(9)
    view.store.partition = Partition.count(view.store.network.graph, [3, 7])
    nodes = data(view, "nodes")
    assert data(view, "deleted")["x"] == [3, 7]
    assert nodes["component"] == [3, 3, 3, 0, 3, 3, 3, 0, 1]
    assert len({nodes["shade"][node] for node in (0, 3, 4, 8)}) == 4
    kept = np.concatenate(data(view, "kept_edges")["xs"]).reshape(-1, 3)[:, :2]
    assert sorted(kept.tolist()) == [[0, 1], [1, 2], [4, 5], [5, 6]]
    assert "2 deleted: 6 pairs in 3 components, largest 3" in view.caption.object


def test_a_large_graph_draws_a_sample_of_its_edges_and_says_so():
    view = view_of_path(MAX_EDGES + 501)
    assert len(data(view, "all_edges")["x"]) == 3 * MAX_EDGES
    assert "8,500 edges (8,000 drawn, at random)" in view.caption.object
