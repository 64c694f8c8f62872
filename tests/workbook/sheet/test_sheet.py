"""The calculation sheet."""

import math
import re
from datetime import date

import pytest
from examples import MASSENA_MEMBERS
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from strategies import designs

import ddbd_core as ddbd
from ddbd_core.common.version import VERSION
from ddbd_workbook import artificial_records, design_members, verify
from ddbd_workbook.sheet import Sheet
from ddbd_workbook.sheet.formulas import Step
from ddbd_workbook.sheet.steps import sheet_steps, sheet_values
from ddbd_workbook.sheet.steps.actions import (
    envelope_steps,
    force_steps,
    frame_steps,
    hinge_steps,
    wall_steps,
)

HOSTILE = '<script>alert(1)</script> $x^2$ "&'


@given(designs(), st.sampled_from([None, 0.2]))
def test_every_formula_on_the_sheet_gives_the_result_beside_it(design, stability_limit):
    design = ddbd.design(design.building.replace(stability_limit=stability_limit))
    values = sheet_values(design)
    steps = [step for group in sheet_steps(design).values() for step in group]
    assert steps[-1].symbol in ("V", "V_y") and values["V"] == design.base_shear
    assert values[steps[-1].symbol] == design.strength
    for step in filter(lambda step: step.expression, steps):
        worked = eval(step.expression, {"pi": math.pi}, values)
        assert worked == approx(values[step.symbol], rel=1e-7), step
        assert len(step.latex(values)) == 4


def test_a_step_reads_symbol_formula_numbers_result():
    step = Step("", "K_e", "4 * (m_e - 1) / T_e**2", "", "")
    assert step.latex({"K_e": 99, "m_e": 100.0, "T_e": 2.0}) == [
        "K_{e}",
        r"\frac{4\, \left(m_{e} - 1\right)}{{T_{e}}^{2}}",
        r"\frac{4 \times \left(100 - 1\right)}{{2}^{2}}",
        "99",
    ]


@pytest.mark.parametrize(
    ("name", "shear"),
    [("massena", 498.7), ("jindani", 1950), ("kassahun", 3476), ("garcia", 10786)],
)
def test_the_sheet_is_one_file_and_a_name_stays_text(name, shear):
    design = ddbd.design(ddbd.example(name).replace(name=HOSTILE))
    page = Sheet(design).html()
    assert f"<mn>{shear}</mn>" in page and "Member actions" in page
    assert re.findall(r'(?:src|href)="(?!data:image/png)', page) == []
    for shown in (page, Sheet(design)._repr_html_(), design._repr_html_()):
        assert "<script" not in shown and "&lt;script&gt;" in shown
        assert "$x^2$" not in shown.partition("</title>")[2 if "</title>" in shown else 0]


@given(designs())
def test_every_formula_for_the_members_gives_the_result_beside_it(design):
    worked = [force_steps(design)]
    if design.building.frame:
        worked.append(frame_steps(design))
    for length in design.wall_ductilities:
        worked += [wall_steps(design, length), envelope_steps(design, length)]
    for steps, values in worked:
        for step in filter(lambda step: step.expression, steps):
            assert eval(step.expression, {}, values) == approx(values[step.symbol], rel=1e-7), step
            assert len(step.latex(values)) == 4


@pytest.mark.parametrize("name", ["massena", "jindani", "kassahun", "garcia"])
def test_only_inputs_and_constants_come_without_working(name):
    design = ddbd.design(ddbd.example(name))
    bare = {s.symbol for group in sheet_steps(design).values() for s in group if not s.expression}
    given = {"omega_theta", "theta_y", "T_D", "C", "xi"}  # the last only when it is the elastic 5 %
    assert bare <= given | ({"H_CF"} if name == "jindani" else set())  # which is its roof


def test_the_sheet_opens_with_who_when_the_verdict_and_the_key_numbers():
    design = ddbd.design(ddbd.example("kassahun"))
    page = Sheet(design, author=HOSTILE, date=date(2031, 2, 3)).html()
    body = page.partition("<body>")[2]
    order = ["&lt;script", "2031-02-03", VERSION, "Verdict", "Base shear V", "3476", "Inputs"]
    assert sorted(order, key=body.index) == order and "<script" not in page
    assert str(date.today().year) in Sheet(design).html()


def test_the_footer_cannot_leave_its_style():
    design = ddbd.design(ddbd.example("massena").replace(name='"}</style><b>'))
    assert Sheet(design).html().count("</style>") == 1


def test_the_sheet_holds_the_bars_and_the_time_history():
    design = ddbd.design(ddbd.example("massena").replace(members=MASSENA_MEMBERS))
    page = Sheet(design, verify(design, progress=False)).html()
    verdict = page[page.index("Verdict") : page.index("Key numbers")]
    assert "Time history: not passed" in verdict and "Limits. Drift" in verdict
    assert "hinge bars" in page and "Artificial 7" in page and "No sections" not in page


def test_failing_members_reach_the_verdict():
    thin = MASSENA_MEMBERS | {"outer_column": 0.2, "inner_column": 0.2}
    page = Sheet(ddbd.design(ddbd.example("massena").replace(members=thin))).html()
    assert page.index("Members: not passed") < page.index("Key numbers")


def test_another_design_s_time_history_is_refused():
    design, other = (ddbd.design(ddbd.example(name)) for name in ("massena", "massena_lisbon"))
    record = artificial_records(design.building.spectrum, 1)
    stronger = verify(design, record, base_shear=900, progress=False)
    for check in (verify(other, record, progress=False), stronger):
        with pytest.raises(ddbd.InputError, match="for this design"):
            Sheet(design, check)


@pytest.mark.parametrize("given", [{}, {"floor_loads": [5]}, {"beam_bar": 0.012}])
def test_the_worked_hinge_gives_the_steel_in_the_table(given):
    design = ddbd.design(ddbd.example("massena").replace(members=MASSENA_MEMBERS | given))
    steps, values = hinge_steps(design, design_members(design).bars)
    for step in steps:
        assert eval(step.expression, {}, values) == approx(values[step.symbol], rel=1e-4), step
