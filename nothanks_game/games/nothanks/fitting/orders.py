"""Each order's chance of taking each card: `Deliberation` for all moves and reluctances at once."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from nothanks_game.actr.chunks import Floats
from nothanks_game.engine.seeds import derive
from nothanks_game.games.nothanks.fitting import recalls
from nothanks_game.games.nothanks.fitting.recalls import Whole
from nothanks_game.games.nothanks.fitting.wanting import (
    CATEGORIES,
    Bits,
    Wanting,
    as_at,
    for_all,
    share_of_samples,
)
from nothanks_game.games.nothanks.players.kinds import ORDERS
from nothanks_game.games.nothanks.players.model import PlayerModel
from nothanks_game.games.nothanks.players.snatching import Snatching
from nothanks_game.games.nothanks.rules import View, category
from nothanks_game.research.fitting.choices import Choices
from nothanks_game.research.fitting.entrants import Entrant
from nothanks_game.research.fitting.estimation import Formula, Range

NAMES = tuple(kind.name for kind in ORDERS)

_STEP = math.log(2) / 32
_RELUCTANCES = np.exp(_STEP * np.arange(-64, 64))
_RANGES = {"reluctance": Range(0.25, 4), "wavering": Range(0.002, 1, from_none=True)}
_STARTS = [
    {"reluctance": float(reluctance), "wavering": wavering, "projects": projects}
    for projects in (True, False)
    for wavering, every in ((0.02, 2), (0.2, 8))
    for reluctance in _RELUCTANCES[::every]
]
_MOST_INSTANCES = 5000
_MOVES_AT_ONCE = 1500


def covers(entrant: Entrant) -> bool:
    if entrant.name not in NAMES:
        return False
    model = _model(entrant)
    chunks, settings = model.instances.chunks, model.parameters
    plain = {"category", "card", "pot", "tokens", "action"}
    return (
        settings.partial_matching
        and not settings.merge_chunks
        and len(chunks) <= _MOST_INSTANCES
        and all(chunk.slots.keys() == plain for chunk in chunks)
    )


def formulas(choices: Choices, entrants: Sequence[Entrant], seed: int) -> list[Formula]:
    models = [_model(entrant) for entrant in entrants]
    settings = models[0].parameters
    varies = settings.wavering or any(name in _RANGES for name in entrants[0].free)
    reluctances = _RELUCTANCES if varies else np.array([settings.reluctance, 1.0])
    tables = _tables(choices, models, reluctances, np.random.default_rng(derive(seed, "recalls")))
    grid = np.log(reluctances if varies else reluctances[:1])
    return [
        Formula(entrant, choices, partial(_chances, table, grid), _RANGES, _STARTS)
        for entrant, table in zip(entrants, tables, strict=True)
    ]


def _model(entrant: Entrant) -> PlayerModel:
    model = entrant.player({}, 0, np.random.default_rng(0))
    assert isinstance(model, PlayerModel)
    return model


def _chances(table: Floats, grid: Floats, parameters: Mapping[str, float]) -> Floats:
    """Even without wavering it takes in the nearest steps, so as to be smooth between them."""
    spread = math.hypot(parameters["wavering"], _STEP / 2)
    distances = (grid - math.log(parameters["reluctance"])) / spread
    near = np.flatnonzero(np.abs(distances) < 6)
    weights = np.exp(-(distances[near] ** 2) / 2)
    rows = table[int(parameters["projects"]), near[0] : near[-1] + 1]
    chances: Floats = (weights / weights.sum()) @ rows
    return np.minimum(chances, 1.0)


def _tables(
    choices: Choices, models: Sequence[PlayerModel], reluctances: Floats, rng: np.random.Generator
) -> Floats:
    """By model, whether it projects, reluctance and move. One of the reluctances has to be 1."""
    tables = np.empty((len(models), 2, len(reluctances), len(choices.views)))
    sizes = np.array([len(view.hands) for view in choices.views])
    for seats in np.unique(sizes):
        games = [game for game in choices.games if game.seats == seats]
        guesses = np.concatenate([recalls.guesses(g, models[0].parameters, rng) for g in games])
        moves = np.flatnonzero(sizes == seats)
        for first in range(0, len(moves), _MOVES_AT_ONCE):
            some = slice(first, first + _MOVES_AT_ONCE)
            views = [choices.views[move] for move in moves[some]]
            thinking = _Deliberations(views, guesses[some], models, reluctances)
            for table, model in zip(tables, models, strict=True):
                for projects, part in zip((False, True), table, strict=True):
                    takes = thinking.choose(_Mind(model.order, model.snatching, projects), 0).takes
                    part[:, moves[some]] = share_of_samples(takes, len(reluctances)).T
    return tables


class _Mind(NamedTuple):
    order: int
    snatching: Snatching | None
    projects: bool

    @property
    def below(self) -> "_Mind":
        """As it imagines the others."""
        still = self.snatching is not None and self.order > self.snatching.lowest_order
        return _Mind(self.order - 1, self.snatching if still else None, self.projects)


class _Choice(NamedTuple):
    takes: Bits
    snatches: Bits


class _Deliberations:
    """Of moves at tables of one size. Every `Bits` is by move and sample."""

    def __init__(
        self,
        views: Sequence[View],
        guesses: Whole,
        models: Sequence[PlayerModel],
        reluctances: Floats,
    ) -> None:
        self._views, self._guesses = views, guesses
        self._seats = seats = len(views[0].hands)
        self._cards, self._pots = np.array([(view.card, view.pot) for view in views]).T
        self._categories = np.array(
            [
                [CATEGORIES.index(category(v.card, v.hands[(v.seat + hop) % seats])) for v in views]
                for hop in range(seats)
            ]
        )
        self._chosen: dict[tuple[_Mind, int], _Choice] = {}
        self._usual = reluctances.tolist().index(1.0)
        self._wanted: dict[tuple[int, bytes], Bits] = {}
        furthest = max(model.order for model in models) * (seats - 1)
        premiums = [self.premiums(m.snatching, furthest).max() for m in models if m.snatching]
        largest = int(self._pots.max() + furthest + max(premiums, default=0))
        instances, parameters = models[0].instances, models[0].parameters
        self._wanting = Wanting(instances, parameters, reluctances, int(guesses.max()), largest)

    def choose(self, mind: _Mind, hop: int) -> _Choice:
        if (mind, hop) not in self._chosen:
            self._chosen[mind, hop] = self._choose(mind, hop)
        return self._chosen[mind, hop]

    def _choose(self, mind: _Mind, hop: int) -> _Choice:
        forced = for_all(self.token_counts(hop).min(axis=-1) == 0)
        wanted = self.wants(mind, hop)
        snatches = np.zeros_like(wanted)
        if mind.order == 0:
            return _Choice(forced | wanted, snatches)
        others = range(hop + 1, hop + self._seats)
        predicted = [self.choose(mind.below, other) for other in others]
        takers, lost = _first([choice.takes for choice in predicted])
        if mind.snatching:
            profiteers, profits = _first([choice.takes & ~choice.snatches for choice in predicted])
            for other, taker, profiteer in zip(others, takers, profiteers, strict=True):
                is_rival = profiteer | (taker & ~profits)
                snatches |= is_rival & self.wants(mind, hop, self.premiums(mind.snatching, other))
            snatches &= ~wanted & ~forced
        return _Choice(forced | (wanted & lost) | snatches, snatches)

    def wants(self, mind: _Mind, hop: int, premiums: Whole | None = None) -> Bits:
        pots = self._pots + hop + (0 if premiums is None else premiums)
        if (key := (hop, pots.tobytes())) not in self._wanted:
            categories, counts = self._categories[hop % self._seats], self.token_counts(hop)
            self._wanted[key] = self._wanting.wants(categories, self._cards, pots, counts)
        if mind.projects or hop % self._seats == 0:
            return self._wanted[key]
        return as_at(self._wanted[key], self._usual)

    def premiums(self, snatching: Snatching, rival: int) -> Whole:
        return np.array([snatching.premium(view, view.pot + rival) for view in self._views])

    def token_counts(self, hop: int) -> Whole:
        return np.maximum(self._guesses[:, hop % self._seats] - hop // self._seats, 0)


def _first(each: Sequence[Bits]) -> tuple[list[Bits], Bits]:
    """Where each is the first to hold, and where any does."""
    firsts, so_far = [], np.zeros_like(each[0])
    for holds in each:
        firsts.append(holds & ~so_far)
        so_far = so_far | holds
    return firsts, so_far
