"""Printed against computed: a table, a step or some rows of the ledger, for a notebook."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np

from ddbd_core.common.checks import refusal
from ddbd_core.common.digits import figures
from ddbd_core.common.display import callout_html, notes_html, table

from ._layouts import described, keys_in, layout_of, name_of
from ._own_numbers import CHANGED, Results, check_names, with_own_numbers
from ._own_tables import OwnTables
from ._printed_table import PrintedTable
from .rows import Row, ledger, slips

if TYPE_CHECKING:
    from ddbd_core.common.tables import Table

_OUTCOMES = {
    "reproduced": "came out as printed",
    "choice": "follow a choice that is not ours",
    "erratum": "follow a slip",
    "unexplained": "are unexplained",
    "input": "rest on a number that we type in or infer",
    "not_derivable": "cannot be derived, so ours is an estimate",
    CHANGED: "are no longer those of the worked example",
}


def _way(row: Row) -> str | None:
    """The column for the source's own way to a number, where that is not ours."""
    if row.status == "erratum":
        return "with_the_error"
    is_apart = row.status == "input" and row.computed != row.corrected
    return "their_way" if is_apart or row.status == "choice" else None


@dataclass(frozen=True, repr=False)
class Comparison:
    """Some rows, with a numbered note for each cause of a difference."""

    rows: list[Row]

    def _table_and_notes(self) -> tuple["Table", list[str]]:
        known, notes, verdicts = slips(), dict[str, int](), []
        for row in self.rows:
            causes = [known[name]["title"] + "." for name in row.slips] or [row.cause]
            numbers = [notes.setdefault(cause, len(notes) + 1) for cause in causes if cause]
            verdicts.append(row.status.replace("_", " ") + (f" {numbers}" if numbers else ""))
        ways = list(map(_way, self.rows))
        columns: dict[str, list[str]] = {
            "quantity": [row.label for row in self.rows],
            "printed": [row.digits for row in self.rows],
            **{
                name: [r.show(r.computed) if way == name else "" for r, way in zip(self.rows, ways)]
                for name in ("with_the_error", "their_way")
                if name in ways
            },
            "ours": [row.show(row.ours) for row in self.rows],
            "status": verdicts,
        }
        places = [row.where for row in self.rows]
        shown = table({name: (cells, "") for name, cells in columns.items()}, places, by="where")
        return shown, [f"[{number}] {cause}" for cause, number in notes.items()]

    def __repr__(self) -> str:
        shown, notes = self._table_and_notes()
        return "\n".join([repr(shown), *notes])

    def _repr_html_(self) -> str:
        shown, notes = self._table_and_notes()
        return shown._repr_html_() + notes_html(notes)


class _Line(str):
    """A sentence among the tables."""

    __repr__ = str.__str__

    def _repr_html_(self) -> str:
        return callout_html(self, "#0072B2")


_Part = Comparison | PrintedTable | _Line


class _Several:
    """Tables and lists of rows, one under another."""

    def __init__(self, parts: Sequence[_Part], rows: list[Row]) -> None:
        self.parts, self.rows = parts, rows

    def __repr__(self) -> str:
        return "\n\n".join(map(repr, self.parts))

    def _repr_html_(self) -> str:
        return "".join(part._repr_html_() for part in self.parts)


