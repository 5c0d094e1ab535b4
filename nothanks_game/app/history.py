"""Past games, and how the player has fared against each kind of opponent."""

from collections import Counter
from concurrent.futures import Future
from datetime import datetime
from functools import partial

from nothanks_game.app import archive
from nothanks_game.app.archive import PastGame
from nothanks_game.app.navigation import Navigator
from nothanks_game.engine.names import HUMAN, counted, ordinal, signed
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.system.background import in_background
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.page import PageScene
from nothanks_game.ui.widgets import charts
from nothanks_game.ui.widgets.lists import RowList, cells

_HEADINGS = ("Date", "Opponents", "Score", "Place")
_TEAM_HEADINGS = ("Date", "Partner", "Score", "")
_SHARES = (0.26, 0.44, 0.11, 0.19)


class HistoryScene(PageScene):
    title = "History"

    def __init__(self, navigator: Navigator, game: str) -> None:
        self.navigator = navigator
        self._list = RowList("Games")
        self._all = archive.indexed()
        self._refresh: Future[list[PastGame]] | None = in_background(
            partial(archive.refreshed, self._all)
        )
        self.show_game(game)

    def show_game(self, name: str) -> None:
        self.game = catalog.game(name)
        self.games = [past for past in self._all if past.game == name and past.moves]
        self._played = [
            n for n in catalog.NAMES if n == name or any(p.game == n for p in self._all)
        ]
        self._rates = archive.win_rates(self.games, self.game)
        self._list.select(0 if self.games else None)

    def update(self) -> None:
        if self._refresh and self._refresh.done():
            fresh, self._refresh = self._refresh.result(), None
            if fresh != self._all:
                self._all = fresh
                self.show_game(self.game.name)
            self.stage.motion.redraw()

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        if len(self._played) > 1:
            row, box = box.cut_top(theme.FINGER, 8)
            row = row.centred(190 * len(self._played), row.h)
            for name, area in zip(self._played, row.columns(len(self._played), 8), strict=True):
                widgets.chip(
                    canvas,
                    area,
                    catalog.game(name).title,
                    name == self.game.name,
                    partial(self.show_game, name),
                )
        side, main = box.cut_right(420, 20)
        widgets.plate(canvas, main)
        widgets.plate(canvas, side)
        self._draw_games(canvas, main.inset(22, 16))
        self._draw_rates(canvas, side.inset(24, 18))

    def _draw_games(self, canvas: Canvas, box: Box) -> None:
        if not self.games:
            words = (
                "Looking for your games…" if self._refresh else "Your games will be listed here."
            )
            canvas.text(words, box, theme.LEAD, theme.MUTED, "centre")
            return
        heading, box = box.cut_top(30)
        headings = _TEAM_HEADINGS if self.game.team else _HEADINGS
        for label, cell in zip(headings, cells(heading.inset(10, 0), _SHARES), strict=True):
            canvas.text(label, cell, theme.SMALL, theme.FAINT)
        foot, box = box.cut_bottom(theme.FINGER, 10)
        self._list.draw(canvas, box, len(self.games), theme.FINGER, partial(self._draw_row, canvas))
        chosen = self.games[self._list.selected or 0]
        count, go_on, replay = foot.columns(3, 10)
        canvas.text(counted(len(self.games), "game"), count.inset(10, 0), theme.SMALL, theme.FAINT)
        if chosen.scores is None:
            widgets.button(canvas, go_on, "Continue", partial(self._resume, chosen), "c")
        elif HUMAN in chosen.players and (review := catalog.table(self.game.name).review):
            open_review = partial(self.navigator.open_review, chosen.path)
            widgets.button(canvas, go_on, review.label, open_review, review.key)
        widgets.button(
            canvas,
            replay,
            "Replay",
            partial(self.navigator.open_replay, chosen.path),
            "return",
            primary=True,
        )

    def _resume(self, past: PastGame) -> None:
        if not (found := archive.resumable(past.path)):
            raise InputError(
                "This game had a player of someone's own making, so it can only be replayed."
            )
        self.navigator.resume(*found)

    def _draw_row(self, canvas: Canvas, row: Box, index: int) -> None:
        past = self.games[index]
        date, opponents, score, place = cells(row, _SHARES)
        canvas.text(_date(past.started), date, theme.SMALL, theme.MUTED)
        others = Counter(map(self._label, past.players)) - Counter([self._label(HUMAN)])
        canvas.text(
            ", ".join(f"{n} × {kind}" if n > 1 else kind for kind, n in others.items()),
            opponents,
            theme.SMALL,
        )
        if (mine := past.standing(self.game.lowest_wins)) is None:
            canvas.text(
                "Unfinished" if past.scores is None else "Watched", place, theme.SMALL, theme.MUTED
            )
            return
        star = " *" if past.aided else ""
        canvas.text(signed(mine.score) + (star if self.game.team else ""), score, theme.LABEL)
        if not self.game.team:
            won = mine.place == 1
            shared = "=" if mine.tied > 1 else ""
            words = f"{shared}{ordinal(mine.place)} of {len(past.players)}{star}"
            width = canvas.text(words, place, theme.LABEL, theme.ACCENT if won else theme.TEXT)
            if won:
                canvas.icon(
                    icons.CROWN, Box(place.x + width + 8, place.cy - 10, 18, 18), theme.ACCENT
                )

    def _label(self, player: str) -> str:
        if kind := self.game.players.get(player):
            return kind.label
        return "Person" if player == HUMAN else player.rpartition(":")[2]

    def _figure(self, rate: float | None) -> str:
        if rate is None:
            return "–"
        return f"{rate:.1f}" if self.game.team else f"{rate:.0%}"

    def _draw_rates(self, canvas: Canvas, box: Box) -> None:
        menu = catalog.menu(self.game.name)
        title, box = box.cut_top(34, 6)
        canvas.text(
            "Your average score" if self.game.team else "How often you win", title, theme.TITLE
        )
        mixed = (
            "A mixed table counts for each kind at it. " if self.game.seat_counts[-1] > 2 else ""
        )
        aided = "Games marked * had the debugger open, and do not count."
        note = f"{mixed}{aided} {menu.reference_note}"
        foot, box = box.cut_bottom(canvas.height_of(note, box.w, theme.TINY), 8)
        canvas.paragraph(note, foot, theme.TINY, theme.FAINT)
        kinds = [k for k in menu.opponents if k in self._rates or k in menu.reference_rates]
        lines = 2 if menu.reference_rates else 1
        height = min(box.h / max(len(kinds), 1), 36 + 28 * lines)
        for index, kind in enumerate(kinds):
            wins, games = self._rates.get(kind, (0.0, 0))
            label, bars = Box(box.x, box.y + index * height, box.w, height - 8).cut_top(
                min(28, height * (0.36 if lines == 2 else 0.44))
            )
            canvas.text(self._label(kind), label, theme.LABEL)
            canvas.text(counted(games, "game"), label, theme.TINY, theme.FAINT, "right")
            rows = [("You", wins / games if games else None, theme.ACCENT)]
            if kind in menu.reference_rates:
                rows.append(("Study", menu.reference_rates[kind], theme.MUTED))
            for (who, rate, colour), row in zip(rows, bars.rows(lines), strict=False):
                name, rest = row.cut_left(52)
                figure, track = rest.cut_right(48, 4)
                canvas.text(who, name, theme.TINY, theme.MUTED)
                charts.bar(
                    canvas,
                    track.centred(track.w, 12),
                    (rate or 0) / self.game.perfect_score,
                    colour,
                )
                canvas.text(self._figure(rate), figure, theme.SMALL_BOLD, theme.TEXT, "right")


def _date(started: str) -> str:
    try:
        when = datetime.fromisoformat(started)
    except ValueError:
        return ""
    return f"{when.day} {when:%b %Y, %H:%M}"
