"""The operating system's window: opening it, and showing its pixels."""

import ctypes
import locale
import os
from collections.abc import Sequence

import pygame
from pygame import Surface

from nothanks_game.errors import InputError
from nothanks_game.system.folders import asset
from nothanks_game.ui.platform.units import DESIGN_SIZE, MIN_WINDOW, Position, scale_for, to_units

_INVISIBLE_DRIVERS = ("offscreen", "dummy", "evdev")
_HINTS = {
    "SDL_WINDOWS_DPI_AWARENESS": "permonitorv2",
    "SDL_WINDOWS_DPI_SCALING": "1",
    "SDL_VIDEO_ALLOW_SCREENSAVER": "1",
    "SDL_MOUSE_FOCUS_CLICKTHROUGH": "1",
    "SDL_TOUCH_MOUSE_EVENTS": "1",
    "SDL_ALLOW_ALT_TAB_WHILE_GRABBED": "0",
    # Leave Ctrl-C and kill to Python, so that a kiosk can ignore the close button and not them.
    "SDL_NO_SIGNAL_HANDLERS": "1",
}


class NoDisplayError(InputError):
    def __init__(self) -> None:
        super().__init__(
            "There is no display to open a window on. "
            "'nothanks simulate --seats tom1,tom0,tom0,tom0' plays without one."
        )


class Window:
    def __init__(self, size: tuple[int, int] | None = None) -> None:
        _start_video()
        self._window = pygame.Window("", size or _first_size(), resizable=True, allow_high_dpi=True)
        self._name_plainly()
        self._window.minimum_size = MIN_WINDOW
        self._window.get_surface()
        self._window.set_icon(pygame.image.load_sized_svg(asset("icon.svg"), (128, 128)))
        self._fullscreen = False
        self._sdl = _sdl() if pygame.display.get_driver() == "x11" else None
        pygame.key.set_repeat(350, 45)

    @property
    def surface(self) -> Surface:
        return self._window.get_surface()

    @property
    def fullscreen(self) -> bool:
        return self._fullscreen

    @fullscreen.setter
    def fullscreen(self, wanted: bool) -> None:
        if wanted != self._fullscreen:
            self._fullscreen = wanted
            if wanted:
                self._window.set_fullscreen(desktop=True)
            else:
                self._window.set_windowed()

    def grab_keyboard(self, grabbed: bool) -> None:
        self._window.grab_keyboard = grabbed
        self._window.always_on_top = grabbed
        pygame.display.set_allow_screensaver(not grabbed)

    def resize(self, size: tuple[int, int]) -> None:
        self._window.size = size

    def to_units(self, position: Position) -> Position:
        return to_units(position, self._window.size, self.surface.size)

    def flip(self, patches: Sequence[pygame.Rect]) -> None:
        """Show these parts of the surface."""
        if not (self._sdl and _show_only(self._sdl, self._window.id, patches)):
            self._window.flip()

    def _name_plainly(self) -> None:
        """In a UTF-8 locale SDL gives X11 a title of a type that many tools cannot read."""
        usual = locale.setlocale(locale.LC_CTYPE)
        locale.setlocale(locale.LC_CTYPE, "C")
        self._window.title = "No Thanks!"
        locale.setlocale(locale.LC_CTYPE, usual)

    def close(self) -> None:
        self._window.destroy()
        pygame.display.quit()


def _start_video() -> None:
    for name, value in _HINTS.items():
        os.environ.setdefault(name, value)
    os.environ["SDL_VIDEO_X11_WMCLASS"] = "nothanks"  # pygame has set it to the script's name.
    asked_for = os.environ.get("SDL_VIDEODRIVER")
    try:
        pygame.display.init()
    except pygame.error:
        raise NoDisplayError from None
    driver = pygame.display.get_driver()
    if driver in _INVISIBLE_DRIVERS and driver != asked_for:
        raise NoDisplayError
    if driver == "x11":
        # Frames are drawn in memory, and X11 shows those without the cost of loading OpenGL.
        os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")
    pygame.font.init()


def _sdl() -> ctypes.CDLL | None:
    """pygame's `Window` can only show its whole surface, which on X11 costs most of a frame."""
    try:
        sdl = ctypes.CDLL(pygame.window.__file__)  # Its symbols include those of the SDL it uses.
        sdl.SDL_GetWindowFromID.restype = ctypes.c_void_p
        sdl.SDL_UpdateWindowSurfaceRects.argtypes = (ctypes.c_void_p, ctypes.c_void_p, ctypes.c_int)
    except (OSError, AttributeError):
        return None
    return sdl


def _show_only(sdl: ctypes.CDLL, window: int, patches: Sequence[pygame.Rect]) -> bool:
    rects = (ctypes.c_int * (4 * len(patches)))(*(side for patch in patches for side in patch))
    return not sdl.SDL_UpdateWindowSurfaceRects(
        sdl.SDL_GetWindowFromID(window), rects, len(patches)
    )


def _first_size() -> tuple[int, int]:
    """The design size, or more of a large desktop and less of a small one."""
    desktop = pygame.display.get_desktop_sizes()[0]
    fits = scale_for(desktop)
    scale = max(min(1.0, fits * 0.9), fits * 0.7, scale_for(MIN_WINDOW))
    return round(DESIGN_SIZE[0] * scale), round(DESIGN_SIZE[1] * scale)
