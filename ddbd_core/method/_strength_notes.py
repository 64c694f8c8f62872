"""What to build where the spectrum governs, why, and what a later corner would do to it."""

import math
from collections.abc import Iterator

from ..common.digits import apart, figures
from ._backbone import STABILITY_LIMIT, Backbone, mobilised, springs
from .solution import Solution


def strength_notes(design: Solution) -> Iterator[str]:
    """Nothing where a limit governs, or where the design is unstable and so is not to be built."""
    if design.reached == 1 or design.stability_index > STABILITY_LIMIT:
        return
    yield f"Build a strength of {figures(design.strength)} kN. {_reason(design)}"
    yield _later_corner(design)


def _later_corner(design: Solution) -> str:
    """A later corner raises the demand in proportion, until it passes the secant period."""
    reserve, corner = design.displacement_reserve, design.building.spectrum.corner
    curve = Backbone(design.building, design.target, design.stability_index)
    curve = curve.through(design.reached, design.mobilised_shear)
    most = max(curve.response(curve.stable_part())[0] / corner, 1)
    note = (
        f"In the first mode, the site could ask for {apart(reserve, 1)} times its displacement "
        "before a limit is reached. Higher modes may use up much of that reserve, most of all in "
        f"a frame. A corner later than {corner:g} s would ask for at most "
        f"{apart(most, reserve)} times"
    )
    return f"{note}." if most <= reserve else f"{note}, which is more: make sure of the corner."


def _reason(design: Solution) -> str:
    building, target, force = design.building, design.target, design.mobilised_shear
    until_yield = mobilised(building, target, design.reached)
    if math.isclose(until_yield, 1):
        return "That is the base shear, since the building yields."
    if force == design.base_shear:
        return "That gives the corner period, and stability allows nothing softer."
    if force > until_yield * design.base_shear:
        enough = "as much as stability needs"
    elif min(ductility for _, ductility in springs(building, target)) >= 1:
        enough = "the base shear, once it yields"
    else:
        enough = "the base shear, once it reaches its limits"
    period = design.effective_period * math.sqrt(design.base_shear / force)
    return (
        f"Past the corner a softer building moves no further, so it need only carry {enough}. "
        f"Its period is then about {period:.1f} s. Wind or gravity may ask for more."
    )
