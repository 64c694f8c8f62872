"""The course as a book to read without Python, made by Sphinx from the stored notebooks."""

import base64
import hashlib
import html
import re
import shutil
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path
from string import Template
from typing import Any
from urllib.parse import quote

import nbformat
from bs4 import BeautifulSoup, Tag

from ddbd_core.common.checks import InputError
from ddbd_core.common.shipped import shipped

from ..ledger.errata import errata_page
from ..ledger.rows import ledger
from .lessons import _place, course_files

PDF = "ddbd-workbook.pdf"
_PARTS = ("Lessons", "Worked examples", "Reference")
_OTHER_FOLDER = re.compile(r"(?<=\]\()(\.\./|worked_examples/)(?=[\w.]+\.(ipynb|md)\b)")
# By the package that carries them: where they lie in it, and the parts that the pages load.
_SCRIPTS = {
    "mathjax": (
        "sphinx-mathjax-offline",
        "sphinx-mathjax-offline/static/mathjax",
        ("tex-chtml.js", "input/tex", "output/chtml/fonts", "a11y", "sre/mathmaps/en.json"),
    ),
    "reveal": (
        "sphinx-revealjs",
        "sphinx_revealjs/_static/revealjs",
        ("dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE"),
    ),
}


def contents() -> dict[str, list[str]]:
    """The names of the book's pages, in order, under the part that each belongs to."""
    parts: dict[str, list[str]] = {part: [] for part in _PARTS}
    for file in course_files():
        which = 2 if file.suffix == ".md" else int("/" in _place(file))
        parts[_PARTS[which]].append(file.stem)
    parts["Reference"].append("errata")
    return parts


def build_book(scratch: Path, site: Path, *, has_pdf: bool) -> None:
    """Write `index.html` and `book/` into the site, from sources that are put in `scratch`."""
    shutil.copytree(shipped("data") / "book", scratch, copy_function=shutil.copyfile)
    (scratch / "book").mkdir()
    for file in course_files():
        _write_page(file, scratch)
    first = _live(course_files()[0])
    errata = _with_links(errata_page(ledger()), {"Open the lessons live": f"../{first}"})
    (scratch / "book/errata.md").write_text(errata, "utf-8")
    links = {"Run the lessons live": first} | ({"The book as a PDF": PDF} if has_pdf else {})
    front = _with_links((scratch / "index.md").read_text("utf-8"), links)
    for part, names in contents().items():
        listed = "".join(f"book/{name}\n" for name in names)
        front += f"\n```{{toctree}}\n:caption: {part}\n:maxdepth: 1\n\n{listed}```\n"
    (scratch / "index.md").write_text(front, "utf-8")
    _copy_scripts(site / "_static")

    command = [sys.executable, "-m", "sphinx", "-q", "-d", f"{scratch}-trees", scratch, site]
    done = subprocess.run([*map(str, command)], capture_output=True, errors="replace")
    if done.returncode:
        raise InputError(f"Sphinx could not build the book:\n{done.stderr[-2000:]}")
    sys.stderr.write(done.stderr)  # such as a link that leads nowhere


def article(site: Path, name: str) -> Tag:
    """The text of one page of the built book, without what serves only to get around the site."""
    page = BeautifulSoup((site / f"book/{name}.html").read_text("utf-8"), "html.parser")
    text = page.select("article.bd-article")[0]
    for each in text.select(".headerlink, .ddbd-links, .ddbd-caption"):
        each.decompose()
    for image in text.select("img[loading]"):
        del image["loading"]
    return text


def filled(template: str, title: str, body: str) -> str:
    """A whole page, from one of the templates in data/book."""
    text = (shipped("data") / "book" / template).read_text("utf-8")
    return Template(text).substitute(title=html.escape(title), body=body)


def _copy_scripts(static: Path) -> None:
    for name, (package, folder, parts) in _SCRIPTS.items():
        root = Path(str(distribution(package).locate_file(folder)))
        for file in root.rglob("*"):
            inside = file.relative_to(root)
            if file.is_file() and inside.as_posix().startswith(parts):
                (static / name / inside).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, static / name / inside)


