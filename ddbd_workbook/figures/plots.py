"""The panels that the lessons share. Pass one or more to `show`."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
from numpy.typing import ArrayLike

from ddbd_core.building.model import Building
from ddbd_core.common.numerics import Array
from ddbd_core.common.shipped import shipped
from ddbd_core.hazard.spectra import ELASTIC_DAMPING, Spectrum
from ddbd_core.members.frames import FrameActions
from ddbd_core.members.walls import wall_actions, wall_envelopes
from ddbd_core.method.rc_wall import yield_profile
from ddbd_core.method.result import Design

from ..analysis.idealise import wall_lines
from ..analysis.pushover import Pushover
from ..analysis.verification import Verification
from .canvas import INK, Arrow, Curve, Fill, Label, Panel
from .drawings import elevation as elevation
from .drawings import frame_moments as frame_moments
from .drawings.parts import path, strokes

HEIGHT = "height (m)"
Lines = Mapping[str, tuple[ArrayLike, ArrayLike]]


def _styled(lines: Lines, styles: Sequence[str]) -> list[Curve]:
    """A curve for each line, in these styles by turns."""
    return [
        Curve(x, y, label, style) for (label, (x, y)), style in zip(lines.items(), cycle(styles))
    ]


def graph(
    title: str,
    x_label: str,
    y_label: str,
    lines: Lines,
    *,
    points: Lines | None = None,
    limits: Lines | None = None,
    width: float = 1.0,
) -> Panel:
    """A graph of curves, marked points and dotted limits, each given as `label: (x, y)`."""
    is_dense = any(np.size(x) > 600 for x, _ in lines.values())
    styles = ("fine", "fine_second") if is_dense else ("first", "second", "third", "fourth")
    curves = [
        *_styled(limits or {}, ("limit",)),
        *_styled(lines, styles),
        *_styled(points or {}, ("point", "diamond", "open")),
    ]
    return Panel(title, x_label, y_label, curves, width=width)


def at_floors(building: Building, values: ArrayLike) -> tuple[Array, Array]:
    """A line through a value at each floor, from zero at the base."""
    return np.append(0.0, values), np.append(0.0, building.elevations)


def in_storeys(building: Building, values: ArrayLike) -> tuple[Array, Array]:
    """A stepped line, for what is constant within a storey."""
    return np.repeat(values, 2), np.repeat(np.append(0.0, building.elevations), 2)[1:-1]


def from_base(building: Building, moments: ArrayLike) -> tuple[Array, Array]:
    """A line through the moment at the bottom of each storey, to zero at the roof."""
    return np.append(moments, 0.0), np.append(0.0, building.elevations)


def profiles(building: Building, shapes: Mapping[str, ArrayLike]) -> Panel:
    """A graph of floor displacements (m) against height."""
    lines = {label: at_floors(building, values) for label, values in shapes.items()}
    return graph("Displaced shape", "displacement (m)", HEIGHT, lines)


def drifts(
    building: Building, by_label: Mapping[str, ArrayLike], title: str = "Storey drift"
) -> Panel:
    """A graph of storey drifts, given as fractions, beside the limit."""
    lines = {k: in_storeys(building, 100 * np.asarray(v)) for k, v in by_label.items()}
    limit = ([100 * building.drift_limit] * 2, [0, building.elevations[-1]])
    return graph(title, "drift (%)", HEIGHT, lines, limits={"limit": limit})


def shears(building: Building, by_label: Mapping[str, ArrayLike]) -> Panel:
    """A graph of storey shears (kN) against height."""
    lines = {label: in_storeys(building, values) for label, values in by_label.items()}
    return graph("Storey shear", "shear (kN)", HEIGHT, lines)


def spectra(spectrum: Spectrum, dampings: Sequence[float], longest: float = 0) -> Panel:
    """The displacement spectrum at several dampings."""
    periods = np.linspace(0, longest or 1.5 * spectrum.corner, 121)
    lines = {f"ξ = {xi:.0%}": (periods, spectrum.displacement(periods, xi)) for xi in dampings}
    return graph("Displacement spectrum", "period (s)", "displacement (m)", lines)


def design_shape(design: Design) -> Panel:
    """The design displacements, those at yield, and the substitute structure."""
    building, target = design.building, design.target
    if wall := target.wall:
        at_yield = yield_profile(
            building.elevations, wall.yield_curvature, wall.contraflexure_height
        )
    else:
        at_yield = design.displacements / design.ductility
    lines = {
        "design": at_floors(building, design.displacements),
        "walls yield" if target.wall else "frame yields": at_floors(building, at_yield),
    }
    substitute = {"Δd at He": (design.design_displacement, design.effective_height)}
    return graph("Displaced shape", "displacement (m)", HEIGHT, lines, points=substitute)


def design_point(design: Design) -> Panel:
    """How the period is read from the damped spectrum."""
    spectrum, period = design.building.spectrum, design.effective_period
    # The corner is added, so that the coarse line turns exactly there.
    periods = np.sort(np.append(np.linspace(0, 1.4 * spectrum.corner, 60), spectrum.corner))
    displacement = design.design_displacement
    lines = {
        "design damping": (periods, spectrum.displacement(periods, design.damping)),
        "5 % damping": (periods, spectrum.displacement(periods, ELASTIC_DAMPING)),
    }
    return graph("Damped spectrum", "period (s)", "displacement (m)", lines).marked(
        Arrow([0, period], [displacement] * 2, INK),
        Arrow([period] * 2, [displacement, 0], INK),
        Label(0, displacement, "$\\Delta_d$", "above right"),
        Label(period, 0, "$T_e$", "above right"),
        description=f"Displacement against period, at 5 % and at {100 * design.damping:.1f} % "
        f"damping. On the second curve, {displacement:.3f} m gives a period of {period:.2f} s.",
    )


def design_shears(design: Design) -> Panel:
    """The storey shears, and how frames and walls divide them."""
    columns = design.storey_columns()
    names = {"walls": "wall_shear", "frames": "frame_shear", "total": "shear"}
    return shears(design.building, {k: columns[v][0] for k, v in names.items() if v in columns})


def design_moments(design: Design) -> Panel:
    """The overturning moments, and how frames and walls divide them."""
    columns = design.storey_columns()
    names = {"walls": "wall_moment", "frames": "frame_moment", "total": "moment"}
    lines = {
        label: from_base(design.building, columns[name][0] / 1000)
        for label, name in names.items()
        if name in columns
    }
    return graph("Overturning moment", "moment (MNm)", HEIGHT, lines)


def unit_shears(design: Design) -> Panel:
    """The shears for a unit base shear in a dual system."""
    shares = design.target.require_shares()
    parts = {"walls": shares.wall_shears, "frames": shares.frame_shears}
    parts["total"] = shares.wall_shears + shares.frame_shears
    lines = {label: in_storeys(design.building, values) for label, values in parts.items()}
    return graph("Shear for V = 1", "shear ÷ base shear", HEIGHT, lines)


def unit_moments(design: Design) -> Panel:
    """The moments for a unit base shear in a dual system, with the steps that link beams make."""
    shares, building = design.target.require_shares(), design.building
    tops = shares.wall_moments - shares.wall_shears * building.heights
    walls = np.column_stack([shares.wall_moments, tops]).ravel()  # each storey's bottom, then top
    _, storey_ends = in_storeys(building, tops)
    totals, levels = from_base(building, shares.total_moments)
    frames = np.interp(storey_ends, levels, totals) - walls
    lines = {
        "walls": (walls, storey_ends),
        "frames": (frames, storey_ends),
        "total": (totals, levels),
    }
    point = {"contraflexure": (0, shares.contraflexure_height)}
    title = "Moment for V = 1" + (", with links" if shares.link_moments.any() else "")
    return graph(title, "moment ÷ base shear (m)", HEIGHT, lines, points=point)


def verified_drifts(check: Verification, title: str = "Peak drift") -> Panel:
    """Each record's peak drifts, their mean, and what the design intended."""
    building, by_label = check.design.building, {"mean": check.mean_peak_drifts}
    if isinstance(check.design, Design):
        by_label["design"] = check.design.storey_columns()["drift"][0]
    panel = drifts(building, by_label)
    each = strokes(
        (in_storeys(building, 100 * one) for one in check.peak_drifts), "records", "faint"
    )
    return Panel(title, panel.x_label, panel.y_label, [each, *panel.curves])


