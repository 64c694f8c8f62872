"""`explore` on any input of the building file, and with its working."""

import re

import pytest
from examples import HEADLINES, MASSENA_MEMBERS
from pytest import approx

import ddbd_core as ddbd
from ddbd_core.building.model import SYSTEMS
from ddbd_core.common.digits import figures
from ddbd_workbook import explore
from ddbd_workbook.common.inputs import flattened
from ddbd_workbook.widgets._variation import applying
from ddbd_workbook.widgets.design_explorer import building_controls, varied
from ddbd_workbook.widgets.explorer import Menu

WALL = {"wall_thickness": 0.3, "wall_axial": 3000}
BUILDINGS = {
    **{name: ddbd.example(name) for name in HEADLINES},
    "members": ddbd.example("kassahun").replace(
        members=MASSENA_MEMBERS | WALL, walls={"lengths": [6, 4]}, frame={"link_beams": 2}
    ),
    "ASCE7": ddbd.example("massena").replace(
        spectrum={"code": "ASCE7", "s_ds": 1, "s_d1": 0.6, "t_l": 6}
    ),
    "NZS": ddbd.example("massena").replace(
        spectrum={"code": "NZS1170.5", "hazard_factor": 0.4, "site_class": "C"}
    ),
    "corner": ddbd.example("massena").replace(
        spectrum={"code": "displacement", "corner_displacement": 0.5, "corner_period": 4}
    ),
}


def shear(building, **changes):
    return figures(ddbd.design(building.replace(**changes)).base_shear)


@pytest.mark.parametrize("name", BUILDINGS)
def test_every_input_has_a_control_that_opens_at_its_value_and_designs_at_both_ends(name):
    building = BUILDINGS[name]
    flat = flattened(building.to_dict())
    for key, control in building_controls(building, list(applying(flat))).items():
        if key in flat:
            assert varied(building, **{key: control.value}) == building, key
        for end in control.options.values() if isinstance(control, Menu) else control[2:4]:
            changed = varied(building, **{key: end})
            assert ddbd.design(changed).base_shear > 0
            assert end == control.value or changed != building, key


def test_a_slider_for_a_list_keeps_its_proportions_and_one_for_a_value_has_the_last_word():
    building = BUILDINGS["kassahun"]
    changed = varied(building, roof_mass=100, floor_mass=770, storey_height=6, storeys=3)
    assert changed.storeys.masses == approx((800, 770, 100))
    assert changed.storeys.heights == approx((7, 6, 6))
    assert varied(BUILDINGS["massena"], bay=7.5).frame.bays == approx((9, 6))
    assert varied(BUILDINGS["massena"], **{"frame.bays.2": 5}).frame.bays == (6, 5)


@pytest.mark.parametrize("name", ["massena", "garcia", "members"])
def test_the_system_and_the_code_can_be_switched(name):
    explorer = explore(BUILDINGS[name], "system", "spectrum.code", "spectrum.pga")
    for key in ("system", "spectrum.code"):
        seen = set()
        for _, value in explorer.controls[key].options:
            explorer.controls[key].value = value
            assert "Base shear" in explorer.numbers.value, explorer.notes.value
            seen.add(explorer.numbers.value)
        assert len(seen) >= len(SYSTEMS)


def test_a_slider_stops_where_designs_stop():
    (control,) = building_controls(BUILDINGS["kassahun"], ["frame.shear_share"]).values()
    assert control.high == 0.69  # the walls' base moment vanishes at 16.95 / 24.5 = 0.692


def test_an_input_left_to_the_code_follows_it_until_a_program_sets_it():
    building = BUILDINGS["garcia"]
    explorer = explore(building, "spectrum.ground_type", "spectrum.soil_factor")
    ground, factor = explorer.controls.values()
    ground.value = "D"
    assert factor.value == 1.35
    assert shear(building, spectrum={"ground_type": "D"}) in explorer.numbers.value
    factor.value = 1.5
    ground.value = "B"
    assert factor.value == 1.5
    assert (
        shear(building, spectrum={"ground_type": "B", "soil_factor": 1.5}) in explorer.numbers.value
    )
    explorer.reset()
    assert factor.value == 1.15 and shear(building) in explorer.numbers.value


def test_the_working_has_each_step_and_the_storeys_beside_their_values_at_the_start():
    building = BUILDINGS["massena"]
    explorer = explore(building, "drift_limit", working=True)
    assert "ddbd-moved" not in explorer.working.value
    explorer.controls["drift_limit"].value = 0.02
    text = " ".join(re.sub(r"<[^>]+>", " ", explorer.working.value).split())
    # Δd goes with the drift, from 0.2304 m. V is that of the first exercise.
    assert "0.1843 m 0.2304" in text and "743.6 kN 498.7" in text
    assert "0.2455 0.3069" in text  # the roof, at 0.02 × 12.275 m
    assert "%s" not in text and "9000" not in text


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("steel.fu", "Did you mean 'steel.fy'"),
        ("walls.length", "has no length"),
        ("frame.bays.3", "has no bays.3"),
        ("spectrum.zone_factor", "has no zone_factor"),
        ("name", "a key of the building file"),
    ],
)
def test_a_control_that_the_building_lacks_is_refused(name, words):
    with pytest.raises(ddbd.InputError, match=words):
        explore(BUILDINGS["massena"], name)


def test_the_corner_follows_a_switch_of_code_and_a_stability_limit_can_be_lifted():
    building = BUILDINGS["kassahun"].replace(stability_limit=0.1)
    changed = varied(building, corner_period=7, stability_limit=0, **{"spectrum.code": "ASCE7"})
    assert changed.spectrum.corner == 7 and changed.stability_limit is None


def test_a_member_that_fails_is_said_above_the_working():
    explorer = explore(BUILDINGS["massena"].replace(members=MASSENA_MEMBERS), "pga", working=True)
    explorer.controls["pga"].value = 0.69
    assert "Beam" in explorer.alerts.value
