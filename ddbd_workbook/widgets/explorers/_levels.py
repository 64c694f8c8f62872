"""One building, designed for two earthquakes."""

import numpy as np

from ddbd_core.building.model import Building
from ddbd_core.common.checks import refusal
from ddbd_core.hazard.spectra import EC8
from ddbd_core.method.chain import design

from ...figures import plots
from ..explorer import Explorer, Scene, Slider


def two_earthquakes(building: Building) -> Explorer:
    """The yield strengths that a frequent earthquake and the design one ask for, without P-Δ."""
    site = building.spectrum
    if not isinstance(site, EC8):
        raise refusal("building", building.name, "one on a Eurocode 8 site")
    fractions = np.linspace(0.3, 0.8, 11)

    def strength(fraction: float, limit: float) -> tuple[float, bool]:
        """The strength (kN), and whether the spectrum governs."""
        scaled = {"pga": fraction * site.pga}
        result = design(building.replace(spectrum=scaled, drift_limit=limit, p_delta=False))
        return result.strength, result.reached < 1

    def view(fraction: float, frequent_limit: float, rare_limit: float) -> Scene:
        (frequent, bound), (rare, rare_bound) = (
            strength(fraction, frequent_limit),
            strength(1, rare_limit),
        )
        panel = plots.graph(
            "Which governs?",
            "frequent earthquake ÷ design earthquake",
            "yield strength (kN)",
            {"frequent": (fractions, [strength(each, frequent_limit)[0] for each in fractions])},
            points={"": (fraction, frequent)},
            limits={"design": (fractions[[0, -1]], [rare, rare])},
        )
        lines = [("Frequent earthquake", frequent, "kN"), ("Design earthquake", rare, "kN")]
        notes = [f"The {'frequent' if frequent > rare else 'design'} earthquake asks for more."]
        if bound or rare_bound:
            which = "frequent" if bound else "design"
            notes.append(f"The {which} one cannot reach its limit: the spectrum governs.")
        return Scene([panel], lines, notes)

    controls = {
        "fraction": Slider("Frequent ÷ design", 0.5, 0.3, 0.8, 0.01),
        "frequent_limit": Slider("Frequent limit (%)", 0.01, 0.005, 0.015, 0.0005),
        "rare_limit": Slider("Design limit (%)", building.drift_limit, 0.015, 0.03, 0.001),
    }
    return Explorer(view, controls, ghost="at the start")
