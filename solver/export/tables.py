"""The CSV tables of a result."""

from __future__ import annotations

import math

from solver.errors import InputError
from solver.export.answer import Answer
from solver.export.spreadsheet import write_csv
from solver.files import Target
from solver.memetic.history import Record
from solver.result import Result


def nodes_csv(result: Result, target: Target) -> None:
    """Write the label, display name and degree of each critical node, the highest degree first."""
    rows = [(str(label), name, degree) for label, name, degree in Answer.of(result).nodes()]
    write_csv(target, ("label", "name", "degree"), rows)


def history_csv(result: Result, target: Target) -> None:
    """Write `result.history`: generations, new bests, expansions and rebuilds, in order of time."""
    if not isinstance(result, Result):
        raise InputError("Only a result has a history; use one from solve or load_run.")
    write_csv(target, Record._fields, (map(_plain, row) for row in result.history))


def _plain(value: object) -> object:
    """A count reads the same whether it came from a search or from a run file."""
    if not isinstance(value, float):
        return value
    if not math.isfinite(value):
        return None
    return int(value) if value.is_integer() else round(value, 6)
