import subprocess
import sys
from pathlib import Path

import solver


def test_a_saved_run_is_verified_and_continued(vpms):
    first = vpms("solve tata-india --max-generations 3 --output run.json --json").json
    assert solver.load_run("run.json").stop_reason == "generations"
    assert vpms("verify tata-india run.json --json").json["objective"] == first["objective"]
    assert vpms("verify run.json").status == 0
    again = vpms("solve run.json --start run.json --output run.json --time-limit 0 --json").json
    assert again["removed"] == first["removed"]
    assert solver.load_run("run.json").extras == {"name": "tata-india"}


def test_output_is_checked_before_the_search(vpms):
    assert "overwrite the input" in vpms("solve path.txt -k 1 --output ./path.txt").err
    assert "folder does not exist" in vpms("solve path.txt -k 1 --output no/run.json").err
    assert Path("path.txt").read_text().startswith("a b")


def test_a_killed_run_leaves_a_file_that_verifies(vpms):
    script = "from solver.cli import main; main()"
    line = ["solve", "europe", "--time-limit", "300", "--output", "run.json"]
    with subprocess.Popen([sys.executable, "-c", script, *line], stderr=subprocess.PIPE) as process:
        assert any(b" s: best " in line for line in process.stderr)
        process.kill()
    assert vpms("verify europe run.json").status == 0
    assert solver.load_run("run.json").stop_reason == "unfinished"
