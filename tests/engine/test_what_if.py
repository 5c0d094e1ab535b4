from functools import cache

import numpy as np
import pytest

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.outline import outline
from nothanks_game.engine.records import Record
from nothanks_game.engine.what_if import decide_again
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.model import Model, Parameter, TheoryOfMind
from tests.support.games import lineup, played, recorded, walk


@cache
def game(seats="tom2,tom1,sly2,learner", **settings):
    seated = lineup(seats, **settings)
    match, turns = played(seated, turns=20)
    return seated, Record(match.header, [turn.move for turn in turns]), turns


def last_turn_of(seat, record):
    return max(move.turn for move in record.moves if move.seat == seat)


def retrievals(thought):
    return {id(s.retrieval): s.retrieval for s in walk(thought.steps) if s.retrieval}.values()


def noise_by_size(thought):
    """The instances are the largest group."""
    return max((retrieval.noise for retrieval in retrievals(thought)), key=len)


@pytest.mark.parametrize("seat", range(4))
def test_a_change_that_does_not_matter_gives_the_same_thought(seat):
    seated, record, turns = game(slips=0.4, wavering=0.3)
    turn = last_turn_of(seat, record)
    original, again = (decide_again(seated, record, turn, c) for c in ({}, {"max_wait": 9.0}))
    assert round(original.decision.seconds, 4) == turns[turn - 1].move.seconds
    assert [(line.text, line.time) for line in again.trace] == [
        (line.text, line.time) for line in original.trace
    ]
    assert again.decision.seconds > original.decision.seconds
    assert not again.rebuilt


def test_the_original_reads_just_as_in_the_trace():
    seated, record, turns = game(",".join(["expert"] * 5))  # Its times end in half a hundredth.
    for turn in turns[:3]:
        assert (
            decide_again(seated, record, turn.move.turn, {}).move
            == outline(seated.game, turn, seated.names)[-1].text
        )


def test_memory_and_noise_stay_when_other_retrievals_are_made():
    seated, record, turns = game()
    turn = last_turn_of(1, record)
    was = turns[turn - 1].decision
    now = decide_again(seated, record, turn, {"threshold": 5.0}).decision.thought
    # A class is now recalled first, which draws on the noise that the instances had.
    assert [len(r.request) for r in retrievals(was)][:2] == [0, 4]
    assert [len(r.request) for r in retrievals(now)][:3] == [0, 0, 4]
    assert np.array_equal(noise_by_size(now), noise_by_size(was))
    first_was, first_now = (next(iter(retrievals(thought))) for thought in (was, now))
    assert first_now.group.chunks == first_was.group.chunks[: len(first_was.totals)]
    assert np.array_equal(first_now.totals, first_was.totals)
    assert first_now.chunk is None


def test_the_same_noise_is_scaled():
    seated, record, turns = game()
    turn = last_turn_of(0, record)
    louder = decide_again(seated, record, turn, {"noise": 0.5}).decision.thought
    assert noise_by_size(louder) == pytest.approx(10 * noise_by_size(turns[turn - 1].decision))


def test_a_parameter_that_shapes_memory_has_it_rebuilt():
    seated, record, _ = game()
    attempt = decide_again(seated, record, last_turn_of(1, record), {"token_memory": False})
    assert attempt.rebuilt
    assert any("I have counted" in line.text for line in attempt.trace)
    assert decide_again(seated, record, 2, {"decay": 0.1}, rebuild=True).rebuilt


@pytest.mark.parametrize("name", catalog.NAMES)
def test_every_game_repeats_a_decision(name):
    rules = catalog.game(name)
    model = next(player for player in rules.default_seats if player != "human")
    seated = lineup(",".join([model] * len(rules.default_seats)), name)
    record = recorded(seated, turns=4)
    for move in record.moves[2:]:
        assert decide_again(seated, record, move.turn, {}).decision.action == move.action


class Picky(Model):
    least = Parameter(50, 0, 99)

    def decide(self, view):
        return "take" if view.pot >= self.least else "pass"


@pytest.mark.parametrize(
    ("model", "changes", "words"),
    [(Picky, {"least": 0}, "take"), (TheoryOfMind, {"order": 2}, "How would")],
)
def test_a_users_model_can_be_asked(model, changes, words):
    seated = make_lineup(catalog.game("nothanks"), ["mine", "tom0", "tom0"], custom={"mine": model})
    record = recorded(seated, turns=4)
    original, again = (decide_again(seated, record, 1, c) for c in ({}, changes))
    assert not any(words in line.text for line in original.trace)
    assert any(words in line.text for line in again.trace)
    assert not again.rebuilt


def test_a_person_cannot_be_asked():
    seated = lineup("human,tom0,tom0")
    with pytest.raises(InputError, match="A person"):
        decide_again(seated, recorded(seated, turns=1), 1, {})
