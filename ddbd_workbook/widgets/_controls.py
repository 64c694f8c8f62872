"""The slider or menu for each input of a building."""

import math
from bisect import bisect_left
from collections.abc import Callable
from typing import Any

import numpy as np

from ddbd_core.building.model import SPECTRA, SYSTEMS, Building
from ddbd_core.building.parts import MAX_STOREYS, W_GROUPS
from ddbd_core.common.checks import InputError, Number, Numbers, OneOf, Whole, flag, refusal
from ddbd_core.hazard.spectra import EC8
from ddbd_core.members.inputs import Sections
from ddbd_core.method.chain import design
from ddbd_core.method.result import Design

from ..common.inputs import Input, flattened
from ..members.schedule import frame_inputs
from ._variation import ALIASES, NO_LIMIT, SWITCHES, applying, key_of, typical, with_inputs
from .explorer import Menu, Slider

_LABELS = {  # where the form's own label would not do
    "corner_period": "Corner period",
    "shear_share": "Frame share βF",
    "beam_group": "Beam group",
    "link_beams": "Link beams per floor",
    "roof_mass": "Roof mass",
    "ground_storey": "Ground storey",
    "frame.bays": "Bay",
    "frame.yield_drift": "Frames’ yield drift",
    "bay": "Mean bay",
    "floor_mass": "Typical floor mass",
    "storey_height": "Typical storey height",
}

# A rule can give these from the other inputs, so their sliders have a box to tick.
RULED = (
    *("higher_mode_factor", "frame.yield_drift", "frame.link_span", "steel.shape_fy"),
    *("spectrum.soil_factor", "spectrum.t_b", "spectrum.t_c", "spectrum.t_d"),
    *("members.floor_loads", "members.beam_loads", "members.end_moments"),
)


def in_effect(result: Design, key: str) -> Any:
    """The value that a design took for an input, whether it was given or left to a rule."""
    building, (table, _, name) = result.building, key.rpartition(".")
    part = getattr(building, table) if table else building
    if (given := getattr(part, name, None)) is not None or part is None:
        return given
    if isinstance(part, EC8):
        return dict(zip(("soil_factor", "t_b", "t_c", "t_d"), part.shape)).get(name)
    if table == "members" and building.members and building.members.beam_width:
        sections, gravity = frame_inputs(building)
        if name in Sections.__dataclass_fields__:
            return getattr(sections, name)
        return float(np.mean(getattr(gravity, name))) if hasattr(gravity, name) else None
    return {
        "higher_mode_factor": result.target.higher_mode_factor,
        "frame.yield_drift": result.target.frame_yield_drift,
        "frame.link_span": building.frame and building.frame.link_length,
        "steel.shape_fy": building.steel.fy,
    }.get(key)


def _switch(key: str, building: Building) -> Menu:
    if key == "system":
        return Menu("System", building.system, {words: name for name, words in SYSTEMS.items()})
    codes = (code for code in SPECTRA if code != "table" or code == building.spectrum.code)
    return Menu("Spectrum", building.spectrum.code, {code: code for code in codes})


def _choices(about: Input, value: Any) -> dict[str, Any] | None:
    check = about.check
    if check is flag:
        return {"yes": True, "no": False}
    if isinstance(check, OneOf):
        # A W group needs no depth, so its menu keeps to the others of its kind.
        return {name: name for name in (W_GROUPS if value in W_GROUPS else check.names)}
    if isinstance(check, Whole) and not about.slider:
        return {str(number): number for number in range(check.low, check.high + 1)}
    return None


def _usual_range(about: Input, value: float) -> tuple[float, float, float]:
    if about.key == "storeys.masses":  # one frame's floors and a whole tower's differ a hundredfold
        step = 10.0 ** math.floor(math.log10(value / 20))
        return value / 2, 2 * value, step
    low, high, step = about.slider
    if isinstance(step, int) and value != round(value):
        step = float(step)
    return min(low, value), max(high, value), step


def _last_design(has_design: Callable[[float], bool], start: float, end: float, step: float) -> Any:
    """The value nearest to the end, in whole steps from the start, that still gives a design."""
    step = math.copysign(step, end - start)
    values = [round(start + i * step, 9) for i in range(1, int((end - start) / step + 1e-9) + 1)]
    if not values or has_design(values[-1]):
        return end
    return [start, *values][bisect_left(values, True, key=lambda value: not has_design(value))]


def control_for(name: str, result: Design) -> Slider | Menu:
    """A control that opens at this design's own value. A slider stops where designs stop."""
    building = result.building
    key, which = key_of(name, building.spectrum.code)
    if key == "storeys":
        count = len(building.heights)
        return Slider("Storeys", count, 1, max(25, count), 1, allowed=Whole(1, MAX_STOREYS))
    if key in SWITCHES:
        return _switch(key, building)
    if key == "stability_limit":  # no number on a slider could stand for none
        own = building.stability_limit or NO_LIMIT
        limits = sorted({own, *(hundredths / 100 for hundredths in range(3, 34))} - {NO_LIMIT})
        options = {"none": NO_LIMIT} | {f"{limit:g}": limit for limit in reversed(limits)}
        return Menu("Stability limit", own, options)
    if key == "walls.length" and building.walls and len(building.walls.counts) > 1:
        raise refusal("control", name, "walls of one length. For these, use walls.lengths")
    about, value = applying(flattened(building.to_dict())).get(key), in_effect(result, key)
    if about is None or value is None or abs(which) > np.size(value) * np.ndim(value):
        missing = ALIASES.get(name, name).partition(".")[2] or name
        raise refusal("control", name, f"an input of this building, which has no {missing}")
    label = _LABELS.get(name) or _LABELS.get(key, about.label) + (f" {which}" if which else "")
    if choices := _choices(about, value):
        return Menu(label, value, choices)
    if isinstance(value, tuple):
        value = value[which - 1 if which > 0 else which] if which else typical(key, value)

    def has_design(trial: float) -> bool:
        try:
            design(with_inputs(building, {name: trial}))
        except InputError:
            return False
        return True

    *ends, step = _usual_range(about, value)
    low, high = (type(step)(_last_design(has_design, value, end, step)) for end in ends)
    unit = f" ({about.unit})" if about.unit else ""
    allowed = about.check.each if isinstance(about.check, Numbers) else about.check
    assert isinstance(allowed, Number | Whole)
    return Slider(label + unit, type(step)(value), low, high, step, allowed=allowed)
