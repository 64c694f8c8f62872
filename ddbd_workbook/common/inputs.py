"""Each key of the building file as people meet it: its label, its unit, and when it applies.

Ranges, choices and defaults are read from the building's own checks, so they stand once.
"""

from collections.abc import Iterator, Mapping
from dataclasses import MISSING, fields
from typing import Any, NamedTuple

from ddbd_core.building.members import Members
from ddbd_core.building.model import SPECTRA, Building
from ddbd_core.building.parts import W_GROUPS, Frame, Steel, Storeys, Walls
from ddbd_core.common.checks import PER_CENT, Check, Checked, Number, Numbers, flag

# Choices that are no keys of the file. Each says whether the key that it names is given.
UNEQUAL, FRAME_BARS, WALL_BARS = "walls.lengths?", "members.beam_width?", "members.wall_thickness?"

_TABLES: dict[str, type[Checked]] = {
    "": Building,
    "storeys": Storeys,
    "steel": Steel,
    "walls": Walls,
    "frame": Frame,
    "members": Members,
}


class Input(NamedTuple):
    """It applies when `tag` is among the building's `tags`."""

    key: str
    label: str
    tag: str = "always"
    start: Any = None  # a value to begin from, when it is first needed
    blank: str = ""  # what leaving it empty means
    slider: tuple[float, ...] = ()  # from, to and step: the usual range, inside the allowed one

    @property
    def _field(self) -> Any:
        table, _, name = self.key.rpartition(".")
        owner = SPECTRA[self.tag] if table == "spectrum" else _TABLES[table]
        return next(field for field in fields(owner) if field.name == name)

    @property
    def check(self) -> Check:
        """What the building asks of its value."""
        return flag if self.key.endswith("?") else self._field.type.__metadata__[0]

    @property
    def default(self) -> Any:
        """What the building takes when the key is left out, or None if there is nothing."""
        default = False if self.key.endswith("?") else self._field.default
        return None if default is MISSING else default

    @property
    def is_needed(self) -> bool:
        """Whether a building must give it, whatever else it gives."""
        return self._field.default is MISSING

    @property
    def unit(self) -> str:
        """The unit that people see. The file's fractions are shown in per cent."""
        check = self.check.each if isinstance(self.check, Numbers) else self.check
        if not isinstance(check, Number):
            return ""
        return "%" if check.unit == "(a fraction)" and check.wrong_units == PER_CENT else check.unit

    def shown(self, value: Any) -> str:
        """A value in that unit, without the unit."""
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, tuple | list):
            return ", ".join(map(self.shown, value))
        if isinstance(value, float | int):
            return f"{100 * value if self.unit == '%' else value:.7g}"
        return "" if value is None else str(value)

    def stated(self, value: Any) -> str:
        """Write a value with its label and unit."""
        if isinstance(value, tuple | list) and len(value) > 40:
            return f"{self.label}: {len(value)} values"
        return f"{self.label}: {self.shown(value)} {self.unit}".strip()


_ITS_OWN = "the code’s"
_SITE: dict[str, tuple[Any, ...]] = {  # by key: the rest of an `Input`, but for its tag
    "pga": ("Ground acceleration", 0.3, "", (0.1, 0.7, 0.01)),
    "ground_type": ("Ground type", "C"),
    "type": ("Spectrum type",),
    "soil_factor": ("Soil factor S", None, _ITS_OWN, (0.8, 1.8, 0.05)),
    "t_b": ("Plateau from TB", None, _ITS_OWN, (0.05, 0.25, 0.01)),
    "t_c": ("Plateau to TC", None, _ITS_OWN, (0.25, 1.2, 0.05)),
    "t_d": ("Corner period TD", None, _ITS_OWN, (2.0, 10.0, 0.1)),
    "zone_factor": ("Zone factor Z", 0.36, "", (0.1, 0.72, 0.02)),
    "soil": ("Soil", "medium"),
    "importance": ("Importance factor", None, "", (1.0, 2.0, 0.1)),
    "s_ds": ("Plateau SDS", 1.0, "", (0.2, 2.0, 0.05)),
    "s_d1": ("At one second SD1", 0.6, "", (0.1, 1.2, 0.05)),
    "t_l": ("Corner period TL", 6.0, "", (4.0, 16.0, 0.5)),
    "hazard_factor": ("Hazard factor Z", 0.4, "", (0.1, 0.6, 0.01)),
    "site_class": ("Site class", "C"),
    "return_factor": ("Return factor R", None, "", (0.25, 1.8, 0.05)),
    "corner_displacement": ("Corner displacement", 0.5, "", (0.1, 1.5, 0.01)),
    "corner_period": ("Corner period", 4.0, "", (2.0, 10.0, 0.1)),
    "periods": ("Periods", None, "type or upload", (0.5, 5.0, 0.1)),
    "accelerations": ("Accelerations", None, "these", (0.05, 2.0, 0.05)),
    "displacements": ("Displacements", None, "or these", (0.05, 1.0, 0.01)),
    "damping_rule": ("Damping rule",),
}


