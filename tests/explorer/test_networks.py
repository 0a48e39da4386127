from dataclasses import replace

import pytest

import solver
from explorer.networks import open_network


def test_the_best_known_value_holds_for_its_own_budget_only():
    karate = open_network("karate")
    network = replace(karate, dataset=replace(karate.dataset, k=4, best_known=83))
    assert (network.best_known(4), network.best_known(5)) == (83, None)


def test_a_file_named_like_a_dataset_stays_apart_from_it(tmp_path):
    (tmp_path / "karate").write_text("a b\nb c\n")
    network = open_network(tmp_path / "karate")
    assert (network.name, network.graph.n_nodes, network.default_k) == ("karate (file)", 3, 1)


def test_anything_else_is_refused():
    with pytest.raises(solver.InputError, match="Cannot explore a list"):
        open_network([(1, 2)])
