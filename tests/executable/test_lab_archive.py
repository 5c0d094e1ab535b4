"""The lab's archive, with no Python on the PATH. Build it first, with --lab."""

import json
import time

import pytest

from nothanks_game.cli import COMMANDS
from nothanks_game.games import catalog
from tests.support.archives import USER, bare_environment, program, unlisted_libraries
from tests.support.lab import written
from tests.support.marking import MARKED, listened_to, why_no_namespace
from tests.support.x11 import wait_for

ARCHIVE = "nothanks-lab"


@pytest.fixture
def pilots(cli):
    """Enough for their report to be made in worker processes."""
    cli("lab", "run", "demo", "--pilot", "random", "--pilots", 9, "--jobs", 2)


def test_pilots_lead_to_a_report(cli, home, pilots):
    cli("report", "lab", "--out", "report.html", "--jobs", 2)
    page = (home / "report.html").read_text("utf-8")
    assert "9 simulated participants" in page
    assert "data:image/png" in page


def test_so_does_the_experimenters_screen(folder, home, desktop, pilots):
    env = bare_environment(home) | {"DISPLAY": desktop.env["DISPLAY"]}
    desktop.launch(
        "demo", program=[program(folder, "nothanks-kiosk")], env=env, user=USER, cwd=home
    )
    time.sleep(1)
    desktop.key("ctrl+r")
    (made,) = wait_for(lambda: list(home.glob("exports/*.html")), "the screen's report")
    assert "9 simulated participants" in made.read_text("utf-8")


@pytest.mark.parametrize(("protocol", "pilot"), [("pennies", "nash"), ("set-problems", "predict")])
def test_a_report_has_the_games_own_figures(cli, home, protocol, pilot):
    cli("lab", "run", protocol, "--pilot", pilot)
    cli("report", "lab", "--out", "report.html")
    assert "the paper’s Figure 2" in (home / "report.html").read_text("utf-8")


def test_it_has_every_command_and_every_study(cli):
    for command in COMMANDS:
        assert f"nothanks {command}" in cli(command, "--help")
    studies = {study.name for name in catalog.NAMES for study in catalog.studies(name)}
    assert set(json.loads(cli("replicate", "--json"))["studies"]) == studies


def test_it_replicates_sweeps_and_fits(cli, home):
    cli("replicate", "set", "--scale", 0.01, "--jobs", 1, "--out", "study")
    assert list(home.glob("study/*.png"))
    seats = ("--seats", "tom1,tom0,tom0", "--games", 4)
    cli("sweep", *seats, "--vary", "noise=0.1,0.5", "--jobs", 2, "--out", "sweep")
    assert (home / "sweep/sweep.png").exists()
    cli("simulate", *seats, "--jobs", 1, "--out", "records")
    assert json.loads(cli("fit", "records", "--seat", 0, "--json", "--out", "fit"))["fits"]


def test_it_finds_its_own_liblsl(cli, home):
    assert "no mistakes" in cli("lab", "check", written(home, MARKED))


def test_its_kiosk_sends_markers(folder, home):
    if reason := why_no_namespace():
        pytest.skip(reason)
    env = bare_environment(home) | {"SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"}
    bare = ["env", "-i", *(f"{name}={value}" for name, value in env.items())]
    kiosk = [program(folder, "nothanks-kiosk"), written(home, MARKED), "--participant", "P1"]
    (marker,) = listened_to([*bare, *kiosk], "reading")
    assert (marker["participant"], marker["step"]) == ("P1", "instructions-1")


def test_it_carries_the_licences_of_what_it_adds(folder):
    licences = folder / "licences"
    for package in ("scipy", "matplotlib", "pillow", "pylsl"):
        assert list(licences.glob(f"{package}-*/*LICENSE*"))
    assert "libraries/liblsl.txt" in (licences / "README.txt").read_text("utf-8")
    assert unlisted_libraries(folder) == []
