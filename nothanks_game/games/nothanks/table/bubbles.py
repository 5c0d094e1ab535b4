"""What hangs on the edge of a seat's panel: its last move, or a remark."""

from collections.abc import Sequence
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.engine.words import say
from nothanks_game.games.nothanks.rules import Action, State
from nothanks_game.games.nothanks.table.layout import SeatLayout
from nothanks_game.games.nothanks.table.remarks import Remark, remarks
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.tables.table import Moment, Roster

_REMARK_TURNS = 8
"""A remark stays up for this many moves, which is some five seconds of the models' play."""


class Chatter:
    """The remark that is up, worked out once a turn."""

    def __init__(self, owner: int | None) -> None:
        self._owner = owner
        self._after: Turn[State] | None = None
        self._latest: Remark | None = None

    def current(self, history: Sequence[Turn[State]]) -> Remark | None:
        if not history:
            return None
        if history[-1] is not self._after:
            made = remarks(history, self._owner)
            self._after, self._latest = history[-1], made[-1] if made else None
        fresh = self._latest and len(history) - self._latest.turn < _REMARK_TURNS
        return self._latest if fresh else None


def draw_remark(
    canvas: Canvas, layout: SeatLayout, roster: Roster, remark: Remark, moment: Moment[State]
) -> None:
    words, panel = f"“{remark.words}”", layout.panel
    width = min(widgets.pill_width(canvas, words, with_icon=False) + 4, panel.w + 8)
    rise = _rise(moment, moment.history[remark.turn - 1])
    box = Box.around((panel.cx, panel.bottom + 3 + rise), width, 30)
    canvas.shadow(box, 10, 3)
    canvas.panel(box, theme.mix(roster.colours[remark.seat], theme.TEXT, 0.35), 10)
    canvas.text(words, box.inset(8, 0), theme.SMALL_BOLD, theme.INK, "centre")


def is_stale(turn: Turn[State], moment: Moment[State], viewer: int) -> bool:
    """A pass on a card that has gone, or any move that the viewer has since answered."""
    if turn.move.action == Action.PASS and turn.before.card != moment.state.card:
        return True
    return any(later.move.seat == viewer for later in moment.history[turn.move.turn :])


def _rise(moment: Moment[State], turn: Turn[State]) -> float:
    return 8 * (1 - phase(moment.elapsed or 0, 0, theme.QUICK)) if turn is moment.moving else 0


def last_go(history: Sequence[Turn[State]], seat: int) -> list[Turn[State]]:
    """The seat's last move, and before that the take which let it move again, if there was one."""
    for index in range(len(history) - 1, -1, -1):
        if history[index].move.seat == seat:
            return [t for t in history[max(index - 1, 0) : index + 1] if t.move.seat == seat]
    return []


def draw_last_go(
    canvas: Canvas, layout: SeatLayout, roster: Roster, seat: int, moment: Moment[State]
) -> None:
    """Bubbles on the panel's edge. In an experiment, tapping one or the panel flags that move."""
    state = moment.state
    turns = last_go(moment.history, seat)
    if state.seat == seat:
        turns = [turn for turn in turns[-1:] if turn.move.action == Action.TAKE]
    if not roster.blind:  # A participant may still want to flag them.
        turns = [turn for turn in turns if not is_stale(turn, moment, roster.viewer)]
    if not turns or seat == roster.owner:
        return
    flags = [turn.move.turn in moment.flagged for turn in turns]
    for brief in (False, True):
        words = [_words(turn, state, brief) for turn in turns]
        widths = [widgets.pill_width(canvas, w, f) for w, f in zip(words, flags, strict=True)]
        if sum(widths) + 6 <= layout.panel.w:
            break
    if any(flags):
        canvas.outline(layout.panel, theme.TOKEN, theme.RADIUS, 3.5)
    if moment.flag:
        name = f"Flag {roster.names[seat]}"
        if widgets.glow(canvas, name) > 0.5 and not any(flags):
            canvas.outline(layout.panel, theme.MUTED, theme.RADIUS, 2)
        press = partial(moment.flag, turns[-1].move.turn)
        canvas.control(Control(name, layout.panel, press), theme.RADIUS)
    x = layout.panel.cx - (sum(widths) + 6 * (len(widths) - 1)) / 2
    for turn, text, flagged, width in zip(turns, words, flags, widths, strict=True):
        centre = (x + width / 2, layout.panel.bottom + _rise(moment, turn))
        fill = theme.ACCENT if turn.move.action == Action.TAKE else theme.TEXT
        if flagged:
            widgets.pill(canvas, centre, text, theme.ALERT, theme.TEXT, icons.FLAG)
        else:
            widgets.pill(canvas, centre, text, fill, theme.INK)
        if moment.flag:
            press = partial(moment.flag, turn.move.turn)
            area = Box.around(centre, width, theme.FINGER)
            canvas.control(Control(f"Flag {roster.names[seat]}: {text}", area, press))
        x += width + 6


def _words(turn: Turn[State], state: State, brief: bool) -> str:
    card = turn.before.card
    if turn.move.action == Action.TAKE:
        return say("nothanks_bubble_took", card=card)
    if brief:
        return say("nothanks_bubble_brief")
    return say(
        "nothanks_bubble_pass" if card == state.card else "nothanks_bubble_passed", card=card
    )
