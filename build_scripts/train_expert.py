"""Train the expert's two networks from nothing, on one core with numpy alone.

python -m build_scripts.train_expert [--rounds N] [--seed N] [--out FILE]
"""

import argparse
import copy
from collections import deque
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from build_scripts.expert_training import reading, valuing
from build_scripts.expert_training.optimiser import Optimiser
from build_scripts.expert_training.rival import Hindsight, Rival
from build_scripts.expert_training.self_play import Games
from nothanks_game.games.nothanks.players.expert.network import Network
from nothanks_game.games.nothanks.players.expert.reader import Reader
from nothanks_game.games.nothanks.players.expert.weights import WEIGHTS, Weights, parts, save
from nothanks_game.system.allocator import reuse_blocks_up_to
from nothanks_game.system.folders import asset

_SEATS = {3: 0.09, 4: 0.56, 5: 0.24, 6: 0.06, 7: 0.05}
"""The share of the rounds that each size of table gets."""
_SEATS_A_ROUND = 384
"""That the expert plays, over all of a round's games."""
_ROUNDS_A_STAGE = 180
_STAGES = 12
_ROUNDS_KEPT = 40
_VALUING = (10, 4, 512)
"""The steps after each round, the rounds that each draws on, and the positions from each."""
_READING = (5, 8, 16)
"""The same for the reader, with whole games."""
_PRACTISING = (6, 4, 256)
"""The same for the rival, with turns."""
_RATE, _READERS_RATE, _RIVALS_RATE = 1.5e-3, 4e-3, 3e-3
_SHIPPED = 3
"""The value networks that the last stages end with are all kept."""


class Round(NamedTuple):
    games: int
    seats: int
    experts: int
    wins: float
    readers_loss: float


def train(
    network: Network, reader: Reader, rounds: int, rng: np.random.Generator
) -> Iterator[Round]:
    """Changes both in place."""
    valuer = Optimiser(parts(network.layers))
    readers = Optimiser(parts((*reader.layers, reader.portrait)))
    rival = Rival.untrained(rng)
    rivals = Optimiser(parts(rival.layers))
    hindsights: deque[Hindsight] = deque(maxlen=_ROUNDS_KEPT)
    lessons: deque[valuing.Lessons] = deque(maxlen=_ROUNDS_KEPT)
    stories: deque[list[reading.Stories]] = deque(maxlen=_ROUNDS_KEPT)
    for done in range(rounds):
        seats = int(rng.choice(list(_SEATS), p=list(_SEATS.values())))
        experts = int(rng.choice([1, 2, seats], p=[0.68, 0.07, 0.25]))
        games = _SEATS_A_ROUND // experts
        played = Games(games, seats, experts, rival, rng).play(Weights([network], reader))
        pace = 0.02 + (1 - done / rounds) ** 2

        lessons.append(played.lessons)
        steps, sources, count = _VALUING
        for picked in rng.integers(len(lessons), size=(steps, sources)):
            slopes = [valuing.gradients(network, lessons[n].some(count, rng)) for n in picked]
            total = [np.sum(part, axis=0) for part in zip(*map(parts, slopes), strict=True)]
            valuer.step(total, _RATE * pace)

        steps, sources, count = _READING
        stories.append([played.stories.only(n, count) for n in range(0, games * experts, count)])
        for picked in rng.integers(len(stories), size=(steps, sources)):
            told = [stories[n][rng.integers(len(stories[n]))] for n in picked]
            slope, loss = reading.gradients(reader, reading.together(told))
            readers.step(parts(slope), _READERS_RATE * pace)

        hindsights.append(played.hindsight)
        steps, sources, count = _PRACTISING
        for picked in rng.integers(len(hindsights), size=(steps, sources)):
            some = zip(*(hindsights[n].some(count, rng) for n in picked), strict=True)
            slope = rival.gradients(Hindsight(*map(np.concatenate, some)))
            rivals.step(parts(slope), _RIVALS_RATE * pace)
        yield Round(games, seats, experts, float(played.wins.mean()), loss)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=_ROUNDS_A_STAGE, help="in each stage")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=asset(WEIGHTS))
    options = parser.parse_args()
    reuse_blocks_up_to(30_000_000)
    rng = np.random.default_rng(options.seed)
    network, reader, played = valuing.untrained(rng), reading.untrained(rng), 0
    kept = deque([copy.deepcopy(network)], maxlen=_SHIPPED)
    rounds = train(network, reader, _STAGES * options.rounds, rng)
    for stage in range(1, _STAGES + 1):
        results = list(islice(rounds, options.rounds))
        played += sum(result.games for result in results)
        kept.append(copy.deepcopy(network))
        save(Weights(kept, reader), options.out)
        loss = np.mean([result.readers_loss for result in results])
        alone = [result.wins * result.seats for result in results if result.experts == 1]
        form = f"; alone it wins {np.mean(alone):.2f} times an even share" if alone else ""
        print(
            f"Stage {stage} of {_STAGES}: {played:,} games, reader's loss {loss:.1f}{form}",
            flush=True,
        )


if __name__ == "__main__":
    main()
