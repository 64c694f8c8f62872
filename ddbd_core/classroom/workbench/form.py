"""A form for a building of one's own: edit or upload, design, verify and save."""

import base64
import re
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from ...analysis.verification import verify
from ...building.file import parse_toml, write_building
from ...building.model import SYSTEMS, Building
from ...building.storey_table import parse_storeys
from ...common.checks import InputError, refusal
from ...common.display import callout_html, escape
from ...common.files import FilePath
from ...method.chain import design
from ...method.result import Design
from .. import plots
from ..canvas import show
from ..live import Live
from ..sheet import Sheet
from .texts import converted, other_inputs, storey_text


class Workbench(Live):
    """`building` and `design` are those of the form as it stands. Files go to `folder`."""

    caption = "Run this cell to use the form."

    def __init__(self, building: Building, folder: FilePath = "my-designs") -> None:
        self.folder = Path(folder)
        self._drafts: dict[str, str] = {}  # so that trying another system loses no typing
        box = {"width": "330px", "height": "300px"}
        self.name = widgets.Text(building.name, description="Name")
        self.system = widgets.Dropdown(
            options=[(label, key) for key, label in SYSTEMS.items()],
            value=building.system,
            description="System",
        )
        self.storeys = widgets.Textarea(storey_text(building.storeys), layout=box)
        self.inputs = widgets.Textarea(other_inputs(building), layout=box)
        self.upload = widgets.FileUpload(description="Upload storeys", layout={"width": "200px"})
        self.overwrite = widgets.Checkbox(description="Overwrite when saving", indent=False)
        self.status, self.results = widgets.HTML(), widgets.HTML()
        self.image = widgets.Image(format="png", layout={"width": "920px", "max_width": "100%"})
        self.results.add_class("jp-RenderedHTMLCommon")

        self.buttons = {}
        for label, action in (
            ("Design", self._design),
            ("Verify", self._verify),
            ("Save", self._save),
        ):
            self.buttons[label] = widgets.Button(description=label)
            self.buttons[label].on_click(lambda _, action=action: self._attempt(action))
        self.system.observe(self._switch_system, "value")
        self.upload.observe(self._uploaded, "value")

        wrapping = {"flex_flow": "row wrap"}
        columns = [
            widgets.VBox(
                [widgets.Label("Storeys (m, t): type or paste"), self.storeys, self.upload]
            ),
            widgets.VBox([widgets.Label("Other inputs, as in a building file"), self.inputs]),
        ]
        self.widget = widgets.VBox(
            [
                widgets.Box([self.name, self.system], layout=wrapping),
                widgets.Box(columns, layout=wrapping),
                widgets.Box([*self.buttons.values(), self.overwrite], layout=wrapping),
                self.status,
                self.image,
                self.results,
            ]
        )
        self._attempt(self._design)

    @property
    def building(self) -> Building:
        """The building that the form describes."""
        keys = parse_toml(self.inputs.value, "Other inputs")
        own = {
            "name": self.name.value,
            "system": self.system.value,
            "storeys": parse_storeys(self.storeys.value.encode(), "Storeys"),
        }
        for key in own.keys() & keys.keys():
            raise refusal(f"Other inputs: {key}", keys[key], "it in its own box of the form")
        return Building.from_dict(keys | own)

    @property
    def design(self) -> Design:
        """Its design."""
        return design(self.building)

    def _attempt(self, action: Callable[[], str]) -> None:
        self.status.value = "Working…"
        try:
            self.status.value = escape(action())
        except Exception as error:  # a widget would swallow it, and leave "Working…" standing
            reason = error if isinstance(error, InputError) else f"{type(error).__name__}: {error}."
            self.status.value = callout_html(f"{reason} What is shown below is from before.")

    def _design(self) -> str:
        result = self.design
        panels = (
            plots.elevation(result.building),
            plots.design_shape(result),
            plots.design_point(result),
        )
        self.image.value, self.results.value = show(*panels).png, result._repr_html_()
        return ""

    def _verify(self) -> str:
        result = self.design
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # the summary below names each failure
            check = verify(result, progress=False)
        self.image.value = show(plots.design_shape(result), plots.verified_drifts(check)).png
        self.results.value = check._repr_html_() + result._repr_html_()
        return ""

    def _save(self) -> str:
        result, overwrite = self.design, self.overwrite.value
        stem = re.sub(r"\W+", "-", result.building.name.lower())[:60].strip("-") or "building"
        files = self.folder / f"{stem}.toml", self.folder / f"{stem}.html"
        for file in files:  # both or neither, so that a sheet never belongs to another building
            if file.exists() and not overwrite:
                raise InputError(f"{file} already exists: change the name, or tick Overwrite.")
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{self.folder} cannot be made: {error.strerror}.") from None
        write_building(result.building, files[0], overwrite=overwrite)
        Sheet(result).save(files[1], overwrite=overwrite)
        self._design()
        return f"Saved {files[0]} and {files[1]}."

    def _uploaded(self, change: Any) -> None:
        if change["new"]:
            self._attempt(self._take_upload)

    def _take_upload(self) -> str:
        file = self.upload.value[-1]
        self.upload.value = ()  # or the same file, mended, could not be chosen again
        storeys = parse_storeys(bytes(file["content"]), file["name"])
        self.storeys.value = storey_text(storeys)
        self._design()
        return f"Read {len(storeys.heights)} storeys from {file['name']}. Check them above."

    def _switch_system(self, change: Any) -> None:
        self._drafts[change["old"]] = self.inputs.value
        if change["new"] not in self._drafts:
            self._drafts[change["new"]] = other_inputs(self._starting_point(change["new"]))
        self.inputs.value = self._drafts[change["new"]]
        self._attempt(self._design)

    def _starting_point(self, system: str) -> Building:
        try:
            keys = parse_toml(self.inputs.value, "Other inputs")
            return Building.from_dict(converted(keys, system))
        except InputError:  # the form is in mid-edit, and its text is kept among the drafts
            return Building.from_dict(converted({}, system))

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        png = base64.b64encode(self.image.value).decode()
        return {"text/plain": "Workbench", "image/png": png}, {"image/png": {"width": 920}}
