"""How a wall bends and turns, and what higher modes do to it."""

from itertools import cycle

import numpy as np

from ddbd_core.members.walls import wall_actions
from ddbd_core.method.rc_wall import yield_profile
from ddbd_core.method.result import Design

from ...analysis.idealise import build_model
from ..canvas import BLUE, GREEN, GREY, ORANGE, PURPLE, Curve, Label, Marks, Panel, sketch
from ._swaying import scale_note
from .buildings import MAGNIFIED
from .parts import arrow, axes, bent_wall, block, diagram, dimension, ground, path, read_off


def wall_at_yield(design: Design) -> list[Panel]:
    """Curvature, drift and displacement when the base yields. Each is the area under the last."""
    wall, roof = design.target.require_wall(), float(design.building.elevations[-1])
    up, top = np.linspace(0, roof, 60), wall.contraflexure_height
    curvature = 1 - np.minimum(up / top, 1)  # over that at the base
    moved = yield_profile(up, wall.yield_curvature, top)
    diagrams = (
        ("Curvature", curvature, 0, f"$\\phi_y$ = {wall.yield_curvature:.5f} /m"),
        ("Drift", 1 - curvature**2, roof, f"$\\theta_{{yW}}$ = {100 * wall.yield_drift:.2f} %"),
        ("Displacement", moved / moved[-1], roof, f"{moved[-1]:.3f} m"),
    )
    trends = (
        f"It falls evenly from {wall.yield_curvature:.5f} /m at the base to 0 at {top:.3g} m.",
        f"It grows from 0 at the base to {100 * wall.yield_drift:.2f} % at {top:.3g} m.",
        f"It curves away from upright, to {moved[-1]:.3f} m at the roof.",
    )
    panels = []
    for (title, values, at, text), trend in zip(diagrams, trends):
        marks = [
            path((0, -0.1 * roof), (0, 1.1 * roof), style="unseen"),
            diagram(0, up, 0.5 * roof * values),
            path((0, 0), (0, roof), style="thick"),
            ground(-0.1 * roof, 0.6 * roof, 0.03 * roof),
            Label(0.5 * roof, at, text, "above" if at else "below", BLUE, 4 if at else 10),
            Label(0, roof, "$H_n$", "left"),
        ]
        if top < 0.93 * roof:
            marks += [
                path((0, top), (0.5 * roof, top), style="at_rest"),
                Label(0, top, "$H_{CF}$", "left"),
            ]
        panels.append(sketch(title, marks, width=0.7, description=trend))
    return panels


def wall_shape(design: Design) -> list[Panel]:
    """The elastic shape and the turn about the hinge, which add up to the design shape."""
    wall, building = design.target.require_wall(), design.building
    length, roof = building.require_walls().length, float(building.elevations[-1])
    drift, times = design.target.drift, 2 * MAGNIFIED
    hinge = min(wall.hinge_length, roof / 2)
    up = np.append(0, np.linspace(hinge, roof, 40))
    elastic = yield_profile(up, wall.yield_curvature, wall.contraflexure_height)
    elastic *= min(drift / wall.yield_drift, 1)
    turned = max(drift - wall.yield_drift, 0) * up
    parts = {
        "Bending up to yield": elastic,
        "+ turning about the hinge": turned,
        "= the design shape": elastic + turned,
    }
    panels = []
    for title, sway in parts.items():
        drawn, above = times * sway, 1.03 * roof + times * drift * length / 2
        outline = bent_wall(0, length, up, drawn)
        marks = [
            path((0, 0), (0, above), style="at_rest"),
            outline,
            ground(-0.1 * roof, length + 0.3 * roof, 0.03 * roof),
            dimension((0, above), (drawn[-1], above), f"{sway[-1]:.3f} m", "above"),
            scale_note(length / 2 + 0.1 * roof, -0.04 * roof, times),
        ]
        words = "bends in a curve" if sway is not turned else "stays upright"
        if sway is not elastic and turned.any():
            corners = [0, 1, -2, -1]
            x, y = np.take(outline.x, corners), np.take(outline.y, corners)
            marks.append(outline._replace(x=x, y=y, colour=ORANGE, opacity=0.7))
            marks.append(Label(length + 0.03 * roof, hinge, "hinge", "right", ORANGE))
            words = "stays straight" if sway is turned else words
            words += " and turns on the hinge at its base, so that its top tilts"
        panels.append(
            sketch(
                title,
                marks,
                width=0.7,
                description=f"The wall {words}. The roof moves {sway[-1]:.3f} m.",
            )
        )
    return panels


