"""Recognise the formats that have no reader, so that none is mistaken for an edge list."""

from __future__ import annotations

import re
from pathlib import PurePath

from solver.errors import InputError
from solver.io.source import Source

CURE = "save it as a text file with one edge a line, such as 'a b' or 'a,b'"

_UNPACK = "unpack it first"
_SIGNATURES = {
    b"\x1f\x8b": ("a gzip archive", _UNPACK),
    b"BZh91AY": ("a bzip2 archive", _UNPACK),
    b"\xfd7zXZ": ("an xz archive", _UNPACK),
    b"PK\x03\x04": ("a zip archive or a workbook", "unpack it, or save the sheet as CSV"),
    b"\xd0\xcf\x11\xe0": ("an Office document", "save the sheet as CSV"),
    b"%PDF-": ("a PDF document", CURE),
}

# Searched in the opening lines, in this order; \A is the first line that is no comment.
_OPENINGS = {
    "GraphML": r"<graphml\b",
    "GEXF": r"<gexf\b",
    "XML or HTML": r"\A<(\?xml|!doctype|!--|html\b|graph\b|network\b)",
    "JSON or a Python literal": r"\A(\{|\[\s*($|[\[{(\"'\]])|[\[(]\s*\S+\s*,.*[\])],?$)",
    "GML": r"^graph\s*\[",
    "Graphviz DOT": r"\A(strict\s+)?(di)?graph\b[^\n,;]*\s*\{",
    "Pajek": r"^\*(vertices|network|arcs|edges)\b",
    "DIMACS": r"^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+$(?s:.*)^[ea][ \t]+\d+[ \t]+\d|\A(c\b.*\n)*p edge",
    "GDF": r"\Anodedef>",
    "UCINET DL": r"\Adl\s+n\s*=",
    "LEDA": r"\Aleda\.graph",
}


def refuse_container(name: str, data: bytes) -> None:
    for signature, (kind, cure) in _SIGNATURES.items():
        if data.startswith(signature):
            raise InputError(f"{name} is {kind}, which cannot be read; {cure}.")


def refuse_text(source: Source) -> None:
    if kind := _text_format(source):
        raise refusal(source, kind)


def refusal(source: Source, kind: str) -> InputError:
    return source.error(f"looks like {kind}, which cannot be read; {CURE}")


def _text_format(source: Source) -> str | None:
    if any(re.match(r"%+\s*matrixmarket", line.content, re.I) for line in source.comments[:5]):
        return "Matrix Market"
    opening = "\n".join(line.content.strip()[:200] for line in source.lines[:200])
    for kind, pattern in _OPENINGS.items():
        if re.search(pattern, opening, re.I | re.M):
            return kind
    # These have no mark of their own, and a small one is also a valid edge list.
    suffix = PurePath(source.name).suffix.lower()
    if suffix in (".graph", ".metis") and re.match(r"\d+([ \t]+\d+){1,3}$", opening, re.M):
        return f"METIS (it ends in {suffix})"
    return {".sif": "SIF", ".adjlist": "a networkx adjacency list", ".lgl": "LGL"}.get(suffix)
