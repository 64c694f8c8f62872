"""What a worked example's explorer shows in a real browser is the design of what it shows."""

import shutil

import pytest
from firefox_driver import firefox
from lab_driver import lab, run_all
from playwright.sync_api import expect
from pytest import approx
from running import WORKED_EXAMPLES
from tools import unavailable
from walking import Walker, walk

import ddbd_core as ddbd
from ddbd_workbook import read_building

pytestmark = pytest.mark.slow
EXAMPLES = sorted(file.stem for file in WORKED_EXAMPLES.glob("*.ipynb"))


@pytest.fixture(scope="module")
def workbook(chromium, tmp_path_factory):
    with lab(tmp_path_factory.mktemp("lab"), chromium) as running:
        yield running


@pytest.fixture
def opened(workbook):
    pages = []

    def open_and_run(name):
        pages.append(workbook.open(f"worked_examples/{name}.ipynb"))
        run_all(pages[-1])
        return pages[-1]

    yield open_and_run
    for page in pages:
        page.close()
    workbook.stop_kernels()


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_control_by_mouse_keys_and_typing_and_then_the_building_is_kept(
    workbook, opened, name
):
    page = opened(name)
    walker = walk(page, name)
    walker.press("Keep this building")
    link = page.locator(".ddbd-live a[download]")
    expect(link).to_be_visible(timeout=30_000)
    kept = read_building(workbook.folder / "worked_examples/my-designs" / link.text_content())
    assert ddbd.design(kept).base_shear == approx(walker.designs[-1].base_shear, rel=1e-6)
    walker.reset()


def test_a_rule_keeps_up_with_the_keys_and_a_typed_number_is_the_one_used(opened):
    walker = Walker(opened("garcia_steel_frame_wall"), "garcia_steel_frame_wall")
    for _ in range(8):
        walker.step("Storeys", 1)
    assert walker.screen["numbers"]["Base shear V"] == "15056"
    walker.type("Drift limit (%)", "2")
    walker.type("Frame share βF (%)", "35 %", shown="35")
    walker.type("Typical floor mass (t)", "60,5", shown="60.5")  # far under the slider's range
    building = walker.designs[-1].building
    assert (building.drift_limit, building.frame.shear_share) == (0.02, 0.35)
    assert building.masses == approx([60.5] * 20)

    def is_refused(screen, _):
        assert "Drift limit (%) = 'two': expected a number" in screen["said"]
        assert not screen["numbers"] and not screen["working"]
        assert screen["controls"]["Higher-mode factor"]["text"] == ""

    walker.type("Drift limit (%)", "two", check=is_refused)
    walker.type("Drift limit (%)", "2.2")


def test_the_walk_in_firefox(workbook, tmp_path):
    program = shutil.which("firefox-esr") or unavailable("no firefox-esr on PATH")
    name = "mostaani_frames"
    with firefox(program, tmp_path) as tab:
        tab.set_viewport_size({"width": 1366, "height": 768})
        tab.goto(f"{workbook.url}/lab/tree/worked_examples/{name}.ipynb?token={workbook.token}")
        tab.wait_for_function("document.body.textContent.includes('| Idle')")
        for kind, words in (("MenuBar", "Run"), ("Menu", "Run All Cells")):
            item = f"[...document.querySelectorAll('.lm-{kind}-itemLabel')]"
            item += f".find(each => each.textContent == '{words}')"
            tab.wait_for_function(item)
            box = tab.evaluate(f"{item}.getBoundingClientRect()")
            tab.click(box["x"] + 5, box["y"] + 5)
        tab.wait_for_function("document.querySelector('.ddbd-beside')", timeout=240_000)
        walk(tab, name, seed=2)
    workbook.stop_kernels()
