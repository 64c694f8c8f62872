"""The keys of a whole design, step by step, under the names that the lessons give the steps."""

import math

from ...method.result import Design
from .key import Key

_CARRIED_ROUNDING = 0.01


def in_steps(**steps: float | Key) -> Key:
    """An exercise with several answers. A plain number has no errors of its own to recognise."""
    keys = {name: step if isinstance(step, Key) else Key(step, {}) for name, step in steps.items()}
    return Key(
        None, {}, steps={n: k._replace(tolerance=_CARRIED_ROUNDING) for n, k in keys.items()}
    )


def chain(design: Design, *names: str) -> dict[str, Key]:
    """The steps that all systems share, with their usual errors."""
    spectrum, total = design.building.spectrum, float(design.building.masses.sum())
    moved, damping, shear = design.design_displacement, design.damping, design.base_shear
    with_all_the_mass = shear * total / design.effective_mass
    keys = {
        "delta_d": Key(
            moved, {"That is the roof's. The one mass moves less.": design.displacements[-1]}
        ),
        "m_e": Key(design.effective_mass, {"That is the total mass. Not all of it counts.": total}),
        "H_e": Key(design.effective_height, {"That is the roof.": design.building.elevations[-1]}),
        "mu": Key(design.ductility, {}),
        "xi": Key(
            damping,
            {
                "Add the elastic 5 %.": damping - 0.05,
                "The π has dropped out.": 0.05 + math.pi * (damping - 0.05),
            },
        ),
        "T_e": Key(
            design.effective_period,
            {"That is from the 5 % spectrum. Use the damped one.": spectrum.period_at(moved)},
        ),
        "V": Key(
            shear,
            {
                "That uses the total mass. Use the effective one.": with_all_the_mass,
                "That is the stiffness. Multiply it by Δd.": design.effective_stiffness,
            },
        ),
    }
    if design.p_delta_shear:
        slips = {"The stability index is past 0.10: add for P-Δ.": shear - design.p_delta_shear}
        keys["V"] = Key(shear, slips | dict(keys["V"].slips))
    return {name: keys[name] for name in names}
