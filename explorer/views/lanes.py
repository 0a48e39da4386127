"""Each member's life as a bar in a lane: where it came from, how good it is, how it left."""

from __future__ import annotations

import holoviews as hv
import numpy as np
from bokeh.models import CustomJSHover, DataRange1d, HoverTool, Scatter
from bokeh.transform import linear_cmap

from explorer import theme
from explorer.lanes import DROPPED, ORIGINS, Lanes
from explorer.store import Store
from explorer.views.inside import Margin, add_layer, missing, title
from explorer.views.text import heading, key
from explorer.views.timeline import Timeline

MAX_BARS = 400
_MARKS = {
    "offspring": {"marker": "dash", "angle": np.pi / 2, "size": 9, "line_color": theme.LIMIT},
    "start": {"marker": "circle", "size": 8, "fill_color": theme.POPULATION},
    "expansion": {"marker": "triangle", "size": 11, "fill_color": theme.EXPANSION},
    "rebuild": {"marker": "inverted_triangle", "size": 11, "fill_color": theme.REBUILD},
    "dropped": {"marker": "x", "size": 8, "line_color": theme.REBUILD, "line_width": 2},
    "survivor": {"marker": "star", "size": 17, "fill_color": theme.BEST},
}
_HEADING = heading(
    "Members",
    key("▬", theme.POPULATION, "thicker is better"),
    key("▬", theme.BEST, "best"),
    key("❙", theme.LIMIT, "replaced by a child"),
    key("▲", theme.EXPANSION, "expansion"),
    "".join(
        (
            key("✕", theme.REBUILD, "rebuild drops, "),
            key("★", theme.BEST, "keeps, "),
            key("▼", theme.REBUILD, "adds"),
        )
    ).join(('<span class="key">', "</span>")),
)
_TIP = "<b>@objective{0,0} pairs</b><br>@origin{custom}, generation @left{0,0}"
_ORIGIN = (
    'return ["a first member", "a child", "added by an expansion", "added by a rebuild"][value]'
)
_COLUMNS = ("left", "right", "bottom", "top", "objective", "origin", "strength", "best")


class LanesView(Timeline):
    def __init__(self, store: Store, axis: DataRange1d | None = None) -> None:
        self._margin: Margin | None = None
        self._drawn: tuple[Lanes, int, float] | None = None
        bars = hv.Rectangles([]).opts(backend="bokeh", line_color=None)
        super().__init__(store, axis, {"lives": bars}, ylabel="member")
        lives = self.layers["lives"]
        lives.data_source.data = {column: [] for column in _COLUMNS}
        colour = linear_cmap("best", [theme.POPULATION, theme.BEST], 0, 1)
        lives.glyph.update(fill_color=colour, fill_alpha="strength")
        for name, style in _MARKS.items():
            add_layer(self, name, Scatter(**{"line_color": "white", "line_width": 0.75} | style))
        self.layers["offspring"].glyph.line_width = 1.5
        origin = {"@origin": CustomJSHover(code=_ORIGIN)}
        self.figure.add_tools(HoverTool(renderers=[lives], tooltips=_TIP, formatters=origin))
        self.figure.ygrid.visible = False
        self._margin = Margin(self)
        self.plot()

    def plot(self) -> None:
        if self._margin is None:
            return
        lanes = self.store.history.lanes
        if not len(lanes.living):
            hint = missing(self.store, "each member's life as a bar", "press Start")
            title(self, _HEADING, hint)
        # The living run on past the axis, so that their bars change only when the members do.
        far = 2.0 ** (self.end.bit_length() + 1)
        state = (lanes, self.start // 100 * 100, far)
        if state == self._drawn:
            return
        self._drawn, start = state, state[1]

        lives = lanes.lives
        lives = lives[lives["died"] >= start]
        partial = len(lives) > MAX_BARS or lanes.whole_from > start
        if len(lives) > MAX_BARS:
            lives = lives[np.sort(np.argsort(lives["born"] - lives["died"])[:MAX_BARS])]
        if len(lives):
            note = '<span class="key muted">short lives left out</span></div>'
            title(self, _HEADING.removesuffix("</div>") + note if partial else _HEADING)
        self._draw_lives(lives, far)
        cuts = lanes.changes[lanes.changes["survivor"] >= 0]
        cuts = cuts[cuts["generation"] >= start][-MAX_BARS:]
        self.draw("survivor", x=cuts["generation"], y=cuts["survivor"] + 1)
        self._margin.write(lanes.living["lane"] + 1, lanes.living["objective"])
        self.figure.y_range.update(
            start=0.3, end=max(4, int(lives["lane"].max(initial=0)) + 1) + 0.7
        )

    def _draw_lives(self, lives: np.ndarray, far: float) -> None:
        y = lives["lane"] + 1.0
        # By rank, since a newcomer can be so much worse that all the others would look alike.
        values, rank = np.unique(lives["objective"], return_inverse=True)
        quality = 1 - rank / max(1, len(values) - 1)
        half = 0.1 + 0.3 * quality
        self.draw(
            "lives",
            left=lives["born"],
            right=np.minimum(lives["died"], far),
            bottom=y - half,
            top=y + half,
            objective=lives["objective"],
            origin=lives["origin"],
            strength=0.5 + 0.5 * quality,
            best=rank == 0,
        )
        for number, origin in enumerate(ORIGINS):
            chosen = lives["origin"] == number
            self.draw(origin, x=lives["born"][chosen], y=y[chosen])
        dropped = lives["fate"] == DROPPED
        self.draw("dropped", x=lives["died"][dropped], y=y[dropped])
