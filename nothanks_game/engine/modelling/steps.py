"""The steps of the trace of a user's model."""

from nothanks_game.engine.explanations import slots_of
from nothanks_game.engine.trace import Module, Narrator, Step


class Said(Step, frozen=True):
    words: str

    def describe(self, narrator: Narrator) -> str:
        return self.words


class Remembered(Step, frozen=True):
    module = Module.IMAGINAL

    memory: str
    slots: str

    def describe(self, narrator: Narrator) -> str:
        return f"Store in {self.memory}: {self.slots}"


class Retrieved(Step, frozen=True):
    module = Module.DECLARATIVE

    memory: str

    def describe(self, narrator: Narrator) -> str:
        assert self.retrieval is not None
        chunk = self.retrieval.chunk
        found = f"{chunk.name} ({slots_of(chunk)})" if chunk else "nothing comes to mind"
        return f"Recall from {self.memory}{_asked(self)}: {found}"


class Blended(Step, frozen=True):
    module = Module.DECLARATIVE

    slot: str
    value: float | None

    def describe(self, narrator: Narrator) -> str:
        found = "nothing matches" if self.value is None else f"{self.value:.4g}".replace("-", "−")
        return f"Blend {self.slot}{_asked(self)}: {found}"


class Moved(Step, frozen=True):
    module = Module.MOTOR

    action: str

    def describe(self, narrator: Narrator) -> str:
        return f"Make the move ‘{self.action}’"


def _asked(step: Step) -> str:
    request = step.retrieval.request if step.retrieval else {}
    asked = ", ".join(f"{slot} {value}" for slot, value in request.items())
    return f" for {asked}" if asked else ""
