"""The table: the partner's cards face up at the top, and the viewer's facing away at the bottom."""

from collections.abc import Sequence
from functools import partial
from types import MappingProxyType

from nothanks_game.engine.match import Turn
from nothanks_game.engine.words import say, say_of
from nothanks_game.games.hanabi.cards import Quality, touched_by
from nothanks_game.games.hanabi.players.steps import amount
from nothanks_game.games.hanabi.rules import QUALITY_OF, State
from nothanks_game.games.hanabi.table import art, centre, hands, results, timing
from nothanks_game.games.hanabi.table.choosing import Chooser
from nothanks_game.games.hanabi.table.layout import HandLayout, table_layout
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Moment, Roster, Table


class HanabiTable(Table[State]):
    opening_seconds = timing.OPENING
    results_seconds = results.SECONDS
    extras = MappingProxyType({hands.LAST_COPIES: "Mark last copies"})

    def __init__(self, roster: Roster) -> None:
        super().__init__(roster)
        self._log = seats.MoveLog(roster)
        self.chooser = Chooser(roster)

    def duration(self, turn: Turn[State]) -> float:
        return timing.duration(turn)

    def ready_after(self, turn: Turn[State]) -> float:
        return timing.FLIGHT if turn.move.action in QUALITY_OF else timing.DRAW_STARTS + 0.3

    def cues(self, turn: Turn[State]) -> Sequence[tuple[float, Cue]]:
        lands = timing.FLIGHT - 0.05
        if turn.move.action in QUALITY_OF:
            return [(lands, Cue.TOKEN)]
        cues = [(lands, Cue.REFUSE if timing.misplayed(turn) else Cue.PLACE)]
        cues += [(timing.FLIGHT, Cue.TOKENS)] if timing.scored(turn) else []
        return cues + ([(timing.DRAW_STARTS + 0.1, Cue.FLIP)] if turn.before.deck else [])

    def draw_results(
        self, canvas: Canvas, box: Box, turns: Sequence[Turn[State]], elapsed: float
    ) -> None:
        results.draw(canvas, box, self.roster, turns[-1].after, elapsed)

    def update(self, moment: Moment[State]) -> None:
        self.chooser.update(moment)

    def draw(self, canvas: Canvas, box: Box, moment: Moment[State]) -> None:
        roster, chooser, me = self.roster, self.chooser, self.roster.viewer
        playing = roster.owner is not None and not moment.replayed
        layout = table_layout(box, playing)
        places = (layout.far, layout.near) if me else (layout.near, layout.far)
        preview = chooser.preview(canvas, moment)
        for seat, place in enumerate(places):
            self._draw_seat(canvas, place, seat, moment)
        centre.draw(canvas, layout, moment)
        ink = theme.ACCENT if chooser.refusal else theme.TEXT
        status = chooser.refusal or self._status(moment, preview)
        canvas.text(status, layout.status, theme.STATUS, ink, "centre")
        chosen = chooser.slot, chooser.quality, chooser.partner_slot
        if playing:
            key = chooser, box, moment.state, moment.may_act, chosen
            canvas.still(key, partial(chooser.draw, canvas, layout, moment))
        if layout.log:
            self._log.draw(canvas, layout.log, moment.history)
        for place, seat, face_up, previewed, held in (
            (layout.far, 1 - me, True, preview, chooser.offered),
            (layout.near, me, moment.revealed, None, chooser.held),
        ):
            hand = place, seat, moment, face_up, previewed, partial(held, canvas)
            look = place.panel, face_up, previewed, chosen, hands.condition(moment, seat)
            canvas.still(look, partial(hands.draw_hand, canvas, layout, *hand))
        if turn := moment.moving:
            face_up = moment.revealed or turn.move.seat != me
            elapsed, let_go = moment.elapsed or 0.0, chooser.let_go(turn)
            hands.draw_flights(canvas, layout, places, turn, elapsed, face_up, let_go)

    def _draw_seat(
        self, canvas: Canvas, place: HandLayout, seat: int, moment: Moment[State]
    ) -> None:
        state = moment.state
        roster = self.roster
        seats.draw_plate(canvas, place.panel, seat, state.seat == seat and not state.over)
        thinking = moment.thinking == seat and seat not in roster.people
        seats.draw_identity(canvas, place.identity, roster, seat, roster.labels[seat], thinking)
        last = next((t.move for t in reversed(moment.history) if t.move.seat == seat), None)
        tag, rest = place.note.cut_top(theme.FINGER)
        if last and last.turn in moment.flagged:
            widgets.pill(canvas, tag.centre, say("bad_move"), theme.ALERT, theme.TEXT, icons.FLAG)
        if last and moment.flag and seat not in roster.people:
            name = f"Flag {roster.names[seat]}"
            area = place.identity._replace(h=tag.bottom - place.identity.y)
            if last.turn not in moment.flagged:
                fill = theme.mix(theme.RAISED, theme.RAISED_HOVER, widgets.glow(canvas, name))
                widgets.pill(canvas, tag.centre, say("hanabi_ask_bad_move"), fill, theme.TEXT)
            canvas.control(Control(name, area, partial(moment.flag, last.turn), ("x",)))
        cards = zip(state.hands[seat], state.clues[seat], strict=True)
        if seat != roster.viewer and any(hands.marks_last_copy(moment, *card) for card in cards):
            sign, legend = tag.cut_left(22, 6)
            art.draw_alert(canvas, sign.centre, 10)
            canvas.text("last copy", legend, theme.TINY, theme.MUTED)
        words = say_of(roster.names[seat], "hanabi_knows")
        beside = Box(rest.x, place.strips[0].y, rest.w - 2, place.strips[0].h)
        canvas.text(words, beside, theme.TINY, theme.FAINT, "right")

    def _status(self, moment: Moment[State], preview: Quality | None) -> str:
        state = moment.state
        roster = self.roster
        if state.over:
            return results.ending(state)
        parts = [seats.whose_turn(roster, moment, state.seat)]
        if preview:
            told = amount(preview, len(touched_by(preview, state.hands[1 - state.seat])))
            parts.append(say("hanabi_preview", partner=roster.names[1 - state.seat], cards=told))
        elif moment.history:
            turn = moment.history[-1]
            words = roster.game.describe(
                turn.before, turn.move.seat, turn.move.action, roster.names
            )
            parts.insert(0, say("sentence", text=words))
        elif moment.may_act:
            parts.append(say("hanabi_choose"))
        if not state.deck:
            parts.append(say("hanabi_last_round"))
        return " ".join(parts)
