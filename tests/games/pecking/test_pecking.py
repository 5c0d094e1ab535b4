import json
from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache
from itertools import permutations, product

import pytest

from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.predictions import outcomes
from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import bare_turns, lineup_of, reopen
from nothanks_game.errors import InputError
from nothanks_game.games.pecking import rules
from nothanks_game.games.pecking.game import GAME
from nothanks_game.games.pecking.players import beliefs
from nothanks_game.games.pecking.players.agents import zero_order_outlook
from nothanks_game.games.pecking.players.end_states import aim
from nothanks_game.games.pecking.rules import BARE, CARDS, Deal, Placing, State
from nothanks_game.games.pecking.study.runs import AgentRun, play
from nothanks_game.research import statistics
from tests.support.games import SAMPLES, lineup, played

ROWS = list(permutations(CARDS))
DOWN = rules.FACE_DOWN
EVEN = [1 / 16] * 16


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
    assert GAME.to_act(sealed) == (0,) and GAME.view(sealed, 0) == GAME.view(start, 0)
    assert GAME.event(start, 1, "3 on 2", sealed, 0) is None
    event = GAME.event(sealed, 0, "1 on 4", after(sealed, "1 on 4"), 0)
    assert (event.laid, event.theirs) == (((1, 2), (0, 4)), (0, DOWN, 0, 0))


def test_an_impossible_deal_is_refused():
    with pytest.raises(ValueError, match="starts"):
        Deal(2, False)


def test_example_1_has_seven_wins_and_the_first_best_is_aimed_at():
    found = aim((1, 0, 0, 4), (2, DOWN, 0, 0))
    assert (found.agreeing, found.wins) == (12, 7)
    assert found.target == ((1, 2, 3, 4), (2, 4, 1, 3)) and found.moves == ((2, 2), (3, 3))
    assert aim(BARE, BARE).target[0] == CARDS


def test_without_a_win_it_aims_at_a_draw_and_without_that_at_nothing():
    assert aim((1, 2, 0, 0), CARDS)[:3] == ("draw", (CARDS, CARDS), ((3, 3), (4, 4)))
    lost = aim((0, 0, 1, 2), CARDS)
    assert lost.target is None and len(lost.moves) == 4


def test_example_2s_beliefs_and_projection():
    held = EVEN
    for _ in range(25):
        held = beliefs.learned(held, CARDS, 0.4)
    diagonal = [round(row[index], 3) for index, row in enumerate(beliefs.as_grid(held))]
    assert diagonal == [0.141, 0.197, 0.276, 0.386]
    assert zero_order_outlook(held, (DOWN, 0, 0, DOWN))[:2] == ((1, 0, 3, 4), (3, 3))


def test_a_card_seen_rules_out_its_row_and_column():
    grid = beliefs.as_grid(beliefs.current(EVEN, (0, 1, DOWN, 0)))
    assert grid == ((0, 0.1, 0, 0), *[(0.1, 0, 0.1, 0.1)] * 3)


def test_equation_4():
    grid = beliefs.as_grid(beliefs.integrated(EVEN, Placing(2, 3), 0.8))
    assert (grid[1][2], grid[0][0]) == pytest.approx((0.8 + 0.2 / 16, 0.2 / 16))


def test_equation_3_is_applied_to_each_prediction_when_the_game_ends():
    # With full confidence, the predictions that it notes are its first-order ones.
    match, turns = played(lineup("tom1,random", "pecking", confidence=1), seed=2)
    expected, theirs = 1.0, match.state.rows[1]
    for outcome in outcomes(GAME, turns):
        card, perch = rules.PLACINGS[outcome.prediction.action]
        expected = 0.6 * expected + 0.4 * (theirs[perch - 1] == card)
    assert expected < 1 and match.series.knowledge()[0]["confidence"] == pytest.approx(expected)


def test_judged_all_makes_one_update_a_game():
    match, _ = played(lineup("tom1,random", "pecking", confidence=1, judged="all"), seed=2)
    assert match.series.knowledge()[0]["confidence"] == pytest.approx(0.6)


def tom1s_moves(**settings):
    company = lineup("tom1,levenshtein", "pecking", **settings)
    series = Series(company, 1)
    games = (series.begin(deal(company, seed)).play_out() for seed in range(12))
    return [turn.move.action for game in games for turn in game if turn.move.seat == 0]


@pytest.mark.parametrize("setting", [{"confidence": 0}, {"learning_rate": 0.05}])
def test_confidence_and_learning_rate_change_tom1s_play(setting):
    assert tom1s_moves() == tom1s_moves() != tom1s_moves(**setting)


def test_tom0_learns_to_beat_levenshtein():
    assert play(AgentRun(("tom0", "levenshtein"), "simultaneous", 60, 1)).wins > 50


def test_the_sample_record_replays_from_what_both_had_learned():
    record = read_record(SAMPLES / "pecking-v1.jsonl")
    assert GAME.scores(list(bare_turns(GAME, record))[-1].after) == record.end.scores
    company, known = lineup_of(GAME, record), record.header.knowledge
    assert len(known) == 2 and Series(company, 0, known).knowledge() == known
    assert not any(turn.doubts for turn in reopen(company, record, inspected=True)[1])


@pytest.mark.parametrize("damage", [{"version": 2}, {"beliefs": [0] * 16}, {"beliefs": [1]}])
def test_damaged_knowledge_is_refused(damage):
    with pytest.raises(InputError, match="cannot be read"):
        Series(lineup("tom0,random", "pecking"), 0, {0: {"version": 1, "beliefs": EVEN} | damage})


def test_the_tests_give_the_papers_figures_from_its_counts():
    z = statistics.two_proportions((331, 400), (387, 400))
    assert z.statistic == pytest.approx(-6.5278, abs=1e-4) and str(z) == "z = −6.53, p < .001"
    tom1 = [[707, 784, 109], [715, 772, 113]]
    assert str(statistics.chi_squared([row[:2] for row in tom1])) == "χ²(1) = 0.11, p = .744"
    assert statistics.two_proportions((0, 5), (0, 5)) is None
    assert statistics.chi_squared([[3, 0], [4, 0]]) is None


def test_the_study_gives_its_tables(nothanks, tmp_path):
    arguments = ("--scale", 0.003, "--jobs", 1, "--json", "--out", tmp_path / "out")
    status, out, _ = nothanks("replicate", "pecking", *arguments)
    tables = json.loads(out)["tables"]
    sizes = {"table-1": 16, "tables-2-3": 8, "table-4": 6, "sensitivity": 40}
    assert status == 0 and {name: len(rows) for name, rows in tables.items()} == sizes
    assert {row["wins"] + row["losses"] + row["draws"] for row in tables["table-1"]} == {6}
