"""What is known about a named network before it is loaded."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from solver.graph import Graph


@dataclass(frozen=True)
class Dataset:
    """A named network and its usual budget `k`.

    The published figures are for that `k`, and only benchmark instances have them: `best_known`
    is the lowest objective published up to 2023, and `paper_average` is the VPMS paper's mean
    over 30 runs of an hour.
    """

    name: str
    group: Literal["real", "generated", "benchmark"]
    description: str
    credit: str
    k: int
    best_known: int | None = None
    proven_optimal: bool = False
    paper_average: float | None = None


class Entry(NamedTuple):
    dataset: Dataset
    load: Callable[[], Graph]
