"""The lessons' general claims and stated causes, each tried beyond the lesson's own building."""

import warnings
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from running import lesson_cells, lesson_run, run
from study import SEEDS, study_design

import ddbd_core as ddbd
from ddbd_core.common.shipped import shipped
from ddbd_workbook import (
    artificial_records,
    assess,
    build_model,
    design_members,
    grow_sections,
    quantities,
    real_record,
    response_spectrum,
    verify,
    yielding_peaks,
)
from ddbd_workbook.analysis.verification import matched_records
from ddbd_workbook.figures.drawings.buildings import design_hinges
from ddbd_workbook.ledger.kassahun import study_building
from ddbd_workbook.members import schedule

STUDY = pd.read_csv(shipped("data") / "study.csv", index_col="seed")
FAR_FIELD = ["imperial_valley_180", "imperial_valley_270", "loma_prieta_000", "loma_prieta_090"]


@cache
def designs():
    return [study_design(seed) for seed in SEEDS]


def drift(design, **options):
    with warnings.catch_warnings(action="ignore"):
        return verify(design, progress=False, **options).mean_peak_drifts.max()


def plastic_peaks(records, period, yield_displacement, hardening=0):
    """A bilinear oscillator with a constant 5 % damper: a row for each record, by period or Δy."""
    dt, omega = min(np.min(period) / 40, records[0].dt), 2 * np.pi / period
    times = np.arange(0, records[0].duration, dt)
    motions = np.array([np.interp(times, each.time, each.acceleration) for each in records])
    limit = omega**2 * yield_displacement
    u = v = force = peak = 0 * limit
    for ground in motions.T[..., None]:
        spring = (1 - hardening) * force + hardening * omega**2 * u
        v = v - (ground + 0.1 * omega * v + spring) * dt
        u, force = u + v * dt, np.clip(force + omega**2 * v * dt, -limit, limit)
        peak = np.maximum(peak, abs(u))
    return peak


@pytest.mark.parametrize("name", ["san_fernando_164", "san_fernando_254"])
def test_1_damping_helps_more_once_the_pulse_is_taken_out(name):
    record, periods = real_record(name), np.linspace(0.5, 4, 36)

    def factor(each):
        return np.mean(response_spectrum(each, periods, 0.2) / response_spectrum(each, periods))

    # Random phases keep the energy at each frequency, and spread it over the whole record.
    waves, dice = np.fft.rfft(record.acceleration), np.random.default_rng(1)
    for phases in dice.random((10, len(waves))):
        spread = replace(record, acceleration=np.fft.irfft(waves * np.exp(2j * np.pi * phases)))
        assert factor(spread) < factor(record) - 0.05


def test_1_the_damping_factor_is_true_of_a_mean_and_not_of_one_period():
    periods = np.linspace(0.5, 4, 351)
    records = ["el_centro", "imperial_valley_270", "loma_prieta_090", "san_fernando_164"]
    ratios = np.array(
        [
            response_spectrum(record, periods, 0.2) / response_spectrum(record, periods)
            for record in map(real_record, records)
        ]
    )
    means = ratios[:, ::10].mean(axis=1)  # at the lesson's periods
    assert (means.min(), means[-1], means.max()) == approx((0.58, 0.75, 0.75), abs=0.005)
    assert (ratios.min(), ratios.max()) == approx((0.38, 1.00), abs=0.005)


def test_3_no_ordinary_frame_reaches_a_ductility_of_three():
    frames = STUDY[STUDY.system == "rc_frame"]
    assert len(frames) == 300 and frames.ductility.max() < 3


@pytest.mark.slow
def test_3_below_the_upper_bound_a_storey_drifts_more_even_without_gravity():
    lisbon = ddbd.design(ddbd.example("massena_lisbon").replace(p_delta=False))
    for share, reached in ((1, 0.026), (0.5, 0.035)):
        drifts = [drift(lisbon, base_shear=share * lisbon.base_shear, seed=s) for s in range(1, 5)]
        assert np.mean(drifts) == approx(reached, abs=0.001)


def test_5_before_yield_mode_2_has_its_resultant_at_about_a_fifth_of_the_height():
    walls = [d for d in designs() if not d.building.frame and len(d.forces) >= 6][:20]
    for design in walls:
        forces, levels = (
            design.building.masses * build_model(design).modes[1][:, 1],
            design.building.elevations,
        )
        assert 0.15 < forces @ levels / forces.sum() / levels[-1] < 0.25


