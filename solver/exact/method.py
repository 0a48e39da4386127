"""`exact`: a short search for a good solution, and then the proof."""

from numpy.random import Generator

from solver.cnp.algorithms import ALGORITHMS, operators
from solver.cnp.fitting import fitted
from solver.cnp.task import Task
from solver.exact.highs import prove
from solver.exact.reduction import reduced
from solver.memetic.run import Run

_MEMBERS = 20


def solve_exactly(task: Task, run: Run, rng: Generator) -> None:
    small = reduced(task)
    run.lower_bound = task.floor
    run.adopt(fitted(task, task.free[:0]))
    if task.max_component is None and task.k in (0, len(task.free)):
        run.end("optimal")
    plus = ALGORITHMS["vpms-plus"]
    problem = operators(plus, task, plus.defaults)
    for _ in range(_MEMBERS):
        run.checkpoint()
        draft = problem.construct(rng)
        problem.learn(draft, member := problem.improve(draft, rng, run))
        run.adopt(member)
    run.checkpoint()
    prove(task, small, run)
