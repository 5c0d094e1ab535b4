"""The rules of No Thanks!, as pure functions over an immutable state."""

from collections.abc import Set
from enum import StrEnum

import numpy as np
from msgspec import Struct

from nothanks_game.errors import IllegalMoveError

CARDS = range(3, 36)
DECK_SIZE = 24
STARTING_TOKENS = {3: 11, 4: 11, 5: 11, 6: 9, 7: 7}

Hand = frozenset[int]


class Action(StrEnum):
    TAKE = "take"
    PASS = "pass"

    @property
    def other(self) -> "Action":
        return Action.PASS if self is Action.TAKE else Action.TAKE


class Category(StrEnum):
    """How a card would sit among the runs of a hand."""

    NONE = "none"
    EXTENSION = "extension"
    COMPLETION = "completion"


# Python 3.11 is slow to find an enum's members, and these are needed at every move.
_TAKE, _PASS, _NO_RUN = Action.TAKE, Action.PASS, Category.NONE


class Deal(Struct, frozen=True):
    deck: tuple[int, ...]
    """In the order that they are turned over."""
    seats: int
    first: int

    def __post_init__(self) -> None:
        if len(self.deck) != DECK_SIZE or len(set(self.deck) & set(CARDS)) != DECK_SIZE:
            raise ValueError(f"a deck is {DECK_SIZE} different cards from 3 to 35")
        if self.seats not in STARTING_TOKENS or self.first not in range(self.seats):
            raise ValueError("there are 3 to 7 seats, one of which starts")


class State(Struct, frozen=True):
    deck: tuple[int, ...]
    """The cards not yet taken. The first is face up."""
    pot: int
    seat: int
    hands: tuple[Hand, ...]
    tokens: tuple[int, ...]

    @property
    def over(self) -> bool:
        return not self.deck

    @property
    def card(self) -> int:
        """The face-up card, or 0 once the game is over."""
        return self.deck[0] if self.deck else 0

    @property
    def cards_left(self) -> int:
        return len(self.deck) - 1 if self.deck else 0

    @property
    def removed(self) -> list[int]:
        return sorted(set(CARDS).difference(self.deck, *self.hands))


class View(Struct, frozen=True):
    """What one seat may know."""

    seat: int
    card: int
    pot: int
    tokens: int
    hands: tuple[Hand, ...]
    cards_left: int


class Event(Struct, frozen=True):
    """A move, which everybody sees. `pot` is as it was before."""

    seat: int
    action: Action
    card: int
    pot: int

    @property
    def token_change(self) -> int:
        return self.pot if self.action is _TAKE else -1


def shuffle(seats: int, first: int, rng: np.random.Generator) -> Deal:
    return Deal(tuple(rng.permutation(CARDS)[:DECK_SIZE].tolist()), seats, first)


def start(deal: Deal) -> State:
    empty: Hand = frozenset()
    tokens = (STARTING_TOKENS[deal.seats],) * deal.seats
    return State(deal.deck, 0, deal.first, (empty,) * deal.seats, tokens)


def view_of(state: State, seat: int) -> View:
    return View(seat, state.card, state.pot, state.tokens[seat], state.hands, state.cards_left)


def legal_actions(view: View) -> tuple[Action, ...]:
    return (_TAKE, _PASS) if view.tokens else (_TAKE,)


def play(state: State, action: str) -> State:
    """Whoever takes a card also gets the first say on the next."""
    if state.over:
        raise IllegalMoveError("The game is over.")
    seat, tokens = state.seat, list(state.tokens)
    if action == _TAKE:
        hands = list(state.hands)
        hands[seat] |= {state.card}
        tokens[seat] += state.pot
        return State(state.deck[1:], 0, seat, tuple(hands), tuple(tokens))
    if action != _PASS or not tokens[seat]:
        raise IllegalMoveError(f"Seat {seat}, with {tokens[seat]} tokens, cannot '{action}'.")
    tokens[seat] -= 1
    return State(state.deck, state.pot + 1, (seat + 1) % len(tokens), state.hands, tuple(tokens))


def runs(hand: Set[int]) -> list[list[int]]:
    """The hand in ascending runs of consecutive cards; a lone card is a run of one."""
    found: list[list[int]] = []
    for card in sorted(hand):
        if card - 1 in hand:
            found[-1].append(card)
        else:
            found.append([card])
    return found


def card_points(hand: Set[int]) -> int:
    """Only the lowest card of a run counts."""
    return sum(card for card in hand if card - 1 not in hand)


def cost(card: int, hand: Set[int]) -> int:
    """The points that taking the card would add to the hand; negative if it takes some off."""
    return (0 if card - 1 in hand else card) - (card + 1 if card + 1 in hand else 0)


def category(card: int, hand: Set[int]) -> Category:
    below, above = card - 1 in hand, card + 1 in hand
    if below and above:
        return Category.COMPLETION
    return Category.EXTENSION if below or above else _NO_RUN


def scores(state: State) -> tuple[int, ...]:
    return tuple(card_points(h) - t for h, t in zip(state.hands, state.tokens, strict=True))
