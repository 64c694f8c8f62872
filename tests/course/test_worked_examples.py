"""Each worked example's own numbers are the ledger's, and all its controls work."""

import random
import re

import ipywidgets as widgets
import pytest
from labels import label_faults, undescribed
from pytest import approx
from running import WORKED_EXAMPLES, example_cells, only, run

import ddbd_core as ddbd
from ddbd_workbook import Tally
from ddbd_workbook.figures.canvas import Picture
from ddbd_workbook.ledger.rows import RECOMPUTED, ledger
from ddbd_workbook.widgets.explorer import Explorer

# The places in its source that each example follows, and the package's name for its building.
EXAMPLES = {
    "massena_rc_frame": (r".", "massena"),
    "kassahun_frame_wall": (r"Step|§4|Table 4", "kassahun"),
    "jindani_shear_wall": (r"§4|Table [4C]|Appendix A", "jindani"),
    "garcia_steel_frame_wall": (r".", "garcia"),
    "jindani_frame_wall": (r"§5|Table 5", "jindani_frame_wall"),
    "mostaani_frames": (r".", "mostaani"),
}


@pytest.fixture(scope="module", params=EXAMPLES)
def example(request):
    namespace = {}
    shown = [run(cell, namespace) for cell in example_cells(request.param)]
    return request.param, only(Tally, namespace.values()), shown


def test_every_notebook_is_listed_here():
    assert {file.stem for file in WORKED_EXAMPLES.glob("*.ipynb")} == set(EXAMPLES)


def test_its_own_numbers_are_the_ledger_s_both_ways(example):
    name, tally, _ = example
    rows = [row for row in ledger(tally.source) if re.match(EXAMPLES[name][0], row.where)]
    recomputed = [row for row in rows if row.status in RECOMPUTED]
    worked = [row for row in recomputed if row.key in tally.worked]
    assert len(recomputed) > 100 and len(worked) >= 0.99 * len(recomputed)
    for row in worked:
        own = tally.worked[row.key]
        assert own.status == row.status and own.holds, row.key
        assert own.computed == approx(row.computed, rel=2e-4), row.key
        assert row.corrected is None or own.corrected == approx(row.corrected, rel=2e-4), row.key


def test_it_shows_those_numbers_and_ends_with_the_package_s_design(example):
    name, tally, shown = example
    text = "\n".join(map(repr, shown))
    rows = [row for row in tally.worked.values() if re.match(EXAMPLES[name][0], row.where)]
    assert [row.key for row in rows if row.digits not in text] == []
    assert tally.as_printed() and "for your inputs" not in text
    building = ddbd.example(EXAMPLES[name][1])
    if tally.source == "kassahun":  # the example keeps the thesis's slip, for the lessons
        building = building.replace(frame={"yield_drift": None})
    # Garcia's file rounds 7250 kN / g to 10 kg.
    assert shown[-1].base_shear == approx(ddbd.design(building).base_shear, rel=3e-6)
    assert only(Explorer, shown).building == shown[-1].building


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_step_is_read_from_the_package(name):
    """The calculation runs with the building gone. Only pictures and time histories need it."""
    namespace, cells = {}, example_cells(name)
    made = next(at for at, cell in enumerate(cells) if "ddbd.Building(" in cell)
    for cell in cells[: made + 1]:
        run(cell, namespace)
    for word in ("ddbd", "building", "buildings"):
        namespace.pop(word, None)
    namespace["show"] = lambda *_: None
    for cell in cells[made + 1 :]:
        if not re.search(r"explore\(|ddbd.design\(|worst", cell):
            run(cell, namespace)
    assert len(only(Tally, namespace.values()).worked) > 100


def ends(control):
    if isinstance(control, widgets.Dropdown):
        return [value for _, value in control.options]
    return [control.min, control.max]


def state(explorer):
    """What it shows, which must be a result, or else a reason in plain words."""
    texts = explorer.numbers.value, explorer.notes.value, explorer.working.value
    assert not re.search(r"\b(nan|inf)\b|Error|Exception", " ".join(texts))
    if "No result" in texts[0]:
        assert not re.search(r"\b[a-z]+[._][a-z]", texts[1]), texts[1]
    return texts


def test_each_control_gives_a_design_at_both_ends(example, monkeypatch):
    explorer = only(Explorer, example[2])
    monkeypatch.setattr(explorer._screen, "draw", lambda *_, **__: None)
    opening = state(explorer)
    assert len(explorer.controls) >= 15
    for name, control in explorer.controls.items():
        seen = {opening}
        for value in ends(control):
            control.value = value
            seen.add(state(explorer))
            assert "Base shear" in explorer.numbers.value, (name, value, explorer.notes.value)
        is_idle = name == "p_delta" and example[2][-1].stability_index <= 0.1
        assert len(seen) > 1 or is_idle, f"{name} changes nothing"
        explorer.reset()
        assert state(explorer) == opening


def test_the_controls_work_together(example):
    explorer, dice = only(Explorer, example[2]), random.Random(1)
    designs = 0
    for pick in (lambda each: each[0], lambda each: each[-1], *[dice.choice] * 8):
        explorer._paused = True
        for control in explorer.controls.values():
            control.value = pick(ends(control))
        explorer._paused = False
        explorer._update()
        designs += "Base shear" in state(explorer)[0]
    assert designs >= 2


def test_every_figure_has_a_text_alternative(example):
    assert undescribed(example[2]) == []


def test_no_label_is_cut_off_or_lies_on_another(example):
    explorer = only(Explorer, example[2])
    explorer.reset()
    pictures = [each.canvas for each in example[2] if isinstance(each, Picture)]
    assert [label_faults(canvas) for canvas in (*pictures, explorer._screen.canvas)] == [[]] * (
        len(pictures) + 1
    )
