import re
from functools import cache

import pytest
from msgspec.structs import replace

from nothanks_game.engine.player import Notes
from nothanks_game.games.nothanks.rules import cost
from nothanks_game.games.nothanks.table.remarks import Kind, remarks
from tests.support.games import lineup, played

TABLES = ("human,tom0,tom1,sly2", "human,tom1,heuristic,adaptive", "human,human,tom1,tom1")


@cache
def games():
    """Each as its turns, and the seat of a person who plays alone."""
    return [
        (played(lineup(seats), seed)[1], None if seats.count("human") > 1 else 0)
        for seats in TABLES
        for seed in range(3)
    ]


def said():
    return [(turns, owner, r) for turns, owner in games() for r in remarks(turns, owner)]


def without_secrets(turn):
    """With every count of tokens erased, and every take made to look forced."""
    before, after = (replace(state, tokens=()) for state in (turn.before, turn.after))
    notes = {seat: replace(notes, estimates=()) for seat, notes in turn.move.notes.items()}
    if turn.move.action == "take":
        notes = {turn.move.seat: Notes()}
    return replace(turn, move=replace(turn.move, notes=notes), before=before, after=after)


def test_they_come_now_and_then_and_only_once_the_card_is_taken():
    assert {remark.kind for *_, remark in said()} == set(Kind)
    assert all(2 <= len(remarks(*game)) <= 8 for game in games())
    for turns, owner, remark in said():
        assert turns[remark.turn - 1].move.action == "take"
        assert remarks(turns[: remark.turn], owner)[-1] == remark
        assert remark not in remarks(turns[: remark.turn - 1], owner)


def test_without_the_models_notes_there_is_nothing_to_say():
    turns, owner = games()[0]
    assert remarks([replace(t, move=replace(t.move, notes={})) for t in turns], owner) == []


def test_neither_tokens_nor_whether_a_take_was_forced_change_what_is_said():
    for turns, owner in games():
        assert remarks([without_secrets(turn) for turn in turns], owner) == remarks(turns, owner)


def test_the_open_cards_explain_every_like_and_dislike_and_predictions_are_of_the_owner():
    for turns, owner, remark in said():
        take = turns[remark.turn - 1]
        points = cost(remark.card, take.before.hands[remark.seat])
        if remark.kind in (Kind.LOST, Kind.CAME_BACK):
            assert points <= 0
        elif remark.kind is Kind.TOO_DEAR:
            assert points >= 15
        else:
            assert take.move.seat == owner


@pytest.mark.parametrize("phrase", [phrase for kind in Kind for phrase in kind.phrases])
def test_the_words_hold_no_number_but_the_card_and_nothing_about_paying(phrase):
    assert not re.search(r"\d|token|pay|afford|broke|had to|choice", phrase.casefold())
