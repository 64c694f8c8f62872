"""Seismic actions in the beams and columns of one frame, by equilibrium (Massena step 6)."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..common.display import table
from ..common.numerics import Array
from ..method.statics import sum_from_roof
from .strengths import AnyDesign, strengths

if TYPE_CHECKING:
    from ..common.tables import Table


@dataclass(frozen=True, kw_only=True, eq=False)
class FrameActions:
    """For sway to the right, in kN and kNm. Rows are storeys; columns are bays or column lines.

    Column moments are positive in double curvature, and axial forces in compression.
    """

    heights: Array
    bays: Array
    beam_moments: Array  # at the column centrelines, the same at every beam end of a floor
    beam_shears: Array
    column_shears: Array
    column_tops: Array
    column_bottoms: Array
    column_axials: Array

    def face_moments(self, column_depths: Array) -> Array:
        """Beam moments at the left and right column faces, by storey, bay and end (Eq. 52)."""
        depths = np.stack([column_depths[:-1], column_depths[1:]], axis=-1)
        return self.beam_shears[:, :, None] * (self.bays[:, None] - depths) / 2

    @property
    def notes(self) -> tuple[str, ...]:
        """Uneven storeys can leave a column bent one way over its whole height."""
        storeys = np.flatnonzero(self.column_tops[:, 0] * self.column_bottoms[:, 0] < 0) + 1
        return tuple(
            f"The columns of storey {storey} are in single curvature: share the beams' strength "
            "differently between the floors."
            for storey in storeys
        )

    @property
    def table(self) -> "Table":
        """The beams, the first column and, with more than one bay, the second column."""
        columns = {
            "beam_moment": (self.beam_moments, "kNm"),
            "largest_beam_shear": (self.beam_shears.max(axis=1), "kN"),
        }
        for line, name in enumerate(("outer", "inner")[: len(self.bays)]):
            columns[f"{name}_top"] = self.column_tops[:, line], "kNm"
            columns[f"{name}_bottom"] = self.column_bottoms[:, line], "kNm"
            columns[f"{name}_shear"] = self.column_shears[:, line], "kN"
        columns["largest_axial"] = np.abs(self.column_axials).max(axis=1), "kN"
        return table(columns)


def frame_actions(design: AnyDesign) -> FrameActions:
    """Every beam end of a floor takes the same moment, so inner columns take twice the outer."""
    frame, heights = design.building.require_frame(), design.building.heights
    whole = strengths(design)
    bays = np.array(frame.bays)
    ends_at_column = np.array([1.0, *[2.0] * (len(bays) - 1), 1.0])

    beam_moments = whole.beam_moments / frame.joint_ends
    beam_shears = 2 * beam_moments[:, None] / bays
    column_shears = np.outer(whole.frame_shears / frame.joint_ends, ends_at_column)

    # Joint by joint from the roof: what the beams bring and the shear does not use is left over.
    sway_moments = column_shears * heights[:, None]
    column_bottoms = sum_from_roof(sway_moments - np.outer(beam_moments, ends_at_column))

    # A beam lifts the column at its left end and presses on the one at its right.
    pressing = -np.diff(beam_shears, prepend=0.0, append=0.0, axis=1)
    return FrameActions(
        heights=heights,
        bays=bays,
        beam_moments=beam_moments,
        beam_shears=beam_shears,
        column_shears=column_shears,
        column_tops=sway_moments - column_bottoms,
        column_bottoms=column_bottoms,
        column_axials=sum_from_roof(pressing),
    )
