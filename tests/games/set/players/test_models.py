from math import exp
from statistics import fmean

import pytest

from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import lineup_of, reopen
from nothanks_game.engine.trace import total_seconds
from nothanks_game.games.set import rules
from nothanks_game.games.set.cards import level, third
from nothanks_game.games.set.game import GAME
from nothanks_game.games.set.players import steps
from nothanks_game.games.set.players.steps import Strategy
from nothanks_game.games.set.study.search_times import QUICK_MEMORY
from nothanks_game.games.set.study.timings import Trial, time_alone
from tests.support.games import SAMPLES, lineup, played, walk


def turns(player, seed=1, **settings):
    return played(lineup(player, "set", **settings), seed)[1]


def of(kind, thought):
    return [step for step in walk(thought.steps) if type(step) is kind]


@pytest.mark.parametrize("skill", ["beginner", "expert"])
@pytest.mark.parametrize("player", ["fixed-time", "predict", "strategic", "novice", "learner"])
def test_it_calls_only_sets_and_its_time_is_the_sum_of_its_steps(player, skill):
    for turn in turns(player, skill=skill, sets=8):
        assert rules.outcome(turn.before, turn.move.action) is rules.Outcome.SET
        assert turn.move.seconds == pytest.approx(total_seconds(turn.decision.steps), abs=1e-4)
        last = steps.attention(turn.decision.steps)[-1]
        assert rules.call(last.held) == turn.move.action
        assert last.until == pytest.approx(turn.move.seconds, abs=1e-4)


def test_fixed_time_is_the_papers():
    assert {t.move.seconds for t in turns("fixed-time")} == {45}
    assert {t.move.seconds for t in turns("fixed-time", skill="expert")} == {35}


def test_only_a_beginner_recalls_values_and_waits_for_its_memory_first():
    for skill in ("beginner", "expert"):
        for turn in turns("predict", skill=skill, sets=4):
            for pair in of(steps.Paired, turn.decision):
                kinds, table = [type(step) for step in pair.children], turn.before.table
                check = kinds.index(steps.Checked)
                assert steps.Recalled not in kinds[:check]
                if pair.children[check].tried:
                    assert check == len(kinds) - 1
                    continue
                a, b = table[pair.first], table[pair.place]
                assert kinds.count(steps.Recalled) == level(a, b) * (skill == "beginner")
                assert pair.children[-1].wanted == third(a, b)
                assert skill == "beginner" or check == 5


def test_the_threshold_decides_whether_tried_pairs_are_remembered():
    def checks(threshold):
        found = [
            c
            for t in turns("predict", threshold=threshold, latency_factor=0, sets=9)
            for c in of(steps.Checked, t.decision)
        ]
        return any(c.tried for c in found), any(c.forgotten for c in found)

    assert (checks(-8), checks(5)) == ((True, False), (False, True))


def test_the_liking_for_similar_cards_makes_the_level_effect():
    def ratio(similarity):
        settings = {"skill": "expert", "similarity": similarity, "time_limit": 300, "patience": 170}
        easy, hard = (
            fmean(
                t.seconds
                for t in time_alone(Trial("predict", settings | {"level": n}, 1, range(60)))
            )
            for n in (1, 4)
        )
        return hard / easy

    assert ratio(0) < 1.5
    assert ratio(1.5) > 3


def test_the_strategies_keep_to_their_cards_and_the_lone_card_is_the_experts():
    used = set()
    for skill in ("beginner", "expert"):
        for turn in turns("strategic", skill=skill):
            for search in of(steps.Searched, turn.decision):
                used.add((skill, search.strategy))
                pairs = [s for s in walk(search.children) if isinstance(s, steps.Paired)]
                table = turn.before.table
                having = {p for p, c in enumerate(table) if c[search.attribute] == search.value}
                if search.strategy is Strategy.COMMON:
                    assert len(having) >= 6
                    assert all({p.first, p.place} <= having for p in pairs)
                elif search.strategy is Strategy.LONE:
                    assert {pair.first for pair in pairs} == having
    assert {("expert", Strategy.LONE), ("beginner", Strategy.COMMON)} <= used
    assert ("beginner", Strategy.LONE) not in used


def test_the_pace_changes_every_time_alike_and_no_move():
    table, paper = (turns("predict", skill="expert", pace=p, sets=5) for p in ("table", "paper"))
    assert [t.move.action for t in table] == [t.move.action for t in paper]
    (ratio,) = {
        round(a.move.seconds / b.move.seconds, 2) for a, b in zip(table, paper, strict=True)
    }
    assert ratio > 1


def test_without_patience_it_gives_up_and_the_game_still_ends():
    assert "pass" in {turn.move.action for turn in turns("predict", patience=1)}


def test_the_novice_is_the_predictor_at_a_third_of_the_speed():
    for slow, usual in zip(turns("novice", sets=4), turns("predict", sets=4), strict=True):
        assert slow.move.action == usual.move.action
        assert slow.move.seconds == pytest.approx(3 * usual.move.seconds, abs=0.01)


def test_a_new_pair_takes_the_papers_latency_factor_to_fail():
    (turn,) = turns("predict", sets=1, pace="paper")
    assert of(steps.Checked, turn.decision)[0].retrieval.latency == pytest.approx(0.5 * exp(0.5))


def test_a_record_with_the_first_releases_costs_replays_with_its_own_times():
    record = read_record(SAMPLES / "set-v1.jsonl")
    assert QUICK_MEMORY.items() <= record.header.seats[1].parameters.items()
    own = [turn for turn in reopen(lineup_of(GAME, record), record)[1] if turn.move.seat == 1]
    thought = [total_seconds(turn.decision.steps) for turn in own]
    assert thought == pytest.approx([14.9158, 94.6897, 53.6028], abs=1e-4)
