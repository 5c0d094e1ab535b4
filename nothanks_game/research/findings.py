"""What a study or a report found, and its forms: one HTML page, CSV tables, figures and JSON."""

import base64
import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from nothanks_game.engine.columns import Cell
from nothanks_game.research import plots
from nothanks_game.research.statistics import Statistic
from nothanks_game.system.storage import replace_file

PAGE = "index.html"

_STYLE = """
body{font:16px/1.5 system-ui,sans-serif;color:#17282a;max-width:62rem;
margin:2rem auto;padding:0 1rem}
h2{margin-top:2.2rem;border-bottom:1px solid #c9d6d4}img{max-width:100%}figure{margin:1.2rem 0}
figcaption,caption{color:#44595a;text-align:left;font-size:.92rem}div{overflow-x:auto}
table{border-collapse:collapse;margin:1rem 0;font-size:.92rem}th{background:#eef4f3}
th,td{padding:.3rem .7rem;border-bottom:1px solid #dde6e5;text-align:left;vertical-align:top}
td{white-space:pre-wrap;overflow-wrap:break-word;max-width:32rem;unicode-bidi:plaintext}
caption{width:max-content;max-width:min(62rem,90vw)}
"""


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class DataTable:
    name: str
    """Of its CSV file."""
    caption: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    shown: bool = True
    """False for one that is too long for the page."""


@dataclass(frozen=True)
class Picture:
    name: str
    caption: str
    figure: Figure

    @cached_property
    def png(self) -> bytes:
        """Drawn once, for both the page and a file."""
        return plots.png(self.figure)


@dataclass(frozen=True)
class Comparison:
    claim: str
    paper: str
    ours: Statistic
    style: str
    """How to format `ours`."""
    agrees: bool | None
    """None where the paper gives nothing to compare with."""
    criterion: str

    @property
    def cells(self) -> list[str]:
        verdict = {True: "yes", False: "NO", None: "–"}[self.agrees]
        return [self.claim, self.paper, self.ours.words(self.style), verdict, self.criterion]


COMPARED = ("Result", "Paper", "Ours (95% interval)", "Agrees", "Criterion")

Block = str | Heading | DataTable | Picture
"""A string is a paragraph."""


@dataclass
class Findings:
    title: str
    introduction: str
    comparisons: list[Comparison] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)

    def add(self, *blocks: Block) -> None:
        self.blocks += blocks

    def as_json(self) -> dict[str, Any]:
        return {
            "title": self.title,
            "comparisons": [
                {
                    "claim": c.claim,
                    "paper": c.paper,
                    "ours": c.ours.value,
                    "interval": None if c.ours.low is None else c.ours[1:],
                    "agrees": c.agrees,
                    "criterion": c.criterion,
                }
                for c in self.comparisons
            ],
            "tables": {
                block.name: [dict(zip(block.columns, row, strict=True)) for row in block.rows]
                for block in self.blocks
                if isinstance(block, DataTable)
            },
        }

    def html(self) -> str:
        """Self-contained: the figures are inside it, and it loads nothing."""
        blocks = list(self.blocks)
        if self.comparisons:
            blocks.insert(0, DataTable("", "", COMPARED, [c.cells for c in self.comparisons]))
        return (
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width,initial-scale=1">'
            f"<title>{escape(self.title)}</title><style>{_STYLE}</style></head><body>\n"
            f"<h1>{escape(self.title)}</h1>\n"
            + "\n".join(map(_html, (self.introduction, *blocks)))
            + "\n</body></html>\n"
        )

    def write(self, folder: Path) -> None:
        for block in self.blocks:
            if isinstance(block, DataTable):
                replace_file(folder / f"{block.name}.csv", as_csv(block.columns, block.rows))
            elif isinstance(block, Picture):
                replace_file(folder / f"{block.name}.png", block.png)
        columns = ("claim", "paper", "ours", "low", "high", "agrees", "criterion")
        rows = [(c.claim, c.paper, *c.ours, c.agrees, c.criterion) for c in self.comparisons]
        replace_file(folder / "comparison.csv", as_csv(columns, rows))
        replace_file(folder / PAGE, self.html().encode())


def as_csv(columns: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([columns, *rows])
    return text.getvalue().encode()


def _html(block: Block) -> str:
    match block:
        case Heading(text):
            return f"<h2>{escape(text)}</h2>"
        case Picture(caption=caption, png=png):
            data, words = base64.b64encode(png).decode(), escape(caption)
            image = f'<img alt="{words}" src="data:image/png;base64,{data}">'
            return f"<figure>{image}<figcaption>{words}</figcaption></figure>"
        case DataTable(shown=False):
            return f"<p>{escape(block.caption)} See {escape(block.name)}.csv.</p>"
        case DataTable(caption=caption, columns=columns, rows=rows):
            head = "".join(f"<th>{escape(column)}</th>" for column in columns)
            body = "\n".join(
                "<tr>" + "".join(f"<td>{_cell(c)}</td>" for c in row) + "</tr>" for row in rows
            )
            title = f"<caption>{escape(caption)}</caption>"
            return f"<div><table>{title}<tr>{head}</tr>\n{body}</table></div>"
    return f"<p>{escape(block)}</p>"


def _cell(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.3g}" if abs(cell) < 10 else f"{cell:,.1f}"
    return "–" if cell is None else escape(str(cell))
