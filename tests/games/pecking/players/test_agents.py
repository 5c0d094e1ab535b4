import pytest

from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.outline import outline
from nothanks_game.engine.predictions import outcomes
from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import bare_turns, lineup_of, reopen
from nothanks_game.errors import InputError
from nothanks_game.games.pecking import rules
from nothanks_game.games.pecking.game import GAME
from nothanks_game.games.pecking.players import beliefs, steps
from nothanks_game.games.pecking.players.agents import zero_order_outlook
from nothanks_game.games.pecking.players.end_states import aim
from nothanks_game.games.pecking.rules import BARE, CARDS, Placing
from nothanks_game.games.pecking.study.runs import AgentRun, play
from tests.support.games import SAMPLES, lineup, played, recorded

DOWN = rules.FACE_DOWN
EVEN = [1 / 16] * 16


def test_example_1_has_seven_wins_and_the_first_best_is_aimed_at():
    found = aim((1, 0, 0, 4), (2, DOWN, 0, 0))
    assert (found.agreeing, found.wins) == (12, 7)
    assert found.target == ((1, 2, 3, 4), (2, 4, 1, 3))
    assert found.moves == ((2, 2), (3, 3))
    assert aim(BARE, BARE).target[0] == CARDS


def test_without_a_win_it_aims_at_a_draw_and_without_that_at_nothing():
    assert aim((1, 2, 0, 0), CARDS)[:3] == ("draw", (CARDS, CARDS), ((3, 3), (4, 4)))
    lost = aim((0, 0, 1, 2), CARDS)
    assert lost.target is None
    assert len(lost.moves) == 4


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
    grid = beliefs.as_grid(beliefs.integrated(EVEN, [Placing(2, 3)], 0.8))
    assert (grid[1][2], grid[0][0]) == pytest.approx((0.8 + 0.2 / 16, 0.2 / 16))


def test_equation_3_is_applied_to_each_prediction_when_the_game_ends():
    # With full confidence, the predictions that it notes are its first-order ones.
    match, turns = played(lineup("tom1,random", "pecking", confidence=1), seed=2)
    expected, theirs = 1.0, match.state.rows[1]
    for outcome in outcomes(GAME, turns):
        card, perch = rules.PLACINGS[outcome.prediction.action]
        expected = 0.6 * expected + 0.4 * (theirs[perch - 1] == card)
    assert expected < 1
    assert match.series.knowledge()[0]["confidence"] == pytest.approx(expected)


def test_judged_all_makes_one_update_a_game():
    match, _ = played(lineup("tom1,random", "pecking", confidence=1, judged="all"), seed=2)
    assert match.series.knowledge()[0]["confidence"] == pytest.approx(0.6)


def tom1s_moves(**settings):
    seated = lineup("tom1,levenshtein", "pecking", **settings)
    series = Series(seated, 1)
    games = (series.begin(deal(seated, seed)).play_out() for seed in range(12))
    return [turn.move.action for game in games for turn in game if turn.move.seat == 0]


@pytest.mark.parametrize("setting", [{"confidence": 0}, {"learning_rate": 0.05}])
def test_confidence_and_learning_rate_change_tom1s_play(setting):
    assert tom1s_moves() == tom1s_moves() != tom1s_moves(**setting)


def test_tom0_learns_to_beat_levenshtein():
    assert play(AgentRun(("tom0", "levenshtein"), "simultaneous", 60, 1)).wins > 50


def test_the_sample_record_replays_from_what_both_had_learned():
    record = read_record(SAMPLES / "pecking-v1.jsonl")
    assert GAME.scores(list(bare_turns(GAME, record))[-1].after) == record.end.scores
    seated, known = lineup_of(GAME, record), record.header.knowledge
    assert len(known) == 2
    assert Series(seated, 0, known).knowledge() == known
    assert not any(turn.doubts for turn in reopen(seated, record, inspected=True)[1])


@pytest.mark.parametrize("damage", [{"version": 2}, {"beliefs": [0] * 16}, {"beliefs": [1]}])
def test_damaged_knowledge_is_refused(damage):
    with pytest.raises(InputError, match="cannot be read"):
        Series(lineup("tom0,random", "pecking"), 0, {0: {"version": 1, "beliefs": EVEN} | damage})


def test_with_random_ties_example_1_has_the_moves_toward_both_best_wins():
    found = aim((1, 0, 0, 4), (2, DOWN, 0, 0), every_best=True)
    assert found.equals == 2
    assert found.moves == ((2, 2), (2, 3), (3, 2), (3, 3))


def test_random_ties_keep_tom0_from_learning_levenshteins_row():
    run = AgentRun(("tom0", "levenshtein"), "simultaneous", 60, 1, (("ties", "random"),))
    assert play(run).wins < 45


def guess_after_one_card(guesses, confidence):
    """The other lays a card face down on perch 2, where its habit is to lay 1."""
    habit, own = (beliefs.learned(EVEN, row, 1) for row in ((2, 1, 4, 3), CARDS))
    known = {"version": 1, "beliefs": habit, "first_order": own}
    seated = lineup("human,tom1", "pecking", guesses=guesses)
    series = Series(seated, 1, {1: known | {"confidence": confidence}})
    match = series.begin(deal(seated, 1))
    match.play(0, "3 on 2")
    thought = match.think().decision.thought
    return next(step.guess[1] for step in thought.steps if isinstance(step, steps.Guessed))


def test_with_both_orders_a_face_down_card_is_what_it_would_have_laid_as_far_as_it_trusts_that():
    expects = zero_order_outlook(beliefs.learned(EVEN, CARDS, 1), BARE).theirs
    would_lay = aim(BARE, expects).target[0][1]
    assert would_lay != 1
    assert guess_after_one_card(guesses="both", confidence=0.8) == would_lay
    assert guess_after_one_card(guesses="both", confidence=0) == 1
    assert guess_after_one_card(guesses="zero", confidence=0.8) == 1


@pytest.mark.parametrize("structure", ["sequential", "simultaneous"])
def test_the_papers_readings_are_traced_and_replay(structure):
    seated = lineup("tom1,tom1", "pecking", ties="random", guesses="both", structure=structure)
    turns = reopen(seated, recorded(seated), inspected=True)[1]
    words = " ".join(line.text for turn in turns for line in outline(GAME, turn, seated.names))
    assert not any(turn.doubts for turn in turns)
    assert "would have laid face down" in words
    assert "toward such a win" in words
