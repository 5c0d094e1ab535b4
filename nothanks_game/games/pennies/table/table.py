"""The table: the two purses, the beach, the ways to choose, and the payoff so far."""

from collections import deque
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import signed
from nothanks_game.engine.words import say, say_of
from nothanks_game.games.pennies.rules import DIGGER, SIDES, Side, State, to_act
from nothanks_game.games.pennies.table import art, beach, panels
from nothanks_game.games.pennies.table.beach import Beach
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box, Point
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Moment, Roster, Table

_REVEAL = theme.FLIGHT
_LAST_LOOK = 0.9
"""After the last round, so that presses too many do not land on the results."""
_NOTICEABLE = 0.25
"""A shorter wait is not announced: the status line would only flicker."""
_KEYS = {Side.LEFT: ("left a", "←", "A"), Side.RIGHT: ("right d", "→", "D")}


class Layout(NamedTuple):
    plates: list[Box]
    counter: Box
    beach: Beach
    status: Box
    buttons: Box
    chart: Box
    latest: Box


def layout_of(box: Box, with_buttons: bool) -> Layout:
    page = box.inset(theme.MARGIN, 0).cut_bottom(theme.MARGIN)[1]
    upright = box.h >= theme.UPRIGHT * box.w
    page = page if upright else page.centred(1140, 900)
    top, rest = page.cut_top(68, 10)
    lower, rest = rest.cut_bottom(max(page.h * (0.35 if upright else 0.24), 146), theme.GAP)
    buttons, rest = rest.cut_bottom(theme.BUTTON + (22 if upright else 0) if with_buttons else 0)
    status, sand = rest.cut_bottom(44)
    counter = top.centred(150, top.h)
    width = min((top.w - counter.w) / 2, 400)
    plates = [top.cut_left(width)[0], top.cut_right(width)[0]]
    if upright:
        latest, chart = lower.cut_top(146, theme.GAP)
    else:
        latest, chart = lower.cut_right(lower.w * 0.38, theme.GAP)
    return Layout(
        plates, counter, Beach(sand), status, buttons.centred(560, buttons.h), chart, latest
    )


def _last_look(state: State) -> float:
    return _LAST_LOOK if state.over else 0.0


def _revealed_share(moment: Moment[State]) -> float:
    """How far the showing of the last round has come."""
    if moment.moving is None or moment.state.sealed:
        return 1.0
    return min((moment.elapsed or 0) / (moment.duration - _last_look(moment.state)), 1)


