"""Past games, and how the player has fared."""

from collections import Counter
from datetime import datetime
from functools import partial

from nothanks_game.app import archive, counting, daily, history_figures
from nothanks_game.app.archive import PastGame
from nothanks_game.app.navigation import Navigator
from nothanks_game.app.progress import Entry, Lookup
from nothanks_game.engine.names import HUMAN, counted, ordinal, signed
from nothanks_game.games import catalog
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.page import PageScene
from nothanks_game.ui.widgets.dialog import Choice
from nothanks_game.ui.widgets.lists import RowList, cells

_SHARES = (0.245, 0.335, 0.095, 0.18, 0.145)
_TABS = {"Rating": history_figures.draw_rating, "Opponents": history_figures.draw_rates}


class HistoryScene(PageScene):
    title = "History"
    size = (1360.0, 1100.0)

    def __init__(self, navigator: Navigator, game: str) -> None:
        self.navigator = navigator
        self.lookup = Lookup()
        self._list = RowList("Games")
        self._tab = 0
        self.show_game(game)

    @property
    def reflows(self) -> bool:
        return True

    def show_game(self, name: str) -> None:
        self.progress = self.lookup.progress[name]
        self.game = self.progress.game
        self.games = [entry.past for entry in self.progress.entries]
        self._list.select(0 if self.games else None)

    def update(self) -> None:
        if self.lookup.arrived():
            self.show_game(self.game.name)
            self.stage.motion.redraw()

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        played = [p.game for p in self.lookup.progress.values() if p.entries or p is self.progress]
        if len(played) > 1:
            row, box = box.cut_top(theme.FINGER, 8)
            row = row.centred(190 * len(played), row.h)
            for game, area in zip(played, row.columns(len(played), 8), strict=True):
                show = partial(self.show_game, game.name)
                widgets.chip(canvas, area, game.title, game is self.game, show)
        side, main = box.cut_top(box.h * 0.38, 20) if canvas.upright else box.cut_right(420, 20)
        widgets.plate(canvas, main)
        widgets.plate(canvas, side)
        self._draw_games(canvas, main.inset(22, 16))
        if self.lookup.ready:
            canvas.still(("figures", side), partial(self._draw_figures, canvas, side.inset(24, 18)))

    def _draw_figures(self, canvas: Canvas, box: Box) -> None:
        draw = history_figures.draw_rates
        if self.progress.menu.ratings:
            tabs, box = box.cut_top(theme.FINGER - 8, 8)
            widgets.tabs(
                canvas, tabs.inset(0, -4).moved(-12, -4), list(_TABS), self._tab, self._turn_to
            )
            draw = list(_TABS.values())[self._tab]
        draw(canvas, box, self.progress)

    def _turn_to(self, tab: int) -> None:
        self._tab = tab

    def _draw_games(self, canvas: Canvas, box: Box) -> None:
        if not self.games:
            ready = self.lookup.ready
            words = "Your games will be listed here." if ready else "Looking for your games…"
            canvas.text(words, box, theme.LEAD, theme.MUTED, "centre")
            return
        heading, box = box.cut_top(30)
        others, place = ("Partner", "") if self.game.team else ("Opponents", "Place")
        headings = "Date", others, "Score", place, "Rating" if self.progress.menu.ratings else ""
        for label, cell in zip(headings, cells(heading.inset(10, 0), _SHARES), strict=True):
            canvas.text(label, cell, theme.SMALL, theme.FAINT)
        foot, box = box.cut_bottom(theme.FINGER, 6)
        remark, box = box.cut_bottom(28, 6)
        self._list.draw(canvas, box, len(self.games), theme.FINGER, partial(self._draw_row, canvas))
        for key, step in (("up", -1), ("down", 1)):
            canvas.controls.shortcut(key, partial(self._list.move, step, len(self.games)), True)
        entry = self.progress.entries[self._list.selected or 0]
        canvas.text(self._remark(entry), remark.inset(10, 0), theme.SMALL, theme.MUTED)
        count, row = foot.cut_left(120)
        canvas.text(counted(len(self.games), "game"), count.inset(10, 0), theme.SMALL, theme.FAINT)
        choices = self._choices(entry.past)
        row = row.cut_right(min(row.w, 170 * len(choices)))[0]
        for choice, area in zip(choices, row.columns(len(choices), 10), strict=True):
            primary = "return" in choice.keys.split()
            widgets.button(canvas, area, choice.label, choice.action, choice.keys, primary=primary)

    def _choices(self, past: PastGame) -> list[Choice]:
        choices = []
        if goes_on := self.progress.can_continue(past):
            choices.append(Choice("Continue", partial(self._resume, past), "return c"))
        if past.scores is not None and self.progress.menu.shuffled:
            choices.append(Choice("Same deal again", partial(self._deal_again, past), "s"))
        review = catalog.table(self.game.name).review
        if review and past.scores is not None and HUMAN in past.players:
            open_review = partial(self.navigator.open_review, past.path)
            choices.append(Choice(review.label, open_review, review.key))
        replay = partial(self.navigator.open_replay, past.path)
        return [*choices, Choice("Replay", replay, "p" if goes_on else "return p")]

    def _resume(self, past: PastGame) -> None:
        self.navigator.resume(*archive.playable(past))

    def _deal_again(self, past: PastGame) -> None:
        lineup, record = archive.playable(past)
        self.navigator.deal_again(lineup, record.header)

    def _remark(self, entry: Entry) -> str:
        past, parts = entry.past, []
        if past.day:
            parts.append(f"{daily.TITLE}.")
        if past.round and past.scores is not None and HUMAN in past.players:
            total = past.round.totals(past.scores)[past.players.index(HUMAN)]
            parts.append(f"{past.round.title}, with a total of {signed(total)}.")
        elif past.round:
            parts.append(f"{past.round.title}.")
        if entry.reason:
            parts.append(counting.explained(self.progress.menu, entry.reason))
        elif past.scores is None:
            parts.append("It counts once it is finished.")
        return " ".join(parts)

    def _draw_row(self, canvas: Canvas, row: Box, index: int) -> None:
        past, reason, change = self.progress.entries[index]
        date, opponents, score, place, rating = cells(row, _SHARES)
        canvas.text(_date(past.started), date.cut_right(8)[1], theme.SMALL, theme.MUTED)
        canvas.text(self._opponents(past), opponents, theme.SMALL)
        if change is not None:
            ink = theme.BAD if change < 0 else theme.GOOD
            canvas.text(signed(change, plus=True), rating, theme.LABEL, ink)
        elif reason:
            canvas.text(reason.brief, rating, theme.SMALL, theme.FAINT)
        if past.scores is None:
            canvas.text("Unfinished", place, theme.SMALL, theme.MUTED)
        if (mine := past.standing(self.game.lowest_wins)) is None:
            return
        canvas.text(signed(mine.score), score, theme.LABEL)
        if not self.game.team:
            won = mine.place == 1
            words = f"{'=' if mine.tied > 1 else ''}{ordinal(mine.place)} of {len(past.players)}"
            width = canvas.text(words, place, theme.LABEL, theme.ACCENT if won else theme.TEXT)
            if won:
                crown = Box(place.x + width + 8, place.cy - 10, 18, 18)
                canvas.icon(icons.CROWN, crown, theme.ACCENT)

    def _opponents(self, past: PastGame) -> str:
        """With the name of their table, if they filled one."""
        others = Counter(map(self._label, past.players)) - Counter([self._label(HUMAN)])
        words = ", ".join(f"{n} × {kind}" if n > 1 else kind for kind, n in others.items())
        for table in self.progress.menu.tables:
            if list(others) == [self._label(table.opponent)]:
                return f"{table.title} ({words})"
        return words

    def _label(self, player: str) -> str:
        if kind := self.game.players.get(player):
            return kind.label
        return "Person" if player == HUMAN else player.rpartition(":")[2]


def _date(started: str) -> str:
    try:
        when = datetime.fromisoformat(started)
    except ValueError:
        return ""
    return f"{when.day} {when:%b %Y, %H:%M}"
