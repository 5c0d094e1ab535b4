"""The table: the partner's cards face up at the top, and the viewer's facing away at the bottom."""

from collections.abc import Sequence
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import referred
from nothanks_game.games.hanabi.cards import Quality, touched_by
from nothanks_game.games.hanabi.players.kinds import ADAPTIVE, NINE
from nothanks_game.games.hanabi.players.steps import amount
from nothanks_game.games.hanabi.rules import PERFECT, QUALITY_OF, State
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

_RULES = """
You and your partner build five fireworks, one of each colour, from 1 up to 5. You see your
partner’s cards but not your own. On your turn, do one of three things:

- Give a hint, for one of the eight hint tokens. Choose a colour or a number, and it points out
every such card that your partner holds. Keys: R, Y, G, W, B or 1 to 5, then Enter.
- Play a card: drag it to the stacks, or choose it with ← and → and press ↑. If it is not the next
of its colour, that is a disaster. A 5 that fits wins back a hint token.
- Discard a card to win back a hint token: drag it to the discards, or choose it and press ↓.

Under each card is what its holder knows: a cross for what is ruled out, a filled bar for what was
told. Each colour has three 1s, one 5 and two of the rest.

When the deck runs out you each get one more turn, and every card on the stacks scores a point. The
third disaster ends the game with nothing.

Some partners use a signal: a hint that touches the newest card means “play it”.
"""


class HanabiTable(Table[State]):
    tagline = "Make fireworks together, blind to your own cards."
    rules = _RULES
    ladder = tuple(kind.name for kind in (ADAPTIVE, *NINE))
    best_outcome = PERFECT
    opening_seconds = timing.OPENING
    results_seconds = results.SECONDS

    def __init__(self, roster: Roster) -> None:
        super().__init__(roster)
        self._log = seats.MoveLog(roster)
        self._chooser = Chooser(roster)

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

    @classmethod
    def draw_emblem(cls, canvas: Canvas, box: Box) -> None:
        height = min(box.h, box.w / 1.65)
        canvas.image(art.sky, box.centred(height * 1.65, height))

    def draw(self, canvas: Canvas, box: Box, moment: Moment[State]) -> None:
        roster, chooser, me = self.roster, self._chooser, self.roster.viewer
        playing = roster.owner is not None
        layout = table_layout(box, playing)
        places = (layout.far, layout.near) if me else (layout.near, layout.far)
        chooser.begin_frame(canvas, moment)
        preview = chooser.preview(canvas, moment)
        for seat, place in enumerate(places):
            self._draw_seat(canvas, place, seat, moment)
        centre.draw(canvas, layout, moment)
        ink = theme.ACCENT if chooser.refusal else theme.TEXT
        status = chooser.refusal or self._status(moment, preview)
        canvas.text(status, layout.status, theme.STATUS, ink, "centre")
        if playing:
            chooser.draw(canvas, layout, moment)
        if layout.log:
            self._log.draw(canvas, layout.log, moment.history)
        hands.draw_hand(canvas, layout, layout.far, 1 - me, moment, True, preview)
        held = partial(chooser.held, canvas)
        hands.draw_hand(canvas, layout, layout.near, me, moment, moment.revealed, held=held)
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
            widgets.pill(canvas, tag.centre, "Bad move", theme.ALERT, theme.TEXT, icons.FLAG)
        if last and moment.flag and seat not in roster.people:
            name, area = (
                f"Flag {roster.names[seat]}",
                place.identity._replace(h=tag.bottom - place.identity.y),
            )
            if last.turn not in moment.flagged:
                fill = theme.mix(theme.RAISED, theme.RAISED_HOVER, widgets.glow(canvas, name))
                widgets.pill(canvas, tag.centre, "Bad move?", fill, theme.TEXT)
            canvas.control(Control(name, area, partial(moment.flag, last.turn), ("x",)))
        words = f"What {referred(roster.names[seat])} know{'s' * (seat not in roster.people)} →"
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
            parts.append(f"This hint shows {referred(roster.names[1 - state.seat])} {told}.")
        elif moment.history:
            turn = moment.history[-1]
            words = roster.game.describe(
                turn.before, turn.move.seat, turn.move.action, roster.names
            )
            parts.insert(0, f"{words}.")
        elif moment.may_act:
            parts.append("Choose a hint above, or one of your cards below.")
        if not state.deck:
            parts.append("Last round!")
        return " ".join(parts)
