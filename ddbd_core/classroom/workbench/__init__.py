"""The form for a building of one's own."""

from .form import Workbench

__all__ = ["Workbench"]
