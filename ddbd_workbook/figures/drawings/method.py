"""The method itself: drift, the substitute structure, and the four steps."""

import numpy as np

from ddbd_core.hazard.spectra import ELASTIC_DAMPING
from ddbd_core.method.design_point import system_damping
from ddbd_core.method.result import Design

from ..canvas import BLUE, GREY, INK, ORANGE, Curve, Label, Marks, Panel, sketch
from ._swaying import scale_note
from .buildings import MAGNIFIED, _at_design, layout
from .parts import arrow, axes, dimension, ground, path, read_off, stick


def drift(height: float, ratio: float) -> Panel:
    """One storey (m) swayed to a drift."""
    span, sway, up = 1.5 * height, MAGNIFIED * ratio * height, np.linspace(0, 1, 20)
    bent = sway * up**2 * (3 - 2 * up)  # both ends of a column stay square to what holds them
    return sketch(
        "One storey, swayed",
        path((0, 0), (0, height), (span, height), (span, 0), style="at_rest"),
        Curve([*bent, *span + bent[::-1]], height * np.append(up, up[::-1]), "", "member"),
        scale_note(span / 2, -0.1 * height, MAGNIFIED),
        ground(-0.2 * height, span + 0.2 * height, 0.08 * height),
        dimension((-0.3 * height, 0), (-0.3 * height, height), f"height\n{height:g} m", "left"),
        dimension(
            (0, 1.1 * height), (sway, 1.1 * height), f"sway {1000 * ratio * height:.0f} mm", "above"
        ),
        Label(
            (span + sway) / 2,
            height / 2,
            f"drift = sway ÷ height\n= {100 * ratio:g} %",
            colour=BLUE,
        ),
        height=2.4,
        description=f"The top of a storey {height:g} m high moves {1000 * ratio * height:.0f} mm "
        f"sideways, which is a drift of {100 * ratio:g} %.",
    )


def substitute(design: Design, *, numbers: bool = True) -> Panel:
    """The swayed building with its floor forces, beside the one mass that stands for it."""
    building, sway = design.building, MAGNIFIED * design.displacements
    *_, right, size = layout(building)
    per_kn, height = 0.5 * size / design.base_shear, design.effective_height
    forces: list[Marks] = []
    for floor, (moved, level, force) in enumerate(zip(sway, building.elevations, design.forces), 1):
        text = f"$F_{{{floor}}} = m_{{{floor}}}\\,\\omega^2\\Delta_{{{floor}}}$" if numbers else ""
        start = right + moved + 0.02 * size
        forces.append(arrow((start, level), (start + 1.5 * per_kn * force, level), text))
    foot = right + (1.45 if numbers else 0.85) * size
    moved, above = MAGNIFIED * design.design_displacement, height + 0.15 * size
    shear_length = 1.5 * per_kn * design.base_shear if numbers else 0.3 * size
    start = foot + moved + 0.12 * size
    return sketch(
        "The floors become one mass",
        _at_design(design, sway),
        scale_note(right / 2, -0.04 * size, MAGNIFIED),
        forces,
        path((foot, 0), (foot, above), style="at_rest"),
        stick((foot, 0), height, moved),
        Label(foot + moved, height, "$m_e$", colour="white"),
        ground(foot - 0.2 * size, foot + 0.2 * size, 0.035 * size),
        dimension((foot, above), (foot + moved, above), "$\\Delta_d$", "above"),
        dimension((foot - 0.14 * size, 0), (foot - 0.14 * size, height), "$H_e$", "left"),
        arrow((start, height), (start + shear_length, height), "$V$"),
        width=2 if numbers else 1,
        description="The swayed building, with a force at each floor, stands beside one mass on "
        f"a column. That mass is {height:.3g} m up, and moves {design.design_displacement:.3f} m.",
    )


def secant(design: Design) -> Panel:
    """Force against displacement, with the secant whose slope is the effective stiffness."""
    at_yield, most = min(1 / design.ductility, 1), 1.0
    strength = 1 / (1 + 0.05 * (1 / at_yield - 1))
    return sketch(
        "Force against displacement",
        axes(1.45, 1.2, "displacement", "force"),
        read_off((at_yield, strength), "$\\Delta_y$"),
        read_off((1, most), "$\\Delta_d$", "$V$"),
        path((0, 0), (at_yield, strength), (1, most), style="first"),
        path((0, 0), (1, most), style="second"),
        path((1, most), style="point"),
        Label(0.62 * at_yield, 0.62 * strength, "the real\nbuilding", "above left", BLUE, 2),
        Label(0.66, 0.62, "secant:\nslope $K_e$", "below right", ORANGE, 2),
        Label(at_yield, 1, "yield", "above", BLUE),
        to_scale=False,
        description="The building's force against displacement, to a ductility of "
        f"{design.ductility:.2f}. A straight secant of slope Ke reaches the same end point, Δd "
        "and V.",
    )


