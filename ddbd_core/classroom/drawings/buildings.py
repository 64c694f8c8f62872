"""Buildings drawn to scale: at rest, with their moments, and in the middle of an earthquake."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...analysis.verification import Verification
from ...building.model import Building
from ...common.display import figures
from ...common.numerics import Array
from ...members.frames import FrameActions
from ..canvas import Curve, Panel

_ACROSS, _UP = "distance (m)", "height (m)"


def strokes(lines: Iterable[tuple[ArrayLike, ArrayLike]], label: str, style: str) -> Curve:
    """Many separate lines as one curve, which draws much faster."""
    lifted = [(np.append(x, np.nan), np.append(y, np.nan)) for x, y in lines]
    xs, ys = zip(*lifted) if lifted else ([[]], [[]])
    return Curve(np.concatenate(xs), np.concatenate(ys), label, style)


class _Plan(NamedTuple):
    """Where things stand, from left to right, in m. What a building lacks is empty."""

    columns: Array
    wall: Array  # its two edges
    link_columns: Array
    right: float


def _plan(building: Building) -> _Plan:
    frame, walls, none = building.frame, building.walls, np.array([])
    columns = np.cumsum([0.0, *frame.bays]) if frame else none
    if not walls:
        return _Plan(columns, none, none, float(columns[-1]))
    start = float(columns[-1]) + 2.5 if frame else 0.0
    if not frame or not frame.link_beams:
        return _Plan(columns, np.array([start, start + walls.length]), none, start + walls.length)
    wall = start + frame.link_length + np.array([0, walls.length])
    link_columns = np.array([start, wall[1] + frame.link_length])
    link_columns = link_columns[: 2 if frame.link_beams > walls.count else 1]
    return _Plan(columns, wall, link_columns, float(max(wall[1], link_columns[-1])))


def _structure(building: Building, sway: Array) -> list[Curve]:
    """One frame and one wall with its link beams, each floor moved sideways."""
    columns, wall, link_columns, _ = _plan(building)
    levels, moved = np.append(0, building.elevations), np.append(0, sway)

    def at_floors(left: float, right: float) -> list[tuple[ArrayLike, ArrayLike]]:
        return [([left + u, right + u], [y, y]) for u, y in zip(sway, building.elevations)]

    curves = []
    if len(wall):
        outline = np.concatenate([wall[0] + moved, (wall[1] + moved)[::-1]])
        curves.append(Curve(outline, np.concatenate([levels, levels[::-1]]), "", "solid"))
        curves.append(strokes(at_floors(*wall), "", "faint"))
    if len(columns):
        uprights = [(x + moved, levels) for x in (*columns, *link_columns)]
        curves.append(strokes([*uprights, *at_floors(columns[0], columns[-1])], "", "member"))
    if len(columns) and len(wall):
        ties = at_floors(columns[-1], min([wall[0], *link_columns]))
        curves.append(strokes(ties, "floor slabs", "limit"))
    if len(link_columns):
        links = [link for ends in zip(link_columns, wall) for link in at_floors(*ends)]
        curves.append(strokes(links, "link beams", "first"))
    return curves


def elevation(building: Building) -> Panel:
    """One frame and one wall, with the masses of the first floor, a typical one and the roof."""
    right, roof = _plan(building).right, float(building.elevations[-1])
    aside = 0.04 * max(roof, right)
    count = len(building.masses)
    texts = [
        (
            right + aside,
            float(building.elevations[i]),
            f"{figures(building.masses[i]).removesuffix('.0')} t",
        )
        for i in sorted({0, count // 2, count - 1} if count > 4 else range(count))
    ]
    parts = [(building.frame, "frame"), (building.walls, "wall")]
    shown = [f"1 of {part.count} {name}s" for part, name in parts if part and part.count > 1]
    title = ", ".join(shown) or "Elevation"
    ground = Curve([-aside, right + 7 * aside], [0, 0], "", "member")
    curves = [*_structure(building, np.zeros(count)), ground]
    return Panel(title, _ACROSS, _UP, curves, texts, to_scale=True, width=1.3)


def frame_moments(actions: FrameActions, *, values: bool = True) -> Panel:
    """Seismic moments on the tension side of each member, for sway to the right."""
    columns, levels = np.cumsum([0.0, *actions.bays]), np.cumsum([0.0, *actions.heights])
    largest = max(np.abs(actions.column_bottoms).max(), np.abs(actions.column_tops).max())
    scale = 0.42 * min(actions.bays.min(), 1.3 * actions.heights.min()) / largest
    members = [(np.full(2, x), levels[[0, -1]]) for x in columns]
    members += [(columns[[0, -1]], np.full(2, y)) for y in levels[1:]]
    in_beams, in_columns, texts = [], [], []
    for storey, (bottom, top) in enumerate(pairwise(levels)):
        rise = scale * actions.beam_moments[storey]
        for left, right in pairwise(columns):
            in_beams.append(([left, left, right, right], [top, top - rise, top + rise, top]))
        texts.append((0.08 * actions.bays[0] + 0.5, top + 0.35, actions.beam_moments[storey]))
        for line, x in enumerate(columns):
            low, high = actions.column_bottoms[storey, line], actions.column_tops[storey, line]
            in_columns.append(
                ([x, x - scale * low, x + scale * high, x], [bottom, bottom, top, top])
            )
        low, high = actions.column_bottoms[storey, -1], actions.column_tops[storey, -1]
        texts.append((columns[-1] + scale * max(high, 0) + 0.15, top - 0.4, high))
        texts.append((columns[-1] + 0.15, bottom + 0.45, low))
    curves = [
        strokes(members, "", "member"),
        strokes(in_beams, "beams", "fine"),
        strokes(in_columns, "columns", "fine_second"),
    ]
    labels = [(float(x), float(y), f"{moment:.0f}") for x, y, moment in texts] if values else []
    title, height = "Seismic moments (kNm)", 4.4 if values else 3.1
    return Panel(title, _ACROSS, _UP, curves, labels, to_scale=True, height=height)


def swaying(check: Verification, record: int, step: int, magnified: float = 5) -> Panel:
    """The building at one instant, with a mark on every hinge that has yielded so far."""
    building, model = check.design.building, check.model
    past = check.history.unknowns[: step + 1, record]
    sway = magnified * past[-1, : model.storeys]
    levels, moved = np.append(0, building.elevations), np.append(0, sway)
    columns, wall, _, right = _plan(building)

    inset = 0.17 * np.diff(columns)
    beam_ends = np.append(columns[:-1] + inset, columns[1:] - inset)
    marks: dict[bool, list[tuple[ArrayLike, ArrayLike]]] = {True: [], False: []}
    rotations = np.abs(past[:, model.hinge_indices])
    for hinge, so_far, now in zip(model.hinges, rotations.max(axis=0), rotations[-1]):
        if so_far < hinge.yield_rotation:
            continue
        if hinge.line == "wall":
            places = wall[:1] - 0.6 if hinge.floor else wall.mean(keepdims=True)
        else:
            places = beam_ends if hinge.floor else columns
        height = np.full(len(places), levels[hinge.floor])
        marks[bool(now >= hinge.yield_rotation)].append((places + moved[hinge.floor], height))

    reach = magnified * np.abs(check.history.unknowns[:, record, : model.storeys]).max()
    ground = Curve([-reach, right + reach], [0, 0], "", "member")
    curves = [
        *_structure(building, sway),
        ground,
        strokes(marks[False], "has yielded", "open"),
        strokes(marks[True], "past yield now", "hinge"),
    ]
    return Panel(f"Sway × {magnified:g}", _ACROSS, _UP, curves, to_scale=True, width=1.2)
