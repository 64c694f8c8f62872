"""The one renderer, and the marks that it draws."""

from .renderer import (
    BLUE,
    DPI,
    FONT_SIZE,
    GREEN,
    ORANGE,
    PURPLE,
    STYLES,
    Canvas,
    Curve,
    Limits,
    Panel,
    Picture,
    show,
)

__all__ = [
    "BLUE",
    "DPI",
    "FONT_SIZE",
    "GREEN",
    "ORANGE",
    "PURPLE",
    "STYLES",
    "Canvas",
    "Curve",
    "Limits",
    "Panel",
    "Picture",
    "show",
]
