"""A guided first game. It follows a script, by the real rules and at the real table."""

import math
from collections.abc import Callable, Sequence, Set
from dataclasses import replace
from functools import partial
from typing import ClassVar, Generic, NamedTuple

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.generics import State
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.markup import BOLD, END_BOLD
from nothanks_game.engine.match import Turn
from nothanks_game.engine.records import Move
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import shapes, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.tables.table import Moment, Roster, Table
from nothanks_game.ui.widgets.figures import Figure, draw_figures

_STRIP, _UPRIGHT_STRIP = 108, 160
_LAST_LOOK = 1.2
_ARROW = (
    f'<path d="M2 2l17 5-4.2 4.2 7.2 7.2-3.6 3.6-7.2-7.2L7 19z" fill="{theme.css(theme.ACCENT)}" '
    f'stroke="{theme.css(theme.INK)}" stroke-width="1.4" stroke-linejoin="round"/>'
)
"""It is slanted, so that nobody takes it for one of the arrow keys that the words speak of."""
_ARROW_SIZE = 44
_BOBS, _BOB_SECONDS = 3, 0.6


class Lesson(NamedTuple):
    words: str
    actions: tuple[str, ...] = ()
    """The moves that pass it, of which the first is pointed out. With none, it is only read."""
    replies: tuple[str, ...] = ()
    """The others' moves, up to the next lesson."""
    meanwhile: str = ""
    """A few words for while those are made."""
    puzzle: bool = False
    """The move is pointed out only after a wrong try."""


def practice_roster(game: AnyGame) -> Roster:
    """The game's usual table, with the person in seat 0. No model plays: the script does."""
    roster = Roster.of(make_lineup(game, game.default_seats))
    return replace(roster, labels=tuple("Practice" if label else "" for label in roster.labels))


