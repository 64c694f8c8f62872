"""Keys for lesson 13."""

import math
from dataclasses import replace

from ...building.file import example
from ...hazard.spectra import EC8
from ...members.old_column import OldColumn
from ...method.assessment import assess
from .designs import chain, in_steps
from .key import Key, choice, exercise


@exercise("13.1")
def _heavier_load() -> Key:
    column = OldColumn(
        size=0.4,
        clear_height=2.5,
        axial=1200,
        shear=152,
        fc=20,
        stirrup_bar=0.008,
        stirrup_spacing=0.2,
        stirrup_fy=400,
    )
    slips = {
        "That is for 920 kN.": replace(column, axial=920).shear_drift,
        "A stirrup has two legs.": column.shear_drift - 2 * column.stirrup_ratio,
    }
    return Key(column.shear_drift, slips)


@exercise("13.2")
def _secant_period() -> Key:
    return Key(
        lambda m, d, v: math.tau * math.sqrt(m * d / v),
        {
            "The 2π has dropped out.": lambda m, d, v: math.sqrt(m * d / v),
            "The mass goes above the stiffness.": lambda m, d, v: math.tau * math.sqrt(v / d / m),
        },
        cases=[(233.0, 0.213, 345.0), (900.0, 0.1, 2500.0)],
    )


choice(
    "13.3",
    "b",
    a="The ratio grows only with the square root of the strength. Try both with assess.",
    c="That is the building of “Break it”: stronger, and much worse.",
)


@exercise("13.4")
def _low_old_frame() -> Key:
    building = example("massena").replace(
        drift_limit=0.018,
        storeys={"heights": [3.5, 3.5], "masses": [90, 60]},
        frame={"yield_drift": 0.009},
        spectrum=EC8(pga=0.4, ground_type="C", t_d=4),
    )
    result = assess(building, 330)
    undamped = building.spectrum.displacement(result.effective_period)
    return in_steps(
        **chain(result, "delta_d", "xi"),
        T_e=result.effective_period,
        demand=Key(result.demand, {"Use the damped spectrum.": undamped}),
        ratio=Key(result.capacity_ratio, {"That is upside down.": 1 / result.capacity_ratio}),
    )
