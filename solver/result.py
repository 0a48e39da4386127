"""What `solve` returns."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import InitVar, dataclass, field
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from solver.graph import Graph
from solver.memetic.events import NewBest
from solver.memetic.history import Records
from solver.runfile.writing import Writer
from solver.summary import summary_html

_NOTHING: Mapping[str, Any] = MappingProxyType({})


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
    protected: tuple[Hashable, ...] = field(default=(), repr=False)
    max_component: int | None = field(default=None, repr=False)
    lower_bound: int | None = field(default=None, repr=False)
    # Not fields, so that `dataclasses.asdict` gives plain data and equality is that of the data.
    if TYPE_CHECKING:
        graph: Graph = field(kw_only=True)
        improvements: Sequence[NewBest] = ()
        limits: Mapping[str, float] = _NOTHING
        start: tuple[Hashable, ...] | None = None
        extras: Mapping[str, Any] = _NOTHING
    else:
        graph: InitVar[Graph] = None
        improvements: InitVar[Sequence[NewBest]] = ()
        limits: InitVar[Mapping[str, float]] = _NOTHING
        start: InitVar[tuple[Hashable, ...] | None] = None
        extras: InitVar[Mapping[str, Any]] = _NOTHING

        def __post_init__(
            self, graph: Any, improvements: Any, limits: Any, start: Any, extras: Any
        ) -> None:
            vars(self).update(graph=graph, improvements=improvements, start=start)
            vars(self).update(limits=dict(limits), extras=dict(extras))
            vars(self).update(history=Records(self.history))

    @property
    def gap(self) -> float | None:
        """The share by which a better solution could still be lower, if that is known.

        Like `lower_bound`, it is of the pairs or, under `max_component`, of the deletions.
        """
        value = self.objective if self.max_component is None else self.k
        return None if self.lower_bound is None else (value - self.lower_bound) / max(value, 1)

    def save(self, target: Any, extras: Mapping[str, Any] | None = None) -> None:
        """Write a run file, to a path (atomically) or a binary file, for `load_run` to open.

        `extras` is JSON data of your own to keep with it, in place of `self.extras`.
        """
        Writer(self.graph).write(self, target, extras)

    def _repr_html_(self) -> str:
        return summary_html(self)
