"""The first release's expert, out of the repository's history, to train and measure against."""

import importlib
import io
import subprocess
import sys
import tarfile
from pathlib import Path

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Flags, Ints

_COMMIT = "24e3512"
_PACKAGE = "first_release"
_LEANING = 1.5
"""In log-odds, the spread of the leanings that half of the tables are given."""


def unpack(folder: Path) -> None:
    """As the package `first_release`, so that it can be imported beside today's."""
    command = ["git", "archive", _COMMIT, "nothanks_game", "assets"]
    try:
        run = subprocess.run(
            command, cwd=Path(__file__).parents[2], capture_output=True, check=True
        )
    except (OSError, subprocess.CalledProcessError):
        raise SystemExit(f"This needs git, and a clone that has commit {_COMMIT}.") from None
    with tarfile.open(fileobj=io.BytesIO(run.stdout)) as files:
        files.extraction_filter = getattr(tarfile, "data_filter", None)  # From Python 3.11.4.
        files.extractall(folder)
    for path in (folder / "nothanks_game").rename(folder / _PACKAGE).rglob("*.py"):
        path.write_bytes(path.read_bytes().replace(b"nothanks_game", _PACKAGE.encode()))
    sys.path.append(str(folder))


class Veterans:
    """Its policy network, without the search, in every other seat. `unpack` comes first.

    It was trained by trial and error, and shares no sums with the pictures or the rival. So it
    teaches the reader that a player can be strong in ways that its cues do not foretell.
    """

    def __init__(self, decks: Ints, seats: int, rng: np.random.Generator) -> None:
        tables, features, network = (
            importlib.import_module(f"{_PACKAGE}.games.nothanks.players.expert.{name}")
            for name in ("tables", "features", "network")
        )
        self._features, self._network = features.features, network.trained()
        self._tables = tables.Tables(decks, seats, np.zeros(len(decks), np.int64))
        self._leanings = rng.normal(0, _LEANING, len(decks)) * (rng.random(len(decks)) < 0.5)

    def endings(self, games: Ints, theirs: Flags, others_take: Flags) -> Ints:
        """Plays a card out in those games. The flags are by hop and game."""
        endings, going = np.zeros_like(games), np.arange(len(games))
        for hop in range(len(theirs)):
            turns = self._tables.turns(games[going])
            odds = self._network(self._features(self._tables, turns))[:, 0]
            takes = (odds > self._leanings[games[going]]) & theirs[hop, going]
            takes |= others_take[hop, going]
            self._tables.play(turns, takes)
            endings[going] = hop
            if not len(going := going[~takes]):
                break
        return endings
