"""The study of mild sites is what its script gives, and the manual and lesson 3 quote it truly."""

import pandas as pd
import pytest
from mild_study import at_corner_period, mild_design, mild_row
from pytest import approx

from ddbd_core.common.shipped import shipped
from ddbd_workbook import build_model

STUDY = pd.read_csv(shipped("data") / "mild_study.csv", index_col="seed")
SHAKEN = STUDY[STUDY.governs == "spectrum"]
ELASTIC = SHAKEN[SHAKEN.ductility < 1]


def table_row(group):
    cells = [str(len(group)), f"{group.strength_ratio.median():.2f}"]
    for name in ("matched", "later", "real"):
        ours, stiff = group[name], group[f"{name}_stiff"]
        cells.append(
            f"{(ours > 1).sum()} ({ours.max():.2f}); {(stiff > 1).sum()} ({stiff.max():.2f})"
        )
    return " | ".join(cells)


@pytest.mark.parametrize("seed", [3000, pytest.param(3004, marks=pytest.mark.slow)])
def test_a_row_recomputes(seed):
    assert mild_row(seed) == approx({"seed": seed, **STUDY.loc[seed].dropna()}, abs=0.005)


def test_each_seed_still_has_the_strength_and_the_reserve_of_its_row():
    for seed, row in STUDY.iterrows():
        design = mild_design(seed)
        found = design.strength / at_corner_period(design).strength, design.displacement_reserve
        assert found == approx((row.strength_ratio, row.reserve), abs=0.001), seed


def test_the_other_rule_is_the_design_force_over_the_ductility():
    design = mild_design(int(ELASTIC.index[ELASTIC.system == "rc_wall"][0]))
    moment = sum(hinge.yield_moment for hinge in build_model(at_corner_period(design)).hinges)
    shares, ductilities = design.building.walls.shares, design.wall_ductilities
    over_ductility = sum(shares[lw] / mu for lw, mu in ductilities.items())
    assert moment == approx(design.base_shear * design.effective_height * over_ductility)


def test_at_most_one_elastic_building_in_twenty_goes_over_on_matched_records():
    assert ELASTIC.system.nunique() == ELASTIC.code.nunique() == 4
    assert (ELASTIC.matched > 1).mean() <= 1 / 20


def test_the_manual_and_the_lesson_quote_it(root):
    manual = (root / "docs/method.md").read_text("utf-8")
    groups = [group for _, group in ELASTIC.groupby("system")]
    for group in (*groups, ELASTIC, SHAKEN[SHAKEN.ductility >= 1]):
        assert table_row(group) in manual
    for _, group in ELASTIC.groupby(ELASTIC.system == "rc_frame"):
        assert f"{group.at_reserve.median():.2f} ({group.at_reserve.max():.2f} at worst)" in manual
    frames = ELASTIC[ELASTIC.system == "rc_frame"]
    assert frames.at_reserve.median() == approx(1.5, abs=0.05)  # as the lesson says
    lesson = (root / "notebooks/03_rc_frame.ipynb").read_text("utf-8")
    over = (ELASTIC.real > 1).sum(), (ELASTIC.real_stiff > 1).sum()
    for words in (
        f"put {len(STUDY)} ordinary",
        f"governed {len(SHAKEN)} of them, and {len(ELASTIC)} stayed",
        f"{100 * ELASTIC.strength_ratio.median():.0f} % of the upper bound",
        f"{over[0]} of the {len(ELASTIC)} went over, against {over[1]}",
    ):
        assert words in lesson
    assert ELASTIC[["matched", "later"]].max().max() < 1
