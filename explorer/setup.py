"""The network on a page and the settings of its next run."""

from __future__ import annotations

import logging
import math
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, NamedTuple

import numpy as np
import param
from numpy.typing import NDArray

import solver
from explorer.networks import Network, load_dataset
from explorer.runner import WarmUp, in_background, warm_up
from explorer.terms import keeps_one

_log = logging.getLogger(__name__)


class _Errand(NamedTuple):
    task: Future[Any]
    done: Callable[[Any], object]
    failed: Callable[[], object]


def sentence(error: BaseException) -> str:
    """What the page says of an error. One that is not the user's mistake is logged too."""
    if isinstance(error, solver.InputError):
        return str(error)
    _log.error("The explorer met an error.", exc_info=error)
    return f"{type(error).__name__}: {error}"


class Setup(param.Parameterized):
    """The part of a `Store` that is there before any run."""

    # The solver judges the settings, so that a mistake gets the same sentence everywhere.
    k: Any = param.Parameter()
    algorithm: Any = param.Selector(default="vpms", objects=list(solver.ALGORITHMS))
    seed: Any = param.Parameter(default=1)
    threads: Any = param.Parameter(default=1)
    time_limit: Any = param.Parameter()
    max_generations: Any = param.Parameter()
    parameters: Any = param.Dict(default={})

    network: Any = param.ClassSelector(class_=Network)
    loading: Any = param.String(default="", doc="The name of a dataset that is on its way.")
    positions: Any = param.Parameter(doc="None until the layout is ready.")
    compiling: Any = param.Boolean(default=False)
    busy: Any = param.Boolean(default=False, doc="Whether `refresh` may still bring news.")
    error: Any = param.String(default="")

    def __init__(self, network: Network | None, k: int | None = None, **settings: Any) -> None:
        """`parameters`, if given, are laid over the algorithm's own."""
        self._warm_up: WarmUp | None = None
        self._errands: dict[str, _Errand] = {}
        self._layout: Future[NDArray[np.float64]] | None = None
        super().__init__(**settings)
        self._take_defaults()
        self.parameters = self.parameters | settings.get("parameters", {})
        if network:
            self.show(network)
        if k is not None:
            self.k = k

    @param.depends("algorithm", watch=True)
    def _take_defaults(self) -> None:
        self.parameters = dict(solver.ALGORITHMS[self.algorithm].defaults)
        if self._warm_up:
            self.warm_up()

    def warm_up(self) -> None:
        """Have the kernels loaded by the time Start is pressed."""
        self._warm_up = warm_up(self.algorithm)
        self.busy = True

    def choose(self, name: str) -> None:
        """Load a dataset in the background; it may have to be downloaded."""
        self.in_background(
            "dataset", lambda: load_dataset(name), self.show, lambda: setattr(self, "loading", "")
        )
        self.loading = name

    def in_background(
        self,
        purpose: str,
        work: Callable[[], Any],
        done: Callable[[Any], object],
        failed: Callable[[], object] = lambda: None,
    ) -> None:
        """Do `work` on a thread, in place of any earlier work for the same purpose.

        A later `refresh` gives `done` the outcome. A failure is shown, and leaves the run alone.
        """
        self._errands[purpose] = _Errand(in_background("vpms-errand", work), done, failed)
        self.param.update(error="", busy=True)

    def show(self, network: Network) -> None:
        """Make `network` the one on the page."""
        self.param.update(**self._opening(network))

    def _opening(self, network: Network) -> dict[str, Any]:
        """Begin the layout, and return the values that change with the network."""
        graph = network.graph
        known = solver.layout.known_positions(graph)
        self._errands.pop("dataset", None)
        self._layout = None
        if known is None:
            self._layout = in_background("vpms-layout", lambda: solver.layout.positions(graph))
        return {
            "network": network,
            "loading": "",
            "positions": known,
            "k": network.default_k,
            "busy": self.busy or known is None,
        }

    def _collect_background(self) -> None:
        for purpose, errand in list(self._errands.items()):
            if errand.task.done() and self._errands.get(purpose) is errand:
                del self._errands[purpose]
                if error := errand.task.exception():
                    self.error = sentence(error)
                    errand.failed()
                else:
                    errand.done(errand.task.result())
        if self._layout and self._layout.done():
            task, self._layout = self._layout, None
            self.positions = task.result()

    def _arguments(self) -> dict[str, Any]:
        """The settings, as `solver.solve` takes them."""
        values = {"k": self.k, **self.parameters}
        if empty := [name for name, value in values.items() if value is None]:
            raise solver.InputError(f"The field for {empty[0]} is empty; give it a number.")
        return values | {
            "algorithm": self.algorithm,
            "seed": self.seed,
            "threads": self.threads if solver.ALGORITHMS[self.algorithm].parallel else 1,
            "time_limit": math.inf if self.time_limit is None else self.time_limit,
            "max_generations": self.max_generations,
        }

    def _why_never(self, kind: type[solver.Event]) -> str:
        """Why no run with these settings has an event of this kind; empty if one may."""
        if kind in (solver.Expansion, solver.Rebuild) and "max_idle_gens" not in self.parameters:
            never = "expands" if kind is solver.Expansion else "rebuilds"
            keeps = "one solution" if keeps_one(self.algorithm) else "its population fixed"
            return f"{self.algorithm} keeps {keeps} and never {never}; try vpms."
        if kind is solver.Expansion and self.parameters["ps_max"] == 2:
            return "With ps_max at 2 the population never expands; raise ps_max."
        return ""