def damping_curve(design: Design) -> Panel:
    """Damping against ductility, with the design's own point."""
    ductilities = np.linspace(0.01, max(5, 1.3 * design.ductility), 100)
    parts, at_target = design.target.parts, design.ductility / design.reached
    dampings = np.array(
        [system_damping(parts, mu / at_target, design.effective_period) for mu in ductilities]
    )
    point = design.ductility, design.damping
    return sketch(
        "Damping against ductility",
        axes(1.05 * ductilities[-1], 1.1 * dampings.max(), "ductility $\\mu$", "damping $\\xi$"),
        read_off(point, f"{design.ductility:.2f}", f"{100 * design.damping:.0f} %"),
        Curve(ductilities, dampings),
        path(point, style="point"),
        Label(0, ELASTIC_DAMPING, "5 %", "left"),
        Label(
            0.6 * ductilities[-1], dampings[60], "more yielding,\nmore damping", "below right", BLUE
        ),
        to_scale=False,
        description="Damping is 5 % until yield, and then rises ever more slowly. At a ductility "
        f"of {design.ductility:.2f} it is {100 * design.damping:.0f} %.",
    )


def reading_backwards(design: Design) -> Panel:
    """The damped spectrum, entered at the design displacement and left at the effective period."""
    spectrum = design.building.spectrum
    period, moved = design.effective_period, design.design_displacement
    end = 1.5 * spectrum.corner
    periods = np.sort(np.append(np.linspace(0, end, 60), spectrum.corner))
    elastic = spectrum.displacement(periods, ELASTIC_DAMPING)
    damped = spectrum.displacement(periods, design.damping)
    return sketch(
        "The spectrum, read backwards",
        axes(1.05 * end, 1.1 * elastic.max(), "period", "displacement"),
        Curve(periods, elastic, "", "thin"),
        Curve(periods, damped),
        Label(end, elastic[-1], "5 % damping", "below left", GREY, 2),
        Label(spectrum.corner, elastic[-1], "corner", "above", GREY, 2),
        Label(end, damped[-1], f"{100 * design.damping:.0f} % damping", "below left", BLUE),
        arrow((0, moved), (period, moved), "$\\Delta_d$", "left"),
        arrow((period, moved), (period, 0), "$T_e$", "below"),
        to_scale=False,
        description=f"An arrow goes across from {moved:.3f} m to the displacement spectrum for "
        f"{100 * design.damping:.0f} % damping, and down to a period of {period:.2f} s.",
    )


def four_steps(design: Design) -> list[Panel]:
    """The whole method, for `show(..., columns=2)`."""
    panels = {
        "(a) The floors become one mass": substitute(design, numbers=False),
        "(b) A secant spring replaces the yielding one": secant(design),
        "(c) Yielding adds damping": damping_curve(design),
        "(d) The spectrum gives the period": reading_backwards(design),
    }
    return [panel.marked(title=title, height=2.1) for title, panel in panels.items()]


def iteration(design: Design) -> Panel:
    """The trials when the spectrum governs: a displacement gives a damping, and that the next."""
    spectrum, target = design.building.spectrum, design.target
    corner, allowed = spectrum.corner, target.substitute.displacement
    start, end, reached = 0.8 * corner, 1.5 * corner, allowed
    floor = 0.9 * design.design_displacement
    marks: list[Marks] = [
        path((start, allowed), (end, allowed), style="second"),
        Label(end, allowed, f"the drift limit allows {allowed:.3f} m", "right", ORANGE),
        read_off((corner, design.design_displacement), f"the corner, {corner:g} s", floor=floor),
    ]
    for trial, side in enumerate(("right", "below right", "above right"), 1):
        damping = system_damping(target.parts, reached / allowed, corner)
        asked, x = spectrum.displacement(corner, damping), corner * (0.97 + 0.14 * trial)
        marks += [
            path(
                (spectrum.period_at(floor, damping), floor),
                (corner, asked),
                (end, asked),
                style="fine",
            ),
            arrow((x, reached), (x, asked), colour=INK),
            Label(
                end,
                asked,
                f"trial {trial}: {100 * damping:.1f} % damping gives {asked:.3f} m",
                side,
                BLUE,
                gap=2,
            ),
        ]
        reached = (reached + asked) / 2  # halfway, as in lesson 3's cell
    return sketch(
        "The top of the spectrum, enlarged",
        marks,
        to_scale=False,
        width=1.7,
        description=f"The drift limit allows {allowed:.3f} m. Each trial's damping moves the "
        f"spectrum's flat top, and the third gives {asked:.3f} m.",
    )
