"""Member design against the sources, hand calculations and a fibre section."""

import math
from dataclasses import replace

import numpy as np
import pytest
from examples import design
from pytest import approx

import ddbd_core as ddbd
from ddbd_core.members.capacity import frame_demands
from ddbd_core.members.flexure import Materials, symmetric_steel, symmetric_strength
from ddbd_core.members.frames import frame_actions
from ddbd_core.members.inputs import Gravity
from ddbd_core.members.moment_curvature import moment_curvature
from ddbd_core.members.quantities import Quantities, grow_sections, quantities
from ddbd_core.members.reinforcement import reinforce
from ddbd_core.members.steel import shapes, steel_sections
from ddbd_core.members.walls import wall_actions, wall_envelopes, wall_steel
from ddbd_core.published.massena import GRAVITY, SECTIONS


def test_capacity_shears_by_massena_eqs_35_and_38():
    demands = frame_demands(design("massena"), SECTIONS, GRAVITY)
    assert demands.beam_shears[0, 0] == approx((1.25 * 101.1 + 47.9 * 3) / 0.85, rel=1e-3)
    column = (1.25 * 345.3 / 2 + 0.1 * 1.636 * 498.7 / 2) / 0.85
    assert demands.column_shears[2, 1] == approx(column, rel=1e-3)
    assert demands.column_bottoms[0, 1] == approx(490, rel=1e-3)  # a hinge is not amplified


def test_massena_s_columns_fit_the_bars_of_table_16():
    bars = reinforce(design("massena"), SECTIONS, GRAVITY)
    assert bars.problems == ()
    assert 1e4 * bars.column_steel[1, :2] == approx([19.63, 32.17], rel=0.05)
    # The report leaves out sway to the left, in which the bars provided above the third column
    # pull it up with 355 kN against a weight of 280 kN.
    assert bars.column_steel[1, 2] == approx((321.28 / 0.34 + 75 / 2) / 435e3, rel=0.02)


def test_columns_outlast_beams_that_gravity_has_sized():
    result = design("kassahun", frame={"shear_share": 0.1})
    demands = frame_demands(result, SECTIONS, Gravity.from_masses(result.building))
    fixed_end = 1.35 * 9.81 * 385 / (3 * 18) * 6**2 / 12
    assert demands.column_tops[2, 1] + demands.column_bottoms[3, 1] == approx(1.3 * 2 * fixed_end)


def test_columns_in_single_curvature_are_noted():
    uneven = design("massena", storeys={"heights": [4.5, 4.5, 3.5, 2.7, 3], "masses": [40] * 5})
    assert "storey 4 are in single curvature" in " ".join(frame_actions(uneven).notes)
    assert frame_actions(design("massena")).notes == ()


def test_the_wall_envelope_covers_a_wall_that_links_bend_backwards():
    result = design("kassahun", frame={"link_beams": 4, "shear_share": 0.48})
    wall = wall_actions(result)
    below_floors = np.append(wall.moments[1:], 0) - wall.link_moments
    assert -below_floors.min() > wall.moments[0]
    assert (wall_envelopes(result).moments[1:] >= 1.25 * np.abs(below_floors)).all()


@pytest.mark.parametrize("axial", [-200, 0, 800, 2000])
def test_column_strength_against_structuralcodes(structuralcodes, axial):
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.basic import ElasticPlasticMaterial, GenericMaterial
    from structuralcodes.materials.constitutive_laws import ParabolaRectangle
    from structuralcodes.sections import BeamSection

    geometry = RectangularGeometry(400, 500, GenericMaterial(2400, ParabolaRectangle(20)))
    steel = ElasticPlasticMaterial(E=200_000, fy=435, density=7850, eps_su=0.2)
    for depth in (-200, 200):
        geometry = add_reinforcement(geometry, (0, depth), 50, steel)
    result = BeamSection(geometry).section_calculator.calculate_bending_strength(n=-1000 * axial)
    section, area = (axial, 0.4, 0.5, 0.05, Materials(20, 435, 0)), math.pi * 0.05**2 / 4
    assert symmetric_strength(area, *section) == approx(abs(result.m_y) / 1e6, rel=0.002)
    assert symmetric_steel(abs(result.m_y) / 1e6, *section, 0.01) == approx(area, rel=0.01)


