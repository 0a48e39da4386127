import pytest

import solver


@pytest.fixture
def read(tmp_path):
    """Read text or bytes as a graph file."""

    def read(content, name="graph.txt", **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return solver.read_graph(path, **options)

    return read


@pytest.fixture
def edges(read):
    """A file's edges, as sorted pairs of labels."""

    def edges(content, name="graph.txt", **options):
        graph = read(content, name, **options)
        return sorted(tuple(sorted((graph.labels[u], graph.labels[v]))) for u, v in graph.edges)

    return edges
