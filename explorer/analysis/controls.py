"""The sidebar of the Analyse tab. It is locked while a task is under way."""

from __future__ import annotations

from typing import Any

import panel as pn
import panel_material_ui as pmui

import solver
from explorer.analysis.downloads import AnalysisFiles
from explorer.analysis.settings import EXACT, METHODS
from explorer.analysis.state import Analysis
from explorer.files.shelf import Shelf
from explorer.views.controls import FIELD_LOOK, ControlsView, folded

_AIMS = {"budget": "Delete k nodes", "cap": "No component above L"}
_TEXTS = {
    "cap": ("Largest component L", ""),
    "protect": ("Protected nodes", "labels or names, with commas"),
    "seeds": ("Number of seeds", ""),
    "seconds_each": ("Seconds for a seed or point", ""),
    "proof_seconds": ("Seconds for a proof", ""),
}


class SettingsView(pn.viewable.Viewer):
    def __init__(self, state: Analysis, shelf: Shelf) -> None:
        super().__init__()
        self.state, self.files = state, AnalysisFiles(state, shelf)
        self.shared = ControlsView(state, shelf)
        self.aim = pmui.Select(label="Aim", options=list(_AIMS.values()), **FIELD_LOOK)
        self.fields: dict[str, Any] = {
            name: pmui.TextInput(label=label, placeholder=empty, **FIELD_LOOK)
            for name, (label, empty) in _TEXTS.items()
        }
        self.fields["method"] = pmui.Select(
            label="Algorithm", groups=METHODS, value=state.method, **FIELD_LOOK
        )
        self._update()
        for name, widget in self.fields.items():
            widget.param.watch(lambda event, name=name: self._take(name, event.new), "value")
        self.aim.param.watch(lambda event: self._take("capped", event.new == _AIMS["cap"]), "value")
        state.param.watch(self._update, [*self.fields, "capped", "state"])

    def _take(self, name: str, value: object) -> None:
        with pn.io.unlocked():
            setattr(self.state, name, value)

    def _update(self, *_: Any) -> None:
        state, shared = self.state, self.shared.settings
        for name, widget in self.fields.items():
            widget.param.update(value=getattr(state, name), disabled=state.active)
        aim = _AIMS["cap" if state.capped else "budget"]
        self.aim.param.update(value=aim, disabled=state.active)
        shared["k"].visible = not state.capped
        self.fields["cap"].visible = state.capped
        shared["time_limit"].visible = state.method not in (EXACT, *solver.BASELINES)

    def __panel__(self) -> pn.Column:
        fields, shared = self.fields, self.shared.settings
        efforts = (fields[name] for name in ("seeds", "seconds_each", "proof_seconds"))
        return pn.Column(
            self.shared.network,
            self.shared.about_network,
            self.files,
            self.aim,
            shared["k"],
            *(fields[name] for name in ("cap", "protect", "method")),
            shared["seed"],
            shared["time_limit"],
            folded("Effort", *efforts),
            sizing_mode="stretch_width",
            margin=(8, 0),
        )
