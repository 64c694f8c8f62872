"""The steps from the base shear to the members. Each function gives steps with their values."""

import math

import numpy as np

from ddbd_core.members.capacity import OVERSTRENGTH
from ddbd_core.members.frames import frame_actions
from ddbd_core.members.strengths import POST_YIELD_STIFFNESS, strengths, yield_ratio
from ddbd_core.members.walls import own_limits, wall_actions, wall_envelopes
from ddbd_core.method.result import Design

from ...members.bars import least_beam_ratio
from ...members.flexure import Materials, reduced_moment
from ...members.reinforcement import CM2, Reinforcement
from ...members.schedule import frame_inputs
from ..formulas import Step
from ._to_build import yield_step
from .values import sheet_values

Worked = tuple[list[Step], dict[str, float]]


def force_steps(design: Design) -> Worked:
    """The roof's force as an example, and the overturning moment."""
    building, at_roof = design.building, design.target.roof_force_share
    moment = float(design.forces @ building.elevations)
    shared, overturning = "V * m_n * Delta_n / sum_md", "V * H_e"
    if at_roof:
        shared = f"{at_roof} * V + {1 - at_roof} * ({shared})"
        overturning = f"V * ({at_roof} * H_n + {1 - at_roof} * H_e)"
    steps = [
        Step("Force at the roof", "F_n", shared, "kN", "Floors share by m·Δ: Massena Eqs. 17, 18"),
        Step("Overturning moment", "M_0", overturning, "kNm", "The forces times their heights"),
    ]
    values = {"F_n": design.roof_force, "m_n": building.masses[-1], "M_0": moment}
    return steps, sheet_values(design) | values


def frame_steps(design: Design) -> Worked:
    """The ground storey as an example. `n_e` beam ends meet columns on each floor."""
    frame, shares, actions = (
        design.building.require_frame(),
        design.target.shares,
        frame_actions(design),
    )
    values = force_steps(design)[1] | {
        "n_e": frame.joint_ends,
        "M_b": actions.beam_moments[0],
        "V_b": actions.beam_shears[0].max(),
        "V_c": actions.column_shears[0, 0],
    }
    if shares:
        values |= {"M_F1": shares.beam_moments[0], "beta_F": shares.frame_shears[0]}
        moment = "V * M_F1 / n_e", "kNm", "The beams’ moment for V = 1, above"
    else:
        values["sum_V"] = strengths(design).frame_shears.sum()
        moment = "(M_0 - 0.6 * V * h_1) / n_e * (V / sum_V)", "kNm", "Massena Eqs. 27, 28, 31"
    steps = [
        Step("Beam ends at columns", "n_e", "2 * n_b - n_L", "", "From a floor’s beams and links"),
        Step("Beam moment on the first floor", "M_b", *moment),
        Step("Its shear in the shortest bay", "V_b", f"2 * M_b / {min(frame.bays)!r}", "kN", ""),
        Step(
            "Shear in an outer column of the ground storey",
            "V_c",
            "beta_F * V / n_e" if shares else "V / n_e",
            "kN",
            "Inner columns take twice as much",
        ),
    ]
    return steps, values


def wall_steps(design: Design, length: float) -> Worked:
    """The base of one wall of this length (m), in the first mode."""
    walls, actions = design.building.require_walls(), wall_actions(design, length=length)
    limits, drift = own_limits(design, length), design.reached * design.target.drift
    values = force_steps(design)[1] | {
        "l_w": length,
        "sum_l2": sum(count * each**2 for each, count in walls.counts.items()),
        "mu_ls": actions.curvature_capacity,
        "s_w": walls.shares[length] / walls.counts[length],
        "mu_w": design.wall_ductilities[length],
        "M_B": actions.moments[0],
        "k_y": yield_ratio(design, "wall", 0, length),
        "M_y": actions.yield_moment,
        "theta": drift,
        "theta_yW": limits.yield_drift,
        "phi_y": limits.yield_curvature,
        "L_p": limits.hinge_length,
        "mu_phi": actions.curvature_ductility,
    }
    moment = "s_w * V * M_W0" if design.target.shares else "s_w * M_0"
    to_yield = yield_step(design, "mu_w", values["k_y"])
    hardening = f" / (1 + {POST_YIELD_STIFFNESS} * (mu_w - 1))" if values["mu_w"] > 1 else ""
    yields = drift >= limits.yield_drift
    curvature = "1 + (theta - theta_yW) / (L_p * phi_y)" if yields else "theta / theta_yW"
    steps = [
        Step("This wall’s share", "s_w", "l_w**2 / sum_l2", "", "Of the walls’ strength"),
        Step("Base moment", "M_B", moment, "kNm", "Kassahun step 9"),
        *to_yield,
        Step("Yield moment", "M_y", f"{_at_yield(values)}M_B{hardening}", "kNm", "Garcia step 9"),
        Step("Curvature ductility", "mu_phi", curvature, "", "At the drift reached: Garcia Eq. 23"),
        Step("Its limit", "mu_ls", "1.2 * varepsilon_s / (l_w * phi_y)", "", "Kassahun Eq. 4.4"),
    ]
    if design.building.frame and actions.link_moments.any():
        values |= {"M_L": actions.link_moments.max()}
        steps.append(
            Step("Largest moment from a floor’s links", "M_L", "", "kNm", "Its part of them")
        )
    return steps, values


def _at_yield(values: dict[str, float]) -> str:
    return "" if math.isclose(values["k_y"], 1) else "k_y * "


