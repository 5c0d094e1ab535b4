"""The table as a whole: its parts in order, the status line, and the ways to take or pass."""

from collections.abc import Callable, Sequence
from functools import partial
from types import MappingProxyType

from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import signed
from nothanks_game.engine.words import say, say_of
from nothanks_game.games.nothanks.players.steps import fit
from nothanks_game.games.nothanks.rules import Action, Category, State, category, cost
from nothanks_game.games.nothanks.table import bubbles, judging, panels, results, strip, timing
from nothanks_game.games.nothanks.table.insights import InsightsScene
from nothanks_game.games.nothanks.table.layout import Layout, table_layout
from nothanks_game.games.nothanks.table.pieces import Pieces
from nothanks_game.games.nothanks.table.review import ReviewScene
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Hint, Moment, PostGamePage, Roster, Table

_REFUSAL_SECONDS = 1.2
_STRIP = "card_strip"
_REMARKS = "remarks"


class NoThanksTable(Table[State]):
    opening_seconds = timing.OPENING_FLIP_STARTS + timing.FLIP
    results_seconds = results.SECONDS
    haste = 4.0
    extras = MappingProxyType({_STRIP: "Strip of cards", _REMARKS: "Remarks"})
    review = PostGamePage("Review", "v", ReviewScene)

    def __init__(self, roster: Roster) -> None:
        super().__init__(roster)
        self._log = seats.MoveLog(roster)
        self._chatter = bubbles.Chatter(roster.owner)
        self._pieces = Pieces(roster, self._try)
        self._refusal = ("", 0.0, 0)
        """What was said, until when, and after how many turns."""

    def duration(self, turn: Turn[State]) -> float:
        return timing.duration(turn)

    def ready_after(self, turn: Turn[State]) -> float:
        if turn.move.action == Action.TAKE:
            return timing.FLIP_STARTS + 0.7 * timing.FLIP
        # One person's double press must not answer for the next person.
        return timing.TOKEN_FLIGHT if turn.move.seat in self.roster.people else 0.0

    def cues(self, turn: Turn[State]) -> Sequence[tuple[float, Cue]]:
        if turn.move.action == Action.PASS:
            return [(timing.TOKEN_FLIGHT - 0.04, Cue.TOKEN)]
        cues = [(timing.CARD_FLIGHT - 0.06, Cue.PLACE)]
        cues += [(0.05, Cue.TOKENS)] if turn.before.pot else []
        return cues + ([] if turn.after.over else [(timing.FLIP_STARTS + 0.1, Cue.FLIP)])

    def post_game_pages(self) -> Sequence[PostGamePage[State]]:
        pages = []
        if len(self.roster.people) < len(self.roster.names):
            pages.append(PostGamePage("What were they thinking?", "w", InsightsScene))
        if self.roster.people:
            pages.append(self.review)
        return pages

    def adviser(self) -> Callable[[Sequence[Turn[State]], State], Hint]:
        secret = self.roster.owner is None and not self.roster.open_tokens
        return partial(judging.hint, self.roster.names, secret=secret)

    def draw_results(
        self, canvas: Canvas, box: Box, turns: Sequence[Turn[State]], elapsed: float
    ) -> None:
        results.draw(canvas, box, self.roster, turns[-1].after, elapsed)

    def draw(self, canvas: Canvas, box: Box, moment: Moment[State]) -> None:
        reason = moment.hint.reason if moment.hint else ""
        hinting = canvas.motion.follow("hinting", float(bool(reason)))
        with_strip = _STRIP in moment.extras and not moment.revealed
        playable = bool(self.roster.people) and not moment.replayed
        count = len(self.roster.names)
        layout = table_layout(box, count, with_strip, playable, hinting, canvas.text_scale)
        for seat in range(len(layout.seats)):
            place = layout.of(seat, self.roster.viewer)
            draw = partial(panels.draw_seat, canvas, place, self.roster, seat, moment)
            canvas.still(panels.seat_key(place, seat, moment), draw)
        if layout.strip:
            card = moment.state.card if self._pieces.flip_share(moment) > 0.5 else 0
            strip.draw(canvas, layout.strip, self.roster, moment.state.hands, card)
        self._draw_bubbles(canvas, layout, moment)
        self._draw_status(canvas, layout.status, moment)
        if playable:
            self._draw_buttons(canvas, layout.buttons, moment)
        self._pieces.draw_tray(canvas, layout, moment)
        if layout.log and not reason:
            self._log.draw(canvas, layout.log, moment.history)
        self._pieces.draw_centre(canvas, layout, moment)
        if reason:
            panels.draw_reason(canvas, layout.reason, reason)

    def _draw_bubbles(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        roster = self.roster
        remark = self._chatter.current(moment.history) if _REMARKS in moment.extras else None
        for seat in range(len(layout.seats)):
            place = layout.of(seat, roster.viewer)
            if remark and remark.seat == seat:
                bubbles.draw_remark(canvas, place, roster, remark, moment)
            else:
                bubbles.draw_last_go(canvas, place, roster, seat, moment)

    def _try(self, canvas: Canvas, moment: Moment[State], action: Action) -> bool:
        """Make the move, or say why it cannot be made."""
        state = moment.state
        if moment.may_act and (action is Action.TAKE or state.tokens[state.seat]):
            return moment.act(state.seat, action)
        if moment.may_act:
            why = say("nothanks_cannot_pass")
        elif state.seat in self.roster.people and not (state.over or moment.paused):
            why = say("nothanks_wait")
        elif state.seat not in self.roster.people and not state.over:
            why = say("not_yet", name=self.roster.names[state.seat])
        else:
            return False
        self._refusal = (why, canvas.motion.clock() + _REFUSAL_SECONDS, len(moment.history))
        moment.play(Cue.REFUSE)
        return False

    def _draw_status(self, canvas: Canvas, box: Box, moment: Moment[State]) -> None:
        text, until, turns = self._refusal
        if canvas.motion.now < until and turns == len(moment.history):
            canvas.motion.redraw()
            canvas.text(text, box, theme.STATUS, theme.ACCENT, "centre")
        else:
            canvas.text(self._status(moment), box, theme.STATUS, theme.TEXT, "centre")

    def _status(self, moment: Moment[State]) -> str:
        state = moment.state
        roster, turn = self.roster, moment.moving
        if state.over:
            return say("nothanks_over")
        name, hand = roster.names[state.seat], state.hands[state.seat]
        if turn and turn.move.action == Action.TAKE and not moment.may_act:
            return say_of(name, "nothanks_again", card=turn.before.card)
        status = seats.whose_turn(roster, moment, state.seat)
        if moment.may_act and not state.tokens[state.seat]:
            return f"{status} {say('nothanks_cannot_pass')}"
        if moment.hint:
            return f"{status} {moment.hint.advice}"
        if moment.may_act and not roster.blind and category(state.card, hand) is not Category.NONE:
            return f"{status} {fit(state.card, hand, 'your')}."
        return status

    def _draw_buttons(self, canvas: Canvas, box: Box, moment: Moment[State]) -> None:
        state = moment.state
        mine, blind = bool(moment.may_act), self.roster.blind
        broke = mine and not state.tokens[state.seat]
        refuse = partial(self._try, canvas, moment, Action.PASS)
        take = partial(self._try, canvas, moment, Action.TAKE)
        canvas.controls.shortcut("up", refuse)
        canvas.controls.shortcut("down", take)
        change = cost(state.card, state.hands[state.seat]) - state.pot
        effect = f"score {signed(change, plus=True)}" if change else "score unchanged"
        canvas.panel(box.inset(-6), theme.PANEL)  # On the felt alone they would hardly show.
        left, right = box.columns(2, theme.GAP)
        paying = say("nothanks_pass_hint_broke" if broke else "nothanks_pass_hint")
        advised = moment.hint.action if moment.hint else ""
        widgets.button(
            canvas,
            left,
            say("nothanks_pass"),
            refuse if mine and not broke else None,
            hint=paying,
            primary=advised == Action.PASS,
        )
        taking = f"{effect} · ↓" if mine and not blind else say("nothanks_take_hint")
        widgets.button(
            canvas,
            right,
            say("nothanks_take"),
            take if mine else None,
            hint=taking,
            primary=advised == Action.TAKE,
        )
