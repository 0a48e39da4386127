"""Carries out a request, and recounts its answer."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from solver.cnp.algorithms import operators
from solver.cnp.improvements import Improvements
from solver.cnp.solution import Solution, labels_of
from solver.compiling import warm_up_for
from solver.graph import pairs_within
from solver.memetic.interrupt import ctrl_c_ends
from solver.memetic.run import Callback, Run
from solver.memetic.search import search
from solver.memetic.stop import Control, Stopped
from solver.request import Request
from solver.result import Result

_FEW = 20  # solutions: where there is no population to fill, so few are all tried


class Search:
    """One run. Its callback may ask for the `result` so far, once there has been a new best."""

    _run: Run

    def __init__(self, request: Request) -> None:
        self.request = request
        self._improvements = Improvements(request.task.graph)

    def run(
        self,
        callback: Callback | None = None,
        control: Control | None = None,
        on_checkpoint: Callable[[], None] | None = None,
    ) -> Result:
        """`on_checkpoint` is called on this thread all along, also where no events come."""
        request, task = self.request, self.request.task
        warm_up_for(request.algorithm, task.max_component is not None)
        limits, on_best = request.stopping_rules(), self._improvements._add
        self._run = run = Run(limits, callback, control, on_best, on_checkpoint)
        rng = np.random.default_rng(request.seed)
        with ctrl_c_ends(run):
            first = None if request.start is None else self._fitted(request.start)
            if first is not None:
                run.adopt(first)
            if direct := request.algorithm._direct:
                with suppress(Stopped):
                    direct(task, run, rng)
            else:
                self._search(first, rng)
            if run.best is None:  # stopped before it had an answer
                run.offer(self._fitted(task.free[:0]))
            return self.result()

    def _fitted(self, nodes: np.ndarray) -> Solution:
        from solver.cnp.fitting import fitted  # imports numba

        return fitted(self.request.task, nodes)

    def _search(self, first: Solution | None, rng: np.random.Generator) -> None:
        from solver.cnp.enumeration import has_at_most, try_all  # imports numba

        request, task, run = self.request, self.request.task, self._run
        preset, settings = request.algorithm, request.settings
        few = settings.get("ps_max", _FEW)
        if task.max_component is None and has_at_most(few, len(task.free), task.k):
            try_all(task, run)
            return
        assert preset._sizing
        problem, weight = operators(preset, task, settings), settings.get("quality_weight", 1.0)
        member = None if first is None else problem.admit(first)
        search(problem, preset._sizing(settings), run, rng, weight, request.threads, member)

    def result(self) -> Result:
        request, task, run = self.request, self.request.task, self._run
        graph, seconds, nodes = task.graph, run.seconds, np.unique(run.best.indices)
        sizes = task.sizes(nodes)
        pairs = pairs_within(sizes)
        recount = pairs if task.max_component is None else len(nodes)
        if recount != run.best.objective or not task.allows(nodes, sizes):
            raise RuntimeError(
                f"Solver bug: it reports {run.best.objective} for {len(nodes)} nodes, but a "
                f"recount finds {recount} or a broken rule. Please report seed {request.seed}."
            )
        removed, bound = labels_of(graph, nodes), run.lower_bound
        bound = recount if run.stop_reason == "optimal" else bound
        return Result(
            objective=pairs,
            removed=removed,
            k=len(removed),
            algorithm=request.algorithm.name,
            seed=request.seed,
            threads=request.threads,
            parameters=request.settings,
            generations=run.generation,
            seconds=seconds,
            seconds_to_best=run.seconds_to_best,
            stop_reason=run.stop_reason or "unfinished",
            history=run.history.records(),
            protected=labels_of(graph, task.protected),
            max_component=task.max_component,
            lower_bound=bound,
            graph=graph,
            improvements=self._improvements,
            limits=request.limits,
            start=None if request.start is None else labels_of(graph, request.start),
        )
