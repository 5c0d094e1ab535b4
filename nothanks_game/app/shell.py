"""The running program: it makes the scenes, and takes them where they ask to go."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

from nothanks_game.app import archive, learned
from nothanks_game.app.game_scene import finished_game
from nothanks_game.app.home import HomeScene
from nothanks_game.app.play import PlayScene
from nothanks_game.app.preferences import Preferences
from nothanks_game.app.replay import ReplayScene
from nothanks_game.app.settings import Settings
from nothanks_game.engine.branching import branch, same_deal
from nothanks_game.engine.instance_files import InstanceFiles
from nothanks_game.engine.kept_instances import keep_all
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import Turn, deal
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.records import SEEN, Header, Record, now, read_record
from nothanks_game.engine.replay import bare_turns, lineup_of
from nothanks_game.engine.seeds import fresh_seed
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games import catalog
from nothanks_game.system.folders import records_folder
from nothanks_game.system.storage import free_path
from nothanks_game.ui.scenes.stage import Scene, Stage

_MOST_LOOKED_INTO = 100


class Shell:
    """The `Navigator` that scenes are given."""

    def __init__(self, stage: Stage, loaded: tuple[Settings, str] | None = None) -> None:
        self.stage = stage
        self.preferences = Preferences(stage, loaded)
        self.instance_files = InstanceFiles()
        stage.on_drop = self.open_record

    def home(self, game: str = catalog.DEFAULT) -> None:
        self.stage.show(HomeScene(self, self.preferences, game))

    def resume(self, lineup: Lineup, record: Record) -> PlayScene:
        """Carry on in the same file. Replaying its moves gives the models their memories back."""
        record = read_record(record.path) if record.path else record
        scene = self.open_table(GameSetup(lineup, record, record.path))
        if record.end is None and record.header.seed in self.preferences.settings.looked_into:
            scene.mark_debugged()
        if record.end is None and archive.seen_elsewhere(record):
            scene.playback.mark(SEEN, len(record.moves) + 1)
        return scene

    def deal(
        self,
        lineup: Lineup,
        seed: int | None = None,
        first: int = 0,
        knowledge: Mapping[int, Any] | None = None,
        *,
        debugging: bool = False,
        labels: Mapping[str, Scalar] | None = None,
    ) -> PlayScene:
        lasting, notice = learned.recall(lineup)
        if notice:
            self.stage.toast(notice)
        knowledge = {**lasting, **(knowledge or {})}
        seed = fresh_seed() if seed is None else seed
        header = deal(lineup, seed, first, knowledge, now(), labels)
        return self.begin(lineup, Record(header), first, debugging=debugging)

    def deal_again(self, lineup: Lineup, header: Header) -> PlayScene:
        return self.begin(lineup, Record(same_deal(lineup, header, {SEEN: True})))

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
        path = self._new_file(lineup, record)
        scene = self.open_table(GameSetup(lineup, record, path, imposed=imposed), first)
        if debugging:
            scene.debug()
        return scene

    def try_again(self, lineup: Lineup, record: Record, turn: int) -> PlayScene:
        lineup, record = branch(lineup, record, turn)
        setup = GameSetup(lineup, record, self._new_file(lineup, record))
        scene = PlayScene(self, self.preferences, setup, 0, self.instance_files)
        self.stage.push(scene)
        return scene

    def replay(self, lineup: Lineup, record: Record, turn: int = 1) -> ReplayScene:
        """In the debugger, in place of whatever is on the stage."""
        return self._replay(self.stage.show, lineup, record, turn)

    def look_back(self, lineup: Lineup, record: Record, debug_at: int | None = None) -> ReplayScene:
        return self._replay(self.stage.push, lineup, record, debug_at)

    def open_record(self, path: Path) -> None:
        lineup, record, _ = _stored(path)
        self.replay(lineup, record)

    def open_replay(self, path: Path) -> None:
        lineup, record, _ = _stored(path)
        self.look_back(lineup, record)

    def open_review(self, path: Path) -> None:
        lineup, record, turns = _stored(path)
        if review := catalog.table(lineup.game.name).review:
            self.stage.push(review.scene(finished_game(self, lineup, record, turns, {})))

    def open_table(self, setup: GameSetup, first: int = 0) -> PlayScene:
        scene = PlayScene(self, self.preferences, setup, first, self.instance_files)
        self.stage.show(scene)
        return scene

    def new_record_path(self, header: Header) -> Path:
        path = (
            records_folder() / f"{datetime.now():%Y%m%d-%H%M%S}-{header.game}-{header.seed}.jsonl"
        )
        with suppress(OSError):
            return free_path(path)
        return path

    def _new_file(self, lineup: Lineup, record: Record) -> Path:
        """Where a game is to be stored, with its instances kept beside it."""
        with suppress(OSError):
            keep_all(lineup, records_folder())
        return self.new_record_path(record.header)

    def _note_looked_into(self, seed: int) -> None:
        """A replay never writes to its record, so the mark waits until the game is continued."""
        seeds = self.preferences.settings.looked_into
        if seed not in seeds:
            self.preferences.change(looked_into=[*seeds, seed][-_MOST_LOOKED_INTO:])

    def _replay(
        self, show: Callable[[Scene], object], lineup: Lineup, record: Record, debug_at: int | None
    ) -> ReplayScene:
        setup = GameSetup(lineup, record, live=False)
        scene = ReplayScene(self, self.preferences, setup, 0, self.instance_files)
        if record.end is None and lineup.people:
            scene.on_reveal = partial(self._note_looked_into, record.header.seed)
        show(scene)
        if debug_at is not None:
            scene.opens_at = debug_at
            scene.debug()
        return scene


def _stored(path: Path) -> tuple[Lineup, Record, list[Turn]]:
    """Every move is checked now, so that a damaged record does not end the game in hand."""
    record = read_record(path)
    lineup = lineup_of(catalog.game(record.header.game), record)
    return lineup, record, list(bare_turns(lineup.game, record))
