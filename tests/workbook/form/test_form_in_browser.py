"""The form in Chromium: what is on the screen is what is designed."""

import random
import re
import time

import nbformat
import pytest
from lab_driver import lab, run_all
from playwright.sync_api import expect

import ddbd_core as ddbd
from ddbd_workbook import design_members, write_building

pytestmark = pytest.mark.slow
expect.set_options(timeout=60_000)

CELLS = [
    """import ipywidgets
import ddbd_core as ddbd
from ddbd_workbook import Workbench
sizes = {"beam_width": 0.35, "outer_column": 0.6, "inner_column": 0.6}
sizes |= {"wall_thickness": 0.3, "wall_axial": 5000}
Workbench(ddbd.example("kassahun").replace(members=sizes))""",
    # The kernel answers in order, so this button's answer comes after the form's.
    """echo = ipywidgets.Button(description="0").add_class("echo")
echo.on_click(lambda _: setattr(echo, "description", str(int(echo.description) + 1)))
echo""",
]
SYSTEMS = {
    "RC frame": "rc_frame",
    "RC cantilever walls": "rc_wall",
    "RC frame-wall": "rc_frame_wall",
    "steel frame with RC walls": "steel_frame_rc_wall",
}
CODES = {"A corner point": "displacement", "A table": "table"}
# By label: the key of the building file, and then what the walk may type.
BOXES = {
    "Ground acceleration (g)": ("spectrum.pga", "0.25", "0,4"),
    "Spectrum type": ("spectrum.type", "1", "2", ""),
    "Soil factor S": ("spectrum.soil_factor", "1.3", ""),
    "Plateau from TB (s)": ("spectrum.t_b", "0.1", ""),
    "Plateau to TC (s)": ("spectrum.t_c", "0.7", ""),
    "Corner period TD (s)": ("spectrum.t_d", "4", "6", ""),
    "Zone factor Z": ("spectrum.zone_factor", "0.24", "0.5"),
    "Importance factor": ("spectrum.importance", "1.5", ""),
    "Plateau SDS (g)": ("spectrum.s_ds", "1.2", "1.5"),
    "At one second SD1 (g)": ("spectrum.s_d1", "0.5", "0.8"),
    "Corner period TL (s)": ("spectrum.t_l", "4", "8"),
    "Hazard factor Z": ("spectrum.hazard_factor", "0.3", "0.5"),
    "Return factor R": ("spectrum.return_factor", "1.3", ""),
    "Corner displacement (m)": ("spectrum.corner_displacement", "0.7", "0,9"),
    "Corner period (s)": ("spectrum.corner_period", "3.5", "5"),
    "Periods (s)": ("spectrum.periods", "0.2; 0.6; 4"),
    "Accelerations (g)": ("spectrum.accelerations", "1; 1; 0.15"),
    "Displacements (m)": ("spectrum.displacements", ""),
    "Wall length (m)": ("walls.length", "5", "7,5"),
    "Number of walls": ("walls.count", "2", "4", ""),
    "Length of each wall (m)": ("walls.lengths", "6; 4", "7; 7; 5"),
    "Bays (m)": ("frame.bays", "6; 4,5", "5; 5; 5"),
    "Number of frames": ("frame.count", "2", "4", ""),
    "Beam depth (m)": ("frame.beam_depth", "0.5", "0,7"),
    "Depth of steel beams (m)": ("frame.beam_depth", "0.45", "0.6"),
    "Depth of steel columns (m)": ("frame.column_depth", "0.3", "0.5"),
    "Frames’ share of the shear (%)": ("frame.shear_share", "20", "30 %", "35%"),
    "Link beams on a floor": ("frame.link_beams", "1", "2", ""),
    "Link span (m)": ("frame.link_span", "4", ""),
    "Yield strength of bars (MPa)": ("steel.fy", "420", "500"),
    "Yield strength of shapes (MPa)": ("steel.shape_fy", "355", ""),
    "Drift limit (%)": ("drift_limit", "1,5", "2 %", "2.2%"),
    "Stability limit": ("stability_limit", "0.1", "0.3", ""),
    "Strain limit in the walls (%)": ("walls.limit_strain", "2%", "4", ""),
    "Higher-mode factor": ("higher_mode_factor", "0.85", ""),
    "Concrete frames’ yield drift (%)": ("frame.yield_drift", "0.8", "1 %", ""),
    "Steel frames’ yield drift (%)": ("frame.yield_drift", "0.9%", ""),
    "Expected ÷ specified strength": ("steel.expected_factor", "1.2", ""),
    "Ultimate ÷ yield strength": ("steel.fu_over_fy", "1.15", ""),
    "Diameter of wall bars (m)": ("walls.bar_diameter", "0.025", ""),
    "Beam width (m)": ("members.beam_width", "0.3", "0.4"),
    "Outer column side (m)": ("members.outer_column", "0.5", "0.7"),
    "Inner column side (m)": ("members.inner_column", "0.55", "0.8"),
    "Cover to bar centres (m)": ("members.cover", "0.05", ""),
    "Diameter of beam bars (m)": ("members.beam_bar", "0.02", ""),
    "Floor loads (kN/m)": ("members.floor_loads", "30", ""),
    "Beam loads (kN/m)": ("members.beam_loads", "45", ""),
    "Gravity end moments (kNm)": ("members.end_moments", "120", ""),
    "Wall thickness (m)": ("members.wall_thickness", "0.25", "0.4"),
    "Load on the longest wall (kN)": ("members.wall_axial", "3000", "6000"),
    "Concrete strength fck (MPa)": ("members.fck", "35", ""),
}
LISTS = ("periods", "accelerations", "displacements", "lengths", "bays", "loads", "moments")
MENUS = {
    "Ground type": "spectrum.ground_type",
    "Soil": "spectrum.soil",
    "Site class": "spectrum.site_class",
    "Damping rule": "spectrum.damping_rule",
    "Steel beams": "frame.beam_group",
    "Steel columns": "frame.column_group",
}
TICKS = (
    *("Walls of several lengths", "Allow for P-Δ", "That load follows the building’s weight"),
    *("Choose bars for the frames", "Choose bars for the walls"),
)
NUMBERS = {  # by the start of its label: the design's attribute, and the factor to the screen
    "Base shear": ("base_shear", 1),
    "Design displacement": ("design_displacement", 1),
    "Effective period": ("effective_period", 1),
    "Ductility": ("ductility", 1),
    "Damping": ("damping", 100),
    "Stability index": ("stability_index", 1),
}
WHERE_THEY_DIFFER = {
    "Strength": ("strength", 1),
    "Displacement reserve": ("displacement_reserve", 1),
}
KEY = re.compile(r"\b[a-z]+_[a-z]\w*|\b(?:frame|walls|spectrum|members|storeys|steel)\.[a-z]")

