"""The design chain against the sources' printed numbers and against hand calculations."""

import math

import numpy as np
import pytest
from examples import design
from pytest import approx

import ddbd_core as ddbd
from ddbd_core.method.first_storey import first_storey_variant
from ddbd_core.method.force_based import force_based_design


def notes(result):
    return " ".join(result.notes)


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
    assert all(words in notes(result) for words in ("spectrum governs", "elastic", "upper bound"))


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
    drift = 7.333e-4 * 5.83 / 2 + (0.012 - 7.333e-4) * 1.1434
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


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("jindani_25", {}, "25 storeys is outside"),
        ("massena", {"storeys": {"heights": [6, 3, 3, 3]}}, "regular building"),
        ("massena", {"storeys": {"heights": [3, 6, 9, 12]}}, "like elevations"),
        ("massena", {"drift_limit": 0.06}, "outside the range of any code"),
        ("kassahun", {"walls": {"length": 14}}, "twice as tall"),
        ("kassahun", {"frame": {"shear_share": 0.65}}, "reversed moment"),
    ],
)
def test_notes_outside_the_range(name, changes, words):
    assert words in notes(design(name, **changes))
    assert words not in notes(design("massena")) + notes(design("kassahun"))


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


def test_ec8_lateral_force_by_hand():
    low, tall = (force_based_design(ddbd.example(n), 4) for n in ("mostaani", "mostaani_16"))
    plateau = 0.35 * 9.81 * 1.15 * 2.5 / 4
    assert low.base_shear == approx(0.85 * 797.1 * plateau)
    assert low.forces[3] / low.forces[0] == approx(168.8 * 12 / (210.9 * 3))
    assert tall.base_shear == approx(2988.55 * plateau * 0.6 / (0.075 * 48**0.75), rel=1e-4)
    floor = force_based_design(ddbd.example("mostaani"), 4, period=3)
    assert floor.base_shear == approx(0.2 * 0.35 * 9.81 * 797.1)


def test_is1893_lateral_force_against_jindani_table_a1():
    result = force_based_design(ddbd.example("jindani"), 5, plan_length=25)
    assert result.base_shear == approx(3888, abs=1)
    # The table is from a frame program with a slightly different roof, so the fit is loose.
    assert np.array(result.storeys.shear)[[4, 9]] == approx([3790, 2957], rel=0.005)
    with pytest.raises(ddbd.InputError, match="plan_length"):
        force_based_design(ddbd.example("jindani"), 5)


def test_first_storey_variant_sits_on_the_damped_plateau():
    period, shear = first_storey_variant(design("mostaani"))
    assert period == approx(0.556, abs=0.002)
    assert shear == approx(797.1 * 0.35 * 9.81 * 1.15 * 2.5 * math.sqrt(10 / 16.744), rel=1e-4)


def test_the_indian_code_s_force_knows_no_corner_period():
    building = ddbd.example("jindani").replace(spectrum={"t_d": 1})
    by_hand = 0.18 / 5 * 1.36 / 2 * 9.81 * building.masses.sum()
    assert force_based_design(building, 5, period=2).base_shear == approx(by_hand)
