"""The expert at the table: it follows its plan for the card, and says why."""

from typing import Annotated

from msgspec import Meta

from nothanks_game.actr.parameters import PRODUCTION_SECONDS
from nothanks_game.engine.player import Decision, Notes, Player, Prediction, Scalar, Seating
from nothanks_game.engine.snapshots import Grid, Snapshot
from nothanks_game.games.nothanks.players.expert.steps import (
    Chose,
    Compared,
    Counted,
    LookedAhead,
    Planned,
)
from nothanks_game.games.nothanks.players.expert.watching import Hop, Watcher
from nothanks_game.games.nothanks.players.pacing import GLANCE_SECONDS, Pace
from nothanks_game.games.nothanks.rules import Action, Event, View

_HESITATION_SECONDS = 0.9
_CLOSE = 0.01
"""It hesitates between two moves whose chances to win are nearer than this."""
_NO_EFFECT = "Without effect: accepted for the sake of earlier scripts"
_STYLE_ROWS = (
    "Tokens wanted per point, early",
    "Tokens wanted per point, late",
    "Sends round a card that fits",
    "Sends round other cards",
    "Keenness to snatch",
    "Plans ahead",
    "Follows a simple rule",
)


class ExpertParameters(Pace, frozen=True, kw_only=True):
    rollouts: Annotated[int, Meta(ge=2, le=10_000, description=_NO_EFFECT)] = 128
    lookahead: Annotated[int, Meta(ge=1, le=24, description=_NO_EFFECT)] = 1
    doubt: Annotated[float, Meta(ge=0, le=100, description=_NO_EFFECT)] = 8.0


class Expert(Player[View, Event]):
    def __init__(self, seating: Seating[ExpertParameters]) -> None:
        self.parameters = seating.parameters

    def start(self, view: View) -> None:
        self.watcher = Watcher(view.seat, len(view.hands))

    def observe(self, event: Event) -> None:
        self.watcher.see(event)

    def decide(self, view: View) -> Decision:
        outlook = self.watcher.outlook(view)
        if outlook.passing is None:
            return self.parameters.forced(view)
        this_round, later = outlook.hops[: len(outlook.rivals)], outlook.hops[len(outlook.rivals) :]
        hesitation = _HESITATION_SECONDS if abs(outlook.taking - outlook.passing) < _CLOSE else 0.0
        steps = (
            Counted(self.watcher.tokens(view), seconds=GLANCE_SECONDS),
            *(LookedAhead(hop, seconds=PRODUCTION_SECONDS) for hop in this_round),
            Planned(outlook, children=tuple(map(LookedAhead, later))),
            Compared(outlook.taking, outlook.passing, seconds=PRODUCTION_SECONDS + hesitation),
        )
        facts: dict[str, Scalar] = {
            "win_chance": round(max(outlook.taking, outlook.passing), 2),
            "comes_back": round(outlook.comes_back, 2),
        }
        if outlook.best is Action.PASS and outlook.cost <= 0 and not outlook.lets_go:
            facts["sent_round"] = True
        notes = Notes(tuple(_prediction(view.card, hop) for hop in this_round), facts=facts)
        return self.parameters.decision(view, steps, outlook.best, Chose(outlook), notes)

    def snapshots(self) -> tuple[Snapshot, ...]:
        snapshots = []
        for seat, style in self.watcher.styles().items():
            demands = style.early_demand, style.late_demand
            habits = style.sends_fits, style.sends_plain, style.spite, style.plans
            simple = min(float(style.stock + style.fixed), 1.0)
            values = tuple((float(value),) for value in (*demands, *habits, simple))
            snapshots.append(
                Grid("{whose} style, as estimated", seat, _STYLE_ROWS, ("From 0 to 1",), values)
            )
        return tuple(snapshots)


def _prediction(card: int, hop: Hop) -> Prediction:
    action = Action.TAKE if hop.takes > 0.5 else Action.PASS
    return Prediction(hop.seat, (card, hop.pot), action, round(max(hop.takes, 1 - hop.takes), 2))
