"""The tables in `data/published`, which hold what the sources print."""

import csv

from ddbd_core.common.checks import InputError
from ddbd_core.common.shipped import shipped

from .values import Values


def entries(name: str) -> list[dict[str, str]]:
    """The lines of a source's table, or of "slips"."""
    path, lines = shipped("data") / "published" / f"{name}.csv", []
    with path.open(encoding="utf-8", newline="") as file:
        reader = csv.reader(file)
        columns = next(reader, [])
        for cells in filter(None, reader):
            if len(cells) != len(columns):
                raise InputError(
                    f"{path.name}, line {reader.line_num}, has {len(cells)} cells: expected "
                    f"{len(columns)}. A cell with a comma goes in quotes, and an empty one counts."
                )
            lines.append(dict(zip(columns, cells)))
    return lines


def printed_numbers(source: str) -> Values:
    """The printed numbers by key, in their own units, for a step that starts from one."""
    return {key: float(line["printed"]) for line in entries(source) for key in line["key"].split()}
