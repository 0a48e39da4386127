"""Hands a programme to HiGHS, and its solutions and bounds to the run."""

import math
from contextlib import suppress
from typing import Any

import highspy
import numpy as np

from solver.cnp.fitting import fitted
from solver.cnp.task import Task
from solver.exact.programme import Programme, programme
from solver.exact.reduction import Reduced
from solver.memetic.events import PhaseProgress
from solver.memetic.run import Run
from solver.memetic.stop import Stopped

_TOLERANCE = 1e-4
_GAP = 0.99  # objectives are whole numbers, so a bound this close is a proof


def prove(task: Task, small: Reduced, run: Run) -> None:
    """Improve on `run.best` or prove it optimal, until the run ends."""
    model = programme(task, small)
    highs = _loaded(model, small.graph.n_nodes)
    highs.setOptionValue("time_limit", max(run.limits.seconds - run.seconds, 0.0))
    highs.setOptionValue("objective_bound", run.best.objective - 1 + 10 * _TOLERANCE)

    def offer(values: Any) -> None:
        deleted = np.asarray(values)[: small.graph.n_nodes] > 0.5
        run.offer(fitted(task, small.original[deleted]))

    def bound(value: float) -> None:
        if math.isfinite(value):
            whole = min(math.ceil(value - _TOLERANCE), run.best.objective)
            run.lower_bound = max(run.lower_bound or 0, whole)

    def watch(event: Any) -> None:
        bound(event.data_out.mip_dual_bound)
        if run.wants_sample():
            best, least = run.best.objective, run.lower_bound or 0
            run.sample(
                PhaseProgress, "proving", least / best, least, best, 0.0, len(run.best.indices)
            )
        with suppress(Stopped):
            run.checkpoint()
        if run.stop_reason:
            event.interrupt()

    highs.cbMipImprovingSolution.subscribe(lambda event: offer(event.data_out.mip_solution))
    highs.cbMipInterrupt.subscribe(watch)
    highs.run()
    if highs.getSolution().value_valid:
        offer(highs.getSolution().col_value)
    status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
    # It was asked only for something better, so finding nothing is a proof too.
    if status in (statuses.kOptimal, statuses.kInfeasible, statuses.kObjectiveBound):
        run.end("optimal")
    elif status in (statuses.kTimeLimit, statuses.kInterrupt):
        bound(highs.getInfo().mip_dual_bound)
        run.end("time")
    else:
        raise RuntimeError(f"HiGHS ended with the status {highs.modelStatusToString(status)}.")


def _loaded(model: Programme, n_integers: int) -> Any:
    highs: Any = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": _GAP}
    for name, value in options.items():
        highs.setOptionValue(name, value)
    height, width = model.matrix.shape
    highs.addVars(width, np.zeros(width), model.upper)
    highs.changeColsCost(width, np.arange(width), model.cost)
    highs.changeObjectiveOffset(model.offset)
    highs.changeColsIntegrality(n_integers, np.arange(n_integers), np.ones(n_integers, np.uint8))
    rows = model.matrix
    most = np.full(height, highspy.kHighsInf)
    highs.addRows(height, model.least, most, rows.nnz, rows.indptr[:-1], rows.indices, rows.data)
    return highs
