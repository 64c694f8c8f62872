"""A 5 % design spectrum given as a table, so that any national code can be used."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Annotated, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..common.checks import SMALL_LENGTHS, InputError, Number, Numbers, refusal
from ..common.numerics import G, find_root
from .spectra import Spectrum

MAX_POINTS = 10_000
TABLE_PERIOD = Number(0, 100, "s")
TABLE_ACCELERATION = Number(1e-6, 6, "g", (("m/s²", G), ("cm/s²", 100 * G)))
TABLE_DISPLACEMENT = Number(0, 10, "m", SMALL_LENGTHS)

_LATEST_PLATEAU = 0.2  # s; the longest TB of EC8
_PAST_PLATEAU = 1.0  # s; the plateaus of EC8 and IS 1893 all end before this


def _half_last_digit(values: ArrayLike) -> float:
    """Of numbers rounded to between two and five decimals. Zero for any others."""
    array = np.asarray(values)
    return next(
        (10.0**-n / 2 for n in range(2, 6) if np.allclose(array, array.round(n), 1e-9, 0)), 0
    )


@dataclass(frozen=True, kw_only=True)
class TabulatedSpectrum(Spectrum):
    """Periods (s) with accelerations (g) or displacements (m).

    Points are joined by straight lines on logarithmic axes. That is exact for the branches of a
    code spectrum, and gives one curve whichever of the two quantities was tabulated.
    Displacements that start past the plateau are joined to the origin by a straight line.
    """

    code: ClassVar[str] = "table"
    periods: Annotated[tuple[float, ...], Numbers(TABLE_PERIOD, MAX_POINTS)]
    accelerations: Annotated[tuple[float, ...] | None, Numbers(TABLE_ACCELERATION, MAX_POINTS)] = (
        None
    )
    displacements: Annotated[tuple[float, ...] | None, Numbers(TABLE_DISPLACEMENT, MAX_POINTS)] = (
        None
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.accelerations is None) == (self.displacements is None):
            raise InputError("spectrum: expected either accelerations or displacements.")
        ordinates = self.accelerations or self.displacements or ()
        if len(ordinates) != len(self.periods) or len(ordinates) < 2:
            raise InputError(
                f"spectrum has {len(self.periods)} periods and {len(ordinates)} ordinates: "
                "expected as many of each, and at least two."
            )
        for before, period in pairwise(self.periods):
            if period <= before:
                raise refusal("spectrum.periods", period, f"a period after {before:g} s")
        for period, displacement in zip(self.periods, self.displacements or ()):
            if (period == 0) != (displacement == 0):
                expected = "0 at a period of 0 s, and more than 0 elsewhere"
                raise refusal(f"spectrum.displacements (at {period:g} s)", displacement, expected)

    @cached_property
    def _given(self) -> list[tuple[float, float]]:
        """Period and displacement at each period above zero."""
        displacements = self.displacements or [
            sa * G * (t / math.tau) ** 2 for t, sa in zip(self.periods, self.accelerations or ())
        ]
        return [(t, sd) for t, sd in zip(self.periods, displacements) if t > 0]

    @cached_property
    def _points(self) -> list[tuple[float, float]]:
        """The points to join. Before the first, a table of displacements has a plateau."""
        period, displacement = self._given[0]
        if self.accelerations or period < _PAST_PLATEAU:
            return self._given
        # Straight all the way to the origin, the acceleration would grow without bound.
        return [(_LATEST_PLATEAU, displacement * _LATEST_PLATEAU / period), *self._given]

    @cached_property
    def corner(self) -> float:
        """The first period that reaches the largest displacement, to within the table's rounding.

        Times T², the last digit of a small acceleration makes ripples that must not move it.
        """
        ordinates = (self.accelerations or self.displacements or ())[-len(self._given) :]
        rounding = max(_half_last_digit(ordinates), _half_last_digit(np.multiply(ordinates, G)) / G)
        doubts = [max(rounding / ordinate, 0.005) for ordinate in ordinates]
        top = max(sd * (1 - doubt) for (_, sd), doubt in zip(self._given, doubts))
        return next(t for (t, sd), doubt in zip(self._given, doubts) if sd * (1 + doubt) >= top)

    @cached_property
    def _plateau(self) -> tuple[float, float]:
        """The period from which damping has its full effect, and the 5 % acceleration there."""
        peak = max(sd / t**2 for t, sd in self._points)
        start = next(t for t, sd in self._points if sd / t**2 >= 0.999 * peak)
        start = min(start, _LATEST_PLATEAU)
        return start, self._as_tabulated(start)

    def _acceleration_to_corner(self, period: float, damping: float) -> float:
        acceleration, factor = self._as_tabulated(period), self.damping_factor(damping)
        start, plateau = self._plateau
        if period < start:  # damping fades out as in EC8, since it cannot slow a rigid structure
            return acceleration + (factor - 1) * min(plateau * period / start, acceleration)
        return acceleration * factor

    def _as_tabulated(self, period: float) -> float:
        after = bisect_left(self._points, (period, 0.0))
        t_1, sd_1 = self._points[after]
        if after == 0:
            first = sd_1 * (math.tau / t_1) ** 2
            at_zero = self.accelerations[0] * G if self.accelerations else first
            acceleration = at_zero + (first - at_zero) * period / t_1
        else:
            t_0, sd_0 = self._points[after - 1]
            power = math.log(sd_1 / sd_0) / math.log(t_1 / t_0)
            acceleration = sd_0 * (period / t_0) ** power * (math.tau / period) ** 2
        return acceleration

    def _period_at(self, displacement: float, damping: float) -> float:
        """The shortest period that reaches the displacement, since a table may rise and fall."""
        if displacement >= self._displacement(self.corner, damping):
            return self.corner
        reached = next(t for t, _ in self._points if self._displacement(t, damping) >= displacement)
        return find_root(lambda t: self._displacement(t, damping) - displacement, 0, reached)
