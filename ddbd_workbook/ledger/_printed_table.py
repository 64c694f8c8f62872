"""A source's table in its own rows and columns, with ours wherever the two differ."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from ddbd_core.common.display import escape, notes_html

from ._layouts import TableLayout, parse_entry
from ._own_numbers import CHANGED
from .rows import RECOMPUTED, Row, slips

_NOTICEABLE = 0.002  # a smaller effect of the source's rounding would only clutter a table
_KINDS = {"unexplained": "Unexplained", "input": "Input", "not_derivable": "Not derivable"}
_COLOURS = {"unexplained": "#CC79A7", "erratum": "#D55E00", CHANGED: "#D55E00"}


class _Cell(NamedTuple):
    text: str
    ours: str = ""
    notes: tuple[int, ...] = ()
    colour: str = ""
    exact: str = ""  # ours, for a cell in which it is too close to show

    def plain(self) -> str:
        ours = f" ({self.ours})" if self.ours else ""
        return self.text + ours + (f" {list(self.notes)}" if self.notes else "")

    def html(self) -> str:
        marks = f" <small>{list(self.notes)}</small>" if self.notes else ""
        if not self.ours:
            hint = f' title="ours: {self.exact}"' if self.exact else ""
            return f"<td{hint}>{escape(self.text)}{marks}</td>"
        if not self.notes:
            return f"<td>{escape(self.text)}<br><small>({self.ours})</small></td>"
        bar = f'style="border-left:3px solid {self.colour}"'
        return f"<td {bar}>{escape(self.text)}{marks}<br><b>({self.ours})</b></td>"


def _causes(row: Row, known: Mapping[str, Mapping[str, str]]) -> list[str]:
    if row.status == "reproduced":
        return []
    if not row.slips:
        return [f"{_KINDS[row.status]}. {row.cause}" if row.status in _KINDS else row.cause]
    kinds = {name: "Choice" if known[name]["kind"] == "choice" else "Slip" for name in row.slips}
    return [f"{kind}. {known[name]['title']}." for name, kind in kinds.items()]


@dataclass(frozen=True, repr=False)
class PrintedTable:
    """`rows` are by name. With `is_own` they hold a notebook's numbers, and not the package's."""

    layout: TableLayout
    rows: Mapping[str, Row]
    is_own: bool

    def _grid_and_notes(self) -> tuple[list[list[_Cell]], list[str]]:
        known, notes = slips(), dict[str, int]()

        def cell(entry: str) -> _Cell:
            sign, name, digits = parse_entry(entry)
            if not (row := self.rows.get(name)):
                return _Cell(entry)
            if digits:  # a summary that repeats a number, more roughly
                row = replace(row, digits=digits, printed=float(digits))
            numbers = tuple(notes.setdefault(each, len(notes) + 1) for each in _causes(row, known))
            if row.ours is None:
                return _Cell(sign + row.digits, notes=numbers)
            places = len(row.digits.partition(".")[2])
            ours = f"{row.ours:z.{places}f}"
            if row.status in ("reproduced", "input", "not_derivable"):
                is_quiet = math.isclose(float(ours), row.printed, rel_tol=_NOTICEABLE)
                if is_quiet or not (numbers or self.is_own):
                    return _Cell(sign + row.digits, notes=numbers, exact=row.show(row.ours))
            if float(ours) == row.printed:
                ours = f"{row.ours:z.{places + 1}f}"
            return _Cell(
                sign + row.digits, sign + ours, numbers, _COLOURS.get(row.status, "#0072B2")
            )

        grid = [[_Cell(label), *map(cell, entries)] for label, *entries in self.layout.lines]
        said = [f"[{number}] {cause}" for cause, number in notes.items()]
        guide = self._count()
        if any(each.ours for line in grid for each in line):
            guide.append("Ours is in brackets.")
        if any(each.ours and not each.notes for line in grid for each in line):
            guide.append("With no note, the difference is the source’s rounding.")
        return grid, [" ".join(guide), *said] if guide else said

    def _count(self) -> list[str]:
        """A quiet table would otherwise look as if nothing had been compared."""
        rows = [self.rows[name] for name in self.rows.keys() & self.layout.names]
        recomputed = (row for row in rows if row.status in (*RECOMPUTED, CHANGED))
        worked = [row for row in recomputed if (row.computed, row.corrected) != (None, None)]
        same = sum(row.status == "reproduced" for row in worked)
        if not worked:
            return []
        agreeing = {0: "none", len(worked): "all"}.get(same, same)
        return [f"We work out {len(worked)} of these numbers. The same as printed: {agreeing}."]

    def __repr__(self) -> str:
        grid, notes = self._grid_and_notes()
        lines = [self.layout.headings, *([each.plain() for each in line] for line in grid)]
        widths = [max(map(len, column)) for column in zip(*lines)]
        aligned = ("  ".join(map(str.rjust, line, widths)).rstrip() for line in lines)
        return "\n".join([self.layout.title, *aligned, *notes])

    def _repr_html_(self) -> str:
        grid, notes = self._grid_and_notes()
        head = "".join(f"<th>{escape(heading)}</th>" for heading in self.layout.headings)
        body = "".join(f"<tr>{''.join(each.html() for each in line)}</tr>" for line in grid)
        return (
            f"<p><b>{escape(self.layout.title)}</b></p>"
            f'<div style="overflow-x:auto"><table style="white-space:nowrap;table-layout:auto">'
            f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>{notes_html(notes)}"
        )
