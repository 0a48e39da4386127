"""Open a file, and Download."""

from __future__ import annotations

from typing import Any

import panel as pn

from explorer import capacity
from explorer.files.downloads import KINDS, download
from explorer.files.shelf import Shelf
from explorer.files.uploads import Uploads
from explorer.store import Store
from explorer.views.browser import Saver
from explorer.views.reading import ReadingView
from explorer.views.text import text_pane
from explorer.views.transport import download_menu
from explorer.views.upload import UploadButton


class FilesView(pn.viewable.Viewer):
    def __init__(self, store: Store, shelf: Shelf) -> None:
        super().__init__()
        self.store, self.uploads = store, Uploads(store, shelf)
        megabytes = capacity.upload_megabytes()
        self.upload = UploadButton(megabytes, self._take, self._refuse)
        self.menu = download_menu(KINDS, self._download, margin=0)
        self.saver = Saver(width=0, height=0, margin=0)
        self.reading: ReadingView | None = None  # built for the first file
        limit = f"A network or a saved run, up to {megabytes:,} MB"
        self._column = pn.Column(
            pn.Row(self.upload, self.menu, self.saver, sizing_mode="stretch_width", margin=(0, 10)),
            text_pane(f'<div class="note muted">{limit}</div>', margin=(2, 10, 4, 10)),
            sizing_mode="stretch_width",
        )

    def _take(self, name: str, data: bytes) -> None:
        self.uploads.take(name, data)
        if self.reading is None:
            self.reading = ReadingView(self.uploads)
            self._column.append(self.reading)

    def _refuse(self, sentence: str) -> None:
        self.store.error = sentence

    def _download(self, item: Any) -> None:
        self.store.param.update(error="", notice="")
        download(self.store, item["label"], self.saver.give)

    def __panel__(self) -> pn.Column:
        return self._column
