"""One move's verdict: its reason, the chance of both moves, and where a pass would have led."""

from nothanks_game.games.nothanks.players.expert import wording
from nothanks_game.games.nothanks.players.expert.watching import Outlook
from nothanks_game.games.nothanks.rules import Action
from nothanks_game.games.nothanks.table.judging import Grade, Verdict
from nothanks_game.games.nothanks.table.review import grades
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, clamp
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Roster
from nothanks_game.ui.widgets import charts

_REASON = theme.Style(19)
_GAP = 20
_MOVES = {Action.TAKE: "Take it", Action.PASS: "Pass"}
_SUPPOSING = "Chance to win, with expert play from here"
_IN_ONE_COLUMN = 3
_BETWEEN = 12
_FACE, _AFTER_FACE = 22, 8
_LEAST_SCALE = 0.3
"""The bars are enlarged to show the gap, but a small chance must still look small."""


def draw_heading(canvas: Canvas, box: Box, verdict: Verdict) -> None:
    badge, words = box.cut_left(36, 12)
    grades.draw_badge(canvas, badge.centre, 18, verdict.grade)
    did = "you took it" if verdict.turn.move.action == Action.TAKE else "you passed"
    canvas.text(f"{verdict.grade.title}: {did}", words, theme.TITLE)


def _takes(name: str, chance: float) -> str:
    return f"{name} takes it {chance:.0%}"


class Explanation:
    """It is measured before it is drawn, so that it can scroll where it has too little room."""

    def __init__(self, canvas: Canvas, roster: Roster, verdict: Verdict, width: float) -> None:
        self._canvas = canvas
        self._roster = roster
        self._verdict = verdict
        self._line = canvas.line_height(theme.BODY) + 5
        self._words = verdict.reason
        if verdict.grade is Grade.CLOSE and wording.is_settled(verdict.assessment.chances.values()):
            self._words += " But it no longer changes whether you win."
        elif verdict.grade is Grade.CLOSE:
            self._words += " But there is little between the two."
        self._reason = max(
            canvas.height_of(self._words, width, _REASON), 4 * canvas.line_height(_REASON)
        )
        moves = len(verdict.assessment.chances)
        self._chances = self._line + moves * (self._line + 18)
        others = len(roster.names) - 1
        half = (width - _BETWEEN) / 2 - _FACE - _AFTER_FACE
        short = all(canvas.fits(_takes(name, 1.0), half, theme.SMALL) for name in roster.names)
        self._across = 2 if others > _IN_ONE_COLUMN and short else 1
        self._down = -(-others // self._across)
        self._round = (self._down + 1) * self._line + 4 if moves > 1 else 0
        self.height = self._reason + self._chances + self._round + 2 * _GAP

    def draw(self, box: Box) -> None:
        reason, rest = box.cut_top(self._reason, _GAP)
        chances, rest = rest.cut_top(self._chances, _GAP)
        self._canvas.paragraph(self._words, reason, _REASON)
        self._draw_chances(chances)
        if self._round and (outlook := self._verdict.assessment.outlook):
            self._draw_round(rest, outlook)

    def _draw_chances(self, box: Box) -> None:
        canvas, verdict, found = self._canvas, self._verdict, self._verdict.assessment
        title, rest = box.cut_top(self._line)
        canvas.text(_SUPPOSING, title, theme.SMALL, theme.MUTED)
        moves = sorted(map(Action, found.chances), key=lambda move: move != found.best)
        figures = wording.percentages([found.chances[move] for move in moves])
        full = clamp(max(found.chances.values()) * 1.4, _LEAST_SCALE)
        for move, figure, row in zip(moves, figures, rest.rows(len(moves)), strict=True):
            made = move == verdict.turn.move.action
            words, track = row.cut_top(self._line, 1)
            canvas.text(_MOVES[move] + (" (your move)" if made else ""), words, theme.LABEL)
            canvas.text(f"wins {figure}", words, theme.LABEL, theme.TEXT, "right")
            worse = grades.COLOURS[verdict.grade] if made else theme.TRACK
            colour = theme.GOOD if move == found.best else worse
            charts.bar(canvas, track.cut_top(10)[0], found.chances[move] / full, colour)

    def _draw_round(self, box: Box, outlook: Outlook) -> None:
        canvas, roster, count = self._canvas, self._roster, len(self._roster.names)
        title, rest = box.cut_top(self._line, 4)
        back = f"After a pass it comes back {outlook.comes_back:.0%} of the time"
        canvas.text(back, title, theme.LABEL)
        rest = rest.cut_top(self._down * self._line)[0]
        cells = [
            row for side in rest.columns(self._across, _BETWEEN) for row in side.rows(self._down)
        ]
        rivals, style = outlook.rivals, theme.BODY if self._across == 1 else theme.SMALL
        for step, cell in zip(range(1, count), cells, strict=False):
            seat = (outlook.seat + step) % count
            chance = rivals.get(seat, 0.0)
            face, words = cell.cut_left(_FACE, _AFTER_FACE)
            seats.draw_face(canvas, face, roster, seat)
            takes = _takes(roster.names[seat], chance)
            takes += " of the time" if self._across == 1 else ""
            likeliest = chance == max(rivals.values()) and chance > outlook.comes_back
            canvas.text(takes, words, style, theme.TEXT if likeliest else theme.MUTED)
