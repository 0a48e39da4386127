"""The detailed events of the Critical Node Problem's operators. Nodes are given by index."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from solver.cnp.solution import Solution
from solver.memetic.events import Event

Nodes = NDArray[np.uint32]


@dataclass(frozen=True, slots=True, eq=False)
class Crossover(Event):
    """A child `inherited` these nodes and was `repaired` to the budget. Local search comes next.

    `kind` is 'backbone' for the paper's crossover, else 'annealed' or 'graft'.
    """

    kind: str
    first: Solution
    second: Solution
    inherited: Nodes = field(repr=False)
    repaired: Nodes = field(repr=False)
    objective: int

    @property
    def shared(self) -> Nodes:
        """The backbone: what both parents delete."""
        return np.intersect1d(self.first.indices, self.second.indices)

    @property
    def from_first(self) -> Nodes:
        return np.setdiff1d(self.inherited, self.second.indices)

    @property
    def from_second(self) -> Nodes:
        return np.setdiff1d(self.inherited, self.first.indices)

    @property
    def added(self) -> Nodes:
        return np.setdiff1d(self.repaired, self.inherited)

    @property
    def put_back(self) -> Nodes:
        return np.setdiff1d(self.inherited, self.repaired)


@dataclass(frozen=True, slots=True)
class Iteration(Event):
    """One swap was tried: from `previous` to `candidate`, judged against `threshold` by `rule`.

    `values`, `f_max`, `current`, `best` and `solution` are the search's state afterwards, and
    `slot` is the entry of the fitness array whose turn it was.
    """

    iteration: int
    acceptance: str
    deleted: int
    put_back: int
    previous: int
    candidate: int
    threshold: int
    accepted: bool
    rule: str
    slot: int
    values: tuple[int, ...]
    f_max: int
    current: int
    best: int
    idle_iterations: int
    solution: Solution = field(repr=False)
