"""Hanabi for training: the rules again in plain numbers, and series of games one after another.

Like `players.rainbow.board`, it runs as it is or compiled by numba. The learner sits in seat 0
beside one of the nine, or in both seats. A new game is started by whoever did not end the last, so
in self-play the seats take turns without a break.
"""

from collections.abc import MutableSequence, Sequence
from dataclasses import dataclass, field

from numpy.random import Generator

from nothanks_game.games.hanabi import cards
from nothanks_game.games.hanabi.game import GAME
from nothanks_game.games.hanabi.players.rainbow.bits import write_bits
from nothanks_game.games.hanabi.players.rainbow.board import (
    ANY_CARD,
    CARDS,
    DISCARD,
    HINT,
    MANNER,
    MOVES,
    NONE,
    PILE,
    RANKS,
    SUITS,
    Board,
    Hand,
    by_quality,
    by_slot,
    count,
    has,
    is_legal,
    narrowed,
    points,
    touched_by,
    way_of,
)
from nothanks_game.games.hanabi.players.rainbow.features import Numbers, note_move, write_features
from nothanks_game.games.hanabi.rules import DISASTERS, HAND, HINTS, PERFECT
from nothanks_game.games.hanabi.training.partners import TRAITS, best_moves

DECK = tuple(cards.CARDS.index(card) for card in cards.DECK)
SERIES = GAME.series_length
ITSELF = -1
"""In place of a partner's number."""


@dataclass(slots=True)
class Sitting(Board):
    deck: list[int] = field(default_factory=lambda: [0] * len(DECK))
    """From the top, with the cards that have been dealt."""
    turns_left: int = 2
    seat: int = 0
    uses_bits: bool = False
    partner: int = ITSELF
    keeps_partner: bool = False
    """Otherwise each series draws one of the nine."""
    games: int = 0
    """Finished at this table."""
    last_score: int = 0


@dataclass(slots=True)
class Seat(Hand):
    """With what has come of its last decision so far."""

    reward: int = 0
    reply: int = NONE
    game_ended: bool = True
    series_ended: bool = True


def score(table: Sitting) -> int:
    return 0 if table.disasters == DISASTERS else points(table)


def is_over(table: Sitting) -> bool:
    return table.turns_left == 0 or table.disasters == DISASTERS or points(table) == PERFECT


def deal(table: Sitting, seats: Sequence[Seat]) -> None:
    """From the deck as it lies."""
    for suit in range(SUITS):
        table.stacks[suit] = 0
    for card in range(CARDS):
        table.discards[card] = 0
    table.hints, table.disasters, table.cards_left, table.turns_left = HINTS, 0, PILE, 2
    for seat in range(2):
        hand = seats[seat]
        hand.held, hand.move, hand.touched = HAND, NONE, 0
        for slot in range(HAND):
            hand.cards[slot], hand.possible[slot] = table.deck[seat * HAND + slot], ANY_CARD
            hand.told[slot] = hand.signalled[slot] = 0
        for index in range(MANNER):
            hand.manner[index] = 0.0


def make_move(table: Sitting, seats: Sequence[Seat], move: int) -> None:
    own, other = seats[table.seat], seats[1 - table.seat]
    if table.cards_left == 0:
        table.turns_left -= 1
    if move >= HINT:
        quality = move - HINT
        note_move(table, own, other, move, NONE, touched_by(other, quality))
        for slot in range(other.held):
            touched = has(own.touched, slot)
            other.possible[slot] = narrowed(other.possible[slot], quality, touched)
            if touched:
                other.told[slot] |= way_of(quality)
        table.hints -= 1
    else:
        card = own.cards[move % HAND]
        note_move(table, own, other, move, card, 0)
        if own.scored:
            table.stacks[card // RANKS] += 1
            table.hints += int(own.refunded)
        elif move < DISCARD:
            table.discards[card] += 1
            table.disasters += 1
        else:
            table.discards[card] += 1
            table.hints += 1
        _replace(table, own, move % HAND)
    table.seat = 1 - table.seat


def _replace(table: Sitting, hand: Hand, laid: int) -> None:
    newest = hand.held - 1
    for slot in range(laid, newest):
        hand.cards[slot], hand.possible[slot] = hand.cards[slot + 1], hand.possible[slot + 1]
        hand.told[slot] = hand.told[slot + 1]
    if table.cards_left:
        hand.cards[newest] = table.deck[len(DECK) - table.cards_left]
        hand.possible[newest], hand.told[newest] = ANY_CARD, 0
        table.cards_left -= 1
    else:
        hand.held -= 1


def new_game(table: Sitting, seats: Sequence[Seat], rng: Generator) -> None:
    if table.games % SERIES == 0 and not table.keeps_partner:
        table.partner = _below(len(TRAITS), rng)
    for index in range(len(DECK)):  # Fisher and Yates's shuffle, from the inside out.
        place = _below(index + 1, rng)
        table.deck[index] = table.deck[place]
        table.deck[place] = DECK[index]
    deal(table, seats)


def _below(limit: int, rng: Generator) -> int:
    return int(rng.random() * limit)


def take_turn(table: Sitting, seats: Sequence[Seat], action: int, rng: Generator) -> None:
    """The learner's action, and whatever follows before it has to decide again."""
    own, other = seats[table.seat], seats[1 - table.seat]
    own.reward, own.reply, own.game_ended, own.series_ended = 0, NONE, False, False
    _settle(table, seats, action if table.uses_bits else by_quality(action, other), rng)
    while table.partner != ITSELF and table.seat == 1:
        moves = best_moves(table.partner, table, seats[1], seats[0])
        for _ in range(_below(count(moves), rng)):
            moves &= moves - 1
        move = 0
        while not has(moves, move):
            move += 1
        _settle(table, seats, move, rng)


def _settle(table: Sitting, seats: Sequence[Seat], move: int, rng: Generator) -> None:
    own, other, before = seats[table.seat], seats[1 - table.seat], score(table)
    make_move(table, seats, move)
    if not other.game_ended:
        other.reply = move if table.uses_bits else by_slot(move, own.touched)
    for seat in range(2):
        if not seats[seat].game_ended:
            seats[seat].reward += score(table) - before
    if is_over(table):
        table.games, table.last_score = table.games + 1, score(table)
        own.game_ended = other.game_ended = True
        if table.games % SERIES == 0:
            own.series_ended = other.series_ended = True
        new_game(table, seats, rng)


def look(
    table: Sitting, seats: Sequence[Seat], seen: Numbers, legal: MutableSequence[bool]
) -> None:
    """Fill in the inputs and the legal actions of the seat to move. Both must hold zeros."""
    own, other = seats[table.seat], seats[1 - table.seat]
    if table.uses_bits:
        write_bits(seen, table, own, other)
    else:
        write_features(seen, table, own, other)
    for move in range(MOVES):
        if is_legal(move, table, own, other):
            touched = touched_by(other, move - HINT) if move >= HINT else 0
            legal[move if table.uses_bits else by_slot(move, touched)] = True
