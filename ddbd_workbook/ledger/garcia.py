"""Garcia, Sullivan and Della Corte (2010): steel frames with concrete walls."""

from typing import Any

import numpy as np

from ddbd_core.building.examples import example
from ddbd_core.building.parts import W_GROUPS
from ddbd_core.members.frames import frame_actions
from ddbd_core.members.strengths import yield_ratio
from ddbd_core.members.walls import wall_actions
from ddbd_core.method.chain import design
from ddbd_core.method.rc_wall import hinge_lengths
from ddbd_core.method.statics import storey_drifts
from ddbd_core.method.steel_frame_wall import steel_yield_curvature, steel_yield_drift

from ..analysis.idealise import first_mode_damping
from ..members.steel_shapes import shapes
from ._slips import slips_made
from .values import Values, cut_short, design_values, named

_EXAMPLES = {"4": "garcia_4", "12": "garcia", "20": "garcia_20"}
_KG_PER_M = 1.48816  # in one lb/ft
_STRESS = 400_000  # kPa


def _case(name: str) -> dict[str, Any]:
    result = design(example(name))
    building, wall = result.building, result.target.require_wall()
    frame, one_wall = frame_actions(result), wall_actions(result)
    moments = np.array([frame.beam_moments[0], *frame.column_bottoms[0, [1, 0]]])
    needed = yield_ratio(result, "frame") * moments
    # The paper looks for a close shape, even a weaker one. `steel_sections` takes no weaker one.
    nearest = [
        min(shapes(group), key=lambda shape: abs(shape.plastic_modulus * _STRESS - moment))
        for group, moment in zip(("W21", "W14", "W14"), needed)
    ]
    ductilities = storey_drifts(building.heights, result.displacements) / steel_yield_drift(
        building
    )
    profile = result.displacements
    return design_values(result) | {
        "unit_beam_moment": moments[0] / result.base_shear,
        "steel_curvature": [steel_yield_curvature(0.002, group, None) for group in ("W21", "W14")],
        "sums": [
            profile.sum(),
            profile @ profile,
            profile @ building.elevations,
            ductilities.sum(),
        ],
        "squares": profile**2,
        "products": profile * building.elevations,
        "storey_ductility": ductilities,
        "hinge_lengths": hinge_lengths(building, wall.contraflexure_height),
        "curvature_ductility": one_wall.curvature_ductility,
        "curvature_capacity": one_wall.curvature_capacity,
        "member_moment": moments,
        "member_yield": needed,
        "plastic_modulus": needed[0] / _STRESS,
        "one_wall_moment": one_wall.moments[0],
        "wall_strength": one_wall.moments[0],
        "shape_weight": [float(shape.name.split("x")[-1]) / _KG_PER_M for shape in nearest],
        "shape_strength": [shape.plastic_modulus * _STRESS for shape in nearest],
        "first_mode_damping": first_mode_damping(result.ductility),
    }


def z_over_i(group: str) -> float:
    """The slope (1/m) of plastic modulus against second moment over a group, as in Table 1."""
    moduli, inertias = np.array([shape[2:] for shape in shapes(group)]).T
    return float(moduli @ inertias / (inertias @ inertias))


def correct() -> Values:
    """Work out each number by our method."""
    values = named("trend", {group: z_over_i(group) for group in W_GROUPS})
    for case, name in _EXAMPLES.items():
        values |= named(case, _case(name))
    return values


def with_slips(*left_out: str) -> Values:
    """Work out the numbers that the paper gets another way, in that way, but for these slips."""
    made = slips_made("garcia", left_out)
    fitted = ("W33", "W30") if "groups" in made else ("W30", "W33")
    values = named("trend", dict(zip(("W30", "W33"), map(z_over_i, fitted))))
    for case, name in _EXAMPLES.items():
        theirs = _case(name)
        if "column" in made:
            theirs["member_moment"] = theirs["member_yield"]
        if "truncation" in made:
            theirs |= {
                "design_displacement": cut_short(theirs["design_displacement"], 2),
                "design_drift": cut_short(theirs["design_drift"], 4),
                "yield_curvature": cut_short(theirs["yield_curvature"], 5),
                "hinge_lengths": [cut_short(length, 2) for length in theirs["hinge_lengths"]],
            }
        values |= named(case, theirs)
    return values
