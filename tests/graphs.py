"""Small graphs and plain reference answers that several test files share."""

from itertools import combinations

import networkx as nx
import numpy as np

from solver import Graph


def random_graph(seed, n, mean_degree):
    ends = np.random.default_rng(seed).integers(0, n, (2, int(n * mean_degree / 2)))
    return Graph.from_indices(n, *ends)


def recount(graph, deleted):
    """Connected pairs by a plain search, sharing nothing with the product."""
    unseen, total = set(range(graph.n_nodes)) - {int(node) for node in deleted}, 0
    while unseen:
        component = [unseen.pop()]
        for node in component:
            fresh = unseen & set(
                graph.indices[graph.indptr[node] : graph.indptr[node + 1]].tolist()
            )
            unseen -= fresh
            component += fresh
        total += len(component) * (len(component) - 1) // 2
    return total


def optimum(graph, k):
    return min(recount(graph, nodes) for nodes in combinations(range(graph.n_nodes), k))


def as_networkx(graph):
    whole = nx.empty_graph(graph.n_nodes)
    whole.add_edges_from(graph.edges.tolist())
    return whole


def largest(graph, removed):
    rest = nx.restricted_view(as_networkx(graph), list(removed), [])
    return max(map(len, nx.connected_components(rest)), default=0)
