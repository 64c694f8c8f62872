"""The exercise checker. It never raises on a student's answer, and it names the errors it knows."""

import copy
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..common.checks import InputError, OneOf
from ..common.display import callout_html, notes_html
from ..common.numerics import G
from .answers import KEYS, Key

# What a wrong answer is, as a multiple of the right one.
COMMON_SLIPS = {
    "It is 100 times too large: a per cent where a fraction belongs?": 100,
    "It is 100 times too small: a fraction where a per cent belongs?": 1 / 100,
    "It is 1000 times too large: check mm against m, and kg against t.": 1000,
    "It is 1000 times too small: check MN against kN, and m against mm.": 1 / 1000,
    "It is too large by a factor of g: is a mass taken as a weight, or m/s² as g?": G,
    "It is too small by a factor of g: is an acceleration still in g, or a mass divided by g?": 1
    / G,
    "It is too large by a factor of π: has a π dropped out of a denominator?": math.pi,
    "It is too small by a factor of π: has a π dropped out?": 1 / math.pi,
}
_MOST_ROUNDING = 0.025
_COLOURS = {"correct": "#009E73", "not yet": "#D55E00", "not attempted yet": "#999999"}


@dataclass(frozen=True, repr=False)
class Feedback:
    """A verdict ("correct", "not yet" or "not attempted yet") and what to do about it."""

    exercise: str
    verdict: str
    message: str = ""
    steps: tuple[str, ...] = ()  # a line for each step of a longer exercise

    def _headline(self) -> str:
        return f"Exercise {self.exercise}: {self.verdict}. {self.message}".strip()

    def __repr__(self) -> str:
        return "\n".join([self._headline(), *self.steps])

    def _repr_html_(self) -> str:
        return callout_html(self._headline(), _COLOURS[self.verdict]) + notes_html(self.steps)


def stop_unless(condition: Any, reason: str) -> None:
    """Stop a hand calculation whose formulas no longer apply, and say why."""
    if not np.all(condition):
        raise InputError(reason)


