"""One participant in the kiosk: which screen is next, and the only way out."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial

import pygame
from pygame import Event

from nothanks_game.app.kiosk.game import KioskGame
from nothanks_game.app.kiosk.pages import Answer, BreakPage, QuestionPage, TextPage
from nothanks_game.app.preferences import Preferences
from nothanks_game.engine.names import sentence
from nothanks_game.errors import InputError, reason
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.lab.runs import EntryKind
from nothanks_game.lab.schedule import Asking, Consent, Playing, Reading, Rest
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.keys import key_names
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.tables.results_scene import ResultsScene
from nothanks_game.ui.widgets import keyboard
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog
from nothanks_game.ui.widgets.fields import TextField

EXIT_CHORD = "ctrl+shift+x"
_VOLUME = 0.5


class Session:
    def __init__(
        self,
        stage: Stage,
        preferences: Preferences,
        run: LiveRun,
        speed: float,
        leave: Callable[[], object],
    ) -> None:
        self.preferences = preferences
        self.stage = stage
        self.run = run
        self.speed = speed
        self._word = run.experiment.protocol.game_word
        self._next = f"Start next {self._word}"
        self._leave = leave
        self._over = False
        self._focused = True
        self._trouble: Dialog | None = None
        self._was_fullscreen = self.stage.window.fullscreen

    def start(self) -> None:
        stage = self.stage
        # Every participant gets the same screen, whatever a player has set on this machine.
        stage.sounds.volume = _VOLUME if self.run.experiment.protocol.sound else 0.0
        stage.motion.reduced, stage.text_scale = False, 1.0
        stage.window.fullscreen = True
        stage.lock(True)
        stage.watcher = self._watch
        self.advance()

    def advance(self, announce: bool = True) -> None:
        """Show the first step that is not done. After a game's results the next needs no notice."""
        step = self.run.step
        match step:
            case None:
                self._thank("That was the end.")
            case Consent(page=page):
                self.stage.show(TextPage(page.title or "Consent", page.text, self._consent_choices))
            case Reading(page=page):
                self.stage.show(TextPage(page.title, page.text, self._reading_choices))
            case Rest(seconds=seconds):
                self.stage.show(BreakPage(seconds / self.speed, partial(self._done, None)))
            case Asking():
                self.stage.show(QuestionPage(step, self._done))
            case Playing() if announce:
                if self.run.coming_turn() is not None:
                    label = "Continue"
                    text = f"This {self._word} goes on from where it stopped."
                else:
                    label = self._next if step.number > 1 else "Start"
                    text = "Start when you are ready."
                choices = [Choice(label, partial(self._play, step), "return")]
                self.stage.show(TextPage(self._caption(step), text, lambda _: choices))
            case Playing():
                self._play(step)

    def show_results(self, game: KioskGame) -> None:
        another = isinstance(self.run.following, Playing)
        then = partial(self._store, EntryKind.DONE, partial(self.advance, announce=not another))
        if not self.run.experiment.protocol.results:
            then()
            return
        choices = [Choice(self._next if another else "Continue", then, "return")]
        self.stage.show(ResultsScene(game.table, game.playback.turns, choices, game.caption))

    def pause(self, why: str, retry: Callable[[], object]) -> None:
        """Nothing moves on until what could not be written has been."""

        def again() -> None:
            self._trouble = None
            retry()

        if self._trouble is None:
            self._note(EntryKind.SAVE_FAILED)
        text = f"Please call the experimenter. Data cannot be saved: {why}. Nothing so far is lost."
        self._trouble = Dialog("Paused", text, [Choice("Try again", again, "return")])
        self.stage.ask(self._trouble)

    def halt(self, error: InputError) -> None:
        print(f"nothanks: {error}", file=sys.stderr)
        self.stage.exit_status = 2
        text = "Please call the experimenter. The game cannot go on; everything so far is saved."
        self._trouble = Dialog("Paused", text, [Choice("Experimenter", self.ask_code)])
        self._leave = partial(self._leave_and_tell, self._leave, error)
        self.stage.ask(self._trouble)

    def ask_code(self) -> None:
        self._note(EntryKind.CODE_ASKED)
        field = TextField("Exit code", limit=40, secret=True)
        keys = keyboard.ScreenKeyboard(field)

        def body(canvas: Canvas, box: Box) -> None:
            top, rest = box.cut_top(theme.FINGER, 12)
            field.draw(canvas, top)
            keys.draw(canvas, rest)

        def submit() -> None:
            if field.text.strip() == str(self.run.experiment.protocol.exit_code).strip():
                self._end()
            else:
                self.stage.toast("That is not the code.")
                self.stage.ask(self._trouble)

        choices = [
            CANCEL._replace(action=lambda: self.stage.ask(self._trouble)),
            Choice("Leave", submit, "return"),
        ]
        height = theme.FINGER + 12 + keyboard.HEIGHT
        self.stage.ask(
            Dialog("For the experimenter", "Enter the exit code.", choices, body, height, 720)
        )
        self.stage.controls.focus = field.name

    def _consent_choices(self, page: TextPage) -> list[Choice]:
        farewell = partial(
            self._thank, "You have chosen not to take part, and no game data is kept."
        )
        return [
            Choice("I do not agree", partial(self._store, EntryKind.DECLINED, farewell)),
            Choice("I agree", lambda: self._done(None, page.seconds)),
        ]

    def _reading_choices(self, page: TextPage) -> list[Choice]:
        return [Choice("Next", lambda: self._done(None, page.seconds), "return")]

    def _caption(self, step: Playing) -> str:
        practice = " · practice" if step.block.block.practice else ""
        return f"{sentence(self._word)} {step.number} of {self.run.manifest.games}{practice}"

    def _play(self, step: Playing) -> None:
        try:
            setup, feedback = self.run.setup(step), self.run.experiment.protocol.feedback
            self.stage.show(KioskGame(self, setup, self._caption(step), self.speed, feedback))
        except InputError as error:
            self.halt(error)

    def _done(self, answer: Answer, seconds: float) -> None:
        self._store(EntryKind.DONE, self.advance, answer, seconds)

    def _store(
        self,
        kind: EntryKind,
        then: Callable[[], object],
        value: Answer = None,
        seconds: float | None = None,
    ) -> None:
        def attempt(write: Callable[[], object]) -> None:
            try:
                write()
            except OSError as error:
                self.pause(reason(error), partial(attempt, self.run.flush))
            else:
                then()

        attempt(partial(self.run.log, kind, value=value, seconds=seconds))

    def _note(self, kind: EntryKind) -> None:
        """Log without standing still; if that fails, the entry goes out with the next."""
        scene = self.stage.scene
        turn = len(scene.playback.turns) + 1 if isinstance(scene, KioskGame) else None
        if not self._over:
            with suppress(OSError):
                self.run.log(kind, turn)

    def _thank(self, text: str) -> None:
        self._over = True
        choices = [Choice("Experimenter", self.ask_code)]
        self.stage.show(
            TextPage("Thank you", f"{text} Please call the experimenter.", lambda _: choices)
        )

    def _watch(self, event: Event) -> None:
        if event.type == pygame.KEYDOWN and key_names(event)[0] == EXIT_CHORD:
            self.ask_code()
        elif event.type in (pygame.WINDOWFOCUSLOST, pygame.WINDOWFOCUSGAINED):
            focused = event.type == pygame.WINDOWFOCUSGAINED
            if focused != self._focused:
                self._focused = focused
                self._note(EntryKind.FOCUS_GAINED if focused else EntryKind.FOCUS_LOST)

    def _end(self) -> None:
        self._note(EntryKind.LEFT)
        self.stage.watcher = None
        self.stage.lock(False)
        self.stage.window.fullscreen = self._was_fullscreen
        self.preferences.apply()
        try:
            self._leave()  # This stops the engine, which must happen while the lock is held.
        finally:
            self.run.close()

    @staticmethod
    def _leave_and_tell(leave: Callable[[], object], error: InputError) -> None:
        leave()
        raise error
