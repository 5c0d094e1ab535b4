"""How far a partner keeps the common conventions, inferred by Bayes' rule.

A move is judged at once, against what the partner knew. A hint is judged as the card that it was
about becomes known, by later hints or by being laid.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from nothanks_game.games.hanabi.cards import Card
from nothanks_game.games.hanabi.players import customs
from nothanks_game.games.hanabi.players.board import (
    BIT,
    Board,
    CardSet,
    board_of,
    members,
    set_of,
)
from nothanks_game.games.hanabi.players.customs import Dialect, Meaning, Note, Notes, Sense
from nothanks_game.games.hanabi.rules import (
    DISCARDS,
    HINTS,
    PLAYS,
    QUALITY_OF,
    SLOT_OF,
    Event,
    View,
)

Guess = dict[Card, float]
"""The chance of each thing that a card may be."""


class Care(NamedTuple):
    """How well somebody keeps the conventions."""

    misleads: float
    """How likely a hint is at a card that it does not mean, against one that it does."""
    litters: float
    """The same for touching a useless card."""
    heeds: float
    """How often a hint is taken for what it means, rather than for what it says."""
    slips: float
    """How often a move is made at random."""


EXACT = Care(0.003, 0.05, 1.0, 0.04)
_CARES = {
    EXACT: 0.18,
    Care(0.015, 0.8, 0.9, 0.08): 0.15,  # Keeps them, but does not mind what else a hint touches.
    Care(0.06, 0.6, 0.85, 0.12): 0.35,  # Mostly keeps them.
    Care(0.3, 0.8, 0.8, 0.2): 0.07,  # Reads hints better than it gives them.
    Care(0.12, 0.6, 0.0, 0.2): 0.1,  # Points at what fits, but plays only when sure.
    Care(1.0, 1.0, 0.0, 0.2): 0.15,  # Keeps none.
}
_DIALECTS = {
    Dialect(False, False): 0.6,
    Dialect(False, True): 0.2,
    Dialect(True, False): 0.17,
    Dialect(True, True): 0.03,
}
MANNERS = tuple(product(_CARES, _DIALECTS))
PRIOR = tuple(_CARES[care] * _DIALECTS[dialect] for care, dialect in MANNERS)

_CHANGE = 0.001
"""The share of the belief that is reset at each move: people learn in the middle of a game."""
_NEGLIGIBLE = 0.01
_HINTS_INSTEAD = (0.0, 0.4, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 1.0)
"""By tokens, how often one who has nothing to play hints rather than discards."""
_HINTS_FIRST = 0.2
"""The same for one who has a card to play."""
_MEANINGFUL, _MEANINGLESS = 1.6, 0.5
"""Against a hint at random, how likely a careful one is to have a meaning, and to have none."""


def replies(notes: Notes, board: Board, hints: int) -> dict[str | None, float]:
    """The chance of each move from the holder of a hand. None is any hint."""
    if slots := customs.to_play(notes, board):
        hinting, actions = _HINTS_FIRST if hints else 0.0, [PLAYS[slot] for slot in slots]
    elif (slot := customs.to_discard(notes, board)) is not None:
        hinting, actions = _HINTS_INSTEAD[hints], [DISCARDS[slot]]
    else:
        hinting, actions = 0.9 if 0 < hints < HINTS else hints / HINTS, list(DISCARDS[: len(notes)])
    return {None: hinting, **dict.fromkeys(actions, (1 - hinting) / len(actions))}


class Reader(NamedTuple):
    """One way in which the partner may be reading its hand."""

    dialect: Dialect | None
    """None for face value."""
    notes: Notes
    chance: float


class _Mix(NamedTuple):
    """How the copies of a set of cards divide, in shares."""

    apt: float
    useless: float
    unmeant: float
    both: float

    @classmethod
    def of(
        cls, cards: CardSet, meant: CardSet, wanted: CardSet, unseen: Mapping[Card, int]
    ) -> "_Mix":
        parts = meant & wanted, meant & ~wanted, ~meant & wanted, ~meant & ~wanted
        copies = [sum([unseen[card] for card in members(cards & part)]) for part in parts]
        return cls(*[count / sum(copies) for count in copies])

    def hinted(self, care: Care) -> float:
        """How likely the hints at such a card were, against those at an apt one."""
        as_meant = self.apt + self.useless * care.litters
        return as_meant + care.misleads * (self.unmeant + self.both * care.litters)


class Manners:
    def __init__(self) -> None:
        self.weights: Sequence[float] = PRIOR

    def begin(self, view: View, drift: float) -> None:
        self._reset(drift)
        self._own: dict[Dialect, Notes] = dict.fromkeys(_DIALECTS, (Note(),) * len(view.clues))
        self._partners = dict(self._own)

    def keeps(self) -> float:
        """The chance that the partner reads hints by the conventions."""
        return sum([weight for (care, _), weight in self._weighted() if care.heeds])

    def exact(self) -> float:
        return sum([weight for (care, _), weight in self._weighted() if care is EXACT])

    def dialect(self) -> Dialect:
        """The likeliest."""
        chances: dict[Dialect, float] = defaultdict(float)
        for (_, dialect), weight in self._weighted():
            chances[dialect] += weight
        return max(chances, key=chances.__getitem__)

    def own_notes(self) -> Notes:
        return self._own[self.dialect()]

    def readers(self) -> list[Reader]:
        """Those that are worth a thought, the likeliest first."""
        chances: dict[Dialect | None, float] = defaultdict(float)
        for (care, dialect), weight in self._weighted():
            chances[dialect] += weight * care.heeds
            chances[None] += weight * (1 - care.heeds)
        kept = {way: chance for way, chance in chances.items() if chance > 3 * _NEGLIGIBLE}
        total = sum(kept.values())
        found = [Reader(way, self._partner_notes(way), kept[way] / total) for way in kept]
        return sorted(found, key=lambda reader: -reader.chance)

    def guesses(self, view: View) -> list[Guess]:
        """For each of the watcher's own cards, by the hints' meaning and the cards in sight."""
        board = board_of(view.stacks, view.discards)
        unseen, wanted = _unseen(view, board), _wanted(view, board)
        likely = [pair for pair in self._weighted() if pair[1] > _NEGLIGIBLE]
        guesses = []
        for slot, note in enumerate(self._own[Dialect()]):
            copies = {card: unseen[card] for card in members(note.could_be) if unseen[card]}
            if not note.touched:
                guesses.append(_shares(copies))
                continue
            guess = dict.fromkeys(copies, 0.0)
            for (care, dialect), weight in likely:
                meant, weights = self._own[dialect][slot].meant, {}
                for card, count in copies.items():
                    as_meant = 1 if BIT[card] & meant else care.misleads
                    weights[card] = count * as_meant * (1 if BIT[card] & wanted else care.litters)
                for card, share in _shares(weights).items():
                    guess[card] += weight * share
            guesses.append(_shares(guess))
        return guesses

    def meaning(self, before: View, event: Event) -> Meaning:
        """Of a hint that the watcher is being given. Ask before `observe`."""
        dialect = self.dialect()
        return _read(dialect, self._own[dialect], before, event)[1]

    def observe(self, before: View, event: Event) -> float:
        """Gives how likely the event was, to be set against what `Belief` gives."""
        board, view = board_of(before.stacks, before.discards), event.view
        is_own, is_hint = event.seat == view.seat, event.action in QUALITY_OF
        likelihood = 1.0
        if not is_own:
            self._reset(_CHANGE)
            likelihood *= self._judge_move(before, board, event.action)
            if is_hint and before.hints < HINTS:
                likelihood *= self._judge_sense(self.meaning(before, event).sense)
        hand = self._own if is_own != is_hint else self._partners
        if hand is self._own:
            for slot, cards in self._revealed(event).items():
                likelihood *= self._judge_hints(slot, cards, before, board)
        for dialect, notes in hand.items():
            if is_hint:
                hand[dialect] = _read(dialect, notes, before, event)[0]
            else:
                noted = customs.passed_over(notes, board) if event.action in DISCARDS else notes
                held = len(view.clues if is_own else view.partner_hand)
                hand[dialect] = customs.laid(noted, SLOT_OF[event.action], held)
        return likelihood

    def _revealed(self, event: Event) -> dict[int, CardSet]:
        """What the event leaves open of the own cards, touched before, that it tells more of."""
        notes = self._own[Dialect()]
        if event.card:
            shown = {SLOT_OF[event.action]: BIT[event.card]}
        else:
            after = customs.told(notes, QUALITY_OF[event.action], event.touched)
            shown = {slot: note.could_be for slot, note in enumerate(after)}
        return {
            slot: cards
            for slot, cards in shown.items()
            if notes[slot].touched and cards != notes[slot].could_be
        }

    def _judge_move(self, before: View, board: Board, action: str) -> float:
        move = None if action in QUALITY_OF else action
        hands = {way: self._partner_notes(way) for way in (None, *_DIALECTS)}
        chances = {n: replies(n, board, before.hints).get(move, 0.0) for n in set(hands.values())}
        by_way = {way: chances[notes] for way, notes in hands.items()}
        at_random = 1 / (2 * len(before.partner_hand) + 1)
        likelihoods = []
        for care, dialect in MANNERS:
            chance = care.heeds * by_way[dialect] + (1 - care.heeds) * by_way[None]
            likelihoods.append((1 - care.slips) * chance + care.slips * at_random)
        return self._update(likelihoods)

    def _judge_sense(self, sense: Sense) -> float:
        ratio = _MEANINGLESS if sense is Sense.PLAIN else _MEANINGFUL
        return self._update([ratio + (1 - ratio) * care.misleads for care, _ in MANNERS])

    def _judge_hints(self, slot: int, cards: CardSet, view: View, board: Board) -> float:
        """That an own card is among `cards`, against the chance if hints meant nothing."""
        unseen, wanted = _unseen(view, board), _wanted(view, board)
        could_be = self._own[Dialect()][slot].could_be
        meant = {dialect: notes[slot].meant for dialect, notes in self._own.items()}
        mixes = {
            each: (_Mix.of(could_be, each, wanted, unseen), _Mix.of(cards, each, wanted, unseen))
            for each in set(meant.values())
        }
        likelihoods = []
        for care, dialect in MANNERS:
            old, new = mixes[meant[dialect]]
            likelihoods.append(new.hinted(care) / old.hinted(care))
        return self._update(likelihoods)

    def _partner_notes(self, dialect: Dialect | None) -> Notes:
        if dialect is None:
            return customs.at_face_value(self._partners[Dialect()])
        return self._partners[dialect]

    def _weighted(self) -> "zip[tuple[tuple[Care, Dialect], float]]":
        return zip(MANNERS, self.weights, strict=True)

    def _reset(self, share: float) -> None:
        pairs = zip(self.weights, PRIOR, strict=True)
        self.weights = [(1 - share) * weight + share * prior for weight, prior in pairs]

    def _update(self, likelihoods: Sequence[float]) -> float:
        weights = [w * each for w, each in zip(self.weights, likelihoods, strict=True)]
        total = sum(weights)
        self.weights = [weight / total for weight in weights]
        return total


def _read(dialect: Dialect, notes: Notes, before: View, event: Event) -> tuple[Notes, Meaning]:
    board, forced = board_of(before.stacks, before.discards), before.hints == HINTS
    return customs.read(dialect, notes, QUALITY_OF[event.action], event.touched, board, forced)


def _unseen(view: View, board: Board) -> dict[Card, int]:
    unseen = dict(board.copies)
    for card in view.partner_hand:
        unseen[card] -= 1
    return unseen


def _wanted(view: View, board: Board) -> CardSet:
    """The cards that are needed, and that the partner is not keeping already."""
    pairs = zip(view.partner_hand, view.partner_clues, strict=True)
    return board.needed & ~set_of(card for card, clues in pairs if clues.touched)


def _shares(weights: Mapping[Card, float]) -> Guess:
    total = sum(weights.values())
    return {card: weight / total for card, weight in weights.items()}
