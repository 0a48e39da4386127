"""What the views may say of a run, which depends on its problem and its preset."""

from __future__ import annotations

from typing import NamedTuple

import solver


class Terms(NamedTuple):
    """The labels of a problem's numbers. Without a `unit` they may be negative or fractional."""

    unit: str
    objective: str
    distance: str


PAIRS = Terms("pair", "pairs", "nodes apart")
GENERAL = Terms("", "objective", "distance")


def keeps_one(algorithm: str) -> bool:
    """Whether a preset has a single solution, and so no crossover."""
    return "ps_max" not in solver.ALGORITHMS[algorithm].defaults
