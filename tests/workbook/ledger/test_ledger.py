"""The ledger holds, can fail, and is what the documents say it is."""

import json
import re
from collections import Counter, defaultdict
from fnmatch import fnmatchcase

import pytest
from pytest import approx

from ddbd_core import design
from ddbd_core.common.checks import InputError
from ddbd_core.method import damping, rc_wall, steel_frame_wall
from ddbd_workbook.cli import main
from ddbd_workbook.ledger import jindani, kassahun
from ddbd_workbook.ledger.comparison import printed
from ddbd_workbook.ledger.entries import entries
from ddbd_workbook.ledger.errata import count_sentence, errata_page
from ddbd_workbook.ledger.rows import RECOMPUTED, SOURCES, half_last_digit, ledger, slips, tolerance


@pytest.fixture(scope="module")
def rows():
    return ledger()


def select(rows, source, pattern):
    found = [row for row in rows if row.source == source and fnmatchcase(row.key, pattern)]
    assert found, pattern
    return found


def test_every_row_holds(rows):
    assert [row for row in rows if not row.holds] == []


def test_every_source_has_fifty_rows_that_are_computed(rows):
    computed = Counter(row.source for row in rows if row.status in RECOMPUTED)
    assert min(computed[source] for source in SOURCES) >= 50


def test_every_difference_has_words_and_every_slip_a_row(rows):
    assert all(row.cause for row in rows if row.status != "reproduced")
    assert all(bool(row.slips) == (row.status in ("erratum", "choice")) for row in rows)
    assert {name for row in rows for name in row.slips} == slips().keys()


def test_a_choice_is_no_erratum(rows):
    kinds = {name: slip["kind"] for name, slip in slips().items()}
    assert set(kinds.values()) == {"major", "minor", "choice"}
    for name in ("wall-penetration", "triangular", "elastic", "strain-factor"):
        assert kinds[f"jindani-{name}"] == "choice"
    for row in (row for row in rows if row.slips):
        only_choices = {kinds[name] for name in row.slips} == {"choice"}
        assert (row.status == "choice") == only_choices, row


@pytest.mark.parametrize(
    ("source", "pattern"),
    [
        ("massena", "main.hinge_moment.4.1.?"),
        ("massena", "main.hinge_moment.3.1.2"),
        ("massena", "main.hinge_moment.4.2.1"),
        ("massena", "main.midspan_moment.?.1"),
        ("mostaani", "*.yield_drift"),
        ("kassahun", "*-??.effective_stiffness"),
        ("kassahun", "*-??.base_shear"),
    ],
)
def test_what_is_typed_in_or_fitted_is_not_reproduced(rows, source, pattern):
    assert {row.status for row in select(rows, source, pattern)} == {"input"}


def test_rows_of_one_kind_are_all_derivable_or_none_is(rows):
    """So a row cannot leave the count because it misses."""
    derivable = defaultdict(set)
    for row in rows:
        kind = re.sub(r"W?\d+", "", row.quantity.split(",")[0])
        by_hand = row.key.startswith("single.")  # Jindani's other code shears come from a program
        derivable[row.source, kind, by_hand].add(row.status != "not_derivable")
    assert [kind for kind, found in derivable.items() if len(found) > 1] == []


def test_a_row_that_is_not_derivable_stays_so_when_our_estimate_matches(rows):
    shears = select(rows, "jindani", "wall-*X.code_shear.1")
    assert [abs(row.ours - row.printed) <= row.tolerance for row in shears] == [True, False]
    assert {(row.status, row.computed) for row in shears} == {("not_derivable", None)}


def test_few_recomputed_rows_are_unexplained(rows):
    statuses = [row.status for row in rows if row.status in RECOMPUTED]
    assert statuses.count("unexplained") / len(statuses) < 0.025


def test_no_tolerance_is_padded(rows):
    for row in rows:
        carried = row.tolerance - half_last_digit(row.digits) * (1 + 1e-6)
        assert carried <= 0.015 * abs(row.printed), row
        if row.tolerance > 0.101 * abs(row.printed):  # only where one digit is all that is printed
            assert carried <= 0 and len(row.digits.lstrip("-0.")) <= 1, row
    exact_or_fitted = {"0.054", "0.35", "0.2925", "0.01893"}
    for line in (line for source in SOURCES for line in entries(source)):
        listed = {term.partition("^")[0] for term in line["rounded"].split()}
        assert not listed & exact_or_fitted, line


def test_the_shortcut_s_consequence_quotes_the_walls_yield_strengths():
    for storeys in (15, 25):
        wall = design(jindani.wall_building(storeys, "X"))
        strength = wall.base_shear / wall.ductility
        assert f"{strength:.0f} kN" in slips()["jindani-shortcut"]["consequence"]
        assert wall.effective_period > 4 and bool(wall.problems) == (storeys == 25)


