"""The system's input method, with which Chinese or an accent is composed, and its clipboard."""

import unicodedata
from contextlib import suppress
from typing import NamedTuple

import pygame
from pygame import Event

from nothanks_game.errors import InputError


class Composition(NamedTuple):
    """What has been typed into the input method and not yet confirmed."""

    text: str = ""
    caret: int = 0

    def after(self, event: Event) -> "Composition":
        """SDL's event holds 31 bytes, so IBus sends a longer composition in pieces."""
        if self.text and event.start == len(self.text) and event.length == len(event.text) > 0:
            return Composition(self.text + event.text, event.start + event.length)
        return Composition(event.text, min(max(event.start + event.length, 0), len(event.text)))


class InputMethod:
    """Text input stays on, since it is how a key's sign is known on any layout.

    An input method that composes letters would swallow the game's keys, though. Once one has shown
    itself, text input is on only while a field has the focus.
    """

    def __init__(self) -> None:
        self._composes_letters = False
        self._on = True
        self._caret: pygame.Rect | None = None
        pygame.key.start_text_input()

    def noticed(self, composition: Composition) -> None:
        categories = map(unicodedata.category, composition.text)
        self._composes_letters |= any(kind in ("Ll", "Lu", "Lo") for kind in categories)

    def follow(self, caret: pygame.Rect | None) -> None:
        """Where the caret is, in the window's points. The list of candidates opens beside it."""
        wanted = caret is not None or not self._composes_letters
        if caret is not None and caret != self._caret:
            pygame.key.set_text_input_rect(caret)
        if wanted and not self._on:
            pygame.key.start_text_input()
        elif self._on and not wanted:
            pygame.key.stop_text_input()
        self._on, self._caret = wanted, caret

    def cancel(self) -> None:
        """Make it forget what is being composed."""
        if self._on:
            pygame.key.stop_text_input()
            pygame.key.start_text_input()


def copy(text: str) -> None:
    try:
        pygame.scrap.put_text(text)
    except pygame.error as error:
        raise InputError(f"The clipboard refused it: {error}") from None


def clear_clipboard() -> None:
    """Unless another program has it locked."""
    with suppress(pygame.error):
        pygame.scrap.put_text("")


def pasted() -> str:
    """Nothing, if the clipboard holds no text or another program has it locked."""
    try:
        return pygame.scrap.get_text()
    except (pygame.error, UnicodeError):
        return ""
