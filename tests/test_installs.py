"""An installed copy is whole."""

import os
import re
import shutil
import subprocess
import sys
import tomllib

import pytest
from examples import ROOT


def test_conda_and_pip_ask_for_the_same_packages():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    listed = set(re.findall(r"^ +- (.+)$", (ROOT / "environment.yml").read_text(), re.MULTILINE))
    others = {"conda-forge", "pip", "pip:", "-e .", "python" + project["requires-python"]}
    assert listed == {each for each in project["dependencies"] if ";" not in each} | others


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
    options = "--nbval", "--nbval-current-env", "--nbval-sanitize-with", ROOT / "tests/nbval.cfg"
    python("-m", "pytest", *options, "mine/03_rc_frame.ipynb")