def capacity_curve(result: Pushover, design: Design) -> Panel:
    """The pushover curve, the demand that crosses it, and the point that was designed for."""
    points = {"design point": (design.design_displacement, design.mobilised_shear)}
    if result.point_displacement and result.point_shear:
        points["performance point"] = result.point_displacement, result.point_shear
    # Each step's secant, carried on to the displacement that the spectrum asks of it.
    asked = result.demands * result.base_shears / result.displacements
    near = asked < 1.6 * result.base_shears.max()
    lines = {
        "pushover": (np.append(0, result.displacements), np.append(0, result.base_shears)),
        "demand": (result.demands[near], asked[near]),
    }
    panel = graph(
        "Pushover", "displacement at He (m)", "base shear (kN)", lines, points=points, width=1.6
    )
    # One early point, to show how the demand is found.
    step = int(np.abs(result.displacements / result.demands - 0.55).argmin())
    on_curve = result.displacements[step], result.base_shears[step]
    demand = result.demands[step], asked[step]
    return panel.marked(
        path((0, 0), demand, style="limit"),
        path(on_curve, demand, style="open"),
        Label(*on_curve, "one point…", "below right"),
        Label(*demand, "…and its demand, on the same secant", "right", gap=8),
    )


def member_moments(actions: FrameActions) -> list[Panel]:
    """A frame's seismic moments against height, which can be read at any number of storeys."""
    levels = np.append(0, actions.heights.cumsum())
    bars = strokes(
        (([0, m], [y, y]) for m, y in zip(actions.beam_moments, levels[1:])), "", "first"
    )
    panels = [Panel("Beam ends", "moment (kNm)", HEIGHT, [bars], width=0.8, height=4.2)]
    names = ("Outer", "Inner") if len(actions.bays) > 1 else ("Outer",)
    for line, name in enumerate(names):
        ends = np.column_stack([-actions.column_bottoms[:, line], actions.column_tops[:, line]])
        x, y = ends.ravel(), np.repeat(levels, 2)[1:-1]
        shaded = [Fill([0, *x, 0], [0, *y, levels[-1]])]
        curve = [Curve(x, y, "", "fine")]
        panels.append(
            Panel(f"{name} column", "moment (kNm)", HEIGHT, curve, height=4.2, marks=shaded)
        )
    return panels


