"""Kassahun (2016): an eight-storey concrete frame-wall, and a study of thirty."""

import math
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from ddbd_core.building.examples import example
from ddbd_core.building.model import Building
from ddbd_core.common.checks import InputError
from ddbd_core.common.numerics import G
from ddbd_core.members.capacity import DUAL_COLUMN_FACTOR, OVERSTRENGTH
from ddbd_core.members.frames import frame_actions
from ddbd_core.members.walls import wall_actions, wall_envelopes
from ddbd_core.method.chain import design
from ddbd_core.method.damping import (
    FRAME_COEFFICIENT,
    WALL_COEFFICIENT,
    equivalent_damping,
    rc_wall_damping,
)
from ddbd_core.method.rc_frame import frame_yield_drift
from ddbd_core.method.rc_frame_wall import frame_ductility, link_yield_drift, strength_shares
from ddbd_core.method.rc_wall import limits_in_system, wall_limits, walled_target, yield_profile
from ddbd_core.method.result import Design
from ddbd_core.method.shares import Shares, contraflexure_height
from ddbd_core.method.substitute import effective_stiffness, substitute_structure

from ._slips import Made, slips_made
from .entries import printed_numbers
from .values import Values, cut_short, design_values, mistyped, named, products

# By number of storeys: the first floor's mass, a typical one and the roof's, in t.
MASSES = {
    4: (355, 352, 270),
    8: (400, 385, 290),
    12: (440, 420, 300),
    16: (480, 460, 350),
    20: (550, 520, 400),
}
SHARES = (0.25, 0.40, 0.60)

_PRINTED_YIELD_DRIFT = 0.5 * 0.0019 * 6 / 0.55
# Worked back from the tables, which do not state them.
_LAG = 0.2925
_TALL_DRIFT = 0.01893
_STRAIGHT_FROM_FLOOR = {(4, 0.25): 2, (12, 0.25): 6}
_CUBIC_TO_FLOOR = {"12-60": 5}
_CONTRAFLEXURE_AT_FLOOR = {"20-60": 3}
_SPECIFIED_STRENGTH = ("4-25-links",)


def study_building(storeys: int, share: float, links: bool = False) -> Building:
    """One of the thirty. The plan is only drawn, so we take a link beam at each end of each wall.

    As the thesis says it does, higher modes cut the drift above ten storeys.
    """
    first, typical, roof = MASSES[storeys]
    return example("kassahun").replace(
        name=f"Kassahun's {storeys} storeys",
        higher_mode_factor=1.0 if storeys <= 10 else None,
        storeys={
            "heights": [3.5] + [3] * (storeys - 1),
            "masses": [first, *[typical] * (storeys - 2), roof],
        },
        frame={"shear_share": share, "link_beams": 4 if links else 0},
    )


def _name(storeys: int, share: float, links: bool) -> str:
    return f"{storeys}-{100 * share:.0f}{'-links' if links else ''}"


def _cases() -> dict[str, tuple[int, float, bool]]:
    return {_name(*inputs): inputs for inputs in product(MASSES, SHARES, (False, True))}


def _strain_drift(main: Design, hinge_length: float) -> float:
    """Step 4, with the thesis's steel strain of 0.05."""
    building = main.building
    return wall_limits(building, main.contraflexure_height or 0, hinge_length).strain_drift


def _with_own_yield_drift(building: Building) -> Building:
    """The example holds the printed yield drift, which is a slip."""
    return building.replace(frame={"yield_drift": None})


def _worked_example(main: Design) -> dict[str, Any]:
    building, wall = main.building, main.target.require_wall()
    frame, one_wall, envelopes = frame_actions(main), wall_actions(main), wall_envelopes(main)
    return design_values(main) | {
        "frame_yield_drift": frame_yield_drift(building),
        "strain_drift": _strain_drift(main, wall.hinge_length),
        "plastic_rotation": main.target.drift - wall.yield_drift,
        "height_ratio": main.effective_height / building.elevations[-1],
        "weight_ratio": main.base_shear / (G * building.masses.sum()),
        "walls_moment": 2 * one_wall.moments[0],
        "one_wall_moment": one_wall.moments[0],
        "frames_shear": 3 * frame.column_shears[0].sum(),
        "one_frame_shear": frame.column_shears[0].sum(),
        "beam_moment": frame.beam_moments[0],
        "column_shear": frame.column_shears[0],
        "column_base": frame.column_bottoms[0],
        "base_excess": frame.column_bottoms[0, 0] / frame.column_bottoms[1, 0] - 1,
        "shear_ductility": envelopes.ductility,
        "initial_period": envelopes.initial_period,
        "c1": wall_envelopes(main, overstrength=1).moment_coefficient,  # as Eq. 4.13 takes it
        "c2": envelopes.shear_coefficient,
        "omega_v": envelopes.shear_amplification,
        "envelope": envelopes.shears[[0, -1]],
        "column_factor": DUAL_COLUMN_FACTOR * OVERSTRENGTH,
    }


