"""What every game in the catalog must do."""

import json
import pickle

import pytest

from nothanks_game.engine.lineup import all_parameters
from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.names import OPPONENTS
from nothanks_game.engine.outline import Role, outline
from nothanks_game.engine.records import Record, read_record
from nothanks_game.engine.replay import bare_turns, reopen
from nothanks_game.engine.trace_export import as_text
from nothanks_game.games import catalog
from nothanks_game.research.simulation import Plan, play_batch
from tests.support.examples import EVERY_GAME, find_game
from tests.support.games import lineup, recorded
from tests.support.lab import table

PLAYERS = [(name, player) for name in EVERY_GAME for player in find_game(name).players]
GIVE_REASONS = ("nothanks", "pennies", "pecking", "set", "hanabi")
"""Their players end every decision with its reason. Another game's need not."""


def stand_in(game):
    return next(seat for seat in reversed(game.default_seats) if seat != "human")


def with_player(game, player):
    return ",".join(player if seat == "human" else seat for seat in game.default_seats)


@pytest.mark.parametrize(("game", "player"), PLAYERS, indirect=["game"])
def test_every_player_is_repeatable_traced_and_replayed_from_the_middle_of_a_series(
    game, player, tmp_path
):
    seated = lineup(with_player(game, player), game.name)
    batch = next(Plan(seated, games=2, seed=3, series=2, keep_records=True).batches())
    first, second = play_batch(pickle.loads(pickle.dumps(batch)))
    assert play_batch(batch) == [first, second]
    assert first.record != second.record
    (tmp_path / "game.jsonl").write_bytes(second.record)
    record = read_record(tmp_path / "game.jsonl")
    match, turns = reopen(seated, record, inspected=True)
    assert match.end() == record.end
    assert not any(turn.doubts for turn in turns)
    for turn in turns[:: max(len(turns) // 12, 1)]:
        lines = outline(game, turn, seated.names)
        assert all(line.text for line in lines)
        assert turn.move.seconds >= 0
        roles = [line.role for line in lines]
        if game.name in GIVE_REASONS:
            assert roles[roles.index(Role.MOVE) - 1] is Role.REASON
        assert {line.topic for line in lines} <= {"", *game.topics}, "add it to Game.topics"
    text = list(as_text(seated, record.header, turns[:3], candidates=2))
    assert len(text) > 2 * len(turns[:3])


def test_the_rules_are_pure_and_describe_every_state(game):
    seated = lineup(",".join(game.default_seats), game.name)
    record = recorded(seated)
    turns = list(bare_turns(game, record))
    assert turns[0].before == Series(seated, 1).begin(deal(seated, 1)).state
    for turn in turns:
        seat, action, state = turn.move.seat, turn.move.action, turn.before
        assert game.apply(state, seat, action) == turn.after
        assert hash(state) is not None
        assert len(game.state_cells(state, seat)) == len(game.state_columns)
        assert len(game.seat_cells(state, seat)) == len(game.seat_columns)
    assert game.to_act(turns[-1].after) == ()
    assert len(record.end.scores) == len(seated.seats)
    half = Record(record.header, record.moves[: len(turns) // 2])
    assert not any(turn.doubts for turn in reopen(seated, half)[1])


def test_it_simulates_and_lists_its_players(game, nothanks):
    status, out, _ = nothanks(
        "simulate",
        game.name,
        "--seats",
        with_player(game, stand_in(game)),
        "--games",
        2,
        "--json",
        "--jobs",
        1,
    )
    assert status == 0
    assert len(json.loads(out)["seats"]) == len(game.default_seats)
    assert all(player in nothanks("players", game.name)[1] for player in game.players)


def test_it_runs_in_the_lab_and_is_exported_and_reported(game, nothanks, tmp_path):
    protocol, runs = tmp_path / "p.toml", tmp_path / "runs"
    protocol.write_text(
        f'title = "T"\nexit_code = "1"\ngame = "{game.name}"\n[[blocks]]\ngames = 2\n'
    )
    assert (
        nothanks("lab", "run", protocol, "--pilot", stand_in(game), "--out", runs, "--jobs", 1)[0]
        == 0
    )
    assert nothanks("lab", "export", runs, "--out", tmp_path / "out", "--jobs", 1)[::2] == (0, "")
    turns = table(tmp_path / "out", "turns")
    assert len(turns) == sum(len(read_record(path).moves) for path in runs.glob("*/games/*"))
    assert all(None not in row and None not in row.values() for row in turns)
    header = (
        next((tmp_path / "out").glob("data/*-turns_data.csv")).read_text("utf-8").partition("\n")[0]
    )
    assert len(header.split(",")) == len(turns[0]), "two columns share a name"
    assert nothanks("report", runs, "--out", tmp_path / "report.html")[0] == 0


def test_its_seats_fit_the_window(game):
    assert len(game.default_seats) in game.seat_counts
    assert game.default_seats.count("human") == 1
    assert game.seat_counts[-1] <= len(OPPONENTS)


def test_its_menu_offers_its_own_players_and_parameters(game):
    menu, parameters = catalog.menu(game.name), all_parameters(game)
    assert menu.rules.strip()
    assert {*menu.opponents, *menu.ratings, *menu.blurbs} <= set(game.players)
    assert {table.opponent for table in menu.tables} <= set(menu.opponents)
    assert {*game.default_seats, *menu.first_seats} <= {"human", *menu.opponents}
    assert len({kind.label for kind in game.players.values()}) == len(game.players)
    for option in menu.options:
        assert option.default in option.stops.values()
        for value in option.stops.values():
            assert parameters[option.parameter].check(value) == value


def test_its_studies_bear_its_name(game):
    strangers = [s.name for s in catalog.studies(game.name) if not s.name.startswith(game.name)]
    assert strangers == []
