"""The ends of the links in node-link JSON, one at a time or a portion at once."""

from __future__ import annotations

import json
from contextlib import suppress
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from solver.io.formats.collector import WEIGHT_KEYS
from solver.io.interning import Ints, Labels
from solver.io.source import Source

Record = dict[str, Any]

INNER_KEYS = ("data", "attributes", "metadata")
_WRAPPER = {"data", "selected", "group", "classes"}  # in Cytoscape.js
_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))


class Portion(NamedTuple):
    """Links that have been reduced to their ends, as small integers or as `_spelled`."""

    ends: Labels | Ints
    weighted: bool


class Links(NamedTuple):
    """Link `i` joins the `nodes` that `codes[2 * i]` and `codes[2 * i + 1]` point at."""

    nodes: list[Any]
    codes: Ints
    weighted: bool


def lower(record: Record) -> Record:
    return {key.lower(): value for key, value in record.items()}


def flat(record: Record) -> Record:
    """With the fields that Cytoscape.js, Sigma and the JSON Graph Format keep one level down."""
    fields = lower(record)
    for key in INNER_KEYS:
        if isinstance(inner := fields.get(key), dict):
            fields = lower(inner) | fields
    return fields


def is_link(item: Any) -> bool:
    return isinstance(item, Portion) or None not in _ends(item)[:2]


def shrink(items: list[Any]) -> list[Any]:
    """One `Portion` in place of the items, if they are links whose ends are all of one kind."""
    links = items
    if set(map(type, links)) == {dict} and set().union(*links) <= _WRAPPER:
        links = [link.get("data") for link in links]
    if set(map(type, links)) != {dict}:
        return items
    keys = {key: key for key in set().union(*links)}
    u, v, weighted = _ends(keys)
    if u is None or len(lower(keys)) < len(keys) or lower(keys).keys() & INNER_KEYS:
        return items
    ends: list[Any] = links * 2
    try:
        ends[::2], ends[1::2] = map(itemgetter(u), links), map(itemgetter(v), links)
    except KeyError:
        return items
    kinds, spelled = set(map(type, ends)), Labels()
    if kinds == {int}:
        with suppress(OverflowError):
            return [Portion(np.array(ends, np.int32), weighted)]
        spelled.extend(list(map(repr, ends)))
    elif kinds == {str}:
        spelled.extend(ends, prefix='"')
    else:
        return items
    return [Portion(spelled, weighted)]


def collect(source: Source, links: list[Any]) -> Links:
    weighted = any(link.weighted for link in links if isinstance(link, Portion))
    if len(links) > 1 and all(
        isinstance(x, Portion) and isinstance(x.ends, np.ndarray) for x in links
    ):
        import pandas as pd  # slow to import

        codes, nodes = pd.factorize(np.concatenate([link.ends for link in links]))
        return Links(nodes.tolist(), codes.astype(np.int32), weighted)
    ends = Labels()
    for link in links:
        if isinstance(link, Portion):
            if isinstance(link.ends, Labels):
                ends.take(link.ends)
            else:
                ends.extend(list(map(repr, link.ends.tolist())))
            continue
        u, v, heavy = _ends(link)
        if u is None or v is None:
            place = len(ends) // 2 + 1
            raise source.error(f"has no source or no target in link {place:,}; add it")
        ends.extend((_spelled(u), _spelled(v)))
        weighted |= heavy
    codes, spellings = ends.numbered()
    return Links(list(map(_meant, spellings)), codes, weighted)


def _spelled(end: Any) -> str:
    """Text that keeps 1 apart from "1"."""
    return f'"{end}' if isinstance(end, str) else json.dumps(end)


def _meant(spelling: str) -> Any:
    if spelling[0] == '"':
        return spelling[1:]
    return int(spelling) if spelling.isdecimal() else json.loads(spelling)


def _ends(link: Any) -> tuple[Any, Any, bool]:
    """A link's two ends, and whether it has a weight."""
    if isinstance(link, list) and 2 <= len(link) <= 3:
        return _id(link[0]), _id(link[1]), len(link) > 2
    if isinstance(link, dict):
        link = flat(link)
        for u, v in _END_KEYS:
            if u in link and v in link:
                return _id(link[u]), _id(link[v]), not WEIGHT_KEYS.isdisjoint(link)
    return None, None, False


def _id(end: Any) -> Any:
    """A D3 simulation replaces a link's ends by the nodes themselves."""
    return lower(end).get("id", end.get("index", end.get("name"))) if isinstance(end, dict) else end
