"""The explorer's mechanism, the predictions' widget, and the figures that they share."""

import io
import sys
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from labels import label_faults
from PIL import Image

import ddbd_core as ddbd
from ddbd_workbook import Workbench, drawings, explore, explorers, plots, predict, show
from ddbd_workbook.figures.canvas import Canvas, Label, sketch
from ddbd_workbook.widgets import live
from ddbd_workbook.widgets.explorer import Explorer, Scene, Slider


def test_an_impossible_setting_shows_its_reason_and_recovers():
    explorer = explore(ddbd.example("kassahun"), "shear_share", "link_beams")
    explorer.controls["shear_share"].value = 0.6
    explorer.controls["link_beams"].value = 4
    assert "Frame share βF = 60 %: expected less than 51.9 %" in explorer.notes.value
    assert "Base shear" not in explorer.numbers.value
    explorer.controls["shear_share"].value = 0.25
    explorer.controls["link_beams"].value = 0
    assert "3476" in explorer.numbers.value


def test_the_axes_stay_until_the_curves_leave_them():
    explorer = explore(
        ddbd.example("garcia"), "drift_limit", panels=[drawings.swayed, plots.design_shape]
    )
    axes = explorer._screen.canvas.figure.axes[1]
    opening = axes.get_xlim()
    explorer.controls["drift_limit"].value = 0.02
    assert axes.get_xlim() == opening
    explorer.controls["drift_limit"].value = 0.035
    assert axes.get_xlim()[1] > opening[1]


def test_any_error_in_a_view_shows_in_place():
    def view(x):
        return Scene([plots.graph("", "x", "y", {"": ([0, 1], [0, 1 / x])})], [("y", 1 / x, "")])

    explorer = Explorer(view, {"x": Slider("x", 1, 0, 2, 1)})
    explorer.controls["x"].value = 0
    assert "ZeroDivisionError" in explorer.notes.value and "No result" in explorer.numbers.value
    assert "ddbd-stale" in explorer.image._dom_classes
    explorer.controls["x"].value = 2
    assert "0.5" in explorer.numbers.value and not explorer.image._dom_classes


def test_a_design_that_is_not_acceptable_says_so_above_its_picture():
    explorer = explore(ddbd.example("jindani"), "wall_length", plot="base_shear")
    assert explorer.alerts.value == ""
    explorer.controls["wall_length"].value = 8
    assert "not acceptable" in explorer.alerts.value


def test_play_leads_the_slider_follows_it_and_starts_again_at_the_end():
    explorer = explorers.many_oscillators()
    (play,), time = explorer.players, explorer.controls["time"]
    play.set_state({"playing" if play.has_trait("playing") else "_playing": True})
    assert (play.value, time.value) == (0, 0)
    play.value = 25
    assert time.value == 2.5
    time.value = 10
    assert play.value == 100


@pytest.mark.parametrize("host", ["JupyterLab", "Colab", "VS Code"])
@pytest.mark.parametrize("make", [Workbench, lambda building: explore(building, "pga")])
def test_a_widget_comes_with_its_still_in_the_form_that_its_host_can_show(host, make, monkeypatch):
    shown, names = [], {"__vsc_ipynb_file__": ""} if host == "VS Code" else {}
    monkeypatch.setattr(live, "display", lambda bundle, **_: shown.append(bundle))
    monkeypatch.setattr(live, "get_ipython", lambda: SimpleNamespace(user_ns=names))
    if host == "Colab":
        monkeypatch.setitem(sys.modules, "google.colab", SimpleNamespace())
    make(ddbd.example("massena"))._ipython_display_()
    assert len(shown) == (3 if host == "JupyterLab" else 1)
    assert "image/png" in shown[0] and "application/vnd.jupyter.widget-view+json" in shown[-1]


def test_a_prediction_is_answered_before_it_is_explained():
    asked = predict("0a")
    asked.button.click()
    assert asked.button.disabled and asked.explanation.value == ""
    asked.choice.value = asked.question.options[0]
    assert asked.explanation.value == ""
    asked.button.click()
    assert "The answer is “It more than doubles”" in asked.explanation.value
    assert asked.choice.disabled


def test_a_figure_is_sharp_and_can_be_saved_for_slides(tmp_path):
    picture = show(drawings.p_delta())
    assert Image.open(io.BytesIO(picture.png)).width == 2 * picture._repr_png_()[1]["width"]
    svg = picture.save(tmp_path / "figure.svg").read_text("utf-8")
    assert ElementTree.fromstring(svg).tag.endswith("svg")
    assert "the weight" in svg and "<image" not in svg
    explorer = explore(ddbd.example("massena"), "pga")
    assert explorer.save(tmp_path / "figure.PDF").read_bytes().startswith(b"%PDF")
    for name, words in (("figure.svg", "already exists"), ("figure.gif", "one of .svg")):
        with pytest.raises(ddbd.InputError, match=words):
            picture.save(tmp_path / name)


def test_the_label_check_can_fail():
    piled = sketch("", Label(0, 0, "one"), Label(0.01, 0, "two"), Label(5, 5, "three"))
    assert label_faults(show(piled).canvas) == ["'one' lies on 'two'"]


@pytest.mark.parametrize("side", ["", "left", "above right", "below"])
def test_a_label_under_a_slider_stands_where_the_saved_figure_has_it(side):
    def ink(png):
        return Image.open(io.BytesIO(png)).convert("L").point(lambda grey: grey < 160).getbbox()

    canvas = Canvas()
    quick = canvas.render([sketch("", Label(0, 0, "Lp", side))])  # short, as hinting widens text
    assert ink(quick) == pytest.approx([edge / 2 for edge in ink(canvas.export())], abs=3)
