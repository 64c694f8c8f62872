"""A building's force as it is pushed towards its limits, with each part elastic and then plastic.

A `reached` here is a fraction of the displacement at the limits. Forces are in kN.
"""

import math
from typing import NamedTuple, Self

from ..building.model import Building
from ..common.numerics import G, find_root
from .design_point import system_damping
from .rc_wall import ductility_ratios
from .target import Target

P_DELTA_THRESHOLD = 0.10
STABILITY_LIMIT = 0.33
STABILITY_MARGIN = 1.1  # so that the method's limit is met with an index of 0.3


def springs(building: Building, target: Target) -> list[tuple[float, float]]:
    """The share of the overturning and the ductility at the limits, of frames and of each wall."""
    found = []
    for part in target.parts:
        if part.name == "wall":
            walls = building.require_walls()
            for length, ratio in ductility_ratios(walls).items():
                found.append((part.moment_share * walls.shares[length], ratio * part.ductility))
        else:
            found.append((part.moment_share, part.ductility))
    return found


def mobilised(building: Building, target: Target, reached: float) -> float:
    """The base shear at a fraction of the target, over that at the whole. It grows until yield."""
    each = [(s, min(reached * mu, 1) / min(mu, 1)) for s, mu in springs(building, target)]
    # The shares add up to 1, but for rounding, which would make a strength differ from its shear.
    return sum(share * ratio for share, ratio in each) / sum(share for share, _ in each)


def leaning(building: Building, target: Target, reached: float = 1.0) -> float:
    """P Δ / He: the sideways push of the building's weight."""
    displacement, _, height = target.substitute
    return G * sum(building.storeys.masses) * reached * displacement / height


def stable_shear(building: Building, target: Target, reached: float) -> float:
    """The base shear, with its P-Δ part, that keeps the stability index inside its limit."""
    aim = (building.stability_limit or STABILITY_LIMIT) / STABILITY_MARGIN
    added = target.p_delta_coefficient if building.p_delta else 0.0
    return (1 / aim + added) * leaning(building, target, reached)


class Backbone(NamedTuple):
    """The curve through `shear` at the limits, where the parts carry their chosen shares."""

    building: Building
    target: Target
    design_index: float  # the stability index of the building's own design
    shear: float = 1.0

    def through(self, reached: float, force: float) -> Self:
        """The same curve, scaled to have this force at a fraction of the target."""
        return self._replace(shear=force / mobilised(self.building, self.target, reached))

    def force(self, reached: float) -> float:
        """The base shear at a fraction of the target."""
        return self.shear * mobilised(self.building, self.target, reached)

    @property
    def strength(self) -> float:
        """The base shear once every part has yielded."""
        return self.force(math.inf)

    def stability(self, reached: float) -> tuple[float, float]:
        """The stability index, and the force that P-Δ uses up: the design's step 4, undone."""
        force, push = self.force(reached), leaning(self.building, self.target, reached)
        used = self.target.p_delta_coefficient * push
        index = push / (force - used if force > used else force)  # none left: past 1 anyway
        # P-Δ comes in with a step. A design that is just spared it spares any stiffer building.
        is_spared = push / force * (1 - 1e-9) <= self.design_index <= P_DELTA_THRESHOLD
        counts = self.building.p_delta and index > P_DELTA_THRESHOLD and not is_spared
        return (index, used) if counts else (push / force, 0.0)

    def stable_part(self) -> float:
        """The largest fraction of the target with the index within its limit. It may be 0."""
        limit = self.building.stability_limit or STABILITY_LIMIT

        def excess(reached: float) -> float:
            return min(self.stability(reached)[0], 1) - limit

        if excess(1) <= 0:
            return 1.0
        if excess(1e-9) > 0:
            return 0.0
        return find_root(excess, 1e-9, 1) * (1 - 1e-9)  # the safe side of rounding

    def response(self, reached: float) -> tuple[float, float, float]:
        """The secant period (s) after P-Δ, the damping, and the displacement (m) asked for."""
        displacement, mass, _ = self.target.substitute
        left = self.force(reached) - self.stability(reached)[1]
        period = math.tau * math.sqrt(mass * reached * displacement / left)
        damping = system_damping(self.target.parts, reached, period)
        return period, damping, self.building.spectrum.displacement(period, damping)
