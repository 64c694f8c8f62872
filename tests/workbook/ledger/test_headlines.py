"""A row is not called reproduced because of a slip or a guess that an example building holds."""

import math

from pytest import approx

from ddbd_core import design, example
from ddbd_core.common.numerics import G
from ddbd_core.method import rc_frame
from ddbd_core.method.chain import floor_forces
from ddbd_core.method.design_point import system_damping
from ddbd_core.method.result import Design
from ddbd_workbook.ledger import jindani, kassahun, massena
from ddbd_workbook.ledger.entries import printed_numbers
from ddbd_workbook.ledger.rows import ledger, slips


def by_key(source):
    return {row.key: row for row in ledger(source)}


def test_kassahun_s_base_shear_is_matched_only_with_his_yield_drift():
    row, building = by_key("kassahun")["main.base_shear"], example("kassahun")
    assert (row.status, row.slips) == ("erratum", ("kassahun-yield-drift",))
    assert row.computed == design(building).base_shear
    assert row.ours == design(building.replace(frame={"yield_drift": None})).base_shear
    words = slips()["kassahun-yield-drift"]
    assert f"{row.computed:.0f} kN" in words["cause"]
    assert f"{row.ours:.0f} kN" in words["consequence"]


def test_every_case_of_kassahun_s_takes_its_steel_s_yield_drift():
    drifts = [x for key, x in kassahun.correct().items() if key.endswith(".frame_yield_drift")]
    # The worked example and the thirty, less the five that have no design.
    assert drifts == approx([0.5 * 0.0022 * 6 / 0.55] * 26)


def test_jindani_s_frame_is_ours_with_its_whole_weight_and_expected_strength():
    ours = jindani.correct()
    assert G * sum(ours[f"frame.mass.{n}"] for n in (1, 2, 3, 4)) == approx(6147, abs=0.5)
    assert ours["frame.yield_strain"] == approx(1.1 * 415 / 200_000)


def test_each_row_that_massena_s_spectrum_alone_sets_is_an_input():
    rows = by_key("massena")
    keys = ["main.effective_period", "main.effective_stiffness", "main.base_shear"]
    keys += [key for key in rows if key.startswith("lisbon.") and not rows[key].slips]
    for row in map(rows.get, keys):
        assert row.status == "input" and "inferred" in row.cause, row
        assert row.computed == row.corrected


def test_massena_s_reproduced_rows_follow_from_her_printed_base_shear(monkeypatch):
    shear = printed_numbers("massena")["main.base_shear"]

    def without_a_spectrum(building):
        target, weight = rc_frame.target(building), G * building.masses.sum()
        displacement, mass, height = target.substitute
        building = building.replace(spectrum={"pga": 0.05, "ground_type": "A"})  # not hers
        return Design(
            building=building,
            target=target,
            reached=1,
            design_displacement=displacement,
            effective_mass=mass,
            effective_height=height,
            damping=system_damping(target.parts, 1, math.nan),
            effective_period=math.nan,
            effective_stiffness=math.nan,
            weight=weight,
            stability_index=weight * displacement / (shear * height),
            p_delta_shear=0,
            base_shear=shear,
            forces=floor_forces(building, target, shear),
        )

    monkeypatch.setattr(massena, "design", without_a_spectrum)
    reproduced = [row for row in ledger("massena") if row.status == "reproduced"]
    assert len(reproduced) > 250
    assert [row.key for row in reproduced if not row.holds] == []
