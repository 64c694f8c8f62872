"""The chain run backwards: from a strength to the part of the earthquake that a building takes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ddbd_core.building.model import Building
from ddbd_core.common.checks import InputError, Number, refusal
from ddbd_core.common.digits import apart
from ddbd_core.common.display import Alert, Doubt, Line, split_alerts
from ddbd_core.common.numerics import find_root as find_root  # released here
from ddbd_core.method._backbone import STABILITY_LIMIT, Backbone, leaning
from ddbd_core.method.chain import design, floor_forces, limit_target
from ddbd_core.method.design_point import system_damping as system_damping  # released here
from ddbd_core.method.misses import miss_notes
from ddbd_core.method.notes import P_DELTA_THRESHOLD as P_DELTA_THRESHOLD  # released here
from ddbd_core.method.notes import (
    governing_note,
    instability,
    p_delta_notes,
    range_notes,
    reversed_walls,
)
from ddbd_core.method.result import Design
from ddbd_core.method.target import Target


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Assessment(Design):
    """A building of known strength, at its limits. `verify` and `pushover` take it as a design."""

    demand: float  # m; what the damped spectrum asks at the secant period

    @property
    def capacity_ratio(self) -> float:
        """The part of the design earthquake that brings the building to its limits.

        It is 0 for a building that is past the stability limit before it yields.
        """
        is_stable = self.stability_index <= (self.building.stability_limit or STABILITY_LIMIT)
        return self.design_displacement / self.demand if is_stable else 0.0

    @property
    def displacement_reserve(self) -> float:
        """The capacity ratio, under the name that a design gives it."""
        return self.capacity_ratio

    @property
    def mobilised_shear(self) -> float:
        """The base shear (kN), which here is the building's own force where it is assessed."""
        return self.base_shear

    @property
    def governed_by(self) -> str:
        """The limit that it reaches first: "drift", "strain" or "stability"."""
        return "stability" if self.reached < 1 else self.target.limit

    @property
    def notes(self) -> tuple[str, ...]:
        """Any problems, the verdict, what limits the displacement, and what is not checked."""
        return tuple(_notes(self))

    @property
    def problems(self) -> tuple[str, ...]:
        """Why the building is not acceptable. Empty if it is."""
        return tuple(split_alerts(self.notes)[0])

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"demand": self.demand, "capacity_ratio": self.capacity_ratio}

    def summary(self) -> tuple[str, list[Line], tuple[str, ...]]:
        lines = [
            *([("Strength", self.strength, "kN")] if self.strength != self.base_shear else []),
            ("Displacement at the limits", self.design_displacement, "m"),
            *self.lines(
                "base_shear", "ductility", "damping", "effective_period", "stability_index"
            ),
            ("Displacement demanded", self.demand, "m"),
            ("Capacity ratio", self.capacity_ratio, ""),
        ]
        return f"Assessment of {self.building.name}", lines, self.notes


def _notes(result: Assessment) -> Iterator[str]:
    ratio, limit = result.capacity_ratio, result.building.stability_limit
    if 0 < ratio < 1 - 1e-6:
        yield Alert(
            f"The building reaches its limits at {apart(ratio, 1)} of the design earthquake. "
            "It needs more strength, or members that allow more drift."
        )
    if not ratio:
        remedy = (
            "It is past that limit at any drift, even before it yields: it needs more strength."
        )
        remedy += _force_or_strength(design(result.building))
        yield from instability(result.stability_index, limit, remedy)
    yield from reversed_walls(result)
    if result.reached < 1:
        yield (
            f"Stability governs: the index reaches {limit or STABILITY_LIMIT:g} at a drift of "
            f"{result.reached * result.target.drift:.2%}, before the other limits."
        )
    else:
        yield governing_note(result)
    if result.effective_period > result.building.spectrum.corner:
        yield (
            "The period is past the corner, where the first mode's demand does not depend on the "
            "strength. Higher modes then count for more, and in a frame they can double the drift."
        )
        if ratio >= 1 and result.strength < (own := design(result.building).strength) * (1 - 1e-6):
            yield Doubt(
                f"It is weaker than the {own:.0f} kN that a design would give it. Do not pass it "
                "on this ratio alone: shake it with verify or rising_intensity."
            )
    if result.p_delta_shear:
        yield f"P-Δ uses up {result.p_delta_shear:.1f} kN of the strength."
    else:
        yield from p_delta_notes(result)
    yield from range_notes(result)
    yield from miss_notes(result)
    yield "Not checked: that the intended hinges form first, shear, joints, torsion, foundations."


def assess(
    building: Building, base_shear: float | None = None, *, strength: float | None = None
) -> Assessment:
    """What a building can take, given its `strength` (kN) once every part has yielded.

    Or give its `base_shear` (kN) at the displacement of its limits, which is the same if it has
    yielded by then. If it would be unstable there, it is assessed where it stops being stable.
    """
    needed = design(building)
    if (base_shear is None) == (strength is None):
        raise InputError("assess needs the building's strength or its base_shear: expected one.")
    name, given = ("base_shear", base_shear) if strength is None else ("strength", strength)
    force = Number(1e-3, 1e8, "kN")(name, given)

    def curve_to(target: Target) -> Backbone:
        curve = Backbone(building, target, needed.stability_index)
        return curve.through(1 if strength is None else math.inf, force)

    if strength is None:
        targets = [limit_target(building, lambda trial: curve_to(trial).stability(1)[0])]
    else:  # the shape at the drift or strain limit, or that which a stability limit left the design
        targets = [limit_target(building, lambda _: 0.0), needed.target]
    curves = [curve_to(target) for target in targets]
    found = [_assess_at(each, part, needed) for each in curves if (part := each.stable_part())]
    if found:
        return max(found, key=lambda each: each.capacity_ratio)

    curve = curves[0]
    least = force * leaning(building, curve.target) / curve.shear
    if needed.reached == 1:  # its own design is never refused, however unstable its notes call it
        least = min(least, getattr(needed, name))
    if force < least * (1 - 1e-9):
        hint = (
            "With less, its own weight would pull the building over before it yields."
            f"{_force_or_strength(needed)}"
        )
        raise refusal(name, force, f"at least {least:.4g} kN", hint)
    return _assess_at(curve, 1.0, needed)


def _force_or_strength(needed: Design) -> str:
    """A warning, where the design's base shear is less than the strength that it asks for."""
    if needed.strength == needed.base_shear:
        return ""
    return (
        f" Its design has a base shear of {needed.base_shear:.0f} kN, but asks for a strength of "
        f"{needed.strength:.0f} kN."
    )


def _assess_at(curve: Backbone, reached: float, needed: Design) -> Assessment:
    building, target, base_shear = needed.building, curve.target, curve.force(reached)
    at_limits, mass, height = target.substitute
    index, p_delta_shear = curve.stability(reached)
    period, damping, demand = curve.response(reached)
    return Assessment(
        building=building,
        target=target,
        reached=reached,
        design_displacement=reached * at_limits,
        effective_mass=mass,
        effective_height=height,
        damping=damping,
        effective_period=period,
        effective_stiffness=(base_shear - p_delta_shear) / (reached * at_limits),
        weight=needed.weight,
        stability_index=index,
        p_delta_shear=p_delta_shear,
        base_shear=base_shear,
        forces=floor_forces(building, target, base_shear),
        demand=demand,
    )
