"""Each lesson's explorer beside the same figure under plain `ipywidgets.interact`."""

import ast
import contextlib
import io
import json
import shutil
import statistics
import tempfile
import time
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import nbformat
from lab_driver import lab, run_all
from playwright.sync_api import Locator, Page

from ddbd_core import InputError
from ddbd_core.classroom.canvas import DPI, STYLES, Curve, Fill, Label, Mark
from ddbd_core.classroom.explorer import Explorer
from ddbd_core.common.files import shipped

DESIGN_LESSONS = ("00", "03", "04", "05", "06", "07", "08", "10", "13")
KEY_PRESSES = 10

# Resolves when the cell holds a picture that it did not hold before, decoded and painted.
_NEXT_PICTURE = """cell => { window.nextPicture = new Promise(done => {
  const picture = () => cell.querySelector('.jupyter-widgets img');
  const old = picture().src; let start;
  addEventListener('keydown', () => start = performance.now(), {once: true, capture: true});
  const look = () => { const img = picture();
    if (start && img && img.src !== old && img.complete && img.naturalWidth)
      requestAnimationFrame(() => done(performance.now() - start));
    else setTimeout(look, 1); };
  look(); }) }"""
_WATCH = """cell => { window.lastPicture = 0;
  const img = cell.querySelector('.jupyter-widgets img');
  // The sharper copy that follows at rest is no answer to a move.
  img.onload = () => { if (img.naturalWidth < 1000) window.lastPicture = performance.now() };
  document.addEventListener('mouseup', () => window.released = performance.now(), true) }"""


def lesson_explorer(number: str) -> Explorer:
    """Run a lesson as far as its explorer."""
    notebook, namespace = nbformat.read(next(shipped("notebooks").glob(f"{number}*")), 4), {}
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        *body, last = ast.parse(cell.source).body
        with contextlib.redirect_stdout(io.StringIO()):
            if "explore" in ast.unparse(last) and isinstance(last, ast.Expr):
                exec(ast.unparse(body), namespace)
                return eval(ast.unparse(last), namespace)
            exec(cell.source, namespace)
    raise LookupError(number)


def _draw_plainly(axes: Any, mark: Mark) -> None:
    if isinstance(mark, Curve):
        axes.plot(mark.x, mark.y, label=mark.label, **STYLES[mark.style])
    elif isinstance(mark, Fill):
        axes.fill(mark.x, mark.y, color=mark.colour, alpha=mark.opacity)
    elif isinstance(mark, Label):
        axes.text(mark.x, mark.y, mark.text, color=mark.colour)
    else:
        ends = list(zip(mark.x, mark.y))
        axes.annotate("", ends[-1], ends[0], arrowprops={"arrowstyle": "->"})


def plain_interact(explorer: Explorer) -> widgets.interactive:
    """The usual way: a new pyplot figure for each move. It takes over the explorer's controls."""
    import matplotlib.pyplot as plt

    size = explorer._screen.canvas.figure.get_size_inches()

    def draw(**values: Any) -> None:
        with contextlib.suppress(InputError):
            panels = explorer.with_ghosts(explorer.view(**values))
            _, all_axes = plt.subplots(1, len(panels), figsize=size, dpi=DPI)
            for axes, panel in zip(all_axes, panels):
                for mark in panel.everything:
                    _draw_plainly(axes, mark)
                axes.set(title=panel.title, xlabel=panel.x_label, ylabel=panel.y_label)
                axes.grid()
                if panel.is_sketch:
                    axes.set_axis_off()
                if any(curve.label for curve in panel.curves):
                    axes.legend(loc="upper left")
            plt.show()

    explorer._paused = True
    return widgets.interact(draw, **explorer.controls).widget


def sweep_seconds(explorer: Explorer) -> float:
    """The mean time of a move, with each slider taken to one end, the other and back.

    A sweep has some twenty moves from end to end, and so includes the rescaling of the axes.
    """
    times = []
    for control in explorer.controls.values():
        if isinstance(control, widgets.Dropdown):
            continue
        opening, count = control.value, round((control.max - control.min) / control.step)
        stride = max(1, round(count / 20))
        stops = [control.min + i * control.step for i in range(0, count + 1, stride)]
        above, below = [s for s in stops if s > opening], [s for s in stops if s < opening]
        for value in [*above, *stops[::-1], *below, opening]:
            if value != control.value:
                start = time.perf_counter()
                control.value = value
                if explorer._paused or "No result" not in explorer.numbers.value:
                    times.append(time.perf_counter() - start)
    return statistics.mean(times)


def _key_milliseconds(page: Page, cell: Locator) -> float:
    cell.scroll_into_view_if_needed()
    cell.locator(".noUi-handle").first.focus()
    times = []
    for press in range(KEY_PRESSES):
        cell.evaluate(_NEXT_PICTURE)
        page.keyboard.press("ArrowLeft" if press % 4 < 2 else "ArrowRight")
        times.append(page.evaluate("window.nextPicture"))
        page.wait_for_timeout(300)
    return statistics.median(times)


def _lag_after_drag(page: Page, cell: Locator) -> float:
    """From letting go, after 300 quick mouse moves, to the last new picture."""
    cell.scroll_into_view_if_needed()
    cell.evaluate(_WATCH)
    track = cell.locator(".noUi-base").first.bounding_box()
    cell.locator(".noUi-handle").first.hover()
    page.mouse.down()
    for fraction in (0.05, 0.6) * 3:
        page.mouse.move(track["x"] + fraction * track["width"], track["y"], steps=50)
    page.mouse.up()
    page.wait_for_timeout(3000)
    return max(page.evaluate("window.lastPicture - window.released"), 0)


def measure(number: str) -> dict[str, float]:
    """Milliseconds for one lesson, in a real kernel and then in a real browser."""
    with (
        tempfile.TemporaryDirectory() as name,
        lab(Path(name), shutil.which("chromium")) as running,
    ):
        cells = [
            f"import json, sys; sys.path.insert(0, {str(Path(__file__).parent)!r})\n"
            "from benchmark_explorers import *\n"
            f"ours, theirs = lesson_explorer({number!r}), lesson_explorer({number!r})",
            "ours",
            "_ = plain_interact(theirs)",
            "times = {'kernel': sweep_seconds(ours), 'kernel_plain': sweep_seconds(theirs)}\n"
            "ours.reset(); _ = Path('times.json').write_text(json.dumps(times))",
        ]
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, running.folder / "speed.ipynb")
        page = running.open("speed.ipynb")
        run_all(page)
        page.wait_for_timeout(3000)
        seconds = json.loads((running.folder / "times.json").read_text())
        ours, theirs = (page.locator(".jp-CodeCell").nth(i) for i in (1, 2))
        return {name: 1000 * value for name, value in seconds.items()} | {
            "browser": _key_milliseconds(page, ours),
            "browser_plain": _key_milliseconds(page, theirs),
            "lag": _lag_after_drag(page, ours),
        }


def report() -> None:
    """Print a Markdown table."""
    print("| Lesson | Kernel | interact | Ratio | Browser | interact | Ratio | After a drag |")
    print("|---" + "|--:" * 7 + "|")
    for number in DESIGN_LESSONS:
        t = measure(number)
        pairs = [(t[where], t[f"{where}_plain"]) for where in ("kernel", "browser")]
        cells = [f"{ours:.0f} ms | {plain:.0f} ms | {ours / plain:.2f}" for ours, plain in pairs]
        print(f"| {number} | {' | '.join(cells)} | {t['lag']:.0f} ms |", flush=True)
