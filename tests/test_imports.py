"""Imports run one way, and load no more than they need."""

import ast
import graphlib
import subprocess
import sys
from importlib.util import resolve_name

import pytest
from examples import ROOT

LAYERS = ["common", "hazard", "building", "method", "members", "analysis", "published", "classroom"]


def imports(file):
    package = ".".join(file.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    allowed = LAYERS[: LAYERS.index(layer) + 1]
    for file in (ROOT / "ddbd_core" / layer).rglob("*.py"):
        for top, *inner in (name.split(".") for name in imports(file)):
            assert top != "ddbd_core" or inner[0] in allowed, file
            assert layer == "classroom" or top not in ("matplotlib", "ipywidgets"), file


def test_a_design_and_its_actions_load_no_heavy_library():
    program = """import sys, ddbd_core as d
from ddbd_core.members import frames, steel, walls
result = d.design(d.example("garcia"))
frames.frame_actions(result), walls.wall_envelopes(result), repr(result)
print(*sys.modules)"""
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    heavy = {"pandas", "scipy", "matplotlib", "ipywidgets", "structuralcodes", "openpyxl", "tqdm"}
    assert "numpy" in loaded and not heavy & set(loaded)


def test_no_files_import_each_other():
    files = {
        ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
        for file in (ROOT / "ddbd_core").rglob("*.py")
    }
    needs = {
        module: {name if name in files else name.rpartition(".")[0] for name in imports(file)}
        for module, file in files.items()
    }
    graphlib.TopologicalSorter(needs).prepare()  # raises if there is a circle, and names it
    assert "ddbd_core.method.notes" in needs["ddbd_core.method.result"]
