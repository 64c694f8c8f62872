"""The design chain against the sources' printed numbers and against hand calculations."""

import math

import numpy as np
import pytest
from examples import design, frame, notes, portal_of_index, wall
from pytest import approx

import ddbd_core as ddbd
from ddbd_core.method.damping import steel_frame_damping, takeda_wall_damping
from ddbd_core.method.first_storey import first_storey_variant
from ddbd_core.method.hinges import hinge_length
from ddbd_core.method.steel_frame_wall import hinge_lengths
from ddbd_workbook import assess


def test_half_the_p_delta_shear_is_added_past_an_index_of_a_tenth():
    # Massena Eqs. 14 and 15, with P Δd / He = 981 × 0.08 / 4 = 19.62 kN.
    assert portal_of_index(0.098).base_shear == approx(19.62 / 0.098)
    assert portal_of_index(0.102).base_shear == approx(19.62 / 0.102 + 0.5 * 19.62)


def test_an_index_past_a_third_is_not_acceptable():
    assert portal_of_index(0.325).problems == ()  # Massena, above Eq. 14
    assert "0.335 is past 0.33" in portal_of_index(0.335).problems[0]


def test_a_building_s_own_design_is_assessed_even_with_an_index_past_one():
    building = portal_of_index(1.2, p_delta=False).building
    assert "not acceptable" in assess(building, 19.62 / 1.2).problems[0]


@pytest.mark.parametrize(("storeys", "at_roof"), [(9, 0), (10, 0.1)])
def test_a_tenth_of_the_shear_goes_to_the_roof_from_ten_storeys(storeys, at_roof):
    # Massena Eqs. 2 and 18: with equal masses the rest follows i (4n − i).
    result, floors = ddbd.design(frame([3] * storeys)), np.arange(1, storeys + 1)
    shape = floors * (4 * storeys - floors)
    expected = (1 - at_roof) * shape / shape.sum() + at_roof * (floors == storeys)
    assert result.forces / result.base_shear == approx(expected)


@pytest.mark.parametrize(("storeys", "roof"), [(4, 0.06 * 4), (5, 0.06 * (5 * 15) / (1 * 19))])
def test_a_frame_s_shape_curves_from_five_storeys(storeys, roof):
    # Massena Eqs. 1 to 3: the first floor moves 0.06 m, and the others with i, or i (4n − i).
    assert ddbd.design(frame([3] * storeys)).displacements[-1] == approx(roof)


def test_the_higher_mode_rule_is_refused_under_a_tenth():
    tallest = ddbd.design(frame([30.8 / 2] * 20))
    assert tallest.target.higher_mode_factor == approx(1.15 - 0.0034 * 308)  # 0.103
    with pytest.raises(ddbd.InputError, match="higher-mode rule"):
        ddbd.design(frame([31 / 2] * 20))  # 0.096


def test_a_wall_s_hinge_and_strain_limit_with_the_default_steel():
    # Kassahun Eqs. 4.4 to 4.7, with fye = 1.1 × 400 MPa, fu/fy = 1.3, 20 mm bars and εs = 0.06.
    limits = ddbd.design(wall(steel={"expected_factor": None})).target.wall
    hinge = 0.2 * 0.3 * 0.75 * 10 + 0.1 * 2 + 0.022 * 440 * 0.020
    assert limits.hinge_length == approx(hinge)
    assert limits.strain_drift == approx(0.0022 * 10 / 2 + (1.2 * 0.06 / 2 - 0.0022) * hinge)


def test_a_hinge_spreads_over_at_most_eight_per_cent_of_the_span():
    assert hinge_length(10, 1.39, 0) == approx(0.78)  # Kassahun Eq. 4.6
    assert hinge_length(10, 1.41, 0) == approx(0.80)


def test_both_hinge_lengths_of_garcia_s_twelve_storeys():
    assert hinge_lengths(ddbd.example("garcia"), 30.83) == approx((1.87, 2.12), abs=0.007)


@pytest.mark.parametrize(
    ("rule", "a", "b", "c", "d"),
    [
        (steel_frame_damping, 16.1, 0.952, 0.945, 2.648),
        (takeda_wall_damping, 18.3, 0.588, 0.848, 3.607),
    ],
)
def test_garcia_eqs_28_and_29_at_a_period_short_enough_to_matter(rule, a, b, c, d):
    assert 100 * rule(3, 0.5) == approx(5 + a * (1 - 1 / 3**b) * (1 + 1 / (0.5 + c) ** d))
    assert rule(0.95, 0.5) == 0.05 < rule(1.05, 0.5)


def test_the_columns_of_a_single_steel_storey_bend_about_their_middle():
    result = design("garcia_4", storeys={"heights": [4], "masses": [700]})
    assert result.target.shares.beam_moments == approx([0.4 * 4 / 2])


def test_one_beam_size_serves_a_steel_frame_of_two_storeys():
    # Each storey has 0.4 V over 4 m. Its columns' tops take a third of that 1.6 V at the ground
    # and two thirds at the roof, so the first floor's beams get a third from either side.
    result = design("garcia_4", storeys={"heights": [4, 4], "masses": [700, 700]})
    assert result.target.shares.beam_moments == approx([1.6 * 2 / 3, 1.6 * 2 / 3])


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("massena", 498.7),
        ("massena_lisbon", 333.87),
        ("kassahun", 3471),
        ("garcia_4", 9035),
        ("garcia", 10770),
        ("garcia_20", 12977),
    ],
)
def test_printed_base_shears(name, printed):
    assert design(name).base_shear == approx(printed, rel=0.003)


