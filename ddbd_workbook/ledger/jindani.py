"""Jindani (2014): a single storey, shear walls, a frame-wall and a frame, to IS 1893."""

import math
from itertools import product
from typing import Any

import numpy as np

from ddbd_core.building.examples import example
from ddbd_core.building.model import Building
from ddbd_core.common.numerics import Array, G
from ddbd_core.hazard.inelastic import strength_reduction
from ddbd_core.hazard.spectra import is1893_damping_factor
from ddbd_core.method.cantilever import plastic_displacement, yield_displacement
from ddbd_core.method.chain import design
from ddbd_core.method.damping import (
    FRAME_COEFFICIENT,
    WALL_COEFFICIENT,
    equivalent_damping,
    rc_frame_damping,
)
from ddbd_core.method.design_point import Part, design_point
from ddbd_core.method.force_based import force_based_design
from ddbd_core.method.hinges import hinge_length, strain_penetration
from ddbd_core.method.rc_frame import frame_yield_drift
from ddbd_core.method.rc_wall import limit_curvature, wall_limits, wall_profile, yield_profile
from ddbd_core.method.result import Design
from ddbd_core.method.statics import distribute, overturning_moments, sum_from_roof
from ddbd_core.method.substitute import effective_stiffness, substitute_structure

from ._slips import Made, slips_made
from .entries import printed_numbers
from .jindani_loads import dead_loads, frame_weights
from .values import Values, cut_short, design_values, mistyped, named, products

LENGTHS = {"X": 5.0, "Y": 6.0}  # of walls and bays, m
NO_LIMIT = 0.1  # a drift limit so loose that the strain limit governs
ELASTIC_SHARES = {"X": 0.178, "Y": 0.143}  # from the report's elastic model

_CURVATURES = 0.0115, 0.1506  # at yield and at the limit, from the report's section analysis
_WALL_FRAME_MASSES = np.array([382.926] * 14 + [348.522])  # Table 5.2
_SHEET_CONTRAFLEXURE = 37.81  # m: Appendix D, from forces rounded to three decimals
_FULL_ROOF = 60211 / 15 / G  # a typical floor's dead load, with no half wall taken off


def wall_building(storeys: int, direction: str, drift_limit: bool = True) -> Building:
    """A case of chapter 4. The spectrum's last branch has no end, as in Eq. 4.3."""
    building = example({15: "jindani", 25: "jindani_25"}[storeys])
    return _variant(building, direction, drift_limit)


def frame_wall_building(share: float, direction: str, drift_limit: bool = True) -> Building:
    """A case of chapter 5. The spectrum's last branch has no end, as in Eq. 4.3."""
    bays = [LENGTHS[direction]] * {"X": 5, "Y": 3}[direction]
    building = example("jindani_frame_wall").replace(frame={"shear_share": share, "bays": bays})
    return _variant(building, direction, drift_limit)


def _variant(building: Building, direction: str, drift_limit: bool) -> Building:
    return building.replace(
        drift_limit=building.drift_limit if drift_limit else NO_LIMIT,
        walls={"length": LENGTHS[direction]},
        spectrum={"t_d": 100},
    )


def shortcut_shear(mass: float, displacement: float, damping: float) -> float:
    """Eq. 4.3, in kN: the zone and damping factors scale the force instead of the spectrum."""
    return 2.255 * 0.36 * mass * is1893_damping_factor(damping) / displacement


def _strength(
    building: Building, mass: float, displacement: float, damping: float, made: Made
) -> dict[str, Any]:
    """From the substitute structure to the base shear, by Eq. 4.3 or from the spectrum."""
    if "shortcut" in made:
        shear = shortcut_shear(mass, displacement, damping)
    else:
        period = building.spectrum.period_at(displacement, damping)
        shear = effective_stiffness(mass, period) * displacement
    return {
        "design_displacement": displacement,
        "effective_mass": mass,
        "damping": damping,
        "damping_factor": is1893_damping_factor(damping),
        "base_shear": shear,
        "effective_stiffness": shear / displacement,
        "effective_period": math.tau * math.sqrt(mass * displacement / shear),
    }


