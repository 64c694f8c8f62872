"""A slider, with a box that shows its number and takes a typed one.

The number lives in Python alone. A browser moves a slider's own value to the nearest step and
sends that back, so the slider here only counts its stops, in whole numbers.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import ipywidgets as widgets

from ddbd_core.common.checks import InputError, Number, Whole

from ..common._wording import typed_number

_FRAME_MS = 90


class Slider(NamedTuple):
    """A number to slide. The label carries its unit. Whole bounds and steps give whole values.

    A label that ends in "(%)" on a range under 1 shows a fraction as a per cent.
    """

    label: str
    value: float
    low: float
    high: float
    step: float
    plays: bool = False  # with a Play button that runs through its values
    allowed: Number | Whole | None = None  # what may be typed, if that is more than the range


def _stops(about: Slider) -> list[float]:
    """The round values in the range, and the opening one, so that the keys can return to it."""
    first, last = math.ceil(about.low / about.step - 1e-9), int(about.high // about.step) + 1
    rounded = (round(count * about.step, 9) for count in range(first, last + 1))
    inside = (each for each in rounded if each <= about.high + 1e-9)
    return sorted({about.value, *(each for each in inside if not math.isclose(each, about.value))})


class NumberControl(widgets.HBox, widgets.ValueWidget):
    """`value` is the number in use, and `fault` says why what was typed cannot be used.

    One that has a rule has a tick box. While that is ticked it shows what the rule gives, and
    cannot be moved. A program that sets `value` clears the tick.
    """

    def __init__(
        self, about: Slider, changed: Callable[[], None], live: bool, by_rule: bool | None
    ) -> None:
        """`by_rule` is the tick at the start, or None where there is no rule."""
        self._about, self._stops, self._changed = about, _stops(about), changed
        self._per_unit = 100 if about.label.endswith("(%)") and about.high < 1 else 1
        self._ticked_at_first, self._is_idle, self._is_showing = bool(by_rule), False, False
        self.description, self.step, self.fault = about.label, about.step, ""
        self.min, self.max = self._stops[0], self._stops[-1]
        self.slider = widgets.IntSlider(
            max=len(self._stops) - 1,
            description=about.label,
            readout=False,
            continuous_update=live,
            style={"description_width": "165px"},
            layout={"flex": "1 1 0", "width": "auto", "min_width": "0", "margin": "0"},
        )
        self.box = widgets.Text(continuous_update=False, layout=_fixed(74))
        self.tick = None
        if by_rule is not None:
            self.tick = widgets.Checkbox(description="auto", indent=False, layout=_fixed(54))
        parts = [part for part in (self.slider, self.tick, self.box) if part]
        super().__init__(parts, layout={"width": "420px", "margin": "2px", "overflow": "visible"})
        self.add_class("ddbd-number")
        self.reset()
        self.slider.observe(self._when_used(self._slid), "value")
        self.box.observe(self._when_used(self._typed), "value")
        self.observe(self._when_used(self._set), "value")
        if self.tick:
            self.tick.observe(self._when_used(self._ticked), "value")

    @property
    def by_rule(self) -> bool:
        """Whether it is left to its rule."""
        return bool(self.tick and self.tick.value)

    @property
    def disabled(self) -> bool:
        """Whether it is greyed out, as the other controls have made it pointless."""
        return self._is_idle

    @disabled.setter
    def disabled(self, is_idle: bool) -> None:
        self._is_idle = is_idle
        self.slider.disabled = self.box.disabled = is_idle or self.by_rule

    def reset(self) -> None:
        """Go back to the opening value and tick, without calling `changed`."""
        self._show(self._about.value, self._ticked_at_first)

    def follow(self, value: float | None) -> None:
        """Show what the rule gives, or nothing where it gives nothing."""
        self._show(value, by_rule=True)

    def play_button(self) -> widgets.Play:
        """It counts the slider's stops, and goes on from wherever the slider is put."""

        def rewind(change: Any) -> None:
            if change["new"] and self.slider.value == self.slider.max:
                self.slider.value = 0

        slider = self.slider
        play = widgets.Play(slider.value, max=slider.max, interval=_FRAME_MS, show_repeat=False)
        play.observe(lambda change: setattr(slider, "value", change["new"]), "value")
        slider.observe(lambda change: setattr(play, "value", change["new"]), "value")
        play.observe(rewind, "playing" if play.has_trait("playing") else "_playing")  # ipywidgets 7
        return play

    def _when_used(self, act: Callable[[], None]) -> Callable[[Any], None]:
        """An observer that passes over our own changes to the parts."""

        def observer(_: Any) -> None:
            if not self._is_showing:
                act()
                self._changed()

        return observer

    def _show(self, value: float | None, by_rule: bool) -> None:
        self._is_showing, self.fault = True, ""
        if value is not None:
            self.value = value
            distances = [abs(stop - value) for stop in self._stops]
            self.slider.value = distances.index(min(distances))
        self.box.value = "" if value is None else f"{self._per_unit * value:.7g}"
        self.box.remove_class("ddbd-wrong")
        if self.tick:
            self.tick.value = by_rule
        self.disabled = self._is_idle
        self._is_showing = False

    def _slid(self) -> None:
        if not self.by_rule:
            self._show(self._stops[self.slider.value], by_rule=False)

    def _ticked(self) -> None:
        self._show(self.value, self.by_rule)

    def _set(self) -> None:
        allowed = self._allowed()
        self._show(min(max(self.value, allowed.low), allowed.high), by_rule=False)

    def _typed(self) -> None:
        if self.by_rule:
            return
        label, text, allowed = self.description, self.box.value, self._allowed()
        if self._per_unit != 1:
            allowed = Number(round(100 * allowed.low, 9), round(100 * allowed.high, 9), "%")
        if label.endswith("(%)"):
            text = text.strip().removesuffix("%")
        try:
            value = allowed(label, typed_number(label, text))
        except InputError as error:
            self.fault = str(error)
            self.box.add_class("ddbd-wrong")
        else:
            self._show(value if self._per_unit == 1 else round(value / 100, 12), by_rule=False)

    def _allowed(self) -> Number | Whole:
        about = self._about
        low, high = min(about.low, about.value), max(about.high, about.value)
        is_whole = isinstance(about.step, int)
        return about.allowed or (Whole(int(low), int(high)) if is_whole else Number(low, high))


def _fixed(width: int) -> dict[str, str]:
    return {"flex": "none", "width": f"{width}px", "margin": "0"}
