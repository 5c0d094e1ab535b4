from itertools import pairwise

import numpy as np
import pytest

from nothanks_game import api
from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import lineup_of, reopen
from nothanks_game.engine.trace import Narrator, felt_seconds, total_seconds
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.kinds import LADDER
from nothanks_game.games.nothanks.players.snatching import Snatching
from nothanks_game.games.nothanks.players.steps import Begrudged, Rival
from nothanks_game.games.nothanks.rules import State, View
from nothanks_game.games.nothanks.study.same_positions import play_compared, share_differing
from nothanks_game.research.simulation import Batch, Plan
from tests.support.games import begin, lineup, played, recorded, walk

NAMES = ("Ada", "Bram", "Cleo", "Dev")


def view(card, pot, hands, cards_left=20):
    return View(0, card, pot, 11, tuple(map(frozenset, hands)), cards_left)


def decide(name, position, **settings):
    company = lineup(f"{name},tom0,tom0,tom0", noise=0, token_memory=False, **settings)
    player = company.make_player(0, np.random.default_rng(0))
    player.start(position)
    return player.decide(position)


def told(steps, narrator=None):
    """Every line of a trace."""
    narrator = narrator or Narrator(NAMES, 0, State((), 0, 0, (), (11,) * 4))
    for step in steps:
        yield step.describe(narrator)
        if step.children:
            yield from told(step.children, narrator.in_shoes_of(step.imagines))


RIPE_FOR_CLEO = view(24, 9, ((), (), {23}, ()))
RIPE_FOR_ME = view(24, 5, ({23}, (), (), ()))


@pytest.mark.parametrize(
    ("seats", "gain", "cards_left", "premium"),
    [(4, 9, 12, 4), (4, 9, 23, 7), (4, 9, 0, 0), (3, 9, 12, 5), (7, 9, 12, 2), (4, 1, 9, 1)],
)
def test_the_premium_is_the_token_saved_and_a_share_of_the_gain(seats, gain, cards_left, premium):
    position = view(20, 0, [()] * seats, cards_left)
    assert Snatching(2, 1.0).premium(position, gain) == premium


@pytest.mark.parametrize("name", ["tom0", "tom1", "tom2", "tom3"])
def test_the_thesis_models_leave_a_rival_its_profit(name):
    assert decide(name, RIPE_FOR_CLEO).action == "pass"


@pytest.mark.parametrize("name", ["sly1", "sly2", "sly3"])
def test_a_card_that_a_rival_is_about_to_profit_from_is_snatched(name):
    decision = decide(name, RIPE_FOR_CLEO)
    assert decision.action == "take"
    assert decision.thought.notes.facts["snatched"] is True
    assert decision.thought.notes.facts["rival"] == 2


def test_the_trace_tells_of_the_snatch_and_its_steps_take_time():
    decision = decide("sly2", RIPE_FOR_CLEO)
    *_, premium, second_look, _, reason = told(decision.thought.steps)
    assert premium == (
        "Should I snatch it? Keeping 11 tokens from Cleo is as good as 7 more on the card"
    )
    assert second_look.startswith("Card 24, pot 16, holding 11 is most like")
    assert reason == (
        "I do not want 24 for 9 tokens, but snatch it because Cleo would take it with 11."
    )
    assert decision.seconds == felt_seconds(total_seconds(decision.thought.steps), 3)
    assert decision.seconds > decide("tom2", RIPE_FOR_CLEO).seconds


def test_nothing_is_snatched_on_the_last_card_or_while_it_is_dear():
    assert decide("sly2", view(24, 9, RIPE_FOR_CLEO.hands, cards_left=0)).action == "pass"
    assert decide("sly2", view(34, 0, ((), {33}, {35}, ()))).action == "pass"


