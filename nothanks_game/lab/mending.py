"""Reading TOML as people type it: each slip is named, with its line as it should be written."""

import json
import re
import tomllib
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

BACKSLASH = "In quotes, \\ begins a special sign such as \\n. Write a path with /."
POINTS = "Give the number of points. They are shown from 1 up."
UNQUOTED = "Text goes in quotes."

_MOST_SLIPS = 30
_LONGEST_LINE = 2000
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060]")
_ASSIGNMENT = re.compile(r"(\s*)([\w.-]+(?: [\w.-]+)*?)\s*(==?|:)\s*(.*?)(\s+#[^\"]*|\s*)")
_QUOTED = re.compile(r"""("(?:\\.|[^"\\])*"|'[^']*')""")
_OPENING = re.compile(r"""(?P<key>\s*[\w.-]+\s*=\s*)["'“„‘](?!["'])(?P<text>.*)""")
_CLOSING = re.compile(r"""(?P<text>.*?)(?<!\\)["'”“’](?P<comment>\s*#.*|\s*)""")
_NO_TEXT = re.compile(r"""\s*(?:[\w.-]+\s*=|\[+[\w.]+\]+\s*(?:#|$)|#.*["'])""")
_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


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


def points_in(scale: str) -> int | None:
    """How many a scale has that is written as 1-7, 0..10 or -3 to 3."""
    found = re.fullmatch(r"(-?\d{1,3})\s*(?:[-–—:]|\.{2,3}|…|to)\s*\+?(\d{1,3})", scale.strip())
    return int(found[2]) - int(found[1]) + 1 if found else None


def written(value: object) -> str:
    """As TOML has it."""
    return json.dumps(value, ensure_ascii=False, default=str)


def as_toml(value: object, depth: int = 5) -> str:
    """Any value that TOML can hold, on one line. What lies deeper than `depth` is left out."""
    match value:
        case Mapping() | list() if not depth:
            return "…"
        case Mapping():
            pairs = [
                f"{key if key.isascii() and key.isalnum() else written(key)} = "
                + as_toml(item, depth - 1)
                for key, item in value.items()
            ]
            return f"{{ {', '.join(pairs)} }}" if pairs else "{}"
        case list():
            return f"[{', '.join(as_toml(item, depth - 1) for item in value)}]"
        case str() | bool():
            return written(value)
    return str(value)


def truth_of(word: str) -> bool | None:
    return _TRUTHS.get(word.strip().casefold())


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
        for cause, right in _repairs(line, text_keys) if len(line) < _LONGEST_LINE else ():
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


def _repairs(line: str, text_keys: Collection[str]) -> Iterator[tuple[str, str]]:
    """Causes with the lines that would follow from them, the likeliest first."""
    causes = []
    if _ODD_SPACE.search(line) or _INVISIBLE.search(line):
        causes.append("It has a no-break space or an invisible sign. Type the line afresh.")
        line = _INVISIBLE.sub("", _ODD_SPACE.sub(" ", line))
        yield " ".join(causes), line
    straight = _outside_quotes(line, r"[“”„«»]|(?<!\w)[‘’]|[‘’](?!\w)", '"')
    if straight == line and line.count('"') == 1:
        straight = re.sub("[“”„]", '"', line)
    if straight != line:
        causes.append('Use straight quotes (").')
        line = straight
        yield " ".join(causes), line
    found = _ASSIGNMENT.fullmatch(line)
    if found is None:
        yield from ((" ".join([*causes, cause]), right) for cause, right in _other_lines(line))
        return
    indent, key, sign, value, comment = found.groups()
    if sign != "=":
        causes.append("A key and its value have one = between them.")
    if " " in key:
        causes.append("A key has no spaces.")
    start = f"{indent}{key.replace(' ', '_')} = "
    if causes:
        yield " ".join(causes), start + value + comment
    if key.casefold() == "points" and (points := points_in(value.strip("[]()"))):
        yield " ".join([*causes, POINTS]), f"{start}{points}{comment}"
    for cause, right in _values(value, key.casefold().replace(" ", "_") in text_keys):
        yield " ".join([*causes, cause]), start + right + comment


def _values(value: str, takes_text: bool) -> Iterator[tuple[str, str]]:
    if not value or value.startswith("#"):
        return
    if value[0] in "[{(":
        yield from _collections(value)
    elif value[0] in "\"'":
        yield from _texts(value)
    else:
        bare = value.rstrip(";,")
        if not takes_text:
            yield from _plain_values(bare)
            yield "Nothing follows the value.", bare
        elif re.fullmatch(r"0\d+", bare):
            yield "A number cannot begin with 0. In quotes it is text, and keeps it.", written(bare)
        yield UNQUOTED, written(bare.strip('"').replace("\\", "/"))


