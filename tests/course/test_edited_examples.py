"""A worked example under its reader's edits: one building, from the drawing to the last cell."""

import math
import random
import re
from functools import cache

import numpy as np
import pytest
from pytest import approx
from running import example_cells, only, run

import ddbd_core as ddbd
from ddbd_core.common.digits import figures
from ddbd_workbook.figures.canvas import Picture
from ddbd_workbook.ledger.rows import ledger
from ddbd_workbook.widgets.explorer import Explorer

EDITS = 30
G = 9.81
ON_EC8 = {
    "a_g": [G * pga for pga in (0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6)],
    "ground": list("ABCDE"),
    "T_D": [2.0, 3.0, 4.0, 8.0],
    "drift_limit": [0.01, 0.015, 0.018, 0.02, 0.025, 0.03],
    "f_y": [350, 420, 500, 550],
}
JINDANI = {
    "n": [2, 5, 8, 10, 12, 20],
    "h": [2.8, 3.3, 4.0],
    "lengths": [{"X": x, "Y": 6.0} for x in (3.0, 4.0, 7.0, 9.0)],
    "walls": [2, 3, 8],
    "f_y": [300, 400, 450],
    "drift_limit": [0.008, 0.012, 0.02, 0.025],
    "Z": [0.1, 0.16, 0.24, 0.5],
    "importance": [1.2, 1.5],
    "soil": ["rock", "soft"],
    "T_D": [4.0, 6.0],
}


def storeys(counts, height, mass):
    """Edits that change both lists, with a tall ground storey and a light roof."""
    return [
        (np.array([height + 0.6, *[height] * (n - 1)]), np.array([*[mass] * (n - 1), 0.8 * mass]))
        for n in counts
    ]


def ec8(v, **fixed):
    return ddbd.EC8(pga=v["a_g"] / G, ground_type=v["ground"], t_d=v["T_D"], **fixed)


def massena(v):
    return ddbd.example("massena").replace(
        storeys={"heights": v["h"], "masses": v["m"]},
        frame={"bays": v["L"], "beam_depth": v["h_b"]},
        spectrum=ec8(v, soil_factor=1),
    )


def kassahun(v):
    frame = {"bays": [v["L_b"]] * v["bays"], "count": v["frames"], "beam_depth": v["h_b"]}
    return ddbd.example("kassahun").replace(
        higher_mode_factor=1 if len(v["h"]) <= 10 else None,
        storeys={"heights": v["h"], "masses": v["m"]},
        walls={"length": v["l_w"], "count": v["walls"], "limit_strain": v["strain_limit"]},
        frame=frame | {"shear_share": v["beta_F"], "yield_drift": None},
        spectrum=ec8(v, soil_factor=1),
    )


def garcia(v):
    groups = {"beam_group": v["beam_group"], "column_group": v["column_group"]}
    return ddbd.example("garcia").replace(
        storeys={"heights": [v["h"]] * v["n"], "masses": [v["m"]] * v["n"]},
        walls={"length": v["l_w"], "count": v["walls"]},
        frame=groups | {"bays": [v["L_b"]] * v["bays"], "shear_share": v["beta_F"]},
        spectrum=ec8(v),
    )


def jindani(v, example="jindani"):
    site = {"zone_factor": v["Z"], "importance": v["importance"], "soil": v["soil"]}
    return ddbd.example(example).replace(
        storeys={"heights": [v["h"]] * v["n"], "masses": v["m"]},  # the page weighs them
        steel={"fu_over_fy": v["f_u"] / v["f_y"]},
        walls={"length": v["lengths"]["X"], "count": v["walls"]},
        spectrum=site | {"t_d": v["T_D"]},
    )


def jindani_frame_wall(v):
    frame = {"bays": [v["lengths"]["X"]], "beam_depth": v["h_b"], "shear_share": v["beta_F"]}
    return jindani(v, "jindani_frame_wall").replace(frame=frame)


