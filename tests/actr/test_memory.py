import copy
import math

import numpy as np
import pyactup
import pytest

from nothanks_game.actr.chunks import Chunk, ChunkGroup, weber
from nothanks_game.actr.memory import Memory
from nothanks_game.actr.parameters import MemoryParameters
from nothanks_game.games.nothanks.players.instances import stock
from tests.support.oracle import instance_oracle, oracle_activations, random_request


def memory(seed=0, **parameters):
    return Memory(MemoryParameters(**{"noise": 0} | parameters), np.random.default_rng(seed))


@pytest.mark.parametrize("seed", range(20))
def test_decaying_activations_agree_with_pyactup(seed):
    rng = np.random.default_rng(seed)
    decay, penalty = rng.uniform(0.1, 0.9), rng.uniform(0.5, 12)
    ours, group = memory(decay=decay, mismatch_penalty=penalty), ChunkGroup((), {"n": weber})
    theirs = pyactup.Memory(noise=0, temperature=1, decay=decay, mismatch=penalty, threshold=None)
    theirs.similarity(["n"], lambda x, y: 1 - abs(x - y) / max(x, y, 1))
    indices = {}
    for value in rng.integers(0, 12, 40).tolist():
        if value in indices:
            group.rehearse(indices[value], ours.time)
        else:
            indices[value] = group.add(Chunk(str(value), {"n": value}), ours.time)
        theirs.learn({"n": value})
        ours.advance(gap := rng.uniform(0.1, 5))
        theirs.advance(gap)
    request = {"n": int(rng.integers(0, 15))}
    expected = oracle_activations(theirs, request)
    assert ours.best_match(group, request).totals == pytest.approx(expected, abs=1e-9, rel=0)


def test_instance_activations_agree_with_pyactup():
    rng, theirs = np.random.default_rng(1), instance_oracle(stock())
    for _ in range(25):
        request = random_request(rng)
        ours = memory().best_match(stock().group, request)
        assert ours.totals == pytest.approx(oracle_activations(theirs, request), abs=1e-9, rel=0)


def test_a_new_chunk_counts_as_50_ms_old():
    group = ChunkGroup([Chunk("new", {})])
    assert memory().retrieve(group, {}).activation == pytest.approx(-0.5 * math.log(0.05))


def test_a_fixed_chunk_keeps_its_level_while_its_neighbour_decays():
    group, mind = ChunkGroup([Chunk("fading", {}), Chunk("fixed", {}, -1.5)]), memory()
    mind.advance(100)
    assert mind.best_match(group, {}).totals == pytest.approx([-0.5 * math.log(100), -1.5])


@pytest.mark.parametrize(
    ("level", "found", "decides_time"), [(-1, True, -1), (-1.01, False, -1), (2, True, 2)]
)
def test_threshold_and_latency(level, found, decides_time):
    mind = memory(threshold=-1, latency_factor=0.3, latency_exponent=0.8)
    retrieval = mind.retrieve(ChunkGroup([Chunk("only", {}, level)]), {})
    assert (retrieval.chunk is not None) == found
    assert retrieval.latency == pytest.approx(0.3 * math.exp(-0.8 * decides_time))


def test_nothing_is_retrieved_from_nothing_or_without_an_exact_match():
    assert memory().best_match(ChunkGroup(), {}).chunk is None
    group = ChunkGroup([Chunk("a", {"colour": "red"}, 0)])
    for penalty in (0, 10):
        assert memory(mismatch_penalty=penalty).best_match(group, {"colour": "blue"}).chunk is None


def test_noise_is_logistic_and_lasts_until_time_moves():
    group, mind = ChunkGroup(Chunk(str(n), {}, 0) for n in range(20_000)), memory(noise=0.25)
    first = mind.best_match(group, {}).totals
    assert first.std() == pytest.approx(0.25 * math.pi / math.sqrt(3), rel=0.03)
    assert np.mean(first > 0.75) == pytest.approx(1 / (1 + math.exp(3)), rel=0.12)
    group.add(Chunk("late", {}, 0), 0)
    assert (mind.best_match(group, {}).totals[:-1] == first).all()
    mind.advance(1)
    assert (mind.best_match(group, {}).totals[:-1] != first).all()


def test_weber_mismatch():
    assert weber(0, np.array([0, 4])).tolist() == [0, -1]
    assert weber(10, np.array([5, 10, 20])).tolist() == [-0.5, 0, -0.5]


@pytest.mark.parametrize("noise", [0, 0.05, 2])
@pytest.mark.parametrize("decay", [0, 0.5])
def test_trying_the_newest_chunks_first_is_as_weighing_them_all(noise, decay):
    rng, group = np.random.default_rng(1), ChunkGroup(penalty=0.08)
    mind, pairs = Memory(MemoryParameters(noise=noise, decay=decay), rng), []
    for number in range(80):
        group.add(Chunk(f"c{number}", {}), mind.time)
        mind.advance(rng.choice([0, 0.01, 1, 4, 30]))
        if number == 40:
            mind.retune(MemoryParameters(noise=3 * noise, decay=decay))
        pairs.append((mind.retrieve(group, {}), mind.best_match(group, {})))
    assert group.fades_in_order
    group.rehearse(0, mind.time)
    group.penalty = 1  # Neither may change what the earlier retrievals say.
    for quick, full in pairs:
        assert quick.chunk is (full.chunk if full.activation >= quick.threshold else None)
        assert quick.activation == quick.totals.max()
        assert quick.base_levels == pytest.approx(full.base_levels, abs=1e-12)
        assert quick.totals == pytest.approx(full.totals, abs=1e-12)
        assert copy.deepcopy(quick).totals.tolist() == quick.totals.tolist()


@pytest.mark.parametrize("older", ["rehearsed", "fixed", "stored later"])
def test_an_early_chunk_can_be_the_most_active(older):
    group = ChunkGroup()
    first = Chunk("first", {}, 5.0 if older == "fixed" else None)
    group.add(first, 100 if older == "stored later" else 0)
    for time in (1, 99):
        group.add(Chunk(f"at{time}", {}), time)
    if older == "rehearsed":
        group.rehearse(0, 100)
    mind = Memory(MemoryParameters(noise=0), np.random.default_rng(0))
    mind.advance(100.5)
    assert mind.retrieve(group, {}).chunk is first
