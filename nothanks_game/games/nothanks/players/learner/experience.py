"""What the learner has lived through: situations, actions and outcomes, bounded and storable."""

import math
from collections.abc import Iterable
from typing import Annotated, Any, Literal, NamedTuple

import msgspec
from msgspec import Meta, Struct

from nothanks_game.games.nothanks.rules import Category, View, category

MAX_CAPACITY = 100_000

CATEGORIES = tuple(Category)
_TOKEN_LEVELS = (1, 3, 6, 10, 16)
_LONGEST_MEAN = 30
"""An outcome is a mean over about this many of the latest, so that it can follow a change."""
_LARGEST = 10**9

_Whole = Annotated[int, Meta(ge=0, le=_LARGEST)]
_Flag = Annotated[int, Meta(ge=0, le=1)]


class Situation(NamedTuple):
    category: Annotated[int, Meta(ge=0, le=2)]
    """An index into `CATEGORIES`."""
    card: Annotated[int, Meta(ge=3, le=35)]
    pot: Annotated[int, Meta(ge=0, le=999)]
    tokens: Annotated[int, Meta(ge=1, le=999)]
    rival: _Flag
    """Whether the card joins somebody else's."""
    seats: Annotated[int, Meta(ge=3, le=7)]

    @classmethod
    def of(cls, view: View) -> "Situation":
        fits = [CATEGORIES.index(category(view.card, hand)) for hand in view.hands]
        own = fits.pop(view.seat)
        return cls(own, view.card, view.pot, view.tokens, int(any(fits)), len(view.hands))

    def gist(self) -> "Situation":
        """As it is remembered: roughly, so that like situations strengthen one instance."""
        tokens = min(_TOKEN_LEVELS, key=lambda level: abs(math.log(level / self.tokens)))
        return self._replace(card=self.card // 3 * 3 + 1, tokens=tokens)


class Episode(NamedTuple):
    situation: Situation
    took: _Flag
    tenths: Annotated[int, Meta(ge=-_LARGEST, le=_LARGEST)]
    """The mean outcome, in tenths of a point."""
    times: Annotated[int, Meta(ge=1, le=_LARGEST)]
    since: _Whole
    """The number of games played before the first time."""


class _Knowledge(Struct, frozen=True):
    version: Literal[1]
    games: _Whole
    episodes: Annotated[list[Episode], Meta(max_length=MAX_CAPACITY)]


class Experience:
    def __init__(self, games: int = 0, episodes: Iterable[Episode] = ()) -> None:
        self.games = games
        self.episodes = {(episode.situation, episode.took): episode for episode in episodes}

    def add(self, situation: Situation, took: bool, outcome: float) -> None:
        key = (situation.gist(), int(took))
        _, _, mean, times, since = self.episodes.get(key) or (*key, 0, 0, self.games)
        mean += round((10 * outcome - mean) / min(times + 1, _LONGEST_MEAN))
        self.episodes[key] = Episode(*key, mean, times + 1, since)

    def end_game(self, capacity: int, decay: float) -> None:
        """Forget the least active instances beyond `capacity`."""
        self.games += 1
        if (excess := len(self.episodes) - capacity) > 0:
            for weak in sorted(self.episodes.values(), key=lambda e: self.level(e, decay))[:excess]:
                del self.episodes[weak.situation, weak.took]

    def level(self, episode: Episode, decay: float) -> float:
        """ACT-R's optimised base level, less its constant, with age counted in games."""
        return math.log(episode.times) - decay * math.log(max(self.games - episode.since, 1))

    def stored(self) -> Any:
        episodes = [[list(e.situation), *e[1:]] for e in self.episodes.values()]
        return {"version": 1, "games": self.games, "episodes": episodes}

    @classmethod
    def restored(cls, knowledge: Any) -> "Experience":
        try:
            known = msgspec.convert(knowledge, _Knowledge)
        except msgspec.ValidationError as error:
            raise ValueError(str(error)) from None
        return cls(known.games, known.episodes)
