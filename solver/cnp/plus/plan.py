"""What passes between the thread that plans `vpms-plus` and the threads that work."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from solver.cnp.solution import Solution


@dataclass(frozen=True, eq=False)
class Member(Solution):
    """A solution with the price of a pair at which it was annealed."""

    price: float | None


class Opening(IntEnum):
    FRESH = 0
    BACKBONE = 1
    GRAFT = 2


class Plan(NamedTuple):
    """A draft. `goal` and `price` come from the best member so far, if there is one."""

    number: int
    opening: Opening
    parents: tuple[Member, ...]
    effort: int
    goal: int | None
    price: float | None
