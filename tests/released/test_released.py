"""What was released keeps working: its names, its files, and the lessons that students copied."""

import promises
import pytest
from promises import RELEASES

LESSONS = [(each, name) for each in RELEASES for name in promises.stored(each, "lessons.json")]


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_name_is_in_its_place_and_takes_its_arguments(release):
    assert promises.broken_names(release) == []


@pytest.mark.slow
@pytest.mark.parametrize(("release", "name"), LESSONS)
def test_a_student_s_copy_runs_and_its_solutions_pass(release, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    promises.check_lesson(release, name)


@pytest.mark.parametrize("release", RELEASES)
def test_saved_buildings_and_pickled_designs_open_whole(release):
    promises.check_files_and_pickles(release)


@pytest.mark.parametrize("release", ["e3db1df", "b208f4a"])
def test_an_assignment_is_marked_as_before_and_its_seeds_give_the_same_buildings(release):
    promises.check_assignment(release)
