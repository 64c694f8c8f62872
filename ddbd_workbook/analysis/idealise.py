"""From a design to its planar model, in the manner of Garcia §4.3.

Nothing here is tuned: strengths are the design's, and each stiffness is a strength over the yield
curvature or drift that the design assumed.
"""

import math
from dataclasses import replace

import numpy as np

from ddbd_core.building.model import Building
from ddbd_core.common.checks import Number, refusal
from ddbd_core.common.numerics import Array
from ddbd_core.members.strengths import (
    POST_YIELD_STIFFNESS,
    AnyDesign,
    Strengths,
    geometry_of,
    strengths,
    wall_strengths,
    yield_ratio,
)
from ddbd_core.members.walls import own_limits
from ddbd_core.method.rc_frame import frame_yield_drift
from ddbd_core.method.rc_frame_wall import link_yield_drift
from ddbd_core.method.rc_wall import yield_profile
from ddbd_core.method.result import Design
from ddbd_core.method.target import WallLimits

from ._trial import FORCE, own_force
from .hysteresis import Hinge
from .model import Model

# Of a frame's yield drift. Columns add 40 % to the beams' bending, and joints and shear 35 %.
COLUMN_SHARE = 0.40 / 1.75


def build_model(design: AnyDesign, *, base_shear: float | None = None) -> Model:
    """The model of a displacement- or force-based design, or of one rescaled to a base shear (kN).

    All the frames become one bay, and the walls of each length one wall. The bay sways
    antisymmetrically, so one column line stands for it, with a spring for each floor's beams.
    """
    if not isinstance(design, AnyDesign):
        raise refusal("design", design, "the result of design() or force_based_design()")
    building, geometry = design.building, geometry_of(design)
    scale = strength_scale(design, base_shear)

    def at_yield(actions: Strengths, part: str, length: float = 0) -> Strengths:
        ratio = scale * yield_ratio(design, part, length=length)
        return Strengths(*(ratio * each for each in actions))

    rigidities, hinges = {}, list[Hinge]()
    if building.frame:
        rigidities["frame"], hinges = _frame(geometry, at_yield(strengths(design), "frame"))
    for line, length in wall_lines(building).items():
        actions = wall_strengths(design, length)
        moment = float(at_yield(actions, "wall", length).wall_moments[0])
        rigidities[line], base = _wall(
            line, building.elevations, own_limits(geometry, length), moment
        )
        hinges.append(base)
        if actions.link_moments.any():
            hinges += _links(line, geometry, at_yield(actions, "frame").link_moments)
    model = Model(
        heights=building.heights,
        masses=building.masses,
        rigidities=rigidities,
        hinges=tuple(hinges),
        p_delta=building.p_delta,
        first_mode_damping=0.05,
    )
    return replace(model, first_mode_damping=first_mode_damping(expected_ductility(design, model)))


def strength_scale(design: AnyDesign, base_shear: float | None) -> float:
    """A force (kN) to try at the design displacement, over that of the design's own strength."""
    if base_shear is None:
        return 1.0
    return FORCE("base_shear", base_shear) / own_force(design)


def wall_lines(building: Building) -> dict[str, float]:
    """The name of each of the model's wall lines, with the length (m) of its walls."""
    lengths = building.walls.counts if building.walls else {}
    return {f"{lw:.12g} m wall" if len(lengths) > 1 else "wall": lw for lw in lengths}


def expected_ductility(design: AnyDesign, model: Model) -> float:
    """The design's ductility. A force-based one has none, so equal displacements estimate it."""
    if isinstance(design, Design):
        return design.ductility
    periods, shapes = model.modes
    moving = float(model.masses @ shapes[:, 0]) ** 2
    return moving * design.building.spectrum.acceleration(float(periods[0])) / design.base_shear


def first_mode_damping(ductility: float) -> float:
    """The first mode gets under 5 %, since Rayleigh's mass term does not fade with yielding.

    The rule of Priestley and Grant (2005), as Garcia §4.3 applies it.
    """
    plastic = max(ductility, 1) - 1
    lengthening = math.sqrt((1 + plastic) / (1 + POST_YIELD_STIFFNESS * plastic))
    return 0.05 * (1 - 0.1 * plastic * (1 - POST_YIELD_STIFFNESS)) / lengthening


def _hardening(hinge_share: float) -> float:
    """The hardening that gives the structure 5 %, from the hinge's share of its yield sway."""
    return hinge_share / (1 / POST_YIELD_STIFFNESS - 1 + hinge_share)


def _frame(design: Design, at_yield: Strengths) -> tuple[Array, list[Hinge]]:
    heights, drift = design.building.heights, design.target.frame_yield_drift
    assert drift
    base = at_yield.frame_shears @ heights - at_yield.beam_moments.sum()
    rule = (
        (1 - COLUMN_SHARE) * drift,
        _hardening(1 - COLUMN_SHARE),
        design.building.system == "steel_frame_rc_wall",
    )
    hinges = [
        Hinge(f"beams {floor}" if floor else "column bases", "frame", floor, float(moment), *rule)
        for floor, moment in enumerate([base, *at_yield.beam_moments])
    ]
    return at_yield.frame_shears * heights**2 / (12 * COLUMN_SHARE * drift), hinges


def _links(line: str, design: Design, moments: Array) -> list[Hinge]:
    frame, beam_drift = design.building.require_frame(), frame_yield_drift(design.building)
    rule = link_yield_drift(frame, beam_drift), POST_YIELD_STIFFNESS, False
    name = line.replace("wall", "links")
    return [
        Hinge(f"{name} {floor}", line, floor, float(m), *rule) for floor, m in enumerate(moments, 1)
    ]


def _wall(line: str, elevations: Array, wall: WallLimits, moment: float) -> tuple[Array, Hinge]:
    """EI = My / φy, with the hinge's own flexibility taken back from the storeys just above it."""
    curvature = wall.yield_curvature
    roof, contraflexure = float(elevations[-1]), wall.contraflexure_height

    # How much of the roof's yield displacement comes from bending below each floor.
    bent = np.minimum(elevations, contraflexure)
    slopes = curvature * (bent - bent**2 / (2 * contraflexure))
    from_below = yield_profile(elevations, curvature, contraflexure) + slopes * (roof - elevations)
    from_hinge = min(curvature * wall.hinge_length * roof, from_below[-1] / 2)
    last = int(np.argmax(from_below >= 2 * from_hinge * (1 - 1e-9)))
    rigidities = np.full(len(elevations), moment / curvature)
    rigidities[: last + 1] /= 1 - from_hinge / from_below[last]

    hardening = _hardening(float(from_hinge / from_below[-1]))
    return rigidities, Hinge(f"{line} base", line, 0, moment, from_hinge / roof, hardening, False)


def yielding_oscillator(period: float, yield_displacement: float) -> Model:
    """One tonne on a Takeda spring with this initial period (s) and yield displacement (m).

    It is a stiff arm of 100 m, so that no displacement counts as a collapse.
    """
    stiffness = (math.tau / Number(0.05, 20, "s")("period", period)) ** 2
    yield_displacement = Number(1e-4, 5, "m")("yield_displacement", yield_displacement)
    arm = 100.0
    moment, rotation = stiffness * yield_displacement * arm, yield_displacement / arm
    return Model(
        heights=np.array([arm]),
        masses=np.array([1.0]),
        rigidities={"wall": np.array([1e4 * stiffness * arm**3])},
        hinges=(Hinge("spring", "wall", 0, moment, rotation, POST_YIELD_STIFFNESS, False),),
        p_delta=False,
        first_mode_damping=0.05,
    )