def _site_inputs() -> Iterator[Input]:
    for code, kind in SPECTRA.items():
        for name in sorted((field.name for field in fields(kind)), key=list(_SITE).index):
            label, *rest = _SITE[name]
            yield Input(f"spectrum.{name}", label, code, *rest)


GROUPS = {
    "Site": tuple(_site_inputs()),
    "Structure": (
        Input(UNEQUAL, "Walls of several lengths", "walls"),
        Input("walls.length", "Wall length", "equal", 5.0, slider=(2.0, 14.0, 0.1)),
        Input("walls.count", "Number of walls", "equal", 2, slider=(1, 12, 1)),
        Input(
            "walls.lengths",
            "Length of each wall",
            "unequal",
            (5.0, 5.0, 3.0, 3.0),
            slider=(2.0, 12.0, 0.1),
        ),
        Input("frame.bays", "Bays", "frame", (6.0, 6.0, 6.0), slider=(3.0, 10.0, 0.1)),
        Input("frame.count", "Number of frames", "frame", 3, slider=(1, 10, 1)),
        Input("frame.beam_depth", "Beam depth", "concrete", 0.6, slider=(0.25, 1.0, 0.01)),
        Input("frame.beam_group", "Steel beams", "steel", "W21"),
        Input(
            "frame.beam_depth", "Depth of steel beams", "beam_depth", 0.5, slider=(0.25, 1.0, 0.01)
        ),
        Input("frame.column_group", "Steel columns", "steel", "W14"),
        Input(
            "frame.column_depth",
            "Depth of steel columns",
            "column_depth",
            0.4,
            slider=(0.2, 0.8, 0.01),
        ),
        Input(
            "frame.shear_share",
            "Frames’ share of the shear",
            "dual",
            0.25,
            slider=(0.05, 0.9, 0.01),
        ),
        Input("frame.link_beams", "Link beams on a floor", "links", slider=(0, 4, 1)),
        Input(
            "frame.link_span", "Link span", "links", None, "the mean bay", slider=(2.0, 10.0, 0.1)
        ),
        Input("steel.fy", "Yield strength of bars", slider=(250, 600, 5)),
        Input(
            "steel.shape_fy",
            "Yield strength of shapes",
            "steel",
            None,
            "as the bars",
            slider=(235, 460, 5),
        ),
    ),
    "Limits": (
        Input("drift_limit", "Drift limit", slider=(0.005, 0.05, 0.001)),
        Input("stability_limit", "Stability limit", blank="none"),
        Input(
            "walls.limit_strain", "Strain limit in the walls", "walls", slider=(0.01, 0.08, 0.005)
        ),
        Input("p_delta", "Allow for P-Δ"),
        Input(
            "higher_mode_factor", "Higher-mode factor", blank="by the rule", slider=(0.7, 1.0, 0.01)
        ),
        Input(
            "frame.yield_drift",
            "Concrete frames’ yield drift",
            "concrete",
            None,
            "by formula",
            slider=(0.004, 0.025, 0.0002),
        ),
        Input(
            "frame.yield_drift",
            "Steel frames’ yield drift",
            "steel",
            None,
            "by formula",
            slider=(0.004, 0.025, 0.0002),
        ),
        Input("steel.expected_factor", "Expected ÷ specified strength", slider=(0.85, 1.4, 0.01)),
        Input("steel.fu_over_fy", "Ultimate ÷ yield strength", slider=(1.05, 1.5, 0.01)),
        Input("walls.bar_diameter", "Diameter of wall bars", "walls", slider=(0.012, 0.04, 0.002)),
    ),
    "Members": (
        Input(FRAME_BARS, "Choose bars for the frames", "concrete"),
        Input("members.beam_width", "Beam width", "frame_bars", 0.35, slider=(0.2, 0.7, 0.05)),
        Input(
            "members.outer_column", "Outer column side", "frame_bars", 0.5, slider=(0.3, 1.0, 0.05)
        ),
        Input(
            "members.inner_column", "Inner column side", "frame_bars", 0.6, slider=(0.3, 1.0, 0.05)
        ),
        Input(
            "members.cover",
            "Cover to bar centres",
            "frame_bars",
            None,
            "0.04",
            slider=(0.025, 0.08, 0.005),
        ),
        Input(
            "members.beam_bar",
            "Diameter of beam bars",
            "frame_bars",
            None,
            "0.016",
            slider=(0.012, 0.032, 0.002),
        ),
        Input(
            "members.floor_loads",
            "Floor loads",
            "frame_bars",
            None,
            "from the masses",
            slider=(10.0, 100.0, 1.0),
        ),
        Input(
            "members.beam_loads",
            "Beam loads",
            "frame_bars",
            None,
            "1.3 × floor loads",
            slider=(10.0, 130.0, 1.0),
        ),
        Input(
            "members.end_moments",
            "Gravity end moments",
            "frame_bars",
            None,
            "as if fixed",
            slider=(0.0, 500.0, 10.0),
        ),
        Input(WALL_BARS, "Choose bars for the walls", "walls"),
        Input(
            "members.wall_thickness", "Wall thickness", "wall_bars", 0.3, slider=(0.15, 0.6, 0.05)
        ),
        Input(
            "members.wall_axial",
            "Load on the longest wall",
            "wall_bars",
            2000.0,
            slider=(0, 10000, 100),
        ),
        Input("members.fck", "Concrete strength fck", "any_bars", slider=(20, 50, 5)),
    ),
}

