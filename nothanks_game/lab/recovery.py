"""Carrying on with a game whose record has been damaged."""

from dataclasses import dataclass
from pathlib import Path

from nothanks_game.engine.records import Record
from nothanks_game.lab import runs
from nothanks_game.lab.experiment import Experiment
from nothanks_game.lab.runs import Manifest, StoredRun
from nothanks_game.lab.salvage import salvage
from nothanks_game.lab.schedule import Playing
from nothanks_game.system.line_checks import with_checks
from nothanks_game.system.storage import free_path, json_lines, remove, replace_file


@dataclass(frozen=True)
class BrokenGame:
    path: Path
    fault: str
    good: Record | None
    """Without it, the game begins again."""
    aside: Path | None
    """Where the damaged file is kept, if there is one."""

    @property
    def good_moves(self) -> int:
        return len(self.good.moves) if self.good else 0

    @property
    def account(self) -> str:
        kept = f", and the damaged file is kept as {self.aside.name}" if self.aside else ""
        return (
            f"{runs.GAMES}/{self.path.name} {self.fault} The game goes on from turn "
            f"{self.good_moves + 1}{kept}."
        )


def broken_game(stored: StoredRun, experiment: Experiment) -> BrokenGame | None:
    """The game that the run would go on with, if its record does not allow that."""
    manifest, done = stored.manifest, stored.done
    steps = manifest.steps(experiment.protocol, experiment.game.default_seats)
    step = next((s for s in steps if isinstance(s, Playing) and s.key not in done), None)
    if step is None:
        return None
    path = runs.record_path(stored.folder, step.number)
    made = stored.moves_witnessed(step.key)
    if not path.exists():
        return BrokenGame(path, "is missing.", None, None) if made else None
    kept = salvage(path, experiment.game, len(experiment.seats(step.block.block, step.design)))
    aside = free_path(path.with_stem(f"{path.stem}-damaged"))
    if kept.header and kept.header.seed != step.seed:
        return BrokenGame(path, "is another game's record.", None, aside)
    over = kept.turns and not experiment.game.to_act(kept.turns[-1].after)
    if len(kept.turns) < made or (kept.end and not over):
        kept.faults.append("has lost its last moves.")
    return BrokenGame(path, kept.faults[0], kept.good_part(), aside) if kept.faults else None


def write_record(path: Path, record: Record, manifest: Manifest) -> None:
    lines = json_lines([record.header, *record.moves, *record.marks])
    replace_file(path, with_checks(lines) if manifest.has_checks else lines)


def cut_back(broken: BrokenGame, manifest: Manifest) -> None:
    """Leave the good part in the record's place. Nothing is deleted."""
    if broken.aside:
        replace_file(broken.aside, broken.path.read_bytes())
    if good := broken.good:
        write_record(broken.path, good, manifest)
    else:
        remove(broken.path)