def _storey_actions(building: Building, base_shear: float, shape: Array) -> dict[str, Array]:
    """Spread the base shear in proportion to the masses times a shape."""
    shears = sum_from_roof(distribute(base_shear, building.masses * shape))
    return {"shear": shears, "moment": overturning_moments(building.heights, shears)}


def _wall_cases() -> dict[str, Building]:
    return {
        f"wall-{storeys}{direction}{'' if limit else '-free'}": wall_building(
            storeys, direction, limit
        )
        for storeys, direction, limit in product((15, 25), LENGTHS, (True, False))
    }


def _frame_wall_cases() -> dict[str, Building]:
    return {
        f"dual-{share:.0%}{direction}{'' if limit else '-free'}".replace("%", ""): (
            frame_wall_building(share, direction, limit)
        )
        for direction, limit in product(LENGTHS, (True, False))
        for share in (0.2, 0.3, 0.4, ELASTIC_SHARES[direction])
    }


def _single_storey(made: Made) -> dict[str, Any]:
    building = example("jindani_single_storey").replace(spectrum={"t_d": 100})
    mass, (at_yield, at_limit) = float(building.masses[0]), _CURVATURES
    fixed_ends = 4 * 12 * 25e6 * 0.5**4 / 12 / 4**3
    period = math.tau * math.sqrt(mass / fixed_ends)
    penetration = strain_penetration(415, 0.016)
    hinge = hinge_length(4, building.steel.fu_over_fy, penetration)
    elastic = yield_displacement(at_yield, 4, hinge if "penetration" in made else penetration)
    total = plastic_displacement(at_limit, at_yield, hinge, 4)
    if "plastic-only" not in made:
        total += elastic
    _, effective_period, damping = design_point(
        building.spectrum, total, [Part("frame", 1, total / elastic, rc_frame_damping)]
    )
    factor = is1893_damping_factor(damping)
    chart_period = effective_period
    if "shortcut" in made:  # Eq. 3.13, with a chart that has neither Z/2 nor η
        chart_period = building.spectrum.period_at(0.36 / 2 * total)
        effective_period = chart_period / math.sqrt(0.36 / 2 * factor)
    stiffness = effective_stiffness(mass, effective_period)
    return {
        "weight": G * mass,
        "elastic_stiffness": fixed_ends / (10 if "stiffness" in made else 1),
        "frequency": math.tau / period,
        "period": period,
        "force_based_shear": force_based_design(building, 3, period=period).base_shear,
        "penetration": penetration,
        "hinge_length": hinge,
        "yield_displacement": elastic,
        "design_displacement": total,
        "ductility": total / elastic,
        "damping": damping,
        "damping_factor": factor,
        "chart_period": chart_period,
        "effective_period": effective_period,
        "effective_stiffness": stiffness,
        "base_shear": stiffness * total,
    }


def _force_based(building: Building, plan_length: float) -> dict[str, Any]:
    result = force_based_design(building, 5, plan_length=plan_length)
    return {
        "code_period": result.period,
        "coefficient": result.base_shear / (G * building.masses.sum()),
        "code_shear": sum_from_roof(result.forces),
    }


def _column_ratios() -> Values:
    """Table 6.4 is the steel of Table 6.5 over the columns' 450 mm square."""
    return {
        key.replace("column_steel", "column_ratio"): area / 450**2
        for key, area in printed_numbers("jindani").items()
        if key.startswith("frame.column_steel.")
    }