def correct() -> Values:
    """Work out each number by our method."""
    values = named("main", _worked_example(design(_with_own_yield_drift(example("kassahun")))))
    for case, inputs in _cases().items():
        try:
            result = design(_with_own_yield_drift(study_building(*inputs)))
        except InputError:  # links and a share of 0.6 leave the walls no base moment
            values |= _no_design(*inputs)
            continue
        # The tables give the shape at the limits, whether or not the spectrum reaches it.
        values |= named(case, design_values(result))
        values |= named(
            case,
            {
                "design_displacement": result.target.substitute.displacement,
                "walls_moment": 2 * wall_actions(result).moments[0],
                "link_drift": link_yield_drift(
                    result.building.require_frame(), frame_yield_drift(result.building)
                ),
            },
        )
    values["8-25-links.divisor"] = printed_numbers("kassahun")["8-25-links.sum_md"]
    links = design(study_building(8, 0.25, links=True)).target.require_shares()
    return values | named("8-25-links", {"listed_moment": links.wall_moments})


def _no_design(storeys: int, share: float, links: bool) -> Values:
    """NaN for each number of a case that has no design."""
    numbers = _case_with_slips(storeys, share, links, slips_made("kassahun", ()))
    keys = named(
        _name(storeys, share, links), numbers | {"effective_stiffness": 0, "base_shear": 0}
    )
    return dict.fromkeys(keys, np.nan)


def _shares_with_slips(storeys: int, share: float, links: bool, made: Made) -> Shares:
    lagging = links and "link-moments" in made
    building = study_building(storeys, share, links and not lagging)
    shares, case = strength_shares(building), _name(storeys, share, links)
    if lagging:  # each level takes the moment of the level above, and a little of the shear
        moments = np.append(shares.wall_moments[1:], 0) + _LAG * shares.wall_shears
        slopes = -np.diff(moments, append=0) / building.heights
        height = contraflexure_height(building.heights, slopes, moments)
        return replace(shares, wall_moments=moments, contraflexure_height=height)
    if "floor-level" in made and case in _CONTRAFLEXURE_AT_FLOOR:
        height = float(building.elevations[_CONTRAFLEXURE_AT_FLOOR[case] - 1])
        return replace(shares, contraflexure_height=height)
    return shares


def _case_with_slips(storeys: int, share: float, links: bool, made: Made) -> dict[str, Any]:
    case, shares = _name(storeys, share, links), _shares_with_slips(storeys, share, links, made)
    building = _with_own_yield_drift(study_building(storeys, share, links))
    yield_drift = _PRINTED_YIELD_DRIFT if "yield-drift" in made else frame_yield_drift(building)
    if "specified-strength" in made and case in _SPECIFIED_STRENGTH:
        building = building.replace(steel={"expected_factor": 1})
    elevations, height = building.elevations, shares.contraflexure_height
    wall = limits_in_system(building, height)
    curvature = wall.yield_curvature

    at_yield = yield_profile(elevations, curvature, height)
    if "branch" in made:
        below = 0 if links else _STRAIGHT_FROM_FLOOR.get((storeys, share), storeys + 1) - 1
        at_yield[below:] = (curvature * height * (elevations / 2 - height / 6))[below:]
        cubic = _CUBIC_TO_FLOOR.get(case, 0)
        at_yield[:cubic] = (curvature * elevations**2 * (1 / 2 - elevations / (6 * height)))[:cubic]
    factor = walled_target(building, wall, rc_wall_damping, shares).higher_mode_factor
    drift = factor * building.drift_limit
    if "tall-drift" in made:
        drift = _TALL_DRIFT if storeys > 10 and not links else building.drift_limit
    if "strain-limit" not in made:
        drift = min(drift, wall.strain_drift)
    profile = at_yield + (drift - wall.yield_drift) * elevations
    displacement, mass, effective_height = substitute_structure(
        building.masses, elevations, profile
    )

    wall_yield = float(yield_profile(effective_height, curvature, height))
    mean_drift, frame = displacement / effective_height, building.require_frame()
    ductility = frame_ductility(mean_drift, frame, yield_drift)
    if "link-ductility" in made:
        ductility = mean_drift / yield_drift
    wall_damping = equivalent_damping(displacement / wall_yield, WALL_COEFFICIENT)
    frame_damping = equivalent_damping(ductility, FRAME_COEFFICIENT)
    frame_share = shares.frame_moment_share
    listed = strength_shares(study_building(storeys, share)) if "reprint" in made else shares
    return {
        "unit_wall_moment": shares.wall_moments,
        "listed_moment": listed.wall_moments,  # Table 4.4
        "contraflexure_height": height,
        "yield_profile": at_yield,
        "displacement": profile,
        **products(building.masses, elevations, profile),
        "design_displacement": displacement,
        "effective_mass": mass,
        "effective_height": effective_height,
        "wall_yield_displacement": wall_yield,
        "wall_ductility": displacement / wall_yield,
        "wall_damping": wall_damping,
        "frame_ductility": ductility,
        "frame_damping": frame_damping,
        "damping": (1 - frame_share) * wall_damping + frame_share * frame_damping,
        "link_drift": link_yield_drift(frame, yield_drift),
    }


