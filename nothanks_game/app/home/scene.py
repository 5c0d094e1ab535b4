"""The home screen as a whole: its heading, its parts in order, and the ways to start a game."""

import time
from datetime import date
from functools import partial

from nothanks_game.app import archive, counting, daily
from nothanks_game.app.archive import PastGame
from nothanks_game.app.history import HistoryScene
from nothanks_game.app.home import tiles
from nothanks_game.app.home.controls import control_rows, draw_controls
from nothanks_game.app.home.layout import HEADING_HEIGHT, home_layout
from nothanks_game.app.home.seat_rows import SeatRows
from nothanks_game.app.home.seating import SeatingPlan
from nothanks_game.app.navigation import Navigator
from nothanks_game.app.preferences import Preferences
from nothanks_game.app.progress import Lookup, Progress
from nothanks_game.app.rules import CLOSE, RulesDialog
from nothanks_game.app.settings_scene import SettingsScene
from nothanks_game.engine.names import counted, ordinal, signed
from nothanks_game.engine.records import Record
from nothanks_game.games import catalog
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.tables.menu import Daily
from nothanks_game.ui.widgets.dialog import Choice, Dialog

_WEEK = 7 * 24 * 3600


class HomeScene(Scene):
    def __init__(self, navigator: Navigator, preferences: Preferences, game: str) -> None:
        self.navigator = navigator
        self.preferences = preferences
        self.game = catalog.game(game)
        self.menu = catalog.menu(game)
        self.seating = SeatingPlan(self.game, self.menu, preferences.settings)
        self.lookup = Lookup()
        self._as_found = self.seating.as_settings(preferences.settings)
        self._others = [name for name in catalog.NAMES if name != self.game.name]

    @property
    def progress(self) -> Progress:
        return self.lookup.progress[self.game.name]

    @property
    def reflows(self) -> bool:
        return True

    def enter(self) -> None:
        if not self.menu.tutorial or self._tutorial_offered():
            return
        if self.game.name == catalog.DEFAULT:
            self.preferences.change(tutorial_offered=True)
        else:
            offered = self.preferences.settings.other_tutorials_offered
            self.preferences.change(other_tutorials_offered=[*offered, self.game.name])
        choices = [Choice("Skip", None, "escape"), Choice("Show me", self.teach, "return")]
        text = "A guided game shows you how to play. It takes a minute or two."
        self.stage.ask(Dialog(f"New to {self.game.title.rstrip('!')}?", text, choices))

    def _tutorial_offered(self) -> bool:
        settings = self.preferences.settings
        if self.game.name == catalog.DEFAULT:
            return settings.tutorial_offered
        return self.game.name in settings.other_tutorials_offered

    def update(self) -> None:
        if self.lookup.arrived():
            self.stage.motion.redraw()

    def leave(self) -> None:
        self._remember()

    def _remember(self) -> None:
        chosen = self.seating.as_settings(self.preferences.settings)
        if chosen != self._as_found:
            self.preferences.change(**chosen)
            self._as_found = chosen

    def teach(self) -> None:
        if self.menu.tutorial:
            self.stage.push(self.menu.tutorial(self.deal))

    def show_rules(self) -> None:
        guided = [Choice("Close", None, "escape f1"), Choice("Guided game", self.teach, "return")]
        choices = guided if self.menu.tutorial else [CLOSE]
        self.stage.ask(RulesDialog(self.game.title, self.menu, choices))

    def deal(self) -> None:
        self.navigator.deal(self.seating.lineup(), labels=self.seating.labels())

    def _visit(self, game: str) -> None:
        self._remember()  # The next home is made before this one leaves.
        self.navigator.home(game)

    def _resume(self, past: PastGame) -> None:
        self.navigator.resume(*archive.playable(past))

    def _play_daily(self, offer: Daily) -> None:
        tried = self.progress.first_try(date.today())
        if tried and tried.scores is None:
            self._resume(tried)
        else:
            lineup, header = daily.deal_of(date.today(), self.game, offer)
            self.navigator.begin(lineup, Record(header))

    def draw(self, canvas: Canvas) -> None:
        counts = len(self.menu.tables), len(self._others), control_rows(self.seating)
        layout = home_layout(canvas.box, canvas.upright, *counts)
        mood = canvas.box, self.lookup.ready
        canvas.still(("header", mood), partial(self._draw_header, canvas, layout.header))
        for index, (table, box) in enumerate(zip(self.menu.tables, layout.tables, strict=True)):
            draw = partial(tiles.draw_table, canvas, box, self.progress, index, self.seating)
            canvas.still((table, mood), draw)
        widgets.plate(canvas, layout.panel)
        SeatRows(self.stage, self.seating).draw(canvas, layout.seats)
        if layout.emblem:
            canvas.still(("emblem", mood), partial(self.menu.draw_emblem, canvas, layout.emblem))
        canvas.still(("controls", mood), partial(self._draw_controls, canvas, layout.controls))
        self._draw_caption(canvas, layout.caption)
        for name, box in zip(self._others, layout.games, strict=True):
            progress, visit = self.lookup.progress[name], partial(self._visit, name)
            draw = partial(tiles.draw_game, canvas, box, progress, visit, self._resume)
            canvas.still((name, mood), draw)
        if self.game.name != catalog.DEFAULT:
            canvas.controls.shortcut("escape", partial(self._visit, catalog.DEFAULT))

    def _draw_header(self, canvas: Canvas, box: Box) -> None:
        upper, lower = box.cut_bottom(HEADING_HEIGHT)[0].cut_top(68, 2)
        width = canvas.text(self.game.title, upper.cut_left(520)[0], theme.HERO)
        rating, tagline = lower.cut_right(260 if self.menu.ratings else 0, 8)
        canvas.text(self.menu.tagline, tagline, theme.LEAD, theme.MUTED)
        push = self.stage.push
        items: list[widgets.Link] = [
            ("How to play", self.show_rules, "f1"),
            ("History", lambda: push(HistoryScene(self.navigator, self.game.name)), "h"),
            ("Settings", lambda: push(SettingsScene(self.preferences)), "s"),
            ("Quit", self.stage.quit, "ctrl+q"),
        ]
        links = box.cut_left(0 if canvas.upright else width + 24)[1].cut_top(theme.FINGER)[0]
        widgets.links(canvas, links.moved(12, 0), items, "right")
        if self.menu.ratings and self.lookup.ready:
            self._draw_rating(canvas, rating.moved(0, -24)._replace(h=58))

    def _draw_rating(self, canvas: Canvas, box: Box) -> None:
        progress, (figure, detail) = self.progress, box.cut_top(34)
        title, words = "No rating yet", "Finish a game to get one"
        if progress.rated_games:
            title, words = f"Rating {progress.shown_rating}", counted(progress.rated_games, "game")
            change = progress.change_since(time.time() - _WEEK)
            if change is not None and progress.rated_games > 1:
                words = f"{signed(change, plus=True)} this week · {words}"
        canvas.text(title, figure, theme.TITLE, theme.TEXT, "right")
        canvas.text(words, detail, theme.SMALL, theme.MUTED, "right")

    def _draw_controls(self, canvas: Canvas, box: Box) -> None:
        buttons, choices = box.cut_bottom(max(theme.BUTTON, box.h / 3), 14)
        draw_controls(canvas, choices, self.seating)
        past, offer = self.progress.to_continue, self.menu.daily
        start, others = buttons.cut_right(buttons.w * (0.32 if past and offer else 0.55), 10)
        if past and offer:
            today, others = others.columns(2, 10)
            self._draw_daily(canvas, today, offer)
        elif offer:
            self._draw_daily(canvas, others, offer)
        elif not past:
            start = buttons
        if past:
            hint, resume = f"{tiles.left_at(past)} · C", partial(self._resume, past)
            widgets.button(canvas, others, "Continue", resume, "c", hint=hint)
        opener = self.menu.opener
        widgets.button(canvas, start, opener, self.deal, "return", hint="Enter", primary=True)

    def _draw_daily(self, canvas: Canvas, box: Box, offer: Daily) -> None:
        hint = "the same for all"
        if tried := self.progress.first_try(date.today()):
            mine = tried.standing(self.game.lowest_wins)
            hint = f"{ordinal(mine.place)}, with {signed(mine.score)}" if mine else "under way"
        play = partial(self._play_daily, offer)
        widgets.button(canvas, box, "Today’s deal", play, "d", hint=f"{hint} · D")

    def _draw_caption(self, canvas: Canvas, box: Box) -> None:
        if self._others:
            canvas.text("More games", box, theme.HEADING, theme.MUTED)
        plan = self.seating
        reason = counting.why_uncounted(plan.seats, plan.flags)
        reason = reason or counting.why_unrated(self.menu, plan.seats, set())
        if reason and self.menu.ratings:
            words = counting.explained(self.menu, reason)
            canvas.text(words, box.inset(22, 0).moved(0, -6), theme.SMALL, theme.MUTED, "right")