def mostaani(v):
    masses = v["masses"][v["chosen"]]
    return ddbd.example("mostaani").replace(
        higher_mode_factor=1,
        storeys={"heights": [v["h"]] * len(masses), "masses": masses},
        frame={"bays": [v["L_b"]], "beam_depth": v["h_b"][v["chosen"]]},
        spectrum=ec8(v),
    )


# For each page: its building from its inputs, the first table of storeys, and the edits to try.
PAGES = {
    "massena_rc_frame": (
        massena,
        "Table 1",
        ON_EC8
        | {
            "h, m": storeys((1, 2, 3, 5, 6, 8, 11), 3.0, 50),
            "L": [np.array(spans) for spans in ([5.0], [7.0, 5.0], [5.0, 3.0, 5.0])],
            "h_b": [0.35, 0.5, 0.6, 0.7],
            "b": [0.25, 0.4],
            "h_inner": [0.4, 0.6],
            "f_ck": [20, 35],
            "d_b": [0.012, 0.02],
            "w": [25, 60],
            "a_lisbon": [1.0, 2.0, 4.0],
        },
    ),
    "kassahun_frame_wall": (
        kassahun,
        "Table 4.2",
        ON_EC8
        | {
            "h, m": storeys((1, 2, 4, 6, 10, 12, 16), 3.2, 420),
            "l_w": [3.0, 4.5, 8.0, 10.0],
            "walls": [1, 4],
            "L_b": [4.5, 7.5],
            "h_b": [0.4, 0.7],
            "bays": [1, 5],
            "frames": [2, 5],
            "beta_F": [0.1, 0.2, 0.4, 0.5, 0.6],
            "links": [0, 2],
            "strain_limit": [0.03, 0.06],
        },
    ),
    "garcia_steel_frame_wall": (
        garcia,
        "Table 3",
        ON_EC8
        | {
            "n": [1, 2, 4, 6, 8, 16, 20],
            "h": [3.0, 3.5, 4.5],
            "m": [300, 1000],
            "l_w": [3.0, 4.0, 8.0, 10.0],
            "walls": [1, 4],
            "L_b": [6.0, 10.0],
            "bays": [2, 4],
            "beam_group": ["W16", "W27", "W33"],
            "column_group": ["W12", "W18"],
            "beta_F": [0.2, 0.3, 0.4, 0.6],
        },
    ),
    "jindani_shear_wall": (
        jindani,
        "Table 4.1",
        JINDANI | {"thickness": [0.2, 0.4], "n_tall": [18, 30]},
    ),
    "jindani_frame_wall": (
        jindani_frame_wall,
        "Table 5.1",
        JINDANI | {"h_b": [0.45, 0.75], "beta_F": [0.1, 0.3, 0.45, 0.6]},
    ),
    "mostaani_frames": (
        mostaani,
        "Table 4",
        ON_EC8
        | {
            "masses['low']": [[200] * n for n in (1, 2, 3, 6)],
            "h_b['low']": [0.4, 0.7],
            "h": [2.8, 3.5],
            "L_b": [4.0, 7.0],
            "q": [2, 5],
            "chosen": ["middle", "tall"],
        },
    ),
}


@pytest.fixture(autouse=True)
def one_ledger(monkeypatch, cached=cache(ledger)):  # noqa: B008
    monkeypatch.setattr("ddbd_workbook.ledger.comparison.ledger", cached)


def run_edited(name, edits, namespace):
    """Run the page with these values in place of those in its cell of inputs."""
    first, inputs, *rest = example_cells(name)
    after_inputs = re.search(r"^(# The same inputs|stop_unless)", inputs, re.MULTILINE).start()
    changes = "".join(f"{target} = edits[{target!r}]\n" for target in edits)
    namespace["edits"] = edits
    for cell in (first, inputs[:after_inputs] + changes + inputs[after_inputs:], *rest):
        yield run(cell, namespace)


def seeded_edits(name, seed):
    """The first seeds change each input alone, and the others several together."""
    dice, choices = random.Random(f"{name} {seed}"), PAGES[name][2]
    targets = list(choices)[seed : seed + 1] or dice.sample(list(choices), dice.randint(2, 5))
    return {target: dice.choice(choices[target]) for target in targets}


