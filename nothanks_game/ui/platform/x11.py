"""What is done differently on X11."""

import ctypes
import locale
from collections.abc import Sequence

import pygame


def name_plainly(window: pygame.Window, title: str) -> None:
    """In a UTF-8 locale SDL gives X11 a title of a type that many tools cannot read."""
    usual = locale.setlocale(locale.LC_CTYPE)
    locale.setlocale(locale.LC_CTYPE, "C")
    window.title = title
    locale.setlocale(locale.LC_CTYPE, usual)


def load_sdl() -> ctypes.CDLL | None:
    """pygame's `Window` can only show its whole surface, which on X11 costs most of a frame."""
    try:
        sdl = ctypes.CDLL(pygame.window.__file__)  # Its symbols include those of the SDL it uses.
        sdl.SDL_GetWindowFromID.restype = ctypes.c_void_p
        sdl.SDL_UpdateWindowSurfaceRects.argtypes = (ctypes.c_void_p, ctypes.c_void_p, ctypes.c_int)
    except (OSError, AttributeError):
        return None
    return sdl


def show_only(sdl: ctypes.CDLL, window: int, patches: Sequence[pygame.Rect]) -> bool:
    rects = (ctypes.c_int * (4 * len(patches)))(*(side for patch in patches for side in patch))
    return not sdl.SDL_UpdateWindowSurfaceRects(
        sdl.SDL_GetWindowFromID(window), rects, len(patches)
    )
