import json

import pytest

from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.predictions import accuracy, outcomes
from nothanks_game.errors import InputError
from nothanks_game.games.hanabi import rules
from nothanks_game.games.hanabi.game import GAME
from nothanks_game.games.hanabi.players.belief import STYLES
from nothanks_game.games.hanabi.players.conventions import TABLE_3_1, options
from tests.support.games import SAMPLES, lineup
from tests.support.hanabi import position

HANDS = "R1 Y2 G3 W4 B5  R2 R3 Y3 G3 B1"
DULL = "R1 Y2 G3 W4 B5  R2 R3 Y3 G3 B3"
ALL_HINTS = ["hint red", "hint yellow", "hint green", "hint blue", "hint 1", "hint 2", "hint 3"]
HALF = position("R2 Y3 G3 W4 B5  R1 R3 Y1 G1 B1", (("blue", 2), ()), stacks=(1, 1, 0, 0, 0))
"""Seat 0's oldest card is a 2 that is not blue: two of the four fit."""


@pytest.mark.parametrize(
    ("name", "state", "actions"),
    [
        ("MaxSafe", position(HANDS, ((1,), ())), ["play 1"]),
        ("MaxRisk", HALF, ["play 1"]),
        ("MaxSafe", HALF, ["hint 1"]),
        ("IntMaxSafe", position(HANDS, (("blue",), ())), ["play 5"]),
        ("IntSuperSafe", position(HANDS, (("blue",), ())), ["hint blue"]),
        ("MaxSafe", position(HANDS, ((2,), ()), stacks=(2,) * 5, hints=7), ["discard 2"]),
        ("MaxSafe", position(HANDS, ((2,), ()), stacks=(2,) * 5), ["hint 3"]),
        ("MaxSafe", position(HANDS, ((), (3,))), ["hint red"]),
        ("RandSafe", position(HANDS), ALL_HINTS),
        ("IntRandSafe", position(HANDS), ["hint blue"]),
        ("IntRandSafe", position(DULL), ["hint red", "hint yellow", "hint green", "hint 2"]),
        ("IntMaxSafe", position(DULL), ["hint red"]),
        ("MaxRisk", position(HANDS, hints=0), ["discard 1"]),
    ],
)
def test_the_nine_go_down_their_list(name, state, actions):
    assert list(options(TABLE_3_1[name], rules.view_of(state, 0)).actions) == actions


def adaptive_after(partner, games, **settings):
    seated = lineup(f"adaptive,{partner}", "hanabi", **settings)
    series = Series(seated, 0)
    for seed in range(games):
        list(series.begin(deal(seated, seed)).play_out())
    return series.players[0]


def habits_seen_by(player):
    (bars,) = (each for each in player.snapshots() if "habits" in each.title)
    return bars.values


@pytest.mark.parametrize("name", TABLE_3_1)
def test_adaptive_comes_to_believe_in_its_partners_real_traits(name):
    believed = habits_seen_by(adaptive_after(name.lower(), 3))
    assert believed == pytest.approx(tuple(map(float, TABLE_3_1[name])), abs=0.1)


def test_without_inference_it_stays_at_even_odds():
    player = adaptive_after("intmaxsafe", 1, infers=False)
    assert habits_seen_by(player) == pytest.approx((0.5,) * 4)


def believing(name, state):
    knowledge = {"version": 1, "weights": [float(style == TABLE_3_1[name]) for style in STYLES]}
    player = Series(lineup("adaptive,human", "hanabi"), 0, {0: knowledge}).players[0]
    player.start(rules.view_of(state, 0))
    return player


@pytest.mark.parametrize(("name", "trusts"), [("IntMaxSafe", True), ("MaxSafe", False)])
def test_it_acts_on_a_signal_only_from_a_partner_that_sends_them(name, trusts):
    before = position("R2 Y2 G3 W4 B1  R3 R3 Y3 G3 W3", seat=1)
    player, after = believing(name, before), rules.play(before, "hint blue")
    player.observe(GAME.event(before, 1, "hint blue", after, 0))
    assert (player.decide(rules.view_of(after, 0)).action == "play 5") == trusts


@pytest.mark.parametrize(("name", "risks_it"), [("IntMaxSafe", False), ("MaxSafe", True)])
def test_it_touches_an_unplayable_newest_card_only_if_that_will_not_be_misread(name, risks_it):
    state = position("R2 Y2 G2 W4 B2  R3 Y3 G3 W3 B3")
    assert (believing(name, state).decide(rules.view_of(state, 0)).action == "hint 3") == risks_it


def test_it_predicts_the_plays_and_discards_of_a_partner_that_it_has_met():
    seated = lineup("adaptive,intmaxsafe", "hanabi")
    series = Series(seated, 0)
    _, *games = [list(series.begin(deal(seated, seed)).play_out()) for seed in range(3)]
    right, made = accuracy(outcome for turns in games for outcome in outcomes(GAME, turns))
    assert made >= 8 * len(games)
    assert right / made > 0.7


def test_stored_knowledge_is_taken_up_and_damaged_knowledge_is_refused():
    seated = lineup("adaptive,human", "hanabi")
    sample = json.loads((SAMPLES / "hanabi-knowledge-v1.json").read_text())
    assert Series(seated, 0, {0: sample}).knowledge() == {0: sample}
    for damage in (
        {"version": 2},
        {"version": 3},
        {"weights": [0] * 16},
        {"weights": [1]},
        {"weights": None},
    ):
        with pytest.raises(InputError, match="cannot be read"):
            Series(seated, 0, {0: sample | damage})