# Every control that is in use, on whichever tab it stands.
READ = """form => {
  const kinds = '.widget-text, .widget-dropdown, .widget-checkbox', inputs = {}, rules = {};
  for (const each of form.querySelectorAll(kinds)) {
    if (each.style.display === 'none') continue;
    const label = [...each.querySelectorAll('label')].at(-1).textContent.trim();
    const control = each.querySelector('input, select'), under = each.nextElementSibling;
    inputs[label] = control.type === 'checkbox' ? control.checked
      : control.tagName === 'SELECT' ? control.selectedOptions[0]?.text : control.value;
    if (under?.matches('.ddbd-rule')) rules[label] = under.textContent;
  }
  const rows = [...form.querySelectorAll('.ddbd-announced tr')].map(
    row => [...row.cells].map(cell => cell.textContent));
  const said = [...form.querySelectorAll('.widget-html:not([style*="display: none"])')];
  return {inputs, rules, rows, words: said.map(each => each.textContent).join(' ')};
}"""
TAB_OF = """control => { const page = control.closest('.widget-tab-contents > *');
  return page && !page.offsetParent ? [...page.parentNode.children].indexOf(page) : null }"""


@pytest.fixture(scope="module")
def workbook(chromium, tmp_path_factory):
    with lab(tmp_path_factory.mktemp("lab"), chromium) as running:
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, running.folder / "form.ipynb")
        yield running


