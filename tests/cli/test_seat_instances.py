"""Instances for single seats, raw times, and what a record needs in order to be traced."""

import shlex
import shutil

import pytest

from nothanks_game import api
from nothanks_game.actr.files import read_instances
from nothanks_game.engine.branching import branch, with_instances
from nothanks_game.engine.lineup import Seat, make_lineup
from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import absentees, lineup_of, player_option, reopen
from nothanks_game.engine.trace import felt_seconds, total_seconds
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.instances import FORMAT, stock
from nothanks_game.research.simulation import Plan
from nothanks_game.research.sweep import Sweep
from tests.support.games import SAMPLES, lineup, played, recorded

PLAIN, TUNED = SAMPLES / "instances.actr", SAMPLES / "instances-tuned.csv"
SEATS = ("--seats", "tom0,tom1,tom0", "--games", 1, "--seed", 3)


def seated(table=None, settings=None, **by_seat):
    own = {int(key[-1]): read_instances(path, FORMAT) for key, path in by_seat.items()}
    table = table and read_instances(table, FORMAT)
    return make_lineup(GAME, ["tom0", "tom1", "tom0"], settings, table, seat_instances=own)


def retrieved(moves, seat):
    facts = (move.notes[seat].facts for move in moves if move.seat == seat)
    return {noted["instance"] for noted in facts if "instance" in noted}


def names(path):
    return {chunk.name for chunk in read_instances(path, FORMAT).chunks}


def test_each_seat_plays_by_its_own_file_and_its_record_replays(nothanks, tmp_path):
    files = ("--instances", f"0={TUNED}", "--instances", f"1={PLAIN}")
    assert nothanks("simulate", *SEATS, *files, "--out", tmp_path / "out")[0] == 0
    (path,) = (tmp_path / "out").glob("*.jsonl")
    moves = read_record(path).moves
    assert retrieved(moves, 0) <= names(TUNED)
    assert retrieved(moves, 1) <= names(PLAIN)
    assert retrieved(moves, 2) <= {chunk.name for chunk in stock().chunks}
    assert nothanks("trace", path, "--turn", 1)[2] == ""
    shutil.rmtree(tmp_path / "out/instances")
    assert "give their file with --instances 1=FILE" in nothanks("trace", path, "--turn", 1)[2]
    assert nothanks("trace", path, "--turn", 1, *files)[2] == ""


def test_a_seats_file_takes_the_place_of_the_tables_with_its_parameters():
    seats = seated(PLAIN, {"decay": 0.3}, seat1=TUNED).seats
    assert [seat.parameters["threshold"] for seat in seats] == [-2, -0.97, -2]
    assert [seat.parameters["decay"] for seat in seats] == [0.3] * 3


@pytest.mark.parametrize(
    ("given", "message"),
    [("3", "The seats are 0 to 2"), ("-1", "no seat -1"), ("1", "Seat 1 (random) uses no")],
)
def test_a_seat_that_cannot_have_them(nothanks, given, message):
    status, _, err = nothanks(
        "simulate", "--seats=tom0,random,tom0", f"--instances={given}={TUNED}"
    )
    assert status == 2
    assert message in err


def test_the_api_takes_a_file_for_each_seat_and_passes_on_its_warnings():
    with pytest.warns(UserWarning) as warned:
        rows = api.play_moves("tom0,tom0,tom0", instances={1: TUNED, None: PLAIN})
    assert any("goal-focus, line 17" in str(warning.message) for warning in warned)
    used = [{row["instance"] for row in rows if row["seat"] == seat} - {None} for seat in (0, 1)]
    assert used[0] and used[0] <= names(PLAIN)
    assert used[1] and used[1] <= names(TUNED)
    assert all(row["raw_thinking_time"] > row["thinking_time"] for row in rows)


def test_a_sweep_keeps_them_in_every_cell_and_in_its_fingerprint():
    tables = (seated(), seated(seat0=TUNED), seated(seat2=TUNED))
    sweeps = [Sweep.of(Plan(table, 1, 1), {}, [("noise", ["0", "1"])]) for table in tables]
    assert len({sweep.fingerprint for sweep in sweeps}) == 3
    assert all(plan.lineup.seat_instances.keys() == {0} for _, plan in sweeps[1].cells)


def test_a_reload_and_a_branch_name_what_each_seat_plays_with():
    table = with_instances(seated(seat0=PLAIN), None, {0: read_instances(TUNED, FORMAT)})
    assert table.seats == seated(seat0=TUNED).seats
    taken_over, record = branch(table, recorded(table, turns=3), 2, taken_over=[0])
    assert record.header.seats[0].instances == ""
    assert taken_over.seat_instances == {}


def test_the_sample_record_with_a_seats_own_instances_opens_whole():
    record = read_record(SAMPLES / "record-v1-seat-instances.jsonl")
    table = lineup_of(GAME, record, seat_instances={1: read_instances(TUNED, FORMAT)})
    _, turns = reopen(table, record)
    assert [turn.doubts for turn in turns] == [{}] * len(record.moves)
    assert record.moves[0].raw_seconds > record.moves[0].seconds


def test_a_record_from_before_a_form_was_applied_still_takes_its_file(tmp_path):
    plain = (SAMPLES / "instances.actr").read_text("utf-8")
    (tmp_path / "a.actr").write_text(
        "(sgp :bll nil)".join([plain, "(sdp i1 :base-level 9)"]), "utf-8"
    )
    today = read_instances(tmp_path / "a.actr", FORMAT)
    record = recorded(seated(PLAIN), turns=2)
    assert today.fingerprint != record.header.instances
    assert absentees(lineup_of(GAME, record, today), record.header) == {}


def test_a_move_keeps_its_raw_time_beside_the_wait():
    _, turns = played(lineup("tom1,human,heuristic"), turns=6)
    for turn in turns:
        if turn.decision is None:
            assert turn.move.raw_seconds is None
        else:
            raw = total_seconds(turn.decision.steps)
            assert turn.move.raw_seconds == round(raw, 4)
            assert turn.move.seconds == round(felt_seconds(raw, 3), 4)


@pytest.mark.parametrize("named", [True, False])
def test_the_message_gives_the_player_option_that_works(nothanks, tmp_path, named):
    (tmp_path / "my bots").mkdir()
    spec = f"{shutil.copy(SAMPLES / 'bots.py', tmp_path / 'my bots')}:Greedy"
    seats = ("--player", f"mine={spec}", "--seats=mine,tom0,tom0")
    seats = seats if named else (f"--seats={spec},tom0,tom0",)
    nothanks("simulate", *seats, "--games", 1, "--out", tmp_path / "out")
    (path,) = (tmp_path / "out").iterdir()
    option = nothanks("trace", path, "--turn", 1)[2].partition("To run it, add ")[2]
    assert nothanks("trace", path, "--turn", 1, *shlex.split(option))[::2] == (0, "")


@pytest.mark.parametrize(
    ("seat", "option"),
    [
        (Seat("bots/a.py:B"), "--player bots/a.py:B=bots/a.py:B"),
        (Seat("mine"), "--player mine=FILE.py:CLASS"),
        (Seat("mine", source="$(x).py:B"), "--player 'mine=$(x).py:B'"),
    ],
)
def test_the_option_for_an_older_or_an_odd_record(seat, option):
    assert player_option(seat) == option
