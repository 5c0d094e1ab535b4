"""Who plays which game with which parameters: checked once, then trusted."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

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


@dataclass(frozen=True)
class Lineup:
    game: AnyGame
    seats: tuple[Seat, ...]
    rules: Mapping[str, Scalar]
    own_instances: InstanceSet | None = None
    custom: Custom = field(default_factory=dict)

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

    @property
    def learns(self) -> bool:
        return any(
            getattr(self.user_class(name) or self.game.players.get(name), "learns", False)
            for name in self.players
        )

    def kind(self, seat: int) -> PlayerKind | None:
        return player_kind(self.game, self.seats[seat].player, self.custom)

    def user_class(self, name: str) -> type | None:
        return _user_class(name, self.custom)

    def make_player(self, seat: int, rng: np.random.Generator) -> Player | None:
        """None for a person."""
        if kind := self.kind(seat):
            parameters = build(kind.parameters, self.seats[seat].parameters)
            return kind.make(Seating(seat, rng, parameters, self.instances))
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
) -> Lineup:
    """A setting is `name` for every seat that has it, or `2.name` for seat 2 alone.

    Settings win over those in the instance file, which win over the defaults.
    """
    custom = custom or {}
    check_seat_count(game, len(players))
    if taken := [name for name in custom if name.casefold() in (HUMAN, *game.players)]:
        raise InputError(f"'{taken[0]}' is a built-in player. Give your class another name.")
    names = [known_player(game, player, custom) for player in players]
    shared: dict[str, object] = dict(instances.settings) if instances else {}
    own: list[dict[str, object]] = [{} for _ in names]
    for key, value in (settings or {}).items():
        seat, name = split_setting(game, names, key, value, custom)
        (shared if seat is None else own[seat])[name] = value
    seats = tuple(
        Seat(name, resolve(kind.parameters, shared | mine))
        if (kind := player_kind(game, name, custom))
        else Seat(name)
        for name, mine in zip(names, own, strict=True)
    )
    return Lineup(game, seats, resolve(game.rule_parameters, shared), instances, custom)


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
    raise unknown("player", name, [HUMAN, *game.players, *custom])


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
