"""The names of `ddbd_core` that load on first use, to keep its import quick."""

from .analysis.assessment import assess
from .analysis.capacity import by_coefficients, by_pushover, rising_intensity
from .analysis.idealise import build_model
from .analysis.modal import mode_table, spectrum_analysis
from .analysis.opensees import opensees_script
from .analysis.pushover import pushover
from .building.storey_table import parse_storeys
from .hazard.asce7 import ASCE7
from .hazard.inelastic import inelastic_spectrum, strength_reduction
from .hazard.matching import artificial_records, scale_to_spectrum
from .hazard.nzs1170 import NZS1170
from .hazard.response import linear_response, response_spectrum
from .hazard.spectra import EC8, IS1893
from .members.frames import frame_actions
from .members.inputs import Gravity, Sections
from .members.moment_curvature import moment_curvature
from .members.old_column import OldColumn
from .members.quantities import grow_sections, quantities
from .members.reinforcement import reinforce
from .members.schedule import design_members
from .members.steel import steel_sections
from .members.walls import wall_actions, wall_envelopes, wall_steel
from .method.force_based import force_based_design