@pytest.fixture
def user(workbook):
    page = workbook.open("form.ipynb")
    run_all(page)
    yield User(page)
    page.close()
    workbook.stop_kernels()


class User:
    def __init__(self, page):
        self.page, self.form, self.echoes = page, page.locator(".ddbd-form"), 0
        expect(self.form).to_contain_text("Base shear")

    def control(self, label):
        in_use = self.form.locator(".widget-inline-hbox:not([style*='display: none'])")
        control = in_use.get_by_label(label, exact=True)
        if (tab := control.evaluate(TAB_OF)) is not None:
            self.form.locator(".lm-TabBar-tab").nth(tab).click()
        return control

    def give(self, label, value):
        control = self.control(label)
        if isinstance(value, bool):
            control.set_checked(value)
        elif label in (*MENUS, "System", "Spectrum", "Saved"):
            control.select_option(value)
        else:
            control.fill(value)
            control.press("Enter")
        self.wait()

    def wait(self):
        self.echoes += 1
        self.page.locator(".echo").dispatch_event("click")
        self.page.wait_for_function(
            "count => document.querySelector('.echo').textContent == count", arg=self.echoes
        )

    def agreed_screen(self, done):
        """The screen, once the browser has drawn all that it was sent."""
        deadline = time.monotonic() + 10
        while True:
            screen = self.form.evaluate(READ)
            screen["inputs"] = {
                label: value.replace("\xa0", " ") if isinstance(value, str) else value
                for label, value in screen["inputs"].items()
            }
            try:
                return screen["inputs"], hold(screen)
            except AssertionError as error:
                if time.monotonic() > deadline:
                    raise AssertionError(f"{error}\nafter {done}") from error


def building_on(inputs):
    """From the words on the screen alone."""

    def number(text):
        return float(text.strip(" %").replace(",", "."))

    code = CODES.get(inputs["Spectrum"], inputs["Spectrum"])
    keys = {"system": SYSTEMS[inputs["System"]], "spectrum": {"code": code}}
    flat = {MENUS[label]: inputs[label] for label in MENUS.keys() & inputs.keys()}
    for label in BOXES.keys() & inputs.keys():
        key, text = BOXES[label][0], inputs[label]
        if text and key.endswith(LISTS):
            flat[key] = [number(word) for word in re.split(r"[;,] ", text)]
        elif text:
            flat[key] = number(text) / (100 if label.endswith("(%)") else 1)
    for key, value in flat.items():
        table, _, name = key.rpartition(".")
        if value != "IPE or HE":
            (keys.setdefault(table, {}) if table else keys)[name] = value
    storeys = range(1, int(inputs["Storeys"]) + 1)
    assert sum(label.startswith("Mass of floor") for label in inputs) == len(storeys)
    heights = [number(inputs[f"Height of storey {storey}"]) for storey in storeys]
    masses = [number(inputs[f"Mass of floor {storey}"]) for storey in storeys]
    return ddbd.Building(
        **keys, p_delta=inputs["Allow for P-Δ"], storeys={"heights": heights, "masses": masses}
    )