def test_8_the_column_bases_yield_under_a_storey_whose_beams_do_not():
    design = ddbd.design(ddbd.example("garcia"))
    drift = design.storeys.drift.iloc[0]
    assert drift < design.target.frame_yield_drift
    assert 4 * drift / 4 / (0.002 * 5.52) == approx(1.3, abs=0.05)
    elastic, yielded = design_hinges(design, design.displacements)
    assert min(elastic.y) > 0 and sum(np.equal(yielded.y, 0)) == 4 + 1  # the columns, and the wall


@pytest.mark.slow
def test_14_with_eurocode_8_s_factor_the_book_s_constant_overstates_the_peak_by_a_tenth():
    lesson, _ = lesson_run(14)
    factor = lesson["factors"]["Eurocode 8's η"]
    for seed in (1, 2, 3):
        mu, xi = lesson["experiment"](artificial_records(lesson["site"], seed=seed), factor)
        by_rule = 0.05 + 0.444 * (mu - 1) / (mu * np.pi)
        assert np.mean(factor(by_rule) / factor(xi)) == approx(1.1, abs=0.04)


def test_5_walls_that_just_yield_save_about_a_quarter():
    building = ddbd.example("jindani").replace(p_delta=True, stability_limit=0.3)
    elastic, yielding = (ddbd.design(building.replace(walls={"length": lw})) for lw in (5, 7))
    strengths = [each.strength for each in (elastic, yielding)]
    assert strengths[1] / strengths[0] == approx(0.75, abs=0.02)


@pytest.mark.parametrize(("storeys", "links", "turn"), [(8, 0, 0.42), (12, 0, 0.54), (8, 1, 0.31)])
def test_7_the_turn_is_where_strain_takes_over(storeys, links, turn):
    before, after = (ddbd.design(study_building(storeys, turn + by, links)) for by in (-0.01, 0.01))
    assert (before.target.limit, after.target.limit) == ("drift", "strain")


def test_7_a_larger_share_costs_more_only_where_it_loses_damping():
    pairs = [
        [ddbd.design(building.replace(frame={"shear_share": s}, p_delta=False)) for s in (0.2, 0.3)]
        for building in (each.building for each in designs())
        if building.system == "rc_frame_wall"
    ]
    pairs = [p for p in pairs if all(d.reached == 1 and d.target.limit == "drift" for d in p)]
    dearer = [(low, high) for low, high in pairs if high.base_shear > low.base_shear]
    assert (len(pairs), len(dearer)) == (86, 19)
    assert all(high.damping < low.damping for low, high in dearer)
    assert max(high.base_shear / low.base_shear for low, high in dearer) == approx(1.08, abs=0.005)
    no_gain = [low for low, high in dearer if low.design_displacement == high.design_displacement]
    assert len(no_gain) == 8
    for low in no_gain:
        at_roof = approx(sum(low.building.heights))
        assert len(low.building.heights) <= 5
        assert low.target.require_shares().contraflexure_height == at_roof


def test_7_at_the_full_drift_the_frames_lower_damping_hardly_changes_the_base_shear():
    low, high = (study_building(4, s).replace(walls={"limit_strain": 0.1}) for s in (0.25, 0.6))
    low, high = ddbd.design(low), ddbd.design(high)
    assert high.target.limit == "drift" and high.base_shear == approx(low.base_shear, rel=0.01)


def test_7_at_twenty_storeys_it_is_the_corner_that_makes_links_cost_more():
    buildings = [study_building(20, 0.4, links) for links in (False, True)]
    plain, linked = map(ddbd.design, buildings)
    assert plain.base_shear < linked.base_shear and max(plain.reached, linked.reached) < 1
    later = [ddbd.design(each.replace(spectrum={"t_d": 10})).base_shear for each in buildings]
    assert later == approx([6877, 5880], abs=1)


def equal_displacement_shear(design):
    period = design.building.spectrum.period_at(design.design_displacement)
    stiffness = 4 * np.pi**2 * design.effective_mass / period**2
    return stiffness * design.design_displacement / design.ductility


def test_9_the_two_routes_agree_only_at_small_ductilities():
    for design in (each for each in designs() if each.reached == 1 and each.ductility > 1):
        ratio = equal_displacement_shear(design) / (design.base_shear - design.p_delta_shear)
        assert ratio < 0.65 if design.ductility > 3 else ratio > 0.7 or design.ductility > 2


