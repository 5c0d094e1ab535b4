"""Which of some models explains a person, and how well it does on games that it has not seen."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import softmax

from nothanks_game.actr.chunks import Floats
from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.game import AnyGame
from nothanks_game.research.fitting.choices import Choices, Mask, Person
from nothanks_game.research.fitting.entrants import Entrant
from nothanks_game.research.fitting.estimation import (
    Candidate,
    Estimate,
    Replayed,
    log_likelihoods,
)
from nothanks_game.research.fitting.latency import Latency, fit_latency, has_latencies
from nothanks_game.system.workers import Workers

REPLAYS = 16
RULED_OUT = 20
"""A model is ruled out by one that is this many times as probable."""

_STOCK_REPLAYS = 4

Progress = Callable[[str, int, int], object]


class Fitting(ABC):
    """What a game provides so that people can be fitted at it."""

    game: AnyGame
    usual: tuple[str, ...]
    """The players that are compared unless others are named, the simpler of two alike first."""
    orders: tuple[str, ...]
    """Those of the game's players that are orders of theory of mind."""

    @abstractmethod
    def has_formula(self, entrant: Entrant) -> bool:
        """Whether `formulas` covers it. Any other is replayed, which takes far longer."""

    @abstractmethod
    def formulas(self, choices: Choices, entrants: Sequence[Entrant], seed: int) -> list[Candidate]:
        """The entrants have the same settings and instances, so they can share work."""

    @abstractmethod
    def instances(self, fit: "Fit") -> tuple[InstanceSet, str]:
        """The person's choices as instances, and the player to seat with them."""


class Scored(NamedTuple):
    entrant: Entrant
    whole: Estimate
    folds: list[Estimate]
    """Each is estimated without the games of one fold."""
    same_as: str | None = None


@dataclass(frozen=True)
class Contest:
    """Some models, each estimated from one person's moves."""

    scored: Sequence[Scored]
    option: str
    """The action that chances are of."""
    chose: Mask
    held_out: Sequence[Mask]

    @cached_property
    def ranking(self) -> list[Scored]:
        """The most probable first, without those that are the same as an earlier one."""
        return sorted((s for s in self.scored if not s.same_as), key=lambda s: s.whole.bic)

    @property
    def best(self) -> Scored:
        return self.ranking[0]

    def posterior(self, among: Sequence[str] | None = None) -> dict[str, float]:
        """By BIC, from an even prior. Models that are the same count once, under the first name."""
        distinct = [s for s in self.scored if not s.same_as]
        bics = {s.entrant.name: s.whole.bic for s in distinct}
        names = [name for name in bics if among is None or name in among]
        chances = softmax([-bics[name] / 2 for name in names]).tolist() if names else []
        return dict(zip(names, chances, strict=True))

    @property
    def indistinguishable(self) -> list[list[str]]:
        groups: dict[str, list[str]] = {}
        for scored in self.scored:
            groups.setdefault(scored.same_as or scored.entrant.name, []).append(scored.entrant.name)
        return [names for names in groups.values() if len(names) > 1]

    @property
    def not_ruled_out(self) -> list[str]:
        limit = self.best.whole.bic + 2 * np.log(RULED_OUT)
        return [scored.entrant.name for scored in self.ranking[1:] if scored.whole.bic < limit]

    def predictions(self, only: Scored | None = None) -> Floats:
        """For each move, from a model that the other folds chose as well as estimated."""
        chances = np.empty(len(self.chose))
        for fold, moves in enumerate(self.held_out):
            estimates = [scored.folds[fold] for scored in ([only] if only else self.scored)]
            chances[moves] = min(estimates, key=lambda estimate: estimate.bic).chances[moves]
        return chances

    def log_loss(self, only: Scored | None = None) -> float:
        """The mean over the held-out moves, in nats."""
        return -float(log_likelihoods(self.predictions(only), self.chose).mean())

    def blind_loss(self) -> float:
        """The same for knowing nothing but how often the option was chosen in the other folds."""
        chances = np.empty(len(self.chose))
        for moves in self.held_out:
            others = self.chose[~moves]
            chances[moves] = (others.sum() + 0.5) / (len(others) + 1)
        return -float(log_likelihoods(chances, self.chose).mean())