def check_page(name, edits, capsys):
    (from_inputs, first_table, _), page = PAGES[name], {}
    shown = list(run_edited(name, edits, page))
    said, building = capsys.readouterr().out, page["building"]
    text = "\n".join(repr(each) for each in shown if not isinstance(each, Picture | Explorer))
    expected = from_inputs(page).replace(drift_limit=page["drift_limit"], steel={"fy": page["f_y"]})
    expected = ddbd.design(expected)

    last, explorer = shown[-1], only(Explorer, shown)
    assert last.base_shear == approx(expected.base_shear, rel=1e-5)
    assert last.building == building == explorer.building
    assert figures(last.base_shear) in explorer.numbers.value
    drawing = next(each for each in shown if isinstance(each, Picture))
    assert re.search(rf"\b{len(building.heights)} storeys?\b", drawing.description)

    if math.isnan(page["V"]):  # the reason that it gives must be the true one
        reason = said.partition("The steps above give no base shear.")[2]
        is_true = {
            "stops rising": expected.reached < 1,
            "fail step 5": expected.target.limit == "strain",
            "period is under": expected.effective_period <= page["T_C"],
        }
        assert any(is_so and words in reason for words, is_so in is_true.items()), reason
    else:
        assert page["V"] == approx(expected.base_shear, rel=1e-5)
        assert "The steps above and the package both give" in said
    assert not re.search(r"\b(nan|inf)\b", said + text, re.IGNORECASE)

    if name == "mostaani_frames":  # its first table is of the low frame, whichever is chosen
        building = page["buildings"]["low"]
    headings, *rows = re.search(rf"^{first_table}\..*\n((?:.*\d.*\n|.*\(m\).*\n)+)", text, re.M)[
        1
    ].splitlines()
    column = re.split(" {2,}", headings.strip()).index("H (m)")
    cells = (re.split(" {2,}", row.strip()) for row in rows)
    heights = {int(row[0]): float(row[column]) for row in cells if row[0].isdigit()}
    heights.pop(0, None)
    assert heights == approx(dict(enumerate(building.elevations, 1)))
    return page, said + text


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, EDITS))]
)
@pytest.mark.parametrize("name", PAGES)
def test_an_edited_page_runs_to_its_end_on_one_building(name, seed, capsys):
    check_page(name, seeded_edits(name, seed), capsys)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "edits", "words"),
    [
        ("kassahun_frame_wall", {"drift_limit": 0.018}, "both give"),
        ("kassahun_frame_wall", {"beta_F": 0.55}, "For §4.4, lower beta_F"),
        ("jindani_shear_wall", {"Z": 0.24}, "0.67"),
        (
            "jindani_shear_wall",
            {"n": 10},
            "Table 4.2. Force-based and displacement-based designs of 10",
        ),
        ("massena_rc_frame", {"drift_limit": 0.02}, "§3.2 has nothing to search for"),
        (
            "garcia_steel_frame_wall",
            {"drift_limit": 0.03},
            "4 storeys and walls of 4 m, the walls fail",
        ),
        ("garcia_steel_frame_wall", {"n": 20, "l_w": 8.0}, "your 20 storeys"),
        ("garcia_steel_frame_wall", {"beam_group": "w24"}, "W24"),
        ("massena_rc_frame", {"h, m": ([3.5, 3, 3], [50, 50, 40]), "L": [5, 5]}, "both give"),
        ("massena_rc_frame", {"w": 60}, "gravity moments are an estimate"),
        ("massena_rc_frame", {"h_b": 0.3}, "Column 2 is left out"),
        ("massena_rc_frame", {"h, m": ([3] * 12, [47] * 12), "L": [6, 3]}, "pulls column 3"),
        ("kassahun_frame_wall", {"h, m": ([4, 3.5, 3, 3], [400] * 4)}, "second storey's 3.5 m"),
        ("jindani_shear_wall", {"n": 8, "T_D": 6}, "past TD = 6 s: 2."),
        ("jindani_frame_wall", {"T_D": 8}, "past TD = 8 s: 5."),
        # The walls' moment is exactly zero in the top storey, so rounding must not decide HCF.
        *(
            ("garcia_steel_frame_wall", {"n": 4, "l_w": 3.0, "beta_F": 0.4, "h": h}, "both give")
            for h in (3.0, 3.3, 3.5, 3.7)
        ),
    ],
)
def test_edits_that_once_split_or_stopped_a_page(name, edits, words, capsys):
    page, text = check_page(name, edits, capsys)
    assert words in text and not math.isnan(page["V"])


