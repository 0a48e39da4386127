"""Answers go to stdout; progress and notes go to stderr."""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Collection, Iterable, Mapping, Sequence

GRAPH_HELP = "a file, or a name from `vpms datasets`"


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def discard_stdout() -> None:
    """For when its reader has gone, as `head` does. Python would flush again at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def print_json(fields: Mapping[str, object]) -> None:
    print(json.dumps(fields))


def print_table(
    columns: Sequence[str], rows: Iterable[Sequence[object]], numeric: Collection[str]
) -> None:
    """The columns named in `numeric` are set to the right."""
    lines = [[_cell(value) for value in row] for row in (columns, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    aligns = [str.rjust if column in numeric else str.ljust for column in columns]
    for line in lines:
        cells = zip(aligns, line, widths, strict=True)
        print("  ".join(align(cell, width) for align, cell, width in cells).rstrip())
    sys.stdout.flush()


def _cell(value: object) -> str:
    return f"{value:,}" if type(value) is int else re.sub(r"[\0-\x1f\x7f-\x9f]+", " ", str(value))


def print_fields(fields: Mapping[str, object]) -> None:
    """One aligned line for each field that has a value."""
    shown = {name.replace("_", " "): value for name, value in fields.items() if value is not None}
    width = max(map(len, shown))
    for name, value in shown.items():
        print(f"{name:<{width}}  {value:{',' if isinstance(value, int) else ''}}")
