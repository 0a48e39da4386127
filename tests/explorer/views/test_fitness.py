from explorer.history import History
from explorer.views.fitness import FitnessView
from tests.explorer.helpers import annealing, data, fitness


def test_the_array_is_drawn_with_f_max_and_the_current_value(store):
    view = FitnessView(store)
    store.history = History().extended([fitness([50, 70, 60], 45)])
    assert data(view, "array")["top"] == [50, 70, 60]
    assert (data(view, "f_max")["y"], data(view, "current")["y"]) == ([70, 70], [45, 45])
    assert view.figure.y_range.start < 45 < 70 < view.figure.y_range.end


def test_a_very_long_array_is_drawn_in_few_bars(store):
    view = FitnessView(store)
    store.history = History().extended([fitness(range(100_000), 0)])
    assert len(data(view, "array")["top"]) == 250
    assert max(data(view, "array")["top"]) == 99_999


def test_another_phase_takes_over_the_panel_and_gives_it_back(store):
    view = FitnessView(store)
    events = [fitness([50, 70], 45), annealing(0.25, 90), annealing(0.5, 80)]
    store.history = History().extended(events)
    assert "Annealing in progress, not DLAS" in view.heading.object
    assert data(view, "current") == {"x": [25, 50], "y": [90, 80]}
    assert data(view, "phase_best")["y"] == [85, 75]
    assert data(view, "array")["top"] == []

    store.history = store.history.extended([fitness([50, 70], 45)])
    assert "DLAS fitness array" in view.heading.object
    assert (data(view, "array")["top"], data(view, "phase_best")["y"]) == ([50, 70], [])
