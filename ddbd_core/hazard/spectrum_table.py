"""A design spectrum from a CSV, TSV or xlsx table."""

import re

from ..common.cells import Entry, read_numbers, split_heading
from ..common.checks import InputError
from ..common.numerics import G
from ..common.sheets import read_sheet
from .records import ACCELERATION_UNITS
from .tabulated import TABLE_ACCELERATION, TABLE_DISPLACEMENT, TABLE_PERIOD

# For each key of a tabulated spectrum: its headings, its units and its check.
_QUANTITIES = {
    "periods": ({"period", "periods", "t"}, {"": 1.0, "s": 1.0}, TABLE_PERIOD),
    "displacements": (
        {"displacement", "displacements", "sd", "sde"},
        {"m": 1.0, "cm": 0.01, "mm": 0.001},
        TABLE_DISPLACEMENT,
    ),
    "accelerations": (
        {"acceleration", "accelerations", "sa", "se", "psa"},
        {unit: factor / G for unit, factor in ACCELERATION_UNITS.items()},
        TABLE_ACCELERATION,
    ),
}
_UNITS = {unit for _, units, _ in _QUANTITIES.values() for unit in units}


def _heading(heading: str) -> tuple[list[str], str]:
    return split_heading(re.sub(r"[\s,]*\(?\d[\d.]* ?%( damp\w*)?\)?", "", heading), _UNITS)


def _quantity(heading: str) -> str | None:
    words = set(_heading(heading)[0])
    # Last match wins, so that "Sa(T) [g]" is an acceleration and not a period.
    return next((key for key in reversed(_QUANTITIES) if words & _QUANTITIES[key][0]), None)


def _is_header(cells: list[str]) -> bool:
    found = {_quantity(cell) for cell in cells} - {None}
    return "periods" in found and len(found) > 1


def parse_spectrum(content: bytes, name: str, units: str | None = None) -> dict[str, list[float]]:
    """The `periods` with the `accelerations` or `displacements` of a tabulated spectrum."""
    expected = "'period (s)' with 'acceleration (g)' or 'displacement (m)'"
    sheet = read_sheet(content, name, _is_header, expected)
    for stated in re.findall(r"(\d[\d.]*) ?%", " ".join(sheet.header)):
        if not re.fullmatch(r"5(\.0*)?", stated):
            raise InputError(f"{name} is headed {stated} %: expected the spectrum for 5 % damping.")
    rows = list(sheet.rows)
    while rows and not re.match(r"\W*\d", str(rows[-1][1][0])) and not any(rows[-1][1][1:]):
        rows.pop()  # a remark under the table
    columns = [(i, key) for i, heading in enumerate(sheet.header) if (key := _quantity(heading))]
    if len(columns) > 2:
        headings = [sheet.header[position] for position, _ in columns]
        raise InputError(f"{name} has the columns {headings}: expected only {expected}.")
    entries = []
    for position, key in columns:
        _, factors, check = _QUANTITIES[key]
        unit = _heading(sheet.header[position])[1]
        if unit not in factors:
            raise InputError(
                f"{name}, column {sheet.header[position]!r}: expected its unit in brackets, one "
                f"of {', '.join(filter(None, factors))}."
            )
        entries += [
            Entry(sheet.where(row, position), cells[position], factors[unit], check)
            for row, cells in rows
        ]
    numbers = read_numbers(entries, sheet.comma_separated)
    count = len(rows)
    return {columns[0][1]: numbers[:count], columns[1][1]: numbers[count:]}
