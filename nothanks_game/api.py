"""The public Python API. Everything else in the package may change; see docs/api.md."""

import warnings
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from nothanks_game.engine.custom import seated_classes
from nothanks_game.engine.instance_files import InstanceFiles
from nothanks_game.engine.lineup import Lineup, make_lineup
from nothanks_game.engine.standings import standings
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.research import simulation
from nothanks_game.research.simulation import Batch, Plan
from nothanks_game.system.workers import local_workers

__all__ = ["InputError", "play_moves", "play_series"]

Seats = str | Sequence[str | type]
File = str | PathLike[str]
Instances = File | Mapping[int | None, File]
Row = dict[str, Any]


def play_series(
    seats: Seats,
    games: int = 1,
    *,
    game: str = catalog.DEFAULT,
    seed: int = 0,
    series: int | None = None,
    settings: Mapping[str, object] | None = None,
    instances: Instances | None = None,
    jobs: int = 1,
) -> list[Row]:
    """Play the games that `nothanks simulate` would, and give a row for each seat in each."""
    plan = Plan(_lineup(game, seats, settings, instances), games, seed, series)
    lineup, rows = plan.lineup, []
    with local_workers(jobs) as workers:
        for result in simulation.run(plan, workers):
            for seat, standing in enumerate(standings(result.scores, lineup.game.lowest_wins)):
                who = {"seat": seat, "player": lineup.players[seat]}
                outcome = {
                    name: getattr(standing, name) for name in ("score", "place", "points", "win")
                }
                rows.append(_which(plan, result.index) | who | outcome)
    return rows


def play_moves(
    seats: Seats,
    games: int = 1,
    *,
    game: str = catalog.DEFAULT,
    seed: int = 0,
    series: int | None = None,
    settings: Mapping[str, object] | None = None,
    instances: Instances | None = None,
) -> list[Row]:
    """The same games, with a row for each move."""
    plan = Plan(_lineup(game, seats, settings, instances), games, seed, series)
    rules, rows = plan.lineup.game, []
    for index, match in Batch(plan, range(games)).matches():
        for turn in match.play_out():
            move = turn.move
            row = _which(plan, index) | {"turn": move.turn, "seat": move.seat}
            row |= {
                "player": plan.lineup.players[move.seat],
                "action": move.action,
                "thinking_time": move.seconds,
            }
            cells = zip(rules.state_columns, rules.state_cells(turn.before, move.seat), strict=True)
            row |= {
                column.name: str(cell) if isinstance(cell, str) else cell for column, cell in cells
            }
            facts = move.notes[move.seat].facts if move.seat in move.notes else {}
            row |= {column.name: facts.get(column.name) for column in rules.fact_columns}
            rows.append(row | {"raw_thinking_time": move.raw_seconds})
    return rows


def _which(plan: Plan, index: int) -> Row:
    return {"game": index + 1, "series": index // plan.series_length + 1}


def _lineup(
    game: str,
    seats: Seats,
    settings: Mapping[str, object] | None,
    instances: Instances | None,
) -> Lineup:
    rules = catalog.game(game)
    listed = seats.split(",") if isinstance(seats, str) else seats
    names, custom = seated_classes(listed, rules.players)
    remarks: list[str] = []
    own, by_seat = _files(instances).read(rules, remarks.append)
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)
    return make_lineup(rules, names, settings, own, custom, by_seat)


def _files(instances: Instances | None) -> InstanceFiles:
    if not isinstance(instances, Mapping):
        return InstanceFiles(None if instances is None else Path(instances))
    by_seat = {}
    for seat, file in instances.items():
        if seat is not None:
            if not str(seat).isdecimal():
                raise InputError(f"A key of instances is a seat's number or None, not {seat!r}.")
            by_seat[int(seat)] = Path(file)
    return InstanceFiles(Path(instances[None]) if None in instances else None, by_seat)
