"""Remembering the others' tokens with leaf and root chunks (the thesis's Tables 3 to 5)."""

from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from nothanks_game.actr.chunks import Chunk, ChunkGroup
from nothanks_game.actr.memory import Memory, Retrieval
from nothanks_game.engine.player import Estimate
from nothanks_game.engine.snapshots import ChunkListing


class TokenClass(NamedTuple):
    name: str
    guesses: tuple[int, ...]
    """The counts to predict with when no more than this is remembered."""
    default: int
    """The count to carry on from."""


LOW = TokenClass("low", (2, 5), 3)
SUFFICIENT = TokenClass("sufficient", (6, 10), 8)
MANY = TokenClass("many", (11, 16), 11)
FORGOTTEN = TokenClass("forgotten", (3, 8, 11), 8)

_CLASSES = {token_class.name: token_class for token_class in (LOW, SUFFICIENT, MANY)}


def class_of(count: int) -> TokenClass:
    return LOW if count <= 5 else SUFFICIENT if count <= 10 else MANY


class Kind(StrEnum):
    EXACT = "exact"
    CLASS = "class"
    NOTHING = "nothing"
    PERFECT = "perfect"


_EXACT = Kind.EXACT  # Python 3.11 is slow to find an enum's members.


class Recall(Struct, frozen=True):
    """What came to mind about one seat's tokens."""

    seat: int
    kind: Kind
    count: int
    guesses: tuple[int, ...]
    leaf: Retrieval | None = None
    root: Retrieval | None = None
    stale: bool = False

    def estimate(self) -> Estimate:
        return Estimate(self.seat, self.count, self.kind, self.stale)


class TokenMemory:
    """Each count is built on the last one recalled, so a slip carries forward.

    Every opponent has groups of their own: the thesis's model never mixes players up.
    """

    def __init__(
        self,
        memory: Memory,
        others: list[int],
        dealt: int,
        leaf_penalty: float,
        merge_chunks: bool = False,
    ) -> None:
        self._memory = memory
        self._keep = ChunkGroup.merge if merge_chunks else ChunkGroup.add
        self._latest: dict[int, int] = {}
        """By seat, the index of the leaf that was last stored."""
        self._leaves = {seat: ChunkGroup(penalty=leaf_penalty) for seat in others}
        self._roots = {seat: ChunkGroup() for seat in others}
        for seat in others:
            self.store(seat, dealt)

    def recall(self, seat: int) -> Recall:
        """The exact count if it comes, else its class, else nothing (Figure 6)."""
        leaves = self._leaves[seat]
        leaf = self._memory.retrieve(leaves, {})
        if leaf.chunk is not None:
            count = int(leaf.chunk.slots["tokens"])
            stale = leaf.chunk is not leaves.chunks[self._latest[seat]]
            return Recall(seat, _EXACT, count, (count,), leaf, None, stale)
        root = self._memory.retrieve(self._roots[seat], {})
        if root.chunk is None:
            return Recall(seat, Kind.NOTHING, FORGOTTEN.default, FORGOTTEN.guesses, leaf, root)
        found = _CLASSES[str(root.chunk.slots["class"])]
        return Recall(seat, Kind.CLASS, found.default, found.guesses, leaf, root)

    def store(self, seat: int, count: int) -> None:
        now, roots = self._memory.time, self._roots[seat]
        root, leaf = _root_and_leaf(roots.references + 1, count)
        self._keep(roots, root, now)
        self._latest[seat] = self._keep(self._leaves[seat], leaf, now)

    def penalise_leaves(self, penalty: float) -> None:
        for group in self._leaves.values():
            group.penalty = penalty

    def listings(self) -> list[ChunkListing]:
        return [
            ChunkListing.of(title, seat, groups[seat], self._memory)
            for seat in self._leaves
            for title, groups in (
                ("Exact counts of {whose} tokens", self._leaves),
                ("Classes of {whose} tokens", self._roots),
            )
        ]


@lru_cache(maxsize=4096)
def _root_and_leaf(number: int, count: int) -> tuple[Chunk, Chunk]:
    root = Chunk(f"root{number}", {"class": class_of(count).name})
    return root, Chunk(f"leaf{number}", {"tokens": count})


class PerfectCounts:
    """Follows every token without fail, which the public moves allow."""

    def __init__(self, others: list[int], dealt: int) -> None:
        self._counts = dict.fromkeys(others, dealt)

    def recall(self, seat: int) -> Recall:
        count = self._counts[seat]
        return Recall(seat, Kind.PERFECT, count, (count,))

    def store(self, seat: int, count: int) -> None:
        self._counts[seat] = count

    def listings(self) -> list[ChunkListing]:
        return []
