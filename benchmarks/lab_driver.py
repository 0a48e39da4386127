"""Starts a real JupyterLab on a copy of a notebook, and runs its cells in Chromium."""

from __future__ import annotations

import json
import os
import secrets
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

from playwright.sync_api import Browser, Page

from benchmarks import ROOT
from benchmarks.page_driver import PATIENCE, serve

_LAB = ("-m", "jupyterlab", "--no-browser", "--allow-root", "--ip", "127.0.0.1")
_OFFLINE = (
    "--expose-app-in-browser",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
)
_SETTINGS = {
    "@jupyterlab/apputils-extension/notification": {"fetchNews": "false"},
    "@jupyterlab/notebook-extension/tracker": {"windowingMode": "none"},
}


@contextmanager
def run_in_lab(browser: Browser, notebook: str) -> Iterator[Page]:
    """A page on which every cell of `notebook` has been run."""
    token = secrets.token_hex()
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(ROOT / "notebooks" / notebook, folder)
        for name, values in _SETTINGS.items():
            file = Path(folder, ".config/lab/user-settings", f"{name}.jupyterlab-settings")
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(json.dumps(values))
        private = {"JUPYTER_CONFIG_DIR": f"{folder}/.config", "JUPYTER_TOKEN": token}
        with (
            patch.dict(os.environ, private, JUPYTER_RUNTIME_DIR=f"{folder}/.runtime"),
            serve(*_OFFLINE, f"--ServerApp.root_dir={folder}", command=_LAB) as server,
        ):
            page = browser.new_page(viewport={"width": 1600, "height": 1000})
            page.set_default_timeout(PATIENCE * 1000)
            try:
                page.goto(f"{server.url}doc/tree/{notebook}?token={token}")
                page.get_by_text("| Idle").wait_for()
                page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => 0)")
                yield page
            finally:
                page.context.close()
                for kernel in server.process.children(recursive=True):
                    kernel.kill()
