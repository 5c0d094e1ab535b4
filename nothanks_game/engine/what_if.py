"""One decision of a record made again with other parameters, by a copy of its player."""

from collections.abc import Mapping, Sequence
from dataclasses import replace as with_fields
from typing import NamedTuple

from msgspec.structs import replace

from nothanks_game.engine.custom import MisbehavedError
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import TIME_DIGITS, Match, Turn
from nothanks_game.engine.outline import TraceLine, outline
from nothanks_game.engine.parameters import build
from nothanks_game.engine.player import Decision, Player, Scalar
from nothanks_game.engine.race import goes_on
from nothanks_game.engine.records import Move, Record
from nothanks_game.engine.replay import bare_turns, reopen
from nothanks_game.errors import InputError, PlayerError


class Attempt(NamedTuple):
    decision: Decision
    trace: Sequence[TraceLine]
    move: str
    """In words, with its time."""
    rebuilt: bool
    """The player went through the game again with the new values, rather than keep its memory."""


def decide_again(
    lineup: Lineup,
    record: Record,
    turn: int,
    changes: Mapping[str, Scalar],
    rebuild: bool = False,
) -> Attempt:
    """`turn` counts from 1. Without changes, this is the decision as the model made it."""
    seat = record.moves[turn - 1].seat
    before = with_fields(record, moves=record.moves[: _moves_seen(lineup, record, turn)])
    match, player = _player_after(lineup, before, seat)
    view, stream = lineup.game.view(match.state, seat), match.series.stream(seat)
    chance, kind = stream.bit_generator.state, lineup.kind(seat)
    values = {**lineup.seats[seat].parameters, **changes}
    try:
        if not (changes and kind):
            return _attempt(lineup, match, seat, player.decide(view), rebuilt=False)
        if not rebuild and (decision := player.reconsider(view, build(kind.parameters, values))):
            return _attempt(lineup, match, seat, decision, rebuilt=False)
        seats = list(lineup.seats)
        seats[seat] = replace(seats[seat], parameters=values)
        match, player = _player_after(with_fields(lineup, seats=tuple(seats)), before, seat)
        match.series.stream(seat).bit_generator.state = chance
        return _attempt(lineup, match, seat, player.decide(view), rebuilt=True)
    except MisbehavedError as error:
        raise PlayerError(f"{match.series.describe(seat)}: {error}") from None


def _moves_seen(lineup: Lineup, record: Record, turn: int) -> int:
    """How many had been made when the mover decided. A racer may have set out before others'."""
    seat, seen = record.moves[turn - 1].seat, turn - 1
    if lineup.game.race:
        for earlier in reversed(list(bare_turns(lineup.game, record))[:seen]):
            if earlier.move.seat == seat or not goes_on(lineup.game, earlier.before, earlier.after):
                break
            seen -= 1
    return seen


def _player_after(lineup: Lineup, record: Record, seat: int) -> tuple[Match, Player]:
    match = reopen(lineup, record)[0]
    if (player := match.series.players[seat]) is None:
        raise InputError(match.series.absent.get(seat, "A person made this move."))
    return match, player


def _attempt(lineup: Lineup, match: Match, seat: int, decision: Decision, rebuilt: bool) -> Attempt:
    raw = None if decision.raw_seconds is None else round(decision.raw_seconds, TIME_DIGITS)
    seconds = round(decision.seconds, TIME_DIGITS)
    move = Move(match.turn, seat, decision.action, seconds, raw_seconds=raw)
    turn = Turn(move, match.state, match.state, decision.thought)
    _, *trace, made = outline(lineup.game, turn, lineup.names)
    return Attempt(decision, trace, made.text, rebuilt)
