"""Sketches of structures, one file for each subject. Pass one or more to `show`."""

from .buildings import elevation, frame_moments, strokes, swaying

__all__ = ["elevation", "frame_moments", "strokes", "swaying"]
