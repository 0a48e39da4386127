import os
from pathlib import Path

import pytest

# No test, nor any process that one starts, may reach the real archive: nothing listens here.
os.environ["VPMS_ARCHIVE_URL"] = "http://127.0.0.1:9"
os.environ["no_proxy"] = ",".join(filter(None, [os.environ.get("no_proxy"), "127.0.0.1,localhost"]))


@pytest.fixture
def instances_folder(monkeypatch):
    """Make the benchmark instances load by name, or skip the test."""
    beside = Path(__file__).parents[2] / "shared" / "instances"
    folder = Path(__file__).parents[1] / (os.environ.get("VPMS_DATA") or beside)
    if not folder.is_dir():
        pytest.skip("the benchmark instances are not here; set VPMS_DATA to their folder")
    monkeypatch.setenv("VPMS_DATA", str(folder))
    return folder
