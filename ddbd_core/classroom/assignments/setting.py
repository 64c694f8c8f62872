"""Setting an assignment: from a roster to handouts, an answer sheet, the key and a Moodle file."""

import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from tqdm.auto import tqdm

from ...building.file import write_building
from ...building.model import SYSTEMS
from ...common.checks import InputError, OneOf
from ...common.display import escape
from ...common.files import MEGABYTE, FilePath, make_folder, read_bytes, write_file
from ...method.result import Design
from ..answers.working import steps_of
from ..sheet.fragments import page_html
from .marker import TOLERANCE
from .moodle import moodle_xml
from .people import Student, csv_bytes, identity, read_roster
from .problems import SEED, hashed, problem
from .statement import statement_html, table_html

_DEFAULTS = {"system": "rc_frame", "seed": 1, "spectrum_governs": False}


def student_problem(student: Student, system: str, seed: int, spectrum_governs: bool) -> Design:
    """It depends on the id alone, so that a change to the roster changes nobody else's."""
    return problem(system, hashed(f"{seed}/{identity(student.id)}"), spectrum_governs)


def assign(
    roster: FilePath,
    folder: FilePath,
    *,
    system: str | None = None,
    seed: int | None = None,
    spectrum_governs: bool | None = None,
    overwrite: bool = False,
) -> list[Student]:
    """Write the assignment. When it is written again, settings left out stay as they were."""
    students, folder = read_roster(roster), Path(folder)
    handouts, private = folder / "handouts", folder / "private"
    pages = {student: handouts / f"{student.file}.html" for student in students}
    buildings = {student: private / f"{student.file}.toml" for student in students}
    key, moodle, kept = (private / name for name in ("key.csv", "moodle.xml", "settings.json"))
    blank = folder / "answer_sheet.csv"
    if not overwrite:
        _refuse_existing([key, moodle, kept, blank, *pages.values(), *buildings.values()])

    asked: dict[str, Any] = {"system": system, "seed": seed, "spectrum_governs": spectrum_governs}
    settings = _earlier(kept) | {name: value for name, value in asked.items() if value is not None}
    settings["system"] = OneOf(tuple(SYSTEMS))("system", settings["system"])
    SEED("seed", settings["seed"])
    make_folder(handouts)
    make_folder(private)
    write_file(kept, json.dumps(settings, indent=2).encode(), overwrite=overwrite)

    designs = {}
    for student in tqdm(students, desc="Setting", unit="student", leave=False):
        designs[student] = design = student_problem(student, **settings)
        write_building(design.building, buildings[student], overwrite=overwrite)
        write_file(pages[student], _handout(student, design).encode(), overwrite=overwrite)

    columns = [step.attribute for step in steps_of(design).values()]
    header = ["id", "name", *columns]
    answers = ([*student, *(getattr(d, c) for c in columns)] for student, d in designs.items())
    empty = ([*student, *[""] * len(columns)] for student in students)
    category = f"DDBD {settings['system']} {settings['seed']}"
    write_file(blank, csv_bytes([header, *empty]), overwrite=overwrite)
    write_file(moodle, moodle_xml(category, designs), overwrite=overwrite)
    write_file(key, csv_bytes([header, *answers]), overwrite=overwrite)
    return students


def _refuse_existing(files: Iterable[Path]) -> None:
    for file in filter(os.path.lexists, files):
        raise InputError(
            f"{file} already exists, so nothing was written. Choose another folder, or give "
            "--overwrite: that adds late students, and the others keep their buildings."
        )


def _earlier(file: Path) -> dict[str, Any]:
    if not file.exists():
        return dict(_DEFAULTS)
    try:
        kept = json.loads(read_bytes(file, MEGABYTE))
        return {name: kept[name] for name in _DEFAULTS}
    except (ValueError, TypeError, KeyError):
        raise InputError(
            f"{file} is damaged: delete it, and give --system and --seed again."
        ) from None


def _handout(student: Student, design: Design) -> str:
    rows = [(s.label, s.attribute, s.unit, "…" * 10) for s in steps_of(design).values()]
    body = (
        "<h1>Displacement-based design</h1>",
        f"<p><b>{escape(student.name)}</b> (id {escape(student.id)})</p>",
        statement_html(design.building),
        "<style>img { height: 56mm } p { margin: .4em 0 }</style>",  # to fit one page
        "<p>Show your working, and give three figures or more. Each step is worth one mark, within "
        f"{100 * TOLERANCE:g} %. After a mistake, later steps are judged from your own number.</p>",
        table_html(("Find", "Column of the answer sheet", "Unit", "Your answer"), rows),
    )
    return page_html(f"Assignment for {student.name or student.id}", body)
