"""Decide what to call the nodes of a file that gives them both ids and names."""

from __future__ import annotations

import html
import re
from collections.abc import Hashable, Mapping, Sequence

from solver.io.labels import typed

# What programs make up: 7, n7, n0::n7 (yEd), node_7 and UUIDs.
_MADE_UP = re.compile(r"(?:::|-?\d|n(?=\d)|node_?(?=\d)|\.0)+|[0-9a-f]{8}-[0-9a-f-]{27}", re.I)
_ENTITY = re.compile(r"&#?\w{1,10};")
NAME_KEYS = ("label", "name", "shared name", "shared_name", "title")


def unescaped(name: str) -> str:
    """GML and Pajek write quotes, and letters beyond ASCII, as HTML does."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), name) if "&" in name else name


def name_in(attributes: Mapping[str, object]) -> str | None:
    """The display name among attributes named in lower case."""
    for key in NAME_KEYS:
        if (value := attributes.get(key)) is None:
            continue
        if isinstance(value, str | int | float) and (name := str(value).strip()):
            if name.isprintable():
                return name
            # JSON can spell half a character, which could not be written out again.
            return " ".join(map(str.strip, name.splitlines())).encode(errors="replace").decode()
    return None


def choose(
    ids: Sequence[str], names: Sequence[str | None], notes: list[str]
) -> tuple[Sequence[Hashable], Sequence[str] | None]:
    """Labels, which stand in the file and mean one node each, and display names if they differ."""
    shown = [name or node for node, name in zip(ids, names, strict=True)]
    if shown == ids:
        return typed(ids), None
    if len(set(shown)) < len(shown):
        notes.append("Some nodes share a name, so answers give the file's node ids.")
    elif all(map(str.isdecimal, ids)) or all(map(_MADE_UP.fullmatch, ids)):
        notes.append("Answers give the nodes' names, not the file's node ids.")
        return typed(shown), None
    return typed(ids), shown
