"""The calculation sheet: in a notebook, or as one HTML file that needs nothing else."""

import html
import re
from collections.abc import Iterator
from pathlib import Path

from latex2mathml.converter import convert

from ...building.model import SYSTEMS
from ...common.checks import InputError
from ...common.display import escape, lines_html, notes_html
from ...common.files import FilePath, write_file
from ...members.frames import frame_actions
from ...members.steel import steel_sections
from ...members.walls import wall_actions, wall_envelopes
from ...method.result import Design
from .. import plots
from ..formulas import symbol_latex
from ..steps import GIVEN, sheet_steps, sheet_values
from .fragments import Typeset, figure_html, inputs_html, page_html, step_html

_LARGEST_DRAWN_FRAME = 12  # storeys or bays; past that the moment diagram is a blur

_NO_PROBLEM = (
    "<p>The drift, strain and stability limits are met in the displaced shape assumed.</p>"
)
_NOT_CHECKED = (
    "Not checked here: the members’ sections and bars, shear, torsion, foundations, gravity and "
    "wind, and the drift that a time history finds. Read the notes at the end."
)


class Sheet:
    """Every step of a design, then its storeys, members, figures and notes."""

    def __init__(self, design: Design) -> None:
        self.design = design

    def __repr__(self) -> str:
        return f"Calculation sheet of {self.design.building.name}"

    def _repr_html_(self) -> str:
        """A notebook typesets LaTeX itself."""
        return "\n".join(self._body(lambda latex: f"$\\displaystyle {html.escape(latex)}$"))

    def html(self) -> str:
        """A whole page. Browsers show MathML without scripts, fonts or a network."""
        return page_html(self.design.building.name, self._body(convert))

    def save(self, path: FilePath, *, overwrite: bool = False) -> Path:
        """Write the page. A file that is there stays unless told."""
        return write_file(path, self.html().encode(), overwrite=overwrite)

    def _body(self, typeset: Typeset) -> Iterator[str]:
        design, building = self.design, self.design.building
        yield f"<h1>{escape(building.name)}</h1>"
        yield (
            f"<p>Direct displacement-based design: {SYSTEMS[building.system]}. "
            "For teaching, not for code-compliant design.</p>"
        )
        yield f"<h2>Verdict</h2>{notes_html(design.problems) or _NO_PROBLEM}<p>{_NOT_CHECKED}</p>"
        yield f"<h2>Inputs</h2>{inputs_html(building.to_dict())}"
        values, groups = sheet_values(design), sheet_steps(design)
        used = re.findall(
            r"\w+", " ".join(s.expression for group in groups.values() for s in group)
        )
        meanings = [
            f"{typeset(symbol_latex(s))} {words}" for s, words in GIVEN.items() if s in used
        ]
        yield f"<p>Symbols: {'; '.join(meanings)}. Sums run over the floors.</p>"
        for heading, steps in groups.items():
            yield f"<h2>{heading}</h2>"
            yield from (step_html(step, values, typeset) for step in steps)
        storeys = design.storeys
        yield f"<h2>Storeys</h2>{storeys.iloc[:, :8]._repr_html_()}"
        if design.target.shares:
            yield f"<h3>Frames and walls under these forces</h3>{storeys.iloc[:, 8:]._repr_html_()}"
        yield "<h2>Member actions</h2>"
        yield from self._members()
        yield "<h2>Figures</h2>"
        yield figure_html(
            plots.elevation(building), plots.design_shape(design), plots.design_point(design)
        )
        drifts = plots.drifts(building, {"design": storeys.drift})
        yield figure_html(drifts, plots.design_shears(design), plots.design_moments(design))
        yield f"<h2>Notes</h2>{notes_html(design.notes[len(design.problems) :])}"
        yield (
            "<p><small>References: Massena, Bento and Degée (2010); Garcia, Sullivan and Della "
            "Corte (2010); Jindani (2014); Kassahun (2016); Priestley, Calvi and Kowalsky (2007)."
            "</small></p>"
        )

    def _members(self) -> Iterator[str]:
        design, building = self.design, self.design.building
        if design.target.shares:
            yield (
                "<p>Members keep the strength proportions chosen at the start, under forces in "
                "proportion to m·H. The walls’ moment therefore differs from that above.</p>"
            )
        if building.frame:
            actions = frame_actions(design)
            yield f"<h3>One frame, from the earthquake alone</h3>{actions.table._repr_html_()}"
            yield notes_html(actions.notes)
            if building.frame.link_beams:
                yield (
                    "<p>Each link beam has the beam moment above, and rests on a further column "
                    "with the moments and shear of an outer one.</p>"
                )
            if max(actions.beam_shears.shape) <= _LARGEST_DRAWN_FRAME:
                yield figure_html(plots.frame_moments(actions, values=len(building.heights) <= 6))
        if building.system == "steel_frame_rc_wall":
            try:
                shapes = steel_sections(design)
                title, _, notes = shapes.summary()
                yield f"<h3>Steel shapes</h3>{shapes.table._repr_html_()}<p>{title}</p>"
                yield notes_html(notes[len(design.problems) :])  # the verdict has given those
            except InputError as error:
                yield f"<p>No steel shapes were chosen. {escape(str(error))}</p>"
        for length in design.wall_ductilities:
            title, lines, notes = wall_actions(design, length=length).summary()
            yield f"<h3>{title}</h3>{lines_html(lines)}<p>{notes[-1]}</p>"
            envelopes = wall_envelopes(design, length=length)
            title, lines, _ = envelopes.summary()
            yield f"<h3>{title}</h3>{lines_html(lines)}{envelopes.table._repr_html_()}"
        if building.walls:
            yield (
                "<p>The envelopes include overstrength and tension shift. Time histories can pass "
                "them, above all beside frames: check with <code>ddbd.verify</code>.</p>"
            )