def _frame_building(made: Made) -> Building:
    """Chapter 6. Its example holds two slips as inputs."""
    building = example("jindani_frame")
    if "fye" not in made:
        building = building.replace(steel={"expected_factor": 1.1})
    if "floor-weights" not in made:
        floor = frame_weights(slips=False)["floor_weight"] / G
        building = building.replace(storeys={"masses": [floor] * 3 + [building.masses[-1]]})
    return building


def correct() -> Values:
    """Work out each number by our method."""
    values = named("single", _single_storey(Made())) | dead_loads() | _column_ratios()
    values["wall-15X.limit_curvature"] = limit_curvature(0.06, LENGTHS["X"])
    for case, building in (_wall_cases() | _frame_wall_cases()).items():
        result = design(building)
        by_force = _force_based(building, 25 if "X" in case else 18)
        results = design_values(result)
        values |= named(case, results | by_force | {"weight": result.weight})
        if result.target.shares:
            values |= named(case, _shared_out(result, result.base_shear))
        values |= named(f"{case}-summary", results)  # the summary tables repeat the cases

    values["dual-30Y.table_damping"] = values["dual-30Y.damping"]

    frame = design(_frame_building(Made()))
    by_code = force_based_design(frame.building, 5)
    period = by_code.period
    reduction = strength_reduction(period, 5, 0.10, 0.55)
    others = {
        **frame_weights(slips=False),
        "code_shear": by_code.base_shear,
        "inelastic_shear": force_based_design(frame.building, reduction).base_shear,
        "code_period": period,
        "reduction": reduction,
        "increase": 5 / reduction - 1,
        "expected_yield_drift": frame.target.frame_yield_drift,
    }
    return values | named("frame", design_values(frame) | others)


def _shared_out(result: Design, base_shear: float) -> dict[str, float]:
    """Step XIII of chapter 5."""
    shares = result.target.require_shares()
    return {
        "frames_shear": base_shear * shares.frame_shears[0],
        "frames_moment": base_shear * (shares.total_moments[0] - shares.wall_moments[0]),
        "walls_shear": base_shear * shares.wall_shears[0],
        "walls_moment": base_shear * shares.wall_moments[0],
    }


def _wall_with_slips(building: Building, masses: Array, made: Made) -> dict[str, Any]:
    target, elevations = design(building).target, building.elevations
    wall, roof = target.require_wall(), float(elevations[-1])
    penetration = strain_penetration(building.steel.fye, 0.02) if "wall-penetration" in made else 0
    yield_drift = wall.yield_curvature * (roof + penetration) / 2
    strain_drift = wall.strain_drift - wall.yield_drift + yield_drift
    longer = wall._replace(
        yield_drift=yield_drift, yield_curvature=wall.yield_curvature * (1 + penetration / roof)
    )
    factor, limit = target.higher_mode_factor, building.drift_limit
    if "strain-factor" in made:  # it shrinks the whole shape, even where the strain limit sets it
        profile = factor * wall_profile(elevations, longer, min(limit, strain_drift))
    else:
        profile = wall_profile(elevations, longer, min(factor * limit, strain_drift))
    displacement, mass, height = substitute_structure(masses, elevations, profile)
    at_yield = float(yield_profile(height, wall.yield_curvature, roof))
    if "elastic" in made:
        at_yield = min(at_yield, displacement)
    damping = equivalent_damping(displacement / at_yield, WALL_COEFFICIENT)
    values = _strength(building, mass, displacement, damping, made)
    values |= {"yield_drift": yield_drift, "strain_drift": strain_drift}
    values |= {"ductility": displacement / at_yield, "wall_yield_displacement": at_yield}
    shape = elevations if "triangular" in made else profile  # Eq. 3.5, or ours
    return values | _storey_actions(building, values["base_shear"], shape)


