"""Where does the method miss? `python scripts/study.py` designs and shakes seeded buildings.

It rewrites data/study.csv, one row for each seed. docs/method.md describes the columns.
"""

import argparse
import csv
import math
import os
import random
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from multiprocessing import get_context
from typing import Any

import numpy as np
from tqdm import tqdm

import ddbd_core as ddbd
from ddbd_core.common.numerics import G
from ddbd_core.common.shipped import shipped
from ddbd_core.members.capacity import OVERSTRENGTH
from ddbd_workbook import grow_sections, verify, wall_steel
from ddbd_workbook.analysis._as_built import strengthened
from ddbd_workbook.analysis.model import Model
from ddbd_workbook.analysis.time_history import time_history
from ddbd_workbook.analysis.verification import Verification
from ddbd_workbook.members._provided import Provided
from ddbd_workbook.members._wall_limits import CONCRETE_WEIGHT

SEEDS = range(1000, 1750)  # the rule for unequal walls was worked out on seeds under 750
FCK = 30.0
BEAM_LOAD = 50.0  # kN/m at most, about that of Massena's frame
# Frames vary the most, so they come twice as often.
SYSTEMS = ("rc_frame", "rc_wall", "rc_frame_wall", "rc_frame", "steel_frame_rc_wall")


class Dice:
    """Draws from `random()` alone, the one sequence that Python keeps from version to version."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed).random

    def between(self, low: float, high: float, step: float) -> float:
        return round(low + step * int(self.random() * (round((high - low) / step) + 1)), 6)

    def one_of(self, options: Sequence[Any]) -> Any:
        return options[int(self.random() * len(options))]


def _site(dice: Dice) -> dict[str, Any]:
    if dice.random() < 0.2:
        zone, soil = dice.one_of([0.24, 0.36]), dice.one_of(["medium", "soft"])
        return {"code": "IS1893", "zone_factor": zone, "soil": soil, "importance": 1.5}
    pga, ground = dice.between(0.2, 0.5, 0.05), dice.one_of("BCD")
    return {"code": "EC8", "pga": pga, "ground_type": ground, "t_d": dice.one_of([2, 4, 5, 6, 8])}


def _walls(dice: Dice, roof: float) -> dict[str, Any]:
    """Three to eight times as tall as long, from 2 to 12 m. A third have shorter walls too."""
    longest = min(max(round(roof / dice.between(3, 8, 0.5), 1), 2), 12)
    shorter = round(longest * dice.between(0.5, 0.8, 0.1), 1)
    return {"lengths": [longest] * 2 + [shorter] * (2 if dice.random() < 1 / 3 else 0)}


def _frame(dice: Dice, system: str) -> dict[str, Any]:
    is_steel = system == "steel_frame_rc_wall"
    span = dice.between(6, 9, 0.5) if is_steel else dice.between(4.5, 7.5, 0.5)
    frame = {"bays": [span] * int(dice.between(2, 5, 1)), "count": int(dice.between(2, 4, 1))}
    if is_steel:
        frame |= {"beam_group": dice.one_of(["W21", "W24", "W27", "W30"]), "column_group": "W14"}
    else:
        frame["beam_depth"] = round(span / dice.between(7.5, 12, 0.5), 2)
    if system != "rc_frame":
        frame["shear_share"] = dice.between(0.2, 0.5 if is_steel else 0.4, 0.05)
    if system == "rc_frame_wall":
        frame["link_beams"] = dice.one_of([0, 0, 2])
    return frame


def study_design(seed: int) -> ddbd.Design:
    """A regular building with P-Δ. One that is unstable gets the remedy that its verdict names."""
    dice, system = Dice(seed), SYSTEMS[seed % len(SYSTEMS)]
    count, height, mass = int(dice.between(3, 20, 1)), dice.between(3, 3.6, 0.1), 400
    heights = [height + dice.between(0, 1, 0.25)] + [height] * (count - 1)
    # From Python 3.12, sum() differs in its last bit, which can tip a wall's rounded length.
    roof = float(np.cumsum(heights)[-1])
    building = ddbd.Building(
        name=f"Study {seed}",
        system=system,
        drift_limit=dice.one_of([0.015, 0.02, 0.025]),
        storeys={
            "heights": heights,
            "masses": [mass] * (count - 1) + [mass * dice.between(0.7, 1, 0.1)],
        },
        steel={"fy": dice.one_of([400, 420, 450, 500])},
        spectrum=_site(dice),
        walls=_walls(dice, roof) if system != "rc_frame" else None,
        frame=_frame(dice, system) if system != "rc_wall" else None,
    )
    design = ddbd.design(building)
    return ddbd.design(building.replace(stability_limit=0.3)) if design.problems else design


def _wall_members(building: ddbd.Building, thickness: float) -> dict[str, float]:
    """The walls carry their own weight, and between them 15 % of the building's."""
    walls = building.require_walls()
    floors = 0.15 * G * building.masses.sum() / (walls.count * walls.mean_length)
    own = CONCRETE_WEIGHT * thickness * building.elevations[-1]
    return {"wall_thickness": thickness, "wall_axial": math.ceil((floors + own) * walls.length)}


def _thinnest_walls(design: ddbd.Design) -> dict[str, float]:
    """From 0.2 m, by 50 mm, until they pass or reach 1 m. A surplus of strength is let be."""
    for thickness in np.arange(20, 101, 5) / 100:
        keys = _wall_members(design.building, float(thickness))
        per_metre = keys["wall_axial"] / design.building.require_walls().length
        problems = [
            problem
            for lw in design.wall_ductilities
            for problem in wall_steel(
                design, thickness, per_metre * lw, 1.3 * FCK, length=lw
            ).problems
        ]
        if all("with the least steel" in problem for problem in problems):
            break
    return keys


