"""Putting a notebook's own numbers into the ledger's rows, in place of the package's."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ddbd_core.common.checks import InputError, refusal, suggestion
from ddbd_core.common.numerics import Array

from .rows import _PER_UNIT, Row

Results = Mapping[str, Any]  # numbers and arrays by the ledger's names, in m, t, kN, s and MPa

CHANGED = "changed"  # the status of a row whose number is no longer the ledger's


def case_and_name(key: str) -> tuple[str, str]:
    """The first two parts of a key such as "main.force.3"."""
    case, name, *_ = key.split(".")
    return case, name


def split_key(key: str) -> tuple[str, str, tuple[int, ...]]:
    """The case, the name and the index of a key such as "main.force.3"."""
    case, name, *index = key.split(".")
    return case, name, tuple(int(each) - 1 for each in index)


def _of_case(results: Results, case: str) -> Results:
    """Results may be given by case. A summary's case falls back on the one that it repeats."""
    if not any(isinstance(each, Mapping) for each in results.values()):
        return results
    found: Results = results.get(case) or results.get(case.removesuffix("-summary"), {})
    return found


def array_for(results: Results, case: str, name: str) -> Array | None:
    """The numbers under this name, or None if there are none."""
    if (given := _of_case(results, case).get(name)) is None:
        return None
    try:
        return np.asarray(given, dtype=float)
    except (TypeError, ValueError):
        raise refusal(name, given, "a number, or an array of numbers") from None


def _number(row: Row, results: Results) -> float | None:
    """The row's number, in the printed unit. None if not given, or if there is no such floor."""
    if (array := array_for(results, *case_and_name(row.key))) is None:
        return None
    _, name, index = split_key(row.key)
    try:
        number = array[index]
    except IndexError:
        return None
    if np.ndim(number):
        raise InputError(f"{name} has {len(index) + number.ndim} axes: expected {len(index)}.")
    return float(number) * _PER_UNIT.get(row.unit, 1)


def _with(row: Row, ours: float | None, its_way: float | None) -> Row:
    if row.status in ("reproduced", "unexplained"):
        own = replace(row, computed=its_way if ours is None else ours)
    else:
        is_one_way = its_way is None and row.status == "input" and row.computed == row.corrected
        own = replace(row, computed=ours if is_one_way else its_way, corrected=ours)
    pairs = (own.computed, row.computed), (own.corrected, row.corrected)
    if all(a is None or b is None or abs(a - b) <= row.tolerance for a, b in pairs):
        return own
    cause = "An input or a step is no longer that of the worked example."
    return replace(own, status=CHANGED, corrected=own.ours or its_way, slips=(), cause=cause)


def check_names(named: Results, keys: Iterable[str]) -> None:
    """Refuse a name that none of these keys has, since it would show nowhere."""
    names = {case_and_name(key)[1] for key in keys}
    for name in named.keys() - names:
        raise refusal("name", name, f"one of {', '.join(sorted(names))}", suggestion(name, names))


def with_own_numbers(
    rows: Sequence[Row], ours: Results, its_way: Results, named: Results
) -> Iterator[Row]:
    """Each of these rows for which a number is given."""
    for row in (row for row in rows if row.key):
        given = named if case_and_name(row.key)[1] in named else ours
        numbers = _number(row, given), _number(row, its_way)
        if numbers != (None, None):
            yield _with(row, *numbers)
