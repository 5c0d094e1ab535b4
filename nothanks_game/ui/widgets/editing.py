"""A text with a caret and a selection, apart from how it is drawn."""

import re
import unicodedata
from typing import NamedTuple

from nothanks_game.engine.markup import BOLD, END_BOLD

_UNDO_STEPS = 100
_NOT_TEXT = ("Cc", "Cs", "Zl", "Zp")
_JOINER = "\u200d"


class _Version(NamedTuple):
    text: str
    anchor: int
    caret: int


class Editor:
    """What lies between `anchor` and `caret` is selected. Both count characters from the start."""

    def __init__(self, text: str, limit: int, multiline: bool = False) -> None:
        self.limit = limit
        self.multiline = multiline
        """Otherwise line breaks become spaces."""
        self.set(text)

    def set(self, text: str, selected: bool = False) -> None:
        """Typing replaces `selected` text."""
        self.text, self.caret = text, len(text)
        self.anchor = 0 if selected else self.caret
        self._past: list[_Version] = []
        self._undone: list[_Version] = []

    @property
    def span(self) -> tuple[int, int]:
        return min(self.anchor, self.caret), max(self.anchor, self.caret)

    @property
    def selection(self) -> str:
        return self.text[slice(*self.span)]

    def move(self, to: int, selecting: bool = False) -> None:
        self.caret = max(0, min(to, len(self.text)))
        if not selecting:
            self.anchor = self.caret

    def select(self, start: int, end: int) -> None:
        self.anchor, self.caret = start, end

    def type(self, text: str) -> None:
        """In place of the selection, as far as there is room."""
        start, end = self.span
        room = max(self.limit - len(self.text) + end - start, 0)
        text = text.replace("\r\n", "\n")[:room]
        text = "".join(c if self._takes(c) else " " for c in text)
        if text or start < end:
            self._past = [*self._past[-_UNDO_STEPS:], self._version()]
            self._undone = []
            self.text = self.text[:start] + text + self.text[end:]
            self.move(start + len(text))

    def undo(self) -> None:
        if self._past:
            self._undone.append(self._version())
            self.text, self.anchor, self.caret = self._past.pop()

    def redo(self) -> None:
        if self._undone:
            self._past.append(self._version())
            self.text, self.anchor, self.caret = self._undone.pop()

    def next_character(self, step: int) -> int:
        at = self.caret + step
        while self.splits_a_character(at):
            at += step
        return at

    def splits_a_character(self, at: int) -> bool:
        """An accent stays with its letter, and the parts of an emoji together."""
        if not 0 < at < len(self.text):
            return False
        is_mark = unicodedata.category(self.text[at]).startswith("M")
        return is_mark or _JOINER in self.text[at - 1 : at + 1]

    def next_word(self, step: int) -> int:
        """The start of the word before the caret, or the end of the one after it."""
        if step < 0:
            return max((start for start, _ in self._words() if start < self.caret), default=0)
        return min((end for _, end in self._words() if end > self.caret), default=len(self.text))

    def word_at(self, at: int) -> tuple[int, int]:
        return next(((start, end) for start, end in self._words() if start <= at <= end), (at, at))

    def _takes(self, character: str) -> bool:
        if character == "\n":
            return self.multiline
        return unicodedata.category(character) not in _NOT_TEXT and character not in (
            BOLD,
            END_BOLD,
        )

    def _words(self) -> list[tuple[int, int]]:
        # To `re` an accent is no part of a word.
        plain = "".join("a" if unicodedata.category(c)[0] == "M" else c for c in self.text)
        return [word.span() for word in re.finditer(r"\w+(?:['’]\w+)*", plain)]

    def _version(self) -> _Version:
        return _Version(self.text, self.anchor, self.caret)
