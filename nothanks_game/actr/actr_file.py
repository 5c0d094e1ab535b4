"""Instances in ACT-R's own notation. What would change the model is applied or warned of."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import count

from nothanks_game.actr import vocabulary
from nothanks_game.actr.chunks import Chunk, Value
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
_NO_REFERENCES = (
    f"an instance's base level is fixed and does not follow from references, {OTHERWISE} "
    "Give the level itself, with :activation or set-fixed-baselevels."
)
_MOST_SWEEPS = 100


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


@dataclass
class _Instance:
    name: str | None
    slots: dict[str, Value]
    level: float | None
    plain_level: float
    """From `:activation` or by name from `set-fixed-baselevels`."""


class _Reader:
    def __init__(self, form: InstanceFormat, source: str) -> None:
        self.format = form
        self.source = source
        self.remarks = Remarks(source, "line")
        self.tuning = Tuning(form, self.remarks)
        self.definitions = Definitions(form, self.remarks)
        self.instances: list[_Instance] = []
        self.named: dict[str, _Instance] = {}
        self.lines: dict[str, int] = {}
        """By name, where each chunk is defined."""
        self.others: list[Definition] = []
        self.kinds: set[str | None] = set()
        self.goals: set[str] = set()
        self.early_levels: dict[str, tuple[Word, float]] = {}
        """Those that are set by name before the chunk is defined."""
        self.sweeps = 0
        self.without_level: list[_Instance] = []
        self.last_line = 1
        self.models = 0
        self.commands: dict[str, Callable[[Form], None]] = {
            "add-dm": self.add_dm,
            "sgp": self.sgp,
            "sdp": self.sdp,
            "set-fixed-baselevels": self.set_fixed_baselevels,
            "set-all-baselevels": self.warn_of_references,
            "set-base-levels": self.set_base_levels,
            "set-all-base-levels": self.set_all_base_levels,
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
            self.not_applied(name, "this stands where define-model needs the model's name")
        self.read(command.items[2:], in_model=True)

    def pass_over(self, command: Form) -> None:
        head = command.head
        if head == "chunk-type":
            self.definitions.declare(command)
        elif head == "goal-focus":
            self.goals.update(word.key for word in command.words[1:])
        inner = [form for form in command.within() if form.head in vocabulary.MEMORY_COMMANDS]
        if head in vocabulary.CLEARING_COMMANDS and self.instances:
            self.not_applied(command, f"{head} would forget the instances above")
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
            self.not_applied(form, f"{form.head} is inside ({head or '…'} …), which is not run")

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
            instance = _Instance(chunk.name, slots, level, level or 0.0)
            self.instances.append(instance)
            self.without_level.append(instance)
            self.kinds.add(chunk.kind)
            if chunk.name is not None:
                self.named[key] = instance
            check_count(len(self.instances), self.source)

    def sgp(self, command: Form) -> None:
        words = [i if isinstance(i, Word) else Word("(…)", i.line) for i in command.items[1:]]
        if all(word.text.startswith(":") for word in words):
            self.remarks.skip(command.line, "sgp without values")
            return
        for word, value in self.definitions.pairs(words):
            if word.key in SGP_NAMES:
                with _blamed_on(value):
                    self.tuning.set_parameter(word.line, word.key, decimal(value.text))
            elif word.key in vocabulary.IDLE_PARAMETERS or _is_as_here(word, value):
                self.remarks.skip(word.line, f"sgp {word.key}")
            else:
                instead = vocabulary.INSTEAD.get(word.key)
                hint = f" {instead}" if instead else self.remarks.hint(word.key, SGP_NAMES)
                setting = f"sgp {word.key} {value.text}"
                self.remarks.warn(word.line, f"{setting} is not applied, {OTHERWISE}{hint}")

    def set_fixed_baselevels(self, command: Form) -> None:
        """One level for every chunk so far that has none; or names, each with its level."""
        bare = command.words[1:]
        if len(bare) == 1 and not command.forms:
            level = _number(bare[0])
            for instance in self.without_level:
                if instance.level is None:
                    instance.level = level
            self.without_level.clear()
            return
        if nested := next((form for form in command.forms if form.forms), None):
            raise LispError(nested, "a bracket opens inside this one; is a ')' missing?")
        for words in (bare, *(form.words for form in command.forms)):
            for name, value in self.definitions.pairs(words):
                if named := self.named.get(name.key):
                    named.level = named.plain_level = _number(value)
                    self.early_levels.pop(name.key, None)
                else:
                    self.early_levels[name.key] = name, _number(value)

    def set_base_levels(self, command: Form) -> None:
        """`(NAME LEVEL [CREATED]) ...`. With `:bll` on, LEVEL counts references."""
        if self.learns_base_levels:
            self.warn_of_references(command)
            return
        for setting in command.items[1:]:
            with self.or_warned(setting, command.head):
                if isinstance(setting, Word) or setting.forms or len(setting.items) not in (2, 3):
                    raise ValueError("it takes (NAME LEVEL) for each chunk")
                self.set_level(setting.words[0], _number(setting.words[1]))

    def set_all_base_levels(self, command: Form) -> None:
        if self.learns_base_levels:
            self.warn_of_references(command)
            return
        with self.or_warned(command, command.head):
            if command.forms or len(command.items) not in (2, 3):
                raise ValueError("it takes a number")
            self.set_every_level(_number(command.words[1]))

    def sdp(self, command: Form) -> None:
        """`[NAME or (NAME ...)] :PARAMETER VALUE ...`, or several such in brackets."""
        items = command.items[1:]
        several = bool(items) and all(isinstance(item, Form) for item in items)
        for setting in [form.items for form in command.forms] if several else [items]:
            has_names = bool(setting) and not _is_keyword(setting[0])
            rest = setting[1:] if has_names else setting
            if all(map(_is_keyword, rest)) or not any(map(_is_keyword, rest)):
                self.remarks.skip(command.line, "sdp without values")
                continue
            for index in range(0, len(rest), 2):
                with self.or_warned(rest[index], command.head):
                    self.set_parameter(setting[0] if has_names else None, rest[index : index + 2])

    def set_parameter(self, names: Word | Form | None, pair: Sequence[Word | Form]) -> None:
        parameter, value = pair[0], pair[-1]
        if len(pair) < 2 or not isinstance(parameter, Word):
            raise ValueError("each parameter needs one value")
        if parameter.key != ":base-level":
            raise ValueError(f"only :base-level is read, and not {parameter.key}")
        if self.learns_base_levels:
            sentence = "as in ACT-R, sdp :base-level is not applied while :bll is on. Use "
            self.remarks.warn(parameter.line, sentence + ":activation in the chunk.")
        elif not isinstance(value, Word):
            raise ValueError("a base level is a number")
        elif names is None:
            self.set_every_level(_number(value))
        else:
            for name in [names] if isinstance(names, Word) else names.words:
                with self.or_warned(name, "sdp"):
                    self.set_level(name, _number(value))

    @property
    def learns_base_levels(self) -> bool:
        """In ACT-R `:bll` is off until a file turns it on."""
        return bool(self.tuning.settings.get("decay"))

    def set_level(self, name: Word, level: float) -> None:
        if name.key not in self.lines:
            raise ValueError(f"no add-dm above defines a chunk '{name.text}'")
        if instance := self.named.get(name.key):
            instance.level = level

    def set_every_level(self, level: float) -> None:
        self.sweeps += 1
        if self.sweeps > _MOST_SWEEPS:
            raise ValueError(f"all the levels are set more than the limit of {_MOST_SWEEPS} times")
        for instance in self.instances:
            instance.level = level

    def warn_of_references(self, command: Form) -> None:
        self.remarks.warn(command.line, f"{command.head} is not applied: {_NO_REFERENCES}")

    def set_similarities(self, command: Form) -> None:
        for setting in command.items[1:]:
            with self.or_warned(setting, command.head):
                if isinstance(setting, Word) or setting.forms or len(setting.items) != 3:
                    raise ValueError("it takes (ONE OTHER SIMILARITY) for each pair")
                one, other, value = (word.text for word in setting.words)
                self.tuning.set_similarity(setting.line, one, other, decimal(value))

    def set_slot_weights(self, command: Form) -> None:
        for setting in command.items[1:]:
            if isinstance(setting, Word) or setting.forms or len(setting.items) != 2:
                raise LispError(setting, "set-slot-weights takes (SLOT WEIGHT) for each slot")
            slot, weight = setting.words
            with _blamed_on(setting):
                self.tuning.set_weight(setting.line, slot.text, decimal(weight.text))

    @contextmanager
    def or_warned(self, part: Word | Form, command: str) -> Iterator[None]:
        """ACT-R too warns of a setting that it cannot use, and carries on."""
        try:
            yield
        except (ValueError, LispError) as error:
            self.not_applied(part, f"in {command}, {error}")

    def not_applied(self, part: Word | Form, why: str) -> None:
        self.remarks.warn(part.line, f"{why}. That is not applied, {OTHERWISE}")

    def result(self) -> InstanceSet:
        for name, level in self.early_levels.values():
            if name.key not in self.lines:
                raise LispError(name, f"no add-dm defines a chunk '{name.text}'")
            if instance := self.named.get(name.key):
                instance.level = instance.plain_level = level
        self.definitions.judge(self.others, self.kinds, self.goals)
        free_names = (f"i{number}" for number in count(1) if f"i{number}" not in self.lines)
        chunks, plain_levels = [], {}
        for instance in self.instances:
            called = next(free_names) if instance.name is None else instance.name
            level = 0.0 if instance.level is None else instance.level
            chunks.append(Chunk(called, instance.slots, level))
            if level != instance.plain_level:
                plain_levels[called] = instance.plain_level
        matching = self.tuning.finish(chunks)
        warnings = self.remarks.warnings()
        check_coverage(chunks, self.format, f"{self.source}, line {self.last_line}", warnings)
        return InstanceSet(
            self.format, tuple(chunks), self.tuning.settings, warnings, matching, plain_levels
        )


@contextmanager
def _blamed_on(part: Word | Form) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise LispError(part, error) from None


def _number(word: Word) -> float:
    with _blamed_on(word):
        return parse_number(decimal(word.text))


def _is_keyword(item: Word | Form) -> bool:
    return isinstance(item, Word) and item.text.startswith(":")


def _is_as_here(parameter: Word, value: Word) -> bool:
    usual = vocabulary.AS_HERE.get(parameter.key)
    with suppress(ValueError):
        return parse_number(value.text) == usual
    return value.key == usual
