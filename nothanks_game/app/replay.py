"""A stored game as its player saw it, with the debugger one key further."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from nothanks_game.app.game_scene import GameScene
from nothanks_game.engine import messages as m
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.results_scene import ResultsScene
from nothanks_game.ui.tables.table import Moment
from nothanks_game.ui.widgets.dialog import Choice

_TRANSPORT = 64


class ReplayScene(GameScene):
    opens_at: int | None = None
    """The turn that the debugger is to stand at once the record has been read."""
    on_reveal: Callable[[], object] | None = None
    """Told whenever the debugger opens."""

    def debug(self, on: bool = True) -> None:
        super().debug(on)
        if not on:
            return
        self.looked_into, self._resumes = True, False
        if self.on_reveal:
            self.on_reveal()
        self.playback.pause(True)
        if not self.playback.at_edge:
            self.overlay.stepper.go_to_turn(self.playback.position)

    def reported(self, report: m.Report) -> None:
        super().reported(report)
        if isinstance(report, m.Began) and self.opens_at is not None:
            self.overlay.stepper.go_to_turn(self.opens_at - 1)

    def show_results(self) -> None:
        choices = [Choice("Back", self.stage.pop, "escape"), *self.pages()]
        self.stage.push(ResultsScene(self.table, self.playback.turns, choices))

    def go_to(self, position: int) -> None:
        self.playback.pause(True)
        self.playback.seek(max(0, min(position, len(self.playback.turns))), animate=True)

    def step(self, direction: int) -> None:
        self.go_to(self.playback.position + direction)

    @property
    def running(self) -> bool:
        return not (self.playback.paused or self.playback.at_edge)

    def toggle_play(self) -> None:
        running = self.running
        if self.playback.at_edge:
            self.playback.seek(0)
        self.playback.pause(running)

    def moment(self) -> Moment:
        moment = replace(super().moment(), replayed=True)
        return moment if self.debugging else replace(moment, paused=False)

    def links(self) -> list[widgets.Link]:
        leave = ("Back", self.go_back) if self.is_visit else ("Menu", self.ending.home)
        links: list[widgets.Link] = [(*leave, "escape")]
        if not self.is_visit:
            links.append(("New game", lambda: self.ending.rematch(self.debugging), "n"))
        if not self.debugging:
            links += [("Rules", self.show_rules, "f1"), ("Options", self.show_options, "o")]
            if self.playback.ended:
                links.append(("Results", self.show_results, "r"))
        return links

    def draw_game(self, canvas: Canvas, box: Box, opened: float) -> None:
        transport, table = box.cut_bottom((_TRANSPORT + 14) * (1 - opened))
        self.draw_table(canvas, table)
        if self.playback.began and not opened and not self.debugging:
            area = transport.inset(theme.MARGIN, 0).cut_top(_TRANSPORT)[0]
            key = "transport", area, self.playback.position, self.running
            canvas.still(key, partial(self._draw_transport, canvas, area))

    def _draw_transport(self, canvas: Canvas, box: Box) -> None:
        position, last = self.playback.position, len(self.playback.turns)
        widgets.plate(canvas, box)
        play, rest = box.inset(14, 10).cut_left(64, 8)
        icon = icons.PAUSE if self.running else icons.PLAY
        widgets.button(
            canvas, play, "", self.toggle_play, "space p", name="Play", icon=icon, primary=True
        )
        for label, direction, key in (("← Turn", -1, "left"), ("Turn →", 1, "right")):
            area, rest = rest.cut_left(110, 8)
            widgets.button(canvas, area, label, partial(self.step, direction), key, repeats=True)
        count, track = rest.cut_right(190, 8)
        widgets.scrubber(canvas, track, "Timeline", position, last, self.go_to)
        words = f"After turn {position} of {last}" if position else "The deal"
        canvas.text(words, count, theme.LABEL, theme.TEXT, "centre")
        canvas.controls.shortcut("home", partial(self.go_to, 0))
        canvas.controls.shortcut("end", partial(self.go_to, last))
