import json
from pathlib import Path

import pytest

from solver import datasets
from solver.cli import main

CERTIFICATES = sorted((Path(__file__).parents[1] / "benchmarks" / "certificates").glob("*.json"))


@pytest.mark.parametrize("path", CERTIFICATES, ids=lambda path: path.stem)
def test_a_certificate_is_valid_and_below_the_best_known_value(path, instances_folder):
    claim, dataset = json.loads(path.read_text()), datasets.catalog()[path.stem]
    assert main(["verify", path.stem, str(path)]) == 0
    assert claim["k"] == dataset.k
    assert claim["objective"] < dataset.best_known
