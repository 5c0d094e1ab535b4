import io
import shutil
import struct

import pygame
import pytest

from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab.attachments import kept_path
from nothanks_game.lab.experiment import load_experiment
from tests.support.lab import SHORT, live, picture, written

ILLUSTRATED = SHORT + 'image = "table.png"\n'
FONT = f"{pygame.__path__[0]}/freesansbold.ttf"


def vast(data):
    return data[:16] + struct.pack(">II", 10_000, 5_001) + data[24:]


def vast_jpeg():
    data = picture("jpg")
    at = data.index(b"\xff\xc0") + 5
    return data[:at] + struct.pack(">HH", 8000, 8000) + data[at + 4 :]


@pytest.mark.parametrize(
    ("contents", "cause"),
    [
        (lambda: None, "There is no file"),
        (lambda: b"", "not a PNG or JPEG"),
        (lambda: b"GIF89a" + bytes(99), "not a PNG or JPEG"),
        (lambda: picture()[:12], "damaged or cut short"),
        (lambda: picture()[:-20], "damaged or cut short"),
        (lambda: picture()[:-20] + b"?" + picture()[-19:], "damaged or cut short"),
        (lambda: picture("jpg")[:-9], "damaged or cut short"),
        (lambda: vast(picture()), "10,000 × 5,001 pixels, which is over the limit of 50 mega"),
        (vast_jpeg, "limit of 50 megapixels"),
        (lambda: picture().ljust(20_000_001), "limit of 20 MB"),
    ],
)
def test_a_picture_that_cannot_be_shown_is_a_mistake(refused, tmp_path, contents, cause):
    if (data := contents()) is not None:
        (tmp_path / "table.png").write_bytes(data)
    message = refused("lab", "check", written(tmp_path, ILLUSTRATED))
    assert "line 17, debriefing 1 > image" in message
    assert cause in message


@pytest.mark.parametrize(("length", "cause"), [(2, "not a TrueType"), (5000, "cut short")])
def test_a_font_that_cannot_be_read_is_a_mistake(refused, tmp_path, length, cause):
    with io.FileIO(FONT) as font:
        (tmp_path / "own.ttf").write_bytes(font.read(length))
    assert cause in refused("lab", "check", written(tmp_path, 'font = "own.ttf"\n' + SHORT))


def test_a_name_is_found_in_any_case_and_either_format(tmp_path):
    (tmp_path / "Table.PNG").write_bytes(picture("jpg"))
    experiment = load_experiment(written(tmp_path, ILLUSTRATED), catalog.game)
    assert experiment.files["table.png"].read() == picture("jpg")


@pytest.fixture
def protocol(tmp_path):
    (tmp_path / "table.png").write_bytes(picture())
    shutil.copy(FONT, tmp_path / "own.ttf")
    return written(tmp_path, 'font = "own.ttf"\n' + ILLUSTRATED)


def test_a_run_goes_on_with_its_own_copies(tmp_path, protocol):
    live(tmp_path / "runs", "P1", protocol).close()
    (tmp_path / "table.png").write_bytes(picture("jpg"))
    run = live(tmp_path / "runs", "P1", protocol)
    run.close()
    assert run.experiment.files["table.png"].read() == picture()
    assert run.experiment.font_file.is_relative_to(run.folder)


def test_a_lost_copy_comes_from_another_run_or_is_asked_for(tmp_path, protocol):
    (run := live(tmp_path / "runs", "P1", protocol)).close()
    kept_path(run.folder, "table.png").unlink()
    with pytest.raises(InputError, match=r"copy of table\.png is missing"):
        live(tmp_path / "runs", "P1", protocol)
    live(tmp_path / "runs", "P2", protocol).close()
    live(tmp_path / "runs", "P1", protocol).close()
    assert kept_path(run.folder, "table.png").read_bytes() == picture()
