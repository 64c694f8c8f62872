"""The one explorer mechanism: controls, a kept picture, key numbers and notes."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import ipywidgets as widgets

from ddbd_core.common.checks import InputError
from ddbd_core.common.display import Line, callout_html, lines_html, notes_html, split_alerts
from ddbd_core.common.display import decimals as decimals  # released at this path

from ..common._wording import in_own_words
from ..common.files import FilePath
from ..figures.canvas import Panel, save_figure
from ._beside import BESIDE_STYLE
from ._number_control import NumberControl, Slider
from ._variation import labels_by_key
from .live import Live, Screen, _announce

_WIDTH = 7.0  # inches, which leaves room for the numbers beside the picture on a laptop
_MOST_ABOVE = 6  # controls
_LOW = 1.3  # inches: the height of axes that have the working under them
_STORING = "DDBD_STORING"  # set in the environment while a lesson's outputs are stored for the book


class Menu(NamedTuple):
    """A choice among named values."""

    label: str
    value: Any
    options: Mapping[str, Any]


class Scene(NamedTuple):
    """What an explorer shows for one setting of its controls."""

    panels: Sequence[Panel]
    lines: Sequence[Line]
    notes: Sequence[str] = ()
    working: str = ""  # HTML, for a pane under the picture
    implied: Mapping[str, Any] = {}  # the value in effect, for each control that is left to a rule
    idle: Sequence[str] = ()  # the controls that do not apply, as the others stand


def _dropdown(menu: Menu, changed: Callable[[], None]) -> widgets.Dropdown:
    dropdown = widgets.Dropdown(
        description=menu.label,
        value=menu.value,
        options=list(menu.options.items()),
        style={"description_width": "165px"},
        layout={"width": "420px"},
    )
    dropdown.observe(lambda _: changed(), "value")
    return dropdown


class Explorer(Live):
    """Calls `view` with the controls' values and shows the scene. It keeps all its own state.

    The first curve of each panel of the opening scene stays as a ghost, under the name given.
    A slow view sets `live` to False, and is then called only when a slider is let go.
    A slider named in `by_rule` opens with its box "auto" ticked, and one in `may_follow` with it
    clear. While that is ticked, the slider gives None and shows its entry in `Scene.implied`.
    """

    caption = "Run this cell to make the picture move."

    def __init__(
        self,
        view: Callable[..., Scene],
        controls: Mapping[str, Slider | Menu],
        *,
        ghost: str | None = "published",
        live: bool = True,
        by_rule: Sequence[str] = (),
        may_follow: Sequence[str] = (),
    ) -> None:
        self.view = view
        ticks = dict.fromkeys(may_follow, False) | dict.fromkeys(by_rule, True)
        self.controls = {
            name: NumberControl(control, self._update, live, ticks.get(name))
            if isinstance(control, Slider)
            else _dropdown(control, self._update)
            for name, control in controls.items()
        }
        self._opening_values = {name: control.value for name, control in controls.items()}
        self._sliders = {n: c for n, c in self.controls.items() if isinstance(c, NumberControl)}
        self._labels = labels_by_key({name: control.label for name, control in controls.items()})
        self._opening = view(**self._values())
        self._ghosts = [
            [c._replace(label=ghost, style="ghost") for c in panel.curves if c.style == "first"][:1]
            if ghost and not (panel.to_scale or panel.is_sketch)
            else []
            for panel in self._opening.panels
        ]
        self._screen, self._paused = Screen(_WIDTH), False
        self._is_large = bool(self._opening.working) or len(controls) > _MOST_ABOVE
        self._answer: Callable[[], Scene] | None = None  # the opening scene with nothing held back
        self.players = [
            self._sliders[name].play_button()
            for name, control in controls.items()
            if isinstance(control, Slider) and control.plays
        ]

        self.image = self._screen.image
        self.numbers = widgets.HTML(layout={"flex": "0 0 auto"})
        self.alerts, self.notes = widgets.HTML(), widgets.HTML(layout={"min_height": "48px"})
        self.working = widgets.HTML()
        _announce(self.numbers, self.alerts, self.notes)
        buttons = widgets.HBox(self._buttons(), layout={"overflow": "visible"})
        self._controls = [*self.players, *self.controls.values(), buttons]
        self.widget = self._beside() if self._is_large else self._above()
        self._present(self._opening, sharp=True)
        self._opening_still = self._screen._still(round(self._screen.canvas.figure.bbox.width))

    def _buttons(self) -> list[widgets.Button]:
        reset = widgets.Button(description="Reset", tooltip="Back to the opening values")
        reset.layout.width = "70px"
        reset.on_click(lambda _: self.reset())
        return [reset]

    def _above(self) -> widgets.Widget:
        """A few controls stand over the picture."""
        self.numbers.add_class("jp-RenderedHTMLCommon")
        wrapping = {"flex_flow": "row wrap", "align_items": "center"}
        picture = widgets.Box([self.image, self._screen.words])
        picture.layout = {"flex": "1 1 560px", "max_width": "760px"}
        results = widgets.Box([picture, self.numbers], layout=wrapping)
        return widgets.VBox(
            [widgets.Box(self._controls, layout=wrapping), self.alerts, results, self.notes]
        )

    def _beside(self) -> widgets.Widget:
        """Many stand in a column, so that they and the results fit a laptop's screen together."""
        for control in self.controls.values():
            control.layout.width, control.layout.margin = "auto", "0"
            labelled = control.slider if isinstance(control, NumberControl) else control
            labelled.style.description_width = "184px"
        self.notes.layout.min_height = None
        results = [self.image, self.numbers, self.alerts, self.notes, self.working]
        classes = ("picture", "numbers", "alerts", "notes", "working")
        for part, name in zip(results, classes):
            part.add_class(f"ddbd-{name}")
        results.insert(1, self._screen.words)
        columns = [widgets.VBox(self._controls), widgets.VBox(results)]
        return widgets.Box([widgets.HTML(BESIDE_STYLE), *columns]).add_class("ddbd-beside")

    def reset(self) -> None:
        """Put every control back, and draw once, on the opening axes."""
        self._paused = True
        for name, value in self._opening_values.items():
            if name in self._sliders:
                self._sliders[name].reset()
            else:
                self.controls[name].value = value
        self._paused = False
        self._screen.forget()
        self._update(sharp=True)

    def save(self, path: FilePath, *, overwrite: bool = False) -> Path:
        """The picture as it stands, as SVG, PDF or PNG. A file that is there stays unless told."""
        return save_figure(self._screen.canvas, path, overwrite)

    def with_ghosts(self, scene: Scene) -> list[Panel]:
        """The scene's panels, over the opening curves."""
        return [
            replace(p, curves=[*ghosts, *p.curves], height=_LOW if scene.working else p.height)
            for p, ghosts in zip(scene.panels, self._ghosts)
        ]

    def _values(self) -> dict[str, Any]:
        """The controls' values, with None for one that is left to its rule."""
        for slider in self._sliders.values():
            if slider.fault:
                raise InputError(slider.fault)
        values = {name: control.value for name, control in self.controls.items()}
        return values | {name: None for name, slider in self._sliders.items() if slider.by_rule}

    def _update(self, *, sharp: bool = False) -> None:
        if self._paused:
            return
        try:
            self._present(self.view(**self._values()), sharp)
        except Exception as error:  # a widget would swallow it, and leave the old picture standing
            reason = error if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
            self._screen.fade()
            self.numbers.value = callout_html("No result: the picture is the last that worked.")
            self.numbers.layout.max_width = None if self._is_large else "200px"
            self.alerts.value = self.working.value = ""
            self.notes.value = callout_html(self._worded(str(reason)))
            self._follow({})

    def _present(self, scene: Scene, sharp: bool) -> None:
        self._screen.draw(self.with_ghosts(scene), sharp=sharp)
        self.numbers.layout.max_width = None
        self.numbers.value = lines_html(scene.lines)
        notes = list(map(self._worded, scene.notes))
        self.alerts.value, self.notes.value = map(notes_html, split_alerts(notes))
        self.working.value = scene.working
        self._follow(scene.implied)
        for name, control in self.controls.items():
            control.disabled = name in scene.idle

    def _worded(self, message: str) -> str:
        return in_own_words(message, self._labels)

    def _follow(self, implied: Mapping[str, Any]) -> None:
        for name, slider in self._sliders.items():
            if slider.by_rule:
                slider.follow(implied.get(name))

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        titles = "; ".join(panel.title for panel in self._opening.panels)
        png, about = self._opening_still
        for_book = {"ddbd": self._for_book()} if _STORING in os.environ else {}
        if for_book and self._answer:  # a reader with no kernel could never uncover the curve
            screen = Screen(_WIDTH)
            screen.draw(self._answer().panels, sharp=True)
            png, about = screen._still(about["width"])
        still = {"text/plain": f"Explorer: {titles}", "image/png": png}
        return still, {"image/png": about} | for_book

    def _for_book(self) -> dict[str, Any]:
        """What a reader with no kernel is shown, since they cannot move anything."""
        labels = "; ".join(control.description for control in self.controls.values())
        extras: dict[str, Any] = {"numbers": lines_html(self._opening.lines)}
        if labels:
            extras["offer"] = f"move its controls: {labels}"
        if self._answer:
            extras["is_answer"] = True
        return extras
