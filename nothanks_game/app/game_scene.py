"""What a game in play and a replay share: the bar, the options and the debugger."""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from nothanks_game.app import counting, daily
from nothanks_game.app.ending import Ending
from nothanks_game.app.navigation import Navigator
from nothanks_game.app.options import options_dialog
from nothanks_game.app.preferences import Preferences
from nothanks_game.app.rules import RulesDialog
from nothanks_game.engine import messages as m
from nothanks_game.engine.branching import branch, same_deal, with_instances
from nothanks_game.engine.instance_files import InstanceFiles
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import counted, listed
from nothanks_game.engine.records import DEBUGGER, OPEN_TOKENS, Record
from nothanks_game.engine.replay import replay_notices
from nothanks_game.engine.thread import GameSetup
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.ui import widgets
from nothanks_game.ui.debugger.overlay import Overlay
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.table import FinishedGame, Moment, PostGamePage, Roster
from nothanks_game.ui.tables.table_scene import TableScene
from nothanks_game.ui.widgets.dialog import Choice, Dialog

_REVEALS = "It turns up all that is hidden from you"


def _roster(lineup: Lineup, record: Record) -> Roster:
    return replace(Roster.of(lineup), open_tokens=OPEN_TOKENS in record.header.labels)


def finished_game(
    navigator: Navigator,
    lineup: Lineup,
    record: Record,
    turns: Sequence[Turn],
    knowledge: Mapping[int, Any],
) -> FinishedGame:
    debug = partial(navigator.look_back, lineup, record)
    retry = partial(navigator.try_again, lineup, record)
    return FinishedGame(lineup, _roster(lineup, record), turns, knowledge, debug, retry)


