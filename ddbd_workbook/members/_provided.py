"""The strength that the chosen members have, beside the strength that the design asked for.

Materials are at their expected strengths, with no safety factor and no strain hardening.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ddbd_core.common.numerics import Array
from ddbd_core.members.frames import frame_actions
from ddbd_core.members.strengths import strengths, yield_ratio
from ddbd_core.method.result import Design

# How many times as strong its frames may make a dual system. In data/study.csv the shear of walls
# with no surplus of their own rises by 1 % on average under this, and by about a quarter over it.
MOST_SURPLUS = 1.5


def frame_needs(design: Design) -> Array:
    """One frame's yield moments (kNm): all its column bases, then all beam ends of each floor."""
    actions = frame_actions(design)
    beams = 2 * len(actions.bays) * actions.beam_moments
    return yield_ratio(design, "frame") * np.append(actions.column_bottoms[0].sum(), beams)


class Provided(NamedTuple):
    """Strength provided over strength needed. NaN marks a section that fails.

    A part that is not sized counts as just strong enough, and link beams as their floor's beams.
    """

    design: Design
    levels: Array | None  # of the frames: the column bases, then the beams of each floor
    walls: Mapping[float, float]  # by length

    @property
    def frame_ratio(self) -> float:
        """The frames' resistance to overturning, with every hinge turning alike."""
        if self.levels is None:
            return 1.0
        whole = strengths(self.design)
        base = whole.frame_shears @ self.design.building.heights - whole.beam_moments.sum()
        weights = np.append(base, whole.beam_moments + whole.link_moments)
        return float(np.average(self.levels, weights=weights))

    @property
    def ratio(self) -> float:
        """The whole building's resistance to overturning, and so its base shear."""
        walls, of_frames = self.design.building.walls, self.design.frame_moment_share
        shares = walls.shares if walls else {}
        wall_ratio = sum(share * self.walls.get(lw, 1.0) for lw, share in shares.items())
        return of_frames * self.frame_ratio + (1 - of_frames) * wall_ratio

    @property
    def frame_share(self) -> float | None:
        """The `shear_share` that these strengths amount to. None unless the system is dual."""
        frame = self.design.building.frame
        if not frame or not frame.shear_share:
            return None
        return frame.shear_share * self.frame_ratio / self.ratio

    def __str__(self) -> str:
        found = f"As built, the building is {self.ratio:.2f} times as strong as designed"
        if self.frame_share is None:
            return f"{found}."
        intended = self.design.building.require_frame().shear_share
        return f"{found}, with a frame share of {self.frame_share:.2f} for the {intended:g} chosen."


def overbearing_frames(design: Design, moments: Array) -> Iterator[str]:
    """Why frames with these moments, ordered as in `frame_needs`, upset a dual system, if they do.

    Frames alone are not upset: their capacity design starts from the bars provided.
    """
    built = Provided(design, moments / frame_needs(design), {})
    if built.frame_share and built.ratio > MOST_SURPLUS:
        yield (
            f"they are {built.frame_ratio:.1f} times as strong as designed, and take "
            f"{built.frame_share:.2f} of the base shear. The walls' shape and envelopes do not "
            "allow for that. Raise frame.shear_share, or use fewer frames or lighter beams"
        )
