"""Instances in ACT-R's own notation: `add-dm`, `set-fixed-baselevels` and `sgp`."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

import msgspec

from nothanks_game.actr.chunks import Chunk, Value
from nothanks_game.actr.instances import (
    InstanceFormat,
    InstanceSet,
    check_count,
    check_coverage,
    mistake,
    parse_number,
)
from nothanks_game.actr.lisp import Form, Word, read_forms
from nothanks_game.actr.parameters import SGP_NAMES, MemoryParameters
from nothanks_game.errors import InputError

T = TypeVar("T")

_UNCOMMENTED_CHUNK = re.compile(r"\(\s*[^\s()]+\s+isa\s+instance\b", re.IGNORECASE)
_COMMENT = re.compile(r";[^\n]*|#\|.*?(?:\|#|\Z)", re.DOTALL)
_OFF_IS_ZERO = (":ans", ":bll")


def parse_actr(text: str, form: InstanceFormat, source: str) -> InstanceSet:
    check_count(len(_UNCOMMENTED_CHUNK.findall(_COMMENT.sub("", text))), source)
    reader = _Reader(form, source)
    reader.read(read_forms(text, source))
    return reader.result()


def format_actr(instances: InstanceSet) -> str:
    sgp = {name: key for key, name in SGP_NAMES.items()}
    lines = [f"(sgp {sgp[name]} {value!r})" for name, value in instances.settings.items()]
    lines.append("(add-dm")
    for chunk in instances.chunks:
        name = chunk.name if re.fullmatch(r"[\w-]+", chunk.name) else f'"{chunk.name}"'
        slots = " ".join(f"{slot} {chunk.slots[slot]}" for slot in instances.format.names)
        level = repr(chunk.fixed_level).removesuffix(".0")
        lines.append(f"  ({name} isa instance {slots} :activation {level})")
    return "\n".join([*lines, ")", ""])


class _Reader:
    def __init__(self, form: InstanceFormat, source: str) -> None:
        self.format = form
        self.source = source
        self.chunks: dict[str, Chunk] = {}
        self.lines: dict[str, int] = {}
        self.levels: list[tuple[Word, float]] = []
        self.settings: dict[str, float] = {}
        self.skipped: dict[str, None] = {}

    def read(self, items: Sequence[Word | Form]) -> None:
        for item in items:
            if isinstance(item, Word):
                raise self.mistake(item, f"'{item.text}' stands outside any bracket")
            if item.head == "define-model":
                # Models do not nest, which also bounds this recursion.
                self.read([i for i in item.items[2:] if getattr(i, "head", "") != "define-model"])
            elif item.head == "add-dm":
                for chunk in item.items[1:]:
                    self.add(chunk)
            elif item.head == "set-fixed-baselevels":
                self.set_levels(item)
            elif item.head == "sgp":
                self.set_parameters(item)
            elif any(isinstance(w, Word) and w.text.casefold() == "isa" for w in item.items[1:2]):
                raise self.mistake(item, "this chunk is outside add-dm; is there a ')' too many?")
            else:
                self.skipped[item.head or "()"] = None

    def add(self, item: Word | Form) -> None:
        if isinstance(item, Word):
            raise self.mistake(item, f"'{item.text}' is not a chunk in brackets")
        words = self.words(item)
        if not words:
            raise self.mistake(item, "this chunk is empty")
        name, key = words[0].text, words[0].text.casefold()
        if key in self.lines:
            raise self.mistake(item, f"the name '{name}' is already used on line {self.lines[key]}")
        self.lines[key] = item.line
        pairs = list(self.pairs(words[1:], item))
        kind = next((v.text.casefold() for s, v in pairs if s.text.casefold() == "isa"), None)
        # A goal chunk may share a slot or two with the instances; a mistyped instance has most.
        known = sum(self.format.slot(slot.text) is not None for slot, _ in pairs)
        may_lack = 1 if kind is None else 0
        if kind == "instance" or known >= len(self.format.slots) - may_lack:
            self.chunks[key] = self.instance(name, pairs, item)
            check_count(len(self.chunks), self.source)
        else:
            self.skipped[f"chunks of type {kind}" if kind else "chunks without a type"] = None

    def instance(self, name: str, pairs: list[tuple[Word, Word]], item: Form) -> Chunk:
        slots: dict[str, Value] = {}
        level = 0.0
        for word, value in pairs:
            if word.text.casefold() == ":activation":
                level = self.parse(parse_number, value)
            elif slot := self.format.slot(word.text):
                if slot.name in slots:
                    raise self.mistake(word, f"'{name}' has the slot '{slot.name}' twice")
                slots[slot.name] = self.parse(slot.parse, value)
            elif word.text.casefold() != "isa":
                self.skipped[f"the slot {word.text.casefold()}"] = None
        if missing := [slot for slot in self.format.names if slot not in slots]:
            raise self.mistake(item, f"'{name}' has no slot '{missing[0]}'")
        return Chunk(name, {slot: slots[slot] for slot in self.format.names}, level)

    def set_levels(self, item: Form) -> None:
        """Both `(name level) ...` and bare `name level ...` are in use."""
        bare = [word for word in item.items[1:] if isinstance(word, Word)]
        for words in (bare, *(self.words(f) for f in item.items if isinstance(f, Form))):
            for name, level in self.pairs(words, item):
                self.levels.append((name, self.parse(parse_number, level)))

    def set_parameters(self, item: Form) -> None:
        words = [i if isinstance(i, Word) else Word("(…)", i.line) for i in item.items[1:]]
        for word, value in self.pairs(words, item):
            key = word.text.casefold()
            if key not in SGP_NAMES:
                self.skipped[f"sgp {key}"] = None
                continue
            off = key in _OFF_IS_ZERO and value.text.casefold() == "nil"
            number = 0.0 if off else self.parse(parse_number, value)
            try:
                msgspec.convert({SGP_NAMES[key]: number}, MemoryParameters)
            except msgspec.ValidationError:
                raise self.mistake(value, f"{value.text} is out of range for {key}") from None
            self.settings[SGP_NAMES[key]] = number

    def result(self) -> InstanceSet:
        for name, level in self.levels:
            key = name.text.casefold()
            if key not in self.lines:
                raise self.mistake(name, f"no add-dm defines a chunk '{name.text}'")
            if key in self.chunks:
                self.chunks[key] = msgspec.structs.replace(self.chunks[key], fixed_level=level)
        last_line = max(self.lines.values(), default=1)
        check_coverage(self.chunks.values(), self.format, f"{self.source}, line {last_line}")
        skipped = f"{self.source}: skipped what the models do not use: {', '.join(self.skipped)}."
        warnings = (skipped,) if self.skipped else ()
        return InstanceSet(self.format, tuple(self.chunks.values()), self.settings, warnings)

    def words(self, form: Form) -> list[Word]:
        words = [item for item in form.items if isinstance(item, Word)]
        if len(words) < len(form.items):
            raise self.mistake(form, "a bracket opens inside this one; is a ')' missing?")
        return words

    def pairs(self, words: Sequence[Word], form: Form) -> Iterator[tuple[Word, Word]]:
        if len(words) % 2:
            # The first slot that is followed by another slot is the one without a value.
            followed = zip(words[::2], words[1::2], strict=False)
            lone = next((a for a, b in followed if self.is_slot(b)), words[-1])
            raise self.mistake(lone, f"'{lone.text}' is unpaired: each slot needs one value")
        return zip(words[::2], words[1::2], strict=True)

    def is_slot(self, word: Word) -> bool:
        return word.text.startswith(":") or self.format.slot(word.text) is not None

    def parse(self, parser: Callable[[str], T], word: Word) -> T:
        try:
            return parser(word.text)
        except ValueError as error:
            raise self.mistake(word, error) from None

    def mistake(self, item: Word | Form, what: object) -> InputError:
        return mistake(f"{self.source}, line {item.line}", what)
