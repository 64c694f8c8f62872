"""Constants of the method, each held to a source or a hand calculation.

`scripts/mutate_constants.py` finds those that need a test here. A threshold has a case on each
side, closer than 10 %. Where a comment says "from memory", we have not seen the standard itself.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from examples import design
from pytest import approx
from scipy.optimize import brentq

import ddbd_core as ddbd
from ddbd_core.analysis.idealise import expected_ductility, first_mode_damping, yielding_oscillator
from ddbd_core.analysis.verdict import (
    Excess,
    RecordFit,
    drift_verdict,
    strain_verdict,
    wall_verdict,
)
from ddbd_core.members.bars import bars_in_layer, hinge_bars, most_face_steel
from ddbd_core.members.capacity import (
    column_amplification,
    frame_demands,
    mechanism_shears,
    sagging_moments,
)
from ddbd_core.members.flexure import Materials, symmetric_steel
from ddbd_core.members.steel import shapes
from ddbd_core.method.damping import steel_frame_damping, takeda_wall_damping
from ddbd_core.method.hinges import hinge_length
from ddbd_core.method.misses import region
from ddbd_core.method.steel_frame_wall import hinge_lengths, steel_yield_curvature

G = 9.81
STEEL = {"fy": 400, "expected_factor": 1}  # εy = 0.002
STRONG_SITE = {"code": "displacement", "corner_displacement": 2, "corner_period": 10}
ROCK = {"code": "EC8", "pga": 0.2, "ground_type": "A"}  # S = 1, TB = 0.15 s, TC = 0.4 s


def frame(heights=(4,), **changes):
    """Floors of 100 t on one bay of 5 m. θy = 0.5 × 0.002 × 5 / 0.5 = 0.01, so μ = 2."""
    building = ddbd.Building(
        system="rc_frame",
        drift_limit=0.02,
        storeys={"heights": heights, "masses": [100] * len(heights)},
        steel=STEEL,
        frame={"bays": [5], "beam_depth": 0.5},
        spectrum=STRONG_SITE,
    )
    return building.replace(**changes)


def wall(heights=(10,), length=2, **changes):
    """Floors of 100 t on one wall. As it stands φy = 0.002 /m, θy = 0.01 and Δy = 0.0667 m.

    The other 0.01 of drift adds 0.1 m, so μ = 2.5.
    """
    return frame(heights, system="rc_wall", frame=None, walls={"length": length}, **changes)


def elastic_portal(period, **changes):
    """One storey of 4 m that stays elastic, on a spectrum that gives its 0.08 m at this period."""
    spectrum = {"corner_displacement": 0.08 * 10 / period}
    return ddbd.design(frame(frame={"yield_drift": 0.03}, spectrum=spectrum, **changes))


def portal_of_shear(shear):
    """The elastic portal with V = 4π² m Δd / T² in kN, and no P-Δ."""
    return elastic_portal(math.tau * math.sqrt(100 * 0.08 / shear), p_delta=False)


def says(result, words):
    return words in " ".join(result.notes)


# Spectra


@pytest.mark.parametrize(
    ("kind", "ground", "soil", "t_b", "t_c", "t_d"),
    [  # EN 1998-1 Tables 3.2 and 3.3, from memory. Other programs have the same for type 1.
        (1, "A", 1.0, 0.15, 0.4, 2),
        (1, "B", 1.2, 0.15, 0.5, 2),
        (1, "C", 1.15, 0.2, 0.6, 2),
        (1, "D", 1.35, 0.2, 0.8, 2),
        (1, "E", 1.4, 0.15, 0.5, 2),
        (2, "A", 1.0, 0.05, 0.25, 1.2),
        (2, "B", 1.35, 0.05, 0.25, 1.2),
        (2, "C", 1.5, 0.1, 0.25, 1.2),
        (2, "D", 1.8, 0.1, 0.3, 1.2),
        (2, "E", 1.6, 0.05, 0.25, 1.2),
    ],
)
def test_ec8_on_every_ground(kind, ground, soil, t_b, t_c, t_d):
    spectrum = ddbd.EC8(pga=0.2, ground_type=ground, type=kind)
    shape = np.array([1, 1.75, 2.5, 2.5 * t_c / 1, 2.5 * t_c * t_d / 3**2])
    assert spectrum.acceleration([0, t_b / 2, 0.22, 1, 3]) == approx(0.2 * G * soil * shape)


@pytest.mark.parametrize(
    ("soil", "t_c", "falling"),
    # Medium soil is in Jindani §4.4. The others are IS 1893:2002 clause 6.4.5, from memory.
    [("rock", 0.40, 1.00), ("medium", 0.55, 1.36), ("soft", 0.67, 1.67)],
)
def test_is1893_on_every_soil(soil, t_c, falling):
    periods = [0.095, 0.105, t_c - 0.01, t_c + 0.01, 5]
    shape = np.array([1 + 15 * 0.095, 2.5, 2.5, falling / (t_c + 0.01), falling * 4 / 5**2])
    assert ddbd.IS1893(zone_factor=0.36, soil=soil).acceleration(periods) == approx(
        0.36 / 2 * G * shape
    )


def test_is1893_table_3():
    # From memory, with a point halfway between each two. Jindani Table 5.3 fits 7 % and 10 %.
    per_cent = np.array([0, 2, 5, 7, 10, 15, 20, 25, 30])
    factors = np.array([3.2, 1.4, 1.0, 0.9, 0.8, 0.7, 0.6, 0.55, 0.5])
    factor = np.vectorize(ddbd.IS1893(zone_factor=0.36, soil="rock").damping_factor)
    assert factor(per_cent / 100) == approx(factors)
    assert factor((per_cent[:-1] + per_cent[1:]) / 200) == approx((factors[:-1] + factors[1:]) / 2)


# Force-based design. The clauses are from memory.


def by_force(building, period=None, factor=4):
    return ddbd.force_based_design(building, factor, period=period)


def test_ec8_period_of_walls():
    assert by_force(wall([4] * 4, spectrum=ROCK)).period == approx(0.05 * 8)  # 16^¾ = 8; Eq. 4.6


def test_ec8_design_spectrum_rises_from_two_thirds():
    # Eq. 3.13, a third of the way to TB, with q = 2.
    shear = by_force(frame(spectrum=ROCK), 0.05, 2).base_shear
    assert shear == approx(100 * 0.2 * G * (2 / 3 + (2.5 / 2 - 2 / 3) / 3))


@pytest.mark.parametrize(
    ("storeys", "period", "correction"), [(3, 0.78, 0.85), (3, 0.82, 1), (2, 0.78, 1)]
)
def test_ec8_takes_85_per_cent_over_two_storeys_and_up_to_twice_tc(storeys, period, correction):
    shear = by_force(frame([3] * storeys, spectrum=ROCK), period).base_shear
    assert shear == approx(correction * 100 * storeys * 0.2 * G * 2.5 / 4 * 0.4 / period)


@pytest.mark.parametrize(("ground", "longest"), [("A", 4 * 0.4), ("D", 2)])
def test_ec8_lateral_forces_end_at_four_times_tc_or_two_seconds(ground, longest):
    building = frame(spectrum=ROCK | {"ground_type": ground})
    assert not says(by_force(building, 0.98 * longest), "modal analysis")
    assert says(by_force(building, 1.02 * longest), f"Past {longest} s EC8 asks for a modal")


def test_lateral_forces_are_an_estimate_above_forty_metres():
    assert not says(by_force(frame([3.9] * 10, spectrum=ROCK)), "first estimate")
    assert says(by_force(frame([4.1] * 10, spectrum=ROCK)), "first estimate")


def test_is1893_takes_half_the_zone_factor_up_to_a_tenth_of_a_second():
    building = frame(spectrum={"code": "IS1893", "zone_factor": 0.36, "soil": "rock"})
    assert by_force(building, 0.095, 5).base_shear == approx(100 * G * 0.18)  # clause 6.4.2
    assert by_force(building, 0.105, 5).base_shear == approx(100 * G * 0.18 * 2.5 / 5)


# The design chain


def portal_of_index(index, **changes):
    """θΔ = m g Δ / (K Δ h) = g T² / (4π² h), so V = m g Δ / (θΔ h) = 19.62 kN / θΔ."""
    return elastic_portal(math.tau * math.sqrt(index * 4 / G), **changes)


def test_half_the_p_delta_shear_is_added_past_an_index_of_a_tenth():
    # Massena Eqs. 14 and 15, with P Δd / He = 981 × 0.08 / 4 = 19.62 kN.
    assert portal_of_index(0.098).base_shear == approx(19.62 / 0.098)
    assert portal_of_index(0.102).base_shear == approx(19.62 / 0.102 + 0.5 * 19.62)


def test_an_index_past_a_third_is_not_acceptable():
    assert portal_of_index(0.325).problems == ()  # Massena, above Eq. 14
    assert "0.335 is past 0.33" in portal_of_index(0.335).problems[0]


def test_a_building_s_own_design_is_assessed_even_with_an_index_past_one():
    building = portal_of_index(1.2, p_delta=False).building
    assert ddbd.assess(building, 19.62 / 1.2).capacity_ratio == approx(1)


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


# The notes. These thresholds are the project's own choices, and come from no source.


def of_masses(*masses):
    return frame([3] * len(masses), storeys={"masses": masses})


def with_table(*periods):
    """A table whose largest displacement, at its second period, is short of the portal's."""
    return frame(
        spectrum={"code": "table", "periods": periods, "displacements": [0.02, 0.04, 0.04]}
    )


