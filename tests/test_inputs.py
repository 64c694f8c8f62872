"""Bad input is refused by name, and building files keep what they were given."""

import math
import os

import pytest
from hypothesis import given
from strategies import buildings

import ddbd_core as ddbd
from ddbd_core.building.file import parse_building

NAN = math.nan
FROM_TABLES = """system = "rc_wall"\ndrift_limit = 0.02\nsteel.fy = 500\nwalls.length = 3
storeys.file = 'tables\\s.csv'\nspectrum = {file = "a.txt", units = "cm"}\n"""
TABLES = {"tables/s.csv": b"storey,height,mass\n1,3,90", "a.txt": b"0 0\n2 30\n4 30"}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"drift_limit": 2}, ["drift_limit = 2", "per cent", "0.02"]),
        ({"drift_limit": 0}, ["drift_limit = 0", "expected"]),
        ({"drift_limit": NAN}, ["drift_limit = nan"]),
        ({"drift_limit": "0.02"}, ["drift_limit = '0.02'", "a number"]),
        ({"drift_limit": True}, ["drift_limit = True"]),
        ({"drift_limit": None}, ["drift_limit = None"]),
        ({"drift_limt": 0.02}, ["drift_limt", "Did you mean 'drift_limit'"]),
        ({"p_delta": "no"}, ["p_delta", "true or false"]),
        ({"system": "rc_framewall"}, ["system", "Did you mean 'rc_frame_wall'"]),
        ({"system": "rc_frame"}, ["walls", "none for system"]),
        ({"walls": None}, ["walls is missing"]),
        ({"walls": 6}, ["walls = 6", "table"]),
        ({"walls": {"length": None}}, ["walls.length is missing"]),
        ({"walls": {"length": -6}}, ["walls.length = -6"]),
        ({"walls": {"length": math.inf}}, ["walls.length = inf"]),
        ({"walls": {"lenght": 6}}, ["walls.lenght", "Did you mean 'length'"]),
        ({"walls": {"count": 1.5}}, ["walls.count = 1.5", "whole"]),
        ({"walls": {"bar_diameter": 20}}, ["bar_diameter = 20", "mm", "0.02"]),
        ({"steel": {"fy": 4e8}}, ["steel.fy = 4e+08", "Pa", "400"]),
        ({"frame": {"shear_share": 25}}, ["shear_share = 25", "0.25"]),
        ({"frame": {"shear_share": 0.8}}, ["shear_share = 0.8", "less than 0.692"]),
        ({"frame": {"shear_share": None}}, ["shear_share is missing"]),
        ({"frame": {"bays": []}}, ["frame.bays", "one or more"]),
        ({"frame": {"bays": 6}}, ["frame.bays = 6", "list"]),
        ({"frame": {"link_beams": 5}}, ["link_beams = 5", "two for each wall"]),
        ({"frame": {"beam_group": "W21"}}, ["beam_group", "none for system"]),
        ({"storeys": {"heights": [3000] * 8}}, ["heights (value 1) = 3000", "mm", "write 3"]),
        ({"storeys": {"masses": [400] * 7 + [0]}}, ["masses (value 8) = 0"]),
        ({"storeys": {"masses": [385e3] * 8}}, ["masses", "kg", "385"]),
        ({"storeys": {"masses": [400] * 7}}, ["heights has 8", "masses has 7"]),
        ({"storeys": {"heights": [3] * 301, "masses": [9] * 301}}, ["at most 300"]),
        ({"spectrum": {"pga": 2.943}}, ["spectrum.pga", "m/s²", "0.3"]),
        ({"spectrum": {"ground_type": "F"}}, ["ground_type = 'F'", "A, B, C, D, E"]),
        ({"spectrum": {"t_d": 0.6}}, ["t_d = 0.6", "at least t_c"]),
        ({"spectrum": {"code": "ASCE"}}, ["spectrum.code = 'ASCE'"]),
    ],
)
def test_refusals_name_the_field_the_value_and_the_fix(changes, words):
    with pytest.raises(ddbd.InputError) as refusal:
        ddbd.design(ddbd.example("kassahun").replace(**changes))
    assert all(word in str(refusal.value) for word in words), refusal.value


