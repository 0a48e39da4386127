"""Made-up runs of a study."""

import math


def row(objective, seed=1, graph="g", algorithm="vpms", best_known=math.nan, **parameters):
    """A run that reaches its objective after `seed` seconds, or with None a failed one."""
    failed = objective is None
    return {
        "graph": graph,
        "k": 3,
        "algorithm": algorithm,
        **parameters,
        "seed": seed,
        "objective": objective,
        "seconds": None if failed else 10.0,
        "seconds_to_best": None if failed else float(seed),
        "generations": None if failed else 100,
        "generations_to_best": None if failed else 10 * seed,
        "best_known": best_known,
        "progress": () if failed else ((0.1, 0, objective + 50), (seed, 10 * seed, objective)),
    }
