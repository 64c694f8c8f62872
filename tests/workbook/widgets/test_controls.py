"""A control's number and its tick, as a browser's messages reach them, and keeping the building."""

import html
import re

import pytest
from pytest import approx

import ddbd_core as ddbd
from ddbd_core.common.digits import figures
from ddbd_workbook import explore, explorers, read_building

GARCIA, KASSAHUN, MASSENA = map(ddbd.example, ("garcia", "kassahun", "massena"))


def send(widget, value):
    widget.set_state({"value": value})


def said(explorer):
    return html.unescape(explorer.alerts.value + explorer.notes.value)


def test_nothing_that_a_browser_sends_to_a_ticked_slider_takes_it_off_its_rule():
    explorer = explore(GARCIA, "storeys", "higher_mode_factor")
    storeys, factor = explorer.controls.values()
    for count in range(13, 21):
        send(storeys.slider, count - 1)
        send(factor.slider, 3)
        send(factor.box, "0.8")
    assert factor.by_rule and factor.slider.disabled and factor.box.disabled
    assert explorer.building.higher_mode_factor is None and "15056" in explorer.numbers.value
    assert float(factor.box.value) == approx(explorer.design.target.higher_mode_factor)


def test_the_tick_holds_a_rule_s_number_and_hands_a_given_one_to_its_rule():
    explorer = explore(KASSAHUN, "frame.yield_drift", "beam_depth")
    drift, depth = explorer.controls.values()
    assert not drift.by_rule and drift.box.value == "1.04" and depth.tick is None
    send(drift.tick, True)
    assert drift.box.value == "1.2" and "3587" in explorer.numbers.value  # 0.5 × 0.0022 × 6 / 0.55
    send(drift.tick, False)
    send(depth.box, "0.8")
    assert drift.box.value == "1.2" and explorer.building.frame.yield_drift == approx(0.012)
    explorer.reset()
    assert explorer.building == KASSAHUN


def test_a_slider_stops_at_round_numbers_and_at_its_opening_one():
    explorer = explore(MASSENA, "pga")
    (pga,) = explorer.controls.values()
    seen = []
    for step in (-1, 1, 1):
        send(pga.slider, pga.slider.value + step)
        seen.append((pga.box.value, explorer.building.spectrum.pga))
    assert seen == [("0.35", 0.35), ("0.356779", 0.356779), ("0.36", 0.36)]


@pytest.mark.parametrize(
    ("name", "text", "changes"),
    [
        ("drift_limit", "2", {"drift_limit": 0.02}),
        ("drift_limit", " 1,85 % ", {"drift_limit": 0.0185}),
        ("steel.fy", "412.5", {"steel": {"fy": 412.5}}),
        ("frame.bays.2", "12", {"frame": {"bays": [6, 12]}}),  # past the slider's end
    ],
)
def test_a_typed_number_is_the_one_used(name, text, changes):
    explorer = explore(MASSENA, name)
    send(explorer.controls[name].box, text)
    assert explorer.building == MASSENA.replace(**changes)
    assert figures(ddbd.design(explorer.building).base_shear) in explorer.numbers.value


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("drift_limit", "20", "Drift limit (%) = 20: expected a number from 0.05 to 10 %"),
        ("drift_limit", "", "expected a number"),
        ("drift_limit", "nan", "expected a number"),
        ("storeys", "2.5", "a whole number from 1 to 300"),
        ("beam_depth", "450", "If it is in mm, write 0.45"),
        ("floor_mass", "1,250", "could be 1250 or 1.25"),
        ("pga", "<b>big</b>", "'<b>big</b>'"),
    ],
)
def test_bad_typing_is_named_and_leaves_no_number_until_it_is_mended(name, text, words):
    explorer = explore(MASSENA, name, "higher_mode_factor", working=True)
    control, factor = explorer.controls.values()
    send(control.box, text)
    assert words in said(explorer) and "<b>" not in explorer.notes.value
    assert not re.search(r"\d", re.sub("<.*?>", "", explorer.numbers.value))
    assert explorer.working.value == factor.box.value == ""
    with pytest.raises(ddbd.InputError):
        _ = explorer.building
    send(control.slider, control.slider.value + 1)
    assert "Base shear" in explorer.numbers.value and factor.box.value == "1"


def test_a_lesson_s_own_slider_takes_no_number_outside_its_range():
    explorer = explorers.linear_oscillator()
    send(explorer.controls["period"].box, "0")
    assert "from 0.2 to 6" in said(explorer)


def test_advice_names_a_control_by_its_label_or_says_that_there_is_none():
    soft = ddbd.example("jindani_frame_wall")
    assert "Set Stability limit = 0.3" in said(explore(soft, "stability_limit"))
    without = said(explore(soft, "drift_limit"))
    assert "Set the building’s stability limit" in without and "No control here" in without


def test_a_control_that_no_longer_applies_is_greyed_out():
    explorer = explore(KASSAHUN, "system", "wall_length")
    system, length = explorer.controls.values()
    system.value = "rc_frame"
    assert length.slider.disabled and length.box.disabled
    system.value = "rc_wall"
    assert not length.slider.disabled


def test_keeping_writes_a_new_file_each_time_and_its_advice_opens_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    explorer = explore(MASSENA.replace(name='../<b>"mine"'), "storeys")
    for count in (3, 6):
        explorer.controls["storeys"].value = count
        explorer.keep.click()
    files = sorted(tmp_path.rglob("*.toml"), key=lambda file: len(file.name))
    assert [file.relative_to(tmp_path).as_posix() for file in files] == [
        "my-designs/b-mine.toml",
        "my-designs/b-mine-2.toml",
    ]
    assert len(read_building(files[0]).heights) == 3
    namespace = {}
    exec(html.unescape(re.search("<pre.*?>(.*)</pre>", explorer.kept.value, re.S)[1]), namespace)
    assert namespace["kept"] == explorer.building == explorer.design.building


def test_nothing_is_kept_that_has_no_design_or_no_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    explorer = explore(KASSAHUN, "shear_share")
    send(explorer.controls["shear_share"].box, "80")
    explorer.keep.click()
    assert "Nothing was kept. Frame share βF = 80 %" in explorer.kept.value
    assert list(tmp_path.iterdir()) == []
    explorer.reset()
    assert explorer.kept.value == ""
    (tmp_path / "my-designs").write_text("mine")
    explorer.keep.click()
    assert "cannot be used as a folder" in explorer.kept.value