@pytest.mark.slow
def test_9_for_ductile_walls_the_truth_lies_between_the_routes():
    alone = (ddbd.design(each.building.replace(p_delta=False)) for each in designs()[1::5])
    ductile = [
        d for d in alone if d.reached == 1 and d.ductility > 2.5 and d.target.limit == "drift"
    ]
    ratios = []
    for design in ductile[:12]:
        hardened = equal_displacement_shear(design) * (1 + 0.05 * (design.ductility - 1))
        both = drift(design), drift(design, base_shear=hardened)
        ratios.append(np.divide(both, design.building.drift_limit))
    assert np.mean(ratios, axis=0) == approx([0.80, 1.05], abs=0.01)


@pytest.mark.slow
def test_9_over_twenty_sets_of_records_the_rule_is_a_little_hopeful_for_its_own_spring():
    site, periods = ddbd.example("jindani_frame").spectrum, np.array([0.2, 0.5, 1.5])
    reductions = [ddbd.strength_reduction(each, 5, 0.1, 0.55) for each in periods]
    at_yield = site.displacement(periods) / reductions
    records = [each for seed in range(1, 21) for each in artificial_records(site, seed=seed)]
    ours = [yielding_peaks(records, T, dy).mean() / dy for T, dy in zip(periods, at_yield)]
    hardened, own = (plastic_peaks(records, periods, at_yield, r) / at_yield for r in (0.05, 0))
    assert ours == approx([10.2, 6.6, 6.9], abs=0.06)
    assert hardened.mean(axis=0) == approx([4.2, 4.4, 4.6], abs=0.06)
    assert own.mean(axis=0) == approx([6.7, 6.2, 5.6], abs=0.06)
    by_set = own[:, 0].reshape(20, 7).mean(axis=1)
    assert (by_set.min(), by_set.max()) == approx((5.1, 9.8), abs=0.06)


@pytest.mark.slow
@pytest.mark.parametrize("name", FAR_FIELD)
def test_9_a_very_stiff_oscillator_needs_less_than_the_ground_s_acceleration(name):
    record, strengths = real_record(name), np.array([0.8, 0.95])
    at_yield = strengths * abs(record.acceleration).max() / (2 * np.pi / 0.03) ** 2
    weaker, stronger = plastic_peaks([record], 0.03, at_yield)[0] / at_yield
    assert weaker > 5 > stronger


def test_10_the_square_holds_on_the_straight_part_of_the_spectrum_and_not_on_the_plateau():
    powers = {"plateau": [], "straight": [], "corner": []}
    for design in designs():
        building = design.building.replace(p_delta=False, stability_limit=None)
        site = building.spectrum
        if site.code != "EC8":
            continue
        mild = ddbd.design(building)
        strong = ddbd.design(building.replace(spectrum={"pga": 1.01 * site.pga}))
        part = "plateau" if mild.effective_period < site.shape[2] else "straight"
        power = np.log(strong.base_shear / mild.base_shear) / np.log(1.01)
        powers["corner" if mild.reached < 1 else part].append(power)
    assert np.median(powers["plateau"]) == approx(1, abs=0.01)
    assert np.median(powers["straight"]) == approx(2, abs=0.01) and min(powers["straight"]) > 1.9
    assert np.median(powers["corner"]) < 1  # where the spectrum governs


@pytest.mark.slow
def test_10_the_priced_frames_pass_their_checks_and_the_code_s_columns_hide_a_part_of_the_gap():
    lesson, _ = lesson_run(10)
    grown = []

    def grow(*arguments):
        grown.append(grow_sections(*arguments))
        return grown[-1]

    (pricing,) = (cell for cell in lesson_cells(10) if "concrete_price = " in cell)
    run(pricing, lesson := lesson | {"grow_sections": grow})
    assert [bars.problems for bars in grown] == [()] * 6
    by_force, direct = grown[:2]
    assert by_force.sections == direct.sections

    low = lesson["low"]
    design = ddbd.design(low)
    alike = replace(ddbd.force_based_design(low, 4), behaviour_factor=design.ductility)
    bars = grow_sections(alike, direct.sections, ddbd.Gravity.from_masses(low))
    costs = [quantities(*each).cost(120, 1100) for each in ((design, direct), (alike, bars))]
    assert costs[0] / costs[1] == approx(1.08, abs=0.005)

    # Strength costs much in bars alone, before any section has to grow.
    stiffer = ddbd.design(low.replace(drift_limit=0.015))
    bars = grow_sections(stiffer, direct.sections, ddbd.Gravity.from_masses(low))
    assert bars.sections == direct.sections
    assert quantities(stiffer, bars).cost(120, 1100) > 1.3 * costs[0]


