"""Whole buildings to scale: at rest, in plan, at their design sway, and in an earthquake."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ddbd_core.building.model import Building
from ddbd_core.common.display import figures
from ddbd_core.common.numerics import Array
from ddbd_core.method.result import Design
from ddbd_core.method.statics import storey_drifts
from ddbd_core.method.steel_frame_wall import steel_yield_curvature

from ...analysis.idealise import wall_lines
from ...analysis.verification import Verification
from ..canvas import BLUE, GREEN, GREY, ORANGE, Curve, Label, Marks, Panel, sketch
from ._swaying import COLUMN_HINGE, HINGES, as_curve, bent_column, spans, turns
from .parts import Point, arrow, bent_wall, block, dimension, ground, path, strokes

MAGNIFIED = 5  # a true sway is too small to see
_GAP = 2.5  # m between a frame and a wall, which really stand one behind the other


class Layout(NamedTuple):
    """Where one frame and one wall of each length stand, from left to right, in m."""

    columns: Array
    walls: dict[float, float]  # by length, the left edge
    link_columns: Array  # beside the longest wall
    right: float
    size: float  # of the whole drawing


def _linked_sides(building: Building) -> int:
    """On how many sides the longest wall is drawn with a link beam: none, its left, or both."""
    frame, walls = building.frame, building.walls
    if not (frame and walls and frame.link_beams):
        return 0
    return 2 if frame.link_beams > walls.count else 1


def layout(building: Building) -> Layout:
    """Place a building's frame and walls side by side. What it lacks is left empty."""
    frame, walls = building.frame, building.walls
    columns = np.cumsum([0.0, *frame.bays]) if frame else np.array([])
    right = float(columns[-1]) if frame else -_GAP
    sides = _linked_sides(building)
    edges: dict[float, float] = {}
    link_columns: list[float] = []
    for length in walls.counts if walls else ():
        left = right + _GAP
        is_longest = not edges
        if frame and sides and is_longest:
            link_columns = [left, left + length + 2 * frame.link_length][:sides]
            left += frame.link_length
        edges[length] = left
        right = max([left + length, *link_columns])
    size = max(float(building.elevations[-1]), right / 1.4)
    return Layout(columns, edges, np.array(link_columns), right, size)


def _floors(building: Building, sway: Array, hinged: ArrayLike) -> dict[str, Array]:
    """The floors' `spans`, sorted into beams, links, lines across walls, and slabs between."""
    columns, walls, link_columns, *_ = layout(building)
    edges = [(left + part * lw, (0.5 - part) * lw) for lw, left in walls.items() for part in (0, 1)]
    joints = np.array(sorted([*((x, 0.0) for x in (*columns, *link_columns)), *edges]))
    kinds = np.where(joints[:-1, 1] > 0, "walls", "slabs")
    if len(columns):
        kinds[: len(columns) - 1] = "beams"
        kinds[len(columns) :: 2][: len(link_columns)] = "links"  # on either side of the first wall
    lines = spans(joints, building.elevations, sway, hinged)
    return {kind: lines[kinds == kind] for kind in ("beams", "links", "walls", "slabs")}


def structure(
    building: Building,
    sway: Array,
    style: str = "member",
    *,
    hinged: ArrayLike = False,
    is_soft: bool = False,
) -> list[Marks]:
    """The members, with each floor moved sideways. In a faint style, their outline alone.

    Beams kink on the floors that are `hinged`. A soft first storey's columns kink instead.
    """
    columns, walls, link_columns, *_ = layout(building)
    levels, moved = np.append(0, building.elevations), np.append(0, sway)
    marks: list[Marks] = []
    for length, left in walls.items():
        wall = bent_wall(left, length, levels, moved)
        marks.append(wall if style == "member" else Curve(wall.x, wall.y, "", style))
    if style != "member" and not building.frame:
        return marks
    floors = _floors(building, sway, hinged)
    if style == "member" and walls:
        for lines, look in ((floors["slabs"], "limit"), (floors["walls"][:, :-1], "faint")):
            marks += [as_curve(lines[:, :, [0, -1]], look)] if lines.size else []
    if len(columns):
        if is_soft:
            levels, moved = (
                np.insert(levels, 1, COLUMN_HINGE * levels[1]),
                np.insert(moved, 1, sway[0]),
            )
        elif sway.any() and not np.any(hinged):
            levels, moved = bent_column(levels, moved)
        uprights = [(x + moved, levels) for x in (*columns, *link_columns)]
        beams = as_curve(floors["beams"], style)
        marks.append(strokes([*uprights, (beams.x, beams.y)], "", style))
    if len(link_columns) and style == "member":
        marks.append(as_curve(floors["links"], "first"))
    return marks