def test_a_building_too_tall_for_the_higher_mode_rule_is_refused():
    tower = ddbd.example("massena").replace(storeys={"heights": [4] * 90, "masses": [50] * 90})
    with pytest.raises(ddbd.InputError, match="higher_mode_factor"):
        ddbd.design(tower)


def test_an_unknown_example_suggests_a_known_one():
    with pytest.raises(ddbd.InputError, match="Did you mean 'massena'"):
        ddbd.example("masena")


@given(building=buildings())
def test_a_saved_building_reads_back_equal(building, tmp_path_factory):
    named = building.replace(name='Bâtiment "A" \\ <b>\n[walls]')
    file = ddbd.write_building(named, tmp_path_factory.mktemp("saved") / "b.toml")
    assert ddbd.read_building(file) == named


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_files_from_windows_editors(encoding, root, tmp_path):
    text = (root / "data/examples/kassahun.toml").read_text("utf-8").replace("Kassahun's", "Évora")
    (tmp_path / "b.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    expected = ddbd.example("kassahun").replace(name="Évora eight storeys")
    assert ddbd.read_building(tmp_path / "b.toml") == expected


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"drift_limit = 0,02", "line 1.*point, not a comma"),
        ("name = “A”".encode(), "straight quotes"),
        (b"storeys.heights = [3,5, 3,2]", "decimal commas"),
        (rb'storeys.file = "data\floors.csv"', "backslash"),
        (b"", "empty"),
        (b"\x00\x01\x02\x03\x04 binary", "not a text file"),
        (b"#" * 1_100_000, "at most 1 MB"),
        (b'[storeys]\nfile = "gone.csv"', "gone.csv: no such file"),
    ],
    ids=range(8),
)
def test_unreadable_building_files(content, words, tmp_path):
    (tmp_path / "b.toml").write_bytes(content)
    with pytest.raises(ddbd.InputError, match=words):
        ddbd.read_building(tmp_path / "b.toml")


def test_tables_beside_the_building_file(tmp_path):
    (tmp_path / "s.csv").write_text("storey,height,mass\n1,3.275,46.95\n2,3,46.59\n")
    (tmp_path / "a.csv").write_text("T (s);Sd (mm)\n0;0\n2,5;400\n5;400\n")
    keys = """system = "rc_frame"\ndrift_limit = 0.02\nsteel.fy = 500
        frame = {bays = [5], beam_depth = 0.5}
        spectrum = {code = "table", file = "a.csv"}
        storeys.file = "s.csv"\n"""
    (tmp_path / "b.toml").write_text(keys)
    building = ddbd.read_building(tmp_path / "b.toml")
    assert building.storeys.masses == (46.95, 46.59)
    assert (building.spectrum.corner, building.spectrum.displacement(3)) == pytest.approx(
        (2.5, 0.4)
    )
    assert ddbd.read_building(ddbd.write_building(building, tmp_path / "c.toml")) == building
    (tmp_path / "b.toml").write_text(keys + "storeys.heights = [3, 3]")
    with pytest.raises(ddbd.InputError, match="both given"):
        ddbd.read_building(tmp_path / "b.toml")


def test_tables_from_the_caller_and_a_spectrum_s_units():
    building = parse_building(FROM_TABLES.encode(), "b.toml", TABLES.__getitem__)
    assert (building.storeys.masses, building.spectrum.displacements) == ((90,), (0, 0.3, 0.3))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Школа 5", "cp1251"), ("Дом", "cp866"), ("北京", "gbk"), ("A栋", "gbk"), ("台北", "big5")],
)
def test_a_name_that_would_be_garbled_asks_for_utf_8(name, encoding):
    def read(line, encoding):
        return parse_building((FROM_TABLES + line).encode(encoding), "b.toml", TABLES.__getitem__)

    with pytest.raises(ddbd.InputError, match=r"line 7.*Save the file as UTF-8"):
        read(f'name = "{name}"', encoding)
    assert read(f'name = "{name}"', "utf-8").name == name
    assert read(f'name = "A" # {name}', encoding).name == "A"


