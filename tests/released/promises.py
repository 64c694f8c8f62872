"""Checks today's code against what a release promised. It needs no pytest, so a browser can run it.

`scripts/hold_release.py` writes a folder here for each release. In its `names.txt`, a line is
`module:name(arguments)`, with = after an argument that goes by keyword only and ? after one that
may be left out; or `module:name is home:name` for an import; or `module:*(names)` for `__all__`.
"""

import ast
import importlib
import inspect
import json
import math
import pickle
import re
import shutil
import tempfile
from functools import reduce
from pathlib import Path

import ddbd_core as ddbd

RELEASES = {name: Path(__file__).parent / name for name in ("e811afc", "e3db1df", "b208f4a")}


def stored(release, name):
    return json.loads((RELEASES[release] / name).read_text("utf-8"))


def name_lines(release):
    """Every name. The first release did not promise an import that the second no longer made."""
    own, second = (
        (RELEASES[each] / "names.txt").read_text("utf-8").splitlines()
        for each in (release, "e3db1df")
    )
    kept = set(map(place_of, second if release == "e811afc" else own))
    return [line for line in own if " is " not in line or place_of(line) in kept]


def place_of(line):
    return re.split(r"[ (]", line)[0]


def find(place):
    """The object at `module:name`. A field with no default is found as its annotation."""

    def member(owner, name):
        if inspect.isclass(owner) and not hasattr(owner, name):
            return {
                k: v for base in owner.__mro__ for k, v in inspect.get_annotations(base).items()
            }[name]
        return getattr(owner, name)

    module, _, name = place.partition(":")
    return reduce(member, filter(None, name.split(".")), importlib.import_module(module))


def check_name(line):
    place, arguments, home = re.fullmatch(r"([^ (]+)(?:\((.*)\)| is (.+))?", line).groups()
    if place.endswith(":*"):
        imported = {}
        exec(f"from {place[:-2]} import *", imported)
        assert set(arguments.split()) <= set(imported), line
        return
    found = find(place)
    if home:
        assert home == "imported" or found is find(home), line
    elif arguments is not None:
        signature, marked = inspect.signature(found), arguments.split()
        in_order = [each.rstrip("?") for each in marked if "=" not in each]
        assert list(signature.parameters)[: len(in_order)] == in_order, line
        for given in (marked, [each for each in marked if "?" not in each]):
            by_keyword = dict.fromkeys(each.rstrip("=?") for each in given if "=" in each)
            signature.bind(*(each for each in given if "=" not in each), **by_keyword)


def broken_names(release):
    broken = []
    for line in name_lines(release):
        try:
            check_name(line)
        except (AssertionError, AttributeError, ImportError, KeyError, TypeError):
            broken.append(line)
    return broken


def run(source, namespace):
    """Run a cell, and return what a notebook would show for it."""
    *body, last = ast.parse(source).body
    if not isinstance(last, ast.Expr):
        return exec(source, namespace)
    exec(compile(ast.Module(body, []), "cell", "exec"), namespace)
    return eval(compile(ast.Expression(last.value), "cell", "eval"), namespace)


def check_lesson(release, name):
    lesson, namespace = stored(release, "lessons.json")[name], {}
    for cell in lesson["cells"]:
        repr(run(cell, namespace))
    verdicts = [run(solution, dict(namespace)).verdict for solution in lesson["solutions"]]
    if name[0].isdigit():
        assert len(verdicts) >= 3 and set(verdicts) == {"correct"}, (release, name, verdicts)
    else:  # a worked example has no exercises, but hands its numbers to a tally
        tally = next(namespace[each] for each in ("report", "thesis", "paper") if each in namespace)
        assert len(tally.worked) > 100, (release, name)


def check_files_and_pickles(release):
    designs = pickle.loads((RELEASES[release] / "designs.pickle").read_bytes())
    for name, base_shear in stored(release, "base_shears.json").items():
        building = ddbd.read_building(RELEASES[release] / "buildings" / f"{name}.toml")
        kept, fresh = designs[name], ddbd.design(building)
        assert math.isclose(fresh.base_shear, base_shear) and kept.base_shear == base_shear
        assert kept.building == building and repr(kept) == repr(fresh)
        assert repr(kept.storeys) == repr(fresh.storeys)
        if building.members:
            assert repr(ddbd.design_members(kept)) == repr(ddbd.design_members(fresh))


def check_assignment(release):
    from ddbd_core.classroom.assignments.marking import mark
    from ddbd_core.classroom.assignments.setting import assign

    from ddbd_core.classroom import practice

    held = RELEASES[release]
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(held / "assignment", Path(scratch) / "assignment")
        marks = mark(folder, [held / "answers.csv"]).to_list()
        assert {row["id"]: row["score"] for row in marks} == stored(release, "marks.json")
        assign(held / "roster.csv", folder, overwrite=True)  # from its stored seed
        for file in (held / "assignment/private").glob("*.toml"):
            assert ddbd.read_building(folder / "private" / file.name) == ddbd.read_building(file)
    for line in (held / "problems.jsonl").read_text("utf-8").splitlines():
        asked, keys = json.loads(line)
        assert practice(**asked).building == ddbd.Building(**keys), asked


def check_everything():
    """For an installed wheel, or a browser."""
    lessons = 0
    for release, folder in RELEASES.items():
        assert broken_names(release) == []
        check_files_and_pickles(release)
        if (folder / "assignment").exists():
            check_assignment(release)
        for name in stored(release, "lessons.json"):
            check_lesson(release, name)
            lessons += 1
    return f"{len(RELEASES)} releases and {lessons} lessons hold"
