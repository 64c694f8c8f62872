"""Numbers as people type them, and a building as the form's two boxes of text."""

import re
from collections.abc import Mapping
from typing import Any

import tomli_w

from ddbd_core.building.parts import Storeys
from ddbd_core.common.checks import InputError
from ddbd_core.common.checks import refusal as refusal  # released at this path

from ..common._wording import typed_number

OWN_BOXES = ("name", "system", "storeys")


def typed_numbers(label: str, text: str) -> list[float]:
    """Read numbers separated by commas, semicolons or spaces."""
    words = re.split(r"[,;]?\s+|;", text.strip(" ,;[]"))
    if len(words) == 1 and re.fullmatch(r"\d+,\d+", words[0]):
        readings = f"{words[0].replace(',', '.')} or {words[0].replace(',', ', ')}"
        raise InputError(f"{label}: {words[0]} could be {readings}. Write one of those.")
    if len(words) == 1:
        words = words[0].split(",")
    return [typed_number(label, word) for word in words]


def storey_text(storeys: Storeys) -> str:
    """The storeys as a table to edit."""
    rows = enumerate(zip(storeys.heights, storeys.masses), 1)
    return "\n".join(["storey,height,mass", *(f"{i},{h:.7g},{m:.7g}" for i, (h, m) in rows)])


def other_inputs(keys: Mapping[str, Any]) -> str:
    """All that has no box of its own, as in a building file."""
    written = tomli_w.dumps({key: value for key, value in keys.items() if key not in OWN_BOXES})
    return re.sub(r"\[\n\s+(.*?),\n\]", _on_one_line, written, flags=re.DOTALL)


def _on_one_line(items: re.Match[str]) -> str:
    return f"[{' '.join(items[1].split())}]"
