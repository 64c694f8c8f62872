"""The experiment behind the damping rule."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from ddbd_core.common.numerics import Array
from ddbd_core.members.strengths import POST_YIELD_STIFFNESS

from ...analysis.linear_oscillators import response_spectrum
from ...analysis.verification import yielding_peaks
from ...figures import plots
from ...figures.canvas import Curve
from ...readers.records.record import Record
from ..explorer import Explorer, Scene, Slider


def matching_damping(records: Sequence[Record], period: float = 1.0) -> Explorer:
    """Find the damping at which a secant oscillator has a yielding one's mean peak."""
    dampings = np.linspace(0.01, 0.30, 30)

    def mean_peak(period: float, damping: float = 0.05) -> float:
        return float(np.mean([response_spectrum(each, period, damping) for each in records]))

    @cache
    def experiment(reduction: float) -> tuple[float, float, float, Array]:
        at_yield = mean_peak(period) / reduction
        peak = float(yielding_peaks(records, period, at_yield).mean())
        ductility = peak / at_yield
        secant = period * math.sqrt(ductility / (1 + POST_YIELD_STIFFNESS * (ductility - 1)))
        return peak, ductility, secant, np.array([mean_peak(secant, each) for each in dampings])

    def view(damping: float, reduction: float) -> Scene:
        peak, ductility, secant, secant_peaks = experiment(reduction)
        known = secant_peaks[np.isclose(dampings, damping)]
        here = float(known[0]) if known.size else mean_peak(secant, damping)
        panel = plots.graph(
            "Two oscillators",
            "damping of the secant oscillator (%)",
            "mean peak (m)",
            {},
            points={"secant": (100 * damping, here)},
            limits={"yielding": ([0, 30], [peak, peak])},
        )
        room = Curve([0, 30], [0, secant_peaks[0]], "", "unseen")
        lines = [
            ("Ductility μ", ductility, ""),
            ("Peak, yielding", peak, "m"),
            ("Peak, secant", here, "m"),
        ]
        return Scene([panel.marked(room)], lines)

    controls = {
        "damping": Slider("Damping (%)", 0.05, 0.01, 0.30, 0.01),
        "reduction": Slider("Strength reduction", 3.0, 2.0, 5.0, 1.0),
    }
    return Explorer(view, controls, ghost=None)
