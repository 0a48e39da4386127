"""`solve`, the way in."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any

from solver.cnp.algorithms import DEFAULT_ALGORITHM
from solver.memetic.stop import Control
from solver.request import Request
from solver.result import Result
from solver.search import Search


def solve(
    graph: Any,
    k: int | None = None,
    algorithm: str = DEFAULT_ALGORITHM,
    *,
    time_limit: float | None = None,
    max_generations: int | None = None,
    target: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    start: Result | Iterable[Hashable] | None = None,
    protected: Iterable[Hashable] | None = None,
    max_component: int | None = None,
    callback: Callable[[Any], object] | None = None,
    control: Control | None = None,
    **parameters: Any,
) -> Result:
    """Find `k` nodes whose deletion leaves the fewest connected pairs.

    The run ends at the first of `time_limit` (seconds), `max_generations` and `target` (an
    objective); with none of them, after ten seconds or two rebuilds without a new best. It also
    ends on Ctrl-C, on `control.stop()`, or when `callback`, which is given each event on the
    calling thread, returns True. However it ends, the result is the best solution so far.

    `graph` is anything that `as_graph` takes. With `start`, the first member is made from those
    nodes, and the result is no worse than they are if there are at most `k` of them.

    `protected` nodes are never deleted. `max_component`, in place of `k`, asks for the fewest
    deletions that leave no larger component; events and `target` then count deletions.

    `threads` defaults to all cores, for the algorithms that can use them. `parameters` are
    those of `PARAMETERS`. A mistake in any argument raises `InputError`.
    """
    limits = {"time_limit": time_limit, "max_generations": max_generations, "target": target}
    request = Request.checked(
        graph, k, algorithm, seed, threads, start, protected, max_component, **limits, **parameters
    )
    return Search(request).run(callback, control)
