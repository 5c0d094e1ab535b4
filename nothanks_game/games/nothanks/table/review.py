"""The review after a game: the chance to win move by move, and the costliest moves."""

from concurrent.futures import Future
from functools import partial

from nothanks_game.engine.names import counted, possessive, sentence
from nothanks_game.games.nothanks.rules import Action, State
from nothanks_game.games.nothanks.table import art
from nothanks_game.games.nothanks.table.judging import Verdict, costliest, judge
from nothanks_game.system.background import in_background
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.page import PageScene
from nothanks_game.ui.tables.table import FinishedGame
from nothanks_game.ui.widgets import charts

_NOTE = (
    "Judged by the Expert from only what could be known at the time, supposing expert play "
    "from there."
)


class ReviewScene(PageScene):
    title = "Review"

    def __init__(self, game: FinishedGame[State]) -> None:
        self.game = game
        self._choose(game.roster.viewer)

    def _choose(self, seat: int) -> None:
        self._seat = seat
        self.verdicts: list[Verdict] = []
        self._job: Future[list[Verdict]] | None = in_background(
            partial(judge, self.game.turns, seat)
        )

    def update(self) -> None:
        if self._job and self._job.done():
            self.verdicts, self._job = self._job.result(), None
            self.stage.motion.redraw()

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        roster, verdicts = self.game.roster, self.verdicts
        if len(roster.people) > 1:
            row, box = box.cut_top(theme.FINGER, 6)
            widgets.seat_chips(
                canvas,
                row.centred(96 * len(roster.people), row.h),
                roster.names,
                roster.people,
                self._seat,
                self._choose,
                "Review",
            )
        worst, width = costliest(verdicts), box.columns(3, 16)[0].w - 40
        reasons = [verdict.assessment.reason(roster.names) for verdict in worst]
        tallest = max((canvas.height_of(why, width, theme.SMALL) for why in reasons), default=0)
        cards, upper = box.cut_bottom(max(212 + tallest, 270), 16)
        self._draw_chart(canvas, upper, verdicts, worst)
        for number, (verdict, card) in enumerate(zip(worst, cards.columns(3, 16), strict=False), 1):
            self._draw_verdict(canvas, card, number, verdict)
        if not worst:
            widgets.plate(canvas, cards)
            agreed = "The Expert would have made every one of these moves."
            words = "Looking at the moves…" if self._job else agreed
            canvas.text(words, cards.inset(20), theme.LEAD, theme.MUTED, "centre")

    def _draw_chart(
        self, canvas: Canvas, box: Box, verdicts: list[Verdict], worst: list[Verdict]
    ) -> None:
        widgets.plate(canvas, box)
        title, rest = box.inset(26, 16).cut_top(30)
        name = self.game.roster.names[self._seat]
        canvas.text(sentence(f"{possessive(name)} chance to win"), title, theme.HEADING)
        canvas.text(_NOTE, title.cut_left(300)[1], theme.SMALL, theme.MUTED, "right")
        points = {v.turn.move.turn: (n, 100 * v.chance) for n, v in enumerate(verdicts, 1)}
        moves = sum(turn.move.seat == self._seat for turn in self.game.turns)
        curve = charts.Curve("", list(points.values()), theme.ACCENT)
        plot = charts.line_chart(canvas, rest, [curve], (1, moves), "move", (0, 100), "%")
        for number, verdict in enumerate(worst, 1):
            _draw_marker(
                canvas, Box.around(plot.at(points[verdict.turn.move.turn]), 24, 24), number, verdict
            )

    def _draw_verdict(self, canvas: Canvas, box: Box, number: int, verdict: Verdict) -> None:
        state, move = verdict.turn.before, verdict.turn.move
        widgets.plate(canvas, box)
        foot, rest = box.inset(20, 16).cut_bottom(theme.FINGER, 8)
        facts, why = rest.cut_top(112, 8)
        card, words = facts.cut_left(76, 16)
        art.draw_small(canvas, state.card, True, card.cut_top(card.w / art.ASPECT)[0])
        head, words = words.cut_top(28, 4)
        marker, title = head.cut_left(24, 8)
        _draw_marker(canvas, marker.centred(24, 24), number, verdict)
        canvas.text(
            "A mistake" if verdict.is_mistake else "Too close to call", title, theme.HEADING
        )
        did, other = ("Took it", "Passing") if move.action == Action.TAKE else ("Passed", "Taking")
        best = verdict.chance + verdict.loss
        text = (
            f"{did} with {counted(state.pot, 'token')} on it. {other} would win about {best:.0%} "
            f"of games, against {verdict.chance:.0%}."
        )
        canvas.paragraph(text, words, theme.SMALL, theme.MUTED)
        canvas.paragraph(verdict.assessment.reason(self.game.roster.names), why, theme.SMALL)
        widgets.button(
            canvas,
            foot,
            f"Replay turn {move.turn}",
            partial(self.game.debug, move.turn),
            str(number),
        )


def _draw_marker(canvas: Canvas, box: Box, number: int, verdict: Verdict) -> None:
    canvas.disc(box.centre, box.w / 2, theme.BAD if verdict.is_mistake else theme.MUTED)
    canvas.text(str(number), box, theme.SMALL_BOLD, theme.INK, "centre")
