"""Explorers of a building in motion."""

import numpy as np

from ...analysis.verification import Verification
from ...method.statics import storey_drifts
from .. import plots
from ..drawings import swaying
from ..explorer import Explorer, Menu, Scene, Slider


def earthquake(check: Verification) -> Explorer:
    """Scrub through a time history. It opens at the first record's largest roof displacement."""
    building, history, storeys = check.design.building, check.history, check.model.storeys
    times = history.dt * np.arange(len(history.unknowns))
    roofs, hinge = history.unknowns[:, :, storeys - 1], check.model.hinges[-1].name

    def view(record: int, time: float) -> Scene:
        step = min(round(time / history.dt), len(times) - 1)
        rotations, moments = check.loop(hinge, record)
        roof = roofs[:, record]
        panels = [
            swaying(check, record, step),
            plots.graph(
                "Roof",
                "time (s)",
                "displacement (m)",
                {"": (times, roof)},
                points={"": (time, roof[step])},
            ),
            plots.graph(
                hinge.capitalize(),
                "rotation (mrad)",
                "moment (MNm)",
                {"": (1000 * rotations, moments / 1000)},
                points={"": (1000 * rotations[step], moments[step] / 1000)},
            ),
        ]
        drifts = storey_drifts(building.heights, history.unknowns[step, record, :storeys])
        lines = [("Roof", roof[step], "m"), ("Largest drift", 100 * np.abs(drifts).max(), "%")]
        return Scene(panels, lines, check.failures)

    controls: dict[str, Slider | Menu] = {
        "time": Slider("Time (s)", times[np.abs(roofs[:, 0]).argmax()], 0.0, times[-1], 0.1),
        "record": Menu("Record", 0, {f"{i + 1}: {r.name}": i for i, r in enumerate(check.records)}),
    }
    return Explorer(view, controls, ghost=None)
