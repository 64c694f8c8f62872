"""A seeded walk over a worked example's controls in a browser, by mouse, keys and typing.

After each move it reads the inputs from the screen, makes a building of them with none of the
explorer's code, and holds the numbers on the screen against `ddbd.design`. It needs only the few
calls that Playwright's page and our Firefox share.
"""

import json
import random
import re
import statistics
import time

from pytest import approx
from running import example_cells, run

import ddbd_core as ddbd
from ddbd_workbook import design_members
from ddbd_workbook.members.schedule import has_members

KEYS = {
    "Drift limit (%)": "drift_limit",
    "Stability limit": "stability_limit",
    "Allow for P-Δ": "p_delta",
    "Higher-mode factor": "higher_mode_factor",
    "Yield strength of bars (MPa)": "steel.fy",
    "Yield strength of shapes (MPa)": "steel.shape_fy",
    "Expected ÷ specified strength": "steel.expected_factor",
    "Ultimate ÷ yield strength": "steel.fu_over_fy",
    "Wall length (m)": "walls.length",
    "Number of walls": "walls.count",
    "Diameter of wall bars (m)": "walls.bar_diameter",
    "Strain limit in the walls (%)": "walls.limit_strain",
    "Frame share βF (%)": "frame.shear_share",
    "Link beams per floor": "frame.link_beams",
    "Number of frames": "frame.count",
    "Beam depth (m)": "frame.beam_depth",
    "Frames’ yield drift (%)": "frame.yield_drift",
    "Steel beams": "frame.beam_group",
    "Steel columns": "frame.column_group",
    "Ground acceleration (g)": "spectrum.pga",
    "Ground type": "spectrum.ground_type",
    "Soil factor S": "spectrum.soil_factor",
    "Corner period TD (s)": "spectrum.t_d",
    "Zone factor Z": "spectrum.zone_factor",
    "Importance factor": "spectrum.importance",
    "Soil": "spectrum.soil",
    "Concrete strength fck (MPa)": "members.fck",
    "Beam width (m)": "members.beam_width",
    "Outer column side (m)": "members.outer_column",
    "Inner column side (m)": "members.inner_column",
    "Cover to bar centres (m)": "members.cover",
    "Diameter of beam bars (m)": "members.beam_bar",
    "Beam loads (kN/m)": "members.beam_loads",
}
WORDS = {"yes": True, "no": False, "none": None}
RESULTS = {
    "Design displacement Δd": lambda design: design.design_displacement,
    "Ductility μ": lambda design: design.ductility,
    "Damping ξ": lambda design: 100 * design.damping,
    "Effective period Te": lambda design: design.effective_period,
    "Stability index θΔ": lambda design: design.stability_index,
    "Base shear V": lambda design: design.base_shear,
}

ROWS = "[...document.querySelectorAll('.ddbd-beside :is(.ddbd-number, .widget-dropdown)')]"
_READ = f"""(() => {{
  const whole = document.querySelector(".ddbd-beside");
  const text = (part) => whole.querySelector(part).textContent;
  const controls = {ROWS}.map((row) => {{
    const menu = row.querySelector("select");
    return [row.querySelector(".widget-label").textContent, {{
      text: menu ? menu.selectedOptions[0].textContent : row.querySelector("[type=text]").value,
      auto: row.querySelector("[type=checkbox]")?.checked ?? null,
      locked: row.querySelector("[type=text]")?.disabled ?? false,
      choice: menu ? menu.selectedIndex : null,
    }}];
  }});
  const rows = [...whole.querySelectorAll(".ddbd-numbers tr")];
  const said = [...whole.querySelectorAll(".ddbd-alerts, .ddbd-notes")];
  const bottom = said[0].parentNode.getBoundingClientRect().bottom;
  return {{
    controls: Object.fromEntries(controls),
    numbers: Object.fromEntries(rows.map((row) => [...row.cells].map((cell) => cell.textContent))),
    verdict: text(".ddbd-numbers"),
    working: [...whole.querySelectorAll(".ddbd-step > b")].map((each) => each.textContent),
    alerts: whole.querySelectorAll(".ddbd-alerts p").length,
    said: said.map((each) => each.textContent).join(" "),
    is_cut: said.some((each) => each.scrollHeight > each.clientHeight + 2
      || each.getBoundingClientRect().bottom > bottom + 2),
  }};
}})()"""


