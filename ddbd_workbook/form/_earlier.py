"""Sheets that were saved before: their work comes back, and a new sheet does not destroy it."""

import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ddbd_core.common.checks import InputError
from ddbd_core.method.result import Design

from ..analysis.verification import Verification, verify
from ..common.files import MEGABYTE, read_bytes, write_file
from ..sheet._saved import SavedSheet

_LARGEST = 50 * MEGABYTE

Pages = Sequence[tuple[str, bytes]]  # each with its name


class Recalled(NamedTuple):
    """What a building's sheet gave back, and what to tell the user."""

    author: str
    checks: list[Verification]
    news: str


def is_page(name: str) -> bool:
    """Whether a file of this name could be a sheet."""
    return name.lower().endswith((".html", ".htm"))


def page_at(file: Path) -> Pages:
    """The page in this file, or none."""
    try:
        return [(file.name, read_bytes(file, _LARGEST))]
    except InputError:  # a save will not replace one that it cannot read
        return []


def recall(design: Design, pages: Pages, say: Callable[[str], None]) -> Recalled:
    """Take the author from the first page that is this design's sheet, and run its tests again."""
    for name, content in pages:
        if (sheet := _sheet(content)).is_of(design):
            return _from_sheet(design, sheet, name, say)
    has_work = (name for name, content in pages if _has_work(_sheet(content)))
    other = next(has_work, None)
    news = f"{other} is the sheet of other inputs, so its author and tests are not used."
    return Recalled("", [], news if other else "")


def _sheet(content: bytes) -> SavedSheet:
    return SavedSheet(content.decode(errors="replace"))


def _has_work(sheet: SavedSheet) -> bool:
    return bool(sheet.author or sheet.tests)


def _from_sheet(
    design: Design, sheet: SavedSheet, name: str, say: Callable[[str], None]
) -> Recalled:
    checks, back, left = [], [f"the author {sheet.author}"] if sheet.author else [], []
    for number, test in enumerate(sheet.tests, 1):
        if test.seed is None:
            left.append(
                f"The test {test} is not back: upload its records ({test.records}), and "
                "press Verify."
            )
            continue
        doing = f"Running test {number} of {len(sheet.tests)} from {name} again…"
        say(doing)
        try:
            with warnings.catch_warnings(action="ignore", category=UserWarning):  # in the notes
                checks.append(verify(design, progress=say, as_built=test.as_built, seed=test.seed))
            back.append(f"the test {test}")
        except InputError as error:
            left.append(f"The test {test} is not back. {error}")
    came = [f"Back from {name}: {'; '.join(back)}."] if back else []
    return Recalled(sheet.author, checks, " ".join([*came, *left]))


def keep_earlier(building_file: Path, sheet_file: Path, page: str) -> tuple[Path, str] | None:
    """Copy both files to new names if this page lacks an author or a test that the sheet has.

    The result is the sheet's copy, and what to tell the user.
    """
    if not sheet_file.exists():
        return None
    earlier = read_bytes(sheet_file, _LARGEST)
    if not (lost := _sheet(earlier).missing_from(SavedSheet(page))):
        return None
    copy = next(_free_pairs(sheet_file))
    write_file(copy, earlier)
    if building_file.exists():
        write_file(copy.with_suffix(".toml"), read_bytes(building_file, _LARGEST))
    lacks = f"The new sheet does not have {', or '.join(lost)}."
    return copy, f"{lacks} So the earlier one is kept as {copy.name}."


def _free_pairs(sheet_file: Path) -> Iterator[Path]:
    """Names that neither a sheet nor a building file has, so that the two stay a pair."""
    for number in count(1):
        name = sheet_file.with_stem(f"{sheet_file.stem}-earlier-{number}")
        if not any(map(os.path.lexists, (name, name.with_suffix(".toml")))):
            yield name