def test_a_section_that_fails_is_named_and_never_clipped():
    frame = design("massena")
    bars = reinforce(frame, replace(SECTIONS, beam_width=0.2, inner_column=0.3), GRAVITY)
    assert "Beam 1, storey 1: the section cannot carry" in repr(bars)
    assert "Column 2, storey 2: the section cannot carry" in repr(bars)
    assert np.isnan(bars.hinge_steel[0, 0, 0]) and np.isnan(bars.column_steel[1, 1])
    with pytest.raises(ddbd.InputError, match="storey 1"):
        quantities(frame, bars)


def test_thick_bars_fail_in_bond():
    bars = reinforce(design("massena"), replace(SECTIONS, beam_bar=0.02), GRAVITY)
    assert {problem.member for problem in bars.problems} == {"Joint"}


def test_gravity_for_another_frame_is_refused():
    with pytest.raises(ddbd.InputError, match=r"floor_loads.*8 values"):
        reinforce(design("mostaani_8"), SECTIONS, GRAVITY)


def test_quantities_by_hand():
    frame = design("massena")
    amounts = quantities(frame, reinforce(frame, SECTIONS, GRAVITY))
    columns, beams = 12.275 * (2 * 0.16 + 0.2025), 4 * (10 - 0.85) * 0.3 * 0.45
    assert amounts.concrete == approx(columns + beams)
    # The bars that Tables 10 and 16 provide are 0.165 m³ in the columns and, with Table 13,
    # 0.119 m³ in the beams. What is required is a little less.
    assert 0.8 < amounts.steel / (7.85 * (0.165 + 0.119)) < 1
    assert Quantities(10, 2).cost(100, 1000) == 3000


def test_sections_grow_until_they_pass():
    frame = design("massena")
    start = replace(SECTIONS, beam_width=0.15, outer_column=0.25, inner_column=0.25)
    grown = grow_sections(frame, start, Gravity.from_masses(frame.building))
    assert grown.problems == ()
    assert (grown.sections.beam_depth, grown.sections.inner_column) == (0.45, 0.45)  # the report's


def test_wall_envelopes_by_hand_from_kassahun_step_12():
    envelopes = wall_envelopes(design("kassahun"))
    shear = 1.25 * (1 + 3.33 / 1.25 * 0.609) * 0.75 * 3471 / 2
    assert envelopes.shears[[0, -1]] == approx([shear, 0.4 * shear], rel=0.003)
    assert wall_envelopes(design("kassahun"), 1).moment_coefficient == approx(0.669, abs=0.001)
    # With overstrength, and the moment of 3 m lower down: floor 5 takes that at 12.5 m.
    middle = 1.25 * (0.4 + 0.075 * 1.54 * (3.33 / 1.25 - 1))
    assert envelopes.moments[5] == approx(middle * 18790 * 12 / 12.25, rel=0.003)


def test_an_elastic_wall_needs_more_than_its_design_moment():
    wall = wall_actions(design("jindani"))
    assert wall.curvature_ductility == approx(0.0156 / (0.000913 * 45 / 2))
    assert wall.yield_moment == approx(1950 * 33.63 / 6 * 0.3876 / 0.3033, rel=0.002)


def test_wall_steel_by_a_lever_arm_and_its_failure():
    result = design("garcia")
    by_hand = 2 * wall_actions(result).yield_moment / (400e3 * 0.8 * 6) / (0.35 * 6)
    assert wall_steel(result, 0.35, 0, 30).ratio == approx(by_hand, rel=0.03)
    assert "Wall, storey 1" in repr(wall_steel(result, 0.15, 0, 30))


