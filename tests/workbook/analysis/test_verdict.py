"""No false pass: what a design, its members and its time histories say about themselves."""

import json
from dataclasses import replace

import numpy as np
import pytest
from examples import design
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from strategies import designs

import ddbd_core as ddbd
from ddbd_core.members.inputs import Gravity, Sections
from ddbd_core.members.walls import wall_actions, wall_envelopes
from ddbd_core.method.force_based import force_based_design
from ddbd_workbook import reinforce, verify, write_building
from ddbd_workbook.analysis.linear_oscillators import response_spectrum
from ddbd_workbook.analysis.matched_records import scale_to_spectrum
from ddbd_workbook.analysis.pushover import pushover
from ddbd_workbook.analysis.verdict import (
    Excess,
    RecordFit,
    drift_verdict,
    strain_verdict,
    wall_verdict,
)
from ddbd_workbook.cli import main
from ddbd_workbook.members.quantities import grow_sections
from ddbd_workbook.members.steel_shapes import steel_sections
from ddbd_workbook.members.wall_bars import wall_steel
from ddbd_workbook.readers.records.files import real_record
from ddbd_workbook.sheet import Sheet


def indian_frame(storeys=4, zone=0.24, **keys):
    building = ddbd.Building(
        system="rc_frame",
        drift_limit=0.02,
        storeys={"heights": [3.2] * storeys, "masses": [120] * storeys},
        steel={"fy": 415},
        frame={"bays": [5, 5, 5], "count": 2, "beam_depth": 0.5},
        spectrum={"code": "IS1893", "zone_factor": zone, "soil": "medium"},
        **keys,
    )
    return ddbd.design(building)


def said(result):
    return " ".join(result.notes)


@pytest.mark.parametrize("zone", [0.10, 0.16, 0.24, 0.36])
@pytest.mark.parametrize("storeys", [3, 4, 5, 6])
def test_an_unstable_frame_is_told_a_remedy_that_works(storeys, zone):
    unstable, mended = indian_frame(storeys, zone), indian_frame(storeys, zone, stability_limit=0.3)
    (problem,) = unstable.problems
    assert "stability_limit = 0.3" in problem and "upper bound" not in said(unstable)
    assert mended.problems == () and "stability limit governs" in said(mended)
    # The index is P / (Ke He), so the limit fixes the period.
    stiffness = 9.81 * 120 * storeys / (0.3 * mended.effective_height)
    assert mended.effective_period == approx(2 * np.pi * np.sqrt(mended.effective_mass / stiffness))
    assert mended.base_shear > unstable.base_shear


@given(designs(), st.floats(0.05, 0.33))
def test_stability_is_a_third_limit_for_every_system(free, limit):
    held = ddbd.design(free.building.replace(stability_limit=limit))
    if free.stability_index <= limit:
        assert held.base_shear == free.base_shear
    else:
        assert limit * (1 - 1e-6) < held.stability_index <= limit
        assert held.storeys.drift.max() < free.target.drift
    assert "stability index" not in " ".join(held.problems)


