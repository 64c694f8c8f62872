"""The planar model against closed forms, the exact linear solution, and OpenSeesPy."""

import math
import runpy

import numpy as np
import pytest
from examples import design
from pytest import approx

import ddbd_core as ddbd
from ddbd_core.analysis import time_history as solver
from ddbd_core.analysis.hysteresis import Hinge, hinge_moments
from ddbd_core.analysis.idealise import build_model, yielding_oscillator
from ddbd_core.analysis.modal import modal_correlation, mode_table, spectrum_analysis
from ddbd_core.analysis.model import Model
from ddbd_core.analysis.opensees import opensees_script
from ddbd_core.analysis.pushover import push, pushover
from ddbd_core.analysis.verification import matched_records
from ddbd_core.hazard.record_files import real_record
from ddbd_core.hazard.records import Record
from ddbd_core.hazard.response import linear_response
from ddbd_core.hazard.spectra import CornerSpectrum
from ddbd_core.method.force_based import force_based_design

HEADLINES = ["massena", "jindani", "kassahun", "garcia"]


def shear_building(p_delta=False):
    """Two storeys with rigid beams: k = 12 EI / h³ = 1000 kN/m and m = 10 t."""
    rigid = tuple(Hinge(str(i), "frame", i, 1e12, 1.0, 0.05, True) for i in range(3))
    return Model(
        heights=np.full(2, 3.0),
        masses=np.full(2, 10.0),
        rigidities={"frame": np.full(2, 2250.0)},
        hinges=rigid,
        p_delta=p_delta,
        first_mode_damping=0.05,
    )


def test_takeda_and_bilinear_loops_by_hand():
    path = np.array([4, 3, 0, -1, -2, 0, 4, 5], dtype=float)
    # From (4, 1.3) it unloads at 1/√4 to zero at 1.4, and aims for (−1, −1). From (−2, −1.1) it
    # unloads at 1/√2, and aims for (4, 1.3).
    zero = -2 + 1.1 * math.sqrt(2)
    takeda = [1.3, 0.8, -1.4 / 2.4, -1, -1.1, -1.3 * zero / (4 - zero), 1.3, 1.4]
    assert hinge_moments(Hinge("", "wall", 0, 1, 1, 0.1, False), path) == approx(takeda)
    bilinear = [1.3, 0.3, -0.9, -1, -1.1, 0.9, 1.3, 1.4]
    assert hinge_moments(Hinge("", "wall", 0, 1, 1, 0.1, True), path) == approx(bilinear)


def test_a_fat_loop_by_hand():
    # From (4, 1.3) it unloads at 4^−0.3. Back from (−4, −1.3) it aims 0.6 of the way to yield.
    zero = 4 - 1.3 * 4**0.3
    fat = Hinge("", "frame", 0, 1, 1, 0.1, is_steel=False, is_fat=True)
    moments = hinge_moments(fat, np.array([4, zero, -4, 0, 2.2, 4]))
    assert moments == approx([1.3, 0, -1.3, 1.12 * zero / (zero + 2.2), 1.12, 1.3])


def test_modes_of_a_shear_building():
    golden = (1 + math.sqrt(5)) / 2
    periods, shapes = shear_building().modes
    assert periods == approx(math.tau / (10 * np.array([1 / golden, golden])), rel=1e-6)
    assert shapes[1] / shapes[0] == approx([golden, -1 / golden], rel=1e-6)
    assert list(mode_table(shear_building()).mass) == approx([94.72, 5.28], abs=0.01)


def test_p_delta_takes_weight_over_height_from_each_storey():
    floors, shears = push(shear_building(p_delta=True), np.array([0.0, 1.0]), 0.1)
    flexibility = 1 / (1000 - 9.81 * 20 / 3) + 1 / (1000 - 9.81 * 10 / 3)
    assert floors[-1, -1] / shears[-1] == approx(flexibility, rel=1e-6)


def test_modal_combination_by_hand():
    spectrum = CornerSpectrum(corner_displacement=0.4, corner_period=4)
    model = shear_building()
    one, two = 20 * np.array([0.94721, 0.05279]) * math.tau**2 * 0.1 / model.modes[0]
    assert spectrum_analysis(model, spectrum, "SRSS").shear[1] == approx(math.hypot(one, two), 1e-4)
    rho = 0.00886  # Der Kiureghian's formula at a period ratio of 0.382
    cqc = math.sqrt(one**2 + two**2 + 2 * rho * one * two)
    assert spectrum_analysis(model, spectrum, "CQC").shear[1] == approx(cqc, rel=1e-4)
    assert modal_correlation(np.array([1, 0.9])) == approx(np.array([[1, 0.473], [0.473, 1]]), 1e-3)


def test_an_oscillator_that_stays_elastic_follows_the_exact_solution():
    record = real_record("el_centro")
    history = solver.time_history(yielding_oscillator(2.0, 1.0), [record])
    assert history.unknowns[:, 0, 0] == approx(linear_response(record, 2.0), abs=1e-3)


@pytest.mark.parametrize("name", HEADLINES)
def test_the_pushover_passes_near_the_design_point(name):
    result = design(name, p_delta=False)
    pushed = pushover(result)
    shear = np.interp(result.design_displacement, pushed.displacements, pushed.base_shears)
    # Wide, because the design assumes its shape and the model finds its own.
    assert shear == approx(result.base_shear, rel=0.12)
    assert pushed.point_displacement == approx(result.design_displacement, rel=0.06)
    assert np.interp(pushed.point_displacement, pushed.displacements, pushed.demands) == approx(
        pushed.point_displacement
    )


