"""Takes a graph from the libraries that users have it in, without importing any of them."""

from collections.abc import Iterable, Mapping, Set
from os import PathLike
from typing import Any

import numpy as np
from scipy import sparse

from solver.errors import InputError
from solver.graph import Graph
from solver.io.header import end_columns

_KINDS = "a Graph, a networkx or igraph graph, a sparse matrix, a DataFrame or a list of edges"


def as_graph(source: Any) -> Graph:
    """Convert a networkx or igraph graph, an adjacency matrix, a DataFrame or a list of edges.

    Direction, weights, loops and repeated edges are dropped.
    """
    if isinstance(source, Graph):
        return source
    if hasattr(source, "is_multigraph"):
        return Graph.from_networkx(source)
    if hasattr(source, "get_edgelist"):
        return _from_igraph(source)
    if sparse.issparse(source):
        return _from_matrix(source)
    if hasattr(source, "iloc") and hasattr(source, "columns"):
        return _from_frame(source)
    if isinstance(source, str | bytes | PathLike):
        raise InputError(
            f"Give {_KINDS}, not a path or a name; open that with read_graph or datasets.load."
        )
    # The edges of a networkx graph are both a mapping and a set.
    keyed = isinstance(source, Mapping) and not isinstance(source, Set)
    if keyed or not isinstance(source, Iterable):
        raise InputError(f"Give {_KINDS}, not a {type(source).__name__}.")
    if callable(source) and isinstance(source, Mapping):
        source = source()  # without a multigraph's keys
    return _from_rows(source.tolist() if isinstance(source, np.ndarray) else list(source))


def _from_igraph(graph: Any) -> Graph:
    """Labels are the `name` attribute where that is unique, and else the vertex ids."""
    values = {name: graph.vs[name] for name in graph.vs.attributes()}
    names, n = values.get("name"), graph.vcount()
    unique = names is not None and None not in names and len(set(names)) == n
    xy = np.array([values["x"], values["y"]]).T if {"x", "y"} <= values.keys() else None
    if xy is not None and not (xy.dtype.kind in "iuf" and np.isfinite(xy).all()):
        xy = None
    sources, targets = np.array(graph.get_edgelist(), int).reshape(-1, 2).T
    return Graph.from_indices(n, sources, targets, names if unique else None, xy, names)


def _from_matrix(matrix: Any, labels: list[Any] | None = None) -> Graph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        shape = " × ".join(map(str, matrix.shape))
        raise InputError(f"An adjacency matrix must be square, and this one is {shape}.")
    sources, targets = matrix.nonzero()
    return Graph.from_indices(matrix.shape[0], sources, targets, labels)


def _from_frame(frame: Any) -> Graph:
    names = frame.columns.tolist()
    if (matrix := _as_matrix(frame)) is not None:
        return _from_matrix(matrix, frame.index.tolist())
    if len(names) < 2:
        raise InputError("A DataFrame of edges needs two columns, one for each end.")
    columns = end_columns(list(map(str, names)))
    if columns is None and len(names) > 2:
        raise InputError(
            f"Cannot tell which of the columns {names} hold an edge's ends; "
            f"pass those two, as in frame[{names[:2]}]."
        )
    ends = frame.iloc[:, list(columns or (0, 1))].dropna(how="all")
    if (gaps := ends.isna().any(axis=1)).any():
        raise InputError(f"Row {gaps.idxmax()} has only one end of an edge; fill it in or drop it.")
    # An empty row has turned whole numbers into floats.
    sources, targets = (ends.iloc[:, side].convert_dtypes().tolist() for side in (0, 1))
    return Graph.from_edges(zip(sources, targets, strict=True))


def _as_matrix(frame: Any) -> Any:
    """The cells, if the rows have the columns' labels. `read_csv` makes only the latter text."""
    if len(frame) != len(frame.columns):
        return None
    rows, columns = list(map(str, frame.index)), list(map(str, frame.columns))
    if sorted(rows) != sorted(columns) or sorted(rows) == ["0", "1"]:
        return None  # two unnamed columns of two edges have the labels of their rows, too
    if rows != columns:
        places = {name: i for i, name in enumerate(columns)}
        frame = frame.iloc[:, [places[name] for name in rows]]
    try:
        cells = frame.astype(float).fillna(0).to_numpy()
    except (TypeError, ValueError):
        return None
    plain = np.isin(cells, (0, 1)).all() or np.array_equal(cells, cells.T)
    return None if sorted(rows) == ["0", "1", "2"] and not plain else cells


def _from_rows(rows: list[Any]) -> Graph:
    """Pairs, or triples that end in a weight or a dict of attributes."""
    widths = {len(row) if isinstance(row, list | tuple) else 0 for row in rows}
    if widths == {len(rows)} and len(rows) > 2 and all(isinstance(row, list) for row in rows):
        raise InputError(
            "This square table could be an adjacency matrix; pass scipy.sparse.csr_array(matrix), "
            "or give the edges as pairs."
        )
    triples = widths == {3} and not any(isinstance(row[2], str) for row in rows)
    graph = Graph.from_edges([row[:2] for row in rows] if triples else rows)
    if any(
        label is None or (isinstance(label, float) and np.isnan(label)) for label in graph.labels
    ):
        raise InputError("An edge has None or NaN as an end; fill it in or drop that edge.")
    return graph
