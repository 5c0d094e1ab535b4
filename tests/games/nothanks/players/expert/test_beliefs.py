import numpy as np
import pytest

from nothanks_game.games.nothanks import rules
from nothanks_game.games.nothanks.players.expert.beliefs import Beliefs
from nothanks_game.games.nothanks.players.expert.course import Course, Positions
from nothanks_game.games.nothanks.players.expert.watching import Watcher
from nothanks_game.games.nothanks.rules import Action
from tests.support.opponents import story


def test_the_chance_of_a_take_is_what_bayes_rule_gives_after_the_passes_before_it():
    rng = np.random.default_rng(0)
    course = Course(Positions.dealt(3, np.array([0])), np.array([20]))
    passes = rng.uniform(0.2, 1, (len(course.movers), 1, 5)).astype(np.float32)
    passes[course.mine] = 1

    def gets_past(hops):
        by_seat = np.array([passes[seat:hops:3, 0].prod(axis=0) for seat in range(3)])
        return 0.5 * by_seat.prod(axis=0).mean() + 0.5 * by_seat.mean(axis=1).prod()

    expected = [1 - gets_past(hop + 1) / gets_past(hop) for hop in range(12)]
    chances = Beliefs.fresh(3, 1, 5).take_chances(course, passes)
    assert chances[:12, 0] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("other", "settings"),
    [("threshold", {"share": 0.25}), ("threshold", {"share": 0.6}), ("heuristic", {})],
)
def test_late_in_a_game_it_foresees_the_next_seats_move(other, settings):
    events, states = story(",".join([other] * 4), **settings)
    watcher, foreseen = Watcher(0, 4), {Action.TAKE: [], Action.PASS: []}
    for event, state, reply in zip(events, states, events[1:], strict=False):
        if event.seat == 0 and event.action is Action.PASS and state.cards_left < 18:
            foreseen[reply.action].append(watcher.outlook(rules.view_of(state, 0)).rivals[1])
        watcher.see(event)
    assert np.mean(foreseen[Action.TAKE]) > 0.6
    assert np.mean(foreseen[Action.PASS]) < 0.1


def test_it_reads_each_opponents_own_demand():
    events, _ = story("threshold,threshold,threshold", **{"1.share": 0.25, "2.share": 0.6})
    watcher = Watcher(0, 3)
    for event in events:
        watcher.see(event)
    styles = watcher.styles()
    assert styles[1].early_demand == pytest.approx(0.25, abs=0.1)
    assert styles[2].early_demand > 0.45