def hold(screen):
    """Hold the screen's results against its inputs, and say whether they have a design."""
    inputs, rules, words = screen["inputs"], screen["rules"], screen["words"]
    assert set(KEY.findall(words)) <= {"near_fault"}  # which is a choice in a menu
    for label, line in rules.items():
        assert line.startswith("Your own" if inputs[label] else "Follows the rule"), label
    try:
        design = ddbd.design(building := building_on(inputs))
        members = design_members(design) if building.members else None
    except ValueError:
        assert "No result" in words and not screen["rows"]
        assert not re.search(r"\d", "".join(rules.values()))
        return False
    extras = (design.reached < 1 or design.strength != design.base_shear) + (design.reached < 1)
    extras *= design.stability_index <= 0.33
    assert len(screen["rows"]) == len(NUMBERS) + extras, words[:300]
    for label, text, _ in screen["rows"]:
        name, factor = next(
            about
            for start, about in (NUMBERS | WHERE_THEY_DIFFER).items()
            if label.startswith(start)
        )
        assert float(text) == pytest.approx(factor * getattr(design, name), rel=6e-4), label
    assert ("Limits: not passed" in words) == bool(design.problems)
    if members:
        assert ("Members: not passed" in words) == bool(members.failures)
        assert str(members.provided) in words or members.failures
    # To type what a rule is said to give must change nothing.
    said = {label: re.fullmatch(r".*: ([\d.]+)\D*", line) for label, line in rules.items()}
    typed = {label: found[1] for label, found in said.items() if found}
    assert all(inputs[label] or re.search(r"\d", line) for label, line in rules.items())
    same = ddbd.design(building_on(inputs | typed))
    assert same.base_shear == pytest.approx(design.base_shear, rel=1e-3), typed
    return True


def next_action(chance, user, inputs):
    kind = chance.choices(["box", "switch", "menu", "tick", "count", "cell"], [9, 4, 2, 3, 1, 1])[0]
    if kind == "box":
        label = chance.choice([label for label in BOXES if label in inputs])
        is_slip = chance.random() < 0.15
        return label, "two" if is_slip else chance.choice(BOXES[label][1:])
    if kind == "tick":
        label = chance.choice([label for label in TICKS if label in inputs])
        return label, not inputs[label]
    if kind == "count":
        return "Storeys", str(chance.randint(3, 12))
    if kind == "cell":
        storey = chance.randint(1, int(inputs["Storeys"]))
        cells = (f"Height of storey {storey}", "3,6"), (f"Mass of floor {storey}", "410")
        return chance.choice(cells)
    menus = ["System", "Spectrum"] if kind == "switch" else [m for m in MENUS if m in inputs]
    label = chance.choice(menus)
    options = user.control(label).locator("option").all_text_contents()
    return label, chance.choice(options).replace("\xa0", " ")


def test_a_walk_over_the_form_designs_what_is_on_the_screen(user):
    chance, done, outcomes = random.Random(1), [], []
    inputs, _ = user.agreed_screen(done)

    def act(label, value):
        user.give(label, value)
        done.append((label, value))
        now, has_design = user.agreed_screen(done)
        assert now[label] == value, done
        outcomes.append(has_design)
        return now

    for _ in range(70):
        label, value = next_action(chance, user, inputs)
        before, inputs = inputs[label], act(label, value)
        if value == "A table":  # which starts empty
            for column in ("Periods (s)", "Accelerations (g)"):
                inputs = act(column, BOXES[column][1])
        if not outcomes[-1]:
            inputs = act(label, before)
    assert outcomes.count(True) > 60 and outcomes.count(False) > 2
    assert len({value for label, value in done if label == "System"}) >= 3
    assert len({value for label, value in done if label == "Spectrum"}) >= 3


def test_a_rule_s_new_value_does_not_wipe_what_is_being_typed(user):
    user.give("Concrete frames’ yield drift (%)", "")
    box = user.control("Concrete frames’ yield drift (%)")
    under = box.locator("xpath=../following-sibling::*[1]")
    expect(under).to_contain_text("Follows the rule: ")
    before = under.text_content()
    box.press_sequentially("0.9")
    # As if this edit, made just before the typing, were answered only now.
    user.form.get_by_label("Beam depth (m)", exact=True).evaluate(
        "box => { box.value = '0.9'; box.dispatchEvent(new Event('change', {bubbles: true})) }"
    )
    expect(under).not_to_have_text(before)
    assert box.input_value() == "0.9"


def test_a_building_that_is_saved_after_the_form_is_made_opens_from_the_list(user, workbook):
    (folder := workbook.folder / "my-designs").mkdir(exist_ok=True)
    write_building(building := ddbd.example("massena"), folder / "later.toml")
    user.give("Saved", "later.toml")
    expect(user.form).to_contain_text(f"{ddbd.design(building).base_shear:.1f}")