@pytest.mark.parametrize("name", ["Fundação nº 2", "« Été » à 90 m²", "Größe 3×4 – Süd", "Þórður"])
def test_western_names_are_read(name):
    content = f'{FROM_TABLES}name = "{name}"'.encode("cp1252")
    assert parse_building(content, "b.toml", TABLES.__getitem__).name == name


def test_saving_overwrites_only_when_told_and_a_failure_loses_nothing(tmp_path, monkeypatch):
    old, new, file = ddbd.example("massena"), ddbd.example("garcia"), tmp_path / "b.toml"
    ddbd.write_building(old, file)
    with pytest.raises(ddbd.InputError, match="already exists"):
        ddbd.write_building(new, file)

    def disk_full(_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", disk_full)
        with pytest.raises(ddbd.InputError, match="No space left"):
            ddbd.write_building(new, file, overwrite=True)
    assert ddbd.read_building(file) == old
    assert list(tmp_path.iterdir()) == [file]
    assert ddbd.read_building(ddbd.write_building(new, file, overwrite=True)) == new


@pytest.mark.parametrize(
    ("name", "changes", "field"),
    [
        ("massena", {"stability_limit": 30}, "stability_limit"),
        ("massena", {"stability_limit": 0}, "stability_limit"),
        ("massena", {"steel": {"shape_fy": 355}}, "steel.shape_fy"),
        ("garcia", {"steel": {"shape_fy": 355e6}}, "steel.shape_fy"),
        ("garcia", {"walls": {"lengths": []}}, "walls.lengths"),
        ("garcia", {"walls": {"lengths": [6, 4000]}}, "walls.lengths"),
        ("garcia", {"walls": {"lengths": [6, 4], "length": 6}}, "walls.lengths"),
        ("garcia", {"walls": {"lengths": [6, 4], "count": 2}}, "walls.lengths"),
        ("garcia", {"walls": {"length": None}}, "walls.length"),
        ("garcia", {"walls": {"limit_strain": 6}}, "walls.limit_strain"),
        ("garcia", {"walls": {"limit_strain": 0.005}, "steel": {"fy": 600}}, "walls.limit_strain"),
        ("massena", {"spectrum": {"damping_rule": "nearfault"}}, "spectrum.damping_rule"),
        ("massena", {"spectrum": {"t_b": 0.9}}, "spectrum.t_b"),
        ("jindani", {"spectrum": {"t_b": 0.1}}, "spectrum.t_b"),
    ],
)
def test_a_bad_or_idle_optional_key_is_refused_by_name(name, changes, field):
    with pytest.raises(ddbd.InputError, match=f"^{field}"):
        ddbd.example(name).replace(**changes)


@pytest.mark.parametrize(
    ("name", "changes", "way"),
    [
        ("massena", {"beam_depth": 0.6}, 'replace(frame={"beam_depth": 0.6})'),
        ("massena", {"pga": 0.2}, 'replace(spectrum={"pga": 0.2})'),
        ("massena", {"corner_period": 4}, 'replace(spectrum={"t_d": 4})'),
        ("jindani", {"wall_length": 7}, 'replace(walls={"length": 7})'),
        ("massena", {"storeys": 6}, 'replace(storeys={"heights": [3] * 6, "masses": [50] * 6})'),
    ],
)
def test_a_slider_s_name_points_to_the_way_that_works_in_one_line(name, changes, way):
    with pytest.raises(ddbd.InputError) as refused:
        ddbd.example(name).replace(**changes)
    (shown,) = refused.value._render_traceback_()
    assert way in shown
    assert eval(f"building.{way}", {"building": ddbd.example(name)}) != ddbd.example(name)
