"""The browser edition: how it is built, and its use with no other host in reach."""

import json
import shutil
from pathlib import Path
from urllib.parse import urljoin

import pytest
from check_site import downloaded, texts
from examples import ROOT
from lab_driver import run_all
from playwright.sync_api import expect
from site_driver import host, site
from walking import walk

from ddbd_core.common.shipped import shipped
from ddbd_workbook import read_building
from ddbd_workbook.cli import main
from ddbd_workbook.publish import pyodide
from ddbd_workbook.publish.lessons import course_files

expect.set_options(timeout=60_000)
PATH = "some course/2031"


@pytest.fixture(scope="module", autouse=True)
def short_book(site_tools):
    """It is quicker to build. test_book.py has the whole one."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("ddbd_workbook.publish._book.course_files", lambda: course_files()[:1])
        patch.setattr("ddbd_workbook.publish._book.ledger", list)
        patch.setattr("ddbd_workbook.publish._book.errata_page", lambda _: "# Errata")
        yield


@pytest.fixture(scope="module")
def bundled(short_book, source, tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    assert main(["site", str(root / PATH), "--pyodide", source]) == 0
    return root


@pytest.fixture
def student(bundled, chromium):
    with site(bundled, PATH, chromium) as running:
        yield running
        assert running.elsewhere == []


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def test_a_lesson_runs_slides_checks_and_survives_a_reload(student):
    lesson = shipped("notebooks") / "03_rc_frame.ipynb"
    page = student.open(lesson.name)
    run_all(page)
    assert texts(downloaded(page, lesson.name)) == texts(lesson)

    explorer = page.locator(".ddbd-live", has=page.locator(".noUi-handle")).first
    shear = explorer.locator("tr", has_text="Base shear")
    expect(shear).to_contain_text("498.7")
    explorer.locator(".noUi-handle").first.click()
    page.keyboard.press("ArrowLeft")
    expect(shear).not_to_contain_text("498.7")

    exercise = page.locator(".jp-CodeCell", has_text='check("3.3"')
    exercise.locator(".cm-content").fill('check("3.3", "b")')
    page.keyboard.press("Control+Enter")
    expect(exercise).to_contain_text("Exercise 3.3: correct")
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)  # it saves by itself
    page.wait_for_timeout(1000)  # for the browser's own database
    page.reload()
    page.locator(".jp-DirListing-item", has_text=lesson.name).dblclick()
    expect(exercise).to_contain_text("Exercise 3.3: correct")

    page.locator(".jp-DirListing-item", has_text=lesson.name).click(button="right")
    page.locator(".lm-Menu-itemLabel").get_by_text("Delete", exact=True).click()
    page.locator(".jp-Dialog").get_by_role("button", name="Delete").click()
    expect(page.locator(".jp-Notebook")).to_have_count(0)
    page.locator(".jp-DirListing-item", has_text=lesson.name).dblclick()  # the original is back
    expect(exercise).to_contain_text("Exercise 3.3: not attempted yet")


def test_the_form_takes_an_upload_and_gives_a_download(student, tmp_path):
    table = tmp_path / "mine.csv"
    table.write_text("storey,height,mass\n1,4.5,320\n2,3,300\n3,3,250\n")
    page = student.open("12_your_own_building.ipynb")
    run_all(page)
    form = page.locator(".ddbd-form")
    with page.expect_file_chooser() as chooser:
        form.get_by_role("button", name="Upload storeys").click()
    chooser.value.set_files(table)
    expect(form).to_contain_text("Read 3 storeys")
    form.get_by_role("button", name="Save", exact=True).click()
    with page.expect_download() as download:
        form.get_by_role("link", name="school-block-b.toml").click()
    assert read_building(download.value.path()).storeys.heights == (4.5, 3, 3)
    page.reload()
    page.locator(".jp-DirListing-item", has_text="my-designs").dblclick()
    expect(page.locator(".jp-DirListing-item", has_text="school-block-b")).to_have_count(2)


def test_a_site_with_no_copy_of_pyodide_takes_it_from_another_host(
    bundled, chromium, tmp_path, monkeypatch
):
    fetched = []
    with host(bundled / PATH / "pyodide", fetched) as address:
        monkeypatch.setattr(pyodide, "OFFICIAL", address)
        assert main(["site", str(tmp_path / "site")]) == 0
        with site(tmp_path, "site", chromium) as student:
            page, lesson = student.open(), shipped("notebooks") / "00_start_here.ipynb"
            run_all(page)
            assert texts(downloaded(page, lesson.name)) == texts(lesson)
            assert all(url.startswith(address) for url in student.elsewhere)

            page.get_by_role("link", name="glossary").first.click()
            expect(page.locator(".jp-MarkdownViewer h1")).to_contain_text("Glossary")
    assert {"numpy", "matplotlib"} <= {file.name.split("-")[0] for file in fetched}


def test_a_worked_example_runs_and_its_screen_is_true_at_every_move(student):
    page = student.open("worked_examples/kassahun_frame_wall.ipynb")
    run_all(page)
    stored = shipped("notebooks") / "worked_examples/kassahun_frame_wall.ipynb"
    assert texts(downloaded(page, stored.name)) == texts(stored)
    walk(page, stored.stem)


def test_what_was_released_works_in_the_browser(student, bundled):
    shutil.make_archive(bundled / "released", "zip", ROOT / "tests/released")
    page = student.open("00_start_here.ipynb")
    cell = page.locator(".jp-CodeCell").first
    cell.locator(".cm-content").fill(
        "from pyodide.http import pyfetch\n"
        f"await (await pyfetch('{urljoin(student.url, '/released.zip')}')).unpack_archive("
        "extract_dir='/released', format='zip')\n"
        "import sys; sys.path.append('/released')\n"
        "import promises; print(promises.check_everything())"
    )
    page.keyboard.press("Control+Enter")
    expect(cell.locator(".jp-InputPrompt")).to_have_text("[1]:", timeout=1_500_000)
    expect(cell).to_contain_text("3 releases and 50 lessons hold", timeout=1000)


@pytest.mark.slow
def test_what_the_kernel_starts_without_comes_when_it_is_needed(student):
    page = student.open()
    cell = page.locator(".jp-CodeCell").first
    cell.locator(".cm-content").fill(
        "%pip install jedi\n"
        "from importlib.util import find_spec\n"
        "from tempfile import mkdtemp\n"
        "from ddbd_workbook import drawings, show\n"
        "file = show(drawings.p_delta()).save(mkdtemp() + '/a.pdf')\n"
        "print(file.read_bytes()[:4], bool(find_spec('jedi')))\n"
        "import matplotlib.pyplot as plt; plt.plot([0, 1]); plt.show()\n"
        "print(get_ipython().kernel.complete('drawings.p_del', 14)['matches'])"
    )
    page.keyboard.press("Control+Enter")
    expect(cell.locator(".jp-OutputArea")).to_contain_text("b'%PDF' True")
    expect(cell.locator(".jp-OutputArea")).to_contain_text("p_delta")
    expect(cell.locator(".jp-OutputArea img")).to_have_count(1)


@pytest.mark.slow
def test_a_file_that_was_deleted_can_be_written_again(student):
    page = student.open()
    cell = page.locator(".jp-CodeCell").first
    cell.locator(".cm-content").fill(
        "from ddbd_workbook.common.files import Path, write_file\n"
        "print(Path('a.txt').exists(), write_file('a.txt', b'mine').read_text())"
    )
    for run in ("[1]:", "[2]:"):
        cell.locator(".cm-content").press("Control+Enter")
        expect(cell.locator(".jp-InputPrompt")).to_have_text(run)
        expect(cell.locator(".jp-OutputArea")).to_have_text("False mine")
        page.get_by_role("button", name="Refresh the file browser").click()
        page.locator(".jp-DirListing-item", has_text="a.txt").click(button="right")
        page.locator(".lm-Menu-itemLabel").get_by_text("Delete", exact=True).click()
        page.locator(".jp-Dialog").get_by_role("button", name="Delete").click()
        expect(page.locator(".jp-DirListing-item", has_text="a.txt")).to_have_count(0)


@pytest.mark.slow
def test_a_save_that_overlaps_another_is_no_conflict(student, bundled):
    settings = json.loads((bundled / PATH / "lab/jupyter-lite.json").read_text())
    settings["jupyter-config-data"]["exposeAppInBrowser"] = True
    page = student.context.new_page()
    page.route("**/lab/jupyter-lite.json", lambda route: route.fulfill(json=settings))
    page.goto(f"{student.url}lab/index.html?path={course_files()[0].name}")
    expect(page.locator(".ddbd-starting")).to_contain_text("Python is starting")
    outcome = page.evaluate("""async () => {
        const {contents} = jupyterapp.serviceManager, {context} = jupyterapp.shell.currentWidget;
        const pause = (ms) => new Promise(done => setTimeout(done, ms));
        await context.save();
        await pause(1000);
        const save = contents.save.bind(contents);  // now written at once, but slow to say so
        contents.save = (...given) => save(...given).then(file => pause(2000).then(() => file));
        const both = Promise.all([context.save(), pause(1000).then(() => context.save())]);
        return Promise.race([both.then(() => "saved"), pause(15000).then(() => "asked")]);
    }""")
    assert outcome == "saved"
    expect(page.locator(".jp-Dialog")).to_have_count(0)


def test_by_default_the_site_points_to_the_official_pyodide_and_can_be_built_again(tmp_path):
    folder = tmp_path / "site"
    assert main(["site", str(folder)]) == 0
    (folder / "stale.txt").touch()
    assert main(["site", str(folder)]) == 0
    assert pyodide.OFFICIAL in json.dumps(json.loads((folder / "jupyter-lite.json").read_text()))
    assert not (folder / "pyodide").exists() and not (folder / "stale.txt").exists()
    assert list(tmp_path.iterdir()) == [folder]
    assert not [f for f, text in contents(folder).items() if str(tmp_path).encode() in text]


def test_a_folder_that_is_not_the_site_is_left_alone(tmp_path, capsys):
    (tmp_path / "thesis.txt").write_text("mine")
    assert main(["site", str(tmp_path)]) == 2
    assert "not this site" in capsys.readouterr().err and len(contents(tmp_path)) == 1


@pytest.mark.parametrize(
    ("spoil", "message"), [(Path.unlink, "cannot be fetched"), (Path.touch, "wrong hash")]
)
def test_a_failed_build_leaves_the_earlier_site_whole(bundled, tmp_path, spoil, message, capsys):
    before = contents(bundled)
    for file in (bundled / PATH / "pyodide").iterdir():
        (tmp_path / file.name).write_bytes(
            b"" if file.name.startswith("numpy") else file.read_bytes()
        )
    spoil(next(tmp_path.glob("numpy*")))
    with host(tmp_path) as address:
        for source in (str(tmp_path), address):
            assert main(["site", str(bundled / PATH), "--pyodide", source]) == 2
            assert message in capsys.readouterr().err
    assert contents(bundled) == before
