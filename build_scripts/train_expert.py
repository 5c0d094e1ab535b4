"""Train the expert's two networks from nothing, on one core with numpy alone.

python -m build_scripts.train_expert [--rounds N] [--seed N] [--out FILE] [--after STAGE]
"""

import argparse
import copy
import tempfile
from collections import deque
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from build_scripts.expert_training import first_release, reading, valuing
from build_scripts.expert_training.optimiser import Optimiser
from build_scripts.expert_training.rival import Hindsight, Rival
from build_scripts.expert_training.self_play import Company, Games
from nothanks_game.games.nothanks.players.expert.network import Network
from nothanks_game.games.nothanks.players.expert.reader import Reader
from nothanks_game.games.nothanks.players.expert.weights import WEIGHTS, Weights, load, parts, save
from nothanks_game.system.allocator import reuse_blocks_up_to
from nothanks_game.system.folders import asset

_SEATS = {3: 0.09, 4: 0.56, 5: 0.24, 6: 0.06, 7: 0.05}
"""The share of the rounds that each size of table gets."""
_SEATS_A_ROUND = 384
"""That the expert plays, over all of a round's games."""
_ROUNDS_A_STAGE = 250
_STAGES = 12
_SPARRING = 0.75
"""From so far into the training, some rounds are against the first release's network."""
_SPARRING_SHARE = 0.25
_LEARNING_SHARE = 0.18
"""Of the other rounds with one expert, those whose pictures learn what the others demand."""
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
    network: Network, reader: Reader, rounds: range, rng: np.random.Generator
) -> Iterator[Round]:
    """Changes both in place."""
    valuer = Optimiser(parts(network.layers))
    readers = Optimiser(parts((*reader.layers, reader.portrait)))
    rival = Rival.untrained(rng)
    rivals = Optimiser(parts(rival.layers))
    hindsights: deque[Hindsight] = deque(maxlen=_ROUNDS_KEPT)
    lessons: deque[valuing.Lessons] = deque(maxlen=_ROUNDS_KEPT)
    stories: deque[list[reading.Stories]] = deque(maxlen=_ROUNDS_KEPT)
    for done in rounds:
        sparring = done >= _SPARRING * rounds.stop
        table = _new_table(sparring, rival, rng)
        played = table.play(Weights([network], reader))
        # A new kind of opponent takes a higher rate to learn.
        pace = 0.02 + (3 if sparring else 1) * (1 - done / rounds.stop) ** 2

        lessons.append(played.lessons)
        steps, sources, count = _VALUING
        for picked in rng.integers(len(lessons), size=(steps, sources)):
            slopes = [valuing.gradients(network, lessons[n].some(count, rng)) for n in picked]
            total = [np.sum(part, axis=0) for part in zip(*map(parts, slopes), strict=True)]
            valuer.step(total, _RATE * pace)

        steps, sources, count = _READING
        copies = len(played.wins)
        stories.append([played.stories.only(n, count) for n in range(0, copies, count)])
        for picked in rng.integers(len(stories), size=(steps, sources)):
            told = [stories[n][rng.integers(len(stories[n]))] for n in picked]
            slope, loss = reading.gradients(reader, reading.together(told))
            readers.step(parts(slope), _READERS_RATE * pace)

        if any(len(part.gains) for part in played.hindsight):
            hindsights.append(Hindsight.of(played.hindsight))
            steps, sources, count = _PRACTISING
            # The rival is not saved, so one that starts late has to catch up.
            rate = _RIVALS_RATE * (pace if len(hindsights) == _ROUNDS_KEPT else 1)
            for picked in rng.integers(len(hindsights), size=(steps, sources)):
                some = Hindsight.of([hindsights[n].some(count, rng) for n in picked])
                rivals.step(parts(rival.gradients(some)), rate)
        games = copies // table.experts
        yield Round(games, table.seats, table.experts, float(played.wins.mean()), loss)


def _new_table(sparring: bool, rival: Rival, rng: np.random.Generator) -> Games:
    seats = int(rng.choice(list(_SEATS), p=list(_SEATS.values())))
    experts = int(rng.choice([1, 2, seats], p=[0.68, 0.07, 0.25]))
    company = Company.PICTURES
    if sparring and rng.random() < _SPARRING_SHARE:
        company, experts = Company.VETERANS, 1
    elif experts == 1 and rng.random() < _LEARNING_SHARE:
        company = Company.LEARNERS
    return Games(_SEATS_A_ROUND // experts, seats, experts, rival, rng, company)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=_ROUNDS_A_STAGE, help="in each stage")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=asset(WEIGHTS), help="the shipped weights")
    parser.add_argument(
        "--after",
        type=int,
        choices=range(1, _STAGES),
        metavar="STAGE",
        help="carry on from the file that this stage left",
    )
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    if options.out.suffix != ".npz" or not options.out.parent.is_dir():
        parser.error("--out must name an .npz file in a folder that exists")
    if options.after and not options.out.is_file():
        parser.error(f"there is no {options.out} to carry on from")
    reuse_blocks_up_to(30_000_000)
    with tempfile.TemporaryDirectory() as folder:
        first_release.unpack(Path(folder))
        _train_stages(options.after or 0, options.rounds, options.seed, options.out)


def _train_stages(after: int, rounds_a_stage: int, seed: int, out: Path) -> None:
    rng = np.random.default_rng([seed, after] if after else seed)
    networks, reader = load(out) if after else ([valuing.untrained(rng)], reading.untrained(rng))
    kept, network, played = deque(networks, maxlen=_SHIPPED), copy.deepcopy(networks[-1]), 0
    rounds = train(network, reader, range(after * rounds_a_stage, _STAGES * rounds_a_stage), rng)
    for stage in range(after + 1, _STAGES + 1):
        results = list(islice(rounds, rounds_a_stage))
        played += sum(result.games for result in results)
        kept.append(copy.deepcopy(network))
        save(Weights(kept, reader), out)
        loss = np.mean([result.readers_loss for result in results])
        alone = [result.wins * result.seats for result in results if result.experts == 1]
        form = f"; alone it wins {np.mean(alone):.2f} times an even share" if alone else ""
        print(
            f"Stage {stage} of {_STAGES}: {played:,} games, reader's loss {loss:.1f}{form}",
            flush=True,
        )


if __name__ == "__main__":
    main()
