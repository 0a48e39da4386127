"""GEXF of any version. A hierarchy is flattened, and all times of a dynamic graph are merged."""

from __future__ import annotations

from solver.io.formats import coordinates, markup
from solver.io.parsed import Parsed
from solver.io.source import Source

NAME = "gexf"
DESCRIPTION = "GEXF, the format of Gephi"
SUFFIXES = (".gexf",)


def matches(source: Source) -> bool:
    return markup.root(source) == "gexf"


def read(source: Source) -> Parsed:
    return _Reader(source).read()


class _Reader(markup.Reader):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.titles: dict[str, str] = {}
        self.of_nodes = True  # whether the attributes being declared are those of nodes

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        get = attributes.get
        self.graphs += tag == "graph" and len(self.path) == 1
        if self.graphs > 1:
            return
        if tag == "edge":
            self.found.edge(get("source"), get("target"), self.line)
            self.found.directed |= get("type", "").lower() == "directed"
            self.found.weighted |= get("weight", "1") not in ("1", "1.0")
        elif tag == "node":
            self.nodes.append(markup.Node(get("id"), self.line, attributes))
        elif tag == "graph":
            self.found.directed |= get("defaultedgetype", "").lower() == "directed"
            if get("mode", "").lower() == "dynamic":
                self.found.notes.append("The graph is dynamic; all its times were put together.")
        elif tag == "attributes":
            self.of_nodes = get("class", "node").lower() == "node"
        elif tag == "attribute" and self.of_nodes:
            self.titles[get("id", "")] = get("title", get("id", "")).strip().lower()
        elif not self.nodes or self.path[-2:] == ["edge", "attvalues"]:
            return
        elif tag == "position":
            self.nodes[-1].drawn = coordinates.point(get("x"), get("y"))
        elif tag == "attvalue":
            key = get("for", get("id", ""))
            self.nodes[-1].data.setdefault(self.titles.get(key, key.lower()), get("value", ""))

    def end(self, tag: str, text: str) -> None:
        if tag == "node" and self.nodes:
            self.declare(self.nodes.pop())
