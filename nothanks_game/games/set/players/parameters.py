"""The parameters of the Set players."""

import math
from collections.abc import Mapping
from typing import Annotated, Literal

from msgspec import Meta, Struct

from nothanks_game.actr.parameters import PRODUCTION_SECONDS, MemoryParameters
from nothanks_game.engine.player import Scalar

TABLE_SECONDS = {"beginner": 45.0, "expert": 35.0}
"""What every opponent in the paper's game takes for a set, on average."""
QUICK_MEMORY: Mapping[str, Scalar] = {
    "latency_factor": 0.0135,
    "threshold": -2,
    "similarity": 0.5,
    "value_time": 0.9,
    "eye_time": 0.1,
    "scan_fixations": 3,
}
"""A fit to Figure 4 in which tried pairs are remembered, at almost no cost."""


class Skill(Struct, frozen=True, kw_only=True):
    skill: Annotated[
        Literal["beginner", "expert"], Meta(description="How practised the opponent is")
    ] = "beginner"


class SearchParameters(Skill, frozen=True, kw_only=True):
    pace: Annotated[
        Literal["table", "paper"],
        Meta(description="table scales every step, to 45 s or 35 s a set; paper leaves them be"),
    ] = "table"
    similarity: Annotated[
        float,
        Meta(ge=0, le=20, description="A second card has weight exp(−this × differing attributes)"),
    ] = 0.4
    value_time: Annotated[
        float, Meta(ge=0, le=60, description="Seconds for a beginner to recall a third value")
    ] = 0.75
    eye_time: Annotated[float, Meta(ge=0, le=10, description="Seconds for an eye movement")] = 0.06
    scan_fixations: Annotated[
        int, Meta(ge=1, le=21, description="Fixations that the scan for the third card takes")
    ] = 1
    patience: Annotated[
        float, Meta(ge=1, le=3600, description="Unscaled seconds after which it gives up a table")
    ] = 600.0
    decay: Annotated[float, Meta(ge=0, le=10, description="Decay of a tried pair (:bll)")] = 0.5
    noise: Annotated[float, Meta(ge=0, le=100, description="Activation noise (:ans)")] = 0.25
    threshold: Annotated[
        float, Meta(ge=-10, le=10, description="Least activation of a pair that is recalled (:rt)")
    ] = -0.5
    latency_factor: Annotated[
        float, Meta(ge=0, le=100, description="F in the time F·exp(−A) to check a pair (:lf)")
    ] = 0.5

    @property
    def recall_seconds(self) -> float:
        """A third value without a compiled rule: a request, the retrieval, and its harvest."""
        return 2 * PRODUCTION_SECONDS + self.value_time

    @property
    def check_seconds(self) -> float:
        """To find that a pair is new, which is when its retrieval fails."""
        return self.latency_factor * math.exp(-self.threshold)

    @property
    def memory(self) -> MemoryParameters:
        return MemoryParameters(
            decay=self.decay,
            noise=self.noise,
            threshold=self.threshold,
            latency_factor=self.latency_factor,
            latency_exponent=1.0,
        )


class LearnerParameters(SearchParameters, frozen=True, kw_only=True):
    learning_rate: Annotated[
        float, Meta(ge=0, le=1, description="How far one use moves a rule's utility (:alpha)")
    ] = 0.2
    utility_noise: Annotated[
        float, Meta(ge=0, le=100, description="Noise in the choice between productions (:egs)")
    ] = 0.1


class NoviceParameters(SearchParameters, frozen=True, kw_only=True):
    slowness: Annotated[
        float, Meta(ge=1, le=20, description="Every step takes this many times as long")
    ] = 3.0