def envelope_steps(design: Design, length: float) -> Worked:
    """The corners of one wall's capacity envelopes."""
    shares, envelope = design.target.shares, wall_envelopes(design, length=length)
    gain, values = envelope.stiffness_gain, wall_steps(design, length)[1]
    walls = design.building.require_walls()
    yields = {lw: share * yield_ratio(design, "wall", 0, lw) for lw, share in walls.shares.items()}
    values |= {
        "phi_o": OVERSTRENGTH,
        "beta_F": shares.frame_shears[0] if shares else 0,
        "mu_c": envelope.ductility,
        "T_i": envelope.initial_period,
        "C_1": envelope.moment_coefficient,
        "C_2": envelope.shear_coefficient,
        "omega_v": envelope.shear_amplification,
        "V_B": wall_actions(design, length=length).shears[0],
        "k_u": gain,
        "sum_M": sum(yields.values()),
        "sum_lM": sum(each * moment for each, moment in yields.items()),
        "M_o": envelope.moments[0],
        "V_o": envelope.shears[0],
    }
    if shares:
        ductility, source = "mu_W + beta_F * (mu_F - mu_W)", "Kassahun Eqs. 4.13–4.16"
        coefficient = "0.4 + 0.2 * (T_i - 0.5)"
    else:
        ductility, source = "mu_W", "Priestley et al. (2007), as remembered"
        coefficient = "max(0.067 + 0.4 * (T_i - 0.5), 0)"
    at_yield = OVERSTRENGTH * values["k_y"] * values["M_B"]
    moment = f"phi_o * {_at_yield(values)}M_B", "kNm", "With overstrength"
    if not math.isclose(at_yield, values["M_o"]):
        moment = "", "kNm", "The first-mode moment is larger just above the base"
    amplified = "omega_v * V_B" if values["V_B"] >= 0 else "(0 - V_B)"
    shear, unequal = f"phi_o * {_at_yield(values)}{amplified}", []
    if not math.isclose(gain, 1):
        shear = (
            f"k_u * ({shear})" if gain > 1 else f"{shear} + (3 - 3**0.5) * (1 - k_u) * M_o / h_1"
        )
        gain_rule = "l_w * sum_M / sum_lM", "", "With each wall’s yield moment over the design’s"
        unequal = [Step("Share of stiffness over share of strength", "k_u", *gain_rule)]
    first_mode = "s_w * (1 - beta_F) * V" if shares else "s_w * V", "kN", ""
    if not math.isclose(values["s_w"] * (1 - values["beta_F"]) * design.base_shear, values["V_B"]):
        first_mode = "", "kN", "Its share of the walls’ shear, corrected for its own link beams"
    rise = "0.4 + 0.075 * T_i * (mu_c / phi_o - 1)"
    softer = "(mu_c * k_d * V_t / V)" if design.mobilised_shear < design.base_shear else "mu_c"
    steps = [
        Step("Ductility for the envelopes", "mu_c", f"max({ductility}, 1)", "", source),
        Step("Initial period", "T_i", f"T_e / {softer}**0.5", "s", ""),
        Step("Moment at the base", "M_o", *moment),
        Step("Mid-height moment over base moment", "C_1", f"max({rise}, 0.4)", "", ""),
        Step("Shear coefficient", "C_2", f"min({coefficient}, 1.15)", "", ""),
        Step("Shear amplification", "omega_v", "1 + mu_c / phi_o * C_2", "", ""),
        Step("First-mode base shear", "V_B", *first_mode),
        *unequal,
        Step("Base shear to design for", "V_o", shear, "kN", "With overstrength and higher modes"),
    ]
    return steps, values


def hinge_steps(design: Design, bars: Reinforcement) -> Worked:
    """The beam hinge that needs the most steel, among those that can be built."""
    sections, gravity = frame_inputs(design.building)
    frame = design.building.require_frame()
    assert bars.hinge_covers is not None
    at = np.unravel_index(np.nanargmax(bars.hinge_steel), bars.hinge_steel.shape)
    faces = frame_actions(design).face_moments(sections.column_sizes(len(frame.bays)))
    materials = Materials.expected(sections.fck, design.building.steel.fye)
    moment, depth = bars.demands.hinge_moments[at], sections.beam_depth - bars.hinge_covers[at]
    values = sheet_values(design) | {
        "k_y": yield_ratio(design, "frame", hardening=0),
        "M_E": faces[at],
        "M_G": gravity.end_moments[at],
        "M_h": moment,
        "b": sections.beam_width,
        "d": depth,
        "f_ck": sections.fck,
        "f_ye": design.building.steel.fye,
        "f_cd": materials.fcd,
        "f_yd": materials.fyd,
        "m": reduced_moment(moment, sections.beam_width, depth, materials),
        "rho_min": least_beam_ratio(materials),
        "A_s": CM2 * bars.hinge_steel[at],
    }
    which = f"Floor {at[0] + 1}, bay {at[1] + 1}: the larger of earthquake and gravity"
    ratio = "(1 - (1 - 2.0554 * m)**0.5) / 1.0277 * (f_cd / f_yd)"
    steps = [
        *yield_step(design, "mu_F", values["k_y"]),
        Step(
            "Moment at the column’s face", "M_h", f"max({_at_yield(values)}M_E, M_G)", "kNm", which
        ),
        Step("Concrete strength", "f_cd", "1.3 * f_ck / 1.5", "MPa", "Massena Eq. 54"),
        Step("Steel strength", "f_yd", "f_ye / 1.15", "MPa", "Massena Eq. 55"),
        Step(
            "Reduced moment", "m", "M_h / (1000 * b * d**2 * f_cd)", "", "d is to the bars’ centre"
        ),
        Step("Steel at each face", "A_s", f"10000 * b * d * max({ratio}, rho_min)", "cm²", ""),
    ]
    return steps, values
