"""What `vpms study` prints, and the tables that it writes."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

from solver.cli.output import note, print_json, print_table
from solver.errors import InputError
from solver.files import check_writable, same_file
from solver.study import compare, summary, write_table
from solver.study.journal import is_journal
from solver.study.tables import as_count, cell_text, table_format

if TYPE_CHECKING:
    import pandas as pd

_TABLES = {
    "summary": ("--table", "the summary"),
    "runs": ("--runs-table", "one row for each run"),
    "comparison": ("--comparison-table", "the tests of --compare"),
}
_NOT_PRINTED = ["average_gap", "average_low", "average_high"]


def add_flags(parser: ArgumentParser) -> None:
    about = "A name ends in .csv, .md or .tex; repeat a flag for several formats."
    add = parser.add_argument_group("tables", about).add_argument
    add("--compare", nargs=2, metavar=("FIRST", "SECOND"), help="test two algorithms")
    for name, (flag, what) in _TABLES.items():
        add(flag, dest=name, action="append", default=[], metavar="FILE", help=f"write {what}")


def check(arguments: Namespace, taken: dict[str, list[str]]) -> None:
    """Refuse, before the runs, a table that could not be written after them."""
    if arguments.comparison and not arguments.compare:
        raise InputError("--comparison-table has nothing to write; add --compare FIRST SECOND.")
    for name, (flag, _) in _TABLES.items():
        for path in getattr(arguments, name):
            for what, others in taken.items():
                if any(same_file(path, other) for other in others):
                    raise InputError(f"{flag} {path} would overwrite {what}; choose another name.")
            if is_journal(path):
                raise InputError(f"{flag} {path} would overwrite a journal; choose another name.")
            table_format(path, None)
            check_writable(path)
            taken.setdefault("another table", []).append(path)


def report(arguments: Namespace, runs: pd.DataFrame, complete: bool) -> None:
    tables = {"summary": summary(runs), "runs": runs.drop(columns=["removed", "progress"])}
    if arguments.compare and (complete or set(arguments.compare) <= set(runs["algorithm"])):
        tables["comparison"] = compare(runs, *arguments.compare)
    if arguments.json:
        whole = tables | {"runs": runs.drop(columns="progress")}
        print_json({"complete": complete} | {name: _records(t) for name, t in whole.items()})
    elif len(runs):
        _print(tables["summary"].drop(columns=_NOT_PRINTED).dropna(axis=1, how="all"))
        if "comparison" in tables:
            print("\n{} against {}:".format(*arguments.compare))
            _print(tables["comparison"])
    for name, frame in tables.items():
        for path in getattr(arguments, name) if len(runs) else ():
            write_table(frame, path)
            note(f"Wrote {path}.")


def _records(frame: pd.DataFrame) -> list[dict[str, Any]]:
    records = frame.astype(object).where(frame.notna(), None).to_dict("records")
    return [{name: as_count(value) for name, value in record.items()} for record in records]


def _print(frame: pd.DataFrame) -> None:
    rows = [[cell_text(value, str) or "-" for value in row.values()] for row in _records(frame)]
    print_table(list(frame.columns), rows, [n for n in frame if frame[n].dtype.kind in "iuf"])
