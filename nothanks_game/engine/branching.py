"""New games that grow out of an old one, which is left as it was."""

from collections.abc import Collection
from dataclasses import replace as with_fields

from msgspec.structs import replace

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.lineup import Lineup, Seat
from nothanks_game.engine.match import deal
from nothanks_game.engine.names import HUMAN, YOU
from nothanks_game.engine.parameters import resolve
from nothanks_game.engine.records import Header, Record, now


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
    lineup = with_fields(lineup, seats=tuple(seats))
    origin = record.path.name if record.path else ""
    header = replace(
        same_deal(lineup, record.header), labels={"branch_of": origin, "branch_turn": turn}
    )
    return lineup, Record(header, record.moves[: turn - 1])


def same_deal(lineup: Lineup, header: Header) -> Header:
    """A header for these seats to play the same cards with the same seed."""
    fresh = deal(lineup, header.seed, knowledge=header.knowledge, started=now())
    return replace(fresh, deal=header.deal)


def with_instances(lineup: Lineup, instances: InstanceSet) -> Lineup:
    """The parameters follow the new file's, except those that were set by other means."""
    earlier = lineup.own_instances.settings if lineup.own_instances else {}

    def reseat(index: int, seat: Seat) -> Seat:
        if (kind := lineup.kind(index)) is None:
            return seat
        unset = resolve(kind.parameters, earlier)
        chosen = {name: v for name, v in seat.parameters.items() if v != unset.get(name)}
        return replace(seat, parameters=resolve(kind.parameters, {**instances.settings, **chosen}))

    seats = tuple(reseat(index, seat) for index, seat in enumerate(lineup.seats))
    return with_fields(lineup, seats=seats, own_instances=instances)
