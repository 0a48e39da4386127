"""From a table's rows, and the lines below them, to numbered edge ends."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.io.bulk import Bulk
from solver.io.table import Row, Table
from solver.io.text import excerpt, option


class Ends(NamedTuple):
    """Edge `i` joins the labels that `codes[i]` point at. Labels are in the order of the file."""

    labels: list[str]
    codes: NDArray[np.int32]


def collect(table: Table, rows: list[Row], columns: tuple[int, int], bulk: Bulk | None) -> Ends:
    ends = [label for row in rows for label in _pair(table, row, columns)]
    labels = bulk.labels if bulk else []
    wanted = dict.fromkeys(ends)
    index = {label: i for i, label in enumerate(labels) if label in wanted}
    for label in wanted:
        if label not in index:
            index[label] = len(labels)
            labels.append(label)
    codes = np.fromiter(map(index.__getitem__, ends), np.int32, len(ends)).reshape(-1, 2)
    if not bulk:
        return Ends(labels, codes)
    places = np.searchsorted(bulk.numbers, [row.number for row in rows])
    codes = np.insert(bulk.codes, places, codes, axis=0)
    known = np.array(labels, object)
    labels.clear()  # millions of strings must not outlive their use
    firsts = np.full(len(known), codes.size, np.int32)
    np.minimum.at(firsts, codes.ravel(), np.arange(codes.size, dtype=np.int32))
    order = np.argsort(firsts, kind="stable")
    ranks = np.empty(len(known), np.int32)
    ranks[order] = np.arange(len(known))
    return Ends(known[order[firsts[order] < codes.size]].tolist(), ranks[codes])


def _pair(table: Table, row: Row, columns: tuple[int, int]) -> tuple[str, str]:
    source, target = columns
    if len(row.fields) > max(columns) and row.fields[source] and row.fields[target]:
        return row.fields[source], row.fields[target]
    cure = "complete it or start it with #"
    if all(len(other.fields) < 2 for other in table.rows):
        cure = f"write one edge a line, such as 'a b', or give {option('separator', ':')}"
    elif row.number == table.lines[-1].number:
        cure += ", or copy the file again if it is cut off"
    found = excerpt(" ".join(row.fields))
    raise table.source.error(f"has {found} where an edge needs two nodes; {cure}", row.number)
