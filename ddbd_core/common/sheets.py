"""Finding a table in a CSV, TSV or xlsx file as people save it."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from .checks import InputError
from .files import MEGABYTE, check_size, decode

MAX_TABLE_BYTES = 5 * MEGABYTE
MAX_ROWS = 20_000
_MAX_COLUMNS = 200
_MAX_TITLE_ROWS = 100

Cell = str | float  # a spreadsheet's numbers arrive as numbers, and need no interpreting
Row = tuple[int, list[Cell]]  # the row's number in the file, and its cells


class Sheet(NamedTuple):
    """The rows of a table that are not empty, all as wide as its header."""

    name: str
    header: list[str]
    rows: list[Row]
    comma_separated: bool
    title: str  # whatever stands above the header
    overfull: tuple[int, ...] = ()  # in a table of people, the rows that run past the header

    def where(self, row: int, column: int) -> str:
        """A cell's place, for a message."""
        return f"{self.name}, row {row}, column {self.header[column]!r}"


def is_comment(text: str) -> bool:
    """A line that starts with #, unless that is a spreadsheet's error such as #REF!."""
    return bool(re.match(r"\s*#(?![A-Za-z/0]+[!?]|[Nn]/[Aa]|#{2,}(?:[,;\t]|$))", text))


def read_sheet(
    content: bytes,
    name: str,
    is_header: Callable[[list[str]], bool],
    expected: str,
    *,
    of_people: bool = False,
) -> Sheet:
    """The table under the first row that `is_header` accepts; `expected` describes that row.

    In a table of people no row is dropped for its looks, and one bad row does not stop the rest.
    """
    check_size(name, len(content), MAX_TABLE_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old or locked Excel file: save it as xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        found = {
            title: sheet
            for title, rows in worksheets(content, name).items()
            if (sheet := _find_table(rows, name, is_header, False, of_people))
        }
        if len(found) > 1:
            raise InputError(f"{name} has a table on each of {list(found)}: expected only one.")
        if found:
            return found.popitem()[1]
    else:
        text = decode(content, name)
        for separator in "\t;,|" if of_people else "\t;,| ":  # names hold spaces
            rows = _text_rows(text, separator, name)
            if sheet := _find_table(rows, name, is_header, separator == ",", of_people):
                return sheet
    raise InputError(f"{name} has no header row: expected {expected}.")


def _text_rows(text: str, separator: str, name: str) -> Iterator[Row]:
    if separator == " ":  # keep a unit in brackets with its heading
        text = re.sub(r"(?<=\S) (?=[(\[])", "", text.replace("\t", " "))
    lines = (line.strip(" ") for line in io.StringIO(text))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num, [cell.strip() for cell in cells]
    except csv.Error as error:
        raise InputError(f"{name}, row {reader.line_num} cannot be read: {error}.") from None


def worksheets(content: bytes, name: str) -> dict[str, list[Row]]:
    """The rows that are not empty of each sheet of an xlsx workbook, by its title."""
    import openpyxl

    def cell(value: object) -> Cell:
        if isinstance(value, int | float) and not isinstance(value, bool):
            return float(value)
        return "" if value is None else str(value).strip()

    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
        check_size(f"{name}, unpacked,", unpacked, 10 * MAX_TABLE_BYTES)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and other parts that hold no values
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = {}
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some programs state a wrong size, which would drop rows
                rows = enumerate(sheet.iter_rows(values_only=True), 1)
                filled = ((n, row) for n, row in rows if any(value is not None for value in row))
                sheets[sheet.title] = [
                    (number, [cell(value) for value in row[:_MAX_COLUMNS]])
                    for number, row in islice(filled, MAX_ROWS + _MAX_TITLE_ROWS + 1)
                ]
            return sheets
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in the zip and XML readers
        raise InputError(f"{name} cannot be read as an xlsx workbook ({error}).") from None


def _find_table(
    rows: Iterable[Row],
    name: str,
    is_header: Callable[[list[str]], bool],
    comma_separated: bool,
    of_people: bool,
) -> Sheet | None:
    filled = (row for row in rows if any(cell != "" for cell in row[1]))
    title = ""
    for _, cells in islice(filled, _MAX_TITLE_ROWS):
        header = [str(cell) for cell in cells[:_MAX_COLUMNS]]
        if is_header(header):
            break
        title += " ".join(header) + "\n"
    else:
        return None
    while not header[-1]:
        header.pop()

    body: list[Row] = []
    overfull = []
    for number, cells in filled:
        if len(body) == MAX_ROWS:
            raise InputError(f"{name} has more than {MAX_ROWS} rows: expected fewer.")
        is_remark = is_comment(str(cells[0])) and not (of_people and any(cells[1:]))
        if is_remark or [str(cell) for cell in cells[: len(header)]] == header:
            continue  # a comment, or the header again on a new page
        # An unquoted decimal comma pushes digits past the last heading, or into a column of notes.
        in_use = len(header) - bool(re.match(r"note|remark|comment", header[-1].lower()))
        if of_people:
            overfull += [number] if comma_separated and any(cells[len(header) :]) else []
        elif comma_separated and any(re.fullmatch(r"\d[\d.]*", str(c)) for c in cells[in_use:]):
            raise InputError(
                f"{name}, row {number} has more values than its headings allow. If its "
                "numbers hold commas, put them in quotes or separate the columns with semicolons."
            )
        body.append((number, (cells + [""] * len(header))[: len(header)]))
    sheet = Sheet(name, header, body, comma_separated, title, tuple(overfull))
    return sheet if of_people else _with_units_row(sheet)


def _with_units_row(sheet: Sheet) -> Sheet:
    """Move units that stand in a row of their own up into the header."""
    units = [str(cell).strip("()[] -–—#") for cell in sheet.rows[0][1]] if sheet.rows else []
    if not any(units[1:]) or any(re.match(r"\W*\d", unit) for unit in units):
        return sheet
    if len(units[0]) > 3 and not units[0].lower().startswith("unit"):
        return sheet  # a named row, such as "Roof"
    header = [f"{name} ({unit})" if unit else name for name, unit in zip(sheet.header, units)]
    return sheet._replace(header=header, rows=sheet.rows[1:])