class Tally:
    """Shows a source's numbers beside a notebook's own, and counts how they came out.

    Given the `inputs` that the source's tables print, such as the floors' heights H and masses m,
    it follows the reader. From the first number that is not the source's, each table is the
    reader's alone, and `renamed` changes its words, as in {"15 storeys": "10 storeys"}.
    """

    def __init__(
        self, source: str, inputs: Results | None = None, renamed: Mapping[str, str] | None = None
    ) -> None:
        self._rows = ledger(source)
        self.source = self._rows[0].source
        self.worked: dict[str, Row] = {}  # by key, each with the notebook's numbers
        self._own = OwnTables(self._rows, inputs or {}, renamed or {})
        self._follows_reader, self._changed_inputs = bool(inputs), self._own.changed_inputs()
        self._has_moved, self._reasons = bool(self._changed_inputs), list[str]()

    def as_printed(self, *inputs: str) -> bool:
        """Whether these inputs are the source's. With none named, whether all has been so far."""
        return self._changed_inputs.isdisjoint(inputs) if inputs else not self._has_moved

    def only_if(self, condition: Any, value: Any, reason: str) -> Any:
        """The value, where its formula applies. Otherwise say why not, and give NaN.

        All that is worked from NaN is NaN, so the later tables leave it out and the page goes on.
        """
        if np.all(condition):
            return value
        if not np.isnan(value).all():  # or an earlier step has stopped, and said why
            self._reasons.append(reason)
            print(f"Not for these inputs: {reason}")
        return np.nan * np.asarray(value)[()]

    def hold_against(self, by_steps: float, by_package: float) -> None:
        """Say whether the page's own base shear is the package's, both in kN, or else why not."""
        if math.isnan(by_steps):
            print(f"The steps above give no base shear. {' '.join(self._reasons[:1])}")
            print(f"The package has no such bound, and gives V = {figures(by_package)} kN.")
        elif math.isclose(by_steps, by_package, rel_tol=2e-4):
            print(f"The steps above and the package both give V = {figures(by_package)} kN.")
        else:
            print(
                f"The steps above give V = {figures(by_steps)} kN, and the package "
                f"{figures(by_package)} kN. Either a step has been edited, or a cell has not been "
                "run since the inputs changed. Choose Run All Cells."
            )

    def printed(
        self,
        *places: str,
        ours: Results | None = None,
        its_way: Results | None = None,
        **named: Any,
    ) -> Comparison | _Several:
        """Show these places, such as "Table 3" or "Step 12", or the rows with these keys.

        Your own numbers go by the ledger's names, as keywords or in `ours`. Those that follow a
        slip or a choice of the source go in `its_way`. With several cases, give a dict of each.
        """
        if not places or not all(isinstance(place, str) for place in places):
            raise refusal("places", places, 'one or more names in quotes, such as "Table 3"')
        chosen = {place: self._find(place) for place in places}
        rows = list(chain.from_iterable(chosen.values()))
        layouts = {place: layout_of(self.source, place, self._rows) for place in places}
        by_name = {name_of(row): row for row in self._rows}
        shown = (name for layout in layouts.values() if layout for name in layout.names)
        cells = [by_name[name] for name in shown if name in by_name]
        keys = {row.key for row in (*cells, *rows) if row.key}
        keys |= {key for place in places for key in keys_in(self.source, place)}
        check_names(named, keys)
        given = self._own.keep(keys, named, ours or {})
        if is_own := bool(ours or its_way or named or self.worked):
            own = list(with_own_numbers([*cells, *rows], ours or {}, its_way or {}, named))
            self.worked |= {row.key: row for row in own}
            self._has_moved |= any(row.status == CHANGED for row in own)
            rows = list(map(self._as_worked, rows))
            by_name = {name: self._as_worked(row) for name, row in by_name.items()}
        in_tables = set(map(name_of, cells))
        others = [row for row in rows if name_of(row) not in in_tables]
        tables = [PrintedTable(each, by_name, is_own) for each in layouts.values() if each]
        parts: list[_Part] = [*tables, *([Comparison(others)] if others else [])]
        layouts_given = (described(self.source)["tables"].get(place, {}) for place in places)
        is_general = all(each.get("for_any_building") for each in layouts_given)
        if is_general or not (self._follows_reader and self._has_moved):
            return _Several(parts, rows) if cells else Comparison(rows)
        if not given:
            parts.insert(0, _Line("This is the source’s own building, and not yours."))
        elif all(np.isnan(each).all() for each in given):
            wheres = ", ".join(dict.fromkeys(row.places[0] for row in rows))
            parts = [_Line(f"{wheres}: not for these inputs, for the reason given above.")]
        else:
            parts = list(self._readers_parts(places, others))
        return _Several(parts, rows)

    def _readers_parts(self, places: Sequence[str], others: Sequence[Row]) -> Iterator[_Part]:
        tables = described(self.source)["tables"]
        layouts = [self._own.table(place) for place in places if place in tables]
        for layout in (*layouts, self._own.listing(others)):
            if layout:
                yield PrintedTable(layout, {}, is_own=True)

    def _find(self, wanted: str) -> list[Row]:
        def matches(row: Row) -> bool:
            return wanted in (*row.places, *row.aliases) or (
                bool(row.key) and fnmatchcase(row.key, wanted)
            )

        if found := [row for row in self._rows if matches(row)]:
            return found
        if layout_of(self.source, wanted, self._rows):  # one that only repeats other numbers
            return []
        word = wanted.partition(" ")[0].title()
        places = dict.fromkeys(place for row in self._rows for place in row.places)
        alike = [place for place in places if place.startswith(word)] or list(places)
        expected = f"a table, a step or a key of the ledger’s rows for {self.source}"
        hint = f"A number stands once, in its table if it has one. Try {', '.join(alike[:30])}."
        raise refusal("key", wanted, expected, hint)

    def _as_worked(self, row: Row) -> Row:
        """The package's numbers never stand in for one that the notebook did not work out."""
        return self.worked.get(row.key) or replace(row, computed=None, corrected=None)

    def _table(self) -> "Table":
        found = Counter(row.status for row in self.worked.values())
        counts = {words: found[status] for status, words in _OUTCOMES.items() if found[status]}
        counts["in all"] = found.total()
        return table({"printed_numbers": (list(counts.values()), "")}, list(counts), "worked here")

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


def printed(source: str, *keys: str, **own: Any) -> Comparison | _Several:
    """Show a source's "Table 3" or "Step 12" beside ours, or the rows with these keys.

    A * in a key stands for anything. `Tally.printed` says how to give numbers of your own.
    """
    return Tally(source).printed(*keys, **own)
