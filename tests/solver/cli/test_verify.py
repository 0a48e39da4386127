import json
from pathlib import Path

import pytest


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])  # PowerShell's > writes UTF-16
def test_accepts_what_solve_printed(vpms, encoding):
    solved = vpms("solve europe --max-generations 2 --json")
    Path("r.json").write_text(solved.out, encoding)
    done = vpms("verify europe r.json --json")
    assert (done.status, done.json["objective"]) == (0, solved.json["objective"])


@pytest.mark.parametrize(
    ("claim", "status", "problem"),
    [
        ({"removed": ["c"], "objective": 2, "remark": "extra keys are fine"}, 0, ""),
        ({"removed": ["c"], "objective": 2.0, "k": 2}, 0, ""),
        ({"removed": ["c"]}, 0, ""),
        ({"removed": ["c"], "objective": 1}, 1, "claims 1"),
        ({"removed": ["c", "c"], "objective": 2}, 1, "more than once"),
        ({"removed": ["c"], "objective": 2, "k": 0}, 1, "over the budget"),
    ],
)
def test_judges_a_claim(vpms, claim, status, problem):
    Path("r.json").write_text(json.dumps(claim))
    done = vpms("verify path.txt r.json --json")
    assert (done.status, done.json["objective"], done.json["valid"]) == (status, 2, not status)
    assert problem in done.err
    assert vpms("verify path.txt r.json").out.startswith("Not valid") == bool(status)


def test_labels_match_by_text(vpms):
    Path("numbers.txt").write_text("10 20\n20 30\n")
    Path("texts.txt").write_text("007 7\n7 x\n")
    for graph, label in ("numbers.txt", "20"), ("texts.txt", 7):
        Path("r.json").write_text(json.dumps({"removed": [label], "objective": 0}))
        assert vpms(f"verify {graph} r.json").status == 0


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ('{\n"removed": ["c"', "not valid JSON at line 2"),
        ("[1]", '"removed"'),
        ('{"removed": "c"}', '"removed"'),
        ('{"removed": [], "objective": "ten"}', "not a number"),
        ('{"removed": ["z"], "objective": 2}', "no node 'z'"),
        ('{"removed": [["c"]], "objective": 2}', "no node"),
    ],
)
def test_a_file_that_cannot_be_checked(vpms, content, cause):
    Path("r.json").write_text(content)
    done = vpms("verify path.txt r.json")
    assert (done.status, done.out) == (2, "")
    assert cause in done.err