def _frame_wall_with_slips(
    building: Building, made: Made, contraflexure: float | None = None
) -> dict[str, Any]:
    result = design(building)
    target, wall, elevations = result.target, result.target.require_wall(), building.elevations
    masses, drift = _WALL_FRAME_MASSES if "masses" in made else building.masses, target.drift
    if "strain-factor" in made:
        drift = target.higher_mode_factor * min(building.drift_limit, wall.strain_drift)
    if contraflexure:
        wall = wall_limits(building, contraflexure, wall.hinge_length)
    profile = wall_profile(elevations, wall, drift)
    displacement, mass, height = substitute_structure(masses, elevations, profile)
    at_yield = float(yield_profile(height, wall.yield_curvature, wall.contraflexure_height))
    ductilities = (
        np.array([1 / at_yield, 1 / (height * frame_yield_drift(building))]) * displacement
    )
    dampings = [
        equivalent_damping(ductilities[0], WALL_COEFFICIENT),
        equivalent_damping(ductilities[1], 0.577 if "steel-damping" in made else FRAME_COEFFICIENT),
    ]
    weights = np.array([part.moment_share for part in target.parts])
    values = _strength(building, mass, displacement, float(weights @ dampings), made)
    return values | {
        "displacement": profile,
        **products(masses, elevations, profile),
        "contraflexure_height": wall.contraflexure_height,
        "effective_height": height,
        "wall_yield_displacement": at_yield,
        "ductility": weights @ ductilities,
        **dict(zip(("wall_ductility", "frame_ductility"), ductilities)),
        **dict(zip(("wall_damping", "frame_damping"), dampings)),
        **_shared_out(result, values["base_shear"]),
    }


def _table_slips(values: Values, made: Made) -> Values:
    """The numbers by which a table or a line departs from the report's own calculation."""
    sheet = _frame_wall_with_slips(frame_wall_building(0.2, "X"), made, _SHEET_CONTRAFLEXURE)
    height = values["dual-30Y.contraflexure_height"] + (2 * 3 if "contraflexure" in made else 0)
    summary = _frame_wall_with_slips(frame_wall_building(0.3, "Y"), made, height)
    curvature = limit_curvature(0.06, LENGTHS["X"])
    if "curvature-digit" in made:
        curvature = mistyped(curvature, "44", "14")
    found = {
        **named("dual-20X", {name: values for name, values in sheet.items() if "md" in name}),
        **named("dual-30Y-summary", summary),
        "wall-15X.limit_curvature": curvature,
    }
    if "yield-line" not in made:  # the line's own result, which has no cap
        building = wall_building(15, "X")
        line = _wall_with_slips(building, building.masses, made - {"elastic"})
        found["wall-15X.wall_yield_displacement"] = line["wall_yield_displacement"]
    if "truncation" in made:
        cut = "dual-18X-free.design_displacement", "frame.code_period"
        found |= {key: cut_short(values[key], 3) for key in cut}
    return found


def _frame_with_slips(made: Made) -> dict[str, Any]:
    building = _frame_building(made)
    frame = design(building)
    return {
        **design_values(frame),
        **_strength(building, frame.effective_mass, frame.design_displacement, frame.damping, made),
        **frame_weights(slips="floor-weights" in made),
        "expected_yield_drift": frame.target.frame_yield_drift,
        "code_period": force_based_design(building, 5).period,
    }


def with_slips(*left_out: str) -> Values:
    """Work out the numbers that the report gets another way, in that way, but for these slips."""
    made = slips_made("jindani", left_out)
    values = named("single", _single_storey(made)) | named("frame", _frame_with_slips(made))
    for case, building in _wall_cases().items():
        masses = building.masses
        values |= named(case, _wall_with_slips(building, masses, made))
        if "roof-mass" in made:
            masses = np.append(masses[:-1], _FULL_ROOF)
        values |= named(f"{case}-summary", _wall_with_slips(building, masses, made))
        values[f"{case}-summary.ductility"] = values[f"{case}.ductility"]  # with the usual roof
    for case, building in _frame_wall_cases().items():
        values |= named(case, _frame_wall_with_slips(building, made))
    return values | _table_slips(values, made)
