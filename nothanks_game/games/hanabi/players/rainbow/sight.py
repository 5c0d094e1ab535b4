"""A seat's views and events, turned into the numbers that its network was trained on."""

from functools import cache

import numpy as np

from nothanks_game.games.hanabi import cards
from nothanks_game.games.hanabi.cards import Card, Clues, candidates, touched_by
from nothanks_game.games.hanabi.players.rainbow import board
from nothanks_game.games.hanabi.players.rainbow.bits import write_bits
from nothanks_game.games.hanabi.players.rainbow.board import NONE, Board, Hand
from nothanks_game.games.hanabi.players.rainbow.features import (
    counted_chance,
    note_move,
    write_features,
)
from nothanks_game.games.hanabi.players.rainbow.network import Design
from nothanks_game.games.hanabi.rules import (
    DISCARDS,
    HINT_FOR,
    PLAYS,
    QUALITY_OF,
    Event,
    View,
    legal_actions,
)

ACTIONS = (*PLAYS, *DISCARDS, *HINT_FOR.values())
"""By the number of the move."""
_MOVE_OF = {action: move for move, action in enumerate(ACTIONS)}
_NUMBER_OF: dict[Card | None, int] = {None: NONE} | {card: n for n, card in enumerate(cards.CARDS)}


class Sight:
    def __init__(self, design: Design, view: View) -> None:
        self._design, self._own, self._other = design, Hand(), Hand()
        self._take(view)

    def observe(self, event: Event) -> None:
        mine = event.seat == self.view.seat
        mover, other = (self._own, self._other) if mine else (self._other, self._own)
        move, card = _MOVE_OF[event.action], _NUMBER_OF[event.card]
        note_move(self._board, mover, other, move, card, _mask(event.touched))
        self._take(event.view)

    def inputs(self) -> np.ndarray:
        seen = [0.0] * self._design.size
        write = write_features if self._design.inputs == "features" else write_bits
        write(seen, self._board, self._own, self._other)
        return np.array(seen)

    def legal(self) -> dict[str, int]:
        """Each legal action, with the network's number for it."""
        hand = self.view.partner_hand
        return {
            action: self.number(
                action, touched_by(QUALITY_OF[action], hand) if action in QUALITY_OF else ()
            )
            for action in legal_actions(self.view)
        }

    def is_sure_of(self, slot: int) -> bool:
        return counted_chance(self._board, self._own, self._other, slot) == 1

    def number(self, action: str, touched: tuple[int, ...]) -> int:
        move = _MOVE_OF[action]
        return board.by_slot(move, _mask(touched)) if self._design.inputs == "features" else move

    def _take(self, view: View) -> None:
        self.view, discards = view, [0] * board.CARDS
        for card in view.discards:
            discards[_NUMBER_OF[card]] += 1
        self._board = Board(
            list(view.stacks), discards, view.hints, view.disasters, view.cards_left
        )
        self._other.cards = [_NUMBER_OF[card] for card in view.partner_hand]
        for hand, clues in ((self._own, view.clues), (self._other, view.partner_clues)):
            hand.held = len(clues)
            hand.possible, hand.told = map(list, zip(*map(_known, clues), strict=True))


def _mask(slots: tuple[int, ...]) -> int:
    return sum([1 << slot for slot in slots])


@cache
def _known(clues: Clues) -> tuple[int, int]:
    possible = _mask(tuple(_NUMBER_OF[card] for card in candidates(clues)))
    return possible, board.BY_COLOUR * clues.colour_told | board.BY_RANK * clues.rank_told
