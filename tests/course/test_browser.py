"""The workbook in a real browser, used as a student would use it."""

import math
import re
import shutil

import nbformat
import pytest
from accessibility import OUR_OUTPUT, serious_faults
from lab_driver import lab, run_all
from playwright.sync_api import expect

import ddbd_core as ddbd
from ddbd_core.common.shipped import shipped
from ddbd_workbook import drawings, read_building, show
from ddbd_workbook.sheet import Sheet

expect.set_options(timeout=60_000)

LESSONS = sorted(path.name for path in shipped("notebooks").glob("*.ipynb"))
EXAMPLES = sorted(path.name for path in shipped("notebooks").glob("worked_examples/*.ipynb"))
ERRORS = (
    "[data-mime-type='application/vnd.jupyter.stderr'], .jp-RenderedText[data-mime-type*=error]"
)


@pytest.fixture(scope="module")
def workbook(chromium, tmp_path_factory):
    with lab(tmp_path_factory.mktemp("lab"), chromium) as running:
        yield running


@pytest.mark.slow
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
    page.get_by_role("link", name="glossary").first.click()
    expect(page.locator(".jp-MarkdownViewer h1")).to_contain_text("Glossary")


@pytest.mark.slow
def test_play_runs_the_oscillators(workbook):
    page = workbook.open("01_spectra.ipynb")
    run_all(page)
    explorer = page.locator(".ddbd-live", has=page.locator(".widget-play"))
    explorer.locator(".widget-play button").first.click()
    expect(explorer.get_by_role("textbox")).to_have_value(re.compile(r"^[3-9]\.\d$"))


@pytest.mark.slow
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


@pytest.mark.slow
def test_the_form_is_filled_switched_saved_and_reopened(workbook, tmp_path):
    page = workbook.open("12_your_own_building.ipynb")
    run_all(page)
    form, saved = page.locator(".ddbd-form"), workbook.folder / "my-designs"

    def fill(tab, values):
        form.locator(".lm-TabBar-tab", has_text=tab).click()
        for label, text in values.items():
            form.get_by_label(label, exact=True).locator("visible=true").fill(text)
            page.keyboard.press("Enter")

    def upload(button, file, reply):
        with page.expect_file_chooser() as chooser:
            form.get_by_role("button", name=button).click()
        chooser.value.set_files(file)
        expect(form).to_contain_text(reply)

    def save(name):
        fill("Files", {"Name": name})
        form.get_by_role("button", name="Save", exact=True).click()
        expect(form).to_contain_text(f"{name}.toml and")
        return read_building(saved / f"{name}.toml").replace(name="")

    table = tmp_path / "mine.csv"
    table.write_text("Level;Height (m);Mass (t)\n3;3;250\n2;3;300\n1;4,5;320\n", "utf-16")
    upload("Upload storeys", table, "Read 3 storeys from mine.csv")
    form.get_by_label("Spectrum", exact=True).select_option("NZS1170.5")
    fill("Structure", {"Hazard factor Z": "0,3", "Wall length (m)": "3", "Bays (m)": "6, 5"})
    fill("Limits", {"Drift limit (%)": "1.8", "Stability limit": "0.25"})
    fill("Members", {"Floor loads (kN/m)": "30"})
    expected = ddbd.Building(
        name="",
        system="rc_frame_wall",
        drift_limit=0.018,
        stability_limit=0.25,
        storeys={"heights": [4.5, 3, 3], "masses": [320, 300, 250]},
        steel={"fy": 500},
        walls={"length": 3, "count": 2},
        frame={"bays": [6, 5], "count": 4, "beam_depth": 0.6, "shear_share": 0.4},
        spectrum={"code": "NZS1170.5", "hazard_factor": 0.3, "site_class": "C"},
        members={"fck": 30, "beam_width": 0.35, "outer_column": 0.5, "inner_column": 0.5}
        | {"floor_loads": [30], "wall_thickness": 0.3}
        | {"wall_axial": round(2170 * 870 / 2476.9)},  # it follows the mass
    )
    shear = form.locator("tr", has_text="Base shear V")
    expect(shear).to_contain_text(f"{ddbd.design(expected).base_shear:.0f}")

    for system, news in (("steel frame with RC walls", "Added"), ("RC frame-wall", "Back as you")):
        form.get_by_label("System").select_option(system)
        expect(form).to_contain_text(news)
    assert save("first") == expected
    with page.expect_download() as download:
        form.get_by_role("link", name="first.toml").click()

    run_all(page)  # a new form, with the school in it
    expect(shear).to_contain_text("4000")
    fill("Files", {})
    upload("Open a building", download.value.path(), "Opened")
    assert save("second") == expected
    assert page.locator(".jp-OutputArea .step mjx-container").count() > 40
    expect(page.locator(f"mjx-merror, {ERRORS}")).to_have_count(0)


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_a_worked_example_s_controls_and_results_fit_a_laptop_together(workbook, name):
    page = workbook.open(f"worked_examples/{name}")
    run_all(page)
    explorer = page.locator(".ddbd-beside")
    explorer.evaluate("box => box.scrollIntoView({block: 'center'})")
    parts = ".ddbd-number, .widget-dropdown, button, .ddbd-numbers, .ddbd-working, .ddbd-picture"
    for part in explorer.locator(parts).all():
        expect(part).to_be_in_viewport(ratio=0.99)
    assert explorer.locator(".ddbd-working").bounding_box()["height"] > 180
    is_cut = "labels => labels.filter(each => each.scrollWidth > each.clientWidth).length"
    assert explorer.locator(".widget-label:not(.ddbd-words)").evaluate_all(is_cut) == 0
    expect(explorer.locator(".ddbd-moved")).to_have_count(0)
    explorer.locator(".noUi-handle").first.focus()
    page.keyboard.press("ArrowLeft")
    expect(explorer.locator(".ddbd-moved").first).to_be_attached()
    expect(page.locator(f"mjx-merror, {ERRORS}")).to_have_count(0)
    page.close()
    workbook.stop_kernels()


