"""What follows a game: what is kept of it, its results, and the next game."""

from collections.abc import Mapping, Sequence
from typing import Any

from nothanks_game import errors
from nothanks_game.app import counting, daily, learned
from nothanks_game.app.matches import Round
from nothanks_game.app.navigation import Navigator
from nothanks_game.app.progress import Lookup
from nothanks_game.engine.branching import branch, conditions
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.names import HUMAN, YOU, agreeing, listed, signed
from nothanks_game.engine.records import BRANCH, SEEN
from nothanks_game.engine.standings import standings
from nothanks_game.games import catalog
from nothanks_game.ui.tables.results_scene import ResultsScene, Totals
from nothanks_game.ui.tables.table_scene import TableScene
from nothanks_game.ui.widgets.dialog import Choice


class Ending:
    def __init__(self, navigator: Navigator, scene: TableScene, first: int) -> None:
        self._navigator = navigator
        self._scene = scene
        self._setup = scene.setup
        self._header = scene.setup.record.header
        self._game = scene.setup.lineup.game
        self._first = first
        self._round = Round.of(self._header)
        self._lookup: Lookup | None = None
        self._remark = ""

    @property
    def in_a_later_round(self) -> bool:
        return self._round is not None and self._round.number > 1

    @property
    def occasion(self) -> str:
        """A line for the table to show, unless it is an ordinary game."""
        if self._round is None:
            labels = self._header.labels.keys()
            if reason := counting.why_uncounted([HUMAN], labels & {BRANCH, SEEN}):
                counted = self._setup.live and self._setup.lineup.people
                return counting.explained(catalog.menu(self._game.name), reason) if counted else ""
            return daily.TITLE if daily.LABEL in labels else ""
        if self._round.number == 1:
            return self._round.title
        totals = zip(self._setup.lineup.names, self._round.carried, strict=True)
        return f"{self._round.title}: " + " · ".join(f"{n} {signed(t)}" for n, t in totals)

    def keep(self, knowledge: Mapping[int, Any]) -> None:
        """Store what the opponents have learned."""
        if not self._setup.live or BRANCH in self._header.labels:
            return
        try:
            learned.remember(self._setup.lineup, self._header.knowledge, knowledge)
        except OSError as error:
            self._scene.stage.toast(
                f"What your opponents learned could not be saved in {learned.folder()}: "
                f"{errors.reason(error)}."
            )

    def show_results(self, looks_back: Sequence[Choice], saved: bool) -> None:
        """`looks_back` are the ways to go over the game again."""
        scene, goes_on = self._scene, self._next_round() is not None
        choices = [Choice("Menu", self.home, "escape"), *looks_back]
        if catalog.menu(self._game.name).shuffled and not goes_on:
            choices.append(Choice("Same deal again", self._deal_again, "s"))
        onward = "Next round" if goes_on else "New match" if self._round else "Rematch"
        choices.append(Choice(onward, self.rematch, "return r n"))
        if self._setup.save_to and self._setup.lineup.people and saved:
            self._lookup = Lookup(self._game.name)
        caption = self._caption() if saved else "Not saved"
        turns, totals = scene.playback.turns, self._totals()
        scene.stage.push(ResultsScene(scene.table, turns, choices, caption, totals, self._verdict))

    def home(self) -> None:
        self._navigator.home(self._game.name)

    def rematch(self, debugging: bool = False) -> None:
        """The same players, with what they have learned, and the next seat to start."""
        lineup, ended = self._players(), self._scene.playback.ended
        knowledge = ended.knowledge if ended else self._header.knowledge
        labels, first = conditions(self._header), self._first + 1
        if self._round:
            coming = self._next_round() or Round.opening(self._round.rounds, len(lineup.seats))
            labels, first = labels | coming.labels, coming.number - 1
        first %= len(lineup.seats)
        self._navigator.deal(lineup, None, first, knowledge, debugging=debugging, labels=labels)

    def _deal_again(self) -> None:
        self._navigator.deal_again(self._players(), self._header)

    def _players(self) -> Lineup:
        lineup, began = self._setup.lineup, self._scene.playback.began
        return branch(lineup, self._setup.record, 1)[0] if began and began.absent else lineup

    def _scores(self) -> tuple[float, ...]:
        return self._game.scores(self._scene.playback.turns[-1].after)

    def _next_round(self) -> Round | None:
        over = self._setup.live and self._scene.playback.ended
        if self._round and over and not self._round.is_last:
            return self._round.following(self._scores())
        return None

    def _caption(self) -> str:
        """A match's headline can name another winner than the last round below it crowns."""
        if self._round and self._round.is_last:
            return self._round_headline(self._round)
        return daily.TITLE if daily.LABEL in self._header.labels else ""

    def _totals(self) -> Totals | None:
        if self._round is None:
            return None
        totals = self._round.totals(self._scores())
        over = self._round.is_last
        headline = (
            self._headline(totals, "the match") if over else self._round_headline(self._round)
        )
        return Totals(self._round.title, self._round.carried, totals, headline, over)

    def _round_headline(self, played: Round) -> str:
        return self._headline(self._scores(), f"round {played.number}")

    def _headline(self, scores: Sequence[float], contest: str) -> str:
        places = zip(
            self._setup.lineup.names, standings(scores, self._game.lowest_wins), strict=True
        )
        winners = sorted((n for n, s in places if s.place == 1), key=lambda name: name != YOU)
        if len(winners) == len(scores):
            return f"{contest.capitalize()} is drawn"
        if len(winners) > 1:
            return f"{listed(winners)} share {contest}"
        return f"{agreeing(winners[0], 'win')} {contest}{'!' if winners[0] == YOU else ''}"

    def _verdict(self) -> str:
        """What the game did to the rating, or why it does not count, once that is known."""
        lookup, path = self._lookup, self._setup.save_to
        if lookup and path and (lookup.ready or lookup.arrived()):
            progress, self._lookup = lookup.progress[self._game.name], None
            entry = next((e for e in progress.entries if e.past.file == path.name), None)
            if entry and entry.reason:
                self._remark = counting.explained(progress.menu, entry.reason)
            elif entry and entry.change is not None:
                rating, change = progress.curve[-1], signed(entry.change, plus=True)
                words = f"Your rating is now {rating} ({change})"
                if progress.rated_games == 1:
                    words = f"Your first rating is {rating}"
                settling = ", and still settling" if progress.provisional else ""
                self._remark = f"{words}{settling}."
        return self._remark
