"""The brackets, words and comments of an `.actr` file."""

import re
from collections.abc import Iterator
from typing import NamedTuple, Protocol

MAX_DEPTH = 100
MAX_BRACKETS = 500_000
MAX_WORDS = 3_000_000

_TOKEN = re.compile(
    r"""
      ;[^\n]*                       # a comment
    | \#\|                          # the start of a block comment
    | [()]
    | \n\s*+
    | "(?:[^"\\]|\\[\s\S])*+"       # a string
    | \#\\[();"]                    # a character that would otherwise be one of these
    | (?:[^\s();"'\#]|\#(?!\|))(?:[^\s();"\#]|\#(?!\|))*+
    | "
    """,
    re.VERBOSE,
)
_COMMENT_EDGE = re.compile(r"#\||\|#")
_RATIO = re.compile(r"([+-]?[0-9]{1,15})/([1-9][0-9]{0,14})")
_FLOAT = re.compile(r"([+-]?[0-9.]+)[dfsl]([+-]?[0-9]+)", re.IGNORECASE)


class _Placed(Protocol):
    @property
    def line(self) -> int: ...


class LispError(Exception):
    """A mistake in a part of the file."""

    def __init__(self, part: _Placed, what: object) -> None:
        super().__init__(str(what))
        self.line = part.line


class Word(NamedTuple):
    text: str
    line: int
    quoted: bool = False

    @property
    def key(self) -> str:
        """Lisp does not tell letter case apart."""
        return self.text.casefold()


class Form(NamedTuple):
    items: list["Word | Form"]
    line: int

    @property
    def head(self) -> str:
        first = self.items[0] if self.items else None
        return first.key if isinstance(first, Word) else ""

    @property
    def words(self) -> list[Word]:
        return [item for item in self.items if isinstance(item, Word)]

    @property
    def forms(self) -> list["Form"]:
        return [item for item in self.items if isinstance(item, Form)]

    def within(self) -> Iterator["Form"]:
        """The forms inside it, at any depth."""
        waiting = self.forms
        while waiting:
            yield (form := waiting.pop())
            waiting += form.forms


def decimal(text: str) -> str:
    """Lisp's `1/4` and `2.5d-1` as plain numbers. Anything else is left as it is."""
    if ratio := _RATIO.fullmatch(text):
        return repr(int(ratio[1]) / int(ratio[2]))
    return f"{found[1]}e{found[2]}" if (found := _FLOAT.fullmatch(text)) else text


def read_forms(text: str) -> list[Word | Form]:
    top = Form([], 1)
    _check_size(text, top)
    open_forms = [top]
    line, position = 1, 0
    while found := _TOKEN.search(text, position):
        token, position = found[0], found.end()
        if token[0] == "\n":
            line += token.count("\n")
        elif token == "(":
            form = Form([], line)
            if len(open_forms) > MAX_DEPTH:
                raise LispError(form, f"brackets nest deeper than the limit of {MAX_DEPTH}")
            open_forms[-1].items.append(form)
            open_forms.append(form)
        elif token == ")":
            if open_forms.pop() is top:
                raise LispError(Word(token, line), "this ')' closes no bracket")
        elif token == "#|":
            end = _comment_end(text, position, line)
            line, position = line + text.count("\n", position, end), end
        elif token == '"':
            raise LispError(Word(token, line), "this quotation mark is never closed")
        elif token[0] == '"':
            open_forms[-1].items.append(Word(token[1:-1], line, quoted=True))
            line += token.count("\n")
        elif token[0] != ";":
            open_forms[-1].items.append(Word(token, line))
    if len(open_forms) > 1:
        raise LispError(_likeliest_unclosed(open_forms[-1]), "a '(' opened here is never closed")
    return top.items


def _check_size(text: str, top: Form) -> None:
    """Counted roughly, so that a file of nothing but brackets or words is refused at once."""
    if text.count(")") + text.count('"') // 2 + text.count("|#") > MAX_BRACKETS:
        raise LispError(top, f"the file is over the limit of {MAX_BRACKETS:,} brackets and strings")
    if len(text) > 2 * MAX_WORDS and len(text.split(maxsplit=MAX_WORDS)) > MAX_WORDS:
        raise LispError(top, f"the file is over the limit of {MAX_WORDS:,} words")


def _likeliest_unclosed(form: Form) -> Form:
    """A chunk that lacks its bracket swallows the later chunks, and their list's bracket."""
    if form.head == "add-dm":
        for chunk in form.items:
            if isinstance(chunk, Form) and any(isinstance(item, Form) for item in chunk.items):
                return chunk
    return form


def _comment_end(text: str, position: int, line: int) -> int:
    depth = 1
    for edge in _COMMENT_EDGE.finditer(text, position):
        depth += 1 if edge[0] == "#|" else -1
        if not depth:
            return edge.end()
    raise LispError(Word("#|", line), "this '#|' comment is never closed with '|#'")
