"""Explorers of a frame's members, and of its design by both methods."""

from typing import Any

from ddbd_core.building.model import Building
from ddbd_core.building.parts import W_GROUPS
from ddbd_core.members.frames import frame_actions
from ddbd_core.method.chain import design
from ddbd_core.method.force_based import force_based_design
from ddbd_core.method.statics import sum_from_roof

from ...figures import plots
from ...figures.canvas import Curve, Panel
from ...figures.drawings import swayed
from ..design_explorer import building_controls, varied
from ..explorer import Explorer, Scene, Slider


def frame_members(building: Building) -> Explorer:
    """The moments and axial forces of a two-bay frame."""

    def view(first: float, second: float, **values: Any) -> Scene:
        result = design(varied(building, **values).replace(frame={"bays": [first, second]}))
        actions = frame_actions(result)
        axials = {
            name: plots.in_storeys(result.building, actions.column_axials[:, line])
            for line, name in enumerate(("left", "middle", "right"))
        }
        panels = [
            plots.frame_moments(actions, values=False),
            plots.graph("Seismic axial force", "compression (kN)", plots.HEIGHT, axials),
        ]
        lines = [
            *result.lines("ductility", "base_shear"),
            ("First-floor beam moment", actions.beam_moments[0], "kNm"),
            ("Largest beam shear", actions.beam_shears.max(), "kN"),
            ("Middle column, axial", actions.column_axials[0, 1], "kN"),
            ("Right column, axial", actions.column_axials[0, 2], "kN"),
        ]
        return Scene(panels, lines, result.problems)

    first, second = building.require_frame().bays
    spans = {
        "first": Slider("Left span (m)", first, 1.5, 9.0, 0.1),
        "second": Slider("Right span (m)", second, 1.5, 9.0, 0.1),
    }
    controls = {**spans, **building_controls(building, ["beam_depth", "drift_limit"])}
    return Explorer(view, controls, ghost="left, at the start")


def steel_groups(building: Building) -> Explorer:
    """A steel dual system's base shear, against the group of its beams."""
    depths = [int(group[1:]) for group in W_GROUPS]
    controls = building_controls(building, ["beam_group", "shear_share", "wall_length"])
    opening = {name: control.value for name, control in controls.items()}

    def view(is_answer: bool = False, /, **values: Any) -> Scene:
        changed = varied(building, **values)
        designs = {g: design(changed.replace(frame={"beam_group": g})) for g in W_GROUPS}
        result = designs[values["beam_group"]]
        # Unseen at first, or it would answer the prediction.
        style = "unseen" if values == opening and not is_answer else "first"
        curves = [
            Curve(depths, [each.base_shear for each in designs.values()], "", style),
            Curve(int(values["beam_group"][1:]), result.base_shear, "", "point"),
        ]
        panel = Panel("Base shear V", "depth of the group (inches)", "base shear (kN)", curves)
        lines = [("Frame ductility", result.parts["frame"].ductility, "")]
        lines += result.lines("design_displacement", "damping", "base_shear")
        return Scene([swayed(result), panel], lines, result.notes)

    explorer = Explorer(view, controls, ghost=None)
    explorer._answer = lambda: view(True, **opening)
    return explorer


def both_methods(building: Building, behaviour_factor: float) -> Explorer:
    """One frame by displacement and by force."""

    def view(factor: float, **values: Any) -> Scene:
        changed = varied(building, **values)
        direct, by_force = design(changed), force_based_design(changed, factor)
        shears = {
            "by displacement": sum_from_roof(direct.forces),
            "by force": sum_from_roof(by_force.forces),
        }
        lines = [
            ("V by displacement", direct.base_shear, "kN"),
            ("V by force", by_force.base_shear, "kN"),
            ("Ratio", direct.base_shear / by_force.base_shear, ""),
            *direct.lines("ductility", "strength", "displacement_reserve"),
        ]
        panels = [swayed(direct), plots.shears(changed, shears)]
        return Scene(panels, lines, direct.notes[: len(direct.problems) + 1])

    controls = building_controls(building, ["drift_limit", "pga", "corner_period", "storeys"])
    factor = Slider("Behaviour factor q", behaviour_factor, 1.5, 6.5, 0.1)
    return Explorer(view, {**controls, "factor": factor}, ghost="at the start")
