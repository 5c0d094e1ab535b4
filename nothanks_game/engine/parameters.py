"""Named parameters: listing them, and checking a user's values against their ranges."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import msgspec
from msgspec import Struct, inspect

from nothanks_game.actr.parameters import ADDED as ADDED
from nothanks_game.engine.player import Scalar
from nothanks_game.errors import InputError, suggestion

_BOOLEANS = {"true": True, "yes": True, "on": True, "1": True}
_BOOLEANS |= {"false": False, "no": False, "off": False, "0": False}


@dataclass(frozen=True)
class Parameter:
    name: str
    default: Scalar
    description: str
    type: inspect.Type
    added: bool = False

    @property
    def allowed(self) -> str:
        match self.type:
            case inspect.BoolType():
                return "true or false"
            case inspect.LiteralType(values=values):
                return " or ".join(map(str, values))
            case inspect.IntType(ge=low, le=high):
                return f"a whole number from {low} to {high}"
            case inspect.FloatType(ge=low, le=high):
                return f"a number from {low:g} to {high:g}"
        raise TypeError(f"The parameter {self.name} has a type that cannot be set")

    def check(self, value: object) -> Scalar:
        """The value in the parameter's own type. It may be given as text."""
        text = str(value).strip().casefold()
        match self.type:
            case inspect.BoolType() if text in _BOOLEANS:
                return _BOOLEANS[text]
            case inspect.LiteralType(values=values):
                if text in values:
                    return text
                hint = suggestion(text, map(str, values))
                raise InputError(f"{self.name} cannot be '{value}'. {hint}")
            case inspect.IntType(ge=int(low), le=int(high)):
                if (number := _number(text)).is_integer() and low <= number <= high:
                    return int(number)
            case inspect.FloatType(ge=low, le=high) if low is not None and high is not None:
                if low <= (number := _number(text)) <= high:
                    return number + 0.0
        raise InputError(f"{self.name} must be {self.allowed}, not '{value}'.")


@cache
def parameters_of(struct: type[Struct]) -> Mapping[str, Parameter]:
    info = inspect.type_info(struct)
    assert isinstance(info, inspect.StructType)
    found = {}
    for field in info.fields:
        assert isinstance(field.type, inspect.Metadata), f"{field.name} needs a description"
        description = (field.type.extra_json_schema or {})["description"]
        added = field.type.extra == ADDED
        found[field.name] = Parameter(
            field.name, field.default, description, field.type.type, added
        )
    return found


def resolve(struct: type[Struct], settings: Mapping[str, object]) -> dict[str, Scalar]:
    """Every parameter of `struct`: from `settings` where it is there, else its default."""
    return {
        name: parameter.check(settings[name]) if name in settings else parameter.default
        for name, parameter in parameters_of(struct).items()
    }


def build(struct: type[Struct], values: Mapping[str, Scalar]) -> Struct:
    return msgspec.convert(values, struct)


def show(value: Scalar) -> str:
    """A value as it would be typed."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _number(text: str) -> float:
    try:
        return float(text.replace("−", "-"))
    except ValueError:
        return math.nan
