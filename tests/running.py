"""Running a lesson's cells without a kernel."""

import ast
import re


def run(source, namespace):
    """Run a cell, and return what a notebook would show for it."""
    *body, last = ast.parse(source).body
    if not isinstance(last, ast.Expr):
        return exec(source, namespace)
    exec(compile(ast.Module(body, []), "cell", "exec"), namespace)
    return eval(compile(ast.Expression(last.value), "cell", "eval"), namespace)


def code_cells(notebook):
    return [cell.source for cell in notebook.cells if cell.cell_type == "code"]


def solutions(notebook):
    """The Python block of each fold headed Solution."""
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return re.findall(r"Solution</summary>\s*```python\n(.*?)```", prose, flags=re.DOTALL)
