"""Massena, Bento and Degée (2010): a four-storey concrete frame, down to its bars."""

import math
from typing import Any

import numpy as np

from ddbd_core.building.examples import example
from ddbd_core.members.capacity import OVERSTRENGTH, column_amplification, frame_demands
from ddbd_core.members.frames import frame_actions
from ddbd_core.members.inputs import Gravity, Sections
from ddbd_core.method.chain import design
from ddbd_core.method.design_point import system_damping
from ddbd_core.method.result import Design
from ddbd_core.method.statics import sum_from_roof

from ..members.bars import bar_area, least_beam_ratio
from ..members.flexure import Materials, reduced_moment, tension_steel
from ..members.reinforcement import bond_limits, largest_bar, spare_beam_ratio
from ._slips import Made, slips_made
from .values import Values, design_values, named

SECTIONS = Sections(
    beam_width=0.30, beam_depth=0.45, outer_column=0.40, inner_column=0.45, cover=0.03
)
# The report does not derive its gravity actions, so they are inputs here. The floor loads are the
# masses at g = 10 m/s² over 10 m. The beam load is worked back from the first span of Table 12.
# The end moments are Table 7.
GRAVITY = Gravity(
    floor_loads=(46.95, 46.59, 46.59, 46.59),
    beam_loads=(47.895,) * 4,
    end_moments=np.array(
        [
            [[175.07, 212.31], [112.56, 70.50]],
            [[184.85, 207.73], [102.23, 80.31]],
            [[191.91, 205.11], [94.06, 87.12]],
            [[153.38, 212.52], [128.03, 59.82]],
        ]
    ),
)
_EXPECTED = Materials.expected(25, 1.1 * 500)
_SPECIFIED = Materials.factored(25, 500)
_WIDTH, _DEPTH = SECTIONS.beam_width, SECTIONS.beam_depth - SECTIONS.cover
_SIZES = SECTIONS.column_sizes(2)
# The designers' bars: of 16 mm at each beam end (Table 10) and at midspan (Table 13), and on each
# face of the columns (Table 16).
_HINGE_BARS = np.array([[[9, 9], [8, 8]], [[8, 8], [8, 8]], [[6, 6], [6, 6]], [[6, 6], [6, 6]]])
_MIDSPAN_BARS = 7
_COLUMN_BARS, _COLUMN_DIAMETERS = (4, 4, 4, 3), (0.025, 0.032, 0.025)


def _flexure(name: str, moments: np.ndarray, materials: Materials) -> dict[str, Any]:
    """The columns of Tables 10 and 13."""
    steel = np.vectorize(lambda moment: tension_steel(moment, _WIDTH, _DEPTH, materials))(moments)
    return {
        f"{name}_moment": moments,
        f"{name}_mu": moments * reduced_moment(1, _WIDTH, _DEPTH, materials),
        f"{name}_omega": steel * materials.fyd / (_WIDTH * _DEPTH * materials.fcd),
        f"{name}_steel": steel,
    }


def _midspan(unbalanced: np.ndarray, spans: np.ndarray) -> dict[str, Any]:
    """Eq. 34 at the middle of the span, from the left end moment less the right."""
    seismic = OVERSTRENGTH * unbalanced / 2
    return _flexure("midspan", seismic + GRAVITY.beam_loads[0] * spans**2 / 8, _SPECIFIED)