def test_a_pushover_that_never_meets_the_demand_says_so():
    pushed = pushover(design("massena", p_delta=False, spectrum={"t_d": 10}), base_shear=20)
    assert pushed.point_displacement is None
    assert "ends before" in repr(pushed)


def test_a_force_based_model_yields_at_the_code_s_overturning_moment():
    by_force = force_based_design(ddbd.example("mostaani"), 4)
    strength = sum(hinge.yield_moment for hinge in build_model(by_force).hinges)
    assert strength == approx(by_force.forces @ by_force.building.elevations)


@pytest.mark.parametrize("storeys", [1, 2])
@pytest.mark.parametrize("name", HEADLINES)
def test_one_and_two_storeys_verify(name, storeys):
    result = design(name, storeys={"heights": [5] * storeys, "masses": [300] * storeys})
    check = ddbd.verify(result, matched_records(result, 2), progress=False)
    assert check.mean_peak_drifts.shape == (storeys,)
    assert 0.3 < check.mean_peak_drifts.max() / result.storeys.drift.max() < 3


def test_a_collapse_is_reported_and_leaves_the_other_records_alone():
    result, mild = design("massena"), real_record("el_centro")
    alone = ddbd.verify(result, mild, progress=False)
    with pytest.warns(UserWarning, match="El Centro × 20.00 collapsed at"):
        both = ddbd.verify(result, [mild.scaled(20), mild], progress=False)
    assert np.isnan(both.peak_drifts[0]).all()
    assert both.mean_peak_drifts == approx(alone.mean_peak_drifts, rel=1e-4)
    assert "leave out 1 of 2" in repr(both)


def test_a_record_that_does_not_converge_is_reported(monkeypatch):
    monkeypatch.setattr(solver, "MAX_ITERATIONS", 1)
    with pytest.warns(UserWarning, match="did not converge"):
        check = ddbd.verify(design("massena"), real_record("el_centro").scaled(3), progress=False)
    assert np.isnan(check.mean_peak_drifts).all()


def test_the_progress_bar_counts_steps(capsys):
    ddbd.verify(design("massena"), Record(np.ones(51), 0.02))
    assert "/50" in capsys.readouterr().err


def test_a_bare_corner_spectrum_gets_records_with_a_plateau():
    corner = {"code": "displacement", "corner_displacement": 0.745, "corner_period": 5}
    records = matched_records(design("kassahun", spectrum=corner), 3)
    # Sa at 0.5 s is 1.2 g, and a ground motion peaks at about 0.4 of its plateau.
    assert np.mean([record.pga for record in records]) == approx(0.4 * 1.2, rel=0.35)


def test_refusals():
    result = design("massena")
    with pytest.raises(ddbd.InputError, match="records"):
        ddbd.verify(result, [])
    with pytest.raises(ddbd.InputError, match="the result of design"):
        ddbd.verify(result.building)
    with pytest.raises(ddbd.InputError, match="own weight"):
        ddbd.verify(result, base_shear=10)
    with pytest.raises(ddbd.InputError, match="fewer or shorter"):
        ddbd.verify(result, [Record(np.zeros(1_000_000), 0.01)] * 7)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        *((name, {}) for name in HEADLINES),
        ("jindani", {"walls": {"length": 10}}),  # a wall that yields
        ("kassahun", {"p_delta": True, "frame": {"link_beams": 4}}),
        ("jindani", {"walls": {"lengths": [10, 7, 4]}, "p_delta": True}),
        ("kassahun", {"walls": {"lengths": [6, 4, 4]}, "frame": {"link_beams": 4}}),
        ("garcia_4", {"walls": {"lengths": [4, 2.5]}, "p_delta": True}),
    ],
)
def test_against_opensees(name, changes, opensees, tmp_path):
    result = design(name, **changes)
    records = [*matched_records(result, 1), real_record("el_centro").scaled(1.5)]
    check = ddbd.verify(result, records, progress=False)
    (tmp_path / "model.py").write_text(opensees_script(check.model))
    script = runpy.run_path(str(tmp_path / "model.py"))
    assert script["periods"]() == approx(check.model.modes[0], rel=0.005)
    dt, ground = solver.ground_motions(check.model, records)
    for i, acceleration in enumerate(ground.T):
        displacements, drifts = script["shake"](acceleration.tolist(), dt)
        assert check.peak_displacements[i] == approx(displacements, rel=0.03)
        assert check.peak_drifts[i] == approx(drifts, rel=0.03)


def test_a_long_run_says_how_long_it_will_take_before_it_goes_on():
    class Told(Exception):
        pass

    def stop(message):
        raise Told(message)

    design = ddbd.design(ddbd.example("massena"))
    fine = Record(np.sin(np.arange(300_000) / 1000), 0.0001)
    with pytest.raises(Told, match=r"300000 steps of 0.0001 s will take about \d+ (s|minutes)"):
        ddbd.verify(design, fine, progress=stop)
    assert len(ddbd.verify(design, progress=stop).records) == 7  # a usual run says nothing
