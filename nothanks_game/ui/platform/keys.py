"""The names that keys go by."""

import sys

import pygame
from pygame import Event

_KEY_NAMES = {
    pygame.K_KP_ENTER: "return",
    pygame.K_PAGEUP: "pageup",
    pygame.K_PAGEDOWN: "pagedown",
}


def key_names(event: Event) -> tuple[str, ...]:
    """A key press by its key (`ctrl+c`) and, where it types a sign, by that too (`?`)."""
    name = _KEY_NAMES.get(event.key) or pygame.key.name(event.key)
    control = event.mod & (pygame.KMOD_CTRL | (pygame.KMOD_GUI if sys.platform == "darwin" else 0))
    held = (("ctrl+", control), ("alt+", event.mod & pygame.KMOD_ALT))
    prefix = "".join(word for word, down in held if down)
    chord = f"{prefix}{'shift+' if event.mod & pygame.KMOD_SHIFT else ''}{name}"
    sign = getattr(event, "unicode", "")
    return (chord, sign) if sign.strip() and not prefix else (chord,)
