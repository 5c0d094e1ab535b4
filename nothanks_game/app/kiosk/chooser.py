"""Choosing a folder or a file inside the window, the same way on every system."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from functools import partial
from pathlib import Path
from typing import NamedTuple

from nothanks_game.app.kiosk.dialogs import WIDE
from nothanks_game.errors import reason
from nothanks_game.system.background import in_background
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.places import is_hidden, places
from nothanks_game.ui.scenes.asking import ask_text
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog
from nothanks_game.ui.widgets.fields import TextField
from nothanks_game.ui.widgets.lists import RowList

_HEIGHT = 8 * theme.FINGER + 60
_LONGEST_PATH = 4096
_NOT_IN_A_NAME = '<>:"/\\|?*'


class Wanted(NamedTuple):
    title: str
    text: str
    verb: str
    suffixes: Sequence[str] = ()
    """Of the files that may be chosen."""
    folders: bool = True


class _Item(NamedTuple):
    path: Path
    is_folder: bool


class Chooser(Dialog):
    """What is chosen is the path in its field, which can be typed, pasted or tapped together.

    Folders are read on a thread, since one on a network may take long to answer.
    """

    def __init__(
        self,
        stage: Stage,
        wanted: Wanted,
        start: Path,
        then: Callable[[Path], object],
        more: Sequence[Choice] = (),
    ) -> None:
        choices = [*more, CANCEL, Choice(wanted.verb, self._confirm, "return")]
        super().__init__(wanted.title, wanted.text, choices, self._draw_body, _HEIGHT, WIDE)
        self._stage = stage
        self._wanted = wanted
        self._then = then
        self._field = TextField("Path", limit=_LONGEST_PATH)
        self._places = list(places().items())
        self._place_list = RowList("Places")
        self._list = RowList("Files")
        start = start.absolute()
        self._open(next((path for path in (start, *start.parents) if _is_folder(path)), start))

    def _open(self, folder: Path) -> None:
        self._folder = folder
        self._field.set(str(folder), selected=True)
        self._listing: Future[list[_Item]] = in_background(partial(self._read, folder))
        self._list.select(None)
        self._list.scroller.offset, self._list.scroller.jumps = 0.0, True
        known = [path for path, _ in self._places]
        self._place_list.select(known.index(folder) if folder in known else None)

    def _read(self, folder: Path) -> list[_Item]:
        with os.scandir(folder) as entries:
            shown = [Path(entry.path) for entry in entries if not is_hidden(entry)]
        items = [_Item(path, _is_folder(path)) for path in shown]
        items = [i for i in items if i.is_folder or i.path.suffix.lower() in self._wanted.suffixes]
        return sorted(items, key=lambda item: (not item.is_folder, item.path.name.casefold()))

    def _pick(self, item: _Item) -> None:
        if item.is_folder:
            self._open(item.path)
        elif self._field.text == str(item.path):  # A second tap, or a second Enter.
            self._stage.ask(None)
            self._confirm()
        else:
            self._field.set(str(item.path), selected=True)

    def _confirm(self) -> None:
        typed = self._field.text.strip().strip('"')  # Windows copies a path with its quotes.
        path = self._folder / os.path.expanduser(typed)  # noqa: PTH111 - Path's raises for ~nobody.
        if not os.path.exists(path):  # noqa: PTH110 - Path's raises for a name that is too long.
            self._again(f"There is no {path}.")
        elif _is_folder(path) and not self._wanted.folders:
            self._open(path)
            self._again()
        elif not (_is_folder(path) or self._wanted.suffixes):
            self._again(f"{path.name} is a file. Choose a folder.")
        else:
            self._then(Path(os.path.normpath(path)))

    def _again(self, problem: str = "") -> None:
        self._stage.ask(self)
        if problem:
            self._stage.toast(problem)

    def _ask_name(self) -> None:
        field = TextField("Folder name", limit=100)
        choices = [
            CANCEL._replace(action=self._again),
            Choice("Make it", lambda: self._make_folder(field.text.strip()), "return"),
        ]
        ask_text(self._stage, "A new folder", f"In {self._folder}", field, choices)

    def _make_folder(self, name: str) -> None:
        if not name.strip(".") or not name.isprintable() or set(name) & set(_NOT_IN_A_NAME):
            self._again(f"Give the folder a name, without any of {' '.join(_NOT_IN_A_NAME)}")
            return
        try:
            (self._folder / name).mkdir(exist_ok=True)
        except OSError as error:
            self._again(f"{name} cannot be made: {reason(error)}.")
        else:
            self._open(self._folder / name)
            self._again()

    def _draw_body(self, canvas: Canvas, box: Box) -> None:
        if canvas.controls.focus is None:
            canvas.controls.focus = self._field.name
        top, box = box.cut_top(theme.FINGER, 12)
        up, top = top.cut_left(80, 10)
        makes_folders = not self._wanted.suffixes
        new, field = top.cut_right(140, 10) if makes_folders else (top, top)
        parent = self._folder.parent
        go_up = None if parent == self._folder else partial(self._open, parent)
        widgets.button(canvas, up, "Up", go_up)
        self._field.draw(canvas, field)
        if makes_folders:
            widgets.button(canvas, new, "New folder", self._ask_name)
        left, right = box.cut_left(190, 24)
        self._place_list.draw(
            canvas,
            left,
            len(self._places),
            theme.FINGER,
            lambda row, index: canvas.text(self._places[index][1], row, theme.LABEL, theme.MUTED),
            lambda index: self._open(self._places[index][0]),
        )
        canvas.fill(Box(right.x - 8, right.y, 1, right.h), theme.PANEL_EDGE)
        self._draw_listing(canvas, right)

    def _draw_listing(self, canvas: Canvas, box: Box) -> None:
        items: list[_Item] = []
        notice = ""
        if not self._listing.done():
            canvas.motion.redraw()
        else:
            try:
                items = self._listing.result()
            except OSError as error:
                notice = f"This folder cannot be read: {reason(error)}."
            else:
                kinds = " or ".join(["folders", *(f"{s} files" for s in self._wanted.suffixes)])
                notice = "" if items else f"There are no {kinds} in here."
        if notice:
            canvas.text(notice, box, theme.BODY, theme.MUTED, "centre")

        def draw_row(row: Box, index: int) -> None:
            path, is_folder = items[index]
            sign, ink = (icons.FOLDER, theme.ACCENT) if is_folder else (icons.FILE, theme.MUTED)
            canvas.icon(sign, Box(row.x, row.cy - 11, 22, 22), ink)
            name = path.name.encode(errors="replace").decode()  # A name is any bytes.
            canvas.text(name, row.cut_left(34)[1], theme.BODY)

        self._list.draw(
            canvas, box, len(items), theme.FINGER, draw_row, lambda index: self._pick(items[index])
        )


def _is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112 - Path's raises where access is denied.
