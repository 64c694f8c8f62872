"""Working a source with some of its slips put right, to see what each does alone."""

import importlib
import math
from collections.abc import Collection, Iterable, Sequence

from ddbd_core.common.checks import OneOf

from .rows import _PER_UNIT, Row, slips

Made = frozenset[str]  # the slips and choices to make, by their names less the source's

_EXAMPLES_SHOWN = 4


def slips_made(source: str, left_out: Collection[str]) -> Made:
    """All of a source's slips and choices but these, which go by their names in slips.csv."""
    names = tuple(name for name in slips() if name.startswith(f"{source}-"))
    for name in left_out:
        OneOf(names)("slip", name)
    return frozenset(name.removeprefix(f"{source}-") for name in names if name not in left_out)


def put_right(rows: Iterable[Row], source: str, *names: str) -> dict[Row, float | None]:
    """Each row without these slips, in its printed unit. None if there is then no design."""
    values = importlib.import_module(f".{source}", __package__).with_slips(*names)
    found = {row: _PER_UNIT.get(row.unit, 1) * values[row.key] for row in rows}
    return {row: None if math.isnan(value) else value for row, value in found.items()}


def examples_of(slip: dict[str, str], affected: Sequence[Row]) -> dict[Row, float | None]:
    """The few rows that show a slip best, each with that slip alone put right."""
    name = slip["slip"]
    alone = put_right(affected, affected[0].source, name)
    if keys := slip["shown"].split():
        by_key = {row.key: row for row in affected}
        shown = [by_key[OneOf(tuple(by_key))(f"{name} shown", key)] for key in keys]
    else:  # those that it moves, and that the fewest other slips touch
        moved = [row for row in affected if row.show(alone[row]) != row.show(row.computed)]
        shown = sorted(moved, key=lambda row: len(row.slips))[:_EXAMPLES_SHOWN]
    return {row: alone[row] for row in shown}
