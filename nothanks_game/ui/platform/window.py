"""The operating system's window: opening it, showing its pixels, and locking a kiosk into it."""

import os
from collections.abc import Sequence

import pygame
from pygame import Surface

from nothanks_game.errors import InputError
from nothanks_game.system.folders import asset
from nothanks_game.ui.platform import macos, units, windows, x11
from nothanks_game.ui.platform.units import Position, Size

_TITLE = "No Thanks!"
_INVISIBLE_DRIVERS = ("offscreen", "dummy", "evdev")
_HINTS = {
    "SDL_WINDOWS_DPI_AWARENESS": "permonitorv2",
    "SDL_WINDOWS_DPI_SCALING": "1",
    "SDL_VIDEO_ALLOW_SCREENSAVER": "1",
    "SDL_MOUSE_FOCUS_CLICKTHROUGH": "1",
    "SDL_TOUCH_MOUSE_EVENTS": "1",
    "SDL_ALLOW_ALT_TAB_WHILE_GRABBED": "0",
    "SDL_IME_SHOW_UI": "1",  # Otherwise Windows hides an input method's list of candidates.
    # A fullscreen Space can be swiped away, and sets its own options in place of a kiosk's.
    "SDL_VIDEO_MAC_FULLSCREEN_SPACES": "0",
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
    def __init__(self, size: Size | None = None, last_size: Size | None = None) -> None:
        """`size` is taken as it is, and `last_size` only as far as it fits the desktop."""
        self._driver = _start_video()
        desktop = _desktop_in_points(self._driver)
        size = size or (
            units.fitted(last_size, desktop) if last_size else units.first_size(desktop)
        )
        self._window = pygame.Window("", size, resizable=True, allow_high_dpi=True)
        if self._driver == "x11":
            x11.name_plainly(self._window, _TITLE)
        else:
            self._window.title = _TITLE
        self._window.minimum_size = units.smallest_size(desktop)
        self._window.get_surface()
        self._window.set_icon(pygame.image.load_sized_svg(asset("icon.svg"), (128, 128)))
        self._fullscreen = False
        self._size_before_fullscreen = size
        self._grab: windows.KeyFilter | macos.KioskMode | None = None
        self._sdl = x11.load_sdl() if self._driver == "x11" else None
        pygame.key.set_repeat(350, 45)

    @property
    def surface(self) -> Surface:
        return self._window.get_surface()

    @property
    def windowed_size(self) -> Size:
        """In points: the size that it has, or that it will go back to from fullscreen."""
        return self._size_before_fullscreen if self._fullscreen else self._window.size

    @property
    def fullscreen(self) -> bool:
        return self._fullscreen

    @fullscreen.setter
    def fullscreen(self, wanted: bool) -> None:
        if wanted != self._fullscreen:
            self._size_before_fullscreen, self._fullscreen = self.windowed_size, wanted
            if wanted:
                self._window.set_fullscreen(desktop=True)
            else:
                self._window.set_windowed()

    def grab_keyboard(self, grabbed: bool) -> None:
        """Keep the system's own shortcuts from leaving the window, as far as the system allows."""
        self._release_grab()
        if self._driver == "windows":
            self._grab = windows.KeyFilter(self._window.handle) if grabbed else None
        elif self._driver == "cocoa":  # pygame-ce's SDL is built without a grab for macOS.
            self._grab = macos.KioskMode() if grabbed else None
        else:
            self._window.grab_keyboard = grabbed
        self._window.always_on_top = grabbed
        pygame.display.set_allow_screensaver(not grabbed)

    def recover_from_stall(self) -> None:
        """Events have not been taken in for a while."""
        if isinstance(self._grab, windows.KeyFilter):
            self._grab.renew()

    def restore(self) -> None:
        self._window.restore()

    def resize(self, size: tuple[int, int]) -> None:
        self._window.size = size

    def to_units(self, position: Position, reflows: bool = False) -> Position:
        factor = units.units_per_point(self._window.size, self.surface.size, reflows)
        return position[0] * factor, position[1] * factor

    def to_points(
        self, box: tuple[float, float, float, float], reflows: bool = False
    ) -> pygame.Rect:
        factor = units.units_per_point(self._window.size, self.surface.size, reflows)
        return pygame.Rect([round(side / factor) for side in box])

    def flip(self, patches: Sequence[pygame.Rect]) -> None:
        """Show these parts of the surface."""
        if not (self._sdl and x11.show_only(self._sdl, self._window.id, patches)):
            self._window.flip()

    def close(self) -> None:
        self._release_grab()
        self._window.destroy()
        pygame.display.quit()

    def _release_grab(self) -> None:
        if self._grab:
            self._grab.release()
            self._grab = None


def _start_video() -> str:
    """Gives the name of SDL's video driver."""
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
    return driver


def _desktop_in_points(driver: str) -> tuple[float, float]:
    """On Windows alone, SDL gives the desktop in pixels although it sizes windows in points."""
    width, height = pygame.display.get_desktop_sizes()[0]
    scaling = windows.display_scaling() if driver == "windows" else 1.0
    return width / scaling, height / scaling
