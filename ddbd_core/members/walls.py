"""Actions in one wall, and its capacity design (Kassahun steps 9 and 12)."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..common.checks import refusal
from ..common.display import Line, Summary, table
from ..common.numerics import Array
from ..method.misses import _envelope_note
from ..method.rc_wall import limit_curvature, limits_in_system
from ..method.result import Design
from ..method.target import WallLimits
from .capacity import OVERSTRENGTH, OVERSTRENGTH_RANGE
from .strengths import wall_strengths, yield_ratio

if TYPE_CHECKING:
    from ..common.tables import Table


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class WallActions(Summary):
    """One wall's shear (kN) in each storey and moment (kNm) at its bottom."""

    shears: Array
    moments: Array
    link_moments: Array  # from its link beams, at each floor
    yield_moment: float
    curvature_ductility: float
    curvature_capacity: float
    length: float = math.nan
    problems: tuple[str, ...] = ()  # of the design

    def summary(self) -> tuple[str, list[Line], tuple[str, ...]]:
        lines = [
            ("Base moment", self.moments[0], "kNm"),
            ("Yield moment", self.yield_moment, "kNm"),
            ("Base shear", self.shears[0], "kN"),
            ("Curvature ductility", self.curvature_ductility, ""),
            ("Curvature ductility capacity", self.curvature_capacity, ""),
        ]
        if self.link_moments.any():
            lines.append(("Largest moment from a floor's links", self.link_moments.max(), "kNm"))
        warning = (
            "These are first-mode actions, for the base hinge alone. Higher modes add much more "
            "shear, and moment above the base: design for the capacity envelopes."
        )
        return f"One {self.length:g} m wall", lines, (*self.problems, warning)


def _chosen_length(design: Design, length: float | None) -> float:
    """The wall length (m) asked for, or else the longest."""
    if not isinstance(design, Design):
        raise refusal("design", design, "the result of design()")
    walls = design.building.require_walls()
    if length is not None and length not in list(walls.counts):
        raise refusal("length", length, f"the length of a wall, one of {list(walls.counts)}")
    return length or walls.length


def own_limits(design: Design, length: float) -> WallLimits:
    """The curvature, hinge and drifts of the walls of one length (m)."""
    height = design.target.require_wall().contraflexure_height
    return limits_in_system(design.building, height, length)


def wall_actions(design: Design, *, length: float | None = None) -> WallActions:
    """The actions in the longest wall, or one of this length (m) (Garcia Eqs. 23 and 26)."""
    length, walls = _chosen_length(design, length), design.building.require_walls()
    limits, drift = own_limits(design, length), design.reached * design.target.drift
    if drift < limits.yield_drift:
        demand = drift / limits.yield_drift
    else:
        demand = 1 + (drift - limits.yield_drift) / (limits.hinge_length * limits.yield_curvature)
    group, count = wall_strengths(design, length), walls.counts[length]
    moments = group.wall_moments / count
    return WallActions(
        shears=group.wall_shears / count,
        moments=moments,
        link_moments=group.link_moments / count,
        yield_moment=float(moments[0]) * yield_ratio(design, "wall", length=length),
        curvature_ductility=demand,
        curvature_capacity=limit_curvature(walls.limit_strain, length) / limits.yield_curvature,
        length=length,
        problems=design.problems,
    )


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class WallEnvelopes(Summary):
    """What one wall must resist at the base and at each floor, higher modes included."""

    elevations: Array
    moments: Array
    shears: Array
    ductility: float
    initial_period: float
    moment_coefficient: float  # C1,T: the mid-height moment over the base moment
    shear_coefficient: float  # C2,T
    shear_amplification: float  # ωv
    length: float = math.nan
    problems: tuple[str, ...] = ()  # of the design
    stiffness_gain: float = 1.0  # among unequal walls: its share of stiffness over that of strength
    system: str = ""

    @property
    def table(self) -> "Table":
        """The envelopes, floor by floor."""
        columns = {
            "elevation": (self.elevations, "m"),
            "moment": (self.moments, "kNm"),
            "shear": (self.shears, "kN"),
        }
        return table(columns, index=range(len(self.elevations)), by="floor")

    def summary(self) -> tuple[str, list[Line], tuple[str, ...]]:
        lines = [
            ("Ductility for the envelopes", self.ductility, ""),
            ("Initial period Ti", self.initial_period, "s"),
            ("Mid-height moment ratio C1", self.moment_coefficient, ""),
            ("Shear amplification ωv", self.shear_amplification, ""),
            ("Base shear to design for", self.shears[0], "kN"),
        ]
        notes = (*self.problems, _envelope_note(self.system)) if self.system else self.problems
        return f"Capacity design of one {self.length:g} m wall", lines, notes


