import io
import subprocess
import sys
from unittest.mock import Mock

import pytest

from nothanks_game import cli
from nothanks_game.system.host import System
from nothanks_game.ui.platform import message_box
from tests.support.games import lineup, recorded
from tests.support.x11 import PROGRAM


@pytest.fixture
def box(monkeypatch):
    monkeypatch.setattr(message_box, "show_error", shown := Mock())
    return shown


def test_a_faulty_protocol_dropped_on_the_kiosk_is_explained_in_a_box(box, tmp_path, data):
    (tmp_path / "study.toml").write_text("title = ")
    assert cli.main(["lab", "run", str(tmp_path / "study.toml")], double_clicked=True) == 2
    cause, footer = box.call_args.args
    (log,) = (data / "logs").iterdir()
    assert "study.toml" in cause
    assert str(log) in footer
    assert "study.toml" in log.read_text("utf-8")


@pytest.mark.parametrize(
    ("error", "cause"),
    [
        (ImportError("DLL load failed"), "ImportError: DLL load failed"),
        (OSError(28, "No space left", "lock"), "Cannot use lock: No space left."),
    ],
)
def test_without_a_console_any_error_is_shown_with_its_log(box, monkeypatch, data, error, cause):
    monkeypatch.setattr(cli, "_dispatch", Mock(side_effect=error))
    monkeypatch.setattr(sys, "stderr", None)
    cli.main([])
    sys.stderr.close()
    (log,) = (data / "logs").iterdir()
    assert cause in box.call_args.args[0]
    assert str(log) in box.call_args.args[1]


def test_in_a_terminal_a_refusal_needs_neither_box_nor_log(box, refused, data):
    refused("nonsense")
    assert box.call_count == 0
    assert not data.exists()


def test_on_windows_output_to_a_file_keeps_every_character(monkeypatch, system, tmp_path):
    record = recorded(lineup("tom0,tom1,tom2"), turns=5, path=tmp_path / "game.jsonl")
    file = io.TextIOWrapper(io.BytesIO(), "cp1252")
    monkeypatch.setattr(sys, "stdout", file)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    system(System.WINDOWS)
    cli.main(["trace", str(record.path)])
    assert "→" in file.buffer.getvalue().decode()


def test_a_table_whose_reader_has_gone_is_no_failure():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, "players"], **pipes) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait() == 0
