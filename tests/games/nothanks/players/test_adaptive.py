import numpy as np
import pytest

from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.predictions import accuracy, outcomes
from nothanks_game.games.nothanks.players.adaptive import reading
from nothanks_game.games.nothanks.players.adaptive.beliefs import Belief, stored
from nothanks_game.games.nothanks.players.adaptive.hypotheses import PRIOR
from nothanks_game.games.nothanks.rules import cost
from tests.support.games import lineup, played
from tests.support.opponents import after


def test_it_tells_order_0_from_higher_orders():
    right = 0
    for seed in range(5):
        beliefs = after("adaptive,tom0,tom1,tom2", 3, seed).players[0].beliefs
        right += sum((beliefs[seat].orders[0] > 0.5) == (seat == 1) for seat in beliefs)
    assert right >= 13


def test_it_finds_the_opponents_demand_and_follows_a_change():
    known = None
    # Much above these a bot runs dry before its demand is met, and shows only a lower bound.
    for share in (0.22, 0.47, 0.28):
        seated = lineup("adaptive,threshold,threshold,threshold", share=share)
        series = Series(seated, 1, known)
        for seed in range(3):
            list(series.begin(deal(seated, seed)).play_out())
        demands = [belief.demand for belief in series.players[0].beliefs.values()]
        # A seat that seldom gets to take a card by choice stays vague, hence the median.
        assert np.median(demands) == pytest.approx(share, abs=0.08)
        known = series.knowledge()


def test_it_predicts_other_thresholds_better_than_tom1():
    def share_right(name):
        seated = lineup(f"{name},threshold,threshold,threshold", share=0.25)
        scored = [o for seed in range(4) for o in outcomes(seated.game, played(seated, seed)[1])]
        right, settled = accuracy(scored)
        return right / settled

    assert share_right("adaptive") > share_right("tom1") + 0.05


def test_allowing_for_change_moves_a_belief_toward_the_prior():
    certain = np.zeros(PRIOR.shape)
    certain[0, 0, 0] = 1
    belief = Belief(certain)
    belief.allow_change(0.1)
    assert belief.chances.sum() == pytest.approx(1)
    assert belief.orders == pytest.approx([0.95, 0.025, 0.025])
    belief.allow_change(1)
    assert belief.chances == pytest.approx(PRIOR)


def test_it_counts_the_good_cards_that_a_seat_sends_round():
    match, turns = played(lineup("adaptive,tom1,tom0,tom0"), 3)
    first_looks = {}
    for turn in turns:
        state = turn.before
        if state.seat == 1 and state.tokens[1] and cost(state.card, state.hands[1]) <= 0:
            first_looks.setdefault(state.card, turn.move.action)
    belief, actions = match.series.players[0].beliefs[1], list(first_looks.values())
    assert (belief.good_cards, belief.sent_round) == (len(actions), actions.count("pass"))
    assert actions


@pytest.mark.parametrize(
    ("met", "sent", "words"),
    [
        (9, 3, "You send good cards round about one time in three. You want about"),
        (13, 10, "about three times in four."),
        (6, 0, "You take good cards at once."),
        (6, 6, "You always send"),
        (40, 1, "You hardly ever send"),
        (40, 39, "You nearly always send"),
        (2, 1, "sent a good card round once."),
        (1, 0, "So far you have not"),
        (0, 0, "tokens before you take a 20."),
    ],
)
def test_a_reading_is_in_a_players_words(met, sent, words):
    assert words in reading(stored({2: Belief(choices=50, good_cards=met, sent_round=sent)}), 2)


def test_a_stranger_is_not_read():
    assert "not seen enough" in reading(stored({}), 1)
    assert "not seen enough" in reading(stored({1: Belief(choices=2)}), 1)