def page_explorer(name):
    """An example's explorer outside the browser, for its building and its sliders' stops."""
    namespace = {}
    for cell in example_cells(name):
        if "worst" not in cell:  # Mostaani's time histories are slow, and no other cell needs them
            run(cell.replace("show(", "("), namespace)
    return namespace["explorer"]


def _by_floor(start, shown):
    """The lists of heights and masses, as docs/interface.md says that the controls make them."""
    heights, masses = start.heights, start.masses
    heights = heights * shown.pop("Typical storey height (m)") / heights[1]
    masses = masses * shown.pop("Typical floor mass (t)") / statistics.median_low(masses[1:-1])
    count = int(shown.pop("Storeys"))
    heights = [*heights, *[heights[-1]] * count][:count]
    masses = [*[*masses[:-1], *[masses[-2]] * count][: count - 1], masses[-1]]
    heights[0] = shown.pop("Ground storey (m)", heights[0])
    masses[-1] = shown.pop("Roof mass (t)", masses[-1])
    return {"heights": heights, "masses": masses}


def building_on(screen, start, *, trust_auto=False):
    """The building that the controls show. `trust_auto` takes a rule's number as if typed."""
    shown = {}
    for label, control in screen["controls"].items():
        text = control["text"]
        if control["auto"] and not trust_auto:
            shown[label] = None
        elif not text:  # a rule's number is still on its way
            raise AssertionError(label)
        elif re.fullmatch(r"[\d.]+", text):
            shown[label] = float(text) / (100 if label.endswith("(%)") else 1)
        else:
            shown[label] = WORDS.get(text, text)
    changes = {"storeys": _by_floor(start, shown)}
    if "Mean bay (m)" in shown:
        changes["frame"] = {"bays": [shown.pop("Mean bay (m)")] * len(start.frame.bays)}
    elif "Bay 1 (m)" in shown:
        changes["frame"] = {"bays": [shown.pop("Bay 1 (m)"), shown.pop("Bay 2 (m)")]}
    for label, value in shown.items():
        table, _, key = KEYS[label].rpartition(".")
        value = [value] if key == "beam_loads" and value is not None else value
        (changes.setdefault(table, {}) if table else changes)[key] = value
    return start.replace(**changes)


def check_screen(screen, start):
    assert not screen["is_cut"] and not re.search(r"\b[a-z]+[._][a-z]", screen["said"]), screen
    assert all(each["locked"] == bool(each["auto"]) for each in screen["controls"].values())
    try:
        design = ddbd.design(building_on(screen, start))
        members = design_members(design) if has_members(design.building) else None
    except ddbd.InputError:
        assert "No result" in screen["verdict"] and screen["said"].strip()
        assert not screen["numbers"] and not screen["working"]
        assert not any(each["text"] for each in screen["controls"].values() if each["auto"])
        return None
    as_typed = ddbd.design(building_on(screen, start, trust_auto=True))
    for label, result in RESULTS.items():
        digits = screen["numbers"].get(label, "nan")
        rounding = 0.51 * 10 ** -len(digits.partition(".")[2])
        assert float(digits) == approx(result(design), abs=rounding), (
            label,
            result(design),
            screen,
        )
        assert result(as_typed) == approx(result(design), rel=1e-5), (label, screen["controls"])
    to_build = screen["numbers"].get("Strength to build", screen["numbers"]["Base shear V"])
    assert design.problems or float(to_build) == approx(design.strength, rel=1e-3)
    assert f"{screen['numbers']['Base shear V']} kN" in screen["working"]
    assert screen["alerts"] == len(design.problems) + len(members.failures if members else ())
    return design


