"""A stand-in for a store, for views that are not always on show."""

from __future__ import annotations

from typing import Any

import param

from explorer.store import Store

_NAMES = [name for name in Store.param if name != "name"]
_Params: Any = param.parameterized_class("Params", {name: param.Parameter() for name in _NAMES})


class Mirror(_Params):
    """Has a store's params, and follows them only while it is awake.

    Views built on it cost nothing while it sleeps, and catch up in one update when it wakes.
    Setting one of its params does not reach the store.
    """

    def __init__(self, store: Store) -> None:
        super().__init__(**{name: getattr(store, name) for name in _NAMES})
        self._store = store
        self._watcher: Any = None

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._store, name)

    def wake(self) -> None:
        if not self._watcher:
            self._watcher = self._store.param.watch(self._copy, _NAMES)
            self._copy()

    def sleep(self) -> None:
        if self._watcher:
            self._store.param.unwatch(self._watcher)
            self._watcher = None

    def _copy(self, *_: Any) -> None:
        values = {name: getattr(self._store, name) for name in _NAMES}
        self.param.update({n: new for n, new in values.items() if new is not getattr(self, n)})
