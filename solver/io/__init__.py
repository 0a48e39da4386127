"""Read graph files. Each format has one small module; `read_graph` chooses by content."""

from __future__ import annotations

import os
from pathlib import Path

from solver.errors import InputError
from solver.graph import Graph
from solver.io import adjacency, edge_list, unsupported
from solver.io.text import Text, read_bytes

__all__ = ["read_graph"]


def read_graph(path: str | os.PathLike[str]) -> Graph:
    """Read an edge list, or an adjacency list in the format of the benchmark instances.

    Direction, weights, loops and repeated edges are dropped. What had to be assumed is logged
    under `solver`. A file that cannot be read for certain raises `InputError`.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Give the path of a graph file, not a {type(path).__name__}.")
    file = Path(path)
    data = read_bytes(file)
    unsupported.refuse_container(file.name, data)
    text = Text.decode(file.name, data)
    if not text.lines:
        raise text.error("holds no edges; write one edge a line, such as 'a b'")
    unsupported.refuse_text(text)
    return adjacency.read(text) if adjacency.matches(text) else edge_list.read(text)
