"""What was released keeps working: its names, and the lessons that students have copied.

`released/names.txt` has a line for each name, as `module:name(arguments)`, with = after an argument
that goes by keyword only. `released/lessons.json` has each lesson's code and its solutions.
"""

import importlib
import inspect
import json
import re
from functools import reduce
from pathlib import Path

import pytest
from running import run

RELEASED = Path(__file__).parent / "released"
LESSONS = json.loads((RELEASED / "lessons.json").read_text("utf-8"))


def test_every_released_name_is_in_its_place_and_takes_its_arguments():
    for line in (RELEASED / "names.txt").read_text("utf-8").splitlines():
        module, name, arguments = re.fullmatch(r"(.+):([\w.]+)(?:\((.*)\))?", line).groups()
        found = reduce(getattr, name.split("."), importlib.import_module(module))
        if arguments is not None:
            signature, names = inspect.signature(found), arguments.split()
            in_order = [each for each in names if not each.endswith("=")]
            assert list(signature.parameters)[: len(in_order)] == in_order, line
            by_keyword = dict.fromkeys(each[:-1] for each in names if each.endswith("="))
            signature.bind(*in_order, **by_keyword)  # fails if a new argument is required


@pytest.mark.parametrize("name", LESSONS)
def test_a_student_s_copy_runs_and_its_solutions_pass(name):
    namespace = {}
    for cell in LESSONS[name]["cells"]:
        repr(run(cell, namespace))
    verdicts = [run(solution, dict(namespace)).verdict for solution in LESSONS[name]["solutions"]]
    assert verdicts == ["correct"] * 3