def test_jindani_wall_is_the_printed_shear_with_the_zone_factor_applied_twice():
    result = design("jindani")
    assert result.design_displacement == approx(0.303, abs=5e-4)
    assert result.effective_mass == approx(4047.8, abs=0.05)
    assert result.base_shear == approx(10834 * 0.36 / 2, rel=1e-3)
    assert "stays elastic" in notes(result)


def test_one_storey_frame_by_hand():
    # Δd = 0.08, θy = 0.01, μ = 2, ξ = 0.13992, η = 0.66160, Te = 4 × 0.08 / (0.4 η) = 1.20919.
    building = ddbd.Building(
        system="rc_frame",
        drift_limit=0.02,
        storeys={"heights": [4], "masses": [100]},
        steel={"fy": 400, "expected_factor": 1},
        frame={"bays": [5], "beam_depth": 0.5},
        spectrum={"code": "displacement", "corner_displacement": 0.4, "corner_period": 4},
    )
    result = ddbd.design(building)
    assert (result.ductility, result.effective_period) == approx((2, 1.20919), rel=1e-4)
    assert result.base_shear == approx(4 * math.pi**2 * 100 / 1.20919**2 * 0.08, rel=1e-4)


def test_spectrum_governs_and_an_elastic_wall_takes_the_five_per_cent_corner():
    result = design("jindani", spectrum={"t_d": 4})
    assert result.effective_period == 4
    assert result.design_displacement == approx(0.18 * 0.338 * 4, rel=1e-3)
    assert result.effective_mass == approx(4047.8, abs=0.05)
    assert all(words in notes(result) for words in ("spectrum governs", "elastic", "Build a"))


def test_p_delta_is_added_past_the_threshold_only():
    weight = 9.81 * 186.72
    assert design("massena").p_delta_shear == 0
    expected = 333.87 + 0.5 * weight * 0.215 / 9.217
    assert design("massena_lisbon", p_delta=True).base_shear == approx(expected, rel=1e-3)
    assert "switched off" in notes(design("massena_lisbon"))
    assert "not acceptable" in notes(design("jindani_frame"))


def test_a_steel_frame_raises_the_p_delta_coefficient_by_its_share():
    added = design("garcia", p_delta=True).p_delta_shear
    assert added == approx((0.5 * 16 + 17.33) / 33.33 * 87_000 * 0.7063 / 34.19, rel=1e-3)


def test_strain_limit_by_hand():
    # Kassahun's building at a share of 0.6: HCF = 5.83 m, Lp = 0.06 × 5.83 + 0.6 + 0.1936.
    result = design("kassahun", frame={"shear_share": 0.6})
    drift = 7.333e-4 * 5.83 / 2 + (1.2 * 0.05 / 6 - 7.333e-4) * 1.1434
    assert result.storeys.drift.max() == approx(drift, rel=1e-3)
    assert "strain limit governs" in notes(result)


def test_tall_frames_cut_the_drift_and_load_the_roof():
    result = design("mostaani_16", higher_mode_factor=None, spectrum={"t_d": 10})
    assert result.storeys.drift.iloc[0] == approx(0.02 * (1.15 - 0.0034 * 48))
    # Mostaani Table 6: m Δ at the roof is 123.20 of 1228.49.
    assert result.forces[-1] / result.base_shear == approx(0.1 + 0.9 * 123.20 / 1228.49, rel=1e-4)


def test_link_beams_by_kassahun_eqs_3_28_to_3_33():
    result = design("kassahun", frame={"link_beams": 4})
    one_link = 0.25 * (1 + 6 / 6) * 3 / 22  # Eq. 3.30
    assert result.target.shares.wall_moments[0] == approx(10.826 - 4 * 7.5 * one_link, abs=1e-3)
    drift = result.design_displacement / result.effective_height
    expected = (4 * drift / (0.8 * 0.0104) + 9 * drift / 0.0104) / 13
    assert result.parts["frame"].ductility == approx(expected)


def test_link_beams_fade_to_the_design_without_them():
    plain = design("kassahun").base_shear
    gaps = [
        abs(design("kassahun", frame={"link_beams": 1, "count": count}).base_shear / plain - 1)
        for count in (2, 20, 200)
    ]
    assert gaps[0] > 5 * gaps[1] > 25 * gaps[2]
    assert gaps[2] < 5e-4


def test_a_design_is_immutable_and_shows_its_units():
    result = design("kassahun")
    with pytest.raises(AttributeError):
        result.base_shear = 1
    with pytest.raises(ValueError, match="read-only"):
        result.forces[0] = 1
    storeys = result.storeys
    storeys.loc[1, "mass"] = 0
    assert result.storeys.mass.iloc[0] == 400
    assert "force (kN)" in repr(storeys) and "wall moment (kNm)" in storeys._repr_html_()


def test_first_storey_variant_sits_on_the_damped_plateau():
    period, shear = first_storey_variant(design("mostaani"))
    assert period == approx(0.556, abs=0.002)
    assert shear == approx(797.1 * 0.35 * 9.81 * 1.15 * 2.5 * math.sqrt(10 / 16.744), rel=1e-4)


@pytest.mark.parametrize("height", [3.0, 3.3, 3.5, 3.7, 4.0])
def test_a_wall_moment_of_exactly_zero_has_not_turned(height):
    """The frames of Garcia's 4 storeys take all of the top storey's shear, which is 4/10."""
    building = ddbd.example("garcia_4").replace(storeys={"heights": [height] * 4})
    assert ddbd.design(building).contraflexure_height == pytest.approx(4 * height)
