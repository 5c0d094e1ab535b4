"""RainbowZero and RainbowToM at the table."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, NamedTuple

import msgspec
import numpy as np
from msgspec import Meta, Struct

from nothanks_game.engine.player import Decision, Notes, Player, Prediction, Scalar, Thought
from nothanks_game.engine.snapshots import Scatter, Snapshot
from nothanks_game.engine.trace import Step, total_seconds
from nothanks_game.errors import InputError
from nothanks_game.games.hanabi.players.rainbow import steps, views, weights
from nothanks_game.games.hanabi.players.rainbow.board import MOVES
from nothanks_game.games.hanabi.players.rainbow.network import ATOMS, EMBEDDING, Pass
from nothanks_game.games.hanabi.players.rainbow.replies import BY_SLOT
from nothanks_game.games.hanabi.players.rainbow.sight import Sight
from nothanks_game.games.hanabi.players.rainbow.weights import Agent, Spot
from nothanks_game.games.hanabi.rules import PLAYS, SLOT_OF, Event, View

# Seconds. They only pace the table.
_VALUING, _MOVING = 0.8, 0.6
_TRAIL = 10
"""The games whose ends the debugger's map keeps."""
_ONE_HOT = np.eye(MOVES)
_Number = Annotated[float, Meta(ge=-1e6, le=1e6)]


class Reading(NamedTuple):
    """What the network makes of one position."""

    seen: np.ndarray
    thought: Pass
    distributions: np.ndarray
    numbers: dict[str, int]
    """The network's, of each legal action."""
    values: dict[str, float]
    best: str


class Mind:
    """A network and what it carries from move to move. It plays with any weights."""

    def __init__(self, agent: Agent) -> None:
        self._network = agent.network
        self.picture = np.zeros(agent.network.design.picture_size)

    def start(self, view: View) -> None:
        design = self._network.design
        self.sight, self._belief = Sight(design, view), np.zeros(design.widths[-1])
        self.picture[EMBEDDING:] = 0
        self._reading: Reading | None = None

    def reading(self) -> Reading:
        """Of the present position, as if it were to move."""
        if self._reading is None:
            seen, numbers = self.sight.inputs(), self.sight.legal()
            thought = self._network.think(seen, self._belief, self.picture)
            distributions = self._network.distributions(thought.top)
            means = (distributions @ ATOMS).tolist()
            values = {action: means[number] for action, number in numbers.items()}
            best = max(values, key=values.__getitem__)
            self._reading = Reading(seen, thought, distributions, numbers, values, best)
        return self._reading

    def observe(self, event: Event) -> None:
        """Its memory moves on here and not when it decides, as a move may be imposed on it."""
        if event.seat == event.view.seat:
            _, self._belief, self.picture = self.reading().thought
        self.sight.observe(event)
        self._reading = None

    def foresee(self, action: str) -> np.ndarray:
        """The chance of each reply."""
        seen, thought, _, numbers, _, _ = self.reading()
        logits = self._network.reply_logits(seen, thought.picture, _ONE_HOT[numbers[action]])
        return np.asarray(self._network.softmax(logits))


class RainbowZero(Player[View, Event]):
    def __init__(self, agent: Agent) -> None:
        self._mind = Mind(agent)

    def start(self, view: View) -> None:
        self._mind.start(view)
        self._acted_on: Reading | None = None

    def observe(self, event: Event) -> Thought | None:
        self._acted_on = self._mind.reading() if event.seat == event.view.seat else None
        self._mind.observe(event)
        return None

    def decide(self, view: View) -> Decision:
        return self._decision((), (), {}, ())

    def _decision(
        self,
        before: Sequence[Step],
        after: Sequence[Step],
        beliefs: Mapping[str, Scalar],
        predictions: tuple[Prediction, ...],
    ) -> Decision:
        """With steps before and after it values its moves."""
        _, _, distributions, numbers, values, best = self._mind.reading()
        risks = (distributions @ (ATOMS < 0)).tolist()
        ranked = sorted(values, key=values.__getitem__, reverse=True)
        worths = tuple([steps.Worth(a, values[a], risks[numbers[a]]) for a in ranked])
        valued = steps.Valued(seconds=_VALUING, children=worths)
        trace = (*before, valued, *after, steps.Picked(best, values[best], seconds=_MOVING))
        facts = {"rule": "value", "points_to_come": round(values[best], 2), **beliefs}
        if best in PLAYS and not self._mind.sight.is_sure_of(SLOT_OF[best]):
            facts["gambled"] = True
        return Decision(best, total_seconds(trace), Thought(trace, Notes(predictions, facts=facts)))

    def snapshots(self) -> tuple[Snapshot, ...]:
        reading = self._acted_on or self._mind.reading()
        chances = reading.distributions[reading.numbers[reading.best]]
        return views.values(reading.values, reading.best), views.returns(chances)


