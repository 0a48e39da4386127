"""GML. networkx refuses real files for their repeated labels and edges, and for any non-ASCII."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from solver.io import limits
from solver.io.formats import coordinates, naming, numbered, repeats
from solver.io.formats.collector import WEIGHT_KEYS, Collector
from solver.io.parsed import Parsed
from solver.io.source import Source
from solver.io.text import excerpt

NAME = "gml"
DESCRIPTION = "GML, as written by Cytoscape, Gephi, igraph, NetworkX and yEd"
SUFFIXES = (".gml",)

_GAP = r"(?:\s|#.*)*+"
# GML has no escapes, but some programs write \" for a quote inside a string.
_STRING = r'"(?:[^"\\]|\\"(?![ \t]*(?:\n|\]))|\\)*+"'
_VALUE = rf'{_STRING}|[^\s\[\]"]++'
_ITEM = re.compile(rf"{_GAP}(?:(\])|([^\W\d][\w.:-]*+){_GAP}(?:(\[)|({_VALUE}))|(\Z)|)")
_OPENING = re.compile(rf"(?:^|\s)graph{_GAP}\[{_GAP}(?:[a-z_]\w*+[\s\[\"]|\]|\w*\Z)", re.I)
_UNFINISHED = re.compile(rf'[\w.:-]*+{_GAP}(?:"[^"]*+)?')

_BARE = rf"[^{repeats.SPECIAL}\s\[\]#]++"
_QUOTED = f"[^{repeats.SPECIAL}]*+"

Block = dict[str, Any]


class _List(NamedTuple):
    """A list that has closed: the keys that lead to it, its items, and where it stands."""

    path: list[str]
    block: Block
    line: int
    start: int
    stop: int


def matches(source: Source) -> bool:
    return bool(_OPENING.search("\n".join(line.content[:2000] for line in source.head[:30])))


def read(source: Source) -> Parsed:
    found = Collector(source)
    # Most programs that write GML count y downwards.
    y_down = not re.search(r'creator\s+"gephi', source.text[:2000], re.I)
    graphs = 0
    runs = repeats.Repeats(source.text, found)
    for path, block, line, start, stop in _lists(source, runs):
        if path == ["graph"]:
            graphs += 1
            found.directed |= graphs == 1 and block.get("directed") == "1"
        elif graphs or path[-1] not in ("node", "edge"):
            continue
        elif path[-2:-1] == ["graph"]:
            _collect(found, path[-1], block, y_down, line)
            if stop >= runs.due:
                _follow(runs, path[-1], start, stop)
        elif path[-2:-1] in (["node"], ["edge"]) and not block.keys().isdisjoint(("id", "source")):
            problem = f"ends a list '{path[-1]}' inside a list '{path[-2]}'"
            raise source.error(f"{problem}; check the brackets up to there", line)
    if not graphs:
        problem = "has no 'graph [ ... ]', as GML needs"
        raise source.error(f"{problem}; copy it again if it is cut off, or choose another format")
    if graphs > 1:
        source.warn(f"Only the first of the file's {graphs} graphs was read.")
    return found.parsed()


def _collect(found: Collector, kind: str, block: Block, y_down: bool, line: int) -> None:
    if kind == "node":
        node = block.get("id", block.get("label", block.get("name")))
        found.node(_text(node), _attributes(block), _position(block, y_down), line)
        return
    if "source 2" in block or "target 2" in block:
        problem = "ends an edge with two sources or targets"
        raise found.source.error(f"{problem}; give each edge a list of its own", line)
    found.edge(_text(block.get("source")), _text(block.get("target")), line)
    found.weighted |= not WEIGHT_KEYS.isdisjoint(block)


def _follow(runs: repeats.Repeats, kind: str, start: int, stop: int) -> None:
    text, slots, depth = runs.text, list[repeats.Slot](), 0
    for item in _ITEM.finditer(text, start, min(stop, start + repeats.LONGEST)):
        closes, key, opens, value, _ = item.groups()
        depth += bool(opens) - bool(closes)
        if opens and depth > 1 and (kind == "node" or key.lower() in ("graph", "node", "edge")):
            break
        if value:
            begin, end = item.span(4)
            key = key.lower() if depth == 1 else ""
            if not text[begin - 1].isspace() or (key and key in (slot.key for slot in slots)):
                break
            quoted = value[0] == '"'
            slots.append(
                repeats.Slot(begin + quoted, end - quoted, _QUOTED if quoted else _BARE, key)
            )
        elif item.end() == stop and not depth:
            runs.follow(kind, start, stop, slots)
            return
    runs.give_up(stop)


def _lists(source: Source, runs: repeats.Repeats) -> Iterator[_List]:
    """Each list as it closes, apart from those that `runs` has taken over meanwhile."""
    text, path, starts = source.text, list[str](), list[int]()
    stack: list[Block] = [{}]
    line, counted = 1, 0
    items = _ITEM.finditer(text)
    while item := next(items):
        closes, key, opens, value, end = item.groups()
        if value:
            block, key = stack[-1], key.lower()
            value = value[1:-1] if value[0] == '"' else value
            # A repeated key is a list, which is how networkx writes a position.
            block[f"{key} 2" if key in block else key] = value
            continue
        line += text.count("\n", counted, item.end())
        counted = item.end()
        if opens:
            path.append(key.lower())
            starts.append(item.start(2))
            stack.append({})
            limits.check_nesting(source, len(path), line)
        elif closes and path:
            block = stack.pop()
            yield _List(path, block, line, starts.pop(), counted)
            if (key := path.pop()) not in ("node", "edge"):
                stack[-1].setdefault(key, block)
            if runs.stop > counted:
                items = _ITEM.finditer(text, runs.stop)
        elif end is not None and not path:
            return
        elif not closes and _UNFINISHED.fullmatch(text, item.end()):
            raise numbered.cut_off(source, "before its brackets and quotes are closed")
        else:
            found = excerpt(text[item.end() - bool(closes) : item.end() + 50].partition("\n")[0])
            problem = f"has {found} where GML needs a key and its value"
            raise source.error(f"{problem}; check the quotes and brackets up to there", line)


def _text(value: object) -> str | None:
    if not isinstance(value, str):
        return None
    return naming.unescaped(value).replace('\\"', '"')


def _inner(block: Block, key: str) -> Block:
    inner = block.get(key)
    return inner if isinstance(inner, dict) else {}


def _attributes(block: Block) -> dict[str, object]:
    attributes = {"title": _inner(block, "labelgraphics").get("text"), **block}
    return {key: _text(value) for key, value in attributes.items()}


def _position(block: Block, y_down: bool) -> coordinates.Point | None:
    graphics = _inner(block, "graphics")
    graphics = _inner(graphics, "center") or graphics
    return (
        coordinates.point(graphics.get("x"), graphics.get("y"), y_down=y_down)
        or coordinates.point(block.get("x"), block.get("y"))
        or coordinates.point(block.get("pos"), block.get("pos 2"))
    )
