import math
from itertools import product

import numpy as np
import pytest

from nothanks_game.engine.predictions import accuracy, outcomes
from nothanks_game.games.pennies.game import GAME
from nothanks_game.games.pennies.players.levels import GROUPS, LevelBelief, Q
from nothanks_game.games.pennies.rules import HIDER, SIDES, Round, State, answer, event_of
from tests.support.games import begin, lineup, played

LEFT, RIGHT = SIDES
VECTOR = [(0, 0), (0, 0), (0, 0), (0, 1), (0, 1), (0, 0), (1, 1), (1, 0), (0, 1), (1, 1)]
REPEATS = [0.5, 0.434457, 0.326158, 0.5, 0.565543, 0.272312, 0.404656, 0.673842, 0.582495, 0.380473]


def hider(player):
    return begin(lineup(f"human,{player}", "pennies")).series.players[HIDER]


def show(player, dug, hidden):
    player.observe(event_of(1, Round(SIDES[dug], SIDES[hidden]), HIDER))


def test_the_chance_that_bayes_repeats_its_move_follows_the_test_vector():
    bayes = hider("bayes")
    for (dug, hidden), repeats in zip(VECTOR, REPEATS, strict=True):
        show(bayes, dug, hidden)
        assert 1 - bayes.chance_of(SIDES[hidden]) == pytest.approx(repeats, abs=1e-6)
    view = GAME.view(State(150), HIDER)
    decisions = [bayes.decide(view) for _ in range(2000)]
    assert np.mean([d.action == RIGHT for d in decisions]) == pytest.approx(REPEATS[-1], abs=0.035)
    assert decisions[0].thought.notes.facts["chance_left"] == round(1 - REPEATS[-1], 4)


def test_the_two_small_beliefs_are_the_papers_whole_one():
    q = np.array(list(product(Q, repeat=4)))
    whole, belief = np.full((4, len(q)), 1 / 2500), LevelBelief(1.5)
    sure = math.exp(1.5) / (math.exp(1.5) + math.exp(-1.5))
    for won, as_first in (np.random.default_rng(1).random((150, 2)) < (0.5, 0.7)).tolist():
        groups = ([0, 3], [1, 2]) if won else ([0, 1], [2, 3])
        q1, q2 = q[:, :2].T if won else q[:, 2:].T
        one, two = (whole[group].sum(axis=0) for group in groups)
        coming = q1 * one + (1 - q2) * two, (1 - q1) * one + q2 * two
        assert belief.first_group(won) == pytest.approx(coming[0].sum())
        whole[groups[0]] *= coming[0] / one * (sure if as_first else 1 - sure)
        whole[groups[1]] *= coming[1] / two * (1 - sure if as_first else sure)
        whole /= whole.sum()
        belief.update(won, as_first)
    assert belief.levels() == pytest.approx(whole.sum(axis=1))
    for column, found in zip(q.T, belief.staying(), strict=True):
        assert found == pytest.approx([whole[:, column == value].sum() for value in Q])


@pytest.mark.parametrize("seat", [0, 1])
def test_a_fake_human_plays_table_2_and_keeps_its_other_group(seat):
    seats = ["nash", "nash"]
    seats[seat] = "fake-human"
    _, turns = played(lineup(",".join(seats), "pennies", theta=10))
    mine = [turn for turn in turns if turn.move.seat == seat][1:]
    levels = [turn.move.notes[seat].facts["level"] for turn in mine]
    assert set(levels) == {0, 1, 2, 3}
    for turn, level, before in zip(mine[1:], levels[1:], levels, strict=False):
        last = turn.before.played[-1]
        u1, u2 = map(SIDES.index, last)
        table_2 = (u2, 1 - u1, 1 - u2, u1), (1 - u1, 1 - u2, u1, u2)
        assert turn.move.action == SIDES[table_2[seat][level]]
        untouched = int(last.winner == seat)
        assert GROUPS[level][untouched] == GROUPS[before][untouched]


def test_shannon_bets_only_on_what_was_done_twice_running():
    machine, chances = hider("shannon"), []
    for dug in (0, 0, 0, 0, 1, 1, 1, 1):
        show(machine, dug, dug)
        chances.append(machine.chance_of(SIDES[dug]))
    assert chances == [0.5, 0.5, 0.5, 1, 0.5, 0.5, 0.5, 1]


@pytest.mark.parametrize("player", ["bayes", "shannon"])
@pytest.mark.parametrize("seat", [0, 1])
def test_the_predictors_beat_win_stay_lose_shift_from_either_seat(player, seat):
    match = begin(lineup(f"human,{player}" if seat else f"{player},human", "pennies"))
    while not match.over:
        assert match.waiting_for() == (), "the model chooses first"
        assert match.play(seat, match.think().decision.action).move.seconds == 0.05
        last = match.state.played[-1][seat] if match.state.played else LEFT
        match.play(1 - seat, answer(1 - seat, last))
    assert match.end().scores[seat] > 100


def test_a_prediction_of_a_move_that_is_already_sealed_is_scored():
    match, turns = played(lineup("fake-human,bayes", "pennies", rounds=20))
    found = outcomes(GAME, turns)
    assert [o.actual for o in found] == [both.dug for both in match.state.played[1:]]
    assert all(o.settled_in == o.made_in for o in found)
    assert accuracy(found)[1] == 19
