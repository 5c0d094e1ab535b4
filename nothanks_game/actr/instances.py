"""Sets of instances, and the checks that every way of writing one down goes through."""

import hashlib
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from nothanks_game.actr.chunks import Chunk, ChunkGroup, Mismatch, Value
from nothanks_game.actr.matching import Matching
from nothanks_game.errors import InputError, suggestion

MAX_INSTANCES = 100_000
EMPTY = "nil"
"""Written for a slot that an instance says nothing about."""

Settings = Mapping[str, float | bool]

_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


@lru_cache(maxsize=4096)
def fold(word: str) -> str:
    """A word with its letter case, spaces and punctuation taken away, for comparing."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", word).casefold())


def quotable(name: str) -> str:
    """A chunk's name without what would end a Lisp string."""
    return " ".join(name.replace('"', "'").replace("\\", "/").split())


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

    def choice(self, text: str) -> str | None:
        return self._spellings.get(fold(text))

    def parse(self, text: str) -> Value:
        if self.choices:
            if word := self.choice(text):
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
    """Those that every instance has. The last is the answer, and the others are matched."""
    further: tuple[Slot, ...] = ()
    """Those that a file may use as well."""

    @cached_property
    def every(self) -> tuple[Slot, ...]:
        """In the order that they are written, with the answer last."""
        return (*self.slots[:-1], *self.further, self.answer)

    @cached_property
    def _by_word(self) -> dict[str, Slot]:
        return {fold(word): slot for slot in self.every for word in (slot.name, *slot.aliases)}

    @property
    def answer(self) -> Slot:
        return self.slots[-1]

    @cached_property
    def names(self) -> list[str]:
        return [slot.name for slot in self.slots]

    def slot(self, word: str) -> Slot | None:
        return self._by_word.get(fold(word))


@dataclass(frozen=True)
class InstanceSet:
    format: InstanceFormat
    chunks: tuple[Chunk, ...]
    settings: Settings = field(default_factory=dict)
    """Parameters that the file sets."""
    warnings: tuple[str, ...] = ()
    matching: Matching = field(default_factory=Matching)
    plain_levels: Mapping[str, float] = field(default_factory=dict)
    """By name, the base levels without those of Lisp ACT-R's commands, where they differ."""

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        """The usual ones, and those of the further ones that some instance fills."""
        filled = {name for chunk in self.chunks for name in chunk.slots}.union(self.format.names)
        return tuple(slot for slot in self.format.every if slot.name in filled)

    @cached_property
    def group(self) -> ChunkGroup:
        functions = {
            slot.name: self.matching.applied(slot.name, slot.mismatch)
            for slot in self.slots
            if slot.mismatch
        }
        return ChunkGroup(self.chunks, functions)

    @cached_property
    def fingerprint(self) -> str:
        """The same for any two files that make a model behave the same, names aside."""
        names = [slot.name for slot in self.slots]
        parts: list[object] = [
            ([c.slots.get(name) for name in names], (c.fixed_level or 0) + 0.0) for c in self.chunks
        ]
        if names != self.format.names or self.matching:
            weights, similarities = self.matching.weights, self.matching.similarities
            parts.append((names, sorted(weights.items()), sorted(similarities.items())))
        return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]

    @cached_property
    def digest(self) -> str:
        """Like the fingerprint, but it follows the file's parameters too."""
        parts = self.fingerprint, sorted(self.settings.items())
        return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]

    def as_released(self) -> "InstanceSet":
        """As the first release read the same file, for the records that it made with it."""
        chunks = tuple(
            Chunk(
                chunk.name,
                {name: value for name, value in chunk.slots.items() if name in self.format.names},
                self.plain_levels.get(chunk.name, chunk.fixed_level),
            )
            for chunk in self.chunks
        )
        return InstanceSet(self.format, chunks, self.settings)

    def particulars(self) -> list[tuple[str, str, str]]:
        """How its matching differs from the usual: a name, a value and its meaning for each."""
        rows = []
        if further := [slot.name for slot in self.slots if slot in self.format.further]:
            rows.append(("further slots", ", ".join(further), "Matched as well as the usual ones"))
        for slot, weight in self.matching.weights.items():
            rows.append((f"weight of {slot}", f"{weight:.15g}", "Multiplies that slot’s mismatch"))
        for (slot, one, other), similarity in self.matching.similarities.items():
            meaning = f"In place of their usual mismatch on {slot}"
            rows.append((f"similarity of {one} and {other}", f"{similarity:.15g}", meaning))
        return rows


def check_count(count: int, source: str, what: str = "instances") -> None:
    if count > MAX_INSTANCES:
        raise InputError(f"{source} holds more than the limit of {MAX_INSTANCES:,} {what}.")


def check_coverage(
    chunks: Iterable[Chunk], form: InstanceFormat, place: str, warnings: Iterable[str] = ()
) -> None:
    """`place` is where the missing instances would go. The `warnings` may say where they went."""
    chunks, clues = tuple(chunks), "".join(f"\n{warning}" for warning in warnings)
    if not chunks:
        raise InputError(f"{place}: there are no instances.{clues}")
    for slot in (slot for slot in form.slots if slot.covered):
        present = {chunk.slots.get(slot.name) for chunk in chunks}
        if None in present:
            continue
        if missing := [word for word in slot.choices if word not in present]:
            raise InputError(
                f"{place}: the instances end without any for {slot.name} '{missing[0]}'. "
                f"Add at least one.{clues}"
            )


def mistake(place: str, error: object) -> InputError:
    text = str(error)
    return InputError(f"{place}: {text}{'' if text.endswith(('.', '?')) else '.'}")
