import runpy
from pathlib import Path

from solver import datasets

DOCS = Path(__file__).parents[2] / "docs"


def test_the_parameter_page_is_current():
    render = runpy.run_path(str(DOCS / "parameters.py"))["render"]
    assert (DOCS / "parameters.md").read_text("utf-8") == render(), "run `make docs`"


def test_the_networks_page_names_every_offline_network():
    page = (DOCS / "networks.md").read_text("utf-8")
    offline = [name for name, entry in datasets.catalog().items() if entry.group != "benchmark"]
    assert [name for name in offline if f"`{name}`" not in page] == []
