"""The page of errata, written from the ledger: `python -m ddbd_workbook.ledger.errata`."""

from collections.abc import Iterator, Mapping, Sequence

from ._slips import examples_of
from .rows import RECOMPUTED, SOURCES, STATUSES, Row, counts, ledger, slips

_INTRODUCTION = """\
# Errata

The five sources taught us the method, and their examples are detailed enough to check, which is to
their credit. This page lists where their printed numbers differ from a recomputation. The causes,
and the sorting by importance, are model-labelled: a slip that gives the printed digits is strong
evidence, not the author's word.

Each table shows one slip alone. Its last column puts that slip right, and keeps the source's other
slips and choices. "Ours" is the value by this workbook's method, which has none of them.
"""

_RULES = """\
## How the ledger counts

This page is written from the ledger, and `ddbd check --json` gives every row.

| Status | Means |
|---|---|
| reproduced | Our method gives the printed number. |
| choice | The source's own method or convention gives it, and ours does not. It is no error. |
| erratum | Making the source's slip gives it, and our method does not. |
| unexplained | The numbers differ, and no cause was found. |
| input | It is typed in or fitted, or follows from such a number. It does not test the method. |
| not derivable | It needs a model, a chart or a designer's decision that is not given. |

Rows with the first four statuses are recomputed. That depends on what the source gives, never on
whether the number matches. A row with both a slip and a choice is an erratum. So is a row that
only inherits a slip, even where our example building keeps that slip as an input.

Massena only draws her spectrum, and we inferred its size from her results. So the rows that it sets
are inputs: Te, Ke and V at 0.35 g, and the search of §3.2. The forces, moments and bars below them
can be worked from her printed base shear with no spectrum, so they still test the method.

A row's tolerance is half its last printed digit, plus the relative rounding of the printed numbers
that it was worked from, which the row lists. Zeros that only pad a column do not count as digits.
A number printed to one significant digit can only be checked coarsely. The ledger holds the results
in the worked examples' text and tables, and each appendix case's summary. It leaves out most
repetitions, the sources' starting data, and most of the appendices' storey-by-storey lists.
"""


def count_table(rows: Sequence[Row]) -> str:
    """The rows of each source by status, as a Markdown table."""
    groups = {source.title(): [r for r in rows if r.source == source] for source in SOURCES}
    lines = ["| Source | " + " | ".join(STATUSES).replace("_", " ") + " | rows |"]
    lines.append("|---" + "|--:" * (len(STATUSES) + 1) + "|")
    for name, group in (groups | {"All": list(rows)}).items():
        lines.append(f"| {name} | {' | '.join(map(str, counts(group).values()))} | {len(group)} |")
    return "\n".join(lines)


def count_sentence(rows: Sequence[Row]) -> str:
    """How many rows are recomputed, and what part of those is unexplained."""
    found = counts(rows)
    recomputed, unexplained = sum(found[status] for status in RECOMPUTED), found["unexplained"]
    return (
        f"Of the {len(rows)} rows, {recomputed} are recomputed, and {unexplained} of those "
        f"({100 * unexplained / recomputed:.1f} %) are unexplained."
    )


def _table(values: Mapping[Row, float | None], heading: str) -> Iterator[str]:
    yield f"| Where | Quantity | Printed | {heading} |\n|---|---|--:|--:|"
    for row, value in values.items():
        shown = "no design with our four links" if value is None else row.show(value)
        yield f"| {row.where} | {row.label} | {row.digits} | {shown} |"
    yield ""


def _cause(slip: dict[str, str], rows: Sequence[Row]) -> str:
    affected = [row for row in rows if slip["slip"] in row.slips]
    heading = f"### {affected[0].source.title()}: {slip['title']}\n\n{slip['cause']}\n"
    column = f"Without this {'choice' if slip['kind'] == 'choice' else 'slip'}"
    effect = f"{slip['consequence']} Rows affected: {len(affected)}.\n"
    return "\n".join([heading, *_table(examples_of(slip, affected), column), effect])


def _unexplained(source: str, rows: Sequence[Row]) -> str:
    own = [row for row in rows if (row.source, row.status) == (source, "unexplained")]
    lines = [f"### {source.title()}\n"] if own else []
    for remark in dict.fromkeys(row.cause for row in own):
        ours = {row: row.ours for row in own if row.cause == remark}
        lines += [f"{remark}\n", *_table(ours, "Ours")]
    return "\n".join(lines)


def _folded(summary: str, parts: Sequence[str]) -> str:
    return "\n".join([f"<details><summary>{summary}</summary>\n", *parts, "</details>\n"])


def errata_page(rows: Sequence[Row]) -> str:
    """The whole of docs/errata.md."""
    touched = {name for row in rows for name in row.slips}
    major, minor, choices = (
        [_cause(s, rows) for name, s in slips().items() if s["kind"] == kind and name in touched]
        for kind in ("major", "minor", "choice")
    )
    parts = [
        _INTRODUCTION,
        "## Slips that change a result you might use\n",
        *major,
        "## Other differences\n",
        _folded(f"Smaller slips: {len(minor)}", minor),
        _folded(f"Choices, which are not errors: {len(choices)}", choices),
        _folded(
            f"Unexplained rows: {counts(rows)['unexplained']}",
            [_unexplained(source, rows) for source in SOURCES],
        ),
        _RULES,
        count_table(rows) + "\n",
        count_sentence(rows) + "\n",
    ]
    return "\n".join(parts)


if __name__ == "__main__":
    print(errata_page(ledger()), end="")
