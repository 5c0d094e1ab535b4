"""The parameters of the theory-of-mind models."""

from typing import Annotated

from msgspec import Meta

from nothanks_game.actr.parameters import MemoryParameters
from nothanks_game.engine.parameters import ADDED
from nothanks_game.games.nothanks.players.pacing import MaxWait, MotorTime

Slips = Annotated[
    float, Meta(ge=0, le=1, description="Chance of making the other move by mistake", extra=ADDED)
]


class ModelParameters(MemoryParameters, frozen=True, kw_only=True):
    token_memory: Annotated[
        bool, Meta(description="Recall others' tokens from memory; false gives perfect counts")
    ] = True
    leaf_penalty: Annotated[
        float, Meta(ge=0, le=100, description="How much less active an exact count is than a class")
    ] = 0.08
    turn_time: Annotated[
        float, Meta(ge=0.001, le=3600, description="Model seconds a turn takes at four seats")
    ] = 1.0
    motor_time: MotorTime = 0.35
    max_wait: MaxWait = 3.0
    merge_chunks: Annotated[
        bool, Meta(description="Storing a token chunk again strengthens the old one", extra=ADDED)
    ] = False
    reluctance: Annotated[
        float,
        Meta(ge=0.25, le=4, description="Multiplies the pot that the instances want", extra=ADDED),
    ] = 1.0
    wavering: Annotated[
        float,
        Meta(ge=0, le=1, description="SD of log reluctance from move to move", extra=ADDED),
    ] = 0.0
    projects: Annotated[
        bool, Meta(description="Expects the others to share its reluctance", extra=ADDED)
    ] = True
    slips: Slips = 0.0

    def seconds_a_turn(self, seats: int) -> float:
        """Turns go quicker at a larger table, so that a round strains memory without wiping it."""
        return float(self.turn_time * (4 / seats) ** 0.8)


class SlyParameters(ModelParameters, frozen=True, kw_only=True):
    premium: Annotated[
        float, Meta(ge=0, le=100, description="Scales what a snatch is worth; 0 never snatches")
    ] = 1.0
