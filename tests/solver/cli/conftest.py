import json
from types import SimpleNamespace

import pytest

from solver.cli import main


@pytest.fixture
def vpms(capsys, tmp_path, monkeypatch):
    """Run a command line in a folder that holds path.txt, the path a-b-c-d-e."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "path.txt").write_text("a b\nb c\nc d\nd e\n")

    def vpms(line):
        status = main(line.split())
        out, err = capsys.readouterr()
        data = json.loads(out) if out and "--json" in line else None
        return SimpleNamespace(status=status, out=out, err=err, json=data)

    return vpms