class GameScene(TableScene):
    def __init__(
        self,
        navigator: Navigator,
        preferences: Preferences,
        setup: GameSetup,
        first: int,
        instance_files: InstanceFiles,
    ) -> None:
        table = catalog.table(setup.lineup.game.name)(_roster(setup.lineup, setup.record))
        self.navigator = navigator
        self.preferences = preferences
        self.contest = bool(setup.lineup.game.race and setup.lineup.people and setup.live)
        """A person races the models, so speed would be a handicap rather than a comfort."""
        super().__init__(setup, table, self._chosen_speed(), table.haste)
        self.debugging = False
        self.ending = Ending(navigator, self, first)
        self.looked_into = any(mark.kind == DEBUGGER for mark in setup.record.marks)
        """Whether the debugger has shown this game's secrets."""
        self._instance_files = instance_files
        self._resumes = False
        """It stands still only for as long as a dialog is open."""

    @property
    def reflows(self) -> bool:
        return not self.debugging

    @property
    def record(self) -> Record:
        """The game as far as it has come."""
        moves = [turn.move for turn in self.playback.turns]
        return Record(
            self.setup.record.header, moves, path=self.setup.save_to or self.setup.record.path
        )

    @property
    def is_visit(self) -> bool:
        """Whether it lies over another screen, to which it leads back."""
        return self.stage.scenes[0] is not self

    @property
    def at_stake(self) -> bool:
        """Whether a person has a game or a match under way, so that ending it asks first."""
        return self._asks and (bool(self.playback.turns) or self.ending.in_a_later_round)

    @property
    def counts(self) -> bool:
        """Whether nothing so far keeps it out of the player's figures."""
        record = self.setup.record
        return not (self.looked_into or counting.why_uncounted(record.header.players, record.flags))

    @property
    def forfeit(self) -> str:
        """What help would cost a game that counts, as a clause."""
        lineup = self.setup.lineup
        unrated = counting.why_unrated(catalog.menu(lineup.game.name), lineup.players, set())
        figures = "your statistics" if unrated else "your statistics or your rating"
        return f"this game will no longer count in {figures}"

    @property
    def _asks(self) -> bool:
        playing = self.setup.lineup.people and not self.playback.ended
        return bool(playing and not self.preferences.debug_flag)

    def enter(self) -> None:
        super().enter()
        self.overlay = Overlay(self.stage, self.playback, self.play_on, self.reload)

    def speed(self) -> float:
        """At this moment."""
        return self._chosen_speed()

    def advance(self) -> None:
        if self._resumes and self.stage.dialog is None:
            self._resumes = False
            self.playback.pause(False)
        self.playback.set_speed(self.speed())
        super().advance()
        if self.debugging and self.overlay.stepper.update():
            self.stage.motion.redraw()

    def reported(self, report: m.Report) -> None:
        match report:
            case m.Began():
                lineup, record = self.setup.lineup, self.setup.record
                self.overlay.notices = replay_notices(lineup, record, report.absent, report.turns)
            case m.Failed(InputError() as error):
                print(f"nothanks: {error}", file=sys.stderr)
                self.stage.exit_status = 2
                choices = [
                    Choice("Menu", self.ending.home),
                    Choice("Quit", self.stage.quit, "return"),
                ]
                self.stage.ask(Dialog("The game cannot go on", str(error), choices))
            case _:
                super().reported(report)

    def interrupt(self, dialog: Dialog) -> None:
        """The game waits until the dialog has closed."""
        self._resumes = not self.playback.paused
        self.playback.pause(True)
        self.stage.ask(dialog)

    def go_back(self) -> None:
        while self in self.stage.scenes:
            self.stage.pop()

    def show_rules(self) -> None:
        game = self.setup.lineup.game
        self.interrupt(RulesDialog(game.title, catalog.menu(game.name)))

    def show_options(self) -> None:
        sliders = ("volume",) if self.contest else ("speed", "volume")
        sounds, extras = self.stage.sounds, self.table.extras
        self.interrupt(options_dialog(self.preferences, sounds, sliders, extras))

    def pages(self) -> list[Choice]:
        """The screens that look back on the game, once it is over."""
        pages = self.table.post_game_pages()
        return [Choice(page.label, partial(self._open, page), page.key) for page in pages]

    def debug(self, on: bool = True) -> None:
        self.debugging = on
        if not on:
            self.overlay.stepper.goal = None

    def toggle_debugger(self) -> None:
        only_try = self._asks and daily.LABEL in self.setup.record.header.labels
        if self.debugging or self.looked_into or not (self.at_stake or only_try):
            self.debug(not self.debugging)
        else:
            choices = [Choice("Not now", None, "escape"), Choice("Show it", self.debug, "return")]
            text = f"{_REVEALS}, and {self.forfeit}." if self.counts else f"{_REVEALS}."
            self.interrupt(Dialog("Show their thinking?", text, choices))

    def play_on(self, turn: int, seat: int | None, action: str | None) -> None:
        lineup, record = branch(
            self.setup.lineup, self.record, turn, () if seat is None else (seat,)
        )
        imposed = None if action is None else (self.playback.turns[turn - 1].move.seat, action)
        self.navigator.begin(lineup, record, imposed=imposed, debugging=True)

    def reload(self) -> None:
        """A new game on the same deal, with the instance files as they are now."""
        lineup = branch(self.setup.lineup, self.record, 1)[0]
        files = self._instance_files
        notice = "The same deal again. Start with --instances FILE to have a file reloaded too."
        if files.paths and lineup.game.stock_instances():
            warnings: list[str] = []
            lineup = with_instances(lineup, *files.read(lineup.game, warnings.append))
            notice = f"Reloaded {listed([path.name for path in files.paths])}."
            if warnings:
                notice += f" {counted(len(warnings), 'warning')}. The first: {warnings[0]}"
        header = same_deal(lineup, self.setup.record.header)
        self.navigator.begin(lineup, Record(header), debugging=True)
        self.stage.toast(notice)

    def moment(self) -> Moment:
        extras = self.table.extras.keys() - self.preferences.settings.extras_off
        return replace(super().moment(), revealed=self.debugging, extras=extras)

    def links(self) -> list[widgets.Link]:
        """Those on the left of the bar."""
        raise NotImplementedError

    def debugger_label(self) -> str:
        return "Hide their thinking" if self.debugging else "Show their thinking"

    def draw_game(self, canvas: Canvas, box: Box, opened: float) -> None:
        """All that is under the bar. `opened` is how far the debugger is, from 0 to 1."""
        raise NotImplementedError

    def draw(self, canvas: Canvas) -> None:
        share = canvas.motion.follow("debugger", float(self.debugging), theme.MOVE)
        panel, strip, room = self.overlay.layout(canvas.box, share)
        two_rows = canvas.upright and not self.debugging
        bar, rest = room.cut_top(theme.BAR - 6 * share + (theme.FINGER if two_rows else 0))
        if occasion := self.ending.occasion:
            line, rest = rest.cut_top(24)
            line = line.inset(theme.MARGIN, 0).moved(0, -4)
            canvas.text(occasion, line, theme.SMALL_BOLD, theme.MUTED, "centre")
        self.draw_game(canvas, rest, share)
        links = [*self.links(), (self.debugger_label(), self.toggle_debugger, "f3")]
        key = bar, *((label, keys) for label, _, keys in links), self.playback.paused
        canvas.still(key, partial(_draw_bar, canvas, bar.inset(8, 0), links, two_rows))
        if share and self.playback.began:
            table_controls = list(canvas.controls.all)
            self.overlay.draw(canvas, panel, strip)
            if not self.debugging:  # It is sliding shut, and must take no more keys.
                canvas.controls.all = table_controls

    def _chosen_speed(self) -> float:
        return (self.preferences.speed_flag or 1.0) if self.contest else self.preferences.speed

    def _open(self, page: PostGamePage) -> None:
        playback, lineup = self.playback, self.setup.lineup
        knowledge = playback.ended.knowledge if playback.ended else {}
        game = finished_game(self.navigator, lineup, self.record, playback.turns, knowledge)
        self.stage.push(page.scene(game))


def _draw_bar(canvas: Canvas, bar: Box, links: Sequence[widgets.Link], two_rows: bool) -> None:
    """The last link is on the right. With two rows, only the first shares the upper with it."""
    *others, last = links
    upper, lower = bar.cut_top(theme.BAR) if two_rows else (bar, bar)
    right, left = upper.cut_right(canvas.width_of(last[0], theme.LABEL) + 66)
    widgets.links(canvas, left, others[:1] if two_rows else others)
    if two_rows:
        widgets.links(canvas, lower.moved(0, -4), others[1:])
    widgets.links(canvas, right, [last], "right")
