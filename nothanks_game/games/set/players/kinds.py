"""The players of Set: the paper's models 1 to 3, a slow one, and one that learns."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from nothanks_game.engine.player import (
    Decision,
    Notes,
    Player,
    PlayerKind,
    Scalar,
    Seating,
    Thought,
    by_name,
)
from nothanks_game.engine.snapshots import Bars, ChunkListing, Snapshot
from nothanks_game.engine.trace import Step, total_seconds
from nothanks_game.games.set.cards import ATTRIBUTES, Cards, Trio, level, sets_in
from nothanks_game.games.set.players import steps
from nothanks_game.games.set.players.compilation import Productions
from nothanks_game.games.set.players.parameters import (
    TABLE_SECONDS,
    LearnerParameters,
    NoviceParameters,
    SearchParameters,
    Skill,
)
from nothanks_game.games.set.players.search import Search
from nothanks_game.games.set.rules import PASS, Event, View, call

_UNSCALED_SECONDS = {
    (False, "beginner"): 45.4,
    (False, "expert"): 19.7,
    (True, "beginner"): 40.5,
    (True, "expert"): 16.8,
}
"""The mean search on ordinary tables with the default parameters, by (strategic, skill).

The times in stored records rest on these, so they stay as they are, and the defaults are fitted to
them. tests/benchmarks/set.py measures how close they come.
"""


class FixedTime(Player[View, Event]):
    def __init__(self, seating: Seating[Skill]) -> None:
        self._skill = seating.parameters.skill
        self._rng = seating.rng

    def decide(self, view: View) -> Decision:
        sets, seconds = sets_in(view.table), TABLE_SECONDS[self._skill]
        found = sets[int(self._rng.integers(len(sets)))]
        called = steps.Called(found, _level(view.table, found), 0)
        facts = _facts(view.table, found, self._skill, steps.Strategy.WAITING, 0)
        return Decision(
            call(found), seconds, Thought((steps.Waited(seconds=seconds), called), facts)
        )


class Searcher(Player[View, Event]):
    def __init__(self, strategic: bool, seating: Seating[SearchParameters]) -> None:
        self._strategic = strategic
        self._parameters = seating.parameters
        self._seat = seating.seat
        self._rng = seating.rng
        self._search: Search | None = None
        self._scale = _scale(self._parameters.pace, strategic, self._parameters.skill)

    def start(self, view: View) -> None:
        self._search = None

    def decide(self, view: View) -> Decision:
        search = self._search = self._begin(view.table)
        trace, found = search.run(self._strategic), search.found
        if found is None:
            return Decision(PASS, total_seconds(trace), Thought(trace))
        facts = _facts(view.table, found, self._parameters.skill, search.strategy, search.pairs)
        return Decision(call(found), total_seconds(trace), Thought(trace, facts))

    def observe(self, event: Event) -> Thought | None:
        if not event.table_changed:
            return None
        self._search = None
        return None if event.seat == self._seat else Thought((steps.Restarted(),))

    def snapshots(self) -> tuple[Snapshot, ...]:
        if (search := self._search) is None or not search.tried:
            return ()
        title = "pairs tried, if its search runs to the end"
        return (ChunkListing.of(title, None, search.tried, search.memory),)

    def _begin(self, table: Cards) -> Search:
        return Search(table, self._parameters, self._rng, self._scale)


class Novice(Searcher):
    def __init__(self, seating: Seating[NoviceParameters]) -> None:
        super().__init__(False, seating)
        self._scale *= seating.parameters.slowness


class Learner(Searcher):
    """It keeps a beginner's pace, so that all it gains comes from its compiled rules."""

    def __init__(self, seating: Seating[LearnerParameters]) -> None:
        super().__init__(False, seating)
        self._scale = _scale(seating.parameters.pace, False, "beginner")
        self._productions = Productions.at_first(seating.parameters)

    def carried_out(self, done: Sequence[Step]) -> None:
        self._productions.practise(done)

    def snapshots(self) -> tuple[Snapshot, ...]:
        title = "how often a compiled rule gives the third value"
        return (*super().snapshots(), Bars(title, None, ATTRIBUTES, self._productions.chances()))

    def knowledge(self) -> Any:
        return self._productions.knowledge()

    def restore(self, knowledge: Any) -> None:
        self._productions.restore(knowledge)

    def _begin(self, table: Cards) -> Search:
        # A search is planned to its end, but another player may cut it short.
        return Search(table, self._parameters, self._rng, self._scale, self._productions.copy())


def _scale(pace: str, strategic: bool, skill: str) -> float:
    return TABLE_SECONDS[skill] / _UNSCALED_SECONDS[strategic, skill] if pace == "table" else 1


def _level(table: Cards, trio: Trio) -> int:
    return level(table[trio[0]], table[trio[1]])


def _facts(table: Cards, found: Trio, skill: str, strategy: steps.Strategy, pairs: int) -> Notes:
    overlooked = any(_level(table, other) < _level(table, found) for other in sets_in(table))
    facts: dict[str, Scalar] = {"skill": skill, "pairs": pairs, "strategy": strategy.value}
    return Notes(facts=facts | {"overlooked": overlooked})


PAPER_KINDS = by_name(
    PlayerKind(
        "fixed-time",
        "Fixed time",
        "I count the seconds, and then I just know.",
        "Waits 45 s, or 35 s as an expert, and takes a set at random.",
        FixedTime,
        Skill,
    ),
    PlayerKind(
        "predict",
        "Predictor",
        "Which card would go with these two?",
        "Picks two cards, works out the third and looks for it.",
        partial(Searcher, False),
        SearchParameters,
    ),
    PlayerKind(
        "strategic",
        "Strategist",
        "So many red ones: I will start there.",
        "As predict, but first among cards that share a value; an expert also tries a lone card.",
        partial(Searcher, True),
        SearchParameters,
    ),
)
KINDS = by_name(
    *PAPER_KINDS.values(),
    PlayerKind(
        "novice",
        "Novice",
        "No hurry. I am new to this too.",
        "As predict, but every step takes three times as long.",
        Novice,
        NoviceParameters,
    ),
    PlayerKind(
        "learner",
        "Learner",
        "It gets easier every time.",
        "As predict, but practice compiles its recalled values into rules, until it is an expert.",
        Learner,
        LearnerParameters,
        learns=True,
    ),
)
