"""The steps of a calculation sheet, with every value taken from the design or its inputs."""

import math
from collections.abc import Iterator

from ..building.parts import STEEL_MODULUS
from ..common.numerics import G
from ..method.damping import (
    FRAME_COEFFICIENT,
    WALL_COEFFICIENT,
    rc_wall_damping,
    takeda_wall_damping,
)
from ..method.rc_frame_wall import link_yield_drift
from ..method.result import Design
from ..method.steel_frame_wall import steel_yield_curvature
from .formulas import Step

_STEEL = "steel_frame_rc_wall"

# The symbols that enter a formula without being the result of a step.
GIVEN = {
    "n": "storeys",
    "h_1": "ground storey height",
    "h_s": "mean storey height",
    "H_n": "roof height",
    "theta_c": "drift limit",
    "theta_mean": "mean storey drift",
    "f_ye": "expected yield strength",
    "fu_over_fy": "ultimate over yield strength",
    "E_s": "steel modulus",
    "l_w": "length of the longest wall",
    "varepsilon_s": "limit strain",
    "d_b": "bar diameter",
    "L_b": "mean span",
    "h_b": "beam depth",
    "phi_yb": "beam yield curvature",
    "phi_yc": "column yield curvature",
    "L_L": "link span",
    "n_L": "links on a floor",
    "n_b": "beams on a floor",
    "m_tot": "total mass",
    "C": "P-Δ coefficient",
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
        "eta": spectrum.damping_factor(design.damping),
        "T_D": spectrum.corner,
        "S_D": spectrum.displacement(spectrum.corner),
        "T_e": design.effective_period,
        "K_e": design.effective_stiffness,
        "P": design.weight,
        "theta_P": design.stability_index,
        "C": target.p_delta_coefficient,
        "V": design.base_shear,
    }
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
        rule = takeda_wall_damping if building.system == _STEEL else rc_wall_damping
        for i, (length, ductility) in enumerate(design.wall_ductilities.items(), 1):
            values |= {f"mu_W{i}": ductility, f"s_W{i}": building.walls.shares[length]}
            values[f"xi_W{i}"] = rule(ductility, design.effective_period)
    if frame and target.frame_yield_drift:
        values |= {"theta_y": target.frame_yield_drift, "L_b": frame.mean_bay}
        values |= {"h_b": frame.beam_depth, "n_L": frame.link_beams, "n_b": frame.beam_count}
        values["theta_yL"] = link_yield_drift(frame, target.frame_yield_drift)
        values["L_L"] = frame.link_length
        values["theta_mean"] = design.storey_columns()["drift"][0].mean()
        if building.system == _STEEL and not frame.yield_drift:
            strain = steel.shape_yield_strain
            values["phi_yb"] = steel_yield_curvature(strain, frame.beam_group, frame.beam_depth)
            values["phi_yc"] = steel_yield_curvature(strain, frame.column_group, frame.column_depth)
    return values


def sheet_steps(design: Design) -> dict[str, list[Step]]:
    """The steps, under their headings."""
    shape = _wall_shape(design) if design.target.wall else _frame_shape(design)
    strain = Step("Yield strain", "varepsilon_y", "f_ye / E_s", "", "Massena Eq. 44")
    return {
        "Displaced shape": [strain, *shape],
        "Substitute structure": list(_substitute(design)),
        "Ductility and damping": list(_damping(design)),
        "Period and base shear": list(_strength(design)),
    }


def _higher_modes(design: Design, rule: str, reference: str) -> Step:
    given = design.building.higher_mode_factor
    formula = ("", "", "Given") if given else (f"min({rule}, 1)", "", reference)
    return Step("Higher-mode factor", "omega_theta", *formula)


def _design_drift(design: Design, limits: list[str], reference: str) -> Iterator[Step]:
    if design.target.limit == "stability":
        found = f"By trial, for a stability index of {design.building.stability_limit:g}"
        yield Step("Drift at the stability limit", "theta_st", "", "", found)
        limits = [*limits, "theta_st"]
    least = f"min({', '.join(limits)})" if len(limits) > 1 else limits[0]
    yield Step("Design drift", "theta_d", least, "", reference)


def _frame_shape(design: Design) -> Iterator[Step]:
    yield _higher_modes(design, "1.15 - 0.0034 * H_n", "Massena Eq. 3")
    yield from _design_drift(design, ["omega_theta * theta_c"], "Massena Eq. 3")
    curved = len(design.building.heights) > 4
    roof = "3 * theta_d * H_n / (4 - h_1 / H_n)" if curved else "theta_d * H_n"
    yield Step("Roof displacement", "Delta_n", roof, "m", "Massena Eqs. 1–3")


