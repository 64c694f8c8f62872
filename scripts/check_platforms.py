"""Can a student install and test the workbook with no compiler? `python scripts/check_platforms.py`

This resolves what uv would pick, and then asks for exactly those versions as wheels, for each
Python and machine. Nothing is installed or run.
"""

import itertools
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

PYTHONS = ("3.11", "3.12", "3.13", "3.14")
SYSTEMS = ("pc-windows-msvc", "apple-darwin", "manylinux_2_28")
MACHINES = [f"{chip}-{system}" for system in SYSTEMS for chip in ("x86_64", "aarch64")]
NEED_NO_COMPILER = ("eqsig", "pyyaml")  # pure Python, or so where there is no compiler


def resolve(python: str, *arguments: str, given: str | None = None) -> str:
    """The pinned requirements. Raises if there are none."""
    target = ["--python-version", python, "--no-header", "--quiet"]
    command = [sys.executable, "-m", "uv", "pip", "compile", *target, *arguments]
    root = Path(__file__).parents[1]
    return subprocess.run(
        command, input=given, cwd=root, capture_output=True, text=True, check=True
    ).stdout


def has_wheels(picked: str, target: tuple[str, str]) -> bool:
    """For one Python and machine."""
    python, machine = target
    wheels = ["--only-binary", ":all:", *(f"--no-binary={name}" for name in NEED_NO_COMPILER)]
    try:
        found = resolve(python, "-", f"--python-platform={machine}", *wheels, given=picked)
    except subprocess.CalledProcessError as error:
        print(f"Python {python} on {machine} fails:\n{error.stderr}")
        return False
    print(f"Python {python} on {machine}: {found.count('==')} packages")
    return True


if __name__ == "__main__":
    everywhere = resolve(PYTHONS[0], "pyproject.toml", "--extra=test", "--universal")
    with ThreadPoolExecutor(4) as pool:  # the time goes in waiting for the registry
        passed = pool.map(partial(has_wheels, everywhere), itertools.product(PYTHONS, MACHINES))
    sys.exit(not all(passed))
