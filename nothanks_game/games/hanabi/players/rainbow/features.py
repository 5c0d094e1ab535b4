"""What our networks are told of a position: 235 numbers of about 0 to 1, none naming a colour.

Nothing here reads the cards of the hand called `own`.
"""

from collections.abc import MutableSequence

from nothanks_game.games.hanabi.players.rainbow.board import (
    BY_COLOUR,
    BY_RANK,
    CARDS,
    COPIES,
    DISCARD,
    HAVING,
    HINT,
    MANNER,
    PILE,
    QUALITIES,
    RANKS,
    SUITS,
    Board,
    Hand,
    above_stacks,
    by_slot,
    count,
    flag,
    has,
    last_copies,
    narrowed,
    newly_told,
    played_cards,
    points,
    share,
    touched_by,
    way_of,
)
from nothanks_game.games.hanabi.rules import HAND, HINTS

Numbers = MutableSequence[float]

_OWN_CARD, _OTHER_CARD, _HINT, _BOARD = 14, 10, 6, 19
_OTHER_CARDS_AT = HAND * _OWN_CARD
_HINTS_AT = _OTHER_CARDS_AT + HAND * _OTHER_CARD
_BOARD_AT = _HINTS_AT + QUALITIES * _HINT
_MOVES_AT = _BOARD_AT + _BOARD
SIZE = _MOVES_AT + 2 * MANNER
LAST_MOVES = slice(_MOVES_AT, SIZE)

_PLAY_AT, _DISCARD_AT, _HINT_AT = 7, 13, 15
"""Within a move's manner."""
_NEARLY_EMPTY = 4


def write_features(out: Numbers, board: Board, own: Hand, other: Hand) -> None:
    """`out` must hold zeros."""
    _write_own_cards(out, board, own, other)
    _write_other_cards(out, board, other)
    if board.hints:
        _write_hints(out, board, other)
    _write_board(out, board)
    for index in range(MANNER):
        out[_MOVES_AT + index] = own.manner[index]
        out[_MOVES_AT + MANNER + index] = other.manner[index]


def _put(out: Numbers, at: int, values: tuple[float, ...]) -> None:
    for index in range(len(values)):
        out[at + index] = values[index]


def _unseen(board: Board, other: Hand) -> tuple[int, int, int]:
    """The cards of which at least one, two and three copies are out of sight."""
    one = two = three = 0
    played = played_cards(board)
    for card in range(CARDS):
        left = COPIES[card % RANKS] - board.discards[card] - ((played >> card) & 1)
        one |= int(left >= 1) << card
        two |= int(left >= 2) << card
        three |= int(left >= 3) << card
    for slot in range(other.held):
        seen = 1 << other.cards[slot]
        if three & seen:
            three ^= seen
        elif two & seen:
            two ^= seen
        else:
            one ^= seen
    return one, two, three


def _copies(among: int, unseen: tuple[int, int, int]) -> int:
    return count(among & unseen[0]) + count(among & unseen[1]) + count(among & unseen[2])


def _write_own_cards(out: Numbers, board: Board, own: Hand, other: Hand) -> None:
    playable, played, last = above_stacks(board, 1), played_cards(board), last_copies(board)
    unseen = _unseen(board, other)
    for slot in range(own.held):
        possible = own.possible[slot]
        total = _copies(possible, unseen)
        fitting, spent = _copies(possible & playable, unseen), _copies(possible & played, unseen)
        ranks = 0
        for rank in range(1, RANKS):
            ranks += rank * _copies(possible & HAVING[SUITS + rank], unseen)
        values = (
            fitting / total,
            spent / total,
            _copies(possible & last, unseen) / total,
            flag(fitting == total),
            flag(spent == total),
            flag(fitting == 0),
            ranks / total / (RANKS - 1),
            flag(own.told[slot] & BY_COLOUR != 0),
            flag(own.told[slot] & BY_RANK != 0),
            flag(own.signalled[slot] == BY_COLOUR),
            flag(own.signalled[slot] == BY_RANK),
            flag(has(other.touched, slot)),
            share(possible, playable),
            count(possible) / CARDS,
        )
        _put(out, slot * _OWN_CARD, values)


def counted_chance(board: Board, own: Hand, other: Hand, slot: int) -> float:
    """That an own card is playable, by the hints and the cards in sight."""
    unseen, possible = _unseen(board, other), own.possible[slot]
    return _copies(possible & above_stacks(board, 1), unseen) / _copies(possible, unseen)


