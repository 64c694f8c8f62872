"""A design tried at another strength, given by its force at Δd or by the strength itself."""

from ddbd_core.common.checks import InputError, Number
from ddbd_core.members.strengths import AnyDesign
from ddbd_core.method.result import Design

FORCE = Number(0.01, 1e8, "kN")


def own_force(design: AnyDesign) -> float:
    """The force (kN) at the design displacement, in a building with the design's own strength."""
    return design.mobilised_shear if isinstance(design, Design) else design.base_shear


def force_to_try(
    design: AnyDesign, base_shear: float | None, strength: float | None
) -> float | None:
    """The force (kN) at the design displacement that either one stands for."""
    if strength is None or not isinstance(design, AnyDesign):  # the model refuses the latter
        return base_shear
    if base_shear is not None:
        raise InputError("base_shear and strength both set the strength: expected one of them.")
    return FORCE("strength", strength) / design.strength * own_force(design)
