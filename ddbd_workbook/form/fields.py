"""The form's labelled fields. One that no longer applies is hidden, and keeps its value."""

from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets as widgets

from ddbd_core.building.model import SPECTRA, SYSTEMS
from ddbd_core.common.checks import Check, InputError, Number, Numbers, OneOf, flag
from ddbd_core.method.result import Design

from ..common.inputs import GROUPS, Input, flattened, nested, tags
from ._rules import RULED, RuleLine
from ._words import worded
from .texts import typed_number, typed_numbers

WIDE = {"style": {"description_width": "205px"}, "layout": {"width": "340px"}}
_SITE = {"style": {"description_width": "165px"}, "layout": {"width": "285px"}}
_CODES = {"displacement": "A corner point", "table": "A table"}
# The file may leave these out. On the form, a tick box has asked for them.
_ASKED_FOR = (
    *("walls.length", "walls.lengths", "members.wall_thickness", "members.wall_axial"),
    *("members.beam_width", "members.outer_column", "members.inner_column"),
)

Kept = tuple[str, dict[str, Any]]


class Box:
    """A text box for one number or a list. It shows seven figures, and keeps all until an edit."""

    def __init__(self, label: str, check: Check, **look: Any) -> None:
        self.label, self.check = label, check
        self.widget = widgets.Text(continuous_update=False, **look)
        self.changes = 0  # how often its text has changed
        self._exact: dict[str, Any] = {}
        self.widget.observe(self._changed, "value")

    def fill(self, text: str, value: Any) -> None:
        """Show a value as this text."""
        self.kept = text, {text: value}

    @property
    def kept(self) -> Kept:
        """All that it holds, to move to another box."""
        return self.widget.value, self._exact

    @kept.setter
    def kept(self, content: Kept) -> None:
        self.widget.value, self._exact = content

    def read(self, per_unit: float = 1) -> Any:
        """The checked value, over `per_unit` if it was typed. None if the box is empty."""
        text = self.widget.value.strip()
        if not text or text in self._exact:
            return self._exact.get(text)
        if isinstance(self.check, Number) and self.check.unit == "%":
            text = text.removesuffix("%") or text
        parse = typed_numbers if isinstance(self.check, Numbers) else typed_number
        value = self.check(self.label, parse(self.label, text))
        return value if per_unit == 1 else round(value / per_unit, 12)

    def _changed(self, _: Any) -> None:
        self.changes, self._exact = self.changes + 1, {}
        try:
            self.read()
        except InputError:
            self.widget.add_class("ddbd-wrong")
        else:
            self.widget.remove_class("ddbd-wrong")


class Field:
    """One input, as a text box, a menu or a tick box. `shown` has it and what stands under it."""

    def __init__(self, about: Input) -> None:
        self.about, self.has_applied, self._box = about, False, None
        self._per_unit = 100 if about.unit == "%" else 1
        label, check = about.label + (f" ({about.unit})" if about.unit else ""), about.check
        look = {"description": label, **(_SITE if about.key.startswith("spectrum.") else WIDE)}
        if check is flag:
            self.widget = widgets.Checkbox(description=label, indent=False)
        elif isinstance(check, OneOf):
            options = [(name, name) for name in check.names]
            neither = [("IPE or HE", "")] if about.key.endswith("_group") else []
            self.widget = widgets.Dropdown(options=options + neither, **look)
        else:
            if isinstance(check, Number) and about.unit == "%":
                check = Number(100 * check.low, 100 * check.high, "%", (("fractions", 0.01),))
            empty = about.shown(about.default) or about.blank
            self._box = Box(about.label, check, placeholder=empty, **look)
            self.widget = self._box.widget
        is_ruled = about.key in RULED and about.blank
        self._rule = RuleLine(about, self.widget) if is_ruled else None
        self.shown = [self.widget, self._rule.widget] if self._rule else [self.widget]

    def fill(self, value: Any) -> None:
        """Show a value, or the default for None."""
        if self._box:
            self._box.fill(self.about.shown(value), value)
        else:
            value = self.about.default if value is None else value
            self.widget.value = "" if value is None and self.about.key.endswith("_group") else value

    def read(self) -> Any:
        """The value in the units of the building file, or None if the field is empty."""
        if self._box:
            value = self._box.read(self._per_unit)
            if value is None and (self.about.is_needed or self.about.key in _ASKED_FOR):
                other = ", or upload a spectrum under Files" if self.about.tag == "table" else ""
                raise InputError(f"{self.about.label} is empty: fill it in{other}.")
            return value
        return None if self.widget.value == "" else self.widget.value

    def __str__(self) -> str:
        shown = self.widget.value if self._box else self.about.shown(self.widget.value)
        label, shown = self.about.label, shown.rstrip("% ")
        return shown and f"{label[0].lower()}{label[1:]} {shown} {self.about.unit}".strip()


