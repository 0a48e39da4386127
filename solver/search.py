"""Carries out a request, and recounts its answer."""

import numpy as np

from solver.cnp.improvements import Improvements
from solver.cnp.solution import Solution, labels_of, new_solution
from solver.cnp.warm_up import warm_up
from solver.memetic.interrupt import ctrl_c_ends
from solver.memetic.run import Callback, Run
from solver.memetic.search import search
from solver.memetic.stop import Control
from solver.request import Request, stopping_rules
from solver.result import Result

_FEW = 20  # solutions: where there is no population to fill, so few are all tried


class Search:
    """One run. Its callback may ask for the `result` so far, once there has been a new best."""

    _run: Run

    def __init__(self, request: Request) -> None:
        self.request = request
        self._improvements = Improvements(request.graph)

    def run(self, callback: Callback | None = None, control: Control | None = None) -> Result:
        request = self.request
        graph, k, preset, settings = request.graph, request.k, request.algorithm, request.settings
        warm_up(preset.name)
        from solver.cnp.enumeration import has_at_most, try_all  # these import numba
        from solver.cnp.fitting import fitted

        limits = stopping_rules(request.limits, floor=0)
        self._run = run = Run(limits, callback, control, self._improvements._add)
        with ctrl_c_ends(run):
            first = None if request.start is None else fitted(graph, request.start, k)
            if first is not None:
                run.adopt(first)
            if has_at_most(settings.get("ps_max", _FEW), graph.n_nodes, k):
                try_all(graph, k, run)
            else:
                problem, sizing = preset._problem(graph, k, settings), preset._sizing(settings)
                rng = np.random.default_rng(request.seed)
                member = None if first is None else problem.admit(first)
                weight = settings.get("quality_weight", 1.0)
                search(problem, sizing, run, rng, weight, request.threads, member)
            if run.best is None:
                run.offer(self._highest_degrees())
            return self.result()

    def result(self) -> Result:
        request, run = self.request, self._run
        seconds, removed = run.seconds, run.best.removed
        recount = request.graph.connected_pairs(removed)
        if recount != run.best.objective or len(set(removed)) != request.k:
            raise RuntimeError(
                f"Solver bug: it reports {run.best.objective} pairs for {request.k} nodes, but a "
                f"recount finds {recount} for {len(set(removed))}. "
                f"Please report this, with seed {request.seed}."
            )
        return Result(
            objective=recount,
            removed=removed,
            k=request.k,
            algorithm=request.algorithm.name,
            seed=request.seed,
            threads=request.threads,
            parameters=request.settings,
            generations=run.generation,
            seconds=seconds,
            seconds_to_best=run.seconds_to_best,
            stop_reason=run.stop_reason or "unfinished",
            history=run.history.records(),
            graph=request.graph,
            improvements=self._improvements,
            limits=request.limits,
            start=None if request.start is None else labels_of(request.graph, request.start),
        )

    def _highest_degrees(self) -> Solution:
        """The answer of a run that was stopped before it had one."""
        graph = self.request.graph
        nodes = np.argsort(-np.diff(graph.indptr), kind="stable")[: self.request.k]
        return new_solution(graph, nodes, graph.connected_pairs(labels_of(graph, nodes)))
