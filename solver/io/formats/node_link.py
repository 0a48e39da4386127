"""JSON with a list of nodes and a list of links: D3, NetworkX, Cytoscape.js, vis.js and Sigma."""

from __future__ import annotations

import json
import re
from typing import Any

import numpy as np

from solver.io import limits
from solver.io.formats import coordinates, naming, numbered
from solver.io.formats.collector import WEIGHT_KEYS, Collector
from solver.io.parsed import Parsed
from solver.io.source import Source

NAME = "node-link"
DESCRIPTION = "node-link JSON, as used by D3, NetworkX and Cytoscape.js"
SUFFIXES = (".json", ".cyjs")

_OPENING = re.compile(r'\s*(\{\s*("|\}|\Z)|\[\s*(\{|\[\s*"|\[\s*\d+\s*,))')
_NO_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"\n'))
_CHUNK = 1 << 20
_ID_KEYS = ("id", "key", "node")
_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))

Record = dict[str, Any]


def matches(source: Source) -> bool:
    return bool(_OPENING.match(source.text))


def read(source: Source) -> Parsed:
    top, nodes, links = _lists(source, _load(source))
    found = Collector(source)
    found.directed = top.get("directed") is True
    ends: list[Any] = []
    for number, link in enumerate(links, 1):
        u, v, weighted = _ends(link)
        if u is None or v is None:
            raise source.error(f"has no source or no target in link {number:,}; add it")
        ends += u, v
        found.weighted |= weighted

    records = [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    ids, by_position = _ids(source, records, set(map(_text, ends)))
    # 1 and "1" are one node, unless the file declares both.
    text = repr if len(set(map(_text, ids))) < len(set(map(repr, ids))) else _text
    # networkx's coordinates are for plotting; those of the web's libraries are for the screen.
    y_down = "multigraph" not in top
    for node, record in zip(ids, records, strict=True):
        found.node(text(node), record, _position(record, y_down))
    keys = [text(ids[int(_text(end))] if by_position else end) for end in ends]
    for u, v in zip(keys[::2], keys[1::2], strict=True):
        found.edge(u, v)
    return found.parsed()


def _load(source: Source) -> Any:
    closed = _check_nesting(source)
    try:
        return json.loads(source.text, strict=False)
    except ValueError as error:
        line = getattr(error, "lineno", None)
        if not closed and (line or 0) >= numbered.last_line(source):
            raise numbered.cut_off(source, "before its brackets are closed") from None
        problem = f"is not valid JSON ({getattr(error, 'msg', 'a number is too long')})"
        raise source.error(f"{problem}; correct it or export the network again", line) from None


def _check_nesting(source: Source) -> bool:
    """Refuse deep nesting before anything is built, and tell whether all brackets close."""
    data = source.text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    data = data.translate(None, _NO_STRUCTURE)
    depth = quotes = 0
    for start in range(0, len(data), _CHUNK):
        marks = np.frombuffer(data[start : start + _CHUNK], np.uint8)
        quoted = (quotes + np.cumsum(marks == ord('"'))) % 2
        steps = np.isin(marks, list(b"[{")).astype(int) - np.isin(marks, list(b"]}"))
        depths = depth + np.cumsum(steps * (1 - quoted))
        if (deep := depths > limits.MAX_NESTING).any():
            line = data.count(b"\n", 0, start + int(deep.argmax())) + 1
            limits.check_nesting(source, int(depths.max()), line)
        depth, quotes = depths[-1], quoted[-1]
    return depth <= 0


def _lower(record: Record) -> Record:
    return {key.lower(): value for key, value in record.items()}


def _flat(record: Record) -> Record:
    """With the fields that Cytoscape.js, Sigma and the JSON Graph Format keep one level down."""
    flat = _lower(record)
    for key in "data", "attributes", "metadata":
        if isinstance(inner := flat.get(key), dict):
            flat = _lower(inner) | flat
    return flat


def _lists(source: Source, data: Any) -> tuple[Record, list[Any], list[Any]]:
    """The object that holds the graph, its nodes and its links."""
    if isinstance(data, list):
        links = [item for item in data if None not in _ends(item)[:2]]
        nodes = [item for item in data if None in _ends(item)[:2]]
        if links and all(isinstance(node, dict) and "id" in _flat(node) for node in nodes):
            return {}, nodes, links
    elif isinstance(data, dict):
        top = _lower(data)
        if {"format_version", "removed"} <= top.keys():
            raise source.error("is a saved run, not a network; give the network's own file")
        listed = top.get("nodes", top.get("vertices", []))
        if isinstance(listed, dict):
            listed = [{"id": key} | (v if isinstance(v, dict) else {}) for key, v in listed.items()]
        lists = [top[key] for key in ("links", "edges") if isinstance(top.get(key), list)]
        if isinstance(listed, list) and lists:
            return top, listed, [link for links in lists for link in links]
        if isinstance(listed, list) and isinstance(rows := top.get("adjacency"), list):
            pairs = zip(listed, rows, strict=False)
            return top, listed, [[u, v] for u, row in pairs if isinstance(row, list) for v in row]
        for key in "elements", "graph", "network", "data":
            if top.get(key) and isinstance(top[key], dict | list) and not listed:
                if key == "data" and "elements" in top:
                    break
                inner, nodes, links = _lists(source, top[key])
                return top | inner, nodes, links
        if listed and isinstance(listed, list) and top.keys() == {"nodes"}:
            return top, listed, []
    problem = 'is JSON without a list of "links" or "edges"'
    raise source.error(f'{problem}; export it as node-link JSON, with "source" and "target"')


def _ends(link: Any) -> tuple[Any, Any, bool]:
    """A link's two ends, and whether it has a weight."""
    if isinstance(link, list) and 2 <= len(link) <= 3:
        return _id(link[0]), _id(link[1]), len(link) > 2
    if isinstance(link, dict):
        link = _flat(link)
        for u, v in _END_KEYS:
            if u in link and v in link:
                return _id(link[u]), _id(link[v]), not WEIGHT_KEYS.isdisjoint(link)
    return None, None, False


def _id(end: Any) -> Any:
    """A D3 simulation replaces a link's ends by the nodes themselves."""
    return (
        _lower(end).get("id", end.get("index", end.get("name"))) if isinstance(end, dict) else end
    )


def _text(node: Any) -> str:
    if isinstance(node, list):  # a tuple in networkx
        return str(tuple(node))
    whole = isinstance(node, float) and node.is_integer()
    return str(int(node) if whole else node).encode(errors="replace").decode()


def _ids(source: Source, records: list[Record], ends: set[str]) -> tuple[list[Any], bool]:
    """Each node's id, and whether the links give places in the list of nodes instead."""
    n = len(records)
    places = ends <= set(map(str, range(n)))
    columns = {
        key: [record[key] for record in records]
        for key in (*_ID_KEYS, "name", "label")
        if all(record.get(key) is not None for record in records)
    }
    for key, ids in columns.items():
        # A name that happens to be a number says less than the convention of D3.
        if ends <= set(map(_text, ids)) and (key in _ID_KEYS or not places):
            return ids, False
    if "id" in columns:
        if places:
            source.warn("Links were read as places in the list of nodes, as they fit no ids.")
        return columns["id"], places
    if places:
        return list(range(n)), True
    if all(map(str.isdecimal, ends)) and not any("id" in record for record in records):
        if ends <= set(map(str, range(1, n + 1))):
            source.warn("Links were read as places in the list of nodes, counted from 1.")
            return list(range(1, n + 1)), False
        problem = f"has a link to a place beyond its list of {n:,} nodes"
        raise source.error(f'{problem}; correct it, or give each node an "id"')
    names = [record.get("id", naming.name_in(record)) for record in records]
    return [place if name is None else name for place, name in enumerate(names)], False


def _position(record: Record, y_down: bool) -> coordinates.Point | None:
    if isinstance(position := record.get("position"), dict):
        return coordinates.point(position.get("x"), position.get("y"), y_down=True)
    x, y = record.get("x", record.get("fx")), record.get("y", record.get("fy"))
    return coordinates.point(x, y, y_down=y_down) or coordinates.in_plane(record)
