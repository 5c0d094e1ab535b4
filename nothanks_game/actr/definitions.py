"""The chunk definitions of an `.actr` file, and which of them are instances."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from nothanks_game.actr.chunks import Value
from nothanks_game.actr.instances import EMPTY, InstanceFormat, parse_number
from nothanks_game.actr.lisp import Form, LispError, Word, decimal
from nothanks_game.actr.remarks import Remarks

Pairs = list[tuple[Word, Word]]

_USUAL_TYPE = "instance"
_LEVEL = ":activation"


class Definition(NamedTuple):
    name: str | None
    kind: str | None
    """What follows `isa`."""
    pairs: Pairs
    """The other slots, each with its value."""
    line: int

    @property
    def title(self) -> str:
        return "this chunk" if self.name is None else f"'{self.name}'"


class Definitions:
    def __init__(self, form: InstanceFormat, remarks: Remarks) -> None:
        self._format = form
        self._remarks = remarks
        self._defaults: dict[str, Pairs] = {}
        """By chunk type, the slots that it fills unless a chunk says otherwise."""

    def declare(self, command: Form) -> None:
        """`(chunk-type NAME SLOT (SLOT DEFAULT) ...)`, perhaps with `(NAME (:include PARENT))`."""
        if len(command.items) < 2:
            return
        title, *slots = command.items[1:]
        options = [] if isinstance(title, Word) else title.forms
        parents = [word.key for option in options for word in option.words[1:]]
        own = [slot.words for slot in slots if isinstance(slot, Form)]
        inherited = [pair for parent in parents for pair in self._defaults.get(parent, ())]
        defaults = {
            slot.name: pair
            for pair in (*inherited, *((words[0], words[1]) for words in own if len(words) == 2))
            if (slot := self._format.slot(pair[0].text))
        }
        name = title.key if isinstance(title, Word) else title.head
        self._defaults[name] = list(defaults.values())

    def read(self, item: Word | Form) -> Definition:
        """`(NAME "doc" isa TYPE SLOT VALUE ...)`, of which any part may be missing."""
        if isinstance(item, Word):
            if self.is_slot(item) or item.key == "isa":
                raise LispError(item, f"'{item.text}' is not a chunk in brackets")
            return Definition(item.text, None, [], item.line)
        words = [self._word(part, item) for part in item.items]
        if not words:
            raise LispError(item, "this chunk is empty")
        name = None if self._is_unnamed(words) else words.pop(0).text
        if len(words) % 2 and words[0].quoted:
            del words[0]
        pairs = self.pairs(words)
        kind = next((value.key for slot, value in pairs if slot.key == "isa"), None)
        pairs = [pair for pair in pairs if pair[0].key != "isa"]
        if defaults := self._defaults.get(kind or ""):
            given = [self._format.slot(slot.text) for slot, _ in pairs]
            pairs += [pair for pair in defaults if self._format.slot(pair[0].text) not in given]
        return Definition(name, kind, pairs, item.line)

    def pairs(self, words: Sequence[Word]) -> Pairs:
        if len(words) % 2:
            # The first slot that is followed by another slot is the one without a value.
            followed = zip(words[::2], words[1::2], strict=False)
            lone = next((a for a, b in followed if self.is_slot(b)), words[-1])
            raise LispError(lone, f"'{lone.text}' is unpaired: each slot needs one value")
        return list(zip(words[::2], words[1::2], strict=True))

    def is_slot(self, word: Word) -> bool:
        return word.text.startswith(":") or self._format.slot(word.text) is not None

    def is_instance(self, chunk: Definition) -> bool:
        usual = self._usual_slots(chunk)
        return len(usual) == len(self._format.slots) and usual[self._format.answer.name] != EMPTY

    def instance(self, chunk: Definition) -> tuple[dict[str, Value], float | None]:
        """Its filled slots, and its base level if it has one."""
        values: dict[str, Value | None] = {}
        level = None
        for word, value in chunk.pairs:
            slot = self._format.slot(word.text)
            if slot and slot.name in values:
                raise LispError(word, f"{chunk.title} has the slot '{slot.name}' twice")
            try:
                if word.key == _LEVEL:
                    level = parse_number(decimal(value.text))
                elif slot:
                    values[slot.name] = None if value.key == EMPTY else slot.parse(value.text)
                elif value.key != EMPTY:
                    self._remarks.warn(word.line, self._unused(word))
            except ValueError as error:
                raise LispError(value, error) from None
        slots = {s.name: v for s in self._format.every if (v := values.get(s.name)) is not None}
        if len(slots) < len(values):
            self._remarks.warn(
                chunk.line,
                "a slot that is nil is empty, and here it fits every request. Lisp ACT-R would not "
                "retrieve such a chunk for a request that names the slot.",
            )
        return slots, level

    def judge(
        self, others: Sequence[Definition], kinds: Collection[str | None], goals: Collection[str]
    ) -> None:
        """Tell instances that went wrong from chunks that were never meant as such.

        `kinds` are the types of the instances, and `goals` the names given to `goal-focus`.
        """
        for chunk in others:
            usual = self._usual_slots(chunk)
            is_goal = (chunk.name or "").casefold() in goals
            akin = chunk.kind in kinds or chunk.kind == _USUAL_TYPE or not kinds
            has_most = len(usual) > len(self._format.slots) / 2
            if is_goal or set(usual.values()) <= {EMPTY} or not (akin or has_most):
                what = f"chunks of type {chunk.kind}" if chunk.kind else "chunks without a type"
                self._remarks.skip(chunk.line, f"the chunk {chunk.name or '()'}" if akin else what)
            elif has_most and (akin or chunk.kind is None) and self._is_meant(chunk, usual):
                raise LispError(chunk, self._lack(chunk))
            else:
                sentence = f"{self._lack(chunk)} So it is not used as an instance."
                self._remarks.warn(chunk.line, sentence)
        if not kinds and (slotted := [chunk for chunk in others if chunk.pairs]):
            shapes = Counter(self._slot_names(chunk) for chunk in slotted)
            commonest = max(slotted, key=lambda chunk: shapes[self._slot_names(chunk)])
            raise LispError(commonest, f"there are no instances: {self._lack(commonest)}")

    def _is_meant(self, chunk: Definition, usual: dict[str, str]) -> bool:
        answer = usual.get(self._format.answer.name)
        if answer is not None:
            return answer != EMPTY
        return chunk.kind in (_USUAL_TYPE, None) or bool(self._misspellings(chunk))

    def _usual_slots(self, chunk: Definition) -> dict[str, str]:
        found = ((self._format.slot(word.text), value) for word, value in chunk.pairs)
        names = self._format.names
        return {slot.name: value.key for slot, value in found if slot and slot.name in names}

    def _slot_names(self, chunk: Definition) -> str:
        return ", ".join(word.text for word, _ in chunk.pairs[:20] if word.key != _LEVEL)

    def _missing(self, chunk: Definition) -> list[str]:
        usual = self._usual_slots(chunk)
        return [name for name in self._format.names if name not in usual]

    def _misspellings(self, chunk: Definition) -> dict[str, str]:
        """By missing slot, the nearest of the chunk's unknown ones."""
        unknown = {word.key: word.text for word, _ in chunk.pairs[:20] if not self.is_slot(word)}
        nearest = {name: self._remarks.nearest(name, unknown, 0.6) for name in self._missing(chunk)}
        return {name: unknown[found] for name, found in nearest.items() if found}

    def _lack(self, chunk: Definition) -> str:
        missing = self._missing(chunk)
        if not missing:
            return f"{chunk.title} has no {self._format.answer.name}."
        hints = "".join(
            f" Did you mean '{name}' for '{typed}'?"
            for name, typed in self._misspellings(chunk).items()
        )
        lacking = " or ".join(f"'{name}'" for name in missing)
        return (
            f"{chunk.title} has no slot {lacking}. Its slots are {self._slot_names(chunk)}; "
            f"an instance has {', '.join(self._format.names)}.{hints}"
        )

    def _unused(self, word: Word) -> str:
        hint = self._remarks.hint(word.key, (*(slot.name for slot in self._format.every), _LEVEL))
        return f"the slot '{word.key}' is not one that the game offers, so it is not matched.{hint}"

    def _is_unnamed(self, words: Sequence[Word]) -> bool:
        """As in ACT-R, an even number of words has no name, unless a value has been forgotten."""
        if len(words) > 1 and words[1].key == "isa":
            return False
        if words[0].key == "isa":
            return True
        if len(words) % 2 or self._is_doc(words):
            return False
        return sum(map(self.is_slot, words[::2])) >= sum(map(self.is_slot, words[1::2]))

    def _is_doc(self, words: Sequence[Word]) -> bool:
        return words[1].quoted and not self.is_slot(words[0])

    def _word(self, part: Word | Form, chunk: Form) -> Word:
        """A slot may hold a list or a long text, but not one that has swallowed other chunks."""
        if isinstance(part, Word):
            if "\n" in part.text and "(" in part.text:
                raise LispError(part, "this quotation mark is not closed on its line")
            return part
        if part.forms or any(word.key == "isa" or self.is_slot(word) for word in part.words):
            raise LispError(chunk, "a bracket opens inside this one; is a ')' missing?")
        return Word("(…)", part.line)
