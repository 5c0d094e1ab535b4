import math

import numpy as np
import pyactup
import pytest

from nothanks_game.actr.chunks import Chunk, ChunkGroup, weber
from nothanks_game.actr.memory import Memory, blending_weights
from nothanks_game.actr.parameters import MemoryParameters
from nothanks_game.engine.explanations import why_not


def memory(**parameters):
    return Memory(MemoryParameters(**parameters), np.random.default_rng(0))


def test_the_manuals_example():
    weights = blending_weights(np.array([2.5325232, 3.763482, 4.3433366]), noise=0.25)
    assert weights @ [1, 2, 3] == pytest.approx(2.82841, abs=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_blends_agree_with_pyactup(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    noise, decay, penalty = rng.uniform(0.2, 1), rng.uniform(0.1, 0.9), rng.uniform(0.5, 5)
    ours = memory(noise=noise, decay=decay, mismatch_penalty=penalty)
    # The two draw their noise differently, so it is left to set the temperature alone.
    monkeypatch.setattr(ours, "_draw", np.zeros)
    theirs = pyactup.Memory(
        noise=0, temperature=math.sqrt(2) * noise, decay=decay, mismatch=penalty, threshold=None
    )
    theirs.similarity(["n"], lambda x, y: 1 - abs(x - y) / max(x, y, 1))
    group = ChunkGroup((), {"n": weber})
    for number in range(30):
        slots = {"n": int(rng.integers(12)), "outcome": rng.normal(0, 10)}
        group.add(Chunk(str(number), slots), ours.time)
        theirs.learn(slots)
        ours.advance(gap := rng.uniform(0.1, 5))
        theirs.advance(gap)
        if number % 10 == 9:
            request = {"n": int(rng.integers(15))}
            expected = theirs.blend("outcome", request)
            assert ours.blend(group, request, "outcome").value == pytest.approx(expected, abs=1e-9)


def test_without_noise_the_best_chunks_share_the_blend():
    chunks = [Chunk(str(v), {"v": v}, level) for v, level in ((2, 1.0), (4, 1.0), (90, 0.9))]
    assert memory(noise=0).blend(ChunkGroup(chunks), {}, "v").value == 3


def test_only_matching_chunks_have_a_say():
    group = ChunkGroup([Chunk("a", {"k": "a", "v": 1}, 0), Chunk("b", {"k": "b", "v": 9}, 5)])
    assert memory().blend(group, {"k": "a"}, "v").value == 1
    assert memory().blend(group, {"k": "c"}, "v") is None
    assert memory().blend(ChunkGroup(), {}, "v") is None


def test_a_chunks_say_in_a_blend_is_explained():
    chunks = [Chunk("a", {"v": 1}, 0.0), Chunk("b", {"v": 5}, -math.sqrt(2) * math.log(3))]
    mind = memory(noise=1)
    mind._noise[group := ChunkGroup(chunks)] = np.zeros(2)
    retrieval = mind.blend(group, {}, "v").retrieval
    assert why_not(retrieval, 0).startswith("a has 75% of the say")
    assert why_not(retrieval, 1).startswith(
        "b has 25% of the say in this blend. b was 1.55 behind a"
    )
