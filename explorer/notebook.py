"""Makes a notebook ready for the page.

Offline, each Material widget carries the library's whole script, some 1.4 MB. The widgets of one
tab would make a message so large that Jupyter drops the connection. A browser compiles the script
once and then finds it by its hash, so widgets that join a page after it is drawn go without.
"""

from __future__ import annotations

from typing import Any
from weakref import WeakKeyDictionary

import panel as pn
from panel.models.esm import ReactiveESM

TAG = "vpms-explorer"  # marks the page, so that the notebook's other outputs are left alone

_first_drawn: WeakKeyDictionary[Any, tuple[set[str], set[str]]] = WeakKeyDictionary()


def prepare() -> None:
    pn.extension(inline=True)
    hooks = pn.viewable.Viewable._preprocessing_hooks
    if omit_known_scripts not in hooks:
        hooks.append(omit_known_scripts)


def omit_known_scripts(_: object, root: Any) -> None:
    """Panel calls this when `root` is drawn, and whenever it has gained children."""
    models = [m for m in root.select({"type": ReactiveESM}) if m.bundle not in (None, "url")]
    if root in _first_drawn:
        ids, bundles = _first_drawn[root]
        for model in models:
            if model.id not in ids and model.bundle in bundles:
                model.esm = ""
    elif any(TAG in model.tags for model in models):
        _first_drawn[root] = {m.id for m in models}, {m.bundle for m in models}