def wall_envelopes(
    design: Design, overstrength: float = OVERSTRENGTH, *, length: float | None = None
) -> WallEnvelopes:
    """What the longest wall, or one of this length (m), must resist once its hinge is at φ⁰.

    Beside frames: Kassahun Eqs. 4.13 to 4.16. Walls alone: the rules of Priestley, Calvi and
    Kowalsky (2007) as we remember them, without having seen the book. Both are tested against
    time histories in docs/method.md.
    """
    overstrength = OVERSTRENGTH_RANGE("overstrength", overstrength)
    actions = wall_actions(design, length=length)
    shares, parts = design.target.shares, design.parts
    ductility = parts["wall"].ductility
    if shares:
        ductility += float(shares.frame_shears[0]) * (parts["frame"].ductility - ductility)
    ductility = max(ductility, 1)
    period = design.effective_period / math.sqrt(
        ductility * design.mobilised_shear / design.base_shear
    )
    moment_coefficient = max(0.4 + 0.075 * period * (ductility / overstrength - 1), 0.4)
    if shares:
        shear_coefficient, at_roof = min(0.4 + 0.2 * (period - 0.5), 1.15), 0.4
    else:
        shear_coefficient = min(max(0.067 + 0.4 * (period - 0.5), 0), 1.15)
        at_roof = max(0.9 - 0.3 * period, 0.3)
    amplification = 1 + ductility / overstrength * shear_coefficient

    elevations = np.append(0.0, design.building.elevations)
    shears = (
        amplification * actions.shears[0] * np.interp(elevations, elevations[[0, -1]], [1, at_roof])
    )
    shears = np.maximum(shears, np.abs(np.append(actions.shears[0], actions.shears)))
    at_yield = yield_ratio(design, "wall", 0, actions.length)
    moments = at_yield * _shifted_moments(actions, elevations, moment_coefficient)
    shears = at_yield * shears

    # Above the hinges unequal walls bend alike, and so share by stiffness and not by strength.
    gain = _stiffness_over_strength(design, actions.length)
    if gain > 1:
        moments[1:] *= gain
        shears *= gain
    else:
        shears += _shedding_shears(design.building.heights, (1 - gain) * moments[0])
    return WallEnvelopes(
        elevations=elevations,
        moments=overstrength * moments,
        shears=overstrength * shears,
        ductility=ductility,
        initial_period=period,
        moment_coefficient=moment_coefficient,
        shear_coefficient=shear_coefficient,
        shear_amplification=amplification,
        length=actions.length,
        problems=actions.problems,
        stiffness_gain=gain,
        system=design.building.system,
    )


def _stiffness_over_strength(design: Design, length: float) -> float:
    """A wall's share of the walls' EI over its share of their My. EI = My/φy goes with My lw."""
    walls = design.building.require_walls()
    moments = {lw: share * yield_ratio(design, "wall", 0, lw) for lw, share in walls.shares.items()}
    return length * sum(moments.values()) / sum(lw * moment for lw, moment in moments.items())


def _shedding_shears(heights: Array, surplus: float) -> Array:
    """The shears (kN) with which a short wall hands a surplus base moment (kNm) to the long ones.

    The floors prop it like a continuous beam, so 2 − √3 of a moment carries over to the next floor.
    """
    carry_over = 2 - math.sqrt(3)
    return np.append(
        (1 + carry_over) * surplus * carry_over ** np.arange(len(heights)) / heights, 0
    )


def _shifted_moments(actions: WallActions, elevations: Array, at_mid_height: float) -> Array:
    """Tension shift: diagonal cracks make the bars carry the moment of a section lw/2 away."""
    corners = elevations[-1] * np.array([0, 0.5, 1])
    straight = actions.moments[0] * np.array([1, at_mid_height, 0])
    # Strong frames bend the upper wall backwards by more than these straight lines allow.
    above_floors = np.append(actions.moments, 0)
    below_floors = above_floors - np.append(0, actions.link_moments)
    first_mode = np.maximum(np.abs(above_floors), np.abs(below_floors))
    nearby = elevations + np.array([[-0.5], [0], [0.5]]) * actions.length
    both = np.interp(nearby, corners, straight), np.interp(nearby, elevations, first_mode)
    return np.max(both, axis=(0, 1))
