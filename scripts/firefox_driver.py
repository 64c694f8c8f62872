"""Drives an installed Firefox by WebDriver BiDi. Playwright can drive only a build of its own."""

import itertools
import json
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import websocket

_PREFERENCES = {"network.dns.disabled": True}  # so that only the loopback address is in reach
_KEYS = {"Enter": "\ue007", "Control": "\ue009", "ArrowLeft": "\ue012", "ArrowUp": "\ue013"}
_KEYS |= {"ArrowRight": "\ue014", "ArrowDown": "\ue015"}


class Firefox:
    """One tab, with the few calls of Playwright's `Page` that the tests of both browsers use."""

    def __init__(self, socket: websocket.WebSocket) -> None:
        self._socket, self._ids = socket, itertools.count()
        self.mouse = self.keyboard = self
        self.requests: list[str] = []
        self._send("session.new", capabilities={})
        self._tab = self._send("browsingContext.create", type="tab")["context"]
        self._send("session.subscribe", events=["network.beforeRequestSent"])

    def _send(self, method: str, **params: Any) -> Any:
        self._socket.send(json.dumps({"id": next(self._ids), "method": method, "params": params}))
        while (message := json.loads(self._socket.recv()))["type"] == "event":
            self.requests.append(message["params"]["request"]["url"])
        if message["type"] == "error" or message["result"].get("type") == "exception":
            raise RuntimeError(message)
        return message["result"]

    def goto(self, url: str) -> None:
        self._send("browsingContext.navigate", context=self._tab, url=url, wait="complete")

    def set_viewport_size(self, size: dict[str, int]) -> None:
        self._send("browsingContext.setViewport", context=self._tab, viewport=size)

    def evaluate(self, expression: str) -> Any:
        script = f"Promise.resolve({expression}).then(value => JSON.stringify(value ?? null))"
        options = {"expression": script, "target": {"context": self._tab}, "awaitPromise": True}
        return json.loads(self._send("script.evaluate", **options)["result"]["value"])

    def wait_for_function(self, expression: str, timeout: float = 60_000) -> None:
        end = time.monotonic() + timeout / 1000
        while not self.evaluate(f"Boolean({expression})"):
            if time.monotonic() > end:
                raise TimeoutError(expression)
            time.sleep(0.3)

    def move(self, x: float, y: float, steps: int = 1) -> None:
        place = {"x": round(x), "y": round(y), "duration": 15 * (steps - 1)}
        self._act("pointer", [{"type": "pointerMove", **place}])

    def down(self) -> None:
        self._act("pointer", [{"type": "pointerDown", "button": 0}])

    def up(self) -> None:
        self._act("pointer", [{"type": "pointerUp", "button": 0}])

    def click(self, x: float, y: float) -> None:
        self.move(x, y)
        self.down()
        self.up()

    def press(self, keys: str) -> None:
        """One key, or several held together, as in "Control+a"."""
        held = [_KEYS.get(key, key) for key in keys.split("+")]
        downs = [{"type": "keyDown", "value": key} for key in held]
        self._act("key", [*downs, *({"type": "keyUp", "value": key} for key in held[::-1])])

    def type(self, text: str) -> None:
        for letter in text:
            self.press(letter)

    def _act(self, device: str, actions: list[dict[str, Any]]) -> None:
        sources = [{"type": device, "id": device, "actions": actions}]
        self._send("input.performActions", context=self._tab, actions=sources)


@contextmanager
def firefox(program: str, profile: Path) -> Iterator[Firefox]:
    """A new Firefox with no window, which keeps its files in this folder."""
    lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});" for k, v in _PREFERENCES.items())
    (profile / "user.js").write_text("\n".join(lines))
    command = [program, "--headless", "--no-remote", "--profile", profile]
    with (profile / "log").open("w") as log:
        browser = subprocess.Popen([*command, "--remote-debugging-port=0"], stdout=log, stderr=log)
    try:
        server = profile / "WebDriverBiDiServer.json"
        for _ in range(300):
            if server.exists() and server.stat().st_size:
                break
            time.sleep(0.2)
        address = f"ws://127.0.0.1:{json.loads(server.read_text())['ws_port']}/session"
        with closing(websocket.create_connection(address, 120, suppress_origin=True)) as socket:
            yield Firefox(socket)
    finally:
        browser.terminate()
        browser.wait(60)
