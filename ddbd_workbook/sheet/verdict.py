"""The three questions that a design must answer, as the sheet and the form show them."""

import math
from collections.abc import Callable, Sequence

from ddbd_core.common.digits import apart
from ddbd_core.common.display import Doubt, callout_html, escape, split_alerts
from ddbd_core.method.result import Design

from ..analysis.verification import Verification
from ..figures.canvas import GREEN, ORANGE
from ..members.schedule import Schedule

_MOST_LISTED = 6
_OPEN = "#888888"


_Reword = Callable[[str], str] | None


def _answer(
    subject: str, notes: Sequence[str], outcome: str, reword: _Reword = None, is_open: bool = False
) -> str:
    """One line of the verdict: orange with alerts, grey with doubts, and otherwise green."""
    notes = list(map(reword, notes)) if reword else notes
    alerts, doubts = split_alerts(notes)[0], [note for note in notes if isinstance(note, Doubt)]
    if not alerts:
        colour = _OPEN if doubts or is_open else GREEN
        return callout_html(" ".join([f"{subject}.", outcome, *doubts]), colour)
    most = len(alerts) if reword else _MOST_LISTED
    listed = [*doubts, *alerts[:most]]
    if len(alerts) > most:
        listed.append(f"And {len(alerts) - most} more.")
    items = "".join(f"<br>{escape(alert)}" for alert in listed)
    style = f"border-left:4px solid {ORANGE};padding-left:8px"
    return f'<p style="{style}"><b>{subject}: not passed.</b>{items}</p>'


def verdict_html(
    design: Design,
    members: Schedule | None,
    check: Verification | Sequence[Verification] | None,
    *,
    reword: _Reword = None,
) -> str:
    """The limits, the members and each time history. Each passes, fails, or is not yet tried.

    The form gives `reword`, and gets every alert in its own words. The sheet lists the first few.
    """
    met = (
        "Drift, the bars' strain and stability" if design.building.walls else "Drift and stability"
    )
    answers = [_answer("Limits", design.notes, f"{met} are met.", reword)]
    if members is None:
        answers.append(_answer("Members", (), "No sections are given.", is_open=True))
    else:
        left = "".join(f" The {part} are not sized." for part in members.left_out)
        passed = f"Every check made passes.{left}"
        if any(wall.confined_length for wall in members.walls.values()):
            passed += " The walls' ends need confinement."
        answers.append(_answer("Members", members.failures, passed, reword, is_open=bool(left)))
    checks = [check] if isinstance(check, Verification) else check or []
    answers += (_shaken(each, reword) for each in checks)
    if not checks:
        answers.append(_answer("Time history", (), "Not run.", is_open=True))
    elif members and not any(each.as_built for each in checks):
        answers.append(_answer("Time history as built", (), "Not run.", is_open=True))
    return "".join(answers)


def _shaken(check: Verification, reword: _Reword) -> str:
    drift, limit = 100 * check.mean_peak_drifts.max(), 100 * check.design.building.drift_limit
    found = f"The mean drift reaches {apart(drift, limit)} %, for a limit of {limit:.3g} %."
    notes = check.notes[len(check.problems) :]
    if split_alerts(notes)[0] and not math.isnan(drift):
        notes = (Doubt(found), *notes)
    return _answer(
        f"Time history{check._variant}", notes, found, reword, is_open=bool(check.problems)
    )
