"""Starts `ddbd lab` on the loopback address and drives it with Chromium."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sysconfig
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension/tracker": {"windowingMode": "none"},  # so that every cell is on the page
}


class Lab:
    """A browser, and the server that it may talk to."""

    def __init__(self, browser: Browser, url: str, token: str, folder: Path) -> None:
        self.browser, self.url, self.token, self.folder = browser, url, token, folder

    def open(self, lesson: str | None = None) -> Page:
        """A page at laptop size, on a lesson or on whatever `ddbd lab` opens first."""
        page = self.browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(120_000)
        page.route(
            lambda url: not url.startswith((self.url, "blob:", "data:")), lambda r: r.abort()
        )
        path = f"/lab/workspaces/{secrets.token_hex(4)}/tree/{lesson}" if lesson else "/"
        page.goto(f"{self.url}{path}?token={self.token}")
        page.locator(".jp-Notebook .jp-Cell").first.wait_for()
        page.locator("#jp-main-statusbar").get_by_text("| Idle").wait_for()  # the kernel is up
        return page

    def stop_kernels(self) -> None:
        """Shut down every notebook's kernel."""
        context = self.browser.new_context(
            extra_http_headers={"Authorization": f"token {self.token}"}
        )
        for session in context.request.get(f"{self.url}/api/sessions").json():
            context.request.delete(f"{self.url}/api/sessions/{session['id']}")
        context.close()


def choose(page: Page, menu: str, item: str) -> None:
    """An item of the menu bar."""
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()


def run_all(page: Page) -> None:
    """Run every cell from the menu, and wait for the last."""
    last = page.locator(".jp-CodeCell .jp-InputPrompt").last
    for menu, item in (("Edit", "Clear Outputs of All Cells"), ("Run", "Run All Cells")):
        choose(page, menu, item)
        if menu == "Edit":
            expect(last).to_have_text("[ ]:")
    is_done = "prompt => /\\d/.test(prompt.textContent)"
    page.wait_for_function(is_done, arg=last.element_handle(), timeout=300_000)


@contextmanager
def lab(folder: Path, chromium: str, theme: str = "JupyterLab Light") -> Iterator[Lab]:
    """A running workbook whose lessons, settings and log all live in the folder."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    for name, values in (SETTINGS | {"apputils-extension/themes": {"theme": theme}}).items():
        file = folder / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    own = ("JUPYTERLAB_WORKSPACES_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")
    environment = os.environ | {name: str(folder / name.lower()) for name in own}
    environment["JUPYTERLAB_SETTINGS_DIR"] = str(folder / "settings")
    token = secrets.token_hex(16)
    options = ["--no-browser", "--ip=127.0.0.1", f"--port={port}", "--ServerApp.port_retries=0"]
    options += [f"--IdentityProvider.token={token}", "--LabApp.extension_manager=readonly"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--allow-root")
    ddbd = shutil.which("ddbd", path=sysconfig.get_path("scripts")) or "ddbd"
    with (folder / "server.log").open("w") as log:
        command = [ddbd, "lab", str(folder / "lessons"), "--", *options]
        server = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
    try:
        _wait_until_listening(port, server, folder / "server.log")
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
            yield Lab(browser, f"http://127.0.0.1:{port}", token, folder / "lessons")
    finally:
        server.terminate()
        server.wait(60)


def _wait_until_listening(port: int, server: subprocess.Popen, log: Path) -> None:
    for _ in range(600):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        if server.poll() is not None:
            break
        time.sleep(0.2)
    raise RuntimeError(log.read_text())
