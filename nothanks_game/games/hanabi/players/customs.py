"""The common conventions, and what a player who keeps them makes of a hand.

Discard the oldest card that no hint has touched. A hint at that card is a save if it could be a
last copy. Any other hint means "play the newest card that this touches". Cards that a hint touched
are worth keeping. All here rests on what both players know, so each can work it out for the other.
"""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from nothanks_game.games.hanabi.cards import RANKS, Quality
from nothanks_game.games.hanabi.players.board import ANY, HAVING, Board, CardSet, within


class Dialect(NamedTuple):
    """The two points on which those who keep the conventions differ."""

    oldest_first: bool = False
    """A play hint that touches the card about to go is about that card, not the newest."""
    colour_saves_five: bool = False
    """A 5 may be saved by its colour, as well as by its number."""


class Note(NamedTuple):
    """What the holder of a card knows of it."""

    could_be: CardSet = ANY
    """By what hints said."""
    meant: CardSet = ANY
    """By what they meant."""
    touched: bool = False
    doubted: bool = False
    """The holder goes by what hints said alone, having passed over a chance to play it."""


Notes = tuple[Note, ...]


class Sense(Enum):
    PLAY = auto()
    SAVE = auto()
    WARNING = auto()
    """A card that seemed playable is not."""
    PLAIN = auto()
    """No more than it says."""


class Meaning(NamedTuple):
    sense: Sense
    slot: int


def taken_for(note: Note, board: Board) -> CardSet:
    """What its holder takes a card to be."""
    cards = note.could_be & board.left
    if note.doubted or not note.touched:
        return cards
    cards = cards & note.meant or cards
    return cards & board.needed or cards


def seems_playable(note: Note, board: Board) -> bool:
    return within(taken_for(note, board), board.playable)


def to_play(notes: Notes, board: Board) -> list[int]:
    return [slot for slot, note in enumerate(notes) if seems_playable(note, board)]


def about_to_go(notes: Notes) -> int | None:
    """The oldest card that no hint has touched."""
    for slot, note in enumerate(notes):
        if not note.touched:
            return slot
    return None


def to_discard(notes: Notes, board: Board) -> int | None:
    """A card that is known to be useless, or else the one about to go."""
    for slot, note in enumerate(notes):
        if not taken_for(note, board) & board.needed:
            return slot
    return about_to_go(notes)


def has_evident_move(notes: Notes, board: Board) -> bool:
    """Whether hints have shown a card to be playable or useless, with nothing to work out."""
    for note in notes:
        cards = note.could_be if note.doubted else note.could_be & note.meant
        if within(cards, board.playable) or not note.could_be & board.needed:
            return True
    return False


def at_face_value(notes: Notes) -> Notes:
    """The same hand to one who keeps no conventions."""
    return tuple([Note(note.could_be, ANY, note.touched, True) for note in notes])


def told(notes: Notes, quality: Quality, touched: Sequence[int]) -> Notes:
    """After what a hint says."""
    having, after = HAVING[quality], []
    for slot, (could_be, meant, was_touched, doubted) in enumerate(notes):
        hit = slot in touched
        could_be &= having if hit else ~having
        meant = meant if meant & could_be else ANY
        after.append(Note(could_be, meant, was_touched or hit, doubted and not hit))
    return tuple(after)


def read(
    dialect: Dialect,
    notes: Notes,
    quality: Quality,
    touched: Sequence[int],
    board: Board,
    forced: bool,
) -> tuple[Notes, Meaning]:
    """After what a hint says and means. It is `forced` if its giver could not discard."""
    after, oldest = told(notes, quality, touched), about_to_go(notes)

    def meaning(sense: Sense, slot: int, cards: CardSet) -> tuple[Notes, Meaning]:
        note = Note(after[slot].could_be, after[slot].could_be & cards, True)
        return (*after[:slot], note, *after[slot + 1 :]), Meaning(sense, slot)

    if oldest is not None and oldest in touched:
        saved = after[oldest].could_be & board.last & ~board.playable
        if isinstance(quality, str) and not dialect.colour_saves_five:
            saved &= ~HAVING[RANKS[-1]]
        if saved:
            return meaning(Sense.SAVE, oldest, saved | board.playable)
    known = [slot for slot in reversed(touched) if notes[slot].touched]
    for slot in known:
        was, now = seems_playable(notes[slot], board), seems_playable(after[slot], board)
        if was != now:
            return after, Meaning(Sense.PLAY if now else Sense.WARNING, slot)
    if fresh := [slot for slot in reversed(touched) if slot not in known]:
        subjects = [oldest, *fresh] if dialect.oldest_first and oldest in fresh else fresh
    else:
        subjects = [
            slot
            for slot in known
            if not seems_playable(notes[slot], board)
            and not (forced and after[slot].could_be == notes[slot].could_be)
        ]
    for slot in subjects:
        if after[slot].could_be & board.playable:
            return meaning(Sense.PLAY, slot, board.playable)
    return after, Meaning(Sense.PLAIN, touched[-1])


def laid(notes: Notes, slot: int, held: int) -> Notes:
    """After a card has left a hand, which now holds so many."""
    kept = notes[:slot] + notes[slot + 1 :]
    return kept + (Note(),) * (held - len(kept))


def passed_over(notes: Notes, board: Board) -> Notes:
    """Who discards has not understood that a card can be played, and must be told again."""
    return tuple(
        [note._replace(doubted=True) if seems_playable(note, board) else note for note in notes]
    )
