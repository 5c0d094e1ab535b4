import os
import stat
from pathlib import Path
from types import SimpleNamespace

from nothanks_game.system.host import System
from nothanks_game.ui.platform import places


def test_windows_lists_its_drives(system, monkeypatch):
    system(System.WINDOWS)
    monkeypatch.setattr(places, "drive_bits", lambda: 0b10100)
    assert list(places.places().values())[-2:] == ["Drive C:", "Drive E:"]


def test_macos_lists_its_volumes(system, monkeypatch):
    system(System.MACOS)
    monkeypatch.setattr(Path, "iterdir", lambda path: [path / "STICK", path / ".timemachine"])
    assert list(places.places().items())[-1] == (Path("/Volumes/STICK"), "STICK")


def test_each_system_hides_what_its_own_browser_does(system, tmp_path):
    (tmp_path / ".config").mkdir()
    with os.scandir(tmp_path) as entries:
        assert places.is_hidden(next(entries))
    status = SimpleNamespace(st_file_attributes=stat.FILE_ATTRIBUTE_HIDDEN)
    marked = SimpleNamespace(name="AppData", stat=lambda follow_symlinks: status)
    system(System.WINDOWS)
    assert places.is_hidden(marked)
    system(System.LINUX)
    assert not places.is_hidden(marked)
