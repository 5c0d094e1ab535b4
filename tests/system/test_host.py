import errno
import os
import re
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

import nothanks_game
from nothanks_game.system import host
from nothanks_game.system.host import System
from nothanks_game.system.storage import Journal, move_into, replace_file


def test_nothing_else_asks_which_system_it_is():
    package = Path(nothanks_game.__file__).parent
    asking = {
        path.relative_to(package).as_posix()
        for path in package.rglob("*.py")
        if re.search(r"\bSYSTEM\b|sys\.platform|platform\.system", path.read_text("utf-8"))
    }
    assert {name for name in asking if not name.startswith("ui/platform/")} == {"system/host.py"}


def test_on_windows_a_file_that_a_scanner_holds_is_waited_for(tmp_path, scanner):
    path = tmp_path / "settings.json"
    scanner("replace", path.name, times=3)
    replace_file(path, b"new")
    assert path.read_bytes() == b"new"


def test_one_that_is_never_let_go_keeps_its_old_contents_and_no_draft(tmp_path, scanner):
    path = tmp_path / "settings.json"
    path.write_bytes(b"old")
    scanner("replace", path.name)
    with pytest.raises(PermissionError):
        replace_file(path, b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


def test_a_journal_waits_for_a_scanner_too(tmp_path, scanner):
    journal = Journal(tmp_path / "game.jsonl")
    journal.append(1)
    scanner("open", "game.jsonl", times=3)
    journal.append(2)
    assert journal.path.read_bytes() == b"1\n2\n"


def test_a_folder_that_stays_held_is_copied_instead_of_moved(tmp_path, scanner):
    replace_file(tmp_path / "draft/data/turns.csv", b"1")
    scanner("rename", "data")
    move_into(tmp_path, tmp_path / "draft/data")
    assert (tmp_path / "data/turns.csv").read_bytes() == b"1"


def test_elsewhere_a_refusal_is_final(system):
    system(System.LINUX)
    action = Mock(side_effect=PermissionError)
    with pytest.raises(PermissionError):
        host.patiently(action)
    assert action.call_count == 1


@pytest.mark.parametrize("refusal", [None, OSError(errno.ENOTSUP, "Not supported")])
def test_on_macos_every_move_is_flushed_from_the_drives_cache(
    tmp_path, system, monkeypatch, refusal
):
    journal = Journal(tmp_path / "game.jsonl")
    journal.append(1)
    fcntl = Mock(**{"F_FULLFSYNC": 51, "fcntl.side_effect": refusal})
    monkeypatch.setitem(sys.modules, "fcntl", fcntl)
    system(System.MACOS)
    journal.append(2)
    assert fcntl.fcntl.call_args.args[1] == 51


@pytest.mark.parametrize(
    ("on", "piped", "filename", "closed"),
    [
        (System.WINDOWS, True, None, True),
        (System.WINDOWS, True, "a?.csv", False),
        (System.WINDOWS, False, None, False),
        (System.LINUX, True, None, False),
    ],
)
def test_windows_calls_a_closed_pipe_an_invalid_argument(
    tmp_path, system, monkeypatch, on, piped, filename, closed
):
    reader, writer = os.pipe()
    with os.fdopen(reader), os.fdopen(writer, "w") as pipe, (tmp_path / "out").open("w") as file:
        monkeypatch.setattr(sys, "stdout", pipe if piped else file)
        system(on)
        assert host.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", filename)) == closed