def _plain_values(value: str) -> Iterator[tuple[str, str]]:
    if (truth := truth_of(value)) is not None and value != written(truth):
        yield "Write true or false, in small letters.", written(truth)
    elif re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", value):
        yield "A number has no commas: decimals follow a point.", value.replace(",", "")
    elif found := re.fullmatch(r"([-−–+]?)(\d*)(?:([.,])(\d*))?\s*([a-z]*)", value):
        sign, whole, point, decimals, unit = found.groups("")
        right = ("" if sign in ("", "+") else "-") + (whole.lstrip("0") or "0")
        right += f".{decimals}" if decimals else ""
        if not (whole or decimals):
            return
        if unit:
            seconds = {"ms": 0.001, "min": 60, "minute": 60, "minutes": 60}.get(unit, 1)
            yield "A number has no unit; times are in seconds.", f"{float(right) * seconds:g}"
        elif point == ",":
            yield "Decimals follow a point, not a comma.", right
        elif len(whole) > 1 and whole.startswith("0"):
            yield "A number does not begin with 0.", right
        else:
            yield "A number has a plain minus, and digits on both sides of its point.", right


def _texts(value: str) -> Iterator[tuple[str, str]]:
    quote = value[0]
    if value.startswith(quote * 3):
        yield from _other_lines(value)
        return
    yield "Nothing follows the value.", value.rstrip(";,. ")
    yield "A comment begins with #.", _outside_quotes(value, "//|;", "#")
    closed = len(value) > 1 and value[-1] in "\"'”"
    inner = value[1:-1] if closed else value[1:]
    if re.fullmatch(r'"[^"]*"(\s*,\s*"[^"]*")+', value):
        yield "A list goes in square brackets.", f"[{value}]"
    elif not closed or value[-1] != quote:
        yield "Text ends with the quote that it began with, on the same line.", written(inner)
    elif quote in inner.replace(f"\\{quote}", ""):
        cause = 'A " within text needs a \\ before it.' if quote == '"' else "Use double quotes."
        yield cause, written(inner.replace('\\"', '"'))
    elif re.fullmatch(r"(?:[A-Za-z]:|\\)?\\.*|.*\.\w{2,5}", inner):
        yield BACKSLASH, written(re.sub(r"(?<=.)\\\\", "/", inner).replace("\\", "/"))
    else:
        yield from _other_lines(value)


def _collections(value: str) -> Iterator[tuple[str, str]]:
    """Repairs add up, since one list or table can have several slips."""
    steps = (
        ("A key and its value have one = between them.", r"\s*:\s*", " = "),
        ("Commas separate the items.", r";", ","),
        ("Write true or false, in small letters.", r"(?i)\b(true|false)\b", lambda m: m[0].lower()),
        ("Decimals follow a point, not a comma.", r"(=\s*-?\d+),(\d)", r"\1.\2"),
        ("A point has a digit before it.", r"(=\s*-?)\.(\d)", r"\g<1>0.\2"),
        ("Text goes in quotes.", r"\b(?!true\b|false\b)([A-Za-z][\w-]*)\b(?![\w.-]*\s*=)", r'"\1"'),
    )
    causes = []
    if value.startswith("(") and value.endswith(")"):
        causes.append("A list goes in square brackets.")
        value = f"[{value[1:-1]}]"
        yield causes[0], value
    for cause, pattern, replacement in steps:
        if (mended := _outside_quotes(value, pattern, replacement)) != value:
            causes.append(cause)
            value = mended
            yield " ".join(causes), value
    spaced = re.sub(r'(?<=[^\s,\[=]")\s+(?=")', ", ", value)
    yield " ".join([*causes, "Commas separate the items."]), spaced
    closing = "]" if value.startswith("[") else "}"
    yield " ".join([*causes, f"It ends with {closing}."]), value.rstrip(",)") + closing


def _other_lines(line: str) -> Iterator[tuple[str, str]]:
    """Headings, comments, items of a list, and lines within a long text."""
    if "\\" in line:
        doubled = re.sub(r'\\\\|\\(?!"|\s*$)', r"\\\\", line)
        yield "In quotes, \\ begins a special sign such as \\n. Double it.", doubled
    if heading := re.fullmatch(r"\s*\[+\s*([\w.]+)\s*\]*\s*", line):
        yield "A heading has as many brackets after it as before.", f"[[{heading[1]}]]"
    if comment := re.match(r"\s*(?://|;|%)\s*(.*)", line):
        yield "A comment begins with #.", f"# {comment[1]}"
    if line.rstrip().endswith(('"', "}")):
        yield "Commas separate the items.", f"{line.rstrip()},"


def _outside_quotes(line: str, pattern: str, replacement: Any) -> str:
    parts = _QUOTED.split(line)
    parts[::2] = [re.sub(pattern, replacement, part) for part in parts[::2]]
    return "".join(parts)