def support(building: Building) -> Marks:
    """The ground under a building."""
    *_, right, size = layout(building)
    return ground(-0.06 * size, right + 0.06 * size, 0.035 * size)


def leaning(
    building: Building,
    sway: Array,
    *behind: Marks,
    hinged: ArrayLike = False,
    is_soft: bool = False,
) -> Marks:
    """A building on its ground with its floors moved, over its outline at rest."""
    at_rest = structure(building, 0 * sway, "at_rest")
    members = structure(building, sway, hinged=hinged, is_soft=is_soft)
    marks: list[Marks] = [at_rest, behind, members, support(building)]
    if is_soft:
        columns, top = layout(building).columns, COLUMN_HINGE * building.heights[0]
        ends = [end for x in columns for end in ((x, 0), (x + sway[0], top))]
        marks.append(path(*ends, style="hinge"))
    return marks


def _widths(building: Building) -> Iterator[Marks]:
    columns, walls, link_columns, _, size = layout(building)
    widths = [(a, b, f"{b - a:.4g} m") for a, b in pairwise(columns)]
    bays = np.diff(columns)
    if widths and bays.min() < 0.15 * size:  # too narrow to label one by one
        are_equal = len(bays) > 1 and np.ptp(bays) < 1e-9
        text = f"{len(bays)} × {bays[0]:.4g} m" if are_equal else f"{columns[-1]:g} m"
        widths = [(0, columns[-1], text)]
    widths += [(left, left + length, f"{length:g} m") for length, left in walls.items()]
    if len(link_columns):
        left = next(iter(walls.values()))
        widths.append((link_columns[0], left, f"{left - link_columns[0]:.4g} m"))
    for left, right, text in widths:
        yield dimension((left, -0.08 * size), (right, -0.08 * size), text, "below")


def _heights(building: Building) -> Iterator[Marks]:
    levels, x = np.append(0, building.elevations), -0.1 * layout(building).size
    if len(building.heights) <= 6:
        for bottom, top in pairwise(levels):
            yield dimension((x, bottom), (x, top), f"{top - bottom:.4g} m", "left")
    else:
        yield dimension(
            (x, 0), (x, levels[-1]), f"{levels[-1]:.4g} m\n{len(levels) - 1} storeys", "left"
        )