@pytest.mark.slow
def test_10_by_force_the_drift_follows_the_shaking_and_by_displacement_it_does_not():
    frames = [d.building for d in designs() if not d.building.walls and len(d.forces) <= 6]
    growth = []
    for building in frames[:6]:
        sites = (ddbd.EC8(pga=pga, ground_type="C", t_d=6) for pga in (0.25, 0.5))
        mild, strong = (building.replace(spectrum=site, p_delta=False) for site in sites)
        methods = ddbd.design, lambda each: ddbd.force_based_design(each, 4)
        growth.append([drift(method(strong)) / drift(method(mild)) for method in methods])
    by_displacement, by_force = np.transpose(growth)
    assert abs(by_displacement - 1).max() < 0.2 and by_force.min() > 1.2


@pytest.mark.slow
def test_11_low_frames_go_over_more_by_uneven_drift_than_by_displacement():
    parts = []
    for seed in STUDY.query("system == 'rc_frame' and storeys <= 4 and governs == 'drift'").index[
        :10
    ]:
        design = study_design(int(seed))
        drifts = verify(design, seed=int(seed), progress=False).mean_peak_drifts
        mean = np.average(drifts, weights=design.building.heights)
        parts.append((mean / design.target.drift, drifts.max() / mean))
    assert np.mean(parts, axis=0) == approx([1.04, 1.10], abs=0.005)


@pytest.mark.slow
def test_11_without_gravity_the_four_worst_frames_come_back():
    worst, ratios = STUDY.nlargest(4, "drift_ratio"), []
    for seed in map(int, worst.index):
        design = study_design(seed)
        upright = ddbd.design(design.building.replace(p_delta=False))
        reached = drift(upright, base_shear=design.base_shear, seed=seed)
        ratios.append(reached / design.building.drift_limit)
    assert (min(ratios), max(ratios)) == approx((0.96, 1.13), abs=0.005)
    assert set(worst.worst_storey) == {1} and (worst.stability_index < 0.15).sum() == 2


def test_11_what_the_study_shows_once_nothing_is_left_out():
    low = STUDY.query("system == 'rc_frame' and storeys <= 4 and governs == 'drift'")
    assert (low.drift_ratio / low.record_fit).mean() == approx(1.25, abs=0.015)
    assert (len(low), (low.built_drift_ratio / low.record_fit > 1).sum()) == (32, 18)
    below = STUDY.query("governs == 'spectrum'")
    frames, others = (below.drift_ratio[(below.system == "rc_frame") == x] for x in (True, False))
    assert (len(frames), (frames > 1).sum(), frames.max()) == approx((99, 13, 1.36), abs=0.005)
    assert others.max() < 1
    built = STUDY.dropna(subset="is_too_strong")
    assert (len(built), built.is_too_strong.sum()) == (433, 196)
    steel = built[built.system == "steel_frame_rc_wall"]
    assert (steel.overstrength_base_shear_ratio <= 1).mean() == approx(0.41, abs=0.005)


@pytest.mark.slow
@pytest.mark.parametrize(("factor", "is_close"), [(0.8, True), (0.75, False)])
def test_11_a_correction_is_confirmed_on_other_records(factor, is_close):
    design = ddbd.design(ddbd.example("massena").replace(higher_mode_factor=factor))
    for seed in (1, 2, 3, 4):
        check = verify(design, seed=seed, progress=False)
        assert check.mean_peak_drifts.max() < 0.025
        assert ("too close to call" in " ".join(check.notes)) == is_close


