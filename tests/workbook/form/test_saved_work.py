"""A building's author and tests come back with it, and no save destroys them."""

import shutil
from pathlib import Path

import pytest
from examples import built_massena
from test_form import upload

import ddbd_core as ddbd
from ddbd_workbook import Sheet, Workbench, read_building, write_building
from ddbd_workbook.form.files import save_both

MINE = ddbd.example("massena").replace(name="Mine")  # which fails its time history
OTHER = ddbd.example("kassahun")
AUTHOR = "Ana <b> $x$"
FAILED = "Time history: not passed"
RECORD = b"dt = 0.02\nunits: g\n" + b"0\n0.1\n0.2\n-0.1\n-0.2\n" * 20
# As each release's form saved MINE after Verify, less the pictures, the style and the working.
RELEASED = sorted((Path(__file__).parent / "released_sheets").glob("*.html"))


def press(bench, *buttons):
    for button in buttons:
        bench.buttons[button].click()


def save_over(bench):
    bench.overwrite.value = True
    press(bench, "Save")
    assert "Saved " in bench.status.value


def names(folder):
    return sorted(file.name for file in folder.iterdir())


@pytest.fixture(scope="module")
def first_save(tmp_path_factory):
    bench = Workbench(MINE, tmp_path_factory.mktemp("first"))
    bench.author.value = AUTHOR
    press(bench, "Verify", "Save")
    return bench.folder


@pytest.fixture
def folder(first_save, tmp_path):
    return shutil.copytree(first_save, tmp_path / "designs")


def opened(folder, name="mine.toml"):
    bench = Workbench(OTHER, folder)
    bench.saved.value = name
    return bench


def uploaded(folder, *files):
    bench = Workbench(OTHER, folder)
    upload(bench.upload_building, {file.name: file.read_bytes() for file in files})
    return bench


@pytest.mark.parametrize(
    "way",
    [
        opened,
        lambda folder: Workbench(read_building(folder / "mine.toml"), folder),
        lambda folder: uploaded(folder, folder / "mine.toml"),
        lambda folder: uploaded(folder.with_name("elsewhere"), *folder.iterdir()),
    ],
)
def test_the_author_and_a_failed_test_come_back_and_are_saved_again(folder, way):
    bench = way(folder)
    assert bench.author.value == AUTHOR and FAILED in bench.verdict.value
    assert "Ana &lt;b&gt;" in bench.status.value
    save_over(bench)
    page = (bench.folder / "mine.html").read_text("utf-8")
    assert FAILED in page and "Ana &lt;b&gt;" in page
    assert names(bench.folder) == ["mine.html", "mine.toml"]


@pytest.mark.parametrize("sheet", RELEASED, ids=lambda file: file.stem)
def test_the_sheet_of_an_earlier_release_is_read_and_guarded(sheet, tmp_path):
    write_building(MINE, tmp_path / "mine.toml")
    shutil.copy(sheet, tmp_path / "mine.html")
    bench = opened(tmp_path)
    assert bench.author.value == AUTHOR and FAILED in bench.verdict.value
    bench.fields["drift_limit"].value = "2"
    save_over(bench)
    assert (tmp_path / "mine-earlier-1.html").read_bytes() == sheet.read_bytes()


def test_opening_says_that_it_runs_the_tests_again(folder, capsys):
    bench, said = Workbench(OTHER, folder), []
    bench.status.observe(lambda change: said.append((change["new"], bench.check)), "value")
    bench.saved.value = "mine.toml"
    assert ("Running test 1 of 1 from mine.html again…", None) in said
    assert capsys.readouterr().out == ""
    Workbench(MINE, folder)
    assert "Running test 1 of 1" in capsys.readouterr().out


