"""What a saved sheet says of its author and its tests.

It is read from the page's own words, so the sheets of earlier releases read like today's.
"""

import html
import re
from typing import NamedTuple

from ddbd_core.building.model import SYSTEMS
from ddbd_core.common.display import escape, lines_html
from ddbd_core.method.result import Design

from .fragments import inputs_html
from .working import _sums_html

_AUTHOR = re.compile(r"<b>Author:</b> (.*?) &emsp; <b>Date:", re.DOTALL)
_ANSWER = re.compile(r'<p style="[^"]*">(<b>)?Time history')  # bold if it is not passed
_TEST = re.compile(
    r"<h2>(Time history[^<]*)</h2>\s*<p>Records: (.*?)\.</p>(.*?)</table>", re.DOTALL
)
_NUMBER = re.compile(r'<td style="text-align:right">([^<]*)')
_ALWAYS_GIVEN = 4  # numbers: the period, the limit, and the mean peaks of drift and of the roof


class SavedTest(NamedTuple):
    """A time history on a sheet. Two that are equal are the same test, with the same result."""

    title: str
    records: str
    numbers: tuple[str, ...]
    has_failed: bool

    @property
    def as_built(self) -> bool:
        """Whether its model had the strengths of the chosen members."""
        return "as built" in self.title

    @property
    def seed(self) -> int | None:
        """The seed of its matched records, or None if the records were the user's."""
        if "under" in self.title or not self.records.startswith("Artificial 1;"):
            return None
        found = re.search(r"seed (\d+)", self.title)
        return int(found[1]) if found else 1

    def __str__(self) -> str:
        return f"“{self.title}”" + (" (not passed)" if self.has_failed else "")


class SavedSheet:
    """The `author` and `tests` on a page. `is_sheet` is false for any other page."""

    def __init__(self, page: str) -> None:
        self._page = page = page.replace("\r\n", "\n")
        signed = _AUTHOR.search(page)
        self.is_sheet = signed is not None
        author = _plain(signed[1]) if signed else ""
        self.author = author if author.strip("…") else ""  # dots are the line to sign on
        answers = iter(_ANSWER.findall(page))
        self.tests = [
            SavedTest(
                title,
                _plain(records),
                tuple(_NUMBER.findall(lines)[:_ALWAYS_GIVEN]),
                bool(next(answers, "")),
            )
            for title, records, lines in _TEST.findall(page)
        ]

    def is_of(self, design: Design) -> bool:
        """Whether it has this design's name, system, inputs, storeys, base shear and strength."""
        building = design.building
        parts = (
            f"<h1>{escape(building.name)}</h1>",
            f"design: {SYSTEMS[building.system]}. ",
            inputs_html(building),
            _sums_html(design),
            lines_html(design.lines("strength", "base_shear"))
            .removeprefix("<table>")
            .removesuffix("</table>"),
        )
        return all(part in self._page for part in parts)

    def missing_from(self, other: "SavedSheet") -> list[str]:
        """What would be lost if the other took its place, in words."""
        if not self.is_sheet:
            return ["what was in its file"]
        lost = [f"the test {test}" for test in self.tests if test not in other.tests]
        is_signed_alike = self.author in ("", other.author)
        return lost if is_signed_alike else [f"the author {self.author}", *lost]


def _plain(escaped: str) -> str:
    return html.unescape(re.sub(r"</?span>", "", escaped))
