"""Explorers that change a building and design it again."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

import ipywidgets as widgets
import numpy as np

from ddbd_core.building.model import Building
from ddbd_core.common.checks import InputError, OneOf, refusal
from ddbd_core.common.display import Line, split_alerts
from ddbd_core.members.strengths import strengths
from ddbd_core.method.chain import design
from ddbd_core.method.result import RESULTS, Design

from ..common.inputs import flattened
from ..figures import drawings, plots
from ..figures.canvas import GREY, ORANGE, Curve, Label, Panel
from ._controls import RULED, control_for, in_effect
from ._keeping import NOT_KEPT, keep_button
from ._variation import BY_RULE, SWITCHES, applying, key_of, with_inputs
from ._variation import INPUTS as INPUTS  # released at this path
from ._working import _Working
from .explorer import Explorer, Menu, Scene, Slider
from .live import _announce

_KEY_RESULTS = (
    "contraflexure_height",
    "design_displacement",
    "ductility",
    "damping",
    "effective_period",
    "stability_index",
    "base_shear",
    "strength",
    "displacement_reserve",
)


def building_controls(building: Building, names: Sequence[str]) -> dict[str, Slider | Menu]:
    """Controls for these inputs, set to the building's own values."""
    result = design(building)
    return {name: control_for(name, result) for name in names}


def varied(building: Building, storeys: int | None = None, **values: Any) -> Building:
    """The building with the controls' values. Storeys come and go just under the roof."""
    return with_inputs(building, values | {"storeys": storeys})


def _described(building: Building, values: Mapping[str, Any]) -> Building:
    """The building that the controls describe. One that gives None is left to its rule."""
    return with_inputs(building, {k: BY_RULE if v is None else v for k, v in values.items()})


class _BuildingExplorer(Explorer):
    """An explorer whose building can be taken away, in Python or as a file."""

    def __init__(self, start: Building, *arguments: Any, **options: Any) -> None:
        self._start, self.kept = start, widgets.HTML()
        _announce(self.kept)
        super().__init__(*arguments, **options)
        self.widget = widgets.VBox([self.widget, self.kept.add_class("jp-RenderedHTMLCommon")])

    @property
    def building(self) -> Building:
        """The building that the controls now describe."""
        return _described(self._start, self._values())

    @property
    def design(self) -> Design:
        """The design of the building that the controls now describe."""
        return design(self.building)

    def _buttons(self) -> list[widgets.Button]:
        self.keep = keep_button(self._designed_building, self.kept)
        return [*super()._buttons(), self.keep]

    def _update(self, *, sharp: bool = False) -> None:
        if NOT_KEPT in self.kept.value:  # that was of the controls as they stood
            self.kept.value = ""
        super()._update(sharp=sharp)

    def _designed_building(self) -> Building:
        try:
            return self.design.building
        except InputError as error:
            raise InputError(self._worded(str(error))) from None


def _line(result: Design, name: str) -> Line:
    """One of the headline results, "strength" or "wall_moment", with its label and unit."""
    if OneOf((*RESULTS, "strength", "wall_moment"))("plot", name) == "strength":
        return "Strength to build", result.strength, "kN"
    if name == "wall_moment":
        return "Walls’ base moment", float(strengths(result).wall_moments[0]), "kNm"
    if not (lines := result.lines(name)):
        raise refusal("plot", name, "a result that this system has")
    return lines[0]


def _idle(building: Building, keys: Mapping[str, str]) -> list[str]:
    """The controls whose key the building lacks, after a switch of its system or its code."""
    if not any(key in SWITCHES or key.endswith("_group") for key in keys.values()):
        return []
    present = (*applying(flattened(building.to_dict())), *SWITCHES, "storeys")
    return [name for name, key in keys.items() if key not in present]


