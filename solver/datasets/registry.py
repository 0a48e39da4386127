"""Find a network by its name."""

from __future__ import annotations

import difflib
import os
import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

from solver.datasets import generated, instances, real
from solver.datasets.dataset import Dataset, Entry
from solver.errors import InputError
from solver.graph import Graph
from solver.io import read_graph

DEFAULT = "europe"


def catalog() -> dict[str, Dataset]:
    """Every named network: the real ones, the generated ones, then the benchmark instances."""
    return {entry.dataset.name: entry.dataset for entry in _entries().values()}


def load(name: str) -> Graph:
    """The network called `name`. Case, accents, spaces and hyphens do not matter."""
    return _find(str(name), "dataset").load()


def open_graph(
    path_or_name: str | os.PathLike[str], **options: Any
) -> tuple[Graph, Dataset | None]:
    """Read the file if there is one, else load the dataset of that name and describe it.

    `options` are those of `read_graph`, and apply to a file only.
    """
    given = os.fspath(path_or_name)
    path = os.path.expanduser(given)  # noqa: PTH111 - unlike Path's methods, these never raise
    exists, folder = os.path.exists(path), os.path.isdir(path)  # noqa: PTH110, PTH112
    if exists and not (folder and _key(given) in _entries()):
        return read_graph(given, **options), None
    entry = _find(given, "file or dataset")
    return entry.load(), entry.dataset


@cache
def _entries() -> dict[str, Entry]:
    entries = (*real.entries(), *generated.entries(), *instances.entries())
    return {_key(entry.dataset.name): entry for entry in entries}


def _key(name: str) -> str:
    return re.sub(r"[-_ \u0300-\u036f]", "", unicodedata.normalize("NFD", name.casefold()))


def _find(name: str, sought: str) -> Entry:
    entries = _entries()
    if _key(name) in entries:
        return entries[_key(name)]
    stem = _key(Path(name).stem)
    near = [key for key in entries if len(stem) >= 3 and key.startswith(stem)]
    near = near or difflib.get_close_matches(stem, entries, cutoff=0.7)
    cure = "check the spelling, or list the names with `vpms datasets`"
    if near:
        names = " or ".join(entries[key].dataset.name for key in near[:3])
        cure = f"try {names}, or list the names with `vpms datasets`"
    raise InputError(f"There is no {sought} {name!r}; {cure}.")
