import pandas as pd
import pytest

from solver import InputError, study
from tests.study_runs import row


def test_the_papers_columns():
    values = enumerate([110, 110, 140, None], 1)
    runs = pd.DataFrame([row(value, seed, best_known=100) for seed, value in values])
    [found] = study.summary(runs).to_dict("records")
    expected = {"best": 110, "average": 120, "successes": 2, "runs": 4, "failed": 1}
    expected |= {"seconds_to_best": 2, "generations_to_best": 20, "gap": 0.1, "average_gap": 0.2}
    assert {name: found[name] for name in expected} == pytest.approx(expected)
    assert found["average_high"] == pytest.approx(163.03, abs=0.01)


def test_ignored_parameters_zero_one_seed_and_failure():
    rows = [row(0, best_known=0, ps_inc=2), row(5, best_known=0, ps_inc=1)]
    table = study.summary(pd.DataFrame([*rows, row(None, algorithm="fpms")]))
    assert table["gap"].fillna(-1).tolist() == [0, -1, -1]
    assert table["successes"].tolist() == [1, 1, 0]
    assert table["average_low"].isna().all()


def test_no_runs_give_an_empty_table():
    assert study.summary(pd.DataFrame())[["graph", "best"]].empty
    with pytest.raises(InputError, match="no column"):
        study.summary(pd.DataFrame({"a": [1]}))


def test_a_graph_is_one_pair_however_large_the_grid():
    rows = [row(n, graph=g, ps_inc=n) for g in "abcdef" for n in (1, 2, 3)]
    rows += [row(5, graph=g, algorithm="fpms") for g in "abcdefg"]
    table = study.compare(pd.DataFrame(rows), "fpms", "vpms")
    assert table[["instances", "losses"]].to_numpy().tolist() == [[6, 6], [6, 6]]
    assert set(table["sign_winner"]) == set(table["wilcoxon_winner"]) == {"vpms"}


def test_only_seeds_that_both_finished_are_compared():
    rows = [row(5, 1), row(1, 2), row(5, 1, algorithm="fpms"), row(None, 2, algorithm="fpms")]
    assert study.compare(pd.DataFrame(rows), "vpms", "fpms")["ties"].tolist() == [1, 1]
    assert study.compare(pd.DataFrame(rows[1::2]), "vpms", "fpms")["sign_p"].tolist() == [1, 1]
    with pytest.raises(InputError, match="no runs of cna1; choose from vpms, fpms"):
        study.compare(pd.DataFrame(rows), "vpms", "cna1")