def unequal_walls(design: Design) -> Panel:
    """The force in one wall of each length, against the displacement that they share."""
    moved = design.design_displacement
    marks: list[Marks] = []
    looks = cycle((("first", BLUE), ("second", ORANGE), ("third", GREEN), ("fourth", PURPLE)))
    top = wall_actions(design).shears[0]
    for (length, ductility), (style, colour) in zip(design.wall_ductilities.items(), looks):
        force = wall_actions(design, length=length).shears[0]
        corner = moved / max(ductility, 1), force
        if ductility > 1:
            marks.append(Label(*corner, f"yields at {corner[0]:.3f} m", "above right", colour, 3))
        marks += [
            path((0, 0), corner, (moved, force), style=style),
            Label(moved, force, f"{length:g} m wall\n$\\mu$ = {ductility:.1f}", "right", colour, 8),
            path((moved, force), style="point"),
        ]
    frame = (
        axes(1.6 * moved, 1.2 * top, "displacement", "force"),
        read_off((moved, top), "$\\Delta_d$"),
    )
    each = ", ".join(f"{mu:.1f} in the {lw:g} m wall" for lw, mu in design.wall_ductilities.items())
    return sketch(
        "The long wall yields first",
        frame,
        marks,
        to_scale=False,
        description=f"Force against displacement for each length of wall. All move {moved:.3f} m, "
        f"so the ductility is {each}.",
    )


def resultants(design: Design) -> list[Panel]:
    """The floor forces of modes 1 and 2, and how their sum lowers the resultant at one moment."""
    building, shapes = design.building, build_model(design).modes[1]
    levels, roof = building.elevations, float(building.elevations[-1])
    first, second = (building.masses * shapes[:, i] for i in (0, 1))
    first, second = first / first.sum(), second / second.sum()
    second -= first * (second @ levels) / (first @ levels)  # the hinge allows no more base moment
    second /= second.sum()
    cases = {"Mode 1": first, "Mode 2, after yield": second, "Both at once": first + second}
    per_force = 0.35 * roof / max(np.abs(forces).max() for forces in cases.values())
    half, panels = 0.04 * roof, []
    for title, forces in cases.items():
        marks = [
            path((-0.4 * roof, 0), (0.75 * roof, 1.03 * roof), style="unseen"),
            block((-half, 0), (half, roof)),
            ground(-0.3 * roof, 0.3 * roof, 0.03 * roof),
        ]
        for level, force in zip(levels, forces):
            edge = np.sign(force) * half
            marks.append(arrow((edge, level), (edge + per_force * force, level), colour=BLUE))
        shear, lever = forces.sum(), forces @ levels / forces.sum()
        moment = "no moment" if forces is second else "moment $M$"
        if forces is not second:
            marks.append(arrow((-half - 0.17 * roof * shear, lever), (-half, lever)))
            marks.append(Label(-half, lever, "resultant", "above left", ORANGE, 6))
        size = "$V$" if shear < 1.5 else "$2V$"
        marks.append(Label(0, -0.03 * roof, f"shear {size}, {moment}", "below"))
        words = (
            "Those low down oppose those higher up"
            if forces is second
            else f"Their resultant acts at {lever / roof:.0%} of its height"
        )
        panels.append(
            sketch(
                title,
                marks,
                width=0.75,
                description=f"Floor forces act on a wall, with a base shear of {shear:.0f} V. "
                f"{words}.",
            )
        )
    return panels


def tension_shift() -> Panel:
    """A sloping crack, about whose foot the moment is taken."""
    return sketch(
        "Tension shift",
        block((0, 0), (2, 3)),
        ground(-0.5, 2.5, 0.12),
        Curve([0, 0.5, 0.9, 1.4, 1.8], [2.0, 1.8, 1.5, 1.3, 1.0], "", "member"),
        path((0.15, 0), (0.15, 3), style="second"),
        path((1.8, 1), style="point"),
        Label(-0.05, 2, "the force in\nthe bars here…", "left", ORANGE),
        Label(2.05, 0.7, "…is set by the\nmoment here", "right"),
        dimension((2.2, 1), (2.2, 2), "about $l_w/2$", "right"),
        Label(0.8, 1.7, "crack", "above right", GREY),
        height=2.4,
        description="A crack slopes down across a wall. The force in the bars at its top is set "
        "by the moment at its foot, about lw/2 lower.",
    )