def elevation(building: Building) -> Panel:
    """One frame and one wall of each length, with dimensions, supports and floor masses."""
    right, count = layout(building).right, len(building.masses)
    masses = [
        Label(right, building.elevations[i], f"{float(figures(mass)):g} t", "right", BLUE, 7)
        for i, mass in enumerate(building.masses)
        if count <= 6 or i in (0, count // 2, count - 1)
    ]
    frame, walls = building.frame, building.walls
    shown = []
    if frame and frame.count > 1:
        shown.append(f"1 of {frame.count} frames")
    if walls and walls.count > len(walls.counts):
        shown.append(f"{len(walls.counts)} of {walls.count} walls")
    marks = structure(building, np.zeros(count)), support(building), masses
    parts = [f"a frame of bays {' + '.join(f'{bay:g}' for bay in frame.bays)} m"] if frame else []
    parts += [f"a wall {length:g} m long" for length in (walls.counts if walls else ())]
    return sketch(
        ", ".join(shown) or "Elevation",
        marks,
        _widths(building),
        _heights(building),
        width=1.3,
        height=3.4,
        description=f"A building of {count} storeys, {building.elevations[-1]:.4g} m high and "
        f"{building.masses.sum():.0f} t in all, with {' and '.join(parts)}.",
    )


def plan(building: Building) -> Panel:
    """One way to place the frames and walls so that the building does not twist."""
    frame, walls = building.frame, building.require_walls()
    lengths = [length for length, count in walls.counts.items() for _ in range(count)]
    in_line = 1 if len(lengths) <= 2 else 2
    rows = [lengths[i : i + in_line] for i in range(0, len(lengths), in_line)]
    frame_rows: list[list[float]] = [[]] * frame.count if frame else []  # these have no walls
    rows = [*rows[::2], *frame_rows, *rows[1::2]]
    reach = walls.length + 2 * frame.link_length if frame and frame.link_beams else 0
    width = max(sum(frame.bays) if frame else 0, in_line * max(2.2 * walls.length, reach))
    depth, thick = 0.8 * width, 0.012 * width
    marks: list[Marks] = [
        block((-3 * thick, -3 * thick), (width + 3 * thick, depth + 3 * thick), "white")
    ]
    levels = np.linspace(0, depth, len(rows)) if len(rows) > 1 else [depth / 2]
    for y, row in zip(levels, rows):
        for place, length in enumerate(row):
            middle = width * (place + 0.5) / len(row)
            marks.append(
                block((middle - length / 2, y - thick), (middle + length / 2, y + thick), GREY)
            )
            marks.append(Label(middle, y, f"{length:g} m wall", "below" if y else "above", gap=6))
            if frame and length == walls.length:
                for way in (-1, 1)[: _linked_sides(building)]:
                    edge = middle + way * length / 2, y
                    column = middle + way * (length / 2 + frame.link_length), y
                    marks += [path(edge, column, style="first"), path(column, style="bar")]
        if frame and not row:
            columns = [(x, y) for x in np.cumsum([(width - sum(frame.bays)) / 2, *frame.bays])]
            marks += [path(*columns, style="thin"), path(*columns, style="bar")]
            marks.append(Label(width, y, "frame", "right", gap=12))
    below = -0.12 * width
    marks.append(arrow((0.1 * width, below), (0.45 * width, below), "earthquake"))
    return sketch(
        "A possible plan",
        marks,
        height=3.4,
        description=f"From above, {len(lengths)} walls and {len(frame_rows) or 'no'} frames lie "
        "parallel to the earthquake, with the walls spread about the middle.",
    )


def _hinges(building: Building, sway: Array, hinged: ArrayLike) -> dict[str, list[list[Point]]]:
    """For each of the model's lines, the places of its hinges at the base and at each floor."""
    columns, walls, link_columns, *_ = layout(building)
    floors = _floors(building, sway, hinged)

    def on(beams: Array) -> list[list[Point]]:
        by_floor = beams[:, :, HINGES].swapaxes(0, 1).reshape(len(sway), -1, 2)
        return [[(x, y) for x, y in floor] for floor in by_floor.tolist()]

    places: dict[str, list[list[Point]]] = {}
    if building.frame:
        places["frame"] = [[(x, 0) for x in (*columns, *link_columns)], *on(floors["beams"])]
    for line, length in wall_lines(building).items():
        links = floors["links"] if length == max(walls) else floors["links"][:0]
        places[line] = [[(walls[length] + length / 2, 0)], *on(links)]
    return places


def hinge_places(
    building: Building, line: str, floor: int, sway: Array, *, hinged: ArrayLike = True
) -> list[Point]:
    """The places of the hinges on one of the model's lines, at a floor or at the base (0)."""
    return _hinges(building, sway, hinged)[line][floor]


def _hinge_dots(yielded: list[Point], others: list[Point], building: Building) -> Marks:
    small = "small_" if layout(building).size > 7 * building.heights.min() else ""
    return [path(*others, style=small + "open"), path(*yielded, style=small + "hinge")]


def _key(building: Building, filled: str, hollow: str) -> Marks:
    *_, right, size = layout(building)
    return Label(right / 2, -0.035 * size, f"● {filled}     ○ {hollow}", "below", ORANGE)


def _hinged_floors(design: Design, displacements: Array) -> ArrayLike:
    """Whether the beams of each floor yield at these displacements (m)."""
    drifts = storey_drifts(design.building.heights, displacements)
    return drifts >= (design.target.frame_yield_drift or math.inf)


def _mechanism(
    building: Building,
    sway: Array,
    hinged: ArrayLike,
    ductilities: Mapping[float, float],
    bases: bool = False,
) -> Marks:
    """A dot on each hinge, filled on a `hinged` floor and under a wall whose ductility passes 1.

    The column bases yield with the first floor, or sooner if `bases` says so.
    """
    yielded: list[Point] = []
    elastic: list[Point] = []
    lengths, floors = wall_lines(building), np.ravel(hinged)
    for line, places in _hinges(building, sway, hinged).items():
        at_base = bases or floors[0] if line == "frame" else ductilities[lengths[line]] >= 1
        for has_yielded, dots in zip([at_base, *floors], places):
            (yielded if has_yielded else elastic).extend(dots)
    return _hinge_dots(yielded, elastic, building)


def _steel_bases_yield(design: Design) -> bool:
    """A fixed base bends by at least 4θ/h, which is when the joint above turns by the drift θ."""
    building, frame = design.building, design.building.frame
    if not (frame and (frame.column_group or frame.column_depth)):
        return False
    strain = building.steel.shape_yield_strain
    at_yield = steel_yield_curvature(strain, frame.column_group, frame.column_depth)
    return bool(4 * design.displacements[0] / building.heights[0] ** 2 >= at_yield)


def design_hinges(design: Design, sway: Array) -> Marks:
    """A dot on each intended hinge, filled where the design displacement makes it yield."""
    hinged = _hinged_floors(design, design.displacements)
    return _mechanism(
        design.building, sway, hinged, design.wall_ductilities, _steel_bases_yield(design)
    )


def _at_design(design: Design, sway: Array) -> Marks:
    """A building that leans on the hinges of its design."""
    hinged = _hinged_floors(design, design.displacements)
    return [leaning(design.building, sway, hinged=hinged), design_hinges(design, sway)]


def _what_yields(design: Design) -> str:
    """A sentence for each kind of member, on its state at the design displacement."""
    sentences = [
        f"The {length:g} m wall {'turns on a hinge at its base' if mu >= 1 else 'stays elastic'}."
        for length, mu in design.wall_ductilities.items()
    ]
    if design.building.frame:
        hinged = np.ravel(_hinged_floors(design, design.displacements))
        sentences.append(f"Beams hinge at both ends on {hinged.sum()} of {len(hinged)} floors.")
    return " ".join(sentences)


def _contraflexure(design: Design, sway: Array) -> Marks:
    """A line across the longest wall of a dual system, where its moment changes sign."""
    if not (shares := design.target.shares):
        return []
    building, height = design.building, shares.contraflexure_height
    _, walls, _, right, _ = layout(building)
    length, left = next(iter(walls.items()))
    levels, sways = np.append(0, building.elevations), np.append(0, sway)
    moved = float(np.interp(height, levels, sways))
    turn = np.interp(height, levels, turns(levels, sways))
    ends = [
        (left + moved + part * length, height + (0.5 - part) * length * turn) for part in (0, 1)
    ]
    line = path(*ends, style="third")
    return [line, Label(right + moved, height, "$H_{CF}$", "right", GREEN)]


def swayed(design: Design) -> Panel:
    """The building at its design displacement, with its hinges."""
    building, sway = design.building, MAGNIFIED * design.displacements
    right, roof = layout(building).right, float(building.elevations[-1])
    return sketch(
        f"Design sway, drawn × {MAGNIFIED}",
        _at_design(design, sway),
        Label(
            right / 2 + sway[-1],
            roof,
            f"roof moves {design.displacements[-1]:.2f} m",
            "above",
            gap=10,
        ),
        _contraflexure(design, sway),
        _key(building, "yields", "stays elastic"),
        path((right + 0.03 * MAGNIFIED * roof, roof), style="unseen"),
        description=f"The building leans until its roof has moved {design.displacements[-1]:.2f} "
        f"m. {_what_yields(design)}",
    )


def swaying(check: Verification, record: int, step: int, magnified: float = 5) -> Panel:
    """The building at one instant, with a mark on every hinge that has yielded so far."""
    building, model = check.design.building, check.model
    past = check.history.unknowns[: step + 1, record]
    sway = magnified * past[-1, : model.storeys]
    yielded: list[Point] = []
    elastic: list[Point] = []
    rotations = np.abs(past[:, model.hinge_indices]).max(axis=0)
    states = [(hinge, most >= hinge.yield_rotation) for hinge, most in zip(model.hinges, rotations)]
    floors = {hinge.floor for hinge, has_yielded in states if has_yielded}
    hinged = [floor in floors for floor in range(1, model.storeys + 1)]
    places = _hinges(building, sway, hinged)
    for hinge, has_yielded in states:
        (yielded if has_yielded else elastic).extend(places[hinge.line][hinge.floor])
    reach = magnified * np.abs(check.history.unknowns[:, record, : model.storeys]).max()
    return sketch(
        f"Sway, drawn × {magnified:g}",
        structure(building, sway, hinged=hinged),
        support(building),
        _hinge_dots(yielded, elastic, building),
        _key(building, "has yielded", "not yet"),
        path((-reach, 0), (layout(building).right + reach, 0), style="unseen"),
        description=f"The building at one instant, with its roof at {sway[-1] / magnified:.3f} m. "
        f"So far {len(yielded)} of its {len(yielded + elastic)} hinges have yielded.",
    )
