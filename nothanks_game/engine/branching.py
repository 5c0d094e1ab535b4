"""New games that grow out of an old one, which is left as it was."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace as with_fields

from msgspec.structs import replace

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.lineup import Lineup, Seat
from nothanks_game.engine.match import deal
from nothanks_game.engine.names import HUMAN, YOU
from nothanks_game.engine.parameters import resolve
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.records import BRANCH, OPEN_TOKENS, Header, Record, now


def branch(
    lineup: Lineup, record: Record, turn: int, taken_over: Collection[int] = ()
) -> tuple[Lineup, Record]:
    """The game as it stood before `turn`. A person also takes any seat whose class is missing."""
    seats, names = list(lineup.seats), lineup.names
    missing = {
        seat
        for seat, player in enumerate(lineup.players)
        if not (player == HUMAN or lineup.kind(seat) or player in lineup.custom)
    }
    if people := missing.union(taken_over):
        alone = len(people) == 1 and not lineup.people
        seats = [
            Seat(HUMAN, name=YOU if alone else names[index])
            if index in people
            else replace(seat, name=names[index])
            for index, seat in enumerate(seats)
        ]
    lineup = _with_seats(lineup, seats)
    origin = record.path.name if record.path else ""
    header = same_deal(lineup, record.header, {"branch_of": origin, BRANCH: turn})
    return lineup, Record(header, record.moves[: turn - 1])


def same_deal(lineup: Lineup, header: Header, labels: Mapping[str, Scalar] | None = None) -> Header:
    """A header for these seats to play the same cards with the same seed."""
    fresh = deal(lineup, header.seed, knowledge=header.knowledge, started=now())
    return replace(fresh, deal=header.deal, labels={**conditions(header), **(labels or {})})


def conditions(header: Header) -> dict[str, Scalar]:
    """The labels that say how a game is shown, which pass to the games that follow from it."""
    return {OPEN_TOKENS: True} if OPEN_TOKENS in header.labels else {}


def with_instances(
    lineup: Lineup, instances: InstanceSet | None, seat_instances: Mapping[int, InstanceSet]
) -> Lineup:
    """The parameters follow the new files', except those that were set by other means."""
    renewed = with_fields(
        lineup,
        own_instances=instances or lineup.own_instances,
        seat_instances={
            seat: found
            for seat, found in {**lineup.seat_instances, **seat_instances}.items()
            if seat < len(lineup.seats) and (kind := lineup.kind(seat)) and kind.uses_instances
        },
    )

    def reseat(index: int, seat: Seat) -> Seat:
        kind, old, new = lineup.kind(index), lineup.instances_of(index), renewed.instances_of(index)
        if not (kind and old and new):
            return seat
        unset = resolve(kind.parameters, old.settings)
        chosen = {name: v for name, v in seat.parameters.items() if v != unset.get(name)}
        parameters = resolve(kind.parameters, {**new.settings, **chosen})
        return replace(seat, parameters=parameters)

    seats = tuple(reseat(index, seat) for index, seat in enumerate(lineup.seats))
    return _with_seats(renewed, seats)


def _with_seats(lineup: Lineup, seats: Sequence[Seat]) -> Lineup:
    """Each seat names the instances that it will really play with."""
    own = {n: found for n, found in lineup.seat_instances.items() if seats[n].player != HUMAN}
    named = (
        replace(seat, instances=own[number].fingerprint if number in own else "")
        for number, seat in enumerate(seats)
    )
    return with_fields(lineup, seats=tuple(named), seat_instances=own)
