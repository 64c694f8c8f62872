"""The symbols of a calculation sheet, and their values."""

from bisect import bisect_right

import numpy as np

from ddbd_core.building.parts import STEEL_MODULUS
from ddbd_core.common.numerics import G
from ddbd_core.hazard.asce7 import ASCE7
from ddbd_core.hazard.nzs1170 import NZS1170
from ddbd_core.hazard.spectra import EC8, IS1893, IS1893_DAMPINGS, IS1893_FACTORS, Spectrum
from ddbd_core.method.damping import rc_wall_damping, takeda_wall_damping
from ddbd_core.method.rc_frame_wall import link_yield_drift
from ddbd_core.method.result import Design
from ddbd_core.method.steel_frame_wall import steel_yield_curvature

from ._to_build import building_values

STEEL = "steel_frame_rc_wall"

# The symbols that enter a formula without being the result of a step.
GIVEN = {
    "n": "storeys",
    "h_1": "ground storey height",
    "h_s": "mean storey height",
    "H_n": "roof height",
    "theta_c": "drift limit",
    "f_y": "yield strength",
    "f_ys": "yield strength of the shapes",
    "k_e": "expected over specified strength",
    "fu_over_fy": "ultimate over yield strength",
    "E_s": "steel modulus",
    "l_w": "length of the longest wall",
    "varepsilon_s": "limit strain",
    "d_b": "bar diameter",
    "L_b": "mean span",
    "h_b": "beam depth",
    "L_L": "link span",
    "n_L": "links on a floor",
    "n_b": "beams on a floor",
    "m_tot": "total mass",
    "a_g": "ground acceleration",
    "S": "soil factor",
    "T_C": "end of the plateau",
    "Z": "zone or hazard factor",
    "I": "importance factor",
    "R": "return factor",
    "k_s": "the code’s constant for this soil",
    "S_D1": "acceleration at 1 s",
}


