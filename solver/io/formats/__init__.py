"""The formats that are made for graphs. Each has `NAME`, `DESCRIPTION`, `SUFFIXES`, `matches`
(by content) and `read`."""

from __future__ import annotations

from types import ModuleType

from solver.io.formats import (
    dimacs,
    gexf,
    gml,
    graphml,
    matrix_market,
    metis,
    node_link,
    pajek,
    sif,
)

# In the order in which they are tried: the last two have no mark of their own.
MODULES: tuple[ModuleType, ...] = (
    graphml,
    gexf,
    node_link,
    matrix_market,
    pajek,
    gml,
    dimacs,
    metis,
    sif,
)
