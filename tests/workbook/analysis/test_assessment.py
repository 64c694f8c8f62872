"""The chain run backwards, and the other estimates of what an existing building can take."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from mild_study import mild_design
from pytest import approx
from strategies import designs
from study import study_design

import ddbd_core as ddbd
from ddbd_workbook import (
    OldColumn,
    assess,
    by_coefficients,
    by_pushover,
    pushover,
    rising_intensity,
    verify,
)
from ddbd_workbook.analysis.capacity import displacement_coefficients

WALL = ddbd.Building(
    system="rc_wall",
    drift_limit=0.015,
    storeys={"heights": [3.6] * 3, "masses": [300] * 3},
    steel={"fy": 400},
    walls={"length": 4.3},
    spectrum={"code": "displacement", "corner_displacement": 0.439, "corner_period": 3},
)
FRAME = ddbd.Building(
    system="rc_frame",
    drift_limit=0.02,
    storeys={"heights": [4], "masses": [100]},
    steel={"fy": 400},
    frame={"bays": [5], "beam_depth": 0.55},  # yields at 1 %
    spectrum={"code": "EC8", "pga": 0.3, "ground_type": "C", "t_d": 4},
)


def is_acceptable_at_its_strength(design):
    result = assess(design.building, strength=design.strength)
    assert result.problems == () == assess(design.building, design.strength).problems
    assert result.strength == approx(design.strength)
    if design.governed_by == "stability":  # an elastic building's index stays put until it yields
        assert result.capacity_ratio > 1 - 1e-5
    elif design.reached == 1:
        assert result.capacity_ratio == approx(1, rel=1e-5)
    else:  # the earthquake cannot bring it to its limits, so it has some to spare
        assert result.capacity_ratio == approx(design.displacement_reserve)


@given(designs(), st.sampled_from([None, 0.3, 0.15]))
def test_an_acceptable_design_is_acceptable_at_its_own_strength(design, stability_limit):
    design = ddbd.design(design.building.replace(stability_limit=stability_limit))
    assume(not design.problems)
    is_acceptable_at_its_strength(design)


@pytest.mark.parametrize("limit", [None, 0.3, 0.1])
def test_so_is_each_of_many_designs_on_mild_sites(limit):
    for seed in range(200):
        design = ddbd.design(mild_design(seed).building.replace(stability_limit=limit))
        if not design.problems:
            is_acceptable_at_its_strength(design)


@pytest.mark.parametrize("name", ["strength", "base_shear"])
@pytest.mark.parametrize("limit", [None, 0.2])
def test_more_strength_never_lowers_the_capacity_ratio(name, limit):
    for seed in range(20):
        design = (mild_design if seed % 2 else study_design)(seed)
        building, ratios = design.building.replace(stability_limit=limit), []
        for force in design.strength * np.geomspace(0.15, 3, 25):
            try:
                ratios.append(assess(building, **{name: force}).capacity_ratio)
            except ddbd.InputError:
                assert not any(ratios)
        assert min(np.diff(ratios)) > -1e-9 and ratios[-1] > 1, seed


def test_a_weak_building_that_passes_by_the_flat_spectrum_alone_is_doubted():
    design = ddbd.design(FRAME.replace(spectrum={"pga": 0.2, "t_d": 1}, drift_limit=0.03))
    weak, own = (assess(design.building, strength=part * design.strength) for part in (0.6, 1))
    assert weak.capacity_ratio > 1 and "shake it with verify" in repr(weak)
    assert "shake it" not in repr(own) and "Strength to build" not in repr(weak)


@pytest.mark.parametrize("strength", [30, 34, 35, 40])
def test_a_trial_strength_is_stable_in_a_test_just_where_it_is_in_an_assessment(strength):
    design = ddbd.design(FRAME.replace(spectrum={"pga": 0.005, "t_d": 2}))
    is_unstable = strength < 9.81 / 0.33 + 4.905
    assert bool(pushover(design, strength=strength).problems) == is_unstable
    assert bool(assess(design.building, strength=strength).problems) == is_unstable


def test_p_delta_is_subtracted_once_the_index_on_what_is_left_passes_a_tenth():
    # The weight leans with 19.62 kN, so that is under 196.2 + 9.81 kN.
    assert [assess(FRAME, force).p_delta_shear for force in (205, 207)] == approx([9.81, 0])


@pytest.mark.parametrize("given", [{}, {"base_shear": 400, "strength": 400}])
def test_one_of_the_two_forces_is_needed(given):
    with pytest.raises(ddbd.InputError, match="strength or its base_shear"):
        assess(FRAME, **given)


def test_a_building_that_would_be_unstable_at_its_limits_is_assessed_where_it_becomes_so():
    # P Δ / h = 0.33 (V − 0.5 P Δ / h), past the yield displacement of 0.04 m.
    result = assess(FRAME.replace(spectrum={"pga": 0.02}), 50)
    assert result.design_displacement == approx(0.33 * 50 / 1.165 * 4 / 981)
    assert result.problems == () and "Stability governs" in repr(result)
    upright = assess(result.building.replace(p_delta=False), 50)
    assert upright.reached < 1 and by_pushover(upright) == approx(upright.capacity_ratio, rel=0.03)


def test_a_design_force_before_yield_is_not_mistaken_for_a_strength():
    site = {"code": "displacement", "corner_displacement": 0.02, "corner_period": 2}
    design = ddbd.design(FRAME.replace(spectrum=site))  # μ = 0.5, at an index of 0.25
    too_weak = assess(design.building, design.base_shear)
    assert too_weak.capacity_ratio == 0  # for an index of 0.3 it needs 3.833 × 981 × 0.04 / 4
    assert "asks for a strength of 38 kN" in too_weak.problems[0]
    assert assess(design.building, strength=37.61).problems == ()


@pytest.mark.parametrize("name", ["massena", "jindani", "kassahun", "garcia"])
def test_each_system_is_assessed_at_its_design_and_fails_below_it(name):
    design = ddbd.design(ddbd.example(name))
    same = assess(design.building, base_shear=design.base_shear)
    assert same.capacity_ratio == approx(1) and not same.problems
    assert same.forces == approx(design.forces)
    assert (
        "of the design earthquake" in assess(design.building, 0.95 * design.base_shear).problems[0]
    )


def test_the_wall_of_the_new_zealand_structural_engineering_society():
    # Its result of about 0.70 is known to us through the tests of eqdes, and has no P-Δ.
    assert assess(WALL.replace(p_delta=False), 1090).capacity_ratio == approx(0.70, abs=0.015)
    assert 0.65 < assess(WALL, 1090).capacity_ratio < 0.69


@pytest.mark.parametrize(("strength", "left"), [(400, 400), (150, 150 - 0.5 * 981 * 0.02)])
def test_a_frame_by_hand_with_and_without_p_delta(strength, left):
    period = math.tau * math.sqrt(100 * 0.08 / left)
    damping = 5 + 56.5 / (2 * math.pi)
    acceleration = 0.3 * 9.81 * 1.15 * 2.5 * 0.6 / period * math.sqrt(10 / (5 + damping))
    result = assess(FRAME, strength)
    assert result.demand == approx(acceleration * (period / math.tau) ** 2)
    assert result.capacity_ratio == approx(0.08 / result.demand)
    assert result.to_dict()["capacity_ratio"] == result.capacity_ratio


@pytest.mark.parametrize("strength", [0, -5, 19, math.nan, math.inf, "400", None])
def test_a_strength_that_cannot_stand_is_refused_by_name(strength):
    with pytest.raises(ddbd.InputError, match="base_shear"):
        assess(FRAME, strength)  # its weight leans with 981 × 0.02 = 19.6 kN


def test_a_stability_limit_assesses_a_weak_building_at_a_smaller_drift():
    result = assess(FRAME.replace(stability_limit=0.25, p_delta=False), 19)
    assert result.design_displacement == approx(0.25 * 19 * 4 / 981)


def test_a_strength_that_barely_stands_is_not_acceptable():
    assert any("stability index" in problem for problem in assess(FRAME, 30).problems)


@pytest.mark.parametrize(
    ("period", "site", "expected"),
    [
        (0.5, "D", (1 + 3 / 15) * (1 + 36 / 800)),
        (0.5, "C", (1 + 3 / 22.5) * (1 + 36 / 800)),
        (0.1, "B", (1 + 3 / 5.2) * (1 + 225 / 800)),  # as at 0.2 s
        (0.69, "D", (1 + 3 / 28.566) * (1 + 18.9036 / 800)),
        (0.71, "D", 1 + 3 / 30.246),
        (1.0, "D", 1.05),
        (1.01, "D", 1),
    ],
)
def test_the_coefficients_by_hand(period, site, expected):
    assert displacement_coefficients(4, period, site) == approx(expected)
    assert displacement_coefficients(0.5, period, site) == 1


def test_the_coefficient_method_brings_a_stiff_frame_to_its_limit():
    result = assess(FRAME, 800)
    period = math.tau * math.sqrt(100 * 0.04 / 800)
    elastic = by_coefficients(result) * FRAME.spectrum.displacement(period)
    assert elastic * displacement_coefficients(elastic / 0.04, period, "D") == approx(0.08)
    assert elastic < 0.08
    with pytest.raises(ddbd.InputError, match="site"):
        by_coefficients(result, "A")


def test_a_building_that_stays_elastic_needs_no_coefficients():
    result = assess(FRAME.replace(frame={"yield_drift": 0.03}), 800)
    assert by_coefficients(result) == approx(result.capacity_ratio)


def test_with_one_storey_the_pushover_has_no_shape_to_find():
    result = assess(FRAME.replace(p_delta=False), 400)
    assert by_pushover(result) == approx(result.capacity_ratio, rel=0.03)


def test_rising_intensity_is_linear_while_elastic_and_ends_at_verify():
    result = assess(FRAME, 400)
    drifts = rising_intensity(result, [0.05, 0.1, 1])
    assert drifts[1] == approx(2 * drifts[0], rel=1e-3)
    assert drifts[2] == approx(verify(result, progress=False).mean_peak_drifts)
    for bad in ([], [0], np.array([-1.0])):
        with pytest.raises(ddbd.InputError, match="intensities"):
            rising_intensity(result, bad)


COLUMN = OldColumn(
    size=0.5,
    clear_height=2.76,
    axial=1250,
    shear=460,
    fc=25,
    stirrup_bar=0.01,
    stirrup_spacing=0.15,
    stirrup_fy=400,
)


def test_an_old_column_by_hand():
    # Ast = 157.08 mm², ρ″ = 0.0020944, d = 460 mm, v = 2 MPa, P/(Ag fc) = 0.2 and a/d = 3.
    assert COLUMN.shear_drift == approx(0.03 + 0.0083776 - 0.01 - 0.005, rel=1e-5)
    assert COLUMN.zhu_drift == approx(0.0042307 - 0.0081522 + 0.039 - 0.0062, rel=1e-5)
    # tan 65° = 2.1445, and the stirrups hold with 62.832 kN × 420 × 2.1445 / 150 = 377.28 kN.
    assert COLUMN.axial_drift == approx(0.04 * 5.5989 / (2.1445 + 1250 / 377.28), rel=1e-4)
    assert COLUMN.notes == ()


def test_the_drifts_have_their_floors():
    crushed = replace(COLUMN, axial=6000, stirrup_spacing=0.6)
    assert (crushed.shear_drift, crushed.axial_drift, crushed.zhu_drift) == (0.01, 0.01, 0)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"stirrup_spacing": 0.33}, "stirrup ratio"),
        ({"stirrup_bar": 0.018}, "stirrup ratio"),
        ({"stirrup_spacing": 0.09}, "spacing over depth"),
        ({"stirrup_spacing": 0.56, "legs": 4}, "spacing over depth"),
        ({"clear_height": 1.8}, "half height"),
        ({"clear_height": 3.7}, "half height"),
        ({"axial": 3800}, "axial ratio"),
        ({"shear": 260}, "shear stress"),
        ({"shear": 820}, "shear stress"),
        ({"fc": 12.5}, "concrete strength"),
        ({"fc": 46}, "concrete strength"),
    ],
)
def test_a_column_unlike_those_tested_gets_a_note(change, named):
    column = replace(COLUMN, **change)
    (note,) = column.notes
    assert named in note and "outside the range" in note and note in repr(column)


@pytest.mark.parametrize(
    "change",
    [
        {"size": 500},
        {"stirrup_spacing": 150},
        {"fc": 25_000},
        {"axial": 6250},
        {"axial": -1},
        {"legs": 1},
    ],
)
def test_an_impossible_column_is_refused_by_name(change):
    with pytest.raises(ddbd.InputError, match=next(iter(change))):
        replace(COLUMN, **change)