@pytest.mark.parametrize(
    ("words", "inside", "outside"),
    [
        ("higher-mode rules", frame([3] * 20), frame([3] * 21)),
        ("like elevations", frame([3, 4.45, 5.9]), frame([3, 4.55, 6.1])),
        ("like elevations", frame([3, 6]), frame([3, 6, 9])),
        ("more than half", frame([4.45, 3]), frame([4.55, 3])),
        ("more than half", of_masses(148, 100, 100), of_masses(152, 100, 100)),
        ("any code limit", frame(drift_limit=0.039), frame(drift_limit=0.041)),
        (
            "range of the damping rules",
            frame(frame={"yield_drift": 0.02 / 7.8}),
            frame(frame={"yield_drift": 0.02 / 8.2}),
        ),
        ("stays elastic", frame(drift_limit=0.0102), frame(drift_limit=0.0098)),
        ("for higher modes", frame(higher_mode_factor=1), frame(higher_mode_factor=0.98)),
        ("twice as tall", wall(length=4.9), wall(length=5.1)),
        ("still rising", with_table(1, 3.7, 4), with_table(1, 3.9, 4)),
    ],
)
def test_a_note_starts_at_its_threshold(words, inside, outside):
    assert not says(ddbd.design(inside), words)
    assert says(ddbd.design(outside), words)


