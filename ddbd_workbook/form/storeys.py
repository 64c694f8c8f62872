"""The form's table of storeys, to edit cell by cell, or to paste as text."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from ddbd_core.building.parts import MAX_STOREYS, STOREY_HEIGHT, STOREY_MASS, Storeys
from ddbd_core.common.checks import InputError

from ..readers.storeys.table import parse_storeys
from .fields import Box, Kept
from .texts import storey_text

_CELL = {"layout": {"width": "110px"}}


class StoreyTable:
    """The cells and the text follow each other. `changed` is called after the user's edits."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self.count = widgets.BoundedIntText(
            1, min=1, max=MAX_STOREYS, description="Storeys", layout={"width": "170px"}
        )
        self.text = widgets.Textarea(
            description="Or paste", continuous_update=False, rows=3, layout={"width": "335px"}
        )
        self.cells: list[tuple[Box, Box]] = []  # from the ground up
        self._removed: list[list[Kept]] = []
        self._rows: list[widgets.HBox] = []
        self._grid = widgets.VBox(layout={"max_height": "230px", "overflow": "hidden auto"})
        self._changed, self._filling, self._unread = changed, False, ""
        heading = _row("", *(widgets.Label(text, **_CELL) for text in ("Height (m)", "Mass (t)")))
        self.widget = widgets.VBox([self.count, heading, self._grid, self.text])
        self.count.observe(self._counted, "value")
        self.text.observe(self._pasted, "value")

    def read(self) -> Storeys:
        """What the cells hold, unless text was pasted that could not be read."""
        if self._unread:
            raise InputError(self._unread)
        rows = [[box.read() for box in row] for row in self.cells[: self.count.value]]
        for storey, row in enumerate(rows, 1):
            if None in row:
                raise InputError(
                    f"Storey {storey} has an empty cell: expected a height and a mass."
                )
        heights, masses = zip(*rows)
        return Storeys(heights=heights, masses=masses)

    def fill(self, storeys: Storeys, *, keep_text: bool = False) -> None:
        """Show these storeys."""
        self._filling, self._unread = True, ""
        self.count.value, self._removed = len(storeys.heights), []
        self._show_rows()
        for row, values in zip(self.cells, zip(storeys.heights, storeys.masses)):
            for box, value in zip(row, values):
                box.fill(f"{value:.7g}", value)
        if not keep_text:
            self.text.value = storey_text(storeys)
        self._filling = False

    def _show_rows(self) -> None:
        for storey in range(len(self.cells) + 1, self.count.value + 1):
            height = Box(f"Height of storey {storey}", STOREY_HEIGHT, **_CELL)
            mass = Box(f"Mass of floor {storey}", STOREY_MASS, **_CELL)
            for box in (height, mass):
                box.widget.description = box.label
                box.widget.add_class("ddbd-unlabelled")
                box.widget.observe(self._edited, "value")
            self.cells.append((height, mass))
            self._rows.append(_row(f"Storey {storey}", height.widget, mass.widget))
        self._grid.children = self._rows[: self.count.value][::-1]  # the roof on top, as drawn

    def _counted(self, change: Any) -> None:
        """Storeys come and go just under the roof. Those that went are the first to come back."""
        if self._filling:
            return
        *lower, roof = [[box.kept for box in row] for row in self.cells[: change["old"]]]
        lower += self._removed
        lower += (lower[-1:] or [roof]) * (change["new"] - 1 - len(lower))
        rows, self._removed = [*lower[: change["new"] - 1], roof], lower[change["new"] - 1 :]
        self._filling = True
        self._show_rows()
        for row, contents in zip(self.cells, rows):
            for box, content in zip(row, contents):
                box.kept = content
        self._filling = False
        self._edited(change)

    def _edited(self, _: Any) -> None:
        if self._filling:
            return
        self._filling, self._unread = True, ""
        try:
            self.text.value = storey_text(self.read())
        except InputError:  # the form reports it, and the old text would tell another story
            self.text.value = ""
        self._filling = False
        self._changed()

    def _pasted(self, _: Any) -> None:
        if self._filling:
            return
        try:
            self.fill(parse_storeys(self.text.value.encode(), "Storeys"), keep_text=True)
        except InputError as error:
            self._unread = str(error)
        self._changed()


def _row(name: str, *cells: widgets.Widget) -> widgets.HBox:
    label = widgets.Label(name, layout={"width": "84px"})
    return widgets.HBox([label, *cells], layout={"flex": "0 0 auto"})
