"""Parameters that a model declares in its class."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct, defstruct, inspect

from nothanks_game.engine.parameters import parameters_of
from nothanks_game.engine.player import Scalar


@dataclass(frozen=True)
class Parameter:
    """A number with its bounds, a switch, or one of some words. A model reads it as `self.name`.

    A number is whole if the default and both bounds are.
    """

    default: Scalar
    low: float | None = None
    high: float | None = None
    description: str = ""
    choices: tuple[str, ...] = ()
    fit: bool = True
    """Whether `fit` estimates it. Only a number can be."""

    def __post_init__(self) -> None:
        if isinstance(self.default, str):
            if self.default not in self.choices or any(c != c.casefold() for c in self.choices):
                raise ValueError(
                    f"a parameter that is a word needs lower-case choices, with '{self.default}' "
                    "among them"
                )
        elif self.is_number:
            low, high = self.low, self.high
            if not (isinstance(low, int | float) and isinstance(high, int | float)):
                raise ValueError("a number needs its bounds, as in Parameter(0.5, 0, 1, 'Meaning')")
            if not (low <= self.default <= high and 0 < high - low < math.inf):
                raise ValueError(f"the default {self.default} must lie between {low} and {high}")
        elif not isinstance(self.default, bool):
            raise TypeError(f"a parameter is a number, a bool or a word, not {self.default!r}")

    @property
    def is_number(self) -> bool:
        return isinstance(self.default, int | float) and not isinstance(self.default, bool)

    def with_default(self, default: Scalar) -> "Parameter":
        if type(self.default) is float and type(default) is int:
            default = float(default)
        if type(default) is not type(self.default):
            raise TypeError(f"{default!r} cannot stand for the default {self.default!r}")
        return replace(self, default=default)

    def field(self, name: str) -> tuple[str, Any, Scalar]:
        """As a field of the struct that `--set` and the debugger go by."""
        description = self.description or name.replace("_", " ").capitalize()
        if not self.is_number:
            words: Any = Literal[tuple(self.choices)] if isinstance(self.default, str) else bool
            return name, Annotated[words, Meta(description=description)], self.default
        numbers: tuple[Any, ...] = (self.default, self.low, self.high)
        kind: Any = int if all(isinstance(number, int) for number in numbers) else float
        default, low, high = map(kind, numbers)
        return name, Annotated[kind, Meta(ge=low, le=high, description=description)], default


def inherited(struct: type[Struct]) -> dict[str, Parameter]:
    """A built-in player's parameters, for a class to have as well."""
    found = {}
    for name, known in parameters_of(struct).items():
        numeric = isinstance(known.type, inspect.IntType | inspect.FloatType)
        bounds: Any = known.type
        low, high = (bounds.ge, bounds.le) if numeric else (None, None)
        found[name] = Parameter(known.default, low, high, known.description, fit=False)
    return found


def as_struct(declared: Mapping[str, Parameter]) -> type[Struct]:
    fields = [parameter.field(name) for name, parameter in declared.items()]
    return defstruct("Parameters", fields, frozen=True, kw_only=True)