class PenniesTable(Table[State]):
    opening_seconds = 0.0
    results_seconds = panels.RESULTS_SECONDS

    def __init__(self, roster: Roster) -> None:
        super().__init__(roster)
        self._tide = beach.Tide()
        self._ahead: deque[Side] = deque()
        """Choices made before the table was ready. The engine hears of one only when it asks."""

    def duration(self, turn: Turn[State]) -> float:
        if turn.after.sealed:
            return 0.0 if self.roster.people else theme.QUICK
        return self._reveal_seconds() + _last_look(turn.after)

    def ready_after(self, turn: Turn[State]) -> float:
        return 0.0

    def cues(self, turn: Turn[State]) -> Sequence[tuple[float, Cue]]:
        if turn.after.sealed:
            return ()
        won = turn.after.played[-1].winner == self.roster.viewer
        return [(self._reveal_seconds() * 0.45, Cue.TOKENS if won else Cue.PLACE)]

    def draw_results(
        self, canvas: Canvas, box: Box, turns: Sequence[Turn[State]], elapsed: float
    ) -> None:
        panels.draw_results(canvas, box, self.roster, turns[-1].after, elapsed)

    def update(self, moment: Moment[State]) -> None:
        if self._ahead and moment.may_act and moment.act(moment.may_act[0], self._ahead[0]):
            self._ahead.popleft()
        elif moment.paused or moment.state.over or moment.thinking in self.roster.people:
            # A person is said to be thinking only while their recorded move is being replayed.
            self._ahead.clear()

    def draw(self, canvas: Canvas, box: Box, moment: Moment[State]) -> None:
        state = moment.state
        roster, layout = self.roster, layout_of(box, bool(self.roster.people))
        share = _revealed_share(moment)
        counted_in = state.played if share > 0.85 else state.played[:-1]
        lit = [widgets.glow(canvas, f"Beach {side}") for side in SIDES]
        beach.draw_scenery(canvas, layout.beach, lit)
        left_open = self._tide.left_open(canvas.motion, len(state.played))
        beach.draw_round(canvas, layout.beach, state.played, share, left_open)
        self._draw_outcome(canvas, layout.beach, state, share)
        purses = [
            self._draw_seat(canvas, plate, seat, moment, len(counted_in))
            for seat, plate in enumerate(layout.plates)
        ]
        upper, lower = layout.counter.centred(layout.counter.w, 52).cut_top(30)
        number = min(state.round, state.rounds)
        canvas.text(say("pennies_round", number=number), upper, theme.NUMBER, theme.TEXT, "centre")
        canvas.text(
            say("pennies_of_rounds", total=state.rounds), lower, theme.SMALL, theme.MUTED, "centre"
        )
        canvas.text(self._status(moment), layout.status, theme.STATUS, theme.TEXT, "centre")
        if roster.people:
            self._draw_choices(canvas, layout, moment)
        panels.draw_chart(canvas, layout.chart, roster, counted_in, state.rounds)
        panels.draw_latest(canvas, layout.latest, roster, counted_in)
        if state.played:
            last = state.played[-1]
            beach.draw_coin(canvas, layout.beach, last, purses[last.winner], share)

    def _choose(self, moment: Moment[State], side: Side) -> None:
        if not self._ahead and moment.may_act and moment.act(moment.may_act[0], side):
            return
        self._ahead.append(side)

    def _reveal_seconds(self) -> float:
        """The table hurries to catch up with somebody who presses faster than it moves."""
        if not self._ahead:
            return _REVEAL
        return theme.QUICK if len(self._ahead) == 1 else theme.FRAME

    def _chooser(self, moment: Moment[State]) -> int:
        return moment.may_act[0] if moment.may_act else self.roster.viewer

    def _next(self, state: State) -> int:
        """Models choose first."""
        return min(to_act(state), key=lambda seat: seat in self.roster.people)

    def _waiting_for(self, moment: Moment[State]) -> int | None:
        """The model that is keeping a person waiting long enough to be noticed."""
        thought = moment.deliberation
        return thought.seat if thought and thought.seconds > _NOTICEABLE else None

    def _status(self, moment: Moment[State]) -> str:
        state = moment.state
        roster = self.roster
        if state.over:
            return say("pennies_over")
        if moment.paused and not moment.may_act:
            return seats.whose_turn(roster, moment, self._next(state))
        if not roster.people:
            return f"{roster.names[1]} hides the treasure and {roster.names[0]} digs for it."
        if (slow := self._waiting_for(moment)) is not None:
            return say("pennies_choosing", name=roster.names[slow], count=len(self._ahead))
        seat = self._chooser(moment)
        task = say("pennies_dig" if seat == DIGGER else "pennies_hide")
        return f"{seats.whose_turn(roster, moment, seat)} {task}"

    def _draw_choices(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        verb = "dig" if self._chooser(moment) == DIGGER else "hide"
        open_ = not (moment.state.over or moment.replayed) and (moment.may_act or not moment.paused)
        for side, area in zip(SIDES, layout.buttons.columns(2, theme.GAP), strict=True):
            choose = partial(self._choose, moment, side)
            keys, arrow, letter = _KEYS[side]
            label, hint = (
                say(f"pennies_{verb}_{side}"),
                say("pennies_keys", arrow=arrow, letter=letter),
            )
            widgets.button(canvas, area, label, choose if open_ else None, keys, hint=hint)
            if open_:
                half = layout.beach.half(side)
                canvas.control(Control(f"Beach {side}", half, choose, focusable=False))

    def _draw_outcome(self, canvas: Canvas, sand: Beach, state: State, share: float) -> None:
        played = state.played if share > 0.5 else state.played[:-1]
        if not played:
            return
        names, winner = self.roster.names, played[-1].winner
        mine = winner == self.roster.viewer
        fill: theme.Colour
        fill, sign = (theme.GOOD, icons.CHECK) if mine else (theme.BAD, icons.CROSS)
        if not self.roster.people:
            fill, sign = self.roster.colours[winner], ""
        words = say_of(names[winner], "pennies_found" if winner == DIGGER else "pennies_missed")
        widgets.pill(canvas, (sand.box.cx, sand.box.y + 30), words, fill, theme.INK, sign)

    def _draw_seat(
        self, canvas: Canvas, box: Box, seat: int, moment: Moment[State], paid: int
    ) -> Point:
        """With the coins of the first `paid` rounds. Gives the place of its purse."""
        state = moment.state
        roster, slow = self.roster, self._waiting_for(moment)
        choosing = self._chooser(moment) if roster.people and slow is None else slow
        if moment.paused and not (moment.may_act or state.over):
            choosing = self._next(state)
        seats.draw_plate(canvas, box, seat, seat == choosing and not state.over)
        figure, rest = box.inset(14, 6).cut_right(62, 6)
        coin, rest = rest.cut_right(30, 6)
        detail = panels.role(roster, seat)
        if state.sealed and state.sealed[0] == seat and moment.revealed:
            detail = f"Has chosen {state.sealed[1]}"
        seats.draw_identity(canvas, rest, roster, seat, detail, slow == seat)
        canvas.image(art.COIN, coin.centred(30, 30))
        payoff = 2 * sum(both.winner == seat for both in state.played[:paid]) - paid
        canvas.text(signed(payoff, plus=True), figure, theme.NUMBER, theme.TEXT, "centre")
        finished = moment.history[: 2 * len(state.played)][-2:]
        for turn in finished:
            if turn.move.seat == seat and seat not in roster.people:
                seats.offer_flag(canvas, box, roster, moment, turn)
        return coin.centre
