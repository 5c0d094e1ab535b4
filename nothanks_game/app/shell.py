"""The running program: it makes the scenes, and takes them where they ask to go."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from nothanks_game.app import learned
from nothanks_game.app.home import HomeScene
from nothanks_game.app.play import PlayScene
from nothanks_game.app.preferences import Preferences
from nothanks_game.engine.kept_instances import keep
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import deal
from nothanks_game.engine.records import Header, Record, now, read_record
from nothanks_game.engine.replay import bare_turns, lineup_of
from nothanks_game.engine.seeds import fresh_seed
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games import catalog
from nothanks_game.system.folders import records_folder
from nothanks_game.system.storage import free_path
from nothanks_game.ui.scenes.stage import Stage


class Shell:
    """The `Navigator` that scenes are given."""

    def __init__(self, stage: Stage) -> None:
        self.stage = stage
        self.preferences = Preferences(stage)
        self.instances_file: Path | None = None
        self._looked_into: list[Header] = []
        """Unfinished games whose secrets a replay has shown."""
        stage.on_drop = self.open_record

    def home(self, game: str = catalog.DEFAULT) -> None:
        self.stage.show(HomeScene(self, self.preferences, game))

    def resume(self, lineup: Lineup, record: Record) -> PlayScene:
        """Carry on in the same file. Replaying its moves gives the models their memories back."""
        record = read_record(record.path) if record.path else record
        scene = self.open_table(GameSetup(lineup, record, record.path))
        if record.header in self._looked_into:
            scene.mark_debugged()
        return scene

    def deal(
        self,
        lineup: Lineup,
        seed: int | None = None,
        first: int = 0,
        knowledge: Mapping[int, Any] | None = None,
        *,
        debugging: bool = False,
    ) -> PlayScene:
        lasting, notice = learned.recall(lineup)
        if notice:
            self.stage.toast(notice)
        knowledge = {**lasting, **(knowledge or {})}
        header = deal(lineup, fresh_seed() if seed is None else seed, first, knowledge, now())
        return self.begin(lineup, Record(header), first, debugging=debugging)

    def begin(
        self,
        lineup: Lineup,
        record: Record,
        first: int = 0,
        *,
        imposed: tuple[int, str] | None = None,
        debugging: bool = False,
    ) -> PlayScene:
        """Play on from `record`, into a new file."""
        if lineup.instances:
            with suppress(OSError):
                keep(lineup.instances, records_folder())
        path = self.new_record_path(record.header)
        scene = self.open_table(GameSetup(lineup, record, path, imposed=imposed), first)
        if debugging:
            scene.debug()
        return scene

    def replay(self, lineup: Lineup, record: Record, turn: int = 1) -> PlayScene:
        if record.end is None:
            self._looked_into.append(record.header)
        scene = self.open_table(GameSetup(lineup, record, live=False))
        scene.opens_at = turn
        scene.playback.pause(True)
        scene.debug()
        return scene

    def open_record(self, path: Path) -> None:
        record = read_record(path)
        lineup = lineup_of(catalog.game(record.header.game), record)
        list(bare_turns(lineup.game, record))  # A damaged one must not end the game in hand.
        self.replay(lineup, record)

    def open_table(self, setup: GameSetup, first: int = 0) -> PlayScene:
        scene = PlayScene(self, self.preferences, setup, first, self.instances_file)
        self.stage.show(scene)
        return scene

    def new_record_path(self, header: Header) -> Path:
        path = (
            records_folder() / f"{datetime.now():%Y%m%d-%H%M%S}-{header.game}-{header.seed}.jsonl"
        )
        with suppress(OSError):
            return free_path(path)
        return path
