"""The end of a game: the table's own count, a headline and what to do next."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import signed
from nothanks_game.engine.standings import standings
from nothanks_game.engine.words import say
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Table
from nothanks_game.ui.widgets.dialog import Choice

_MOST_IN_A_NARROW_ROW = 3


class Totals(NamedTuple):
    """Where a match stands, by seat."""

    title: str
    before: Sequence[int]
    after: Sequence[int]
    headline: str
    over: bool
    """Whether this was the last round."""


def _key_hint(key: str) -> str:
    return {"return": say("key_enter"), "escape": "Esc"}.get(key, key.upper())


class ResultsScene(Scene):
    def __init__(
        self,
        table: Table,
        turns: Sequence[Turn],
        choices: Sequence[Choice],
        caption: str = "",
        totals: Totals | None = None,
        remark: Callable[[], str] | None = None,
    ) -> None:
        """`remark` gives a line for under the headline, which may take a while to be known."""
        self.table = table
        self.turns = turns
        self.choices = choices
        self.caption = caption
        self.totals = totals
        self._remark = remark
        self._remarked = ""
        self._scores = table.roster.game.scores(turns[-1].after)
        self._announced = False

    @property
    def reflows(self) -> bool:
        return True

    def enter(self) -> None:
        self._began = self.stage.motion.now
        self.update()

    def update(self) -> None:
        if self._remark and (remark := self._remark()) != self._remarked:
            self._remarked = remark
            self.stage.motion.redraw()

    def draw(self, canvas: Canvas) -> None:
        elapsed = canvas.motion.since(self._began, self.table.results_seconds)
        known = elapsed >= self.table.results_seconds - theme.FLIGHT
        heading, rest = canvas.page(1240, 900).inset(theme.MARGIN).cut_top(60, 8)
        if self._remark:
            heading, (line, rest) = heading.moved(0, -8), rest.cut_top(6, 10)
            line = Box(line.x, heading.bottom - 2, line.w, 24)
            canvas.text(self._remarked if known else "", line, theme.LABEL, theme.MUTED, "centre")
        headline = self._headline() if known else say("counting_up")
        canvas.text(headline, heading.inset(200, 0), theme.DISPLAY, theme.TEXT, "centre")
        canvas.text(self.caption, heading.cut_left(200)[0], theme.LABEL, theme.MUTED)
        rows = [self.choices]
        if canvas.upright and len(self.choices) > _MOST_IN_A_NARROW_ROW:
            half = len(self.choices) // 2
            rows = [self.choices[:half], self.choices[half:]]
        buttons, body = rest.cut_bottom(len(rows) * (theme.BUTTON + theme.GAP) - theme.GAP, 16)
        if self.totals:
            strip, body = body.cut_bottom(62, 12)
            self._draw_totals(canvas, strip, self.totals, known)
        self.table.draw_results(canvas, body.centred(1120, body.h), self.turns, elapsed)
        for choices, row in zip(rows, buttons.rows(len(rows), theme.GAP), strict=True):
            _draw_buttons(canvas, row, choices)
        canvas.controls.shortcut("up down", lambda: None)  # Late moves must not shift the focus.
        if known and not self._announced:
            self._announced = True
            self.stage.sounds.play(Cue.WIN if self._won() else Cue.END)

    def _headline(self) -> str:
        if self.totals:
            return self.totals.headline
        return seats.verdict(self.table.roster, self._scores)

    def _draw_totals(self, canvas: Canvas, box: Box, totals: Totals, known: bool) -> None:
        roster, shown = self.table.roster, totals.after if known else totals.before
        box = box.centred(min(190 + 170 * len(shown), 1120), box.h)
        widgets.plate(canvas, box)
        title, rest = box.inset(18, 7).cut_left(140, 8)
        upper, lower = title.rows(2)
        canvas.text("Match totals", upper, theme.LABEL)
        canvas.text(totals.title, lower, theme.SMALL, theme.MUTED)
        places = standings(shown, roster.game.lowest_wins)
        for seat, cell in enumerate(rest.columns(len(shown), 6)):
            leads = known and places[seat].place == 1
            name, figure = cell.cut_top(20)
            canvas.text(roster.names[seat], name, theme.SMALL, theme.MUTED, "centre")
            ink = theme.ACCENT if leads else theme.TEXT
            width = canvas.text(signed(shown[seat]), figure, theme.NUMBER, ink, "centre")
            if leads:
                crown = Box.around((figure.cx - width / 2 - 14, figure.cy), 18, 18)
                canvas.icon(icons.CROWN, crown, theme.ACCENT)

    def _won(self) -> bool:
        """A team always shares first place, so its fanfare takes over half of the best score."""
        roster = self.table.roster
        if roster.game.team:
            return bool(roster.people) and self._scores[0] > roster.game.perfect_score / 2
        scores = self.totals.after if self.totals and self.totals.over else self._scores
        places = standings(scores, roster.game.lowest_wins)
        return any(places[seat].place == 1 for seat in roster.people)


def _draw_buttons(canvas: Canvas, box: Box, choices: Sequence[Choice]) -> None:
    widths = [max(canvas.width_of(c.label, theme.HEADING) + 44, 170) for c in choices]
    row = box.centred(sum(widths) + theme.GAP * (len(widths) - 1), box.h)
    squeeze = (row.w - theme.GAP * (len(widths) - 1)) / max(sum(widths), 1)
    for choice, width in zip(choices, widths, strict=True):
        area, row = row.cut_left(width * squeeze, theme.GAP)
        key = choice.keys.partition(" ")[0]
        hint, primary = _key_hint(key), key == "return"
        widgets.button(
            canvas, area, choice.label, choice.action, choice.keys, hint=hint, primary=primary
        )
