"""What the network is shown: the card, then a block for each seat, starting with the mover."""

import numpy as np

from nothanks_game.games.nothanks.players.expert.tables import (
    EVERYONE,
    Reals,
    Tables,
    Turns,
    face_value,
    points,
)
from nothanks_game.games.nothanks.rules import STARTING_TOKENS

_OF_TABLE = 28
_OF_SEAT = 24


def width(seats: int) -> int:
    return _OF_TABLE + _OF_SEAT * seats


def features(tables: Tables, turns: Turns) -> Reals:
    """A row for each turn, of numbers near the range −1 to 1. All of it is public."""
    seats, count = turns.places.shape
    hands, tokens, costs, unseen = turns.hands, turns.tokens, turns.costs, turns.unseen
    card, pot, left, turn_up = turns.card.astype(np.float32), turns.pot, turns.left, turns.turn_up
    habits = tables.habits.take(turns.places, axis=1)
    share, evidence, pots, cards, refused, passed, snatched, greed, forced = habits[:9]
    keen_share, _, keenness = habits[9:]
    scores = points(hands) - tokens
    above, below = hands << 1 & unseen, hands >> 1 & unseen
    free = face_value(above | below) * turn_up
    saved = face_value(above & below) * turn_up
    ahead = scores - scores[0]
    outlook = ahead - (saved - saved[0]) - 0.25 * (free - free[0]) - turn_up * (tokens - tokens[0])
    tempted = np.tanh((turns.pots - share * turns.usual_costs(EVERYONE)) / 4)
    keenly_tempted = np.tanh((turns.pots - keen_share * turns.keen_costs(EVERYONE)) / 4)
    lead, gain = ahead[1:].min(axis=0), pot - costs[0]
    neighbours = (unseen >> turns.card - 1 & 1, unseen >> turns.card + 1 & 1)
    of_table = (
        card / 15 - 1.2,
        pot / 8 - 0.7,
        np.minimum(pot, 4) / 2 - 1,
        2 * pot / (card + 2) - 0.5,
        left / 8 - 1.4,
        2 / (1 + left),
        np.tanh(gain / 8),
        lead / 25,
        np.tanh(lead / 6),
        np.tanh((lead + gain) / 6),
        np.tanh(outlook[1:].min(axis=0) / 15),
        neighbours[0] * turn_up * card / 15,
        neighbours[1] * turn_up * card / 15,
        face_value(unseen) / (left + 9) / 4 - 4.75,
        np.minimum(tokens[1:].min(axis=0), 8) / 4 - 1,
        np.tanh((tokens[0] - tokens[1:].min(axis=0)) / 2),
        tempted[1:].max(axis=0),
        keenly_tempted[1:].max(axis=0),
        keen_share[1:].mean(axis=0) * 5 - 2.25,
        np.tanh(keenness[1:].sum(axis=0) / 6),
        np.sqrt(passed[1:].mean(axis=0)),
        costs[1:].min(axis=0) <= 0,
        share[1:].mean(axis=0) * 5 - 2.25,
        *(seats == size for size in STARTING_TOKENS),
    )
    of_seat = (
        tokens / 10 - 1,
        np.minimum(tokens, 6) / 3 - 1.5,
        tokens == 0,
        tokens == 1,
        costs / 20 - 0.5,
        costs <= 0,
        ahead / 30,
        np.tanh(outlook / 15),
        free / 40,
        saved / 20,
        turns.bridges() * (turn_up * card / 15),
        tempted,
        keenly_tempted,
        share * 4 - 1.8,
        keen_share * 4 - 1.8,
        np.tanh(keenness / 4),
        np.sqrt(evidence) / 10,
        (pots + 4) / (cards + 10) * 4 - 1.6,
        np.minimum(refused, 1.5) * 3 - 1,
        np.sqrt(passed) / 2,
        np.sqrt(snatched) / 1.5,
        np.minimum(greed, 1) * 3,
        np.sqrt(forced) / 2,
        np.tanh((turns.pots - refused * (card + 2)) / 4),
    )
    columns = np.empty((width(seats), count), np.float32)
    for index, values in enumerate(of_table):
        columns[index] = values
    for index, block in enumerate(of_seat):
        columns[_OF_TABLE + index :: _OF_SEAT] = block
    return columns.T
