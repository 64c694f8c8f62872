"""Each slip can be put right alone, and its entry in the errata shows that."""

import shutil

import pytest
from pytest import approx

from ddbd_core import design
from ddbd_core.common.checks import InputError
from ddbd_workbook.ledger import entries, jindani, kassahun, mostaani
from ddbd_workbook.ledger._slips import examples_of, put_right
from ddbd_workbook.ledger.errata import errata_page
from ddbd_workbook.ledger.rows import SOURCES, ledger, slips


@pytest.fixture(scope="module")
def slipped():
    return {source: [row for row in ledger(source) if row.slips] for source in SOURCES}


def all_put_right(slipped, source):
    names = [name for name in slips() if name.startswith(source)]
    return put_right(slipped[source], source, *names)


@pytest.mark.parametrize("name", slips())
def test_leaving_a_slip_out_changes_each_row_that_is_shown_for_it(slipped, name):
    affected = [row for row in slipped[name.partition("-")[0]] if name in row.slips]
    shown = examples_of(slips()[name], affected)
    assert shown
    for row, alone in shown.items():
        assert row.show(alone) != row.show(row.computed), row


@pytest.mark.parametrize("name", slips())
def test_a_row_names_every_slip_that_moves_it(slipped, name):
    source = name.partition("-")[0]
    others = [row for row in slipped[source] if name not in row.slips]
    for row, alone in put_right(others, source, name).items():
        assert alone == approx(row.computed, abs=row.tolerance), row


@pytest.mark.parametrize("source", ["massena", "jindani", "garcia"])
def test_putting_every_slip_right_gives_ours(slipped, source, monkeypatch):
    monkeypatch.setattr(jindani, "_SHEET_CONTRAFLEXURE", None)  # a rounded number, and no slip
    found = all_put_right(slipped, source)
    assert found == approx({row: row.ours for row in slipped[source]})


def test_putting_kassahun_right_gives_ours_but_for_two_numbers_that_we_type_in(slipped):
    given = entries.printed_numbers("kassahun")
    expected = {row.key: row.ours for row in slipped["kassahun"]}
    for key in ("main.envelope.1", "main.envelope.2"):
        expected[key] *= given["main.omega_v"] / kassahun.correct()["main.omega_v"]
    expected["20-25-links.base_shear"] = (
        given["20-25-links.effective_stiffness"] * given["20-25-links.design_displacement"]
    )
    found = {row.key: value for row, value in all_put_right(slipped, "kassahun").items()}
    assert found == approx(expected)


def test_putting_mostaani_right_gives_our_variant_at_the_period_of_his_chart(slipped):
    ours, given = mostaani.correct(), entries.printed_numbers("mostaani")
    for row, value in all_put_right(slipped, "mostaani").items():
        period = row.key.partition(".")[0] + ".period"
        stiffer = 1 if row.key.endswith("mass") else (ours[period] / given[period]) ** 2
        assert value == approx(stiffer * ours[row.key.replace("base_", "variant_")]), row


def test_a_slip_of_another_source_is_refused():
    with pytest.raises(InputError, match="garcia-groups"):
        kassahun.with_slips("garcia-groups")


def test_the_page_shows_a_slip_alone(slipped):
    entry = errata_page(ledger("kassahun")).partition("A moment is cut short")[2]
    (row,) = (row for row in slipped["kassahun"] if "kassahun-truncation" in row.slips)
    assert "| 5.22 | 5.23 |" in entry.partition("Rows affected")[0]
    assert row.show(row.ours) == "3.88"  # with the links' moments put right as well


def test_table_a_5_fails_the_strain_limit_either_way_and_table_a_2_does_not():
    slip = slips()["kassahun-strain-limit"]
    assert slip["shown"].startswith("4-40.") and slip["cause"].startswith("Table A.5")
    for strain, limit_of_a_2 in ((0.05, "strain"), (0.06, "drift")):
        changes = {"walls": {"limit_strain": strain}, "frame": {"yield_drift": None}}
        a_2, a_5 = (design(kassahun.study_building(4, s).replace(**changes)) for s in (0.25, 0.4))
        assert (a_2.target.limit, a_5.target.limit) == (limit_of_a_2, "strain")
        assert f"{100 * a_5.target.drift:.2f} %" in slip["cause"]
        assert f"{a_5.base_shear / 1000:.2f} MN" in slip["consequence"]


@pytest.mark.parametrize("name", ["slips", "garcia"])
@pytest.mark.parametrize(
    "spoil", [lambda line: line + ",more", lambda line: line.partition(",")[0]]
)
def test_a_ragged_row_is_refused_with_its_file_and_line(name, spoil, root, tmp_path, monkeypatch):
    path = shutil.copytree(root / "data/published", tmp_path / "published") / f"{name}.csv"
    lines = path.read_text("utf-8").splitlines()
    lines[2] = spoil(lines[2])
    path.write_text("\n".join(lines), "utf-8")
    monkeypatch.setattr(entries, "shipped", lambda _: tmp_path)
    with pytest.raises(InputError, match=rf"{name}\.csv, line 3, has \d+ cells"):
        ledger("garcia")
