"""The solver's answer, and the set on show, which the user may edit."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import param

import solver
from explorer.analysis.settings import Problem, Question, Settings
from explorer.networks import Network
from explorer.partition import Partition
from explorer.timeline import Timeline

_RANKED_AT_ONCE = 300  # nodes; more are ranked on a thread


class Found(NamedTuple):
    """A table, the question that it answers, and how much of it was made."""

    question: Question
    table: Any
    fraction: float


class Answer(Settings):
    """`result` answers `asked`. `partition` and `ranking` are of `removed`, the set on show."""

    asked: Any = param.Parameter()
    removed: Any = param.Parameter(default=())
    unedited: Any = param.Parameter(default=(), doc="The set on show, before any click.")
    point: Any = param.Parameter(doc="The method and k of that set, if it came from a curve.")
    selected: Any = param.Parameter(doc="A node's label.")
    ranking: Any = param.Parameter()
    frequency: Any = param.Parameter(doc="A `Found`.")
    curves: Any = param.Parameter(doc="A `Found`.")
    bounds: Any = param.Dict(default={}, doc="The best lower bound of each `Problem`.")

    def _blank(self, network: Network | None) -> dict[str, Any]:
        self._errands.pop("ranking", None)
        nothing = dict.fromkeys(("asked", "point", "selected", "ranking", "frequency", "curves"))
        return super()._blank(network) | nothing | {"removed": (), "unedited": (), "bounds": {}}

    def load(
        self, result: solver.Result, network: Network, timeline: Timeline | None = None
    ) -> None:
        """Show a finished run and take its settings."""
        if network is not self.network or self.active:
            self.show(network)
        self.take_settings(result)
        self.adopt(result, Question(Problem.of(result), result.algorithm))

    def adopt(self, result: solver.Result, question: Question) -> None:
        self.answer_partition = Partition.recount(self.network.graph, result)
        self.note_bound(result)
        self._show_set(result.removed, None, result=result, asked=question)

    def note_bound(self, result: solver.Result) -> None:
        if result.lower_bound is not None:
            problem = Problem.of(result)
            best = max(result.lower_bound, self.bounds.get(problem, 0))
            self.bounds = self.bounds | {problem: best}

    @property
    def current(self) -> bool:
        """Whether there is an answer, and it is to the present settings."""
        return self.result is not None and self.asked == self.question

    @property
    def edited(self) -> bool:
        return set(self.removed) != set(self.result.removed if self.result else ())

    def table(self, name: str, question: Question | None) -> Any:
        """The `frequency` or the `curves`, if they answer this question."""
        found = getattr(self, name)
        return found.table if found and found.question == question else None

    def toggle(self, label: Hashable) -> None:
        """Delete a node, or restore it."""
        if label in self.removed:
            removed = tuple(each for each in self.removed if each != label)
        elif label in self.protected:
            error = f"{self.name_of(label)} is protected; unprotect it to delete it."
            self.param.update(selected=label, error=error)
            return
        else:
            removed = (*self.removed, label)
        self._show_set(removed, self.point, unedited=self.unedited, selected=label, error="")

    def undo(self) -> None:
        """Go back to the solver's answer."""
        self._show_set(self.result.removed if self.result else (), None, error="")

    def show_point(self, method: str, k: int) -> None:
        if (curves := self.table("curves", self.question)) is not None:
            for removed in curves.removed[(curves.method == method) & (curves.k == k)]:
                self._show_set(removed, (method, int(k)))

    def name_of(self, label: Hashable) -> str:
        graph = self.network.graph
        return graph.names[graph.index_of([label])[0]]

    def _show_set(self, removed: Sequence[Hashable], point: Any, **values: Any) -> None:
        graph, removed = self.network.graph, tuple(removed)
        values = {"removed": removed, "unedited": removed, "point": point} | values
        self._errands.pop("ranking", None)
        if len(removed) <= _RANKED_AT_ONCE:
            values["ranking"] = solver.analysis.ranking(graph, removed)
        else:
            self.in_background(
                "ranking",
                lambda: solver.analysis.ranking(graph, removed),
                lambda table: setattr(self, "ranking", table),
            )
        self.param.update(partition=Partition.count(graph, removed), **values)
