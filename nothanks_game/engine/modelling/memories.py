"""A user's declarative memory: chunks of one type, whose use shows in the trace."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from nothanks_game.actr import memory as actr
from nothanks_game.actr.chunks import Chunk, ChunkGroup, Mismatch, Value
from nothanks_game.actr.parameters import PRODUCTION_SECONDS
from nothanks_game.engine.explanations import slots_of
from nothanks_game.engine.modelling.steps import Blended, Remembered, Retrieved
from nothanks_game.engine.trace import Step
from nothanks_game.errors import suggestion

Stored = tuple[float, dict[str, Value]]
"""A time, and the slots that were stored at it."""


@dataclass
class Mind:
    """What all of a model's memories share: the clock with its noise, and the trace."""

    clock: actr.Memory
    trace: Callable[[Step], None]


class Memory:
    """Declared in a model's class, with a similarity for each slot that need not match exactly.

    Every seat gets an empty one of its own.
    """

    def __init__(self, **slots: Mismatch | None) -> None:
        """A slot that has to match exactly is left out, or given None."""
        similarities = {slot: given for slot, given in slots.items() if given is not None}
        for slot, similarity in similarities.items():
            if not callable(similarity):
                raise TypeError(
                    f"the similarity of {slot} is a function, such as linear(10), or None if it "
                    "has to match exactly"
                )
        self._similarities = similarities
        self._group = ChunkGroup(mismatches=similarities)
        self._indices: dict[frozenset[tuple[str, Value]], int] = {}
        self._history: list[Stored] = []
        self._name = ""
        self._mind: Mind | None = None
        self.activation = -math.inf
        """Of the best match in the last retrieval or blend."""
        self.latency = 0.0
        """The seconds that it took."""

    def __len__(self) -> int:
        return len(self._group)

    def store(self, /, **slots: Value) -> None:
        """Add a chunk, or strengthen an equal one."""
        mind = self._seated()
        chunk = self._keep(mind.clock.time, _plain(slots))
        mind.trace(Remembered(self._name, slots_of(chunk), seconds=PRODUCTION_SECONDS))

    def retrieve(self, /, **request: Value) -> dict[str, Value] | None:
        """The slots of the most active chunk, or None if it is below the threshold."""
        mind = self._seated()
        found = mind.clock.retrieve(self._group, self._request(request))
        self.activation, self.latency = found.activation, found.latency
        mind.trace(Retrieved(self._name, seconds=found.latency, retrieval=found))
        return dict(found.chunk.slots) if found.chunk else None

    def blend(self, slot: str, /, **request: Value) -> float | None:
        """The slot's mean over the chunks, each weighted by its chance of being retrieved.

        None if no chunk matches. The threshold does not apply.
        """
        mind, asked = self._seated(), self._request(request)
        self._check_known(slot)
        if self._group.chunks and isinstance(self._group.chunks[0].slots[slot], str):
            raise TypeError(f"only numbers can be blended, and {slot} holds words")
        blend = mind.clock.blend(self._group, asked, slot)
        found = blend.retrieval if blend else mind.clock.best_match(self._group, asked)
        value = blend.value if blend else None
        self.activation, self.latency = found.activation, found.latency
        mind.trace(Blended(slot, value, seconds=found.latency, retrieval=found))
        return value

    def _for(self, name: str, mind: Mind, history: list[Stored]) -> "Memory":
        """A seat's own, in which all of `history` has been stored."""
        own = Memory(**self._similarities)
        own._name, own._mind = name.replace("_", " "), mind
        for time, slots in history:
            own._keep(time, slots)
        return own

    def _seated(self) -> Mind:
        if self._mind is None:
            raise TypeError("a Memory is declared in the class, beside the parameters")
        return self._mind

    def _keep(self, time: float, slots: dict[str, Value]) -> Chunk:
        chunks = self._group.chunks
        if lacking := [slot for slot in self._similarities if slot not in slots]:
            raise ValueError(f"'{lacking[0]}' has a similarity, but is no slot of this chunk")
        if chunks and _shape(slots) != _shape(chunks[0].slots):
            raise ValueError(
                f"every chunk of a memory has the same slots, each always a number or always a "
                f"word. The first had {slots_of(chunks[0])}"
            )
        key = frozenset(slots.items())
        if key in self._indices:
            self._group.rehearse(self._indices[key], time)
        else:
            self._indices[key] = self._group.add(Chunk(f"chunk{len(chunks) + 1}", slots), time)
        self._history.append((time, slots))
        return chunks[self._indices[key]]

    def _request(self, request: Mapping[str, Value]) -> dict[str, Value]:
        for slot in request:
            self._check_known(slot)
        return _plain(request)

    def _check_known(self, slot: str) -> None:
        if (chunks := self._group.chunks) and slot not in chunks[0].slots:
            hint = suggestion(slot, chunks[0].slots).rstrip(".")
            raise ValueError(f"the chunks of {self._name} have no slot '{slot}'. {hint}")


def _shape(slots: Mapping[str, Value]) -> dict[str, bool]:
    return {slot: isinstance(value, str) for slot, value in slots.items()}


def _plain(slots: Mapping[str, object]) -> dict[str, Value]:
    """As a record can hold them."""
    plain: dict[str, Value] = {}
    for slot, given in slots.items():
        value = given.item() if isinstance(given, np.generic) else given
        if isinstance(value, str):
            plain[slot] = str(value)
        elif isinstance(value, int | float) and math.isfinite(value):
            plain[slot] = value
        else:
            raise ValueError(f"a slot holds a word or a finite number, and {slot} is {given!r:.40}")
    return plain
