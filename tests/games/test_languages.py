"""Every table as a participant meets it: whole games, with wrong presses, flags and results."""

import random
import re
from dataclasses import replace

import pytest

from nothanks_game.engine.match import Turn
from nothanks_game.engine.messages import Thinking
from nothanks_game.engine.player import Decision
from nothanks_game.engine.records import Move
from nothanks_game.engine.words import Wording, catalogue
from nothanks_game.games import catalog
from nothanks_game.games.hanabi.rules import PLAYS
from nothanks_game.games.pecking.table import board
from nothanks_game.games.set.cards import sets_in
from nothanks_game.games.set.rules import PLACES, call
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Controls
from nothanks_game.ui.drawing.motion import Motion
from nothanks_game.ui.tables.results_scene import ResultsScene
from nothanks_game.ui.tables.table import Moment, Roster
from nothanks_game.ui.widgets.dialog import Choice
from tests.support.games import begin, lineup
from tests.support.wording import Reader, disguise

SMALLEST, WIDE = (960, 600), (1200, 600)
TABLES = {
    "nothanks": [("human" + ",random" * 6, {}), ("random,human,random", {})],
    "hanabi": [("human,random", {}), ("random,human", {})],
    "pecking": [("human,random", {}), ("random,human", {"structure": "simultaneous"})],
    "pennies": [("human,nash", {"rounds": 4}), ("nash,human", {"rounds": 4})],
    "set": [("human,predict,predict", {"sets": 4, "tries": 1}), ("human", {"sets": 2})],
}
KEY_LETTERS = {"hanabi": "[RYGWB]", "pennies": "[AD]", "set": f"[{PLACES}]|[{PLACES}]{{3}}"}
"""They name keys on the keyboard."""


def long_move(game, state, legal, rng):
    """One that lets a game last: tokens run out, fireworks rise and sets are found."""
    if game.name == "nothanks":
        return legal[-1] if state.cards_left > 18 and state.seat == 1 else legal[0]
    if game.name == "hanabi":
        hand = state.hands[state.seat]
        good = [PLAYS[slot] for slot, card in enumerate(hand) if card.playable(state.stacks)]
        return rng.choice(good or [action for action in legal if action not in PLAYS])
    if game.name == "set":
        return rng.choice([call(sets_in(state.table)[0]), legal[0], legal[-1]])
    return rng.choice(legal)


def made_up(seated, choose, rng):
    """A whole game's turns, without asking any model."""
    game, turns = seated.game, []
    state = begin(seated).state
    while seats := game.to_act(state):
        seat = rng.choice(seats)
        action = choose(game, state, game.legal(game.view(state, seat)), rng)
        before, state = state, game.apply(state, seat, action)
        turns.append(Turn(Move(len(turns) + 1, seat, action, 1.5), before, state))
    return turns


def any_move(game, state, legal, rng):
    return rng.choice(legal)


def visit(screen, game, names, stops):
    """Gives each frame once it is drawn, at about so many turns of each game and at its end."""
    rng = random.Random(1)
    policies = (any_move, long_move) if game != "set" else (long_move, long_move)
    for (seats, settings), choose in zip(TABLES[game], policies, strict=True):
        seated = lineup(seats, game, **settings)
        turns = made_up(seated, choose, rng)
        table = catalog.table(game)(Roster.of(seated, blind=True, opponents=names))
        positions = range(len(turns) + 1)
        for position in sorted({*positions[:: max(len(turns) // stops, 1)], *positions[-3:]}):
            for moment in moments(table, turns, position):
                yield (canvas := drawn(screen, table, moment))
                if presses := [control.press for control in canvas.controls.all if control.press]:
                    rng.choice(presses)()
                    yield drawn(screen, table, moment)
        screen.stage.show(ResultsScene(table, turns, [Choice("→", None, "return")]))
        for seconds in (0.2, 9):
            screen.step(seconds)
            yield screen.stage.canvas


def moments(table, turns, position):
    game, people = table.roster.game, table.roster.people
    state = turns[position - 1].after if position else turns[0].before
    to_act, flagged = game.to_act(state), {position - 1}
    mine = tuple(seat for seat in to_act if seat in people)
    moment = Moment(state, turns[:position], None, None, mine, lambda *_: False, lambda _: None)
    yield replace(moment, flagged=flagged, flag=(lambda _: None) if mine else None)
    if model := [seat for seat in to_act if seat not in people]:
        thought = Thinking(position + 1, model[0], Decision("", 2.0), 2.0)
        yield replace(moment, may_act=(), thinking=model[0], deliberation=thought)
    seconds = table.duration(turns[position - 1]) if position else table.opening_seconds
    if seconds:
        yield replace(moment, may_act=(), elapsed=seconds / 2, duration=seconds)
    if position == 0:
        yield replace(moment, may_act=(), paused=True)


def drawn(screen, table, moment):
    table.update(moment)
    canvas = Canvas(screen.stage.window.surface.size, Controls(), Motion(lambda: 0.0))
    table.draw(canvas, canvas.box.cut_top(theme.BAR)[1], moment)
    return canvas


@pytest.fixture
def reader(screen, monkeypatch):
    monkeypatch.setattr(screen.stage.painter, "paint", lambda *_: [])
    return Reader(monkeypatch)


def strangers(screen, reader, game):
    screen.stage.window.resize(WIDE)
    screen.stage.speak(Wording("ru", disguise()))
    for _ in visit(screen, game, [f"Игрок {number}" for number in range(6)], 14):
        pass
    return {word for word in reader.latin() if not re.fullmatch(KEY_LETTERS.get(game, ""), word)}


@pytest.mark.parametrize("game", catalog.NAMES)
def test_every_word_at_the_table_is_from_the_catalogue(screen, reader, game):
    assert strangers(screen, reader, game) == set()
    met = [key for key in reader.keys if key.startswith(game)]
    assert len(met) > 3 * len(reader.unmet(game))


def test_a_word_from_elsewhere_is_found(screen, reader, monkeypatch):
    monkeypatch.setattr(board, "tie_words", lambda *_: "Nope")
    assert strangers(screen, reader, "pecking") == {"Nope"}


@pytest.mark.parametrize("game", catalog.NAMES)
def test_each_entry_in_its_longest_language_fits_the_smallest_window(screen, reader, game):
    screen.stage.window.resize(SMALLEST)
    entries = catalogue().items()
    longest = {key: max(e.forms.values(), key=lambda forms: len(str(forms))) for key, e in entries}
    screen.stage.speak(Wording(own=longest))
    for canvas in visit(screen, game, [f"Speler {number}" for number in range(1, 7)], 4):
        assert all(box.x >= 0 and box.right <= canvas.box.w for _, box in canvas.written)
    assert reader.cut_short == set()
