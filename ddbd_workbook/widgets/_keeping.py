"""The button that keeps an explorer's building as a file."""

from collections.abc import Callable
from pathlib import Path

import ipywidgets as widgets

from ddbd_core.building.model import Building
from ddbd_core.common.checks import InputError
from ddbd_core.common.display import callout_html, escape

from ..common._saving import FOLDER, download_link, file_stem
from ..common.files import free_name, make_folder
from ..readers.building_file import write_building

NOT_KEPT = "Nothing was kept."


def keep_button(building: Callable[[], Building], reply: widgets.HTML) -> widgets.Button:
    """Each press writes a new building file, and the reply says how to open it."""

    def keep(_: widgets.Button) -> None:
        try:
            kept = building()
            make_folder(Path(FOLDER))
            file = write_building(kept, free_name(Path(FOLDER, f"{file_stem(kept.name)}.toml")))
        except InputError as error:
            reply.value = callout_html(f"{NOT_KEPT} {error}")
        else:
            reply.value = _how_to_open(file)

    button = widgets.Button(description="Keep this building", tooltip="Save it as a building file")
    button.on_click(keep)
    return button


def _how_to_open(file: Path) -> str:
    code = (
        "from IPython.display import display\n\n"
        "import ddbd_core as ddbd\n"
        "from ddbd_workbook import Workbench, read_building, verify\n\n"
        f'kept = read_building("{file.as_posix()}")\n'
        "display(verify(ddbd.design(kept)))  # shakes it\n"
        "Workbench(kept)  # opens it in the form"
    )
    return (
        f"<p>Kept as {escape(file.as_posix())}, beside this notebook. To go on with it, run this "
        f'in a new cell, or download {download_link(file)}.</p><pre style="overflow-x:auto">'
        f"{escape(code)}</pre>"
    )
