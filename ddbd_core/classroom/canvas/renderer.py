"""One way to draw: curves on panels, for stored figures and explorers alike.

The axes, their text and the legends are drawn once and kept as pixels. A new picture only puts the
curves over them, which is what makes a slider feel immediate.
"""

import io
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike
from PIL import Image

# Okabe and Ito's colours, each with its own dashes, so that no reading depends on colour alone.
BLUE, ORANGE, GREEN, PURPLE = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
STYLES: dict[str, dict[str, Any]] = {
    "first": {"color": BLUE, "linewidth": 2.4},
    "second": {"color": ORANGE, "linewidth": 2.2, "linestyle": (0, (4, 1.5))},
    "third": {"color": GREEN, "linewidth": 2.2, "linestyle": (0, (5, 1.5, 1, 1.5))},
    "fourth": {"color": PURPLE, "linewidth": 2.4, "linestyle": (0, (1, 1))},
    "fine": {"color": BLUE, "linewidth": 1.1},
    "fine_second": {"color": ORANGE, "linewidth": 1.1, "linestyle": (0, (4, 1.5))},
    "limit": {"color": "black", "linewidth": 1.3, "linestyle": ":"},
    "faint": {"color": "0.68", "linewidth": 0.9},
    "ghost": {"color": "0.78", "linewidth": 4.5},
    "member": {"color": "0.2", "linewidth": 1.8},
    "point": {"color": "black", "linestyle": "", "marker": "o", "markersize": 8},
    "hinge": {"color": ORANGE, "linestyle": "", "marker": "D", "markersize": 6.5},
    "open": {"color": ORANGE, "linestyle": "", "marker": "D", "markersize": 6.5, "mfc": "white"},
    "solid": {"color": "0.82", "linewidth": 8},  # filled; the line is only for the legend
}
FONT_SIZE = 11
DPI = 100

Limits = tuple[float, float]


class Curve(NamedTuple):
    """Points to join, in a named style. NaN lifts the pen."""

    x: ArrayLike
    y: ArrayLike
    label: str = ""
    style: str = "first"


@dataclass(frozen=True)
class Panel:
    """One pair of axes. Both labels carry their units."""

    title: str
    x_label: str
    y_label: str
    curves: Sequence[Curve]
    texts: Sequence[tuple[float, float, str]] = ()  # each starts at its x and y
    to_scale: bool = False
    width: float = 1.0  # beside the other panels
    height: float = 3.1  # of the axes, in inches


def _span(values: list[ArrayLike]) -> Limits:
    """From the least value to the greatest, with zero always in view."""
    finite = np.concatenate([[0.0], *map(np.ravel, values)]).astype(float)
    finite = finite[np.isfinite(finite)]
    return float(finite.min()), float(finite.max())


def _fit(span: Limits, kept: Limits | None, margin: float) -> Limits:
    """Keep the limits until the curves leave them or shrink to under a third of them."""
    low, high = span
    if kept and kept[0] <= low and high <= kept[1] and high - low > 0.3 * (kept[1] - kept[0]):
        return kept
    extra = margin * ((high - low) or 1)
    return low - (min(extra, 0.06 * (high - low) - margin * low) if low < 0 else 0), high + extra


