"""The steps that open and close any player's move, and the wait that follows from its trace."""

from collections.abc import Iterable
from typing import Annotated

import numpy as np
from msgspec import Meta, Struct

from nothanks_game.actr.parameters import ATTENTION_SECONDS, PRODUCTION_SECONDS
from nothanks_game.engine.player import Decision, Notes, Thought
from nothanks_game.engine.trace import Step
from nothanks_game.games.nothanks.players.steps import Concluded, Reached, SawCard, Why
from nothanks_game.games.nothanks.rules import Action, View

GLANCE_SECONDS = PRODUCTION_SECONDS + ATTENTION_SECONDS

MotorTime = Annotated[
    float, Meta(ge=0, le=10, description="Seconds to make the move once it is chosen")
]
MaxWait = Annotated[
    float, Meta(ge=0, le=600, description="Seconds that thinking time is bent toward")
]


class Pace(Struct, frozen=True, kw_only=True):
    motor_time: MotorTime = 0.35
    max_wait: MaxWait = 3.0

    def decision(
        self, view: View, thinking: Iterable[Step], action: Action, reason: Step, notes: Notes
    ) -> Decision:
        reach = Reached(action, seconds=PRODUCTION_SECONDS + self.motor_time)
        steps = (look_at(view), *thinking, reach, reason)
        return Decision.timed(action, Thought(steps, notes), self.max_wait)

    def forced(self, view: View) -> Decision:
        reason = Concluded(Why.NO_TOKENS, view.card, view.pot)
        return self.decision(view, (), Action.TAKE, reason, Notes())


def slips(view: View, chance: float, rng: np.random.Generator) -> bool:
    """A player that never slips draws nothing, so its seeded games are as they were."""
    return bool(chance and view.tokens and rng.random() < chance)


def look_at(view: View) -> SawCard:
    glances = 2 if view.tokens else 1  # At its tokens and, if it has a choice, at the card.
    return SawCard(view.card, view.pot, view.tokens, seconds=glances * GLANCE_SECONDS)
