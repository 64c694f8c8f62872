"""The sheet's inputs, steps and figures, each as a piece of HTML."""

import base64
import html
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ...common.display import escape
from ..canvas import Panel, show
from ..formulas import Step

Typeset = Callable[[str], str]

# The unit of each key of the building file that has one.
_UNITS = {
    **dict.fromkeys(("length", "bar_diameter", "bays", "beam_depth", "column_depth"), "m"),
    **dict.fromkeys(("lengths", "link_span", "corner_displacement", "displacements"), "m"),
    **dict.fromkeys(("t_b", "t_c", "t_d", "corner_period", "periods"), "s"),
    **dict.fromkeys(("fy", "shape_fy"), "MPa"),
    "pga": "g",
    "accelerations": "g",
}

_STYLE = """
@page { size: A4; margin: 15mm }
body { font: 10.5pt/1.4 system-ui, sans-serif; color: #111; background: white;
       max-width: 52em; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.6em; margin-bottom: 0; overflow-wrap: anywhere }
h2 { font-size: 1.2em; border-bottom: 1px solid #888; margin-top: 1.4em }
h3 { font-size: 1em; margin-bottom: .3em }
h2, h3 { break-after: avoid }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: .4em 0 }
td, th { padding: .12em .6em; text-align: right; border-bottom: 1px solid #ddd }
table, tr, img, .step { break-inside: avoid }
.step { border-bottom: 1px solid #eee }
math { font-size: 1.1em; math-style: normal; margin: .2em .12em }
@media print { body { margin: 0; max-width: none; font-size: 9.5pt } }
"""


def page_html(title: str, body: Iterable[str]) -> str:
    """A whole page that prints well, and needs no other file."""
    head = f'<meta charset="utf-8"><title>{html.escape(title)}</title><style>{_STYLE}</style>'
    lines = "\n".join(body)
    return f'<!doctype html>\n<html lang="en"><head>{head}</head><body>\n{lines}\n</body></html>\n'


def inputs_html(keys: Mapping[str, Any]) -> str:
    def shown(key: str, value: Any) -> str:
        if isinstance(value, tuple):
            value = (
                ", ".join(f"{v:g}" for v in value)
                if len(value) <= 12
                else f"{len(value)} values in"
            )
        elif isinstance(value, bool):
            value = "yes" if value else "no"
        elif isinstance(value, float):
            value = f"{value:g}"
        return escape(f"{key} = {value} {_UNITS.get(key, '')}".strip())

    tables = {name: keys[name] for name in ("steel", "frame", "walls", "spectrum") if name in keys}
    names = ("drift_limit", "stability_limit", "p_delta", "higher_mode_factor")
    limits = {name: keys[name] for name in names if name in keys}
    rows = (
        f"<li><b>{name.title()}:</b> {'; '.join(shown(*item) for item in table.items())}</li>"
        for name, table in {"limits": limits, **tables}.items()
    )
    return f"<ul>{''.join(rows)}</ul>"


def step_html(step: Step, values: Mapping[str, float], typeset: Typeset) -> str:
    symbol, *rest = step.latex(values)
    # Separate pieces, so that a long line can break at an equals sign.
    pieces = " ".join([typeset(symbol), *(typeset(f"{{}}= {piece}") for piece in rest)])
    return (
        f'<div class="step" style="padding:0.25em 0"><div><b>{step.title}</b> '
        f'<small style="float:right">{step.reference}</small></div>'
        f'<div style="margin-left:1.5em">{pieces} {step.unit}</div></div>'
    )


def figure_html(*panels: Panel) -> str:
    picture = show(*panels)
    source = "data:image/png;base64," + base64.b64encode(picture.png).decode()
    return f'<p><img style="max-width:100%" alt="{picture.description}" src="{source}"></p>'