@pytest.mark.slow
def test_a_table_of_cases_shows_four_figures_however_many_the_source_printed(capsys):
    _, text = check_page("jindani_frame_wall", {"Z": 0.5}, capsys)
    ductilities = re.search(r"^Table 5\.4\..*\n.*\n.*\n +ductility(.*)", text, re.M)[1].split()
    assert [len(each) for each in ductilities[2:]] == [len("1.234")] * 3


@pytest.mark.slow
def test_a_lightly_loaded_hinge_of_massena_s_page_gets_the_least_steel(capsys):
    page, _ = check_page("massena_rc_frame", {"h_b": 0.7, "b": 0.4, "a_g": 1.5}, capsys)
    assert page["A_s"].min() < page["A_least"] and page["rho"].min() >= 0.5 * 3.055 / 500


@pytest.mark.slow
def test_the_drift_limit_that_garcia_s_step_5_advises_passes_it(capsys):
    _, text = check_page("garcia_steel_frame_wall", {"n": 6, "drift_limit": 0.03}, capsys)
    advised = float(re.search(r"would pass with drift_limit = ([\d.]+\d)", text)[1])
    page, _ = check_page("garcia_steel_frame_wall", {"n": 6, "drift_limit": advised}, capsys)
    assert page["mu_phi"] == approx(page["mu_phi_limit"], rel=0.01) and page["V"] > 0


@pytest.mark.parametrize(
    ("name", "edits", "words"),
    [
        ("massena_rc_frame", {"drift_limit": 2}, "If it is in per cent, write 0.02"),
        ("massena_rc_frame", {"h": np.array([3, 3, 3, 3, 3])}, "5 values"),
        ("massena_rc_frame", {"h_b": 450}, "If it is in mm, write 0.45"),
        ("massena_rc_frame", {"a_lisbon": -1}, "a_lisbon must be above 0"),
        ("massena_rc_frame", {"w": -1}, "beam_loads"),
        ("garcia_steel_frame_wall", {"beam_group": "IPE"}, "one of W12"),
        ("jindani_shear_wall", {"f_y": 500}, "f_u must be"),
        ("jindani_shear_wall", {"thickness": 250}, "in mm"),
        ("jindani_frame_wall", {"h_b": 600}, "h_b must be"),
        ("kassahun_frame_wall", {"bays": 2.5}, "whole number"),
        ("kassahun_frame_wall", {"beta_F": 0.9}, "lower beta_F"),
        ("kassahun_frame_wall", {"ground": "F"}, "one of A, B"),
        ("garcia_steel_frame_wall", {"n": 0}, "one or more"),
        ("garcia_steel_frame_wall", {"beam_group": "W22"}, "one of W12"),
        ("jindani_shear_wall", {"n": 0}, "counted from 1"),
        ("jindani_shear_wall", {"soil": "clay"}, "one of rock"),
        ("jindani_frame_wall", {"h": -3}, "from 1 to 30 m"),
        ("mostaani_frames", {"chosen": 4}, "chosen must be"),
    ],
)
def test_bad_input_stops_the_page_with_its_cause_before_any_table(name, edits, words):
    shown = []
    with pytest.raises(ddbd.InputError, match=words):
        shown.extend(run_edited(name, edits, {}))
    assert all(each is None or isinstance(each, Picture) for each in shown)
