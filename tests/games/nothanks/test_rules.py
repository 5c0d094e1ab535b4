import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from nothanks_game.engine.standings import standings
from nothanks_game.errors import IllegalMoveError
from nothanks_game.games.nothanks import rules
from nothanks_game.games.nothanks.game import GAME


@st.composite
def games(draw):
    """Every state of a game played at random, with its own taste for passing."""
    seats, keenness = draw(st.integers(3, 7)), draw(st.floats(0, 1))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    states = [rules.start(rules.shuffle(seats, draw(st.integers(0, seats - 1)), rng))]
    while not (state := states[-1]).over:
        assert len(states) <= 24 * (sum(states[0].tokens) + 1), "the game does not end"
        passes = state.tokens[state.seat] and rng.random() < keenness
        states.append(rules.play(state, "pass" if passes else "take"))
    return states


@given(games())
def test_tokens_and_cards_are_conserved(states):
    seats = len(states[0].hands)
    for state in states:
        assert sum(state.tokens) + state.pot == seats * {6: 9, 7: 7}.get(seats, 11)
        assert min(state.tokens) >= 0
        cards = [*state.deck, *(card for hand in state.hands for card in hand)]
        assert sorted(cards) == sorted(states[0].deck)
    assert sorted([*states[0].deck, *states[-1].removed]) == list(range(3, 36))
    assert len(states[-1].removed) == 9


@given(games())
def test_a_score_is_the_lowest_card_of_each_run_less_the_tokens(states):
    end = states[-1]
    for hand, tokens, score in zip(end.hands, end.tokens, rules.scores(end), strict=True):
        assert score == sum(run[0] for run in rules.runs(hand)) - tokens


@given(games(), st.randoms())
def test_a_view_leaks_neither_the_deck_nor_other_seats_tokens(states, random):
    state = random.choice(states[:-1])
    for seat in range(len(state.hands)):
        unseen = [*state.deck[1:], *state.removed]
        deck = (state.card, *random.sample(unseen, state.cards_left))
        tokens = tuple(n if s == seat else random.randrange(30) for s, n in enumerate(state.tokens))
        assert GAME.view(replace(state, deck=deck, tokens=tokens), seat) == GAME.view(state, seat)


@given(st.sets(st.integers(3, 35)), st.integers(3, 35))
def test_cost_is_the_change_in_points(hand, card):
    hand -= {card}
    assert rules.cost(card, hand) == rules.card_points(hand | {card}) - rules.card_points(hand)


@pytest.mark.parametrize(
    ("hand", "card", "category", "points"),
    [
        ({4, 5}, 7, "none", 11),
        ({4, 5}, 3, "extension", 3),
        ({4, 5}, 6, "extension", 4),
        ({3, 5, 6}, 4, "completion", 3),
    ],
)
def test_the_examples_of_the_thesis(hand, card, category, points):
    assert (rules.category(card, hand), rules.card_points(hand | {card})) == (category, points)


def test_passing_moves_on_and_taking_does_not():
    state = rules.State((20, 9), 2, 2, (frozenset(),) * 3, (0, 5, 1))
    passed = rules.play(state, "pass")
    assert (passed.seat, passed.pot, passed.tokens) == (0, 3, (0, 5, 0))
    with pytest.raises(IllegalMoveError):
        rules.play(passed, "pass")
    taken = rules.play(passed, "take")
    assert (taken.seat, taken.card, taken.pot, taken.tokens, taken.hands[0]) == (
        0,
        9,
        0,
        (3, 5, 0),
        {20},
    )


def test_ties_share_the_place_the_points_and_the_win():
    found = [(s.place, s.points, s.win) for s in standings([10, 30, 10, 20], lowest_wins=True)]
    assert found == [(1, 2.5, 0.5), (4, 0, 0), (1, 2.5, 0.5), (3, 1, 0)]
