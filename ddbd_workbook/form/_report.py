"""The notes, the last time history and the members, as they stand under the form."""

from collections.abc import Callable, Iterable

from ddbd_core.common.display import escape, lines_html, notes_html, split_alerts
from ddbd_core.method.result import Design

from ..analysis.verification import Verification
from ..members.schedule import Schedule


def details_html(
    design: Design,
    check: Verification | None,
    members: Schedule | None,
    reword: Callable[[str], str],
) -> str:
    """What each result shows of itself in a notebook, with every note reworded."""

    def notes(each: Iterable[str]) -> str:
        return notes_html([reword(note) for note in each])

    def part(result: Verification | Schedule, tables: str = "") -> str:
        title, lines, said = result.summary()
        alerts, others = map(notes, split_alerts(said))
        return f"<p><b>{escape(title)}</b></p>{alerts}{tables or lines_html(lines)}{others}"

    shown = notes(split_alerts(design.notes)[1]) + (part(check) if check else "")
    if members:
        tables = (f"<p>{title}</p>{each._repr_html_()}" for title, each in members.tables.items())
        shown += part(members, "".join(tables))
    return shown
