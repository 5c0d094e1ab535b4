"""The end of a game: the table's own count, a headline and what to do next."""

from collections.abc import Sequence

from nothanks_game.engine.match import Turn
from nothanks_game.engine.standings import standings
from nothanks_game.engine.words import say
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Table
from nothanks_game.ui.widgets.dialog import Choice


def _key_hint(key: str) -> str:
    return {"return": say("key_enter"), "escape": "Esc"}.get(key, key.upper())


class ResultsScene(Scene):
    def __init__(
        self, table: Table, turns: Sequence[Turn], choices: Sequence[Choice], caption: str = ""
    ) -> None:
        self.table = table
        self.turns = turns
        self.choices = choices
        self.caption = caption
        self._scores = table.roster.game.scores(turns[-1].after)
        self._announced = False

    def enter(self) -> None:
        self._began = self.stage.motion.now

    def draw(self, canvas: Canvas) -> None:
        elapsed = canvas.motion.since(self._began, self.table.results_seconds)
        page = canvas.page(1160, 900).inset(theme.MARGIN)
        heading, rest = page.cut_top(60, 8)
        buttons, body = rest.cut_bottom(theme.BUTTON, 18)
        known = elapsed >= self.table.results_seconds - theme.FLIGHT
        headline = seats.verdict(self.table.roster, self._scores) if known else say("counting_up")
        canvas.text(headline, heading.inset(200, 0), theme.DISPLAY, theme.TEXT, "centre")
        canvas.text(self.caption, heading.cut_left(200)[0], theme.LABEL, theme.MUTED)
        self.table.draw_results(canvas, body, self.turns, elapsed)
        widths = [max(canvas.width_of(c.label, theme.HEADING) + 44, 190) for c in self.choices]
        row = buttons.centred(sum(widths) + theme.GAP * (len(widths) - 1), buttons.h)
        squeeze = (row.w - theme.GAP * (len(widths) - 1)) / sum(widths)
        for choice, width in zip(self.choices, widths, strict=True):
            box, row = row.cut_left(width * squeeze, theme.GAP)
            key = choice.keys.partition(" ")[0]
            hint, primary = _key_hint(key), key == "return"
            widgets.button(
                canvas, box, choice.label, choice.action, choice.keys, hint=hint, primary=primary
            )
        canvas.controls.shortcut("up down", lambda: None)  # Late moves must not shift the focus.
        if known and not self._announced:
            self._announced = True
            self.stage.sounds.play(Cue.WIN if self._won() else Cue.END)

    def _won(self) -> bool:
        """A team always shares first place, so its fanfare takes over half of the best score."""
        roster = self.table.roster
        if roster.game.team:
            return bool(roster.people) and self._scores[0] > roster.game.perfect_score / 2
        places = standings(self._scores, roster.game.lowest_wins)
        return any(places[seat].place == 1 for seat in roster.people)