class _Knowledge(Struct):
    version: Literal[1]
    character: Annotated[list[_Number], Meta(min_length=EMBEDDING, max_length=EMBEDDING)]
    games: Annotated[int, Meta(ge=0)]
    trail: Annotated[list[tuple[_Number, _Number]], Meta(max_length=_TRAIL)]
    """Where the character lay after each of the last games."""


class RainbowToM(RainbowZero):
    def __init__(self, agent: Agent, labels: Mapping[str, str]) -> None:
        """`labels` has each of the nine's on the screen, by its name."""
        super().__init__(agent)
        assert agent.landmarks
        self._landmarks, self._labels = agent.landmarks, labels
        self._games = 0
        self._trail: list[Spot] = []

    def start(self, view: View) -> None:
        super().start(view)
        self._partner = 1 - view.seat
        self._foreseen: np.ndarray | None = None
        self._reply: int | None = None

    def decide(self, view: View) -> Decision:
        reading = self._mind.reading()
        nearest = list(self._labels)[self._landmarks.nearest(reading.thought.picture[:EMBEDDING])]
        reply, chance = _likeliest(self._mind.foresee(reading.best))
        return self._decision(
            [steps.Placed(self._labels[nearest])],
            [steps.Expected(reading.best, reply, chance)],
            {"partner_nearest": nearest},
            (Prediction(self._partner, (), reply, round(chance, 3)),),
        )

    def observe(self, event: Event) -> Thought | None:
        compared = None
        if event.seat != self._partner:
            self._foreseen, self._reply = self._mind.foresee(event.action), None
        elif self._foreseen is not None:
            reply = self._reply = self._mind.sight.number(event.action, event.touched)
            actual = BY_SLOT[reply], float(self._foreseen[reply])
            compared = Thought((steps.Compared(*_likeliest(self._foreseen), *actual),))
        super().observe(event)
        return compared

    def finish(self, scores: Sequence[float]) -> None:
        across, up = self._spot()
        self._games += 1
        self._trail = [*self._trail, (round(across, 2), round(up, 2))][-_TRAIL:]

    def _spot(self) -> Spot:
        return self._landmarks.spot(self._mind.picture[:EMBEDDING])

    def snapshots(self) -> tuple[Snapshot, ...]:
        values, returns = super().snapshots()
        first = self._games - len(self._trail) + 1
        among = Scatter(
            "{whose} character among the nine, game by game",
            self._partner,
            tuple(zip(self._labels.values(), self._landmarks.spots(), strict=True)),
            (*((str(n), spot) for n, spot in enumerate(self._trail, first)), ("Now", self._spot())),
        )
        if self._foreseen is None:
            return values, among, returns
        return values, views.replies(self._partner, self._foreseen, self._reply), among, returns

    def knowledge(self) -> Any:
        character = self._mind.picture[:EMBEDDING].tolist()
        known = _Knowledge(1, character, self._games, self._trail)
        return msgspec.json.decode(msgspec.json.encode(known))

    def restore(self, knowledge: Any) -> None:
        known = msgspec.convert(knowledge, _Knowledge)
        self._mind.picture[:EMBEDDING] = known.character
        self._games, self._trail = known.games, known.trail


def _likeliest(chances: np.ndarray) -> tuple[str, float]:
    return BY_SLOT[int(chances.argmax())], float(chances.max())


class Retrained:
    """A player for weights of your own: subclass it, and name their file in `weights`.

    A relative path starts from the folder that the command is run in.
    """

    weights: ClassVar[str | Path]

    def __init__(self, seat: int, rng: np.random.Generator) -> None:
        if not isinstance(getattr(self, "weights", None), str | Path):
            raise InputError(
                f'{type(self).__name__} needs a line like weights = "run/weights.npz".'
            )
        self._mind = Mind(weights.load(Path(self.weights).expanduser()))

    def start(self, view: View) -> None:
        self._mind.start(view)

    def observe(self, event: Event) -> None:
        self._mind.observe(event)

    def decide(self, view: View) -> str:
        return self._mind.reading().best
