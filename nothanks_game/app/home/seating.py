"""The table as the player has set it: who plays, how, and for how long."""

from copy import copy
from dataclasses import replace
from itertools import cycle, islice

import msgspec

from nothanks_game.app.matches import Round
from nothanks_game.app.settings import Settings
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.lineup import Lineup, make_lineup
from nothanks_game.engine.names import HUMAN, OPPONENTS, YOU, seat_names
from nothanks_game.engine.parameters import parameters_of
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.records import OPEN_TOKENS
from nothanks_game.ui.tables.menu import Menu, Option


class SeatingPlan:
    def __init__(self, game: AnyGame, menu: Menu, settings: Settings) -> None:
        """As it was last left, as far as that is still on offer."""
        self.game = game
        self.menu = menu
        last = settings.seats.get(game.name, [])
        usable = len(last) in game.seat_counts and set(last) <= {HUMAN, *menu.opponents}
        usable = usable and last.count(HUMAN) <= menu.most_people
        seats = last if usable else menu.first_seats or game.default_seats
        self.count = len(seats)
        self.people = seats.count(HUMAN)
        chosen = [name for name in seats if name != HUMAN]
        spare = islice(cycle(menu.ladder or menu.extras), len(chosen), game.seat_counts[-1])
        self.opponents = [*chosen, *spare]
        """One for every possible seat, so that a choice outlasts a change in their number."""
        self.options = {o.parameter: o.default for o in menu.options}
        for option in menu.options:
            value = settings.options.get(game.name, {}).get(option.parameter, option.default)
            if value in option.stops.values():
                self.options[option.parameter] = value
        rounds = settings.rounds.get(game.name, 1)
        self.rounds = rounds if rounds in menu.match_lengths else 1
        self.open_tokens = settings.open_tokens
        self._given_names = list(settings.names)

    @property
    def seats(self) -> list[str]:
        return [HUMAN] * self.people + self.opponents[: self.count - self.people]

    @property
    def table(self) -> str | None:
        """The opponent who fills the table, if that makes it one of the set ones."""
        kinds = set(self.seats) - {HUMAN}
        return next((t.opponent for t in self.menu.tables if kinds == {t.opponent}), None)

    @property
    def names(self) -> list[str]:
        """By seat. An opponent gives its name up to a person, and takes the next."""
        names = list(seat_names([HUMAN] * self.people))
        if self.people > 1:
            for person, given in enumerate(self._given_names[: self.people]):
                if (name := given.strip()) and not _among(name, [YOU, *names]):
                    names[person] = name
        free = [name for name in OPPONENTS if not _among(name, names)]
        return [*names, *free][: self.count]

    @property
    def names_at_a_set_table(self) -> list[str]:
        """The opponents who would sit down if one were chosen."""
        plan = copy(self)
        plan.set_table(self.opponents[0])
        return plan.names[plan.people :]

    @property
    def options_in_force(self) -> list[Option]:
        """Those of the rules, and those that one of the opponents has."""
        kinds = [self.game.players[name] for name in self.seats if name != HUMAN]
        structs = [self.game.rule_parameters, *(kind.parameters for kind in kinds)]
        known = {name for struct in structs for name in parameters_of(struct)}
        return [option for option in self.menu.options if option.parameter in known]

    @property
    def flags(self) -> set[str]:
        return {OPEN_TOKENS} if self.open_tokens and self.menu.has_tokens else set()

    def set_table(self, opponent: str) -> None:
        self.opponents = [opponent] * len(self.opponents)
        self.people = min(self.people, self.count - 1)

    def set_count(self, count: int) -> None:
        self._keep_table()
        self.count, self.people = count, min(self.people, count)

    def set_people(self, people: int) -> None:
        self._keep_table()
        self.people = people

    def choose(self, seat: int, player: str) -> None:
        self.opponents[seat - self.people] = player

    def is_free(self, person: int, name: str) -> bool:
        others = [n for seat, n in enumerate(self.names[: self.people]) if seat != person]
        return not _among(name, [YOU, *others])

    def rename(self, person: int, name: str) -> None:
        """An empty name brings back the usual one."""
        self._given_names += [""] * (person + 1 - len(self._given_names))
        self._given_names[person] = name

    def lineup(self) -> Lineup:
        lineup = make_lineup(self.game, self.seats, self.options)
        seats = [
            seat if name == usual else msgspec.structs.replace(seat, name=name)
            for seat, name, usual in zip(lineup.seats, self.names, lineup.names, strict=True)
        ]
        return replace(lineup, seats=tuple(seats))

    def labels(self) -> dict[str, Scalar]:
        """For the first record's header."""
        match = Round.opening(self.rounds, self.count).labels if self.rounds > 1 else {}
        return match | dict.fromkeys(self.flags, True)

    def as_settings(self, settings: Settings) -> dict[str, object]:
        """The settings that would bring this plan back."""
        name = self.game.name
        return {
            "seats": settings.seats | {name: self.seats},
            "options": settings.options | {name: dict(self.options)},
            "rounds": settings.rounds | {name: self.rounds},
            "open_tokens": self.open_tokens,
            "names": list(self._given_names),
        }

    def _keep_table(self) -> None:
        """A seat that is added to a set table gets one more of the same."""
        if table := self.table:
            self.opponents = [table] * len(self.opponents)


def _among(name: str, others: list[str]) -> bool:
    return name.casefold() in map(str.casefold, others)
