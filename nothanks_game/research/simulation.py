"""Many games between models, the same for one seed however they are shared out."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from msgspec import Struct

from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import Match, Series, deal
from nothanks_game.engine.seeds import derive
from nothanks_game.errors import InputError, PlayerError
from nothanks_game.system.storage import json_lines
from nothanks_game.system.workers import Workers

_BATCH_GAMES = 25


@dataclass(frozen=True)
class Plan:
    lineup: Lineup
    games: int
    seed: int
    series: int | None = None
    """Games over which players keep what they learn. By default 1 unless a seat learns."""
    keep_records: bool = False

    def __post_init__(self) -> None:
        if people := self.lineup.people:
            raise InputError(
                f"Seat {people[0]} is 'human', and a simulation has nobody to ask. Put a model "
                "there, or use 'nothanks play'."
            )
        if self.games < 1 or (self.series is not None and self.series < 1):
            raise InputError("The number of games and the length of a series are at least 1.")

    @property
    def series_length(self) -> int:
        return self.series or (self.lineup.game.series_length if self.lineup.learns else 1)

    def batches(self) -> Iterator["Batch"]:
        """Runs of whole series."""
        size = self.series_length * max(1, _BATCH_GAMES // self.series_length)
        for first in range(0, self.games, size):
            yield Batch(self, range(first, min(first + size, self.games)))


@dataclass(frozen=True)
class Batch:
    plan: Plan
    games: range

    def matches(self) -> Iterator[tuple[int, Match]]:
        """Each game's index and its match, which must be played out before the next is dealt."""
        plan, length = self.plan, self.plan.series_length
        for index in self.games:
            seed = derive(plan.seed, "game", index)
            if index % length == 0:
                series = Series(plan.lineup, seed)
            first = index % len(plan.lineup.seats)
            knowledge = series.knowledge() if plan.keep_records else None
            yield index, series.begin(deal(plan.lineup, seed, first, knowledge))


class Result(Struct, frozen=True):
    index: int
    """From 0."""
    seed: int
    scores: tuple[float, ...]
    actions: dict[str, int]
    """How often each was played."""
    record: bytes | None = None


def play_batch(batch: Batch) -> list[Result]:
    results: list[Result] = []
    try:
        for index, match in batch.matches():
            moves = [turn.move for turn in match.play_out()]
            end = match.end()
            record = json_lines([match.header, *moves, end]) if batch.plan.keep_records else None
            actions = dict(Counter(move.action for move in moves))
            results.append(Result(index, match.header.seed, end.scores, actions, record))
    except PlayerError as error:
        raise PlayerError(f"Game {batch.games[len(results)] + 1}: {error}") from None
    return results


def run(plan: Plan, workers: Workers) -> Iterator[Result]:
    if next(plan.batches()).games.stop == plan.games:
        workers = Workers()  # Starting a process would take longer than the one batch.
    for results in workers.map(play_batch, plan.batches()):
        yield from results
