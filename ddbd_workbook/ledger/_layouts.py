"""Where each number stands in its table. `data/published/tables` describes the files."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain, groupby, product
from typing import Any, NamedTuple

from ddbd_core.common.shipped import shipped

from .rows import Row

# Given a name and the words that head its cell, the entry to show. None if there is no such name.
Lookup = Callable[[str, str], str | None]
Counts = Mapping[str, int]  # of storeys, spans and so on, or else which one a cell is for

_COUNTER = re.compile(r"\{([a-z]+)(\+1)?\}")
_TEXT = re.compile(r"(-?[\d.]+( × \d+ mm)?)?")


class TableLayout(NamedTuple):
    """A cell holds the name of a row of the ledger, as `parse_entry` reads it, or else text."""

    title: str
    headings: list[str]
    lines: list[list[str]]  # each starts with its label

    @property
    def names(self) -> list[str]:
        """What each cell names, whether or not the ledger has it."""
        return [parse_entry(entry)[1] for line in self.lines for entry in line[1:]]


def parse_entry(entry: str) -> tuple[str, str, str]:
    """The sign, the name, and any digits of its own, from an entry such as "-main.top.1 = 3.1"."""
    signed, _, digits = entry.partition(" = ")
    return "-" if signed.startswith("-") else "", signed.removeprefix("-"), digits


def name_of(row: Row) -> str:
    """A row's key or, where it has none, its quantity."""
    return row.key or row.quantity


@cache
def described(source: str) -> Mapping[str, Any]:
    """A source's file of layouts: its `tables` by place, and the `inputs` that they print."""
    file = shipped("data") / "published" / "tables" / f"{source}.toml"
    tables = tomllib.loads(file.read_text("utf-8"))
    return {"inputs": tables.pop("inputs"), "tables": tables}


def keys_in(source: str, place: str) -> set[str]:
    """The case and name, as in "main.force", of all that a described table may show."""
    columns = described(source)["tables"].get(place, {}).get("columns", {})
    patterns = (each if isinstance(each, list) else [each] for each in columns.values())
    entries = (entry for each in chain(*patterns) for entry in str(each).split(" | "))
    keys = (parse_entry(entry)[1] for entry in entries if not _TEXT.fullmatch(entry))
    return {".".join(key.split(".")[:2]) for key in keys if "." in key}


def layout_of(source: str, place: str, rows: Sequence[Row]) -> TableLayout | None:
    """The printed table at this place, given all the source's rows. None for a list or a step."""
    if place not in described(source)["tables"]:
        return _by_storey(place, [row for row in rows if place in row.places])
    inputs, names = described(source)["inputs"], set(map(name_of, rows))

    def as_printed(entry: str, _: str) -> str | None:
        whole, _, number = entry.rpartition(".")
        if whole in inputs:
            return str(inputs[whole][int(number) - 1])
        return entry if parse_entry(entry)[1] in names else None

    return filled(source, place, lambda name: len(inputs[name]), as_printed)


def filled(source: str, place: str, length: Callable[[str], int], lookup: Lookup) -> TableLayout:
    """A described table, with a row or a column for each value of the inputs that count them."""
    table = described(source)["tables"][place]
    counts = {counter: length(name) for counter, name in table.get("counts", {}).items()}
    rows = list(_repeated(table["rows"], counts))
    headings = list(table["columns"])
    columns = list(_repeated(headings, counts))

    lines = []
    for row, in_row in rows:
        label, fill = (*table["rows"][row].split(" = "), table["rows"][row])[:2]
        line = [_numbered(label, in_row)]
        for column, in_column in columns:
            patterns = table["columns"][headings[column]]
            pattern = patterns if isinstance(patterns, str) else [*patterns, *[""] * row][row]
            tried = _numbered(str(pattern).replace("{}", fill), {**counts, **in_row, **in_column})
            line.append(_first_found(tried.split(" | "), f"{headings[column]} {label}", lookup))
        lines.append(line)
    shown = [_numbered(headings[column], numbers) for column, numbers in columns]
    return TableLayout(f"{place}. {table['title']}", [table["by"], *shown], lines)


def _first_found(entries: Sequence[str], words: str, lookup: Lookup) -> str:
    found = (entry if _TEXT.fullmatch(entry) else lookup(entry, words) for entry in entries)
    return next((entry for entry in found if entry is not None), "")


def _numbered(pattern: str, numbers: Counts) -> str:
    return _COUNTER.sub(lambda found: str(numbers[found[1]] + bool(found[2])), pattern)


def _repeated(labels: Sequence[str], counts: Counts) -> Iterator[tuple[int, Counts]]:
    """Each label's position, with its counters' values. Neighbours that count alike go together."""

    def counters(position: int) -> list[str]:
        return list(dict.fromkeys(name for name, _ in _COUNTER.findall(labels[position])))

    for names, group in groupby(range(len(labels)), counters):
        together = list(group)
        ranges = (range(1, counts[name] + 1)[:: -1 if name == "storey" else 1] for name in names)
        for numbers in product(*ranges):
            yield from ((position, dict(zip(names, numbers))) for position in together)


def _by_storey(place: str, rows: Sequence[Row]) -> TableLayout | None:
    """A table with no description, if every quantity in it names a storey."""
    grid: dict[str, dict[str, str]] = {}
    for row in rows:
        if not (found := re.search(r",? storey (\d+)", row.quantity)):
            return None
        grid.setdefault(found[1], {})[row.label.replace(found[0], "")] = name_of(row)
    headings = list(dict.fromkeys(heading for line in grid.values() for heading in line))
    lines = [[storey, *(line.get(h, "") for h in headings)] for storey, line in grid.items()]
    return (
        TableLayout(place, ["storey", *headings], lines)
        if lines and place.startswith("Table")
        else None
    )
