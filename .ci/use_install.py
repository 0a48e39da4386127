"""Use an installed command as a newcomer would: `solve VPMS`, or `page SERVER [ARGUMENT ...]`."""

import json
import re
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

PATIENCE_SECONDS = 120  # enough for the first compilation


def solve(vpms: str) -> None:
    def run(*arguments: str) -> str:
        return subprocess.check_output([vpms, *arguments, "--json"], text=True)

    result = Path("result.json")
    result.write_text(run("solve", "europe", "--max-generations", "20"))
    objective = json.loads(run("verify", "europe", str(result)))["objective"]
    run("solve", "karate", "-k", "2", "--algorithm", "exact", "--report", "report.html")
    assert "<style>" in Path("report.html").read_text(encoding="utf-8")
    assert 0 < objective < json.loads(run("info", "europe"))["connected_pairs"] / 2


def page(*command: str) -> None:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with subprocess.Popen([*command, "--port", str(port)]) as server:
        try:
            wait_for(server, port)
            press_start(f"http://localhost:{port}/")
        finally:
            server.kill()


def wait_for(server: subprocess.Popen[bytes], port: int) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.2)
    sys.exit("The server did not start.")


def press_start(url: str) -> None:
    expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        tab = browser.new_page(viewport={"width": 1440, "height": 900})
        errors: list[Exception] = []
        tab.on("pageerror", lambda error: errors.append(error))
        tab.goto(url)
        expect(tab.locator("canvas").first).to_be_visible()
        tab.get_by_role("button", name="Start").click()
        expect(tab.get_by_text(re.compile(r"\bgen(eration)? *[1-9]", re.I)).first).to_be_visible()
        assert not errors, errors


if __name__ == "__main__":
    if sys.argv[1] == "solve":
        solve(sys.argv[2])
    else:
        page(*sys.argv[2:])
