"""Plays the real lessons without their waiting, and repeats their runs with every event."""

from dataclasses import dataclass, replace
from functools import cache

import solver
from explorer.lessons import LESSONS
from explorer.lessons.player import Player
from explorer.networks import load_dataset
from tests.explorer.helpers import until


def hurried(name):
    def hurry(part):
        if not part.run:
            return part
        return replace(part, run=replace(part.run, speed=1e6, swaps=part.run.swaps and 500))

    lesson = LESSONS[name]
    return replace(lesson, steps=tuple(map(hurry, lesson.steps)), exercise=hurry(lesson.exercise))


def arrive(player):
    until(lambda: player.phase != "running", player.refresh)
    assert (player.phase, player.store.error) == ("arrived", "")


def to_exercise(player):
    player.begin()
    while player.step:
        arrive(player)
        player.proceed()


def attempt(player, **knobs):
    """Run the exercise, and return its facts."""
    for setting, value in knobs.items():
        player.turn(setting, value)
    player.proceed()
    arrive(player)
    return player.stage.facts()


@dataclass
class Pause:
    text: str
    facts: object
    history: object
    partition: object

    @property
    def event(self):
        return self.history.last


@cache
def played(name):
    """What the page holds at each step of a lesson, by the step's name; then at its exercise."""
    player, pauses = Player(hurried(name)), {}
    store = player.store
    player.begin()
    while step := player.step:
        arrive(player)
        facts = player.facts[step.name]
        pauses[step.name] = Pause(player.text, facts, store.history, store.partition)
        player.proceed()
    facts = attempt(player)
    pauses["exercise"] = Pause(player.outcomes[0], facts, store.history, store.partition)
    store.close()
    return pauses


def graph_of(name):
    return load_dataset(LESSONS[name].network).graph


def events_of(name, *traced, **changes):
    """The lesson's run, made by `solve` alone."""
    events, control = [], solver.Control()
    control.trace(*traced)
    settings = {"algorithm": "vpms", **LESSONS[name].settings, **changes}
    solver.solve(graph_of(name), callback=events.append, control=control, **settings)
    return events


def only(kind, events):
    return [event for event in events if isinstance(event, kind)]


def recount(name, solution):
    return graph_of(name).connected_pairs(solution.removed)
