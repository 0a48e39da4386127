"""What the views may say of a run, which depends on its problem and its preset."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import solver


class Terms(NamedTuple):
    """The labels of a problem's numbers. Without a `unit` they may be negative or fractional."""

    unit: str
    objective: str
    distance: str


PAIRS = Terms("pair", "pairs", "nodes apart")
DELETIONS = Terms("deletion", "deletions", "nodes apart")
GENERAL = Terms("", "objective", "distance")


def defaults_of(algorithm: str) -> Mapping[str, Any]:
    """A usual rule and exact, whose results the page can show, have no parameters."""
    return solver.ALGORITHMS[algorithm].defaults if algorithm in solver.ALGORITHMS else {}


def is_parallel(algorithm: str) -> bool:
    return algorithm in solver.ALGORITHMS and solver.ALGORITHMS[algorithm].parallel


def keeps_one(algorithm: str) -> bool:
    """Whether a preset has a single solution, and so no crossover."""
    return "ps_max" not in defaults_of(algorithm)