def test_two_lengths_of_wall_each_have_their_own_damping_and_note():
    # μ = 2.5 and 0.875, so only the long wall's 4 parts in 4.49 get more than 5 %.
    result = ddbd.design(wall().replace(walls={"lengths": [2, 0.7]}))
    assert result.damping == approx(0.05 + 4 / 4.49 * 0.444 * 1.5 / (2.5 * math.pi))
    assert says(result, "The 0.7 m walls stay elastic")
    assert list(ddbd.build_model(result).rigidities) == ["2 m wall", "0.7 m wall"]


def test_walls_of_one_length_are_not_named_by_it():
    # Kassahun's walls yield at a drift of about 0.006.
    assert says(design("kassahun", drift_limit=0.003), "The walls stay elastic")


def test_a_frame_at_its_drift_limit_is_told_to_verify_and_an_unstable_one_its_remedy():
    assert says(ddbd.design(frame()), "frames of up to four storeys")
    assert "Set stability_limit" in portal_of_index(0.4).problems[0]


def test_the_damping_rules_are_approximate_below_one_second():
    assert not says(elastic_portal(1.02), "neglect the period")
    assert says(elastic_portal(0.98), "neglect the period")


def test_a_code_s_spectrum_is_extended_past_four_seconds():
    # The spectrum governs on so weak a site, which makes the effective period the corner period.
    inside, outside = (frame(spectrum=ROCK | {"pga": 0.01, "t_d": t_d}) for t_d in (3.9, 4.1))
    assert not says(ddbd.design(inside), "is extended")
    assert says(ddbd.design(outside), "is extended")


@pytest.mark.parametrize(("corner", "governs"), [(0.078, True), (0.082, False)])
def test_the_spectrum_governs_as_soon_as_it_falls_short_of_the_target(corner, governs):
    table = {"code": "table", "periods": [1, 2, 4], "displacements": [0.02, corner, corner]}
    result = ddbd.design(frame(frame={"yield_drift": 0.03}, spectrum=table))  # Δd = 0.08 m
    assert says(result, "The spectrum governs") == says(result, "corner at 2 s") == governs
    assert says(result, "for the design stiffness") != governs


@pytest.mark.parametrize(("shortfall", "noted"), [(0.048, False), (0.052, True)])
def test_walls_sized_for_five_per_cent_less_than_their_moment_are_noted(shortfall, noted):
    # One storey of 4 m, whose walls are sized for 0.75 V h. A force F leaves them (F − 0.25 V) h.
    result = design("kassahun", storeys={"heights": [4], "masses": [400]})
    force = result.base_shear * (0.25 + 0.75 / (1 - shortfall))
    assert says(replace(result, forces=np.array([force])), "are sized for") == noted


@pytest.mark.parametrize(
    ("storeys", "index", "words"),
    [  # the rows of "Where the method misses" in docs/method.md
        (4, 0.1, "up to four"),
        (5, 0.1, "five storeys or more"),
        (9, 0.21, "five storeys or more"),
        (10, 0.19, "five storeys or more"),
        (10, 0.21, "ten storeys or more"),
    ],
)
def test_the_regions_where_frames_miss(storeys, index, words):
    assert words in region("rc_frame", storeys, index, by_drift=True)


