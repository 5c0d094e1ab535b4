"""The theory-of-mind model as a class that users can build on."""

from collections.abc import Mapping
from dataclasses import replace as with_fields
from functools import partial
from typing import Any, ClassVar

from msgspec.structs import replace

from nothanks_game.engine.modelling.base import Model
from nothanks_game.engine.modelling.declared import Parameter, inherited
from nothanks_game.engine.player import Decision, Seating
from nothanks_game.engine.snapshots import Snapshot
from nothanks_game.engine.trace import Step
from nothanks_game.games.nothanks.players.deliberation import Deliberation
from nothanks_game.games.nothanks.players.model import PlayerModel
from nothanks_game.games.nothanks.players.parameters import SlyParameters
from nothanks_game.games.nothanks.players.snatching import Snatching
from nothanks_game.games.nothanks.rules import Event, View

_BUILT_IN = inherited(SlyParameters)


class TheoryOfMind(Model):
    """Renkema's model, at any order."""

    _declared: ClassVar[Mapping[str, Parameter]] = _BUILT_IN
    _only_for = "nothanks"
    _uses_instances = True
    _thinking: "_Consulting | None"
    _decision: Decision | None

    order = Parameter(1, 0, 5, "The order of theory of mind", fit=False)
    snatches = Parameter(False, description="Takes an unwanted card to keep it from a rival")
    reluctance = with_fields(_BUILT_IN["reluctance"], fit=True)

    def decide(self, view: View) -> str:
        """What the built-in model would do. Its reasoning goes into the trace."""
        try:
            decision = self._decision = self._built_in.decide(view)
        finally:
            self._thinking = None
        self._steps += decision.thought.steps[:-2]  # The movement and the reason have to wait.
        return decision.action

    def wants(self, view: View) -> bool:
        """The zero-order choice: whether the most similar instance says to take the card.

        It is asked for the model itself, and for every seat that the model imagines being in.
        """
        if self._thinking:
            return self._thinking.retrieves(view)
        thinking = self._built_in.deliberate(view)
        self._thinking, thinking.steps = None, self._steps
        return Deliberation.wants(thinking, 0, view.tokens)

    def _sit(self, seating: Seating) -> None:
        super()._sit(seating)
        settings = self._settings
        parameters = SlyParameters(**{name: settings[name] for name in _BUILT_IN})
        order = settings["order"]
        snatching = Snatching.of_order(order, parameters.premium) if settings["snatches"] else None
        self._built_in = PlayerModel(order, with_fields(seating, parameters=parameters), snatching)
        self._built_in.deliberation = partial(_Consulting, self)
        self._thinking = self._decision = None

    def _retune(self, view: View, parameters: Any) -> bool:
        model, wanted = self._built_in, {name: getattr(parameters, name) for name in _BUILT_IN}
        if bool(parameters.order) != bool(model.order):
            return False  # Order 0 follows nobody's tokens.
        if not model.retune(view, SlyParameters(**wanted)):
            return False
        self._thinking, model.order = None, parameters.order
        snatching = Snatching.of_order(parameters.order, parameters.premium)
        model.snatching = snatching if parameters.snatches else None
        return super()._retune(view, parameters)

    def _begin(self, view: View) -> None:
        self._built_in.start(view)

    def _see(self, event: Event) -> None:
        if thought := self._built_in.observe(event):
            self._steps += thought.steps
            self._notes = thought.notes

    def _forced(self, view: View, action: str) -> None:
        TheoryOfMind.decide(self, view)

    def _open_steps(self) -> list[Step]:
        return self._thinking.steps if self._thinking else self._steps

    def _conclude(self, action: str) -> None:
        decision, self._decision = self._decision, None
        if decision and decision.action == action:
            self._notes = decision.thought.notes
            self._steps += decision.thought.steps[-2:]
            return
        if decision:  # Overruled: what it expected of the others stands, but not why it moved.
            self._notes = replace(decision.thought.notes, facts={})
        super()._conclude(action)

    def _snapshots(self) -> tuple[Snapshot, ...]:
        return (*super()._snapshots(), *self._built_in.snapshots())


class _Consulting(Deliberation):
    """Leaves each zero-order choice to the user's class, which may hand it back."""

    def __init__(self, model: TheoryOfMind, view: View, *rest: Any) -> None:
        super().__init__(view, *rest)
        self._model, self._rest, self._hop = model, rest, 0
        self._answers: dict[tuple[int, int, int], bool] = {}
        model._thinking = self

    def wants(self, hop: int, tokens: int, premium: int = 0) -> bool:
        self._hop = hop
        imagined = self._imagined(self.view.pot + hop + premium, tokens)
        # The first answer stands, as a retrieval's does, even if the class draws on chance.
        return self._answers.setdefault((hop, tokens, premium), bool(self._model.wants(imagined)))

    def retrieves(self, view: View) -> bool:
        if view == self._imagined(view.pot, view.tokens):
            return super().wants(self._hop, view.tokens, view.pot - self.view.pot - self._hop)
        elsewhere = Deliberation(view, *self._rest)
        elsewhere.steps = self.steps
        return elsewhere.wants(0, view.tokens)

    def _imagined(self, pot: int, tokens: int) -> View:
        return replace(self.view, seat=self.seat_at(self._hop), pot=pot, tokens=tokens)
