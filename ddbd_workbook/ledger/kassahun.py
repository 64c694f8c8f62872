"""Kassahun (2016): an eight-storey concrete frame-wall, and a study of thirty."""

import math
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
from ddbd_core.method.damping import FRAME_COEFFICIENT, WALL_COEFFICIENT, equivalent_damping
from ddbd_core.method.rc_frame import frame_yield_drift
from ddbd_core.method.rc_frame_wall import link_yield_drift
from ddbd_core.method.rc_wall import wall_limits, yield_profile
from ddbd_core.method.result import Design
from ddbd_core.method.shares import contraflexure_height
from ddbd_core.method.substitute import effective_stiffness, substitute_structure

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
            keys = [*named(case, _case_with_slips(*inputs))]
            keys += [f"{case}.effective_stiffness", f"{case}.base_shear"]
            values |= dict.fromkeys(keys, np.nan)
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


def _case_with_slips(storeys: int, share: float, links: bool) -> dict[str, Any]:
    plain = design(study_building(storeys, share))
    building = plain.building
    shares, wall = plain.target.require_shares(), plain.target.require_wall()
    elevations, curvature = building.elevations, wall.yield_curvature
    moments, height = shares.wall_moments, shares.contraflexure_height
    case = _name(storeys, share, links)
    if case in _SPECIFIED_STRENGTH:
        curvature /= building.steel.expected_factor
    if case in _CONTRAFLEXURE_AT_FLOOR:
        height = float(elevations[_CONTRAFLEXURE_AT_FLOOR[case] - 1])
    if links:  # each level takes the moment of the level above, and a little of the shear
        moments = np.append(moments[1:], 0) + _LAG * shares.wall_shears
        slopes = -np.diff(moments, append=0) / building.heights
        height = contraflexure_height(building.heights, slopes, moments)

    at_yield = yield_profile(elevations, curvature, height)
    straight = 1 if links else _STRAIGHT_FROM_FLOOR.get((storeys, share), storeys + 1)
    at_yield[straight - 1 :] = (curvature * height * (elevations / 2 - height / 6))[straight - 1 :]
    cubic = _CUBIC_TO_FLOOR.get(case, 0)
    at_yield[:cubic] = (curvature * elevations**2 * (1 / 2 - elevations / (6 * height)))[:cubic]
    drift = _TALL_DRIFT if storeys > 10 and not links else 0.02  # and no strain limit
    profile = at_yield + (drift - curvature * height / 2) * elevations
    displacement, mass, effective_height = substitute_structure(
        building.masses, elevations, profile
    )

    wall_yield = float(yield_profile(effective_height, curvature, height))
    frame_ductility = displacement / effective_height / _PRINTED_YIELD_DRIFT  # links left out
    wall_damping = equivalent_damping(displacement / wall_yield, WALL_COEFFICIENT)
    frame_damping = equivalent_damping(frame_ductility, FRAME_COEFFICIENT)
    wall_share = moments[0] / shares.total_moments[0]
    return {
        "unit_wall_moment": moments,
        "listed_moment": shares.wall_moments,  # Table 4.4 has those without links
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
        "frame_ductility": frame_ductility,
        "frame_damping": frame_damping,
        "damping": wall_share * wall_damping + (1 - wall_share) * frame_damping,
        "link_drift": 0.8 * _PRINTED_YIELD_DRIFT,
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


def with_slips() -> Values:
    """Work out the numbers that the thesis gets another way, in that way."""
    main = design(example("kassahun"))
    example_values = _worked_example(main)
    hinge_length = example_values["hinge_length"] + 0.1 * (10 - 6)
    frames_shear = 0.25 * 1000 * example_values["unit_wall_moment"][0]  # 10.83 m read as MN
    column_shear, beam_moment = frames_shear / 3 / 6, frames_shear / 3 * 3 / 6
    walls_shear = OVERSTRENGTH * 2.23 * 0.75 * main.base_shear  # ωv as printed
    slipped = {
        "frame_yield_drift": _PRINTED_YIELD_DRIFT,
        "hinge_length": hinge_length,
        "strain_drift": _strain_drift(main, hinge_length),
        "frames_shear": frames_shear,
        "one_frame_shear": frames_shear / 3,
        "beam_moment": beam_moment,
        "column_shear": [column_shear, 2 * column_shear],
        "column_base": np.array([1, 2]) * (3.25 * column_shear - beam_moment / 2),
        "envelope": [walls_shear, 0.4 * walls_shear],
    }
    values = named("main", example_values | slipped)
    given = printed_numbers("kassahun")
    for case, inputs in _cases().items():
        values |= named(case, _case_with_slips(*inputs))
        if case != "8-25":  # the worked example, which prints its period
            values |= _from_printed_stiffness(case, given)
    values["8-25-links.walls_moment"] = (
        values["8-25-links.unit_wall_moment.1"] * values["8-25-links.base_shear"]
    )
    values["8-40-links.unit_wall_moment.1"] = cut_short(values["8-40-links.unit_wall_moment.1"], 2)
    values["20-25-links.base_shear"] = mistyped(values["20-25-links.base_shear"], "9", "19")
    for storeys, share in product((16, 20), SHARES):  # the top storey of the table before stays in
        own, before = (
            design(study_building(n, share)).target.require_shares() for n in (storeys, storeys - 4)
        )
        moments = own.total_moments + before.total_moments[-1]
        values |= named(f"{storeys}-{100 * share:.0f}", {"unit_moment": moments})
    return values
