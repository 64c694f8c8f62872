"""A form for a building of one's own: edit or upload, design, verify and save."""

import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import ipywidgets as widgets
import numpy as np

from ddbd_core.building.model import Building
from ddbd_core.common.checks import InputError, refusal
from ddbd_core.common.display import callout_html, escape, lines_html
from ddbd_core.common.display import notes_html as notes_html  # released at this path
from ddbd_core.common.display import split_alerts as split_alerts  # released at this path
from ddbd_core.hazard.tabulated import TabulatedSpectrum
from ddbd_core.method.chain import design
from ddbd_core.method.result import Design

from ..analysis.verification import Verification, verify
from ..common._saving import file_stem
from ..common.files import FilePath
from ..figures import plots
from ..figures.canvas import BLUE
from ..members.schedule import design_members, has_members
from ..readers.building_file import parse_toml as parse_toml  # released at this path
from ..readers.building_file import read_building
from ..readers.records.record import ACCELERATION_UNITS
from ..readers.spectra.table import parse_spectrum
from ..readers.storeys.table import parse_storeys
from ..sheet import Sheet
from ..sheet.verdict import verdict_html
from ..widgets.live import Live, Screen, _announce
from ._earlier import Pages, is_page, page_at, recall
from ._other_inputs import OtherInputs
from ._report import details_html
from ._saved_list import SavedList
from ._wall_load import WallLoad
from ._words import TextError, as_written
from .fields import Fields
from .files import (
    AS_STATED,
    Files,
    RecordChoice,
    download_link,
    save_both,
    upload_button,
    uploaded_building,
)
from .layout import arranged
from .storeys import StoreyTable
from .texts import OWN_BOXES as OWN_BOXES  # released at this path
from .texts import other_inputs as other_inputs  # released at this path

_WIDTH = 6.8  # inches; it is shown a little smaller, beside the fields
_BEFORE = "what was here before"
_KEY_NUMBERS = (
    ("base_shear", "strength", "design_displacement", "effective_period"),
    ("ductility", "damping", "stability_index", "displacement_reserve"),
)
_SET_ASIDE = "A time history no longer belongs to this building. Press Verify to test it again."


class _Work(NamedTuple):
    """A building with what belongs to it alone."""

    building: Building
    author: str
    checks: list[Verification]


