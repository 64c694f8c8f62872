"""What a reader must know about a design: whether it is acceptable, and what governed."""

from collections.abc import Iterator

import numpy as np

from ..common.digits import apart
from ..common.display import Alert, Doubt
from ..hazard.tabulated import TabulatedSpectrum
from ._backbone import P_DELTA_THRESHOLD as P_DELTA_THRESHOLD
from ._backbone import STABILITY_LIMIT as STABILITY_LIMIT
from ._strength_notes import strength_notes
from .misses import miss_notes
from .solution import Solution

_LOW_STOREY_IN_FEET = 7.5


def instability(index: float, limit: float | None, remedy: str) -> Iterator[str]:
    """The problem, if a stability index exceeds the building's own limit or else the method's."""
    limit = limit or STABILITY_LIMIT
    if index > limit:
        yield Alert(
            f"The stability index of {apart(index, limit, 3)} is past {limit:g}: the design is "
            f"not acceptable, since gravity could pull it over. {remedy}"
        )


def design_problems(design: Solution, strength: float = 1.0) -> Iterator[str]:
    """Why the design, or one this many times as strong, is not acceptable, and what to do."""
    remedy = "Set stability_limit = 0.3, or less, to get a stiffer and stronger design."
    if strength != 1:
        remedy = "Try more strength."
    yield from instability(
        design.stability_index / strength, design.building.stability_limit, remedy
    )
    yield from reversed_walls(design)


def reversed_walls(design: Solution) -> Iterator[str]:
    """The problem, if frames bend the walls backwards more than the earthquake bends them."""
    shares = design.target.shares
    if shares and shares.wall_moments[0] < -shares.wall_moments.min():
        yield Alert(
            "The walls' reversed moment is larger than their base moment: the design is not "
            "acceptable, since its shape leaves that bending out. Lower frame.shear_share."
        )


def design_notes(design: Solution) -> Iterator[str]:
    """The problems, then the other notes in the order of the design steps."""
    yield from design_problems(design)
    yield governing_note(design)
    yield from _elastic_parts(design)
    yield from strength_notes(design)
    yield from p_delta_notes(design)
    yield from _wall_shortfall(design)
    yield from range_notes(design)
    yield from miss_notes(design)


def governing_note(design: Solution) -> str:
    """Which limit set the displacement, or that the spectrum did."""
    target = design.target
    if design.reached < 1:
        allowed = apart(target.substitute.displacement, design.design_displacement, 3)
        asked = apart(design.design_displacement, target.substitute.displacement, 3)
        strength = (
            ", and gravity asks for more strength than the earthquake does."
            if design.stability_index > STABILITY_LIMIT
            else "."
        )
        return (
            f"The spectrum governs: it asks for {asked} m of the {allowed} m that the limits "
            f"allow. The period is the corner period{strength}"
        )
    limit = f"{design.building.drift_limit:.2%}"
    drift = apart(100 * target.drift, 100 * design.building.drift_limit) + "%"
    if target.limit != "drift":
        which = "wall strain" if target.limit == "strain" else "stability"
        return (
            f"The {which} limit governs: the design drift is {drift}, "
            f"under the drift limit of {limit}."
        )
    if target.higher_mode_factor < 1:
        return f"The drift limit governs: {limit}, cut to {drift} for higher modes."
    return f"The drift limit of {limit} governs."


def _elastic_parts(design: Solution) -> Iterator[str]:
    groups = {f"The {name}s stay": part.ductility for name, part in design.parts.items()}
    if len(design.wall_ductilities) > 1:
        del groups["The walls stay"]
        groups |= {f"The {lw:g} m walls stay": mu for lw, mu in design.wall_ductilities.items()}
    for who, ductility in groups.items():
        if ductility < 1:
            note = f"{who if len(groups) > 1 else 'The building stays'} elastic (ductility "
            note += f"{apart(ductility, 1)}), with 5 % damping."
            if design.reached == 1:
                note += (
                    " Stiffness comes with strength, so for the design stiffness the yield "
                    f"strength must be {apart(1 / ductility, 1)} times the design force."
                )
            yield note


def p_delta_notes(design: Solution) -> Iterator[str]:
    """What was done about P-Δ, if it counts."""
    if design.stability_index > P_DELTA_THRESHOLD:
        index = apart(design.stability_index, P_DELTA_THRESHOLD, 3)
        added = design.p_delta_shear
        outcome = f": P-Δ adds {added:.1f} kN" if added else ", but P-Δ is switched off"
        yield f"The stability index of {index} is past {P_DELTA_THRESHOLD:.2f}{outcome}."


def _wall_shortfall(design: Solution) -> Iterator[str]:
    if shares := design.target.shares:
        sized = design.base_shear * shares.wall_moments[0]
        final = design.storey_columns()["wall_moment"][0][0]
        if sized < 0.95 * final:
            yield (
                f"The walls' design moment is {sized:.0f} kNm, {1 - sized / final:.0%} less than "
                f"the {final:.0f} kNm that the final forces put on them. Like the sources, members "
                "keep the proportions chosen under forces that follow m·H. Check it with verify."
            )


def range_notes(design: Solution) -> Iterator[str]:
    """Each way in which the building lies outside the range of the method."""
    building, target = design.building, design.target
    heights, masses, spectrum = building.heights, building.masses, building.spectrum
    if len(heights) > 20:
        yield f"{len(heights)} storeys is outside the range of the higher-mode rules (up to 20)."
    if len(heights) > 2 and (np.diff(heights) > 1.5).all():
        yield Doubt(
            "The storey heights grow like elevations. Give the height of each storey alone."
        )
    elif _jumps(heights) or _jumps(np.append(masses[:-1], masses[-2:].max())):  # roofs may be light
        yield Doubt(
            "Neighbouring storeys differ by more than half in height or mass. The displaced "
            "shape is that of a regular building: check it by analysis."
        )
    if len(heights) > 1 and heights.min() >= _LOW_STOREY_IN_FEET:
        yield Doubt(f"No storey is under {heights.min():g} m high. Are these heights in feet?")
    if target.drift > 0.04:
        yield f"A design drift of {target.drift:.1%} is outside the range of any code limit."
    if design.ductility > 8:
        yield f"A ductility of {design.ductility:.1f} is outside the range of the damping rules."
    if design.effective_period < 1 and building.system != "steel_frame_rc_wall":
        yield "The damping rules neglect the period, which is approximate below 1 s."
    if spectrum.code in ("EC8", "IS1893") and design.effective_period > 4:
        yield f"The effective period is past 4 s, where the {spectrum.code} spectrum is extended."
    if isinstance(spectrum, TabulatedSpectrum) and design.reached < 1:
        yield f"The spectrum's table was read as having its corner at {spectrum.corner:g} s."
        if spectrum.corner > 0.95 * spectrum.periods[-1]:
            yield Doubt("The table ends while still rising: extend it past its true corner period.")
    if building.walls and building.elevations[-1] < 2 * building.walls.length:
        yield "The walls are less than twice as tall as long. Shear, left out here, may govern."


def _jumps(values: np.ndarray) -> bool:
    return bool((np.abs(np.diff(np.log(values))) > np.log(1.5) + 1e-9).any())