# Frames


def sections(**changes):
    sizes = {"beam_width": 0.3, "beam_depth": 0.5, "outer_column": 0.5, "inner_column": 0.5}
    return ddbd.Sections(**sizes | changes)


def gravity(floor=0, beam=0, end=0):
    """On a portal: kN/m that the columns collect, kN/m on the beam, and kNm at its ends."""
    return ddbd.Gravity(floor_loads=[floor], beam_loads=[beam], end_moments=np.full((1, 1, 2), end))


def fails(bars, words):
    return any(words in problem.reason for problem in bars.problems)


def test_gravity_from_the_masses():
    # 981 kN over 5 m. The 30 % is under Massena Eq. 34, and 1.35 is EN 1990's γG, from memory.
    loads = ddbd.Gravity.from_masses(frame())
    assert (*loads.floor_loads, *loads.beam_loads) == approx((196.2, 1.3 * 196.2))
    assert loads.end_moments == approx(1.35 * 196.2 * 5**2 / 12)


def test_column_amplification_by_massena_eq_37():
    elevations = np.array([7, 7.5, 8, 10])
    peak = 1.15 + 0.13 * (5 / 1.25 - 1)
    assert column_amplification(elevations, 5, 1.25) == approx([peak, peak, 0.8 * peak + 0.2, 1])
    assert column_amplification(elevations, 1, 1.25)[0] == approx(1.15)


def test_columns_beside_walls_are_amplified_by_1_625():
    # Kassahun step 13. The frames take 0.25 V, and each of the 18 beam ends an equal part of it.
    result = design("kassahun")
    loads = ddbd.Gravity(floor_loads=[0] * 8, beam_loads=[0] * 8, end_moments=np.zeros((8, 3, 2)))
    demands, shear = frame_demands(result, sections(), loads), 0.25 * 3471 / 18
    assert demands.column_tops[3, 0] == approx(1.625 * shear * 3 / 2, rel=0.003)
    assert demands.column_shears[3, 0] == approx(1.625 * shear / 0.85, rel=0.003)


def test_a_column_s_shear_is_at_most_that_of_hinges_at_both_its_ends():
    # Massena Eq. 38. At μ = 20 its first rule gives (1.25 + 0.1 × 20) V/2, which is more than the
    # base moment of 0.6 h V/2 gives, at overstrength and at both ends of 3.5 m.
    result = ddbd.design(frame(frame={"yield_drift": 0.001}))
    shears = frame_demands(result, sections(), gravity()).column_shears
    assert shears / (result.base_shear / 2) == approx(2 * 1.25 * 0.6 * 4 / 3.5 / 0.85)


def test_a_column_s_shear_in_the_mechanism():
    # EN 1998-1 Eq. 5.9, from memory. The base hinges at 200 kNm. The top takes the beam's moment,
    # or else hinges too.
    beams, columns = np.array([[190.0, 210.0]]), np.full((1, 2), 200.0)
    expected = 1.25 * np.array([[200 + 190, 200 + 200]]) / 2.5 / 0.85
    assert mechanism_shears(beams, columns, np.array([2.5])) == approx(expected)


def test_a_lightly_loaded_span_is_designed_for_its_middle():
    # With 300 kNm sagging at one end and 200 hogging at the other, the peak is the hinge itself.
    moments = sagging_moments(np.array([[[300.0, 200.0]]]), np.array([[10.0]]), np.array([6.0]))
    assert moments == approx((300 - 200) / 2 + 10 * 6**2 / 8)


def test_the_least_steel_of_a_frame_of_default_sections():
    # Massena Eqs. 53, 55 and 61 for C25, 40 mm in: 0.5 × 3.06 / 400 × 300 × 460 = 527 mm², which
    # is three bars of 16 mm. Columns have 1 % (EN 1998-1 clause 5.4.3.2.2, from memory).
    bars = ddbd.reinforce(portal_of_shear(10), sections(), gravity())
    assert bars.hinge_steel == approx(0.5 * 0.3 * 32.5 ** (2 / 3) / 400 * 0.3 * 0.46)
    assert bars.hinge_ratios == approx(3 * 201.06 / (300 * 460), rel=1e-4)
    assert bars.column_steel == approx(0.01 * 0.5**2 / 2)
    assert bars.column_ratios == approx(0.01)


