"""What `solve` returns."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

from solver.memetic.history import Record


@dataclass(frozen=True)
class Result:
    """The best solution of a run, recounted without the kernels, and how it was reached."""

    objective: int
    removed: tuple[Hashable, ...] = field(repr=False)
    k: int
    algorithm: str
    seed: int
    threads: int
    parameters: dict[str, Any] = field(repr=False)
    generations: int
    seconds: float
    seconds_to_best: float
    stop_reason: str
    history: tuple[Record, ...] = field(repr=False)
