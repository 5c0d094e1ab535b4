"""Instances in ACT-R's own notation. What would change the model is applied or warned of."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count

from nothanks_game.actr import vocabulary
from nothanks_game.actr.base_levels import BaseLevels, Instance
from nothanks_game.actr.chunks import Chunk
from nothanks_game.actr.commands import blamed_on, not_applied, or_warned
from nothanks_game.actr.definitions import Definition, Definitions
from nothanks_game.actr.instances import (
    EMPTY,
    InstanceFormat,
    InstanceSet,
    check_count,
    check_coverage,
    mistake,
    parse_number,
    quotable,
)
from nothanks_game.actr.lisp import Form, LispError, Word, decimal, read_forms
from nothanks_game.actr.parameters import SGP_NAMES
from nothanks_game.actr.remarks import Remarks
from nothanks_game.actr.tuning import Tuning
from nothanks_game.actr.vocabulary import OTHERWISE

_UNCOMMENTED_CHUNK = re.compile(r"\(\s*+(?:[^\s()]++\s++)?isa\s++instance\b", re.IGNORECASE)
_COMMENT = re.compile(r";[^\n]*|#\|.*?(?:\|#|\Z)", re.DOTALL)


def parse_actr(text: str, form: InstanceFormat, source: str) -> InstanceSet:
    check_count(len(_UNCOMMENTED_CHUNK.findall(_COMMENT.sub("", text))), source)
    reader = _Reader(form, source)
    try:
        reader.read(read_forms(text))
        return reader.result()
    except LispError as error:
        raise mistake(f"{source}, line {error.line}", error) from None


def format_actr(instances: InstanceSet) -> str:
    settings, matching = instances.settings, instances.matching
    sgp = {name: key for key, name in SGP_NAMES.items()}
    lines = [f"(sgp {sgp[name]} {value!r})" for name, value in settings.items() if name in sgp]
    if settings.get("partial_matching") is False:
        lines.append(f"(sgp :mp {EMPTY})")
    lines.append("(add-dm")
    usual = instances.format.names
    for chunk in instances.chunks:
        name = chunk.name if re.fullmatch(r"[\w-]+", chunk.name) else f'"{quotable(chunk.name)}"'
        slots = " ".join(
            f"{slot.name} {chunk.slots.get(slot.name, EMPTY)}"
            for slot in instances.slots
            if slot.name in chunk.slots or slot.name in usual
        )
        level = repr(chunk.fixed_level).removesuffix(".0")
        lines.append(f"  ({name} isa instance {slots} :activation {level})")
    lines.append(")")
    if weights := [f"({slot} {weight!r})" for slot, weight in matching.weights.items()]:
        lines.append(f"(set-slot-weights {' '.join(weights)})")
    if pairs := [f"({a} {b} {value!r})" for (_, a, b), value in matching.similarities.items()]:
        lines.append(f"(set-similarities {' '.join(pairs)})")
    return "\n".join([*lines, ""])


class _Reader:
    def __init__(self, form: InstanceFormat, source: str) -> None:
        self.format = form
        self.source = source
        self.remarks = Remarks(source, "line")
        self.tuning = Tuning(form, self.remarks)
        self.definitions = Definitions(form, self.remarks)
        self.lines: dict[str, int] = {}
        """By name, where each chunk is defined."""
        self.levels = BaseLevels(self.lines, self.definitions, self.tuning, self.remarks)
        self.others: list[Definition] = []
        self.kinds: set[str | None] = set()
        self.goals: set[str] = set()
        self.last_line = 1
        self.models = 0
        self.commands: dict[str, Callable[[Form], None]] = {
            "add-dm": self.add_dm,
            "sgp": self.sgp,
            **self.levels.commands,
            "set-similarities": self.set_similarities,
            "set-slot-weights": self.set_slot_weights,
        }

    def read(self, items: Sequence[Word | Form], in_model: bool = False) -> None:
        for item in items:
            if isinstance(item, Word):
                raise LispError(item, f"'{item.text}' stands outside any bracket")
            if item.head == "define-model" and not in_model:
                self.define_model(item)
            elif command := self.commands.get(item.head):
                command(item)
            elif any(word.key == "isa" for word in item.items[:2] if isinstance(word, Word)):
                raise LispError(item, "this chunk is outside add-dm; is there a ')' too many?")
            else:
                self.pass_over(item)

    def define_model(self, command: Form) -> None:
        self.models += 1
        if self.models > 1:
            sentence = "a file is one model here, so this one's chunks join those above."
            self.remarks.warn(command.line, sentence)
        if len(command.items) > 1 and isinstance(name := command.items[1], Form):
            not_applied(self.remarks, name, "this stands where define-model needs the model's name")
        self.read(command.items[2:], in_model=True)

    def pass_over(self, command: Form) -> None:
        head = command.head
        if head == "chunk-type":
            self.definitions.declare(command)
        elif head == "goal-focus":
            self.goals.update(word.key for word in command.words[1:])
        inner = [form for form in command.within() if form.head in vocabulary.MEMORY_COMMANDS]
        if head in vocabulary.CLEARING_COMMANDS and self.levels.instances:
            not_applied(self.remarks, command, f"{head} would forget the instances above")
        elif head == "define-chunks" and self.defines_instances(command):
            sentence = (
                "as in ACT-R, define-chunks puts nothing in memory. Use add-dm for instances."
            )
            self.remarks.warn(command.line, sentence)
        elif head in vocabulary.IDLE_COMMANDS | vocabulary.CLEARING_COMMANDS or not command.items:
            self.remarks.skip(command.line, head or "()")
        elif not inner:
            known = head in vocabulary.MEMORY_COMMANDS
            hint = "" if known else self.remarks.hint(head, self.commands)
            self.remarks.warn(command.line, f"({head or '…'} …) is not run, {OTHERWISE}{hint}")
        for form in inner:
            not_applied(
                self.remarks, form, f"{form.head} is inside ({head or '…'} …), which is not run"
            )

    def defines_instances(self, command: Form) -> bool:
        for form in command.forms:
            with suppress(LispError):
                if self.definitions.is_instance(self.definitions.read(form)):
                    return True
        return False

    def add_dm(self, command: Form) -> None:
        for item in command.items[1:]:
            chunk = self.definitions.read(item)
            key, self.last_line = (chunk.name or "").casefold(), chunk.line
            if chunk.name is not None:
                if key in self.lines:
                    used = f"the name '{chunk.name}' is already used on line {self.lines[key]}"
                    raise LispError(item, used)
                self.lines[key] = chunk.line
            if not self.definitions.is_instance(chunk):
                self.others.append(chunk)
                check_count(len(self.others), self.source, "other chunks")
                continue
            slots, level = self.definitions.instance(chunk)
            instance = Instance(chunk.name, slots, level, level or 0.0)
            self.levels.add(instance)
            self.kinds.add(chunk.kind)
            check_count(len(self.levels.instances), self.source)

    def sgp(self, command: Form) -> None:
        words = [i if isinstance(i, Word) else Word("(…)", i.line) for i in command.items[1:]]
        if all(word.text.startswith(":") for word in words):
            self.remarks.skip(command.line, "sgp without values")
            return
        for word, value in self.definitions.pairs(words):
            if word.key == ":ol":
                self.levels.optimized = value.key == "t"
                if value.key == EMPTY:
                    continue
            if word.key in SGP_NAMES:
                with blamed_on(value):
                    self.tuning.set_parameter(word.line, word.key, decimal(value.text))
            elif word.key in vocabulary.IDLE_PARAMETERS or _is_as_here(word, value):
                self.remarks.skip(word.line, f"sgp {word.key}")
            else:
                instead = vocabulary.INSTEAD.get(word.key)
                hint = f" {instead}" if instead else self.remarks.hint(word.key, SGP_NAMES)
                setting = f"sgp {word.key} {value.text}"
                self.remarks.warn(word.line, f"{setting} is not applied, {OTHERWISE}{hint}")

    def set_similarities(self, command: Form) -> None:
        for setting in command.items[1:]:
            with or_warned(self.remarks, setting, command.head):
                if isinstance(setting, Word) or setting.forms or len(setting.items) != 3:
                    raise ValueError("it takes (ONE OTHER SIMILARITY) for each pair")
                one, other, value = (word.text for word in setting.words)
                self.tuning.set_similarity(setting.line, one, other, decimal(value))

    def set_slot_weights(self, command: Form) -> None:
        for setting in command.items[1:]:
            if isinstance(setting, Word) or setting.forms or len(setting.items) != 2:
                raise LispError(setting, "set-slot-weights takes (SLOT WEIGHT) for each slot")
            slot, weight = setting.words
            with blamed_on(setting):
                self.tuning.set_weight(setting.line, slot.text, decimal(weight.text))

    def result(self) -> InstanceSet:
        self.levels.apply_early_levels()
        self.definitions.judge(self.others, self.kinds, self.goals)
        free_names = (f"i{number}" for number in count(1) if f"i{number}" not in self.lines)
        chunks, plain_levels = [], {}
        for instance in self.levels.instances:
            called = next(free_names) if instance.name is None else instance.name
            level = self.levels.final_level(instance)
            chunks.append(Chunk(called, instance.slots, level))
            if level != instance.plain_level:
                plain_levels[called] = instance.plain_level
        matching = self.tuning.finish(chunks)
        warnings = self.remarks.warnings()
        check_coverage(chunks, self.format, f"{self.source}, line {self.last_line}", warnings)
        return InstanceSet(
            self.format, tuple(chunks), self.tuning.settings, warnings, matching, plain_levels
        )


def _is_as_here(parameter: Word, value: Word) -> bool:
    usual = vocabulary.AS_HERE.get(parameter.key)
    with suppress(ValueError):
        return parse_number(value.text) == usual
    return value.key == usual
