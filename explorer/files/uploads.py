"""The latest uploaded file, from its bytes to its place on the page."""

from __future__ import annotations

import threading
from dataclasses import replace
from io import BytesIO
from typing import Any

import param

import solver
from explorer import constraints
from explorer.files.opening import Opened, open_upload
from explorer.files.shelf import Shelf
from explorer.networks import Network, plain_name
from explorer.store import Store

_readers = threading.Semaphore(2)  # for all pages, since reading takes many times a file's size


class Uploads(param.Parameterized):
    """A file that is refused changes nothing, and one that is read never ends a run unasked."""

    file_name: Any = param.String(default="")
    count: Any = param.Integer(default=0, doc="How many files have been taken.")
    status: Any = param.Selector(objects=["none", "reading", "refused", "waiting", "shown"])

    def __init__(self, store: Store, shelf: Shelf) -> None:
        super().__init__()
        self.store, self._shelf = store, shelf
        self.data = b""  # kept for as long as it may be read again
        self.network: Network | None = None
        self._waiting: Opened | None = None

    def take(self, name: str, data: bytes) -> None:
        self.data, self.network, self.file_name = data, None, plain_name(name)
        self.count += 1
        self.read()

    def read(self, **options: Any) -> None:
        """Read the same bytes with these of the reader's options."""
        name, data = self.file_name, self.data
        self._waiting = None

        def work() -> Opened:
            with _readers:
                return open_upload(name, data, **options)

        self.store.in_background("upload", work, self._arrived, self._refused)
        self.status = "reading"

    def _refused(self) -> None:
        self.status = "refused"

    def _arrived(self, opened: Opened) -> None:
        self.network = self._shelf.add(opened.network, instead_of=self.network)
        self._waiting = replace(opened, network=self.network)
        if self.store.active:
            self.store.notice = (
                f"{self.file_name} is read, and the run goes on; "
                "press End the run and open it when you are ready."
            )
            self.status = "waiting"
        else:
            self.show()

    def show(self) -> None:
        """Put what was read on the page, in place of any run."""
        opened, self._waiting = self._waiting, None
        if opened:
            present(self.store, opened)
            self.status = "shown"

    @property
    def is_run(self) -> bool:
        return solver.is_run_file(BytesIO(self.data))


def present(store: Store, opened: Opened) -> None:
    if opened.result:
        store.load(opened.result, opened.network, opened.timeline)
        store.notice = f"{opened.remark} {constraints.on_opening(store)}".strip()
    else:
        store.show(opened.network)
