"""The brackets, words and comments of an `.actr` file."""

import re
from typing import NamedTuple

from nothanks_game.errors import InputError

_TOKEN = re.compile(
    r""";[^\n]*|\#\||[()\n]|"(?:[^"\\\n]|\\.)*+"|(?:[^\s();"'\#]|\#(?!\|))(?:[^\s();"\#]|\#(?!\|))*+|\""""
)
_COMMENT_EDGE = re.compile(r"#\||\|#")


class Word(NamedTuple):
    text: str
    line: int


class Form(NamedTuple):
    items: list["Word | Form"]
    line: int

    @property
    def head(self) -> str:
        first = self.items[0] if self.items else None
        return first.text.casefold() if isinstance(first, Word) else ""


def read_forms(text: str, source: str) -> list[Word | Form]:
    top = Form([], 1)
    open_forms = [top]
    line, position = 1, 0
    while found := _TOKEN.search(text, position):
        token, position = found[0], found.end()
        if token == "\n":
            line += 1
        elif token == "(":
            form = Form([], line)
            open_forms[-1].items.append(form)
            open_forms.append(form)
        elif token == ")":
            if open_forms.pop() is top:
                raise InputError(f"{source}, line {line}: this ')' closes no bracket.")
        elif token == "#|":
            end = _comment_end(text, position, f"{source}, line {line}")
            line, position = line + text.count("\n", position, end), end
        elif token == '"':
            raise InputError(f"{source}, line {line}: this quotation mark is never closed.")
        elif token[0] != ";":
            open_forms[-1].items.append(Word(token.strip('"'), line))
    if len(open_forms) > 1:
        line = _likeliest_unclosed(open_forms[-1]).line
        raise InputError(f"{source}, line {line}: a '(' opened here is never closed.")
    return top.items


def _likeliest_unclosed(form: Form) -> Form:
    """A chunk that lacks its bracket swallows the later chunks, and their list's bracket."""
    if form.head == "add-dm":
        for chunk in form.items:
            if isinstance(chunk, Form) and any(isinstance(item, Form) for item in chunk.items):
                return chunk
    return form


def _comment_end(text: str, position: int, place: str) -> int:
    depth = 1
    for edge in _COMMENT_EDGE.finditer(text, position):
        depth += 1 if edge[0] == "#|" else -1
        if not depth:
            return edge.end()
    raise InputError(f"{place}: this '#|' comment is never closed with '|#'.")
