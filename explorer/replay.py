"""The timeline of a run that nobody watched."""

from __future__ import annotations

import solver
from explorer.timeline import Timeline


def timeline_of(result: solver.Result) -> Timeline:
    """Turn the rows of a result back into events. It has no samples and no detailed events."""
    timeline, improvements = Timeline(), iter(result.improvements)
    size, stall = 0, result.parameters.get("max_idle_gens", 0) + 1
    for row in result.history:
        when = row.generation, row.seconds
        if row.event == "best":
            timeline.add(next(improvements))
            continue
        if row.event == "generation":
            members, idle, offspring = row.population_size, row.idle_generations, row.offspring or 0
            timeline.add(solver.Generation(*when, members, (), idle, offspring, row.best))
        else:
            kind = solver.Expansion if row.event == "expansion" else solver.Rebuild
            timeline.add(kind(*when, size, row.population_size, stall))
        size = row.population_size
    return timeline
