"""The scene manager and the main loop."""

import time
from collections import deque
from collections.abc import Callable
from pathlib import Path

import pygame
from pygame import Event

from nothanks_game.engine import words
from nothanks_game.errors import InputError, reason
from nothanks_game.ui.drawing import faces, fonts, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Controls
from nothanks_game.ui.drawing.geometry import Point
from nothanks_game.ui.drawing.motion import Motion, ease_out
from nothanks_game.ui.drawing.painter import Painter
from nothanks_game.ui.platform.sounds import Sounds
from nothanks_game.ui.platform.text_input import Composition, InputMethod
from nothanks_game.ui.platform.window import Window
from nothanks_game.ui.scenes.held_keys import HeldKeys
from nothanks_game.ui.widgets.dialog import OK, Dialog
from nothanks_game.ui.widgets.toast import Toast

_STALL_SECONDS = 0.2
_DECISIVE = (
    pygame.KEYDOWN,
    pygame.TEXTINPUT,
    pygame.MOUSEBUTTONUP,
    pygame.MOUSEBUTTONDOWN,
    pygame.DROPFILE,
)


class Scene:
    stage: "Stage"
    quits_by_key = True
    """Whether Ctrl+Q quits from it and its dialogs. On a locked stage it never does."""

    @property
    def reflows(self) -> bool:
        """Whether it also fits `UPRIGHT_SIZE`, so that an upright window can show it larger."""
        return False

    def enter(self) -> None:
        """It has come onto the stage."""

    def handle(self, event: Event) -> None:
        """Sees every event. Keys and the pointer also go to the controls that `draw` registers."""

    def update(self) -> None:
        """Called many times a second, whether or not a frame is drawn."""

    def draw(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def shown(self) -> None:
        """The frame just drawn is now on the screen."""

    def leave(self) -> None:
        """It is gone for good."""


class Stage:
    """A stack of scenes, of which the top one runs."""

    def __init__(self, window: Window, clock: Callable[[], float] = time.perf_counter) -> None:
        self.window = window
        self.motion = Motion(clock)
        self.controls = Controls()
        self.sounds = Sounds()
        self.input_method = InputMethod()
        self.text_scale = 1.0
        self.scenes: list[Scene] = []
        self.dialog: Dialog | None = None
        self.running = True
        self.exit_status = 0
        self.locked = False
        """A kiosk: closing, F11 and dropped files do nothing."""
        self.event_time = 0.0
        """When the event being handled arrived."""
        self.on_drop: Callable[[Path], object] = lambda path: None
        self.on_fullscreen: Callable[[bool], object] = lambda on: None
        self.watcher: Callable[[Event], object] | None = None
        """Sees every event, whatever the scene."""
        self.overlay: Callable[[Canvas], object] | None = None
        """Draws over every scene and dialog."""
        self.flipped = 0.0
        """When the last frame was handed to the screen."""
        self.on_frame: Callable[[float], object] | None = None
        """Is told that time for every frame, whatever the scene."""
        self.canvas: Canvas | None = None
        self._events: deque[tuple[float, Event]] = deque()
        self._keys = HeldKeys()
        self.painter = Painter()
        self._toast: Toast | None = None
        self._entered = 0.0
        self._drawn = -1.0
        self._touched = True
        """Whether anything has been input since the last frame."""
        self._current = False
        """Whether the last frame was of the present scene and dialog."""

    @property
    def scene(self) -> Scene:
        return self.scenes[-1]

    @property
    def busy(self) -> bool:
        """Whether events are waiting their turn."""
        return bool(self._events)

    def show(self, scene: Scene) -> None:
        """In place of all the others."""
        self._leave_all()
        self.push(scene)

    def push(self, scene: Scene) -> None:
        scene.stage = self
        self.scenes.append(scene)
        self._changed()
        scene.enter()

    def pop(self) -> None:
        self.scenes.pop().leave()
        self._changed()

    def ask(self, dialog: Dialog | None) -> None:
        self.dialog = dialog
        self._end_composition()
        self.controls.reset()
        self._keys.hold_over()
        self._current, self._touched = False, True
        self.motion.redraw()

    def toast(self, text: str, seconds: float = theme.TOAST) -> None:
        self._toast = Toast(text, self.motion.clock() + seconds) if text else None
        self.motion.redraw()

    def withdraw_toast(self, text: str) -> None:
        """If it is still up: what it says no longer holds."""
        if self._toast and self._toast.text == text:
            self.toast("")

    def is_held(self, key: str) -> bool:
        """Whether the key has been pressed on this screen, and is still down."""
        return key in self._keys

    def lock(self, locked: bool) -> None:
        self.locked = locked
        self.window.grab_keyboard(locked)

    def speak(self, wording: words.Wording = words.PLAIN, font: Path | None = None) -> None:
        """For the scenes that are made from now on. `font` has the letters that ours lacks."""
        if font or faces.has_brought() or wording != words.in_use():
            fonts.start_afresh(font)
            words.use(wording)
            self.painter.invalidate()

    def quit(self) -> None:
        self.running = False

    def close(self) -> None:
        try:
            self._leave_all()
        finally:
            self.speak()
            self.window.close()

    def run(self) -> None:
        while self.running:
            self.step()
            if not self.busy:
                due = self._drawn + theme.FRAME - self.motion.clock()
                poll = theme.KIOSK_POLL if self.locked else theme.POLL
                time.sleep(min(max(due, 0), poll) if self.motion.wants_frame else poll)

    def step(self) -> None:
        """Take in what has happened, and draw a frame if one is wanted and due."""
        before = self.motion.now
        self.motion.tick()
        if self.motion.now - before > _STALL_SECONDS:
            self.window.recover_from_stall()
        self._events.extend((self.motion.now, event) for event in pygame.event.get())
        decisive = False
        # A click or a key can change which controls exist, so the next one waits for a frame.
        while self._events and self._current and not decisive:
            self.event_time, event = self._events.popleft()
            decisive = event.type in _DECISIVE
            self._attempt(self._handle, event)
        self._attempt(self.scene.update)
        if self._toast and self.motion.now > self._toast.until:
            self.toast("")
        due = self.motion.now - self._drawn >= theme.FRAME - 0.001
        if decisive or not self._current or (self.motion.wants_frame and due):
            self.draw()

    def draw(self) -> None:
        surface = self.window.surface
        self.painter.felt(surface.size)
        self._drawn = self.motion.now
        self.motion.begin_frame()
        self.controls.block()
        previous, self._touched = None if self._touched else self.canvas, False
        reflows = self.scene.reflows
        canvas = Canvas(
            surface.size, self.controls, self.motion, self.text_scale, previous, reflows
        )
        self.canvas = canvas
        self.scene.draw(canvas)
        self._fade_in(canvas)
        if self.dialog:
            self.dialog.draw(canvas, lambda: self.ask(None))
        if self.overlay:
            self.overlay(canvas)
        if self._toast:
            self._toast.draw(canvas)
        self.controls.focus_moved = False
        self._current = True
        if self.controls.refresh_hover():
            self._touched = True
            self.motion.redraw()
        field = self.controls.field()
        self.input_method.follow(
            self.window.to_points(field.caret, reflows) if field and field.caret else None
        )
        if patches := self.painter.paint(surface, canvas.strokes):
            self.window.flip(patches)
        self.flipped = self.motion.clock()
        if self.on_frame:
            self.on_frame(self.flipped)
        self.scene.shown()

    def _attempt(self, action: Callable[..., object], *arguments: object) -> None:
        try:
            action(*arguments)
        except InputError as error:
            self.ask(_failure(str(error)))
        except OSError as error:
            self.ask(_failure(f"{error.filename or 'A file'}: {reason(error)}."))

    def _handle(self, event: Event) -> None:
        controls, changed = self.controls, True
        if self.watcher:
            self.watcher(event)
        self.scene.handle(event)
        match event.type:
            case pygame.QUIT | pygame.WINDOWCLOSE if not self.locked:
                self.quit()
            case pygame.DROPFILE if not self.locked:
                self.on_drop(Path(event.file))
            case pygame.KEYDOWN:
                self._key(event)
            case pygame.KEYUP:
                self._keys.released(event)
                controls.key_up()
            case pygame.WINDOWFOCUSLOST:
                self._keys.release_all()
                controls.key_up()
                controls.composition = Composition()
            case pygame.WINDOWMINIMIZED if self.locked:
                self.window.restore()
            case pygame.TEXTEDITING:
                self._compose(event)
            case pygame.TEXTINPUT if not self._keys.last_is_held_over:
                controls.text(event.text)
            case pygame.MOUSEMOTION:
                changed = controls.pointer_moved(self._pointer(event))
            case pygame.MOUSEBUTTONDOWN if event.button == pygame.BUTTON_LEFT:
                self._end_composition(keep=True)
                shifted = bool(pygame.key.get_mods() & pygame.KMOD_SHIFT)
                controls.pointer_down(self._pointer(event), shifted)
            case pygame.MOUSEBUTTONUP if event.button == pygame.BUTTON_LEFT:
                controls.pointer_up(self._pointer(event))
                if getattr(event, "touch", False):
                    controls.pointer_left()
            case pygame.MOUSEWHEEL:
                controls.wheel(getattr(event, "precise_y", event.y))
            case pygame.WINDOWEXPOSED | pygame.WINDOWSIZECHANGED | pygame.WINDOWRESTORED:
                self.painter.invalidate()
            case pygame.WINDOWLEAVE:
                controls.pointer_left()
        if changed:
            self._touched = True
            self.motion.redraw()

    def _pointer(self, event: Event) -> Point:
        """Where it is on the frame that the user sees."""
        return self.window.to_units(event.pos, self.canvas is not None and self.canvas.reflows)

    def _key(self, event: Event) -> None:
        if (press := self._keys.pressed(event)) is None:
            return
        names, repeated = press
        if "ctrl+q" in names and self.scene.quits_by_key and not self.locked:
            self.quit()
        if event.key != pygame.K_F11:
            self.controls.key(names, repeated)
        elif not (self.locked or repeated):
            self.window.fullscreen = not self.window.fullscreen
            self.on_fullscreen(self.window.fullscreen)

    def _compose(self, event: Event) -> None:
        composition = self.controls.composition.after(event)
        self.input_method.noticed(composition)
        if self.controls.field():
            self.controls.composition = composition
        elif len(composition.text) == 1 and not self._keys:
            self.controls.key((composition.text,), repeated=False)  # The key that it swallowed.

    def _end_composition(self, keep: bool = False) -> None:
        if unconfirmed := self.controls.composition.text:
            self.controls.composition = Composition()
            self.input_method.cancel()
            if keep:
                self.controls.text(unconfirmed)

    def _changed(self) -> None:
        self.ask(None)
        self._entered = self.motion.clock()

    def _leave_all(self) -> None:
        while self.scenes:
            self.scenes.pop().leave()

    def _fade_in(self, canvas: Canvas) -> None:
        share = self.motion.since(self._entered, theme.QUICK) / theme.QUICK
        opacity = 0.8 * (1 - ease_out(min(share, 1)))
        if opacity > 0.01:  # A fainter veil cannot be seen, and would cost as much as any other.
            canvas.veil(self.painter.felt, opacity)


def _failure(text: str) -> Dialog:
    return Dialog(words.say("failure_title"), text, [OK._replace(label=words.say("ok"))])
