"""A source's table or step, shown beside ours."""

import re

import numpy as np
import pytest

import ddbd_core as ddbd
from ddbd_workbook import Tally, printed
from ddbd_workbook.ledger._layouts import described, layout_of, name_of, parse_entry
from ddbd_workbook.ledger.rows import SOURCES, half_last_digit, ledger


def lines(shown):
    return [re.split(r" {2,}", line.strip()) for line in repr(shown).splitlines()]


def test_a_table_keeps_its_rows_and_columns_and_is_quiet_where_we_agree():
    _, headings, roof, *_ = lines(printed("massena", "Table 1"))
    assert headings == ["storey", "H (m)", "m (t)", "δ", "Δ (m)", "m Δ", "m Δ²", "m Δ H"]
    assert roof == ["4", "12.275", "46.59", "1.00", "0.307", "14.30", "4.39", "175.51"]


def test_a_cell_that_we_do_not_reproduce_has_both_numbers_and_its_cause():
    shown = printed("massena", "Table 12")
    assert lines(shown)[2][2] == "214.60 (96.72) [2]"
    for text in (repr(shown), shown._repr_html_()):
        assert "96.72" in text and "Slip. The short span takes" in text


def test_a_step_and_a_place_with_two_names():
    assert "ωv 2.23 2.58 unexplained" in " ".join(repr(printed("kassahun", "Step 12")).split())
    assert "10834" in repr(printed("jindani", "Table C.1"))


@pytest.mark.parametrize("source", SOURCES)
def test_every_place_shows_each_of_its_numbers(source):
    tally, rows = Tally(source), ledger(source)
    for place in {row.where for row in rows}:
        text = repr(tally.printed(place))
        assert [r.quantity for r in rows if r.where == place and r.digits not in text] == [], place


@pytest.mark.parametrize("source", SOURCES)
def test_a_layout_names_only_rows_that_exist_and_repeats_them_truly(source):
    rows = ledger(source)
    by_name = {name_of(row): row for row in rows}
    for place in described(source)["tables"]:
        layout = layout_of(source, place, rows)
        assert all(any(column) for column in list(zip(*layout.lines))[1:]), place
        for _, name, digits in (parse_entry(e) for line in layout.lines for e in line[1:]):
            assert name in by_name or re.fullmatch(r"[\d.]*( × \d+ mm)?", name), (place, name)
            if digits and not by_name[name].digits.startswith(digits):  # it may be cut short
                allowed = half_last_digit(digits) + half_last_digit(by_name[name].digits)
                assert abs(float(digits) - by_name[name].printed) <= allowed, (place, name)


def test_a_number_of_one_s_own_replaces_the_package_s_and_none_is_filled_in():
    tally = Tally("massena")
    shown = tally.printed("Table 5", beam_moment=np.array([303.32, 280]))
    assert [line[1] for line in lines(shown)[2:6]] == [
        "119.63",
        "210.03",
        "271.19 (280.00) [1]",
        "303.35",
    ]
    assert "We work out 2 of these numbers. The same as printed: 1." in repr(shown)
    assert [row.status for row in tally.worked.values()] == ["changed", "reproduced"]


@pytest.mark.parametrize(
    ("place", "own", "words"),
    [
        ("Step 2", {}, "Try Step 1, Step 4, Step 6"),
        (3, {}, "in quotes"),
        ("Table 3", {"forse": [1]}, "Did you mean 'force'"),
        ("Table 3", {"force": "big"}, "a number"),
        ("Table 3", {"force": np.ones((4, 2))}, "has 2 axes"),
    ],
)
def test_a_mistake_is_named(place, own, words):
    with pytest.raises(ddbd.InputError, match=words):
        printed("massena", place, **own)


FIVE = {"H": [3, 6, 9, 12, 15], "m": [50, 50, 50, 50, 40], "L": [6, 4, 5], "h_c": [0.4] * 4}


def test_a_table_has_the_reader_s_storeys_spans_and_inputs_and_none_of_the_source_s():
    tally = Tally("massena", FIVE)
    title, _, roof, *rest = lines(tally.printed("Table 1", shape=[0.2, 0.4, 0.6, 0.8, 1]))
    assert title[0].endswith("for your inputs") and len(rest) == 5
    assert roof[:4] == ["5", "15", "40", "1.000"] and "46.59" not in str(rest)
    _, headings, roof, *_ = lines(
        tally.printed("Table 4", beam_shear=np.outer(range(5), [1, 2, 3]))
    )
    assert headings[-1] == "span 3" and roof == ["5", "4.0", "8.0", "12.0"]
    assert lines(tally.printed("Eq. 48", beam_shear_sum=[7, 8, 9]))[-1][1] == "9.0"


def test_tables_are_compared_until_a_number_moves_and_then_take_the_reader_s_words():
    tally = Tally("massena", {"H": [3.275, 6.275, 9.275, 12.275]}, {"0.35 g": "0.2 g"})
    assert "reproduced" in repr(tally.printed("Step 1", effective_height=9.217))
    assert tally.as_printed()
    shown = repr(tally.printed("Table 2", base_shear=300.0, damping=0.1234))
    assert "at 0.2 g" in shown and "300.00" in shown and "12.34" in shown and "498" not in shown
    assert not tally.as_printed() and tally.as_printed("H")
    assert "not yours" in repr(tally.printed("Table 16"))


def test_a_formula_that_stops_says_why_once_and_leaves_no_number(capsys):
    tally = Tally("massena", FIVE)
    assert tally.only_if(True, 2.0, "unsaid") == 2.0
    period = tally.only_if(False, 2.0, "Too long.")
    assert np.isnan(tally.only_if(period < 1, period, "unsaid"))
    assert repr(tally.printed("Step 4", effective_stiffness=period)).startswith("Step 4: not for")
    tally.hold_against(period, 500.0)
    said = capsys.readouterr().out
    assert said.count("Too long.") == 2 and "unsaid" not in said and "500.0 kN" in said


@pytest.mark.parametrize(("own", "words"), [(500.05, "both give"), (501.0, "Run All Cells")])
def test_the_steps_are_held_against_the_package(own, words, capsys):
    Tally("massena").hold_against(own, 500.0)
    assert words in capsys.readouterr().out
