"""A person's choices as instances, so that a model can sit in for them.

Instances say which cards are wanted. What the person did about the others is left to the order that
is seated with them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

import numpy as np

from nothanks_game.actr.chunks import Chunk, Value
from nothanks_game.actr.instances import InstanceSet
from nothanks_game.actr.matching import Matching
from nothanks_game.engine.player import Scalar
from nothanks_game.games.nothanks.fitting import orders, threshold
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.instances import FORMAT
from nothanks_game.games.nothanks.players.kinds import THRESHOLD
from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE, Action, Category, View, category
from nothanks_game.research.fitting.choices import Choices
from nothanks_game.research.fitting.comparison import Scored
from nothanks_game.research.fitting.entrants import Entrant

_ORDER_0 = "tom0"
_NEIGHBOURS = 5
_FILLED_LEVEL = -0.3
"""So that a real choice wins over a filled-in one that is about as near."""
_MATCHING = Matching({"card": 2.0, "tokens": 0.3})
"""Or a choice about quite another card would win, just for being made with the same tokens."""
_POTS = (0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24, 29, 36)
_GRID = {
    Category.NONE: (CARDS, (1, 3, 6, 10, 16)),
    Category.EXTENSION: ((9, 19, 30), (3, 7, 13)),
    Category.COMPLETION: ((9, 19, 30), (3, 7, 13)),
}
"""The cards and the tokens held for which instances are filled in."""


class _Position(NamedTuple):
    category: str
    card: int
    pot: int
    tokens: int

    @classmethod
    def of(cls, view: View) -> "_Position":
        fit = category(view.card, view.hands[view.seat])
        return cls(fit.value, view.card, view.pot, view.tokens)

    def chunk(self, name: str, wanted: bool, level: float = 0.0) -> Chunk:
        action = Action.TAKE if wanted else Action.PASS
        slots: dict[str, Value] = {**self._asdict(), "action": action.value}
        return Chunk(name, slots, level)


class _Taste:
    """Which cards the fitted model wants, without its noise."""

    def __init__(self, entrant: Entrant, parameters: Mapping[str, Scalar], opening: View) -> None:
        self._player = entrant.player(parameters, 0, np.random.default_rng(0))
        self._player.start(opening)

    def wants(self, view: View) -> bool:
        return self._player.decide(view).action == Action.TAKE


def as_instances(choices: Choices, best: Scored) -> tuple[InstanceSet, str]:
    """For a person whom no order fits best, the threshold player says what is wanted."""
    opening = choices.games[0].opening
    if best.entrant.name in orders.NAMES:
        player, estimate = best.entrant.name, best.whole
        order_0 = Entrant.named(GAME, _ORDER_0, instances=best.entrant.lineup.instances)
        steady = {**best.entrant.parameters, **estimate.parameters, "wavering": 0, "noise": 0}
        taste = _Taste(order_0, steady, opening)
    else:
        player, rule = _ORDER_0, Entrant.named(GAME, THRESHOLD.name)
        estimate = threshold.formula(choices, rule).estimate(choices.everything)
        taste = _Taste(rule, {**estimate.parameters, "spread": 0}, opening)
    votes: dict[_Position, Counter[bool]] = defaultdict(Counter)
    expected = {}
    for view, took, chance in zip(choices.views, choices.chose, estimate.chances, strict=True):
        position = _Position.of(view)
        expected[position] = taste.wants(view)
        # A move that the model foresaw may be a card sent round or snatched, against its taste.
        foreseen = took == (chance > 0.5)
        votes[position][expected[position] if foreseen else bool(took)] += 1
    own = {
        position: expected[position] if count[True] == count[False] else count[True] > count[False]
        for position, count in sorted(votes.items())
    }
    chunks = (*_without_slips(own, expected), *_filled_in(taste))
    return InstanceSet(FORMAT, chunks, matching=_MATCHING), player


def _without_slips(
    own: Mapping[_Position, bool], expected: Mapping[_Position, bool]
) -> Iterator[Chunk]:
    """A choice is taken for a slip if both the model and the nearest other choices differ."""
    chunks = [position.chunk(f"choice{n}", own[position]) for n, position in enumerate(own, 1)]
    group = InstanceSet(FORMAT, tuple(chunks), matching=_MATCHING).group
    wanted = np.array(list(own.values()))
    for chunk, position in zip(chunks, own, strict=True):
        if own[position] != expected[position]:
            nearness = group.weighted_mismatch(position._asdict(), 1.0)
            nearest = np.argsort(-nearness, kind="stable")[1 : _NEIGHBOURS + 1]
            if 2 * np.sum(wanted[nearest] == own[position]) <= len(nearest):
                continue
        yield chunk


def _filled_in(taste: _Taste) -> Iterator[Chunk]:
    """A full grid, for the positions that the person never met."""
    for fit, (cards, supplies) in _GRID.items():
        for card, tokens, pot in product(cards, supplies, _POTS):
            hands = {Category.EXTENSION: {card - 1}, Category.COMPLETION: {card - 1, card + 1}}
            hand, nothing = frozenset(hands.get(fit, ())), frozenset[int]()
            view = View(0, card, pot, tokens, (hand, nothing, nothing), DECK_SIZE // 2)
            name = f"filled-{fit.value[0]}{card}-{pot}-{tokens}"
            yield _Position.of(view).chunk(name, taste.wants(view), _FILLED_LEVEL)
