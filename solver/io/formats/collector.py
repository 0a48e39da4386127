"""Gather nodes and edges in any order, for the formats that refer to nodes by id."""

from __future__ import annotations

from array import array
from collections.abc import Mapping

import numpy as np

from solver.io import limits
from solver.io.formats import coordinates, naming
from solver.io.formats.coordinates import Point
from solver.io.parsed import Parsed
from solver.io.source import Source
from solver.io.text import excerpt

WEIGHT_KEYS = frozenset(("weight", "value", "edge weight"))


class Collector:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.directed = False
        self.weighted = False
        self.notes: list[str] = []
        self._index: dict[str, int] = {}
        self._names: dict[str, str | None] = {}  # of the declared nodes
        self._ends = array("i")
        self._on_map: dict[int, Point] = {}
        self._drawn: dict[int, Point] = {}
        self._repeats = 0

    def node(
        self,
        node: str | None,
        attributes: Mapping[str, object],
        drawn: Point | None = None,
        line: int | None = None,
    ) -> None:
        """Declare a node. `attributes`, named in lower case, may hold its name and place."""
        if node is None:
            raise self.source.error("has a node without an id; give it one", line)
        name = naming.name_in(attributes)
        self._repeats += node in self._names
        if self._names.setdefault(node, name) != name:
            problem = f"gives the id {excerpt(node)} to a second node; give each node its own"
            raise self.source.error(problem, line)
        index = self._index.setdefault(node, len(self._index))
        limits.check_nodes(self.source, len(self._index), line)
        if place := coordinates.on_map(attributes):
            self._on_map[index] = place
        if drawn:
            self._drawn[index] = drawn

    def mention(self, node: str) -> None:
        """Add a node of a format that does not declare them."""
        self._index.setdefault(node, len(self._index))

    def edge(self, u: str | None, v: str | None, line: int | None = None) -> None:
        if u is None or v is None:
            raise self.source.error("has an edge without a source or a target; add it", line)
        index = self._index
        self._ends.append(index.setdefault(u, len(index)))
        self._ends.append(index.setdefault(v, len(index)))

    def parsed(self) -> Parsed:
        n, ids, notes = len(self._index), list(self._index), self.notes
        if not n:
            raise self.source.error("holds no nodes; export the network again with its nodes")
        limits.check_nodes(self.source, n)
        if self._repeats:
            notes.append(f"Repeated declarations of a node were merged ({self._repeats:,}).")
        if 0 < len(self._names) < n:
            example = excerpt(next(node for node in ids if node not in self._names))
            self.source.warn(
                f"Edges name nodes that are not declared ({n - len(self._names):,}, "
                f"such as {example}); these were added."
            )
        labels, names = naming.choose(ids, list(map(self._names.get, ids)), notes)
        sources, targets = np.array(self._ends, np.int32).reshape(-1, 2).T
        mapped = 2 * len(self._on_map) >= n and len(set(self._on_map.values())) > 1
        known = self._on_map if mapped or not self._drawn else self._drawn
        positions = coordinates.complete(
            n, list(known), list(known.values()), (sources, targets), notes
        )
        return Parsed(
            n, sources, targets, labels, names, positions, self.directed, self.weighted, notes
        )
