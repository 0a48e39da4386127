"""The long work of the Analyse tab, one task at a time."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import param

import solver
from explorer import share
from explorer.analysis.answer import Answer, Found
from explorer.analysis.settings import EXACT, Question
from explorer.job import Job
from explorer.networks import Network
from explorer.setup import sentence

_POINTS = 20
_TIME_LIMIT = solver.Parameter("time_limit", 0.0, "", low=0)


@dataclass
class Chore:
    """`work(control, tell)` runs on a thread. A tick gives `live` the latest thing that it told,
    and `done` what it returned."""

    doing: str
    work: Callable[[solver.Control, Callable[[Any], None]], Any]
    seconds: float | None
    live: Callable[[Any], None] = lambda news: None
    done: Callable[[Any], None] = lambda outcome: None
    news: deque[Any] = field(default_factory=lambda: deque(maxlen=1))


class Analysis(Answer):
    doing: Any = param.String(default="")
    fraction: Any = param.Parameter(doc="Of the task under way; None if there is no telling.")
    proving: Any = param.Parameter(doc="The problem, bound and best of a proof under way.")

    def __init__(self, network: Network, k: int | None = None, threads: int = 1) -> None:
        self.job = Job("task", "step")
        self._task: Chore | None = None
        self._timed = False
        super().__init__(network, k, algorithm="vpms-plus", threads=threads, time_limit=3)

    @property
    def active(self) -> bool:
        return self.job.busy

    def start(self) -> None:
        """Find an answer."""
        self._begin(self._proof if self.method == EXACT else self._search)

    def prove(self) -> None:
        self._begin(self._proof)

    def run_seeds(self) -> None:
        self._begin(self._seeds)

    def draw_curves(self) -> None:
        self._begin(self._curves)

    def _begin(self, plan: Callable[[Question], Chore]) -> None:
        """A refusal, here or on the thread, leaves all that was found."""
        if self.active or self.loading:
            return
        try:
            task = plan(self.checked_question())
            self.job.start(
                lambda control, report: report(task.work(control, task.news.append)),
                1,
                task.seconds,
            )
        except solver.InputError as refusal:
            self.error = str(refusal)
            return
        self._task, self._timed = task, plan in (self._search, self._proof)
        self.param.update(
            state="running", busy=True, doing=task.doing, fraction=None, error="", notice=""
        )

    def _request(self, question: Question, seconds: float | None) -> dict[str, Any]:
        return question.problem._asdict() | {
            "graph": self.network.graph,
            "protected": self.protected,
            "algorithm": question.method,
            "threads": self.threads,
            "time_limit": math.inf if seconds is None else seconds,
        }

    def _search(self, question: Question) -> Chore:
        rule = question.method in solver.BASELINES
        endless = rule or self.time_limit is None
        seconds = None if endless else share.checked(_TIME_LIMIT, str(self.time_limit))
        request = self._request(question, seconds) | {"seed": self.seed}

        def done(result: solver.Result) -> None:
            if rule and result.stop_reason == "request":
                self.notice = f"{question.method} was stopped before it had chosen any node."
            else:
                self.adopt(result, question)

        return Chore(
            f"Solving with {question.method}",
            lambda control, tell: solver.solve(control=control, **request),
            seconds,
            done=done,
        )

    def _proof(self, question: Question) -> Chore:
        seconds = self.number("proof_seconds")
        request = self._request(question._replace(method=EXACT), seconds)
        request |= {"seed": self.seed, "start": self.result.removed if self.current else None}

        def work(control: solver.Control, tell: Callable[[Any], None]) -> solver.Result:
            def listen(event: solver.Event) -> None:
                if isinstance(event, solver.PhaseProgress) and event.phase == "proving":
                    tell((question.problem, int(event.current), int(event.best)))

            return solver.solve(control=control, callback=listen, **request)

        def done(result: solver.Result) -> None:
            if not self.current:
                self.adopt(result, question)
            elif value(result) < (before := value(self.result)):
                self.adopt(result, question)
                self.notice = (
                    f"The answer was not optimal: exact lowered it from {before:,} to "
                    f"{value(result):,}, and that is the answer now."
                )
            else:
                self.note_bound(result)

        return Chore("Proving", work, seconds, lambda news: setattr(self, "proving", news), done)

    def _seeds(self, question: Question) -> Chore:
        seeds, each = self.number("seeds"), self._each(question)
        request = self._request(question, each) | {"seeds": seeds}
        return self._table("frequency", "Running seeds", question, request, each and seeds * each)

    def _curves(self, question: Question) -> Chore:
        each = self._each(question)
        request = self._request(question, each) | {"points": _POINTS}
        request["seed"] = 1 if self.seed is None else self.seed
        if request.pop("max_component") is not None:
            if not self.current:
                raise solver.InputError(
                    "Under a largest component the curves end at the answer's k; press Solve first."
                )
            request["k"] = self.result.k
        seconds = each and min(_POINTS, request["k"]) * each
        return self._table("curves", "Drawing the curves", question, request, seconds)

    def _each(self, question: Question) -> float | None:
        """A rule ends by itself, and has chosen nothing until then."""
        return None if question.method in solver.BASELINES else self.number("seconds_each")

    def _table(
        self, name: str, doing: str, question: Question, request: Any, seconds: float | None
    ) -> Chore:
        def work(control: solver.Control, tell: Callable[[Any], None]) -> None:
            def progress(fraction: float, table: Any) -> None:
                tell(Found(question, table, fraction))

            getattr(solver.analysis, name)(progress=progress, control=control, **request)

        def live(found: Found) -> None:
            self.param.update({name: found, "fraction": found.fraction})

        return Chore(doing, work, seconds, live)

    def stop(self) -> None:
        if self.active:
            self.job.stop()
            self.state = "stopping"

    def close(self) -> None:
        """End the task and drop its outcome, without telling the views."""
        self.job.close()
        self._task = None

    def refresh(self) -> None:
        try:
            self._collect_background()
            if self.active:
                self._collect_task()
        except Exception as error:
            self.error = sentence(error)
        warming = self._warm_up is not None and not self._warm_up.task.done()
        self.param.update(
            compiling=bool(self._warm_up and self._warm_up.compiling),
            busy=bool(warming or self.active or self._errands or self._layout),
        )

    def _collect_task(self) -> None:
        job, task = self.job, self._task
        job.refresh()
        try:
            if task and task.news:
                task.live(task.news.pop())
            if task and job.outcomes and not job.busy:
                task.done(job.outcomes[0])
            elif task and task.seconds and self._timed:
                self.fraction = min(1.0, round(job.seconds / task.seconds, 2))
        finally:
            if not job.busy:
                self._task = None
                said = {"error": job.error or self.error, "notice": job.notice or self.notice}
                # "finished" and not "ready", which `show` may have set while the task was ending.
                self.param.update(state="finished", doing="", proving=None, **said)


def value(result: solver.Result) -> int:
    """What was minimised: the pairs or, under a cap, the deletions."""
    return result.objective if result.max_component is None else result.k
