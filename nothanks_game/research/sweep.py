"""A grid of parameters, with the same deals in every cell, that can be stopped and carried on."""

import hashlib
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product, tee
from pathlib import Path
from typing import Any

import msgspec
from matplotlib.figure import Figure
from msgspec import Struct

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.custom import UserClass
from nothanks_game.engine.lineup import Lineup, Seat, all_parameters, make_lineup, split_setting
from nothanks_game.engine.parameters import parameters_of, show
from nothanks_game.engine.player import Scalar
from nothanks_game.errors import InputError
from nothanks_game.research import plots
from nothanks_game.research.findings import as_csv
from nothanks_game.research.simulation import Batch, Plan, Result, play_batch
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.summary import Summary
from nothanks_game.system.storage import Journal, is_torn, replace_file
from nothanks_game.system.workers import Workers

FORMAT = "nothanks-sweep"
VERSION = 1
MAX_CELLS = 10_000
_MOST_PANELS = 12
_MEASURES = ("win_rate", "mean_score", "mean_points")


class _Header(Struct):
    format: str
    version: int
    design: str


@dataclass(frozen=True)
class Sweep:
    grid: Mapping[str, Sequence[Scalar]]
    cells: Sequence[tuple[tuple[Scalar, ...], Plan]]

    @classmethod
    def of(
        cls, base: Plan, settings: Mapping[str, object], vary: Sequence[tuple[str, Sequence[str]]]
    ) -> "Sweep":
        lineup, grid = base.lineup, {}
        for key, texts in vary:
            seat, name = split_setting(lineup.game, lineup.players, key, texts[0], lineup.custom)
            key = name if seat is None else f"{seat}.{name}"
            if key in grid:
                raise InputError(f"'{key}' is varied twice. Give all its values in one --vary.")
            if name not in lineup.rules and not any(name in s.parameters for s in lineup.seats):
                raise InputError(
                    f"No seat at this table has the parameter '{name}', so varying it would "
                    "change nothing."
                )
            owners = lineup.players if seat is None else [lineup.players[seat]]
            parameter = all_parameters(lineup.game, owners, lineup.custom)[name]
            grid[key] = list(dict.fromkeys(map(parameter.check, texts)))
        if (count := math.prod(map(len, grid.values()))) > MAX_CELLS:
            raise InputError(f"That grid has {count:,} cells; the limit is {MAX_CELLS:,}.")

        def plan(values: tuple[Scalar, ...]) -> Plan:
            chosen = {**settings, **dict(zip(grid, values, strict=True))}
            files = (lineup.own_instances, lineup.custom, lineup.seat_instances)
            return replace(base, lineup=make_lineup(lineup.game, lineup.players, chosen, *files))

        return cls(grid, [(values, plan(values)) for values in product(*grid.values())])

    @property
    def fingerprint(self) -> str:
        """Changes with anything that would change a result."""
        plan = self.cells[0][1]
        lineup = plan.lineup
        classes = {
            n: (c.class_name, c.source or c.place)
            for n, c in lineup.custom.items()
            if isinstance(c, UserClass)
        }
        instances = lineup.instances.fingerprint if lineup.instances else None
        tables = [(_telling_seats(cell.lineup), cell.lineup.rules) for _, cell in self.cells]
        design = (
            lineup.game.name,
            plan.games,
            plan.seed,
            plan.series_length,
            instances,
            classes,
            tables,
        )
        return hashlib.sha256(msgspec.json.encode(design)).hexdigest()[:16]

    def run(
        self, folder: Path, workers: Workers, progress: Callable[[str, int, int], object]
    ) -> list[Summary]:
        """Each batch is stored as it comes, in order, so what is stored is always a beginning."""
        path, summaries = folder / "progress.jsonl", [Summary(plan) for _, plan in self.cells]
        journal, done, total = Journal(path), 0, sum(plan.games for _, plan in self.cells)
        batches = (
            (index, batch) for index, (_, plan) in enumerate(self.cells) for batch in plan.batches()
        )

        def count(index: int, results: Sequence[Result]) -> None:
            nonlocal done
            for result in results:
                summaries[index].add(result)
            done += len(results)
            progress("Games", done, total)

        if path.exists():
            for results, (index, _) in zip(self._stored(path), batches, strict=False):
                count(index, results)
        elif any((folder / name).exists() for name in ("sweep.csv", "sweep.png")):
            raise InputError(f"{folder} already holds a sweep's results. Choose another --out.")
        else:
            journal.append(_Header(FORMAT, VERSION, self.fingerprint))
        cells, work = tee(batches)
        tasks: Iterator[Batch] = (batch for _, batch in work)
        for (index, _), results in zip(cells, workers.map(play_batch, tasks), strict=True):
            journal.append(results)
            count(index, results)
        return summaries

    def _stored(self, path: Path) -> Iterator[list[Result]]:
        with path.open("rb") as file:
            try:
                header = msgspec.json.decode(file.readline(), type=_Header)
                if (header.version, header.design) != (VERSION, self.fingerprint):
                    raise InputError(
                        f"{path.parent} holds a different sweep. Choose another --out."
                    )
                for line in file:
                    if line.endswith(b"\n") or not is_torn(line):
                        yield msgspec.json.decode(line, type=list[Result])
            except msgspec.DecodeError as error:
                raise InputError(f"{path} is damaged ({error}). Choose another --out.") from None

    def table(self, summaries: Sequence[Summary]) -> tuple[list[str], list[list[Cell]]]:
        """A row for each seat in each cell."""
        shares = list(self.cells[0][1].lineup.game.action_shares)
        measures = [f"{measure}{end}" for measure in _MEASURES for end in ("", "_low", "_high")]
        rows: list[list[Cell]] = []
        for (values, plan), summary in zip(self.cells, summaries, strict=True):
            totals = summary.as_json()
            for number, seat in enumerate(totals["seats"]):
                figures = [part for measure in _MEASURES for part in _estimate(seat, measure)]
                rows.append(
                    [
                        *map(show, values),
                        number,
                        seat["player"],
                        plan.games,
                        *figures,
                        *(totals[s] for s in shares),
                    ]
                )
        return [*self.grid, "seat", "player", "games", *measures, *shares], rows

    def figure(self, summaries: Sequence[Summary]) -> Figure:
        """The first parameter runs along each panel; each setting of the others has a panel."""
        (first, values), *others = self.grid.items()
        lineup = self.cells[0][1].lineup
        measure = "mean_score" if lineup.game.team else "win_rate"
        by_cell = {
            cell: s.as_json()["seats"] for (cell, _), s in zip(self.cells, summaries, strict=True)
        }
        settings = list(islice(product(*(v for _, v in others)), _MOST_PANELS))
        across = min(len(settings), 3)
        figure, panels = plots.panels(across, math.ceil(len(settings) / across), share_y=True)
        numeric = not any(isinstance(value, bool | str) for value in values)
        values = sorted(values) if numeric else values
        for axes, rest in zip(panels, settings, strict=False):
            series = {
                f"{seat}: {player}": [
                    _estimate(by_cell[value, *rest][seat], measure) for value in values
                ]
                for seat, player in enumerate(lineup.players[: 1 if lineup.game.team else None])
            }
            plots.lines(
                axes, list(map(float, values)) if numeric else list(map(show, values)), series
            )
            title = ", ".join(
                f"{name} = {show(v)}" for (name, _), v in zip(others, rest, strict=True)
            )
            axes.set(xlabel=first, ylabel=measure.replace("_", " ").capitalize(), title=title)
        for unused in panels[len(settings) :]:
            unused.set_visible(False)
        partial = len(settings) * len(values) < len(self.cells)
        title = f"{self.cells[0][1].games:,} simulated games a cell, 95% intervals"
        figure.suptitle(f"{title} (the first panels only)" if partial else title)
        return figure

    def write(self, folder: Path, summaries: Sequence[Summary]) -> None:
        replace_file(folder / "sweep.csv", as_csv(*self.table(summaries)))
        replace_file(folder / "sweep.png", plots.png(self.figure(summaries)))


def _telling_seats(lineup: Lineup) -> list[Seat]:
    """Without added parameters at their defaults, so that a sweep from before them carries on."""
    seats = []
    for number, seat in enumerate(lineup.seats):
        kind = lineup.kind(number)
        known = parameters_of(kind.parameters) if kind else {}
        telling = {
            name: value
            for name, value in seat.parameters.items()
            if not (known[name].added and value == known[name].default)
        }
        seats.append(Seat(seat.player, telling, seat.name, seat.instances))
    return seats


def _estimate(seat: Mapping[str, Any], measure: str) -> Statistic:
    return Statistic(seat[measure], *(seat[f"{measure}_ci"] or ()))
