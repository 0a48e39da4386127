"""The area under each method's curves, as a table."""

from __future__ import annotations

import pandas as pd
import panel as pn

import solver
from explorer.views.analysis.looks import looks
from explorer.views.study.base import legend_entry
from explorer.views.text import text_pane

_HEAD = "".join(f'<th scope="col">{name}</th>' for name in ("method", "pairs", "largest"))
_HEIGHT = 232  # for a search and every rule, since a plot beside it is laid out before the text


class AreasView(pn.viewable.Viewer):
    def __init__(self) -> None:
        super().__init__()
        self.pane = text_pane(min_height=_HEIGHT)
        self.update(None)

    def update(self, curves: pd.DataFrame | None) -> None:
        rows, note = "", "The areas come with the curves."
        if curves is not None and len(curves) and curves["k"].max() > 0:
            methods = looks(curves["method"])
            for method, *areas in solver.analysis.areas(curves).itertuples(index=False):
                look = methods[method]
                rows += (
                    f'<tr style="font-weight:{700 if look.searched else 400}">'
                    f'<th scope="row" style="font-weight:inherit">'
                    f"{legend_entry(look.symbol, look.colour, str(method))}</th>"
                    f"{''.join(f'<td>{area:.3f}</td>' for area in areas)}</tr>"
                )
            note = f"Up to k = {curves['k'].max():,}. Doing nothing gives 1."
        self.pane.object = (
            '<div class="runs"><table style="width:100%"><caption>Area under the curve</caption>'
            f'<tr>{_HEAD}</tr>{rows}</table></div><div class="note muted">{note}</div>'
        )

    def __panel__(self) -> pn.pane.HTML:
        return self.pane
