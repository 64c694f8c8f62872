"""Direct displacement-based seismic design, for teaching. Units: m, t, kN, s and MPa.

What this module exports keeps working in every later release.
"""

# ruff: noqa: F405

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from .analysis.verification import verify, yielding_peaks
from .building.file import example, read_building, write_building
from .building.model import Building
from .common.checks import InputError
from .common.console import spell_out_on_narrow_consoles
from .hazard.record_files import read_record, real_record
from .method.chain import design
from .method.result import Design

if TYPE_CHECKING:
    from ._further import *  # noqa: F403

__all__ = [
    "ASCE7",
    "EC8",
    "IS1893",
    "NZS1170",
    "Building",
    "Design",
    "Gravity",
    "InputError",
    "OldColumn",
    "Sections",
    "artificial_records",
    "assess",
    "build_model",
    "by_coefficients",
    "by_pushover",
    "design",
    "design_members",
    "example",
    "force_based_design",
    "frame_actions",
    "grow_sections",
    "inelastic_spectrum",
    "linear_response",
    "mode_table",
    "moment_curvature",
    "opensees_script",
    "parse_storeys",
    "pushover",
    "quantities",
    "read_building",
    "read_record",
    "real_record",
    "reinforce",
    "response_spectrum",
    "rising_intensity",
    "scale_to_spectrum",
    "spectrum_analysis",
    "steel_sections",
    "strength_reduction",
    "verify",
    "wall_actions",
    "wall_envelopes",
    "wall_steel",
    "write_building",
    "yielding_peaks",
]

spell_out_on_narrow_consoles()
if sys.platform == "emscripten":
    import_module(".common.browser", __name__).adapt()


def __getattr__(name: str) -> Any:
    if name in __all__:
        return getattr(import_module("._further", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
