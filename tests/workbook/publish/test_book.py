"""The book, its PDF and the slides, and the live lessons in two browsers."""

import re
import shutil
import unicodedata
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from accessibility import serious_faults
from bs4 import BeautifulSoup
from firefox_driver import firefox
from refresh_lessons import refresh
from site_driver import host, site
from tools import unavailable

from ddbd_workbook.cli import main
from ddbd_workbook.publish.lessons import course_files

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("site_tools")]

PAGES = [*(file.stem for file in course_files()), "errata"]
LESSONS = [
    file for file in course_files() if file.suffix == ".ipynb" and file.parent.name == "notebooks"
]
PHONE = {"width": 390, "height": 800}
TYPESET = "window.MathJax?.startup.promise.then(() => document.fonts.ready).then(() => true)"


@pytest.fixture(scope="module")
def built(source, chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "course"
    assert main(["site", str(folder), "--pyodide", source, "--pdf"]) == 0
    return folder


@pytest.fixture(params=["chromium", "firefox"])
def visit(request, built, chromium, tmp_path):
    """A tab, and the site's address. Nothing may be asked of any other."""
    if request.param == "chromium":
        with site(built.parent, built.name, chromium) as student:
            yield student.context.new_page(), student.url
            requests, address = student.requests, student.url
    else:
        program = shutil.which("firefox-esr") or unavailable("no firefox-esr on PATH")
        with host(built.parent) as root, firefox(program, tmp_path) as tab:
            address = f"{root}{built.name}/"
            yield tab, address
            requests = tab.requests
    assert any(url.startswith(address) for url in requests)
    origin = address.removesuffix(f"{built.name}/")
    assert [url for url in requests if not url.startswith((origin, "blob:", "data:"))] == []


def parsed(file):
    return BeautifulSoup(file.read_text("utf-8"), "html.parser")


def squeezed(text):
    """With no spaces or ligatures."""
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", text))


def click(page, element):
    page.wait_for_function(element)
    box = page.evaluate(f"{element}.getBoundingClientRect().toJSON()")
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def test_every_page_is_listed_runs_live_and_leads_nowhere_false(built):
    listed = {link["href"] for link in parsed(built / "index.html").select("article a")}
    assert {f"book/{name}.html" for name in PAGES} <= listed
    broken = []
    for file in (built / "index.html", *built.glob("book/*"), *built.glob("slides/*")):
        page = parsed(file)
        for each in page.select("[href], [src]"):
            address = urlsplit(each.get("href") or each["src"])
            if not (address.scheme or (file.parent / unquote(address.path)).exists()):
                broken.append(address.path)
        broken += [f"{file.name}: {each.get_text()}" for each in page.select(".xref.myst")]
        assert all(image.get("alt") for image in page.select("img")), file
        assert not page.select("details[open]"), file
        if file.parent.name != "slides":
            live = urlsplit(page.select_one(".ddbd-links a")["href"])
            assert (built / "files" / live.query.removeprefix("path=")).is_file()
            assert "Run this cell to make" not in page.get_text()
    assert not broken, "\n".join(broken)


def test_the_book_fits_a_phone_and_it_and_the_slides_have_their_formulas(visit):
    page, address = visit
    page.set_viewport_size(PHONE)
    for name in PAGES:
        page.goto(f"{address}book/{name}.html")
        assert page.evaluate(TYPESET)
        page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, name
        assert page.evaluate("document.querySelector('article h1').offsetWidth") > 330, name
        unset = "mjx-merror, .math:not(:has(mjx-container))"
        assert page.evaluate(f"document.querySelectorAll('{unset}').length") == 0, name
    page.goto(f"{address}search.html?q=ductility")
    page.wait_for_function("document.querySelectorAll('#search-results li').length > 5")
    page.goto(f"{address}slides/{PAGES[0]}.html")
    page.wait_for_function("document.querySelector('.reveal.ready .shown mjx-container')")


def test_an_explorer_shows_one_picture_and_no_curve_until_it_is_moved(visit):
    page, address = visit
    lesson = next(file for file in LESSONS if "plot=" in file.read_text("utf-8"))
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(f"{address}lab/index.html?path={lesson.name}")
    page.wait_for_function("document.querySelector('.ddbd-starting')?.textContent")
    page.wait_for_function("document.querySelector('.jp-RenderedImage img[alt]')")
    page.wait_for_function("document.body.textContent.includes('Python (Pyodide) |')")
    named = "[...document.querySelectorAll('{}')].find(each => each.textContent == '{}')"
    click(page, named.format(".lm-MenuBar-itemLabel", "Run"))
    click(page, named.format(".lm-Menu-itemLabel", "Run All Cells"))
    page.wait_for_function("document.querySelector('.ddbd-kept')")  # while its cell waits
    prompts = "[...document.querySelectorAll('.jp-CodeCell .jp-InputPrompt')]"
    page.wait_for_function(f"/\\d/.test({prompts}.at(-1).textContent)", timeout=240_000)
    page.wait_for_function("!document.querySelector('.ddbd-kept, .ddbd-starting:not(:empty)')")

    cell = (
        "[...document.querySelectorAll('.jp-CodeCell')]"
        ".find(each => each.querySelector('.noUi-handle') && each.textContent.includes('plot='))"
    )
    pictures = f"[...{cell}.querySelectorAll('img')].filter(each => each.offsetHeight)"
    page.wait_for_function(f"{cell}?.querySelector('.ddbd-live img').naturalWidth")
    assert page.evaluate(f"{pictures}.length") == 1
    blue = f"""(image => {{
        const paper = new OffscreenCanvas(700, 300).getContext("2d");
        paper.drawImage(image, 0, 0, 700, 300);
        const {{data}} = paper.getImageData(420, 0, 280, 300);
        return data.filter((red, i) => i % 4 == 0 && data[i + 2] - red > 100).length;
    }})({pictures}[0])"""
    assert page.evaluate(blue) == 0
    page.evaluate(f"{cell}.querySelector('.noUi-handle').focus()")
    page.keyboard.press("ArrowLeft")
    page.wait_for_function(f"{blue} > 100")


def test_axe_finds_no_serious_fault_in_the_book_or_the_slides(built, chromium):
    names = ["index.html", "search.html", f"slides/{PAGES[0]}.html"]
    with site(built.parent, built.name, chromium) as student:
        page = student.context.new_page()
        page.set_viewport_size(PHONE)  # where most must scroll
        for name in [*names, *(f"book/{each}.html" for each in PAGES)]:
            page.goto(student.url + name)
            page.evaluate(TYPESET)
            page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
            page.wait_for_timeout(400)  # the theme makes what scrolls focusable
            assert serious_faults(page) == [], name


def test_slides_have_each_figure_and_prediction_and_the_prose_as_notes(built):
    for lesson in LESSONS:
        book, slides = (parsed(built / part / f"{lesson.stem}.html") for part in ("book", "slides"))
        for exercise in book.select("section[id^=exercise]")[::-1]:
            exercise.decompose()
        shown = {image["src"] for image in slides.select(".shown img")}
        assert shown == {image["src"] for image in book.select(".ddbd-figure")}
        text = "".join(each.get_text() for each in slides.select(".shown"))
        assert text.count("Predict.") == len(book.select(".ddbd-prediction"))
        notes = "".join(each.get_text() for each in slides.select("aside.notes"))
        for paragraph in book.select("section > p:not([class])"):
            assert paragraph.get_text() in notes, lesson.name


def test_the_pdf_has_true_contents_typeset_formulas_and_the_solutions_last(built):
    from pypdf import PdfReader

    book = PdfReader(built / "ddbd-workbook.pdf")
    pages = dict(zip(book.page_labels, (squeezed(p.extract_text()) for p in book.pages)))
    chapters = [each for each in book.outline if not isinstance(each, list)]
    assert len(chapters) == len(PAGES) + 1
    for chapter in chapters:
        title = squeezed(chapter.title)
        number = book.page_labels[book.get_destination_page_number(chapter)]
        assert pages[number].removeprefix(number).startswith(title) and title + number in pages["i"]
    assert "steel frames with concrete walls" in book.pages[0].extract_text()  # a title that wraps
    texts, start = list(pages.values()), book.get_destination_page_number(chapters[-1])
    body, back = "".join(texts[:start]), "".join(texts[start:])
    solutions = sum(file.read_text("utf-8").count("<summary>Solution<") for file in LESSONS)
    assert body.count("Thesolutionisattheback") == back.count("Solution") == solutions
    assert "\\frac" not in body + back and "μ" in body


def test_a_prediction_s_answer_has_the_curve_that_its_explorer_holds_back(tmp_path):
    from ddbd_workbook.publish._book import _adapt_outputs

    cells = (
        "import ddbd_core as ddbd; from ddbd_workbook import explore, predict; predict('0a')",
        "explore(ddbd.example('massena'), 'drift_limit', plot='base_shear')",
    )
    file = tmp_path / "lesson.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)]), file)
    refresh(file)
    cells = nbformat.read(file, 4).cells
    still = cells[1].outputs[0]
    assert "The curve falls from 1380 kN" in (alt := still.metadata["image/png"].alt)
    _adapt_outputs(cells, tmp_path, "live")
    asked, explorer = (BeautifulSoup(c.outputs[0].data["text/html"], "html.parser") for c in cells)
    assert asked.select_one("details img")["alt"] == alt
    assert not explorer.select("img") and "498.7" in explorer.get_text()


@pytest.mark.parametrize(
    ("browser", "message"), [("no-such-browser", "Install Chrome"), ("false", "could not print")]
)
def test_a_book_that_cannot_be_printed_leaves_the_earlier_site(
    browser, message, tmp_path, monkeypatch, capsys
):
    (tmp_path / "ddbd-site.txt").touch()
    monkeypatch.setenv("DDBD_BROWSER", browser)
    monkeypatch.setattr("ddbd_workbook.publish._book.course_files", lambda: LESSONS[:1])
    assert main(["site", str(tmp_path), "--pdf"]) == 2
    assert message in capsys.readouterr().err
    assert [file.name for file in tmp_path.iterdir()] == ["ddbd-site.txt"]
