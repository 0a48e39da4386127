"""What `vpms analyse` prints, and the tables that it writes."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from typing import Any

from solver import analysis
from solver.cli import targets
from solver.cli.output import note, print_table, say, shown
from solver.export import listings
from solver.export.spreadsheet import write_csv

FLAGS = {f"--{name}-csv": name for name in ("ranking", "frequency", "curves", "areas")}
_FIGURES = {
    "k": "Deleted nodes",
    "objective": "Connected pairs",
    "largest": "Largest component",
    "components": "Components",
}
_CELLS: dict[str, Callable[[Any], str]] = {
    "node": str,
    "sizes_before": lambda sizes: " + ".join(map(str, sizes)),
    "removed": partial(json.dumps, ensure_ascii=False),
}


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("tables").add_argument
    about = "nodes to print in each table (default: %(default)s); files and JSON have them all"
    add("--rows", type=int, default=20, metavar="N", help=about)
    for flag, name in FLAGS.items():
        add(flag, metavar="FILE", help=f"write the {name}, as CSV")


def show(name: str, table: Any, most: int) -> None:
    if table.empty:
        return
    if name == "curves":
        _show_curves(table)
        return
    if name == "ranking":
        title = "The pairs that reconnect if one node alone is spared"
        listing = listings.ranking(table.head(most))
    else:
        title, listing = "How often each node is chosen", listings.frequency(table.head(most))
    _show(title, *listing)
    if len(table) > most:
        say(f"... and {len(table) - most:,} more; see --rows and --{name}-csv.")


def show_effect(effect: dict[str, Any]) -> None:
    changes = (
        f"{', '.join(map(str, effect[key]))} {key}"
        for key in ("deleted", "restored")
        if effect[key]
    )
    before, after = effect["before"], effect["after"]
    rows = [
        (what, before[n], after[n], f"{after[n] - before[n]:+,}") for n, what in _FIGURES.items()
    ]
    columns = ("", "Before", "After", "Change")
    _show(f"With {' and '.join(changes) or 'no change'}", columns, rows, columns[1:])


def _show_curves(curves: Any) -> None:
    if (areas := analysis.areas(curves)).empty:
        return
    for value in "objective", "largest":
        columns = ("k", *curves.method.unique())
        rows = [(int(k), *points[value].tolist()) for k, points in curves.groupby("k")]
        _show(f"{_FIGURES[value]} at each budget", columns, rows, columns)
    title = f"The area under each curve up to k = {curves.k.max():,}, where doing nothing gives 1"
    _show(title, *listings.areas(areas))


def _show(title: str, *listing: Any) -> None:
    say(f"\n{shown(title)}:")
    print_table(*listing)


def json_fields(found: dict[str, Any]) -> dict[str, object]:
    return {n: found[n].to_dict("records") if n in found else None for n in FLAGS.values()}


def writers(arguments: Namespace, found: dict[str, Any]) -> targets.Writers:
    """A table that an interruption left out or empty does not replace an earlier file."""
    ready = {}
    for flag, path in targets.given(arguments, FLAGS).items():
        table = found.get(FLAGS[flag])
        if table is None or (table.empty and len(found["ranking"])):
            note(f"There is nothing for {flag}, so {path} was not written.")
        else:
            ready[flag] = partial(_write, table)
    return ready


def _write(table: Any, path: str) -> None:
    columns = (map(_CELLS.get(name, str), table[name].tolist()) for name in table.columns)
    write_csv(path, list(table.columns), zip(*columns, strict=True))
