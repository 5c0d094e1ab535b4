"""What the thesis's networks are told of a position: the 658 bits of Bard et al. (2020)."""

from nothanks_game.games.hanabi.players.rainbow.board import (
    CARDS,
    COPIES,
    HAVING,
    HINT,
    NONE,
    PILE,
    QUALITIES,
    RANKS,
    SUITS,
    Board,
    Hand,
    flag,
    has,
    way_of,
)
from nothanks_game.games.hanabi.players.rainbow.features import Numbers
from nothanks_game.games.hanabi.rules import DISASTERS, HAND, HINTS

_SHORT_HANDS_AT = HAND * CARDS
_PILE_AT = _SHORT_HANDS_AT + 2
_STACKS_AT = _PILE_AT + PILE
_TOKENS_AT = _STACKS_AT + CARDS
_LIVES_AT = _TOKENS_AT + HINTS
_DISCARDS_AT = _LIVES_AT + DISASTERS
_MOVER_AT = _DISCARDS_AT + SUITS * sum(COPIES)
_KIND_AT = _MOVER_AT + 2
_TARGET_AT = _KIND_AT + 4
_QUALITY_AT = _TARGET_AT + 2
_TOUCHED_AT = _QUALITY_AT + QUALITIES
_SLOT_AT = _TOUCHED_AT + HAND
_LAID_AT = _SLOT_AT + HAND
_OUTCOME_AT = _LAID_AT + CARDS
_CLUES_AT = _OUTCOME_AT + 2
_CLUE = CARDS + QUALITIES
SIZE = _CLUES_AT + 2 * HAND * _CLUE
LAST_MOVES = slice(_MOVER_AT, _CLUES_AT)


def write_bits(out: Numbers, board: Board, own: Hand, other: Hand) -> None:
    """`out` must hold zeros, and it must be `own`'s turn."""
    for slot in range(other.held):
        out[slot * CARDS + other.cards[slot]] = 1.0
    out[_SHORT_HANDS_AT] = flag(own.held < HAND)
    out[_SHORT_HANDS_AT + 1] = flag(other.held < HAND)
    _fill(out, _PILE_AT, board.cards_left)
    for suit in range(SUITS):
        if board.stacks[suit]:
            out[_STACKS_AT + suit * RANKS + board.stacks[suit] - 1] = 1.0
    _fill(out, _TOKENS_AT, board.hints)
    _fill(out, _LIVES_AT, DISASTERS - board.disasters)
    at = _DISCARDS_AT
    for card in range(CARDS):
        _fill(out, at, board.discards[card])
        at += COPIES[card % RANKS]
    if other.move != NONE:
        _write_move(out, other)
    _write_clues(out, _CLUES_AT, own)
    _write_clues(out, _CLUES_AT + HAND * _CLUE, other)


def _fill(out: Numbers, at: int, length: int) -> None:
    for index in range(at, at + length):
        out[index] = 1.0


def _write_move(out: Numbers, other: Hand) -> None:
    out[_MOVER_AT + 1] = 1.0
    out[_KIND_AT + other.move // HAND] = 1.0
    if other.move >= HINT:
        out[_TARGET_AT] = 1.0
        out[_QUALITY_AT + other.move - HINT] = 1.0
        for slot in range(HAND):
            out[_TOUCHED_AT + slot] = flag(has(other.touched, slot))
    else:
        out[_SLOT_AT + other.move % HAND] = 1.0
        out[_LAID_AT + other.laid] = 1.0
        out[_OUTCOME_AT] = flag(other.scored)
        out[_OUTCOME_AT + 1] = flag(other.refunded)


def _write_clues(out: Numbers, at: int, hand: Hand) -> None:
    for slot in range(hand.held):
        for card in range(CARDS):
            out[at + slot * _CLUE + card] = flag(has(hand.possible[slot], card))
        for quality in range(QUALITIES):
            if hand.told[slot] & way_of(quality) and hand.possible[slot] & HAVING[quality]:
                out[at + slot * _CLUE + CARDS + quality] = 1.0