def test_the_verdict_comes_first_wherever_a_design_is_shown(tmp_path, capsys):
    result = indian_frame()
    for shown in (repr(result), result._repr_html_(), Sheet(result).html()):
        assert shown.count("not acceptable") == 1
        assert shown.index("not acceptable") < shown.index("Design displacement")
    file = str(write_building(result.building, tmp_path / "frame.toml"))
    assert main(["design", file]) == 0
    assert "not acceptable" in capsys.readouterr().out.splitlines()[1]
    assert main(["design", file, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["problems"] == list(result.problems)


def test_everything_that_follows_a_design_repeats_its_problem():
    frame = indian_frame()
    start = Sections(beam_width=0.3, beam_depth=0.5, outer_column=0.4, inner_column=0.4)
    bars = grow_sections(frame, start, Gravity.from_masses(frame.building))
    assert [problem.member for problem in bars.problems] == ["Design"]
    check, dual = verify(frame, progress=False), design("garcia", spectrum={"pga": 0.25})
    assert check.problems == frame.problems and "within the limit" not in said(check)
    walls = wall_actions(dual), wall_envelopes(dual), wall_steel(dual, 0.4, 8000, 30)
    for result in (bars, check, pushover(frame), steel_sections(dual), *walls):
        assert "not acceptable" in repr(result).splitlines()[1]


def test_another_strength_gets_its_own_verdict():
    sound, unstable = design("massena"), indian_frame()  # indices of 0.092 and 0.45
    # A quarter as strong it has 0.3674, or 0.3674 / (1 − 0.5 × 0.3674) once P-Δ has had its part.
    assert "0.450" in pushover(sound, base_shear=sound.base_shear / 4).problems[0]
    assert pushover(unstable, base_shear=2 * unstable.base_shear).problems == ()


def test_a_wall_bent_backwards_is_a_problem_with_a_remedy():
    (problem,) = design("kassahun", frame={"shear_share": 0.65}).problems
    assert "Lower frame.shear_share" in problem


def test_whatever_passes_says_what_it_did_not_check():
    dual = design("garcia_4")
    by_force = force_based_design(ddbd.example("mostaani"), 4)
    check = verify(dual, progress=False)
    for result in (by_force, check, steel_sections(dual), wall_steel(dual, 0.6, 3000, 30)):
        assert "not checked" in repr(result).lower()
    assert "P-Δ, which is switched off" in said(check)
    assert "Not checked here" in Sheet(dual).html()


def test_two_numbers_that_a_note_compares_never_look_equal():
    assert "2.00%, cut to 1.999%" in said(design("kassahun", higher_mode_factor=0.9995))
    assert "ductility 0.9996" in said(design("massena", frame={"yield_drift": 0.02501}))


def test_walls_sized_for_less_than_the_final_forces_are_noted():
    result = design("jindani_frame_wall")
    sized, final = 4 * wall_actions(result).moments[0], result.storeys.wall_moment.iloc[0]
    assert f"{sized:.0f} kNm, 10% less than the {final:.0f} kNm" in said(result)
    assert "design moment is" not in said(design("kassahun"))


REAL = ("el_centro", "imperial_valley_270", "loma_prieta_090", "san_fernando_164")


def test_weak_records_give_no_verdict_until_they_are_scaled():
    frame, records = design("massena"), [real_record(name) for name in REAL[:3]]
    for weak in (records, records[0].scaled(0.01)):
        check = verify(frame, weak, progress=False)
        assert check.mean_peak_drifts.max() < 0.025
        assert "No verdict" in repr(check) and "within the limit" not in repr(check)
    scaled = scale_to_spectrum(records, frame.building.spectrum, 1.2, 1.9)
    check = verify(frame, scaled, progress=False)
    assert "No verdict" not in repr(check) and check.record_fit.elastic == approx(1, abs=0.06)


def test_the_records_shortfall_at_the_design_damping_stands_beside_the_verdict():
    result = design("kassahun")
    check, period = verify(result, progress=False), result.effective_period
    mean = np.mean([response_spectrum(r, [period], result.damping) for r in check.records])
    assert check.record_fit.damped == approx(mean / result.design_displacement, abs=0.02)
    assert f"{check.record_fit.damped:.2f} of it" in said(check)
    assert "within the limit" in said(check) and "too close to call" in said(check)


def test_matched_records_cover_the_period_of_a_weaker_building():
    wall = design("jindani")
    check = verify(wall, base_shear=wall.base_shear / 3, progress=False)
    assert check.record_fit.longest > np.sqrt(3) * 4.98 and check.record_fit.elastic > 0.9


def test_a_large_scale_factor_is_noted_wherever_the_record_goes():
    frame, record = design("massena"), real_record("el_centro")
    faint = replace(record, acceleration=record.acceleration / 30)
    with pytest.warns(UserWarning, match="more than 4"):
        scaled = scale_to_spectrum(faint, frame.building.spectrum, 1, 2)
    assert "more than 4" in repr(scaled)
    assert "more than 4" in said(verify(frame, scaled, progress=False))
    with pytest.raises(ddbd.InputError, match="records"):
        scale_to_spectrum(["el_centro"], frame.building.spectrum, 1, 2)


@pytest.mark.parametrize("name", ["mostaani", "kassahun"])
def test_a_force_based_design_is_analysed_without_its_drift_limit(name):
    tight, loose = (
        force_based_design(ddbd.example(name).replace(drift_limit=limit), 4)
        for limit in (0.01, 0.04)
    )
    assert pushover(tight).point_shear == pushover(loose).point_shear
    drifts = [verify(each, progress=False).mean_peak_drifts for each in (tight, loose)]
    assert np.array_equal(*drifts)


def test_a_force_based_frame_that_is_unstable_before_it_yields_does_not_pass():
    by_force = force_based_design(indian_frame(zone=0.10).building, 5)
    index = 9.81 * 480 * (0.5 * 456.5 / 200_000 * 5 / 0.5) / by_force.base_shear
    check = verify(by_force, progress=False)
    assert f"{index:.3f} is past 0.33" in check.problems[0] and "within the limit" not in said(
        check
    )
    sections = Sections(beam_width=0.35, beam_depth=0.5, outer_column=0.55, inner_column=0.6)
    bars = reinforce(by_force, sections, Gravity.from_masses(by_force.building))
    assert [problem.member for problem in bars.problems] == ["Design"]


def test_a_time_history_is_held_to_the_strain_limit_and_the_building_s_own_stability_limit():
    wall = design("kassahun", system="rc_wall", frame=None, walls={"limit_strain": 0.015})
    check = verify(wall, base_shear=0.6 * wall.base_shear, progress=False)
    assert check.strain_ratio == approx(check.mean(check.hinge_ductilities)[0] / (0.018 / 0.0044))
    assert "their limit strain" in repr(check) and "within the limit" not in said(check)
    stiff = indian_frame(stability_limit=0.1)
    assert "0.222 is past 0.1" in pushover(stiff, base_shear=stiff.base_shear / 2).problems[0]
    assert "verify" not in said(stiff)  # its drift is far under the limit, so no miss is feared


def verdict(drifts, elastic=1.0, damped=1.0):
    """For one storey with a limit of 0.02, and these drifts in the records."""
    fit = RecordFit(1, 2, elastic, 0.15, damped)
    return " ".join(drift_verdict(np.array(drifts)[:, None], 0.02, fit, acceptable=True))


def test_how_weak_and_how_strong_the_records_may_be():
    # The 0.9 is EN 1998-1 clause 3.2.3.1.2, from memory. The others are the project's own.
    assert "No verdict" in verdict([0.01], elastic=0.89)
    assert "No verdict" in verdict([0.01], damped=0.74)
    assert "within the limit" in verdict([0.01], elastic=0.91, damped=0.76)
    assert "stronger than the design" in verdict([0.03], elastic=1.26)
    assert "stronger than the design" not in verdict([0.03], elastic=1.24)


def test_a_mean_needs_seven_records():
    # EN 1998-1 clause 4.3.3.4.3, from memory.
    assert "judges by the worst" in verdict([0.021] + [0.01] * 5)
    assert "judges by the worst" not in verdict([0.021] + [0.01] * 6)


@pytest.mark.parametrize(("ratio", "passed"), [(0.99, False), (1.01, True)])
def test_a_wall_is_held_to_its_strain_limit_and_its_envelopes(ratio, passed):
    assert ("more strength" in " ".join(strain_verdict(ratio))) == passed
    findings = wall_verdict(Excess(np.array([ratio]), np.array([ratio])))
    assert ["Design for the peak" in finding for finding in findings] == [passed, passed]