def _from_printed_stiffness(case: str, given: Values) -> Values:
    """Ke and V of a case whose period is not printed. They test the arithmetic, not the method.

    The period is worked back from the printed Ke and me, and rounded to two decimals.
    """
    mass, stiffness = given[f"{case}.effective_mass"], 1000 * given[f"{case}.effective_stiffness"]
    period = round(math.tau * math.sqrt(mass / stiffness), 2)
    worked = {
        "effective_period": period,
        "effective_stiffness": effective_stiffness(mass, period),
        "base_shear": stiffness * given[f"{case}.design_displacement"],
    }
    return named(case, worked)


def _worked_example_with_slips(made: Made) -> dict[str, Any]:
    building = example("kassahun")
    main = design(building if "yield-drift" in made else _with_own_yield_drift(building))
    values = _worked_example(main)
    if "yield-drift" in made:  # before it is rounded
        values["frame_yield_drift"] = _PRINTED_YIELD_DRIFT
    hinge_length = values["hinge_length"] + (0.1 * (10 - 6) if "hinge" in made else 0)
    frames_shear = values["frames_shear"]
    if "frame-shear" in made:
        frames_shear = 0.25 * 1000 * values["unit_wall_moment"][0]  # 10.83 m read as MN
    column_shear, beam_moment = frames_shear / 3 / 6, frames_shear / 3 * 3 / 6
    ground_storey = 3.25 if "ground-storey" in made else building.heights[0]
    walls_shear = OVERSTRENGTH * 2.23 * 0.75 * main.base_shear  # ωv as printed
    return values | {
        "hinge_length": hinge_length,
        "strain_drift": _strain_drift(main, hinge_length),
        "frames_shear": frames_shear,
        "one_frame_shear": frames_shear / 3,
        "beam_moment": beam_moment,
        "column_shear": [column_shear, 2 * column_shear],
        "column_base": np.array([1, 2]) * (ground_storey * column_shear - beam_moment / 2),
        "envelope": np.array([1, 0.4]) * walls_shear / (1 if "both-walls" in made else 2),
    }


def with_slips(*left_out: str) -> Values:
    """Work out the numbers that the thesis gets another way, in that way, but for these slips."""
    made, given = slips_made("kassahun", left_out), printed_numbers("kassahun")
    values = named("main", _worked_example_with_slips(made))
    for case, inputs in _cases().items():
        try:
            values |= named(case, _case_with_slips(*inputs, made))
        except InputError:  # as in `correct`, once the links' moments are put right
            values |= _no_design(*inputs)
        if case != "8-25":  # the worked example, which prints its period
            values |= _from_printed_stiffness(case, given)
    values["8-25-links.walls_moment"] = (
        values["8-25-links.unit_wall_moment.1"] * values["8-25-links.base_shear"]
    )
    cut, stray = "8-40-links.unit_wall_moment.1", "20-25-links.base_shear"
    if "truncation" in made:
        values[cut] = cut_short(values[cut], 2)
    if "stray-digit" in made:
        values[stray] = mistyped(values[stray], "9", "19")
    for storeys, share in product((16, 20), SHARES):
        own, before = (strength_shares(study_building(n, share)) for n in (storeys, storeys - 4))
        carried = before.total_moments[-1] if "carried-moment" in made else 0  # its top storey's
        values |= named(_name(storeys, share, False), {"unit_moment": own.total_moments + carried})
    return values
