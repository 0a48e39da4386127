"""What the app needs of a tab."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import param


class Section(param.Parameterized):
    """One tab. A subclass sets `main`, and `sidebar` and `stores` if it has any.

    Assign `stores` a new list whenever they change, so that `busy` follows them.
    """

    main: Any = None
    sidebar: Sequence[Any] = ()
    # The app sets this: `explore(network, **settings)` opens the Explore tab with those.
    explore: Callable[..., None]

    stores: Any = param.List(default=[])
    busy: Any = param.Boolean(default=False, doc="Whether the app should call `refresh`.")
    query: Any = param.Dict(default={}, doc="What the URL holds for this tab, all strings.")

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)
        self._busy_watchers: list[Any] = []
        self.param.watch(self._follow_stores, "stores")
        self._follow_stores()

    def _follow_stores(self, *_: Any) -> None:
        for watcher in self._busy_watchers:
            watcher.inst.param.unwatch(watcher)
        self._busy_watchers = [store.param.watch(self._take_busy, "busy") for store in self.stores]
        self._take_busy()

    def _take_busy(self, *_: Any) -> None:
        self.busy = any(store.busy for store in self.stores)

    def open(self, query: Mapping[str, str]) -> list[str]:
        """Apply a URL's values, and return a plain sentence for each that was no good."""
        return []

    def enter(self) -> None:
        """The tab is about to be shown, for the first time or again."""

    def refresh(self) -> None:
        """One tick."""
        for store in self.stores:
            store.refresh()

    def stop(self) -> None:
        """Ask every run to end."""
        for store in self.stores:
            store.stop()

    def close(self) -> None:
        """End every run without telling the views, which may be gone."""
        for store in self.stores:
            store.close()
