"""What the analyst asks: a budget or a cap, the protected nodes, and a method."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import param

import solver
from explorer import share
from explorer.networks import Network
from explorer.store import Store
from explorer.views.text import counted

EXACT = "exact"
METHODS = {
    "Searches": list(solver.ALGORITHMS),
    "The usual rules": list(solver.BASELINES),
    "With a proof": [EXACT],
}
NAMES = tuple(name for group in METHODS.values() for name in group)
# Each is kept as the text of its field.
NUMBERS = {
    "cap": solver.Parameter("max_component", 0, "", low=1, high=10**9),
    "seeds": solver.Parameter("seeds", 0, "", low=1, high=1000),
    "seconds_each": solver.Parameter("seconds_each", 0.0, "", low=0.01, high=86_400),
    "proof_seconds": solver.Parameter("proof_seconds", 0.0, "", low=0.1, high=86_400),
}


class Problem(NamedTuple):
    """The arguments of `solve` that decide which sets are allowed."""

    k: Any
    max_component: Any
    protected: frozenset[Hashable]

    @classmethod
    def of(cls, result: solver.Result) -> Problem:
        k = result.k if result.max_component is None else None
        return cls(k, result.max_component, frozenset(result.protected))

    def __str__(self) -> str:
        aim = f"k = {self.k:,}" if self.k is not None else f"L = {self.max_component:,}"
        return aim + f", {counted(len(self.protected), 'protected node')}" * bool(self.protected)


class Question(NamedTuple):
    problem: Problem
    method: str


def suits_only_analyse(result: solver.Result) -> bool:
    """Whether a run has settings that Explore lacks."""
    plain = result.algorithm in solver.ALGORITHMS and result.max_component is None
    return bool(result.protected) or not plain


class Settings(Store):
    """A store, so that the Network menu, uploads and the graph work here as they do in Explore."""

    capped: Any = param.Boolean(default=False, doc="Whether `cap` stands in for `k`.")
    method: Any = param.Selector(default="vpms-plus", objects=list(NAMES))
    protect: Any = param.String(default="", doc="The protected nodes, as they were typed.")
    cap: Any = param.String(default="")
    seeds: Any = param.String(default="10")
    seconds_each: Any = param.String(default="0.5")
    proof_seconds: Any = param.String(default="60")

    ASKED = ("network", "k", "capped", "cap", "protect", "protected", "method")

    _understood = ""  # the text that `protected` stands for

    def _opening(self, network: Network) -> dict[str, Any]:
        self._understood = ""
        cap = str(max(2, network.graph.n_nodes // 10))
        return super()._opening(network) | {"protect": "", "cap": cap}

    @param.depends("method", watch=True)
    def _load_kernels(self) -> None:
        if self.method in solver.ALGORITHMS:
            self.algorithm = self.method

    @param.depends("protect", watch=True)
    def _read_protected(self) -> None:
        if self.protect != self._understood:
            try:
                self._understand()
            except solver.InputError as mistake:
                self.error = str(mistake)
                return
        self.error = ""

    def _understand(self) -> None:
        """Raises for as long as the field has a mistake, so that no protection is dropped."""
        if self.protect != self._understood:
            found = solver.find_nodes(self.network.graph, self.protect)
            self._understood = self.protect
            self.protected = tuple(dict.fromkeys(found))

    def set_protected(self, labels: Sequence[Hashable]) -> None:
        self._understood = spelt(self.network.graph, labels)
        self.param.update(protected=tuple(labels), protect=self._understood)

    def toggle_protected(self, label: Hashable) -> None:
        try:
            self._understand()
        except solver.InputError as mistake:
            self.error = str(mistake)
        else:
            others = [each for each in self.protected if each != label]
            self.set_protected(others if label in self.protected else [*others, label])

    def number(self, name: str) -> Any:
        return share.checked(NUMBERS[name], getattr(self, name))

    @property
    def question(self) -> Question | None:
        """None while the settings have a mistake."""
        try:
            return self.checked_question() if self.protect == self._understood else None
        except solver.InputError:
            return None

    def checked_question(self) -> Question:
        self._understand()
        if self.capped:
            k, cap = None, self.number("cap")
        else:
            most, given = self.network.graph.n_nodes, "" if self.k is None else str(self.k)
            k, cap = share.checked(solver.Parameter("k", 0, "", low=0, high=most), given), None
        return Question(Problem(k, cap, frozenset(self.protected)), self.method)

    def take_settings(self, result: solver.Result) -> None:
        self.param.update(
            k=result.k,
            method=result.algorithm,
            seed=result.seed,
            capped=result.max_component is not None,
            cap=str(result.max_component or self.cap),
        )
        self.set_protected(result.protected)


def spelt(graph: solver.Graph, labels: Sequence[Hashable]) -> str:
    """Text that `find_nodes` reads as these nodes: their names, unless those are ambiguous."""
    by_label = _joined([str(label) for label in labels])
    by_name = _joined([graph.names[node] for node in graph.index_of(labels)])
    try:
        clear = by_name == by_label or solver.find_nodes(graph, by_name) == list(labels)
    except solver.InputError:
        clear = False
    return by_name if clear else by_label


def _joined(words: list[str]) -> str:
    return ", ".join(
        '"{}"'.format(word.replace('"', '""')) if re.search('[,;"\t]', word) else word
        for word in words
    )
