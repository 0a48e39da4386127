import gzip

import networkx as nx
import pytest

from solver import InputError

GRAPH = nx.karate_club_graph()


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (gzip.compress(b"a b\n"), "gzip"),
        (b"PK\x03\x04 workbook", "workbook"),
        ("\n".join(nx.generate_gml(GRAPH)), "GML"),
        ("\n".join(nx.generate_graphml(GRAPH)), "GraphML"),
        ("\n".join(nx.generate_gexf(GRAPH)), "GEXF"),
        ("\n".join(nx.generate_pajek(nx.path_graph(3))), "Pajek"),
        ("\n".join(nx.generate_adjlist(GRAPH)), "adjacency list|two nodes"),
        ("0 1 2 3\n1 0 2\n2 0 1\n3 0\n4 5\n", "adjacency list"),
        ("a: b c\nb: a\n", "adjacency list"),
        ('{"nodes": [], "links": []}', "JSON"),
        ("[[1, 2], [2, 3]]", "JSON"),
        ("(1, 2)\n(2, 3)\n", "Python"),
        ("digraph G {\na -> b\n}\n", "DOT"),
        ("a -> b\nb -> c\n", "after two nodes"),
        ("c a remark\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 2\n", "Matrix Market"),
        ("4 4 2\n2 1 0.5\n3 2 0.5\n", "Matrix Market"),
        ("a\tpp\tb\nb\tpp\tc\n", "SIF"),
        ("0 1 0\n1 0 1\n0 1 0\n", "matrix"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "matrix"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "matrix"),
        ("4 2\n2\n1 3\n2\n\n", "two nodes"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_another_format_is_refused_by_content(read, content, kind):
    with pytest.raises(InputError, match=kind):
        read(content)


@pytest.mark.parametrize(("name", "kind"), [("ring.graph", "METIS"), ("ring.SIF", "SIF")])
def test_a_format_without_a_mark_is_refused_by_extension(read, name, kind):
    with pytest.raises(InputError, match=kind):
        read("4 4\n2 4\n1 3\n2 4\n1 3\n", name)


def test_an_edge_list_is_read_whatever_its_extension(edges):
    assert edges("\n2 1\n4 1 \n", "stripped.mtx") == [(1, 2), (1, 4)]


@pytest.mark.parametrize("header", ["", "source target weight\n"])
def test_a_square_of_weighted_edges_is_no_matrix(edges, header):
    assert edges(f"{header}1 2 3\n2 3 1\n3 1 2\n") == [(1, 2), (1, 3), (2, 3)]