def _write_other_cards(out: Numbers, board: Board, other: Hand) -> None:
    playable, played, last = above_stacks(board, 1), played_cards(board), last_copies(board)
    one_away = above_stacks(board, 2)
    for slot in range(other.held):
        card, possible = other.cards[slot], other.possible[slot]
        values = (
            flag(has(playable, card)),
            flag(has(played, card)),
            flag(has(last, card)),
            flag(has(one_away, card)),
            (card % RANKS + 1) / RANKS,
            flag(other.told[slot] & BY_COLOUR != 0),
            flag(other.told[slot] & BY_RANK != 0),
            share(possible, playable),
            share(possible, played),
            flag(possible & playable == possible),
        )
        _put(out, _OTHER_CARDS_AT + slot * _OTHER_CARD, values)


def _write_hints(out: Numbers, board: Board, other: Hand) -> None:
    """What each hint would make the other think."""
    playable = above_stacks(board, 1)
    for quality in range(QUALITIES):
        touched = touched_by(other, quality)
        if not touched:
            continue
        told, fitting = newly_told(other, quality, touched), 0
        rightly = wrongly = 0.0
        for slot in range(other.held):
            chance = share(narrowed(other.possible[slot], quality, has(touched, slot)), playable)
            if has(playable, other.cards[slot]):
                rightly = max(rightly, chance)
                fitting |= 1 << slot
            else:
                wrongly = max(wrongly, chance)
        values = (
            1.0,
            count(told) / HAND,
            count(told & fitting) / 2,
            rightly,
            flag(rightly == 1),
            wrongly,
        )
        _put(out, _HINTS_AT + (by_slot(HINT + quality, touched) - HINT) * _HINT, values)


def _write_board(out: Numbers, board: Board) -> None:
    for token in range(board.hints):
        out[_BOARD_AT + token] = 1.0
    for suit in range(SUITS):
        for rank in range(board.stacks[suit]):
            out[_BOARD_AT + HINTS + rank] += 1 / SUITS
    values = (
        flag(board.disasters >= 1),
        flag(board.disasters >= 2),
        board.cards_left / PILE,
        flag(board.cards_left == 0),
        flag(board.cards_left <= _NEARLY_EMPTY),
        points(board) / CARDS,
    )
    _put(out, _BOARD_AT + HINTS + RANKS, values)


def note_move(board: Board, mover: Hand, other: Hand, move: int, card: int, touched: int) -> None:
    """Remember a move that is about to be made, by what both players will know of it."""
    playable = above_stacks(board, 1)
    mover.move, mover.laid, mover.touched = move, card, touched
    mover.scored = move < DISCARD and has(playable, card)
    mover.refunded = mover.scored and card % RANKS == RANKS - 1 and board.hints < HINTS
    _describe(mover.manner, board, mover, other)
    if move >= HINT:
        newest = other.held - 1
        if has(touched, newest) and not other.told[newest]:
            other.signalled[newest] = way_of(move - HINT)
    else:
        for slot in range(move % HAND, mover.held - 1):
            mover.signalled[slot] = mover.signalled[slot + 1]
        mover.signalled[mover.held - 1] = 0


def _describe(out: Numbers, board: Board, mover: Hand, other: Hand) -> None:
    """The manner of a move: what it says of the one who made it."""
    for index in range(MANNER):
        out[index] = 0.0
    move, slot, newest = mover.move, mover.move % HAND, mover.held - 1
    playable, best = above_stacks(board, 1), 0.0
    for each in range(mover.held):
        best = max(best, share(mover.possible[each], playable))
    out[move // HAND] = 1.0
    passed_up_chance = best >= 0.5 and move >= DISCARD
    passed_up_signal = mover.told[newest] != 0 and move >= DISCARD
    _put(out, 4, (best, flag(passed_up_chance), flag(passed_up_signal)))
    if move < DISCARD:
        chance, signalled = share(mover.possible[slot], playable), mover.signalled[slot] != 0
        values = (
            flag(not mover.scored),
            flag(chance < 1),
            flag(chance < 0.5),
            flag(slot == newest),
            flag(signalled and mover.scored),
            flag(signalled and not mover.scored),
        )
        _put(out, _PLAY_AT, values)
    elif move < HINT:
        spent = share(mover.possible[slot], played_cards(board))
        _put(out, _DISCARD_AT, (spent, flag(slot == 0)))
    else:
        out[_HINT_AT] = count(newly_told(other, move - HINT, mover.touched)) / HAND
        if has(mover.touched, other.held - 1):
            out[_HINT_AT + way_of(move - HINT)] = 1.0
