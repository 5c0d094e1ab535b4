"""The loop of training: decide at every table, remember, learn, and keep a learning curve."""

from typing import Any

import numpy as np

from nothanks_game.games.hanabi.players.rainbow.board import NONE
from nothanks_game.games.hanabi.players.rainbow.network import EMBEDDING, Design, Layers
from nothanks_game.games.hanabi.training import learner
from nothanks_game.games.hanabi.training.compiled import Position, Tables, project
from nothanks_game.games.hanabi.training.curve import Curve
from nothanks_game.games.hanabi.training.environment import ITSELF
from nothanks_game.games.hanabi.training.learner import Batch, Choice, Stretch
from nothanks_game.games.hanabi.training.replay import Replay
from nothanks_game.games.hanabi.training.settings import Settings

_GATED_PERIOD, _STRETCH, _STRETCH_TABLES = 4, 64, 16


class Minds:
    """What each seat at each table carries from one decision to the next."""

    def __init__(self, design: Design, tables: int, seats: int) -> None:
        self._design = design
        self.beliefs = np.zeros((seats, tables, design.widths[-1]), np.float32)
        self.pictures = np.zeros((seats, tables, design.picture_size), np.float32)

    def decide(
        self, layers: Layers, step: int, position: Position, forced: np.ndarray
    ) -> tuple[np.ndarray, Choice]:
        """Also gives the belief that it started from."""
        seat = step % len(self.beliefs)
        belief, picture = self.beliefs[seat].copy(), self.pictures[seat].copy()
        belief[position.game_ended] = 0
        picture[position.game_ended, EMBEDDING:] = 0
        picture[position.series_ended] = 0
        seen, legal = position.seen, position.legal
        made = learner.act(self._design, layers, seen, legal, belief, picture, forced)
        choice = Choice(*map(np.asarray, made))
        self.beliefs[seat], self.pictures[seat] = choice.belief, choice.picture
        return belief, choice


class Trainer:
    def __init__(self, settings: Settings) -> None:
        design, method = settings.design, settings.method
        self.settings, self.step = settings, 0
        self.rng = np.random.default_rng(settings.seed)
        self.curve = Curve(settings)
        self._values, self._gated = learner.first_parts(design, method, self.rng)
        self._target = self._copied() if method.target_period else {}
        seated = np.full(method.tables, ITSELF) if settings.company == "self" else None
        self._tables = Tables(design, method.tables, seated, self.rng)
        self._minds = Minds(design, method.tables, settings.stride)
        self._replay = Replay(settings)

    @property
    def layers(self) -> Layers:
        return {**self._values.averaged, **self._gated.averaged}

    @property
    def finished(self) -> bool:
        return self.step >= self.settings.steps

    def advance(self) -> None:
        """One decision at every table, and the learning that is due."""
        settings, method = self.settings, self.settings.method
        self._play()
        decisions = self.step * method.tables
        if decisions >= method.warm_up:
            self._learn_values()
        if settings.design.wiring == "gated" and "a" in settings.losses:
            due = self.step % _GATED_PERIOD == 0
            if due and self.step > (_STRETCH + 1) * settings.stride:
                self._learn_gated()
        if method.target_period and decisions % method.target_period < method.tables:
            self._target = self._copied()
        self.step += 1

    def _copied(self) -> dict[str, np.ndarray]:
        return {name: np.array(layer) for name, layer in self._values.layers.items()}

    def _play(self) -> None:
        step, replay, position = self.step, self._replay, self._tables.position()
        if (last := step - self.settings.stride) >= 0:
            outcome = position._asdict()
            del outcome["seen"], outcome["legal"]
            replay.write(last, **outcome)
            self.curve.note_replies(step, replay["expected"][replay.rows_of(last)], position.reply)
        at_random = (position.legal * (1 + self.rng.random(position.legal.shape))).argmax(axis=1)
        explores = self.rng.random(len(at_random)) < self.settings.exploration(step)
        forced = np.where(explores, at_random, NONE).astype(np.int32)
        belief, choice = self._minds.decide(self.layers, step, position, forced)
        replay.write(
            step,
            seen=position.seen,
            legal=position.legal,
            belief=belief,
            picture=choice.moved,
            action=choice.action,
            explored=choice.explored,
            best=choice.best,
            character=choice.picture[:, :EMBEDDING],
            expected=choice.expected,
        )
        replay.release(step)
        ended = self._tables.move(choice.action)
        self.curve.note_games(step, ended, self._tables.tables["last_score"][ended])

    def _learn_values(self) -> None:
        settings, replay = self.settings, self._replay
        design, method = settings.design, settings.method
        sample = replay.sample(settings.discount(self.step), self.rng)
        rows, later = sample.rows, sample.later
        chances, next_character = replay["best"][later], replay["character"][replay.following(rows)]
        if method.target_period:
            picking = self._values.layers if method.double else None
            inputs = (replay[name][later] for name in ("seen", "legal", "belief", "picture"))
            ahead = learner.look_ahead(design, self._target, picking, *inputs)
            chances, next_character = map(np.array, ahead)
        target = np.zeros_like(chances)
        project(chances, sample.rewards, sample.discounts, target)
        stored = ("seen", "belief", "picture", "action", "reply", "series_ended")
        batch = Batch(
            weights=sample.weights,
            target=target,
            next_character=next_character,
            **{name: replay[name][rows] for name in stored},
        )
        self._values, losses = learner.learn(
            design, method, settings.losses, self._values, batch, settings.rate_share(self.step)
        )
        replay.reprioritise(rows, np.asarray(losses))
        self.curve.note_loss(self.step, float(np.asarray(losses).mean()))

    def _learn_gated(self) -> None:
        settings, replay = self.settings, self._replay
        tables = self.rng.permutation(settings.method.tables)[:_STRETCH_TABLES]
        rows = replay.stretch(self.step - settings.stride, _STRETCH + 1, tables)
        before, rows = rows[:-1], rows[1:]
        stretch = Stretch(
            replay["picture"][before[0]],
            replay["seen"][rows],
            replay["game_ended"][before],
            replay["series_ended"][before],
            replay["action"][rows],
            replay["reply"][rows],
        )
        self._gated = learner.learn_gated(
            settings.design, settings.losses, self._gated, stretch, settings.rate_share(self.step)
        )

    def arrays(self) -> dict[str, np.ndarray]:
        """With `step` and `rng`, all that a run needs to go on exactly as it would have."""
        return {**learner.flattened(self._learned()), **self._held()}

    def restore(self, arrays: dict[str, np.ndarray]) -> None:
        learned = learner.refilled(self._learned(), arrays)
        self._values, self._gated, self._target = (learned[k] for k in self._learned())
        for name, array in self._held().items():
            array[...] = arrays[name]

    def _learned(self) -> dict[str, Any]:
        return {"values": self._values, "gated": self._gated, "target": self._target}

    def _held(self) -> dict[str, np.ndarray]:
        if self.finished:
            return {"curve": self.curve.sums}
        return {
            "curve": self.curve.sums,
            "tables": self._tables.tables,
            "seats": self._tables.seats,
            "beliefs": self._minds.beliefs,
            "pictures": self._minds.pictures,
            **{f"replay.{name}": column for name, column in self._replay.columns.items()},
        }
