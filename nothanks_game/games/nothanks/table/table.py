"""The table: the deck, the card on offer and its pot, and the ways to take or pass."""

from collections.abc import Callable, Sequence
from functools import partial
from types import MappingProxyType

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import agreeing, counted, possessive, signed
from nothanks_game.games.nothanks import judging
from nothanks_game.games.nothanks.players.steps import fit
from nothanks_game.games.nothanks.rules import Action, Category, State, category, cost
from nothanks_game.games.nothanks.table import art, panels, results, timing
from nothanks_game.games.nothanks.table.gestures import Gesture
from nothanks_game.games.nothanks.table.insights import InsightsScene
from nothanks_game.games.nothanks.table.layout import (
    Layout,
    SeatLayout,
    pot_spot,
    table_layout,
    tray_spot,
)
from nothanks_game.games.nothanks.table.review import ReviewScene
from nothanks_game.games.nothanks.table.tutorial import TutorialScene
from nothanks_game.ui import seats, theme, widgets
from nothanks_game.ui.canvas import Canvas
from nothanks_game.ui.geometry import Box, Point, clamp, lerp
from nothanks_game.ui.motion import phase
from nothanks_game.ui.sounds import Cue
from nothanks_game.ui.stage import Scene
from nothanks_game.ui.table import Company, Moment, Retrospect, Table

_REFUSAL_SECONDS = 1.2
_NO_TOKENS = "You have no tokens left, so you cannot pass."
_RULES = """
Cards are bad, tokens are good, and the lowest score wins. On your turn, do one of two things:

- Say “No thanks!” and put a token on the card: drag one up, or press ↑. With no tokens you cannot.
- Take the card and its tokens: drag it down, or press ↓. You then go again with the next card.

When 24 cards have been taken, each of yours adds its number to your score and each token takes a
point off. In a run, such as 14, 15, 16, only the lowest card counts.

The cards go from 3 to 35, but nine are left out of every game, unseen.
"""


