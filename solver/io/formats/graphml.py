"""GraphML, with the drawings of yEd, Gephi and Cytoscape. Nested graphs are flattened."""

from __future__ import annotations

from solver.io.formats import coordinates, markup
from solver.io.formats.collector import WEIGHT_KEYS
from solver.io.formats.numeric import number
from solver.io.parsed import Parsed
from solver.io.source import Source

NAME = "graphml"
DESCRIPTION = "GraphML, as written by Cytoscape, Gephi, igraph, NetworkX and yEd"
SUFFIXES = (".graphml",)


def matches(source: Source) -> bool:
    return markup.root(source) == "graphml"


def read(source: Source) -> Parsed:
    return _Reader(source).read()


class _Reader(markup.Reader):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.keys: dict[str, str] = {}
        self.key = ""  # the name of the data that is being read
        self.nested = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        get, parent = attributes.get, self.path[-1] if self.path else ""
        if tag == "graph" and parent == "graphml":
            self.graphs += 1
        if self.graphs > 1:
            return
        if tag == "edge" and parent == "graph":
            self.found.edge(get("source"), get("target"), self.line)
            self.found.directed |= get("directed", "").lower() == "true"
        elif tag == "data":
            self.key = self.keys.get(get("key", ""), get("key", "").lower())
            self.found.weighted |= parent == "edge" and self.key in WEIGHT_KEYS
        elif tag == "node" and parent == "graph":
            self.nodes.append(markup.Node(get("id"), self.line, attributes))
        elif tag == "key":
            self.keys[get("id", "")] = get("attr.name", get("id", "")).strip().lower()
        elif tag == "graph":
            self.found.directed |= get("edgedefault", "").lower() == "directed"
            self.nested |= bool(self.nodes)
        elif tag in ("geometry", "rectd") and self.nodes and not self.nodes[-1].drawn:
            # yEd gives the top left corner.
            x = number(get("x")) + number(get("width", 0)) / 2
            y = number(get("y")) + number(get("height", 0)) / 2
            self.nodes[-1].drawn = coordinates.point(x, y, y_down=True)
        elif tag in ("node", "edge") and "data" not in self.path:
            problem = f"has a <{tag}> that does not stand directly in a <graph>; move it there"
            raise self.source.error(problem, self.line)
        elif tag == "hyperedge":
            problem = "has a hyperedge, which cannot be read; replace it by ordinary edges"
            raise self.source.error(problem, self.line)

    def end(self, tag: str, text: str) -> None:
        if not self.path:
            if self.nested:
                self.found.notes.append("Nested graphs were flattened; each group stays a node.")
        elif not self.nodes:
            return
        elif tag == "node" and self.path[-1] == "graph":
            self.declare(self.nodes.pop())
        elif tag == "data" and self.path[-1] == "node" and text.strip():
            self.nodes[-1].data.setdefault(self.key, text)
        elif tag in ("nodelabel", "label.text") and text.strip() and not self._in_edge():
            self.nodes[-1].data.setdefault("label", text)

    def _in_edge(self) -> bool:
        return next(tag for tag in reversed(self.path) if tag in ("node", "edge")) == "edge"
