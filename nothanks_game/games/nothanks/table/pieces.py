"""The things that move: the deck, the card on offer, the pot and the player's own tokens."""

from collections.abc import Callable
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.engine.words import say
from nothanks_game.games.nothanks.rules import Action, State
from nothanks_game.games.nothanks.table import art, panels, timing
from nothanks_game.games.nothanks.table.gestures import Gesture
from nothanks_game.games.nothanks.table.layout import (
    Layout,
    pot_spot,
    tray_spot,
)
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Point, clamp, lerp
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.tables.table import Moment, Roster


class Pieces:
    def __init__(
        self, roster: Roster, attempt: Callable[[Canvas, Moment[State], Action], bool]
    ) -> None:
        self.roster = roster
        self._attempt = attempt
        self._card = Gesture("Card", downward=True)
        self._token = Gesture("Tokens", downward=False)
        self._peeking_at: int | None = None
        """The number of turns at which a person sharing the screen asked to see their tokens."""

    def draw_centre(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        """Last of all, so that whatever is in flight passes over the rest."""
        self._draw_deck(canvas, layout, moment)
        self._draw_pot(canvas, layout, moment)
        self._draw_card(canvas, layout, moment)
        self._draw_flying_tokens(canvas, layout, moment)

    def _tray_seat(self, moment: Moment[State]) -> int | None:
        """Whose tokens lie open in the tray. It is beside the viewer, so it holds no others."""
        if self.roster.owner is not None or moment.revealed or self.roster.open_tokens:
            return self.roster.viewer
        viewer = self.roster.viewer
        return viewer if self._is_peeking(moment) and moment.state.seat == viewer else None

    def _is_peeking(self, moment: Moment[State]) -> bool:
        return self._peeking_at == len(moment.history) and bool(moment.may_act)

    def draw_tray(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        widgets.plate(canvas, layout.tray)
        caption = layout.tray.inset(12).cut_bottom(28)[0]
        seat, turn = self._tray_seat(moment), moment.moving
        if seat is None:
            self._draw_closed_tray(canvas, layout, moment)
            return
        count = moment.state.tokens[seat]
        if turn and turn.move.seat == seat and turn.move.action == Action.TAKE:
            count -= sum(share < 1 for share in self._token_shares(turn, moment.elapsed or 0))
        pulled = self._token.offset(canvas, moment)
        lying = count if pulled == (0, 0) else count - 1
        for index in range(lying):
            art.draw_token(canvas, tray_spot(layout, index), layout.token)
        words = say("nothanks_tokens", count=count)
        if self.roster.owner is None and moment.may_act:
            named = f"{self.roster.names[seat]}: {words.lower()}"
            words = named if canvas.fits(named, caption.w, theme.HEADING) else words
        canvas.text(words, caption, theme.HEADING, theme.TEXT, "centre")
        if moment.may_act:
            self._token.offer(
                canvas, layout.tray, moment, partial(self._attempt, canvas, moment, Action.PASS)
            )

    def _draw_closed_tray(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        def peek() -> None:
            self._peeking_at = None if self._is_peeking(moment) else len(moment.history)

        box, seat = layout.tray, moment.state.seat
        area = box.inset(14).centred(box.w, theme.BUTTON)
        if self._is_peeking(moment):
            panel = layout.of(seat, self.roster.viewer).panel
            words = say("nothanks_tokens", count=moment.state.tokens[seat])
            widgets.pill(canvas, (panel.cx, panel.bottom), words, theme.TOKEN_EDGE, theme.TEXT)
            widgets.button(canvas, area, "Hide my tokens", peek, "t", hint="on your panel · T")
        elif moment.may_act:
            widgets.button(canvas, area, "Show my tokens", peek, "t", hint="others look away · T")
        else:
            canvas.text("Tokens are secret", box.inset(12), theme.SMALL, theme.MUTED, "centre")

    def flip_share(self, moment: Moment[State]) -> float:
        """How far the card on offer has come from the deck."""
        turn = moment.moving
        if moment.elapsed is None or (turn and turn.move.action == Action.PASS):
            return 1.0
        starts = timing.FLIP_STARTS if turn else timing.OPENING_FLIP_STARTS
        return phase(moment.elapsed, starts, timing.FLIP)

    def _draw_deck(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        state = moment.state
        deck, left = layout.deck, state.cards_left
        if not state.over and self.flip_share(moment) == 0:
            left += 1  # The card on offer has yet to leave the deck.
        if not left:
            canvas.outline(deck, theme.TRACK, deck.w / 10, 1.5)
            words = say("nothanks_deck_empty" if state.over else "nothanks_deck_last")
            canvas.text(words, deck.inset(6), theme.SMALL, theme.MUTED, "centre")
            return
        for layer in range(min(left - 1, 1 + left // 6), -1, -1):
            art.draw_shadow(canvas, deck.moved(2 * layer, 2.5 * layer), 2.5)
            canvas.image(art.back, deck.moved(2 * layer, 2.5 * layer))
        label = deck.centred(deck.w * 0.6, min(62, deck.h * 0.56))
        canvas.panel(label, theme.CARD_BACK, 10)
        canvas.outline(label, theme.CARD_BACK_LINE, 10, 2)
        number, word = label.inset(2, 4).cut_top(label.h * 0.55)
        canvas.text(str(left), number, theme.Style(30, "Bold"), theme.TEXT, "centre")
        canvas.text(say("nothanks_deck_left"), word, theme.TINY, theme.TEXT, "centre")

    def _draw_pot(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        turn, pot = moment.moving, moment.state.pot
        if turn and turn.move.action == Action.PASS:
            pot -= 1
        caption, heap = layout.pot.cut_bottom(26)
        if not pot:
            canvas.disc(heap.centre, layout.token * 0.55, theme.TRACK, 1.5)
        for index in range(pot):
            art.draw_token(canvas, pot_spot(layout, index), layout.token)
        words = say("nothanks_tokens", count=moment.state.pot)
        canvas.text(words, caption, theme.LABEL, theme.TEXT if pot else theme.MUTED, "centre")

    def _draw_card(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        state = moment.state
        turn, share = moment.moving, self.flip_share(moment)
        if not state.over and share == 1:
            lift = 4 * widgets.glow(canvas, self._card.name)
            box = layout.card.moved(*self._card.offset(canvas, moment)).moved(0, -lift)
            art.draw_shadow(canvas, box, 8)
            canvas.image(partial(art.face, state.card), box)
        elif not state.over and share > 0:
            art.draw_flip(canvas, state.card, layout.deck, layout.card, share, small=False)
        if moment.may_act:
            self._card.offer(
                canvas, layout.card, moment, partial(self._attempt, canvas, moment, Action.TAKE)
            )
        if turn and turn.move.action == Action.TAKE and (moment.elapsed or 0) < timing.CARD_FLIGHT:
            self._draw_taken_card(canvas, layout, turn, moment.elapsed or 0)

    def _draw_taken_card(
        self, canvas: Canvas, layout: Layout, turn: Turn[State], elapsed: float
    ) -> None:
        seat, card = turn.move.seat, turn.before.card
        hand = turn.after.hands[seat]
        slot = panels.places(layout.of(seat, self.roster.viewer), hand)[card]
        share = phase(elapsed, 0, timing.CARD_FLIGHT)
        box = layout.card.moved(*self._card.let_go_at(turn)).toward(slot, share)
        canvas.image(partial(art.face, card), box, drawn_for=layout.card)
        if share > 0.6:
            small = partial(art.small_face, card, card - 1 not in hand)
            canvas.image(small, box, (share - 0.6) / 0.4, drawn_for=slot)

    def _token_shares(self, turn: Turn[State], elapsed: float) -> list[float]:
        pot = turn.before.pot
        delays = (timing.TOKEN_SPREAD * (pot - 1 - index) / max(pot, 3) for index in range(pot))
        return [phase(elapsed, delay, timing.TOKEN_FLIGHT) for delay in delays]

    def _draw_flying_tokens(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        turn, holder = moment.moving, self._tray_seat(moment)
        pulled = self._token.offset(canvas, moment)
        if holder is not None and pulled != (0, 0) and moment.state.tokens[holder]:
            x, y = tray_spot(layout, moment.state.tokens[holder] - 1)
            art.draw_token(canvas, (x + pulled[0], y + pulled[1]), layout.token)
        if turn is None:
            return
        seat, elapsed, open_tray = turn.move.seat, moment.elapsed or 0, turn.move.seat == holder

        def home(index: int) -> Point:
            return (
                tray_spot(layout, index)
                if open_tray
                else layout.of(seat, self.roster.viewer).avatar
            )

        def fly(mine: Point, pot: Point, toward_pot: float) -> None:
            centre = lerp(mine[0], pot[0], toward_pot), lerp(mine[1], pot[1], toward_pot)
            art.draw_token(
                canvas, centre, layout.token, 1.0 if open_tray else clamp(toward_pot * 8)
            )

        if turn.move.action == Action.PASS:
            x, y = home(turn.after.tokens[seat])
            dx, dy = self._token.let_go_at(turn)
            share = phase(elapsed, 0, timing.TOKEN_FLIGHT)
            fly((x + dx, y + dy), pot_spot(layout, turn.before.pot), share)
            return
        for index, share in enumerate(self._token_shares(turn, elapsed)):
            if share < 1:
                fly(home(turn.after.tokens[seat] - 1 - index), pot_spot(layout, index), 1 - share)
