"""Choosing a card and a perch: by dragging, by two presses or by two keys."""

import math
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.engine.words import say
from nothanks_game.games.pecking.rules import CARDS, EMPTY, PERCHES, Placing, State, hand
from nothanks_game.games.pecking.table.layout import Layout
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control, Drag
from nothanks_game.ui.drawing.geometry import Box, Point
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables.table import Moment, Roster

_LETTERS = "qwer"
"""They stand in for the digits, which the debugger takes while it is open."""
_A_DRAG = 8.0
_LIFT = 14


class Picker:
    """A person's hand. A card aimed at a perch too early waits there for their turn."""

    def __init__(self, roster: Roster) -> None:
        self._roster = roster
        self.card: int | None = None
        self.perch: int | None = None
        """Where `card` is to go as soon as it may."""
        self.refusal = ""
        """Why the last attempt failed. It stands until the next attempt or the next move."""
        self._turns = 0
        self._pulled: tuple[int, Point] | None = None
        self._let_go: tuple[int, int, Box] | None = None
        """The turn, the card, and where that was when it was laid."""
        self._boxes: dict[int, Box] = {}
        """Where each card was last seen, for its flight to start from."""

    def update(self, moment: Moment[State], seat: int) -> None:
        row = moment.state.rows[seat]
        if self._turns != len(moment.history):
            self._turns, self.refusal = len(moment.history), ""
        looking_back = moment.thinking == seat or (moment.paused and not moment.may_act)
        if self.card not in hand(row) or looking_back:
            self.card = self.perch = None
        if self.perch and seat in moment.may_act:
            self._lay(moment, seat, self.perch)
        if self._pulled and moment.held != f"Card {self._pulled[0]}":
            self._pulled = None

    def offer(self, canvas: Canvas, layout: Layout, moment: Moment[State], seat: int) -> None:
        row = moment.state.rows[seat]
        for perch, column in zip(PERCHES, layout.board.columns, strict=True):
            lay = partial(self._lay, moment, seat, perch)
            canvas.control(
                Control(f"Perch {perch}", column, lay, focusable=row[perch - 1] == EMPTY)
            )
        for card in hand(row):
            drag = partial(self._drag, layout, moment, seat, card)
            place = self._side(layout, seat)[card - 1]
            canvas.control(Control(f"Card {card}", place, partial(self._pick, card), drag=drag), 8)
        for number, letter in zip(CARDS, _LETTERS, strict=True):
            canvas.controls.shortcut(f"{number} {letter}", partial(self._key, moment, seat, number))
        canvas.controls.shortcut("backspace", partial(self._pick, None))

    def place(self, canvas: Canvas, layout: Layout, home: Box, card: int) -> Box:
        """Where a card of the hand is drawn: at home, lifted, under the pointer or by a perch."""
        motion, keys = canvas.motion, (("card x", card), ("card y", card))
        if self._pulled and self._pulled[0] == card:
            x, y = map(motion.place, keys, self._pulled[1])
        elif self._let_go and self._let_go[:2] == (self._turns + 1, card):
            return self._let_go[2]
        elif self.perch and card == self.card:
            slot = layout.board.slot(True, self.perch)
            x = motion.follow(keys[0], slot.cx - home.cx, theme.MOVE)
            y = motion.follow(keys[1], slot.cy + _LIFT - home.cy, theme.MOVE)
        else:
            hover = 4 if canvas.controls.hovered == f"Card {card}" else 0
            lift = _LIFT if card == self.card else hover
            x, y = motion.follow(keys[0], 0, theme.MOVE), motion.follow(keys[1], -lift, theme.MOVE)
        self._boxes[card] = home.moved(x, y)
        return self._boxes[card]

    def aimed_at(self, canvas: Canvas, layout: Layout, perch: int) -> float:
        """From 0 to 1, as the chosen card or the pointer comes over a perch."""
        if self._pulled:
            over = layout.board.columns[perch - 1].holds(canvas.controls.pointer)
            return canvas.motion.follow(("aimed at", perch), float(over))
        return widgets.glow(canvas, f"Perch {perch}")

    def let_go_at(self, turn: Turn[State]) -> Box | None:
        return self._let_go[2] if self._let_go and self._let_go[0] == turn.move.turn else None

    def _side(self, layout: Layout, seat: int) -> list[Box]:
        return (layout.near if seat == self._roster.viewer else layout.far).hand

    def _pick(self, card: int | None) -> None:
        self.card = None if card == self.card else card
        self.perch, self.refusal = None, ""

    def _key(self, moment: Moment[State], seat: int, number: int) -> None:
        if self.card is not None and self.perch is None:
            self._lay(moment, seat, number)
        elif number in hand(moment.state.rows[seat]):
            self._pick(number)
        else:
            self._refuse(moment, say("pecking_refuse_laid", card=number))

    def _drag(
        self, layout: Layout, moment: Moment[State], seat: int, card: int, drag: Drag
    ) -> None:
        if self._pulled is None and math.dist(drag.start, drag.at) <= _A_DRAG:
            return
        self.card, self.perch, self.refusal = card, None, ""
        self._pulled = None if drag.done else (card, drag.offset)
        if drag.done:
            self._boxes[card] = self._side(layout, seat)[card - 1].moved(*drag.offset)
            under = [p for p in PERCHES if layout.board.columns[p - 1].holds(drag.at)]
            if under:
                self._lay(moment, seat, under[0])
            else:
                self.card = None

    def _lay(self, moment: Moment[State], seat: int, perch: int) -> None:
        state = moment.state
        cards = hand(state.rows[seat])
        card = cards[0] if len(cards) == 1 else self.card
        if state.rows[seat][perch - 1] != EMPTY:
            self._refuse(moment, say("pecking_refuse_taken", perch=perch))
        elif card is None:
            self._refuse(moment, say("pecking_refuse_no_card"))
        elif seat in moment.may_act and moment.act(seat, Placing(card, perch).action):
            self._pick(None)
            if card in self._boxes:
                self._let_go = (len(moment.history) + 1, card, self._boxes[card])
        else:
            self.card, self.perch, self.refusal = card, perch, ""

    def _refuse(self, moment: Moment[State], why: str) -> None:
        self.perch, self.refusal = None, why
        moment.play(Cue.REFUSE)