def _is_blank(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return all(map(_is_blank, value))
    return value is None or value is ...


def _numbers(value: Any) -> np.ndarray:
    """From a number, the text of one, or a list, array or column. One value counts as a number."""
    return np.asarray(value, dtype=float).squeeze()


def _close(given: np.ndarray, wanted: Any, tolerance: float) -> bool:
    wanted = _numbers(wanted)
    return given.shape == wanted.shape and np.allclose(given, wanted, tolerance, 1e-12)


def _is_rounded(given: np.ndarray, wanted: np.ndarray) -> bool:
    """Whether it is the answer to two or three figures, as a solution would print it."""
    return _close(given, wanted, _MOST_ROUNDING) and any(
        _close(given, np.vectorize(f"{{:.{digits}g}}".format)(wanted), 1e-9) for digits in (2, 3)
    )


def _how_far(given: np.ndarray, wanted: np.ndarray) -> str:
    """Near or far, and high or low, without giving the answer away."""
    if not np.isfinite(given).all():
        return "It is not a finite number. Look for a division by zero, or the root of a negative."
    errors = np.ravel((given - wanted) / np.maximum(np.abs(wanted), 1e-12))
    worst = int(np.abs(errors).argmax())
    error, subject = errors[worst], f"Value {worst + 1}" if errors.size > 1 else "It"
    way = "high" if error > 0 else "low"
    if given.flat[worst] * wanted.flat[worst] < 0:
        return f"{subject} has the wrong sign."
    if abs(error) < 0.03:
        return f"{subject} is very close, and a little too {way}. Check each input, and rounding."
    if abs(error) < 0.25:
        return f"{subject} is near, but too {way}. Check each input and each factor."
    return f"{subject} is far too {way}. Check the formula and the units, then try the hint."


def _number_fault(key: Key, answer: Any) -> str:
    wanted = _numbers(key.answer)
    try:
        given = _numbers(answer)
    except (TypeError, ValueError, OverflowError):
        advice = "Leave out the unit." if isinstance(answer, str) else "Take the number out of it."
        return f"Expected numbers, not {type(answer).__name__}. {advice}"
    if given.shape != wanted.shape:
        return f"Expected {wanted.size} value(s), not {given.size}."
    if _close(given, wanted, key.tolerance):
        return ""
    slips = {**key.slips, **{message: factor * wanted for message, factor in COMMON_SLIPS.items()}}
    if seen := [message for message, slip in slips.items() if _close(given, slip, key.tolerance)]:
        return seen[0]
    return "" if _is_rounded(given, wanted) else _how_far(given, wanted)


def _letter_fault(key: Key, answer: Any) -> str:
    if isinstance(answer, list | tuple | set) and len(answer) == 1:
        (answer,) = answer
    letter = answer.strip(" ().'\"\n").lower() if isinstance(answer, str) else None
    if letter == key.answer:
        return ""
    replies = (reply for reply, wrong in key.slips.items() if wrong == letter)
    return next(replies, 'Answer with one of the letters, in quotes, such as "a".')


def _function_fault(key: Key, function: Any) -> str | None:
    """Every case must be right. None if the function returns nothing yet."""
    if not callable(function):
        return "Pass the function itself, without brackets after its name."
    try:
        given = [function(*copy.deepcopy(case)) for case in key.cases]
    except Exception as error:  # whatever a student's function raises is feedback, not a crash
        return f"Your function raised {type(error).__name__}: {error}"
    if _is_blank(given):
        return None
    by_case = [Key(key.answer(*case), {}, tolerance=key.tolerance) for case in key.cases]
    faults = [
        "It returns nothing." if _is_blank(value) else _number_fault(own, value)
        for own, value in zip(by_case, given)
    ]
    if not any(faults):
        return ""
    for message, slip in key.slips.items():
        slipped = (own._replace(answer=slip(*case)) for own, case in zip(by_case, key.cases))
        if not any(map(_number_fault, slipped, given)):
            return message
    if len(given) > 1 and len(set(map(repr, given))) == 1:
        return "It returns the same for every input. Use its arguments, not the lesson's variables."
    case, fault = next(pair for pair in zip(key.cases, faults) if pair[1])
    shown = ", ".join(f"{value:g}" if np.ndim(value) == 0 else "an array" for value in case)
    return f"{'' if all(faults) else 'It is right in some cases. '}Try it on ({shown}). {fault}"


def _fault(key: Key, answer: Any) -> str | None:
    """What is wrong with an answer: empty if it is right, and None if there is none yet."""
    if _is_blank(answer):
        return None
    if key.cases:
        return _function_fault(key, answer)
    return (_letter_fault if isinstance(key.answer, str) else _number_fault)(key, answer)


def _check_steps(exercise: str, keys: Mapping[str, Key], answers: Any) -> Feedback:
    """Later steps rest on earlier ones, so checking stops at the first that is wrong."""
    if not isinstance(answers, Mapping) or not answers.keys() <= keys.keys():
        return Feedback(exercise, "not yet", f"Give the steps by name: {', '.join(keys)}.")
    faults = {name: _fault(key, answers.get(name)) for name, key in keys.items()}
    lines: list[str] = []
    for name, fault in faults.items():
        if fault:
            return Feedback(exercise, "not yet", f"{name}: {fault}", tuple(lines))
        if fault is not None:
            lines.append(f"{name} is correct.")
    if not lines:
        return Feedback(exercise, "not attempted yet")
    if waiting := [name for name, fault in faults.items() if fault is None]:
        return Feedback(exercise, "not yet", f"Right so far. Next: {waiting[0]}.", tuple(lines))
    return Feedback(exercise, "correct", f"All {len(lines)} steps are right.")


def check(exercise: str, answer: Any = None, **steps: Any) -> Feedback:
    """Check a number, a function, the letter of a choice, or the named steps of a design."""
    key = KEYS[OneOf(tuple(KEYS))("exercise", str(exercise))]()
    if key.steps:
        return _check_steps(exercise, key.steps, steps if _is_blank(answer) else answer)
    if steps:
        return Feedback(exercise, "not yet", "This exercise has one answer. Give it no name.")
    fault = _fault(key, answer)
    if fault is None:
        return Feedback(exercise, "not attempted yet")
    return Feedback(exercise, "not yet", fault) if fault else Feedback(exercise, "correct")
