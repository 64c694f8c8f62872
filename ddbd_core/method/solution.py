"""The numbers that the design chain finds."""

import math
from dataclasses import dataclass

from ..building.model import Building
from ..common.numerics import Array
from ._backbone import Backbone, mobilised, stable_shear
from .design_point import Part
from .rc_wall import ductility_ratios
from .statics import overturning_moments, storey_drifts, sum_from_roof
from .target import Target


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Solution:
    """A design's numbers, in m, t, kN and s. A `Design` adds the verdict, notes and tables."""

    building: Building
    target: Target
    reached: float  # the fraction of the target; under 1 when the spectrum governs
    design_displacement: float
    effective_mass: float
    effective_height: float
    damping: float
    effective_period: float
    effective_stiffness: float
    weight: float
    stability_index: float  # before any P-Δ shear is added
    p_delta_shear: float
    base_shear: float  # with the P-Δ shear
    forces: Array

    @property
    def governed_by(self) -> str:
        """What set the design displacement: "drift", "strain", "stability" or "spectrum"."""
        return "spectrum" if self.reached < 1 else self.target.limit

    @property
    def mobilised_shear(self) -> float:
        """The force (kN) at the design displacement, in a building that has just its `strength`.

        It is the base shear, unless the spectrum governs and leaves a part elastic. Then that part
        need not carry its share until it yields or reaches the limits, if stability allows.
        """
        where = self.building, self.target, self.reached
        shear = self.base_shear
        return min(max(shear * mobilised(*where), stable_shear(*where)), shear)

    @property
    def strength(self) -> float:
        """The lateral strength to build, in kN: the base shear once every part has yielded."""
        return self._backbone.strength

    @property
    def displacement_reserve(self) -> float:
        """How many times its spectrum's displacement the site could ask for, within the limits.

        It counts the first mode alone. It is 1 where a limit governs, and 0 if nowhere stable.
        """
        curve = self._backbone
        if not (stable := curve.stable_part()):
            return 0.0
        if self.reached == 1 and math.isclose(stable, 1, rel_tol=1e-6):
            return 1.0
        return stable * self.target.substitute.displacement / curve.response(stable)[2]

    @property
    def _backbone(self) -> Backbone:
        curve = Backbone(self.building, self.target, self.stability_index)
        return curve.through(self.reached, self.mobilised_shear)

    @property
    def parts(self) -> dict[str, Part]:
        """The "frame" and the "wall", each with the ductility that it reaches."""
        return {p.name: p._replace(ductility=self.reached * p.ductility) for p in self.target.parts}

    @property
    def ductility(self) -> float:
        """The parts' mean ductility, by overturning moment (Garcia Eq. 22). Under 1 is elastic."""
        return sum(part.moment_share * part.ductility for part in self.parts.values())

    @property
    def wall_ductility(self) -> float | None:
        """The walls' mean ductility, weighted by strength, or None without walls."""
        return self.parts["wall"].ductility if self.building.walls else None

    @property
    def frame_ductility(self) -> float | None:
        """The ductility that the frames reach, or None without frames."""
        return self.parts["frame"].ductility if self.building.frame else None

    @property
    def frame_moment_share(self) -> float:
        """sF, the frames' part of the overturning moment at the base."""
        return self.parts["frame"].moment_share if self.building.frame else 0.0

    @property
    def wall_ductilities(self) -> dict[float, float]:
        """Δd/Δy at He, by wall length. The "wall" part has their mean, weighted by strength."""
        ratios = ductility_ratios(self.building.walls) if self.building.walls else {}
        return {length: ratio * self.parts["wall"].ductility for length, ratio in ratios.items()}

    @property
    def contraflexure_height(self) -> float | None:
        """The height (m) where the wall moment changes sign, else the roof. None without walls."""
        return self.target.wall.contraflexure_height if self.target.wall else None

    @property
    def displacements(self) -> Array:
        """The design displacement of each floor, in m."""
        return self.reached * self.target.profile

    @property
    def first_floor_force(self) -> float:
        """The lateral force on the first floor, in kN."""
        return float(self.forces[0])

    @property
    def roof_force(self) -> float:
        """The lateral force on the roof, in kN."""
        return float(self.forces[-1])

    def storey_columns(self) -> dict[str, tuple[Array, str]]:
        """The columns of `storeys`, each with its unit."""
        heights, shears = self.building.heights, sum_from_roof(self.forces)
        moments = overturning_moments(heights, shears)
        columns = {
            "height": (heights, "m"),
            "elevation": (self.building.elevations, "m"),
            "mass": (self.building.masses, "t"),
            "displacement": (self.displacements, "m"),
            "drift": (storey_drifts(heights, self.displacements), "m/m"),
            "force": (self.forces, "kN"),
            "shear": (shears, "kN"),
            "moment": (moments, "kNm"),
        }
        if shares := self.target.shares:
            frame_shears = self.base_shear * shares.frame_shears
            frame_moments = self.base_shear * (shares.total_moments - shares.wall_moments)
            columns |= {
                "frame_shear": (frame_shears, "kN"),
                "wall_shear": (shears - frame_shears, "kN"),
                "frame_moment": (frame_moments, "kNm"),
                "wall_moment": (moments - frame_moments, "kNm"),
            }
        return columns
