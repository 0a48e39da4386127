"""The last error or notice, while there is one."""

from __future__ import annotations

from html import escape
from typing import Any

import panel as pn

from explorer import theme
from explorer.store import Store
from explorer.views.text import text_pane

_CALM = f"border-color:{theme.LIMIT};background:{theme.LIMIT}22"


class ErrorView(pn.viewable.Viewer):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        # The plots beneath are laid out before the text is drawn, so its line is reserved.
        self.pane = text_pane(margin=(0, 10, 8, 10), min_height=35)
        store.param.watch(self._update, ["error", "notice"])
        self._update()

    def _update(self, *_: Any) -> None:
        message = escape(self.store.error or self.store.notice)
        kind = 'role="alert"' if self.store.error else f'role="status" style="{_CALM}"'
        self.pane.param.update(
            object=f'<div class="error" {kind}>{message}</div>' if message else "",
            visible=bool(message),
        )

    def __panel__(self) -> pn.pane.HTML:
        return self.pane
