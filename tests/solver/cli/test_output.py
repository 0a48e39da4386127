import os
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

import solver

QUICK = "path.txt -k 1 --algorithm vpms --max-generations 1"


@contextmanager
def redirected(name, target):
    with open(target, "w") as stream, pytest.MonkeyPatch.context() as patch:  # noqa: PTH123
        patch.setattr(sys, name, stream)
        yield


def pipe_without_a_reader():
    reader, writer = os.pipe()
    os.close(reader)
    return writer


@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_a_reader_that_has_left_costs_no_file(vpms, stream):
    for line in (
        f"solve {QUICK} --output run.json --nodes-csv nodes.csv",
        f"analyse {QUICK} --seeds 1 --points 0 --frequency-csv counts.csv",
    ):
        with redirected(stream, pipe_without_a_reader()):
            vpms(line)
    assert solver.load_run("run.json").stop_reason != "unfinished"
    assert {path.name for path in Path().glob("*.csv")} == {"nodes.csv", "counts.csv"}


def test_a_study_writes_its_tables_though_nobody_reads_its_summary(vpms):
    with redirected("stdout", pipe_without_a_reader()):
        vpms(f"study {QUICK} --seeds 1 --workers 0 --table t.md")
    assert "| path.txt |" in Path("t.md").read_text()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_under_stdout_is_one_sentence(vpms):
    with redirected("stdout", "/dev/full"):
        done = vpms(f"solve {QUICK} --nodes-csv nodes.csv")
    assert done.status == 2
    assert done.err.endswith(
        "Cannot print the answer: no space left on device; send it elsewhere.\n"
    )
    assert Path("nodes.csv").exists()


def test_a_label_cannot_break_a_line_or_steer_the_terminal(vpms):
    label = "red\x1b[31m\nline"
    solver.solve([("a", label), (label, "b")], 1, "degree").save("run.json")
    out = vpms("solve run.json --algorithm degree").out
    assert "red [31m line" in out
