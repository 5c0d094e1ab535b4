"""A game played or watched for its own sake, with the debugger a key away."""

import sys
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial

from nothanks_game.app.game_scene import GameScene
from nothanks_game.engine import messages as m
from nothanks_game.engine.records import DEBUGGER, HINT
from nothanks_game.system.background import in_background
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.table import Hint, Moment
from nothanks_game.ui.widgets.dialog import Choice, Dialog

HURRY = 4.0
"""How many times as fast a game runs while a key or the pointer is held."""

_HURRY_KEY = "space"
_HURRY_LINK = "Hold to hurry"
_FELT = "Felt"
_NOT_YOUR_TURN = "Ask for a hint on your turn."
_NOT_FACE_UP = "Ask for a hint when the cards are face up."
_NO_CHOICE = "You have only one move, so there is no hint to give."
_BACK = "Back to review"


class PlayScene(GameScene):
    _unsaved = ""
    _hint: tuple[int, Future[Hint]] | None = None
    """The position that it was asked at, and the advice."""

    @property
    def can_hurry(self) -> bool:
        models = len(self.setup.lineup.people) < len(self.setup.lineup.seats)
        return models and not (self.contest or self.debugging)

    @property
    def counts(self) -> bool:
        return self._hint is None and super().counts

    @property
    def _has_a_choice(self) -> bool:
        game, state = self.playback.game, self.playback.state
        return any(len(game.legal(game.view(state, seat))) > 1 for seat in self.playback.may_act)

    @property
    def _no_hint_yet(self) -> str:
        return _NOT_FACE_UP if self.playback.game.race else _NOT_YOUR_TURN

    def speed(self) -> float:
        held = self.stage.is_held(_HURRY_KEY) or self.stage.controls.held in (_HURRY_LINK, _FELT)
        return super().speed() * (HURRY if held and self.can_hurry else 1.0)

    def mark_debugged(self) -> None:
        if not self.looked_into and not self.playback.ended:
            self.looked_into = True
            self.playback.mark(
                DEBUGGER, max(len(self.playback.turns), len(self.setup.record.moves)) + 1
            )

    def debug(self, on: bool = True) -> None:
        super().debug(on)
        if on:
            self.mark_debugged()
            return
        self.playback.seek(len(self.playback.turns))
        self.playback.pause(False)
        if self.playback.finished:
            self.finished()

    def advance(self) -> None:
        super().advance()
        if self.playback.may_act or self.playback.ended:
            self.stage.withdraw_toast(self._no_hint_yet)

    def reported(self, report: m.Report) -> None:
        match report:
            case m.SaveFailed(reason):
                self._unsaved = f"This game is not being saved: {reason} ({self.setup.save_to})"
                notice = f"This game is not being saved in {self.setup.save_to}: {reason}."
                self.stage.toast(notice)
                print(f"nothanks: {notice}", file=sys.stderr)
            case m.SaveRecovered():
                self._unsaved = ""
            case m.Ended(knowledge):
                self.ending.keep(knowledge)
            case _:
                super().reported(report)

    def finished(self) -> None:
        if not self.debugging:
            self.ending.show_results(self._looks_back(), saved=not self._unsaved)

    def _looks_back(self) -> list[Choice]:
        replay = partial(self.navigator.look_back, self.setup.lineup, self.record)
        pages = [Choice(_BACK, self.go_back, "b")] if self.is_visit else self.pages()
        return [*pages, Choice("Replay", replay, "p f3")]

    def rematch(self) -> None:
        self.ending.rematch(self.debugging)

    def ask_new_game(self) -> None:
        if not self.at_stake:
            self.rematch()
            return
        text = "This one is not over yet."
        if not self._unsaved:
            text += " You can continue it from History."
        choices = [Choice("Keep playing", None, "escape"), Choice("Start", self.rematch, "return")]
        self.interrupt(Dialog("Start a new game?", text, choices))

    def moment(self) -> Moment:
        moment, hint = super().moment(), None
        if self._hint and self._hint[0] == self.playback.position and moment.may_act:
            if self._hint[1].done():
                hint = self._hint[1].result()
            else:
                hint = Hint("Asking the Expert…")
                self.stage.motion.redraw()
        return replace(moment, hint=hint)

    def ask_hint(self) -> None:
        playback, adviser = self.playback, self.table.adviser()
        if not playback.may_act:
            self.stage.toast(self._no_hint_yet, theme.BRIEF_TOAST)
        elif not self._has_a_choice:
            self.stage.toast(_NO_CHOICE, theme.BRIEF_TOAST)
        elif adviser and not (self._hint and self._hint[0] == playback.position):
            advise = partial(adviser, tuple(playback.turns), playback.state)
            give = partial(self._give_hint, playback.position, advise)
            if self.counts and not self.preferences.debug_flag:
                text = f"With a hint, {self.forfeit}."
                choices = [Choice("Not now", None, "escape"), Choice("Show it", give, "return")]
                self.interrupt(Dialog("Take a hint?", text, choices))
            else:
                give()

    def _give_hint(self, position: int, advise: Callable[[], Hint]) -> None:
        self.playback.mark(HINT)
        self._hint = position, in_background(advise)

    def links(self) -> list[widgets.Link]:
        playback, people = self.playback, self.setup.lineup.people
        ctrl = "ctrl+" if playback.game.race else ""  # A hurried finger slips.
        links: list[widgets.Link] = [(_BACK, self.go_back, "escape")]
        if not self.is_visit:
            links = [
                ("Menu", self.ending.home, "escape"),
                ("New game", self.ask_new_game, f"{ctrl}n"),
            ]
        if not self.debugging:
            links += [("Rules", self.show_rules, "f1"), ("Options", self.show_options, f"{ctrl}o")]
            if playback.game.race or not people:
                label = "Resume" if playback.paused else "Pause"
                links.append((label, partial(playback.pause, not playback.paused), "p"))
        if self.table.adviser() and people:
            links.append(("Hint", self.ask_hint, "?" if playback.game.race else "h"))
        if self.can_hurry:
            links.append((_HURRY_LINK, _nothing, _HURRY_KEY))
        return links

    def debugger_label(self) -> str:
        over = self.debugging and self.playback.finished
        return "Results" if over else super().debugger_label()

    def draw_game(self, canvas: Canvas, box: Box, opened: float) -> None:
        if self.can_hurry:
            canvas.control(Control(_FELT, box, _nothing, focusable=False))
        self.draw_table(canvas, box)
        warning = Box(theme.MARGIN, canvas.box.bottom - theme.MARGIN, box.w, theme.MARGIN - 2)
        canvas.text(self._unsaved, warning, theme.SMALL_BOLD, theme.ACCENT)


def _nothing() -> None:
    """What is there to be held does nothing when it is let go."""
