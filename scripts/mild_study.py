"""Is a design's `strength` enough on a mild site? `python scripts/mild_study.py` finds out.

It moves the buildings of study.py to mild and moderate sites, on the codes' own corners, and shakes
those whose spectrum governs. It rewrites data/mild_study.csv, which docs/method.md describes.
"""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from study import Dice, rounded, run, study_design

import ddbd_core as ddbd
from ddbd_workbook import real_record, verify
from ddbd_workbook.analysis.matched_records import spectrum_ratio
from ddbd_workbook.analysis.time_history import COLLAPSE_DRIFT
from ddbd_workbook.analysis.verification import Verification, matched_records
from ddbd_workbook.readers.records.record import Record

SEEDS = range(3000, 3400)  # the rule was tried on seeds from 2000 to 2149
LATER = 2  # times the corner that was assumed
REAL = (
    "imperial_valley_180",
    "imperial_valley_270",
    "loma_prieta_000",
    "loma_prieta_090",
    "san_fernando_164",
    "san_fernando_254",
)


def mild_site(dice: Dice) -> dict[str, Any]:
    """Half are on Eurocode 8, and the rest on the other three codes."""
    code = dice.one_of(["EC8"] * 3 + ["IS1893", "ASCE7", "NZS1170.5"])
    if code == "EC8":
        site = {"pga": dice.between(0.05, 0.3, 0.025), "ground_type": dice.one_of("ABCDE")}
        site["type"] = dice.one_of([1, 1, 1, 2])
    elif code == "IS1893":
        site = {"zone_factor": dice.one_of([0.1, 0.16, 0.24])}
        site["soil"] = dice.one_of(["rock", "medium", "soft"])
    elif code == "ASCE7":
        s_d1 = dice.between(0.08, 0.3, 0.02)
        site = {"s_d1": s_d1, "s_ds": 2.5 * s_d1, "t_l": dice.one_of([4, 6])}
    else:
        site = {"hazard_factor": dice.between(0.1, 0.3, 0.02), "site_class": dice.one_of("BCD")}
    return {"code": code, **site}


def mild_design(seed: int) -> ddbd.Design:
    """One that is unstable gets the remedy that its verdict names."""
    building = study_design(seed).building.replace(stability_limit=None)
    building = replace(building, spectrum=mild_site(Dice(seed + 10**6)))
    design = ddbd.design(building)
    return ddbd.design(building.replace(stability_limit=0.3)) if design.problems else design


def at_corner_period(design: ddbd.Design) -> ddbd.Design:
    """The other rule: each elastic part has its design force over μ, as if a limit governed."""
    target = replace(design.target, parts=tuple(design.parts.values()))
    return replace(design, reached=1.0, target=target)


def _with_later_corner(design: ddbd.Design, seed: int) -> list[Record]:
    """Records matched to the same site with a later corner. New Zealand's cannot be moved."""
    building, site = design.building, design.building.spectrum
    key = {"EC8": "t_d", "IS1893": "t_d", "ASCE7": "t_l"}.get(site.code)
    if key is None:
        return []
    later = building.replace(spectrum={key: LATER * site.corner})
    return matched_records(replace(design, building=later), seed=seed)


def _limit_ratio(check: Verification) -> float:
    """The mean peak drift or wall strain over its limit. A collapse counts as its drift."""
    drifts = np.nan_to_num(check.peak_drifts, nan=COLLAPSE_DRIFT).mean(axis=0)
    return max(drifts.max() / check.design.building.drift_limit, np.nan_to_num(check.strain_ratio))


def _by_both_rules(name: str, check: Verification) -> dict[str, Any]:
    """What the same records do with the design's strength, and with the corner period's."""
    design, records = check.design, check.records
    assert isinstance(design, ddbd.Design)
    stiff = verify(at_corner_period(design), records, progress=False)
    row = {name: _limit_ratio(check), f"{name}_stiff": _limit_ratio(stiff)}
    return row | {f"{name}_collapses": len(check.failures)}


def _at_reserve(design: ddbd.Design, records: Sequence[Record]) -> float:
    """The ratio under records scaled by the reserve. It would be 1 if the reserve were exact."""
    scaled = [record.scaled(design.displacement_reserve) for record in records]
    return _limit_ratio(verify(design, scaled, progress=False))


def _shaken(design: ddbd.Design, seed: int) -> dict[str, Any]:
    def under(records: Sequence[Record], scale: bool = False) -> Verification:
        return verify(design, records, scale_records=scale, progress=False)

    matched = verify(design, seed=seed, progress=False)
    row = _by_both_rules("matched", matched)
    row["at_reserve"] = _at_reserve(design, matched.records)
    real = under([real_record(name) for name in REAL], scale=True)
    row |= _by_both_rules("real", real)
    second_mode = real.model.modes[0][1:2]
    row["real_second_mode"] = spectrum_ratio(real.records, design.building.spectrum, second_mode)
    if later := _with_later_corner(design, seed):
        row |= _by_both_rules("later", under(later))
    if excess := matched.wall_excess:
        row |= {"shear_ratio": excess.shears.max(), "moment_ratio": excess.moments.max()}
    return row


def mild_row(seed: int) -> dict[str, Any]:
    """One building's design. Where a limit governs the two rules agree, and it is not shaken."""
    design = mild_design(seed)
    row = {
        "seed": seed,
        "system": design.building.system,
        "storeys": len(design.building.heights),
        "code": design.building.spectrum.code,
        "governs": design.governed_by,
        "ductility": design.ductility,
        "strength_ratio": design.strength / at_corner_period(design).strength,
        "reserve": design.displacement_reserve,
    }
    if design.governed_by == "spectrum":
        with warnings.catch_warnings(action="ignore"):  # collapses are counted
            row |= _shaken(design, seed)
    return rounded(row)


if __name__ == "__main__":
    run(mild_row, SEEDS, "mild_study.csv")
