"""The explorer's plots of the loop, for any problem."""

from __future__ import annotations

import sys
from typing import Any

import panel as pn

import solver
from explorer import notebook, theme
from explorer.pages.explore import bar, whole_run_switch
from explorer.pages.section import Section
from explorer.problem_store import ProblemStore
from explorer.session import Session
from explorer.views.aspects import members, stacked
from explorer.views.browser import EchoGuard
from explorer.views.error import ErrorView
from explorer.views.idle import IdleView
from explorer.views.objective import ObjectiveView
from explorer.views.population import PopulationView
from explorer.views.scrubber import ScrubberView
from explorer.views.speed import SpeedView
from explorer.views.status import StatusView
from explorer.views.steps import StepsView
from explorer.views.story import StoryView
from explorer.views.transport import TransportView

_HEIGHT = 720


class Live(pn.viewable.Viewer):
    """Watch `solver.evolve` on `problem`. End a notebook cell with it, or use `.servable()`.

    `settings` are those of `evolve`, but for `callback` and `control`. A run can outlive its
    cell's output, so it has a time limit unless that is set to None.
    """

    def __init__(
        self, problem: solver.Problem[Any, Any], *, time_limit: float | None = 120, **settings: Any
    ) -> None:
        super().__init__()
        self._store = store = ProblemStore(problem, time_limit=time_limit, **settings)
        if "ipykernel" in sys.modules:
            notebook.prepare()
        transport = TransportView(store)
        transport.start.tags = [notebook.TAG]
        steps = StepsView(store, without=solver.Iteration)
        whole_run = whole_run_switch(store, align="center", margin=(0, 10))
        self._page = pn.Column(
            bar(transport, StatusView(store), margin=(6, 2, 2, 2)),
            bar(pn.Row(SpeedView(store), steps), whole_run, margin=(0, 10, 6, 2)),
            ErrorView(store),
            pn.Row(
                pn.Column(*stacked(store, ObjectiveView, PopulationView, IdleView), **theme.FILL),
                pn.Column(*members(store), **theme.FILL),
                **theme.FILL,
            ),
            StoryView(store),
            ScrubberView(store),
            EchoGuard(width=0, height=0, margin=0),
            sizing_mode="stretch_width",
            height=_HEIGHT,
        )
        section = Section(stores=[store])
        section.main = self._page
        self._session = Session(self._page)
        self._session.add(section)
        self._session.bring_forward(section)
        pn.state.onload(self._session.begin)

    @property
    def outcome(self) -> solver.Outcome | None:
        """What `evolve` returned, once the run on show has ended."""
        return self._store.result

    def __panel__(self) -> pn.Column:
        return self._page
