"""What may be concluded from a set of time histories, in words."""

from collections.abc import Iterator
from typing import NamedTuple

from ddbd_core.building.model import Building
from ddbd_core.common.digits import apart
from ddbd_core.common.display import Alert, Doubt
from ddbd_core.common.numerics import Array

from ..members.schedule import has_members

LEAST_FIT = 0.9  # of the 5 % spectrum (EN 1998-1 clause 3.2.3.1.2)
LEAST_DAMPED_FIT = 0.75  # ours: a damping rule is itself a fit, with a wide scatter
MOST_FIT = 1.25
RECORDS_FOR_A_MEAN = 7  # EN 1998-1 clause 4.3.3.4.3


class RecordFit(NamedTuple):
    """The records' mean spectrum over the design spectrum."""

    shortest: float  # s; the periods from elastic to effective, and a tenth beyond
    longest: float
    elastic: float  # over those periods, at 5 %
    damping: float
    damped: float  # near the effective period, at the design's damping

    @property
    def falls_short(self) -> bool:
        """Whether the records are too weak for a pass to mean anything."""
        return self.elastic < LEAST_FIT or self.damped < LEAST_DAMPED_FIT

    def __str__(self) -> str:
        return (
            f"The records give {self.elastic:.2f} of the 5 % design spectrum from "
            f"{self.shortest:.2f} to {self.longest:.2f} s, and {self.damped:.2f} of it near the "
            f"effective period at {self.damping:.0%} damping."
        )


class Excess(NamedTuple):
    """The worst-placed wall's mean peaks over its capacity envelopes, by storey."""

    shears: Array
    moments: Array


def drift_verdict(peaks: Array, limit: float, fit: RecordFit, acceptable: bool) -> Iterator[str]:
    """Judge peak drifts, by record and storey, of a design that may be otherwise `acceptable`."""
    means = peaks.mean(axis=0)
    subject = f"The largest mean drift, in storey {means.argmax() + 1},"
    if means.max() > limit:
        yield Alert(f"{subject} is over the limit.")
        if fit.elastic > MOST_FIT:
            yield "These records are stronger than the design earthquake, which may explain it."
    elif fit.falls_short:
        remedy = (
            "Have them scaled (tick the form's box, or use scale_records or --scale), or give "
            "none, and matched ones will be made."
            if fit.elastic < LEAST_FIT
            else "Damping weakens them more than its damping_rule allows: give stronger records."
        )
        yield Alert(f"No verdict: the records fall well short of the design spectrum. {remedy}")
    elif not acceptable:
        yield f"{subject} stays under the limit, but that does not make the design acceptable."
    else:
        yield f"{subject} is within the limit."
        if means.max() > limit * min(fit.elastic, fit.damped):
            yield Doubt(
                "The margin is smaller than the records' shortfall, so it is too close to call."
            )
        if len(peaks) < RECORDS_FOR_A_MEAN and peaks.max() > limit:
            yield Doubt(
                f"With fewer than {RECORDS_FOR_A_MEAN} records EC8 judges by the worst, and its "
                f"drift of {apart(100 * peaks.max(), 100 * limit)}% is over."
            )


def strain_verdict(ratio: float) -> Iterator[str]:
    """Judge the walls' mean peak curvature, given over their limit."""
    if ratio > 1:
        yield Alert(
            f"The walls' hinges reach {apart(ratio, 1)} of the curvature at their limit strain. "
            "Give the building more strength, by designing it for a smaller drift."
        )


def wall_verdict(excess: Excess) -> Iterator[str]:
    """How the walls stand to their capacity envelopes, and what follows if they exceed them."""
    outcomes = {
        "shear": (excess.shears, "could fail in shear, which is brittle"),
        "moment": (excess.moments, "would yield there, and needs more bars or a hinge's detailing"),
    }
    for action, (ratios, outcome) in outcomes.items():
        found = (
            f"The walls' mean peak {action} reaches {apart(ratios.max(), 1)} of the capacity "
            f"envelope, in storey {ratios.argmax() + 1}."
        )
        if ratios.max() > 1:
            yield Alert(f"{found} A wall built to that envelope {outcome}. Design for the peak.")
        else:
            yield found


def left_out(building: Building, *, as_built: bool = False) -> str:
    """What a pass on this model says nothing about."""
    gravity = "" if building.p_delta else "P-Δ, which is switched off, "
    note = (
        f"Not checked: {gravity}torsion, shear failure, loss of strength, and yielding outside "
        "the intended hinges."
    )
    if building.system in ("rc_frame", "rc_frame_wall"):
        note += " The model's beams have thin loops. With fat ones it drifts a few per cent less."
    if has_members(building) and not as_built:
        note += " The model has the design's strengths, and not those of the members chosen."
    return note