def test_a_face_has_at_least_two_bars_and_at_most_two_layers():
    # Bars of 25 mm stand 50 mm apart, so two fit in 140 mm. Each gives about 85 kNm.
    narrow, materials = sections(beam_width=0.14, beam_bar=0.025), Materials(100, 400, 1)
    assert hinge_bars(1, narrow, materials).number == 2
    assert hinge_bars(300, narrow, materials).number == 4
    assert math.isnan(hinge_bars(360, narrow, materials).number)
    assert math.isnan(hinge_bars(1, replace(narrow, beam_width=0.12), materials).number)


@pytest.mark.parametrize(("width", "bars"), [(0.284, 5), (0.286, 6)])
def test_bars_stand_25_mm_apart(width, bars):
    # EN 1992-1-1 clause 8.2, from memory: six of 16 mm need 5 × 41 mm, and 40 mm at each side.
    assert bars_in_layer(width, 0.04, 0.016) == bars


def test_a_column_s_face_holds_one_layer_of_40_mm_bars():
    # Between the outer centres are 420 mm, or five spaces of 80 mm.
    assert most_face_steel(0.5, 0.04) == approx(6 * 1256.6e-6, rel=1e-4)


def test_a_column_has_at_most_four_per_cent_of_steel():
    # With no concrete to speak of, 2 % of 0.5 × 0.5 m at each face gives 2000 kN on 0.4 m.
    section = 0, 0.5, 0.5, 0.05, Materials(1e-3, 400, 0), 0.01
    assert symmetric_steel(780, *section) == approx(780 / 0.4 / 400e3, rel=1e-3)
    assert math.isnan(symmetric_steel(820, *section))


@pytest.mark.parametrize(("width", "too_much"), [(0.31, False), (0.29, True)])
def test_a_beam_has_at_most_four_per_cent_of_steel(width, too_much):
    # 290 kNm takes two bars of 40 mm at each face: 5027 mm², or 4 % of 299 × 420 mm.
    beam = sections(beam_width=width, beam_bar=0.04, cover=0.08, fck=50)
    bars = ddbd.reinforce(portal_of_shear(10), beam, gravity(end=290))
    assert fails(bars, "together pass 4 %") == too_much


@pytest.mark.parametrize(("ratio", "too_much"), [(0.64, False), (0.66, True)])
def test_a_column_s_axial_ratio_is_at_most_0_65(ratio, too_much):
    # EN 1998-1 clause 5.4.3.2.1, from memory. Ac fcd = 4167 kN, and a column collects 2.5 m.
    # The hinges' three bars give about 92 kNm at each end of 4.5 m, which adds 41 kN.
    bars = ddbd.reinforce(portal_of_shear(10), sections(), gravity(floor=(ratio * 4167 - 41) / 2.5))
    assert fails(bars, "axial ratio") == too_much


@pytest.mark.parametrize(("width", "too_wide"), [(0.59, False), (0.61, True)])
def test_a_beam_is_at_most_twice_as_wide_as_its_column(width, too_wide):
    # EN 1998-1 Eq. 5.6, from memory.
    beam = sections(beam_width=width, outer_column=0.3)
    assert fails(ddbd.reinforce(portal_of_shear(10), beam, gravity()), "too wide") == too_wide


def test_members_at_an_assessed_strength_repeat_its_shortfall():
    # 100 kN at 0.08 m is a period of 1.8 s, at which even the damped spectrum asks for 0.2 m.
    weak = ddbd.assess(frame(), 100)
    assert fails(ddbd.reinforce(weak, sections(), gravity()), "of the design earthquake")


def test_quantities_of_a_portal_with_the_least_steel():
    # 527 mm² at the top and bottom of 5 m, and 1 % of two columns of 4 m, at 7.85 t/m³.
    result = portal_of_shear(10)
    amounts = ddbd.quantities(result, ddbd.reinforce(result, sections(), gravity()))
    assert amounts.concrete == approx(2 * 4 * 0.5**2 + 4.5 * 0.3 * 0.5)
    assert amounts.steel == approx(7.85 * (2 * 527e-6 * 5 + 2 * 0.01 * 0.5**2 * 4), rel=1e-3)


def column_at(depth, strain, axial):
    """Curvature and moment of a 0.5 m column with twelve 20 mm bars, with a strain at a depth.

    Compression is positive. fc = 25 MPa is reached on a parabola at 0.002, and fy = 400 MPa.
    """
    depths, areas = np.array([0.05, 0.55 / 3, 0.95 / 3, 0.45]), 314.16e-6 * np.array([4, 2, 2, 4])

    def resultants(axis):
        curvature = strain / (axis - depth)
        top = curvature * axis / 0.002
        # The block's mean stress over fc, and its moment about the neutral axis over fc b x².
        mean, first = top - top**2 / 3, 2 * top / 3 - top**2 / 4
        if top > 1:
            mean, first = 1 - 1 / (3 * top), 1 / 2 - 1 / (12 * top**2)
        block = 25e3 * 0.5 * axis
        bars = areas * np.clip(200e6 * curvature * (axis - depths), -400e3, 400e3)
        moment = block * (mean * (0.25 - axis) + first * axis) + bars @ (0.25 - depths)
        return block * mean + bars.sum() - axial, curvature, moment

    return resultants(brentq(lambda axis: resultants(axis)[0], 0.01, 0.44))[1:]


