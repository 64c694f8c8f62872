"""Each prediction's answer, and each claim about a slider, on the lesson's own explorer."""

from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from running import lesson_run

from ddbd_workbook import Workbench, response_spectrum, verify, yielding_peaks
from ddbd_workbook.exercises.answers import PREDICTIONS
from ddbd_workbook.widgets.explorer import Explorer
from ddbd_workbook.widgets.prediction import Prediction


@cache
def lesson(number):
    """Its variables, and by name the explorer that follows each prediction."""
    namespace, shown = lesson_run(number)
    explorers = {}
    for asked, after in pairwise(shown):
        if isinstance(asked, Prediction):
            assert isinstance(after, Explorer | Workbench)
            explorers[next(k for k, q in PREDICTIONS.items() if q is asked.question)] = after
    return namespace, explorers


def scene(name, **changes):
    explorer = lesson(int(name[:-1]))[1][name]
    return explorer.view(**{k: control.value for k, control in explorer.controls.items()} | changes)


def read(name, label, **changes):
    return next(value for words, value, _ in scene(name, **changes).lines if label in words)


def notes(name, **changes):
    return " ".join(scene(name, **changes).notes)


def answer(name):
    return PREDICTIONS[name].right + PREDICTIONS[name].explanation


def test_0a():
    before, after = read("0a", "Base shear"), read("0a", "Base shear", drift_limit=0.015)
    assert after > 2 * before and "more than doubles" in answer("0a")
    assert f"from {before:.0f} to {after:.0f} kN" in answer("0a")
    assert read("0a", "Ductility", drift_limit=0.015) < 1
    assert read("0a", "Base shear", drift_limit=0.01) == approx(after)  # the flat left end
    mild = [read("0a", "Base shear", pga=0.2, drift_limit=limit) for limit in (0.02, 0.04)]
    assert mild[0] == approx(mild[1]) and "spectrum governs" in notes("0a", pga=0.2)
    assert "P-Δ" not in notes("0a", pga=0.2)


def test_1a():
    before, after = read("1a", "Sd"), read("1a", "Sd", damping=20)
    assert 0.35 < after / before < 0.5 and "a little under a half" in answer("1a")
    assert f"from {before:.3f} to {after:.3f} m" in answer("1a")


def test_2a():
    assert 1 < read("2a", "φy", bar=32) / read("2a", "φy", bar=16) < 1.25
    assert 2.6 < read("2a", "Strength", bar=32) / read("2a", "Strength", bar=16) < 3
    assert "less than a quarter" in answer("2a")
    factors = [
        read("2a", "/ εy", axial=n, bar=b) for n in (0, 1500, 3000, 4400) for b in (16, 28, 40)
    ]
    assert (min(factors), max(factors)) == approx((1.7, 2.4), abs=0.05)


def test_2b():
    records = [record for _, record in lesson(2)[1]["2b"].controls["record"].options]
    periods, ratios = (0.5, 1, 1.5, 2, 2.5), []
    for record, period, reduction in (
        (r, t, q) for r in records for t in periods for q in (2, 3, 4)
    ):
        *_, yielding, substitute = scene(
            "2b", record=record, period=period, reduction=reduction
        ).lines
        ratios.append(substitute[1] / yielding[1])
    assert len(ratios) == 60 and np.mean(np.abs(np.subtract(ratios, 1)) < 0.2) == approx(
        0.75, abs=0.03
    )
    assert np.mean(ratios) == approx(1, abs=0.02) and "Within about 20 %" in answer("2b")
    assert (min(ratios), max(ratios)) == approx((0.5, 2), rel=0.15)


def test_2b_shakes_the_oscillator_of_the_package_s_own_time_history():
    record = lesson(2)[1]["2b"].controls["record"].value
    for period, reduction in ((0.5, 2), (1, 3), (1.25, 4.2), (2.5, 6)):
        peak = yielding_peaks(record, period, response_spectrum(record, period) / reduction)[0]
        assert read("2b", "yielding", period=period, reduction=reduction) == approx(peak, rel=0.02)


def test_3a():
    assert read("3a", "Base shear", beam_depth=0.7) == approx(
        6 / 7 * read("3a", "Base shear"), 0.01
    )
    assert answer("3a").startswith("It falls")
    assert "P-Δ adds" in notes("3a", beam_depth=0.54) and "P-Δ" not in notes("3a", beam_depth=0.52)


def test_4a():
    assert read("4a", "beam moment", first=5, second=5) == approx(read("4a", "beam moment"))
    assert read("4a", "Middle", first=5, second=5) == approx(0, abs=1e-9)
    assert "all stay the same" in answer("4a")
    carried = 9.81 * 186.72 * 0.75 / 7.5
    assert read("4a", "Right", second=1.5) > max(1000, 3 * carried)


def test_5a():
    at_5, at_8, at_14 = (read("5a", "Base shear", wall_length=lw) for lw in (5, 8, 14))
    assert at_8 < at_5 < at_14 and "falls, and then it rises" in answer("5a")
    assert "strain" in notes("5a", wall_length=9) and "strain" not in notes("5a", wall_length=8.5)


