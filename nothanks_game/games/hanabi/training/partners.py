"""The nine rule-based partners again, in plain numbers: see `players.conventions`."""

from nothanks_game.games.hanabi.players.conventions import TABLE_3_1
from nothanks_game.games.hanabi.players.rainbow.board import (
    BY_COLOUR,
    DISCARD,
    HINT,
    PLAY,
    QUALITIES,
    Board,
    Hand,
    above_stacks,
    count,
    has,
    newly_told,
    played_cards,
    quality_of,
    share,
    touched_by,
)
from nothanks_game.games.hanabi.rules import HINTS

TRAITS = tuple(tuple(traits) for traits in TABLE_3_1.values())


def best_moves(partner: int, board: Board, own: Hand, other: Hand) -> int:
    """A mask of the moves that are equally good by the first rule that applies."""
    risky, maxinfo, sends, receives = TRAITS[partner]
    enough, newest = 0.5 if risky else 1.0, own.held - 1
    slots = _likeliest(own, above_stacks(board, 1), enough)
    if slots:
        return slots << PLAY
    if receives and own.told[newest]:
        return 1 << (PLAY + newest)
    slots = _likeliest(own, played_cards(board), enough)
    if slots and board.hints < HINTS:
        return slots << DISCARD
    qualities = _best_hints(maxinfo, sends, board, other)
    if qualities and board.hints:
        return qualities << HINT
    return 1 << DISCARD if board.hints < HINTS else 1 << (PLAY + newest)


def _likeliest(hand: Hand, wanted: int, enough: float) -> int:
    slots, best = 0, enough
    for slot in range(hand.held):
        chance = share(hand.possible[slot], wanted)
        if chance > best:
            slots, best = 0, chance
        if chance == best:
            slots |= 1 << slot
    return slots


def _best_hints(maxinfo: bool, sends: bool, board: Board, other: Hand) -> int:
    newest = other.held - 1
    if sends and has(above_stacks(board, 1), other.cards[newest]):
        return 1 << quality_of(other.cards[newest], BY_COLOUR)
    qualities = most = 0
    for quality in range(QUALITIES):
        touched = touched_by(other, quality)
        if not touched or (sends and has(touched, newest)):
            continue
        told = count(newly_told(other, quality, touched)) if maxinfo else 0
        if told > most:
            qualities, most = 0, told
        if told == most:
            qualities |= 1 << quality
    return qualities
