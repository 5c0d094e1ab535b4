"""What every added player must do, and the two yardsticks."""

import json
import statistics

import msgspec
import pytest

from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.records import Header, Move, Record
from nothanks_game.engine.replay import reopen
from nothanks_game.engine.trace import Narrator
from nothanks_game.games.nothanks.rules import Action, cost
from tests.support.games import SAMPLES, begin, lineup, played, walk
from tests.support.opponents import win_rate

NEW = ("adaptive", "learner", "expert")
LEARNERS = ("adaptive", "learner")


def through_json(value, kind):
    return msgspec.json.decode(msgspec.json.encode(value), type=kind)


@pytest.mark.parametrize("seats", range(3, 8))
def test_they_explain_and_pace_themselves_at_any_table(seats):
    seated = lineup(",".join([*NEW, "heuristic", "threshold", "tom1", "random"][:seats]))
    _, turns = played(seated, seats)
    for seat in range(min(seats, 5)):
        own = [turn for turn in turns if turn.move.seat == seat]
        waits = [turn.move.seconds for turn in own]
        assert 0.6 <= statistics.median(waits) <= 1.5 or seat >= len(NEW)
        assert max(waits) < 4
        for turn in own:
            narrator = Narrator(seated.names, seat, turn.before)
            *steps, reason = (step.describe(narrator) for step in walk(turn.decision.steps))
            assert all(steps)
            assert reason.endswith(".")
            assert ("I take" in reason) == (turn.move.action == Action.TAKE)
    for turn in turns:
        for seat, thought in turn.reactions.items():
            narrator = Narrator(seated.names, seat, turn.before)
            assert all(step.describe(narrator) for step in walk(thought.steps))


def test_a_later_game_of_a_series_replays_from_its_header():
    seated = lineup(",".join([*NEW, "tom1"]))
    series = Series(seated, 1)
    for seed in range(3):
        header = deal(seated, seed, seed, series.knowledge())
        moves = [turn.move for turn in series.begin(header).play_out()]
    record = Record(through_json(header, Header), through_json(moves, list[Move]), (), None)
    match, turns = reopen(seated, record, inspected=True)
    assert not any(turn.doubts for turn in turns)
    assert match.series.knowledge() == series.knowledge()
    for seat in range(len(LEARNERS)):
        forgetful = {n: known for n, known in header.knowledge.items() if n != seat}
        record = Record(msgspec.structs.replace(header, knowledge=forgetful), moves, (), None)
        assert any(seat in turn.doubts for turn in reopen(seated, record)[1])


def test_snapshots_stay_as_they_were():
    def contents(snapshots):
        return [e.activations() if hasattr(e, "group") else e.values for e in snapshots]

    seated = lineup(",".join(NEW))
    match = begin(seated, inspected=True)
    early = match.snapshots()
    before = {seat: contents(snapshots) for seat, snapshots in early.items()}
    list(match.play_out())
    ended = match.snapshots()
    later = ended | {1: match.series.begin(deal(seated, 2), inspected=True).snapshots()[1]}
    for seat in range(len(NEW)):
        assert contents(early[seat]) == before[seat] != contents(later[seat])


@pytest.mark.parametrize("name", LEARNERS)
@pytest.mark.parametrize(("seats", "seat"), [(3, 2), (7, 0)])
def test_stored_knowledge_of_version_1_serves_at_any_seat(name, seats, seat):
    sample = json.loads((SAMPLES / f"{name}-knowledge-1.json").read_text())
    seated = lineup(",".join(name if n == seat else "threshold" for n in range(seats)))
    series = Series(seated, 1, {seat: sample})
    assert series.knowledge() == {seat: sample}
    list(series.begin(deal(seated, 1)).play_out())
    assert series.knowledge() != {seat: sample}


@pytest.mark.parametrize("name", LEARNERS)
def test_unreadable_knowledge_is_refused(name):
    sample = json.loads((SAMPLES / f"{name}-knowledge-1.json").read_text())
    player = Series(lineup(f"{name},tom0,tom0"), 1).players[0]
    spoilt = [sample | {"version": 2}, {"version": 1}, None, [], "memory"]
    if name == "learner":
        rows = ([[9, 4, 0, 1, 0, 4], 0, 0, 1, 0], [[0, 4, 0, 1, 0, 4], 0, 0, 0, 0], [1])
        spoilt += [sample | {"episodes": [row]} for row in rows]
    else:
        seat = sample["seats"]["1"]
        changes = ({"parts": [0] * len(seat["parts"])}, {"parts": [1]}, {"sent_round": 10**6})
        spoilt += [sample | {"seats": {"1": seat | change}} for change in changes]
    for knowledge in spoilt:
        with pytest.raises(ValueError):
            player.restore(knowledge)


def test_threshold_takes_exactly_from_its_share():
    _, turns = played(lineup("threshold,threshold,threshold", share=0.55))
    for turn in turns:
        state = turn.before
        enough = 100 * state.pot >= 55 * cost(state.card, state.hands[state.seat])
        assert (turn.move.action == Action.TAKE) == (enough or not state.tokens[state.seat])


def test_tom1_seldom_beats_the_heuristic():
    assert win_rate("tom1,heuristic,heuristic,heuristic", 60) < 0.17
