"""The presets that have no fitness array, and those with a single solution."""

import pytest

import solver
from explorer.networks import open_network
from explorer.store import Store
from explorer.views.acceptance import AcceptanceView
from explorer.views.diversity import DiversityView
from explorer.views.fitness import FitnessView
from explorer.views.heat import HeatView
from explorer.views.lanes import LanesView
from explorer.views.pseudocode import PseudocodeView
from explorer.views.scenes import SCENES
from explorer.views.story import StoryView
from tests.explorer.helpers import data, run_to


@pytest.mark.parametrize("algorithm", ["macnp", "macnp-vp", "fastcnp", "cna1"])
def test_each_panel_shows_the_run_or_says_why_not(algorithm):
    store = Store(open_network("karate"), 4, algorithm=algorithm)
    kinds = AcceptanceView, DiversityView, FitnessView, HeatView, LanesView, PseudocodeView
    candidates, diversity, course, heat, lanes, code = (kind(store) for kind in kinds)
    story, one = StoryView(store), algorithm in ("fastcnp", "cna1")
    try:
        for generation in range(3):
            run_to(store, solver.Generation)
            assert store.history.iterations[-1].generation == generation
        assert ("this attempt" if one else "the child") in story.pane.object
        step = run_to(store, solver.Iteration)
    finally:
        store.close()
    assert not store.error
    assert data(course, "current")["y"][-1] == step.current
    assert data(course, "array")["top"] == data(candidates, "limit")["y"] == []
    assert data(candidates, "latest")["y"] == [step.candidate]
    assert "remembers no values" in heat.heading.object
    assert "aria-current" in code.pane.object
    assert "class=caller" in code.pane.object
    assert data(lanes, "lives")["left"]
    assert ("keeps one solution" in diversity.heading.object) == one
    assert ("no crossover" in SCENES["crossover"][1](store).context) == one
