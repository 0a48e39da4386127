"""Recognise the formats that have no reader, so that none is mistaken for an edge list."""

from __future__ import annotations

import re

from solver.errors import InputError
from solver.io.source import Source

CURE = "save it as GraphML, or as a text file with one edge a line, such as 'a b' or 'a,b'"

_UNPACK = "unpack it first, or pack it with gzip"
_SIGNATURES = {
    rb"\x1f\x8b": ("gzip within gzip", "unpack it first"),
    rb"BZh[1-9]1AY": ("a bzip2 archive", _UNPACK),
    rb"\xfd7zXZ": ("an xz archive", _UNPACK),
    rb"\x28\xb5\x2f\xfd": ("a Zstandard archive", _UNPACK),
    rb"7z\xbc\xaf": ("a 7-Zip archive", _UNPACK),
    rb"Rar!\x1a": ("a RAR archive", _UNPACK),
    rb"(?s).{257}ustar(\x00|  \x00)": ("a tar archive", "unpack it and give the file of edges"),
    rb"\xd0\xcf\x11\xe0": ("an old or locked Office document", "save the sheet as xlsx or CSV"),
    rb"%PDF-": ("a PDF document", CURE),
}

# Searched in the opening lines, in this order; \A is the first line that is no comment.
_OPENINGS = {
    "XML or HTML": r"\A<(\?xml|!doctype|!--|html\b|graph\b|network\b)",
    "JSON or a Python literal": r"\A(\{|\[\s*($|[\[{(\"'\]])|[\[(]\s*\S+\s*,.*[\])],?$)",
    "Graphviz DOT": r"\A(strict\s+)?(di)?graph\b[^\n,;]*\s*\{",
    "damaged GML": r"^graph\s*\[",
    "Pajek without its *Vertices line": r"^\*(vertices|network|arcs|edges)\b",
    "GDF": r"\Anodedef>",
    "UCINET DL": r"\Adl\s+n\s*=",
    "LEDA": r"\Aleda\.graph",
    "a pointer to a file in Git LFS": r"\Aversion https://git-lfs",
}
# These have no mark of their own, and a small one is also a valid edge list.
_SUFFIXES = {".adjlist": "a networkx adjacency list", ".lgl": "LGL"}


def refuse_container(name: str, data: bytes) -> None:
    for signature, (kind, cure) in _SIGNATURES.items():
        if re.match(signature, data):
            raise InputError(f"{name} is {kind}, which cannot be read; {cure}.")


def refuse_text(source: Source) -> None:
    if kind := _text_format(source):
        raise refusal(source, kind)


def refusal(source: Source, kind: str) -> InputError:
    return source.error(f"looks like {kind}, which cannot be read; {CURE}")


def _text_format(source: Source) -> str | None:
    opening = "\n".join(line.content.strip()[:200] for line in source.head)
    for kind, pattern in _OPENINGS.items():
        if re.search(pattern, opening, re.I | re.M):
            return kind
    return _SUFFIXES.get(source.suffix)
