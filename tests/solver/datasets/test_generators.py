from functools import partial

import networkx as nx
import numpy as np
import pytest

from solver import InputError
from solver.datasets import barabasi_albert, erdos_renyi, forest_fire, watts_strogatz


def clustering(graph):
    return nx.average_clustering(nx.Graph(graph.edges.tolist()))


@pytest.mark.parametrize("generate", [barabasi_albert, erdos_renyi, forest_fire, watts_strogatz])
def test_the_seed_fixes_the_graph(generate):
    first, again, other = (generate(200, seed=seed) for seed in (1, 1, 2))
    assert first.n_nodes == 200
    assert np.array_equal(first.edges, again.edges)
    assert not np.array_equal(first.edges, other.edges)


@pytest.mark.parametrize(("n", "m"), [(2, 1), (500, 1), (500, 3), (40, 20), (5, 4)])
def test_barabasi_albert_gives_each_newcomer_m_links(n, m):
    graph = barabasi_albert(n, m)
    assert np.bincount(graph.edges[:, 1]).tolist() == [0] * m + [m] * (n - m)
    assert graph.components().max() == 0


def test_barabasi_albert_follows_its_degree_law():
    m, degrees = 3, np.diff(barabasi_albert(50_000, 3).indptr)
    for d in 3, 4, 8:
        law = 2 * m * (m + 1) / (d * (d + 1) * (d + 2))
        assert np.mean(degrees == d) == pytest.approx(law, rel=0.08)


@pytest.mark.parametrize(("n", "degree"), [(1, 0), (6, 5), (7, 6), (1000, 3)])
def test_erdos_renyi_has_exactly_the_mean_degree(n, degree):
    assert erdos_renyi(n, degree).n_edges == n * degree // 2


def test_erdos_renyi_degrees_are_poisson():
    assert np.diff(erdos_renyi(50_000, 6).indptr).var() == pytest.approx(6, rel=0.05)


def test_forest_fire_closes_triangles_as_it_burns():
    assert forest_fire(300, burn=0).n_edges == 299
    assert forest_fire(300).components().max() == 0
    assert clustering(forest_fire(300)) > 0.2


def test_watts_strogatz_loses_its_clustering_when_rewired():
    ring, shuffled = (watts_strogatz(300, 4, rewire) for rewire in (0, 1))
    assert ring.n_edges == shuffled.n_edges == 600
    assert clustering(ring) == pytest.approx(0.5)
    assert clustering(shuffled) < 0.05


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (partial(barabasi_albert, 10.5), "n"),
        (partial(barabasi_albert, 10, 10), "m"),
        (partial(erdos_renyi, 10, 9.5), "mean_degree"),
        (partial(erdos_renyi, 10, seed=-1), "seed"),
        (partial(forest_fire, 10, float("nan")), "burn"),
        (partial(watts_strogatz, 10, 3), "degree"),
    ],
)
def test_a_bad_argument_is_named(call, name):
    with pytest.raises(InputError, match=f"^{name} must be"):
        call()
