"""The core stands alone, imports run one way, and they load no more than they need."""

import ast
import graphlib
import re
import subprocess
import sys
from importlib.util import resolve_name

import pytest
from examples import ROOT
from promises import stored

from ddbd_core._moved import _new_path, names_that_left

CORE = ["common", "hazard", "building", "method", "members", "classroom"]
WORKBOOK = [
    *("common", "readers", "members", "analysis", "ledger", "figures", "exercises", "sheet"),
    *("widgets", "form", "assignments", "publish", "cli"),
]
ROOMS = [("ddbd_core", room) for room in CORE] + [("ddbd_workbook", room) for room in WORKBOOK]
FILES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
    for file in ROOT.glob("ddbd_*/**/*.py")
}
HEAVY = {"pandas", "scipy", "matplotlib", "ipywidgets", "structuralcodes", "openpyxl", "tqdm"}


def imports(file):
    package = ".".join(file.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def python(program):
    return subprocess.check_output([sys.executable, "-c", program], text=True).split()


def test_the_rooms_are_the_folders_that_exist_and_the_tests_mirror_them():
    folders = {file.parts[-3:-1] for file in ROOT.glob("ddbd_*/*/__init__.py")}
    assert folders == set(ROOMS)
    tested = {file.parts[-3:-1] for file in ROOT.glob("tests/*/*/test_*.py")}
    assert tested and {(f"ddbd_{package}", room) for package, room in tested} <= folders


@pytest.mark.parametrize("room", ROOMS, ids=".".join)
def test_a_room_imports_only_from_those_before_it(room):
    allowed = [*ROOMS[: ROOMS.index(room) + 1], ("ddbd_core", "_moved")]
    is_drawn = ROOMS.index(room) >= ROOMS.index(("ddbd_workbook", "figures"))
    for file in ROOT.joinpath(*room).rglob("*.py"):
        for top, *inner in (name.split(".") for name in imports(file)):
            assert not top.startswith("ddbd_") or (top, inner[0]) in allowed, file
            assert is_drawn or top not in ("matplotlib", "ipywidgets"), file


def test_the_core_is_small_and_names_the_workbook_in_one_file():
    texts = {file.name: file.read_text("utf-8") for file in ROOT.glob("ddbd_core/*.py")}
    texts |= {file: file.read_text("utf-8") for file in ROOT.glob("ddbd_core/*/**/*.py")}
    assert sum(text.count("\n") for text in texts.values()) <= 4000
    assert [name for name, text in texts.items() if "ddbd_workbook" in text] == ["_moved.py"]


def test_the_four_headline_designs_need_numpy_alone():
    shears = python("""import sys
class OnlyNumpy:
    def find_spec(self, name, *_):
        if name.split(".")[0] not in {*sys.stdlib_module_names, "numpy", "ddbd_core"}:
            raise ModuleNotFoundError(name)
sys.meta_path.insert(0, OnlyNumpy())
import ddbd_core as ddbd
for name in ("massena", "kassahun", "jindani", "garcia"):
    design = ddbd.design(ddbd.example(name))
    repr(design), design.to_dict()
    design.building.frame and ddbd.frame_actions(design)
    design.building.walls and repr(ddbd.wall_envelopes(design))
    print(design.base_shear)""")
    released = stored("e3db1df", "base_shears.json")
    assert list(map(float, shears)) == pytest.approx(
        [released[name] for name in list(released)[:4]]
    )


def test_neither_import_loads_a_heavy_library_before_it_is_needed():
    loaded = python("""import sys, ddbd_core
from ddbd_workbook import check, read_building, stop_unless, verify
print(*sys.modules)""")
    assert "numpy" in loaded and not HEAVY & set(loaded)


def test_no_files_import_each_other():
    needs = {
        module: {name if name in FILES else name.rpartition(".")[0] for name in imports(file)}
        for module, file in FILES.items()
    }
    graphlib.TopologicalSorter(needs).prepare()  # raises if there is a circle, and names it
    assert "ddbd_core.method.notes" in needs["ddbd_core.method.result"]


def test_no_two_classes_share_a_name():
    names = [
        node.name
        for file in FILES.values()
        for node in ast.parse(file.read_text("utf-8")).body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    ]
    assert len(names) > 50 and {name for name in names if names.count(name) > 1} == set()


def test_the_project_itself_uses_no_old_path():
    def is_old(name):
        module, _, last = name.rpartition(".")
        return _new_path(name) or last in names_that_left(module)

    files = [*FILES.values(), *ROOT.glob("scripts/*.py"), *ROOT.glob("notebooks/**/*.ipynb")]
    for file in (*files, *ROOT.glob("docs/*.md"), ROOT / "README.md"):
        text = file.read_text("utf-8").replace("ddbd.", "ddbd_core.")
        named = re.findall(r"ddbd_core(?:\.\w+)+", text)
        named += imports(file) if file.suffix == ".py" else []
        old = [name for name in named if name.startswith("ddbd_core.") and is_old(name)]
        assert old == [] or file.name in ("_moved.py", "hold_release.py", "interface.md"), file
