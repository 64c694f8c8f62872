"""A building as the texts of the form, and the same inputs in another system."""

import re
from typing import Any

import tomli_w

from ...building.file import example
from ...building.model import SYSTEMS, Building
from ...building.parts import Storeys

_TEMPLATES = dict(zip(SYSTEMS, ("massena", "jindani", "kassahun", "garcia")))


def storey_text(storeys: Storeys) -> str:
    """As a table to edit."""
    rows = enumerate(zip(storeys.heights, storeys.masses), 1)
    return "\n".join(["storey,height,mass", *(f"{i},{h:.12g},{m:.12g}" for i, (h, m) in rows)])


def other_inputs(building: Building) -> str:
    """All that has no box of its own, as in a building file."""
    keys = {k: v for k, v in building.to_dict().items() if k not in ("name", "system", "storeys")}
    return re.sub(r"\[\n\s+(.*?),\n\]", _on_one_line, tomli_w.dumps(keys), flags=re.DOTALL)


def _on_one_line(items: re.Match[str]) -> str:
    return f"[{' '.join(items[1].split())}]"


def converted(keys: dict[str, Any], system: str) -> dict[str, Any]:
    """A worked example of the system, with whichever of these inputs it can keep."""
    template = example(_TEMPLATES[system]).to_dict()
    result: dict[str, Any] = template | {"p_delta": True, "higher_mode_factor": None}
    shared = ("drift_limit", "stability_limit", "p_delta", "steel", "spectrum")
    result |= {k: keys[k] for k in shared if k in keys}
    if system != "steel_frame_rc_wall" and isinstance(result["steel"], dict):
        result["steel"] = {k: v for k, v in result["steel"].items() if k != "shape_fy"}
    if "walls" in template and "walls" in keys:
        result["walls"] = keys["walls"]
    if "frame" in template:
        if isinstance(frame := keys.get("frame"), dict):
            kept = {k: v for k, v in frame.items() if k in template["frame"] and k != "link_beams"}
            result["frame"] = template["frame"] | kept
        result["frame"].pop("yield_drift", None)  # only its source needed that
    return result
