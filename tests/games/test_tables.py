"""Every game's table draws from a moment alone."""

import random
from dataclasses import replace

import pygame
import pytest

from nothanks_game.engine.replay import bare_turns
from nothanks_game.games import catalog
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Controls
from nothanks_game.ui.drawing.motion import Motion
from nothanks_game.ui.drawing.painter import Painter
from nothanks_game.ui.tables.table import Moment, Roster
from tests.support.games import recorded
from tests.support.scenes import default_lineup

SIZE = (960, 600)
MOST_TURNS = 24

pytestmark = pytest.mark.usefixtures("screen")


class Recording:
    """A game's first turns as moments, which note whatever a table does through them."""

    def __init__(self, game):
        self.lineup = default_lineup(game.name)
        self.turns = list(bare_turns(game, recorded(self.lineup, turns=MOST_TURNS)))
        self.done = []

    def table(self):
        return catalog.table(self.lineup.game.name)(Roster.of(self.lineup))

    def at_rest(self, position):
        state = self.turns[position - 1].after if position else self.turns[0].before
        people = tuple(s for s in self.lineup.game.to_act(state) if s in self.lineup.people)
        return Moment(state, self.turns[:position], None, None, people, self._act, self.done.append)

    def under_way(self, position, share):
        duration = self.table().duration(self.turns[position - 1])
        elapsed = duration * share
        return replace(self.at_rest(position), may_act=(), elapsed=elapsed, duration=duration)

    def _act(self, seat, action):
        self.done.append(action)
        return True


def draw(table, moment):
    canvas = Canvas(SIZE, Controls(), Motion(lambda: 0.0))
    table.draw(canvas, canvas.box, moment)
    return canvas


def pixels(table, moment):
    surface = pygame.Surface(SIZE)
    Painter().paint(surface, draw(table, moment).strokes)
    return hash(pygame.image.tobytes(surface, "RGB"))


def test_a_moment_looks_the_same_whatever_the_table_showed_before(game):
    recording = Recording(game)
    seasoned, last = recording.table(), len(recording.turns)
    for position, turn in enumerate(recording.turns, 1):
        seasoned.duration(turn)
        for moment in (recording.under_way(position, 0.5), recording.at_rest(position)):
            seasoned.update(moment)
            draw(seasoned, moment)
    jumps = [recording.at_rest(0), recording.under_way(last, 0.3), recording.at_rest(last // 2)]
    jumps.append(replace(recording.under_way(max(last // 3, 1), 0.7), revealed=True))
    pictures = []
    for moment in jumps:
        seasoned.update(moment)
        pictures.append(pixels(seasoned, moment))
        assert pictures[-1] == pixels(recording.table(), moment)
    assert len(set(pictures)) > 1


def test_drawing_makes_no_move_and_no_sound_even_with_input_waiting(game):
    recording, rng = Recording(game), random.Random(0)
    ready = [m for m in map(recording.at_rest, range(len(recording.turns))) if m.may_act]
    for moment in rng.choices(ready, k=25):
        table, too_early = recording.table(), replace(moment, may_act=())
        for _ in range(3):
            table.update(too_early)
            presses = [c.press for c in draw(table, too_early).controls.all if c.press]
            if presses:
                rng.choice(presses)()
        recording.done.clear()
        first, second = draw(table, moment), draw(table, moment)
        assert recording.done == []
        assert first.written == second.written


@pytest.mark.parametrize("name", catalog.NAMES)
@pytest.mark.parametrize("size", [(900, 1200), (900, 1600)])
def test_an_upright_window_is_used_from_top_to_bottom(name, size):
    recording = Recording(catalog.game(name))
    canvas = Canvas(size, Controls(), Motion(lambda: 0.0), reflows=True)
    box = canvas.box.cut_top(96)[1]
    recording.table().draw(canvas, box, recording.at_rest(2))
    rows = {row for _, (_, y, _, h), *_ in canvas.strokes for row in range(y, y + h)}
    assert min(rows) >= box.y - 8
    assert max(rows) <= box.bottom
    assert len(rows) > 0.8 * box.h
