"""A source's tables and steps, filled with the numbers of the reader's own building."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ddbd_core.common.checks import InputError
from ddbd_core.common.digits import decimals, figures
from ddbd_core.common.numerics import Array

from ._layouts import TableLayout, described, filled, name_of, parse_entry
from ._own_numbers import Results, array_for, case_and_name, split_key
from .rows import _PER_UNIT, Row

NO_NUMBER = "–"
_MEMBER = re.compile(r"\b(span|column) \d+")


def _places(array: Array, value: float, printed: Sequence[Row]) -> int:
    """The decimals of one value of an array: four or five figures, and alike down a column."""
    as_printed = min(len(row.digits.partition(".")[2]) for row in printed)
    known = array[np.isfinite(array)]
    if (known == known.round()).all():
        return as_printed
    if array.size == 1:  # its neighbours are other cases, which the source may print to any length
        return decimals(value)
    for_largest = decimals(np.abs(known).max())
    return max(min(as_printed, for_largest + 1), for_largest, decimals(value) - 2)


class OwnTables:
    """Keeps all that a notebook hands over, since one table may repeat another's numbers."""

    def __init__(self, rows: Sequence[Row], inputs: Results, renamed: Mapping[str, str]) -> None:
        self._source, self._inputs, self._renamed = rows[0].source, inputs, renamed
        self._rows = {name_of(row): row for row in rows}
        self._alike: dict[tuple[str, str], list[Row]] = {}  # by case and name
        for row in (row for row in rows if row.key):
            self._alike.setdefault(case_and_name(row.key), []).append(row)
        self._kept: dict[tuple[str, str], Array] = {}

    def changed_inputs(self) -> set[str]:
        """The names of the inputs that are not as the source's tables print them."""
        changed = set()
        for key, printed in described(self._source)["inputs"].items():
            case, name = case_and_name(key)
            if (own := array_for(self._inputs, case, name)) is None:
                continue
            printed = np.array(printed, dtype=float)
            is_same = own.shape == printed.shape and any(  # a table may print tonnes in kg
                np.allclose(own * per_unit, printed, rtol=1e-5) for per_unit in (1, 1000)
            )
            if not is_same:
                changed.add(name)
        return changed

    def keep(self, keys: Iterable[str], *given: Results) -> list[Array]:
        """Remember and return what is given for these keys. The first that has a name counts."""
        found = {}
        for case, name in {case_and_name(key) for key in keys}:
            arrays = (array_for(results, case, name) for results in given)
            if (array := next((each for each in arrays if each is not None), None)) is not None:
                found[case, name] = array
        self._kept |= found
        return list(found.values())

    def table(self, place: str) -> TableLayout:
        """A described table, with the reader's storeys, inputs and results."""
        layout = filled(self._source, place, self._length, self._text)
        return TableLayout(
            self._title(layout.title),
            list(map(self._rename, layout.headings)),
            [[self._rename(label), *cells] for label, *cells in layout.lines],
        )

    def listing(self, rows: Sequence[Row]) -> TableLayout | None:
        """The reader's value for each of these rows, if there are any."""
        lines, places = dict[str, list[str]](), dict[str, None]()
        for row in rows:
            for label, key in self._for_each_member(row):
                if (text := self._text(key, "") or NO_NUMBER) != NO_NUMBER:
                    lines[key], places[row.places[0]] = [self._rename(label), text], None
        title = self._title(", ".join(places))
        return TableLayout(title, ["quantity", "yours"], list(lines.values())) if lines else None

    def _for_each_member(self, row: Row) -> list[tuple[str, str]]:
        """A row's label and key. One for a span or a column is given for each of the reader's."""
        if not (row.key and _MEMBER.search(row.label)) or (array := self._array(row.key)) is None:
            return [(row.label, row.key)]
        whole = row.key.rpartition(".")[0]
        numbers = range(1, array.size + 1)
        return [(_MEMBER.sub(rf"\1 {each}", row.label), f"{whole}.{each}") for each in numbers]

    def _title(self, printed: str) -> str:
        return f"{self._rename(printed)}, for your inputs"

    def _rename(self, text: str) -> str:
        if not self._renamed:
            return text
        phrases = "|".join(map(re.escape, self._renamed))
        return re.sub(rf"(?<![\d.])({phrases})(?!\d)", lambda found: self._renamed[found[1]], text)

    def _array(self, key: str) -> Array | None:
        case, name = case_and_name(key)
        kept = self._kept.get((case, name))
        return array_for(self._inputs, case, name) if kept is None else kept

    def _length(self, key: str) -> int:
        if (array := self._array(key)) is None:
            raise InputError(
                f"inputs lacks {case_and_name(key)[1]}: a table needs it for its size."
            )
        return array.size

    def _text(self, entry: str, words: str) -> str | None:
        """A cell's number in the printed unit, which the words that head it give at a pinch."""
        sign, key, _ = parse_entry(entry)
        if "." not in key:  # a number that only the source's own model or designer gives
            return NO_NUMBER
        if (array := self._array(key)) is None:
            return NO_NUMBER if key in self._rows else None
        case, name, index = split_key(key)
        if len(index) != array.ndim or any(at >= size for at, size in zip(index, array.shape)):
            return None
        if math.isnan(value := float(array[index]) * (-1 if sign else 1)):
            return NO_NUMBER
        if alike := self._alike.get((case, name)):
            per_unit = _PER_UNIT.get(self._rows.get(key, alike[0]).unit, 1)
            return f"{per_unit * value:z.{_places(per_unit * array, per_unit * value, alike)}f}"
        unit = re.search(r"\((.+?)\)", words)
        value *= _PER_UNIT.get(unit[1], 1) if unit else 1
        is_short = math.isclose(value, round(value, 3), rel_tol=1e-9, abs_tol=1e-12)
        return f"{round(value, 3):z.10g}" if is_short else figures(value)
