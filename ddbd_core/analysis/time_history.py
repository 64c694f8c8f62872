"""Nonlinear time history, with all the records stepped together.

Newmark's average acceleration rule turns each step into a static problem. Only the hinges are
nonlinear, so the rest is condensed out once and Newton's method works on the hinges alone.
"""

import math
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..common.checks import InputError
from ..common.console import progress_bar
from ..common.numerics import Array
from ..hazard.records import Record, record_tuple
from .hysteresis import HingeStates
from .model import Model

COLLAPSE_DRIFT = 0.10
MAX_STORED_VALUES = 60_000_000  # about half a gigabyte
NEWTON_ITERATIONS = 8
MAX_ITERATIONS = 500
_LONG_RUN = 50_000  # steps of one record on a small model, which take several seconds
_TIMED_STEPS = 200

# Whether to show a bar, or else a function to call with a message about a long run.
Progress = bool | Callable[[str], None]


class History(NamedTuple):
    """Arrays run by time step, record, and unknown or hinge. A failed record stands still."""

    dt: float
    unknowns: Array
    hinge_moments: Array
    failures: dict[int, str]  # what happened, by position of the record


def time_steps(model: Model, records: Sequence[Record]) -> tuple[float, int]:
    """One time step (s) for all the records, and how many there are. Too many are refused.

    The step is the finest record's, divided until the first period holds at least 40 of them.
    """
    dt = min(record.dt for record in records)
    dt /= math.ceil(dt / min(model.modes[0][0] / 40, 0.02) - 1e-9)
    steps = round(max(record.duration for record in records) / dt) + 1
    if steps * len(records) * (model.size + len(model.hinges)) > MAX_STORED_VALUES:
        raise InputError(
            f"{len(records)} records of {steps} steps on {model.storeys} storeys would store more "
            f"than {MAX_STORED_VALUES} values: expected fewer or shorter records in one run."
        )
    return dt, steps


def ground_motions(model: Model, records: Sequence[Record]) -> tuple[float, Array]:
    """The time step, and the accelerations by step and record."""
    records = record_tuple(records)
    dt, steps = time_steps(model, records)
    times = dt * np.arange(steps)
    motions = [np.interp(times, each.time, each.acceleration, right=0) for each in records]
    return dt, np.stack(motions, axis=1)


def time_history(model: Model, records: Sequence[Record], *, progress: Progress = False) -> History:
    """Shake the model from rest. Damping follows the stiffness at the start of each step."""
    dt, ground = ground_motions(model, records)
    on_mass, on_stiffness = model.rayleigh
    hinges, linear = model.hinge_indices, model.linear_stiffness
    mass = np.append(model.masses, np.zeros(model.size - model.storeys))
    damping = np.diag(on_mass * mass) + on_stiffness * linear

    # How the linear part answers a load in one step, and how stiff it feels to the hinges.
    flexibility = np.linalg.inv(linear + 2 / dt * damping + 4 / dt**2 * np.diag(mass))
    surround = np.linalg.inv(flexibility[np.ix_(hinges, hinges)])
    to_hinges, from_hinges = flexibility[:, hinges] @ surround, surround @ flexibility[hinges]
    with_hinges_held = flexibility - flexibility[:, hinges] @ from_hinges

    states = HingeStates(model.hinges, len(records))
    solver = _HingeSolver(model, surround, states)
    unknowns = np.zeros((len(ground), len(records), model.size))
    moments = np.zeros((len(ground), len(records), len(hinges)))
    u, v, a = np.zeros((3, len(records), model.size))
    a[:, : model.storeys] = -ground[0, :, None]
    failures: dict[int, str] = {}
    running = np.ones((len(records), 1))

    steps: Iterable[int] = range(1, len(ground))
    if len(ground) * (1 + len(records) * (0.01 + len(hinges) ** 2 / 5000)) > _LONG_RUN:
        steps = _foretold(len(ground), dt, progress if callable(progress) else _to_stderr)
    if progress and not callable(progress):
        steps = progress_bar(steps, desc="Shaking", total=len(ground) - 1, unit="step")
    for step in steps:
        load = mass * (4 / dt * v + a - ground[step, :, None]) + v @ damping - u @ linear
        dashpots = on_stiffness * states.tangent
        hinge_load = load @ to_hinges + dashpots * v[:, hinges] - states.moment
        turn, stuck = solver.step(running * hinge_load, 2 / dt * dashpots)
        change = running * (load @ with_hinges_held + turn @ from_hinges)
        u, v, a = u + change, 2 / dt * change - v, 4 / dt**2 * change - 4 / dt * v - a
        unknowns[step], moments[step] = u, states.moment

        drifts = np.abs(u @ model.drift_matrix.T) * running
        if stuck.any() or drifts.max() > COLLAPSE_DRIFT:
            for record in np.flatnonzero(stuck | (drifts.max(axis=1) > COLLAPSE_DRIFT)):
                what = "did not converge" if stuck[record] else "collapsed"
                failures[int(record)] = f"{what} at {step * dt:.2f} s"
                running[record] = 0
    return History(dt, unknowns, moments, failures)


class _HingeSolver:
    """Finds the turn of the hinges at which they and their surroundings carry a load."""

    def __init__(self, model: Model, surround: Array, states: HingeStates) -> None:
        self.surround, self.states = surround, states
        self.initial = states.tangent
        self.tolerance = 1e-6 * np.array([hinge.yield_moment for hinge in model.hinges])
        self.identity = np.eye(len(model.hinges))

    def step(self, load: Array, viscous: Array) -> tuple[Array, np.ndarray]:
        """The turn, committed to the hinges, and which records found no equilibrium."""
        states = self.states
        turn, residual, tangent = np.zeros_like(load), load, states.tangent
        unsettled = np.ones(len(load), dtype=bool)
        for iteration in range(MAX_ITERATIONS):
            # Newton can hop between two branches for ever. The initial stiffness is slow but sure.
            own = viscous + (tangent if iteration < NEWTON_ITERATIONS else self.initial)
            jacobian = self.surround + own[unsettled, :, None] * self.identity
            turn[unsettled] += np.linalg.solve(jacobian, residual[unsettled, :, None])[..., 0]
            rotation = states.rotation + turn
            moment, tangent = states.trial(rotation)
            residual = load - turn @ self.surround - viscous * turn - (moment - states.moment)
            unsettled = ~(np.abs(residual) < self.tolerance).all(axis=1)
            if not unsettled.any():
                break
        states.commit(rotation, moment, tangent)
        return turn, unsettled


def _foretold(count: int, dt: float, say: Callable[[str], None]) -> Iterator[int]:
    """The steps of a long run. The first few are timed, to say how long all will take."""
    started, timed = time.perf_counter(), min(_TIMED_STEPS, count // 50)
    yield from range(1, timed)
    seconds = (time.perf_counter() - started) * count / timed
    how_long = (
        f"{seconds / 60:.0f} minutes" if seconds > 100 else f"{10 * math.ceil(seconds / 10)} s"
    )
    say(f"Shaking for {count} steps of {dt:.3g} s will take about {how_long}.")
    yield from range(timed, count)


def _to_stderr(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
