"""The `ddbd` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from .building.file import read_building
from .common.checks import InputError
from .common.files import shipped, write_file
from .method.chain import design


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="ddbd", description="The DDBD workbook.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser(
        "lab", help="copy the lessons and open them", epilog="Options after -- go to JupyterLab."
    )
    lab.add_argument("folder", nargs="?", default="ddbd-workbook", type=Path, metavar="DIR")
    lab.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")
    lab.set_defaults(run=_lab)

    one = commands.add_parser("design", help="design a building file")
    one.add_argument("file", metavar="FILE")
    one.add_argument("--json", action="store_true", help="print the results as JSON")
    one.add_argument("--report", metavar="OUT.html", help="write the calculation sheet")
    one.add_argument("--overwrite", action="store_true", help="replace OUT.html if it exists")
    one.set_defaults(run=_design)

    check = commands.add_parser("check", help="recompute the sources' printed numbers")
    check.add_argument("--json", action="store_true", help="print every row as JSON")
    check.set_defaults(run=_check)
    return parser


def _lab(options: argparse.Namespace) -> int:
    folder, lessons = options.folder, sorted(shipped("notebooks").glob("*.ipynb"))
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder} cannot be used as a folder: {error.strerror}.") from None
    files = [*lessons, *shipped("notebooks").glob("*.md")]
    missing = [file for file in files if not os.path.lexists(folder / file.name)]
    for file in missing:
        write_file(folder / file.name, file.read_bytes())
    copied = len(set(lessons) & set(missing))
    kept = len(lessons) - copied
    print(f"Copied {copied} lessons to {folder}, and kept {kept} already there.", flush=True)
    if options.copy_only:
        return 0
    from jupyterlab.labapp import LabApp

    # In this process, so that Ctrl+C and other signals reach the server itself.
    os.chdir(folder)
    LabApp.launch_instance([f"--LabApp.default_url=/lab/tree/{lessons[0].name}", *options.jupyter])
    return 0


def _design(options: argparse.Namespace) -> int:
    result = design(read_building(options.file))
    if options.report:
        from .classroom.sheet import Sheet

        Sheet(result).save(options.report, overwrite=options.overwrite)
    print(
        json.dumps(result.to_dict(), indent=2) if options.json else f"{result}\n\n{result.storeys}"
    )
    return 0


def _check(options: argparse.Namespace) -> int:
    from .published.errata import count_table
    from .published.ledger import ledger

    rows = ledger()
    broken = [row for row in rows if not row.holds]
    if options.json:
        print(json.dumps([row.to_dict() for row in rows], indent=2))
    else:
        print(count_table(rows))
        for row in broken:
            print(
                f"{row.source}, {row.where}, {row.quantity}: no longer {row.status}. "
                f"Printed {row.digits}, computed {row.show(row.computed)}."
            )
        print(f"{len(rows) - len(broken)} of {len(rows)} rows hold.")
    return 1 if broken else 0


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. Bad input gives one message and the status 2."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    split = words.index("--") if words[:1] == ["lab"] and "--" in words else len(words)
    options = _parser().parse_args(words[:split], argparse.Namespace(jupyter=words[split + 1 :]))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a Windows pipe may have no Greek letters
    try:
        return int(options.run(options))
    except InputError as error:
        print(f"ddbd: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # as in `ddbd check --json | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
