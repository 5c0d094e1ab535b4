"""The names that keys go by on any layout, and what they do in a text field on each system."""

import string
from enum import Enum, auto
from typing import Any, NamedTuple

import pygame
from pygame import Event

from nothanks_game.system import host
from nothanks_game.system.host import System

_KEY_NAMES = {
    pygame.K_KP_ENTER: "return",
    pygame.K_PAGEUP: "pageup",
    pygame.K_PAGEDOWN: "pagedown",
}
_SCANCODES = 512
_US_LAYOUT = {
    **dict(enumerate(f"{string.ascii_lowercase}1234567890", pygame.KSCAN_A)),
    **dict(enumerate("-=[]\\#;'`,./", pygame.KSCAN_MINUS)),
}
"""What is printed on a US keyboard, by scancode, which is a key's place."""


def key_names(event: Event) -> tuple[str, ...]:
    """The ways to call a key press, best first.

    They are its key (`ctrl+c`), the sign that it types (`?`), and for a key that is no letter, the
    letter or digit that a US keyboard has in its place: French has `&` for `1`, and Greek `;` for
    `q`. A key outside ASCII, such as a Russian letter, is always called by its place.
    """
    in_its_place = _US_LAYOUT.get(getattr(event, "scancode", 0), "")
    if in_its_place and not ord(" ") < event.key <= ord("~"):
        name = in_its_place
    else:
        name = _KEY_NAMES.get(event.key) or pygame.key.name(event.key)
    held = _held(event.mod)
    names = ["+".join((*held, name))]
    if "ctrl" in held or "alt" in held:
        return tuple(names)
    if sign := getattr(event, "unicode", "").strip():
        names.append(sign)
    if in_its_place.isalnum() and not name.isalnum():
        names.append("+".join((*held, in_its_place)))
    return tuple(names)


def printed_on(places: str) -> str:
    """What this keyboard calls the keys that a US one calls `places`: `zy` for `yz`, in German."""
    places_in_order: Any = range(_SCANCODES)
    # Like the state of the keys, this is kept by place and looked up by key.
    place_of = pygame.key.ScancodeWrapper(places_in_order)
    signs = string.punctuation + string.ascii_lowercase
    printed = {_US_LAYOUT.get(place_of[ord(sign)]): sign for sign in signs}
    return "".join(printed.get(place, place) for place in places)


def _held(mod: int) -> list[str]:
    """`ctrl` is also a Mac's Cmd. `altgr` is whatever types a key's third sign, as Option does."""
    control, alt = mod & pygame.KMOD_CTRL, mod & pygame.KMOD_ALT
    third_sign = mod & (pygame.KMOD_RALT | pygame.KMOD_MODE)
    if host.SYSTEM is System.MACOS:
        control, third_sign = control | mod & pygame.KMOD_GUI, alt
    elif host.SYSTEM is System.WINDOWS and control and alt:  # There the two are AltGr.
        control, third_sign = 0, alt
    held = {
        "ctrl": control,
        "alt": alt and not third_sign,
        "altgr": third_sign,
        "shift": mod & pygame.KMOD_SHIFT,
    }
    return [word for word, down in held.items() if down]


class Reach(Enum):
    """How far a key moves the caret."""

    CHARACTER = auto()
    WORD = auto()
    LINE_END = auto()
    ROW = auto()
    TEXT_END = auto()


class Movement(NamedTuple):
    reach: Reach
    step: int
    """−1 is toward the start."""


class Command(Enum):
    SELECT_ALL = auto()
    COPY = auto()
    CUT = auto()
    PASTE = auto()
    UNDO = auto()
    REDO = auto()


COMMANDS = {
    "ctrl+a": Command.SELECT_ALL,
    "ctrl+c": Command.COPY,
    "ctrl+insert": Command.COPY,
    "ctrl+x": Command.CUT,
    "shift+delete": Command.CUT,
    "ctrl+v": Command.PASTE,
    "shift+insert": Command.PASTE,
    "ctrl+z": Command.UNDO,
    "ctrl+y": Command.REDO,
    "ctrl+shift+z": Command.REDO,
}
ERASERS = ("backspace", "delete")

_PAIRS = {
    ("left", "right"): Reach.CHARACTER,
    ERASERS: Reach.CHARACTER,
    ("home", "end"): Reach.LINE_END,
    ("up", "down"): Reach.ROW,
    ("ctrl+home", "ctrl+end"): Reach.TEXT_END,
    ("ctrl+left", "ctrl+right"): Reach.WORD,
    ("ctrl+backspace", "ctrl+delete"): Reach.WORD,
}
_MAC_PAIRS = _PAIRS | {
    ("altgr+left", "altgr+right"): Reach.WORD,
    ("altgr+backspace", "altgr+delete"): Reach.WORD,
    ("ctrl+left", "ctrl+right"): Reach.LINE_END,
    ("ctrl+backspace", "ctrl+delete"): Reach.LINE_END,
    ("ctrl+up", "ctrl+down"): Reach.TEXT_END,
}


def movement(key: str) -> Movement | None:
    """Where a key moves the caret or erases to, with or without Shift."""
    key = key.replace("shift+", "")
    for pair, reach in (_MAC_PAIRS if host.SYSTEM is System.MACOS else _PAIRS).items():
        if key in pair:
            return Movement(reach, -1 if key == pair[0] else 1)
    return None


def types_something(key: str) -> bool:
    """Whether the key also arrives as text. The number pad's keys are called `[1]` and so on."""
    bare = key.replace("shift+", "").removeprefix("altgr+")
    return len(bare) <= 1 or bare == "space" or bare.startswith("[")
