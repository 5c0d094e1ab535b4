"""The class that a user's model is built on."""

import inspect
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, ClassVar, Literal

import msgspec
import numpy as np
from msgspec import Struct

from nothanks_game.actr import memory as actr
from nothanks_game.actr.chunks import Value
from nothanks_game.actr.parameters import PRODUCTION_SECONDS, MemoryParameters
from nothanks_game.engine.custom import LONGEST_SECONDS
from nothanks_game.engine.modelling.declared import Parameter, as_struct, inherited
from nothanks_game.engine.modelling.memories import Memory, Mind, Stored
from nothanks_game.engine.modelling.steps import Moved, Said
from nothanks_game.engine.player import Notes, Seating, Thought
from nothanks_game.engine.snapshots import ChunkListing, Snapshot
from nothanks_game.engine.trace import Step

_OF_EVERY_MODEL = inherited(MemoryParameters) | {
    "turn_time": Parameter(1.0, 0.001, 3600, "Model seconds that a turn takes", fit=False),
    "motor_time": Parameter(0.35, 0, 10, "Seconds to make the move once it is chosen", fit=False),
    "max_wait": Parameter(3.0, 0, 600, "Seconds that thinking time is bent toward", fit=False),
}
_TAKEN = (
    *("seat", "rng", "learns", "start", "observe", "decide", "finish"),
    *("think", "considering"),
)


class _Knowledge(Struct, frozen=True):
    version: Literal[1]
    time: float
    memories: dict[str, list[tuple[float, dict[str, Value | bool]]]]