def test_12_the_school_passes_only_with_the_lower_gravity_moment(monkeypatch):
    school = lesson_run(12)[0]["school"]
    sections, gravity = schedule.frame_inputs(school)
    full = (1.35 * (7.5 * 4.8 + 5) + 1.5 * 3 * 4.8) / (1.35 * 47) * gravity.end_moments
    # A building file has one end moment for a floor, and these differ by bay.
    heavier = sections, replace(gravity, end_moments=full)
    monkeypatch.setattr(schedule, "frame_inputs", lambda _: heavier)
    members = design_members(ddbd.design(school))
    assert (full.max(), members.provided.ratio) == approx((314, 1.56), rel=0.003)
    assert "times as strong" in members.problems[0]


def test_12_one_record_takes_the_walls_past_their_envelopes():
    test = lesson_run(12)[0]["scaled"]
    excess, period = test.wall_excess, test.model.modes[0][1]
    moments, shears = test.peak_moments("wall")[:, 3], test.peak_shears("wall")[:, 0]
    assert moments / moments.mean() * excess.moments[3] == approx([0.9, 0.8, 2.3, 1.2], abs=0.05)
    assert shears[2] / shears.mean() * excess.shears[0] > 1
    target = test.design.building.spectrum.displacement(period)
    ratios = [response_spectrum(record, period) / target for record in test.records]
    assert (np.mean(ratios), ratios[2]) == approx((1.7, 3.4), abs=0.05)


def test_12_the_more_ductile_a_wall_the_nearer_it_leans_to_its_drift_limit():
    walls = [each for each in designs() if each.building.system == "rc_wall"]
    walls = [each for each in walls if each.reached == 1 and each.target.limit == "drift"]
    leans = np.array(
        [d.design_displacement / d.effective_height / d.building.drift_limit for d in walls]
    )
    ductilities = np.array([each.ductility for each in walls])
    assert len(walls) > 100 and (leans.min(), leans.max()) == approx((0.55, 0.88), abs=0.005)
    assert leans[ductilities <= 1].max() < 0.61 and leans[ductilities > 3].min() > 0.77


def test_13_a_margin_on_the_drift_costs_more_in_the_time_histories_than_by_hand():
    lesson = lesson_run(13)[0]
    limits = np.array([0.75, 2 / 3]) * lesson["column"].shear_drift
    buildings = [lesson["office"].replace(drift_limit=limit) for limit in limits]
    by_hand = [assess(each, lesson["strength"]).capacity_ratio for each in buildings]
    assert by_hand == approx([0.58, 0.53], abs=0.006)
    shaken = np.interp(limits, lesson["largest"], lesson["intensities"])
    assert shaken == approx([0.46, 0.39], abs=0.01)


def test_15_shaken_by_the_very_rare_earthquake_the_walls_go_over_their_strain_limit():
    design = ddbd.design(lesson_run(15)[0]["walls"])
    sets = ([each.scaled(1.73) for each in matched_records(design, seed=s)] for s in range(1, 5))
    tests = [verify(design, records, progress=False) for records in sets]
    means = [each.mean_peak_drifts.max() for each in tests]
    worst = max(each.peak_drifts.max() for each in tests)
    assert (min(means), max(means), worst) == approx((0.031, 0.035, 0.047), abs=0.0005)
    assert all(each.strain_ratio > 1 for each in tests)


@pytest.mark.slow
def test_15_on_other_records_the_frame_is_a_fifth_over_its_aim_but_inside_its_limit():
    design = lesson_run(15)[0]["designs"]["design"]
    drifts = [drift(design, seed=seed) for seed in range(2, 9)]
    assert np.mean(drifts) / design.target.drift == approx(1.2, abs=0.02) and max(drifts) < 0.025


def test_15_the_frequent_earthquake_tends_to_govern_what_stays_elastic():
    counts = {True: [], False: []}
    for building in (each.building for each in designs()):
        if building.spectrum.code != "EC8" or building.drift_limit < 0.02:
            continue
        building = building.replace(p_delta=False, stability_limit=None)
        small = building.replace(drift_limit=0.01, spectrum={"pga": building.spectrum.pga / 2})
        small = small.replace(walls={"limit_strain": 0.015}) if small.walls else small
        both = ddbd.design(small), ddbd.design(building)
        if all(each.reached == 1 for each in both):
            frequent, rare = (each.strength for each in both)
            # Elastic in both, at half the shaking and half the drift, the two are exactly equal.
            tied = frequent == approx(rare)
            counts[both[0].ductility < 1].append(frequent > rare and not tied)
    assert [(len(each), sum(each)) for each in counts.values()] == [(213, 203), (45, 28)]
