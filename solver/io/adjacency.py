"""The format of the benchmark instances: the node count, then `u: v w ...` for every node."""

from __future__ import annotations

import re
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from solver.io.parsed import Parsed
from solver.io.source import Source
from solver.io.text import excerpt

NAME = "adjacency-list"
DESCRIPTION = "the benchmark instances' format: the node count, then 'u: v w' for each node"
SUFFIXES = ()

_COUNT = re.compile(r"\s*([0-9]{1,18})[\s,;]*")
_ROW = re.compile(r"\s*([0-9]{1,18})\s*:([0-9\s,;]*)(?:#.*)?")
_ID = re.compile(r"[0-9]{1,18}")


def matches(source: Source) -> bool:
    return any(_ROW.fullmatch(line.content) for line in source.head[:2])


def read(source: Source) -> Parsed:
    first, *lines = source.lines
    if not (count := _COUNT.fullmatch(first.content)):
        problem = f"is {excerpt(first.content)}, but an adjacency list starts with its node count"
        raise source.error(f"{problem}; put the count alone on the first line", first.number)
    n = int(count[1])

    if not lines:
        raise source.error("ends after the node count, so it looks cut off; copy it again")

    neighbours: dict[int, list[int]] = {}
    for number, content in lines:
        if not (row := _ROW.fullmatch(content)):
            problem = f"is {excerpt(content)}, so the file is damaged or cut off"
            raise source.error(f"{problem}; each line must be like '0: 4 7'", number)
        if int(row[1]) in neighbours:
            raise source.error(f"lists node {row[1]} again; give each node one line", number)
        neighbours[int(row[1])] = list(map(int, _ID.findall(row[2])))
    if len(neighbours) < n:
        problem = f"ends the file after {len(neighbours):,} of {n:,} nodes, so it looks cut off"
        raise source.error(f"{problem}; copy it again or correct the count", lines[-1].number)

    base = 0 if 0 in neighbours else 1
    for line, (node, others) in zip(lines, neighbours.items(), strict=True):
        for end in max([node, *others]), min([node, *others]):
            if not base <= end < base + n:
                problem = f"names node {end}, outside {base} to {base + n - 1}"
                raise source.error(f"{problem}; correct it or the node count", line.number)

    nodes = np.array(list(neighbours)) - base
    sources = np.repeat(nodes, [len(others) for others in neighbours.values()])
    targets = np.fromiter(chain.from_iterable(neighbours.values()), np.int64) - base
    if source.ends_mid_line and _only_last_row_disagrees(n, sources, targets, nodes[-1]):
        problem = "disagrees with the lines above, so the file looks cut off; copy it again"
        raise source.error(problem, lines[-1].number)
    return Parsed(n, sources, targets, range(1, n + 1) if base else None, both_ways=True)


def _only_last_row_disagrees(
    n: int, sources: NDArray[np.int64], targets: NDArray[np.int64], last: int
) -> bool:
    """Whether edges are listed from both ends, except for some at the last node."""
    mirrored = np.isin(sources * n + targets, targets * n + sources)
    at_last = (sources == last) | (targets == last)
    return bool(mirrored.any() and not mirrored.all() and (mirrored | at_last).all())
