"""What the form shows is what it designs, and it speaks in its own labels."""

import html
import re

import pytest
from examples import built_massena, eight_storeys
from test_form import upload

import ddbd_core as ddbd
from ddbd_workbook import Workbench, design_members

MASSENA, KASSAHUN, BUILT = (
    ddbd.example("massena"),
    ddbd.example("kassahun"),
    built_massena().building,
)
KEY = re.compile(r"\b[a-z]+_[a-z]\w*|\b(?:frame|walls|spectrum|members|storeys)\.[a-z]|[a-z]=")


@pytest.fixture
def form(tmp_path):
    return lambda building: Workbench(building, tmp_path)


def words(*parts):
    return html.unescape(re.sub(r"<[^>]*>", " ", " ".join(part.value for part in parts)))


def rule(bench, key):
    return next(f for f in bench.fields.all if f.widget is bench.fields[key]).shown[1].value


@pytest.mark.parametrize("typed", ["2", "2 %", "2%", " 2,0 % "])
def test_a_typed_per_cent_is_a_per_cent(form, typed):
    bench = form(MASSENA)
    bench.fields["drift_limit"].value = typed
    assert bench.building.drift_limit == 0.02


def test_a_rule_s_value_is_shown_kept_current_and_gone_beside_an_error(form):
    bench = form(BUILT)
    for depth in (0.45, 0.55):
        bench.fields["frame.beam_depth"].value = str(depth)
        by_hand = 100 * 0.5 * BUILT.steel.yield_strain * 5 / depth
        assert rule(bench, "frame.yield_drift") == f"Follows the rule: {by_hand:.5g} %"
    loads = 9.81 * BUILT.masses / 10
    assert f"{loads.min():.5g} to {loads.max():.5g} kN/m" in rule(bench, "members.floor_loads")
    bench.fields["drift_limit"].value = "x"
    assert rule(bench, "frame.yield_drift") == "Follows the rule."
    bench.fields["frame.yield_drift"].value = "1"
    assert "Your own" in rule(bench, "frame.yield_drift")


def test_a_typed_number_is_used_as_typed_even_if_a_longer_one_looked_the_same(form):
    bench = form(MASSENA.replace(drift_limit=0.0212345678912))
    for typed in ("2", "2.123457"):
        bench.fields["drift_limit"].value = typed
    assert bench.building.drift_limit == 0.02123457


@pytest.mark.parametrize(
    ("building", "edits", "said"),
    [
        (MASSENA, {"spectrum.pga": "0.15", "spectrum.t_d": "10"}, "Set Stability limit = 0.3"),
        (KASSAHUN, {"frame.shear_share": "65"}, "Lower Frames’ share of the shear"),
        (MASSENA, {"spectrum.t_b": "0.9"}, "at most Plateau to TC"),
        (BUILT, {"members.cover": "0.15"}, "Cover to bar centres = 0.15"),
        (BUILT, {"drift_limit": "2"}, "With no Floor loads given"),
        (BUILT, {"members.beam_width": ""}, "Beam width is empty"),
        (KASSAHUN, {"walls.lengths?": True, "walls.lengths": ""}, "Length of each wall is empty"),
    ],
)
def test_alerts_advice_and_refusals_name_fields_by_their_labels(form, building, edits, said):
    bench = form(building)
    for key, typed in edits.items():
        bench.fields[key].value = typed
    shown = words(bench.status, bench.verdict, bench.results)
    assert said in shown and not KEY.search(shown)


def test_advice_on_records_names_the_form_s_controls(form):
    bench = form(MASSENA)
    upload(bench.records.upload, {"r.txt": b"0\n0.01\n-0.01\n0\n" * 30})
    assert "give “" in words(bench.status) and not KEY.search(words(bench.status))
    bench.records.units.value, bench.records.dt.widget.value = "g", "0.02"
    bench.records.scale.value = False
    bench.buttons["Verify"].click()
    for part in (bench.verdict, bench.results):
        assert "tick “Scale each to the spectrum”" in words(part) and not KEY.search(words(part))


def test_the_verdict_has_every_alert(form):
    thin = {"outer_column": 0.25, "inner_column": 0.3, "beam_width": 0.15}
    bench = form(KASSAHUN.replace(members=thin | {"wall_thickness": 0.1, "wall_axial": 9000}))
    failures = design_members(bench.design).failures
    shown = words(bench.verdict)
    assert len(failures) > 6 and all(each[:60] in shown for each in failures)


def test_a_ticked_box_with_all_its_sizes_empty_is_refused(form):
    bench = form(KASSAHUN.replace(members=BUILT.members.to_dict()))
    bench.fields["members.wall_thickness?"].value = True
    bench.fields["members.wall_thickness"].value = bench.fields["members.wall_axial"].value = ""
    assert "Wall thickness is empty" in bench.status.value and bench.numbers.value == ""


def test_a_fault_in_a_file_s_text_is_given_in_its_keys_and_fractions(form):
    bench = form(MASSENA)
    bench.inputs.value = wrong = bench.inputs.value.replace("0.025", "2.5")
    assert "Other inputs: drift_limit = 2.5: " in bench.status.value
    file = f'system = "rc_frame"\n{wrong}\n[storeys]\nheights = [3]\nmasses = [50]'
    upload(bench.upload_building, {"b.toml": file.encode()})
    assert "b.toml: drift_limit = 2.5: " in bench.status.value


def test_text_that_waited_for_the_storeys_is_taken_once_they_are_mended(form):
    bench = form(MASSENA)
    cell = bench.table.cells[0][0].widget
    cell.value, bench.inputs.value = "x", bench.inputs.value.replace("0.025", "0.02")
    cell.value = "3"
    assert bench.status.value == "" and bench.fields["drift_limit"].value == "2"


def test_no_old_text_or_old_mark_stands_beside_an_error(form):
    bench = form(MASSENA)
    drift, cell = bench.fields["drift_limit"], bench.table.cells[0][0].widget
    drift.value = cell.value = "x"
    assert bench.inputs.value == bench.storeys.value == bench._screen.words.value == ""
    drift.value = "2"
    assert "drift_limit = 0.02" in bench.inputs.value
    assert "ddbd-wrong" in cell._dom_classes and "ddbd-wrong" not in drift._dom_classes


def test_a_bad_setting_for_records_does_not_stop_the_form_when_a_building_opens(form):
    bench = form(MASSENA)
    bench.records.dt.widget.value = "x"
    file = f'system = "rc_frame"\n{bench.inputs.value}\n[storeys]\nheights = [3]\nmasses = [50]'
    upload(bench.upload_building, {"b.toml": file.encode()})
    before, bench.fields["drift_limit"].value = bench.numbers.value, "2"
    assert len(bench.building.heights) == 1 and bench.numbers.value != before


def test_the_wall_s_load_follows_only_while_its_box_is_ticked(form):
    bench = form(eight_storeys())
    bench.table.count.value = 12
    assert "went from" in bench.news.value
    moved, bench._wall_load.follows.value = bench.building.members.wall_axial, False
    bench.table.count.value = 8
    assert bench.building.members.wall_axial == moved and bench.news.value == ""
    bench._wall_load.follows.value, bench.table.count.value = True, 4
    assert bench.building.members.wall_axial == round(moved * 1960 / 3960)


def test_the_wall_s_load_follows_the_storeys_while_another_field_is_wrong(form):
    bench = form(eight_storeys())
    bench.fields["drift_limit"].value, bench.fields["members.wall_axial"].value = "x", "3960"
    bench.table.count.value, bench.fields["drift_limit"].value = 12, "2"
    assert bench.building.members.wall_axial == 5960
