"""Styled text. Whatever comes from a user must pass through `html.escape` on its way here."""

from __future__ import annotations

from html import escape
from typing import Any

import panel as pn

from explorer import theme

HEAT_SCALE = "".join(f'<span style="color:{shade}">█</span>' for shade in theme.HEAT[1::2])


class _Text(pn.pane.HTML):
    """Sends only its text. Panel would work out every property anew, a third of a tick's work.

    Its stylesheets must therefore be set before it is drawn.
    """

    priority = False  # never Panel's own choice for an object

    def _update(self, ref: str, model: Any) -> None:
        model.text = escape(self.object or "")


def text_pane(content: str = "", **options: Any) -> pn.pane.HTML:
    options = {"sizing_mode": "stretch_width", "margin": (0, 10)} | options
    return _Text(
        content,
        stylesheets=[theme.STYLESHEET],
        styles={} if "min_width" in options else theme.SHRINKABLE,
        disable_math=True,
        **options,
    )


def key(symbol: str, colour: str, meaning: str) -> str:
    """One entry of a legend."""
    return f'<span class="key"><i style="color:{colour}">{symbol}</i>{meaning}</span>'


def heading(title: str, *keys: str) -> str:
    return f'<div class="heading"><b>{title}</b>{"".join(keys)}</div>'


def numeral(value: float) -> str:
    """A whole number in full, and a fraction to six figures."""
    return f"{value:,.0f}" if value % 1 == 0 or abs(value) >= 1e5 else f"{float(value):,.6g}"


def counted(number: float, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
