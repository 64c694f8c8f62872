"""Pushover, and its performance point by the capacity-spectrum method."""

import math
from dataclasses import dataclass, field

import numpy as np

from ddbd_core.common.display import Line, Summary
from ddbd_core.common.numerics import Array
from ddbd_core.members.strengths import AnyDesign, geometry_of, problems_at
from ddbd_core.method.design_point import system_damping
from ddbd_core.method.statics import storey_drifts
from ddbd_core.method.substitute import substitute_structure

from ._trial import force_to_try
from .hysteresis import HingeStates
from .idealise import build_model, strength_scale
from .model import Model

_STEPS = 200


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Pushover(Summary):
    """The curve, step by step, in m and kN. The point is None if the curve never meets demand."""

    displacements: Array  # of the substitute structure
    base_shears: Array
    demands: Array  # Sd at each step's secant period and damping
    point_displacement: float | None
    point_shear: float | None
    point_drifts: Array | None
    problems: tuple[str, ...] = ()  # of the design
    largest_drifts: Array = field(default_factory=lambda: np.array([]))  # at each step

    def summary(self) -> tuple[str, list[Line], tuple[str, ...]]:
        if self.point_displacement is None or self.point_shear is None or self.point_drifts is None:
            return "Pushover", [], (*self.problems, "The curve ends before it meets the demand.")
        lines = [
            ("Displacement", self.point_displacement, "m"),
            ("Base shear", self.point_shear, "kN"),
            ("Largest drift", 100 * float(self.point_drifts.max()), "%"),
        ]
        return "Performance point", lines, self.problems


def push(model: Model, forces: Array, roof_displacement: float) -> tuple[Array, Array]:
    """Floor displacements (m) and base shear (kN) as the roof is led out in equal steps."""
    states, roof = HingeStates(model.hinges, 1), model.storeys - 1
    pattern = np.zeros(model.size)
    pattern[: model.storeys] = forces / forces.sum()
    initial = states.tangent[0]
    unknowns, shear = np.zeros(model.size), 0.0
    displacements, shears = [], []
    for target in np.linspace(0, roof_displacement, _STEPS + 1)[1:]:
        for iteration in range(2000):
            rotation = unknowns[model.hinge_indices][None]
            moment, tangent = states.trial(rotation)
            residual = shear * pattern - model.linear_stiffness @ unknowns
            residual[model.hinge_indices] -= moment[0]
            if iteration and np.abs(residual).max() < 1e-7 * np.abs(moment).max():
                break
            # Newton can hop between two branches for ever. The initial stiffness is slow but sure.
            stiffness = model.stiffness(tangent[0] if iteration < 10 else initial)
            by_residual, by_load = np.linalg.solve(stiffness, np.stack([residual, pattern], 1)).T
            more_shear = (target - unknowns[roof] - by_residual[roof]) / by_load[roof]
            unknowns, shear = unknowns + by_residual + more_shear * by_load, shear + more_shear
        else:
            break  # no equilibrium further out, so the curve ends here
        if shear <= 0:
            break  # P-Δ has used up the strength
        states.commit(rotation, moment, tangent)
        displacements.append(unknowns[: model.storeys])
        shears.append(shear)
    return np.array(displacements), np.array(shears)


def pushover(
    design: AnyDesign, *, base_shear: float | None = None, strength: float | None = None
) -> Pushover:
    """Push with the design's own force pattern, to 2.5 times its target.

    Each step is read as a substitute structure: its secant period and the design's damping rules
    give the displacement that the spectrum demands. The performance point is where the two agree.
    `strength` or `base_shear` (kN) tries another strength, as in `verify`.
    """
    base_shear = force_to_try(design, base_shear, strength)
    building, target = design.building, geometry_of(design).target
    model = build_model(design, base_shear=base_shear)
    model.modes  # noqa: B018  (refuses a model that cannot stand)
    floors, shears = push(model, design.forces, 2.5 * float(target.profile[-1]))

    displacements, demands = np.zeros(len(shears)), np.zeros(len(shears))
    for step, (profile, shear) in enumerate(zip(floors, shears)):
        displacement, mass, _ = substitute_structure(building.masses, building.elevations, profile)
        period = min(math.tau * math.sqrt(mass * displacement / shear), 1000)
        damping = system_damping(
            target.parts, displacement / target.substitute.displacement, period
        )
        displacements[step] = displacement
        demands[step] = building.spectrum.displacement(period, damping)

    point: tuple[float | None, float | None, Array | None] = None, None, None
    excess = demands - displacements
    if (excess <= 0).any():
        after = int(np.argmax(excess <= 0))
        before = max(after - 1, 0)
        # Between two steps, or on the elastic line if the very first step is already too far.
        weights = np.zeros(len(shears))
        if after:
            weights[after] = excess[before] / (excess[before] - excess[after])
            weights[before] = 1 - weights[after]
        else:
            weights[0] = demands[0] / displacements[0]
        drifts = storey_drifts(building.heights, weights @ floors)
        point = float(weights @ displacements), float(weights @ shears), drifts
    return Pushover(
        displacements=displacements,
        base_shears=shears,
        demands=demands,
        point_displacement=point[0],
        point_shear=point[1],
        point_drifts=point[2],
        largest_drifts=storey_drifts(building.heights, floors).max(axis=-1),
        problems=problems_at(design, strength_scale(design, base_shear)),
    )
