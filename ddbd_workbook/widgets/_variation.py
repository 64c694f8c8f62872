"""A building with some inputs changed, each named as a control is."""

import re
import statistics
from collections.abc import Mapping
from itertools import chain
from typing import Any

from ddbd_core.building.model import Building
from ddbd_core.common.checks import Numbers, refusal, suggestion

from ..common.inputs import _STOREY_INPUTS, GROUPS, Input, flattened, nested, tags

INPUTS = [each for each in chain(_STOREY_INPUTS, *GROUPS.values()) if not each.key.endswith("?")]
_BY_KEY = {each.key: each for each in INPUTS}
# Short names. A number after the key of a list picks one value, from 1 or from the end.
ALIASES = {
    "pga": "spectrum.pga",
    "corner_period": "spectrum.t_d",
    "beam_depth": "frame.beam_depth",
    "beam_group": "frame.beam_group",
    "shear_share": "frame.shear_share",
    "link_beams": "frame.link_beams",
    "wall_length": "walls.length",
    "floor_mass": "storeys.masses",
    "roof_mass": "storeys.masses.-1",
    "storey_height": "storeys.heights",
    "ground_storey": "storeys.heights.1",
    "bay": "frame.bays",
}
NO_LIMIT = 0.0  # on the menu of stability limits
BY_RULE = object()  # as a value, it takes the key out of the building
SWITCHES = ("system", "spectrum.code")  # these decide which other inputs apply
_CORNERS = {"ASCE7": "spectrum.t_l", "displacement": "spectrum.corner_period"}


def key_of(name: str, code: str) -> tuple[str, int]:
    """The key of the building file that a control sets, and which of its values, or 0 for all."""
    if name == "corner_period" and code in _CORNERS:
        return _CORNERS[code], 0
    found = re.fullmatch(r"(.*?)(?:\.(-?[1-9]\d*))?", ALIASES.get(str(name), str(name)), re.DOTALL)
    if not found or found[1] not in (*_BY_KEY, *SWITCHES, "storeys"):
        expected = f"a key of the building file, such as steel.fy, or one of {', '.join(ALIASES)}"
        raise refusal("control", name, expected, suggestion(name, [*ALIASES, *_BY_KEY]))
    return found[1], int(found[2] or 0)


def labels_by_key(labels: Mapping[str, str]) -> dict[str, str]:
    """From each control's label by its name, that label by the keys that a message may name."""
    by_key: dict[str, str] = {}
    for name, label in labels.items():
        label, named = label.partition(" (")[0], ALIASES.get(name, name)
        if (key := re.sub(r"\.-?\d+$", "", named)) == named:
            by_key[key] = by_key[key.rpartition(".")[2]] = label
        else:  # one value of a list stands for it only if nothing else does
            by_key.setdefault(key, label.rstrip(" 0123456789"))
    if "spectrum.t_d" in by_key:
        by_key |= dict.fromkeys(_CORNERS.values(), by_key["spectrum.t_d"])
    return by_key


def applying(flat: Mapping[str, Any]) -> dict[str, Input]:
    """The inputs that a building with these flat keys has or could have, by key."""
    present = tags(flat)
    return {each.key: each for each in INPUTS if each.tag in present}


def typical(key: str, values: tuple[float, ...]) -> float:
    """What one slider shows for a whole list: the usual storey's value, or else the mean."""
    is_storeys = key.startswith("storeys.")
    return (
        statistics.median_low(values[1:-1] or values[:1])
        if is_storeys
        else statistics.fmean(values)
    )


def _changed_list(key: str, values: tuple[float, ...], which: int, value: float) -> list[float]:
    if not which:
        usual = typical(key, values)
        return [value if each == usual or not usual else each * (value / usual) for each in values]
    changed = list(values)
    if which <= len(values):
        changed[which - 1 if which > 0 else which] = value
    return changed


def _restacked(values: Any, count: int) -> list[float]:
    """Values for so many floors. Floors come and go just under the roof."""
    below_roof = list(values[:-1] or values)
    return [*(below_roof + below_roof[-1:] * count)[: count - 1], values[-1]]


def _set_storeys(flat: dict[str, Any], count: int) -> None:
    heights = list(flat["storeys.heights"])
    flat["storeys.heights"] = (heights + heights[-1:] * count)[:count]
    flat["storeys.masses"] = _restacked(flat["storeys.masses"], count)
    for key in ("members.floor_loads", "members.beam_loads", "members.end_moments"):
        if len(flat.get(key) or ()) > 1:
            flat[key] = _restacked(flat[key], count)


def _switched(flat: dict[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Drop the inputs that no longer apply, and start those that now do."""
    before, after = applying(flat), {**flat, **changes}
    for _ in range(2):  # a steel group, once started, decides whether its depth applies
        after = {key: value for key, value in after.items() if value is not None}
        starts = {k: each.start for k, each in applying(after).items() if before.get(k) != each}
        after |= {key: start for key, start in starts.items() if key not in changes}
        inputs = applying(after)
        before |= {key: inputs[key] for key in starts if key in inputs}
    return {k: value for k, value in after.items() if k in inputs or k not in _BY_KEY}


def with_inputs(building: Building, values: Mapping[str, Any]) -> Building:
    """Give the building these controls' values. One for a whole list scales all of it."""
    flat = flattened(building.to_dict())
    code = values.get("spectrum.code", building.spectrum.code)
    keyed = {key_of(name, code): value for name, value in values.items()}
    keyed = {place: value for place, value in keyed.items() if value is not None}
    count = keyed.pop(("storeys", 0), None)
    switches = {
        key: value
        for (key, _), value in keyed.items()
        if value != flat.get(key) and (key in SWITCHES or key.endswith("_group"))
    }
    if switches:
        flat = _switched(flat, switches)
    inputs = applying(flat)
    # Whole lists first, so that a control for one value has the last word.
    for (key, which), value in sorted(keyed.items(), key=lambda item: item[0][1] != 0):
        if which and count:
            _set_storeys(flat, count)
        if value is BY_RULE:
            if key in inputs and not inputs[key].is_needed:
                flat.pop(key, None)
        elif key in inputs and isinstance(flat.get(key), tuple | list):
            flat[key] = _changed_list(key, flat[key], which, value)
        elif key in inputs:
            flat[key] = [value] if isinstance(inputs[key].check, Numbers) else value
    if flat.get("stability_limit") == NO_LIMIT:
        del flat["stability_limit"]
    if count:
        _set_storeys(flat, count)
    return Building.from_dict(nested(flat))
