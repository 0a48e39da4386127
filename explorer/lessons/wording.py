"""Fills a lesson's template with facts."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from string import Formatter
from typing import Any

from explorer.views.text import counted


class _Wording(Formatter):
    def format_field(self, value: Any, noun: str) -> str:
        if isinstance(value, str):
            return escape(value, quote=False)
        number = round(value, 1) if value % 1 else int(value)
        return counted(number, noun) if noun else f"<b>{number:,}</b>"


def worded(template: str, facts: Mapping[str, Any]) -> str:
    """HTML, in which names are escaped and numbers have separators."""
    return _Wording().vformat(template, (), facts)