class NoThanksTable(Table):
    tagline = "Take the card, or pay to pass it on. Lowest score wins."
    rules = _RULES
    most_people = 7
    reference_rates = MappingProxyType({"tom0": 0.362, "tom1": 0.177, "tom2": 0.148})
    reference_note = "“Study” is 30 people against three of a kind (Renkema, 2018)."
    ladder = ("tom0", "tom1", "tom2", "tom3")
    extras = ("adaptive", "learner", "expert")
    opening_seconds = timing.OPENING_FLIP_STARTS + timing.FLIP
    results_seconds = results.SECONDS

    def __init__(self, company: Company) -> None:
        super().__init__(company)
        self._log = seats.MoveLog(company)
        self._card = Gesture("Card", downward=True)
        self._token = Gesture("Tokens", downward=False)
        self._refusal = ("", 0.0, 0)
        """What was said, until when, and after how many turns."""
        self._peeking_at: int | None = None
        """The number of turns at which a person sharing the screen asked to see their tokens."""

    def duration(self, turn: Turn) -> float:
        return timing.duration(turn)

    def ready_after(self, turn: Turn) -> float:
        if turn.move.action == Action.TAKE:
            return timing.FLIP_STARTS + 0.7 * timing.FLIP
        # One person's double press must not answer for the next person.
        return timing.TOKEN_FLIGHT if turn.move.seat in self.company.people else 0.0

    def cues(self, turn: Turn) -> Sequence[tuple[float, Cue]]:
        if turn.move.action == Action.PASS:
            return [(timing.TOKEN_FLIGHT - 0.04, Cue.TOKEN)]
        cues = [(timing.CARD_FLIGHT - 0.06, Cue.PLACE)]
        cues += [(0.05, Cue.TOKENS)] if turn.before.pot else []
        return cues + ([] if turn.after.over else [(timing.FLIP_STARTS + 0.1, Cue.FLIP)])

    def retrospects(self) -> Sequence[Retrospect]:
        people, seats_in_all = len(self.company.people), len(self.company.names)
        insights = Retrospect("What were they thinking?", "w", InsightsScene)
        return [insights] * (seats_in_all > people) + [Retrospect("Review", "v", ReviewScene)] * (
            people > 0
        )

    def adviser(self) -> Callable[[Sequence[Turn], State, int], str]:
        return judging.hint

    @classmethod
    def tutorial(cls, game: AnyGame, play: Callable[[], object]) -> Scene:
        return TutorialScene(
            cls(Company.of(make_lineup(game, game.default_seats), blind=True)), play
        )

    def draw_results(self, canvas: Canvas, box: Box, turns: Sequence[Turn], elapsed: float) -> None:
        results.draw(canvas, box, self.company, turns[-1].after, elapsed)

    @classmethod
    def draw_emblem(cls, canvas: Canvas, box: Box) -> None:
        height = min(box.h, box.w / 1.65)
        canvas.image(art.fan, box.centred(height * 1.65, height))

    def draw(self, canvas: Canvas, box: Box, moment: Moment) -> None:
        layout = table_layout(box, len(self.company.names))
        everyone = range(len(layout.seats))
        for seat in everyone:
            panels.draw_seat(canvas, self._place(layout, seat), self.company, seat, moment)
        for seat in everyone:
            panels.draw_last_go(canvas, self._place(layout, seat), self.company, seat, moment)
        self._draw_status(canvas, layout.status, moment)
        if self.company.people:
            self._draw_buttons(canvas, layout.buttons, moment)
        self._draw_tray(canvas, layout, moment)
        if layout.log:
            self._log.draw(canvas, layout.log, moment.history)
        self._draw_deck(canvas, layout, moment)
        self._draw_pot(canvas, layout, moment)
        self._draw_card(canvas, layout, moment)
        self._draw_flying_tokens(canvas, layout, moment)

    def _place(self, layout: Layout, seat: int) -> SeatLayout:
        return layout.seats[(seat - self.company.viewer) % len(layout.seats)]

    def _try(self, canvas: Canvas, moment: Moment, action: Action) -> bool:
        """Make the move, or say why it cannot be made."""
        state: State = moment.state
        if moment.may_act and (action is Action.TAKE or state.tokens[state.seat]):
            return moment.act(state.seat, action)
        if moment.may_act:
            why = _NO_TOKENS
        elif state.seat in self.company.people and not (state.over or moment.paused):
            why = "Wait to see the card."
        elif state.seat not in self.company.people and not state.over:
            why = f"Not yet: it is {possessive(self.company.names[state.seat])} turn."
        else:
            return False
        self._refusal = (why, canvas.motion.clock() + _REFUSAL_SECONDS, len(moment.history))
        moment.play(Cue.REFUSE)
        return False

    def _draw_status(self, canvas: Canvas, box: Box, moment: Moment) -> None:
        text, until, turns = self._refusal
        if canvas.motion.now < until and turns == len(moment.history):
            canvas.motion.redraw()
            canvas.text(text, box, theme.STATUS, theme.ACCENT, "centre")
        else:
            canvas.text(self._status(moment), box, theme.STATUS, theme.TEXT, "centre")

    def _status(self, moment: Moment) -> str:
        state: State = moment.state
        company, turn = self.company, moment.moving
        if state.over:
            return "That was the last card."
        name, hand = company.names[state.seat], state.hands[state.seat]
        if turn and turn.move.action == Action.TAKE and not moment.may_act:
            again = agreeing(name, "go", "goes").removeprefix(name)
            return f"{agreeing(name, 'take')} {turn.before.card} and{again} again."
        status = seats.whose_turn(company, moment, state.seat)
        if moment.may_act and not state.tokens[state.seat]:
            return f"{status} {_NO_TOKENS}"
        if moment.hint:
            return f"{status} {moment.hint}"
        if moment.may_act and not company.blind and category(state.card, hand) is not Category.NONE:
            return f"{status} {fit(state.card, hand, 'your')}."
        return status

    def _draw_buttons(self, canvas: Canvas, box: Box, moment: Moment) -> None:
        state: State = moment.state
        mine, blind = bool(moment.may_act), self.company.blind
        broke = mine and not state.tokens[state.seat]
        refuse = partial(self._try, canvas, moment, Action.PASS)
        take = partial(self._try, canvas, moment, Action.TAKE)
        canvas.controls.shortcut("up", refuse)
        canvas.controls.shortcut("down", take)
        change = cost(state.card, state.hands[state.seat]) - state.pot
        effect = f"score {signed(change, plus=True)}" if change else "score unchanged"
        left, right = box.columns(2, theme.GAP)
        paying = "no tokens to pay with" if broke else "pay 1 token · ↑"
        widgets.button(
            canvas, left, "No thanks!", refuse if mine and not broke else None, hint=paying
        )
        taking = f"{effect if mine and not blind else 'with its tokens'} · ↓"
        widgets.button(
            canvas, right, "Take it", take if mine else None, hint=taking, primary=not blind
        )

    def _tray_seat(self, moment: Moment) -> int | None:
        """Whose tokens lie open in the tray."""
        if self.company.owner is not None or moment.revealed:
            return self.company.viewer
        peeking = self._peeking_at == len(moment.history) and moment.may_act
        return moment.state.seat if peeking else None

    def _draw_tray(self, canvas: Canvas, layout: Layout, moment: Moment) -> None:
        widgets.plate(canvas, layout.tray)
        caption = layout.tray.inset(12).cut_bottom(28)[0]
        seat, turn = self._tray_seat(moment), moment.moving
        if seat is None:
            self._draw_closed_tray(canvas, layout.tray, moment)
            return
        count = moment.state.tokens[seat]
        if turn and turn.move.seat == seat and turn.move.action == Action.TAKE:
            count -= sum(share < 1 for share in self._token_shares(turn, moment.elapsed or 0))
        pulled = self._token.offset(canvas, moment)
        for index in range(count - (pulled != (0, 0))):
            art.draw_token(canvas, tray_spot(layout, index), layout.token)
        words = counted(count, "token") if count else "No tokens"
        if self.company.owner is None and moment.may_act:
            words = f"{self.company.names[seat]}: {words.lower()}"
        canvas.text(words, caption, theme.HEADING, theme.TEXT, "centre")
        if moment.may_act:
            self._token.offer(
                canvas, layout.tray, moment, partial(self._try, canvas, moment, Action.PASS)
            )

    def _draw_closed_tray(self, canvas: Canvas, box: Box, moment: Moment) -> None:
        def peek() -> None:
            self._peeking_at = len(moment.history)

        if moment.may_act:
            area = box.inset(14).centred(box.w, theme.BUTTON)
            widgets.button(canvas, area, "Show my tokens", peek, "t", hint="others look away · T")
        else:
            canvas.text("Tokens are secret", box.inset(12), theme.SMALL, theme.MUTED, "centre")

    def _flip_share(self, moment: Moment) -> float:
        """How far the card on offer has come from the deck."""
        turn = moment.moving
        if moment.elapsed is None or (turn and turn.move.action == Action.PASS):
            return 1.0
        starts = timing.FLIP_STARTS if turn else timing.OPENING_FLIP_STARTS
        return phase(moment.elapsed, starts, timing.FLIP)

    def _draw_deck(self, canvas: Canvas, layout: Layout, moment: Moment) -> None:
        state: State = moment.state
        deck, left = (
            layout.deck,
            state.cards_left + (not state.over and not self._flip_share(moment)),
        )
        if not left:
            canvas.outline(deck, theme.TRACK, deck.w / 10, 1.5)
            words = "Last card" if not state.over else "Empty"
            canvas.text(words, deck.inset(6), theme.SMALL, theme.MUTED, "centre")
            return
        for layer in range(min(left - 1, 1 + left // 6), -1, -1):
            art.draw_shadow(canvas, deck.moved(2 * layer, 2.5 * layer), 2.5)
            canvas.image(art.back, deck.moved(2 * layer, 2.5 * layer))
        label = deck.centred(deck.w * 0.6, min(62, deck.h * 0.56))
        canvas.panel(label, theme.CARD_BACK, 10)
        number, word = label.inset(2, 4).cut_top(label.h * 0.55)
        canvas.text(str(left), number, theme.Style(30, "Bold"), theme.TEXT, "centre")
        canvas.text("left", word, theme.TINY, theme.TEXT, "centre")

    def _draw_pot(self, canvas: Canvas, layout: Layout, moment: Moment) -> None:
        turn, pot = moment.moving, moment.state.pot
        if turn and turn.move.action == Action.PASS:
            pot -= 1
        heap, caption = layout.pot.cut_bottom(26)[::-1]
        if not pot:
            canvas.disc(heap.centre, layout.token * 0.55, theme.TRACK, 1.5)
        for index in range(pot):
            art.draw_token(canvas, pot_spot(layout, index), layout.token)
        words = counted(moment.state.pot, "token") if moment.state.pot else "No tokens"
        canvas.text(words, caption, theme.LABEL, theme.TEXT if pot else theme.MUTED, "centre")

    def _draw_card(self, canvas: Canvas, layout: Layout, moment: Moment) -> None:
        state: State = moment.state
        turn, share = moment.moving, self._flip_share(moment)
        if not state.over and share == 1:
            lift = 4 * widgets.glow(canvas, self._card.name)
            box = layout.card.moved(*self._card.offset(canvas, moment)).moved(0, -lift)
            art.draw_shadow(canvas, box, 8)
            canvas.image(partial(art.face, state.card), box)
        elif not state.over and share > 0:
            art.draw_flip(canvas, state.card, layout.deck, layout.card, share, small=False)
        if moment.may_act:
            self._card.offer(
                canvas, layout.card, moment, partial(self._try, canvas, moment, Action.TAKE)
            )
        if turn and turn.move.action == Action.TAKE and (moment.elapsed or 0) < timing.CARD_FLIGHT:
            self._draw_taken_card(canvas, layout, turn, moment.elapsed or 0)

    def _draw_taken_card(self, canvas: Canvas, layout: Layout, turn: Turn, elapsed: float) -> None:
        seat, card = turn.move.seat, turn.before.card
        hand = turn.after.hands[seat]
        slot = panels.places(self.company, seat, self._place(layout, seat), hand)[card]
        share = phase(elapsed, 0, timing.CARD_FLIGHT)
        box = layout.card.moved(*self._card.let_go_at(turn)).toward(slot, share)
        canvas.image(partial(art.face, card), box, drawn_for=layout.card)
        if share > 0.6:
            small = partial(art.small_face, card, card - 1 not in hand)
            canvas.image(small, box, (share - 0.6) / 0.4, drawn_for=slot)

    def _token_shares(self, turn: Turn, elapsed: float) -> list[float]:
        pot = turn.before.pot
        delays = (timing.TOKEN_SPREAD * (pot - 1 - index) / max(pot, 3) for index in range(pot))
        return [phase(elapsed, delay, timing.TOKEN_FLIGHT) for delay in delays]

    def _draw_flying_tokens(self, canvas: Canvas, layout: Layout, moment: Moment) -> None:
        turn, holder = moment.moving, self._tray_seat(moment)
        pulled = self._token.offset(canvas, moment)
        if holder is not None and pulled != (0, 0) and moment.state.tokens[holder]:
            x, y = tray_spot(layout, moment.state.tokens[holder] - 1)
            art.draw_token(canvas, (x + pulled[0], y + pulled[1]), layout.token)
        if turn is None:
            return
        seat, elapsed, open_tray = turn.move.seat, moment.elapsed or 0, turn.move.seat == holder

        def home(index: int) -> Point:
            return tray_spot(layout, index) if open_tray else self._place(layout, seat).avatar

        def fly(mine: Point, pot: Point, toward_pot: float) -> None:
            centre = lerp(mine[0], pot[0], toward_pot), lerp(mine[1], pot[1], toward_pot)
            art.draw_token(
                canvas, centre, layout.token, 1.0 if open_tray else clamp(toward_pot * 8)
            )

        if turn.move.action == Action.PASS:
            (x, y), (dx, dy) = home(turn.after.tokens[seat]), self._token.let_go_at(turn)
            share = phase(elapsed, 0, timing.TOKEN_FLIGHT)
            fly((x + dx, y + dy), pot_spot(layout, turn.before.pot), share)
            return
        for index, share in enumerate(self._token_shares(turn, elapsed)):
            if share < 1:
                fly(home(turn.after.tokens[seat] - 1 - index), pot_spot(layout, index), 1 - share)
