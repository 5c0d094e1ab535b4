"""Beside the debugger: the cards that each model is attending to, as its search goes."""

from bisect import bisect_left
from collections.abc import Sequence

from nothanks_game.engine.player import Thought
from nothanks_game.engine.trace import Narrator
from nothanks_game.games.set.players import steps
from nothanks_game.games.set.players.steps import Attention
from nothanks_game.games.set.rules import PLACES, State
from nothanks_game.games.set.table.board import ring
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.table import Moment, Roster

_EYE = "M2 12C6 5 18 5 22 12C18 19 6 19 2 12zM12 10.8a1.2 1.2 0 1 0 0.01 0z"
_HAIR = 1e-6


class Gaze:
    def __init__(self, roster: Roster) -> None:
        self._roster = roster
        self._courses: dict[int, tuple[Thought, list[Attention]]] = {}

    def now(self, moment: Moment[State]) -> dict[int, Attention]:
        """By seat. Nothing in it gives away what a model has yet to find."""
        found = {}
        for seat, thought in moment.deliberation.thoughts.items() if moment.deliberation else ():
            if seat not in self._courses or self._courses[seat][0] is not thought:
                self._courses[seat] = thought, steps.attention(thought.steps)
            if course := self._courses[seat][1]:
                index = bisect_left(course, moment.thought_for - _HAIR, key=lambda a: a.until)
                found[seat] = course[min(index, len(course) - 1)]
        return found

    def draw(self, canvas: Canvas, places: Sequence[Box], moment: Moment[State]) -> None:
        for rank, (seat, attention) in enumerate(self.now(moment).items()):
            colour, name = self._roster.colours[seat], self._roster.names[seat]
            across = places[0].w * 0.26 * ((rank + 1) // 2) * (1 if rank % 2 else -1)
            for place in attention.held:
                box = places[place]
                ring(canvas, box, colour, 1 - 4 * rank, 4.5)
                widgets.pill(canvas, (box.cx + across, box.y), name, colour, theme.INK)
            looking = attention.held[-1:] if attention.glance is None else (attention.glance,)
            for place in looking:
                x = canvas.motion.follow(("eye x", seat), places[place].cx + across)
                y = canvas.motion.follow(("eye y", seat), places[place].y)
                if attention.glance is not None:
                    canvas.disc((x, y), 16, colour)
                    canvas.icon(_EYE, Box.around((x, y), 24, 24), theme.INK)
        if moment.deliberation and not moment.paused:
            canvas.motion.redraw()

    def words(self, moment: Moment[State]) -> str:
        names = self._roster.names
        return "   ".join(
            f"{names[seat]}: “{_aloud(attention, Narrator(names, seat, moment.state))}”"
            for seat, attention in self.now(moment).items()
        )


def _aloud(attention: Attention, narrator: Narrator) -> str:
    """Fewer words than the trace has, so that they can be read as they go by."""
    match step := attention.step:
        case steps.Scanned():
            return f"Where {'is' if step.wanted.number == 1 else 'are'} {step.wanted}?"
        case steps.Called():
            return "Set!"
        case steps.Waited() | steps.GaveUp():
            return step.describe(narrator)
    if letters := " and ".join(PLACES[place] for place in attention.held):
        return f"What goes with {letters}?"
    return "Let me see…"
