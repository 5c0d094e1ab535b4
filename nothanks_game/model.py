"""Build a model of your own, and ask any model about a recorded position. See docs/modelling.md."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

from msgspec.structs import replace as replace_fields

from nothanks_game.actr.chunks import categorical, linear, weber
from nothanks_game.engine.custom import seated_classes
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.match import Series
from nothanks_game.engine.modelling.base import Model
from nothanks_game.engine.modelling.declared import Parameter
from nothanks_game.engine.modelling.memories import Memory
from nothanks_game.engine.names import HUMAN, counted
from nothanks_game.engine.outline import Role, outline
from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import absentees, bare_turns, lineup_of
from nothanks_game.engine.trace import total_seconds
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.games.nothanks.players.subclassing import TheoryOfMind
from nothanks_game.games.nothanks.rules import category, cost

__all__ = [
    "Answer",
    "Memory",
    "Model",
    "Parameter",
    "TheoryOfMind",
    "ask",
    "categorical",
    "category",
    "cost",
    "linear",
    "weber",
]


@dataclass(frozen=True)
class Answer:
    action: str
    played: str
    """The move that is in the record."""
    view: Any
    seconds: float
    """The sum of the trace."""
    reason: str
    trace: str
    """A line a step."""


def ask(
    player: str | type,
    record: str | PathLike[str],
    turn: int,
    *,
    settings: Mapping[str, object] | None = None,
    instances: str | PathLike[str] | None = None,
    seed: int | None = None,
) -> Answer:
    """What the player would do in the seat that made this turn, having seen all that it saw.

    The player that really sat there keeps its parameters and what it had learned, and with the
    record's own seed it repeats its move.
    """
    stored = read_record(Path(record))
    header, game = stored.header, catalog.game(stored.header.game)
    turns = list(bare_turns(game, stored))
    if not 1 <= turn <= len(turns):
        raise InputError(f"There is no turn {turn}: {record} has {counted(len(turns), 'turn')}.")
    asked, seat = turns[turn - 1], turns[turn - 1].move.seat
    (name,), custom = seated_classes([player], game.players)
    if name.casefold() == HUMAN:
        raise InputError("Only a model can be asked. Give a player's name or a class.")
    for key in settings or ():
        if key.rpartition(".")[0].strip() not in ("", str(seat)):
            raise InputError(f"Turn {turn} is seat {seat}'s. Write '{key}' without its number.")
    same = name == header.players[seat]
    then = lineup_of(game, stored)
    if (
        same
        and instances is None
        and then.kind(seat)
        and (why := absentees(then, header).get(seat))
    ):
        raise InputError(re.sub("--instances( .=FILE)?", "instances=FILE", why))
    own = then.instances_of(seat) if instances is None else game.read_instances(Path(instances))
    players = [name if other == seat else HUMAN for other in range(len(header.seats))]
    chosen = {**(header.seats[seat].parameters if same else {}), **(settings or {})}
    lineup = replace(make_lineup(game, players, chosen, own, custom), rules=header.rules)
    seed = header.seed if seed is None else seed
    series = Series(lineup, seed, header.knowledge if same else None)
    match = series.begin(replace_fields(header, seed=seed))
    for move in stored.moves[: turn - 1]:
        match.play(move.seat, move.action, move.seconds)
    decision = match.plans[seat]
    made = match.play(seat, decision.action)
    lines = outline(game, made, then.names)
    lines = lines[1 : [line.role for line in lines].index(Role.MOVE)]
    return Answer(
        str(decision.action),
        asked.move.action,
        game.view(asked.before, seat),
        total_seconds(decision.thought.steps),
        next((line.text for line in lines if line.role is Role.REASON), ""),
        "\n".join(f"{line.time:6.3f} {'  ' * line.depth}{line.text}" for line in lines),
    )
