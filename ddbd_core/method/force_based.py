"""Force-based design: the lateral force methods of EC8 and IS 1893, and a plain one for others."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ..building.model import Building
from ..common.checks import SMALL_LENGTHS, InputError, Number
from ..common.display import Line, Summary, table
from ..common.numerics import Array, G, read_only
from ..hazard.spectra import CORNER_PERIOD, EC8, IS1893, Spectrum
from .statics import distribute, overturning_moments, sum_from_roof

if TYPE_CHECKING:
    from ..common.tables import Table

_PLAIN = (
    "This is the whole mass times Sa / R, shared by m·H, at EC8's estimate of the period unless "
    "you give one. Your code's own period, least base shear and other factors are not applied."
)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ForceBasedDesign(Summary):
    """The forces that a code asks for, in kN."""

    building: Building
    behaviour_factor: float
    period: float
    base_shear: float
    forces: Array
    notes: tuple[str, ...]

    @property
    def strength(self) -> float:
        """The lateral strength to build, in kN. A code's base shear is a yield strength."""
        return self.base_shear

    @property
    def storeys(self) -> "Table":
        """Force, shear and overturning moment, from the ground up."""
        shears = sum_from_roof(self.forces)
        moments = overturning_moments(self.building.heights, shears)
        return table(
            {"force": (self.forces, "kN"), "shear": (shears, "kN"), "moment": (moments, "kNm")}
        )

    def summary(self) -> tuple[str, list[Line], tuple[str, ...]]:
        lines = [
            ("Period T", self.period, "s"),
            ("Reduction factor q or R", self.behaviour_factor, ""),
            ("Base shear V", self.base_shear, "kN"),
        ]
        return f"{self.building.name}, by force ({self.building.spectrum.code})", lines, self.notes


def code_period(building: Building, plan_length: float | None = None) -> float:
    """The code's estimate of the elastic period, in s.

    Concrete frames: 0.075 H^0.75. With walls: 0.05 H^0.75 (EN 1998-1 Eq. 4.6), or under IS 1893
    0.09 H / √d with d the plan length in m (Jindani Eqs. 3.1 and 3.2).
    """
    height = float(building.elevations[-1])
    if building.system == "rc_frame":
        return 0.075 * height**0.75
    if not isinstance(building.spectrum, IS1893):
        return 0.05 * height**0.75
    if plan_length is None:
        raise InputError("plan_length is missing: IS 1893 needs it, in m, for the period of walls.")
    plan_length = Number(1, 500, "m", SMALL_LENGTHS)("plan_length", plan_length)
    return 0.09 * height / math.sqrt(plan_length)


def ec8_design_acceleration(spectrum: EC8, period: float, behaviour_factor: float) -> float:
    """The design spectrum of EN 1998-1 Eqs. 3.13 to 3.16, in m/s²."""
    soil_factor, t_b, t_c, _ = spectrum.shape
    if period < t_b:
        rising = 2 / 3 + period / t_b * (2.5 / behaviour_factor - 2 / 3)
        return spectrum.pga * G * soil_factor * rising
    reduced = spectrum.acceleration(period) / behaviour_factor
    return reduced if period <= t_c else max(reduced, 0.2 * spectrum.pga * G)


def is1893_design_acceleration(spectrum: IS1893, period: float, reduction: float) -> float:
    """Ah g = Z/2 · I/R · Sa, in m/s², with the two bounds of IS 1893:2002 clause 6.4.2.

    The code has no corner period: `t_d` is ours, for displacement-based design alone.
    """
    elastic = replace(spectrum, t_d=CORNER_PERIOD.high).acceleration(period)
    reduced = elastic / max(reduction, spectrum.importance)  # I/R is at most 1
    return reduced if period > 0.1 else max(reduced, spectrum.zone_factor / 2 * G)


def plain_design_acceleration(spectrum: Spectrum, period: float, reduction: float) -> float:
    """Sa / R, in m/s². Yielding lengthens a period, so a rising branch is read at its top."""
    longer = np.geomspace(period, max(period, spectrum.corner), 200)
    return float(spectrum.acceleration(longer).max()) / reduction


def force_based_design(
    building: Building,
    behaviour_factor: float,
    *,
    period: float | None = None,
    plan_length: float | None = None,
) -> ForceBasedDesign:
    """Design by the code of the building's spectrum, with its q or R.

    The period (s) is the code's estimate unless it is given. No drift check is made.
    """
    factor = Number(1, 10)("behaviour_factor", behaviour_factor)
    spectrum, masses, elevations = building.spectrum, building.masses, building.elevations
    if period is None:
        period = code_period(building, plan_length)
    period = Number(0.01, 20, "s")("period", period)

    notes = []
    if isinstance(spectrum, EC8):
        t_c = spectrum.shape[2]
        participation = 0.85 if period <= 2 * t_c and len(masses) > 2 else 1.0  # λ of Eq. 4.5
        acceleration = participation * ec8_design_acceleration(spectrum, period, factor)
        weights = masses * elevations
        if period > min(4 * t_c, 2):
            notes.append(f"Past {min(4 * t_c, 2):g} s EC8 asks for a modal analysis instead.")
    elif isinstance(spectrum, IS1893):
        acceleration = is1893_design_acceleration(spectrum, period, factor)
        weights = masses * elevations**2  # Jindani Eq. 3.4
    else:
        acceleration = plain_design_acceleration(spectrum, period, factor)
        weights = masses * elevations
        notes.append(_PLAIN)
    if elevations[-1] > 40:
        notes.append("Above 40 m, the code's period and lateral forces are only a first estimate.")
    notes.append("Drift and stability are not checked.")

    base_shear = acceleration * float(masses.sum())
    return ForceBasedDesign(
        building=building,
        behaviour_factor=factor,
        period=period,
        base_shear=base_shear,
        forces=read_only(distribute(base_shear, weights)),
        notes=tuple(notes),
    )
