"""A finished design."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..building.model import SYSTEMS
from ..common.display import Line, Summary, table
from .notes import STABILITY_LIMIT, design_notes, design_problems
from .solution import Solution

if TYPE_CHECKING:
    from ..common.tables import Table

# The headline results, by attribute: label and unit.
RESULTS = {
    "contraflexure_height": ("Contraflexure height HCF", "m"),
    "design_displacement": ("Design displacement Δd", "m"),
    "effective_mass": ("Effective mass me", "t"),
    "effective_height": ("Effective height He", "m"),
    "ductility": ("Ductility μ", ""),
    "damping": ("Damping ξ", ""),
    "effective_period": ("Effective period Te", "s"),
    "effective_stiffness": ("Effective stiffness Ke", "kN/m"),
    "stability_index": ("Stability index θΔ", ""),
    "base_shear": ("Base shear V", "kN"),
}
_LABELS = RESULTS | {
    "strength": ("Strength to build", "kN"),
    "displacement_reserve": ("Displacement reserve", ""),
}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Design(Solution, Summary):
    """The displacement-based design of a building, in m, t, kN and s."""

    @property
    def problems(self) -> tuple[str, ...]:
        """Why the design is not acceptable, each with its remedy. Empty if it is."""
        return tuple(design_problems(self))

    @property
    def notes(self) -> tuple[str, ...]:
        """Any problems, then what governed, and each limit of the method that is exceeded."""
        return tuple(design_notes(self))

    @property
    def storeys(self) -> "Table":
        """One row for each storey, from the ground up. Moments are at the storey's bottom."""
        return table(self.storey_columns())

    def to_dict(self) -> dict[str, Any]:
        """The results as plain numbers, lists and text, by attribute name."""
        columns = {name: values.tolist() for name, (values, _) in self.storey_columns().items()}
        return {
            "name": self.building.name,
            "system": self.building.system,
            "problems": list(self.problems),
            **{name: getattr(self, name) for name in (*_LABELS, "governed_by")},
            "storeys": [dict(zip(columns, row)) for row in zip(*columns.values())],
            "notes": list(self.notes),
        }

    def lines(self, *names: str) -> list[Line]:
        """Some of the headline results, labelled. Damping reads best in per cent.

        The strength and the reserve are left out where they would only repeat V and 1, and from
        an unstable design, which is not to be built.
        """
        lines = []
        for name in filter(self._says_something, names):
            label, unit = _LABELS[name]
            value = getattr(self, name)
            if name == "damping":
                value, unit = 100 * value, "%"
            if value is not None:
                lines.append((label, value, unit))
        return lines

    def _says_something(self, name: str) -> bool:
        if name in RESULTS:
            return True
        differs = self.reached < 1 or (name == "strength" and self.strength != self.base_shear)
        return differs and self.stability_index <= STABILITY_LIMIT

    def summary(self) -> tuple[str, list[Line], tuple[str, ...]]:
        title = f"{self.building.name} ({SYSTEMS[self.building.system]})"
        names = list(_LABELS)
        if not self.target.shares:  # only in a dual system can it be below the roof
            names.remove("contraflexure_height")
        return title, self.lines(*names), self.notes
