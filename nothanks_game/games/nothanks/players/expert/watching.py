"""One real game as the public moves show it, with pictures of the opponents fitted to them."""

from functools import cache

import numpy as np

from nothanks_game.actr.chunks import Floats
from nothanks_game.games.nothanks.players.expert import pictures
from nothanks_game.games.nothanks.players.expert.tables import (
    Ints,
    Reals,
    Tables,
    Turns,
    bits,
    sigmoid,
)
from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE, Action, Event, View

_GALLERY_SIZE = 1024
_SURPRISE = 0.02
"""No picture is exact, so each is allowed this chance of a move that it rules out."""
_ONLY_GAME = np.zeros(1, np.int64)


@cache
def gallery() -> Reals:
    return pictures.draw(_GALLERY_SIZE, np.random.default_rng(0))


class Watcher:
    def __init__(self, seat: int, seats: int) -> None:
        self.seat = seat
        self.table = Tables(np.zeros((1, DECK_SIZE), np.int64), seats, _ONLY_GAME)
        self._others = [other for other in range(seats) if other != seat]
        self._fits = np.zeros((seats, _GALLERY_SIZE))
        """By seat and picture, the log-likelihood of the seat's moves."""

    def turn(self, seat: int, card: int) -> Turns:
        """Set the table to a seat facing a card, which no earlier move reveals."""
        self.table.seat[0] = seat
        self.table.decks[0, self.table.taken[0]] = card
        return self.table.turns(_ONLY_GAME)

    def see(self, event: Event) -> None:
        turn, took = self.turn(event.seat, event.card), event.action == Action.TAKE
        if event.seat != self.seat and turn.tokens[0, 0]:
            chances = pictures.take_chances(gallery(), turn)
            self._fits[event.seat] += np.log(_SURPRISE + (chances if took else 1 - chances))
        self.table.play(turn, np.array([took]))

    def agrees_with(self, view: View) -> bool:
        """Whether the moves seen lead to this view, with its seat to move."""
        table = self.table
        begun = table.taken[0] or table.pot[0]
        return bool(
            (table.seat[0] == view.seat or not begun)
            and table.taken[0] < DECK_SIZE
            and (table.pot[0], table.tokens[view.seat]) == (view.pot, view.tokens)
            and table.hands.tolist() == [bits(hand) for hand in view.hands]
        )

    def imagine_decks(self, count: int, rng: np.random.Generator) -> Ints:
        """The cards shown up to the last `turn`, each time with a new guess at the rest."""
        shown = int(self.table.taken[0]) + 1
        decks = np.tile(self.table.decks, (count, 1))
        unseen = np.setdiff1d(CARDS, decks[0, :shown])
        decks[:, shown:] = rng.permuted(np.tile(unseen, (count, 1)), axis=1)[:, : DECK_SIZE - shown]
        return decks

    def imagine_players(self, count: int, rng: np.random.Generator) -> Reals:
        """By trait and place, pictures drawn by how well they fit.

        It is even odds beforehand that the opponents are all alike, which pools their moves.
        """
        fits = self._fits[self._others]
        each, pooled = [_weigh(fit) for fit in fits], _weigh(fits.sum(axis=0))
        chosen = np.zeros((count, self.table.seats), np.int64)
        for seat, (weights, _) in zip(self._others, each, strict=True):
            chosen[:, seat] = rng.choice(_GALLERY_SIZE, count, p=weights)
        alike = rng.random(count) < sigmoid(np.array(pooled[1] - sum(fit for _, fit in each)))
        chosen[alike] = rng.choice(_GALLERY_SIZE, (int(alike.sum()), 1), p=pooled[0])
        return gallery().take(chosen.ravel(), axis=1)


def _weigh(fits: Floats) -> tuple[Floats, float]:
    """The posterior over the gallery, and the log of the evidence."""
    odds = np.exp(fits - fits.max())
    return odds / odds.sum(), float(fits.max() + np.log(odds.mean()))
