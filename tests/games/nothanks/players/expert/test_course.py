import numpy as np
import pytest

from nothanks_game.games.nothanks import rules
from nothanks_game.games.nothanks.players.expert.arrays import bits
from nothanks_game.games.nothanks.players.expert.course import Course, Positions


def from_mover(values, state):
    return [*values[state.seat :], *values[: state.seat]]


def ending(state, hop):
    for _ in range(hop):
        state = rules.play(state, "pass")
    return rules.play(state, "take")


@pytest.mark.parametrize("seats", range(3, 8))
def test_every_ending_is_what_the_rules_give(seats):
    rng = np.random.default_rng(seats)
    states = [rules.start(rules.shuffle(seats, 0, rng)) for _ in range(3)]
    positions = Positions.dealt(seats, np.zeros(3, np.int64))
    while not states[0].over:
        course = Course(positions, np.array([state.card for state in states]))
        last_hops = positions.last_hops()
        endings = rng.integers(np.minimum(last_hops, 12) + 1)
        for game, state in enumerate(states):
            assert course.unseen[game] == bits([*state.deck[1:], *state.removed])
            for hop in (0, endings[game], last_hops[game]):
                scores = from_mover(rules.scores(ending(state, hop)), state)
                assert course.scores_after[:, hop, game].tolist() == scores
            with pytest.raises(rules.IllegalMoveError):
                ending(state, last_hops[game] + 1)
        states = [ending(state, hop) for state, hop in zip(states, endings, strict=True)]
        positions = course.ended_at(endings)
        for game, state in enumerate(states):
            assert positions.tokens[:, game].tolist() == from_mover(state.tokens, state)
            assert positions.me[game] == -state.seat % seats
