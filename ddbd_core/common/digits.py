"""How many digits a number is shown with."""

import math


def decimals(size: float) -> int:
    """How many decimals show a number of this size to four figures."""
    if size == 0 or not math.isfinite(size):
        return 0
    return min(9, max(0, 3 - math.floor(math.log10(abs(size)) + 1e-9)))


def figures(value: float) -> str:
    """A number to four figures, without an exponent. A count is shown as it is."""
    return str(value) if isinstance(value, int) else f"{value:z.{decimals(value)}f}"


def apart(value: float, other: float, places: int = 2) -> str:
    """A value with enough decimals to tell it from the one that a sentence compares it with."""
    while places < 9 and round(value, places) == round(other, places):
        places += 1
    return f"{value:.{places}f}"
