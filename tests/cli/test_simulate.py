import json
import os
import subprocess

import pytest

from nothanks_game.engine.records import read_record
from nothanks_game.research.summary import wilson_interval
from tests.support.games import SAMPLES
from tests.support.x11 import PROGRAM

BOTS = SAMPLES / "bots.py"
TABLE = ("--seats", "tom1,tom0,random")


def test_the_same_seed_gives_the_same_games_with_any_jobs(nothanks, tmp_path):
    def run(jobs, seed=7):
        out = tmp_path / f"{jobs}-{seed}"
        arguments = ("--games", 55, "--seed", seed, "--jobs", jobs, "--out", out, "--json")
        status, summary, _ = nothanks("simulate", *TABLE, *arguments)
        assert status == 0
        return summary, [path.read_bytes() for path in sorted(out.glob("*.jsonl"))]

    alone = run(1)
    assert len(alone[1]) == 55
    assert run(2) == alone
    assert run(1, seed=8)[1][0] != alone[1][0]


def test_the_summary_agrees_with_the_records(nothanks, tmp_path):
    _, out, _ = nothanks("simulate", *TABLE, "--games", 6, "--seed", 1, "--out", tmp_path, "--json")
    summary, records = json.loads(out), [read_record(p) for p in sorted(tmp_path.glob("*.jsonl"))]
    assert (summary["games"], summary["seed"]) == (6, 1)
    assert [record.moves[0].seat for record in records] == [0, 1, 2, 0, 1, 2]
    moves = [move.action for record in records for move in record.moves]
    assert summary["pass_share"] == moves.count("pass") / len(moves)
    assert sum(seat["win_rate"] for seat in summary["seats"]) == pytest.approx(1)
    assert sum(seat["mean_points"] for seat in summary["seats"]) == pytest.approx(3)
    for number, seat in enumerate(summary["seats"]):
        assert seat["mean_score"] == pytest.approx(sum(r.end.scores[number] for r in records) / 6)
        assert seat["win_rate_ci"][0] <= seat["win_rate"] <= seat["win_rate_ci"][1]


def test_wilson_interval_by_hand():
    # (0.3 + 3.8415/200 ± 1.96·√(0.21/100 + 3.8415/40000)) / (1 + 3.8415/100)
    assert wilson_interval(30, 100) == pytest.approx((0.21895, 0.39585), abs=1e-5)


def test_records_are_never_overwritten(nothanks, refused, tmp_path):
    command = ("simulate", *TABLE, "--games", 1, "--seed", 1, "--out", tmp_path)
    assert nothanks(*command)[0] == 0
    assert "already holds records" in refused(*command)


def test_a_users_class_sees_what_the_docs_promise_and_cannot_spoil_the_json(nothanks):
    seats = f"{BOTS}:Chatty,tom0,mine"
    arguments = ("--player", f"mine={BOTS}:Stubborn", "--games", 1, "--seed", 2, "--json")
    status, out, err = nothanks("simulate", "--seats", seats, *arguments)
    assert status == 0
    assert json.loads(out)["seats"][2]["player"] == "mine"
    assert err.startswith("start 0 11 23 3\nsaw 0 pass ")
    assert "saw 2 take" in err