class Fields:
    """Every input but the name and the storeys. `changed` is called after the user's edits."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self.system = widgets.Dropdown(
            options=[(label, key) for key, label in SYSTEMS.items()], description="System"
        )
        codes = [(_CODES.get(code, code), code) for code in SPECTRA]
        self.code = widgets.Dropdown(options=codes, description="Spectrum", **_SITE)
        self.groups = {name: [Field(each) for each in inputs] for name, inputs in GROUPS.items()}
        self.all = [field for group in self.groups.values() for field in group]
        self.news = ""  # what the last change brought into use, or set aside
        self._changed, self._filling, self._in_use = changed, False, list[Field]()
        self._labels: dict[str, str] = {}
        for widget in (self.system, self.code, *(field.widget for field in self.all)):
            widget.observe(self._edited, "value")

    def __getitem__(self, key: str) -> widgets.ValueWidget:
        """The widget that now holds a key, such as "walls.length"."""
        return {field.about.key: field.widget for field in self._in_use}[key]

    def read(self) -> dict[str, Any]:
        """The fields in use, as the keys of a building file."""
        flat = {field.about.key: field.read() for field in self._in_use}
        return nested({"system": self.system.value, "spectrum.code": self.code.value, **flat})

    def fill(self, keys: Mapping[str, Any], *, afresh: bool) -> None:
        """Show a building's keys. `afresh` also forgets what was set aside."""
        flat, self._filling = flattened(keys), True
        self.system.value, self.code.value = flat["system"], flat["spectrum.code"]
        present = tags(flat)
        for field in self.all:
            applies = field.about.tag in present
            if applies or afresh:
                field.fill(flat.get(field.about.key) if applies else None)
                field.has_applied = applies
        self._reveal()
        self.news, self._filling = "", False

    def fill_site(self, spectrum: Mapping[str, Any]) -> None:
        """Show a spectrum's keys. The other fields stay as they are, even in mid-edit."""
        self._filling, self.code.value = True, spectrum["code"]
        for field in self._applying():
            if field in self.groups["Site"]:
                field.fill(spectrum.get(field.about.key.partition(".")[2]))
                field.has_applied = True
        self._reveal()
        self._filling = False

    def _put(self, key: str, value: Any) -> None:
        """Show a value in one field, without taking it for the user's edit."""
        self._filling = True
        next(field for field in self._in_use if field.about.key == key).fill(value)
        self._filling = False

    def in_own_words(self, message: str) -> str:
        """The message, with each key of the building file replaced by its field's label."""
        return worded(message, self._labels)

    def _show_rules(self, result: Design | None) -> None:
        """Say under each field that has a rule what this design took for it."""
        for field in self._in_use:
            if field._rule:
                field._rule.show(result)

    def _edited(self, _: Any) -> None:
        if self._filling:
            return
        before, self._filling = self._in_use, True
        added = self._reveal()
        moves = {
            "Added, for you to check": added,
            "Back as you left them": [f for f in self._in_use if f not in (*before, *added)],
            "Set aside": [field for field in before if field not in self._in_use],
        }
        listed = {what: _listed(fields) for what, fields in moves.items()}
        self.news = " ".join(f"{what}: {text}." for what, text in listed.items() if text)
        self._filling = False
        self._changed()

    def _applying(self) -> list[Field]:
        choices = {field.about.key: field.widget.value for field in self.all}
        present = tags(choices | {"system": self.system.value, "spectrum.code": self.code.value})
        return [field for field in self.all if field.about.tag in present]

    def _reveal(self) -> list[Field]:
        """Show what applies. What applies for the first time gets a start, and is returned."""
        added = []
        # One at a time, since a steel group decides whether its depth applies.
        while new := next((field for field in self._applying() if not field.has_applied), None):
            new.fill(self._start(new.about))
            new.has_applied = True
            added.append(new)
        self._in_use = self._applying()
        self._labels = {field.about.key: field.about.label for field in self._in_use}
        for field in self.all:
            for part in field.shown:
                part.layout.display = None if field in self._in_use else "none"
        return added

    def _start(self, about: Input) -> Any:
        """Walls keep their sizes when they go from one length to several, or back."""
        try:
            known = {field.about.key: field.read() for field in self._in_use}
        except InputError:
            return about.start
        if about.key == "walls.lengths" and known.get("walls.length"):
            return (known["walls.length"],) * (known["walls.count"] or 1)
        if about.key in ("walls.length", "walls.count") and (lengths := known.get("walls.lengths")):
            return max(lengths) if about.key == "walls.length" else len(lengths)
        return about.start


def _listed(fields: list[Field]) -> str:
    return "; ".join(str(f) for f in fields if str(f) and not f.about.key.endswith("?"))
