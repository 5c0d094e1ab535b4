"""The expert: the network's move where it is sure, and a search where it is not."""

from typing import Annotated

from msgspec import Meta

from nothanks_game.engine.player import Decision, Notes, Player, Scalar, Seating
from nothanks_game.engine.snapshots import Bars, Snapshot
from nothanks_game.engine.trace import Step
from nothanks_game.games.nothanks.players.expert.features import features
from nothanks_game.games.nothanks.players.expert.network import TAKE, WIN, trained
from nothanks_game.games.nothanks.players.expert.search import look_ahead
from nothanks_game.games.nothanks.players.expert.steps import Chose, Counted, Judged, Searched
from nothanks_game.games.nothanks.players.expert.tables import Habit, sigmoid
from nothanks_game.games.nothanks.players.expert.watching import Watcher
from nothanks_game.games.nothanks.players.pacing import GLANCE_SECONDS, Pace
from nothanks_game.games.nothanks.rules import Action, Event, View, cost

_JUDGING_SECONDS = 0.2
_SEARCHING_SECONDS = 1.2
_LOG_ODDS_WORTH = 0.001
"""The chance to win by which a search must contradict each unit of the network's leaning."""


class ExpertParameters(Pace, frozen=True, kw_only=True):
    rollouts: Annotated[
        int, Meta(ge=2, le=10_000, description="Games imagined for each action in a search")
    ] = 128
    lookahead: Annotated[
        int, Meta(ge=1, le=24, description="Cards played out before the network judges a game")
    ] = 1
    doubt: Annotated[
        float, Meta(ge=0, le=100, description="Search when the log-odds are below this; 0 never")
    ] = 8.0


class Expert(Player[View, Event]):
    def __init__(self, seating: Seating[ExpertParameters]) -> None:
        self.parameters = seating.parameters
        self.rng = seating.rng
        self.network = trained()

    def start(self, view: View) -> None:
        self.watcher = Watcher(view.seat, len(view.hands))

    def observe(self, event: Event) -> None:
        self.watcher.see(event)

    def decide(self, view: View) -> Decision:
        settings, table = self.parameters, self.watcher.table
        if not view.tokens:
            return settings.forced(view)
        outputs = self.network(features(table, self.watcher.turn(view.seat, view.card)))[0]
        log_odds, (leaning, winning) = float(outputs[TAKE]), sigmoid(outputs[[TAKE, WIN]]).tolist()
        steps: list[Step] = [
            Counted(tuple(map(int, table.tokens)), seconds=GLANCE_SECONDS),
            Judged(leaning, winning, seconds=_JUDGING_SECONDS),
        ]
        gap = 0.0
        if abs(log_odds) < settings.doubt:
            games, cards = settings.rollouts, settings.lookahead
            outlook = look_ahead(self.watcher, view.card, self.network, games, cards, self.rng)
            steps.append(Searched(games, outlook, seconds=_SEARCHING_SECONDS))
            gap = outlook.taking - outlook.passing
        takes = gap + _LOG_ODDS_WORTH * log_odds > 0
        action = Action.TAKE if takes else Action.PASS
        sent_round = not takes and cost(view.card, view.hands[view.seat]) <= 0
        facts: dict[str, Scalar] = {"win_chance": round(winning, 2)}
        if sent_round:
            facts["sent_round"] = True
        reason = Chose(action, view.card, sent_round, searched=gap > 0 if takes else gap < 0)
        return settings.decision(view, steps, action, reason, Notes(facts=facts))

    def snapshots(self) -> tuple[Snapshot, ...]:
        habits = self.watcher.table.habits[[Habit.SHARE, Habit.BEST_REFUSED, Habit.GREED]]
        labels = ("demanded", "most refused", "most sent round")
        return tuple(
            Bars("{whose} tokens for each point of card", seat, labels, tuple(values))
            for seat, values in enumerate(habits.clip(0, 1).T.tolist())
            if seat != self.watcher.seat
        )
