"""Random graphs survive every format, however it is saved, and damage is never silent."""

import contextlib
import io
import json
import random

import networkx as nx
import pytest
import scipy.io

import solver


def lines(rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def matrix_market(graph):
    file = io.BytesIO()
    scipy.io.mmwrite(file, nx.to_scipy_sparse_array(graph), field="pattern", symmetry="symmetric")
    return file.getvalue().decode()


WRITERS = {
    "dimacs": lambda g: lines([("p edge", len(g), g.size()), *(("e", *e) for e in g.edges)]),
    "metis": lambda g: lines([(len(g), g.size()), *g.adj.values()]),
    "mtx": matrix_market,
    "net": lambda g: lines(zip(nx.generate_pajek(g))),
    "gml": lambda g: lines(zip(nx.generate_gml(g))),
    "graphml": lambda g: lines(zip(nx.generate_graphml(g))),
    "gexf": lambda g: lines(zip(nx.generate_gexf(g))),
    "sif": lambda g: lines([*((u, "pp", v) for u, v in g.edges), *zip(nx.isolates(g))]),
    "json": lambda g: json.dumps(nx.node_link_data(g, edges="links"), indent=1),
}
SAVED = [
    lambda text: text.encode(),
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda text: text.replace("\n", " \r").encode("utf-16"),
    lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    lambda text: text.rstrip().encode(),
]


def random_graph(seed, largest=40):
    n = random.Random(seed).randint(6, largest)
    return nx.convert_node_labels_to_integers(nx.gnm_random_graph(n, n + 1, seed), 1)


def contents(graph):
    if isinstance(graph, nx.Graph):
        return set(graph), set(map(frozenset, graph.edges))
    return set(graph.labels), {frozenset(graph.labels[i] for i in edge) for edge in graph.edges}


def read(data, suffix):
    file = io.BytesIO(data)
    file.name = f"graph.{suffix}"
    return solver.read_graph(file)


@pytest.mark.parametrize("suffix", WRITERS)
def test_round_trip(suffix):
    for seed in range(8):
        graph = random_graph(seed)
        text = WRITERS[suffix](graph)
        for save in SAVED:
            assert contents(read(save(text), suffix)) == contents(graph)
            assert contents(read(save(text), "txt")) == contents(graph)


@pytest.mark.parametrize("suffix", WRITERS)
def test_a_cut_at_any_point_is_refused_or_reported(suffix):
    graph = random_graph(5, largest=6 if suffix in ("gml", "graphml", "gexf", "json") else 25)
    data = WRITERS[suffix](graph).encode()
    for size in range(len(data)):
        try:
            cut = read(data[:size], suffix)
        except solver.InputError:
            continue
        if suffix in ("net", "sif"):  # with no count of edges, a shorter file is a valid one
            if data[:size].endswith(b"\n"):
                assert contents(cut)[1] <= contents(graph)[1]
        else:
            assert contents(cut) == contents(graph) or "cut" in str(cut.report), data[:size]


@pytest.mark.parametrize("suffix", WRITERS)
def test_damage_gives_a_graph_or_a_sentence(suffix):
    chance = random.Random(1)
    text = WRITERS[suffix](random_graph(2, largest=8))
    junk = [*'"[]{}<>*-.0 \n,é', "", "1e999", "9" * 30, "null", "nan"]
    refused = 0
    for _ in range(150):
        at = chance.randrange(len(text))
        damaged = text[:at] + chance.choice(junk) + text[at + chance.randint(0, 3) :]
        refused += 1
        with contextlib.suppress(solver.InputError):
            read(damaged.encode(), suffix)
            refused -= 1
    assert 0 < refused < 150
