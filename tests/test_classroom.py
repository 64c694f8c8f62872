"""The calculation sheet and the workbench."""

import math
import re
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from strategies import designs

import ddbd_core as ddbd
from ddbd_core.classroom.formulas import Step
from ddbd_core.classroom.sheet import Sheet
from ddbd_core.classroom.steps import sheet_steps, sheet_values
from ddbd_core.classroom.workbench import Workbench

HOSTILE = '<script>alert(1)</script> $x^2$ "&'


@given(designs(), st.sampled_from([None, 0.2]))
def test_every_formula_on_the_sheet_gives_the_result_beside_it(design, stability_limit):
    design = ddbd.design(design.building.replace(stability_limit=stability_limit))
    values = sheet_values(design)
    steps = [step for group in sheet_steps(design).values() for step in group]
    assert steps[-1].symbol == "V" and values["V"] == design.base_shear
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


@pytest.fixture
def bench(tmp_path):
    return Workbench(ddbd.example("massena"), tmp_path / "out")


def upload(bench, content):
    about = {"type": "text/csv", "size": len(content), "last_modified": datetime.now()}
    bench.upload.value = ({"name": "<b>.csv", "content": memoryview(content), **about},)


def test_the_form_starts_as_its_building_and_offers_every_system(bench):
    assert bench.building == ddbd.example("massena")
    bench.inputs.value = typed = bench.inputs.value.replace("0.45", "0.5")
    for _, system in reversed(bench.system.options):
        bench.system.value = system
        assert bench.status.value == ""
        assert bench.building.spectrum == ddbd.example("massena").spectrum
        if system == "rc_wall":
            assert bench.building.steel.fy == 500  # the form's own, not Jindani's
    assert bench.inputs.value == typed


def test_an_upload_replaces_the_storeys_and_a_bad_one_loses_nothing(bench):
    upload(bench, "level;height;mass\n2;3;40\n1;3,5;50".encode("utf-16"))
    assert bench.building.storeys.heights == (3.5, 3)
    upload(bench, b"storey,height,mass\n1,3,x")
    assert "&lt;b&gt;.csv, row 2" in bench.status.value
    assert bench.building.storeys.masses == (50, 40)


def test_the_form_verifies(bench):
    bench.buttons["Verify"].click()
    assert "Largest mean drift" in bench.results.value


def test_the_form_saves_inside_its_folder_and_overwrites_only_when_told(bench):
    bench.name.value = "../My frame"
    bench.buttons["Save"].click()
    saved = bench.folder / "my-frame.toml"
    assert ddbd.read_building(saved) == (first := bench.building)
    assert "<math" in saved.with_suffix(".html").read_text("utf-8")
    bench.storeys.value += "\n5,3,40"
    bench.buttons["Save"].click()
    assert "already exists" in bench.status.value and ddbd.read_building(saved) == first
    bench.overwrite.value = True
    bench.buttons["Save"].click()
    assert len(ddbd.read_building(saved).heights) == 5
