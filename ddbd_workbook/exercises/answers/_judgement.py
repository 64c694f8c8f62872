"""Keys for the exercises of judgement: estimate first, choose, or find the error."""

import math

import numpy as np

from ddbd_core.building.model import Building
from ddbd_core.hazard.spectra import CornerSpectrum
from ddbd_core.members.walls import wall_envelopes
from ddbd_core.method.cantilever import plastic_displacement, yield_displacement
from ddbd_core.method.chain import design
from ddbd_core.method.damping import WALL_COEFFICIENT, equivalent_damping, rc_frame_damping
from ddbd_core.method.design_point import Part, design_point
from ddbd_core.method.steel_frame_wall import Z_OVER_I
from ddbd_core.method.substitute import effective_stiffness

from .designs import in_steps
from .key import Key, exercise


def _faulty_line(line: int, lines: int) -> Key:
    return Key(line, {"That line is sound.": line - 1, "It went wrong before that line.": lines})


@exercise("2.5")
def _only_the_concrete_checked() -> Key:
    curvature = 2.1 * 0.0022 / 0.6
    at_yield = yield_displacement(curvature, 4, 0.242)
    bars, concrete = (
        1 + plastic_displacement(limit, curvature, 0.482, 4) / at_yield
        for limit in (0.020 / (0.75 * 0.6), 0.006 / (0.15 * 0.6))
    )
    return in_steps(line=_faulty_line(3, 5), mu=Key(bars, {"That is the colleague's.": concrete}))


@exercise("3.5")
def _short_of_the_limit() -> Key:
    site = CornerSpectrum(corner_displacement=0.26, corner_period=2, damping_rule="EC8")
    frame = Part("frame", 1, 0.30 / 0.12, rc_frame_damping)
    reached = 0.30 * design_point(site, 0.30, [frame]).reached
    slips = {
        "That is the corner at 5 %. The frame yields, so it has more damping.": 0.26,
        "That has the damping of the drift limit. A smaller displacement has less.": (
            site.displacement(2, rc_frame_damping(frame.ductility, 2))
        ),
        "No period gives that displacement. The spectrum governs.": 0.30,
    }
    return in_steps(reached=Key(reached, slips), V=effective_stiffness(400, 2) * reached)


@exercise("3.6")
def _held_up_by_gravity() -> Key:
    shear, leaning = effective_stiffness(800, 2) * 0.04, 9400 * 0.19 / 14
    least = (1 / 0.3 + 0.5) * leaning
    for_gravity = {
        "Add the half that P-Δ uses up.": leaning / 0.3,
        "Gravity's least is at the yield displacement.": least * 0.04 / 0.19,
    }
    to_build = {
        "That is the upper bound, and here a softer frame moves no further.": shear * 0.19 / 0.04,
        "Gravity needs more than that.": shear,
    }
    return in_steps(V=shear, least=Key(least, for_gravity), strength=Key(least, to_build))


@exercise("4.5")
def _bars_that_fit_and_grip() -> Key:
    pull = 5 * math.pi * 0.020**2 / 4 * 550_000 / 1.15
    strength = pull * (0.42 - 0.514 * pull / (0.30 * 32_500 / 1.5))
    slips = {
        "The rule starts from the bars provided, not from the 235 kNm.": 2.6 * 235,
        "An inner joint has two beams.": 1.3 * strength,
    }
    return in_steps(
        bar=Key(20, {"Six of those are too weak.": 16, "The joint cannot grip those.": 25}),
        number=Key(5, {"Four are a little too weak.": 4, "Six will do, but so will fewer.": 6}),
        columns=Key(2.6 * strength, slips),
    )


@exercise("5.5")
def _shortest_wall() -> Key:
    building = Building.from_dict(
        {
            "system": "rc_wall",
            "drift_limit": 0.02,
            "storeys": {"heights": [3.2] * 6, "masses": [300] * 6},
            "steel": {"fy": 400},
            "walls": {"length": 5, "count": 2},
            "spectrum": {"code": "EC8", "pga": 0.4, "ground_type": "C", "t_d": 4},
        }
    )
    trials = {lw: design(building.replace(walls={"length": lw})) for lw in np.arange(2, 5.5, 0.5)}
    length = min(lw for lw, trial in trials.items() if trial.base_shear <= 4000)
    shear = wall_envelopes(trials[length]).shears[0]
    slips = {
        "That is the first mode's. Add the overstrength and the higher modes.": (
            trials[length].base_shear / 2
        ),
        "That is for both walls.": 2 * shear,
    }
    wrong = {"That needs too much.": length - 0.5, "A shorter wall will do.": length + 0.5}
    return in_steps(l_w=Key(length, wrong), V_base=Key(shear, slips))


@exercise("6.5")
def _envelope_at_the_wrong_period() -> Key:
    initial, effective = (
        1.25 * (1 + 3.25 / 1.25 * (0.4 + 0.2 * (period - 0.5))) * 900
        for period in (2.4 / math.sqrt(3.25), 2.4)
    )
    slips = {"That is the colleague's.": effective}
    return in_steps(line=_faulty_line(2, 4), V_base=Key(initial, slips))


@exercise("7.5")
def _one_long_wall_and_four_short() -> Key:
    long, short = (equivalent_damping(mu, WALL_COEFFICIENT) for mu in (3.6, 1.8))
    share = 8**2 / (8**2 + 4 * 4**2)
    shears = {"Strength goes with the square of the length.": 4000 * 8 / 24}
    dampings = {
        "That is the long wall's. The short ones yield less.": long,
        "Weight the walls by strength, not by number.": (long + 4 * short) / 5,
    }
    return in_steps(
        V_long=Key(4000 * share, shears), xi=Key(share * long + (1 - share) * short, dampings)
    )


@exercise("8.5")
def _shallowest_group_that_yields() -> Key:
    def ductility(group: int) -> float:
        return 0.017 * 6 / (Z_OVER_I[f"W{group}"] * 9 + 0.9 * Z_OVER_I["W14"] * 3.8) / 0.0019

    group = min(each for each in (14, 16, 21, 24, 27, 30) if ductility(each) >= 1)
    slips = {"Those stay just elastic.": 21, "A shallower group yields too.": 27}
    return in_steps(group=Key(group, slips), mu_frame=ductility(group))
