"""One participant in the kiosk: which screen is next, and storing what they do there."""

import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from nothanks_game.app.kiosk.game import KioskGame
from nothanks_game.app.kiosk.illustrations import Illustrations
from nothanks_game.app.kiosk.interruptions import Interruptions
from nothanks_game.app.kiosk.marking import GameMarker, Marker
from nothanks_game.app.kiosk.pages import BreakPage, ConsentPage, TextPage
from nothanks_game.app.kiosk.questions import QuestionActions, QuestionPage, right_answer
from nothanks_game.app.preferences import Preferences
from nothanks_game.engine.names import sentence
from nothanks_game.engine.words import say
from nothanks_game.errors import InputError, reason
from nothanks_game.lab.answers import is_right
from nothanks_game.lab.journal import Answer, EntryKind
from nothanks_game.lab.language import wording_of
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.lab.markers import Outlet
from nothanks_game.lab.schedule import (
    Asking,
    Consent,
    Playing,
    Reading,
    Rest,
    ScheduleStep,
    instructions_for,
    pages_around,
)
from nothanks_game.ui.platform.text_input import clear_clipboard
from nothanks_game.ui.scenes.stage import Scene, Stage
from nothanks_game.ui.tables.results_scene import ResultsScene
from nothanks_game.ui.widgets.dialog import Choice

_VOLUME = 0.5


def _start_label(step: Playing) -> str:
    if step.number == 1:
        return say("start")
    return sentence(say("start_next", game=say("game_word"), number=step.number))


