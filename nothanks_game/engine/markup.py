"""The Markdown of a page: paragraphs, lists, bold and line breaks. All else stays as written."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token
    from markdown_it.tree import SyntaxTreeNode

BOLD, END_BOLD = "\ufdd0", "\ufdd1"
"""Around the bold part of a text. Unicode keeps these for a program's own use."""
BULLET = "•"

_FULL_LINE = 50
_ENDS_A_CLAUSE = tuple(".!?:;")
_QUOTES_AND_BRACKETS = "\"'“”‘’„‚«»‹›()[]"
_BOLD_MARKUP = "**"
_WIDE_SIGNS = "“”‘’…—\u3001-\u301f\uff01-\uff0f\uff1a-\uff20"
_AT_A_WIDE_SIGN = re.compile(rf"(?<=[{_WIDE_SIGNS}])(?=\*\*)|(?<=\*\*)(?=[{_WIDE_SIGNS}])")
_LIKE_A_LETTER = "\ufdd2"
"""Markdown wants a space outside bold that starts or ends in punctuation, and Chinese has none."""


class Paragraph(NamedTuple):
    text: str
    marker: str = ""
    """On the first paragraph of a point in a list."""
    lists: tuple[str, ...] = ()
    """The longest marker of each list that it is in, from the outside in."""
    opening: str = ""
    """How the outermost begins, which decides on which side all its markers are."""


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt  # Here, since the game can start without it.

    return MarkdownIt("zero", {"maxNesting": 100}).enable(["list", "newline", "emphasis", "escape"])


def paragraphs(text: str) -> list[Paragraph]:
    from markdown_it.tree import SyntaxTreeNode

    blocks = SyntaxTreeNode(_parser().parse(_AT_A_WIDE_SIGN.sub(_LIKE_A_LETTER, text))).children
    return [paragraph for block in blocks for paragraph in _paragraphs_in(block)]


def as_line(text: str) -> str:
    """What it says, on one line and without bold, for a schedule or a report."""
    line = " ".join(f"{paragraph.marker} {paragraph.text}" for paragraph in paragraphs(text))
    return " ".join(line.replace(BOLD, "").replace(END_BOLD, "").split())


def isolated(line: str) -> str:
    """For a place in an English sentence, where Hebrew or Arabic must keep its own order."""
    leftward = any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in line)
    return f"\N{FIRST STRONG ISOLATE}{line}\N{POP DIRECTIONAL ISOLATE}" if leftward else line


def quoted(text: str) -> str:
    return f"“{isolated(as_line(text))}”"


def literal(text: str) -> str:
    """For a place within a line."""
    return re.sub(r"[\\*]", r"\\\g<0>", text)


def _paragraphs_in(block: "SyntaxTreeNode") -> Iterator[Paragraph]:
    if block.type == "paragraph":
        (inline,) = block.children[0].to_tokens()
        yield Paragraph(_text_of(inline.children or []))
        return
    markers = _markers(block.children)
    longest, opening = max(markers, key=len), ""
    for item, marker in zip(block.children, markers, strict=True):
        inside = [paragraph for child in item.children for paragraph in _paragraphs_in(child)]
        if not inside or inside[0].marker:
            inside.insert(0, Paragraph(""))
        inside[0] = inside[0]._replace(marker=marker)
        opening = opening or inside[0].text
        yield from (one._replace(lists=(longest, *one.lists), opening=opening) for one in inside)


def _markers(items: Sequence["SyntaxTreeNode"]) -> list[str]:
    """Points keep the numbers that they were given, unless all have the same."""
    first = items[0]
    if not first.info:
        return ["+" if first.markup == "+" else BULLET] * len(items)  # As in "+ 5 points".
    if all(item.info == first.info for item in items):
        return [f"{int(first.info) + place}{first.markup}" for place in range(len(items))]
    return [f"{item.info}{item.markup}" for item in items]


def _text_of(tokens: Sequence["Token"]) -> str:
    lines, forced, bold = [""], set(), 0
    for token in tokens:
        if token.type in ("softbreak", "hardbreak"):
            if token.type == "hardbreak":
                forced.add(len(lines) - 1)
            lines[-1] += END_BOLD if bold else ""
            lines.append(BOLD if bold else "")
        elif token.type.startswith("strong") and token.markup == _BOLD_MARKUP:
            bold += token.nesting
            lines[-1] += BOLD if bold else END_BOLD
        else:
            lines[-1] += (token.content or token.markup).replace(_LIKE_A_LETTER, "")
    lines = [re.sub("[ \t]+", " ", line).strip(" ") for line in lines]
    wrapped = any(_breaks_in_mid_sentence(*pair) for pair in pairwise(lines))
    text = lines[0]
    for place, (line, following) in enumerate(pairwise(lines)):
        is_typing = wrapped and len(line) >= _FULL_LINE and place not in forced
        text += (" " if is_typing else "\n") + following
    return text


def _breaks_in_mid_sentence(line: str, following: str) -> bool:
    """As in a paragraph that was wrapped to suit the editor, and not the participant's screen."""
    ends_a_clause = line.rstrip(END_BOLD + _QUOTES_AND_BRACKETS).endswith(_ENDS_A_CLAUSE)
    first = following.lstrip(BOLD)[:1]
    goes_on = first.islower() or (first != "" and first in _QUOTES_AND_BRACKETS)
    return len(line) >= _FULL_LINE and not ends_a_clause and goes_on
