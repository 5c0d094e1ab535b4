"""Sets of instances, and the checks that every way of writing one down goes through."""

import hashlib
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from nothanks_game.actr.chunks import Chunk, ChunkGroup, Mismatch, Value
from nothanks_game.errors import InputError, suggestion

MAX_INSTANCES = 100_000

_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


def fold(word: str) -> str:
    """A word with its letter case, spaces and punctuation taken away, for comparing."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", word).casefold())


def parse_number(text: str) -> float:
    """A finite number, written with a decimal point or a decimal comma."""
    text = unicodedata.normalize("NFKC", text).strip().lstrip("'").replace("−", "-")
    number = float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else math.nan
    if not math.isfinite(number):
        raise ValueError(f"'{text}' is not a number" if text else "the value is missing")
    return number


@dataclass(frozen=True)
class Slot:
    name: str
    aliases: tuple[str, ...] = ()
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The slot's words, each with its other spellings. Without any it holds a whole number."""
    numbers: range = range(1000)
    mismatch: Mismatch | None = None
    covered: bool = False
    """Whether every choice needs at least one instance."""

    @cached_property
    def _spellings(self) -> dict[str, str]:
        return {fold(way): word for word, ways in self.choices.items() for way in (word, *ways)}

    def parse(self, text: str) -> Value:
        if self.choices:
            if word := self._spellings.get(fold(text)):
                return word
            what = f"'{text}' is no {self.name}" if text else f"the {self.name} is missing"
            raise ValueError(f"{what}. {suggestion(text, self.choices)}")
        number = parse_number(text)
        if _THOUSANDS.fullmatch(text.strip()):
            raise ValueError(f"'{text}' may mean {number:g} or {number * 1000:g}; write it plainly")
        if not number.is_integer() or int(number) not in self.numbers:
            low, high = self.numbers[0], self.numbers[-1]
            raise ValueError(f"{self.name} is a whole number from {low} to {high}, not '{text}'")
        return int(number)


@dataclass(frozen=True)
class InstanceFormat:
    """What a game's instances look like."""

    slots: tuple[Slot, ...]

    @cached_property
    def _by_word(self) -> dict[str, Slot]:
        return {fold(word): slot for slot in self.slots for word in (slot.name, *slot.aliases)}

    @property
    def names(self) -> list[str]:
        return [slot.name for slot in self.slots]

    def slot(self, word: str) -> Slot | None:
        return self._by_word.get(fold(word))


@dataclass(frozen=True)
class InstanceSet:
    format: InstanceFormat
    chunks: tuple[Chunk, ...]
    settings: Mapping[str, float] = field(default_factory=dict)
    """Parameters that the file sets."""
    warnings: tuple[str, ...] = ()

    @cached_property
    def group(self) -> ChunkGroup:
        slots = self.format.slots
        return ChunkGroup(self.chunks, {s.name: s.mismatch for s in slots if s.mismatch})

    @cached_property
    def fingerprint(self) -> str:
        """The same for any two files that make a model behave the same, names aside."""
        names = self.format.names
        rows = [
            ([c.slots[name] for name in names], (c.fixed_level or 0) + 0.0) for c in self.chunks
        ]
        return hashlib.sha256(repr(rows).encode()).hexdigest()[:16]


def check_count(count: int, source: str) -> None:
    if count > MAX_INSTANCES:
        raise InputError(f"{source} holds more than the limit of {MAX_INSTANCES:,} instances.")


def check_coverage(chunks: Iterable[Chunk], form: InstanceFormat, place: str) -> None:
    """`place` is where the instances end, which is where the missing ones would go."""
    chunks = tuple(chunks)
    if not chunks:
        raise InputError(f"{place}: there are no instances.")
    for slot in (slot for slot in form.slots if slot.covered):
        present = {chunk.slots[slot.name] for chunk in chunks}
        if missing := [word for word in slot.choices if word not in present]:
            raise InputError(
                f"{place}: the instances end without any for {slot.name} '{missing[0]}'. "
                "Add at least one."
            )


def mistake(place: str, error: object) -> InputError:
    text = str(error)
    return InputError(f"{place}: {text}{'' if text.endswith(('.', '?')) else '.'}")
