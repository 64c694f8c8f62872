"""The calculation sheet: in a notebook, or as one HTML file that needs nothing else."""

import datetime
import html
import math
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from latex2mathml.converter import convert

from ddbd_core.building.model import SYSTEMS
from ddbd_core.common.checks import refusal, text
from ddbd_core.common.display import escape, lines_html, notes_html, split_alerts
from ddbd_core.common.version import VERSION
from ddbd_core.method.result import RESULTS, Design

from ..analysis.verification import Verification, verify
from ..common.files import FilePath, write_file
from ..figures import plots
from ..members.schedule import Schedule, design_members, has_members
from .fragments import Typeset, figure_html, inputs_html, page_html
from .members import actions_html, schedule_html, time_history_html
from .verdict import verdict_html
from .working import working_html

_NOT_CHECKED = "Not checked here: stirrups, detailing, torsion, foundations, gravity and wind."
_REFERENCES = (
    "References: Massena, Bento and Degée (2010); Garcia, Sullivan and Della Corte (2010); "
    "Jindani (2014); Kassahun (2016); Priestley, Calvi and Kowalsky (2007)."
)


class Sheet:
    """The verdict and the key numbers, then every step, the members and any time history.

    Bars come from the building's `members`. `check` is this design's result from `verify`, or a
    list of them, and all are kept. Where members are chosen, a test as designed is joined by one
    as built, or the reverse. The date is today's unless it is given.
    """

    def __init__(
        self,
        design: Design,
        check: Verification | Sequence[Verification] | None = None,
        *,
        author: str = "",
        date: datetime.date | str | None = None,
    ) -> None:
        if not isinstance(design, Design):
            raise refusal("design", design, "the result of design()")
        self._given: list[Verification] = []
        if check is not None:
            self._given += check if isinstance(check, Sequence) else [check]
        for each in self._given:
            if not _belongs(each, design):
                expected = "the result of verify() for this design, at its strength"
                raise refusal("check", each, expected)
        self.design, self.author = design, text("author", author)
        self.check = self._given[-1] if self._given else None
        self.date = text("date", str(date or datetime.date.today()))

    def __repr__(self) -> str:
        return f"Calculation sheet of {self.design.building.name}"

    def _repr_html_(self) -> str:
        """A notebook typesets LaTeX itself."""
        return "\n".join(self._body(lambda latex: f"$\\displaystyle {html.escape(latex)}$"))

    def html(self) -> str:
        """A whole page. Browsers show MathML without scripts, fonts or a network."""
        name = self.design.building.name
        return page_html(name, self._body(convert), footer=f"{name[:70]}, {self.date[:30]}")

    def save(self, path: FilePath, *, overwrite: bool = False) -> Path:
        """Write the page. A file that is there stays unless told."""
        return write_file(path, self.html().encode(), overwrite=overwrite)

    @cached_property
    def _schedule(self) -> Schedule | None:
        return design_members(self.design) if has_members(self.design.building) else None

    @cached_property
    def _checks(self) -> list[Verification]:
        """The tests given, and the last again as built or as designed if that kind is missing."""
        kinds, last = {each.as_built for each in self._given}, self.check
        can_be_built = self._schedule and not math.isnan(self._schedule.provided.ratio)
        if not (last and can_be_built) or len(kinds) == 2:
            return self._given
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # the notes give them
            other = verify(self.design, last.records, progress=False, as_built=not last.as_built)
        return [*self._given, replace(other, seed=last.seed)]

    def _body(self, typeset: Typeset) -> Iterator[str]:
        design, building = self.design, self.design.building
        yield f"<h1>{escape(building.name)}</h1>"
        yield (
            f"<p>Direct displacement-based design: {SYSTEMS[building.system]}. "
            "For teaching, not for code-compliant design.<br>"
            f"<b>Author:</b> {escape(self.author) or '…' * 12} &emsp; "
            f"<b>Date:</b> {escape(self.date)} &emsp; <b>Version:</b> ddbd-workbook {VERSION}</p>"
        )
        yield f"<h2>Verdict</h2>{verdict_html(design, self._schedule, self._checks)}"
        yield f"<p>{_NOT_CHECKED}</p><h2>Key numbers</h2>"
        lines = design.lines(
            "strength", *(name for name in reversed(RESULTS) if name != "contraflexure_height")
        )
        yield f'<div class="beside">{lines_html(lines[:5])}{lines_html(lines[5:])}</div>'
        yield notes_html(split_alerts(design.notes)[1])
        yield figure_html(
            plots.elevation(building), plots.design_shape(design), plots.design_point(design)
        )
        yield f"<h2>Inputs</h2>{inputs_html(building)}"
        yield from working_html(design, typeset)
        yield from actions_html(design, max(self._checks, key=_wall_shear, default=None), typeset)
        if self._schedule:
            yield from schedule_html(self._schedule, typeset)
        for check in self._checks:
            yield from time_history_html(check)
        yield f"<p><small>{_REFERENCES}</small></p>"


def _wall_shear(check: Verification) -> float:
    """How hard a test is on the walls. The envelopes are drawn over the hardest."""
    return float(check.wall_excess.shears.max()) if check.wall_excess else 0.0


def _belongs(check: object, design: Design) -> bool:
    return (
        isinstance(check, Verification)
        and check.design.building == design.building
        and math.isclose(check.scale * check.design.strength, design.strength)
    )
