"""A partner that goes down a fixed list of rules."""

from nothanks_game.engine.player import Decision, Player, Seating
from nothanks_game.engine.snapshots import Snapshot
from nothanks_game.engine.trace import Step
from nothanks_game.games.hanabi.players import steps
from nothanks_game.games.hanabi.players.conventions import Rule, Traits, chances, options
from nothanks_game.games.hanabi.rules import PLAYS, SLOT_OF, Event, View


class RuleBased(Player[View, Event]):
    def __init__(self, traits: Traits, seating: Seating) -> None:
        self._traits, self._rng = traits, seating.rng

    def start(self, view: View) -> None:
        self._view = view

    def observe(self, event: Event) -> None:
        self._view = event.view

    def decide(self, view: View) -> Decision:
        rule, actions = options(self._traits, view)
        action = actions[int(self._rng.integers(len(actions))) if len(actions) > 1 else 0]
        odds = _odds(view)
        thinking: list[Step] = [steps.Weighed(odds, seconds=steps.LOOK)]
        if self._traits.sends and rule in (Rule.SEND, Rule.INFORM, Rule.ANY_HINT):
            newest = view.partner_hand[-1]
            thinking.append(steps.Checked(newest, rule is Rule.SEND, seconds=steps.LOOK))
        gambled = action in PLAYS and odds[SLOT_OF[action]][0] < 1
        return steps.decision(thinking, steps.Chose(rule, action, equals=len(actions)), gambled)

    def snapshots(self) -> tuple[Snapshot, ...]:
        return (steps.own_cards(_odds(self._view)),)


def _odds(view: View) -> steps.Odds:
    return tuple([chances(clues, view.stacks) for clues in view.clues])
