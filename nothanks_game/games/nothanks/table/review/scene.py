"""The review's screen: the table as it stood, the chart, and the verdict beside them."""

from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from nothanks_game.engine.names import possessive, sentence
from nothanks_game.games.nothanks.rules import State
from nothanks_game.games.nothanks.table import panels
from nothanks_game.games.nothanks.table.judging import Verdict, judge
from nothanks_game.games.nothanks.table.layout import Layout, table_layout
from nothanks_game.games.nothanks.table.pieces import Pieces
from nothanks_game.games.nothanks.table.review import chart
from nothanks_game.games.nothanks.table.review.verdict import Explanation, draw_heading
from nothanks_game.system.background import in_background
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, clamp
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.tables.table import FinishedGame, Moment
from nothanks_game.ui.widgets.scrolling import Scroller


class _Layout(NamedTuple):
    bar: Box
    table: Box
    chart: Box
    sheet: Box
    verdict: Box
    buttons: Box


def _layout(window: Box, upright: bool) -> _Layout:
    if upright:
        sheet, rest = window.cut_bottom(clamp(window.h * 0.36, 440, 580))
        buttons, verdict = sheet.inset(28, 18).cut_right(340, 36)
        buttons = buttons.centred(buttons.w, 2 * theme.BUTTON + theme.GAP)
    else:
        sheet, rest = window.cut_right(clamp(window.w * 0.36, 460, 560))
        buttons, verdict = sheet.inset(28, 16).cut_bottom(2 * theme.BUTTON + theme.GAP, 12)
    bar, rest = rest.cut_top(theme.BAR)
    strip, table = rest.cut_bottom(clamp(rest.h * 0.22, 166, 220), -8)
    strip = strip.inset(theme.MARGIN, 0).cut_bottom(14)[1]
    return _Layout(bar.inset(8, 0), table, strip, sheet, verdict, buttons)