def test_a_users_class_runs_in_workers_and_from_a_module(tmp_path):
    seats = "bots:Chatty,bots.py:Greedy,tom1"
    command = [*PROGRAM, "simulate", "--seats", seats, "--games", "30", "--jobs", "2", "--json"]
    done = subprocess.run(command, cwd=SAMPLES, capture_output=True, check=True)
    assert json.loads(done.stdout)["games"] == 30


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--seats tom1,tom0,tmo2", "Did you mean 'tom2'?"),
        ("--seats tom1,tom0", "3 to 7 players, not 2"),
        ("--seats " + ",".join(["tom0"] * 8), "3 to 7 players, not 8"),
        ("--seats tom0,human,tom0", "Seat 1 is 'human'"),
        ("--set nosie=1", "Did you mean 'noise'?"),
        ("--set noise=-1", "noise must be a number from 0"),
        ("--set noise=nan", "noise must be"),
        ("--set threshold=inf", "threshold must be"),
        ("--set token_memory=maybe", "true or false"),
        ("--set noise", "needs a name, '=' and a value"),
        ("--set 9.noise=1", "seats are 0 to 2"),
        ("--set 2.noise=1", "Seat 2 (random) has no parameter 'noise'"),
        ("--games -5", "--games"),
        ("--games 0", "--games"),
        ("--seed -1", "--seed"),
        ("--jobs 0", "--jobs"),
        ("nothank", "Did you mean 'nothanks'?"),
        ("--seats tom0,missing.py:Bot,tom0", "Seat 1: Cannot read missing.py"),
        ("--seats tom0,no_such_module:Bot,tom0", "No module named 'no_such_module'"),
        ("--seats tom0,BOTS:Gredy,tom0", "Did you mean 'Greedy'?"),
        ("--seats tom0,BOTS:Mute,tom0", "needs a method decide"),
        ("--seats tom0,BOTS:NoArguments,tom0", "__init__() raised TypeError"),
        ("--seats BOTS:Raises,tom0,tom0", ":Raises), move 1: decide() raised AttributeError"),
        ("--seats BOTS:Nonsense,tom0,tom0", "move 1: decide() answered ['take']"),
        ("--seats tom0,BOTS:Exits,tom0", "observe() raised SystemExit"),
        ("--seats BOTS:Raises,tom0,tom0 --games 60 --jobs 2", "Game 1: Seat 0"),
        ("--player tom1=BOTS:Greedy", "built-in player"),
    ],
)
def test_bad_input_gets_one_message(refused, arguments, message):
    words = [word.replace("BOTS", str(BOTS)) for word in arguments.split()]
    error = refused("simulate", *TABLE, "--games", 2, *words)
    assert message in error
    assert error.count("\n") == 1


def test_a_seat_can_have_its_own_parameter(nothanks, tmp_path):
    settings = ("--set", "noise=0.2", "--set", "1.noise=0")
    nothanks("simulate", *TABLE, *settings, "--games", 1, "--out", tmp_path)
    seats = read_record(next(tmp_path.glob("*.jsonl"))).header.seats
    assert [seat.parameters.get("noise") for seat in seats] == [0.2, 0, None]


def test_players_lists_every_player_and_parameter(nothanks):
    status, out, _ = nothanks("players")
    assert status == 0
    assert all(word in out for word in ("tom0", "tom3", "random", "token_memory", "leaf_penalty"))


def test_a_misspelt_command_is_pointed_to_the_right_one(refused):
    assert "Did you mean 'simulate'?" in refused("simluate")


@pytest.mark.skipif(not hasattr(os, "sched_getaffinity"), reason="only Linux can lack a display")
def test_without_a_display_the_game_points_to_simulate():
    env = {k: v for k, v in os.environ.items() if not k.startswith(("SDL_", "DISPLAY", "WAYLAND"))}
    done = subprocess.run(PROGRAM, env=env, capture_output=True, text=True, timeout=60)
    assert done.returncode == 2
    assert "no display" in done.stderr
    assert "nothanks simulate" in done.stderr


@pytest.mark.parametrize(("seats", "warned"), [("tom0,tom0", True), ("tom0,tom1", False)])
def test_a_setting_that_nobody_at_the_table_has_is_warned_of(nothanks, seats, warned):
    settings = ("--set", "Guesses=both", "--set", "structure=simultaneous")
    status, _, errors = nothanks("simulate", "pecking", "--seats", seats, "--games", 1, *settings)
    assert status == 0
    assert ("--set Guesses has no effect" in errors) is warned
    assert "structure" not in errors