def test_mostaani_s_two_slips_together_lower_the_shears(rows):
    for row in select(rows, "mostaani", "*.variant_shear"):
        assert row.printed < row.ours
        assert f"{row.printed / row.ours:.2f}" in slips()["mostaani-displacement"]["consequence"]


@pytest.mark.parametrize("storeys", kassahun.MASSES)
def test_kassahun_s_largest_share_fails_with_four_links_and_not_with_one(storeys):
    four = kassahun.study_building(storeys, 0.6, links=True)
    with pytest.raises(InputError, match="shear_share"):
        design(four)
    assert design(four.replace(frame={"link_beams": 1})).target.shares.wall_moments[0] > 0


def test_kassahun_s_periods_are_near_the_spectrum_where_the_rows_say_so(rows):
    theirs, spectrum = kassahun.with_slips(), kassahun.study_building(8, 0.25).spectrum
    for row in select(rows, "kassahun", "*-??.effective_stiffness"):
        if "within 2.4 %" in row.cause:
            case = row.key.partition(".")[0]
            read = spectrum.period_at(
                theirs[f"{case}.design_displacement"], theirs[f"{case}.damping"]
            )
            assert theirs[f"{case}.effective_period"] == approx(read, rel=0.0245)
    assert sum("within 2.4 %" in row.cause for row in rows) == 5


def test_a_lesson_shows_a_choice_apart_from_an_error():
    choice = repr(printed("jindani", "wall-15X.ductility")).replace("_", " ")
    assert "their way" in choice and "choice" in choice and "error" not in choice
    assert "with the error" in repr(printed("jindani", "wall-15X.base_shear")).replace("_", " ")


def test_a_number_with_two_keys_has_one_row(rows):
    assert len([row for row in rows if (row.source, row.digits) == ("massena", "498.70")]) == 1
    first, second = printed("massena", "main.base_shear", "main.described_shear").rows
    assert first == second


def test_the_errata_open_with_the_major_slips_and_fold_the_rest(rows):
    page = errata_page(rows)
    opening = page.partition("<details>")[0]
    folded = "".join(re.findall(r"<details>.*?</details>", page, flags=re.DOTALL))
    for slip in slips().values():
        major = slip["kind"] == "major"
        assert (slip["title"] in opening, slip["title"] in folded) == (major, not major)
    assert 0 < opening.count("### ") < 10


@pytest.mark.parametrize(
    ("source", "digits"),
    [
        *(("massena", d) for d in ("303.35", "283.13", "388.72", "490.00", "642.56", "16.60")),
        *(("garcia", d) for d in ("1197", "86164")),
        *(("jindani", d) for d in ("45", "4.39")),
    ],
)
def test_the_member_results_are_reproduced(rows, source, digits):
    assert {r.status for r in rows if (r.source, r.digits) == (source, digits)} == {"reproduced"}


def test_tolerance_comes_from_the_digits():
    assert tolerance("0.230", "") == approx(0.0005)
    assert tolerance("3471", "2.81^2") == approx(0.5 + 3471 * 2 * 0.005 / 2.81)


@pytest.mark.parametrize(
    ("module", "name", "value", "sources"),
    [
        (damping, "FRAME_COEFFICIENT", 0.577, ["massena", "kassahun", "jindani", "mostaani"]),
        (damping, "WALL_COEFFICIENT", 0.45, ["kassahun"]),
        (rc_wall, "LIMIT_CURVATURE", 0.07, ["jindani"]),
        (steel_frame_wall, "Z_OVER_I", {"W21": 4.1, "W14": 5.52}, ["garcia"]),
    ],
)
def test_a_changed_coefficient_breaks_rows(module, name, value, sources, monkeypatch):
    monkeypatch.setattr(module, name, value)
    for source in sources:
        assert any(not row.holds for row in ledger(source)), source


def test_the_command_reports_and_fails(rows, capsys, monkeypatch):
    assert main(["check", "--json"]) == 0
    listed = json.loads(capsys.readouterr().out)
    assert len(listed) == len(rows)
    assert listed[0].keys() >= {"source", "where", "quantity", "printed", "computed", "status"}
    monkeypatch.setattr(damping, "FRAME_COEFFICIENT", 0.6)
    assert main(["check"]) == 1
    assert "massena, Table 2, ξ: no longer reproduced" in capsys.readouterr().out


def test_the_documents_are_current(rows, root):
    hint = "run: python -m ddbd_workbook.ledger.errata > docs/errata.md"
    assert (root / "docs/errata.md").read_text("utf-8") == errata_page(rows), hint
    readme = (root / "README.md").read_text("utf-8")
    assert count_sentence(rows) in readme