def test_6a():
    before, after = read("6a", "Base shear"), read("6a", "Base shear", shear_share=0.4)
    assert 0.95 < after / before < 1 and "less than 5 %" in answer("6a")
    assert f"{before:.0f} to {after:.0f} kN" in answer("6a")
    assert f"to {read('6a', 'Contraflexure', shear_share=0.4):.1f} m" in answer("6a")
    assert read("6a", "Base shear", shear_share=0.55) > 1.5 * after


def test_7a():
    walls, shear = (read("7a", k, link_beams=0) / read("7a", k) for k in ("Walls’", "Base shear"))
    assert answer("7a").startswith("The walls'") and 1 < shear < 1.05
    assert f"rises by {100 * (walls - 1):.0f} %" in answer("7a")


def test_8a():
    saved = 1 - read("8a", "Base shear", beam_group="W30") / read("8a", "Base shear")
    assert answer("8a").startswith("Less than 10 %") and f"save {100 * saved:.0f} %" in answer("8a")
    assert read("8a", "Δd", beam_group="W30") == read("8a", "Δd")
    assert read("8a", "Frame ductility", beam_group="W12") < 1


def test_9a():
    short = [read("9a", "More than", period=period) for period in (0.2, 0.484, 1.5)]
    assert short == approx([200 / 3, 13.6, 0], abs=0.1) and answer("9a").startswith("A low, stiff")
    assert read("9a", "More than", period=0.2, ductility=7) > short[0]


@pytest.mark.slow
def test_10a():
    before, after = read("10a", "displacement"), read("10a", "displacement", drift_limit=0.01)
    assert after > 3 * before and f"from {before:.0f} to {after:.0f} kN" in answer("10a")
    assert read("10a", "force", drift_limit=0.01) == read("10a", "force")
    assert "more than triples" in answer("10a") and read("10a", "μ", drift_limit=0.01) < 1
    assert read("10a", "displacement", factor=6) == before
    early, late = (scene("10a", storeys=20, corner_period=period) for period in (2, 6))
    assert (early.lines[0][1], late.lines[0][1]) == approx((9850, 3540), abs=5)
    assert early.lines[1] == late.lines[1] and "spectrum governs" in early.notes[0]
    assert read("10a", "Strength", storeys=20) == early.lines[0][1]


@pytest.mark.slow
def test_11a():
    namespace, explorers = lesson(11)
    check = namespace["shaken"]
    assert explorers["11a"].players and "base of the wall" in answer("11a")
    for record in range(7):
        times = {}
        for hinge in check.model.hinges:
            past = np.abs(check.loop(hinge.name, record)[0]) >= hinge.yield_rotation
            times[hinge.name] = past.argmax() if past.any() else np.inf
        assert min(times, key=times.get) == "wall base"
        assert times["beams 1"] == times["beams 2"] == np.inf > times["beams 10"]
    other = verify(check.design, seed=2, progress=False)
    for hinge in (each for each in other.model.hinges if each.name in ("beams 1", "beams 2")):
        turns = [np.abs(other.loop(hinge.name, record)[0]).max() for record in range(7)]
        assert sum(turn > hinge.yield_rotation for turn in turns) >= 3


@pytest.mark.slow
def test_12a():
    bench = lesson(12)[1]["12a"]
    before, bench.system.value = bench.design, "rc_frame"
    after, said = bench.design, answer("12a")
    assert "by about a third" in said and 1.3 < after.base_shear / before.base_shear < 1.4
    assert f"from {100 * before.damping:.0f} % to {100 * after.damping:.0f} %" in said


def test_13a():
    for label in ("Shear failure", "Drops its load"):
        assert (
            f"from {read('13a', label):.2f} to {read('13a', label, spacing=100):.2f} %"
            in answer("13a")
        )
    assert f"ratio to {read('13a', 'Capacity', spacing=100):.2f}" in answer("13a")
    assert answer("13a").startswith("The drift at which the column drops")
    assert read("13a", "Drops its load", axial=1900) == read("13a", "Shear failure", axial=1900)


@pytest.mark.slow
def test_14a():
    assert read("14a", "μ") == approx(3, abs=0.4) and "half as far again" in answer("14a")
    assert read("14a", "secant") / read("14a", "yielding") == approx(1.5, abs=0.1)
    assert read("14a", "secant", damping=0.14) == approx(read("14a", "yielding"), rel=0.02)
    weaker = {"damping": 0.14, "reduction": 5}
    assert read("14a", "secant", **weaker) > read("14a", "yielding", **weaker)


def test_15a():
    rise = read("15a", "Frequent", frequent_limit=0.0075) / read("15a", "Frequent")
    assert rise == approx(16 / 9, abs=0.05) and answer("15a").startswith("It rises by about three")
    assert "frequent" in notes("15a", fraction=0.4) and "design" in notes("15a", fraction=0.39)


@pytest.mark.slow
def test_16a():
    left, right = (read("16a", edge, time=25) for edge in ("left", "right"))
    assert left / right == approx(0.25, abs=0.05) and answer("16a").startswith("About a quarter")


@pytest.mark.parametrize("name", PREDICTIONS)
def test_every_prediction_is_asked_and_has_its_test(name):
    assert name in lesson(int(name[:-1]))[1] and f"test_{name}" in globals()
