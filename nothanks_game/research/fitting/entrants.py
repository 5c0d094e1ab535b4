"""The players that are fitted, and replaying a person's games through one."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.custom import MisbehavedError
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.lineup import Custom, Lineup, Seat, make_lineup
from nothanks_game.engine.parameters import parameters_of
from nothanks_game.engine.player import Decision, Player, Scalar
from nothanks_game.errors import PlayerError
from nothanks_game.research.fitting.choices import Choices

SLIPS = "slips"
"""Every entrant gets a rate of slips. In one that has such a parameter, it is that."""


@dataclass(frozen=True)
class Entrant:
    lineup: Lineup
    """A table with it in seat 0."""
    free: tuple[str, ...] = ()
    """The parameters to estimate, besides the slips."""
    slips: float | None = None
    """If they are not to be estimated."""

    @classmethod
    def named(
        cls,
        game: AnyGame,
        name: str,
        settings: Mapping[str, object] | None = None,
        instances: InstanceSet | None = None,
        custom: Custom | None = None,
    ) -> "Entrant":
        """A parameter that is set is not estimated. `settings` have their plain names."""
        settings = dict(settings or {})
        lineup = make_lineup(game, [name] * game.seat_counts[0], settings, instances, custom)
        kind = lineup.kind(0)
        free = tuple(p for p in (kind.fitted if kind else ()) if p not in (*settings, SLIPS))
        return cls(lineup, free, float(str(settings[SLIPS])) if SLIPS in settings else None)

    @property
    def name(self) -> str:
        return self.lineup.players[0]

    @property
    def parameters(self) -> dict[str, Scalar]:
        return self.lineup.seats[0].parameters

    def bounds(self, name: str) -> tuple[float, float] | None:
        """None unless it has a number of that name."""
        kind = self.lineup.kind(0)
        parameter = parameters_of(kind.parameters).get(name) if kind else None
        low, high = (getattr(parameter and parameter.type, end, None) for end in ("ge", "le"))
        return None if low is None or high is None else (low, high)

    def player(self, changes: Mapping[str, Scalar], seat: int, rng: np.random.Generator) -> Player:
        """One that never slips."""
        values = {**self.parameters, **changes}
        if bounds := self.bounds(SLIPS):
            values[SLIPS] = bounds[0]
        lineup = replace(self.lineup, seats=(Seat(self.name, values),) * (seat + 1))
        player = lineup.make_player(seat, rng)
        assert player is not None
        return player


def replay(
    choices: Choices, entrant: Entrant, changes: Mapping[str, Scalar], rng: np.random.Generator
) -> Iterator[Decision]:
    """What it decides at each free move, while it sees the game go on as it really did.

    One that learns keeps what it has learned for as long as the seat and the table's size recur.
    """
    players: dict[tuple[int, int], Player] = {}
    try:
        for game in choices.games:
            if game.afresh or (game.seat, game.seats) not in players:
                players[game.seat, game.seats] = entrant.player(changes, game.seat, rng)
            player = players[game.seat, game.seats]
            player.start(game.opening)
            for view, counts, event in game.moments:
                if view is not None:
                    decision = player.decide(view)
                    if counts:
                        yield decision
                if event is not None:
                    player.observe(event)
            if game.scores is not None:
                player.finish(game.scores)
    except MisbehavedError as error:
        raise PlayerError(f"{entrant.name}, in the games of {choices.who}: {error}") from None