@pytest.mark.parametrize(
    ("axial", "first_yield", "nominal"),
    [  # The strains are those of Priestley, Calvi and Kowalsky (2007), from memory.
        (0, (0.45, -0.002), (0.45, -0.015)),  # the steel reaches both of its strains first
        (2400, (0, 0.002), (0, 0.004)),  # the concrete does
    ],
)
def test_the_corner_of_a_moment_curvature_curve(axial, first_yield, nominal):
    curve = ddbd.moment_curvature(0.5, 0.020, axial, 25, 400)
    at_yield, at_nominal = column_at(*first_yield, axial), column_at(*nominal, axial)
    assert (curve.curvatures[-1], curve.nominal_moment) == approx(at_nominal, rel=0.003)
    assert curve.yield_curvature == approx(at_yield[0] * at_nominal[1] / at_yield[1], rel=0.015)


@pytest.mark.parametrize(
    "change",
    [  # Elwood and Moehle's range, from memory. test_assessment.py has the cases just outside it.
        {"stirrup_spacing": 0.30},  # ρ″ = 0.00105, against 0.001
        {"stirrup_bar": 0.0175},  # 0.0064, against 0.0065
        {"stirrup_spacing": 0.095},  # s/d = 0.207, against 0.2
        {"stirrup_spacing": 0.54, "legs": 4},  # 1.17, against 1.2
        {"clear_height": 1.9},  # a/d = 2.07, against 2
        {"clear_height": 3.6},  # 3.91, against 4
        {"axial": 3650},  # P/(Ag fc) = 0.584, against 0.6
        {"shear": 275},  # v/√fc = 0.239, against 0.23
        {"shear": 800},  # 0.696, against 0.71
        {"fc": 13.5},  # against 13
        {"fc": 44},  # against 45
    ],
)
def test_an_old_column_just_inside_the_range_of_the_tests_gets_no_note(change):
    column = {"size": 0.5, "clear_height": 2.76, "axial": 1250, "shear": 460, "fc": 25}
    stirrups = {"stirrup_bar": 0.01, "stirrup_spacing": 0.15, "stirrup_fy": 400}
    assert ddbd.OldColumn(**column | stirrups | change).notes == ()


# Walls


@pytest.mark.parametrize(
    ("period", "c2"), [(0.3, 0), (0.4, 0.067 - 0.4 * 0.1), (3.1, 0.067 + 0.4 * 2.6), (3.3, 1.15)]
)
def test_c1_and_c2_of_a_wall_alone(period, c2):
    # Kassahun Eq. 4.13, with μ/φ⁰ = 2.5 / 1.25 = 2.
    # C2 is that of Priestley, Calvi and Kowalsky (2007), from memory.
    result = replace(ddbd.design(wall()), effective_period=period * math.sqrt(2.5))
    envelopes = ddbd.wall_envelopes(result)
    assert envelopes.moment_coefficient == approx(0.4 + 0.075 * period * (2 - 1))
    assert envelopes.shears[0] / result.base_shear == approx(1.25 * (1 + 2 * c2))


@pytest.mark.parametrize(("period", "at_roof"), [(1.9, 0.9 - 0.3 * 1.9), (2.1, 0.3)])
def test_the_roof_shear_of_a_wall_alone(period, at_roof):
    # Priestley, Calvi and Kowalsky (2007), from memory. This wall stays elastic, so Ti = Te.
    result = replace(ddbd.design(wall([3] * 10)), effective_period=period)
    shears = ddbd.wall_envelopes(result).shears
    assert shears[-1] / shears[0] == approx(at_roof)


def test_tension_shift_brings_a_reversed_moment_down_by_half_a_wall_length():
    # Kassahun Table B.4: the walls have −2.095 V at floor 5, which is 3 m above floor 4.
    result = design("kassahun", frame={"shear_share": 0.6})
    moment = ddbd.wall_envelopes(result).moments[4]
    assert moment / (result.base_shear / 2) == approx(1.25 * 2.095, rel=0.001)


