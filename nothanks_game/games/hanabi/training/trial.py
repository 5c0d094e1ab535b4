"""Trying a trained network in the fast environment, with no random moves and no learning."""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.hanabi.players.rainbow.board import NONE
from nothanks_game.games.hanabi.players.rainbow.network import EMBEDDING, Design, Layers
from nothanks_game.games.hanabi.training import characters
from nothanks_game.games.hanabi.training.compiled import Tables
from nothanks_game.games.hanabi.training.curve import foreseen
from nothanks_game.games.hanabi.training.environment import ITSELF, SERIES
from nothanks_game.games.hanabi.training.partners import TRAITS
from nothanks_game.games.hanabi.training.settings import Company
from nothanks_game.games.hanabi.training.trainer import Minds


class Trial(NamedTuple):
    scores: np.ndarray
    """By partner, series and game."""
    characters: np.ndarray
    """By partner and series."""
    accuracy: float | None
    chance_of_reply: float | None


def try_out(design: Design, layers: Layers, company: Company, series: int, seed: int) -> Trial:
    """So many series with each of the nine, or with itself."""
    partners = np.arange(len(TRAITS)) if company == "nine" else np.array([ITSELF])
    number, seats = len(partners) * series, 1 if company == "nine" else 2
    tables = Tables(design, number, partners.repeat(series), np.random.default_rng(seed))
    minds, unforced = Minds(design, number, seats), np.full(number, NONE, np.int32)
    scores = np.zeros((number, SERIES))
    found = np.zeros((number, min(design.picture_size, EMBEDDING)))
    forecasts, replies, step = [np.zeros((number, 0))] * seats, np.zeros(3), 0
    while (games := tables.tables["games"]).min() < SERIES:
        position, counted = tables.position(), games < SERIES
        replies += foreseen(forecasts[step % seats][counted], position.reply[counted])
        _, choice = minds.decide(layers, step, position, unforced)
        forecasts[step % seats] = choice.expected
        early = games < characters.GAMES
        found[early] = choice.picture[early, :EMBEDDING]
        ended = tables.move(choice.action)
        ended = ended[counted[ended]]
        scores[ended, games[ended] - 1] = tables.tables["last_score"][ended]
        step += 1
    came, right, chance = replies.tolist()
    return Trial(
        scores.reshape(len(partners), series, SERIES),
        np.nan_to_num(found).reshape(len(partners), series, found.shape[1]),
        right / came if came else None,
        chance / came if came else None,
    )
