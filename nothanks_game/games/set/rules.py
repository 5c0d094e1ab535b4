"""The rules of Set, as pure functions."""

from collections.abc import Iterable
from enum import StrEnum
from functools import cache
from itertools import combinations
from typing import Annotated

import numpy as np
from msgspec import Meta, Struct
from msgspec.structs import replace

from nothanks_game.games.set.cards import DECK, Card, Cards, level, sets_in, third

TABLE_SIZE = 12
SEATS = range(1, 5)
PLACES = "ABCDEFGHIJKLMOQRSTUVW"
"""Any 21 cards hold a set. N and P are left out, since those keys have other uses at a table."""
PASS = "pass"
"""Give up on the cards that lie on the table."""


class Rules(Struct, frozen=True, kw_only=True):
    sets: Annotated[
        int, Meta(ge=1, le=27, description="The game ends after this many sets, or with the deck")
    ] = 27
    penalty: Annotated[int, Meta(ge=0, le=10, description="Points lost for a wrong call")] = 1
    tries: Annotated[
        int, Meta(ge=1, le=1000, description="Wrong calls after which a seat sits out a table")
    ] = 5
    time_limit: Annotated[
        float, Meta(ge=0, le=3600, description="Seconds allowed for a table; 0 is no limit")
    ] = 0.0
    level: Annotated[
        int,
        Meta(
            ge=0, le=4, description="Deal only twelve cards, with one set of this level; 0 is off"
        ),
    ] = 0


class Deal(Struct, frozen=True):
    seats: int
    first: int
    """Who wins the first dead heat."""
    deck: tuple[int, ...]
    rules: Rules

    def __post_init__(self) -> None:
        if self.seats not in SEATS or self.first not in range(self.seats):
            raise ValueError("the seats are out of range")
        cards = set(self.deck)
        if len(cards) != len(self.deck) or not cards <= set(range(len(DECK))):
            raise ValueError("the cards must all differ and lie from 0 to 80")
        if len(cards) not in (TABLE_SIZE, len(DECK)):
            raise ValueError("it needs 81 cards, or 12 for a problem")
        if len(cards) == TABLE_SIZE and not sets_in(tuple(DECK[card] for card in self.deck)):
            raise ValueError("a problem needs a set")


class State(Struct, frozen=True):
    table: Cards
    """Column by column, three to a column."""
    deck: Cards
    won: tuple[tuple[Cards, ...], ...]
    wrong: tuple[int, ...]
    tries: tuple[int, ...]
    """The wrong calls that each seat has left at this table; with none it sits out."""
    cleared: int
    """Sets that have left the table, claimed or not."""
    first: int
    rules: Rules

    @property
    def over(self) -> bool:
        return self.cleared == self.rules.sets or not sets_in(self.table)


class View(Struct, frozen=True):
    seat: int
    table: Cards
    places: str
    """The letter of each card in `table`."""
    cards_left: int
    scores: tuple[int, ...]
    tries: int


class Outcome(StrEnum):
    SET = "set"
    WRONG = "wrong"
    PASS = "pass"


class Event(Struct, frozen=True):
    seat: int
    action: str
    cards: Cards
    outcome: Outcome
    table_changed: bool


def shuffle(seats: int, first: int, rules: Rules, rng: np.random.Generator) -> Deal:
    deck = _problem(rules.level, rng) if rules.level else rng.permutation(len(DECK)).tolist()
    return Deal(seats, first, tuple(deck), rules)


def _problem(wanted: int, rng: np.random.Generator) -> list[int]:
    """Twelve cards that hold one set, of this level."""
    while True:
        first, *rest = (DECK[index] for index in rng.permutation(len(DECK)))
        second = next(card for card in rest if level(first, card) == wanted)
        table = [first, second, third(first, second)]
        barred = set(table)
        for card in rest:
            if card not in barred and len(table) < TABLE_SIZE:
                barred.update(third(card, other) for other in table)
                table.append(card)
        if len(table) == TABLE_SIZE:
            return [DECK.index(table[place]) for place in rng.permutation(TABLE_SIZE)]


def start(deal: Deal) -> State:
    deck, seats = tuple(DECK[card] for card in deal.deck), deal.seats
    table, deck = _with_a_set(deck[:TABLE_SIZE], deck[TABLE_SIZE:])
    tries = (deal.rules.tries,) * seats
    return State(table, deck, ((),) * seats, (0,) * seats, tries, 0, deal.first, deal.rules)


def racers(state: State) -> tuple[int, ...]:
    """The seats that may call. Their order, which settles a dead heat, turns with each set."""
    count = len(state.tries)
    order = ((state.first + state.cleared + step) % count for step in range(count))
    return () if state.over else tuple(seat for seat in order if state.tries[seat])


def view_of(state: State, seat: int) -> View:
    places = PLACES[: len(state.table)]
    return View(seat, state.table, places, len(state.deck), scores(state), state.tries[seat])


@cache
def legal_actions(cards: int) -> tuple[str, ...]:
    return (*map("".join, combinations(PLACES[:cards], 3)), PASS)


def call(places: Iterable[int]) -> str:
    """The action that names these places."""
    return "".join(PLACES[place] for place in sorted(places))


def named(state: State, action: str) -> Cards:
    return () if action == PASS else tuple(state.table[PLACES.index(p)] for p in action)


def outcome(state: State, action: str) -> Outcome:
    if not (cards := named(state, action)):
        return Outcome.PASS
    return Outcome.SET if third(cards[0], cards[1]) == cards[2] else Outcome.WRONG


def play(state: State, seat: int, action: str) -> State:
    result = outcome(state, action)
    won, wrong, tries = list(state.won), list(state.wrong), list(state.tries)
    if result is Outcome.SET:
        won[seat] += (named(state, action),)
        return _clear(replace(state, won=tuple(won)), named(state, action))
    wrong[seat] += result is Outcome.WRONG
    tries[seat] = tries[seat] - 1 if result is Outcome.WRONG else 0
    state = replace(state, wrong=tuple(wrong), tries=tuple(tries))
    # With everyone out, a set is put aside, so that no way of playing stalls the game.
    return state if any(tries) else _clear(state, named(state, call(sets_in(state.table)[0])))


def scores(state: State) -> tuple[int, ...]:
    pairs = zip(state.won, state.wrong, strict=True)
    return tuple(len(sets) - state.rules.penalty * wrong for sets, wrong in pairs)


def _clear(state: State, gone: Cards) -> State:
    """Fill the gaps from the deck, or else from the last column, so that few cards move."""
    table, deck, cleared = state.table, state.deck, state.cleared + 1
    dealing = cleared < state.rules.sets
    fill: Iterable[Card]
    if dealing and deck and len(table) == TABLE_SIZE:
        fill, deck = deck[:3], deck[3:]
    else:
        fill, table = [card for card in table[-3:] if card not in gone], table[:-3]
    spare = iter(fill)
    table = tuple(next(spare) if card in gone else card for card in table)
    if dealing:
        table, deck = _with_a_set(table, deck)
    tries = (state.rules.tries,) * len(state.tries)
    return replace(state, table=table, deck=deck, tries=tries, cleared=cleared)


def _with_a_set(table: Cards, deck: Cards) -> tuple[Cards, Cards]:
    while deck and not sets_in(table):
        table, deck = table + deck[:3], deck[3:]
    return table, deck