@dataclass(frozen=True)
class Fit:
    person: Person
    models: Contest
    stock: Contest
    """The game's players as they ship, each with a rate of slips of its own."""
    latency: Latency | None = None


@dataclass(frozen=True)
class Fitter:
    fitting: Fitting
    entrants: Sequence[Entrant]
    seed: int = 1
    replays: int = REPLAYS

    def fit(
        self, people: Sequence[Person], workers: Workers, progress: Progress = lambda *_: None
    ) -> list[Fit]:
        """The work is split by person and by model, so that one person keeps several cores busy."""
        parts = [*self._parts(), *self.of_stock()._parts()]
        tasks = [(part, person) for person in people for part in parts]
        results: list[Contest] = []
        progress("Fitting moves", 0, len(tasks))
        for contest in workers.map(_compare, tasks):
            results.append(contest)
            progress("Fitting moves", len(results), len(tasks))
        fits, own = [], len(list(self._parts()))
        for index, person in enumerate(people):
            contests = results[index * len(parts) : (index + 1) * len(parts)]
            fits.append(Fit(person, _joined(contests[:own]), _joined(contests[own:])))
        timings = workers.map(_time, [(self, fit.person, fit.models) for fit in fits])
        for index, latency in enumerate(timings):
            fits[index] = replace(fits[index], latency=latency)
            progress("Fitting times", index + 1, len(fits))
        return fits

    def of_stock(self) -> "Fitter":
        game = self.fitting.game
        stock = [replace(Entrant.named(game, name), free=()) for name in game.players]
        return replace(self, entrants=stock, replays=min(self.replays, _STOCK_REPLAYS))

    def compare(self, choices: Choices, validated: bool = True) -> Contest:
        """Without `validated` there are no held-out losses, for a sixth of the searching."""
        quick = [entrant for entrant in self.entrants if self.fitting.has_formula(entrant)]
        candidates = self.fitting.formulas(choices, quick, self.seed) + [
            Replayed(entrant, choices, self.replays, self.seed)
            for entrant in self.entrants
            if not self.fitting.has_formula(entrant)
        ]
        held_out = choices.held_out if validated else []
        scored: list[Scored] = []
        for candidate in candidates:
            earlier = zip(candidates, scored, strict=False)
            if twin := next((s for other, s in earlier if candidate.same_as(other)), None):
                first = twin.same_as or twin.entrant.name
                scored.append(twin._replace(entrant=candidate.entrant, same_as=first))
            else:
                whole = candidate.estimate(choices.everything)
                folds = [candidate.estimate(~moves) for moves in held_out]
                scored.append(Scored(candidate.entrant, whole, folds))
        return Contest(scored, choices.options[0], choices.chose, held_out)

    def time(self, choices: Choices, models: Contest) -> Latency | None:
        """With the most probable of the models that retrieve anything."""
        for scored in (s for s in models.ranking if has_latencies(s.entrant)):
            if found := fit_latency(choices, scored.entrant, scored.whole.parameters, self.seed):
                return found
        return None

    def _parts(self) -> Iterator["Fitter"]:
        if quick := [entrant for entrant in self.entrants if self.fitting.has_formula(entrant)]:
            yield replace(self, entrants=quick)
        for entrant in self.entrants:
            if not self.fitting.has_formula(entrant):
                yield replace(self, entrants=[entrant])


def _compare(task: tuple[Fitter, Person]) -> Contest:
    fitter, person = task
    return fitter.compare(Choices(fitter.fitting.game, person))


def _time(task: tuple[Fitter, Person, Contest]) -> Latency | None:
    fitter, person, models = task
    return fitter.time(Choices(fitter.fitting.game, person), models)


def _joined(contests: Sequence[Contest]) -> Contest:
    return replace(contests[0], scored=[s for contest in contests for s in contest.scored])
