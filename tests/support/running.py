"""Running a lesson's cells without a kernel."""

import re
from functools import cache

import nbformat
from promises import run as run

from ddbd_core.common.shipped import shipped

WORKED_EXAMPLES = shipped("notebooks") / "worked_examples"


def code_cells(notebook):
    return [cell.source for cell in notebook.cells if cell.cell_type == "code"]


def solutions(notebook):
    """The Python block of each fold headed Solution."""
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return re.findall(r"Solution</summary>\s*```python\n(.*?)```", prose, flags=re.DOTALL)


def lesson_cells(number):
    path = next(shipped("notebooks").glob(f"{number:02}_*"))
    return code_cells(nbformat.read(path, as_version=4))


@cache
def lesson_run(number):
    """A lesson's variables at its end, and what each cell showed."""
    namespace = {}
    return namespace, [run(cell, namespace) for cell in lesson_cells(number)]


def example_cells(name):
    return code_cells(nbformat.read(WORKED_EXAMPLES / f"{name}.ipynb", as_version=4))


def only(kind, things):
    """The one thing of this kind, among a notebook's variables or what its cells showed."""
    (found,) = {id(each): each for each in things if isinstance(each, kind)}.values()
    return found
