from unittest.mock import Mock

import pytest

from nothanks_game.errors import InputError
from nothanks_game.system.host import System
from nothanks_game.ui.platform import file_browser
from nothanks_game.ui.platform.file_browser import start_browser


@pytest.mark.parametrize(
    ("on", "way"),
    [(System.WINDOWS, "startfile"), (System.MACOS, "['open'"), (System.LINUX, "['xdg-open'")],
)
def test_each_system_has_its_own_browser(monkeypatch, system, tmp_path, on, way):
    ways = Mock()
    monkeypatch.setattr(file_browser.os, "startfile", ways.startfile, raising=False)
    monkeypatch.setattr(file_browser.subprocess, "Popen", ways.Popen)
    system(on)
    start_browser(tmp_path)
    (call,) = ways.mock_calls
    assert way in str(call)


def test_without_a_browser_the_folder_is_named(monkeypatch, tmp_path):
    monkeypatch.setattr(file_browser, "start_browser", Mock(side_effect=OSError))
    with pytest.raises(InputError, match=r"The folder is .*runs"):
        file_browser.open_folder(tmp_path / "runs")