class Workbench(Live):
    """`building` and `design` are those of the form as it stands. Files go to `folder`.

    `fields["walls.length"]` is the widget of a key, and `check` the last result of Verify.
    `checks` has every result of Verify that still belongs to the building, passed or not.
    A building whose sheet is in `folder` opens with that sheet's author and tests.
    """

    caption = "Run this cell to use the form."

    def __init__(self, building: Building, folder: FilePath = "my-designs") -> None:
        if not isinstance(building, Building):
            raise refusal("building", building, "a Building, from example() or read_building()")
        self.folder = Path(folder)
        self.checks: list[Verification] = []
        self._before: _Work | None = None
        self._designed = building  # the last that worked, to which `checks` belong
        self._filling = self._is_made = False
        self.name, self.author = (
            widgets.Text(description=label, continuous_update=False) for label in ("Name", "Author")
        )
        self.fields = Fields(self._edited)
        self._wall_load = WallLoad(self.fields)
        self.table = StoreyTable(self._others_edited)
        self.records = RecordChoice(partial(self._attempt, self._take_records))
        self.system, self.storeys = self.fields.system, self.table.text
        self._text = OtherInputs(self.fields, self._own_boxes, self._follow_and_design)
        self._saved_list = SavedList(self._saved_names, partial(self._attempt, self._open_saved))
        self.inputs, self.saved = self._text.widget, self._saved_list.menu
        units = [AS_STATED, *((unit, unit) for unit in (*ACCELERATION_UNITS, "m", "cm", "mm"))]
        self.spectrum_units = widgets.Dropdown(options=units, description="Its units")
        self.upload = self._uploader("Upload storeys", self._take_storeys)
        self.upload_spectrum = self._uploader("Upload a spectrum", self._take_spectrum)
        self.upload_building = self._uploader("Open a building", self._take_building, True)
        self.overwrite = widgets.Checkbox(description="Overwrite when saving", indent=False)
        self.as_built = widgets.Checkbox(description="Verify as built", indent=False)
        self.news, self.status = widgets.HTML(), widgets.HTML()
        self.verdict, self.numbers, self.results = (widgets.HTML() for _ in range(3))
        _announce(self.news, self.status, self.verdict, self.numbers)
        self._screen = Screen(_WIDTH)
        self.image = self._screen.image

        actions = {"Design": self._design, "Verify": self._verify, "Save": self._save}
        self.buttons = {label: widgets.Button(description=label) for label in actions}
        for label, action in actions.items():
            self.buttons[label].on_click(lambda _, action=action: self._attempt(action))
        self.widget = arranged(self)
        self._attempt(self._open, building)
        if self.image.value:
            self._screen.sharpen()
        self._is_made = True
        for widget in (self.name, self._wall_load.follows):
            widget.observe(lambda _: self._others_edited(), "value")

    @property
    def building(self) -> Building:
        """The building that the form describes."""
        if self._text.unread:
            raise TextError(self._text.unread)
        return Building.from_dict(self._own_boxes() | self.fields.read())

    @property
    def design(self) -> Design:
        """The design of the building that the form describes."""
        return design(self.building)

    @property
    def check(self) -> Verification | None:
        """The last time history, if it still belongs to the building."""
        return self.checks[-1] if self.checks else None

    @check.setter
    def check(self, check: Verification | None) -> None:
        self.checks = [check] if check else []

    def _own_boxes(self) -> dict[str, Any]:
        return {"name": self.name.value, "system": self.system.value, "storeys": self.table.read()}

    def _attempt(self, action: Callable[..., str], *arguments: Any) -> None:
        """An action returns what to tell the user, as HTML."""
        if self._filling:
            return
        try:
            self.status.value = action(*arguments)
        except TextError as error:
            self.status.value = callout_html(str(error))
        except Exception as error:  # a widget would swallow it, and leave the old verdict standing
            reason = error if isinstance(error, InputError) else f"{type(error).__name__}: {error}."
            self.status.value = callout_html(self.fields.in_own_words(str(reason)))

    def _say(self, message: str) -> None:
        if self._is_made:
            self.status.value = escape(message)
        else:  # the form is not on the screen yet
            print(message)

    def _design(self) -> str:
        try:
            result = self.design
            members = design_members(result) if has_members(result.building) else None
        except Exception:
            self._screen.fade()
            self.fields._show_rules(None)
            self.verdict.value = callout_html("No result: the picture is the last that worked.")
            self.numbers.value = self.results.value = self._screen.words.value = ""
            raise
        self._designed, tested = result.building, len(self.checks)
        self.checks = [kept for each in self.checks if (kept := _still_true(each, result))]
        if len(self.checks) < tested:
            self.news.value += callout_html(_SET_ASIDE, BLUE)
        beside = plots.verified_drifts(self.check) if self.check else plots.design_point(result)
        self._screen.draw(
            [
                panel.marked(height=2.0, width=1)
                for panel in (plots.elevation(result.building), beside)
            ]
        )
        self.fields._show_rules(result)
        reword = self.fields.in_own_words
        numbers = "".join(lines_html(result.lines(*names)) for names in _KEY_NUMBERS)
        self.verdict.value = verdict_html(result, members, self.checks, reword=reword)
        self.numbers.value = f'<div style="display:flex;gap:1em">{numbers}</div>'
        self.results.value = details_html(result, self.check, members, reword)
        return ""

    def _edited(self) -> None:
        self._text.write()
        self._follow_and_design(self.fields.news)

    def _others_edited(self) -> None:
        """The name, the storeys, or whether the wall's load follows them."""
        if not self._filling:
            self._retake_text()
            self._follow_and_design()

    def _retake_text(self) -> None:
        if self._text.unread:  # it may have been refused on account of the storeys
            self._text.take()

    def _follow_and_design(self, news: str = "") -> None:
        self._follow(news)
        self._attempt(self._design)

    def _follow(self, news: str = "") -> None:
        """Let the wall's load follow the building's weight, and show this edit's news alone."""
        with suppress(InputError):  # the design reports it
            mass = sum(self.table.read().masses)
            if not self._text.unread and (moved := self._wall_load.follow(mass)):
                news = f"{news} {moved}".strip()
                self._text.write()
        self.news.value = news and callout_html(news, BLUE)

    def _open(self, building: Building, done: str = "", pages: Pages = ()) -> str:
        """Show a building, with the work on its sheet: one of `pages`, or that in the folder."""
        self._show(_Work(building, "", []), keep=bool(done))
        self._attempt(self._design)
        if refused := self.status.value:
            return escape(done) + str(refused)
        pages = [*pages, *page_at(self.folder / f"{file_stem(building.name)}.html")]
        self.author.value, self.checks, news = recall(self.design, pages, self._say)
        if self.checks:
            self._design()
        return escape(f"{done} {news}".strip())

    def _show(self, work: _Work, *, keep: bool) -> None:
        """`keep` offers what the form held under Saved, so that opening loses no unsaved work."""
        if keep:
            held = self._designed
            with suppress(InputError):
                held = self.building
            self._before = _Work(held, self.author.value, self.checks)
        self._filling = True
        self._saved_list.refresh()
        self.records.clear()
        self._wall_load.forget()
        self._designed, self.author.value, self.checks = work
        self.name.value, self.overwrite.value = work.building.name, False
        self.table.fill(work.building.storeys)
        self.fields.fill(work.building.to_dict(), afresh=True)
        self._text.write()
        self._follow()
        self._filling = False
        self._screen.forget()

    def _verify(self) -> str:
        result, records, scaled = self.design, self.records.read(), self.records.scale.value
        seed = None if records else self.records.seed.read()
        self._say("Shaking…")
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # the notes give them
            check = verify(
                result,
                records,
                progress=self._say,
                scale_records=scaled,
                as_built=self.as_built.value,
                seed=1 if seed is None else seed,
            )
        self.checks = [*(each for each in self.checks if not _is_repeat(each, check)), check]
        self.news.value = ""
        return self._design()

    def _save(self) -> str:
        self._design()
        sheet, earlier = Sheet(self.design, self.checks, author=self.author.value), []
        self._say("Writing the sheet…")
        files = save_both(
            sheet, self.folder, self.overwrite.value, lambda *kept: earlier.append(kept)
        )
        if added := sheet._checks[len(self.checks) :]:  # or the next sheet could drop it
            self.checks = [*added, *self.checks]
            self._design()
        self._saved_list.refresh()
        links = " and ".join(map(download_link, files))
        has_own = self.records.files or any(each.seed is None for each in self.checks)
        apart = " Your records are not in them, so keep those too." if has_own else ""
        said = escape(f"Saved {files[0]} and {files[1]}.{apart}") + f" Download {links}."
        return said + "".join(
            f"{callout_html(reason)}Download {download_link(copy)}." for copy, reason in earlier
        )

    def _saved_names(self) -> list[str]:
        names = sorted(file.name for file in self.folder.glob("*.toml"))
        return [_BEFORE, *names] if self._before else names

    def _open_saved(self, name: str) -> str:
        if name == _BEFORE and self._before:
            self._show(self._before, keep=True)
            return self._after(f"Opened {name}.")
        file = self.folder / name
        with as_written(name):
            building = read_building(file)
        return self._open(building, f"Opened {name}.", page_at(file.with_suffix(".html")))

    def _uploader(self, label: str, take: Callable[[Files], str], multiple: bool = False) -> Any:
        return upload_button(label, lambda files: self._attempt(take, files), multiple)

    def _take_building(self, files: Files) -> str:
        pages = [(name, content) for name, content in files.items() if is_page(name)]
        return self._open(uploaded_building(files), f"Opened {', '.join(files)}.", pages)

    def _take_storeys(self, files: Files) -> str:
        *_, (name, content) = files.items()
        self.table.fill(storeys := parse_storeys(content, name))
        self._retake_text()
        self._follow()
        return self._after(f"Read {len(storeys.heights)} storeys from {name}. Check the table.")

    def _take_spectrum(self, files: Files) -> str:
        *_, (name, content) = files.items()
        keys = parse_spectrum(content, name, self.spectrum_units.value or None)
        table = TabulatedSpectrum.from_dict(keys)
        self.fields.fill_site(table.to_dict())
        self._text.write()
        self._follow()
        points = f"{len(table.periods)} points from {name}"
        return self._after(f"Read {points}, with a corner at {table.corner:g} s.")

    def _after(self, done: str) -> str:
        """Design, and say what was done even if another input then stops the design."""
        self._attempt(self._design)
        return escape(done) + str(self.status.value)

    def _take_records(self) -> str:
        self._design()
        records = self.records.read()
        return f"Read {len(records)} records. Press Verify to use them." if records else ""

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        png, about = self._screen._still(680)
        metadata = {"image/png": about, "ddbd": {"offer": "fill in the form"}}
        return {"text/plain": "Workbench", "image/png": png}, metadata


def _still_true(check: Verification, result: Design) -> Verification | None:
    """A time history outlives a change of name, and one of sections unless it is as built."""
    building, shaken = result.building, check.design.building
    unseen = {"name": ""} if check.as_built else {"name": "", "members": None}
    if shaken.replace(**unseen) != building.replace(**unseen):
        return None
    return check if shaken == building else replace(check, design=result)


def _is_repeat(old: Verification, new: Verification) -> bool:
    """Whether two tests of one building are the very same, which their peaks then show."""
    is_alike = old.as_built == new.as_built
    return is_alike and np.array_equal(old.peak_drifts, new.peak_drifts, equal_nan=True)
