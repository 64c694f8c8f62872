"""Mostaani (2021): concrete frames of 4, 8 and 16 storeys, by a first-storey variant."""

from typing import Any

from ddbd_core.building.examples import example
from ddbd_core.common.numerics import G
from ddbd_core.method.chain import design
from ddbd_core.method.design_point import system_damping
from ddbd_core.method.first_storey import first_storey_variant
from ddbd_core.method.force_based import force_based_design
from ddbd_core.method.statics import distribute
from ddbd_core.method.substitute import effective_stiffness

from ._slips import slips_made
from .entries import printed_numbers
from .values import Values, named, products

# The example, and the period (s) that the thesis reads from its chart.
_CASES = {"4": ("mostaani", 0.556), "8": ("mostaani_8", 0.55), "16": ("mostaani_16", 0.566)}
_BEHAVIOUR_FACTOR = 4  # §3.3


def _case(name: str) -> dict[str, Any]:
    """Tables 4 to 6 stay at the target, which the spectrum does not always reach."""
    result = design(example(name))
    target, masses = result.target, result.building.masses
    displacement, _, height = target.substitute
    period, shear = first_storey_variant(result)
    return {
        "displacement": target.profile,
        "shape": target.profile / target.profile[-1],
        **products(masses, result.building.elevations, target.profile),
        "yield_drift": target.frame_yield_drift,
        "design_displacement": displacement,
        "effective_height": height,
        "yield_displacement": displacement / target.parts[0].ductility,
        "ductility": target.parts[0].ductility,
        "damping": system_damping(target.parts, 1, period),
        "mass": masses.sum(),
        "period": period,
        "stiffness": effective_stiffness(masses.sum(), period),
        "variant_shear": shear,
        "force": distribute(shear, masses * target.profile),
        "force_sum": shear,
        "base_shear": result.base_shear,
        "code_shear": force_based_design(result.building, _BEHAVIOUR_FACTOR).base_shear,
    }


def _arithmetic() -> Values:
    """The rises of Table 9 and the totals of Tables 16 to 18, from the thesis's own numbers."""
    given, values = printed_numbers("mostaani"), {}
    for case in _CASES:
        for method, shear in (("force", "code_shear"), ("displacement", "base_shear")):
            values[f"{case}.{method}_rise"] = given[f"{case}.{shear}"] / given[f"4.{shear}"] - 1
            cost = f"{case}.{method}_cost"
            values[cost] = sum(part for key, part in given.items() if key.startswith(f"{cost}."))
    return values


def correct() -> Values:
    """The variant as §3.5.4 describes it, and the standard method for `base_shear`."""
    values = _arithmetic()
    for case, (name, _) in _CASES.items():
        values |= named(case, _case(name))
    return values


def with_slips(*left_out: str) -> Values:
    """Work out the numbers that the thesis gets another way, in that way, but for these slips."""
    made = slips_made("mostaani", left_out)
    values: Values = {}
    for case, (name, period) in _CASES.items():
        right = _case(name)
        mass = right["mass"] / (G if "gravity" in made else 1)
        stiffness = effective_stiffness(mass, period)
        sway = right["design_displacement"] if "displacement" in made else right["displacement"][0]
        shear = stiffness * sway
        force_sum = (0.9 if "roof-force" in made else 1) * shear
        slipped = {
            "mass": mass,
            "stiffness": stiffness,
            "variant_shear": shear,
            "base_shear": shear,
            "force": distribute(force_sum, right["force"]),
            "force_sum": force_sum,
        }
        values |= named(case, slipped)
    return values