def test_steel_shapes_are_the_lightest_that_are_strong_enough():
    w21x73 = next(shape for shape in shapes("W21") if shape.name == "W530x210x109")
    assert 400e3 * w21x73.plastic_modulus == approx(1130, rel=0.005)  # Garcia Table 5
    sections = steel_sections(design("garcia"))
    assert sections.choices[0].shape.name == "W530x210x123"  # the next above it
    assert all(choice.strength >= choice.needed for choice in sections.choices)
    assert sections.problems == ()


def test_shapes_have_a_grade_of_their_own():
    plain, mixed = design("garcia"), design("garcia", steel={"fy": 500, "shape_fy": 400})
    assert mixed.target.frame_yield_drift == plain.target.frame_yield_drift
    assert mixed.target.wall.yield_curvature == approx(2 * 0.0025 / 6)
    beam = steel_sections(mixed).choices[0]
    assert beam.strength == approx(400e3 * beam.shape.plastic_modulus)


def test_european_shapes_by_depth():
    frame = {"beam_group": "HE", "beam_depth": 0.5, "column_group": None, "column_depth": 0.4}
    result = design("garcia_4", frame=frame)
    drift = (2.3 * 0.002 / 0.5 * 8 + 0.9 * 2.3 * 0.002 / 0.4 * 4) / 6
    assert result.target.frame_yield_drift == approx(drift)
    assert steel_sections(result).choices[0].shape.name.startswith("HEA")


def test_a_group_that_runs_out_and_a_wrong_curvature_are_reported():
    sections = steel_sections(design("garcia", frame={"beam_group": "IPE", "beam_depth": 0.4}))
    assert "Beam 1, storey 12: no IPE shape" in repr(sections)
    heavy = steel_sections(design("garcia", storeys={"masses": [3000] * 12}))
    assert "times the assumed curvature" in repr(heavy)


def test_yield_curvature_stays_put_as_the_strength_triples():
    light, heavy = (moment_curvature(0.5, bar, 152, 25, 415) for bar in (0.016, 0.032))
    assert heavy.nominal_moment > 3 * light.nominal_moment
    rule = 2.1 * 415 / 200_000 / 0.5  # Jindani §3.3.2
    assert [light.yield_curvature, heavy.yield_curvature] == approx([rule, rule], rel=0.15)
    # All the steel at yield with half the lever of the outer bars, plus the axial force's part.
    assert light.nominal_moment == approx(12 * 201e-6 * 415e3 * 0.2 + 152 * 0.22, rel=0.06)


@pytest.mark.parametrize(("bar", "axial"), [(16, 152), (32, 0), (25, 2400)])
def test_moment_curvature_against_structuralcodes(structuralcodes, bar, axial):
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.basic import ElasticPlasticMaterial, GenericMaterial
    from structuralcodes.materials.constitutive_laws import ParabolaRectangle
    from structuralcodes.sections import BeamSection

    concrete = GenericMaterial(2400, ParabolaRectangle(25, eps_u=-0.05))
    steel = ElasticPlasticMaterial(E=200_000, fy=415, density=7850, eps_su=0.1)
    geometry, grid = RectangularGeometry(500, 500, concrete), np.linspace(-200, 200, 4)
    for i, j in np.ndindex(4, 4):
        if {i, j} & {0, 3}:
            geometry = add_reinforcement(geometry, (grid[i], grid[j]), bar, steel)
    ours = moment_curvature(0.5, bar / 1000, axial, 25, 415)
    solver = BeamSection(geometry).section_calculator
    theirs = solver.calculate_moment_curvature(n=-1000 * axial, chi=ours.curvatures[1::5] / 1000)
    assert ours.moments[1::5] == approx(np.abs(theirs.m_y) / 1e6, rel=0.01)


def test_the_table_of_shapes_is_that_of_structuralcodes(structuralcodes, root):
    from shape_table import rows

    assert (root / "data/shapes.csv").read_text("utf-8") == "\n".join(rows()) + "\n"