def test_an_edit_that_is_saved_over_keeps_the_earlier_pair_which_opens_with_its_test(folder):
    before, bench = (folder / "mine.html").read_bytes(), opened(folder)
    bench.fields["drift_limit"].value = "2"
    assert "no longer belongs" in bench.news.value
    press(bench, "Verify")  # a test of the same name, but of another building
    save_over(bench)
    assert "(not passed)" in bench.status.value and "kept as mine-earlier-1" in bench.status.value
    assert (folder / "mine-earlier-1.html").read_bytes() == before
    save_over(bench)  # which loses nothing more
    assert len(names(folder)) == 4
    bench.saved.value = "mine-earlier-1.toml"
    assert bench.building == MINE and FAILED in bench.verdict.value
    save_over(bench)
    assert read_building(folder / "mine-earlier-2.toml").drift_limit == 0.02
    assert (folder / "mine-earlier-1.html").read_bytes() == before


def test_another_author_keeps_the_earlier_sheet(folder):
    bench = opened(folder)
    bench.author.value = "Bo"
    save_over(bench)
    assert "the author Ana &lt;b&gt;" in bench.status.value
    assert "Ana" in (folder / "mine-earlier-1.html").read_text("utf-8")


def test_a_test_on_uploaded_records_is_named_and_kept_until_it_is_run_again(tmp_path):
    bench = Workbench(MINE, tmp_path / "a")
    upload(bench.records.upload, {"r.txt": RECORD})
    bench.records.scale.value = False
    press(bench, "Verify", "Save")
    without, again = opened(bench.folder), opened(shutil.copytree(bench.folder, tmp_path / "b"))
    assert not without.checks and "is not back: upload its records (r" in without.status.value
    save_over(without)
    assert "under given records" in (bench.folder / "mine-earlier-1.html").read_text("utf-8")
    upload(again.records.upload, {"r.txt": RECORD})
    again.records.scale.value = False
    press(again, "Verify")
    save_over(again)
    assert names(again.folder) == ["mine.html", "mine.toml"]


def test_seeds_and_the_test_that_the_sheet_added_come_back(tmp_path):
    bench = Workbench(built_massena().building.replace(name="Mine"), tmp_path)
    bench.records.seed.widget.value = "3"
    press(bench, "Verify", "Save")
    drifts = {each.as_built: each.peak_drifts.tolist() for each in bench.checks}
    back = opened(tmp_path).checks
    assert [(each.as_built, each.seed) for each in back] == [(False, 3), (True, 3)]
    assert {each.as_built: each.peak_drifts.tolist() for each in back} == drifts


@pytest.mark.parametrize(
    "change",
    [
        {"name": "mine"},
        {"steel": {"fu_over_fy": 1.25}},  # which changes no result
        {"storeys": {"masses": [*MINE.masses[:2], MINE.masses[2] + 0.02, MINE.masses[3]]}},
    ],
)
def test_a_sheet_gives_nothing_to_another_building_in_its_file(folder, change):
    write_building(MINE.replace(**change), folder / "mine.toml", overwrite=True)
    bench = opened(folder)
    assert (bench.author.value, bench.checks) == ("", []) and "other inputs" in bench.status.value
    save_over(bench)
    assert FAILED in (folder / "mine-earlier-1.html").read_text("utf-8")


def test_the_author_and_tests_leave_and_return_with_what_was_here_before(folder):
    write_building(OTHER, folder / "other.toml")
    bench = Workbench(MINE, folder)
    bench.author.value, bench.fields["drift_limit"].value = "Bo", "unreadable"
    bench.saved.value = "other.toml"
    assert (bench.author.value, bench.checks) == ("", [])
    bench.saved.value = "what was here before"
    assert bench.building == MINE and bench.author.value == "Bo" and FAILED in bench.verdict.value


def test_a_file_that_an_explorer_saves_later_is_listed(tmp_path):
    bench = Workbench(OTHER, tmp_path)
    write_building(MINE, tmp_path / "later.toml")
    bench._saved_list.button.click()
    bench.saved.value = "later.toml"
    assert bench.building == MINE and bench.status.value == "Opened later.toml."


def test_a_page_that_is_no_sheet_is_kept_too_and_code_is_warned(tmp_path):
    (tmp_path / "mine.html").write_text("<p>My notes</p>")
    with pytest.warns(UserWarning, match="kept as mine-earlier-1.html"):
        save_both(Sheet(ddbd.design(MINE)), tmp_path, overwrite=True)
    assert (tmp_path / "mine-earlier-1.html").read_text() == "<p>My notes</p>"
