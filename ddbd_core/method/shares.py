"""How frames and walls share a unit base shear, and where the wall's moment changes sign."""

from dataclasses import dataclass

import numpy as np

from ..building.model import Building
from ..common.checks import refusal
from ..common.numerics import Array, read_only
from .statics import distribute, overturning_moments, sum_from_roof


@dataclass(frozen=True, kw_only=True, eq=False)
class Shares:
    """Shears and moments (m) per unit base shear, for the whole building.

    Shears act in a storey and moments at its bottom; beam and link moments act at its top.
    """

    frame_shears: Array
    wall_shears: Array
    total_moments: Array
    wall_moments: Array
    beam_moments: Array  # the sum over the beam ends that meet columns
    link_moments: Array  # the sum that link beams put on the walls' centrelines
    contraflexure_height: float

    @property
    def frame_moment_share(self) -> float:
        """The part of the base overturning moment that the walls do not take in bending."""
        return float(1 - self.wall_moments[0] / self.total_moments[0])


def beam_moments(heights: Array, frame_shears: Array, column_tops: Array) -> Array:
    """What the beams of each floor must balance: the column moments below and above it."""
    column_bottoms = frame_shears * heights - column_tops
    return column_tops + np.append(column_bottoms[1:], 0.0)


def contraflexure_height(heights: Array, wall_shears: Array, wall_moments: Array) -> float:
    """The lowest height (m) at which the wall moment turns negative, or else the roof."""
    floor = 0.0
    for height, shear, moment in zip(heights, wall_shears, wall_moments):
        if moment < shear * height - 1e-9:  # a moment of exactly zero has not turned
            return float(floor + moment / shear)
        floor += height
    return float(floor)


def share_strength(building: Building, frame_shears: Array, beams: Array, links: Array) -> Shares:
    """Give the walls what the frames leave, under forces in proportion to m·H.

    Kassahun Table 4.2 and §3.3; Garcia Eqs. 11 and 12.
    """
    heights = building.heights
    total_shears = sum_from_roof(distribute(1.0, building.masses * building.elevations))
    total_moments = overturning_moments(heights, total_shears)
    wall_shears = total_shears - frame_shears
    wall_moments = overturning_moments(heights, wall_shears) - sum_from_roof(links)
    if wall_moments[0] <= 1e-9:
        share = float(frame_shears[0])
        most = share * total_moments[0] / (total_moments[0] - wall_moments[0])
        hint = "With more, the frames take all the overturning and the walls no base moment."
        raise refusal("frame.shear_share", share, f"less than {most:.3f} for this building", hint)
    return Shares(
        frame_shears=read_only(frame_shears),
        wall_shears=read_only(wall_shears),
        total_moments=read_only(total_moments),
        wall_moments=read_only(wall_moments),
        beam_moments=read_only(beams),
        link_moments=read_only(links),
        contraflexure_height=contraflexure_height(heights, wall_shears, wall_moments),
    )