def _members(main: Design) -> dict[str, Any]:
    """Design the members in the report's way, which `reinforce` goes beyond.

    Bars lie in one layer, capacity design starts from the design moments, the span is checked at
    its middle, and bond takes the expected strengths.
    """
    actions, demands = frame_actions(main), frame_demands(main, SECTIONS, GRAVITY)
    hinges, spare = _flexure("hinge", demands.hinge_moments, _EXPECTED), spare_beam_ratio(_EXPECTED)
    one_bar = bar_area(SECTIONS.beam_bar)
    ratios = _HINGE_BARS * one_bar / (_WIDTH * _DEPTH)
    column_steel = np.outer(_COLUMN_BARS, [bar_area(diameter) for diameter in _COLUMN_DIAMETERS])
    omega = column_amplification(main.building.elevations, main.ductility, OVERSTRENGTH)
    amplified_bottoms = demands.column_bottoms.copy()
    amplified_bottoms[0] *= OVERSTRENGTH  # Table 14 lists the base hinges at overstrength
    return {
        "index": demands.gravity_axials[0].sum() / main.weight * main.stability_index,
        "base_moments": actions.column_bottoms[0].sum(),
        "base_share": actions.column_bottoms[0].sum() / (main.forces @ main.building.elevations),
        "force_share": np.outer(main.forces, [0.25, 0.5]),
        "share_sum": main.base_shear * np.array([0.25, 0.5]),
        "shear_sum": sum_from_roof(main.forces).sum(),
        "beam_shear": actions.beam_shears,
        "beam_shear_sum": actions.beam_shears.sum(axis=0),
        "beam_moment": actions.beam_moments,
        "face_moment": actions.face_moments(_SIZES),
        "top": actions.column_tops,
        "bottom": actions.column_bottoms,
        **_EXPECTED._asdict(),
        **hinges,
        **_midspan(np.ptp(actions.face_moments(_SIZES), axis=-1), actions.bays),
        "hinge_bars": np.ceil(hinges["hinge_steel"] / one_bar),  # the fewest that would do
        "hinge_provided": ratios * _WIDTH * _DEPTH,
        "hinge_ratio": ratios,
        "midspan_provided": _MIDSPAN_BARS * one_bar,
        "midspan_ratio": _MIDSPAN_BARS * one_bar / (_WIDTH * _DEPTH),
        "column_steel": column_steel,
        "column_ratio": 2 * column_steel / _SIZES**2,
        "largest_ratio": ratios + spare,
        "spare_ratio": spare,
        "least_ratio": least_beam_ratio(_SPECIFIED._replace(fctm=round(_EXPECTED.fctm))),
        "largest_bar": bond_limits(demands, SECTIONS, ratios, _EXPECTED).min(axis=0),
        "omega_top": omega,
        "omega_bottom": np.append(1, omega[:-1]),
        "design_top": demands.column_tops,
        "design_bottom": amplified_bottoms,
        "axial": demands.gravity_axials + demands.seismic_axials,
    }


def _iterations(lisbon: Design) -> dict[str, Any]:
    """Table 19: the report's own iteration towards the design point."""
    capacity, parts = lisbon.target.substitute.displacement, lisbon.target.parts
    spectrum = lisbon.building.spectrum

    def demand(displacement: float) -> tuple[float, float]:
        damping = system_damping(parts, displacement / capacity, spectrum.corner)
        return damping, spectrum.displacement(spectrum.corner, damping)

    trial, rows = (capacity + demand(capacity)[1]) / 2, []
    for _ in range(4):
        rows.append((trial, parts[0].ductility * trial / capacity, *demand(trial)))
        trial = rows[-1][-1]
    return {"first_demand": demand(capacity)[1], "iteration": rows}


def correct() -> Values:
    """Work out each number by our method."""
    main, lisbon = design(example("massena")), design(example("massena_lisbon"))
    others = {
        "described_shear": main.base_shear,
        "shape": main.displacements / main.displacements[-1],
    }
    with_p_delta = {"final_shear": design(lisbon.building.replace(p_delta=True)).base_shear}
    return named("main", design_values(main) | _members(main) | others) | named(
        "lisbon", design_values(lisbon) | _iterations(lisbon) | with_p_delta
    )


def _bond_with_slips(main: Design, made: Made) -> np.ndarray:
    """Eqs. 62 and 63, for each column."""
    members, demands = _members(main), frame_demands(main, SECTIONS, GRAVITY)
    materials, k_d = _EXPECTED, 2 / 3
    if "bond-inputs" in made:
        materials, k_d = _EXPECTED._replace(fctm=math.floor(_EXPECTED.fctm)), 0.75
    inner = (members["hinge_ratio"] / members["largest_ratio"]).max(axis=(1, 2))
    through = np.outer(k_d * inner, [0, 1, 0])
    axials = demands.gravity_axials - np.abs(demands.seismic_axials)
    if "bond" in made:  # the ground storey alone, for one direction of sway
        axials, through = members["axial"][:1], through[:1]
    bars = np.vectorize(largest_bar, excluded={2})(_SIZES, axials, materials, through)
    return np.asarray(bars.min(axis=0))


def with_slips(*left_out: str) -> Values:
    """Work out the numbers that the report gets another way, in that way, but for these slips."""
    made, main = slips_made("massena", left_out), design(example("massena"))
    theirs = _members(main) | {"largest_bar": _bond_with_slips(main, made)}
    if "midspan" in made:  # both spans of Table 12 carry the gravity moment of the 6 m one
        theirs |= _midspan(theirs["face_moment"] @ [1, -1], np.array([6, 6]))
    if "fyd" in made:
        theirs["hinge_steel"] = theirs["hinge_steel"] / 1.15
    if "omega" in made:  # Table 14 lists those of the base and of floors 3, 2 and 4
        theirs["omega_top"] = theirs["omega_bottom"] = np.append(1, theirs["omega_top"][[2, 1, 3]])
    lisbon = design(example("massena_lisbon").replace(p_delta="p-delta" not in made))
    return named("main", theirs) | named("lisbon", {"final_shear": lisbon.base_shear})
