"""A user's model as a kind of player like any other."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Any

from nothanks_game.engine.custom import guarded, legal_answer
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.modelling.base import Model
from nothanks_game.engine.player import Decision, Player, PlayerKind, Seating, Thought
from nothanks_game.engine.snapshots import Snapshot
from nothanks_game.engine.trace import total_seconds
from nothanks_game.errors import PlayerError


@lru_cache(maxsize=64)
def kind_of(game: AnyGame, name: str, model: type) -> PlayerKind | None:
    """None for a class that is not built on `Model`."""
    if not issubclass(model, Model):
        return None
    if model is Model or model.decide is Model.decide:
        raise PlayerError(f"The class {model.__name__} needs a method decide(self, view).")
    if model._only_for not in (None, game.name):
        raise PlayerError(f"The class {model.__name__} cannot play {game.title}.")
    return PlayerKind(
        name,
        name.rpartition(":")[2],
        model._summary(),
        model._summary(),
        partial(SeatedModel, game, model),
        model._struct,
        learns=model.learns,
        uses_instances=model._uses_instances,
        fitted=tuple(key for key, p in model._declared.items() if p.fit and p.is_number),
    )


class SeatedModel(Player):
    def __init__(self, game: AnyGame, model: type[Model], seating: Seating) -> None:
        self._game = game
        self._max_wait = seating.parameters.max_wait
        self.model = model.__new__(model)
        self.model._sit(seating)
        guarded("__init__", model.__init__, self.model, seating.seat, seating.rng)
        self._at_first = self.model._knowledge()

    def start(self, view: Any) -> None:
        model = self.model
        model._restore(model._knowledge() if model.learns else self._at_first)
        model._begin(view)
        guarded("start", model.start, view)
        model._thought()  # No turn has begun that could show it.
        model._pass_a_turn()

    def observe(self, event: Any) -> Thought | None:
        self.model._see(event)
        guarded("observe", self.model.observe, event)
        self.model._pass_a_turn()
        thought = self.model._thought()
        return thought if thought.steps else None

    def decide(self, view: Any) -> Decision:
        model, legal = self.model, self._game.legal(view)
        if len(legal) == 1:
            action = legal[0]
            model._forced(view, action)
        else:
            action = legal_answer(guarded("decide", model.decide, view), legal)
        model._conclude(action)
        thought = model._thought()
        if self._game.race:  # There the time decides who wins, so it is not bent.
            return Decision(action, total_seconds(thought.steps), thought)
        return Decision.timed(action, thought, self._max_wait)

    def reconsider(self, view: Any, parameters: Any) -> Decision | None:
        self._max_wait = parameters.max_wait
        return self.decide(view) if self.model._retune(view, parameters) else None

    def finish(self, scores: Sequence[float]) -> None:
        guarded("finish", self.model.finish, scores)

    def snapshots(self) -> tuple[Snapshot, ...]:
        return self.model._snapshots()

    def knowledge(self) -> Any:
        return self.model._knowledge() if self.model.learns else None

    def restore(self, knowledge: Any) -> None:
        self.model._restore(knowledge)
