"""What is asked of Windows itself, where SDL's answer will not do."""

import ctypes
from collections.abc import Callable
from ctypes import wintypes
from typing import Any

_TAB, _CONTROL, _ALT, _ESCAPE = 0x09, 0x11, 0x12, 0x1B
_PRINT_SCREEN, _LEFT_WINDOWS, _RIGHT_WINDOWS = 0x2C, 0x5B, 0x5C
_BROWSER_KEYS, _LAUNCH_KEYS = range(0xA6, 0xAD), range(0xB4, 0xB8)
_ALWAYS_HELD_BACK = {_PRINT_SCREEN, _LEFT_WINDOWS, _RIGHT_WINDOWS, *_BROWSER_KEYS, *_LAUNCH_KEYS}
_WH_KEYBOARD_LL = 13
_WM_KEYDOWN, _WM_SYSKEYDOWN = 0x100, 0x104


def library(name: str) -> Any:
    return ctypes.WinDLL(name)  # type: ignore[attr-defined, unused-ignore]


def display_scaling() -> float:
    """Pixels to a point on the main screen: 1.5 at 150%."""
    try:
        return float(library("user32").GetDpiForSystem() / 96)
    except AttributeError:  # Before Windows 10, on which SDL does not scale either.
        return 1.0


def has_audio_output() -> bool:
    return bool(library("winmm").waveOutGetNumDevs())


def leaves_the_window(key: int, is_down: Callable[[int], bool]) -> bool:
    """Whether pressing this virtual key would bring up another program or the Start menu."""
    if key == _TAB:
        return is_down(_ALT)
    if key == _ESCAPE:
        return is_down(_ALT) or is_down(_CONTROL)
    return key in _ALWAYS_HELD_BACK


class KeyFilter:
    """Holds back the keys that leave a window, while that window is in front.

    SDL's keyboard grab also hides Ctrl and Alt from Windows, which then types an X for Ctrl+X and
    nothing for AltGr. Windows asks this filter about each key while the window takes in events.
    """

    def __init__(self, window_handle: int) -> None:
        self._window = window_handle
        self._user32 = user32 = library("user32")
        user32.GetForegroundWindow.restype = wintypes.HWND
        user32.GetAsyncKeyState.restype = wintypes.SHORT
        user32.SetWindowsHookExW.restype = wintypes.HHOOK
        user32.CallNextHookEx.restype = wintypes.LPARAM
        # The event begins with the virtual key. 64-bit Windows has one calling convention.
        signature = ctypes.CFUNCTYPE(
            wintypes.LPARAM, ctypes.c_int, wintypes.WPARAM, ctypes.POINTER(ctypes.c_uint32)
        )
        self._callback = signature(self._on_key)
        self._hook = self._install()

    def renew(self) -> None:
        """Windows drops, without a word, a hook that has been slow to answer."""
        self.release()
        self._hook = self._install()

    def release(self) -> None:
        self._user32.UnhookWindowsHookEx(self._hook)

    def _install(self) -> wintypes.HHOOK:
        hook = self._user32.SetWindowsHookExW(_WH_KEYBOARD_LL, self._callback, None, 0)
        return wintypes.HHOOK(hook)

    def _on_key(self, code: int, kind: int, event: Any) -> int:
        pressed = code == 0 and kind in (_WM_KEYDOWN, _WM_SYSKEYDOWN)
        in_front = self._user32.GetForegroundWindow() == self._window
        if pressed and in_front and leaves_the_window(event[0], self._is_down):
            return 1
        return int(self._user32.CallNextHookEx(None, code, wintypes.WPARAM(kind), event))

    def _is_down(self, key: int) -> bool:
        return bool(self._user32.GetAsyncKeyState(key) < 0)
