"""The latest uploaded file, and other ways to read it."""

from __future__ import annotations

import csv
from html import escape
from typing import Any

import panel as pn
import panel_material_ui as pmui

import solver
from explorer.files.reader import FIELDS
from explorer.files.uploads import Uploads
from explorer.views.controls import FIELD_LOOK, folded
from explorer.views.text import text_pane
from explorer.views.transport import act, small_button

_AUTOMATIC = "automatic"
_HEADERS = {_AUTOMATIC: None, "yes": True, "no": False}
_MOST_COLUMNS = 12
_STATUSES = {"reading": "Reading {}…", "refused": "{} was not read.", "waiting": "{} is ready."}


def _field(name: str) -> Any:
    look = {"label": FIELDS[name], **FIELD_LOOK}
    if choices := {"format": [_AUTOMATIC, *solver.FORMATS], "header": list(_HEADERS)}.get(name):
        return pmui.Select(options=choices, **look)
    hint = "two names or numbers: 1, 3" if name == "columns" else _AUTOMATIC
    return pmui.TextInput(placeholder=hint, **look)


class ReadingView(pn.viewable.Viewer):
    def __init__(self, uploads: Uploads) -> None:
        super().__init__()
        self.uploads = uploads
        self.note, self.available = (text_pane(margin=(0, 10, 4, 10)) for _ in range(2))
        self.open = small_button("End the run and open it", uploads.show)
        self.open.param.update(margin=(0, 10, 6, 10), align="start")
        self.fields = {name: _field(name) for name in FIELDS}
        first, second, *others = self.fields.values()
        self.overrides = folded("Read it differently", first, second, self.available, *others)
        self._resetting, self._count = False, uploads.count
        for field in self.fields.values():
            field.param.watch(act(self._read_again), "value")
        uploads.param.watch(self._update, ["status", "count"])
        uploads.store.param.watch(self._update, ["network", "state"])
        self._update()

    def _options(self) -> dict[str, Any]:
        given = {name: field.value for name, field in self.fields.items()}
        options = {name: text for name, text in given.items() if text not in ("", _AUTOMATIC)}
        if "header" in options:
            options["header"] = _HEADERS[options["header"]]
        if text := options.pop("columns", "").strip():
            cells = next(csv.reader([text], skipinitialspace=True)) if "," in text else text.split()
            options["columns"] = [cell.strip() for cell in cells]
        return options

    def _read_again(self) -> None:
        if not self._resetting:
            self.uploads.read(**self._options())

    def _update(self, *events: Any) -> None:
        uploads, status = self.uploads, self.uploads.status
        if uploads.count != self._count:
            self._reset()
        words = _STATUSES.get(status, "").format(uploads.file_name)
        self.note.param.update(object=_note(words), visible=bool(words))
        self.open.param.update(
            visible=status == "waiting",
            label="End the run and open it" if uploads.store.active else "Open it",
        )
        relevant = status != "shown" or uploads.store.network is uploads.network
        self.overrides.visible = relevant and not uploads.is_run
        if status == "refused" and any(event.name == "status" for event in events):
            self.overrides.active = [0]
        report = uploads.network.graph.report if uploads.network else None
        columns = [str(name)[:40] for name in report.available_columns or ()] if report else []
        listed = ", ".join(columns[:_MOST_COLUMNS]) + ", …" * (len(columns) > _MOST_COLUMNS)
        self.available.param.update(object=_note(f"It has: {listed}"), visible=bool(columns))

    def _reset(self) -> None:
        """A new file is read afresh."""
        self._resetting, self._count = True, self.uploads.count
        self.overrides.active = []
        try:
            for field in self.fields.values():
                field.value = _AUTOMATIC if isinstance(field, pmui.Select) else ""
        finally:
            self._resetting = False

    def __panel__(self) -> pn.Column:
        return pn.Column(self.note, self.open, self.overrides, sizing_mode="stretch_width")


def _note(text: str) -> str:
    return f'<div class="note" role="status">{escape(text)}</div>'