def _sweeper(
    building: Building, controls: Mapping[str, Slider | Menu], by_rule: Sequence[str], quantity: str
) -> Callable[..., Panel]:
    """Plots a result over the whole range of the first slider, as the other controls stand."""
    (name, slider), *rest = controls.items()
    others_at_first = {other: None if other in by_rule else each.value for other, each in rest}
    if not isinstance(slider, Slider):
        raise refusal("control", name, "a slider first, to plot along")
    count = min(round((slider.high - slider.low) / slider.step), 36) + 1
    settings = np.linspace(slider.low, slider.high, count).round(6).astype(type(slider.step))
    unit = 100 if slider.label.endswith("(%)") else 1

    @lru_cache(maxsize=1)  # so that moving that slider designs nothing but its own point
    def curves(**others: Any) -> list[Curve]:
        values, rejected = np.full((2, count), np.nan)
        for i, setting in enumerate(settings.tolist()):
            try:
                result = design(_described(building, others | {name: setting}))
            except InputError:
                continue  # no such design, so the curve has a gap
            values[i] = _line(result, quantity)[1]
            rejected[i] = values[i] if result.problems else np.nan
        return [Curve(unit * settings, values), Curve(unit * settings, rejected, "", "crosses")]

    at_first = curves(**others_at_first)[0]

    def panel(result: Design, is_answer: bool, **values: Any) -> Panel:
        (label, value, its_unit), setting = _line(result, quantity), values.pop(name)
        at = unit * (
            in_effect(result, key_of(name, building.spectrum.code)[0])
            if setting is None
            else setting
        )
        y_label = f"{label[0].lower()}{label[1:]}" + (f" ({its_unit})" if its_unit else "")
        own, crosses = curves(**values)
        drawn, words = [own, crosses, Curve(at, value, "", "point")], []
        if values != others_at_first:
            drawn.insert(0, at_first._replace(style="ghost"))
        if values == others_at_first and at == unit * slider.value and not is_answer:
            drawn = [own._replace(style="unseen"), drawn[-1]]  # or it would answer the prediction
            words = [Label(0, 0, "move a slider to see the curve", "above right", GREY)]
        elif np.isfinite(crosses.y).any():
            words = [Label(0, 0, "× not acceptable", "above right", ORANGE)]
        x_label = slider.label[0].lower() + slider.label[1:]
        return Panel(label, x_label, y_label, drawn, width=1.1, marks=words)

    return panel


def explore(
    building: Building,
    *controls: str,
    panels: Sequence[Callable[[Design], Panel]] | None = None,
    ghost: str = "published",
    plot: str | None = None,
    brief: bool = False,
    working: bool = False,
) -> _BuildingExplorer:
    """Vary a building's inputs, named as in `explore(building, "steel.fy", "floor_mass")`.

    Beside the swayed building stands its spectrum or, with `plot`, that result against the first
    control. `brief` leaves out stability, and the notes that come after what governs. `working`
    adds every step and table of the calculation, beside its value at the start. The result's
    `building` and `design` are those that the controls now describe.
    """
    opened = building_controls(building, controls)
    keys = {name: key_of(name, building.spectrum.code)[0] for name in opened}
    given = flattened(building.to_dict())
    by_rule = [
        name for name, key in keys.items() if key not in (*given, "storeys", "stability_limit")
    ]
    is_ec8 = building.spectrum.code == "EC8"  # no other code's corner has a rule
    may_follow = [
        n for n, key in keys.items() if key in RULED and (is_ec8 or "spectrum" not in key)
    ]
    sweep = _sweeper(building, opened, by_rule, plot) if plot and controls else None
    if panels is None:
        panels = [drawings.swayed] if sweep else [drawings.swayed, plots.design_point]
    calculation = _Working(design(building)) if working else None

    def view(is_answer: bool = False, /, **values: Any) -> Scene:
        result = design(_described(building, values))
        steps, failures = calculation.worked(result) if calculation else ("", [])
        left_out = {"stability_index": brief, "contraflexure_height": not result.building.frame}
        names = [name for name in _KEY_RESULTS if not left_out.get(name)]
        drawn, lines = [panel(result) for panel in panels], result.lines(*names)
        if sweep and plot:
            drawn.append(sweep(result, is_answer, **values))
            lines += [] if plot in names else [_line(result, plot)]
        alerts, others = split_alerts([*result.notes, *failures])
        notes = alerts + (others[:1] if brief else others)
        now = {name: key_of(name, result.building.spectrum.code)[0] for name in values}
        implied = {name: in_effect(result, now[name]) for name in values if values[name] is None}
        return Scene(drawn, lines, notes, steps, implied, _idle(result.building, now))

    explorer = _BuildingExplorer(
        building, view, opened, ghost=ghost, by_rule=by_rule, may_follow=may_follow
    )
    if sweep:
        explorer._answer = partial(view, True, **explorer._values())
    return explorer
