"""What the plots share: built once by HoloViews, then fed through their Bokeh data sources.

A HoloViews refresh takes tens of milliseconds a plot, all of it taken from the solver, which
needs the GIL between its kernel calls.
"""

from __future__ import annotations

from typing import Any

import holoviews as hv
import numpy as np
import panel as pn
from bokeh.core.properties import validate
from bokeh.models import BasicTickFormatter, CustomJS, NumeralTickFormatter, Range1d
from holoviews.plotting.bokeh import BokehRenderer
from numpy.typing import ArrayLike

from explorer import theme
from explorer.store import Store
from explorer.views.text import text_pane

_SHORT = 8  # columns up to this length travel as JSON, not as a binary frame of their own
_AXIS_HEIGHT = 48
# A data range keeps the extent of every view that its figure has had. After a visit to another
# tab the old view's extent would squeeze the network and hold the generation axis open.
_FORGET_OLD_VIEWS = """
for (const {_plot_bounds: extents} of [cb_obj.x_range, cb_obj.y_range]) {
  if (extents) extents.set = (view, extent) => {
    for (const old of extents.keys()) if (old.model === view.model) extents.delete(old)
    return Map.prototype.set.call(extents, view, extent)
  }
}
"""


def curve(colour: str, **style: Any) -> hv.Curve:
    return hv.Curve([]).opts(backend="bokeh", color=colour, **{"line_width": 2} | style)


def limit_line() -> hv.Curve:
    return curve(theme.LIMIT, line_dash="dashed", line_width=1.5)


def dots(colour: str, **style: Any) -> hv.Scatter:
    return hv.Scatter([]).opts(backend="bokeh", color=colour, **{"line_color": None} | style)


class Chart(pn.viewable.Viewer):
    """A heading above a figure with named layers, the first at the back."""

    def __init__(self, store: Store, layers: dict[str, hv.Element], **options: Any) -> None:
        super().__init__()
        self.store = store
        overlay = hv.Overlay([layer.relabel(name) for name, layer in layers.items()]).opts(
            backend="bokeh",
            responsive=True,
            show_legend=False,
            title="",
            default_tools=[],
            active_tools=[],
            **options,
        )
        plot = BokehRenderer.instance().get_plot(overlay)
        self.figure = plot.state
        self.figure.update(
            name=type(self).__name__, tools=[], toolbar_location=None, output_backend="canvas"
        )
        self.figure.toolbar.logo = self.figure.outline_line_color = None
        self.figure.js_on_change("tags", CustomJS(code="cb_obj.reset.emit()"))
        self.figure.js_on_change("inner_width", CustomJS(code=_FORGET_OLD_VIEWS))
        self.layers = {
            name: subplot.handles["glyph_renderer"]
            for name, subplot in zip(layers, plot.subplots.values(), strict=True)
        }
        for name, renderer in self.layers.items():
            renderer.update(
                name=name, selection_glyph=None, nonselection_glyph=None, muted_glyph=None
            )
        self.heading = text_pane()
        self._shown: dict[str, dict[str, np.ndarray]] = {}

    def draw(self, layer: str, **columns: ArrayLike) -> None:
        """Replace a layer's data, unless it is what the browser already has."""
        arrays = {name: np.asarray(column, np.float64) for name, column in columns.items()}
        shown = self._shown.get(layer)
        if shown and all(arrays[name].tobytes() == shown[name].tobytes() for name in arrays):
            return
        self._shown[layer] = arrays
        with validate(False):  # Bokeh would check each number, in Python
            self.layers[layer].data_source.data = {
                name: array.tolist() if len(array) <= _SHORT else array
                for name, array in arrays.items()
            }

    def draw_level(self, layer: str, y: float | None, start: float, end: float) -> None:
        """A horizontal line, or none."""
        self.draw(layer, x=[] if y is None else [start, end], y=[] if y is None else [y, y])

    def reset_zoom(self) -> None:
        self.figure.tags = [self.figure.tags[0] + 1 if self.figure.tags else 0]

    def _parts(self) -> list[pn.viewable.Viewable]:
        plot = pn.pane.Bokeh(
            self.figure, sizing_mode="stretch_both", margin=(0, 10, 4, 4), styles=theme.SHRINKABLE
        )
        return [self.heading, plot]

    def __panel__(self) -> pn.Column:
        # Stacked charts get plot areas of one height, with or without an axis beneath.
        axis = _AXIS_HEIGHT if any(axis.visible for axis in self.figure.below) else 0
        styles = {"min-width": "0", "flex": f"1 1 {axis}px"}
        return pn.Column(
            *self._parts(), sizing_mode="stretch_both", min_height=90 + axis, styles=styles
        )


class AxesChart(Chart):
    """A chart whose value axis is set by the server."""

    def __init__(self, store: Store, layers: dict[str, hv.Element], **options: Any) -> None:
        super().__init__(store, layers, show_grid=True, **options)
        # Fixed borders line the plots up, and spare the browser a layout when tick labels change.
        self.figure.update(
            y_range=Range1d(start=0, end=1, syncable=False),
            min_border_right=24,
            min_border_top=6,
            min_border_bottom=6,
        )
        self.figure.xgrid.visible = False
        for axis, ticks in ((self.figure.xaxis[0], 5), (self.figure.yaxis[0], 3)):
            axis.formatter = NumeralTickFormatter(format="0,0")
            axis.ticker.update(min_interval=1, desired_num_ticks=ticks, num_minor_ticks=0)
        self._whole = True
        store.param.watch(self._make_room_for_labels, "network")
        self._make_room_for_labels()

    def _make_room_for_labels(self, *_: Any) -> None:
        network = self.store.network
        widest = max(1000, network.graph.n_nodes**2 // 2) if network else 100_000
        self.figure.min_border_left = 42 + 7 * len(f"{widest:,}")

    def allow_fractions(self) -> None:
        """Let the value axis show numbers of any size."""
        self._whole = False
        self.figure.left[0].formatter = BasicTickFormatter()
        self.figure.left[0].ticker.min_interval = 0

    def frame_nothing(self) -> float:
        """Give an empty plot of objectives a likely scale."""
        return self.frame(0, self.store.partition.pairs if self.store.partition else 1)

    def frame(self, low: float, high: float) -> float:
        """Show the values from `low` to `high`, and return where the axis starts.

        The axis stays still while they fit it and fill a fair part of it.
        """
        axis = self.figure.y_range
        span = max(high - low, 2) if self._whole else high - low or abs(high) / 50 or 1
        inset = 0.04 * (axis.end - axis.start)
        fits = axis.start + inset <= low and high <= axis.end - inset
        if not fits or span < 0.45 * (axis.end - axis.start):
            middle = float(low + high) / 2
            axis.update(start=middle - 0.63 * span, end=middle + 0.63 * span)
        return axis.start