class ReviewScene(Scene):
    def __init__(self, game: FinishedGame[State]) -> None:
        self.game = game
        self._scroller = Scroller("Verdict", focusable=False)
        self._review(game.roster.viewer)

    @property
    def reflows(self) -> bool:
        return True

    def _review(self, seat: int) -> None:
        """The table is turned so that this person sits at the bottom."""
        roster = self.game.roster
        self._roster = replace(roster, people=(seat,))
        self._pieces = Pieces(self._roster, lambda *_: False)
        self._moves = [turn for turn in self.game.turns if turn.move.seat == seat]
        self.chosen = 0
        """An index into the person's moves."""
        self._in_centre = self._in_hands = 0
        """Each follows a frame later, since new words and cards are too much work for one."""
        self.verdicts: list[Verdict] = []
        self._chart = chart.Chart((), self.choose)
        self._job: Future[list[Verdict]] | None = in_background(
            partial(judge, self.game.turns, seat, roster.names)
        )

    def update(self) -> None:
        if self._job and self._job.done():
            self.verdicts, self._job = self._job.result(), None
            self._chart = chart.Chart(self.verdicts, self.choose)
            costs = {index: self.verdicts[index].loss for index in self._highlights()}
            self.choose(max(costs, key=costs.__getitem__, default=0))
            self.stage.motion.redraw()

    def shown(self) -> None:
        if not self.chosen == self._in_centre == self._in_hands:
            self._in_centre, self._in_hands = self.chosen, self._in_centre
            self.stage.motion.redraw()

    def choose(self, index: int) -> None:
        self.chosen = max(0, min(index, len(self.verdicts) - 1))
        self._scroller.offset = 0

    def _highlights(self) -> list[int]:
        return [index for index, verdict in enumerate(self.verdicts) if verdict.grade.sign]

    def _to_highlight(self, direction: int) -> None:
        """The next one that way, and after the last the first again."""
        found = self._highlights()[::direction]
        onward = (index for index in found if (index - self.chosen) * direction > 0)
        self.choose(next(onward, found[0]))

    def draw(self, canvas: Canvas) -> None:
        layout, name = _layout(canvas.box, canvas.upright), self._roster.names[self._roster.viewer]
        self._draw_bar(canvas, layout.bar)
        whose = self._roster.viewer, canvas.box
        if self._moves:
            table = table_layout(layout.table, len(self._roster.names), playable=False)
            hands = partial(self._draw_hands, canvas, table)
            centre = partial(self._draw_centre, canvas, table)
            canvas.still(("hands", self._in_hands, *whose), hands)
            canvas.still(("centre", self._in_centre, *whose), centre)
        title = sentence(f"{possessive(name)} chance to win, with expert play from each move on")
        self._chart.draw(canvas, layout.chart, title, self.chosen)
        canvas.fill(layout.sheet.inset(-1), theme.SHEET)
        if self.verdicts:
            canvas.still(
                ("sheet", self.chosen, *whose), partial(self._draw_sheet, canvas, layout, name)
            )
        else:
            words = "Looking at the moves…" if self._job else f"{name} never had to move."
            canvas.text(words, layout.sheet.inset(28), theme.LEAD, theme.MUTED, "centre")

    def _draw_bar(self, canvas: Canvas, bar: Box) -> None:
        roster = self.game.roster
        back, rest = bar.cut_left(130)
        widgets.links(canvas, back, [("Back", self.stage.pop, "escape")])
        label = "Show their thinking"
        if len(roster.people) > 1:
            label = "Thinking"
            rest, chips = rest.cut_right(150, 8)
            row, seat = chips.centred(chips.w, theme.FINGER), self._roster.viewer
            widgets.seat_chips(canvas, row, roster.names, roster.people, seat, self._review, "Of")
        if self.verdicts:
            debug = partial(self.game.debug, self._moves[self.chosen].move.turn)
            widgets.links(canvas, rest, [(label, debug, "f3")], "right")

    def _before(self, index: int) -> Moment[State]:
        state = self._moves[index].before
        return Moment(state, (), None, None, (), lambda *_: False, self.stage.sounds.play)

    def _draw_hands(self, canvas: Canvas, layout: Layout) -> None:
        roster, moment = self._roster, self._before(self._in_hands)
        for seat in range(len(roster.names)):
            panels.draw_seat(canvas, layout.of(seat, roster.viewer), roster, seat, moment)

    def _draw_centre(self, canvas: Canvas, layout: Layout) -> None:
        roster, turn = self._roster, self._moves[self._in_centre]
        moment = self._before(self._in_centre)
        self._pieces.draw_tray(canvas, layout, moment)
        self._pieces.draw_centre(canvas, layout, moment)
        made = roster.game.describe(turn.before, turn.move.seat, turn.move.action, roster.names)
        canvas.text(made, layout.status, theme.STATUS, theme.TEXT, "centre")

    def _draw_sheet(self, canvas: Canvas, layout: _Layout, name: str) -> None:
        self._draw_verdict(canvas, layout.verdict, name)
        self._draw_buttons(canvas, layout.buttons)

    def _draw_verdict(self, canvas: Canvas, box: Box, name: str) -> None:
        verdict = self.verdicts[self.chosen]
        tally, rest = box.cut_top(22, 8)
        canvas.text(chart.tally(self.verdicts), tally, theme.SMALL, theme.MUTED)
        canvas.fill(Box(box.x, rest.y, box.w, 1), theme.PANEL_EDGE)
        count, rest = rest.cut_top(10)[1].cut_top(24, 4)
        which = f"{possessive(name)} move {self.chosen + 1} of {len(self.verdicts)}"
        canvas.text(sentence(which), count, theme.LABEL, theme.MUTED)
        heading, rest = rest.cut_top(44, 10)
        draw_heading(canvas, heading, verdict)
        explanation = Explanation(canvas, self._roster, verdict, rest.w)
        with self._scroller.area(canvas, rest, explanation.height) as content:
            explanation.draw(content)

    def _draw_buttons(self, canvas: Canvas, box: Box) -> None:
        at, last = self.chosen, len(self.verdicts) - 1
        again, row = box.cut_top(theme.BUTTON, theme.GAP)
        retry = partial(self.game.retry, self._moves[at].move.turn)
        widgets.button(
            canvas, again, "Try again from here", retry, "return", hint="Enter", primary=True
        )
        highlights = self._highlights()
        steps = (
            ("Previous", "left", "←", partial(self.choose, at - 1) if at else None),
            ("Next", "right", "→", partial(self.choose, at + 1) if at < last else None),
            ("Key move", "down", "↓", partial(self._to_highlight, 1) if highlights else None),
        )
        areas = row.cut_top(theme.BUTTON)[0].columns(len(steps), 8)
        canvas.controls.shortcut("left right up down", lambda: None)  # At an end, the focus stays.
        for (label, key, hint, press), area in zip(steps, areas, strict=True):
            widgets.button(canvas, area, label, press, key, hint=hint, repeats=True)
        if highlights:
            canvas.controls.shortcut("up", partial(self._to_highlight, -1))
        canvas.controls.shortcut("home", partial(self.choose, 0))
        canvas.controls.shortcut("end", partial(self.choose, last))
