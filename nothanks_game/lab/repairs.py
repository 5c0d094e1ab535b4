"""What a line that is not valid TOML may have been meant to be, and why it is wrong."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from nothanks_game.lab.toml_values import points_in, truth_of, written

BACKSLASH = "In quotes, \\ begins a special sign such as \\n. Write a path with /."
POINTS = "Give the number of points. They are shown from 1 up."
UNQUOTED = "Text goes in quotes."

_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060]")
_ASSIGNMENT = re.compile(r"(\s*)([\w.-]+(?: [\w.-]+)*?)\s*(==?|:)\s*(.*?)(\s+#[^\"]*|\s*)")
_QUOTED = re.compile(r"""("(?:\\.|[^"\\])*"|'[^']*')""")


def repairs(line: str, text_keys: Collection[str]) -> Iterator[tuple[str, str]]:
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
