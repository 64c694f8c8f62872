"""The unit of acceleration that a record's header names. The text arrives in lower case."""

import re

from ..common.cells import unit_key
from ..common.checks import InputError, refusal
from .records import ACCELERATION_UNITS

FLOAT = r"[-+]?(?:\d+(?:[.,]\d+)?|(?:\.|(?<=[ =]),)\d+)(?:[ed][-+]?\d+)?"
LENGTH = r"(?:[cm]?m|in|ft)"
_SECOND = r"s(?:ec(?:ond)?)?"
_POWER = r" ?(?:\^|\*\*)? ?[({]?"
_SQUARED = rf"(?: ?[/_] ?{_SECOND}|{_POWER}2(?![.,]?\d))"
UNIT = (
    rf"(?<![a-z/])(?:{LENGTH} ?[/_] ?\(?{_SECOND}{_SQUARED}|{LENGTH}[ .*·]?{_SECOND}{_POWER}-2"
    r"|gals?|g)(?![a-z])"
)
# Counts are turned into accelerations by a ratio, as in K-NET's "3920(gal)/6182761".
PER_COUNT = rf"({FLOAT}) ?\(?({UNIT})\)? ?(?:/|per) ?(?:([1-9]\d\d+)|count|lsb|digit)"

_POWER_OF_TEN = r"10 ?(?:\^|\*\*) ?[({]?([-+]?\d+)[)}]?|\b10(-\d)\b"
_REWORDINGS = (
    # What is said of a peak or of the instrument is no statement about the values.
    (
        r"(?:pg[avd]|peak|max|\brms\b|scale_g|full.scale|resolution|sensitivity|threshold|trigger"
        r"|\bto \d|\bg ?=)(?:(?!unit).)*",
        "",
    ),
    (r"(?:%|per ?cent) ?(?:of )?g\b", " in 0.01 g"),
    (r"(?<![a-z])(?:mg|milli-?g)\b", " in 0.001 g"),
    (r"(?:(?<=\ba)|(?<=acc)|(?<=acceleration)) ?/(?= ?(?:g|gal|[cm]?m/s\S+)\b)", " in "),
)
_BEFORE_MULTIPLE = r"(?:units?(?: of)?|\bin|factor|[(\[])[\s:=]*"
# A lone g may be an initial, so it needs a reason to be a unit.
_BEFORE_G = r"(?:units?|\b(?:in|of|are|is|as|and|to)|acc[a-z]*|[(\[_,;:=\t]|\s-|^)\W*$"
_SCALED = (
    rf"(?:(?<![a-z])x|[×*]|(?<![\d/])/|times) ?(?:10|1e|0?[.,]0*1|9[.,]?8)|{UNIT}x1"
    r"|[(\[]1e-?\d+[)\]]"
)
_UNKNOWN = (
    r"(?<!time.)\bunits?\s*(?:of|in|[:=])[ \t]*(?!(?:m?s|sec\w*|time)\b)([^\s,;]+)"
    r"|acc.*(?:[(\[]|\bin )(counts?|m?v|volts?|[μun]m/s\S?2|[μu]g|mgal)\b"
)
_FACTOR = (
    r"(?:(?:scal\w*|conversion|calibration|^\W*)[ _]?factor|multipl\w+|divided?|^\W*scale)"
    rf"(?: by| is| of|[\s:=,;\"])*((?>{FLOAT}))(?! ?\(?{UNIT})"
)


def read_units(text: str, heading: str, name: str) -> tuple[set[str], float]:
    """The units named, and the multiple of the unit: 0.1 for "units of 0.1 gal".

    A column's heading outranks the text, but not a line that starts with "units".
    """
    own = _line_units(re.sub(r"(?<=[a-z]) g$", "(g)", heading), name)
    found = list(own)
    for line in text.split("\n"):
        if (factor := re.search(_FACTOR, line)) and to_float(factor[1]) != 1:
            raise _multiplier(line, name)
        if not own or re.search(r"^\W*units?\b|factor", line):
            found += _line_units(line, name)
    units = {unit for unit, _ in found}
    multiples = {multiple for _, multiple in found} - {1}
    if len(multiples) > 1 or (multiples and len(units) > 1):
        named = " and ".join(sorted({f"{multiple:g} {unit}" for unit, multiple in found}))
        raise InputError(f"{name} names the units {named}: expected one.")
    return units, max(multiples, default=1.0)


def to_float(text: str) -> float:
    """The value of a match of `FLOAT`."""
    return float(text.replace(",", ".").replace("d", "e"))


def unit_name(text: str) -> str:
    """A match of `UNIT`, as `ACCELERATION_UNITS` spells it."""
    length = re.match(LENGTH, text)
    return f"{length[0]}/s2" if length else unit_key(text).rstrip("s")


def _line_units(line: str, name: str) -> list[tuple[str, float]]:
    if ratio := re.search(PER_COUNT, line):
        return [(unit_name(ratio[2]), to_float(ratio[1]) / float(ratio[3] or 1))]
    said = re.sub(_POWER_OF_TEN, lambda power: f"1e{power[1] or power[2]}", line)
    for pattern, replacement in _REWORDINGS:
        said = re.sub(pattern, replacement, said)
    found = []
    for match in re.finditer(UNIT, said):
        unit, before = unit_name(match[0]), said[: match.start()][-40:]
        number = re.search(rf"({_BEFORE_MULTIPLE})?(?<![\w.])({FLOAT})[ *x×]*$", before)
        if number and number[1] and to_float(number[2]) > 0:
            found.append((unit, to_float(number[2])))
        elif number and re.fullmatch(r"0?[.,]0*10*|10+|.*e.*", number[2]):
            raise _multiplier(line, name)
        elif unit == "g":
            is_initial = re.match(r"\.[a-z]\.|-(?!force)\w", said[match.end() :])
            found += [(unit, 1.0)] * bool(re.search(_BEFORE_G, before) and not is_initial)
        elif not (number and re.search("[.,]", number[2])):  # which would be some quantity
            found.append((unit, 1.0))
    if (found or "acc" in said) and re.search(_SCALED, said):
        raise _multiplier(line, name)
    if not found and (unknown := re.search(_UNKNOWN, said)):
        raise refusal(
            f"{name}: unit", unknown[1] or unknown[2], f"one of {', '.join(ACCELERATION_UNITS)}"
        )
    return found


def _multiplier(line: str, name: str) -> InputError:
    return InputError(
        f"{name}: {line.strip()[:100]!r} holds a multiplier, which may have been applied to the "
        "values already, or may still be due. Remove it, and state what a value of 1 stands for, "
        "as in 'units of g' or 'units of 0.001 g'."
    )
