"""Token chunks that merge. How plain ones fade is in test_models."""

import math

import numpy as np
import pytest

from nothanks_game.actr.memory import Memory
from nothanks_game.actr.parameters import MemoryParameters
from nothanks_game.games.nothanks.players.token_memory import TokenMemory
from tests.support.games import lineup, played


def remembering(counts, merge_chunks):
    """One seat's counts, stored a second apart, two seconds after the last."""
    memory = Memory(MemoryParameters(noise=0), np.random.default_rng(0))
    tokens = TokenMemory(memory, [1], counts[0], leaf_penalty=0.08, merge_chunks=merge_chunks)
    for count in counts[1:]:
        memory.advance(1)
        tokens.store(1, count)
    memory.advance(2)
    return tokens


def test_an_equal_chunk_gets_a_reference_in_place_of_a_twin():
    leaves, roots = remembering([11, 10, 9, 10], merge_chunks=True).listings()
    levels = {chunk.slots["class"]: level for chunk, level in roots.activations()}
    assert [chunk.slots["tokens"] for chunk in leaves.group.chunks] == [11, 10, 9]
    assert list(levels) == ["sufficient", "many"]
    assert levels["sufficient"] == pytest.approx(math.log(4**-0.5 + 3**-0.5 + 2**-0.5))


def test_a_count_that_is_stored_again_is_the_latest():
    recall = remembering([11, 10, 9, 10], merge_chunks=True).recall(1)
    assert recall.count == 10
    assert not recall.stale


def test_a_familiar_count_can_beat_the_latest_only_if_chunks_merge():
    merged = remembering([10, 10, 10, 9], merge_chunks=True).recall(1)
    assert merged.count == 10
    assert merged.stale
    assert remembering([10, 10, 10, 9], merge_chunks=False).recall(1).count == 9


@pytest.mark.parametrize(("setting", "few"), [("true", True), ("false", False)])
def test_the_setting_leaves_a_root_for_each_class_at_most(setting, few):
    match, _ = played(lineup("tom1,tom0,tom0", merge_chunks=setting))
    _, roots, *_ = match.series.players[0].exhibits()
    assert (len(roots.activations()) <= 3) is few
