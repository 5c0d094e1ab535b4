from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache
from itertools import permutations, product

import pytest

from nothanks_game.games.pecking import rules
from nothanks_game.games.pecking.game import GAME
from nothanks_game.games.pecking.rules import CARDS, Deal, State

ROWS = list(permutations(CARDS))
DOWN = rules.FACE_DOWN


def sign(mine, theirs):
    first, second = rules.scores((mine, theirs))
    return (first > second) - (first < second)


def after(state, *actions):
    for action in actions:
        state = GAME.apply(state, GAME.to_act(state)[0], action)
    return state


def test_random_against_random_and_card_i_on_perch_i():
    assert Counter(sign(*end) for end in product(ROWS, ROWS)) == {1: 276, -1: 276, 0: 24}
    assert sum(sign(CARDS, row) == 1 for row in ROWS) == 19


@pytest.mark.parametrize(
    ("start", "value"),
    [
        (State(0, False), Fraction(79, 96)),
        (State(0, True), Fraction(79, 96)),
        (State(1, False), Fraction(491, 576)),
    ],
)
def test_the_best_response_to_random(start, value):
    def best(states):
        """How many of random's 576 ways to play seat 0 beats, going only by its views."""
        while GAME.to_act(states[0])[:1] == (1,):
            states = [rules.play(s, 1, p) for s in states for p in rules.placings(s.rows[1])]
        by_view = defaultdict(list)
        for state in states:
            by_view[GAME.view(state, 0)].append(state)
        return sum(known(frozenset(group)) for group in by_view.values())

    @cache
    def known(states):
        some = next(iter(states))
        if some.over:
            return sum(sign(*state.rows) == 1 for state in states)
        options = rules.placings(some.rows[0])
        return max(best([rules.play(s, 0, placing) for s in states]) for placing in options)

    assert Fraction(best([start]), 576) == value


def test_perch_1_breaks_a_tie():
    assert rules.scores(((2, 1, 3, 4), (1, 3, 4, 2))) == (5.5, 5)
    assert rules.scores(((1, 2, 3, 4), (2, 4, 3, 1))) == (4, 3)


def test_cards_turn_over_only_on_a_contested_perch():
    state = after(State(0, False), "1 on 1", "4 on 2", "4 on 4", "2 on 1")
    assert GAME.view(state, 0).theirs == (2, DOWN, 0, 0)
    assert GAME.view(state, 1).theirs == (1, 0, 0, DOWN)
    assert set(GAME.legal(GAME.view(state, 0))) == {"2 on 2", "2 on 3", "3 on 2", "3 on 3"}


def test_a_simultaneous_choice_is_secret_until_both_are_made():
    start = State(1, True)
    sealed = after(start, "3 on 2")
    assert GAME.to_act(sealed) == (0,)
    assert GAME.view(sealed, 0) == GAME.view(start, 0)
    assert GAME.event(start, 1, "3 on 2", sealed, 0) is None
    event = GAME.event(sealed, 0, "1 on 4", after(sealed, "1 on 4"), 0)
    assert (event.laid, event.theirs) == (((1, 2), (0, 4)), (0, DOWN, 0, 0))


def test_an_impossible_deal_is_refused():
    with pytest.raises(ValueError, match="starts"):
        Deal(2, False)
