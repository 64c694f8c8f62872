"""Explorers that change a building and design it again."""

from collections.abc import Callable, Sequence
from typing import Any

from ..building.model import Building
from ..building.parts import W_GROUPS
from ..common.checks import OneOf, refusal
from ..method.chain import design
from ..method.result import Design
from . import plots
from .canvas import Panel
from .explorer import Explorer, Menu, Scene, Slider

# By name: the table and key of the building that a control sets. Its value here is a placeholder.
_INPUTS: dict[str, tuple[str, str, Slider | Menu]] = {
    "drift_limit": ("", "drift_limit", Slider("Drift limit (m/m)", 0, 0.005, 0.05, 0.001)),
    "pga": ("spectrum", "pga", Slider("Peak acceleration (g)", 0, 0.1, 0.7, 0.01)),
    "corner_period": ("spectrum", "t_d", Slider("Corner period (s)", 0, 2.0, 10.0, 0.1)),
    "beam_depth": ("frame", "beam_depth", Slider("Beam depth (m)", 0, 0.25, 1.0, 0.01)),
    "beam_group": ("frame", "beam_group", Menu("Beam group", "", {g: g for g in W_GROUPS})),
    "shear_share": ("frame", "shear_share", Slider("Frame share βF", 0, 0.05, 0.9, 0.01)),
    "link_beams": ("frame", "link_beams", Slider("Link beams per floor", 0, 0, 4, 1)),
    "wall_length": ("walls", "length", Slider("Wall length (m)", 0, 2.0, 14.0, 0.1)),
}
_KEY_RESULTS = (
    "contraflexure_height",
    "design_displacement",
    "ductility",
    "damping",
    "effective_period",
    "stability_index",
    "base_shear",
)


def building_controls(building: Building, names: Sequence[str]) -> dict[str, Slider | Menu]:
    """Controls for these inputs, set to the building's own values."""
    controls: dict[str, Slider | Menu] = {}
    for name in names:
        name = OneOf((*_INPUTS, "storeys"))("control", name)
        if name == "storeys":
            controls[name] = Slider("Storeys", len(building.heights), 1, 25, 1)
            continue
        table, key, control = _INPUTS[name]
        value = getattr(getattr(building, table) if table else building, key, None)
        if name == "corner_period":
            value = building.spectrum.corner
        if name == "wall_length" and building.walls and len(building.walls.counts) > 1:
            raise refusal("control", name, "walls of one length, for one slider to set it")
        if value is None:
            raise refusal("control", name, f"an input of this building, which has no {key}")
        controls[name] = control._replace(value=value)
    return controls


def varied(building: Building, storeys: int | None = None, **values: Any) -> Building:
    """The building with the controls' values. Storeys come and go just under the roof."""
    changes: dict[str, Any] = {}
    for name, value in values.items():
        table, key, _ = _INPUTS[name]
        if table:
            changes.setdefault(table, {})[key] = value
        else:
            changes[key] = value
    if storeys is not None:
        heights, masses = building.storeys.heights, building.storeys.masses
        below_roof = masses[:-1] or masses
        changes["storeys"] = {
            "heights": (heights + heights[-1:] * storeys)[:storeys],
            "masses": (below_roof + below_roof[-1:] * storeys)[: storeys - 1] + masses[-1:],
        }
    return building.replace(**changes)


def explore(
    building: Building,
    *controls: str,
    panels: Sequence[Callable[[Design], Panel]] = (plots.design_shape, plots.design_point),
    ghost: str = "published",
) -> Explorer:
    """Vary a building's inputs, named as in `explore(building, "drift_limit", "storeys")`."""

    def view(**values: Any) -> Scene:
        result = design(varied(building, **values))
        return Scene([panel(result) for panel in panels], result.lines(*_KEY_RESULTS), result.notes)

    return Explorer(view, building_controls(building, controls), ghost=ghost)
