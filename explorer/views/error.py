"""The last error, while there is one."""

from __future__ import annotations

from html import escape
from typing import Any

import panel as pn

from explorer.store import Store
from explorer.views.text import text_pane


class ErrorView(pn.viewable.Viewer):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self.pane = text_pane(margin=(0, 10, 8, 10))
        store.param.watch(self._update, "error")
        self._update()

    def _update(self, *_: Any) -> None:
        message = escape(self.store.error)
        self.pane.param.update(
            object=f'<div class="error" role="alert">{message}</div>' if message else "",
            visible=bool(message),
        )

    def __panel__(self) -> pn.pane.HTML:
        return self.pane