class Canvas:
    """A figure that is kept from one picture to the next."""

    def __init__(self) -> None:
        self.figure = Figure(dpi=DPI, facecolor="white")
        self._agg = FigureCanvasAgg(self.figure)
        self._frame: object = None
        self._limits: list[tuple[Limits, Limits]] = []
        self._pens: dict[tuple[int, str], Any] = {}

    def render(self, panels: Sequence[Panel], *, compression: int = 1) -> bytes:
        """The panels as a PNG."""
        frame = [(p.title, p.x_label, p.y_label, _legend(p), p.width) for p in panels]
        if frame != self._frame:
            self._lay_out(panels)
            self._frame, self._limits = frame, []
        limits = [self._limits_of(i, panel) for i, panel in enumerate(panels)]
        if limits != self._limits:
            self._limits = limits
            for axes, panel, (x, y) in zip(self.figure.axes, panels, limits):
                x, y = _to_scale(axes, x, y) if panel.to_scale else (x, y)
                axes.set(xlim=x, ylim=y)
            self._agg.draw()
            self._background = self._agg.copy_from_bbox(self.figure.bbox)
        self._agg.restore_region(self._background)
        for i, panel in enumerate(panels):
            self._draw(i, panel)
        png = io.BytesIO()
        pixels = Image.fromarray(np.asarray(self._agg.buffer_rgba())).convert("RGB")
        pixels.save(png, "png", compress_level=compression)
        return png.getvalue()

    def _limits_of(self, index: int, panel: Panel) -> tuple[Limits, Limits]:
        kept = self._limits[index] if self._limits else (None, None)
        xs = [curve.x for curve in panel.curves] + [text[0] for text in panel.texts]
        ys = [curve.y for curve in panel.curves] + [text[1] for text in panel.texts]
        # Once the curves have moved, they will probably move further: leave them more room.
        margin = 0.4 if self._limits else 0.08
        return _fit(_span(xs), kept[0], margin), _fit(_span(ys), kept[1], margin)

    def _lay_out(self, panels: Sequence[Panel]) -> None:
        """Place everything by hand, in inches: automatic layout would cost more than drawing."""
        self.figure.clear()
        self._pens.clear()
        shares = np.array([panel.width for panel in panels])
        total = min(9.6, 1.6 + 4.0 * shares.sum())
        widths = total * shares / shares.sum()
        legends = [_legend(panel) for panel in panels]
        columns = [
            max(
                1, int(width / (0.65 + 0.085 * max((len(label) for label, _ in legend), default=0)))
            )
            for width, legend in zip(widths, legends)
        ]
        rows = max(math.ceil(len(legend) / count) for legend, count in zip(legends, columns))
        bottom, height = 0.62 + 0.215 * rows, max(panel.height for panel in panels)
        tall = bottom + height + 0.36
        self.figure.set_size_inches(total, tall)
        for i, panel in enumerate(panels):
            left = widths[:i].sum() + 0.8
            axes = self.figure.add_axes(
                (left / total, bottom / tall, (widths[i] - 0.95) / total, height / tall)
            )
            axes.set_title(panel.title, fontsize=FONT_SIZE + 1, y=1.0)
            axes.set_xlabel(panel.x_label, fontsize=FONT_SIZE)
            axes.set_ylabel(panel.y_label, fontsize=FONT_SIZE)
            axes.tick_params(labelsize=FONT_SIZE - 1)
            axes.ticklabel_format(style="plain", useOffset=False)
            axes.xaxis.set_major_locator(MaxNLocator(int(widths[i] * 1.3), steps=[1, 2, 5, 10]))
            axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
            axes.spines[["top", "right"]].set_visible(False)
            if not panel.to_scale:
                axes.grid(color="0.92")
            if legends[i]:
                axes.legend(
                    [Line2D([], [], **STYLES[style]) for _, style in legends[i]],
                    [label for label, _ in legends[i]],
                    loc="upper center",
                    bbox_to_anchor=(0.5 - 0.25 / widths[i], -0.5 / height),
                    ncols=columns[i],
                    frameon=False,
                    fontsize=FONT_SIZE - 1,
                    labelspacing=0.3,
                    columnspacing=1.2,
                    borderaxespad=0,
                )

    def _pen(self, index: int, style: str) -> Any:
        """One artist for each style serves every curve of that style."""
        if (index, style) not in self._pens:
            axes = self.figure.axes[index]
            pen: Text | Polygon | Line2D
            if style == "text":
                backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.6, "alpha": 0.8}
                pen = Text(ha="left", va="center", fontsize=FONT_SIZE - 2, bbox=backing)
            elif style == "solid":
                pen = Polygon([[0, 0]], facecolor=STYLES[style]["color"], edgecolor="0.2")
            else:
                pen = Line2D([], [], **STYLES[style])
            pen.set(figure=self.figure, transform=axes.transData)
            self._pens[index, style] = pen
        return self._pens[index, style]

    def _draw(self, index: int, panel: Panel) -> None:
        for curve in panel.curves:
            pen = self._pen(index, curve.style)
            if curve.style == "solid":
                pen.set_xy(np.column_stack([curve.x, curve.y]))
            else:
                pen.set_data(np.ravel(curve.x), np.ravel(curve.y))
            self.figure.draw_artist(pen)
        for x, y, text in panel.texts:
            pen = self._pen(index, "text")
            pen.set(position=(x, y), text=text)
            self.figure.draw_artist(pen)


def _legend(panel: Panel) -> list[tuple[str, str]]:
    return list(dict.fromkeys((curve.label, curve.style) for curve in panel.curves if curve.label))


def _to_scale(axes: Axes, x: Limits, y: Limits) -> tuple[Limits, Limits]:
    """Widen one range, so that a metre is as long across as up."""
    ratio = axes.bbox.width / axes.bbox.height
    width = max(1.06 * (x[1] - x[0]), (y[1] - y[0]) * ratio)
    middle = (x[0] + x[1]) / 2
    return (middle - width / 2, middle + width / 2), (y[0], y[0] + width / ratio)


class Picture:
    """A finished figure, which a notebook shows and stores."""

    def __init__(self, panels: Sequence[Panel]) -> None:
        self.description = "; ".join(panel.title for panel in panels)
        self.png = Canvas().render(panels, compression=9)

    def __repr__(self) -> str:
        return f"Figure: {self.description}"

    def _repr_png_(self) -> tuple[bytes, dict[str, str]]:
        return self.png, {"alt": self.description}


def show(*panels: Panel) -> Picture:
    """Draw the panels side by side."""
    return Picture(panels)
