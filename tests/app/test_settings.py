import json
import shutil

import pytest

from nothanks_game.app.settings import Settings, load_settings
from nothanks_game.app.shell import Shell
from tests.support.games import SAMPLES


def test_settings_are_set_by_keyboard_and_remembered(screen):
    screen.shell.home()
    screen.step()
    screen.key("=", "s", "tab", "tab", "right", "tab", "right", "tab", "right", "tab", "space")
    assert screen.stage.controls.has_focus("Reduced motion")
    assert screen.text_faults() == []
    screen.key("escape", "return")
    stored = load_settings()[0]
    assert (stored.volume, stored.speed, stored.text_size, stored.reduced_motion) == (
        0.75,
        1.5,
        1.15,
        True,
    )
    Shell(screen.stage).home()
    assert screen.scene.seating.seats == ["human", "tom0", "tom1", "sly2", "sly3"]


@pytest.mark.parametrize(
    "damage", [b"", b"{", b"\xff\x00\x01", b'{"volume": 9}', b"[]", b'{"version": 2}']
)
def test_damaged_settings_are_set_aside(data, damage):
    data.mkdir()
    (data / "settings.json").write_bytes(damage)
    settings, notice = load_settings()
    assert settings == Settings()
    assert "set aside" in notice
    assert (data / "settings-damaged.json").read_bytes() == damage


def test_the_first_settings_format_still_opens_whole(data):
    data.mkdir()
    shutil.copy(SAMPLES / "settings-v1.json", data / "settings.json")
    settings, notice = load_settings()
    stored = json.loads((SAMPLES / "settings-v1.json").read_text())
    assert notice == ""
    assert all(getattr(settings, name) == value for name, value in stored.items())


def test_a_stored_tom3_is_still_the_thesis_model(screen, data):
    data.mkdir(exist_ok=True)
    shutil.copy(SAMPLES / "settings-v1.json", data / "settings.json")
    Shell(screen.stage).home()
    screen.settle()
    assert screen.scene.seating.seats == ["human", "tom3", "tom1"]
    assert "Thesis 3" in screen.texts