def test_order_three_cashes_in_before_the_snatch_that_order_two_walks_into():
    assert decide("sly2", RIPE_FOR_ME).thought.notes.facts["sent_round"] is True
    decision = decide("sly3", RIPE_FOR_ME)
    notes, lines = decision.thought.notes, list(told(decision.thought.steps))
    snatcher = NAMES[notes.facts["rival"]]
    assert decision.action == "take"
    assert notes.facts["cashed_in"] is True
    assert (notes.predictions[-1].action, notes.predictions[-1].manner) == ("take", "snatch")
    assert f"I think that {snatcher} would snatch it from me" in lines
    assert lines[-1] == f"I cash in 24 now because {snatcher} would snatch it if I passed."


def test_order_three_looks_past_a_snatcher_to_whoever_would_profit():
    thought = decide("sly3", RIPE_FOR_CLEO).thought
    assert [(p.seat, p.manner) for p in thought.notes.predictions] == [(1, "snatch"), (2, "")]
    assert [s.rival for s in thought.steps if isinstance(s, Begrudged)] == [Rival(2, 11)]


def test_the_export_of_moves_says_who_was_robbed():
    moves = api.play_moves("sly3,sly2,tom1,tom2", games=2, seed=1)
    snatches = [move for move in moves if move["snatched"]]
    assert {move["player"] for move in snatches} == {"sly2", "sly3"}
    assert {move["player"] for move in moves if move["cashed_in"]} == {"sly3"}
    assert all(move["rival"] in {0, 1, 2, 3} - {move["seat"]} for move in snatches)


def test_a_record_keeps_the_snatches_and_replays_with_its_traces(tmp_path):
    record = read_record(recorded(lineup("sly3,sly2,sly3"), path=tmp_path / "game.jsonl").path)
    _, turns = reopen(lineup_of(GAME, record), record)
    notes = [notes for move in record.moves for notes in move.notes.values()]
    assert any(p.manner == "snatch" for noted in notes for p in noted.predictions)
    assert not any(turn.doubts for turn in turns)


def test_order_two_imagines_nobody_snatching():
    for turn in played(lineup("sly2,sly2,sly2"))[1]:
        imagined = [child for step in turn.decision.steps for child in walk(step.children)]
        assert not any(isinstance(step, Begrudged) for step in imagined)


@pytest.mark.parametrize("order", [1, 2, 3])
def test_without_a_premium_it_moves_as_the_thesis_model(order):
    sly = played(lineup(f"sly{order},tom1,tom0,tom1", premium=0))[1]
    plain = played(lineup(f"tom{order},tom1,tom0,tom1"))[1]
    assert [turn.move.action for turn in sly] == [turn.move.action for turn in plain]


def compared(one, others, games):
    plan = Plan(lineup(f"{one},{others},{others},{others}"), games, seed=1)
    return play_compared(Batch(plan, range(games)))


@pytest.mark.parametrize(("below", "order"), list(pairwise(LADDER)))
def test_each_order_differs_from_the_one_below_and_beats_it(below, order):
    """A quick guard; `replicate nothanks-ladder` holds the bars over 2,000 games."""
    games = compared(order, below, 50)
    assert share_differing(games) >= 0.04
    assert np.mean([game.points for game in games]) > 1.7


@pytest.mark.parametrize("name", ["tom2", "tom3"])
def test_with_the_stock_instances_the_thesis_orders_above_zero_are_one_player(name):
    assert share_differing(compared(name, "tom1", 8)) == 0


@pytest.mark.parametrize(("below", "order"), list(pairwise(LADDER)))
def test_one_order_less_in_the_same_mind_is_the_player_below(below, order):
    """So the share of differing moves compares the two players that it claims to."""
    exact = {"noise": 0, "token_memory": False}
    match = begin(lineup(f"{order},sly2,tom1,sly3", **exact))
    twin = begin(lineup(f"{below},sly2,tom1,sly3", **exact))
    model = match.series.players[0]
    while proposal := match.think():
        if proposal.seat == 0:
            asked = model.deliberate(GAME.view(match.state, 0)).choose(model.order - 1)
            assert asked.action == twin.think().decision.action
        match.play(proposal.seat, proposal.decision.action)
        twin.play(proposal.seat, proposal.decision.action)