def test_two_walls_of_nearly_one_length_share_by_stiffness_above_the_base():
    # Strength goes with lw², and stiffness with lw³. The period is too short to amplify the shear.
    result = ddbd.design(wall().replace(walls={"lengths": [2, 1.8]}))
    result = replace(result, effective_period=0.3)
    long, short = (ddbd.wall_envelopes(result, length=lw).shears[0] for lw in (2, 1.8))
    by_strength, by_stiffness = 3.24 / 7.24, 5.832 / 13.832  # the short wall's shares
    shed = 1.268 * (by_strength - by_stiffness)  # ΔM / h, and the 0.268 that carries over
    expected = 1.25 * np.array([1 - by_stiffness, by_strength + shed]) * result.base_shear
    assert [long, short] == approx(expected, rel=1e-4)


def test_an_elastic_wall_s_envelopes_take_a_ductility_of_one():
    envelopes = ddbd.wall_envelopes(ddbd.design(wall(drift_limit=0.005)))  # μ = 0.5
    assert (envelopes.ductility, envelopes.moment_coefficient) == (1, 0.4)  # Kassahun Eq. 4.13


@pytest.mark.parametrize(("period", "c2"), [(4.1, 0.4 + 0.2 * 3.6), (4.4, 1.15)])
def test_c2_beside_frames_is_at_most_1_15(period, c2):
    result = replace(design("kassahun"), effective_period=period * math.sqrt(3.33))  # Eq. 4.14
    assert ddbd.wall_envelopes(result).shear_coefficient == approx(c2, rel=0.002)


def wall_of_moment(moment):
    """The 2 m wall with this yield moment in kNm: V h, less 5 % of hardening to μ = 2.5."""
    shear = moment * (1 + 0.05 * 1.5) / 10
    return replace(ddbd.design(wall()), base_shear=shear, forces=np.array([shear]))


@pytest.mark.parametrize(("surplus", "noted"), [(1.04, False), (1.06, True)])
def test_a_wall_s_least_steel_may_make_it_five_per_cent_stronger(surplus, noted):
    # 0.3 % of 0.3 × 2 m. With no load the block is so shallow that all of it yields in tension.
    tension = 18e-4 * 400e3
    strength = tension * (1 - 99 / 238 * tension / (17 / 21 * 30e3 * 0.3))
    steel = ddbd.wall_steel(wall_of_moment(strength / surplus), 0.3, 0, 30)
    assert steel.ratio == approx(0.003)
    assert (f"{surplus} times as strong" in " ".join(steel.problems)) == noted


def test_a_loaded_wall_s_least_steel_has_a_lever_of_four_fifths_of_its_length():
    # A load that the block alone carries, at a depth of 0.8 m, leaves both ends' bars yielding.
    load = 17 / 21 * 30e3 * 0.3 * 0.8
    strength = 9e-4 * 400e3 * 1.6 + load * (1 - 99 / 238 * 0.8)
    steel = ddbd.wall_steel(wall_of_moment(strength / 10), 0.3, load, 30)
    assert "10.00 times as strong" in steel.problems[-1]


@pytest.mark.parametrize(("crowding", "noted"), [(0.039, False), (0.041, True)])
def test_a_wall_s_bars_fill_at_most_four_per_cent_of_its_end_fifths(crowding, noted):
    # The load of the last test, again on a block of 0.8 m.
    area, load = crowding * 0.3 * 2 / 5, 17 / 21 * 30e3 * 0.3 * 0.8
    moment = area * 400e3 * 1.6 + load * (1 - 99 / 238 * 0.8)
    steel = ddbd.wall_steel(wall_of_moment(moment), 0.3, load, 30)
    assert steel.ratio == approx(2 * area / (0.3 * 2))
    assert ("do not fit" in " ".join(steel.problems)) == noted


# The model and its verdict


def test_a_frame_s_columns_give_40_parts_in_175_of_its_yield_drift():
    # Kassahun, above Eq. 3.31: to the beams' 100, columns add 40, joints 25 and shear 10.
    result = by_force(frame(spectrum=ROCK), 0.3)
    model, shear = ddbd.build_model(result), 100 * 0.2 * G * 2.5 / 4
    assert shear * 4**2 / (12 * model.rigidities["frame"]) == approx(0.01 * 40 / 175)
    assert [hinge.yield_rotation for hinge in model.hinges] == approx([0.01 * 135 / 175] * 2)
    assert sum(hinge.yield_moment for hinge in model.hinges) == approx(shear * 4)


@pytest.mark.parametrize(("shear", "stable"), [(9.81 / 0.32, True), (9.81 / 0.34, False)])
def test_a_force_based_frame_is_judged_by_its_stability_at_yield(shear, stable):
    # P θy / V = 981 × 0.01 / V, against 0.33.
    result = replace(by_force(frame(spectrum=ROCK)), base_shear=shear, forces=np.array([shear]))
    assert fails(ddbd.reinforce(result, sections(), gravity()), "stability index") != stable