class Session:
    def __init__(
        self,
        stage: Stage,
        preferences: Preferences,
        run: LiveRun,
        speed: float,
        leave: Callable[[], object],
        outlet: Outlet | None = None,
    ) -> None:
        self.preferences = preferences
        self.stage = stage
        self.run = run
        self.speed = speed
        self._leave = leave
        self._marker = Marker(outlet, run.manifest, stage.motion.clock)
        self._over = False
        self._game: KioskGame | None = None
        """From its first frame until its step is done."""
        self._error: InputError | None = None
        self._interruptions = Interruptions(stage, run, self._note, self._end)
        self._was_fullscreen = self.stage.window.fullscreen

    def start(self) -> None:
        stage, experiment = self.stage, self.run.experiment
        try:
            self._pictures = Illustrations(experiment)
            stage.speak(wording_of(experiment.protocol), experiment.font_file)
        except (InputError, OSError):
            self.run.close()
            raise
        # Every participant gets the same screen, whatever a player has set on this machine.
        stage.sounds.volume = _VOLUME if self.run.experiment.protocol.sound else 0.0
        stage.motion.reduced, stage.text_scale = False, 1.0
        self._take_over()
        stage.on_frame = self._marker.frame_shown
        stage.watcher = self._interruptions.watch
        if question := self.run.reopened_question:
            self._ask(question)
        else:
            self.advance()

    def advance(self, announce: bool = True) -> None:
        """Show the first step that is not done. After a game's results the next needs no notice."""
        step, self._game = self.run.step, None
        match step:
            case None:
                self._thank(say("thanks_finished"))
            case Consent(page=page):
                picture = self._pictures.on(page)
                self._show(
                    ConsentPage(page.title, page.text, self._done, self._decline, picture),
                    "consent",
                    step,
                )
            case Reading():
                pages = pages_around(self.run.steps, step)
                self._read(pages, pages.index(step))
            case Rest(seconds=seconds):
                self._show(BreakPage(seconds / self.speed, self._done), "break", step)
            case Asking() if self.run.to_reread:
                self._send_back(step)
            case Asking():
                self._ask(step)
            case Playing() if announce:
                self._announce(step)
            case Playing():
                self._play(step)

    def show_results(self, game: KioskGame) -> None:
        self._interruptions.close_code()
        step = self.run.step
        following = None if step is None else self.run.beside(step, 1)
        another = isinstance(following, Playing)
        done = partial(self.run.log, EntryKind.DONE)
        then = partial(self._store, done, partial(self.advance, announce=not another))
        if not self.run.experiment.protocol.results:
            then()
            return
        label = _start_label(following) if isinstance(following, Playing) else say("continue")
        choices = [Choice(label, then, "return")]
        results = ResultsScene(game.table, game.playback.turns, choices, game.caption)
        self._show(results, "results", step)

    def moved(self, turn: int) -> None:
        self.run.moved(turn)

    def pause(self, why: str, retry: Callable[[], object]) -> None:
        self._interruptions.pause(why, retry)

    def halt(self, error: InputError) -> None:
        print(f"nothanks: {error}", file=sys.stderr)
        self.stage.exit_status, self._error = 2, error
        self._interruptions.halt()

    def _show(self, page: Scene, kind: str, step: ScheduleStep | None) -> None:
        """Every scene but a game comes through here, for its marker."""
        self._marker.expect_page(kind, step.key if step else None)
        self.stage.show(page)

    def _take_over(self) -> None:
        self.stage.window.fullscreen = True
        self.stage.lock(True)
        clear_clipboard()  # A run that was killed may have left an answer there.

    def _hand_back(self) -> None:
        clear_clipboard()
        self.stage.lock(False)
        self.stage.window.fullscreen = self._was_fullscreen

    def _read(self, pages: Sequence[Reading], index: int) -> None:
        def choices(shown: TextPage) -> list[Choice]:
            forward = Choice(say("next"), lambda: read(shown.seconds), "return")
            back = Choice(say("back"), partial(self._read, pages, index - 1))
            return [back, forward] if index else [forward]

        def read(seconds: float) -> None:
            go_on = (
                partial(self._read, pages, index + 1) if index + 1 < len(pages) else self.advance
            )
            self._store(partial(self.run.read, step, seconds), go_on)

        step = pages[index]
        page = step.page
        self._show(
            TextPage(page.title, page.text, choices, self._pictures.on(page)), "reading", step
        )

    def _ask(self, step: Asking) -> None:
        def answered(answer: Answer, seconds: float) -> None:
            store = partial(self.run.answer, step, answer, seconds)
            self._store(store, partial(self._follow_answer, step, answer))

        earlier = self._within_questionnaire(step, -1)
        back = partial(self._ask, earlier) if earlier else None
        actions = QuestionActions(partial(self.run.keep_draft, step), answered, back)
        self._show(QuestionPage(step, self.run.draft(step), actions), "question", step)

    def _follow_answer(self, step: Asking, answer: Answer) -> None:
        following = self._within_questionnaire(step, 1)
        go_on = partial(self._ask, following) if following else self.advance
        if not self.run.is_done(step):
            self._send_back(step)
        elif self.run.wrong_answers(step) and not is_right(step.question, answer):
            text = say("check_failed", answer=right_answer(step.question))
            self._tell(step, say("check_title"), text, Choice(say("continue"), go_on, "return"))
        else:
            go_on()

    def _send_back(self, check: Asking) -> None:
        if unread := self.run.to_reread:
            pages = instructions_for(self.run.steps, check)
            text, then = say("check_reread"), partial(self._read, pages, pages.index(unread[0]))
        else:
            text, then = say("check_again"), partial(self._ask, check)
        self._tell(check, say("check_title"), text, Choice(say("continue"), then, "return"))

    def _within_questionnaire(self, step: Asking, way: int) -> Asking | None:
        """The next question or the one before. A check that is done cannot be answered anew."""
        questions, other = step.questionnaire.questions, self.run.beside(step, way)
        inside = 0 <= questions.index(step.question) + way < len(questions)
        if not (inside and isinstance(other, Asking)):
            return None
        if other.question.is_check and self.run.is_done(other):
            return self._within_questionnaire(other, way)
        return other

    def _announce(self, step: Playing) -> None:
        if self.run.coming_turn() is not None:
            label, text = say("continue"), say("game_resumes", game=say("game_word"))
        else:
            label, text = _start_label(step), say("game_ready")
        self._tell(
            step, self._caption(step), text, Choice(label, partial(self._play, step), "return")
        )

    def _tell(self, step: Playing | Asking, title: str, text: str, go_on: Choice) -> None:
        kind = "ready" if isinstance(step, Playing) else "wrong"
        self._show(TextPage(title, text, lambda _: [go_on]), kind, step)

    def _caption(self, step: Playing) -> str:
        key = "practice_caption" if step.block.block.practice else "game_caption"
        total = self.run.manifest.games
        return sentence(say(key, game=say("game_word"), number=step.number, total=total))

    def _play(self, step: Playing) -> None:
        try:
            setup = self.run.setup(step)
        except OSError as error:
            self.pause(reason(error), partial(self._play, step))
        except InputError as error:
            self.halt(error)
        else:
            protocol = self.run.experiment.protocol
            self._game = KioskGame(
                self,
                setup,
                self._caption(step),
                self.speed,
                protocol.feedback,
                protocol.opponent_names,
                GameMarker(self._marker, step.number, step.seat),
            )
            self.stage.show(self._game)

    def _done(self, seconds: float) -> None:
        self._store(partial(self.run.log, EntryKind.DONE, seconds=seconds), self.advance)

    def _decline(self) -> None:
        farewell = say("thanks_declined")
        self._store(partial(self.run.log, EntryKind.DECLINED), partial(self._thank, farewell))

    def _store(self, write: Callable[[], object], then: Callable[[], object]) -> None:
        try:
            write()
        except OSError as error:
            self.pause(reason(error), partial(self._store, self.run.flush, then))
        else:
            then()

    def _note(self, kind: EntryKind) -> None:
        """Log without standing still; if that fails, the entry goes out with the next."""
        if not self._over:
            with suppress(OSError):
                self.run.log(kind, self._game.coming_turn if self._game else None)

    def _thank(self, text: str) -> None:
        self._over = True
        choices = [Choice(say("experimenter"), self._interruptions.ask_code)]
        self._show(TextPage(say("thanks_title"), text, lambda _: choices), "end", None)

    def _end(self) -> None:
        self._note(EntryKind.LEFT)
        self.stage.watcher = self.stage.on_frame = None
        self._hand_back()
        self.stage.speak()
        self.preferences.apply()
        try:
            self._leave()  # This stops the engine, which must happen while the lock is held.
        finally:
            self.run.close()
        if self._error:
            raise self._error
