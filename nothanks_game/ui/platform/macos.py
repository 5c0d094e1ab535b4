"""What is asked of macOS itself, where SDL has no answer."""

import ctypes
from enum import IntFlag
from functools import cache


class Presentation(IntFlag):
    """AppKit's NSApplicationPresentationOptions. The others are only allowed with the first."""

    HIDE_DOCK = 2
    HIDE_MENU_BAR = 8
    NO_APPLE_MENU = 16
    NO_SWITCHING = 32
    NO_FORCE_QUIT = 64
    NO_LOGGING_OUT = 128
    NO_HIDING = 256


class KioskMode:
    """macOS's own. The menu goes too, since it is what answers Cmd+H, Cmd+M and Cmd+W."""

    def __init__(self) -> None:
        self._app = send(find_class("NSApplication"), "sharedApplication")
        self._usual = send(self._app, "presentationOptions")
        self._menu = send(send(self._app, "mainMenu"), "retain")
        send(self._app, "setMainMenu:", send(send(find_class("NSMenu"), "new"), "autorelease"))
        send(self._app, "setPresentationOptions:", sum(Presentation))

    def release(self) -> None:
        send(self._app, "setPresentationOptions:", self._usual)
        send(self._app, "setMainMenu:", self._menu)
        send(self._menu, "release")


def find_class(name: str) -> int:
    return int(_runtime().objc_getClass(name.encode()))


def send(receiver: int, selector: str, *arguments: int) -> int:
    """An Objective-C message whose arguments and answer are objects or whole numbers."""
    runtime, word = _runtime(), ctypes.c_size_t
    # On Apple silicon objc_msgSend must be called with the method's exact signature.
    signature = ctypes.CFUNCTYPE(word, word, word, *[word] * len(arguments))
    message = signature(("objc_msgSend", runtime))
    return int(message(receiver, runtime.sel_registerName(selector.encode()), *arguments))


@cache
def _runtime() -> ctypes.CDLL:
    runtime = ctypes.CDLL("/usr/lib/libobjc.A.dylib")
    runtime.objc_getClass.restype = runtime.sel_registerName.restype = ctypes.c_size_t
    return runtime