class Guide(Scene, Generic[State]):
    """Nothing of it is recorded, so it counts toward no figure."""

    lessons: ClassVar[Sequence[Lesson]]
    closing: ClassVar[str] = ""
    figures: ClassVar[Sequence[Figure]] = ()
    """Shown with the closing words."""
    extras: ClassVar[Set[str]] = frozenset()
    thinking_seconds: ClassVar[float] = 0.45
    """Before each reply."""

    def __init__(self, table: Table[State], state: State, play: Callable[[], object]) -> None:
        """`play` starts a real game."""
        self.table = table
        self.state = state
        self.play = play
        self.turns: list[Turn[State]] = []
        self.passed = 0
        """How many lessons are done."""
        self._replies: list[str] = []
        self._cues: list[tuple[float, Cue]] = []
        self._correction = ""
        self._nudged = -math.inf
        self.pointed_at = ""
        """The name of the control that the arrow is at."""
        self._pointed_since = 0.0

    def controls_for(self, action: str) -> Sequence[str]:
        """The names of the controls that are still to be used for this move, the next first."""
        raise NotImplementedError

    def accepts(self, lesson: Lesson, action: str) -> bool:
        return action in lesson.actions

    def refuse(self, action: str) -> str:
        """What to say of a move that is not the lesson's."""
        return "Not this time. Follow the arrow."

    @property
    def reflows(self) -> bool:
        return True

    @property
    def lesson(self) -> Lesson | None:
        """The one that is waiting for the person."""
        ready = self.table.ready_after(self.turns[-1]) if self.turns else self._duration
        if self._replies or self._elapsed < ready or self.passed == len(self.lessons):
            return None
        return self.lessons[self.passed]

    @property
    def taught(self) -> bool:
        still = not self._replies and self._elapsed >= self._duration + _LAST_LOOK
        return still and self.passed == len(self.lessons)

    @property
    def _elapsed(self) -> float:
        return self.stage.motion.now - self._moved_at

    @property
    def _duration(self) -> float:
        return self.table.duration(self.turns[-1]) if self.turns else self.table.opening_seconds

    @property
    def _replier(self) -> int:
        seats: Sequence[int] = self.table.roster.game.to_act(self.state)
        return next(seat for seat in seats if seat not in self.table.roster.people)

    def enter(self) -> None:
        self._moved_at = self.stage.motion.now

    def update(self) -> None:
        for cue in [cue for cue in self._cues if cue[0] <= self._elapsed]:
            self._cues.remove(cue)
            self.stage.sounds.play(cue[1])
        if self._replies and self._elapsed >= self._duration + self.thinking_seconds:
            self._move(self._replier, self._replies.pop(0))
        if self.stage.motion.wants_frame:
            self.table.update(self.moment())

    def moment(self) -> Moment[State]:
        moving, lesson = self._elapsed < self._duration, self.lesson
        return Moment(
            self.state,
            tuple(self.turns),
            self._elapsed if moving and not self.stage.motion.reduced else None,
            self._replier if self._replies and not moving else None,
            self.table.roster.people if lesson and lesson.actions else (),
            self._act,
            self.stage.sounds.play,
            duration=self._duration,
            held=self.stage.controls.held,
            extras=self.extras,
        )

    def _move(self, seat: int, action: str) -> None:
        before, game = self.state, self.table.roster.game
        move = Move(len(self.turns) + 1, seat, action, max(self._elapsed - self._duration, 0))
        self.state = game.apply(before, seat, action)
        self.turns.append(Turn(move, before, self.state))
        self._moved_at, self._cues = self.stage.motion.now, list(self.table.cues(self.turns[-1]))
        self.stage.motion.redraw()

    def _act(self, seat: int, action: str) -> bool:
        if (lesson := self.lesson) is None:
            return False
        if not self.accepts(lesson, action):
            self._correction, self._nudged = self.refuse(action), self.stage.motion.now
            self.stage.sounds.play(Cue.REFUSE)
            self.stage.motion.redraw()
            return False
        self._next()
        self._move(seat, action)
        return True

    def _next(self) -> None:
        self._replies, self._correction = list(self.lessons[self.passed].replies), ""
        self.passed, self.pointed_at = self.passed + 1, ""

    def draw(self, canvas: Canvas) -> None:
        lesson = self.lesson
        if self._elapsed < self._duration or not (lesson or self.taught):
            canvas.motion.redraw()
        strip, table = canvas.box.cut_top(_UPRIGHT_STRIP if canvas.upright else _STRIP)
        if self.taught:
            sheet = table.inset(theme.MARGIN).centred(1140, 350)
            widgets.plate(canvas, sheet, 24)
            foot, body = sheet.inset(24).cut_bottom(theme.BUTTON, 24)
            words = self.draw_closing(canvas, body, foot.centred(300, foot.h))
            self._draw_strip(canvas, strip, words, self.passed + 1)
            return
        self.table.draw(canvas, table, self.moment())
        if lesson or not self.passed:
            words, step = self.lessons[self.passed].words, self.passed + 1
        else:
            last, step = self.lessons[self.passed - 1], self.passed
            words = last.meanwhile or last.words
        if self._correction:
            words = f"{BOLD}{self._correction}{END_BOLD} {words}"
        if lesson and not lesson.actions:
            canvas.controls.block()
        elif lesson and (self._correction or not lesson.puzzle):
            self._point(canvas, self.controls_for(lesson.actions[0]))
        self._draw_strip(canvas, strip, words, step)

    def draw_closing(self, canvas: Canvas, body: Box, button: Box) -> str:
        """Fills the last sheet, and gives the words that go with it."""
        draw_figures(canvas, body, self.figures)
        self.offer_game(canvas, button)
        return self.closing

    def offer_game(self, canvas: Canvas, box: Box) -> None:
        label = "Play a real game"
        widgets.button(canvas, box, label, self.play, "return", hint="Enter", primary=True)

    def _point(self, canvas: Canvas, names: Sequence[str]) -> None:
        """Rings the controls, with an arrow at the first that bobs for a moment."""
        controls = [control for name in names if (control := canvas.controls.named(name))]
        if not controls:
            return
        for control in controls:
            canvas.outline(control.box.inset(-7), theme.FOCUS, theme.CONTROL_RADIUS + 7, 3.5)
        if controls[0].name != self.pointed_at:
            self.pointed_at, self._pointed_since = controls[0].name, canvas.motion.now
        elapsed = canvas.motion.since(self._pointed_since, _BOBS * _BOB_SECONDS)
        away = 8 * abs(math.sin(math.pi * elapsed / _BOB_SECONDS)) - 26
        box = controls[0].box
        left = min(box.right + away, canvas.box.right - _ARROW_SIZE)
        top = min(box.bottom + away, canvas.box.bottom - _ARROW_SIZE)
        arrow = Box(left, top, _ARROW_SIZE, _ARROW_SIZE)
        canvas.image(partial(shapes.svg, _ARROW, (24, 24)), arrow)

    def _draw_strip(self, canvas: Canvas, box: Box, words: str, step: int) -> None:
        skip, strip = box.centred(1400, box.h).inset(theme.MARGIN, 10).cut_right(110, 6)
        nudge = canvas.motion.since(self._nudged, theme.FLIGHT) / theme.FLIGHT
        canvas.panel(strip, theme.mix(theme.ACCENT, theme.TEXT, nudge))
        count, text = strip.inset(20, 3).cut_left(62, 10)
        canvas.text(f"{step} of {len(self.lessons) + 1}", count, theme.SMALL_BOLD, theme.INK)
        if step <= len(self.lessons) and not self.lessons[step - 1].actions:
            area, text = text.cut_right(120, theme.GAP)
            press = self._next if self.lesson else None
            area = area.centred(area.w, theme.BUTTON)
            widgets.button(canvas, area, "Next", press, "return", hint="Enter", primary=True)
        for style in (theme.STATUS, theme.BODY, theme.TINY):
            if (height := canvas.height_of(words, text.w, style)) <= text.h:
                break
        canvas.paragraph(words, text.centred(text.w, height), style, theme.INK)
        widgets.links(canvas, skip, [("Skip", self.stage.pop, "escape")], "right")
