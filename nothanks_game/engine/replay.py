"""Bringing a record back to life: its moves are the truth, and its traces are recomputed."""

import re
import shlex
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

import msgspec
from msgspec.structs import replace

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.game import AnyGame, Game
from nothanks_game.engine.generics import Event, State, View
from nothanks_game.engine.kept_instances import kept_for
from nothanks_game.engine.lineup import Custom, Lineup, Seat, check_seat_count
from nothanks_game.engine.match import Match, Series, Turn
from nothanks_game.engine.names import HUMAN, counted, listed
from nothanks_game.engine.parameters import build
from nothanks_game.engine.records import Header, Move, Record, RecordError
from nothanks_game.errors import IllegalMoveError, InputError


def lineup_of(
    game: AnyGame,
    record: Record,
    instances: InstanceSet | None = None,
    custom: Custom | None = None,
    seat_instances: Mapping[int, InstanceSet] | None = None,
) -> Lineup:
    """The record's seats, with the instances that it was made with if they are to be had."""
    header, stock = record.header, game.stock_instances()
    opening_state(game, record)
    given = [found for found in (*(seat_instances or {}).values(), instances) if found]

    def find(fingerprint: str) -> InstanceSet | None:
        candidates = chain(given, (found.as_released() for found in given))
        fitting = next((found for found in candidates if found.fingerprint == fingerprint), None)
        return fitting or kept_for(game, record, fingerprint)

    if stock and stock.fingerprint == header.instances:
        instances = None
    else:
        instances = find(header.instances or "") or instances
    own = {}
    for number, seat in enumerate(header.seats):
        if seat.instances and (found := find(seat.instances) or stock):
            own[number] = found
    return Lineup(game, header.seats, header.rules, instances, custom or {}, own)


def absentees(lineup: Lineup, header: Header) -> dict[int, str]:
    """The seats whose players cannot be made as they were, each with the reason."""
    reasons = {seat: _absence(lineup, header, seat) for seat in range(len(header.seats))}
    return {seat: why for seat, why in reasons.items() if why}


def reopen(lineup: Lineup, record: Record, inspected: bool = False) -> tuple[Match, list[Turn]]:
    """The match as it stood after the record's last move, and the turns that led there."""
    header = record.header
    opening_state(lineup.game, record)
    series = Series(lineup, header.seed, header.knowledge, absentees(lineup, header))
    match = series.begin(header, inspected)
    try:
        return match, [repeat(match, move) for move in record.moves]
    except IllegalMoveError as error:
        raise _damaged(record, error) from None


def repeat(match: Match, move: Move) -> Turn:
    """Make a stored move. A trace that does not lead to what was stored is not shown."""
    plan = match.plans.get(move.seat)
    turn = match.play(move.seat, move.action, move.seconds)
    doubts = dict(match.series.absent)
    for seat in (turn.move.notes.keys() | move.notes.keys()) - doubts.keys():
        if match.series.players[seat] is None:
            doubts[seat] = "A person has taken over this seat."
        elif turn.move.notes.get(seat) != move.notes.get(seat):
            doubts[seat] = "Today’s model would think otherwise here."
    if plan and plan.action != move.action:
        verdict = "The move was imposed; the model" if move.imposed else "Today’s model"
        doubts[move.seat] = f"{verdict} would choose ‘{plan.action}’ here."
    decision = None if move.seat in doubts else turn.decision
    reactions = {seat: thought for seat, thought in turn.reactions.items() if seat not in doubts}
    return replace(turn, move=move, decision=decision, reactions=reactions, doubts=doubts)


def impose(match: Match, seat: int, action: str) -> Move:
    """The stored form of a move put in a seat's hand. The match is spent afterwards."""
    return replace(match.play(seat, action).move, imposed=True)


def replay_notices(
    lineup: Lineup, record: Record, absent: Mapping[int, str], turns: Sequence[Turn]
) -> list[str]:
    """What whoever opens a record should know about how far it can be trusted."""
    notices = []
    if record.torn:
        notices.append(
            f"The last line was cut off; the record opens up to turn {len(record.moves)}."
        )
    for why in dict.fromkeys(absent.values()):
        whose = listed([lineup.names[seat] for seat in absent if absent[seat] == why])
        notices.append(
            f"The traces of {whose} cannot be recomputed, so what was stored is shown. {why}"
        )
    differing = [
        turn.move.turn
        for turn in turns
        if turn.doubts.keys() - absent.keys() - set(lineup.people) and not turn.move.imposed
    ]
    if differing:
        notices.append(
            f"Today’s models think otherwise in {counted(len(differing), 'turn')}, the first being "
            f"turn {differing[0]}. There, what was stored is shown."
        )
    return notices


def bare_turns(game: Game[State, View, Event], record: Record) -> Iterator[Turn[State]]:
    """The record's turns from the rules alone, without waking any model."""
    state = opening_state(game, record)
    for move in record.moves:
        legal = move.seat in game.to_act(state) and game.legal(game.view(state, move.seat))
        if not legal or move.action not in legal:
            raise _damaged(record, f"turn {move.turn} breaks the rules.")
        before, state = state, game.apply(state, move.seat, move.action)
        yield Turn(move, before, state)


def opening_state(game: AnyGame, record: Record) -> Any:
    header = record.header
    try:
        check_seat_count(game, len(header.seats))
        state = game.start(msgspec.convert(header.deal, game.deal_type))
    except (msgspec.ValidationError, InputError) as error:
        raise _damaged(record, f"its deal is impossible ({str(error).rstrip('.')}).") from None
    if len(game.scores(state)) != len(header.seats):
        raise _damaged(record, "its deal is for another number of seats.")
    return state


def player_option(seat: Seat) -> str:
    """What to type for the user's class in a seat. Records never run code by themselves."""
    source = seat.source or (seat.player if ":" in seat.player else "FILE.py:CLASS")
    argument = " ".join(f"{seat.player}={source}".splitlines())
    if re.fullmatch(r"[\w./:=~+-]+", argument):
        return f"--player {argument}"
    # Double quotes suit Windows too, but some characters stay alive inside them.
    is_safe = not re.search(r"""["$`!%]|\\$""", argument)
    return f'--player "{argument}"' if is_safe else f"--player {shlex.quote(argument)}"


def _absence(lineup: Lineup, header: Header, seat: int) -> str | None:
    name, kind = lineup.players[seat], lineup.kind(seat)
    if kind is None:
        if name == HUMAN or name in lineup.custom:
            return None
        return f"‘{name}’ is a user’s own class. To run it, add {player_option(lineup.seats[seat])}"
    instances, own = lineup.instances_of(seat), lineup.seats[seat].instances
    if kind.uses_instances and instances and instances.fingerprint != (own or header.instances):
        option = f"--instances {seat}=FILE" if own else "--instances"
        return (
            f"The game was played with other instances (fingerprint {own or header.instances}); "
            f"give their file with {option}."
        )
    try:
        build(kind.parameters, lineup.seats[seat].parameters)
    except msgspec.ValidationError as error:
        return f"Its stored parameters cannot be used: {error}."
    return None


def _damaged(record: Record, what: object) -> RecordError:
    return RecordError(f"{record.path or 'The record'} is damaged: {what}")
