import solver
from explorer.views.error import ErrorView
from explorer.views.scrubber import ScrubberView
from explorer.views.speed import SpeedView
from explorer.views.status import StatusView
from explorer.views.steps import StepsView
from tests.explorer.helpers import finish, run_to


def press(button):
    button.clicks += 1


def test_the_speed_slider_and_the_store_follow_each_other(store):
    slider = SpeedView(store).slider
    assert slider.label == "Speed: full"
    slider.value = 0
    assert (store.speed, slider.label) == (1, "Speed: 1 generation/s")
    store.speed = 30
    assert (store.speed, slider.value, slider.label) == (30, 4, "Speed: 30 generations/s")


def test_an_event_that_never_comes_is_explained(store):
    steps, message = StepsView(store), ErrorView(store).pane
    store.algorithm = "fpms"
    press(steps.buttons[solver.Expansion])
    assert "fpms keeps its population fixed and never expands" in message.object
    press(steps.buttons[solver.Generation])
    assert (store.state, message.visible) == ("running", False)


def test_the_jumps_visit_every_notable_event_and_end_in_the_present(store):
    view, status = ScrubberView(store), StatusView(store).pane
    assert view.slider.disabled
    store.param.update(max_generations=22, parameters=store.parameters | {"max_idle_gens": 3})
    store.start()
    finish(store)
    notable = [row.seconds for row in store.result.history if row.event != "generation"]
    for seconds in reversed(notable):
        press(view.previous)
        assert store.moment == seconds
    assert view.slider.label.endswith("new best")
    assert f">{store.result.improvements[0].objective:,}<" in status.object
    for seconds in (*notable[1:], None):
        press(view.next)
        assert store.moment == seconds
    press(view.clear)
    assert (store.state, view.slider.disabled) == ("ready", True)


def test_the_slider_goes_back_and_a_step_returns_to_the_present(store):
    slider = ScrubberView(store).slider
    run_to(store, solver.Generation, lambda event: event.generation == 9)
    slider.value -= 1
    assert store.moment == store.timeline.stops()[-2]
    assert run_to(store, solver.Generation).generation == 10
    assert (store.moment, slider.value) == (None, len(store.timeline.stops()) - 1)
