"""The files that an analysis can be taken away as."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from io import BytesIO
from typing import Any

import solver
from explorer import constraints
from explorer.analysis.state import Analysis
from explorer.files.downloads import file_stem
from explorer.files.shelf import Shelf
from explorer.views.files import FilesView

# What each holds, and the end of its file's name.
KINDS = {
    "Report (HTML)": ("report", "-report.html"),
    "Save run": ("run", ".vpms.json"),
    "Ranking (CSV)": ("ranking", "-ranking.csv"),
    "How often chosen (CSV)": ("frequency", "-frequency.csv"),
    "Curves (CSV)": ("curves", "-curves.csv"),
    "Areas (CSV)": ("areas", "-areas.csv"),
}
# As `vpms analyse` writes them.
_CELLS: dict[str, Callable[[Any], str]] = {
    "sizes_before": lambda sizes: " + ".join(map(str, sizes)),
    "removed": partial(json.dumps, ensure_ascii=False, default=str),
}
_Writer = Callable[[BytesIO], object]


class AnalysisFiles(FilesView):
    store: Analysis

    def __init__(self, state: Analysis, shelf: Shelf) -> None:
        super().__init__(state, shelf)
        self.menu.items = [{"label": kind} for kind in KINDS]
        self.uploads.param.watch(self._drop_referral, "status")

    def _drop_referral(self, _: object) -> None:
        """Opening a constrained run sends the user to this tab, where they already are."""
        state = self.store
        state.notice = state.notice.removesuffix(constraints.on_opening(state)).strip()

    def _download(self, item: Any) -> None:
        download(self.store, item["label"], self.saver.give)


def download(state: Analysis, kind: str, deliver: Callable[[str, bytes], object]) -> None:
    """Write the file in the background, then call `deliver` with its name and content."""
    what, ending = KINDS[kind]
    state.param.update(error="", notice="")
    try:
        write = _answer(state, what) if what in ("report", "run") else _table(state, what)
    except solver.InputError as lack:
        state.notice = str(lack)
        return

    def content() -> bytes:
        write(file := BytesIO())
        return file.getvalue()

    name = file_stem(state.network.name) + ending
    state.in_background(kind, content, lambda data: deliver(name, data))


def _answer(state: Analysis, what: str) -> _Writer:
    if state.result is None:
        raise solver.InputError("There is no answer to download yet; press Solve.")
    asked, name = state.asked, state.network.name
    result = replace(
        state.result,
        lower_bound=state.bounds.get(asked.problem),
        extras=state.result.extras | {"name": name},
    )
    others = ["the set on show"] * state.edited + ["the present settings"] * (not state.current)
    if others:
        state.notice = (
            f"This file is of the solver's answer ({result.algorithm}, {asked.problem}, "
            f"{result.objective:,} pairs), not of {' or '.join(others)}."
        )
    if what == "run":
        return result.save
    tables = {table: state.table(table, asked) for table in ("frequency", "curves")}
    return partial(solver.export.report, result, name=name, **tables)


def _table(state: Analysis, what: str) -> _Writer:
    graph, removed = state.network.graph, state.removed
    if what == "ranking":
        if not removed:
            raise solver.InputError("No node is deleted, so there is no ranking; press Solve.")
        if state.edited or not state.current:
            state.notice = "This ranking is of the set on show, not of an answer to these settings."
        return lambda file: _csv(solver.analysis.ranking(graph, removed), file)
    seeds = what == "frequency"
    table = state.table("frequency" if seeds else "curves", state.question)
    if table is None:
        button = "Run seeds, under Ranking" if seeds else "Draw the curves, under Budget"
        raise solver.InputError(f"There is no such table for these settings yet; press {button}.")
    return lambda file: _csv(solver.analysis.areas(table) if what == "areas" else table, file)


def _csv(table: Any, file: BytesIO) -> None:
    cells = {name: table[name].map(write) for name, write in _CELLS.items() if name in table}
    solver.study.write_table(table.assign(**cells), file, "csv")
