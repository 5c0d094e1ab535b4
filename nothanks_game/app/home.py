"""A game's front door: its name, the table to be set, and the ways to everything else."""

from functools import partial

from nothanks_game.app import archive
from nothanks_game.app.history import HistoryScene
from nothanks_game.app.more_games import MoreGamesScene
from nothanks_game.app.navigation import Navigator
from nothanks_game.app.preferences import Preferences
from nothanks_game.app.rules import show_rules
from nothanks_game.app.seating import SeatingPanel
from nothanks_game.app.settings_scene import SettingsScene
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.games import catalog
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.widgets.dialog import Choice, Dialog


class HomeScene(Scene):
    def __init__(self, navigator: Navigator, preferences: Preferences, game: str) -> None:
        self.navigator = navigator
        self.preferences = preferences
        self.game = catalog.game(game)
        self.menu = catalog.menu(game)
        settings = preferences.settings
        self.seating = SeatingPanel(
            self.game,
            self.menu,
            settings.seats.get(game, ()),
            settings.options.get(game, {}),
            self._ask,
        )
        self._unfinished = archive.unfinished_game()

    def enter(self) -> None:
        if self.game.name == catalog.DEFAULT and not self.preferences.settings.tutorial_offered:
            self.preferences.change(tutorial_offered=True)
            choices = [Choice("Skip", None, "escape"), Choice("Show me", self.teach, "return")]
            text = "A guided hand shows you how to play. It takes about a minute."
            self.stage.ask(Dialog(f"New to {self.game.title.rstrip('!')}?", text, choices))

    def _ask(self, dialog: Dialog) -> None:
        self.stage.ask(dialog)

    def teach(self) -> None:
        if self.menu.tutorial:
            self.stage.push(self.menu.tutorial(self.deal))
        else:
            show_rules(self.stage, self.game.title, self.menu.rules)

    def deal(self) -> None:
        seats, options = self.seating.seats, dict(self.seating.options)
        settings, name = self.preferences.settings, self.game.name
        self.preferences.change(
            seats=settings.seats | {name: seats}, options=settings.options | {name: options}
        )
        self.navigator.deal(make_lineup(self.game, seats, options))

    def draw(self, canvas: Canvas) -> None:
        page = canvas.box.centred(1360, 860).inset(30, 20)
        panel, front = page.cut_right(650, 24)
        height = canvas.motion.follow(
            "panel height", min(self.seating.height + 106, panel.h), theme.MOVE
        )
        panel = panel.centred(panel.w, height)
        widgets.plate(canvas, panel, 24)
        buttons, rest = panel.inset(26, 20).cut_bottom(theme.BUTTON, 8)
        self.seating.draw(canvas, rest)
        if self._unfinished:
            go_on, buttons = buttons.columns(2, theme.GAP)
            lineup, record = self._unfinished
            other = "" if lineup.game is self.game else f"{lineup.game.title}, "
            hint = f"{other}after {len(record.moves)} moves · C".replace(" 1 moves", " 1 move")
            widgets.button(
                canvas,
                go_on,
                "Continue",
                partial(self.navigator.resume, lineup, record),
                "c",
                hint=hint,
            )
        widgets.button(
            canvas, buttons, self.menu.opener, self.deal, "return", hint="Enter", primary=True
        )
        self._draw_front(canvas, front)

    def _draw_front(self, canvas: Canvas, box: Box) -> None:
        title, rest = box.centred(box.w, 660).cut_top(100)
        canvas.text(self.game.title, title, theme.HERO, theme.TEXT, "centre")
        tagline, rest = rest.cut_top(34, 34)
        canvas.text(self.menu.tagline, tagline, theme.LEAD, theme.MUTED, "centre")
        links, picture = rest.cut_bottom(2 * theme.FINGER + 8, 40)
        self.menu.draw_emblem(canvas, picture.inset(16, 0))
        navigator, push = self.navigator, self.stage.push
        items: list[widgets.Link] = [
            ("How to play", self.teach, "f1"),
            ("History", lambda: push(HistoryScene(navigator, self.game.name)), "h"),
            ("Settings", lambda: push(SettingsScene(self.preferences)), "s"),
        ]
        elsewhere: list[widgets.Link] = []
        if self.game.name != catalog.DEFAULT:
            elsewhere.append((catalog.game(catalog.DEFAULT).title, navigator.home, "escape"))
        if catalog.NAMES[1:]:
            elsewhere.append(("More games", lambda: push(MoreGamesScene(navigator)), "m"))
        upper, lower = links.rows(2, 8)
        widgets.links(canvas, upper, items, "centre")
        widgets.links(canvas, lower, [*elsewhere, ("Quit", self.stage.quit, "ctrl+q")], "centre")
