"""A hand cell stays right, or stops and says why: over its "try A to B", and on other buildings."""

import re
from dataclasses import replace

import numpy as np
import pytest
from mild_study import mild_design
from pytest import approx
from running import lesson_cells, lesson_run, run
from study import study_design

import ddbd_core as ddbd
from ddbd_core.method.cantilever import plastic_displacement, yield_displacement
from ddbd_core.method.damping import rc_wall_damping
from ddbd_core.method.design_point import Part, design_point
from ddbd_core.method.hinges import hinge_length
from ddbd_core.method.rc_frame import frame_yield_drift
from ddbd_core.method.steel_frame_wall import Z_OVER_I
from ddbd_workbook import assess, steel_sections, stop_unless

INVITATION = re.compile(r"^(\w+) = \S+  # .*try (\S+)(?: to (\S+))?$", re.MULTILINE)


def shear(building, p_delta=False, **changes):
    result = ddbd.design(building.replace(p_delta=p_delta, **changes))
    assert result.reached == 1  # or the cell should have stopped
    return approx(result.base_shear, rel=1e-3)


def column_shear(H, h_c, eps_s, spectrum, **_):
    curvature, limit = 2.1 * 0.0022 / h_c, min(eps_s / 0.75, 0.006 / 0.15) / h_c
    at_yield = yield_displacement(curvature, H, 0.242)
    moved = at_yield + plastic_displacement(limit, curvature, hinge_length(H, 1.3, 0.242), H)
    point = design_point(spectrum, moved, [Part("wall", 1, moved / at_yield, rc_wall_damping)])
    return approx(60 * (2 * np.pi / point.period) ** 2 * moved)


def beam_yield_moment(building, theta_y, **_):
    result = ddbd.design(building.replace(p_delta=True, frame={"yield_drift": theta_y}))
    return approx(steel_sections(result).choices[0].needed, rel=1e-3)


def capacity_ratio(office, column, s, strength, **_):
    limit = replace(column, stirrup_spacing=s).shear_drift
    return approx(assess(office.replace(drift_limit=limit), strength).capacity_ratio)


def yield_strength(frame, fraction, **_):
    site = {"pga": fraction * frame.spectrum.pga}
    result = ddbd.design(frame.replace(drift_limit=0.01, spectrum=site, p_delta=False))
    return approx(result.base_shear / result.ductility, rel=1e-3)


# By lesson: words in the last cell of the hand calculation, and what must hold after it.
CHECKS = {
    0: (
        "R = V_elastic",
        lambda v: v["V"] == shear(v["building"], drift_limit=v["drift"]) and v["R"] > 0.999,
    ),
    1: ("exact = ", lambda v: abs(v["u"]).max() == approx(abs(v["exact"]).max(), rel=0.03)),
    2: ("V = K_e", lambda v: v["V"] == column_shear(**v)),
    3: (
        "at_roof = ",
        lambda v: (
            v["V"]
            == shear(v["building"], drift_limit=v["drift_limit"], frame={"beam_depth": v["h_b"]})
        ),
    ),
    4: ("left over", lambda v: v["bottom"] == approx(0, abs=1e-9)),
    5: (
        "stability index",
        lambda v: (
            v["V"]
            == shear(v["building"], True, drift_limit=v["drift_limit"], walls={"length": v["l_w"]})
        ),
    ),
    6: ("xi_wall = ", lambda v: v["V"] == shear(v["building"], frame={"shear_share": v["beta_F"]})),
    7: ("resisted = ", lambda v: v["resisted"] == approx(16.951, abs=0.001)),
    8: ("M_y = ", lambda v: v["M_y"] == beam_yield_moment(**v)),
    9: ("R = max", lambda v: v["R"] == approx(ddbd.strength_reduction(v["T"], v["mu"], 0.1, 0.55))),
    10: (
        "V_force = ",
        lambda v: v["V_force"] == approx(ddbd.force_based_design(v["building"], 4).base_shear),
    ),
    11: ("corrected = ", lambda v: v["drifts"][0] == approx(0.0292 * v["factor"], rel=0.1)),
    13: (
        "ratio = delta_d / demand",
        lambda v: v["ratio"] == capacity_ratio(**v),
    ),
    14: ("theirs = ", lambda v: abs(v["u"]).max() == approx(v["theirs"], rel=0.03)),
    15: ("frequent = ", lambda v: v["frequent"] == yield_strength(**v)),
    16: ("V_twist, ", lambda v: v["edge"] == approx(v["limit"], rel=0.13)),
}


def trials():
    for number in CHECKS:
        for line in INVITATION.finditer("\n".join(lesson_cells(number))):
            name, low, high = line.groups()
            middle = (float(low) + float(high)) / 2 if high else low
            for value in dict.fromkeys((low, middle, high or low)):
                yield pytest.param(
                    number, line[0], f"{name} = {value}", id=f"{number}-{name}-{value}"
                )


@pytest.mark.parametrize(("number", "line", "changed"), list(trials()))
def test_a_changed_input_gives_the_right_answer_or_a_reason(number, line, changed):
    (last, holds), namespace = CHECKS[number], {}
    for cell in lesson_cells(number):
        if "import ddbd_core" in cell:
            run(cell + "\nshow = lambda *panels, **options: None", namespace)  # figures are slow
        elif not cell.startswith(("explore", "predict")) and (number != 11 or last in cell):
            try:
                run(cell.replace(line, changed), namespace)
            except ddbd.InputError:
                assert "stop_unless" in cell
                return
        if last in cell:
            break
    assert holds(namespace)


