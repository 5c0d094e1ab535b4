"""The instance files that a user names: one for the table, and any for single seats."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.game import AnyGame


@dataclass(frozen=True)
class InstanceFiles:
    table: Path | None = None
    by_seat: Mapping[int, Path] = field(default_factory=dict)

    @property
    def paths(self) -> list[Path]:
        """Each file once."""
        return [path for path in dict.fromkeys((self.table, *self.by_seat.values())) if path]

    def read(
        self, game: AnyGame, warn: Callable[[str], object] = lambda warning: None
    ) -> tuple[InstanceSet | None, dict[int, InstanceSet]]:
        """The table's instances, and those of single seats."""
        sets = {path: game.read_instances(path) for path in self.paths}
        for instances in sets.values():
            for warning in instances.warnings:
                warn(warning)
        by_seat = {seat: sets[path] for seat, path in self.by_seat.items()}
        return sets[self.table] if self.table else None, by_seat
