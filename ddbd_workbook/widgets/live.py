"""How a widget shows itself, so that a lesson still reads when it is opened without a kernel.

A saved widget has lost its state, and JupyterLab shows an error in its place. So each comes with a
still and a caption. Their style shows the still until the widget is alive, and then swaps the two.
That style fits JupyterLab's page only. Colab and VS Code get one output, and choose from it.
"""

import asyncio
import base64
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import ipywidgets as widgets
from IPython.core.getipython import get_ipython
from IPython.display import display

from ddbd_core.common.display import escape

from ..figures.canvas import Canvas, Panel, describe

_REST = 0.6  # s without a change, after which a picture is drawn again for a dense screen
_AREA = ":is(.jp-OutputArea, .output)"  # in JupyterLab, and in the classic notebook
_OUTPUT = ":is(.jp-OutputArea-child, .output_area)"
_STYLE = f"""<style>
{_AREA}:has(.ddbd-live) > {_OUTPUT}:is(:has(.ddbd-caption), :has(+ * .ddbd-caption)),
{_OUTPUT}:has(.ddbd-caption) + {_OUTPUT}:not(:has(.ddbd-live)) {{ display: none }}
.ddbd-words, .ddbd-unlabelled > label {{ position: absolute; clip-path: inset(50%);
  top: 0; left: 0; width: 1px !important; height: 1px; overflow: hidden }}
.ddbd-stale {{ opacity: 0.25; filter: blur(3px) }}
.ddbd-wrong input {{ outline: 2px solid #D55E00; outline-offset: -2px }}
.ddbd-number .widget-text input {{ padding: 0 4px !important; text-align: right }}
.ddbd-number .widget-text input:disabled {{ opacity: 1 !important; border-color: transparent;
  background: none; font-style: italic }}
.ddbd-number .widget-checkbox input {{ margin: 0 3px 0 4px !important }}
.ddbd-live .widget-html-content {{ line-height: 1.45 }}
.ddbd-live .widget-radio-box label {{ height: auto; line-height: 1.8 }}
</style>"""
# Firefox does not look at those rules again when the widget arrives, unless a new style does too.
_RESTYLE = f"<style>{_OUTPUT} {{ --ddbd-live: 1 }}</style>"

_VIEW = "application/vnd.jupyter.widget-view+json"


def _is_colab_or_vs_code() -> bool:
    shell = get_ipython()
    return "google.colab" in sys.modules or bool(shell and "__vsc_ipynb_file__" in shell.user_ns)


def _view(widget: widgets.Widget, style: str) -> dict[str, Any]:
    styled = widgets.VBox([widgets.HTML(style, layout={"display": "none"}), widget])
    return {_VIEW: {"version_major": 2, "version_minor": 0, "model_id": styled.model_id}}


def _announce(*results: widgets.Widget) -> None:
    """Have a screen reader say these when they change. Our JupyterLab extension sees to it."""
    for result in results:
        result.add_class("ddbd-announced")


class Live:
    """Something with a `widget`, whose `_repr_mimebundle_` gives its still."""

    widget: widgets.Widget
    caption: str

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        raise NotImplementedError

    def _ipython_display_(self) -> None:
        still, metadata = self._repr_mimebundle_()
        self.widget.add_class("ddbd-live")
        if _is_colab_or_vs_code():
            display(still | _view(self.widget, _STYLE), metadata=metadata, raw=True)
            return
        display(still, metadata=metadata, raw=True)
        caption = f'<p class="ddbd-caption"><i>{escape(self.caption)}</i></p>{_STYLE}'
        display({"text/html": caption}, raw=True)
        display(_view(self.widget, _RESTYLE), raw=True)


class Screen:
    """A picture that follows its controls: quickly at first, and sharply once they rest.

    `words` is the picture's text alternative. It is not seen, and belongs just after `image`.
    """

    def __init__(self, width: float) -> None:
        whole = {"width": "100%", "height": "auto", "margin": "0"}
        self.image = widgets.Image(format="png", layout=whole)
        self.words = widgets.Label().add_class("ddbd-words")
        self._panels: Sequence[Panel] = ()
        self._width, self.canvas = width, Canvas(width)
        self._sharpening: asyncio.TimerHandle | None = None

    def draw(self, panels: Sequence[Panel], *, sharp: bool = False) -> None:
        """Show these panels in place of the last picture."""
        self._stop_waiting()
        self._panels = panels
        if sharp:
            self.canvas.place(panels)
            self.sharpen()
        else:
            self.image.value = self.canvas.render(panels)
            with suppress(RuntimeError):  # outside a kernel there is no loop, and no screen
                self._sharpening = asyncio.get_running_loop().call_later(_REST, self.sharpen)
        self.image.remove_class("ddbd-stale")

    def sharpen(self) -> None:
        """The same picture, with the pixels of a dense screen, and its words."""
        self.image.value, self.words.value = self.canvas.export(), describe(self._panels)

    def _still(self, width: int) -> tuple[str, dict[str, Any]]:
        """The picture as a notebook stores it, and its metadata."""
        return base64.b64encode(self.image.value).decode(), {
            "alt": self.words.value,
            "width": width,
        }

    def fade(self) -> None:
        """Show that the picture no longer belongs to the controls."""
        self._stop_waiting()
        self.image.add_class("ddbd-stale")
        self.words.value = "No result."

    def forget(self) -> None:
        """Let the next picture choose its axes afresh."""
        self.canvas = Canvas(self._width)

    def _stop_waiting(self) -> None:
        if self._sharpening:
            self._sharpening.cancel()