def test_every_lesson_invites_a_change():
    assert {trial.values[0] for trial in trials()} == set(CHECKS)


def inputs(building):
    """What a student would type over the lessons' own inputs."""
    steel, frame, walls = building.steel, building.frame, building.walls
    typed = {"drift_limit": building.drift_limit, "f_y": steel.fy, "eps_s": 0.06}
    if walls:
        typed |= {"l_w": walls.length, "d_b": walls.bar_diameter}
    if frame:
        typed |= {"L_b": frame.mean_bay, "h_b": frame.beam_depth, "beta_F": frame.shear_share}
    if building.system == "rc_frame":
        shapes = building.spectrum.shape if building.spectrum.code == "EC8" else [0, 0, 0.67]
        typed["T_C"] = shapes[2]
    if building.system == "rc_frame_wall":
        typed["omega_theta"] = "min(1 - (s_F + 0.25) * (n - 5) / 100, 1)"
        typed["theta_y"] = frame_yield_drift(building)
    if building.system == "steel_frame_rc_wall":
        typed |= {"f_ye": steel.fye, "shape_f_ye": steel.shape_fye}
        typed["beam_Z_over_I"] = Z_OVER_I[frame.beam_group]
    return typed


def pasted(number, building, *marks):
    """The variables left by the cells that hold these words, with a building's inputs typed in."""
    namespace = {
        "np": np,
        "ddbd": ddbd,
        "stop_unless": stop_unless,
        "building": building,
        "lisbon": building,
        "mild": building,
    }
    for mark in marks:
        cell = next(cell for cell in lesson_cells(number) if mark in cell)
        for name, value in inputs(building).items():
            cell = re.sub(
                rf"^{name} = [\d(][^a-zA-Z#\n]*(#.*)?$", f"{name} = {value}", cell, flags=re.M
            )
        try:
            run(cell, namespace)
        except ddbd.InputError as reason:
            assert "stop_unless" in cell
            return namespace | {"stopped": str(reason)}
    return namespace


def ordinary(system):
    """Seeded buildings as the lessons teach them: equal walls, no links, no limit on stability."""
    for seed in range(1000, 1200):
        building = study_design(seed).building.replace(stability_limit=None)
        if building.system == system:
            if building.walls:
                building = building.replace(walls={"lengths": [building.walls.length] * 2})
            yield building.replace(frame={"link_beams": 0}) if building.frame else building


@pytest.mark.parametrize(
    ("number", "system", "marks"),
    [
        (5, "rc_wall", ["theta_ls = ", "delta_d = ", "omega_v = "]),
        (6, "rc_frame_wall", ["total_shear = ", "s_F = ", "theta_ls = ", "xi_wall = ", "index = "]),
        (
            8,
            "steel_frame_rc_wall",
            ["s_F = ", "theta_ls = ", "mu_frame = ", "xi_wall = ", "index = "],
        ),
    ],
)
def test_the_cells_for_walls_design_other_buildings_or_stop(number, system, marks):
    finished = 0
    for building in ordinary(system):
        expected = ddbd.design(building)
        found = pasted(number, building, *marks)
        assert ("stopped" in found) == (expected.reached < 1), building.name
        if "stopped" not in found:
            assert found["V"] == approx(expected.base_shear, rel=1e-3), building.name
            finished += 1
        if "V_base" in found:
            assert found["V_base"] == approx(ddbd.wall_envelopes(expected).shears[0])
    assert 10 < finished < 40


def test_the_cells_for_frames_design_other_buildings_whether_or_not_the_spectrum_governs():
    start, kinds = ["theta_d = ", "m_delta = ", "theta_y = "], set()
    for building in ordinary("rc_frame"):
        expected = ddbd.design(building.replace(p_delta=False))
        direct = pasted(3, building, *start, "at_roof = ")
        by_corner = pasted(3, building, *start, "V_corner = ")
        if expected.reached < 1:
            assert "past the corner" in direct["stopped"]
            assert by_corner["V_corner"] == approx(expected.base_shear, rel=0.005)
        else:
            assert "does not govern" in by_corner["stopped"]
            assert "under TC" in direct.get("stopped", "") or direct["F"] == approx(expected.forces)
        kinds.add((expected.reached < 1, expected.ductility < 1))
    assert len(kinds) == 4


def test_the_cells_for_a_mild_site_give_the_strength_of_other_frames_or_stop():
    kinds = set()
    for seed in range(0, 600, 5):
        expected = ddbd.design(mild_design(seed).building.replace(stability_limit=None))
        found = pasted(3, expected.building, "delta_limit = ", "by_rule = ")
        assert ("stopped" in found) == (expected.reached == 1 or expected.ductility > 1), seed
        if "stopped" not in found:
            assert found["strength"] == approx(expected.strength), seed
            kinds.add(
                next(k for k in ("by_rule", "least", "most") if found[k] == found["strength"])
            )
    assert len(kinds) == 3


@pytest.mark.parametrize("strength", [400, 605, 615, 630, 700])
def test_lesson_13_s_steps_are_those_of_assess_on_both_sides_of_the_p_delta_step(strength):
    lesson = dict(lesson_run(13)[0], strength=strength)
    run(next(cell for cell in lesson_cells(13) if "ratio = delta_d / demand" in cell), lesson)
    assert lesson["ratio"] == capacity_ratio(**lesson)
