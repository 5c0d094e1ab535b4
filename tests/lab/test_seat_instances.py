import shutil

import pytest

from nothanks_game.actr.files import read_instances
from nothanks_game.engine.records import read_record
from nothanks_game.games import catalog
from nothanks_game.games.nothanks.players.instances import FORMAT
from nothanks_game.lab.design import design_of
from nothanks_game.lab.experiment import load_experiment
from tests.support.games import SAMPLES
from tests.support.lab import live, table, written

PROTOCOL = """\
title = "Tastes"
exit_code = "1"
seat_instances = { 1 = "plain.csv" }
[[blocks]]
seats = "human,tom0,tom0"
games = [{}, { seat_instances = { 1 = "tuned.csv", 2 = "plain.actr" } }]
"""
FILES = {
    "plain.csv": "instances.csv",
    "plain.actr": "instances.actr",
    "tuned.csv": "instances-tuned.csv",
}
PLAIN, TUNED = (read_instances(SAMPLES / FILES[n], FORMAT) for n in ("plain.csv", "tuned.csv"))


@pytest.fixture
def folder(tmp_path):
    written(tmp_path / "study", PROTOCOL)
    for name, sample in FILES.items():
        shutil.copy(SAMPLES / sample, tmp_path / "study" / name)
    return tmp_path / "study"


def test_a_run_keeps_them_resumes_replays_and_exports(nothanks, exported, folder, root):
    live(root, "P1", folder / "study.toml", "tom0").close()
    shutil.rmtree(folder)
    assert nothanks("lab", "run", "demo", "--pilot=tom0", "--participant=P1", "--out", root)[0] == 0
    first, second = sorted(root.glob("*/games/*.jsonl"))
    # Two of the files have the same instances, and only one of them sets parameters.
    assert read_record(first).header.seats[1].parameters["threshold"] == -0.97
    assert read_record(second).header.seats[2].parameters["threshold"] == -2
    assert nothanks("trace", second, "--turn", 1)[::2] == (0, "")
    dataset, _ = exported("runs")
    assert [row["seat_instances"] for row in table(dataset, "games")] == [
        f"1={PLAIN.fingerprint}",
        f"1={TUNED.fingerprint} 2={PLAIN.fingerprint}",
    ]
    moves = [*read_record(first).moves, *read_record(second).moves]
    exported_times = [float(row["raw_thinking_time"]) for row in table(dataset, "turns")]
    assert exported_times == [move.raw_seconds for move in moves]


def test_the_command_line_wins_and_is_kept_too(nothanks, folder, root):
    command = ("lab", "run", folder / "study.toml", "--pilot=tom0", "--participant=P1")
    assert nothanks(*command, "--out", root, "--instances", f"1={folder / 'tuned.csv'}")[0] == 0
    headers = [read_record(path).header for path in root.glob("*/games/*.jsonl")]
    assert [header.seats[1].instances for header in headers] == [TUNED.fingerprint] * 2


def test_another_file_makes_another_design(folder):
    def design():
        experiment = load_experiment(folder / "study.toml", catalog.game)
        return design_of(experiment.protocol, None, {}, experiment.seat_digests)

    before = design()
    shutil.copy(folder / "plain.csv", folder / "tuned.csv")
    assert design() != before


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('0 = "plain.csv"', "Seat 0 (human) uses no instances"),
        ('5 = "plain.csv"', "There is no seat 5"),
        ('1 = "gone.csv"', "Cannot read"),
        ('ada = "plain.csv"', "needs a seat's number and a file"),
        ("1 = 2", "needs a seat's number and a file"),
    ],
)
def test_a_mistake_has_its_line(refused, folder, entry, message):
    path = written(folder, PROTOCOL.replace('1 = "plain.csv"', entry))
    told = refused("lab", "check", path)
    assert "line 3" in told
    assert message in told


def test_a_seat_on_the_command_line_is_checked_against_every_game(refused, folder):
    told = refused("lab", "check", folder / "study.toml", f"--instances=0={folder / 'plain.csv'}")
    assert "--instances 0=… cannot be used. In block 1: Seat 0 (human)" in told
