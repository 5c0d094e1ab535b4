import numpy as np
import pytest

from nothanks_game.games.nothanks import rules
from nothanks_game.games.nothanks.players.expert.watching import Watcher
from nothanks_game.games.nothanks.rules import Action
from tests.support.opponents import story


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
    def read(seed):
        shares = {"1.share": 0.25, "2.share": 0.6}
        watcher = Watcher(0, 3)
        for event in story("threshold,threshold,threshold", seed, **shares)[0]:
            watcher.see(event)
        return [style.early_demand for style in watcher.styles().values()]

    # One game's estimate has a spread of about 0.06.
    modest, greedy = np.transpose([read(seed) for seed in range(20)])
    assert (modest < greedy).all()
    assert modest.mean() == pytest.approx(0.25, abs=0.1)
    assert greedy.mean() > 0.45


def test_it_does_not_take_a_simple_rule_for_a_planner():
    events, _ = story("threshold,threshold,threshold,threshold")
    watcher = Watcher(0, 4)
    for event in events:
        watcher.see(event)
    for style in watcher.styles().values():
        assert style.plans < 0.15
        assert style.fixed > 0.5
