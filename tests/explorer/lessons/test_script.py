import re

import pytest

import solver
from explorer.lessons import LESSONS
from explorer.lessons.wording import worded
from tests.explorer.lessons.playing import played

WORDS_A_SECOND = 200 / 60
CLICK_SECONDS = 1
CUTTING_SECONDS = 20  # for the student's own cut

pytestmark = pytest.mark.parametrize("name", LESSONS)


def reading(*texts):
    return len(re.sub("<.*?>", "", " ".join(texts)).split()) / WORDS_A_SECOND


def test_it_takes_under_two_minutes_with_reading(name):
    lesson, pauses = LESSONS[name], played(name)
    seconds = reading(lesson.exercise.text) + CUTTING_SECONDS * (name == "problem")
    generation = iteration = 0
    for step in lesson.steps:
        history = pauses[step.name].history
        seconds += reading(step.title, pauses[step.name].text) + CLICK_SECONDS
        if run := step.run:
            beats = history.generation - generation + 1
            beats += len(history.expansions) + len(history.rebuilds)  # each rests a beat too
            seconds += reading(run.watch) + beats / run.speed
            if run.swaps:
                seconds += (history.last.iteration - iteration) / run.swaps
        generation, iteration = history.generation, getattr(history.last, "iteration", 0)
    assert 30 < seconds < 120


def test_no_number_is_typed_into_its_text(name):
    lesson = LESSONS[name]
    texts = [lesson.exercise.text, lesson.exercise.outcome]
    texts += [step.text + (step.run.watch if step.run else "") for step in lesson.steps]
    assert not re.search(r"\d", " ".join(texts))


def test_its_run_is_repeatable_and_its_knobs_are_valid(name):
    lesson = LESSONS[name]
    assert {"seed", "max_generations"} <= set(lesson.settings)
    assert "time_limit" not in lesson.settings
    for knob in lesson.exercise.knobs:
        assert lesson.settings[knob.setting] in knob.choices.values()
        if parameter := solver.PARAMETERS.get(knob.setting):
            assert all(parameter.check(value) == value for value in knob.choices.values())


def test_names_stay_text(name):
    step = LESSONS[name].steps[0]
    facts = dict.fromkeys(vars(played(name)[step.name].facts), "<i>")
    template = re.sub(r":\w+}", "}", step.text)
    assert "&lt;i&gt;" in worded(template, facts)
    assert "<i>" not in worded(template, facts)
