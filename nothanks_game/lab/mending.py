"""Reading TOML as people type it: each slip is named, with its line as it should be written."""

import re
import tomllib
from collections.abc import Collection
from typing import Any, NamedTuple

from nothanks_game.lab.repairs import repairs

_MOST_SLIPS = 30
_LONGEST_LINE = 2000
_OPENING = re.compile(r"""(?P<key>\s*[\w.-]+\s*=\s*)["'“„‘](?!["'])(?P<text>.*)""")
_CLOSING = re.compile(r"""(?P<text>.*?)(?<!\\)["'”“’](?P<comment>\s*#.*|\s*)""")
_NO_TEXT = re.compile(r"""\s*(?:[\w.-]+\s*=|\[+[\w.]+\]+\s*(?:#|$)|#.*["'])""")


class Slip(NamedTuple):
    line: int
    cause: str
    right: str | None
    """The line as it should be written, where that can be told; for a long text, its lines."""


def read_toml(
    text: str, text_keys: Collection[str]
) -> tuple[dict[str, Any] | None, str, list[Slip]]:
    """The document and its text with the slips mended, or None if one could not be.

    `text_keys` are those that take text, for which 0123 is "0123" rather than 123.
    """
    lines = text.split("\n")
    slips: list[Slip] = []
    while True:
        try:
            return tomllib.loads("\n".join(lines)), "\n".join(lines), slips
        except tomllib.TOMLDecodeError as error:
            slip = _mend(lines, error, text_keys)
        slips.append(slip)
        if slip.right is None or len(slips) == _MOST_SLIPS:
            return None, text, slips
        rewrite(lines, slip.line, slip.right)


def rewrite(lines: list[str], number: int, right: str) -> None:
    lines[number - 1 : number + right.count("\n")] = right.split("\n")


def _mend(lines: list[str], error: tomllib.TOMLDecodeError, text_keys: Collection[str]) -> Slip:
    words, _, place = str(error).rpartition(" (at ")
    number = _line_of(error, len(lines))
    if place.startswith("end") and (opening := _unclosed_text(lines)):
        return Slip(opening, 'This text is never closed. End it with """.', None)
    if "overwrite" in words or "twice" in words or "immutable" in words:
        return _repeated(lines, number)
    if text := _broken_text(lines, number):
        return Slip(number, 'A text of several lines goes in triple quotes (""").', text)
    # A list that lacks its bracket or a comma is only noticed on a later line.
    for suspect in dict.fromkeys((number, _filled_before(lines, number))):
        line = lines[suspect - 1]
        for cause, right in repairs(line, text_keys) if len(line) < _LONGEST_LINE else ():
            if right != line and _gets_past(lines, suspect, right, number):
                return Slip(suspect, cause, right)
    return Slip(number, f"This is not valid TOML ({words}): {lines[number - 1].strip():.80}", None)


def _line_of(error: tomllib.TOMLDecodeError, last: int) -> int:
    found = re.search(r"\(at line (\d+), column \d+\)$", str(error))
    return int(found[1]) if found else last


def _filled_before(lines: list[str], number: int) -> int:
    filled = (n for n in range(number - 1, 0, -1) if lines[n - 1].strip()[:1] not in ("", "#"))
    return next(filled, number)


def _gets_past(lines: list[str], number: int, right: str, stuck_at: int) -> bool:
    """Whether, with this line mended, the parser gets further than it did."""
    mended = list(lines)
    rewrite(mended, number, right)
    try:
        tomllib.loads("\n".join(mended))
    except tomllib.TOMLDecodeError as error:
        return _line_of(error, len(mended)) > stuck_at
    return True


def _unclosed_text(lines: list[str]) -> int | None:
    marks = [number for number, line in enumerate(lines, 1) for _ in range(line.count('"""'))]
    return marks[-1] if len(marks) % 2 else None


def _broken_text(lines: list[str], number: int) -> str | None:
    """In triple quotes, a text that opens on this line and is closed on a later one."""
    opening = _OPENING.fullmatch(lines[number - 1][:_LONGEST_LINE])
    if opening is None or _CLOSING.fullmatch(opening["text"]):
        return None
    words = [opening["text"]]
    for line in lines[number:]:
        if _NO_TEXT.match(line) or len(line) > _LONGEST_LINE:
            break
        if closing := _CLOSING.fullmatch(line):
            text = "\n".join([*words, closing["text"]])
            right = f'{opening["key"]}"""{text}"""{closing["comment"]}'
            return right if _gets_past(lines, number, right, number + len(words)) else None
        words.append(line)
    return None


def _repeated(lines: list[str], number: int) -> Slip:
    line = lines[number - 1].strip()
    if section := re.match(r"\[\[?\s*([^\]]*?)\s*\]", line):
        return Slip(
            number,
            f"{section[1]} is given twice. If there are several, head every one, the first too, "
            f"with [[{section[1]}]].",
            None,
        )
    key = line.partition("=")[0].strip()
    return Slip(
        number, f"{key} is given twice in this section. Remove one, or add a heading.", None
    )