def _wall_shape(design: Design) -> Iterator[Step]:
    target, is_dual = design.target, design.target.shares is not None
    assert target.wall
    yield Step("Wall yield curvature", "phi_y", "2 * varepsilon_y / l_w", "1/m", "Garcia Eq. 13")
    where = "Where the wall moment turns negative" if is_dual else "The roof"
    yield Step("Contraflexure height", "H_CF", "", "m", where)
    if is_dual:
        yield Step("Frames’ share of overturning", "s_F", "", "", "Kassahun Table 4.2")
    penetration = "0.022 * f_ye * d_b"
    if design.building.system == _STEEL:
        hinge = f"max({penetration} + 0.054 * H_CF, 0.2 * l_w + 0.03 * H_CF)", "m", "Garcia Eq. 24"
    else:
        span = "H_CF" if is_dual else "0.75 * H_n"
        spread = f"{span} * min(0.2 * (fu_over_fy - 1), 0.08)"
        hinge = f"{spread} + 0.1 * l_w + {penetration}", "m", "Kassahun Eq. 4.5"
    yield Step("Hinge length", "L_p", *hinge)
    yield Step("Wall yield drift", "theta_yW", "phi_y * H_CF / 2", "", "Garcia Eq. 19")
    strain_drift = "theta_yW + (1.2 * varepsilon_s / l_w - phi_y) * L_p"
    yield Step("Drift at the strain limit", "theta_ls", strain_drift, "", "Kassahun Eq. 4.4")
    share = "(s_F + 0.25)" if is_dual else "0.25"
    yield _higher_modes(design, f"1 - {share} * ((n - 5) / 100)", "Garcia Eq. 18")
    yield from _design_drift(design, ["omega_theta * theta_c", "theta_ls"], "Garcia §3.3")
    roof = "phi_y * (H_CF * H_n / 2 - H_CF**2 / 6)"
    if target.drift < target.wall.yield_drift:
        roof = f"theta_d / theta_yW * {roof}"
    else:
        roof += " + (theta_d - theta_yW) * H_n"
    yield Step("Roof displacement", "Delta_n", roof, "m", "Garcia Eqs. 14, 19")


def _substitute(design: Design) -> Iterator[Step]:
    symbol = "Delta_d" if design.reached == 1 else "Delta_t"
    title = "Design displacement" if design.reached == 1 else "Displacement at the limits"
    yield Step(title, symbol, "sum_md2 / sum_md", "m", "Massena Eq. 4")
    yield Step("Effective mass", "m_e", f"sum_md / {symbol}", "t", "Massena Eq. 5")
    yield Step("Effective height", "H_e", "sum_mdh / sum_md", "m", "Massena Eq. 6")
    if design.reached < 1:
        reference = "The spectrum governs: iterated with the damping below (Massena §3.2)"
        yield Step("Design displacement", "Delta_d", "eta * S_D", "m", reference)


def _wall_ductilities(design: Design) -> Iterator[Step]:
    walls = design.building.walls
    assert walls
    if len(walls.counts) == 1:
        yield Step("Wall ductility", "mu_W", "Delta_d / Delta_yW", "", "Garcia Eq. 20")
        return
    squares = [f"{count} * {length!r}**2" for length, count in walls.counts.items()]
    for i, (length, square) in enumerate(zip(walls.counts, squares), 1):
        share, own = f"{square} / ({' + '.join(squares)})", f"{length!r} / l_w"
        which = f"the {length:g} m walls"
        yield Step(f"Share of {which}", f"s_W{i}", share, "", "Strength goes with length squared")
        ductility = f"{own} * (Delta_d / Delta_yW)"
        yield Step(f"Ductility of {which}", f"mu_W{i}", ductility, "", "Garcia Eqs. 13, 20")


