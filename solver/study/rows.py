"""A journal's runs as a table."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from solver.errors import InputError
from solver.files import FilePath
from solver.parameters import checked_number
from solver.study.journal import Entry, Journal, read

if TYPE_CHECKING:
    import pandas as pd

_FIGURES = ("objective", "seconds", "seconds_to_best", "generations", "generations_to_best")
_LAST = ("stop_reason", "best_known", "error", "removed", "progress")


def load(output: FilePath, study: int = -1) -> pd.DataFrame:
    """The runs so far of the study last started on a journal, even while it is running.

    `study` picks another of those that the journal has seen, as an index does from a list.
    """
    journal = read(output)
    if not (count := len(journal.studies)):
        raise InputError(f"{output} holds no study yet; run one with it as the output.")
    return table(journal.studies[checked_number("study", study, -count, count - 1)], journal)


def table(study: Entry, journal: Journal) -> pd.DataFrame:
    import pandas as pd

    rows = [
        row(study, configuration, run)
        for configuration in study["configurations"]
        for seed in study["seeds"]
        if (run := journal.runs.get((configuration["key"], seed)))
    ]
    columns = ["graph", "k", "algorithm", *study["grid"], "seed", *_FIGURES, *_LAST]
    return pd.DataFrame(rows, columns=columns)


def row(study: Entry, configuration: Entry, run: Entry) -> dict[str, Any]:
    best_known = configuration["best_known"]
    return {
        **{name: configuration[name] for name in ("graph", "k", "algorithm")},
        **{name: configuration["parameters"].get(name, math.nan) for name in study["grid"]},
        "seed": run["seed"],
        **{name: run.get(name, math.nan) for name in _FIGURES},
        "stop_reason": run["stop_reason"],
        "best_known": math.nan if best_known is None else best_known,
        "error": run["error"],
        "removed": _tuples(run["removed"]),
        "progress": tuple(map(tuple, run["progress"])),
    }


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value
