"""Answers go to stdout; progress and notes go to stderr."""

from __future__ import annotations

import json
import sys
from collections.abc import Mapping

GRAPH_HELP = "a file, or a name from `vpms datasets`"


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def print_json(fields: Mapping[str, object]) -> None:
    print(json.dumps(fields))


def print_fields(fields: Mapping[str, object]) -> None:
    """One aligned line for each field that has a value."""
    shown = {name.replace("_", " "): value for name, value in fields.items() if value is not None}
    width = max(map(len, shown))
    for name, value in shown.items():
        print(f"{name:<{width}}  {value:{',' if isinstance(value, int) else ''}}")