class Model:
    """Subclass it, and define `decide`. No method that you define needs to call `super()`.

    What starts with an underscore is how the engine drives it, and may change.
    """

    learns: ClassVar[bool] = False
    """Whether its memories last from game to game in a series."""

    seat: int
    rng: np.random.Generator

    _declared: ClassVar[Mapping[str, Parameter]] = _OF_EVERY_MODEL
    _struct: ClassVar[type[Struct]]
    _memories: ClassVar[Mapping[str, Memory]] = {}
    _only_for: ClassVar[str | None] = None
    """The name of the one game that it can play."""
    _uses_instances: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        """A plain value under the name of an inherited parameter is a new default for it."""
        declared: dict[str, Parameter] = {}
        memories: dict[str, Memory] = {}
        for owner in reversed(cls.__mro__):
            for name, item in vars(owner).items():
                if name == "_declared":
                    declared |= item
                elif isinstance(item, Memory):
                    memories[name] = item
                elif isinstance(item, Parameter):
                    if name in _TAKEN or name != name.lower() or name.startswith("_"):
                        raise ValueError(
                            f"'{name}' cannot name a parameter: use a lower-case word that a "
                            "model does not already have"
                        )
                    if name in declared and declared[name].is_number != item.is_number:
                        raise ValueError(f"it inherits a parameter {name} of another type")
                    declared[name] = item
                elif name in declared:
                    try:
                        declared[name] = declared[name].with_default(item)
                    except (TypeError, ValueError) as error:
                        raise ValueError(f"{name} is a parameter, and {error}") from None
        # Its own come first wherever parameters are listed.
        declared = {name: declared[name] for name in vars(cls) if name in declared} | declared
        cls._declared, cls._struct, cls._memories = declared, as_struct(declared), memories

    def __init__(self, seat: int, rng: np.random.Generator) -> None:
        """Once a series. The seat, the parameters and the memories are ready by now."""

    def start(self, view: Any) -> None:
        """A new game begins."""

    def observe(self, event: Any) -> None:
        """A move was made, perhaps its own."""

    def decide(self, view: Any) -> str:
        """It is not asked when only one move is legal."""
        raise NotImplementedError("a model needs a method decide(self, view)")

    def finish(self, scores: Sequence[float]) -> None:
        """The game is over."""

    def think(self, words: str, seconds: float = PRODUCTION_SECONDS) -> None:
        """Add a step to the trace. The last of a decision is shown as the reason for the move."""
        self._trace(Said(str(words), seconds=_checked(seconds)))

    @contextmanager
    def considering(self, words: str, seconds: float = PRODUCTION_SECONDS) -> Iterator[None]:
        """A step that has those made within the `with` below it."""
        steps, seconds = self._open_steps(), _checked(seconds)
        first = len(steps)
        try:
            yield
        finally:
            steps[first:] = [Said(str(words), seconds=seconds, children=tuple(steps[first:]))]

    @classmethod
    def _summary(cls) -> str:
        return inspect.cleandoc(cls.__doc__ or "A user’s own model").partition("\n")[0]

    def _sit(self, seating: Seating) -> None:
        self.seat, self.rng = seating.seat, seating.rng
        self._settings = msgspec.structs.asdict(seating.parameters)
        vars(self).update(self._settings)
        self._steps: list[Step] = []
        self._notes = Notes()
        self._remember(0.0, {})

    def _remember(self, time: float, histories: Mapping[str, list[Stored]]) -> None:
        """A new clock has no noise in hand, so a game is the same whenever it is replayed."""
        wanted = {name: self._settings[name] for name in MemoryParameters.__struct_fields__}
        self._mind = Mind(actr.Memory(MemoryParameters(**wanted), self.rng), self._trace)
        self._mind.clock.time = time
        for name, memory in self._memories.items():
            setattr(self, name, memory._for(name, self._mind, histories.get(name, [])))

    def _retune(self, view: Any, parameters: Any) -> bool:
        """Take up other parameters for this one decision, if they leave memory as it is."""
        settings = msgspec.structs.asdict(parameters)
        if settings["turn_time"] != self._settings["turn_time"]:
            return False
        vars(self).update({k: v for k, v in settings.items() if v != self._settings[k]})
        self._settings = settings
        wanted = {name: settings[name] for name in MemoryParameters.__struct_fields__}
        self._mind.clock.retune(MemoryParameters(**wanted))
        return True

    def _own_memories(self) -> dict[str, Memory]:
        return {name: getattr(self, name) for name in self._memories}

    def _knowledge(self) -> Any:
        memories = {name: list(memory._history) for name, memory in self._own_memories().items()}
        return msgspec.to_builtins(_Knowledge(1, self._mind.clock.time, memories))

    def _restore(self, knowledge: Any) -> None:
        known = msgspec.convert(knowledge, _Knowledge)
        self._remember(known.time, known.memories)

    def _begin(self, view: Any) -> None:
        """Before `start`."""

    def _see(self, event: Any) -> None:
        """Before `observe`."""

    def _forced(self, view: Any, action: str) -> None:
        """In place of `decide`."""
        self.think(f"My only legal move is ‘{action}’.")

    def _pass_a_turn(self) -> None:
        self._mind.clock.advance(self._settings["turn_time"])

    def _open_steps(self) -> list[Step]:
        """The list that a step made now belongs in."""
        return self._steps

    def _trace(self, step: Step) -> None:
        self._open_steps().append(step)

    def _thought(self) -> Thought:
        """All that it has thought since it was last asked."""
        thought = Thought(tuple(self._steps), self._notes)
        self._steps, self._notes = [], Notes()
        return thought

    def _conclude(self, action: str) -> None:
        """Put the movement into the trace, and the reason for it last."""
        steps = self._steps
        has_reason = steps and isinstance(steps[-1], Said) and not steps[-1].children
        reason = steps.pop() if has_reason else Said(f"I choose ‘{action}’.")
        steps += [Moved(action, seconds=PRODUCTION_SECONDS + self._settings["motor_time"]), reason]

    def _snapshots(self) -> tuple[Snapshot, ...]:
        return tuple(
            ChunkListing.of(memory._name.capitalize(), None, memory._group, self._mind.clock)
            for memory in self._own_memories().values()
            if len(memory)
        )


def _checked(seconds: float) -> float:
    if not 0 <= seconds <= LONGEST_SECONDS:
        raise ValueError(f"a step takes from 0 to {LONGEST_SECONDS} seconds, not {seconds}")
    return float(seconds)
