"""What a mouse or a finger can do on the network."""

from __future__ import annotations

from collections.abc import Callable

from bokeh.models import (
    CustomJS,
    CustomJSHover,
    DataRange1d,
    HoverTool,
    PanTool,
    ResetTool,
    SaveTool,
    WheelZoomTool,
)

from explorer.views.chart import Chart

_FATE = """
if (value < 0) return ""
return value ? `, in a component of ${value.toLocaleString("en")}` : ", deleted"
"""

_NODE_TIP = "<b>@name</b><br>degree @degree{0,0}"
# The nearest node within a finger's width. The count makes a second click on it a change too.
_CLICK = """
const {x, y} = nodes.data, plot = cb_obj.origin
const reach = 18 * (plot.x_range.end - plot.x_range.start) / plot.inner_width
let nearest = -1, least = reach
for (let i = 0; i < x.length; i++) {
    const distance = Math.hypot(x[i] - cb_obj.x, y[i] - cb_obj.y)
    if (distance < least) [nearest, least] = [i, distance]
}
if (nearest >= 0) nodes.tags = [nearest, (nodes.tags[1] ?? 0) + 1]
"""


def add_tools(chart: Chart) -> None:
    """Zoom, pan and hover, for a chart with a layer of `nodes`."""
    nodes = chart.layers["nodes"]
    hover = HoverTool(
        renderers=[nodes],
        tooltips=_NODE_TIP + "@component{custom}",
        formatters={"@component": CustomJSHover(code=_FATE)},
        limit=3,
        visible=False,
    )
    zoom = WheelZoomTool(zoom_on_axis=False, visible=False)
    chart.figure.add_tools(PanTool(visible=False), zoom, hover, ResetTool(), SaveTool())
    chart.figure.toolbar.update(active_scroll=zoom, autohide=True)
    chart.figure.js_on_event("doubletap", CustomJS(code="cb_obj.origin.reset.emit()"))
    chart.figure.update(
        x_range=DataRange1d(renderers=[nodes], range_padding=0.05, syncable=False),
        y_range=DataRange1d(renderers=[nodes], range_padding=0.09, syncable=False),
        match_aspect=True,
        toolbar_location="right",
        toolbar_inner=True,
        min_border=2,
    )


def report_clicks(chart: Chart, on_click: Callable[[int], object]) -> None:
    nodes = chart.layers["nodes"].data_source
    chart.figure.js_on_event("tap", CustomJS(args={"nodes": nodes}, code=_CLICK))
    nodes.on_change("tags", lambda attr, old, new: on_click(int(new[0])))
