"""What `solve` returns."""

from collections.abc import Hashable, Sequence
from dataclasses import InitVar, dataclass, field
from typing import TYPE_CHECKING, Any

from solver.graph import Graph
from solver.memetic.events import NewBest
from solver.memetic.history import Records
from solver.summary import summary_html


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
    history: Records = field(repr=False)
    # Not fields, so that `dataclasses.asdict` gives plain data and equality is that of the data.
    if TYPE_CHECKING:
        graph: Graph = field(kw_only=True)
        improvements: Sequence[NewBest] = ()
    else:
        graph: InitVar[Graph] = None
        improvements: InitVar[Sequence[NewBest]] = ()

        def __post_init__(self, graph: Graph, improvements: Sequence[NewBest]) -> None:
            vars(self).update(graph=graph, improvements=improvements)
            vars(self).update(history=Records(self.history))

    def _repr_html_(self) -> str:
        return summary_html(self)
