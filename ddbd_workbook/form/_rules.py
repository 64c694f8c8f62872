"""The line under a field that a rule can fill: whether it does, and the value that it gave."""

from functools import lru_cache
from typing import Any

import ipywidgets as widgets
import numpy as np

from ddbd_core.method.result import Design

from ..common.inputs import Input
from ..members.schedule import frame_inputs
from ..widgets._controls import in_effect

_BY_FLOOR = ("members.floor_loads", "members.beam_loads", "members.end_moments")
_frame_inputs = lru_cache(1)(frame_inputs)  # three lines ask for each building's
RULED = (
    *("higher_mode_factor", "frame.yield_drift", "frame.link_span", "steel.shape_fy"),
    *("spectrum.soil_factor", "spectrum.t_b", "spectrum.t_c", "spectrum.t_d", *_BY_FLOOR),
)


class RuleLine:
    """An empty box follows its rule, and any other is the user's.

    The value is not in the box's placeholder, since any change to a box wipes what is being typed.
    """

    def __init__(self, about: Input, box: widgets.Text) -> None:
        self._about, self._box = about, box
        self.widget = widgets.Label().add_class("ddbd-rule")

    def show(self, result: Design | None) -> None:
        """Say what this design took. With no design there is no number."""
        if self._box.value.strip():
            self.widget.value = "Your own value. Empty the box to follow the rule."
        elif result is None or (value := _taken(result, self._about.key)) is None:
            self.widget.value = "Follows the rule."
        else:
            per_unit = 100 if self._about.unit == "%" else 1
            ends = dict.fromkeys(f"{per_unit * end:.5g}" for end in (np.min(value), np.max(value)))
            self.widget.value = f"Follows the rule: {' to '.join(ends)} {self._about.unit}".strip()


def _taken(result: Design, key: str) -> Any:
    if key in _BY_FLOOR:  # `in_effect` gives their mean, which no floor need have
        return getattr(_frame_inputs(result.building)[1], key.partition(".")[2])
    return in_effect(result, key)
