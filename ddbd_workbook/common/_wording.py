"""The words and units of the controls on a screen: what is typed, and what the method says."""

import re
from collections.abc import Mapping
from itertools import chain

from ddbd_core.common.checks import InputError, refusal

from .inputs import _STOREY_INPUTS, GROUPS

_INPUTS = {each.key: each for each in chain(_STOREY_INPUTS, *GROUPS.values())}
_KEY = re.compile(r"\b[a-z]+[._][\w.]*\w")
_REFUSAL = re.compile(r"([\w.]+)( = .*?: expected .*?)(\.(?: .*)?)", re.DOTALL)
_FRACTION = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e-\d+)?")


def typed_number(label: str, text: str) -> float:
    """Read a number with a decimal point or a decimal comma."""
    text = text.strip().replace("−", "-")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):  # such as 1,250
        readings = f"{text.replace(',', '')} or {float(text.replace(',', '.')):g}"
        raise InputError(f"{label}: {text} could be {readings}. Write one of those.")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise refusal(label, text, "a number, without its unit") from None


def in_own_words(message: str, labels: Mapping[str, str]) -> str:
    """Put its control's label in place of each key that a message names, such as "steel.fy".

    A key with no control is called the building's, and the message ends by saying where it is set.
    An alert stays an alert.
    """
    elsewhere: dict[str, None] = {}

    def label(found: re.Match[str]) -> str:
        key = found[0]
        if key in labels:
            return labels[key]
        if key not in _INPUTS:
            return key
        elsewhere[key] = None
        words = _INPUTS[key].label
        return f"the building’s {words[0].lower()}{words[1:]}"

    worded = _KEY.sub(label, _in_per_cent(message, labels))
    if worded != message:
        worded = worded[:1].upper() + worded[1:]
    if elsewhere:
        keys = " and ".join(elsewhere)
        worded = f"{worded.removesuffix('.')}. No control here sets that: it is {keys} in its file."
    return type(message)(worded)


def _in_per_cent(message: str, labels: Mapping[str, str]) -> str:
    """A refusal gives fractions, as the building file does, where a control takes per cents."""
    found = _REFUSAL.fullmatch(message)
    if not found or found[1] not in labels.keys() & _INPUTS or _INPUTS[found[1]].unit != "%":
        return message
    numbers = _FRACTION.sub(lambda number: f"{100 * float(number[0]):.6g} %", found[2])
    return type(message)(found[1] + numbers.replace(" (a fraction)", "") + found[3])
