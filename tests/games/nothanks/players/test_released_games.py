"""The thesis's models play, wait and think exactly as they did in the first release."""

import hashlib
import json

import msgspec
import pytest

from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import lineup_of, reopen
from nothanks_game.games.nothanks.game import GAME
from tests.support.games import SAMPLES, lineup, played

RELEASED = json.loads((SAMPLES / "thesis-games-v1.json").read_text("utf-8"))


@pytest.mark.parametrize("game", RELEASED, ids=lambda game: f"{game['seats']}-{game['seed']}")
def test_a_seeded_game_is_the_released_one(game):
    moves = [t.move for t in played(lineup(game["seats"], **game["settings"]), game["seed"])[1]]
    assert "".join(move.action[0] for move in moves) == game["moves"]
    assert sum(move.seconds for move in moves) == pytest.approx(game["seconds"], abs=1e-6)
    as_released = [msgspec.structs.replace(move, raw_seconds=None) for move in moves]
    assert hashlib.sha256(msgspec.json.encode(as_released)).hexdigest()[:16] == game["digest"]


def test_a_released_record_replays_with_all_its_traces():
    record = read_record(SAMPLES / "record-v1-models.jsonl")
    _, turns = reopen(lineup_of(GAME, record), record)
    assert [turn.doubts for turn in turns] == [{}] * len(record.moves)
