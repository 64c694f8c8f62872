"""Linear oscillators under a record, exact for ground motion that is straight between samples."""

import math
from collections.abc import Iterator, Sequence
from numbers import Real
from typing import Any, overload

import numpy as np

from ..common.checks import Number, Numbers
from ..common.numerics import Array
from .records import Record
from .spectra import DAMPING, ELASTIC_DAMPING

_PERIODS = Numbers(Number(0, 100, "s"), 100_000)


def oscillator_histories(
    ground: Array, dt: float, periods: Array, damping: float
) -> Iterator[Array]:
    """Relative displacements (m), period by period, from rest. Time is the last axis.

    Within a step, displacement, velocity, load and load rate obey a linear system with constant
    coefficients, so one matrix exponential carries them across it (the recurrence of Nigam and
    Jennings). Eliminating the velocity leaves a digital filter, which scipy runs in C.
    """
    from scipy.linalg import expm
    from scipy.signal import lfilter

    omega = math.tau / periods
    system = np.zeros((len(periods), 4, 4))
    system[:, 0, 1], system[:, 1, 2], system[:, 2, 3] = 1, -1, 1
    system[:, 1, 0], system[:, 1, 1] = -(omega**2), -2 * damping * omega
    for step in expm(system * dt):
        (uu, uv), (vu, vv) = step[:2, :2]
        u_end, v_end = step[:2, 3] / dt  # weights of the load at the end of the step
        u_start, v_start = step[:2, 2] - (u_end, v_end)
        carried = uv * v_end - vv * u_end
        numerator = [u_end, u_start + carried, uv * v_start - vv * u_start]
        at_rest = -ground[..., :1] * np.array([u_end, carried])
        yield lfilter(numerator, [1, -uu - vv, uu * vv - uv * vu], ground, zi=at_rest)[0]


def linear_response(record: Record, period: float, damping: float = ELASTIC_DAMPING) -> Array:
    """The displacement (m) of one oscillator at each of the record's times."""
    periods = np.array([Number(0.001, 100, "s")("period", period)])
    damping = DAMPING("damping", damping)
    return next(oscillator_histories(record.acceleration, record.dt, periods, damping))


@overload
def response_spectrum(record: Record, periods: float, damping: float = ...) -> float: ...
@overload
def response_spectrum(
    record: Record, periods: Sequence[float] | Array, damping: float = ...
) -> Array: ...
def response_spectrum(record: Record, periods: Any, damping: float = ELASTIC_DAMPING) -> Any:
    """Peak displacement Sd (m) at one period (s) or many. Pseudo-acceleration is Sd (2π/T)²."""
    if isinstance(periods, Real):
        return float(response_spectrum(record, [float(periods)], damping)[0])
    periods = np.array(_PERIODS("periods", periods))
    damping = DAMPING("damping", damping)
    peaks = np.zeros(len(periods))
    # A peak can hide between samples, so short periods are sampled ten times in a cycle.
    parts = np.clip(np.ceil(10 * record.dt / np.maximum(periods, 1e-9) - 1e-9), 1, 20)
    for count in np.unique(parts[periods > 0]):
        chosen = (parts == count) & (periods > 0)
        times = np.linspace(0, record.duration, int(count) * (len(record.acceleration) - 1) + 1)
        ground = np.interp(times, record.time, record.acceleration)
        histories = oscillator_histories(ground, record.dt / count, periods[chosen], damping)
        peaks[chosen] = [np.abs(history).max() for history in histories]
    return peaks
