"""What the frames and the walls of the whole building must carry, storey by storey."""

from typing import NamedTuple

import numpy as np

from ..common.numerics import Array
from ..method._backbone import Backbone, mobilised
from ..method.chain import design as displacement_design
from ..method.force_based import ForceBasedDesign
from ..method.notes import design_problems, instability
from ..method.result import Design
from ..method.statics import overturning_moments, sum_from_roof

AnyDesign = Design | ForceBasedDesign

POST_YIELD_STIFFNESS = 0.05  # of the initial one, as in Garcia step 9


class Strengths(NamedTuple):
    """Shears (kN) in each storey, wall moments (kNm) at its bottom, the others at its top."""

    frame_shears: Array
    beam_moments: Array  # summed over the beam ends that meet columns
    wall_shears: Array
    wall_moments: Array
    link_moments: Array


def by_displacement(design: AnyDesign) -> Design:
    """The displacement-based design of the same building, for what strength does not change."""
    return design if isinstance(design, Design) else displacement_design(design.building)


def geometry_of(design: AnyDesign) -> Design:
    """A design to take yield drifts and shapes from. For a force-based one, no limit affects it."""
    if isinstance(design, Design):
        return design
    limits = {"drift_limit": 0.02, "higher_mode_factor": 1, "stability_limit": None}
    return displacement_design(design.building.replace(**limits))


def problems_at(design: AnyDesign, scale: float = 1.0) -> tuple[str, ...]:
    """The design's problems, if it is built this many times as strong.

    A force-based design has no displacement. Its stability index is least until it yields.
    """
    if isinstance(design, Design):
        if scale == 1:
            return design.problems
        curve = Backbone(design.building, design.target, design.stability_index)
        curve = curve.through(design.reached, scale * design.mobilised_shear)
        index, _ = curve.stability(design.reached)
        return tuple(design_problems(design, design.stability_index / index))
    geometry = geometry_of(design)
    yield_drift = geometry.design_displacement / geometry.ductility / geometry.effective_height
    index = geometry.weight * yield_drift / (scale * design.base_shear)
    remedy = "That is before it even yields. Design it for a larger force."
    return tuple(instability(index, design.building.stability_limit, remedy))


def strengths(design: AnyDesign) -> Strengths:
    """Dual systems keep the proportions chosen at the start (Kassahun step 9, Garcia step 9).

    In a force-based one the frames keep theirs, and the walls take the rest of the code's forces.
    In a frame alone, the column bases take 0.6 V h1 and the beams share the rest of the
    overturning in proportion to the storey shear under them (Massena Eqs. 27, 28 and 31).
    """
    heights, shears = design.building.heights, sum_from_roof(design.forces)
    moments, none = overturning_moments(heights, shears), np.zeros(len(heights))
    if design.building.system == "rc_wall":
        return Strengths(none, none, shears, moments, none)
    if design.building.system == "rc_frame":
        for_beams = moments[0] - 0.6 * shears[0] * heights[0]
        return Strengths(shears, for_beams * shears / shears.sum(), none, none, none)
    shares = geometry_of(design).target.require_shares()
    chosen = Strengths(*(design.base_shear * getattr(shares, name) for name in Strengths._fields))
    if isinstance(design, Design):
        return chosen
    left = shears - chosen.frame_shears
    wall_moments = overturning_moments(heights, left) - sum_from_roof(chosen.link_moments)
    return chosen._replace(wall_shears=left, wall_moments=wall_moments)


def wall_strengths(design: AnyDesign, length: float) -> Strengths:
    """The strengths, with only the walls of one length (m), whose moments go with lw².

    Link beams are spread evenly over the walls, and a wall's shear balances its own links.
    """
    whole, walls, frame = strengths(design), design.building.require_walls(), design.building.frame
    share, of_links = walls.shares[length], walls.counts[length] / walls.count
    if frame:
        of_links *= (frame.link_length + length) / (frame.link_length + walls.mean_length)
    for_links = (of_links - share) * whole.link_moments / design.building.heights
    return whole._replace(
        wall_shears=share * whole.wall_shears + for_links,
        wall_moments=share * whole.wall_moments,
        link_moments=of_links * whole.link_moments,
    )


def yield_ratio(
    design: AnyDesign, part: str, hardening: float = POST_YIELD_STIFFNESS, length: float = 0
) -> float:
    """Yield strength over design force, for the "frame", or the "wall" of some length.

    With no hardening, the parts' yield strengths add up to the design's `strength`. One that yields
    needs a little less, since it hardens on its way to the design displacement. A code's force is
    the yield strength itself.
    """
    if isinstance(design, ForceBasedDesign):
        return 1.0
    ductility = design.wall_ductilities[length] if length else design.parts[part].ductility
    at_limits = design.mobilised_shear / mobilised(design.building, design.target, design.reached)
    at_yield = at_limits / design.base_shear / min(ductility / design.reached, 1)
    return at_yield / (1 + hardening * max(ductility - 1, 0))
