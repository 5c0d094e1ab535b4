"""Growing a look-up table, with checkpoints from which it carries on after an interruption."""

import io
import random
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from zipfile import BadZipFile, ZipFile

import numpy as np

from nothanks_game.engine.seeds import derive
from nothanks_game.games.hanabi.study.simplified import rules
from nothanks_game.games.hanabi.study.simplified.agents import Agent, Minds
from nothanks_game.games.hanabi.study.simplified.search import Tree
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import replace_file

FORMAT = 1
"""Raise it when the file's layout, the rules or the search change."""
ROUND = 1_000
"""Iterations. Each round has its own random stream, so a checkpoint need keep none."""
CURVE_STEP = 20 * ROUND
CHECKPOINT_STEP = 250 * ROUND
TEST_DEALS = 500
"""At most so many of the training deals are played for a win rate."""

_LATEST = "latest"
_UNUSABLE = (
    OSError,
    EOFError,
    ValueError,
    TypeError,
    LookupError,
    RuntimeError,
    BadZipFile,
    zlib.error,
)


@dataclass
class Model:
    iterations: int = 0
    tree: Tree = field(default_factory=Tree)
    curve: list[tuple[int, int, int]] = field(default_factory=list)
    """Every `CURVE_STEP`: the iterations, the nodes, and the test deals that two ToM0s won."""


class Training:
    """One seed's search of so many deals. Its models are the same however often it is stopped."""

    def __init__(self, deals: int, seed: int) -> None:
        self.deals, self.seed = rules.deals(deals, seed), seed
        self.test_deals = self.deals[:TEST_DEALS]
        self.folder = data_folder() / "training" / f"hanabi-v{FORMAT}-deals{deals}-seed{seed}"

    def model(self, iterations: int, progress: Callable[[int], object] = lambda _: None) -> Model:
        """The model after so many iterations, a whole number of rounds."""
        if iterations % ROUND:
            raise ValueError(f"Training goes in rounds of {ROUND} iterations")
        model = self._furthest(iterations)
        begun = model.iterations
        openings = [rules.opening(deal) for deal in self.deals]
        while model.iterations < iterations:
            progress(model.iterations)
            stream = random.Random(derive(self.seed, "search", model.iterations))
            model.tree.search(openings, ROUND, stream.random)
            model.iterations += ROUND
            if model.iterations % CURVE_STEP == 0:
                won = Minds(model.tree, False).wins(Agent.TOM0, Agent.TOM0, self.test_deals)
                model.curve.append((model.iterations, len(model.tree.nodes), won))
            if model.iterations % CHECKPOINT_STEP == 0 and model.iterations < iterations:
                self._save(model, _LATEST)
        if begun < iterations:
            self._save(model, str(iterations))
        progress(iterations)
        return model

    def _save(self, model: Model, name: str) -> None:
        data, tree = io.BytesIO(), model.tree
        np.savez_compressed(
            data,
            head=np.array(self._head(model.iterations)),
            curve=np.array(model.curve, np.int64).reshape(-1, 3),
            keys=np.fromiter(tree.nodes, np.int64),
            action=np.array(tree.action, np.uint8),
            tries=np.array(tree.tries, np.uint32),
            wins=np.array(tree.wins, np.uint32),
        )
        replace_file(self.folder / f"{name}.npz", data.getvalue())

    def _head(self, iterations: int) -> list[int]:
        return [FORMAT, derive(self.seed, repr(self.deals)), iterations]

    def _furthest(self, limit: int) -> Model:
        """The cache can always be made again, so a file that cannot be used is passed over."""
        stored = [(self._iterations_in(path), path) for path in self.folder.glob("*.npz")]
        for iterations, path in sorted(stored, reverse=True):
            if 0 < iterations <= limit:
                try:
                    curve, *cells = _read(path, "curve", "keys", "action", "tries", "wins")
                    tree = Tree(*(array.tolist() for array in cells))
                    return Model(iterations, tree, [(a, b, c) for a, b, c in curve.tolist()])
                except _UNUSABLE:
                    continue
        return Model()

    def _iterations_in(self, path: Path) -> int:
        try:
            head = _read(path, "head")[0].tolist()
            return int(head[-1]) if head == self._head(head[-1]) else 0
        except _UNUSABLE:
            return 0


def _read(path: Path, *names: str) -> list[np.ndarray]:
    """Each array is read whole first, so that damage fails its checksum before numpy parses it."""
    with ZipFile(path) as archive:
        members = (io.BytesIO(archive.read(f"{name}.npy")) for name in names)
        return [np.load(member, allow_pickle=False) for member in members]
