"""The settings of the next run. They are locked while one is under way."""

from __future__ import annotations

import math
from html import escape
from typing import Any

import panel as pn
import panel_material_ui as pmui
from bokeh.models import CustomJSTickFormatter

import solver
from explorer import capacity
from explorer.files.shelf import Shelf
from explorer.share import number
from explorer.store import Store
from explorer.views.text import text_pane
from solver import datasets

FIELD_LOOK: dict[str, Any] = {"size": "small", "sizing_mode": "stretch_width", "margin": (7, 10)}

_SETTINGS: dict[str, tuple[Any, dict[str, Any]]] = {
    "k": (
        pmui.IntInput,
        {"label": "Budget k", "description": "How many nodes to delete. In the paper: k."},
    ),
    "algorithm": (pmui.Select, {"label": "Algorithm", "options": list(solver.ALGORITHMS)}),
    "threads": (pmui.IntInput, {"label": "Threads", "description": "How many cores to search on."}),
    "seed": (
        pmui.IntInput,
        {
            "label": "Seed",
            "placeholder": "random",
            "description": "The same seed repeats a run. Empty draws a new one.",
        },
    ),
}
_LIMITS = {"time_limit": "Time limit in seconds", "max_generations": "Generation limit"}


def _widget(kind: Any, **options: Any) -> Any:
    if kind in (pmui.IntInput, pmui.FloatInput):
        # The stock format shows an empty field as 0.
        code = 'return tick?.toLocaleString("en", {maximumFractionDigits: 6}) ?? ""'
        options["format"] = CustomJSTickFormatter(code=code)
    return kind(**options, **FIELD_LOOK)


def _parameter_widget(parameter: Any) -> Any:
    symbol = f" In the paper: {parameter.symbol}." if parameter.symbol else ""
    options = {"label": parameter.name, "description": parameter.help + symbol}
    if parameter.choices:
        return _widget(pmui.Select, options=list(parameter.choices), **options)
    if isinstance(parameter.default, float):
        return _widget(pmui.FloatInput, step=0.05, **options)
    return _widget(pmui.IntInput, **options)


class ControlsView(pn.viewable.Viewer):
    """`files` is put beneath the Network menu, which offers the networks on `shelf` too."""

    def __init__(self, store: Store, shelf: Shelf | None = None, files: Any = None) -> None:
        super().__init__()
        self.store, self._shelf = store, shelf or Shelf(store.network)
        self._files = [files] if files else []
        self.network = pmui.Select(
            label="Network", groups=self._groups(), value=store.network.name, **FIELD_LOOK
        )
        self.network.param.watch(self._choose, "value")
        self.about_network, self.about_algorithm = (
            text_pane(margin=(0, 10, 8, 10)) for _ in range(2)
        )
        self.settings = {
            name: self._linked(name, kind, **options) for name, (kind, options) in _SETTINGS.items()
        }
        self.settings |= {name: self._limit(name, label) for name, label in _LIMITS.items()}
        self.parameters = {name: _parameter_widget(p) for name, p in solver.PARAMETERS.items()}
        self._show_algorithm()
        self._show_state()
        for name, widget in self.parameters.items():
            widget.param.watch(lambda event, name=name: self._set(name, event.new), "value")
        store.param.watch(self._show_algorithm, ["algorithm", "parameters"])
        store.param.watch(self._show_state, ["network", "loading", "state"])
        self._shelf.param.watch(self._show_menu, "networks")

    def _groups(self) -> dict[str, list[str]]:
        shown = self.store.network  # which may have fallen off the shelf
        own = list(dict.fromkeys([*self._shelf.networks, *([] if shown.dataset else [shown.name])]))
        groups = {"Yours": own} if own else {}
        for name, dataset in datasets.catalog().items():
            groups.setdefault(dataset.group.capitalize(), []).append(name)
        return groups

    def _show_menu(self, *_: Any) -> None:
        name = self.store.loading or self.store.network.name
        self.network.param.update(groups=self._groups(), value=name)

    def _linked(self, name: str, kind: Any, **options: Any) -> Any:
        widget = _widget(kind, value=getattr(self.store, name), **options)
        widget.param.watch(lambda event: setattr(self.store, name, event.new), "value")
        self.store.param.watch(lambda event: setattr(widget, "value", event.new), name)
        return widget

    def _limit(self, name: str, label: str) -> Any:
        # A number field cannot start out empty.
        longest = capacity.caps().max_seconds if name == "time_limit" else math.inf
        empty = "none" if longest == math.inf else f"{longest:,}, the server's limit"
        widget = _widget(pmui.TextInput, label=label, placeholder=empty)

        def show(*_: Any) -> None:
            value = getattr(self.store, name)
            if str(value) != str(number(widget.value)):
                widget.value = "" if value is None else str(value).removesuffix(".0")

        show()
        widget.param.watch(lambda event: setattr(self.store, name, number(event.new)), "value")
        self.store.param.watch(show, name)
        return widget

    def _set(self, name: str, value: object) -> None:
        if self.store.parameters.get(name, value) != value:
            self.store.parameters = self.store.parameters | {name: value}

    def _choose(self, event: Any) -> None:
        if event.new == (self.store.loading or self.store.network.name):
            return
        if own := self._shelf.networks.get(event.new):
            self.store.show(own)
        else:
            self.store.choose(event.new)

    def _show_algorithm(self, *_: Any) -> None:
        algorithm, values = solver.ALGORITHMS[self.store.algorithm], self.store.parameters
        self.about_algorithm.object = _note(algorithm.description)
        self.settings["threads"].visible = algorithm.parallel
        for name, widget in self.parameters.items():
            widget.param.update(visible=name in values, value=values.get(name, widget.value))

    def _show_state(self, *_: Any) -> None:
        network = self.store.network
        self._show_menu()
        if dataset := network.dataset:
            self.about_network.object = _note(dataset.description, dataset.credit)
        else:
            self.about_network.object = _note(network.about or str(network.graph.report or ""))
        for widget in (self.network, *self.settings.values(), *self.parameters.values()):
            widget.disabled = self.store.active

    def __panel__(self) -> pn.Column:
        settings = self.settings
        return pn.Column(
            self.network,
            self.about_network,
            *self._files,
            settings["k"],
            settings["algorithm"],
            self.about_algorithm,
            *(settings[name] for name in ("threads", "seed", "time_limit", "max_generations")),
            self.folded_parameters("Parameters"),
            sizing_mode="stretch_width",
            margin=(8, 0),
        )

    def folded_parameters(self, title: str) -> pmui.Accordion:
        return folded(title, *self.parameters.values())


def folded(title: str, *parts: Any) -> pmui.Accordion:
    """The parts are sent to the browser when it is first unfolded, so that a page opens sooner."""
    column = pn.Column(sizing_mode="stretch_width")
    accordion = pmui.Accordion(
        (title, column),
        sizing_mode="stretch_width",
        margin=(7, 10),
        variant="outlined",
        disable_gutters=True,
        title_variant="body1",
        sx={"& .MuiAccordionDetails-root": {"padding": 0}},
    )

    def fill(_: object) -> None:
        if not column.objects:
            column.objects = list(parts)

    accordion.param.watch(fill, "active")
    return accordion


def _note(description: str, credit: str = "") -> str:
    return (
        f'<div class="note"><div>{escape(description)}</div>'
        f'<div class="muted">{escape(credit)}</div></div>'
    )
