"""The files that a finished run can be taken away as."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from io import BytesIO
from typing import Any

import solver
from explorer.files import extras
from explorer.store import Store

# The end of each file's name, and what writes it.
KINDS: dict[str, tuple[str, Callable[[solver.Result, Any], object]]] = {
    "Critical nodes (CSV)": ("-nodes.csv", solver.export.nodes_csv),
    "Network (GraphML)": (".graphml", solver.export.graphml),
    "History (CSV)": ("-history.csv", solver.export.history_csv),
    "Report (HTML)": ("-report.html", solver.export.report),
    "Save run": (".vpms.json", solver.Result.save),
}


def download(store: Store, kind: str, deliver: Callable[[str, bytes], object]) -> None:
    """Write the file in the background, then call `deliver` with its name and content."""
    result, name, history = store.result, store.network.name, store.timeline.present()
    if result is None:
        cure = "press Stop, or let the run finish" if store.active else "press Start"
        store.notice = f"There is no finished run to download yet; {cure}."
        return
    ending, write = KINDS[kind]

    def content() -> bytes:
        file = BytesIO()
        kept = result.extras | extras.pack(name, history)
        write(replace(result, extras=kept), file)
        return file.getvalue()

    file_name = f"{file_stem(name)}-k{result.k}{ending}"
    store.in_background(kind, content, lambda data: deliver(file_name, data))


def file_stem(name: str) -> str:
    """Letters, digits and hyphens, which every system takes and none gives a meaning."""
    bare = re.sub(r"(\.[A-Za-z]\w{0,7}){1,2}$", "", name)
    return re.sub(r"\W+", "-", bare)[:50].strip("-") or "network"
