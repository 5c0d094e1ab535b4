"""Dragging the card down, or a token up."""

from collections.abc import Callable

from nothanks_game.engine.match import Turn
from nothanks_game.games.nothanks.rules import State
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control, Drag
from nothanks_game.ui.drawing.geometry import Box, Point
from nothanks_game.ui.tables.table import Moment

FAR_ENOUGH = 48.0
_AT_REST = (0.0, 0.0)


class Gesture:
    """Something that follows the pointer, and springs back unless it is pulled far enough."""

    def __init__(self, name: str, downward: bool) -> None:
        self.name = name
        self._direction = 1 if downward else -1
        self._offset: Point = _AT_REST
        self._turn = 0
        """The turn that the offset belongs to, so that it never carries over to the next card."""
        self._made = False

    def offer(
        self, canvas: Canvas, box: Box, moment: Moment[State], make: Callable[[], bool]
    ) -> None:
        coming = len(moment.history) + 1

        def drag(drag: Drag) -> None:
            if drag.at == drag.start and not drag.done:
                self._turn = coming
            if self._turn == coming:
                far = drag.offset[1] * self._direction >= FAR_ENOUGH
                self._made = drag.done and far and make()
                self._offset = drag.offset if self._made or not drag.done else _AT_REST

        canvas.control(Control(self.name, box, drag=drag, focusable=False))

    def offset(self, canvas: Canvas, moment: Moment[State]) -> Point:
        motion, keys = canvas.motion, ((self, "x"), (self, "y"))
        current = self._turn == len(moment.history) + 1
        if not current or self._made or moment.held == self.name:
            x, y = self._offset if current else _AT_REST
            return motion.place(keys[0], x), motion.place(keys[1], y)
        return motion.follow(keys[0], 0.0, theme.MOVE), motion.follow(keys[1], 0.0, theme.MOVE)

    def let_go_at(self, turn: Turn[State]) -> Point:
        """Where the turn's flight starts from, relative to the resting place."""
        return self._offset if self._made and self._turn == turn.move.turn else _AT_REST
