import json

import pytest
from msgspec.structs import replace

from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import bare_turns
from nothanks_game.games.hanabi import rules
from nothanks_game.games.hanabi.cards import Card, Clues
from nothanks_game.games.hanabi.game import GAME
from tests.support.games import SAMPLES, lineup, played
from tests.support.hanabi import compare_with_openspiel, position, stacked

HANDS = "R1 Y2 G3 W4 B5  R2 R3 Y1 G1 B1  W1"


def test_legal_moves_and_scores_agree_with_openspiel():
    """The benchmark plays a thousand."""
    endings = compare_with_openspiel(
        pytest.importorskip("pyspiel", reason="OpenSpiel has no wheel for this system"), range(120)
    )
    assert len(endings) == 3
    assert min(endings.values()) > 10


def test_a_hint_tells_the_cards_that_it_touches_and_those_that_it_passes_over():
    state = rules.play(position(HANDS), "hint red")
    assert state.clues[1][0] == Clues(("red",), colour_told=True)
    assert state.clues[1][2] == Clues(("yellow", "green", "white", "blue"))
    after = rules.play(state, "discard 1")
    assert (state.hints, after.hints) == (7, 8)
    assert after.clues[1] == (*state.clues[1][1:], Clues())
    assert after.hands[1][-1] == Card("white", 1)
    assert after.discards == (Card("red", 2),)


@pytest.mark.parametrize(("hints", "after"), [(3, 4), (8, 8)])
def test_a_five_returns_a_token_if_one_is_missing(hints, after):
    assert rules.play(position(HANDS, stacks=(0, 0, 0, 0, 4), hints=hints), "play 5").hints == after


def test_the_third_disaster_loses_every_point():
    state = rules.play(position(HANDS, stacks=(3, 0, 0, 0, 0), disasters=2), "play 5")
    assert GAME.to_act(state) == ()
    assert GAME.scores(state) == (0, 0)


def test_each_seat_has_one_turn_after_the_last_card_is_drawn():
    state = position(HANDS, hints=4, deck=(Card("white", 1),))
    left = []
    while not state.over:
        left.append(rules.view_of(state, state.seat).turns_left)
        state = rules.play(state, "discard 1")
    assert left == [None, 2, 1]


def test_no_view_event_or_description_depends_on_a_seats_own_hidden_cards():
    for turn in played(lineup("intmaxrisk,adaptive", "hanabi"))[1]:
        seat, action = turn.move.seat, turn.move.action
        laid = rules.SLOT_OF.get(action)
        hands = list(turn.before.hands)
        hands[seat] = tuple(c if n == laid else Card("red", 5) for n, c in enumerate(hands[seat]))
        other = replace(turn.before, hands=tuple(hands), deck=turn.before.deck[::-1])
        assert GAME.view(other, seat) == GAME.view(turn.before, seat)
        event = GAME.event(other, seat, action, GAME.apply(other, seat, action), seat)
        assert event == GAME.event(turn.before, seat, action, turn.after, seat)
        assert len({GAME.describe(s, seat, action, "AB") for s in (other, turn.before)}) == 1


def test_moves_in_words():
    words = [
        GAME.describe(position(HANDS), 0, action, ("Ada", "You"))
        for action in ("hint 1", "hint green", "play 1", "play 2", "discard 5")
    ]
    assert words == [
        "Ada shows you three 1s",
        "Ada shows you one green card",
        "Ada plays red 1",
        "Ada misplays yellow 2",
        "Ada discards blue 5",
    ]


def test_an_impossible_deal_is_refused():
    deck = stacked("").deck
    for cards, first in ((deck[1:], 0), (("B5", *deck[1:]), 0), (("X9", *deck[1:]), 0), (deck, 2)):
        with pytest.raises(ValueError):
            rules.Deal(cards, first)


def test_a_stored_record_replays_by_the_rules():
    record = read_record(SAMPLES / "hanabi-record-v1.jsonl")
    last = list(bare_turns(GAME, record))[-1].after
    assert last.over
    assert GAME.scores(last) == record.end.scores
    assert last.score > 0


def test_a_simulation_gives_the_teams_score_over_series_of_ten(nothanks):
    out = nothanks("simulate", "hanabi", "--seats", "adaptive,maxsafe", "--games", 2, "--json")[1]
    first, second = json.loads(out)["seats"]
    assert json.loads(out)["series"] == 10
    assert first["mean_score"] == second["mean_score"] > 0
