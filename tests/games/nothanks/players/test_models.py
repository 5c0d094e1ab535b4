import statistics
from collections import Counter

import numpy as np
import pytest
from msgspec.structs import replace

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.actr.memory import Memory
from nothanks_game.actr.parameters import MemoryParameters
from nothanks_game.engine.standings import standings
from nothanks_game.engine.trace import felt_seconds, total_seconds
from nothanks_game.games.nothanks.players.instances import FORMAT, stock
from nothanks_game.games.nothanks.players.token_memory import TokenMemory
from nothanks_game.games.nothanks.rules import Action, Event, View
from tests.support.games import begin, lineup, played, walk


def view(card, pot, tokens=11, hands=((), (), (), ())):
    return View(0, card, pot, tokens, tuple(map(frozenset, hands)), 10)


def model(name, instances=None, **settings):
    seated = lineup(f"{name},tom0,tom0,tom0", instances=instances, noise=0, **settings)
    player = seated.make_player(0, np.random.default_rng(0))
    player.start(view(20, 0))
    return player


def test_the_stock_set_is_small_enough_to_read():
    assert len(stock().chunks) <= 400


@pytest.mark.parametrize("card", range(3, 36))
def test_tom0_takes_what_pays_and_more_tokens_never_put_it_off(card):
    player = model("tom0")
    for tokens in (*range(1, 22), 30, 55):
        takes = [player.decide(view(card, pot, tokens)).action == "take" for pot in range(56)]
        assert takes == sorted(takes)
        assert all(takes[card:])
    for hand in ({card - 1}, {card + 1}, {card - 1, card + 1}):
        for pot, tokens in ((0, 1), (0, 55), (3, 11), (40, 2)):
            assert player.decide(view(card, pot, tokens, (hand, (), (), ()))).action == "take"


def test_behaviour_comes_from_the_instances():
    passing = tuple(replace(c, slots={**c.slots, "action": "pass"}) for c in stock().chunks)
    assert model("tom0").decide(view(3, 30)).action == "take"
    assert model("tom0", InstanceSet(FORMAT, passing)).decide(view(3, 30)).action == "pass"


def test_tom1_sends_a_wanted_card_round_only_if_nobody_would_take_it():
    mine_alone = view(33, 0, hands=({32}, (), (), ()))
    assert model("tom0").decide(mine_alone).action == "take"
    decision = model("tom1").decide(mine_alone)
    assert decision.action == "pass"
    assert decision.thought.notes.facts["sent_round"]
    expected = [(seat, (33, seat), "pass") for seat in (1, 2, 3)]
    assert [(p.seat, p.situation, p.action) for p in decision.thought.notes.predictions] == expected

    decision = model("tom1").decide(view(33, 0, hands=({32}, (), {34}, ())))
    assert decision.action == "take"
    assert [p.action for p in decision.thought.notes.predictions] == ["pass", "take"]


def test_tom2_foresees_that_tom1_would_send_it_round():
    theirs = view(33, 0, hands=((), {32}, (), ()))
    assert model("tom1").decide(theirs).thought.notes.predictions[0].action == "take"
    assert model("tom2").decide(theirs).thought.notes.predictions[0].action == "pass"


def test_inside_a_nested_prediction_it_has_paid_its_token():
    steps = walk(model("tom2").decide(view(33, 0, tokens=7)).thought.steps)
    asked = {(r["pot"], r["tokens"]) for s in steps if s.retrieval and (r := s.retrieval.request)}
    assert {(0, 7), (4, 6), (1, 11), (5, 10)} <= asked


def test_a_seat_without_tokens_is_expected_to_take():
    player = model("tom1", token_memory=False)
    for _ in range(11):
        player.observe(Event(1, Action.PASS, 35, 0))
    decision = player.decide(view(33, 0, hands=({32}, (), (), ())))
    assert (decision.action, decision.thought.notes.predictions[0].action) == ("take", "take")


