"""The form's fields as the text of a building file, to edit or to paste over."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from ddbd_core.building.model import Building
from ddbd_core.common.checks import InputError, refusal

from ..readers.building_file import parse_toml
from ._words import TextError, as_written
from .fields import Fields
from .texts import OWN_BOXES, other_inputs

_LABEL = "Other inputs"


class OtherInputs:
    """The text and the fields follow each other. `changed` is called after the user's edits.

    `unread` is the reason why the text could not be taken, until it or a field is edited again.
    """

    def __init__(
        self, fields: Fields, own_boxes: Callable[[], dict[str, Any]], changed: Callable[[], None]
    ) -> None:
        self.widget = widgets.Textarea(description=_LABEL, continuous_update=False)
        self.widget.placeholder = "These are shown once every field can be read."
        self._fields, self._own_boxes, self._changed = fields, own_boxes, changed
        self.unread, self._filling = "", False
        self.widget.observe(self._typed, "value")

    def write(self) -> None:
        """Show what the fields hold."""
        self._filling, self.unread = True, ""
        try:
            self.widget.value = other_inputs(self._fields.read())
        except InputError:  # the design reports it, and the old text would tell another story
            self.widget.value = ""
        self._filling = False

    def take(self) -> None:
        """Put the text into the fields, if it makes a building with the name and the storeys."""
        try:
            own = self._own_boxes()
            with as_written(_LABEL):
                keys = parse_toml(self.widget.value, _LABEL)
                for key in keys.keys() & OWN_BOXES:
                    raise refusal(key, keys[key], "it in its own box of the form")
                building = Building.from_dict(keys | own)
        except TextError as error:
            self.unread = str(error)
        except InputError as error:  # of the storeys
            self.unread = self._fields.in_own_words(str(error))
        else:
            self._fields.fill(building.to_dict(), afresh=False)
            self.unread = ""

    def _typed(self, _: Any) -> None:
        if not self._filling:
            self.take()
            self._changed()
