"""A game played, watched or replayed for its own sake, with the debugger a key away."""

import sys
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path

from nothanks_game.actr.files import read_instances
from nothanks_game.app.ending import Ending
from nothanks_game.app.navigation import Navigator
from nothanks_game.app.preferences import Preferences
from nothanks_game.app.rules import show_rules
from nothanks_game.engine import messages as m
from nothanks_game.engine.branching import branch, same_deal, with_instances
from nothanks_game.engine.records import DEBUGGER, HINT, Record
from nothanks_game.engine.replay import replay_notices
from nothanks_game.engine.thread import GameSetup
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.system.background import in_background
from nothanks_game.ui import widgets
from nothanks_game.ui.debugger.overlay import Overlay
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.table import FinishedGame, Hint, Moment, PostGamePage, Roster
from nothanks_game.ui.tables.table_scene import TableScene
from nothanks_game.ui.widgets.dialog import Choice, Dialog


class PlayScene(TableScene):
    def __init__(
        self,
        navigator: Navigator,
        preferences: Preferences,
        setup: GameSetup,
        first: int,
        instances_file: Path | None,
    ) -> None:
        table = catalog.table(setup.lineup.game.name)(Roster.of(setup.lineup))
        # The speed in Settings is for comfort, and must not make an opponent harder to beat.
        contest = setup.lineup.game.race and setup.lineup.people and setup.live
        super().__init__(
            setup, table, (preferences.speed_flag or 1.0) if contest else preferences.speed
        )
        self.navigator = navigator
        self.debugging = False
        self.opens_at: int | None = None
        """The turn that the debugger is to stand at once the record has been read."""
        self.ending = Ending(navigator, self, first)
        self._instances_file = instances_file
        self._unsaved = ""
        self._marked = False
        self._hint: tuple[int, Future[Hint]] | None = None
        """The position that it was asked at, and the advice."""

    def enter(self) -> None:
        super().enter()
        self.overlay = Overlay(self.stage, self.playback, self.play_on, self.reload)

    @property
    def record(self) -> Record:
        """The game as far as it has come."""
        moves = [turn.move for turn in self.playback.turns]
        return Record(
            self.setup.record.header, moves, path=self.setup.save_to or self.setup.record.path
        )

    def mark_debugged(self) -> None:
        if not self._marked and self.setup.live and not self.playback.ended:
            self._marked = True
            self.playback.mark(
                DEBUGGER, max(len(self.playback.turns), len(self.setup.record.moves)) + 1
            )

    def debug(self, on: bool = True) -> None:
        playback, self.debugging = self.playback, on
        if on:
            self.mark_debugged()
        else:
            self.overlay.stepper.goal = None
            if self.setup.live:
                playback.seek(len(playback.turns))
            playback.pause(False)
            if playback.finished:
                self.finished()

    def advance(self) -> None:
        super().advance()
        if self.debugging and self.overlay.stepper.update():
            self.stage.motion.redraw()

    def reported(self, report: m.Report) -> None:
        match report:
            case m.Began():
                lineup, record = self.setup.lineup, self.setup.record
                self.overlay.notices = replay_notices(lineup, record, report.absent, report.turns)
                if self.opens_at is not None:
                    self.overlay.stepper.go_to_turn(self.opens_at - 1)
            case m.SaveFailed(reason):
                self._unsaved = f"This game is not being saved: {reason} ({self.setup.save_to})"
                notice = f"This game is not being saved in {self.setup.save_to}: {reason}."
                self.stage.toast(notice)
                print(f"nothanks: {notice}", file=sys.stderr)
            case m.Ended(knowledge):
                self.ending.keep(knowledge)
            case m.SaveRecovered():
                self._unsaved = ""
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

    def finished(self) -> None:
        if not self.debugging:
            self.ending.show_results(self._looks_back(), saved=not self._unsaved)

    def _looks_back(self) -> list[Choice]:
        return [
            *(
                Choice(r.label, partial(self._look_into, r), r.key)
                for r in self.table.post_game_pages()
            ),
            Choice("Replay", self.look_back, "f3"),
        ]

    def _look_into(self, page: PostGamePage) -> None:
        playback = self.playback
        knowledge = playback.ended.knowledge if playback.ended else {}
        game = FinishedGame(
            self.setup.lineup, self.table.roster, playback.turns, knowledge, self.look_back
        )
        self.stage.push(page.scene(game))

    def show_rules(self) -> None:
        resume = partial(self.playback.pause, self.playback.paused)
        self.playback.pause(True)
        game = self.setup.lineup.game
        show_rules(self.stage, game.title, catalog.menu(game.name).rules, resume)

    def look_back(self, turn: int = 1) -> None:
        """From the results back to this table, with the debugger open."""
        while self.stage.scene is not self:
            self.stage.pop()
        self.debug()
        self.overlay.stepper.go_to_turn(turn - 1)

    def rematch(self) -> None:
        self.ending.rematch(self.debugging)

    def play_on(self, turn: int, seat: int | None, action: str | None) -> None:
        lineup, record = branch(
            self.setup.lineup, self.record, turn, () if seat is None else (seat,)
        )
        imposed = None if action is None else (self.playback.turns[turn - 1].move.seat, action)
        self.navigator.begin(lineup, record, imposed=imposed, debugging=True)

    def reload(self) -> None:
        """A new game on the same deal, with the instance file as it is now."""
        lineup = branch(self.setup.lineup, self.record, 1)[0]
        path, stock = self._instances_file, lineup.game.stock_instances()
        notice = "The same deal again. Start with --instances FILE to have a file reloaded too."
        if path and stock:
            instances = read_instances(path, stock.format)
            lineup = with_instances(lineup, instances)
            notice = " ".join(
                (f"Reloaded {path.name}: {len(instances.chunks)} instances.", *instances.warnings)
            )
        header = same_deal(lineup, self.setup.record.header)
        self.navigator.begin(lineup, Record(header), debugging=True)
        self.stage.toast(notice)

    def moment(self) -> Moment:
        moment, hint = super().moment(), None
        if self._hint and self._hint[0] == self.playback.position and moment.may_act:
            hint = self._hint[1].result() if self._hint[1].done() else Hint("Asking the Expert…")
            if not self._hint[1].done():
                self.stage.motion.redraw()
        return replace(moment, revealed=self.debugging, hint=hint)

    def ask_hint(self) -> None:
        playback, adviser = self.playback, self.table.adviser()
        if not playback.may_act:
            self.stage.toast("Ask for a hint on your turn.")
        elif adviser and not (self._hint and self._hint[0] == playback.position):
            playback.mark(HINT)
            advise = partial(adviser, tuple(playback.turns), playback.state)
            self._hint = playback.position, in_background(advise)

    def draw(self, canvas: Canvas) -> None:
        share = canvas.motion.follow("debugger", float(self.debugging), theme.MOVE)
        panel, strip, room = self.overlay.layout(canvas.box, share)
        bar, table = room.cut_top(theme.BAR - 6 * share)
        self.draw_table(canvas, table)
        playback = self.playback
        moods = self.debugging, playback.paused, playback.finished, self._unsaved, canvas.box
        canvas.still(("bar", bar, *moods), partial(self._draw_bar, canvas, bar.inset(8, 0)))
        if share and self.playback.began:
            table_controls = list(canvas.controls.all)
            self.overlay.draw(canvas, panel, strip)
            if not self.debugging:  # It is sliding shut, and must take no more keys.
                canvas.controls.all = table_controls

    def _draw_bar(self, canvas: Canvas, bar: Box) -> None:
        right, left = bar.cut_right(bar.w * 0.32)
        new = "ctrl+n" if self.playback.game.race else "n"  # A hurried finger slips.
        items: list[widgets.Link] = [
            ("Menu", self.ending.home, "escape"),
            ("New game", self.rematch, new),
        ]
        if not self.debugging:
            items.append(("Rules", self.show_rules, "f1"))
            if self.playback.game.race or not (self.setup.lineup.people and self.setup.live):
                paused = self.playback.paused
                items.append(
                    ("Resume" if paused else "Pause", partial(self.playback.pause, not paused), "p")
                )
        if self.table.adviser() and self.setup.live and self.setup.lineup.people:
            items.append(("Hint", self.ask_hint, "h"))
        widgets.links(canvas, left, items)
        closing = "Results" if self.playback.finished else "Hide their thinking"
        label = closing if self.debugging else "Show their thinking"
        widgets.links(
            canvas, right, [(label, lambda: self.debug(not self.debugging), "f3")], "right"
        )
        warning = Box(theme.MARGIN, canvas.box.bottom - theme.MARGIN, bar.w, theme.MARGIN - 2)
        canvas.text(self._unsaved, warning, theme.SMALL_BOLD, theme.ACCENT)
