"""The lessons' explorers, one file for each subject."""

from .frames import both_methods, frame_members
from .oscillators import constant_ductility, linear_oscillator, substitute_oscillator
from .shaking import earthquake

__all__ = [
    "both_methods",
    "constant_ductility",
    "earthquake",
    "frame_members",
    "linear_oscillator",
    "substitute_oscillator",
]
