"""Files on their way into the form, and out of it."""

import warnings
from collections.abc import Callable, Mapping
from pathlib import Path, PurePosixPath
from typing import Any

import ipywidgets as widgets

from ddbd_core.building.model import Building
from ddbd_core.common.checks import InputError, Whole
from ddbd_core.common.display import escape

from ..common._saving import download_link as download_link
from ..common._saving import file_stem
from ..common.files import make_folder, write_file
from ..readers.building_file import parse_building, write_building
from ..readers.records.files import _SCALE, _SKIP, parse_record
from ..readers.records.record import ACCELERATION_UNITS, TIME_STEP, Record
from ..sheet import Sheet
from ._earlier import is_page, keep_earlier
from ._words import as_written
from .fields import WIDE, Box

Files = Mapping[str, bytes]  # by name
AS_STATED = ("as the file says", "")  # a menu shows None as no choice at all


def upload_button(label: str, take: Callable[[Files], None], multiple: bool) -> widgets.FileUpload:
    """Calls `take` with each choice of files."""

    def arrived(change: Any) -> None:
        if not (chosen := change["new"]):
            return
        is_old = isinstance(chosen, dict)  # ipywidgets 7 has the files by name
        named = chosen.items() if is_old else ((file["name"], file) for file in chosen)
        files = {name: bytes(file["content"]) for name, file in named}
        if is_old:  # emptied, or the same file could not be chosen again
            chosen.clear()
        else:
            button.value = ()
        take(files)

    button = widgets.FileUpload(description=label, multiple=multiple, layout={"width": "190px"})
    button.observe(arrived, "value")
    return button


def uploaded_building(files: Files) -> Building:
    """Read one building file, chosen together with any tables that it names, or its sheet."""
    others = [name for name in files if not is_page(name)]
    if not others:
        raise InputError("A sheet does not hold its building: choose the .toml file with it.")
    names = [name for name in others if name.lower().endswith(".toml")] or others
    if len(names) > 1:
        raise InputError(f"{', '.join(names)}: expected one building file, ending in .toml.")

    def beside(named: str) -> bytes:
        if (table := PurePosixPath(named).name) not in files:
            raise InputError(f"{names[0]} names the table {table}: choose both files together.")
        return files[table]

    with as_written(names[0]):
        return parse_building(files[names[0]], names[0], beside)


class RecordChoice:
    """Uploaded records. They are kept as they came, so that a setting can be mended afterwards."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self.files: Files = {}
        units = [AS_STATED, *((unit, unit) for unit in ACCELERATION_UNITS)]
        self.units = widgets.Dropdown(options=units, description="Units", **WIDE)
        stated = {"placeholder": AS_STATED[0], **WIDE}
        self.dt = Box("Time step", TIME_STEP, description="Time step (s)", **stated)
        self.component = widgets.Text(description="Component", continuous_update=False, **WIDE)
        self.component.placeholder = "if there are several"
        self.factor = Box("Multiply by", _SCALE, description="Multiply by (scale)", **WIDE)
        self.skip = Box("Rows to pass over", _SKIP, description="Rows to pass over (skip)", **WIDE)
        self.scale = widgets.Checkbox(True, description="Scale each to the spectrum", indent=False)
        self.upload = upload_button("Upload records", self._take, multiple=True)
        clear = widgets.Button(description="Use matched ones")
        clear.on_click(lambda _: self._take({}))
        self.seed = Box(
            "Seed", Whole(0, 2**32), description="Seed of matched records", placeholder="1", **WIDE
        )
        self._changed, self._listing = changed, widgets.HTML()
        overruling = self.factor.widget, self.skip.widget
        settings = self.units, self.dt.widget, self.component, *overruling, self.scale
        for setting in settings:
            setting.observe(lambda _: changed(), "value")
        self.widget = widgets.VBox(
            [widgets.HBox([self.upload, clear]), *settings, self.seed.widget, self._listing]
        )
        self.read()

    def clear(self) -> None:
        """Go back to matched records, without a word."""
        self.files = {}
        self.read()

    def _take(self, files: Files) -> None:
        self.files = files
        self._changed()

    def read(self) -> list[Record] | None:
        """The uploaded records, or None for `verify` to make its own."""
        self._listing.value = escape(", ".join(self.files))
        if not self.files:  # then no setting is used, and a bad one stops nothing
            self._listing.value = "Verify makes seven matched records."
            return None
        settings = {"units": self.units.value or None, "dt": self.dt.read()}
        settings["component"] = self.component.value.strip() or None
        settings |= {"scale": self.factor.read(), "skip": self.skip.read()}
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # the notes give them
            records = [parse_record(data, name, **settings) for name, data in self.files.items()]
        lines = [f"{each.name}: {each.pga:.3g} g, {each.duration:.3g} s" for each in records]
        lines += [note for each in records for note in each.notes]
        self._listing.value = "<br>".join(map(escape, lines))
        return records


def save_both(
    sheet: Sheet, folder: Path, overwrite: bool, kept: Callable[[Path, str], None] | None = None
) -> tuple[Path, Path]:
    """Write the building file and its sheet, named after the building.

    An earlier sheet with an author or a test that this one lacks is first copied, with its
    building file. `kept` is given that copy and the reason, or else there is a warning.
    """
    building = sheet.design.building
    stem = file_stem(building.name)
    files = folder / f"{stem}.toml", folder / f"{stem}.html"
    for file in files:  # both or neither, so that a sheet never belongs to another building
        if file.exists() and not overwrite:
            raise InputError(f"{file} already exists: change the name, or tick Overwrite.")
    make_folder(folder)
    page = sheet.html()
    if earlier := keep_earlier(*files, page):
        if kept:
            kept(*earlier)
        else:
            warnings.warn(earlier[1], stacklevel=2)
    write_file(files[1], page.encode(), overwrite=overwrite)
    write_building(building, files[0], overwrite=overwrite)
    return files
