from pathlib import Path

import nbformat

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "another-problem.ipynb"


def test_the_second_problem_takes_under_80_lines_and_only_public_names():
    cells = nbformat.read(NOTEBOOK, as_version=4).cells
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    assert 0 < len(code.splitlines()) < 80
    assert "solver.memetic" not in code
