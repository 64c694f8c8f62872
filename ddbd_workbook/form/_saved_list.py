"""The form's menu of the building files in its folder."""

from collections.abc import Callable, Iterable
from typing import Any

import ipywidgets as widgets


class SavedList:
    """`names` gives what there is to open now, and `chosen` is called with the user's choice."""

    def __init__(self, names: Callable[[], Iterable[str]], chosen: Callable[[str], None]) -> None:
        self.menu = widgets.Dropdown(description="Saved", layout={"width": "255px"})
        self.button = widgets.Button(description="Refresh", layout={"width": "80px"})
        self.widget = widgets.HBox([self.menu, self.button])
        self._names, self._chosen = names, chosen
        self.menu.observe(self._picked, "value")
        self.button.on_click(self.refresh)

    def refresh(self, _: Any = None) -> None:
        """Look again, since an explorer or another form may have saved a building."""
        self.menu.options = [("choose one to open", ""), *((name, name) for name in self._names())]
        self.menu.value = ""

    def _picked(self, change: Any) -> None:
        if name := change["new"]:
            self.menu.value = ""  # so that the same file can be opened again
            self._chosen(name)