class Walker:
    """One reader at one explorer. Each move waits until the screen has answered, and is true."""

    def __init__(self, page, name):
        explorer = page_explorer(name)
        self.page, self.start = page, explorer.building
        self._sliders = {each.description: each for each in explorer.controls.values()}
        self.designs = []
        page.wait_for_function("document.querySelector('.ddbd-beside .ddbd-step')")
        self.screen = self.opening = page.evaluate(_READ)
        self.settle(None, lambda _: True)

    def settle(self, label, has_answered, check=check_screen):
        before, end = self.screen["controls"], time.monotonic() + 30
        while True:
            screen = self.page.evaluate(_READ)
            try:
                assert has_answered(screen["controls"].get(label)), (label, screen["controls"])
                self.designs.append(check(screen, self.start))
                if self.page.evaluate(_READ) == screen:
                    break
            except AssertionError:
                if time.monotonic() > end:
                    raise
            time.sleep(0.05)
        for other, now in screen["controls"].items():  # nothing else may move, unless by its rule
            if label and other != label:
                assert now["auto"] == before[other]["auto"], other
                assert now["auto"] or now == before[other], other
        self.screen = screen

    def _place(self, element):
        """Its left, middle height, and width."""
        return self.page.evaluate(
            f"(part => {{ part.scrollIntoView({{block: 'nearest'}});"
            "const box = part.getBoundingClientRect();"
            f"return [box.x, box.y + box.height / 2, box.width] }})({element})"
        )

    def _part(self, label, selector):
        row = f"{ROWS}.find(row => row.querySelector('.widget-label').textContent == "
        return f"{row}{json.dumps(label)}).querySelector('{selector}')"

    def click(self, element):
        x, y, width = self._place(element)
        self.page.mouse.click(x + width / 2, y)

    def _stop(self, label):
        """The number of the stop at which a handle stands."""
        return round(float(self.page.evaluate(f"{self._part(label, '.noUi-handle')}.ariaValueNow")))

    def _fraction(self, label):
        return self._stop(label) / (len(self._sliders[label]._stops) - 1)

    def _settle_at_handle(self, label, before, way):
        """The box must come to show the stop where the handle was left, and not one on the way."""
        slider = self._sliders[label]
        stop = slider._per_unit * slider._stops[self._stop(label)]
        assert way * (stop - before) > 0, label
        self.settle(label, lambda now: float(now["text"]) == approx(stop))

    def value(self, label):
        return float(self.screen["controls"][label]["text"])

    def drag(self, label, dice):
        before, at = self.value(label), self._fraction(label)
        way = 1 if at < 0.5 else -1
        left, y, width = self._place(self._part(label, ".noUi-base"))
        x, _, handle = self._place(self._part(label, ".noUi-handle"))
        self.page.mouse.move(x + handle / 2, y)
        self.page.mouse.down()
        self.page.mouse.move(left + width * (at + way * dice.uniform(0.25, 0.5)), y, steps=6)
        self.page.mouse.up()
        self._settle_at_handle(label, before, way)

    def step(self, label, way):
        before = self.value(label)
        self.page.evaluate(f"{self._part(label, '.noUi-handle')}.focus()")
        self.page.keyboard.press("ArrowRight" if way > 0 else "ArrowLeft")
        self._settle_at_handle(label, before, way)

    def type(self, label, text, shown=None, check=check_screen):
        self.click(self._part(label, "[type=text]"))
        self.page.keyboard.press("Control+a")
        self.page.keyboard.type(text)
        self.page.keyboard.press("Enter")
        self.settle(label, lambda now: now["text"] == (shown or text), check)

    def tick(self, label):
        was = self.screen["controls"][label]["auto"]
        self.click(self._part(label, "[type=checkbox]"))
        self.settle(label, lambda now: now["auto"] != was)

    def choose(self, label):
        was = self.screen["controls"][label]["choice"]
        self.page.evaluate(f"{self._part(label, 'select')}.focus()")
        self.page.keyboard.press("ArrowUp" if was else "ArrowDown")
        self.settle(label, lambda now: now["choice"] != was)

    def press(self, words):
        buttons = "[...document.querySelectorAll('.ddbd-beside button')]"
        self.click(f"{buttons}.find(each => each.textContent == '{words}')")

    def reset(self):
        self.press("Reset")
        self.settle(None, lambda _: self.page.evaluate(_READ) == self.opening)

    def use(self, label, dice):
        """Every way of moving one control."""
        opening = self.opening["controls"][label]
        if opening["choice"] is not None:
            self.choose(label)
            return
        if opening["auto"]:
            self.tick(label)
        self.drag(label, dice)
        self.step(label, 1 if self._fraction(label) < 0.5 else -1)
        between = (self.value(label) + float(opening["text"])) / 2  # seldom on a stop
        is_count = re.match("Storeys|Number|Link", label)
        self.type(label, f"{between:.0f}" if is_count else f"{between:.4g}")
        if opening["auto"] is not None and (opening["auto"] or dice.random() < 0.5):
            self.tick(label)


def walk(page, name, seed=1):
    """Use every control in a seeded order, and give the walker back for any further moves."""
    walker, dice = Walker(page, name), random.Random(seed)
    labels = list(walker.screen["controls"])
    assert len(labels) >= 15
    for label in dice.sample(labels, len(labels)):
        walker.use(label, dice)
        if walker.designs[-1] is None:
            walker.reset()
    assert len({each.base_shear for each in walker.designs if each}) > 25
    return walker
