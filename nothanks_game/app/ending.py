"""What follows a game: what is kept of it, its results, and the next game."""

from collections.abc import Mapping, Sequence
from typing import Any

from nothanks_game import errors
from nothanks_game.app import learned
from nothanks_game.app.navigation import Navigator
from nothanks_game.engine.branching import branch
from nothanks_game.ui.tables.results_scene import ResultsScene
from nothanks_game.ui.tables.table_scene import TableScene
from nothanks_game.ui.widgets.dialog import Choice


class Ending:
    def __init__(self, navigator: Navigator, scene: TableScene, first: int) -> None:
        self._navigator = navigator
        self._scene = scene
        self._setup = scene.setup
        self._first = first

    def keep(self, knowledge: Mapping[int, Any]) -> None:
        """Store what the opponents have learned."""
        header = self._setup.record.header
        if not self._setup.live or header.labels:
            return
        try:
            learned.remember(self._setup.lineup, header.knowledge, knowledge)
        except OSError as error:
            self._scene.stage.toast(
                f"What your opponents learned could not be saved in {learned.folder()}: "
                f"{errors.reason(error)}."
            )

    def show_results(self, looks_back: Sequence[Choice], saved: bool) -> None:
        """`looks_back` are the ways to go over the game again."""
        scene = self._scene
        choices = [
            Choice("Menu", self.home, "escape"),
            *looks_back,
            Choice("Rematch", self.rematch, "return r n"),
        ]
        caption = "" if saved else "Not saved"
        scene.stage.push(ResultsScene(scene.table, scene.playback.turns, choices, caption))

    def home(self) -> None:
        self._navigator.home(self._setup.lineup.game.name)

    def rematch(self, debugging: bool = False) -> None:
        """The same players, with what they have learned, and the next seat to start."""
        lineup, record, playback = self._setup.lineup, self._setup.record, self._scene.playback
        if playback.began and playback.began.absent:
            lineup = branch(lineup, record, 1)[0]
        knowledge = playback.ended.knowledge if playback.ended else record.header.knowledge
        first = (self._first + 1) % len(lineup.seats)
        self._navigator.deal(lineup, None, first, knowledge, debugging=debugging)
