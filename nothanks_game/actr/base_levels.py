"""The commands of an `.actr` file that set base levels."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from nothanks_game.actr.chunks import Value
from nothanks_game.actr.commands import is_keyword, number_in, or_warned
from nothanks_game.actr.definitions import Definitions
from nothanks_game.actr.lisp import Form, LispError, Word
from nothanks_game.actr.parameters import MemoryParameters
from nothanks_game.actr.references import References, starting_level
from nothanks_game.actr.remarks import Remarks
from nothanks_game.actr.tuning import Tuning
from nothanks_game.actr.vocabulary import OTHERWISE

_HELD = (
    "these references give the base level that ACT-R starts with. Here it stays at that, and "
    f"neither decays nor grows with use, {OTHERWISE} An instance without any starts at 0."
)
_OF_REFERENCES = (":creation-time", ":reference-count")
_MOST_SWEEPS = 100


@dataclass
class Instance:
    name: str | None
    slots: dict[str, Value]
    level: float | None
    plain_level: float
    """From `:activation` or by name from `set-fixed-baselevels`."""
    references: References | None = None
    """They count only while it has no `level`."""

    def set_level(self, level: float | References) -> None:
        if not isinstance(level, References):
            self.level = level
            return
        if level.created is None and self.references:
            level = level._replace(created=self.references.created)
        self.level, self.references = None, level


class BaseLevels:
    def __init__(
        self, lines: Mapping[str, int], definitions: Definitions, tuning: Tuning, remarks: Remarks
    ) -> None:
        """`lines` has, by name, where each chunk so far is defined."""
        self.lines = lines
        self.definitions = definitions
        self.tuning = tuning
        self.remarks = remarks
        self.instances: list[Instance] = []
        self.named: dict[str, Instance] = {}
        self.early_levels: dict[str, tuple[Word, float]] = {}
        """Those that are set by name before the chunk is defined."""
        self.sweeps = 0
        self.optimized: bool | None = None
        """Whether the file has `:ol t`, if it sets that at all."""
        self.without_level: list[Instance] = []
        self.commands: dict[str, Callable[[Form], None]] = {
            "sdp": self.sdp,
            "set-fixed-baselevels": self.set_fixed_baselevels,
            "set-all-baselevels": self.set_all_baselevels,
            "set-base-levels": self.set_base_levels,
            "set-all-base-levels": self.set_all_base_levels,
        }

    def add(self, instance: Instance) -> None:
        self.instances.append(instance)
        self.without_level.append(instance)
        if instance.name is not None:
            self.named[instance.name.casefold()] = instance

    def set_fixed_baselevels(self, command: Form) -> None:
        """One level for every chunk so far that has none; or names, each with its level."""
        bare = command.words[1:]
        if len(bare) == 1 and not command.forms:
            level = number_in(bare[0])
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
                    named.level = named.plain_level = number_in(value)
                    self.early_levels.pop(name.key, None)
                else:
                    self.early_levels[name.key] = name, number_in(value)

    def set_base_levels(self, command: Form) -> None:
        """`(NAME LEVEL [CREATED]) ...`. With `:bll` on, LEVEL counts references."""
        for setting in command.items[1:]:
            with or_warned(self.remarks, setting, command.head):
                if isinstance(setting, Word) or setting.forms or len(setting.items) not in (2, 3):
                    raise ValueError("it takes (NAME LEVEL) for each chunk")
                for instance in self.called(setting.words[0]):
                    instance.set_level(self.level_in(setting))

    def set_all_base_levels(self, command: Form) -> None:
        with or_warned(self.remarks, command, command.head):
            if command.forms or len(command.items) not in (2, 3):
                raise ValueError("it takes a number")
            level = self.level_in(command)
            for instance in self.every_instance():
                instance.set_level(level)

    def level_in(self, setting: Form) -> float | References:
        """From the `LEVEL [CREATED]` after its first word."""
        numbers = setting.words[1:]
        if not self.learns_base_levels:
            return number_in(numbers[0])
        created = number_in(numbers[1]) if len(numbers) > 1 else None
        return References(setting.line, number_in(numbers[0]), created)

    def set_all_baselevels(self, command: Form) -> None:
        """`TIME REFERENCES`, of the Swift core, where a fixed level wins over them."""
        with or_warned(self.remarks, command, command.head):
            if command.forms or len(command.items) != 3:
                raise ValueError("it takes a time and a number of references")
            created, number = map(number_in, command.words[1:])
            references = References(command.line, number, created, approximated=False)
            for instance in self.every_instance():
                instance.references = references

    def sdp(self, command: Form) -> None:
        """`[NAME or (NAME ...)] :PARAMETER VALUE ...`, or several such in brackets."""
        items = command.items[1:]
        several = bool(items) and all(isinstance(item, Form) for item in items)
        for setting in [form.items for form in command.forms] if several else [items]:
            has_names = bool(setting) and not is_keyword(setting[0])
            rest = setting[1:] if has_names else setting
            if all(map(is_keyword, rest)) or not any(map(is_keyword, rest)):
                self.remarks.skip(command.line, "sdp without values")
                continue
            for index in range(0, len(rest), 2):
                with or_warned(self.remarks, rest[index], command.head):
                    self.set_parameter(setting[0] if has_names else None, rest[index : index + 2])

    def set_parameter(self, names: Word | Form | None, pair: Sequence[Word | Form]) -> None:
        parameter, value = pair[0], pair[-1]
        if len(pair) < 2 or not isinstance(parameter, Word):
            raise ValueError("each parameter needs one value")
        if parameter.key in _OF_REFERENCES:
            if not self.learns_base_levels or self.optimized is False:
                raise ValueError(f"{parameter.key} is read only with :bll on and :ol t")
        elif parameter.key != ":base-level":
            known = ":base-level, :creation-time and :reference-count"
            raise ValueError(f"only {known} are read, and not {parameter.key}")
        elif self.learns_base_levels:
            sentence = "as in ACT-R, sdp :base-level is not applied while :bll is on. Use "
            self.remarks.warn(parameter.line, sentence + ":activation in the chunk.")
            return
        if not isinstance(value, Word):
            raise ValueError(f"{parameter.key} takes a number")
        number, line = number_in(value), parameter.line
        for instance in self.every_instance() if names is None else self.listed_in_sdp(names):
            if parameter.key == ":creation-time":
                so_far = instance.references.number if instance.references else 1
                instance.set_level(References(line, so_far, number))
            elif parameter.key == ":reference-count":
                instance.set_level(References(line, number, None))
            else:
                instance.set_level(number)

    def listed_in_sdp(self, names: Word | Form) -> list[Instance]:
        found = []
        for name in [names] if isinstance(names, Word) else names.words:
            with or_warned(self.remarks, name, "sdp"):
                found += self.called(name)
        return found

    @property
    def learns_base_levels(self) -> bool:
        """In ACT-R `:bll` is off until a file turns it on."""
        return bool(self.tuning.settings.get("decay"))

    def called(self, name: Word) -> list[Instance]:
        """Empty for a chunk that is no instance."""
        if name.key not in self.lines:
            raise ValueError(f"no add-dm above defines a chunk '{name.text}'")
        return [self.named[name.key]] if name.key in self.named else []

    def every_instance(self) -> list[Instance]:
        self.sweeps += 1
        if self.sweeps > _MOST_SWEEPS:
            raise ValueError(f"all the levels are set more than the limit of {_MOST_SWEEPS} times")
        return self.instances

    def final_level(self, instance: Instance) -> float:
        """References go by the `:bll` and `:ol` that the file ends with, as they do in ACT-R."""
        if instance.level is not None or (past := instance.references) is None:
            return 0.0 if instance.level is None else instance.level
        decay = self.tuning.settings.get("decay", MemoryParameters().decay)
        approximated = past.approximated if self.optimized is None else self.optimized
        try:
            level = starting_level(past.number, -(past.created or 0), decay, approximated)
        except ValueError as error:
            self.remarks.warn(past.line, f"{error}. These are not applied, {OTHERWISE}")
            return instance.plain_level
        self.remarks.warn(past.line, _HELD)
        return level

    def apply_early_levels(self) -> None:
        for name, level in self.early_levels.values():
            if name.key not in self.lines:
                raise LispError(name, f"no add-dm defines a chunk '{name.text}'")
            if instance := self.named.get(name.key):
                instance.level = instance.plain_level = level
