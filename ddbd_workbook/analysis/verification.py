"""Does the design work? Shake its model, and set what happens beside what was intended."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from ddbd_core.common.checks import InputError, OneOf, flag, refusal
from ddbd_core.common.display import Alert, Line, Summary, split_alerts, table
from ddbd_core.common.numerics import Array
from ddbd_core.hazard.spectra import ELASTIC_DAMPING
from ddbd_core.members.strengths import AnyDesign, geometry_of, problems_at
from ddbd_core.members.walls import own_limits, wall_envelopes
from ddbd_core.method.result import Design

from ..members.schedule import Schedule
from ..readers.records.record import Record, record_tuple
from ._as_built import buildable_members, strengthened
from ._trial import force_to_try, own_force
from .idealise import (
    build_model,
    expected_ductility,
    strength_scale,
    wall_lines,
    yielding_oscillator,
)
from .matched_records import artificial_records, scale_to_spectrum, spectrum_ratio
from .model import Model
from .time_history import COLLAPSE_DRIFT, History, Progress, time_history, time_steps
from .verdict import Excess, RecordFit, drift_verdict, left_out, strain_verdict, wall_verdict

if TYPE_CHECKING:
    from ddbd_core.common.tables import Table


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Verification(Summary):
    """Peaks run by record, then by storey or hinge, in m and kN.

    A record that failed has NaN for its peaks. It is left out of the means, and named in `notes`.
    """

    design: AnyDesign
    model: Model
    records: tuple[Record, ...]
    history: History
    scale: float = 1.0  # the strength tried, over the design's
    members: Schedule | None = None  # whose strengths the model has, in a test as built
    seed: int | None = None  # of matched records

    @property
    def as_built(self) -> bool:
        """Whether the model has the strengths of the chosen members, and not the design's."""
        return self.members is not None

    @property
    def _variant(self) -> str:
        """Words to follow "Time history", that tell this test from others of the same design."""
        words = " as built" if self.as_built else ""
        if self.seed is None:
            is_scaled = any(record.factor != 1 for record in self.records)
            return f"{words}, under {'scaled' if is_scaled else 'given'} records"
        return words if self.seed == 1 else f"{words}, with seed {self.seed}"

    def _peaks(self, matrix: Array) -> Array:
        """The largest magnitudes of quantities that are linear in the unknowns."""
        unknowns = self.history.unknowns
        peaks = np.array([np.abs(each @ matrix.T).max(axis=0) for each in unknowns.swapaxes(0, 1)])
        peaks[list(self.history.failures)] = np.nan
        return peaks

    def mean(self, peaks: Array) -> Array:
        """The mean over the records that ran to their end. NaN if none did."""
        completed = np.delete(peaks, list(self.history.failures), axis=0)
        return completed.mean(axis=0) if len(completed) else peaks[0]

    @property
    def peak_displacements(self) -> Array:
        """The largest displacement (m) of each floor, by record."""
        return self._peaks(np.eye(self.model.storeys, self.model.size))

    @property
    def peak_drifts(self) -> Array:
        """The largest drift of each storey, by record."""
        return self._peaks(self.model.drift_matrix)

    @property
    def mean_peak_drifts(self) -> Array:
        """Each storey's mean peak drift, which is the number to set beside the limit."""
        return self.mean(self.peak_drifts)

    def _line_peaks(self, line: str, matrix: Callable[[str], Array]) -> Array:
        lines = self.model.rigidities
        line = OneOf(tuple(dict.fromkeys([*self._parts, *lines])))("line", line)
        return self._peaks(np.sum([matrix(n) for n in lines if line in (n, n.split()[-1])], axis=0))

    @property
    def _parts(self) -> list[str]:
        return list(dict.fromkeys(line.split()[-1] for line in self.model.rigidities))

    def peak_shears(self, line: str) -> Array:
        """The storey shears (kN) in every "frame", every "wall", or say every "6 m wall"."""
        return self._line_peaks(line, self.model.shear_matrix)

    def peak_moments(self, line: str = "wall") -> Array:
        """The moments (kNm) at the bottom of each storey, for the lines of `peak_shears`."""
        return self._line_peaks(line, self.model.moment_matrix)

    @cached_property
    def wall_excess(self) -> Excess | None:
        """The mean peaks over the capacity envelopes. None where the design has no envelopes."""
        design, walls = self.design, self.design.building.walls
        if not walls or not isinstance(design, Design):
            return None
        shears, moments = [], []
        for line, length in wall_lines(design.building).items():
            envelopes, count = wall_envelopes(design, length=length), walls.counts[length]
            shears.append(self.mean(self.peak_shears(line)) / count / envelopes.shears[:-1])
            moments.append(self.mean(self.peak_moments(line)) / count / envelopes.moments[:-1])
        return Excess(np.max(shears, axis=0) / self.scale, np.max(moments, axis=0) / self.scale)

    @cached_property
    def strain_ratio(self) -> float:
        """The worst wall's mean peak curvature at its base, over that at its limit strain."""
        geometry, ratios = geometry_of(self.design), [0.0]
        ductilities = self.mean(self.hinge_ductilities)
        for line, length in wall_lines(geometry.building).items():
            at = [hinge.name for hinge in self.model.hinges].index(f"{line} base")
            wall, mu = own_limits(geometry, length), float(ductilities[at])
            at_yield = wall.yield_curvature * wall.hinge_length  # rotations of the real hinge
            reached = min(mu, 1) * at_yield + max(mu - 1, 0) * self.model.hinges[at].yield_rotation
            ratios.append(reached / (at_yield + wall.strain_drift - wall.yield_drift))
        return max(ratios)

    @cached_property
    def record_fit(self) -> RecordFit:
        """How the records compare with the design spectrum near the building's periods."""
        design, strength = self.design, _strength(self.members, self.scale)
        secant = _secant_period(design, self.model, strength)
        low, high = _period_range(design, self.model, strength)
        near = np.minimum(secant * np.linspace(0.9, 1.1, 5), 100)
        damping = design.damping if isinstance(design, Design) else ELASTIC_DAMPING
        ratio = partial(spectrum_ratio, self.records, design.building.spectrum)
        return RecordFit(
            low, high, ratio(np.geomspace(low, high, 15)), damping, ratio(near, damping)
        )

    @property
    def hinge_ductilities(self) -> Array:
        """Peak rotation over yield rotation. At a wall's base, about the curvature ductility."""
        peaks = self._peaks(np.eye(self.model.size)[self.model.hinge_indices])
        return peaks / np.array([hinge.yield_rotation for hinge in self.model.hinges])

    def loop(self, hinge: str, record: int = 0) -> tuple[Array, Array]:
        """Rotations and moments (kNm) of a hinge, such as "wall base" or "beams 2"."""
        names = tuple(each.name for each in self.model.hinges)
        at = names.index(OneOf(names)("hinge", hinge))
        rotations = self.history.unknowns[:, record, self.model.hinge_indices[at]]
        return rotations, self.history.hinge_moments[:, record, at]

    @property
    def storeys(self) -> "Table":
        """The mean peaks, storey by storey."""
        columns = {
            "displacement": (self.mean(self.peak_displacements), "m"),
            "drift": (self.mean_peak_drifts, "m/m"),
        }
        for part in self._parts:
            columns[f"{part}_shear"] = self.mean(self.peak_shears(part)), "kN"
        if "wall" in self._parts:
            columns["wall_moment"] = self.mean(self.peak_moments()), "kNm"
        return table(columns)

    @property
    def failures(self) -> tuple[str, ...]:
        """Each record that collapsed or did not converge, and when."""
        failures = sorted(self.history.failures.items())
        return tuple(f"{self.records[record].name} {what}." for record, what in failures)

    @property
    def problems(self) -> tuple[str, ...]:
        """The design's problems, and as built its members' too. No time history can clear them."""
        return self.members.problems if self.members else problems_at(self.design, self.scale)

    def _collapses(self) -> Iterator[str]:
        yield from map(Alert, self.failures)
        yield (
            f"The means leave out {len(self.failures)} of {len(self.records)} records, so they "
            f"flatter the design. Collapse means a drift past {COLLAPSE_DRIFT:.0%}."
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """Any problems, the verdict, how far the records can be trusted, and what is left out."""
        building, fit = self.design.building, self.record_fit
        if self.failures:
            verdict = list(self._collapses())
        else:
            verdict = list(strain_verdict(self.strain_ratio))
            acceptable = not (verdict or self.problems)
            verdict += drift_verdict(self.peak_drifts, building.drift_limit, fit, acceptable)
        scaling = [note for record in self.records for note in record.notes]
        walls = wall_verdict(self.wall_excess) if self.wall_excess and not self.failures else ()
        built = _built_notes(self.members) if self.members else ()
        unchecked = left_out(building, as_built=self.as_built)
        return (*self.problems, *verdict, str(fit), *scaling, *walls, *built, unchecked)

    def to_dict(self) -> dict[str, Any]:
        """The results as plain numbers, lists and text. `alerts` has all that is not acceptable."""

        def plain(peaks: Array) -> list[Any]:
            return list(np.where(np.isnan(peaks), np.array(None), peaks).tolist())

        return {
            "name": self.design.building.name,
            "as_built": self.as_built,
            "seed": self.seed,
            "problems": list(self.problems),
            "alerts": split_alerts(self.notes)[0],
            "drift_limit": self.design.building.drift_limit,
            "mean_peak_drifts": plain(self.mean_peak_drifts),
            "records": [record.name for record in self.records],
            "peak_drifts": plain(self.peak_drifts),
            "failures": list(self.failures),
            "record_fit": self.record_fit._asdict(),
            "storeys": self.storeys.rows(),
            "notes": list(self.notes),
        }

    def summary(self) -> tuple[str, list[Line], tuple[str, ...]]:
        lines = [
            ("Records", len(self.records), ""),
            ("Elastic period", self.model.modes[0][0], "s"),
            ("Drift limit", 100 * self.design.building.drift_limit, "%"),
            ("Largest mean drift", 100 * self.mean_peak_drifts.max(), "%"),
            ("Mean roof displacement", self.mean(self.peak_displacements)[-1], "m"),
        ]
        if "wall" in self._parts:
            moments = self.mean(self.peak_moments())
            lines += [
                (
                    "Walls’ mean peak shear, at the base",
                    self.mean(self.peak_shears("wall"))[0],
                    "kN",
                ),
                ("Walls’ mean peak moment, at the base", moments[0], "kNm"),
                ("Walls’ mean peak moment, at mid-height", moments[len(moments) // 2], "kNm"),
            ]
        title = f"Time history of {self.design.building.name}"
        return title + (self._variant if self.as_built or self.seed else ""), lines, self.notes


def _built_notes(members: Schedule) -> Iterator[str]:
    yield str(members.provided)
    for part in members.left_out:
        yield f"The {part} have no sections given, and so keep the design's strength."


def _strength(members: Schedule | None, scale: float) -> float:
    """The model's strength over the design's."""
    return members.provided.ratio if members else scale


def _secant_period(design: AnyDesign, model: Model, scale: float) -> float:
    """About the period (s) at the peak of the response. Stiffness goes with strength."""
    if isinstance(design, Design):
        return design.effective_period / math.sqrt(scale * own_force(design) / design.base_shear)
    return float(model.modes[0][0]) * math.sqrt(max(expected_ductility(design, model) / scale, 1))


def _period_range(design: AnyDesign, model: Model, scale: float) -> tuple[float, float]:
    """The periods (s) that matter: from the elastic to the secant, and a tenth beyond each."""
    periods = float(model.modes[0][0]), _secant_period(design, model, scale)
    return min(0.9 * min(periods), 50), min(1.1 * max(periods), 100)


def matched_records(
    design: AnyDesign, count: int = 7, *, seed: int = 1, base_shear: float | None = None
) -> list[Record]:
    """Artificial records that match the building's spectrum well past its effective period.

    A bare corner spectrum is given a plateau, or its short periods would need several g.
    A weaker `base_shear` (kN) than the design's lengthens the period that they must cover.
    """
    if base_shear is not None and strength_scale(design, base_shear) > 1:
        base_shear = None
    model, spectrum = build_model(design, base_shear=base_shear), design.building.spectrum
    period = _secant_period(design, model, strength_scale(design, base_shear))
    plateau = min(0.5, period / 4) if spectrum.code == "displacement" else 0.0
    longest = min(max(1.5 * period, 4), 20)
    return artificial_records(spectrum, count, longest_period=longest, plateau=plateau, seed=seed)


def verify(
    design: AnyDesign,
    records: Record | Sequence[Record] | None = None,
    *,
    base_shear: float | None = None,
    strength: float | None = None,
    progress: Progress = True,
    scale_records: bool = False,
    as_built: bool = False,
    seed: int = 1,
) -> Verification:
    """Run nonlinear time histories, by default under seven records matched to the spectrum.

    The model has the design's `strength`. To try another, give `strength` (kN), or else the
    `base_shear` (kN) that it is to carry at the design displacement. `scale_records` first scales
    each given record to the spectrum, near the building's periods. A long run says how long.
    `as_built` gives the model the strengths of the chosen bars and shapes. Another `seed` gives
    another seven matched records.
    """
    base_shear = force_to_try(design, base_shear, strength)
    model, scale = build_model(design, base_shear=base_shear), strength_scale(design, base_shear)
    if flag("as_built", as_built) and base_shear is not None:
        given = "base_shear" if strength is None else "strength"
        raise InputError(f"{given} and as_built both set the strength: expected one of them.")
    if records is not None and seed != 1:
        raise refusal("seed", seed, "none beside your own records, since it picks matched ones")
    members = buildable_members(design) if as_built else None
    if members:
        model = strengthened(model, members.provided)
    is_matched = records is None
    if records is None:
        records = matched_records(design, seed=seed, base_shear=base_shear)
    elif scale_records:
        time_steps(model, record_tuple(records))  # to refuse too much before any work
        periods = np.clip(_period_range(design, model, _strength(members, scale)), 0.02, 20)
        records = scale_to_spectrum(record_tuple(records), design.building.spectrum, *periods)
    chosen = record_tuple(records)
    history = time_history(model, chosen, progress=progress)
    result = Verification(
        design=design,
        model=model,
        records=chosen,
        history=history,
        scale=scale,
        members=members,
        seed=int(seed) if is_matched else None,
    )
    if result.failures:
        warnings.warn(" ".join(result._collapses()), stacklevel=2)
    return result


def yielding_peaks(
    records: Record | Sequence[Record], period: float, yield_displacement: float
) -> Array:
    """Each record's peak (m) for a Takeda oscillator of this initial period (s) and Δy (m)."""
    history = time_history(yielding_oscillator(period, yield_displacement), record_tuple(records))
    return np.abs(history.unknowns[:, :, 0]).max(axis=0)