def _smallest_frames(design: ddbd.Design) -> dict[str, Any]:
    """Beams from 0.3 m wide and columns from 0.5 m, grown until they pass.

    They carry the floors, or half of them beside walls, up to the most that a beam takes.
    """
    building, frame = design.building, design.building.require_frame()
    share = 0.5 if building.walls else 1
    loads = np.minimum(share * G * building.masses / (frame.count * sum(frame.bays)), BEAM_LOAD)
    sizes = {"beam_width": 0.3, "outer_column": 0.5, "inner_column": 0.5}
    given = {"cover": 0.05, "beam_bar": 0.02}
    start = ddbd.Sections(**sizes, **given, fck=FCK, beam_depth=frame.beam_depth or 0)
    grown = grow_sections(design, start, ddbd.Gravity.from_loads(loads, frame.bays)).sections
    return {key: getattr(grown, key) for key in (*sizes, *given)} | {"floor_loads": tuple(loads)}


def with_members(design: ddbd.Design) -> ddbd.Design:
    """The same design, with the smallest sections that pass. Steel frames keep their groups."""
    building, members = design.building, dict[str, Any](fck=FCK)
    if building.system == "rc_frame":  # their number does not change the design
        width = sum(building.require_frame().bays)
        count = math.ceil(G * building.masses.max() / (BEAM_LOAD * width))
        building = building.replace(frame={"count": count})
        design = ddbd.design(building)
    if building.walls:
        members |= _thinnest_walls(design)
    if building.system in ("rc_frame", "rc_frame_wall"):
        members |= _smallest_frames(design)
    return ddbd.design(building.replace(members=members))


def _shaken_again(check: Verification, model: Model) -> Verification:
    return replace(check, model=model, history=time_history(model, check.records))


def _with_fat_beams(check: Verification) -> Verification:
    hinges = [hinge._replace(is_fat=hinge.floor > 0) for hinge in check.model.hinges]
    return _shaken_again(check, replace(check.model, hinges=tuple(hinges)))


def _with_overstrength(check: Verification, provided: Provided) -> Verification:
    """The frames as built, and every wall at least as strong as its envelopes allow for."""
    walls = {length: max(ratio, OVERSTRENGTH) for length, ratio in provided.walls.items()}
    return _shaken_again(check, strengthened(check.model, provided._replace(walls=walls)))


def _ratios(check: Verification, prefix: str = "") -> dict[str, Any]:
    ratios = {
        "collapses": len(check.failures),
        "drift_ratio": check.mean_peak_drifts.max() / check.design.building.drift_limit,
    }
    if excess := check.wall_excess:
        ratios |= {"base_shear_ratio": excess.shears[0], "shear_ratio": excess.shears.max()}
        ratios |= {"moment_ratio": excess.moments.max()}
    return {prefix + name: value for name, value in ratios.items()}


def _built_columns(check: Verification, design: ddbd.Design) -> dict[str, Any]:
    """What the same records do as built. Nothing, if no section or shape is enough."""
    try:
        built = verify(with_members(design), check.records, as_built=True, progress=False)
    except ddbd.InputError:
        return {}
    assert built.members
    provided = built.members.provided
    row = {"built_strength": provided.ratio, **_ratios(built, "built_")}
    if design.target.shares:
        row["frame_surplus"] = provided._replace(walls={}).ratio
    if design.building.walls:
        row["wall_surplus"] = max(provided.walls.values())
        row["is_too_strong"] = int(any("as strong as designed" in p for p in built.problems))
        row |= _ratios(_with_overstrength(check, provided), "overstrength_")
    return row


def study_row(seed: int) -> dict[str, Any]:
    """One building's design, and what seven matched records of its own do to it."""
    design = study_design(seed)
    building = design.building
    with warnings.catch_warnings(action="ignore"):  # collapses are counted
        check = verify(design, seed=seed, progress=False)
        built = _built_columns(check, design)
    row = {
        "seed": seed,
        "system": building.system,
        "storeys": len(building.heights),
        "wall_lengths": len(design.wall_ductilities),
        "governs": "spectrum" if design.reached < 1 else design.target.limit,
        "ductility": design.ductility,
        "effective_period": design.effective_period,
        "stability_index": design.stability_index,
        "record_fit": check.record_fit.damped,
        "worst_storey": int(check.mean_peak_drifts.argmax()) + 1,
        **_ratios(check),
        **built,
    }
    if building.system == "rc_frame":
        row["with_fat_loops"] = _with_fat_beams(check).mean_peak_drifts.max() / building.drift_limit
    return rounded(row)


def rounded(row: dict[str, Any]) -> dict[str, Any]:
    """A row as it is stored, to three decimals."""
    return {
        k: round(float(v), 3) if isinstance(v, float | np.floating) else v for k, v in row.items()
    }


def run(row_of: Callable[[int], dict[str, Any]], seeds: Sequence[int], name: str) -> None:
    """Write a file of data/ with a row for each seed, a process to a core unless told how many."""
    parser = argparse.ArgumentParser(description=f"Rewrite data/{name}: see docs/method.md.")
    parser.add_argument("--processes", type=int, metavar="N")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    with get_context("spawn").Pool(parser.parse_args().processes) as pool:
        rows = list(tqdm(pool.imap(row_of, seeds), total=len(seeds)))
    columns = list(dict.fromkeys(name for row in rows for name in row))
    with (shipped("data") / name).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    run(study_row, SEEDS, "study.csv")
