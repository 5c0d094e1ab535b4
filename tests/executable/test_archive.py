"""The release archive, as a user without Python would meet it. Build it first."""

import json
import subprocess
import time

import pytest

from nothanks_game import __version__
from nothanks_game.engine.records import read_record
from nothanks_game.games import catalog
from tests.support.archives import USER, bare_environment, program, unlisted_libraries
from tests.support.games import SAMPLES
from tests.support.lab import written
from tests.support.marking import MARKED
from tests.support.playing import play_to_the_end
from tests.support.x11 import wait_for

ARCHIVE = "nothanks"


def test_the_console_program_runs_every_command_that_needs_no_extra(cli, home, nothanks):
    assert __version__ in cli("--version")
    assert "tom3" in cli("players")
    bots = (SAMPLES / "bots.py").read_text("utf-8")
    (home / "bots.py").write_text(f"{bots}\nimport asyncio, sqlite3\n", "utf-8")
    arguments = (
        "simulate",
        "--seats",
        f"tom2,{home / 'bots.py'}:Greedy,expert",
        "--games",
        30,
        "--seed",
        1,
        "--json",
    )
    assert json.loads(cli(*arguments, "--jobs", 2, "--out", "records")) == json.loads(
        nothanks(*arguments, "--jobs", 1)[1]
    )
    assert "because" in cli("trace", min(home.glob("records/*")), "--turn", 1)
    cli("instances", "write", "mine.csv")
    cli("lab", "new", "study.toml")
    cli("lab", "check", "study.toml", "--instances", "mine.csv")
    cli("lab", "run", "demo", "--pilot", "tom1", "--out", "runs")
    cli("lab", "export", "runs", "--out", "export")
    assert (home / "export/workbook.xlsx").exists()
    assert "nothanks-lab" in cli("replicate", status=2)
    assert "nothanks-lab" in cli("lab", "check", written(home, MARKED, "marked.toml"), status=2)


def test_it_has_the_neural_agents_but_nothing_to_train_them_with(cli, folder, nothanks):
    arguments = ("simulate", "hanabi", "--seats", "rainbowzero,rainbowtom", "--games", 2)
    arguments += ("--seed", 1, "--json")
    assert json.loads(cli(*arguments)) == json.loads(nothanks(*arguments)[1])
    assert "from the source" in cli("train", "rainbowtom", "--out", "run", status=2)
    names = {path.name.partition("-")[0] for path in folder.rglob("*")}
    assert not names & {"jax", "jaxlib", "llvmlite", "numba", "optax"}


def test_it_carries_its_licences(folder):
    names = " ".join(path.name.casefold() for path in (folder / "licences").iterdir())
    assert all(
        name in names for name in ("pygame", "numpy", "fira", "python", "msgspec", "xlsxwriter")
    )


def test_it_carries_the_licences_of_its_libraries(folder):
    readme = (folder / "licences/README.txt").read_text("utf-8")
    assert "libsdl2-2.0-0.txt" in readme
    assert "Sam Lantinga" in (folder / "licences/libraries/libsdl2-2.0-0.txt").read_text("utf-8")
    assert unlisted_libraries(folder) == []


def test_the_kiosk_program_starts_a_run(folder, home, real_display):
    command = [program(folder, "nothanks-kiosk"), "demo", "--participant", "P1"]
    env = bare_environment(home) | {"DISPLAY": real_display.get("DISPLAY", "")}
    with subprocess.Popen(command, env=env, user=USER) as process:
        try:
            wait_for(lambda: list(home.glob("lab/demo/*/journal.jsonl")), "the kiosk's run")
            time.sleep(2)
            assert process.poll() is None
            assert not (home / "logs").exists()
        finally:
            process.kill()


@pytest.mark.parametrize("game", catalog.NAMES)
def test_the_windowed_program_plays_each_game(folder, home, game, real_display):
    rules = catalog.game(game)
    seats = ",".join(
        rules.default_seats[-1] if seat == "human" else seat for seat in rules.default_seats
    )
    command = [program(folder, "nothanks"), "play", game, "--seats", seats, "--speed", "1000"]
    env = bare_environment(home) | {"DISPLAY": real_display.get("DISPLAY", "")}
    with subprocess.Popen(command, env=env, user=USER) as process:
        try:
            wait_for(
                lambda: (
                    any(read_record(p).end for p in home.glob("records/*.jsonl"))
                    or process.poll() is not None
                    or (home / "logs").exists()
                ),
                "the end",
            )
            assert process.poll() is None
            assert not (home / "logs").exists()
        finally:
            process.kill()


def test_a_person_plays_a_whole_game_in_a_real_window(folder, home, desktop):
    env = bare_environment(home) | {"DISPLAY": desktop.env["DISPLAY"]}
    launch = {"env": env, "user": USER, "cwd": home}
    desktop.launch(
        "play", "--seed", 5, "--speed", 200, program=[program(folder, "nothanks")], **launch
    )
    play_to_the_end(desktop, wait_for(lambda: list(home.glob("records/*.jsonl")), "the record")[0])
    assert not (home / "logs").exists(), desktop.output
