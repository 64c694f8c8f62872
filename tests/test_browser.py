"""The workbook in a real browser, used as a student would use it."""

import re
import shutil

import pytest
from lab_driver import lab, run_all
from playwright.sync_api import expect

import ddbd_core as ddbd
from ddbd_core.classroom.sheet import Sheet
from ddbd_core.common.files import shipped

expect.set_options(timeout=60_000)

LESSONS = sorted(path.name for path in shipped("notebooks").glob("*.ipynb"))
ERRORS = (
    "[data-mime-type='application/vnd.jupyter.stderr'], .jp-RenderedText[data-mime-type*=error]"
)


@pytest.fixture(scope="module")
def workbook(chromium, tmp_path_factory):
    with lab(tmp_path_factory.mktemp("lab"), chromium) as running:
        yield running


def test_a_slider_and_an_exercise_in_the_first_lesson(workbook):
    page = workbook.open()
    expect(page.locator(".jp-Notebook h1").first).to_contain_text("Start here")
    run_all(page)
    cell = page.locator(".jp-CodeCell", has=page.locator(".noUi-handle"))
    picture, shear = cell.locator("img:visible"), cell.locator("tr", has_text="Base shear")
    expect(shear).to_contain_text("498.7")
    before = picture.screenshot()

    cell.locator(".noUi-handle").first.focus()
    for _ in range(5):
        page.keyboard.press("ArrowLeft")
    expect(shear).to_contain_text("743.6")  # a drift limit of 2 %, as in the first exercise
    expect(picture).to_have_count(1)
    assert picture.screenshot() != before
    cell.get_by_role("button", name="Reset").click()
    expect(shear).to_contain_text("498.7")

    asked = page.locator(".jp-CodeCell", has_text='predict("0a")').locator(".ddbd-live")
    expect(asked.get_by_role("button", name="Explain")).to_be_disabled()
    asked.get_by_role("radio").last.check()
    asked.get_by_role("button", name="Explain").click()
    expect(asked).to_contain_text("Yes. It goes from 499")

    exercise = page.locator(".jp-CodeCell", has_text='check("0.1"')
    expect(exercise).to_contain_text("not attempted yet")
    exercise.locator(".cm-content").fill('check("0.1", 744)')
    page.keyboard.press("Control+Enter")
    expect(exercise).to_contain_text("Exercise 0.1: correct")

    assert page.locator(".jp-MarkdownCell mjx-container").count() > 10
    expect(page.locator(f"mjx-merror, {ERRORS}")).to_have_count(0)


def test_play_runs_the_oscillators(workbook):
    page = workbook.open("01_spectra.ipynb")
    run_all(page)
    explorer = page.locator(".ddbd-live", has=page.locator(".widget-play"))
    explorer.locator(".widget-play button").first.click()
    expect(explorer.locator(".widget-readout")).to_have_text(re.compile(r"^[3-9]\.\d$"))


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_that_is_run_saved_and_reopened_keeps_its_pictures(workbook, lesson):
    copy = shutil.copy(shipped("notebooks") / lesson, workbook.folder / f"copy_{lesson}")
    page = workbook.open(copy.name)
    run_all(page)
    pictures, captions = (
        page.locator(f".jp-OutputArea {part}:visible") for part in ("img", ".ddbd-caption")
    )
    expect(captions).to_have_count(0)  # every widget is alive, and hides its still
    live, shown = page.locator(".ddbd-live").count(), pictures.count()
    expect(page.locator(f"mjx-merror, {ERRORS}")).to_have_count(0)
    with page.expect_response(lambda r: r.request.method == "PUT" and "/contents/" in r.url):
        page.keyboard.press("Control+s")
    assert "widget-view" in copy.read_text("utf-8")
    page.close()
    workbook.stop_kernels()

    page = workbook.open(copy.name)
    broken = page.get_by_text("Error displaying widget")
    expect(broken).to_have_count(live)  # JupyterLab has given up on them
    expect(broken.locator("visible=true")).to_have_count(0)
    expect(page.locator(".jp-OutputArea img:visible")).to_have_count(shown)
    expect(page.locator(".ddbd-caption:visible")).to_have_count(live)
    page.close()
    workbook.stop_kernels()


def test_uploading_and_saving_in_the_last_lesson(workbook, tmp_path):
    table = tmp_path / "mine.csv"
    table.write_text("Level;Height (m);Mass (t)\n3;3;250\n2;3;300\n1;4,5;320\n", "utf-16")
    page = workbook.open("12_your_own_building.ipynb")
    run_all(page)
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload storeys").click()
    chooser.value.set_files(table)
    expect(page.get_by_text("Read 3 storeys from mine.csv")).to_be_visible()
    page.locator(".jupyter-widgets").get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved my-designs")).to_be_visible()
    saved = ddbd.read_building(workbook.folder / "my-designs" / "school-block-b.toml")
    assert saved.storeys.heights == (4.5, 3, 3)
    assert page.locator(".jp-OutputArea .step mjx-container").count() > 40
    expect(page.locator(f"mjx-merror, {ERRORS}")).to_have_count(0)


def test_the_sheet_shows_its_maths_offline(workbook):
    page = workbook.browser.new_page(offline=True, java_script_enabled=False)
    page.set_content(Sheet(ddbd.design(ddbd.example("garcia"))).html())
    over, under = (part.bounding_box() for part in page.locator("mfrac").first.locator("> *").all())
    assert over["y"] + over["height"] <= under["y"]
