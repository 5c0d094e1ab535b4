"""The follow-up that section 5.3 asks for: does recall matter more against riskier opponents?

A model that recalls nothing takes a seat to hold about 8 tokens. Renkema suspected that this costs
little only because opponents with his instances keep about that many.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from nothanks_game.actr.chunks import Chunk
from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.instances import FORMAT, stock
from nothanks_game.games.nothanks.rules import Category
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.simulation import Batch, Plan
from nothanks_game.research.study import Workbench

GAMES = {(1, 0): 500, (2, 1): 250}
"""By the order of the one and of the three."""
THRESHOLDS = {"always": -4.0, "never": 2.0}
TASTES = ("built-in", "risky")

_ONE = 3
_PLENTY = 16


class Played(NamedTuple):
    points: float
    """Of the one."""
    turns: int
    """Of the three."""
    tokens: int
    """What they held, summed over those turns."""
    broke: int
    """The turns in which they held none."""


Cell = tuple[tuple[int, int], str, str]
"""The orders, the taste of the three, and when the one recalls their tokens."""


@cache
def risky_set() -> InstanceSet:
    """However few tokens they hold, these ask what the built-in instances ask with 16."""
    chunks = []
    for chunk in stock().chunks:
        if chunk.slots["category"] != Category.NONE:
            chunks.append(chunk)
        elif chunk.slots["tokens"] == _PLENTY:
            slots = {slot: value for slot, value in chunk.slots.items() if slot != "tokens"}
            chunks.append(Chunk(chunk.name, slots, chunk.fixed_level))
    return InstanceSet(FORMAT, tuple(chunks))


def play(batch: Batch) -> list[Played]:
    games = []
    for _, match in batch.matches():
        turns = (turn for turn in match.play_out() if turn.move.seat != _ONE)
        held = [turn.before.tokens[turn.move.seat] for turn in turns]
        points = standings(match.end().scores, lowest_wins=True)[_ONE].points
        games.append(Played(points, len(held), sum(held), held.count(0)))
    return games


def add_to(findings: Findings, bench: Workbench) -> None:
    cells = [(orders, taste, when) for orders in GAMES for taste in TASTES for when in THRESHOLDS]
    plans = [_plan(cell, bench.size(GAMES[cell[0]]), bench.seed) for cell in cells]
    played = dict(zip(cells, bench.play_with("Risky opponents", play, plans), strict=True))
    changes = {
        (orders, taste): _differences(
            [game.points for game in played[orders, taste, "never"]],
            [game.points for game in played[orders, taste, "always"]],
        )
        for orders in GAMES
        for taste in TASTES
    }
    for orders in GAMES:
        further = statistics.mean(_differences(*(changes[orders, t] for t in reversed(TASTES))))
        findings.comparisons.append(
            Comparison(
                f"{_label(orders)}: further change without recall, against risky opponents",
                "might be a larger fall; not tested",
                further,
                "+.2f",
                None,
                "",
            )
        )
    figure, (axes,) = plots.panels()
    series = {taste: [statistics.mean(changes[o, taste]) for o in GAMES] for taste in TASTES}
    plots.bars(axes, list(map(_label, GAMES)), series)
    plots.reference(axes, 0)
    axes.set(ylabel="Change in points from always recalling to never")
    findings.add(
        Heading("Riskier opponents (the follow-up to section 5.3)"),
        "The thesis found that forgetting cost little, and suggested that it would cost more "
        "against opponents who do not guard their tokens. Here the three have either the built-in "
        "instances, or risky ones that hold out for the same pot however few tokens they have. "
        "The one keeps the built-in instances, only its own threshold changes, and the deals are "
        "the same throughout.",
        Picture("risky", "What the one loses by forgetting, by its opponents’ instances.", figure),
        DataTable(
            "risky",
            "The one’s points and their change; the tokens that the three held at their turns, "
            "and the share of those turns with none.",
            (
                *("contest", "opponents", "games", "always", "never"),
                *("change", "low", "high", "tokens", "without_tokens"),
            ),
            [
                _row(orders, taste, played[orders, taste, "always"], change)
                for (orders, taste), change in changes.items()
            ],
        ),
    )


def _plan(cell: Cell, games: int, seed: int) -> Plan:
    (one, three), taste, when = cell
    seats = [f"tom{three}"] * _ONE + [f"tom{one}"]
    own = dict.fromkeys(range(_ONE), risky_set()) if taste == "risky" else {}
    settings = {f"{_ONE}.threshold": THRESHOLDS[when]}
    return Plan(make_lineup(GAME, seats, settings, seat_instances=own), games, seed)


def _label(orders: tuple[int, int]) -> str:
    return "ToM{} v ToM{}".format(*orders)


def _differences(these: Sequence[float], those: Sequence[float]) -> list[float]:
    return [this - that for this, that in zip(these, those, strict=True)]


def _row(
    orders: tuple[int, int], taste: str, always: Sequence[Played], changes: Sequence[float]
) -> list[str | float | None]:
    points, change = statistics.mean([g.points for g in always]).value, statistics.mean(changes)
    turns = sum(game.turns for game in always)
    held = sum(game.tokens for game in always) / turns, sum(game.broke for game in always) / turns
    return [_label(orders), taste, len(always), points, points + change.value, *change, *held]