def sheet_values(design: Design) -> dict[str, float]:
    """The value of each symbol."""
    building, target, spectrum = design.building, design.target, design.building.spectrum
    steel, frame, weights = building.steel, building.frame, building.masses * target.profile
    values = {
        "g": G,
        "n": len(building.heights),
        "h_1": building.heights[0],
        "h_s": building.heights.mean(),
        "H_n": building.elevations[-1],
        "m_tot": building.masses.sum(),
        "theta_c": building.drift_limit,
        "f_y": steel.fy,
        "k_e": steel.expected_factor,
        "f_ye": steel.fye,
        "E_s": STEEL_MODULUS,
        "fu_over_fy": steel.fu_over_fy,
        "varepsilon_y": steel.yield_strain,
        "omega_theta": target.higher_mode_factor,
        "theta_d": target.drift,
        "theta_st": target.drift,
        "Delta_n": target.profile[-1],
        "sum_md": weights.sum(),
        "sum_md2": weights @ target.profile,
        "sum_mdh": weights @ building.elevations,
        "Delta_t": target.substitute.displacement,
        "Delta_d": design.design_displacement,
        "m_e": design.effective_mass,
        "H_e": design.effective_height,
        "xi": design.damping,
        "T_e": design.effective_period,
        "K_e": design.effective_stiffness,
        "P": design.weight,
        "theta_P": design.stability_index,
        "C": target.p_delta_coefficient,
        "V": design.base_shear,
        "S_ae": spectrum.acceleration(design.effective_period, design.damping) / G,
        **_spectrum_values(spectrum, design.damping),
        **building_values(design),
    }
    if floor := sample_floor(design):
        values |= {"H_i": building.elevations[floor - 1], "Delta_i": target.profile[floor - 1]}
    if shares := target.shares:
        values |= {"M_T0": shares.total_moments[0], "M_W0": shares.wall_moments[0]}
        if storey := turning_storey(design):
            values |= {
                "M_Wk": shares.wall_moments[storey - 1],
                "V_Wk": shares.wall_shears[storey - 1],
            }
            values["H_k"] = building.elevations[storey - 1] - building.heights[storey - 1]
    for name, part in design.parts.items():
        initial = name[0].upper()
        values[f"s_{initial}"] = part.moment_share
        values[f"mu_{initial}"] = part.ductility
        values[f"xi_{initial}"] = part.damping_rule(part.ductility, design.effective_period)
    if building.walls and target.wall:
        names = ("H_CF", "phi_y", "L_p", "theta_yW", "theta_ls")
        values |= dict(zip(names, target.wall))
        values |= {"l_w": building.walls.length, "d_b": building.walls.bar_diameter}
        values["varepsilon_s"] = building.walls.limit_strain
        values["Delta_yW"] = design.design_displacement / max(design.wall_ductilities.values())
        rule = takeda_wall_damping if building.system == STEEL else rc_wall_damping
        for i, (length, ductility) in enumerate(design.wall_ductilities.items(), 1):
            values |= {f"mu_W{i}": ductility, f"s_W{i}": building.walls.shares[length]}
            values[f"xi_W{i}"] = rule(ductility, design.effective_period)
    if frame and target.frame_yield_drift:
        values |= {"theta_y": target.frame_yield_drift, "L_b": frame.mean_bay}
        values |= {"h_b": frame.beam_depth, "n_L": frame.link_beams, "n_b": frame.beam_count}
        values["theta_yL"] = link_yield_drift(frame, target.frame_yield_drift)
        values["L_L"] = frame.link_length
        drifts = design.storey_columns()["drift"][0]
        values |= {"sum_theta": drifts.sum(), "theta_mean": drifts.mean()}
        if building.system == STEEL and not frame.yield_drift:
            strain = values["varepsilon_ys"] = steel.shape_yield_strain
            values["f_ys"] = steel.shape_fy or steel.fy
            values["phi_yb"] = steel_yield_curvature(strain, frame.beam_group, frame.beam_depth)
            values["phi_yc"] = steel_yield_curvature(strain, frame.column_group, frame.column_depth)
    return values


def _spectrum_values(spectrum: Spectrum, damping: float) -> dict[str, float]:
    corner = spectrum.corner
    values = {
        "eta": spectrum.damping_factor(damping),
        "T_D": corner,
        "S_aD": spectrum.acceleration(corner) / G,
        "S_D": spectrum.displacement(corner),
    }
    above = min(bisect_right(IS1893_DAMPINGS, damping), len(IS1893_DAMPINGS) - 1)
    for index, row in (("a", above - 1), ("b", above)):
        values |= {f"xi_{index}": IS1893_DAMPINGS[row], f"eta_{index}": IS1893_FACTORS[row]}
    falling = values["S_aD"] * corner
    match spectrum:
        case EC8(pga=pga, shape=(soil_factor, _, t_c, _)):
            values |= {"a_g": pga, "S": soil_factor, "T_C": t_c}
        case IS1893(zone_factor=zone, importance=importance):
            values |= {"Z": zone, "I": importance, "k_s": falling / spectrum.ground_acceleration}
        case NZS1170(hazard_factor=hazard, return_factor=factor):
            values |= {"Z": hazard, "R": factor, "k_s": falling / (hazard * factor)}
        case ASCE7(s_d1=at_one_second):
            values["S_D1"] = at_one_second
    return values


def sample_floor(design: Design) -> int:
    """A floor in the lower half, where any wall is still curved. Zero if there is none."""
    elevations = design.building.elevations
    return int(np.sum(elevations <= min(elevations[-1] / 2, design.contraflexure_height or np.inf)))


def turning_storey(design: Design) -> int:
    """The storey in which a dual system's wall moment turns negative. Zero if none does."""
    shares = design.target.require_shares()
    turns = shares.wall_moments < shares.wall_shears * design.building.heights
    return int(turns.argmax()) + 1 if turns.any() else 0
