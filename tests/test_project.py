"""The shape of the project: imports, dependencies, documents and installs."""

import ast
import graphlib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from importlib.util import resolve_name
from pathlib import Path

import pytest

import ddbd_core
from ddbd_core.cli import main

ROOT = Path(__file__).parents[1]
LAYERS = ["common", "hazard", "building", "method", "members", "analysis", "published", "classroom"]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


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


def test_the_public_interface_is_documented():
    assert all(callable(getattr(ddbd_core, name)) for name in ddbd_core.__all__)
    assert set(ddbd_core.__all__) <= set(dir(ddbd_core)) and not hasattr(ddbd_core, "desing")
    page = (ROOT / "docs/interface.md").read_text("utf-8")
    assert [name for name in ddbd_core.__all__ if f"`ddbd.{name}" not in page] == []


def test_conda_and_pip_ask_for_the_same_packages():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    listed = set(re.findall(r"^ +- (.+)$", (ROOT / "environment.yml").read_text(), re.MULTILINE))
    others = {"conda-forge", "pip", "pip:", "-e .", "python" + project["requires-python"]}
    assert listed == {each for each in project["dependencies"] if ";" not in each} | others


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_in_the_documents_run_and_links_lead_somewhere(page, tmp_path, monkeypatch):
    text, namespace = page.read_text("utf-8"), {}
    monkeypatch.chdir(tmp_path)
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, flags=re.DOTALL):
        if language in ("toml", "csv"):  # its first line is a comment with its file's name
            Path(block.split()[1]).write_text(block, "utf-8")
        elif language == "python":
            exec(block, namespace)
        elif language == "console":
            assert all(main(shlex.split(line)[1:]) == 0 for line in block.splitlines())
    for link in re.findall(r"\]\(([^)#]+)", text):
        assert (page.parent / link).exists(), link


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a git repository of its own, so that uncommitted work is tested."""
    if not shutil.which("git"):
        pytest.skip("no git on PATH")
    folder = tmp_path_factory.mktemp("repository")
    for name in ("ddbd_core", "data", "notebooks"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    settings = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
    for command in (["init"], ["add", "."], [*settings, "commit", "--no-gpg-sign", "-m", "test"]):
        subprocess.run(["git", *command], cwd=folder, check=True, capture_output=True)
    return folder


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_installed_copy_carries_its_lessons_and_runs_them(route, repository, tmp_path):
    site = tmp_path / "site"

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    source = f"git+{repository.as_uri()}"
    if route == "wheel":
        python("-m", "uv", "build", "--wheel", "--out-dir", tmp_path, repository)
        source = next(tmp_path.glob("*.whl"))
    python(
        "-m",
        "uv",
        "pip",
        "install",
        "--python",
        sys.executable,
        "--no-deps",
        "--target",
        site,
        source,
    )
    assert str(site) in python("-c", "import ddbd_core; print(ddbd_core.__file__)")
    python("-c", "from ddbd_core.cli import main; main(['lab', 'mine', '--copy-only'])")
    assert len(list((tmp_path / "mine").glob("*.ipynb"))) == 14
    python("-m", "pytest", "--nbval", "--nbval-current-env", "mine/03_rc_frame.ipynb")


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
