"""From building to base shear: the one chain that serves every structural system."""

from ..building.model import Building
from ..common.checks import refusal
from ..common.numerics import G, find_root, read_only
from . import rc_frame, rc_frame_wall, rc_wall, steel_frame_wall
from .notes import P_DELTA_THRESHOLD
from .response import design_point
from .result import Design
from .statics import distribute
from .substitute import effective_stiffness
from .target import Target

_TARGETS = {
    "rc_frame": rc_frame.target,
    "rc_wall": rc_wall.target,
    "rc_frame_wall": rc_frame_wall.target,
    "steel_frame_rc_wall": steel_frame_wall.target,
}


def design(building: Building) -> Design:
    """Find the strength that holds a building to its limits in its design earthquake."""
    if not isinstance(building, Building):
        raise refusal("building", building, "a Building, from example() or read_building()")
    result = _design_for(building, _TARGETS[building.system](building))
    limit = building.stability_limit
    if limit is None or result.stability_index <= limit:
        return result

    # Stability is a third limit. A smaller drift needs a stiffer building, which leans less.
    def at_drift(drift: float) -> Design:
        return _design_for(building, _TARGETS[building.system](building, drift))

    drift = find_root(lambda d: at_drift(d).stability_index - limit, 1e-12, result.target.drift)
    return at_drift(drift * (1 - 1e-10))  # the safe side of rounding, or of a step in a table


def _design_for(building: Building, target: Target) -> Design:
    # 1. The limits have given a displaced shape, a substitute structure and its ductility.
    capacity, mass, height = target.substitute

    # 2. Ductility gives damping, and the damped spectrum gives the period.
    reached, period, damping = design_point(building.spectrum, capacity, target.parts)
    displacement = reached * capacity

    # 3. The period gives the secant stiffness, and that the force (Massena Eqs. 12 and 13).
    stiffness = effective_stiffness(mass, period)
    shear = stiffness * displacement

    # 4. Gravity acting through the sway may ask for more (Massena Eqs. 14 and 15).
    weight = G * sum(building.storeys.masses)
    stability_index = weight * displacement / (shear * height)
    p_delta_shear = 0.0
    if building.p_delta and stability_index > P_DELTA_THRESHOLD:
        p_delta_shear = target.p_delta_coefficient * weight * displacement / height
    base_shear = shear + p_delta_shear

    # 5. The floors share the force in proportion to m·Δ (Massena Eqs. 17 and 18).
    roof_force = target.roof_force_share * base_shear
    forces = distribute(base_shear - roof_force, building.masses * target.profile)
    forces[-1] += roof_force

    return Design(
        building=building,
        target=target,
        reached=reached,
        design_displacement=displacement,
        effective_mass=mass,
        effective_height=height,
        damping=damping,
        effective_period=period,
        effective_stiffness=stiffness,
        weight=weight,
        stability_index=stability_index,
        p_delta_shear=p_delta_shear,
        base_shear=base_shear,
        forces=read_only(forces),
    )
