import json

import pytest

from nothanks_game.engine.match import Series, deal
from nothanks_game.errors import InputError
from nothanks_game.games.set.players import steps
from nothanks_game.games.set.players.compilation import RULES, Productions, Rule
from nothanks_game.games.set.players.parameters import LearnerParameters
from tests.support.games import SAMPLES, begin, lineup, played, walk
from tests.support.racing import right, wrong

RULE = Rule(2, ("blue", "green", "red"))


def recalls(trace):
    return [step for step in walk(trace) if isinstance(step, steps.Recalled)]


def compiled(match, seat):
    return {(r["attribute"], *r["values"]) for r in match.series.knowledge()[seat]["rules"]}


def test_a_rule_starts_at_nothing_nears_its_parent_and_passes_it_only_by_firing():
    productions = Productions.at_first(LearnerParameters())
    assert productions.chance(RULE) == 0
    utilities = [productions.compile(RULE).utility for _ in range(60)]
    assert utilities[:3] == pytest.approx([0, 0.2 * 9.15, 0.36 * 9.15])
    assert productions.chance(RULE) == pytest.approx(0.5, abs=0.001)
    productions.reward(RULE)
    assert productions.utilities == {RULE: pytest.approx(9.15 + 0.2 * 0.8, abs=0.001)}


def test_practice_turns_a_beginner_into_an_expert_that_predicts_while_memory_is_busy():
    seated = lineup("learner", "set", utility_noise=0.02)
    series = Series(seated, 1)
    first, second = (list(series.begin(deal(seated, seed)).play_out()) for seed in (1, 2))
    early, late = (
        [step for turn in turns for step in walk(turn.decision.steps) if type(step) is steps.Paired]
        for turns in (first[:2], second[-5:])
    )
    assert all(recalls(pair.children) for pair in early if type(pair.children[-1]) is steps.Scanned)
    assert not recalls(late)
    assert {type(pair.children[5]) for pair in late} == {steps.Checked}
    assert len(series.knowledge()[0]["rules"]) == len(RULES) == 24


def test_without_a_learning_rate_it_stays_a_beginner():
    _, turns = played(lineup("learner", "set", learning_rate=0, sets=12))
    ruled = [
        step
        for step in walk(turns[-1].decision.steps)
        if type(step) is steps.Predicted and step.values[0] != step.values[1]
    ]
    assert ruled == []


def test_what_it_keeps_is_what_its_trace_says():
    match, turns = played(lineup("learner", "set", sets=3))
    said = {s.values: s.children[0].utility for t in turns for s in recalls(t.decision.steps)}
    kept = match.series.knowledge()[0]["rules"]
    assert {tuple(rule["values"]): rule["utility"] for rule in kept} == said


def test_a_search_that_is_cut_short_teaches_only_what_was_done():
    match = begin(lineup("human,learner", "set"))
    planned = match.plans[1]
    match.play(0, wrong(match.state), planned.seconds / 4)
    assert compiled(match, 1) == set(), "its search goes on"
    done = recalls(match.play(0, right(match.state), planned.seconds / 3).reactions[1].steps)
    assert {rule[1:] for rule in compiled(match, 1)} == {step.values for step in done}
    assert 0 < len(done) < len(recalls(planned.thought.steps))


def test_the_sample_knowledge_is_taken_up_whole():
    known = {0: json.loads((SAMPLES / "set-knowledge-v1.json").read_text("utf-8"))}
    assert Series(lineup("learner", "set"), 0, known).knowledge() == known


@pytest.mark.parametrize(
    "damage", [{"attribute": "size"}, {"values": ["red", "red", "blue"]}, {"utility": "high"}]
)
def test_damaged_knowledge_is_refused(damage):
    rule = {"attribute": "colour", "values": RULE.values, "utility": 1} | damage
    with pytest.raises(InputError, match="cannot be read"):
        Series(lineup("learner", "set"), 0, {0: {"version": 1, "rules": [rule]}})
