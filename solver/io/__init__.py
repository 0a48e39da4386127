"""Read graph files. Each format has one small module; `read_graph` chooses by content."""

from __future__ import annotations

from typing import Any

from solver.graph import Graph
from solver.io import adjacency, edge_list, opening, unsupported
from solver.io.source import Source

__all__ = ["FORMATS", "read_graph"]

FORMATS = {"edge-list": "one edge a line", adjacency.NAME: adjacency.DESCRIPTION}


def read_graph(path: opening.Readable, **options: Any) -> Graph:
    """Read a graph file."""
    source = Source(*opening.load(path))
    unsupported.refuse_container(source.name, source.data)
    if not source.head:
        raise source.error("holds no edges; write one edge a line, such as 'a b'")
    unsupported.refuse_text(source)
    if adjacency.matches(source):
        return adjacency.read(source).graph(adjacency.NAME, source.notes)
    return edge_list.read(source)
