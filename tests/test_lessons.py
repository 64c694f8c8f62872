"""What nbval cannot see: other slider values, the folded solutions, and the stored files."""

import re
from pathlib import Path

import ipywidgets as widgets
import nbformat
import numpy as np
import pytest
from running import code_cells, run, solutions

from ddbd_core.classroom import check
from ddbd_core.classroom.answers import KEYS
from ddbd_core.classroom.exercises import COMMON_SLIPS, Feedback
from ddbd_core.classroom.explorer import Explorer
from ddbd_core.classroom.workbench import Workbench

LESSONS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))


@pytest.fixture(scope="module", params=LESSONS, ids=lambda path: path.stem)
def lesson(request):
    notebook, namespace = nbformat.read(request.param, as_version=4), {}
    shown = [run(cell, namespace) for cell in code_cells(notebook)]
    return notebook, namespace, shown


def test_stubs_wait_and_solutions_pass(lesson):
    notebook, namespace, shown = lesson
    stubs = [result for result in shown if isinstance(result, Feedback)]
    assert len(stubs) >= 3
    assert {stub.verdict for stub in stubs} == {"not attempted yet"}
    verdicts = [run(solution, dict(namespace)) for solution in solutions(notebook)]
    assert [(v.exercise, v.verdict) for v in verdicts] == [(s.exercise, "correct") for s in stubs]


def ends(control):
    if isinstance(control, widgets.Dropdown):
        return [value for _, value in control.options]
    return [control.min, control.max]


def test_every_control_goes_to_both_ends(lesson):
    interactive = [result for result in lesson[2] if isinstance(result, Explorer | Workbench)]
    assert interactive
    lesson[1].clear()  # an explorer must not need the notebook's variables
    for explorer in (each for each in interactive if isinstance(each, Explorer)):
        opening = bytes(explorer.image.value), explorer.numbers.value
        for name, control in explorer.controls.items():
            seen = {(*opening, explorer.notes.value)}
            for value in ends(control):
                control.value = value
                seen.add(
                    (bytes(explorer.image.value), explorer.numbers.value, explorer.notes.value)
                )
                assert not re.search(r"\b(nan|inf)\b", explorer.numbers.value)
            assert len(seen) > 1, f"{name} changes nothing"
            explorer.reset()
            assert (bytes(explorer.image.value), explorer.numbers.value) == opening
        for end in (0, -1):  # and all of them together
            for control in explorer.controls.values():
                control.value = ends(control)[end]


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_stored_lessons_read_without_a_kernel(path):
    text, notebook = path.read_text("utf-8"), nbformat.read(path, as_version=4)
    assert "jupyter.widget" not in text
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert all(o.output_type != "error" and o.get("name") != "stderr" for o in outputs)
    live = [o for o in outputs if "run this cell" in o.get("data", {}).get("text/plain", "")]
    assert live and all("image/png" in output.data for output in live)
    assert all((path.parent / link).exists() for link in re.findall(r"\]\((\w+\.ipynb)\)", text))


@pytest.mark.parametrize("name", KEYS)
def test_each_slip_gets_its_own_message(name):
    key = KEYS[name]()
    assert key.slips
    for message, wrong in key.slips.items():
        assert check(name, wrong) == Feedback(name, "not yet", message)


@pytest.mark.parametrize(("message", "factor"), COMMON_SLIPS.items())
def test_the_common_slips(message, factor):
    assert check("5.1", factor * 6.584).message == message


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("0.1", "seven", "Expected numbers"),
        ("0.1", [1, 2], "Expected 1 value"),
        ("0.1", np.nan, "not within"),
        ("0.2", 493.3, "function itself"),
        ("0.2", lambda mass: mass, "raised TypeError"),
        ("0.3", 3, "one of the letters"),
    ],
)
def test_odd_answers_get_help_and_never_raise(name, answer, words):
    assert words in check(name, answer).message
