"""The parts of a table that stand for a player, whatever the game."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import signed
from nothanks_game.engine.standings import standings
from nothanks_game.engine.words import in_use, is_you, say, say_list, say_of
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.table import Moment, Roster
from nothanks_game.ui.widgets.scrolling import Scroller


def draw_plate(canvas: Canvas, box: Box, seat: int, active: bool) -> None:
    """A seat's panel, ringed while it is that seat's turn."""
    lit = canvas.motion.follow(("active", seat), float(active), theme.MOVE)
    canvas.panel(box, theme.PANEL)
    edge = theme.mix(theme.PANEL_EDGE, theme.ACCENT, round(lit, 1))
    canvas.outline(box, edge, theme.RADIUS, 2.6 if lit > 0.3 else 1)


def draw_face(canvas: Canvas, box: Box, roster: Roster, seat: int) -> None:
    """A model's portrait. A person has an initial, and in an experiment so has everyone."""
    name, colour = roster.names[seat], roster.colours[seat]
    if roster.blind or not roster.labels[seat]:
        widgets.avatar(canvas, box.centre, min(box.w, box.h, 38) / 2, name, colour)
    else:
        widgets.portrait(canvas, box, name, colour)


def draw_identity(
    canvas: Canvas, box: Box, roster: Roster, seat: int, detail: str, thinking: bool = False
) -> None:
    """A face, with the name and a line of detail beside it."""
    side = min(box.h, 38)
    face, words = box.cut_left(side, 10)
    draw_face(
        canvas, Box.around(face.centre, side + 8, side + 8 if box.h > side else side), roster, seat
    )
    upper, lower = words.centred(words.w, 42).cut_top(23) if detail else (words, words)
    width = canvas.text(roster.names[seat], upper, theme.HEADING)
    canvas.text(detail, lower, theme.TINY, theme.MUTED)
    if thinking:
        draw_thinking(canvas, upper.x + width + 12, upper.cy + 2)


def draw_thinking(canvas: Canvas, x: float, y: float) -> None:
    motion = canvas.motion
    for dot in range(3):
        lift = 0.0 if motion.reduced else max(math.sin(motion.now * 7 - dot * 0.9), 0)
        canvas.disc((x + dot * 10, y - 5 * lift), 3.2, theme.ACCENT)
    if not motion.reduced:
        motion.redraw()


def whose_turn(roster: Roster, moment: Moment, seat: int) -> str:
    name = roster.names[seat]
    if moment.thinking == seat and seat not in roster.people:
        return say("thinking", name=name)
    turn = say_of(name, "turn")
    return say("turn_paused", turn=turn) if moment.paused and not moment.may_act else turn


def offer_flag(canvas: Canvas, plate: Box, roster: Roster, moment: Moment, turn: Turn) -> None:
    """Where a protocol asks for feedback, a tap on an opponent marks this move of theirs as bad."""
    number = turn.move.turn
    if number in moment.flagged:
        widgets.pill(
            canvas, (plate.cx, plate.bottom), say("bad_move"), theme.ALERT, theme.TEXT, icons.FLAG
        )
    if moment.flag:
        name = f"Flag {roster.names[turn.move.seat]}"
        canvas.control(Control(name, plate, partial(moment.flag, number)), theme.RADIUS)


def verdict(roster: Roster, scores: Sequence[float]) -> str:
    """Who won, as a headline."""
    if roster.game.team:
        score = f"{scores[0]:g}"
        return say("team_scored", score=score) if roster.people else f"Together they scored {score}"
    if len(scores) == 1:
        return say_of(roster.names[0], "scored", score=signed(scores[0]))
    places = standings(scores, roster.game.lowest_wins)
    winners = [name for name, s in zip(roster.names, places, strict=True) if s.place == 1]
    if len(winners) == len(scores):
        return say("draw")
    if len(winners) > 1:
        winners.sort(key=lambda name: not is_you(name))
        return say("shared_win", names=say_list(winners))
    return say_of(winners[0], "wins")


class MoveLog:
    """The moves so far, the latest at the bottom."""

    def __init__(self, roster: Roster, describe: Callable[[Turn], str] | None = None) -> None:
        """`describe` is for a table that has other words for a move than its game does."""
        self._roster = roster
        self._describe = describe or self._in_the_games_words
        self._scroller = Scroller("Move log")
        self._length = 0
        self._sizes = (0.0, 1.0)
        """The height of the list and of a row, when it was last drawn."""

    def draw(self, canvas: Canvas, box: Box, history: Sequence[Turn]) -> None:
        canvas.still((self, box, len(history)), partial(self._draw, canvas, box, history))

    def _in_the_games_words(self, turn: Turn) -> str:
        roster, move = self._roster, turn.move
        return roster.game.describe(turn.before, move.seat, move.action, roster.names)

    def _draw(self, canvas: Canvas, box: Box, history: Sequence[Turn]) -> None:
        roster, leftward = self._roster, in_use().right_to_left
        widgets.plate(canvas, box)
        title, rest = box.inset(16, 10).cut_top(22, 2)
        canvas.text(say("moves"), title, theme.SMALL_BOLD, theme.MUTED, "start")
        step = rest.h / max(rest.h // canvas.line_height(theme.SMALL), 1)
        if (rest.h, step) != self._sizes:  # The same move stays at the bottom.
            rows = (self._scroller.offset + self._sizes[0]) / self._sizes[1]
            self._sizes, self._scroller.offset = (rest.h, step), rows * step - rest.h
            self._scroller.jumps = True
        if len(history) != self._length:
            self._length, self._scroller.offset = len(history), math.inf
        with self._scroller.area(canvas, rest, len(history) * step) as content:
            first = max(int((rest.y - content.y) / step), 0)
            for index in range(first, min(first + int(rest.h / step) + 2, len(history))):
                turn, row = history[index], Box(rest.x, content.y + index * step, rest.w, step)
                dot, line = (part.mirrored(row, leftward) for part in row.cut_left(8, 7))
                canvas.disc(dot.centre, 4, roster.colours[turn.move.seat])
                words = self._describe(turn)
                ink = theme.TEXT if turn is history[-1] else theme.MUTED
                canvas.text(words, line, theme.SMALL, ink, "right" if leftward else "left")
