"""The strength to build: by hand, as the hazard rises, and in all that starts from it."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from mild_study import mild_design
from pytest import approx
from strategies import designs

import ddbd_core as ddbd
from ddbd_workbook import Sheet, build_model, design_members, explore, pushover, verify

# One storey of 100 t, 4 m up, that yields at 0.04 m. Its weight then leans with 9.81 kN.
PORTAL = ddbd.Building(
    system="rc_frame",
    drift_limit=0.02,
    storeys={"heights": [4], "masses": [100]},
    steel={"fy": 400},
    frame={"bays": [5], "beam_depth": 0.55},
    spectrum={"code": "displacement", "corner_displacement": 0.02, "corner_period": 1},
)
CORNER_STIFFNESS = 4 * math.pi**2 * 100


def portal(asked, corner=1, **changes):
    site = {"corner_displacement": asked, "corner_period": corner}
    return ddbd.design(PORTAL.replace(spectrum=site, **changes))


@pytest.mark.parametrize(
    ("design", "strength", "words"),
    [
        (portal(0.02), CORNER_STIFFNESS * 0.02, "once it yields"),
        (portal(0.02, drift_limit=0.008), CORNER_STIFFNESS * 0.02 / 0.8, "reaches its limits"),
        (portal(0.005), 9.81 / 0.3 + 4.905, "as much as stability needs"),
        (portal(0.005, p_delta=False), 9.81 / 0.3, "as much as stability needs"),
        (
            portal(0.005, stability_limit=0.2),
            9.81 * 1.1 / 0.2 + 4.905,
            "as much as stability needs",
        ),
        (portal(0.02, 2.25), CORNER_STIFFNESS / 2.25**2 * 0.04 + 4.905, "nothing softer"),
        (portal(0.05, drift_limit=0.005), CORNER_STIFFNESS / 0.4**2 * 0.04, "2.00 times the"),
    ],
)
def test_the_strength_of_an_elastic_portal_by_hand(design, strength, words):
    assert design.strength == approx(strength) == design.to_dict()["strength"]
    assert words in repr(design) and "Strength to build" in repr(design)


def test_a_building_that_yields_is_built_for_its_base_shear_and_says_so_only_where_in_doubt():
    at_limit, short = (ddbd.design(ddbd.example(name)) for name in ("massena", "massena_lisbon"))
    for design in (at_limit, short, ddbd.force_based_design(at_limit.building, 4)):
        assert design.strength == design.base_shear
    assert "Strength" not in repr(at_limit) and "since the building yields" in repr(short)


def test_an_unstable_design_offers_no_strength_to_build():
    design = portal(0.02, 3)
    assert design.problems and "build" not in repr(design).lower().replace("building", "")


def test_the_formula_sheet_s_frame_wall(root):
    building = ddbd.Building(
        system="rc_frame_wall",
        drift_limit=0.02,
        storeys={"heights": [3.3] * 8, "masses": [450] * 8},
        steel={"fy": 450},
        walls={"length": 6, "count": 2},
        frame={"bays": [6], "beam_depth": 0.55, "shear_share": 0.3},
        spectrum={"code": "EC8", "pga": 0.18, "ground_type": "C"},
    )
    design = ddbd.design(building)
    found = design.base_shear, design.strength, design.mobilised_shear / design.base_shear
    assert found == approx((3750, 3750, 0.806), rel=1e-3)  # from a separate calculation by hand
    found = design.frame_moment_share, design.wall_ductility, design.frame_ductility
    assert found == approx((0.42, 1.33, 0.54), abs=0.005)
    assert "3750 kN" in (root / "notebooks/formula_sheet.md").read_text("utf-8")


def test_the_reserve_by_hand():
    # At its limit it has μ = 2, and 79 kN less the 9.81 kN of P-Δ.
    damping = 0.05 + 0.565 / (2 * math.pi)
    assert portal(0.02).displacement_reserve == approx(4 / math.sqrt(0.07 / (0.02 + damping)))
    period = math.tau * math.sqrt(100 * 0.08 / (CORNER_STIFFNESS * 0.02 - 9.81))
    assert f"at most {period:.2f} times." in repr(portal(0.02))
    assert ddbd.design(ddbd.example("massena")).displacement_reserve == 1


def test_what_governs():
    def governs(name, **changes):
        return ddbd.design(ddbd.example(name).replace(**changes)).governed_by

    assert governs("massena") == "drift" and governs("massena_lisbon") == "spectrum"
    assert governs("kassahun", drift_limit=0.04, spectrum={"t_d": 10}) == "strain"
    assert governs("jindani", stability_limit=0.2) == "stability"


@given(designs())
def test_the_strength_lies_between_the_base_shear_and_that_of_the_corner_period(design):
    shares = design.building.walls.shares if design.building.walls else {}
    parts = [(design.frame_moment_share, design.frame_ductility or 1)]
    parts += [
        ((1 - design.frame_moment_share) * shares[lw], mu)
        for lw, mu in design.wall_ductilities.items()
    ]
    most = design.base_shear * sum(share / min(mu, 1) for share, mu in parts)
    assert design.base_shear * (1 - 1e-9) <= design.strength <= most * (1 + 1e-9)
    assert design.reached < 1 or design.strength == approx(most)


@pytest.mark.parametrize("seed", range(20))
def test_as_the_hazard_rises_the_strength_leaves_its_floor_with_no_jump_but_for_p_delta(seed):
    building = mild_design(seed).building.replace(stability_limit=None)

    def at(pga):
        return ddbd.design(building.replace(spectrum=ddbd.EC8(pga=pga, ground_type="C")))

    results = [at(pga) for pga in np.geomspace(0.005, 1.2, 220)]  # each 2.5 % more
    for before, after in pairwise(results):
        if bool(before.p_delta_shear) == bool(after.p_delta_shear):
            assert 0.999 < after.strength / before.strength < 1.06
    mildest = results[0]
    assert mildest.strength == approx(results[1].strength) and results[-1].reached > 0.5
    leaning = mildest.weight * mildest.design_displacement / mildest.effective_height
    left = mildest.mobilised_shear - mildest.target.p_delta_coefficient * leaning
    assert leaning / left == approx(0.3)


@pytest.mark.parametrize("seed", range(15))
def test_the_model_s_hinges_add_up_to_the_strength(seed):
    design = ddbd.design(
        mild_design(seed).building.replace(spectrum=ddbd.EC8(pga=0.03, ground_type="B"))
    )
    assert max(part.ductility for part in design.parts.values()) < 1
    # All turn alike in the mechanism, so their moments are the overturning moment at yield.
    shares = design.target.shares
    lever = design.forces @ design.building.elevations / design.base_shear
    lever = shares.total_moments[0] if shares else lever
    hinges = sum(hinge.yield_moment for hinge in build_model(design).hinges)
    assert hinges == approx(design.strength * lever)


def test_the_members_the_sheet_the_explorer_and_the_tests_start_from_it():
    sections = {"fck": 30, "beam_width": 0.3, "outer_column": 0.5, "inner_column": 0.5}
    design = portal(0.02, drift_limit=0.008, members=sections)
    strength = CORNER_STIFFNESS * 0.02 / 0.8
    face = design_members(design).bars.demands.column_bottoms[0].sum()
    assert face == approx(0.6 * 4 * strength)
    for page in (Sheet(design).html(), explore(design.building, "drift_limit").numbers.value):
        assert "Strength to build" in page and f"{strength:.2f}" in page
    assert pushover(design, strength=2 * strength).base_shears[0] == approx(
        2 * pushover(design).base_shears[0], rel=0.06
    )
    assert verify(design, strength=strength / 2, progress=False).scale == approx(0.5)
    with pytest.raises(ddbd.InputError, match="base_shear and strength"):
        verify(design, strength=100, base_shear=100)
