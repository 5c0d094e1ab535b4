from itertools import product

import pytest

from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import bare_turns, lineup_of, reopen
from nothanks_game.games.pennies.game import GAME
from nothanks_game.games.pennies.rules import HIDER, SIDES, Deal, State
from tests.support.games import SAMPLES


@pytest.mark.parametrize(("dug", "hidden"), list(product(SIDES, SIDES)))
@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_the_digger_wins_on_a_match_whoever_chooses_first(dug, hidden, order):
    state = State(1)
    for seat in order:
        state = GAME.apply(state, seat, (dug, hidden)[seat])
    assert GAME.scores(state) == ((1, -1) if dug == hidden else (-1, 1))
    assert GAME.to_act(state) == ()


def test_a_sealed_choice_is_in_no_view_and_no_event():
    start = State(3)
    for side in SIDES:
        sealed = GAME.apply(start, HIDER, side)
        assert GAME.view(sealed, 0) == GAME.view(start, 0)
        assert GAME.event(start, HIDER, side, sealed, 0) is None


@pytest.mark.parametrize("rounds", [0, 1001])
def test_an_impossible_deal_is_refused(rounds):
    with pytest.raises(ValueError, match="rounds"):
        Deal(rounds)


def test_the_sample_record_replays():
    record = read_record(SAMPLES / "pennies-v1.jsonl")
    assert GAME.scores(list(bare_turns(GAME, record))[-1].after) == record.end.scores
    assert not any(turn.doubts for turn in reopen(lineup_of(GAME, record), record)[1])
