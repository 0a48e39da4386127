from pathlib import Path

import pytest

SOLVE = "solve path.txt -k 1 --algorithm vpms --max-generations 1 --seed 1"
FLAGS = "--nodes-csv {0}.csv --history-csv {0}.log --graphml {0}.graphml --report {0}.html"


def test_a_run_file_exports_what_the_search_did(vpms):
    assert vpms(f"{SOLVE} --output run.json {FLAGS.format('first')}").status == 0
    assert vpms(f"export run.json {FLAGS.format('later')} --json").json["report"] == "later.html"
    assert Path("first.csv").read_text("utf-8-sig") == "label,name,degree\nc,c,2\n"
    for suffix in "csv", "log", "graphml", "html":
        assert Path(f"first.{suffix}").read_text("utf-8") == Path(f"later.{suffix}").read_text(
            "utf-8"
        )


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"{SOLVE} --nodes-csv ./path.txt", "would overwrite the input graph"),
        (f"{SOLVE} --nodes-csv a --report a", "would overwrite the file of --nodes-csv"),
        (f"{SOLVE} --output a --graphml a", "would overwrite the file of --output"),
        (f"{SOLVE} --report no/a.html", "folder does not exist"),
        ("export path.txt --report path.txt", "would overwrite the run file"),
        ("export path.txt", "nothing to write"),
    ],
)
def test_a_bad_target_is_refused_before_any_work(vpms, line, cause):
    done = vpms(line)
    assert (done.status, done.err.count("\n")) == (2, 1)
    assert cause in done.err
    assert [path.read_text() for path in Path().iterdir()] == ["a b\nb c\nc d\nd e\n"]
