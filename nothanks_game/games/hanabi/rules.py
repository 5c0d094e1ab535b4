"""Two-player Hanabi. A hand is in the order drawn: slot 0, called card 1, is the oldest."""

from typing import TypeVar

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from nothanks_game.games.hanabi.cards import (
    CARDS,
    COLOURS,
    DECK,
    NO_CLUES,
    QUALITIES,
    RANKS,
    SUIT,
    Card,
    Clues,
    Quality,
    Stacks,
    after_hint,
    qualities_in,
    touched_by,
)

T = TypeVar("T")

HAND = 5
HINTS = 8
DISASTERS = 3
PERFECT = len(CARDS)

PLAYS = tuple(f"play {slot + 1}" for slot in range(HAND))
DISCARDS = tuple(f"discard {slot + 1}" for slot in range(HAND))
HINT_FOR = {quality: f"hint {quality}" for quality in QUALITIES}
QUALITY_OF = {action: quality for quality, action in HINT_FOR.items()}
SLOT_OF = {action: slot for actions in (PLAYS, DISCARDS) for slot, action in enumerate(actions)}

_BY_CODE = {card.code: card for card in CARDS}
_CODES = sorted(card.code for card in DECK)


class Deal(Struct, frozen=True):
    deck: tuple[str, ...]
    """From the top: five cards for seat 0, five for seat 1, and the rest to be drawn."""
    first: int

    def __post_init__(self) -> None:
        if sorted(self.deck) != _CODES:
            raise ValueError("the deck is not the 50 cards of Hanabi")
        if self.first not in (0, 1):
            raise ValueError("the first seat is 0 or 1")


class State(Struct, frozen=True):
    seat: int
    deck: tuple[Card, ...]
    hands: tuple[tuple[Card, ...], ...]
    clues: tuple[tuple[Clues, ...], ...]
    stacks: Stacks = (0,) * len(COLOURS)
    discards: tuple[Card, ...] = ()
    hints: int = HINTS
    disasters: int = 0
    turns_left: int = 2
    """Counts down once the deck is empty."""

    @property
    def over(self) -> bool:
        return not self.turns_left or self.disasters == DISASTERS or sum(self.stacks) == PERFECT

    @property
    def score(self) -> int:
        return 0 if self.disasters == DISASTERS else sum(self.stacks)


class View(Struct, frozen=True):
    """What a seat may know: everything but its own cards and the order of the deck."""

    seat: int
    clues: tuple[Clues, ...]
    partner_hand: tuple[Card, ...]
    partner_clues: tuple[Clues, ...]
    stacks: Stacks
    discards: tuple[Card, ...]
    """Misplayed cards too."""
    hints: int
    disasters: int
    cards_left: int
    turns_left: int | None
    """In the last round, with the coming turn; None before that."""


class Event(Struct, frozen=True):
    seat: int
    action: str
    card: Card | None
    """The card that was played or discarded."""
    touched: tuple[int, ...]
    """The slots that a hint touched, from 0."""
    view: View
    """The observer's, after the move."""


def shuffle(first: int, rng: np.random.Generator) -> Deal:
    return Deal(tuple(_CODES[index] for index in rng.permutation(len(_CODES)).tolist()), first)


def start(deal: Deal) -> State:
    cards = tuple(_BY_CODE[code] for code in deal.deck)
    hands = cards[:HAND], cards[HAND : 2 * HAND]
    return State(deal.first, cards[2 * HAND :], hands, ((NO_CLUES,) * HAND,) * 2)


def view_of(state: State, seat: int) -> View:
    return View(
        seat,
        state.clues[seat],
        state.hands[1 - seat],
        state.clues[1 - seat],
        state.stacks,
        state.discards,
        state.hints,
        state.disasters,
        len(state.deck),
        None if state.deck else state.turns_left,
    )


def legal_actions(view: View) -> tuple[str, ...]:
    held = len(view.clues)
    discards = DISCARDS[:held] if view.hints < HINTS else ()
    hints = [HINT_FOR[quality] for quality in qualities_in(view.partner_hand)] if view.hints else ()
    return (*discards, *hints, *PLAYS[:held])


def play(state: State, action: str) -> State:
    moved = _hint(state, QUALITY_OF[action]) if action in QUALITY_OF else _lay(state, action)
    turns_left = state.turns_left if state.deck else state.turns_left - 1
    return replace(moved, seat=1 - state.seat, turns_left=turns_left)


def _hint(state: State, quality: Quality) -> State:
    partner = 1 - state.seat
    clues = after_hint(state.hands[partner], state.clues[partner], quality)
    return replace(state, clues=_with(state.clues, partner, clues), hints=state.hints - 1)


def _lay(state: State, action: str) -> State:
    seat, slot, drawn = state.seat, SLOT_OF[action], state.deck[:1]
    hand, clues = state.hands[seat], state.clues[seat]
    card, stacks, discards = hand[slot], state.stacks, state.discards
    hints, disasters = state.hints, state.disasters
    if action in DISCARDS:
        discards, hints = (*discards, card), hints + 1
    elif card.playable(stacks):
        stacks = _with(stacks, SUIT[card.colour], card.rank)
        if card.rank == RANKS[-1]:
            hints = min(hints + 1, HINTS)
    else:
        discards, disasters = (*discards, card), disasters + 1
    return State(
        seat,
        state.deck[1:],
        _with(state.hands, seat, hand[:slot] + hand[slot + 1 :] + drawn),
        _with(state.clues, seat, clues[:slot] + clues[slot + 1 :] + (NO_CLUES,) * len(drawn)),
        stacks,
        discards,
        hints,
        disasters,
    )


def _with(items: tuple[T, ...], index: int, item: T) -> tuple[T, ...]:
    return (*items[:index], item, *items[index + 1 :])


def card_laid(state: State, action: str) -> Card | None:
    """The card that a move takes from the hand and so shows to all."""
    return state.hands[state.seat][SLOT_OF[action]] if action in SLOT_OF else None


def slots_touched(state: State, action: str) -> tuple[int, ...]:
    if action not in QUALITY_OF:
        return ()
    return touched_by(QUALITY_OF[action], state.hands[1 - state.seat])
