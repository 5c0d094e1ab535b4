"""A model's predictions, each beside what then happened."""

from collections.abc import Sequence
from itertools import accumulate

from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import counted
from nothanks_game.engine.predictions import CheckedPrediction
from nothanks_game.ui.debugger.stepper import Stepper
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets import lists
from nothanks_game.ui.widgets.lists import RowList

_HEADINGS = ("Turn", "About", "Facing", "Expected", "Happened", "So far")
_SHARES = (0.1, 0.13, 0.22, 0.22, 0.21, 0.12)
_SHARES_WITHOUT_FACING = (0.1, 0.2, 0.0, 0.33, 0.25, 0.12)


class PredictionsTab:
    def __init__(self, stepper: Stepper) -> None:
        self.stepper = stepper
        self._list = RowList("Prediction list")
        self._tallied: tuple[object, list[CheckedPrediction], list[int], list[int]] = (
            None,
            [],
            [],
            [],
        )

    def _tally(
        self, model: int, reached: int, shown: int
    ) -> tuple[list[CheckedPrediction], list[int], list[int]]:
        """Those made so far, with running counts of the right ones and of all that came about."""
        made = [o for o in self.stepper.outcomes if o.predictor == model and o.made_in <= reached]
        rights = accumulate(int(_known(o, shown) and bool(o.correct)) for o in made)
        return made, list(rights), list(accumulate(int(_known(o, shown)) for o in made))

    def draw(self, canvas: Canvas, box: Box, model: int) -> None:
        playback, place = self.stepper.playback, self.stepper.place
        names, reached = playback.table.roster.names, place.turn + 1 if place else 0
        key = model, reached, playback.position
        if key != self._tallied[0]:
            self._tallied = key, *self._tally(*key)
        _, made, rights, totals = self._tallied
        if not made:
            note = f"{names[model]} has predicted nothing so far."
            canvas.paragraph(note, box.inset(20, 40), theme.BODY, theme.MUTED, "centre")
            return
        right, scored = rights[-1], totals[-1]
        summary, box = box.cut_top(38)
        words = (
            f"Right {counted(right, 'time')} in {scored}: {right / scored:.0%}"
            if scored
            else "None has come about yet"
        )
        canvas.text(words, summary.inset(10, 0), theme.LABEL)
        heading, box = box.cut_top(24)
        has_situations = any(outcome.prediction.situation for outcome in made)
        shares = _SHARES if has_situations else _SHARES_WITHOUT_FACING
        headings = zip(_HEADINGS, lists.cells(heading.inset(10, 0), shares), shares, strict=True)
        for label, cell, share in headings:
            if share:
                canvas.text(label, cell, theme.TINY, theme.FAINT)

        def draw_row(row: Box, number: int) -> None:
            index = len(made) - 1 - number
            outcome, cells = made[index], lists.cells(row, shares)
            prediction, settled = outcome.prediction, _known(outcome, playback.position)
            chance = "" if prediction.chance is None else f" ({prediction.chance:.0%})"
            facing = playback.game.describe_situation(prediction.situation)
            texts = (
                str(outcome.made_in),
                names[prediction.seat],
                facing,
                (prediction.manner or prediction.action) + chance,
            )
            for text, cell in zip(texts, cells, strict=False):
                if text:
                    canvas.text(text, cell, theme.SMALL, theme.TEXT if settled else theme.FAINT)
            if not settled:
                over = playback.ended is not None and playback.position == len(playback.turns)
                note = unsettled_note(outcome, playback.turns[: playback.position], over)
                canvas.text(note, cells[4], theme.TINY, theme.FAINT)
                return
            sign, ink = (icons.CHECK, theme.GOOD) if outcome.correct else (icons.CROSS, theme.BAD)
            canvas.icon(sign, Box(cells[4].x, row.cy - 8, 16, 16), ink)
            canvas.text(outcome.actual or "", cells[4].cut_left(22)[1], theme.SMALL, ink)
            canvas.text(f"{rights[index] / totals[index]:.0%}", cells[5], theme.SMALL, theme.MUTED)

        def show(number: int) -> None:
            self._list.select(0)
            self.stepper.go_to_turn(made[len(made) - 1 - number].made_in - 1)

        self._list.draw(canvas, box, len(made), 30, draw_row, show)


def unsettled_note(outcome: CheckedPrediction, shown: Sequence[Turn], over: bool) -> str:
    """A prediction is awaited until its seat has moved in another situation, or the game ends."""
    moved = any(turn.move.seat == outcome.prediction.seat for turn in shown[outcome.made_in :])
    return "not arisen" if moved or over else "awaited"


def _known(outcome: CheckedPrediction, shown: int) -> bool:
    return outcome.settled_in is not None and outcome.settled_in <= shown
