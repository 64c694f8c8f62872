"""The three questions that a design must answer, as the sheet and the form show them."""

import math
from collections.abc import Sequence

from ...analysis.verdict import Doubt
from ...analysis.verification import Verification
from ...common.digits import apart
from ...common.display import callout_html, escape, split_alerts
from ...members.schedule import Schedule
from ...method.result import Design
from ..canvas import GREEN, ORANGE

_MOST_LISTED = 6
_OPEN = "#888888"


def _answer(subject: str, alerts: Sequence[str], passed: str, colour: str = GREEN) -> str:
    if not alerts:
        return callout_html(f"{subject}. {passed}", colour)
    more = len(alerts) - _MOST_LISTED
    listed = [*alerts[:_MOST_LISTED], *[f"And {more} more."] * (more > 0)]
    items = "".join(f"<br>{escape(alert)}" for alert in listed)
    style = f"border-left:4px solid {ORANGE};padding-left:8px"
    return f'<p style="{style}"><b>{subject}: not acceptable.</b>{items}</p>'


def verdict_html(design: Design, members: Schedule | None, check: Verification | None) -> str:
    """The limits, the members and the time history. Each passes, fails, or is not yet tried."""
    answers = [_answer("Limits", design.problems, "Drift, strain and stability are met.")]
    if members is None:
        answers.append(_answer("Members", (), "No sections are given, so not checked.", _OPEN))
    else:
        left = "".join(f" The {part} are not sized." for part in members.left_out)
        passed = f"The checks of bending pass.{left}"
        answers.append(_answer("Members", members.failures, passed, _OPEN if left else GREEN))
    if check is None:
        answers.append(_answer("Time history", (), "Not run.", _OPEN))
    else:
        alerts, others = split_alerts(check.notes[len(check.problems) :])
        drift, limit = 100 * check.mean_peak_drifts.max(), 100 * design.building.drift_limit
        found = f"The mean drift reaches {apart(drift, limit)} %, for a limit of {limit:.3g} %."
        found = "No record ran to its end." if math.isnan(drift) else found
        doubts = [note for note in others if isinstance(note, Doubt)]
        passed = " ".join([found, *doubts])
        colour = _OPEN if doubts or check.problems else GREEN
        answers.append(_answer("Time history", alerts and [found, *alerts], passed, colour))
    return "".join(answers)
