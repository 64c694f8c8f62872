"""The form's load on a wall, which must not stay behind when the storeys change."""

from contextlib import suppress

import ipywidgets as widgets

from ddbd_core.common.checks import InputError

from .fields import Fields

_KEY = "members.wall_axial"


class WallLoad:
    """While `follows` is ticked, keeps the load in proportion to the mass it was given for."""

    def __init__(self, fields: Fields) -> None:
        self._fields = fields
        self._field = next(field for field in fields.all if field.about.key == _KEY)
        self.follows = widgets.Checkbox(
            True, description="That load follows the building’s weight", indent=False
        )
        self._field.shown.append(self.follows)
        self.forget()

    def forget(self) -> None:
        """Start afresh, for another building."""
        self._given: tuple[float, float] | None = None  # kN, and t
        self._changes = -1  # of the box, when it was last seen here

    def follow(self, mass: float) -> str:
        """Scale the load to this mass, and say so if that changes it."""
        box, load = self._field._box, None
        assert box
        with suppress(InputError):  # the design reports it
            load = self._field.read()
        if box.changes != self._changes or not (self._given and self.follows.value):
            self._given, self._changes = None if load is None else (load, mass), box.changes
            return ""
        given, ratio = self._given[0], mass / self._given[1]
        scaled = given if ratio == 1 else float(round(given * ratio))
        if scaled == load or self._field not in self._fields._in_use:
            return ""
        self._fields._put(_KEY, scaled)
        self._changes = box.changes
        return (
            f"The load on the longest wall went from {load:.7g} to {scaled:.7g} kN, in proportion "
            "to the building's weight. Check it."
        )
