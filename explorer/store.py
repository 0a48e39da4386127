"""The state of one page. Views read it; only `refresh` takes news from the threads."""

from __future__ import annotations

import logging
import math
import time
from collections.abc import Hashable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any

import numpy as np
import param
from numpy.typing import NDArray

import solver
from explorer import layout
from explorer.history import History
from explorer.networks import Network, load_dataset
from explorer.runner import Runner, WarmUp, in_background, warm_up

_log = logging.getLogger(__name__)

# A large graph is recounted and redrawn less often than the plots.
_NODES_DRAWN_A_SECOND = 5000


@dataclass(frozen=True, eq=False)
class Partition:
    """What is left of a graph without some nodes, counted without the solver's kernels."""

    components: NDArray[np.intp]  # as from Graph.components
    sizes: NDArray[np.intp]

    @classmethod
    def count(cls, graph: solver.Graph, removed: Sequence[Hashable] = ()) -> Partition:
        components = graph.components(removed)
        return cls(components, np.bincount(components[components >= 0]))

    @property
    def pairs(self) -> int:
        sizes = self.sizes.astype(np.int64)
        return int((sizes * (sizes - 1) // 2).sum())


class Store(param.Parameterized):
    """Settings for the next run, and the progress of the last one."""

    # The solver judges the settings, so that a mistake gets the same sentence everywhere.
    k: Any = param.Parameter()
    algorithm: Any = param.Selector(default="vpms", objects=list(solver.ALGORITHMS))
    seed: Any = param.Parameter(default=1)
    threads: Any = param.Parameter(default=1)
    time_limit: Any = param.Parameter()
    max_generations: Any = param.Parameter()
    parameters: Any = param.Dict(default={})
    whole_run: Any = param.Boolean(default=False, doc="Plot all generations, or the latest.")

    network: Any = param.ClassSelector(class_=Network)
    loading: Any = param.String(default="", doc="The name of a dataset that is on its way.")
    positions: Any = param.Parameter(doc="None until the layout is ready.")
    state: Any = param.Selector(objects=["ready", "running", "paused", "stopping", "finished"])
    history: Any = param.ClassSelector(class_=History, default=History(), instantiate=False)
    partition: Any = param.ClassSelector(class_=Partition)
    result: Any = param.Parameter()
    best_known: Any = param.Parameter(doc="For the run on show, or else for the settings.")
    idle_threshold: Any = param.Parameter(doc="Likewise; None where the size is fixed.")
    compiling: Any = param.Boolean(default=False)
    busy: Any = param.Boolean(default=False, doc="Whether `refresh` may still bring news.")
    error: Any = param.String(default="")

    def __init__(self, network: Network, k: int | None = None, **settings: Any) -> None:
        self._runner: Runner | None = None
        self._warm_up: WarmUp | None = None
        self._load: Future[Network] | None = None
        self._layout: Future[NDArray[np.float64]] | None = None
        self._counted: solver.NewBest | None = None
        self._next_count = 0.0
        super().__init__(**settings)
        self._take_defaults()
        self.show(network)
        if k is not None:
            self.k = k

    @property
    def active(self) -> bool:
        return self._runner is not None

    @param.depends("algorithm", watch=True)
    def _take_defaults(self) -> None:
        self.parameters = dict(solver.ALGORITHMS[self.algorithm].defaults)
        if self._warm_up:
            self.warm_up()

    @param.depends("k", "parameters", watch=True)
    def _preview(self) -> None:
        if self.network and self.state == "ready":
            self.param.update(**self._reference_lines())

    def _reference_lines(self) -> dict[str, int | None]:
        return {
            "best_known": self.network.best_known(self.k),
            "idle_threshold": self.parameters.get("max_idle_gens"),
        }

    def warm_up(self) -> None:
        """Have the kernels loaded by the time Start is pressed."""
        self._warm_up = warm_up(self.algorithm)
        self.busy = True

    def choose(self, name: str) -> None:
        """Load a dataset in the background; it may have to be downloaded."""
        self._load = in_background("vpms-load", lambda: load_dataset(name))
        self.param.update(loading=name, error="", busy=True)

    def show(self, network: Network) -> None:
        """Make `network` the one on the page, with no run."""
        self.close()
        graph = network.graph
        known = layout.known_positions(graph)
        self._load = self._layout = None
        if known is None:
            self._layout = in_background("vpms-layout", lambda: layout.positions(graph))
        self.param.update(
            network=network,
            loading="",
            positions=known,
            k=network.default_k,
            state="ready",
            busy=self.busy or known is None,
            **self._blank(graph),
        )
        self._preview()

    def _blank(self, graph: solver.Graph) -> dict[str, Any]:
        self._counted, self._next_count = None, 0.0
        return {
            "history": History(),
            "partition": Partition.count(graph),
            "result": None,
            "error": "",
        }

    def start(self) -> None:
        """Begin a new run with the present settings."""
        if self.active or self.loading:
            return
        values = {"k": self.k, **self.parameters}
        if empty := [name for name, value in values.items() if value is None]:
            self.error = f"The field for {empty[0]} is empty; give it a number."
            return
        self._warm_up = warm_up(self.algorithm)
        self._runner = Runner(
            self.network.graph,
            algorithm=self.algorithm,
            seed=self.seed,
            threads=self.threads if solver.ALGORITHMS[self.algorithm].parallel else 1,
            time_limit=math.inf if self.time_limit is None else self.time_limit,
            max_generations=self.max_generations,
            **values,
        )
        self.param.update(
            state="running", busy=True, **self._blank(self.network.graph), **self._reference_lines()
        )

    def pause(self) -> None:
        if self._runner and self.state == "running":
            self._runner.control.pause()
            self.param.update(state="paused", history=self._runner.history())

    def resume(self) -> None:
        if self._runner and self.state == "paused":
            self._runner.control.resume()
            self.state = "running"

    def stop(self) -> None:
        """Ask the run to end; a later `refresh` shows its result."""
        if self._runner:
            self._runner.control.stop()
            self.state = "stopping"

    def close(self) -> None:
        """End the run without telling the views, which may be gone."""
        if self._runner:
            self._runner.control.stop()
            self._runner = None

    def fail(self, error: Exception) -> None:
        """End the run and put `error` on the page."""
        self.close()
        if isinstance(error, solver.InputError):
            message = str(error)
        else:
            _log.error("The explorer met an error.", exc_info=error)
            message = f"{type(error).__name__}: {error}"
        state = "finished" if self.history.best else "ready"
        self.param.update(error=message, state=state, loading="")

    def refresh(self) -> None:
        """Take in whatever the threads have produced. It shows errors and raises none."""
        warming = self._warm_up is not None and not self._warm_up.task.done()
        try:
            self._collect_network()
            self._collect_run()
        except Exception as error:
            self.fail(error)
        compiling = bool(self._warm_up and self._warm_up.compiling)
        busy = bool(warming or self._runner or self._load or self._layout)
        if (compiling, busy) != (self.compiling, self.busy):
            self.param.update(compiling=compiling, busy=busy)

    def _collect_network(self) -> None:
        if self._load and self._load.done():
            load, self._load = self._load, None
            self.show(load.result())
        if self._layout and self._layout.done():
            task, self._layout = self._layout, None
            self.positions = task.result()

    def _collect_run(self) -> None:
        if not (runner := self._runner):
            return
        done = runner.task.done()  # asked first, so that no event can come after the last read
        history = runner.history()
        if history is not self.history:
            self.history = history
        best = history.best
        due = done or self.state != "running" or time.monotonic() >= self._next_count
        if best and best is not self._counted and due:
            self._counted = best
            self._recount(best.solution.removed, best.objective)
        if done:
            result = runner.task.result()
            self._recount(result.removed, result.objective)
            self._runner = None
            self.param.update(result=result, state="finished")

    def _recount(self, removed: Sequence[Hashable], objective: float) -> None:
        graph = self.network.graph
        partition = Partition.count(graph, removed)
        if partition.pairs != objective:
            raise RuntimeError(
                f"the solver reported {objective:,} connected pairs, "
                f"but a recount gives {partition.pairs:,}."
            )
        self.partition = partition
        self._next_count = time.monotonic() + graph.n_nodes / _NODES_DRAWN_A_SECOND