def envelopes(
    design: Design, check: Verification | None = None, *, length: float | None = None
) -> list[Panel]:
    """The capacity envelopes of the longest wall, or one of this length (m), over its demands."""
    building, wall = design.building, wall_actions(design, length=length)
    envelope = wall_envelopes(design, length=length)
    moments = {
        "envelope": (envelope.moments / 1000, envelope.elevations),
        "first mode": from_base(building, np.abs(wall.moments) / 1000),
    }
    shears = {
        "envelope": (envelope.shears, envelope.elevations),
        "first mode": in_storeys(building, np.abs(wall.shears)),
    }
    if check and building.walls:
        line = next(name for name, each in wall_lines(building).items() if each == wall.length)
        count = building.walls.counts[wall.length]
        moments["time history"] = from_base(
            building, check.mean(check.peak_moments(line)) / count / 1000
        )
        shears["time history"] = in_storeys(building, check.mean(check.peak_shears(line)) / count)
    return [
        graph("Moment in one wall", "moment (MNm)", HEIGHT, moments),
        graph("Shear in one wall", "shear (kN)", HEIGHT, shears),
    ]


def misses() -> list[Panel]:
    """The study: each building's largest mean drift over its limit, against its stability index."""
    file = shipped("data") / "study.csv"
    study = np.genfromtxt(file, None, delimiter=",", names=True, encoding="utf-8").view(np.recarray)
    is_frame, is_tall = study.system == "rc_frame", study.storeys >= 10
    panels = []
    for title, chosen in (("With walls", ~is_frame), ("Frames alone", is_frame)):
        low, tall = study[chosen & ~is_tall], study[chosen & is_tall]
        curves = [
            Curve(low.stability_index, low.drift_ratio, "under 10 storeys", "dots"),
            Curve(tall.stability_index, tall.drift_ratio, "10 or more", "crosses"),
            Curve([0, 0.33], [1, 1], "the limit", "limit"),
            Curve(0, study.drift_ratio.max(), "", "unseen"),
        ]
        panels.append(Panel(title, "stability index", "drift / limit", curves))
    return panels
