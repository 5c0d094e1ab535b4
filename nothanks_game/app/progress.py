"""How the player is getting on at a game, worked out afresh from the past games."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass
from datetime import date
from functools import partial
from itertools import takewhile
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from nothanks_game.app import archive, counting
from nothanks_game.app.archive import PastGame
from nothanks_game.app.counting import Reason
from nothanks_game.engine import glicko, records
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.glicko import Rating
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.standings import Standing
from nothanks_game.games import catalog
from nothanks_game.system.background import in_background
from nothanks_game.system.folders import records_folder
from nothanks_game.ui.tables.menu import Menu

_PROVISIONAL_ABOVE = 110
"""A rating's deviation."""
_OPPONENTS_DEVIATION = 50
"""Mostly for the other sizes of table, since they are measured at one."""
_BRIEF_WAIT = 0.03


@dataclass
class Tally:
    total: float = 0.0
    """Wins, or in a team game points."""
    games: int = 0

    def add(self, amount: float) -> None:
        self.total += amount
        self.games += 1


class Entry(NamedTuple):
    past: PastGame
    reason: Reason | None
    """Why it does not count."""
    change: int | None
    """What it did to the rating."""


class Progress:
    def __init__(self, game: AnyGame, menu: Menu, past_games: Sequence[PastGame]) -> None:
        """`past_games` are this game's, the newest first."""
        self.game = game
        self.menu = menu
        self.rating = Rating()
        self.curve = [round(self.rating.value)]
        """The rating at first, and after each rated game."""
        self.against: dict[str, Tally] = defaultdict(Tally)
        """By each kind of opponent at the table. Joint winners split the win."""
        self.at_table: dict[str, Tally] = defaultdict(Tally)
        """By the kind that filled the table, in rated games. A joint win is a win."""
        self.best = 0
        """The highest rating that was not provisional."""
        self._first_tries: dict[str, PastGame] = {}
        self._seeds: set[int] = set()
        self._rounds_reached: dict[int, int] = {}
        self.entries = [self._enter(past) for past in reversed(past_games) if past.begun][::-1]
        """The newest first."""
        self.to_continue = self._last_left()

    @property
    def rated_games(self) -> int:
        return len(self.curve) - 1

    @property
    def provisional(self) -> bool:
        return self.rating.deviation > _PROVISIONAL_ABOVE

    @property
    def shown_rating(self) -> str:
        return f"{self.curve[-1]}{'?' if self.provisional else ''}"

    def change_since(self, when: float) -> int | None:
        """None if no rated game has been started since then."""
        recent = takewhile(lambda entry: entry.past.when >= when, self.entries)
        changes = [entry.change for entry in recent if entry.change is not None]
        return sum(changes) if changes else None

    def record_at(self, opponent: str) -> str:
        tally = self.at_table.get(opponent)
        return f"Won {tally.total:,.0f} of {tally.games:,}" if tally else "Not tried"

    def first_try(self, day: date) -> PastGame | None:
        """At that day's deal."""
        return self._first_tries.get(day.isoformat())

    def can_continue(self, past: PastGame) -> bool:
        """It is unfinished, or the latest round of a match that is."""
        if not set(past.players) <= {HUMAN, *self.game.players}:
            return False
        if past.scores is None:
            return True
        played = past.round
        if played is None or played.is_last:
            return False
        return self._rounds_reached[played.match] == played.number

    def _last_left(self) -> PastGame | None:
        """The game last played, if it can go on; or else the last match; or else a last retry."""
        games = [entry.past for entry in self.entries if HUMAN in entry.past.players]
        first_tries = [past for past in games if records.BRANCH not in past.flags]
        for among in (first_tries, [past for past in games if past.round], games):
            last = max(among, key=lambda past: past.touched, default=None)
            if last and self.can_continue(last):
                return last
        return None

    def _enter(self, past: PastGame) -> Entry:
        flags = past.flags | {records.SEEN} if past.seed in self._seeds else past.flags
        self._seeds.add(past.seed)
        self._first_tries.setdefault(past.day, past)
        if played := past.round:
            reached = self._rounds_reached.get(played.match, 0)
            self._rounds_reached[played.match] = max(reached, played.number)
        reason = counting.why_uncounted(past.players, flags)
        mine = past.standing(self.game.lowest_wins)
        if mine and not reason:
            for kind in set(past.players) - {HUMAN}:
                self.against[kind].add(mine.score if self.game.team else mine.win)
        if not self.menu.ratings:
            return Entry(past, reason, None)
        reason = reason or counting.why_unrated(self.menu, past.players, past.changed)
        return Entry(past, reason, self._rate(past, mine) if mine and not reason else None)

    def _rate(self, past: PastGame, mine: Standing) -> int:
        """A game is one result, since the places in it are not independent of each other."""
        opponents = [player for player in past.players if player != HUMAN]
        if len(set(opponents)) == 1:
            self.at_table[opponents[0]].add(mine.place == 1)
        table = Rating(fmean(self.menu.ratings[name] for name in opponents), _OPPONENTS_DEVIATION)
        self.rating = glicko.updated(self.rating, [(table, mine.points / len(opponents))])
        self.curve.append(round(self.rating.value))
        if not self.provisional:
            self.best = max(self.best, self.curve[-1])
        return self.curve[-1] - self.curve[-2]


class Lookup:
    """Every game's progress. It is read in the background, and is empty until then."""

    def __init__(self, *games: str) -> None:
        parts = {name: (catalog.game(name), catalog.menu(name)) for name in games or catalog.NAMES}
        self.progress = {name: Progress(*part, ()) for name, part in parts.items()}
        self._reading: Future[dict[str, Progress]] | None = in_background(
            partial(_read, records_folder(), parts)
        )
        wait([self._reading], _BRIEF_WAIT)  # Usually enough to spare a first frame without it.
        self.arrived()

    @property
    def ready(self) -> bool:
        return self._reading is None

    def arrived(self) -> bool:
        """True once: when the reading has just come in."""
        if self._reading is None or not self._reading.done():
            return False
        self.progress, self._reading = self._reading.result(), None
        return True


def _read(folder: Path, parts: Mapping[str, tuple[AnyGame, Menu]]) -> dict[str, Progress]:
    games = archive.past_games(folder)
    return {
        name: Progress(game, menu, [past for past in games if past.game == name])
        for name, (game, menu) in parts.items()
    }
