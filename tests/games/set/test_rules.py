from itertools import combinations

import msgspec
import numpy as np
import pytest

from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import bare_turns
from nothanks_game.games.set import rules
from nothanks_game.games.set.cards import DECK, Card, flaw, level, sets_in, third
from nothanks_game.games.set.game import GAME
from nothanks_game.games.set.rules import PASS, Deal, Rules
from tests.support.games import SAMPLES
from tests.support.racing import right, wrong


def start(seed=1, seats=2, **chosen):
    return rules.start(rules.shuffle(seats, 0, Rules(**chosen), np.random.default_rng(seed)))


def is_set(cards):
    return all(len(set(values)) != 2 for values in zip(*cards, strict=True))


def test_the_deck_holds_the_known_number_of_sets_at_each_level():
    sets = [[DECK[place] for place in trio] for trio in sets_in(DECK)]
    assert len(set(DECK)) == 81
    assert all(map(is_set, sets))
    levels = [level(a, b) for a, b, _ in sets]
    assert [levels.count(n) for n in (1, 2, 3, 4)] == [108, 324, 432, 216]


def test_a_flaw_is_named_exactly_when_there_is_one():
    assert all(bool(flaw(trio)) != is_set(trio) for trio in combinations(DECK[::4], 3))
    one, two = Card(1, "solid", "red", "box"), Card(2, "solid", "red", "box")
    assert str(third(one, two)) == "three solid red boxes"
    assert flaw((one, two, Card(3, "solid", "blue", "box"))).startswith("two show red")


def test_cards_are_added_only_for_want_of_a_set_and_none_is_lost():
    sizes = set()
    for seed in range(40):
        state = start(seed)
        while not state.over:
            before, state = state, rules.play(state, seed % 2, right(state))
            won = [card for sets in state.won for cards in sets for card in cards]
            assert sorted((*state.table, *state.deck, *won)) == sorted(DECK)
            assert len(state.table) >= 12 or not state.deck
            if len(state.table) > 12 and state.deck != before.deck:
                assert not sets_in(state.table[:-3])
            stayed = set(before.table[:-3]) & set(state.table)
            assert all(before.table.index(card) == state.table.index(card) for card in stayed)
            sizes.add(len(state.table))
        assert not state.deck
        assert not sets_in(state.table)
        assert GAME.to_act(state) == ()
    assert {9, 12, 15} <= sizes


def test_a_wrong_call_costs_the_penalty_and_leaves_the_table():
    state = start(penalty=2, tries=2)
    once = rules.play(state, 0, wrong(state))
    assert (once.table, rules.scores(once), GAME.to_act(once)) == (state.table, (-2, 0), (0, 1))
    twice = rules.play(once, 0, wrong(state))
    assert GAME.to_act(twice) == (1,)
    assert set(GAME.to_act(rules.play(twice, 1, right(state)))) == {0, 1}


def test_when_everyone_is_out_a_set_is_put_aside_unscored():
    state = start()
    after = rules.play(rules.play(state, 0, PASS), 1, PASS)
    assert is_set(set(state.table) - set(after.table))
    assert after.table != state.table
    assert (rules.scores(after), after.cleared) == ((0, 0), 1)


def test_a_short_game_ends_on_its_last_set():
    state = start(sets=2)
    state = rules.play(state, 0, right(state))
    assert not state.over
    assert rules.play(state, 0, right(state)).over


@pytest.mark.parametrize("wanted", [1, 2, 3, 4])
def test_a_problem_is_twelve_cards_with_one_set_of_its_level(wanted):
    for seed in range(15):
        state = start(seed, 1, level=wanted)
        (found,) = filter(is_set, combinations(state.table, 3))
        assert len(state.table) == 12
        assert level(*found[:2]) == wanted
        assert rules.play(state, 0, right(state)).over


@pytest.mark.parametrize(
    "fault",
    [
        {"deck": [0] * 81},
        {"deck": list(range(1, 82))},
        {"deck": list(range(30))},
        {"deck": [0, 1, 3, 4, 9, 10, 12, 13, 27, 28, 30, 31]},
        {"first": 2},
        {"seats": 0},
        {"rules": {"tries": 0}},
    ],
)
def test_an_impossible_deal_is_refused(fault):
    sound = {"seats": 2, "first": 0, "deck": list(range(81)), "rules": {}}
    msgspec.convert(sound, Deal)
    with pytest.raises(msgspec.ValidationError):
        msgspec.convert(sound | fault, Deal)


def test_the_sample_record_replays_by_the_rules():
    record = read_record(SAMPLES / "set-v1.jsonl")
    last = list(bare_turns(GAME, record))[-1].after
    assert last.over
    assert last.wrong == (1, 0)
    assert GAME.scores(last) == record.end.scores == (1, 3)