def _ductilities(design: Design) -> Iterator[Step]:
    frame, wall = design.building.frame, design.target.wall
    if wall:
        below = design.effective_height < wall.contraflexure_height
        shape = "H_e**2 / 2 - H_e**3 / (6 * H_CF)" if below else "H_CF * H_e / 2 - H_CF**2 / 6"
        yield Step(
            "Wall yield displacement", "Delta_yW", f"phi_y * ({shape})", "m", "Garcia Eq. 14"
        )
        yield from _wall_ductilities(design)
    if not frame:
        return
    if design.building.system == _STEEL:
        drift = "(phi_yb * L_b + 0.9 * phi_yc * h_s) / 6", "", "Garcia Eqs. 15–17"
        ductility = "theta_mean / theta_y", "", "Garcia Eq. 21"
    else:
        drift = "0.5 * varepsilon_y * L_b / h_b", "", "Massena Eq. 9"
        ductility = "Delta_d / (theta_y * H_e)", "", "Massena Eqs. 7, 8"
    yield Step("Frame yield drift", "theta_y", *(("", "", "Given") if frame.yield_drift else drift))
    if frame.link_beams:
        yield Step(
            "Link yield drift", "theta_yL", "0.8 * theta_y * L_L / L_b", "", "Kassahun Eq. 3.32"
        )
        mean = "Delta_d / (n_b * H_e) * (n_L / theta_yL + (n_b - n_L) / theta_y)"
        ductility = mean, "", "Kassahun Eq. 3.33"
    yield Step("Frame ductility", "mu_F", *ductility)


def _damping(design: Design) -> Iterator[Step]:
    yield from _ductilities(design)
    if design.building.system == _STEEL:
        grant = "0.05 + {} * (1 - 1 / MU**{}) * (1 + 1 / (T_e + {})**{})"
        rules = {
            "wall": (grant.format(0.183, 0.588, 0.848, 3.607), "Garcia Eq. 29, iterated on Te"),
            "frame": (grant.format(0.161, 0.952, 0.945, 2.648), "Garcia Eq. 28, iterated on Te"),
        }
    else:
        rules = {
            "wall": (f"0.05 + {WALL_COEFFICIENT} * ((MU - 1) / (MU * pi))", "Kassahun Eq. 4.8"),
            "frame": (f"0.05 + {FRAME_COEFFICIENT} * ((MU - 1) / (MU * pi))", "Massena Eq. 10"),
        }
    is_dual = len(design.parts) == 2

    def by_rule(title: str, symbol: str, name: str, index: str, ductility: float) -> Step:
        rule, reference = rules[name] if ductility > 1 else ("", "Elastic")
        return Step(title, symbol, rule.replace("MU", f"mu_{index}"), "", reference)

    for name, part in design.parts.items():
        initial, walls = name[0].upper(), design.wall_ductilities
        title, symbol = f"{name.title()} damping", f"xi_{initial}" if is_dual else "xi"
        if name == "frame" or len(walls) == 1:
            yield by_rule(title, symbol, name, initial, part.ductility)
            continue
        for i, (length, mu) in enumerate(walls.items(), 1):
            yield by_rule(f"Damping of the {length:g} m walls", f"xi_W{i}", name, f"W{i}", mu)
        weighted = " + ".join(f"s_W{i} * xi_W{i}" for i in range(1, len(walls) + 1))
        yield Step(title, symbol, weighted, "", "Weighted by strength")
    if is_dual:
        yield Step("System damping", "xi", "(1 - s_F) * xi_W + s_F * xi_F", "", "Garcia Eq. 30")


def _strength(design: Design) -> Iterator[Step]:
    spectrum = design.building.spectrum
    factor = {
        "EC8": ("max((0.1 / (0.05 + xi))**0.5, 0.55)", "", "Garcia Eq. 5"),
        "IS1893": ("", "", "IS 1893:2002 Table 3, interpolated"),
        "displacement": ("(0.07 / (0.02 + xi))**0.5", "", "Priestley et al. (2007)"),
        "near_fault": ("(0.07 / (0.02 + xi))**0.25", "", "Priestley et al. (2007)"),
    }[spectrum.damping_rule]
    yield Step("Damping factor", "eta", *factor)
    yield Step("Corner period", "T_D", "", "s", "From the spectrum")
    yield Step("Corner displacement", "S_D", "", "m", "From the 5 % spectrum")
    slope = spectrum.displacement(spectrum.corner, design.damping) / spectrum.corner
    on_the_line = math.isclose(slope * design.effective_period, design.design_displacement)
    period = "T_D * Delta_d / (eta * S_D)" if on_the_line else ""
    yield Step("Effective period", "T_e", period, "s", "From the damped spectrum")
    yield Step("Effective stiffness", "K_e", "4 * pi**2 * m_e / T_e**2", "kN/m", "Massena Eq. 12")
    yield Step("Weight", "P", "g * m_tot", "kN", "All the floors")
    yield Step(
        "Stability index", "theta_P", "P / (K_e * H_e)", "", "Massena Eq. 14, with V = Ke Δd"
    )
    if design.p_delta_shear:
        yield Step(
            "Base shear", "V", "K_e * Delta_d + C * P * Delta_d / H_e", "kN", "Massena Eq. 15"
        )
    else:
        yield Step("Base shear", "V", "K_e * Delta_d", "kN", "Massena Eq. 13")
