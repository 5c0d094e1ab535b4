"""Holding a TOML document to a structure, and finding every mistake with its line."""

import re
from collections import Counter
from collections.abc import Iterator
from difflib import get_close_matches
from typing import Any, NamedTuple

from msgspec import inspect

from nothanks_game.engine.names import listed
from nothanks_game.errors import suggestion
from nothanks_game.lab.toml_values import as_toml, points_in, truth_of, written

KeyPath = tuple[str | int, ...]

_SKIPPED = re.compile(
    r'"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|#[^\n]*', re.S
)
_HEADER = re.compile(r"\s*(\[\[?)\s*([\w.\s-]+?)\s*\]\]?\s*$")
_KEY = re.compile(r"\s*([\w.\s-]+?)\s*=")
_VALUE = r""""(?:\\.|[^"\\])*"|'[^']*'|\[[^][]*\]|[^\s,}#]+"""
_SUGGESTED = re.compile(r"(?:'([^']*)'\. )?Did you mean '([^']*)'\?")
_LONGEST_SHOWN = 2000


class Mistake(NamedTuple):
    path: KeyPath
    message: str
    right: str | None = None
    """The value as it should be written, where that can be told."""
    line: str | None = None
    """The whole line as it should be written, where more than its value is wrong."""


def with_line(message: str, right: str | None, verb: str = "Write") -> str:
    if right is None:
        return message
    return f"{message}\n    {verb}: " + right.strip().replace("\n", "\n    ")


def normal_key(key: str) -> str:
    return key.strip().casefold().replace("-", "_")


def tidy(value: Any, kind: inspect.Type, path: KeyPath, mistakes: list[Mistake]) -> Any:
    """The value with its keys and choices in lower case. What is wrong is noted and left out.

    Where it cannot be left out it gets a stand-in, so that all the rest can still be checked.
    """
    options = kind.types if isinstance(kind, inspect.UnionType) else (kind,)
    for option in options:
        match option, value:
            case inspect.StructType(), dict():
                return _tidy_table(value, option, path, mistakes)
            case inspect.ListType(item_type=inspect.StructType()), dict():
                return [tidy(value, option.item_type, (*path, 0), mistakes)]  # [page] for [[page]]
            case inspect.ListType(item_type=inspect.StrType()), list() if _has_number(value):
                texts = [item if isinstance(item, str) else written(item) for item in value]
                mistakes.append(Mistake(path, "must have its numbers in quotes.", written(texts)))
                return tidy(texts, option, path, mistakes)
            case inspect.ListType(), list() if _holds(option, len(value)):
                return _tidy_list(value, option.item_type, path, mistakes)
            case inspect.LiteralType(), str() if value.strip().casefold() in option.values:
                return value.strip().casefold()
            case _ if _suits(option, value):
                return value
    wanted = listed([words for words in map(_describe, options) if words], "or")
    shown = (repr(value) if isinstance(value, str) else as_toml(value))[:60]
    meant = next((m for option in options if (m := _meant(option, value)) is not None), None)
    quoted = isinstance(value, str) and isinstance(meant, int | float)
    if path[-1:] == ("points",) and isinstance(value, str) and meant is None:
        meant = points_in(value)
    cause = f"must be {wanted}, {'without quotes' if quoted else f'not {shown}'}."
    mistakes.append(Mistake(path, cause, None if meant is None else written(meant)))
    return None


def _tidy_list(
    items: list[Any], kind: inspect.Type, path: KeyPath, mistakes: list[Mistake]
) -> list[Any]:
    tidied = [tidy(item, kind, (*path, n), mistakes) for n, item in enumerate(items)]
    return [_stand_in(kind, n) if item is None else item for n, item in enumerate(tidied)]


def _stand_in(kind: inspect.Type, place: int) -> object:
    """The least that would do. Stand-ins at different places of a list differ."""
    match kind:
        case inspect.StructType():
            return {f.name: _stand_in(f.type, place) for f in kind.fields if f.required}
        case inspect.ListType():
            return [_stand_in(kind.item_type, 0)]
    return f"?{place}"


def _has_number(items: list[Any]) -> bool:
    return any(type(item) in (int, float) for item in items)


def _holds(kind: inspect.ListType, length: int) -> bool:
    return (kind.min_length or 0) <= length <= (kind.max_length or length)


def _meant(kind: inspect.Type, value: Any) -> object:
    """What a value of the wrong type most likely stands for."""
    meant: object = None
    match kind, value:
        case inspect.BoolType(), str() | int():
            meant = {"1": True, "0": False}.get(str(value), truth_of(str(value)))
        case inspect.IntType() | inspect.FloatType(), str() | float():
            if re.fullmatch(r"-?\d{1,15}([.,]\d+)?", text := str(value).strip()):
                number = float(text.replace(",", "."))
                meant = int(number) if number.is_integer() else number
        case inspect.StrType(), int() | float():
            meant = written(value)
        case inspect.LiteralType(values=values), str():
            return next(iter(get_close_matches(value.casefold(), list(map(str, values)), 1)), None)
        case inspect.ListType(item_type=inspect.StrType()), str():
            return [item.strip() for item in value.split(",")]
    return meant if _suits(kind, meant) else None


