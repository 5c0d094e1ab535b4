"""The cards on the table: lying, being picked, leaving and arriving."""

import math
from collections.abc import Callable
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.games.set.cards import Card, Cards
from nothanks_game.games.set.rules import PLACES, Outcome, State, named, outcome
from nothanks_game.games.set.table import art, timing
from nothanks_game.games.set.table.hand import Hand
from nothanks_game.games.set.table.layout import Layout, card_places, pile_places
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.tables.table import Moment, Roster

_BULB = "M9 16c0-3-3-3.5-3-7a6 6 0 0 1 12 0c0 3.5-3 4-3 7zM10 21h4"


def taken(turn: Turn[State]) -> Cards:
    return tuple(card for card in turn.before.table if card not in turn.after.table)


def card_name(card: Card) -> str:
    return f"Card {card}"


def ring(canvas: Canvas, box: Box, colour: theme.Colour, out: float = 5, line: float = 4) -> None:
    canvas.outline(box.inset(-out), colour, max(box.w, box.h) * art.CORNER + out, line)


def badge(canvas: Canvas, box: Box, colour: theme.Colour, icon: str) -> None:
    centre = (box.right - 7, box.y + 7)
    canvas.disc(centre, 14, colour)
    canvas.icon(icon, Box.around(centre, 19, 19), theme.INK)


class Board:
    """One frame's drawing of the cards."""

    def __init__(
        self,
        canvas: Canvas,
        layout: Layout,
        roster: Roster,
        moment: Moment[State],
        hand: Hand,
        letters: str,
    ) -> None:
        self.canvas = canvas
        self.layout = layout
        self.roster = roster
        self.moment = moment
        self.hand = hand
        self.letters = letters
        self.state = moment.state
        self.places = card_places(layout.cards, len(self.state.table), layout.upright)

    def draw(self, pick: Callable[[Card], object] | None) -> None:
        moment, turn = self.moment, self.moment.moving
        if moment.paused and not moment.revealed:
            for box in self.places:
                self.canvas.image(art.back, box)
        elif turn and timing.clears(turn):
            self._draw_change(turn, moment.elapsed or 0.0, pick)
        elif moment.elapsed is not None and not turn:
            self._draw_opening(moment.elapsed)
        else:
            wrong = named(turn.before, turn.move.action) if turn else ()
            fading = 1 - (moment.elapsed or 0.0) / timing.SHAKE
            for card, box in zip(self.state.table, self.places, strict=True):
                shake = 9 * fading * math.sin(fading * 19) if card in wrong else 0
                shaken = box.moved(shake, 0)
                self._lay(card, shaken, pick)
                if card in wrong:
                    ring(self.canvas, shaken, theme.BAD)
                    badge(self.canvas, shaken, theme.BAD, icons.CROSS)

    def _draw_opening(self, elapsed: float) -> None:
        """Face down, so that every card is first seen on the frame that starts the clock."""
        canvas, last = self.canvas, len(self.places) - 1
        back = partial(art.passing, art.back, canvas.size_of(self.places[0]))
        upright = 1 - phase(elapsed, timing.LAID_OUT, theme.QUICK)
        for place, (card, box) in enumerate(zip(self.state.table, self.places, strict=True)):
            share = phase(elapsed, (timing.LAID_OUT - theme.FLIGHT) * place / last, theme.FLIGHT)
            if share == 1:
                art.face(card, canvas.size_of(box))  # Ready, or that frame would be late.
                canvas.image(back, Box.around(box.centre, box.w, box.h * upright))
            elif share > 0:
                canvas.image(back, self.layout.deck.toward(box, share))

    def _draw_change(
        self, turn: Turn[State], elapsed: float, pick: Callable[[Card], object] | None
    ) -> None:
        before, people = turn.before.table, self.roster.people
        places = card_places(self.layout.cards, len(before), self.layout.upright)
        earlier = dict(zip(before, places, strict=True))
        dealing = elapsed - timing.dealt_at(turn, people)
        slid = phase(dealing, 0, theme.MOVE)
        for card, box in zip(self.state.table, self.places, strict=True):
            if card in earlier:
                place = None if dealing >= 0 else before.index(card)
                rest = box if dealing >= 0 else earlier[card]
                self._lay(card, earlier[card].toward(box, slid), pick, rest, place)
        for number, card in enumerate(c for c in self.state.table if c not in earlier):
            self._deal(card, phase(dealing, timing.STAGGER * number, theme.FLIGHT), pick)
        flown = phase(elapsed, timing.shown_for(turn, people), theme.FLIGHT)
        if flown < 1:
            for number, card in enumerate(taken(turn)):
                self._take(turn, card, number, earlier[card], flown)

    def _take(self, turn: Turn[State], card: Card, number: int, start: Box, flown: float) -> None:
        canvas, seat = self.canvas, turn.move.seat
        claimed = outcome(turn.before, turn.move.action) is Outcome.SET
        if flown == 0:
            colour = self.roster.colours[seat] if claimed else theme.TEXT
            canvas.image(partial(art.face, card), start)
            self._label(start, turn.before.table.index(card))
            ring(canvas, start, colour, 7, 6)
            badge(canvas, start, colour, icons.CHECK)
            return
        plate = self.layout.seats[seat]
        pile = pile_places(plate) if claimed else []
        end = pile[number] if pile else Box.around((plate if claimed else start).centre, 14, 10)
        leaving = partial(art.passing, partial(art.face, card), canvas.size_of(start))
        canvas.image(leaving, start.toward(end, flown))

    def _deal(self, card: Card, share: float, pick: Callable[[Card], object] | None) -> None:
        box = self.places[self.state.table.index(card)]
        if share == 1:
            self._lay(card, box, pick)
        elif share > 0:
            art.draw_flip(self.canvas, card, self.layout.deck, box, share)

    def _lay(
        self,
        card: Card,
        box: Box,
        pick: Callable[[Card], object] | None,
        rest: Box | None = None,
        place: int | None = None,
    ) -> None:
        """`rest` is where it lies when it is still, and `place` its letter if that will change."""
        canvas, picked = self.canvas, card in self.hand.cards
        place = self.state.table.index(card) if place is None else place
        name = card_name(card)
        lift = 3 * widgets.glow(canvas, name)
        if canvas.controls.is_pressed(name):
            lift -= 3
        face = box.moved(0, -lift - 4 * canvas.motion.follow(("picked", card), float(picked)))
        size = canvas.size_of(rest or box)
        canvas.image(partial(art.passing, partial(art.face, card), size), face)
        self._label(face, place)
        if self.moment.hint and PLACES[place] in self.moment.hint.action and not picked:
            ring(canvas, face, theme.GOOD, 7, 6)
            badge(canvas, face, theme.GOOD, _BULB)
        if picked:
            ring(canvas, face, theme.ACCENT)
            badge(canvas, face, theme.ACCENT, icons.PLUS)
        if pick:
            key = self.letters[place].lower()  # With Shift too: the debugger takes some letters.
            control = Control(name, box, partial(pick, card), (key, f"shift+{key}"))
            canvas.control(control, max(box.w, box.h) * art.CORNER)

    def _label(self, box: Box, place: int) -> None:
        size = min(max(box.h * 0.125, 13), 18)
        corner = Box(box.x + box.w * 0.04, box.y + box.h * 0.035, size * 1.2, size * 1.15)
        style = theme.Style(round(size), "SemiBold")
        self.canvas.text(self.letters[place], corner, style, theme.PAPER_DIM_INK, "centre")
