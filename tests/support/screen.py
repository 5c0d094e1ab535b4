"""The program in an invisible window, on a clock that the test moves."""

import itertools
import time

import pygame

from nothanks_game.app.kiosk import folder_reader
from nothanks_game.app.shell import Shell
from nothanks_game.games import catalog
from nothanks_game.ui.drawing import fonts, painting
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Controls
from nothanks_game.ui.drawing.motion import Motion
from nothanks_game.ui.platform.window import Window
from nothanks_game.ui.scenes.stage import Stage

_MODIFIERS = {"ctrl": pygame.KMOD_CTRL, "shift": pygame.KMOD_SHIFT, "alt": pygame.KMOD_ALT}
_CODES = {"pageup": pygame.K_PAGEUP, "pagedown": pygame.K_PAGEDOWN}


class _OnDemand(Window):
    """Frames that no test looks at are drawn, and their words rendered, but they are not painted.

    Asking for the surface paints the last one.
    """

    def __init__(self, size):
        self.skipping, self._unpainted, self._rendered = False, None, set()
        super().__init__(size)

    def take_over(self, painter):
        self._paint, painter.paint = painter.paint, self._paint_or_skip

    @property
    def surface(self):
        surface = super().surface
        if self._unpainted is not None and not self.skipping:
            self._paint_or_skip(surface, self._unpainted)
        return surface

    def resize(self, size):
        self._unpainted = None  # It is a frame for the old size.
        super().resize(size)

    def _paint_or_skip(self, surface, strokes):
        self._unpainted = strokes if self.skipping else None
        if not self.skipping:
            return self._paint(surface, strokes)
        lines = {stroke[3][:4] for stroke in strokes if stroke[0] is painting.text}
        for line in lines - self._rendered:
            fonts.render(*line)
        self._rendered |= lines
        return []


class Screen:
    def __init__(self, size=(1280, 800), watched=True):
        """Unless it is `watched`, it paints a frame only when the pixels are asked for."""
        self.watched = watched
        self.time = 100.0
        folder_reader.PATIENCE = None  # What is shown must not depend on how busy the machine is.
        self.stage = Stage(_OnDemand(size), lambda: self.time)
        self.stage.window.take_over(self.stage.painter)
        self.shell = Shell(self.stage)
        self.shell.preferences.settings.tutorial_offered = True
        self.shell.preferences.settings.other_tutorials_offered = list(catalog.NAMES)
        pygame.event.clear()

    @property
    def scene(self):
        return self.stage.scene

    @property
    def texts(self):
        return [text for text, _ in self.stage.canvas.written]

    @property
    def words(self):
        return " ".join(self.texts)

    def step(self, seconds=0.02):
        self.time += seconds
        self._run(self.stage.step)
        while self.stage.busy:
            self._run(self.stage.step)

    def draw(self):
        self._run(self.stage.draw)

    def _run(self, action):
        self.stage.window.skipping = not self.watched
        try:
            action()
        finally:
            self.stage.window.skipping = False

    def until(self, condition, seconds=0.25):
        """Lets the engine thread work, however slow the machine is."""
        deadline = time.monotonic() + 20
        self.step(0)
        while not condition():
            assert time.monotonic() < deadline, f"stuck at: {self.words}"
            time.sleep(0.001)
            self.step(seconds)
        self.draw()

    def see(self, text):
        self.until(lambda: text in self.words)

    def notices(self, text):
        """Whether it is on the screen, wherever a long path in it has been broken."""
        self.step()
        return "".join(text.split()) in "".join(self.words.split())

    def settle(self):
        for _ in range(3):
            self.step(3)
        self.draw()

    def post(self, kind, seconds=0.02, **attributes):
        pygame.event.post(pygame.Event(kind, **attributes))
        self.step(seconds)

    def key(self, *chords, seconds_down=0.02):
        """A key that is down for no time is released before another frame is due."""
        for chord in chords:
            *held, name = chord.split("+") if len(chord) > 1 else [chord]
            code = _CODES.get(name) or pygame.key.key_code(name)
            mod = sum(_MODIFIERS[word] for word in held)
            self.post(pygame.KEYDOWN, key=code, mod=mod, unicode=name if len(name) == 1 else "")
            if len(name) == 1 and not held:
                pygame.event.post(pygame.Event(pygame.TEXTINPUT, text=name))
            self.post(pygame.KEYUP, seconds_down, key=code, mod=mod)

    def type(self, text):
        self.post(pygame.TEXTINPUT, text=text)

    def press(self, key, scancode=0, mod=0, types=""):
        """A key as a system reports it: its symbol, its place, and the text that follows."""
        facts = {"key": key, "scancode": scancode, "mod": mod}
        self.post(pygame.KEYDOWN, unicode=types, **facts)
        if types:
            self.type(types)
        self.post(pygame.KEYUP, **facts)

    def compose(self, text, start=None, length=0):
        start = len(text) if start is None else start
        self.post(pygame.TEXTEDITING, text=text, start=start, length=length)

    def control(self, name):
        found = self.stage.controls.named(name)
        assert found, f"no '{name}' among {[control.name for control in self.stage.controls.all]}"
        return found

    def has(self, name):
        return self.stage.controls.named(name) is not None

    def click(self, target):
        self.drag(target, 0, 0)

    def drag(self, target, dx, dy, release=True):
        x, y = self.control(target).visible.centre if isinstance(target, str) else target
        scale = self.stage.canvas.scale
        start, end = (x * scale, y * scale), ((x + dx) * scale, (y + dy) * scale)
        self.post(pygame.MOUSEBUTTONDOWN, pos=start, button=1)
        if dx or dy:
            self.post(pygame.MOUSEMOTION, pos=end)
        if release:
            self.post(pygame.MOUSEBUTTONUP, pos=end, button=1)

    def resize(self, size):
        self.stage.window.resize(size)
        self.step()
        self.draw()

    def save(self, path):
        self.stage.draw()
        pygame.image.save(self.stage.window.surface, path)

    def text_faults(self):
        """Text that is off the screen or runs into other text."""
        canvas, stage = self.stage.canvas, self.stage
        if stage.dialog:  # It hides what it lies on, so it is looked at alone.
            size = stage.window.surface.size
            canvas = Canvas(size, Controls(), Motion(), stage.text_scale, reflows=canvas.reflows)
            stage.dialog.draw(canvas, print)
        written = [(text, box) for text, box in canvas.written if box.w and box.h]
        faults = [f"'{text}' touches the edge" for text, box in written if not _inside(box, canvas)]
        for (first, a), (second, b) in itertools.combinations(written, 2):
            if a.y < b.y + b.h and b.y < a.y + a.h and min(a.overlap(b)[2:]) > 1:
                faults.append(f"'{first}' overlaps '{second}'")
        return faults


def _inside(box, canvas):
    return box.x > 0 and box.y > 0 and box.right < canvas.box.w and box.bottom < canvas.box.h
