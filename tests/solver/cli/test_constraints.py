import json
from pathlib import Path

import pytest


@pytest.mark.parametrize("flag", ["b,c", "keep.txt", "b --protect c"])
def test_protected_nodes_are_typed_or_listed(vpms, flag):
    Path("keep.txt").write_text("b\nc\n")
    assert vpms(f"solve path.txt -k 1 --protect {flag} --json").json["removed"] == ["d"]


def test_a_cap_replaces_the_budget_and_verify_holds_it(vpms):
    found = vpms("solve path.txt --max-component 1 --algorithm exact --json").json
    assert (found["removed"], found["largest_component"], found["gap"]) == (["b", "d"], 1, 0)
    for change, status in ({}, 0), ({"protected": ["b"]}, 1), ({"max_component": 0}, 1):
        Path("result.json").write_text(json.dumps(found | change))
        assert vpms("verify path.txt result.json").status == status


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-k 1 --max-component 2", "not both"),
        ("--max-component 1 --protect a,b", "joined to one another"),
        ("-k 1 --protect kep.txt", "no file kep.txt"),
        ("-k 1 --protect q", "no node 'q'"),
    ],
)
def test_an_impossible_request_is_refused(vpms, flags, message):
    done = vpms(f"solve path.txt {flags}")
    assert (done.status, done.err.count("\n")) == (2, 1)
    assert message in done.err


def test_a_parameter_that_a_cap_leaves_unused_is_noted(vpms):
    done = vpms("solve path.txt --max-component 2 --time-limit 0 --history-length 3 --ps-max 4")
    assert "--history-length has no effect under a cap" in done.err
    assert "--ps-max" not in done.err