@pytest.mark.parametrize(
    ("count", "age", "kind", "carried", "guesses"),
    [
        (13, 4, "exact", 13, (13,)),
        (5, 6.5, "class", 3, (2, 5)),
        (6, 6.5, "class", 8, (6, 10)),
        (10, 6.5, "class", 8, (6, 10)),
        (11, 6.5, "class", 11, (11, 16)),
        (13, 9, "nothing", 8, (3, 8, 11)),
    ],
)
def test_a_count_fades_to_its_class_and_then_to_nothing(count, age, kind, carried, guesses):
    memory = Memory(MemoryParameters(noise=0), np.random.default_rng(0))
    tokens = TokenMemory(memory, [1], count, leaf_penalty=0.08)
    memory.advance(age)
    recall = tokens.recall(1)
    assert (recall.kind, recall.count, recall.guesses) == (kind, carried, guesses)


def outcomes(seats, games, **settings):
    """The first seat's share of each win, and every estimate of tokens with the true count."""
    seated, wins, found = lineup(seats, **settings), [], []
    for seed in range(games):
        match = begin(seated, seed)
        for turn in match.play_out():
            for notes in turn.move.notes.values():
                found += ((e, turn.before.tokens[e.seat]) for e in notes.estimates)
        wins.append(standings(match.end().scores, True)[0].win)
    return wins, found


def test_without_token_memory_counts_are_perfect():
    _, found = outcomes("tom1,tom2,tom3,random", 5, token_memory=False)
    assert found
    assert all(estimate.value == truth for estimate, truth in found)


def test_token_memory_is_fallible_but_good_enough_for_order_one_to_beat_order_zero():
    wins, found = outcomes("tom1,tom0,tom0,tom0", 200)
    assert 0.42 < statistics.mean(wins) < 0.63
    kinds = Counter(estimate.kind for estimate, _ in found)
    assert kinds["class"] / len(found) >= 0.03
    assert kinds["nothing"] / len(found) >= 0.005
    assert 0 < sum(estimate.stale for estimate, _ in found) / kinds["exact"] < 0.05
    assert 0.5 <= statistics.mean(abs(e.value - truth) for e, truth in found) <= 2.5


@pytest.mark.parametrize("seats", [3, 5, 6, 7])
def test_other_table_sizes_strain_memory_without_wiping_it(seats):
    _, found = outcomes(",".join(["tom1"] * seats), 8)
    assert 0.75 < statistics.mean(estimate.kind == "exact" for estimate, _ in found) < 0.99


def test_thinking_time_comes_from_the_trace_and_grows_with_depth():
    waits, forced = [[], [], [], []], []
    for seed in range(25):
        for turn in played(lineup("tom0,tom1,tom2,tom3"), seed)[1]:
            seat, seconds = turn.move.seat, turn.move.seconds
            raw = total_seconds(turn.decision.steps)
            assert seconds == pytest.approx(felt_seconds(raw, 3), abs=1e-4)
            assert seconds < 4
            (waits[seat] if turn.before.tokens[seat] else forced).append(seconds)
    medians = [statistics.median(times) for times in waits]
    assert medians == sorted(medians)
    assert medians[0] >= 0.6
    assert medians[-1] <= 1.5
    assert all(np.mean((np.array(times) - np.mean(times)) ** 3) > 0 for times in waits)
    assert max(forced) < min(map(min, waits))


def test_failed_recalls_are_slower():
    situation = view(33, 0)
    remembering, forgetting = model("tom1"), model("tom1")
    forgetting.memory.advance(60)
    assert forgetting.decide(situation).seconds > remembering.decide(situation).seconds


def test_order_two_beats_order_zero():
    """A quick guard; the benchmarks hold the bars over 4,000 games."""
    wins, _ = outcomes("tom2,tom0,tom0,tom0", 200)
    assert 0.42 < statistics.mean(wins) < 0.63


def test_the_first_update_is_newer_than_the_dealt_count():
    player = model("tom1")
    player.observe(Event(1, Action.PASS, 20, 0))
    recall = player.counts.recall(1)
    assert recall.count == 10
    assert recall.leaf.totals[1] - recall.leaf.totals[0] > 0.3