def _tidy_table(
    table: dict[str, Any], kind: inspect.StructType, path: KeyPath, mistakes: list[Mistake]
) -> dict[str, Any]:
    fields = {field.name: field for field in kind.fields}
    found: dict[str, Any] = {}
    for key, value in table.items():
        name = normal_key(key)
        if name in found:
            mistakes.append(Mistake((*path, name), "is given twice."))
        elif name in fields:
            found[name] = tidy(value, fields[name].type, (*path, name), mistakes)
        else:
            mistakes.append(
                Mistake((*path, name), f"is not a known key. {suggestion(name, fields)}")
            )
    place = path[-1] if path and isinstance(path[-1], int) else 0
    for name, field in fields.items():
        if field.required and name not in found:
            mistakes.append(Mistake((*path, name), "is missing."))
        if field.required and found.get(name) is None:
            found[name] = _stand_in(field.type, place)
    return {name: value for name, value in found.items() if value is not None}


def _suits(kind: inspect.Type, value: Any) -> bool:
    match kind:
        case inspect.BoolType():
            return isinstance(value, bool)
        case inspect.DictType():
            return isinstance(value, dict)
        case inspect.StrType(min_length=low, max_length=high) if isinstance(value, str):
            return (low or 0) <= len(value.strip()) and len(value) <= (high or len(value))
        case inspect.IntType(ge=low, le=high) | inspect.FloatType(ge=low, le=high):
            types = (int,) if isinstance(kind, inspect.IntType) else (int, float)
            return type(value) in types and (low or 0) <= value <= (value if high is None else high)
    return False


def _describe(kind: inspect.Type) -> str:
    match kind:
        case inspect.BoolType():
            return "true or false"
        case inspect.LiteralType(values=values):
            return listed([f'"{value}"' for value in values], "or")
        case inspect.StrType(min_length=low, max_length=high):
            noun = "some text in quotes" if low else "text in quotes"
            return f"{noun} (up to {high} characters)" if high else noun
        case inspect.IntType(ge=low, le=high) | inspect.FloatType(ge=low, le=high):
            noun = "a whole number" if isinstance(kind, inspect.IntType) else "a number"
            return f"{noun} from {low or 0:.10g}" + ("" if high is None else f" to {high:.10g}")
        case inspect.ListType(min_length=low, max_length=high) if high:
            return f"a list of {f'{low} to' if low else 'up to'} {high} items"
        case inspect.ListType(min_length=low):
            return "a list with something in it" if low else "a list"
    return "" if isinstance(kind, inspect.NoneType) else "a [section]"


class Places:
    """The line of each section and key, which the TOML parser does not keep."""

    def __init__(self, text: str) -> None:
        self._source = text.split("\n")
        self._bare = _SKIPPED.sub(lambda found: "\n" * found[0].count("\n"), text).split("\n")
        self._lines = dict(self._scan())

    def line(self, path: KeyPath) -> int:
        """Of the key, or of the nearest section around it."""
        for length in range(len(path), 0, -1):
            if path[:length] in self._lines:
                return self._lines[path[:length]]
        return 1

    def has(self, path: KeyPath) -> bool:
        return path in self._lines

    def is_heading(self, path: KeyPath) -> bool:
        return bool(_HEADER.match(self._bare[self.line(path) - 1][:300]))

    @property
    def first_section(self) -> int:
        return next((n for n, line in enumerate(self._bare, 1) if _HEADER.match(line[:300])), 1)

    def source(self, path: KeyPath) -> str:
        return self._source[self.line(path) - 1].strip()

    def where(self, path: KeyPath) -> str:
        words = [f" {part + 1}" if isinstance(part, int) else f" > {part}" for part in path]
        return f"line {self.line(path)}, {''.join(words)[3:]}"

    def right_line(self, mistake: Mistake) -> str | None:
        right = mistake.line or self._rewritten(mistake)
        return None if right == self.source(mistake.path) else right

    def _rewritten(self, mistake: Mistake) -> str:
        """The mistake's line with the right value in it, or with the name that was suggested."""
        line, name = self.source(mistake.path), str(mistake.path[-1])
        key = rf"(?<![\w-]){re.escape(name).replace('_', '[_-]')}(?=\s*[=\]])"
        if len(line) > _LONGEST_SHOWN:
            return line
        if mistake.right is not None:
            assignment = re.compile(rf"({key}\s*=\s*)(?:{_VALUE})", re.I)
            return assignment.sub(lambda found: f"{found[1]}{mistake.right}", line, count=1)
        if meant := _SUGGESTED.search(mistake.message):
            wrong = rf"(?<![\w-]){re.escape(meant[1])}(?![\w-])" if meant[1] else key
            return re.sub(wrong, lambda _: meant[2], line, flags=re.I)
        return line

    def _scan(self) -> Iterator[tuple[KeyPath, int]]:
        section: KeyPath = ()
        counts: Counter[KeyPath] = Counter()
        for number, line in enumerate(self._bare, 1):
            if header := _HEADER.match(line[:300]):
                section = ()
                names = list(map(normal_key, header[2].split(".")))
                for depth, name in enumerate(names, 1):
                    section = (*section, name)
                    counts[section] += header[1] == "[[" and depth == len(names)
                    if counts[section] == 1 and depth == len(names):
                        yield section, number
                    if counts[section]:
                        section = (*section, counts[section] - 1)
                yield section, number
            elif key := _KEY.match(line[:300]):
                yield (*section, normal_key(key[1])), number
