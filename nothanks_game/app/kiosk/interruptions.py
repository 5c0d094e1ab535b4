"""All that breaks into a session: a pause, the exit dialog, and the window going away."""

from collections import deque
from collections.abc import Callable

import pygame
from pygame import Event

from nothanks_game.engine.words import say
from nothanks_game.lab.journal import EntryKind
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.ui.platform.keys import key_names
from nothanks_game.ui.scenes.asking import ask_text
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.dialog import Choice, Dialog
from nothanks_game.ui.widgets.fields import TextField

EXIT_CHORD = "ctrl+shift+x"
EXIT_TAPS = 5
"""In the top left corner, where no page or table has a control: the way out without a keyboard."""

_CORNER = 80
_TAPPING_SECONDS = 3.0
_HIDING = (pygame.WINDOWMINIMIZED, pygame.WINDOWHIDDEN)
_SHOWING = (pygame.WINDOWRESTORED, pygame.WINDOWMAXIMIZED, pygame.WINDOWSHOWN)


class Interruptions:
    def __init__(
        self,
        stage: Stage,
        run: LiveRun,
        note: Callable[[EntryKind], object],
        leave: Callable[[], object],
    ) -> None:
        self._stage = stage
        self._run = run
        self._note = note
        self._leave = leave
        self._focused = True
        self._hidden = False
        self._asking_code = False
        self._pause: Dialog | None = None
        self._corner_taps: deque[float] = deque(maxlen=EXIT_TAPS)

    def watch(self, event: Event) -> None:
        was_away = self._away
        if event.type == pygame.KEYDOWN and key_names(event)[0] == EXIT_CHORD:
            self.ask_code()
        elif event.type == pygame.MOUSEBUTTONUP and event.button == pygame.BUTTON_LEFT:
            self._count_tap(event)
        elif event.type == pygame.WINDOWFOCUSLOST:
            self._focused = False
        elif event.type == pygame.WINDOWFOCUSGAINED:
            self._focused, self._hidden = True, False
        elif event.type in (*_HIDING, *_SHOWING):
            self._hidden = event.type in _HIDING
        if self._away != was_away:
            self._note(EntryKind.FOCUS_LOST if self._away else EntryKind.FOCUS_GAINED)

    def pause(self, why: str, retry: Callable[[], object]) -> None:
        """Nothing moves on until what could not be written has been."""

        def again() -> None:
            self._pause = None
            retry()

        if self._pause is None:
            self._note(EntryKind.SAVE_FAILED)
        key, button = "cannot_save" if self._run.in_place else "folder_gone", say("try_again")
        text = say(key, reason=why, whereabouts=self._whereabouts(), button=button)
        self._stand_still(text, Choice(button, again, "return"))

    def halt(self) -> None:
        self._stand_still(say("cannot_go_on", whereabouts=self._whereabouts()))

    def ask_code(self) -> None:
        if self._asking_code:
            return
        self._asking_code = True
        self._note(EntryKind.CODE_ASKED)
        field = TextField("Exit code", limit=40, secret=True)

        def submit() -> None:
            if field.text.strip() == str(self._run.experiment.protocol.exit_code).strip():
                self._leave()
            else:
                self._stage.toast(say("exit_wrong"))
                self.close_code()

        choices = [
            Choice(say("cancel"), self.close_code, "escape"),
            Choice(say("exit_leave"), submit, "return"),
        ]
        ask_text(self._stage, say("exit_title"), say("exit_text"), field, choices)

    def close_code(self) -> None:
        if self._asking_code:
            self._asking_code = False
            self._note(EntryKind.CODE_CLOSED)
            self._stage.ask(self._pause)

    def _count_tap(self, tap: Event) -> None:
        taps = self._corner_taps
        if max(self._stage.window.to_units(tap.pos)) > _CORNER:
            taps.clear()
            return
        taps.append(self._stage.event_time)
        if len(taps) == EXIT_TAPS and taps[-1] - taps[0] <= _TAPPING_SECONDS:
            taps.clear()
            self.ask_code()

    @property
    def _away(self) -> bool:
        return self._hidden or not self._focused

    def _whereabouts(self) -> str:
        key = "stored_in" if self._run.in_place else "stored_in_moved"
        return say(key, folder=self._run.folder.absolute())

    def _stand_still(self, text: str, *choices: Choice) -> None:
        self.close_code()
        way_out = Choice(say("experimenter"), self.ask_code)
        self._pause = Dialog(say("paused_title"), text, [way_out, *choices], width=760)
        self._stage.ask(self._pause)
