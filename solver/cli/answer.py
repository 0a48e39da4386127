"""A result as the commands print it."""

from __future__ import annotations

from dataclasses import fields

import solver
from solver.datasets import Dataset
from solver.summary import STOP_REASONS


def json_fields(result: solver.Result) -> dict[str, object]:
    keys = (field.name for field in fields(result) if field.name != "history")
    largest = int((result.graph.components(result.removed) == 0).sum())
    return {key: getattr(result, key) for key in (*keys, "gap")} | {"largest_component": largest}


def summary(result: solver.Result, dataset: Dataset | None) -> dict[str, object]:
    graph, best_known = result.graph, None
    plain = not result.protected and result.max_component is None
    if plain and dataset and dataset.best_known is not None and dataset.k == result.k:
        standing = "proven optimal" if dataset.proven_optimal else "published up to 2023"
        best_known = f"{dataset.best_known:,} ({standing})"
    answer: dict[str, object] = {
        "objective": f"{result.objective:,} connected pairs, from {graph.connected_pairs():,}",
        "best_known": best_known,
        "deletions": result.max_component
        and f"{result.k:,}, which leave no component above {result.max_component:,}",
        "lower_bound": None
        if result.gap is None
        else f"{result.lower_bound:,} (gap {result.gap:.1%})",
        "protected": len(result.protected) or None,
        "removed": ", ".join(map(str, result.removed)) or "nothing",
    }
    if not result.algorithm:  # a bare list of nodes
        return answer
    return answer | {
        "algorithm": result.algorithm,
        "seed": str(result.seed),
        "generations": result.generations,
        "seconds": f"{result.seconds:.2f} (best found at {result.seconds_to_best:.2f})",
        "stopped_by": STOP_REASONS.get(result.stop_reason, result.stop_reason),
    }
