"""The learner's instances as chunks: the ones it was given, and the ones from its own games."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nothanks_game.actr.chunks import Chunk, ChunkGroup, Floats, Mismatch, Value
from nothanks_game.actr.instances import InstanceSet
from nothanks_game.games.nothanks.players.learner.experience import (
    CATEGORIES,
    Experience,
    Situation,
)
from nothanks_game.games.nothanks.rules import Action

ANY = -1
"""In a given instance, the value of a slot that it says nothing about. It matches everything."""


def _rival(wanted: int, values: NDArray[Any]) -> Floats:
    return np.where((values == wanted) | (values == ANY), 0.0, -1.0)


def _seats(wanted: int, values: NDArray[Any]) -> Floats:
    return np.where(values == ANY, 0.0, -0.1 * np.abs(values - wanted))


def mismatches(instances: InstanceSet) -> dict[str, Mismatch]:
    return instances.group.functions | {"rival": _rival, "seats": _seats}


def slots_of(situation: Situation) -> dict[str, Value]:
    kind, card, pot, tokens, rival, seats = situation
    return {
        "category": CATEGORIES[kind].value,
        "card": card,
        "pot": pot,
        "tokens": tokens,
        "rival": rival,
        "seats": seats,
    }


def given(instances: Iterable[Chunk], action: Action, faith: float) -> list[Chunk]:
    """An instance is taken to say that its own action turns out well, and the other badly."""

    def advice(chunk: Chunk) -> Chunk:
        outcome = faith if chunk.slots["action"] == action else -faith
        slots = {"rival": ANY, "seats": ANY, "action": action.value, "outcome": outcome}
        return Chunk(chunk.name, {**chunk.slots, **slots}, chunk.fixed_level or 0.0)

    return [advice(chunk) for chunk in instances]


def group_for(
    action: Action,
    advice: list[Chunk],
    experience: Experience,
    decay: float,
    matched_by: dict[str, Mismatch],
) -> ChunkGroup:
    """All that bears on one action, the given instances first."""
    word, took = action.value, action is Action.TAKE
    own = (
        Chunk(
            f"own{number}",
            slots_of(episode.situation) | {"action": word, "outcome": episode.tenths / 10},
            experience.level(episode, decay),
        )
        for number, episode in enumerate(experience.episodes.values(), 1)
        if episode.took == took
    )
    return ChunkGroup((*advice, *own), matched_by)
