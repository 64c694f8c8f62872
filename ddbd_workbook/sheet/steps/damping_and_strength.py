"""The steps from the substitute structure to the base shear."""

import math
from collections.abc import Iterator

from ddbd_core.building.parts import Frame
from ddbd_core.hazard.spectra import Spectrum
from ddbd_core.method.damping import FRAME_COEFFICIENT, WALL_COEFFICIENT
from ddbd_core.method.result import Design
from ddbd_core.method.steel_frame_wall import Z_OVER_I

from ..formulas import Step
from ._to_build import building_steps
from .values import STEEL

_DAMPING_FACTORS = {
    "EC8": ("max((0.1 / (0.05 + xi))**0.5, 0.55)", "Garcia Eq. 5"),
    "IS1893": (
        "eta_a + (eta_b - eta_a) * ((xi - xi_a) / (xi_b - xi_a))",
        "Between two rows of IS 1893:2002 Table 3",
    ),
    "displacement": ("(0.07 / (0.02 + xi))**0.5", "Priestley et al. (2007)"),
    "near_fault": ("(0.07 / (0.02 + xi))**0.25", "Priestley et al. (2007)"),
}
_AT_THE_CORNER = {  # the 5 % acceleration, in g
    "EC8": "2.5 * a_g * S * T_C / T_D",
    "IS1893": "Z * I * k_s / (2 * T_D)",
    "ASCE7": "S_D1 / T_D",
    "NZS1170.5": "Z * R * k_s / T_D",
}


def _wall_ductilities(design: Design) -> Iterator[Step]:
    walls = design.building.require_walls()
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


def _steel_curvatures(frame: Frame) -> Iterator[Step]:
    yield Step("Yield strain of the shapes", "varepsilon_ys", "k_e * f_ys / E_s", "", "")
    for member, symbol, group, depth in (
        ("Beam", "phi_yb", frame.beam_group, frame.beam_depth),
        ("Column", "phi_yc", frame.column_group, frame.column_depth),
    ):
        if depth:
            rule = f"2.3 * varepsilon_ys / {depth!r}", "1/m", "Over the depth: Garcia Eq. 17"
        else:
            rule = f"{Z_OVER_I[str(group)]} * varepsilon_ys", "1/m", f"{group}: Garcia Eq. 15"
        yield Step(f"{member} yield curvature", symbol, *rule)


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
    if design.building.system == STEEL:
        yield Step(
            "Mean storey drift", "theta_mean", "sum_theta / n", "", "From the storeys, below"
        )
        yield from () if frame.yield_drift else _steel_curvatures(frame)
        drift = "(phi_yb * L_b + 0.9 * phi_yc * h_s) / 6", "", "Garcia Eq. 16"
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


def damping_steps(design: Design) -> Iterator[Step]:
    """Each part's ductility and damping, and their weighted mean."""
    yield from _ductilities(design)
    if design.building.system == STEEL:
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


def _corner(spectrum: Spectrum) -> Iterator[Step]:
    yield Step("Corner period", "T_D", "", "s", "From the spectrum")
    if formula := _AT_THE_CORNER.get(spectrum.code):
        yield Step("Acceleration at the corner", "S_aD", formula, "g", spectrum.edition)
        formula = "S_aD * g * (T_D / (2 * pi))**2"
    yield Step("Corner displacement", "S_D", formula or "", "m", "Of the 5 % spectrum")


def strength_steps(design: Design) -> Iterator[Step]:
    """The damped spectrum, the period and the force."""
    spectrum = design.building.spectrum
    formula, reference = _DAMPING_FACTORS[spectrum.damping_rule]
    yield Step("Damping factor", "eta", formula, "", reference)
    yield from _corner(spectrum)
    slope = spectrum.displacement(spectrum.corner, design.damping) / spectrum.corner
    on_the_line = math.isclose(slope * design.effective_period, design.design_displacement)
    period = "T_D * Delta_d / (eta * S_D)"
    if not on_the_line:
        found = "By trial on the damped spectrum, which is not straight here"
        yield Step("Acceleration at the effective period", "S_ae", "", "g", found)
        period = "2 * pi * (Delta_d / (S_ae * g))**0.5"
    yield Step("Effective period", "T_e", period, "s", "From the damped spectrum")
    yield Step("Effective stiffness", "K_e", "4 * pi**2 * m_e / T_e**2", "kN/m", "Massena Eq. 12")
    yield Step("Weight", "P", "g * m_tot", "kN", "All the floors")
    yield Step(
        "Stability index", "theta_P", "P / (K_e * H_e)", "", "Massena Eq. 14, with V = Ke Δd"
    )
    if design.p_delta_shear:
        weighted = "0.5 + 0.5 * s_F" if design.building.system == STEEL else ""
        yield Step("P-Δ coefficient", "C", weighted, "", "0.5 for concrete, 1 for steel")
        yield Step(
            "Base shear", "V", "K_e * Delta_d + C * P * Delta_d / H_e", "kN", "Massena Eq. 15"
        )
    else:
        yield Step("Base shear", "V", "K_e * Delta_d", "kN", "Massena Eq. 13")
    yield from building_steps(design)
