"""Who plays which game with which parameters: checked once, then trusted."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path

import numpy as np
from msgspec import Struct

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.custom import UserClass, UserPlayer
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.modelling.seated import kind_of
from nothanks_game.engine.names import HUMAN, seat_names
from nothanks_game.engine.parameters import Parameter, build, parameters_of, resolve
from nothanks_game.engine.player import Player, PlayerKind, Scalar, Seating
from nothanks_game.errors import InputError, unknown

Custom = Mapping[str, UserClass | type]
"""Users' classes by the name that a seat calls them."""


class Seat(Struct, frozen=True, omit_defaults=True):
    player: str
    parameters: dict[str, Scalar] = {}
    name: str = ""
    """What the seat is called, where that is not the usual."""
    instances: str = ""
    """The fingerprint of its own instances, if it does not use the table's."""
    source: str = ""
    """Where a user's class was loaded from, as FILE:CLASS. It is only ever shown."""


@dataclass(frozen=True)
class Lineup:
    game: AnyGame
    seats: tuple[Seat, ...]
    rules: Mapping[str, Scalar]
    own_instances: InstanceSet | None = None
    custom: Custom = field(default_factory=dict)
    seat_instances: Mapping[int, InstanceSet] = field(default_factory=dict)
    """By seat, the instances that it has in place of the table's."""

    @property
    def players(self) -> tuple[str, ...]:
        return tuple(seat.player for seat in self.seats)

    @property
    def names(self) -> tuple[str, ...]:
        usual = seat_names(self.players)
        return tuple(seat.name or name for seat, name in zip(self.seats, usual, strict=True))

    @property
    def people(self) -> tuple[int, ...]:
        return tuple(seat for seat, player in enumerate(self.players) if player == HUMAN)

    @property
    def instances(self) -> InstanceSet | None:
        return self.own_instances or self.game.stock_instances()

    def instances_of(self, seat: int) -> InstanceSet | None:
        return self.seat_instances.get(seat) or self.instances

    @property
    def learns(self) -> bool:
        return any(
            getattr(self.user_class(name) or self.game.players.get(name), "learns", False)
            for name in self.players
        )

    @property
    def cautions(self) -> list[str]:
        """The game's, about the seats' parameters."""
        found: list[str] = []
        for number, seat in enumerate(self.seats):
            if kind := self.kind(number):
                found += self.game.cautions(build(kind.parameters, seat.parameters))
        return list(dict.fromkeys(found))

    def kind(self, seat: int) -> PlayerKind | None:
        return player_kind(self.game, self.seats[seat].player, self.custom)

    def user_class(self, name: str) -> type | None:
        return _user_class(name, self.custom)

    def make_player(self, seat: int, rng: np.random.Generator) -> Player | None:
        """None for a person."""
        if kind := self.kind(seat):
            parameters = build(kind.parameters, self.seats[seat].parameters)
            return kind.make(Seating(seat, rng, parameters, self.instances_of(seat)))
        if player_class := self.user_class(self.seats[seat].player):
            return UserPlayer(player_class, seat, rng, self.game.legal)
        return None


def player_kind(game: AnyGame, name: str, custom: Custom) -> PlayerKind | None:
    """None for a person, and for a user's class that is not built on `Model`."""
    if name in game.players:
        return game.players[name]
    found = _user_class(name, custom)
    return kind_of(game, name, found) if found else None


def _user_class(name: str, custom: Custom) -> type | None:
    found = custom.get(name)
    return found.load() if isinstance(found, UserClass) else found


