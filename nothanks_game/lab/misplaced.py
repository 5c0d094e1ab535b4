"""Mistakes whose cause is not what it seems: a key in the wrong section, a path's backslash."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from itertools import count, takewhile

from msgspec import inspect

from nothanks_game.lab.checking import Mistake, Places, tidy, with_line
from nothanks_game.lab.protocol import Block, Page, Protocol, Question, Questionnaire
from nothanks_game.lab.repairs import BACKSLASH
from nothanks_game.lab.toml_values import written

_SECTIONS = {
    "[[blocks]]": Block,
    "[[questionnaires]]": Questionnaire,
    "[[questionnaires.questions]]": Question,
}
FILE_KEYS = ("instances", "image", "font")
_FULL_HEADINGS = {
    "question": "questionnaires.questions",
    "questions": "questionnaires.questions",
    "games": "blocks.games",
}


def _takes_text(kind: inspect.Type) -> bool:
    options = kind.types if isinstance(kind, inspect.UnionType) else (kind,)
    return any(isinstance(option, inspect.StrType | inspect.LiteralType) for option in options)


TEXT_KEYS = {
    field.name
    for struct in inspect.multi_type_info([Protocol, Page, *_SECTIONS.values()])
    if isinstance(struct, inspect.StructType)
    for field in struct.fields
    if _takes_text(field.type)
}


def explained(mistakes: Sequence[Mistake], places: Places) -> Iterator[Mistake]:
    strays = [mistake for mistake in mistakes if _strayed_down(mistake, places)]
    accounted_for = {mistake.path[-1:] for mistake in strays}
    shortened = [mistake for mistake in mistakes if _is_shortened_heading(mistake, places)]
    lacking = {_FULL_HEADINGS[str(mistake.path[-1])].split(".")[1] for mistake in shortened}
    for mistake in mistakes:
        line = places.source(mistake.path)
        if mistake in shortened:
            yield from _full_headings(mistake, places)
        elif mistake in strays:
            yield Mistake(mistake.path, _moved_up(mistake, places))
        elif mistake.message == "is missing." and (
            mistake.path in accounted_for or mistake.path[-1] in lacking
        ):
            continue
        elif mistake.path[-1] in FILE_KEYS and (path := _backslashed(line)):
            yield Mistake(mistake.path, BACKSLASH, written(path))
        elif _is_unknown(mistake) and (home := _home(mistake)):
            yield Mistake(mistake.path, f"is not a key of this section. It belongs under {home}.")
        else:
            yield mistake


def _is_shortened_heading(mistake: Mistake, places: Places) -> bool:
    path = mistake.path
    is_heading = places.has(path) and places.is_heading(path)
    return path[-1] in _FULL_HEADINGS and _is_unknown(mistake) and is_heading


def _full_headings(mistake: Mistake, places: Places) -> Iterator[Mistake]:
    full = _FULL_HEADINGS[str(mistake.path[-1])]
    cause = f"belongs to the [[{full.split('.')[0]}]] above it, so its heading has both names."
    paths = list(takewhile(places.has, ((*mistake.path, index) for index in count())))
    for path in paths or [mistake.path]:
        yield Mistake(path, cause, line=f"[[{full}]]")


def _moved_up(mistake: Mistake, places: Places) -> str:
    key, line = mistake.path[-1:], places.source(mistake.path)
    if places.has(key):
        return f"belongs at the top, where line {places.line(key)} already sets it. Remove one."
    cause = "belongs at the top: in TOML, a line is part of the [section] before it."
    verb = f"Write above line {places.first_section}"
    try:
        document = tomllib.loads(line)
    except tomllib.TOMLDecodeError:  # The value goes on over more lines.
        return cause
    found: list[Mistake] = []
    tidy(document, inspect.type_info(Protocol), (), found)
    if wrong := next((other for other in found if other.path[:1] == key), None):
        right = wrong.right and f"{key[0]} = {wrong.right}"
        return with_line(f"{cause} It {wrong.message}", right, verb)
    return with_line(cause, line, verb)


def _is_unknown(mistake: Mistake) -> bool:
    return mistake.message.startswith(("is not a known key", "Unknown parameter"))


def _strayed_down(mistake: Mistake, places: Places) -> bool:
    path = mistake.path
    if path[0] == "blocks" and re.match(r"game\s*=\s*[\d\[]", places.source(path), re.I):
        return False  # That is a block's `games`.
    top_level = path[-1] in Protocol.__struct_fields__
    return top_level and len(path) > 1 and places.has(path) and _is_unknown(mistake)


def _home(mistake: Mistake) -> str | None:
    homes = (name for name, kind in _SECTIONS.items() if mistake.path[-1] in kind.__struct_fields__)
    return " or ".join(homes) or None


def _backslashed(line: str) -> str | None:
    """The path that was meant, if TOML has read a \\n or a \\t into it."""
    found = re.search(r'=\s*"([^"]*)"', line)
    if found and "\\" in found[1].replace("\\\\", ""):
        return re.sub(r"\\+", "/", found[1])
    return None
