"""What a game provides so that `replicate` can reproduce its paper."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from nothanks_game.research.findings import Findings
from nothanks_game.research.simulation import Batch, Plan, Result, play_batch
from nothanks_game.system.workers import Workers

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Workbench:
    """What a study has to work with."""

    workers: Workers
    seed: int
    scale: float = 1.0
    """Multiplies every sample size."""
    data: Path | None = None
    """A file of the user's, for a study that can score one."""
    progress: Callable[[str, int, int], object] = lambda *_: None
    train: bool = False
    """A study that can train networks, which takes long, is to do so."""

    def size(self, usual: int, least: int = 4) -> int:
        return max(round(usual * self.scale), least)

    def map(
        self, label: str, work: Callable[[Task], Outcome], tasks: Sequence[Task]
    ) -> Iterator[Outcome]:
        """In the tasks' order, on the workers, with progress shown."""
        self.progress(label, 0, len(tasks))
        for done, outcome in enumerate(self.workers.map(work, tasks), 1):
            self.progress(label, done, len(tasks))
            yield outcome

    def play(self, label: str, plans: Sequence[Plan]) -> list[list[Result]]:
        """The results of each plan."""
        return self.play_with(label, play_batch, plans)

    def play_with(
        self, label: str, play: Callable[[Batch], list[Outcome]], plans: Sequence[Plan]
    ) -> list[list[Outcome]]:
        """For each plan, what `play` makes of its games."""
        batches = [(index, batch) for index, plan in enumerate(plans) for batch in plan.batches()]
        results: list[list[Outcome]] = [[] for _ in plans]
        played = self.map(label, play, [batch for _, batch in batches])
        for (index, _), outcome in zip(batches, played, strict=True):
            results[index] += outcome
        return results


@dataclass(frozen=True)
class Study:
    name: str
    summary: str
    run: Callable[[Workbench], Findings]
    reads_data: bool = False
    trains: bool = False
