"""How a widget shows itself, so that a lesson still reads when it is opened without a kernel.

A saved widget has lost its state, and JupyterLab shows an error in its place. So each comes with a
still and a caption. Their style shows the still until the widget is alive, and then swaps the two.
"""

from typing import Any

import ipywidgets as widgets
from IPython.display import display

from ..common.display import escape

_OUTPUT = ".jp-OutputArea-child"
_STYLE = f"""<style>
.jp-OutputArea:has(.ddbd-live) > {_OUTPUT}:is(:has(.ddbd-caption), :has(+ * .ddbd-caption)),
{_OUTPUT}:has(.ddbd-caption) + {_OUTPUT}:not(:has(.ddbd-live)) {{ display: none }}
.ddbd-stale {{ opacity: 0.25 }}
.ddbd-live .widget-html-content {{ line-height: 1.45 }}
.ddbd-live .widget-radio-box label {{ height: auto; line-height: 1.8 }}
</style>"""


class Live:
    """Something with a `widget`, whose `_repr_mimebundle_` gives its still."""

    widget: widgets.Widget
    caption: str

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        raise NotImplementedError

    def _ipython_display_(self) -> None:
        still, metadata = self._repr_mimebundle_()
        display(still, metadata=metadata, raw=True)
        caption = f'<p class="ddbd-caption"><i>{escape(self.caption)}</i></p>{_STYLE}'
        display({"text/html": caption}, raw=True)
        self.widget.add_class("ddbd-live")
        view = {"version_major": 2, "version_minor": 0, "model_id": self.widget.model_id}
        display({"application/vnd.jupyter.widget-view+json": view}, raw=True)