# The form has these in its table of storeys.
_STOREY_INPUTS = (
    Input("storeys.heights", "Storey height", slider=(2.5, 5.0, 0.05)),
    Input("storeys.masses", "Floor mass", slider=(20.0, 1000.0, 10.0)),
)


def flattened(keys: Mapping[str, Any]) -> dict[str, Any]:
    """A building file's keys as "walls.length" and so on, with the three choices."""
    flat: dict[str, Any] = {}
    for name, value in keys.items():
        is_table = isinstance(value, Mapping)
        flat |= (
            {f"{name}.{key}": each for key, each in value.items()} if is_table else {name: value}
        )
    return flat | {choice: choice[:-1] in flat for choice in (UNEQUAL, FRAME_BARS, WALL_BARS)}


def nested(flat: Mapping[str, Any]) -> dict[str, Any]:
    """Put flat keys back into their tables. What is None is left out."""
    keys: dict[str, Any] = {}
    for key, value in flat.items():
        table, _, name = key.rpartition(".")
        if value is not None and not key.endswith("?"):
            (keys.setdefault(table, {}) if table else keys)[name] = value
    return keys


def tags(flat: Mapping[str, Any]) -> set[str]:
    """What a building has, from its system, its code, its steel groups and the three choices."""
    system = flat["system"]
    walls, frame, steel = system != "rc_frame", system != "rc_wall", system == "steel_frame_rc_wall"
    frame_bars, wall_bars = frame and not steel and flat[FRAME_BARS], walls and flat[WALL_BARS]
    has = {
        "always": True,
        flat["spectrum.code"]: True,
        "walls": walls,
        "equal": walls and not flat[UNEQUAL],
        "unequal": walls and flat[UNEQUAL],
        "frame": frame,
        "dual": frame and walls,
        "links": system == "rc_frame_wall",
        "concrete": frame and not steel,
        "steel": steel,
        "beam_depth": steel and flat.get("frame.beam_group") not in W_GROUPS,
        "column_depth": steel and flat.get("frame.column_group") not in W_GROUPS,
        "frame_bars": frame_bars,
        "wall_bars": wall_bars,
        "any_bars": frame_bars or wall_bars,
    }
    return {tag for tag, present in has.items() if present}
