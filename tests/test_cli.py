import json

import pytest

from ddbd_core.cli import main


def test_design_as_text_and_json(root, capsys):
    file = str(root / "data/examples/kassahun.toml")
    assert main(["design", file]) == 0
    assert "force (kN)" in capsys.readouterr().out
    assert main(["design", file, "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["base_shear"] == pytest.approx(3471, rel=0.003)
    assert result["contraflexure_height"] == pytest.approx(19.7, abs=0.05)
    assert len(result["storeys"]) == 8 and result["notes"]


def test_a_report_is_not_overwritten_unasked(root, tmp_path, capsys):
    report = tmp_path / "sheet.html"
    report.write_text("mine")
    command = ["design", str(root / "data/examples/massena.toml"), "--report", str(report)]
    assert main(command) == 2
    assert "already exists" in capsys.readouterr().err and report.read_text() == "mine"
    assert main([*command, "--overwrite"]) == 0
    assert "<math" in report.read_text("utf-8")


@pytest.mark.parametrize("command", [["design", "gone.toml"], ["design", "file"], ["lab", "file"]])
def test_bad_input_gives_one_message_and_status_2(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").write_text("sistem = 1")
    assert main(command) == 2
    out, err = capsys.readouterr()
    assert out == "" and err.startswith("ddbd: ") and err.count("\n") == 1


def test_a_second_lab_keeps_the_student_s_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["lab", "--copy-only"]) == 0
    first, second, *rest = sorted((tmp_path / "ddbd-workbook").iterdir())
    assert len(rest) == 13 and rest[-1].name == "glossary.md"
    first.write_text("my answers")
    second.unlink()
    assert main(["lab", "--copy-only"]) == 0
    assert first.read_text() == "my answers" and second.exists()
