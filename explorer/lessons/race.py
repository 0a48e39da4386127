"""The live variable population against fixed ones with the same seed, and the tally of seeds."""

from __future__ import annotations

from typing import Any

import numpy as np
import panel as pn
from bokeh.models import Range1d

from explorer import theme
from explorer.lessons import trials
from explorer.lessons.stage import Stage, above, columns, lesson_text
from explorer.lessons.trials import EARLY, LARGE, LATE, SMALL, Progress, Trial
from explorer.store import Store
from explorer.views.chart import AxesChart, curve
from explorer.views.population import PopulationView
from explorer.views.text import heading, key

_FIXED = {"small": f"fixed at {SMALL}", "large": f"fixed at {LARGE}"}


class Race(Stage):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._trials = trials.trials()
        self.table = lesson_text(height=108, margin=(4, 10))
        self.busy = not self._trials.done()

    def refresh(self) -> None:
        self.busy = not self._trials.done()

    def standings(self) -> Trial:
        """Each rival's progress, as far as the live run has come."""
        live = Progress.of(self.store.history).until(LATE)
        if self.busy or not len(live.searches):
            return {"variable": live}
        fixed = self._trials.result()[self.store.seed]
        return {"variable": live} | {name: fixed[name].until(live.searches[-1]) for name in _FIXED}

    def enter(self, step: str) -> None:
        self.table.object = _table(self._runs() if step in ("tally", "exercise") else [])

    def _runs(self) -> list[Trial]:
        return list(self._trials.result().values())

    def facts(self) -> dict[str, Any]:
        runs, standings = self._runs(), self.standings()
        gap = trials.mean(runs, "variable", LATE) / trials.mean(runs, "large", LATE) - 1
        return {
            **super().facts(),
            **{name: progress.best[-1] for name, progress in standings.items()},
            "searches": standings["variable"].searches[-1],
            "small_size": SMALL,
            "large_size": LARGE,
            "seeds": len(runs),
            "early_wins": trials.score(runs, "large", EARLY)[0],
            "late_wins": trials.score(runs, "small", LATE)[0],
            "gap": f"{100 * gap:.1f}",
        }

    def layout(self) -> pn.Column:
        race, sizes = RaceView(self), PopulationView(self.store)
        return above(columns([race], [sizes]), self.table)


class RaceView(AxesChart):
    def __init__(self, race: Race) -> None:
        layers = {
            "large": curve(theme.LIMIT, line_dash="dashed", line_width=2.5),
            "variable": curve(theme.BEST, line_width=2.5),
            "small": curve(theme.LIMIT, line_dash="dotted", line_width=3.5),
        }
        super().__init__(race.store, layers, xlabel="local searches", ylabel="pairs")
        self.figure.x_range = Range1d(start=0, end=1, syncable=False)
        self.heading.object = heading(
            "Best objective",
            key("━", theme.BEST, "variable"),
            key("• • •", theme.LIMIT, _FIXED["small"]),
            key("━ ━", theme.LIMIT, _FIXED["large"]),
        )
        self._race = race
        race.store.param.watch(self._update, "history")
        race.param.watch(self._update, "busy")
        self._update()

    def _update(self, *_: Any) -> None:
        standings, nothing = self._race.standings(), Progress(np.empty(0), np.empty(0))
        for name in self.layers:
            progress = standings.get(name, nothing)
            self.draw(
                name, x=np.repeat(progress.searches, 2)[1:], y=np.repeat(progress.best, 2)[:-1]
            )
        made = standings["variable"].searches.max(initial=0)
        self.figure.x_range.end = EARLY + 1 if made <= EARLY else LATE
        # The first few solutions are far worse than the rest, and stay off the top.
        values = np.concatenate(
            [p.best[p.searches >= min(made / 4, EARLY)] for p in standings.values()]
        )
        self.frame(
            *((values.min(), values.max()) if len(values) else (0, self.store.partition.pairs))
        )


def _table(runs: list[Trial]) -> str:
    """Without runs, its cells wait for them."""
    rows = ""
    for searches in (EARLY, LATE):
        cells = ["…"] * (len(trials.RIVALS) + len(_FIXED))
        if runs:
            cells = [f"{trials.mean(runs, name, searches):,}" for name in trials.RIVALS]
            cells += [" – ".join(map(str, trials.score(runs, name, searches))) for name in _FIXED]
        rows += (
            f"<tr><th>after {searches} local searches</th><td>{'</td><td>'.join(cells)}</td></tr>"
        )
    means = "".join(f"<th>{label}</th>" for label in ("variable", *_FIXED.values()))
    scores = "".join(f"<th>against {size}</th>" for size in (SMALL, LARGE))
    return (
        f'<div class="tally {"" if runs else "muted"}"><table><tr>'
        f'<th rowspan="2">Over {len(trials.SEEDS)} seeds{"" if runs else ", to come"}</th>'
        '<th colspan="3">Mean of the best objective</th>'
        '<th colspan="2">Variable wins – ties – losses</th></tr>'
        f"<tr>{means}{scores}</tr>{rows}</table></div>"
    )
