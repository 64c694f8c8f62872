"""Where the form's parts stand, so that the site, the drawing and the verdict stay in view."""

from typing import Any

import ipywidgets as widgets

_STYLE = """<style>
.ddbd-wrong input { outline: 2px solid #D55E00; outline-offset: -2px }
.ddbd-form :is(.lm-TabBar-tab, .p-TabBar-tab) {
    flex: 0 0 auto !important; padding: 0 5px !important; min-width: 0 }
.ddbd-form .widget-tab-contents { padding: 6px !important }
.ddbd-form p { margin-bottom: 0.35em }
.ddbd-form .ddbd-rule { height: 15px; line-height: 15px; margin: -2px 2px 0; max-width: 340px;
    display: block; text-align: right; font-size: 11px; color: var(--jp-ui-font-color1) }
</style>"""


def arranged(form: Any) -> widgets.VBox:
    """The widgets of a `Workbench`, put together."""

    def row(*children: widgets.Widget, **layout: str) -> widgets.Box:
        return widgets.Box(children, layout={"flex_flow": "row wrap", **layout})

    def whole_field(field: Any) -> widgets.Widget:
        return widgets.VBox(field.shown) if len(field.shown) > 1 else field.widget

    groups = {name: list(map(whole_field, fields)) for name, fields in form.fields.groups.items()}
    site = row(form.fields.code, *groups.pop("Site"), border="1px solid #8886", padding="3px")
    form.inputs.layout = {"width": "335px", "height": "130px"}
    form.inputs.add_class("ddbd-unlabelled")
    as_text = widgets.Label("The other inputs, as in a building file:")
    pages = {
        "Storeys": [form.table.widget, form.upload],
        **groups,
        "Records": [form.records.widget],
        "Files": [
            *(form.upload_building, form._saved_list.widget),
            *(form.upload_spectrum, form.spectrum_units),
            *(form.author, form.overwrite, as_text, form.inputs),
        ],
    }
    tabs = widgets.Tab([widgets.VBox(page) for page in pages.values()])
    tabs.layout = {"width": "366px", "flex": "0 0 auto"}
    for position, title in enumerate(pages):
        tabs.set_title(position, title)
    tabs.observe(form._saved_list.refresh, "selected_index")
    for button in form.buttons.values():
        button.layout.width = "80px"
    form.as_built.layout.width = "130px"
    for text in (form.verdict, form.numbers, form.results):
        text.add_class("jp-RenderedHTMLCommon")
    outcome = widgets.VBox(
        [form.status, form.verdict, form.image, form._screen.words, form.numbers]
    )
    outcome.layout = {"flex": "1 1 420px", "max_width": "600px", "padding": "0 0 0 8px"}
    whole = widgets.VBox(
        [
            row(form.name, form.system, *form.buttons.values(), form.as_built),
            site,
            form.news,
            row(tabs, outcome, align_items="flex-start"),
            form.results,
            widgets.HTML(_STYLE, layout={"display": "none"}),
        ]
    )
    return whole.add_class("ddbd-form")