def make_lineup(
    game: AnyGame,
    players: Sequence[str],
    settings: Mapping[str, object] | None = None,
    instances: InstanceSet | None = None,
    custom: Custom | None = None,
    seat_instances: Mapping[int, InstanceSet] | None = None,
) -> Lineup:
    """A setting is `name` for every seat that has it, or `2.name` for seat 2 alone.

    Settings win over those in a seat's instance file, which win over the defaults.
    """
    custom, seat_instances = custom or {}, seat_instances or {}
    check_seat_count(game, len(players))
    if taken := [name for name in custom if name.casefold() in (HUMAN, *game.players)]:
        raise InputError(f"'{taken[0]}' is a built-in player. Give your class another name.")
    names = [known_player(game, player, custom) for player in players]
    shared: dict[str, object] = {}
    own: list[dict[str, object]] = [{} for _ in names]
    for key, value in (settings or {}).items():
        seat, name = split_setting(game, names, key, value, custom)
        (shared if seat is None else own[seat])[name] = value
    for number in seat_instances:
        check_uses_instances(game, names, number, custom)

    def seated(number: int, name: str) -> Seat:
        kind, source = player_kind(game, name, custom), _source(custom.get(name))
        if kind is None:
            return Seat(name, source=source)
        mine = seat_instances.get(number)
        file = mine or instances
        chosen = {**(file.settings if file else {}), **shared, **own[number]}
        fingerprint = mine.fingerprint if mine else ""
        return Seat(name, resolve(kind.parameters, chosen), instances=fingerprint, source=source)

    seats = tuple(seated(number, name) for number, name in enumerate(names))
    rules = resolve(game.rule_parameters, shared)
    return Lineup(game, seats, rules, instances, custom, seat_instances)


def check_uses_instances(game: AnyGame, players: Sequence[str], seat: int, custom: Custom) -> None:
    if seat not in range(len(players)):
        raise InputError(
            f"There is no seat {seat} to give instances to. The seats are 0 to {len(players) - 1}."
        )
    kind = player_kind(game, players[seat], custom)
    if not (kind and kind.uses_instances):
        raise InputError(f"Seat {seat} ({players[seat]}) uses no instances.")


def _source(found: UserClass | type | None) -> str:
    if not isinstance(found, UserClass):
        return ""
    place = Path(found.place)
    if found.source is not None and place.is_relative_to(Path.home()):
        place = "~" / place.relative_to(Path.home())  # A record that is shared names no account.
    return f"{place.as_posix()}:{found.class_name}"


def check_seat_count(game: AnyGame, count: int) -> None:
    if count not in game.seat_counts:
        low, high = game.seat_counts[0], game.seat_counts[-1]
        raise InputError(
            f"{game.title} is for {low if low == high else f'{low} to {high}'} players, "
            f"not {count}. For example: {','.join(game.default_seats)}."
        )


def known_player(game: AnyGame, player: str, custom: Custom) -> str:
    name = player.strip()
    if name in custom:
        return name
    if name.casefold() in (HUMAN, *game.players):
        return name.casefold()
    known = [HUMAN, *game.players, *custom]
    error = unknown("player", name, known)
    if name.isidentifier() and not get_close_matches(name.casefold(), known, n=1):
        error = InputError(f"{error} A class of your own needs --player {name}=FILE.py:CLASS.")
    raise error


def all_parameters(
    game: AnyGame, players: Sequence[str] = (), custom: Custom | None = None
) -> dict[str, Parameter]:
    """Where a name has two meanings, that of one of `players` wins."""
    custom = custom or {}
    kinds = [player_kind(game, name, custom) for name in (*custom, *game.players, *players)]
    structs = [game.rule_parameters, *(kind.parameters for kind in kinds if kind)]
    return {name: p for struct in structs for name, p in parameters_of(struct).items()}


def split_setting(
    game: AnyGame, players: Sequence[str], key: str, value: object, custom: Custom | None = None
) -> tuple[int | None, str]:
    prefix, _, name = key.strip().casefold().replace("-", "_").rpartition(".")
    known = all_parameters(game, players, custom)
    if name not in known:
        raise unknown("parameter", name, known)
    if not prefix:
        known[name].check(value)
        return None, name
    if prefix not in map(str, range(len(players))):
        raise InputError(f"'{key}' names no seat. The seats are 0 to {len(players) - 1}.")
    kind = player_kind(game, players[int(prefix)], custom or {})
    if kind is None or name not in parameters_of(kind.parameters):
        raise InputError(f"Seat {prefix} ({players[int(prefix)]}) has no parameter '{name}'.")
    parameters_of(kind.parameters)[name].check(value)
    return int(prefix), name
