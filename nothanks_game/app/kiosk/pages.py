"""The kiosk's screens between games: things to read and to wait for."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import pygame
from pygame import Event

from nothanks_game.engine.words import in_use, say
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.pictures import Picture
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.widgets.dialog import Choice, Dialog
from nothanks_game.ui.widgets.prose import Prose
from nothanks_game.ui.widgets.scrolling import Scroller

BODY_WIDTH = 832
AROUND_BODY = 225
"""How much taller a sheet is than what it holds, with some air."""

_GUARD_SECONDS = 0.3
_TITLE = 48
_TALLEST = 760
_TALLEST_BODY = 562


class KioskPage(Scene):
    """A sheet with a title, and buttons at its foot. Its clock starts with its first frame."""

    height = 740.0

    def __init__(self, title: str) -> None:
        self.title = title
        self._first_shown: float | None = None
        self._tapped_early = False

    def handle(self, event: Event) -> None:
        """The second half of a double tap must not land on whatever this page has there."""
        if event.type == pygame.MOUSEBUTTONDOWN:
            self._tapped_early = self.seconds < _GUARD_SECONDS
        elif event.type == pygame.MOUSEBUTTONUP and self._tapped_early:
            self.stage.controls.held = None

    def shown(self) -> None:
        if self._first_shown is None:
            self._first_shown = self.stage.motion.clock()

    @property
    def seconds(self) -> float:
        return 0.0 if self._first_shown is None else self.stage.event_time - self._first_shown

    @property
    def _title_height(self) -> float:
        return _TITLE if self.title else 0

    def choices(self) -> Sequence[Choice]:
        raise NotImplementedError

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        raise NotImplementedError

    def draw(self, canvas: Canvas) -> None:
        sheet = canvas.box.inset(theme.MARGIN).centred(920, self.height)
        widgets.plate(canvas, sheet, 24)
        title, rest = sheet.inset(44, 30).cut_top(self._title_height, 14)
        canvas.text(self.title, title, theme.TITLE, align="start")
        foot, body = rest.cut_bottom(theme.BUTTON, 18)
        self.draw_body(canvas, body)
        choices = self.choices()
        row = foot.cut_right(min(270 * len(choices), foot.w))[0]
        for choice, box in zip(choices, row.columns(len(choices), theme.GAP), strict=True):
            press = partial(self._guarded, choice.action) if choice.action else None
            hint = say("key_ctrl_enter") if choice.keys == "ctrl+return" else ""
            primary = "return" in choice.keys
            box = box.mirrored(foot, in_use().right_to_left)
            widgets.button(
                canvas, box, choice.label, press, choice.keys, hint=hint, primary=primary
            )

    def draw_read_on(self, canvas: Canvas, body: Box, scroller: Scroller, view: float) -> None:
        """At the foot, across from the choices. `view` is the height of what scrolls."""
        more = Box(body.x, body.bottom + 18, 200, theme.BUTTON).mirrored(
            body, in_use().right_to_left
        )
        widgets.button(canvas, more, say("read_on"), partial(scroller.by, view * 0.8))

    def _guarded(self, action: Callable[[], object]) -> None:
        if self.seconds >= _GUARD_SECONDS:  # Nor must a double Enter turn two pages.
            action()


class TextPage(KioskPage):
    def __init__(
        self,
        title: str,
        text: str,
        choices: Callable[["TextPage"], Sequence[Choice]],
        picture: Picture | None = None,
    ) -> None:
        super().__init__(title)
        self._prose = Prose(text, picture=picture)
        self._choices = choices
        self.end_shown = False

    def choices(self) -> Sequence[Choice]:
        return self._choices(self)

    def draw(self, canvas: Canvas) -> None:
        spare = _TITLE - self._title_height
        body = self._prose.height(canvas, BODY_WIDTH, _TALLEST_BODY + spare)
        self.height = min(max(body + AROUND_BODY - spare, 340), _TALLEST)
        super().draw(canvas)

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        self._prose.draw(canvas, box)
        if self._prose.scroller.at_end:
            self.end_shown = True
        else:
            self.draw_read_on(canvas, box, self._prose.scroller, box.h)


class ConsentPage(TextPage):
    """Agreeing needs the end of the text to have been shown, and declining is asked twice."""

    def __init__(
        self,
        title: str,
        text: str,
        agree: Callable[[float], object],
        decline: Callable[[], object],
        picture: Picture | None = None,
    ) -> None:
        super().__init__(title or say("consent_title"), text, lambda _: self._answers(), picture)
        self._agree = agree
        self._decline = decline

    def _answers(self) -> Sequence[Choice]:
        agree = (lambda: self._agree(self.seconds)) if self.end_shown else None
        return [Choice(say("disagree"), self._ask_again), Choice(say("agree"), agree)]

    def _ask_again(self) -> None:
        choices = [
            Choice(say("decline_stop"), self._decline),
            Choice(say("decline_back"), None, "return escape"),
        ]
        self.stage.ask(Dialog(say("decline_title"), say("decline_text"), choices))


class BreakPage(KioskPage):
    height = 340

    def __init__(self, seconds: float, done: Callable[[float], object]) -> None:
        super().__init__(say("break_title"))
        self._length = seconds
        self._done = done
        self._left = math.ceil(seconds)

    def update(self) -> None:
        rested = self.stage.motion.now - (self._first_shown or self.stage.motion.now)
        if (left := max(math.ceil(self._length - rested), 0)) != self._left:
            self._left = left
            self.stage.motion.redraw()

    def choices(self) -> Sequence[Choice]:
        return [
            Choice(
                say("continue"), None if self._left else lambda: self._done(self.seconds), "return"
            )
        ]

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        wait = say("break_wait", time=f"{self._left // 60}:{self._left % 60:02}")
        canvas.paragraph(wait if self._left else say("break_over"), box, theme.LEAD)