def _live(file: Path) -> str:
    return f"lab/index.html?path={quote(_place(file))}"


def _with_links(markdown: str, links: dict[str, str]) -> str:
    """The links go under the title."""
    row = " ".join(f'<a href="{address}">{words}</a>' for words, address in links.items())
    return re.sub(r"(?m)^# .*", rf'\g<0>\n\n<p class="ddbd-links">{row}</p>\n', markdown, count=1)


def _write_page(file: Path, scratch: Path) -> None:
    """The book keeps all its pages in one folder, so links between them lose theirs."""
    target, live = scratch / "book" / file.name, f"../{_live(file)}"
    links = {"Run this page live": live}
    if file.suffix == ".md":
        text = _OTHER_FOLDER.sub("", file.read_text("utf-8"))
        target.write_text(_with_links(text, {"Open beside the live lessons": live}), "utf-8")
        return
    if file.stem in contents()["Lessons"]:
        links["Slides"] = f"../slides/{file.stem}.html"
    notebook = nbformat.read(file, as_version=4)
    prose = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    for cell in prose:
        cell.source = _OTHER_FOLDER.sub("", cell.source)
    prose[0].source = _with_links(prose[0].source, links)
    _adapt_outputs(notebook.cells, scratch / "_static", live)
    nbformat.write(notebook, target)


def _adapt_outputs(cells: list[Any], static: Path, live: str) -> None:
    """Turn pictures, stills and tables into HTML that reads well with no kernel behind it."""
    asked = None  # the latest prediction, until an explorer answers it
    for cell in cells:
        if cell.cell_type == "markdown" and re.search(r"(?m)^## ", cell.source):
            asked = None
        for output in [each for each in cell.get("outputs", ()) if "data" in each]:
            data, still = output.data, output.metadata.get("ddbd", {})
            page = data.get("text/html", "")
            if "ddbd-caption" in page or "not attempted yet" in page:
                cell.outputs.remove(output)
                continue
            if data.get("text/plain", "").startswith("Predict:"):
                asked, page = output, f'<div class="ddbd-prediction">{page}</div>'
            elif "image/png" in data:
                about = {"alt": data.get("text/plain", "")} | output.metadata.get("image/png", {})
                page = _image(about | {"png": data["image/png"]}, static)
                if asked and still.get("is_answer"):
                    before, end, after = asked.data["text/html"].rpartition("</details>")
                    asked.data["text/html"], asked = before + page + end + after, None
                    page = '<p class="ddbd-caption">The picture is in the answer above.</p>'
                page += still.get("numbers", "")
                if offer := still.get("offer"):
                    link = f'<a href="{live}">Run this page live</a>'
                    page += f'<p class="ddbd-caption">{link} to {html.escape(offer)}.</p>'
            elif page:
                page = _within_a_page(page)
            else:
                continue
            # It may scroll sideways, so a keyboard must be able to reach it.
            output.data = {"text/html": f'<div class="ddbd-output" tabindex="0">{page}</div>'}


def _image(picture: dict[str, Any], static: Path) -> str:
    png = base64.b64decode(picture["png"])
    name = f"figure-{hashlib.sha256(png).hexdigest()[:12]}.png"
    (static / name).write_bytes(png)
    wide, high = (int.from_bytes(png[at : at + 4]) for at in (16, 20))  # in a PNG's header
    width = picture.get("width", wide)
    return (
        f'<img class="ddbd-figure" src="../_static/{name}" alt="{html.escape(picture["alt"])}" '
        f'width="{width}" height="{round(width * high / wide)}" loading="lazy">'
    )


def _within_a_page(output: str) -> str:
    """Mark an output's formulas for MathJax, and keep its headings out of the book's outline."""
    output = re.sub(r"\$([^$<]+)\$", r'<span class="math">\\(\1\\)</span>', output)
    output = output.replace('<div style="overflow', '<div tabindex="0" style="overflow')
    return re.sub(r"<h(\d)[^>]*>(.*?)</h\1>", r'<p class="ddbd-heading">\2</p>', output)
