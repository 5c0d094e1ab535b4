"""Playing on from a choice in many imagined games, and letting the network judge the ends."""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert import pictures
from nothanks_game.games.nothanks.players.expert.features import features
from nothanks_game.games.nothanks.players.expert.network import TAKE, WIN, Network
from nothanks_game.games.nothanks.players.expert.tables import sigmoid
from nothanks_game.games.nothanks.players.expert.watching import Watcher
from nothanks_game.games.nothanks.rules import DECK_SIZE

_DICE = 64


class Outlook(NamedTuple):
    """The chance of winning after each action."""

    taking: float
    passing: float
    gap_error: float
    """The standard error of their difference."""


def look_ahead(
    watcher: Watcher, card: int, network: Network, games: int, cards: int, rng: np.random.Generator
) -> Outlook:
    """Play each action on until the watcher's first turn after `cards` more have been taken.

    Both actions meet the same decks, opponents and luck, so that most of the noise cancels.
    """
    watcher.turn(watcher.seat, card)
    tables = watcher.table.copies(np.tile(watcher.imagine_decks(games, rng), (2, 1)))
    players = np.tile(watcher.imagine_players(games, rng), 2)
    dice = np.tile(rng.random((games, _DICE)), (2, 1))
    horizon = tables.taken[0] + cards
    live = np.arange(2 * games)
    tables.play(tables.turns(live), live < games, watched=False)
    chances = np.full(2 * games, np.nan)
    while len(live := live[tables.taken[live] < DECK_SIZE]):
        theirs = live[tables.seat[live] != watcher.seat]
        if len(theirs):
            # Letting the others catch up first gives the network fewer and larger batches.
            turns = tables.turns(theirs)
            luck = dice[theirs, (17 * tables.taken[theirs] + turns.pot.astype(int)) % _DICE]
            odds = pictures.take_chances(players.take(turns.places[0], axis=1), turns)
            tables.play(turns, luck < odds, watched=False)
            continue
        turns = tables.turns(live)
        outputs = network(features(tables, turns))
        judged = tables.taken[live] >= horizon
        chances[live[judged]] = sigmoid(outputs[judged, WIN])
        tables.play(turns, outputs[:, TAKE] > 0, watched=False)
        live = live[~judged]
    wins = tables.wins()[watcher.seat :: tables.seats]
    taking, passing = np.where(np.isnan(chances), wins, chances).reshape(2, games)
    error = np.std(taking - passing, ddof=1) / np.sqrt(games)
    return Outlook(float(taking.mean()), float(passing.mean()), float(error))
