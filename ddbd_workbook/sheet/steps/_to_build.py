"""The steps from the base shear to the strength to build, and to each part's share of it."""

import math
from collections.abc import Iterator

from ddbd_core.method._backbone import STABILITY_LIMIT, STABILITY_MARGIN, mobilised, stable_shear
from ddbd_core.method.result import Design

from ..formulas import Step


def building_values(design: Design) -> dict[str, float]:
    """The value of each symbol of these steps."""
    where = design.building, design.target, design.reached
    return {
        "r": design.reached,
        "k_d": mobilised(*where),
        "V_st": stable_shear(*where),
        "V_t": design.mobilised_shear / mobilised(*where),
        "V_y": design.strength,
    }


def _summed(design: Design, term: str) -> str:
    """A term in `{mu}`, for the frames and each length of wall, weighted by overturning moment."""
    parts = []
    for name in design.parts:
        letter, lengths = name[0].upper(), len(design.wall_ductilities)
        weight = f"s_{letter} * " if len(design.parts) > 1 else ""
        if name == "wall" and lengths > 1:
            parts += [(f"{weight}s_W{i} * ", f"mu_W{i}") for i in range(1, lengths + 1)]
        else:
            parts.append((weight, f"mu_{letter}"))
    return " + ".join(f"{weight}({term.format(mu=mu)})" for weight, mu in parts)


def building_steps(design: Design) -> Iterator[Step]:
    """Nothing, if every part yields and so the strength is the base shear."""
    building = design.building
    if min(design.wall_ductilities.values(), default=1) >= 1 and (design.frame_ductility or 1) >= 1:
        return
    if design.reached == 1:
        strength = f"V * ({_summed(design, '1 / min({mu}, 1)')})"
        yield Step("Strength to build", "V_y", strength, "kN", "An elastic part yields later")
        return
    limit = building.stability_limit or STABILITY_LIMIT
    added = " + 0.5" if design.target.p_delta_coefficient == 0.5 else " + 0.5 + 0.5 * s_F"
    yield Step("Part of the limits reached", "r", "Delta_d / Delta_t", "", "")
    yield Step(
        "Force at Δd over that at the limits",
        "k_d",
        _summed(design, "min({mu}, 1) / min({mu} / r, 1)"),
        "",
        "Force grows until yield",
    )
    yield Step(
        "Least force at Δd for stability",
        "V_st",
        f"({STABILITY_MARGIN} / {limit!r}{added if building.p_delta else ''}) * P * Delta_d / H_e",
        "kN",
        f"For an index of {limit / STABILITY_MARGIN:.3g}, inside the limit",
    )
    yield Step(
        "Force at the limits",
        "V_t",
        "max(V, min(V_st, V) / k_d)",
        "kN",
        "Our rule: past the corner, a softer building moves no further",
    )
    strength = f"V_t * ({_summed(design, '1 / min({mu} / r, 1)')})"
    yield Step("Strength to build", "V_y", strength, "kN", "Once every part has yielded")


def yield_step(design: Design, ductility: str, ratio: float) -> list[Step]:
    """How a part's yield strength follows from its design force, unless the two are the same."""
    if math.isclose(ratio, 1):
        return []
    formula = f"V_t / V / min({ductility} / r, 1)" if design.reached < 1 else f"1 / {ductility}"
    return [Step("Yield strength over design force", "k_y", formula, "", "Before any hardening")]
