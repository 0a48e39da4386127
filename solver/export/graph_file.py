"""The graph and its answer as GraphML.

It is streamed, because networkx would need the whole graph in dicts, and writes control characters
that no XML parser reads back.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from html import escape

from solver.export.answer import Answer
from solver.files import Target, writing
from solver.result import Result

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SPACING = re.compile("[\t\n\r\x85\u2028]")  # parsers normalise these unless they are references
_EDGES_AT_ONCE = 50_000


def graphml(result: Result, target: Target) -> None:
    """Write the whole graph, with each node's `critical`, `component`, `label`, `x` and `y`.

    If the result has protected nodes, each node has `protected` too.
    """
    answer = Answer.of(result)
    with writing(target) as file:
        for text in _document(answer):
            file.write(text.encode())


def _document(answer: Answer) -> Iterator[str]:
    graph = answer.graph
    labels = [str(label) for label in graph.labels]
    ids = _ids(labels)
    exact = {i: json.dumps(label) for i, label in enumerate(labels) if label != ids[i]}
    ids = [_escaped(text) for text in ids]
    keys = {"label": "string", "critical": "boolean", "component": "int"}
    if protected := set(answer.protected.tolist()):
        keys["protected"] = "boolean"
    if graph.positions is not None:
        keys |= {"x": "double", "y": "double"}
    if exact:
        keys["id_json"] = "string"

    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, kind in keys.items():
        yield f'<key id="{key}" for="node" attr.name="{key}" attr.type="{kind}"/>\n'
    yield '<graph id="G" edgedefault="undirected">\n'
    for i, component in enumerate(answer.components.tolist()):
        data = {
            "label": _escaped(_spelled_out(graph.names[i])),
            "critical": "true" if component < 0 else "false",
            "component": component,
        }
        if protected:
            data["protected"] = "true" if i in protected else "false"
        if graph.positions is not None:
            data["x"], data["y"] = graph.positions[i].tolist()
        if i in exact:
            data["id_json"] = _escaped(exact[i])
        values = "".join(f'<data key="{key}">{value}</data>' for key, value in data.items())
        yield f'<node id="{ids[i]}">{values}</node>\n'
    for start in range(0, graph.n_edges, _EDGES_AT_ONCE):
        edges = graph.edges[start : start + _EDGES_AT_ONCE].tolist()
        yield "".join([f'<edge source="{ids[u]}" target="{ids[v]}"/>\n' for u, v in edges])
    yield "</graph>\n</graphml>\n"


def _ids(labels: Sequence[str]) -> list[str]:
    """The labels themselves, except those that XML cannot hold, or that are empty or repeated."""
    reserved, used, ids = set(labels), set[str](), []
    for label in labels:
        text = stem = _spelled_out(label) or "(empty)"
        copy = 1
        while text in used or (text != label and text in reserved):
            copy += 1
            text = f"{stem} ({copy})"
        used.add(text)
        ids.append(text)
    return ids


def _spelled_out(text: str) -> str:
    return _NOT_XML.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def _escaped(text: str) -> str:
    return _SPACING.sub(lambda found: f"&#{ord(found[0])};", escape(text))
