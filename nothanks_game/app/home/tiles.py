"""The large things to press on home: the set tables and the other games."""

from collections.abc import Callable
from functools import partial

from nothanks_game.app.archive import PastGame
from nothanks_game.app.home.seating import SeatingPlan
from nothanks_game.app.progress import Progress
from nothanks_game.engine.names import counted
from nothanks_game.games import catalog
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Align, Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.theme import Colour
from nothanks_game.ui.tables.menu import Menu

_GAME_KEYS = "06789"
"""By a game's place in the catalog, so that it is the same on every home. Tables have 1 to 5."""


def table_colour(menu: Menu, opponent: str) -> Colour:
    """That of the table which the opponent fills."""
    colours = dict(zip((t.opponent for t in menu.tables), theme.TABLES, strict=False))
    return colours.get(opponent, theme.MUTED)


def left_at(past: PastGame) -> str:
    """Where a game that can be continued stands."""
    if past.round is None:
        return f"after {counted(past.moves, 'move')}"
    number = past.round.number if past.scores is None else past.round.number + 1
    return f"round {number} of {past.round.rounds}"


def draw_table(canvas: Canvas, box: Box, progress: Progress, index: int, plan: SeatingPlan) -> None:
    menu = progress.menu
    table = menu.tables[index]
    press, chosen = partial(plan.set_table, table.opponent), table.opponent == plan.table
    fill = _draw_tile(canvas, box, table.title, str(index + 1), press, chosen)
    align: Align
    if box.w > 3 * box.h:
        faces, rest = box.inset(16, box.h * 0.09).cut_left(box.w * 0.22, 16)
        figures, words = rest.cut_right(210, 12)
        words, figures, align = words.centred(words.w, 56), figures.centred(figures.w, 56), "left"
    else:
        figures, rest = box.inset(10, 14).cut_bottom(48, 4)
        words, faces = rest.cut_bottom(56, 6)
        align = "centre"
    company = plan.names_at_a_set_table
    shown = [company[(index + place) % len(company)] for place in range(min(len(company), 3))]
    _draw_faces(canvas, faces, shown, table_colour(menu, table.opponent), fill)
    title, blurb = words.cut_top(32)
    canvas.text(table.title, title, theme.NUMBER, theme.TEXT, align)
    canvas.text(table.blurb, blurb, theme.TINY, theme.MUTED, align)
    strength, record = figures.rows(2)
    pips, rating = strength.centred(15 * len(menu.tables) + 56, strength.h).cut_left(
        15 * len(menu.tables), 8
    )
    for step, pip in enumerate(pips.columns(len(menu.tables))):
        canvas.disc(pip.centre, 5, *((theme.ACCENT,) if step <= index else (theme.TRACK, 1.5)))
    canvas.text(str(menu.ratings.get(table.opponent, "")), rating, theme.SMALL, theme.MUTED)
    tally = progress.at_table.get(table.opponent)
    ink = theme.TEXT if tally else theme.FAINT
    width = canvas.text(progress.record_at(table.opponent), record, theme.SMALL_BOLD, ink, "centre")
    if tally and tally.total:
        crown = Box.around((record.cx - width / 2 - 15, record.cy - 1), 18, 18)
        canvas.icon(icons.CROWN, crown, theme.ACCENT)


def _draw_faces(canvas: Canvas, box: Box, names: list[str], colour: Colour, behind: Colour) -> None:
    """The first is in front."""
    side = min(box.h, box.w / 2.3)
    if len(names) == 2:
        box = box.moved(-side * 0.3, 0)
    for name, way in zip(names[1:], (1, -1), strict=False):
        centre = box.cx + way * side * 0.72, box.cy + side * 0.1
        widgets.portrait(canvas, Box.around(centre, side * 0.74, side * 0.74), name, colour)
    canvas.disc(box.centre, side / 2 + 3, behind)
    widgets.portrait(canvas, box.centred(side, side), names[0], colour)


def draw_game(
    canvas: Canvas,
    box: Box,
    progress: Progress,
    visit: widgets.Action,
    resume: Callable[[PastGame], object],
) -> None:
    title, menu = progress.game.title, progress.menu
    key = dict(zip(catalog.NAMES, _GAME_KEYS, strict=False)).get(progress.game.name, "")
    _draw_tile(canvas, box, title, key, visit, chosen=False)
    picture, words = box.inset(12, 6).cut_left(box.w * 0.36, 12)
    menu.draw_emblem(canvas, picture.inset(0, 14))
    past, pitch = progress.to_continue, menu.pitch or menu.tagline
    style = theme.Style(theme.TINY.size / canvas.text_scale**0.5)
    note = counted(len(progress.entries), "game") if progress.entries else menu.invitation
    below = theme.FINGER if past else 26 if note else 0
    words = words.centred(words.w, 28 + canvas.height_of(pitch, words.w, style) + 4 + below)
    heading, rest = words.cut_top(28)
    canvas.text(title, heading, theme.HEADING)
    foot, rest = rest.cut_bottom(below)
    with canvas.clipped(rest):
        canvas.paragraph(pitch, rest, style, theme.MUTED)
    if past:
        area, name = foot.cut_left(min(foot.w, 150))[0], f"Continue {title}"
        widgets.button(canvas, area, "Continue", lambda: resume(past), name=name)
    elif progress.entries:
        canvas.text(note, foot, theme.SMALL, theme.FAINT)
    else:
        canvas.text(note, foot, theme.SMALL_BOLD, theme.ACCENT)


def _draw_tile(
    canvas: Canvas, box: Box, name: str, key: str, press: widgets.Action, chosen: bool
) -> Colour:
    """Gives its colour."""
    lit = 0.0 if canvas.controls.is_pressed(name) else widgets.glow(canvas, name)
    fill = theme.mix(theme.PANEL, theme.SUNKEN, 1.0 if chosen else round(lit, 1))
    canvas.panel(box, fill)
    corner = Box(box.x + 9, box.y + 7, 20, 20)
    if chosen:
        canvas.outline(box, theme.ACCENT, theme.RADIUS, 2.6)
        canvas.icon(icons.CHECK, corner, theme.ACCENT)
    else:
        canvas.outline(box, theme.TRACK if lit > 0.5 else theme.PANEL_EDGE, theme.RADIUS)
    if not chosen:
        canvas.text(key, corner, theme.TINY, theme.FAINT, "centre")
    canvas.control(Control(name, box, press, tuple(key)), theme.RADIUS)
    return fill
