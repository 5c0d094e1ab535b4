"""`adaptive` and the common conventions."""

import json
from functools import cache
from statistics import fmean

import pytest

from nothanks_game.engine.match import Series
from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import lineup_of, reopen
from nothanks_game.engine.trace import Narrator
from nothanks_game.errors import InputError
from nothanks_game.games.hanabi import rules
from nothanks_game.games.hanabi.cards import candidates
from nothanks_game.games.hanabi.game import GAME
from nothanks_game.games.hanabi.table import tutorial
from tests.support.games import SAMPLES, lineup, played
from tests.support.hanabi import BY_CODE, position
from tests.support.hanabi_people import games_beside


class Sitting:
    """`adaptive` watches the moves that it is given, its own too."""

    def __init__(self, state, seat=0):
        self.state, self.seat = state, seat
        self.player = Series(lineup("adaptive,adaptive", "hanabi"), 0).players[seat]
        self.player.start(rules.view_of(state, seat))

    def after(self, *actions):
        for action in actions:
            before, self.state = self.state, rules.play(self.state, action)
            self.player.observe(GAME.event(before, before.seat, action, self.state, self.seat))
        return self

    def decide(self):
        return self.player.decide(rules.view_of(self.state, self.seat))

    def reason(self):
        return self.decide().thought.steps[-1].describe(Narrator(("Ada", "You"), 0, self.state))


MINE = "R4 Y3 G1 W3 B3  "
LOST = (BY_CODE["Y4"],)


@pytest.mark.parametrize(
    ("theirs", "discards", "reason"),
    [
        ("W5 Y2 G3 R3 B4", (), "I hint 5s, because the white 5 is a last copy and about to go"),
        ("Y4 B2 G3 R3 B3", LOST, "I hint 4s, because the yellow 4 is a last copy and about to go"),
        ("Y4 B2 G3 R1 B4", (), "I hint 1s, because the red 1 fits: this is a play hint"),
        ("Y4 B2 G3 R3 B4", (), "I discard card 1, because it is my oldest card that no hint has"),
    ],
)
def test_it_saves_hints_and_discards_and_says_why(theirs, discards, reason):
    assert Sitting(position(MINE + theirs, hints=4, discards=discards)).reason().startswith(reason)


def test_it_says_when_a_hint_shows_a_card_to_be_useless():
    """Both blue 4s are gone, and three last copies are next to go."""
    lost = tuple(BY_CODE[code] for code in ("B4", "B4", "G3", "G4", "R4"))
    state = position(
        "Y2 Y4 Y3 W3 B3  B5 G3 R4 G4 W2  W4", hints=3, stacks=(1, 1, 1, 0, 1), discards=lost
    )
    reason = Sitting(state).after("hint 5", "hint 3").reason()
    assert reason.startswith("I hint blue, because it shows that the blue 5 is of no more use")


def test_a_save_comes_before_its_own_play():
    state = position(MINE + "W5 Y2 G3 R3 B4", hints=4, seat=1)
    assert Sitting(state).after("hint 1").decide().action == "hint 5"


def test_it_does_not_stake_a_last_copy_on_what_the_partner_has_to_work_out():
    """The other white card can only be of use as the 4, but nobody said so."""
    hands, lost = MINE + "B5 Y2 W4 G3 W3  R3", (BY_CODE["W5"],)
    state = position(hands, hints=2, stacks=(0, 0, 0, 2, 0), discards=lost)
    sitting = Sitting(state).after("hint white", "play 5")
    assert sitting.decide().action in ("hint 5", "hint 4")


def test_it_plays_what_a_stranger_points_at():
    state = position(MINE + "Y4 B2 G3 R3 B4", hints=4, seat=1)
    assert Sitting(state).after("hint green").decide().action == "play 3"


@pytest.mark.parametrize("hint", ["hint 4", "hint yellow"])
def test_it_keeps_what_a_stranger_saves(hint):
    hands = "Y4 R3 G3 W3 B3  R4 B1 G4 R3 B2"
    state = position(hands, hints=2, seat=1, discards=LOST, stacks=(1, 0, 0, 0, 3))
    assert Sitting(state).after(hint).decide().action == "discard 2"


def test_it_tells_more_to_a_partner_who_passed_over_a_play_hint():
    sitting = Sitting(position(MINE + "Y4 B2 G3 R1 B4  W4", hints=5))
    assert sitting.after("hint red", "discard 1").decide().action == "hint 1"


def test_the_guided_games_partner_moves_as_adaptive_would():
    sitting = Sitting(tutorial.opening(), seat=1)
    for lesson in tutorial.LESSONS:
        sitting.after(*lesson.actions[:1])
        for reply in lesson.replies:
            assert sitting.decide().action == reply
            sitting.after(reply)


@cache
def games(partner):
    if partner in GAME.players:
        return [played(lineup(f"adaptive,{partner}", "hanabi"), seed)[1] for seed in range(4)]
    return [turns for _, turns in games_beside(partner, 4, seed=2, length=1)]


PARTNERS = ("adaptive", "follower, 10% lapses", "beginner", "maxsafe", "random")


@pytest.mark.parametrize("partner", PARTNERS)
def test_no_hint_tells_nothing_while_it_may_discard(partner):
    turns = [turn for game in games(partner) for turn in game if turn.move.seat == 0]
    hints = [turn for turn in turns if turn.move.action in rules.QUALITY_OF]
    assert hints
    for turn in hints:
        before, after = (list(map(candidates, s.clues[1])) for s in (turn.before, turn.after))
        assert before != after or turn.before.hints == rules.HINTS


@pytest.mark.parametrize(
    ("partner", "follows", "least"),
    list(zip(PARTNERS[:4], (1, 1, 0, 0), (21, 18, 14, 10), strict=True)),
)
def test_one_game_shows_whether_a_partner_follows_the_conventions(partner, follows, least):
    last = [[turn.move for turn in game if turn.move.seat == 0][-1] for game in games(partner)]
    beliefs = [move.notes[0].facts["partner_conventions"] for move in last]
    assert fmean(beliefs) == pytest.approx(follows, abs=0.25)
    assert fmean(game[-1].after.score for game in games(partner)) >= least


@pytest.mark.parametrize("partner", PARTNERS)
def test_every_step_has_words_and_every_move_says_how_sure_it_is(partner):
    for turn in games(partner)[0]:
        narrator = Narrator(("Ada", "You"), 0, turn.before)
        steps = turn.reactions[0].steps if 0 in turn.reactions else ()
        if turn.move.seat == 0:
            assert "sure that you follow the conventions" in turn.decision.steps[0].describe(
                narrator
            )
            steps += turn.decision.steps
        assert all("None" not in step.describe(narrator) for step in steps)


def test_what_it_learned_of_a_person_is_taken_up_and_damage_is_refused():
    seated = lineup("adaptive,human", "hanabi")
    sample = json.loads((SAMPLES / "hanabi-knowledge-v2.json").read_text())
    assert Series(seated, 0, {0: sample}).knowledge() == {0: sample}
    for damage in ({"person": 2}, {"person": None}, {"manners": [0] * 24}, {"manners": [1]}):
        with pytest.raises(InputError, match="cannot be read"):
            Series(seated, 0, {0: sample | damage})


def test_it_follows_a_released_record_to_its_end():
    record = read_record(SAMPLES / "hanabi-record-v1.jsonl")
    match, _ = reopen(lineup_of(GAME, record), record, inspected=True)
    assert match.end().scores == record.end.scores
    assert match.series.knowledge()[1]["person"] < 0.01
