"""A design's notes. Their thresholds are the project's own choices, and come from no source."""

import math
from dataclasses import replace

import numpy as np
import pytest
from examples import ROCK, design, elastic_portal, frame, notes, portal_of_index, says, wall
from pytest import approx

import ddbd_core as ddbd
from ddbd_core.method.misses import region
from ddbd_workbook import build_model


def of_masses(*masses):
    return frame([3] * len(masses), storeys={"masses": masses})


def with_table(*periods):
    """A table whose largest displacement, at its second period, is short of the portal's."""
    return frame(
        spectrum={"code": "table", "periods": periods, "displacements": [0.02, 0.04, 0.04]}
    )


@pytest.mark.parametrize(
    ("words", "inside", "outside"),
    [
        ("higher-mode rules", frame([3] * 20), frame([3] * 21)),
        ("like elevations", frame([3, 4.45, 5.9]), frame([3, 4.55, 6.1])),
        ("like elevations", frame([3, 6]), frame([3, 6, 9])),
        ("in feet", frame([9, 7.4]), frame([9, 7.6])),
        ("in feet", frame([9]), frame([9, 9])),
        ("more than half", frame([4.45, 3]), frame([4.55, 3])),
        ("more than half", of_masses(148, 100, 100), of_masses(152, 100, 100)),
        ("more than half", of_masses(100, 100, 148), of_masses(100, 100, 152)),
        ("more than half", of_masses(100, 30), of_masses(100, 300)),  # a light roof is usual
        ("any code limit", frame(drift_limit=0.039), frame(drift_limit=0.041)),
        (
            "range of the damping rules",
            frame(frame={"yield_drift": 0.02 / 7.8}),
            frame(frame={"yield_drift": 0.02 / 8.2}),
        ),
        ("stays elastic", frame(drift_limit=0.0102), frame(drift_limit=0.0098)),
        ("for higher modes", frame(higher_mode_factor=1), frame(higher_mode_factor=0.98)),
        ("twice as tall", wall(length=4.9), wall(length=5.1)),
        ("still rising", with_table(1, 3.7, 4), with_table(1, 3.9, 4)),
    ],
)
def test_a_note_starts_at_its_threshold(words, inside, outside):
    assert not says(ddbd.design(inside), words)
    assert says(ddbd.design(outside), words)


def test_two_lengths_of_wall_each_have_their_own_damping_and_note():
    # μ = 2.5 and 0.875, so only the long wall's 4 parts in 4.49 get more than 5 %.
    result = ddbd.design(wall().replace(walls={"lengths": [2, 0.7]}))
    assert result.damping == approx(0.05 + 4 / 4.49 * 0.444 * 1.5 / (2.5 * math.pi))
    assert says(result, "The 0.7 m walls stay elastic")
    assert list(build_model(result).rigidities) == ["2 m wall", "0.7 m wall"]


def test_walls_of_one_length_are_not_named_by_it():
    # Kassahun's walls yield at a drift of about 0.006.
    assert says(design("kassahun", drift_limit=0.003), "The walls stay elastic")


def test_a_frame_at_its_drift_limit_is_told_to_verify_and_an_unstable_one_its_remedy():
    assert says(ddbd.design(frame()), "frames of up to four storeys")
    assert "Set stability_limit" in portal_of_index(0.4).problems[0]


def test_the_damping_rules_are_approximate_below_one_second():
    assert not says(elastic_portal(1.02), "neglect the period")
    assert says(elastic_portal(0.98), "neglect the period")


def test_a_code_s_spectrum_is_extended_past_four_seconds():
    # The spectrum governs on so weak a site, which makes the effective period the corner period.
    inside, outside = (frame(spectrum=ROCK | {"pga": 0.01, "t_d": t_d}) for t_d in (3.9, 4.1))
    assert not says(ddbd.design(inside), "is extended")
    assert says(ddbd.design(outside), "is extended")


@pytest.mark.parametrize(("corner", "governs"), [(0.078, True), (0.082, False)])
def test_the_spectrum_governs_as_soon_as_it_falls_short_of_the_target(corner, governs):
    table = {"code": "table", "periods": [1, 2, 4], "displacements": [0.02, corner, corner]}
    result = ddbd.design(frame(frame={"yield_drift": 0.03}, spectrum=table))  # Δd = 0.08 m
    assert says(result, "The spectrum governs") == says(result, "corner at 2 s") == governs
    assert says(result, "for the design stiffness") != governs


@pytest.mark.parametrize(("shortfall", "noted"), [(0.048, False), (0.052, True)])
def test_walls_sized_for_five_per_cent_less_than_their_moment_are_noted(shortfall, noted):
    # One storey of 4 m, whose walls are sized for 0.75 V h. A force F leaves them (F − 0.25 V) h.
    result = design("kassahun", storeys={"heights": [4], "masses": [400]})
    force = result.base_shear * (0.25 + 0.75 / (1 - shortfall))
    assert says(replace(result, forces=np.array([force])), "design moment is") == noted


@pytest.mark.parametrize(
    ("storeys", "index", "words"),
    [  # the rows of "Where the method misses" in docs/method.md
        (4, 0.1, "up to four"),
        (5, 0.1, "five storeys or more"),
        (9, 0.21, "five storeys or more"),
        (10, 0.19, "five storeys or more"),
        (10, 0.21, "ten storeys or more"),
    ],
)
def test_the_regions_where_frames_miss(storeys, index, words):
    assert words in region("rc_frame", storeys, index, by_drift=True)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("jindani_25", {}, "25 storeys is outside"),
        ("massena", {"storeys": {"heights": [6, 3, 3, 3]}}, "regular building"),
        ("massena", {"storeys": {"heights": [3, 6, 9, 12]}}, "like elevations"),
        ("massena", {"drift_limit": 0.06}, "outside the range of any code"),
        ("kassahun", {"walls": {"length": 14}}, "twice as tall"),
        ("kassahun", {"frame": {"shear_share": 0.65}}, "reversed moment"),
    ],
)
def test_notes_outside_the_range(name, changes, words):
    assert words in notes(design(name, **changes))
    assert words not in notes(design("massena")) + notes(design("kassahun"))
