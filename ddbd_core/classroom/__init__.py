"""What the lessons show and ask: figures, explorers, exercises and calculation sheets."""

from ..common.display import table
from . import drawings, explorers, plots
from .assignments import practice
from .canvas import show
from .design_explorer import explore
from .exercises import add_exercise, check, stop_unless
from .prediction import predict
from .printed import printed
from .sheet import Sheet
from .workbench import Workbench

__all__ = [
    "Sheet",
    "Workbench",
    "add_exercise",
    "check",
    "drawings",
    "explore",
    "explorers",
    "plots",
    "practice",
    "predict",
    "printed",
    "show",
    "stop_unless",
    "table",
]