def test_the_yielding_oscillator_has_the_period_that_it_is_given():
    assert yielding_oscillator(2, 0.1).modes[0] == approx([2], rel=1e-4)


def test_a_force_based_design_s_ductility_is_its_elastic_force_over_its_strength():
    # One mass, on a plateau that is made long enough to hold its period: the ratio is q.
    result = by_force(frame(spectrum=ROCK | {"t_c": 2}), 0.3, factor=4)
    assert expected_ductility(result, ddbd.build_model(result)) == approx(4)


def test_the_first_mode_s_damping():
    # Priestley and Grant's rule, from memory, with r = 0.05: ξ (1 − 0.1 (μ − 1)(1 − r)) over
    # √(μ / (1 + r μ − r)). Garcia §4.3 gives the values that it leads to, but not the rule.
    assert first_mode_damping(4) == approx(0.05 * (1 - 0.1 * 3 * 0.95) / math.sqrt(4 / 1.15))
    assert first_mode_damping(0.95) == 0.05 > first_mode_damping(1.05)


@pytest.mark.parametrize(("length", "storeys"), [(8.5, 2), (10, 3)])
def test_a_hinge_s_flexibility_comes_from_storeys_that_have_twice_as_much(length, storeys):
    # Of the roof's φy H²/3, the hinge gives φy Lp H, which is 0.238 or 0.253 of it. Bending below
    # a height x gives 1 − (1 − x/H)³: 0.488 for two storeys of the ten, and 0.657 for three.
    hinge = 3 * (0.06 * 0.75 * 30 + 0.1 * length + 0.022 * 400 * 0.02) / 30
    stiffer = 1 / (1 - hinge / (1 - (1 - storeys / 10) ** 3))
    rigidities = ddbd.build_model(ddbd.design(wall([3] * 10, length))).rigidities["wall"]
    assert rigidities / rigidities[-1] == approx([stiffer] * storeys + [1] * (10 - storeys))


def test_a_squat_wall_s_hinge_gives_at_most_half_its_yield_displacement():
    # φy = 0.001 /m and Δy = φy H²/3 = 3 mm. A hinge of 0.711 m would give 2.1 mm of it.
    (hinge,) = ddbd.build_model(ddbd.design(wall([3], 4))).hinges
    assert hinge.yield_rotation == approx(0.0015 / 3)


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


# Steel shapes


@pytest.mark.parametrize(
    ("group", "per_inch"),
    # Garcia Table 1. It prints W30 and W33 the other way round, but the deeper has the less.
    [
        *(("W12", 0.157), ("W14", 0.140), ("W16", 0.136), ("W18", 0.119), ("W21", 0.103)),
        *(("W24", 0.087), ("W27", 0.077), ("W30", 0.072), ("W33", 0.066), ("W36", 0.060)),
    ],
)
def test_z_over_i_of_every_w_group(group, per_inch):
    assert steel_yield_curvature(1, group, None) == approx(per_inch / 0.0254, abs=0.02)
    # The group's own shapes, from the section tables, lie on both sides of this trend.
    ratios = [shape.plastic_modulus / shape.inertia for shape in shapes(group)]
    assert min(ratios) < per_inch / 0.0254 < max(ratios)


def test_european_shapes_lie_within_a_tenth_of_the_depth():
    # The 400 mm shape is 9.5 % or 10.5 % off. Its area is 84.5 cm².
    near, far = shapes("IPE", 0.4 / 1.095), shapes("IPE", 0.4 / 1.105)
    assert [shape.name for shape in near] == ["IPE330", "IPE360", "IPE400"]
    assert [shape.name for shape in far] == ["IPE330", "IPE360"]
    assert near[-1].area == approx(84.5e-4, rel=0.002)


@pytest.mark.parametrize(("modulus", "inertia", "noted"), [(54.6, 340, False), (47.3, 291, True)])
def test_a_shape_may_yield_15_per_cent_off_the_assumed_curvature(modulus, inertia, noted):
    # W14×34 and W14×30 in inches, from memory: Z/I is 1.145 and 1.159 times the group's 5.52 /m.
    def beams(mass):
        changes = {"storeys": {"masses": [mass] * 4}, "frame": {"beam_group": "W14"}}
        return ddbd.steel_sections(design("garcia_4", **changes))

    # Moments go with mass, so this one asks for just under the shape's strength.
    chosen = beams(100 * 0.97 * 400e3 * modulus * 0.0254**3 / beams(100).choices[0].needed)
    assert chosen.choices[0].curvature_ratio == approx(modulus / inertia / 0.0254 / 5.52, rel=0.003)
    assert any(problem.member == "Beam" for problem in chosen.problems) == noted
