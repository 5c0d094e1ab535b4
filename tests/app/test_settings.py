import json
import shutil

import msgspec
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
    assert screen.scene.seating.seats == ["human", "tom0", "tom0", "tom0", "tom0"]


@pytest.mark.parametrize(
    "damage", [b"", b"{", b"\xff\x00\x01", b"[]", b'{"version": 2, "volume": 0.25}']
)
def test_damaged_settings_are_set_aside(data, damage):
    data.mkdir()
    (data / "settings.json").write_bytes(damage)
    settings, notice = load_settings()
    assert settings == Settings()
    assert "set aside" in notice
    assert str(data / "settings.json") in notice
    assert (data / "settings-damaged.json").read_bytes() == damage


@pytest.mark.parametrize("sample", ["settings-v1.json", "settings-v1-home.json"])
def test_the_first_settings_format_still_opens_whole(data, sample):
    data.mkdir()
    shutil.copy(SAMPLES / sample, data / "settings.json")
    settings, notice = load_settings()
    stored = json.loads((SAMPLES / sample).read_text())
    assert notice == ""
    assert stored.items() <= json.loads(msgspec.json.encode(settings)).items()


def test_a_stored_tom3_is_still_the_thesis_model(screen, data):
    data.mkdir(exist_ok=True)
    shutil.copy(SAMPLES / "settings-v1.json", data / "settings.json")
    Shell(screen.stage).home()
    screen.settle()
    assert screen.scene.seating.seats == ["human", "tom3", "tom1"]
    assert "Polite 3" in screen.texts


@pytest.mark.parametrize(
    ("stored", "named", "kept"),
    [
        ({"volume": "0,5"}, "“volume”", {}),
        ({"volume": 9, "fullscreen": None}, "“volume”, “fullscreen”", {}),
        ({"window": [0, 600], "names": ["a\0"]}, "“window”, “names”", {}),
        ({"volume": {"a": 1}}, "“volume”", {}),
        (
            {"seats": {"set": 3, "hanabi": ["human"]}},
            "“seats.set”",
            {"seats": {"hanabi": ["human"]}},
        ),
        (
            {"options": {"set": {"a": [], "b": 1}}},
            "“options.set.a”",
            {"options": {"set": {"b": 1}}},
        ),
    ],
)
def test_a_bad_value_is_named_and_costs_no_other(data, stored, named, kept):
    data.mkdir()
    text = json.dumps({"speed": 2} | stored)
    (data / "settings.json").write_text(text)
    settings, notice = load_settings()
    assert settings == Settings(speed=2, **kept)
    assert f"{data / 'settings.json'} has no usable value for {named}." in notice
    assert (data / "settings-damaged.json").read_text() == text
    assert load_settings() == (settings, "")


def test_a_file_in_the_data_folders_place_is_named(screen, data):
    data.write_text("a file where the folder should be")
    screen.shell.home()
    screen.shell.preferences.change(volume=0.25)
    assert screen.notices(f"in {data / 'settings.json'}: {data} is a file, not a folder.")


@pytest.mark.parametrize(
    ("game", "key"),
    [*(("nothanks", key) for key in ("s", "h", "f1", "return")), ("pennies", "f1")],
)
def test_ctrl_q_quits_from_wherever_home_leads(screen, game, key):
    screen.shell.home(game)
    screen.step()
    screen.key(key)
    assert not screen.has("Quit")
    screen.key("ctrl+q")
    assert not screen.stage.running