@pytest.mark.slow
def test_pictures_have_text_controls_have_names_and_a_large_upload_arrives(workbook, tmp_path):
    cells = [
        "import ddbd_core as ddbd\nfrom ddbd_workbook import *\nb = ddbd.example('kassahun')",
        "show(drawings.elevation(b))",
        "predict('0a')",
        "explore(b, 'drift_limit', 'system', plot='base_shear')",
        "explore(b, 'drift_limit', working=True)",
        "explorers.many_oscillators()",
        "Sheet(ddbd.design(b))",
        "check('0.1', 744)",
        "Workbench(b)",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, workbook.folder / "everything.ipynb")
    page = workbook.open("everything.ipynb")
    run_all(page)
    expect(page.locator(".ddbd-live")).to_have_count(5)
    expect(page.locator(".jp-OutputArea img:not([alt])")).to_have_count(0)
    words = show(drawings.elevation(ddbd.example("kassahun"))).description
    expect(page.locator(".jp-OutputArea img").first).to_have_attribute("alt", words)
    expect(page.get_by_role("button", name="Play or pause")).to_be_visible()
    expect(page.locator("[aria-live=polite]", has_text="Exercise 0.1")).to_be_attached()
    faults = serious_faults(page, OUR_OUTPUT)
    assert not faults, "\n".join(faults)

    explorer = page.locator(".ddbd-live", has=page.locator(".noUi-handle")).first
    result = explorer.get_by_role("status").filter(has_text="Base shear")
    said, seen = result.text_content(), explorer.locator("img").get_attribute("alt")
    explorer.get_by_role("slider", name="Drift limit").press("ArrowLeft")
    expect(result).not_to_have_text(said)
    expect(explorer.locator("img")).not_to_have_attribute("alt", seen)

    files = [tmp_path / f"{number}.txt" for number in range(4)]
    for file in files:  # 12 MB in all, where a server takes 10 unless it is told
        rows = (f"{i / 100:.2f}{' ' * 280}{math.sin(i / 9) / 5:.4f}\n" for i in range(10_000))
        file.write_text("time(s) acceleration(g)\n" + "".join(rows))
    form = page.locator(".ddbd-form")
    form.locator(".lm-TabBar-tab", has_text="Records").click()
    with page.expect_file_chooser() as chooser:
        form.get_by_role("button", name="Upload records").click()
    chooser.value.set_files(files)
    expect(form).to_contain_text("Read 4 records")
    page.close()
    workbook.stop_kernels()


@pytest.mark.slow
def test_the_sheet_shows_its_maths_offline(workbook):
    page = workbook.browser.new_page(offline=True, java_script_enabled=False)
    page.set_content(Sheet(ddbd.design(ddbd.example("garcia"))).html())
    over, under = (part.bounding_box() for part in page.locator("mfrac").first.locator("> *").all())
    assert over["y"] + over["height"] <= under["y"]
