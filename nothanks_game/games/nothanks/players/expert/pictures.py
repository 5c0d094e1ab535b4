"""Pictures of opponents: one family of rules, wide enough for simple bots, the models and people.

The expert is trained against random members of it, and fits it to the moves that it sees.
"""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.demands import PLENTY, stock_demands
from nothanks_game.games.nothanks.players.expert.tables import Reals, Turns, sigmoid

_USUAL_TOKENS = 9


class Traits(NamedTuple):
    """Each holds a number for every picture. Those that say *whether* are 0 or 1."""

    stock: Reals
    """Whether it demands what the stock instances do, rather than by the next eight."""
    share: Reals
    offset: Reals
    curve: Reals
    """How much faster than the card its demand grows."""
    thrift: Reals
    """How much its demand falls as its tokens run out."""
    haste: Reals
    """How much lower its demand is early in the game."""
    hope: Reals
    """How much it discounts a card that may yet join a run."""
    reach: Reals
    """How much it discounts a card whose neighbours may yet come."""
    blind: Reals
    """Whether it overlooks that a card joins its own."""
    softness: Reals
    """In tokens, how loosely it keeps to its demand."""
    sends_fits: Reals
    sends_plain: Reals
    """The chances that it sends a wanted card round when that looks safe."""
    trust: Reals
    """The part of its own demand that it expects of the others."""
    margin: Reals
    counts: Reals
    """Whether it follows the others' tokens."""
    doubt: Reals
    """In tokens, how loosely it judges what is safe."""
    reserve: Reals
    """It sends nothing round unless it has more tokens than this."""
    lapse: Reals


def draw(count: int, rng: np.random.Generator) -> Reals:
    """Random pictures, as an array by trait and picture."""

    def between(low: float, high: float) -> Reals:
        return rng.uniform(low, high, count).astype(np.float32)

    def whether(chance: float) -> Reals:
        return (rng.random(count) < chance).astype(np.float32)

    kind = rng.random(count)
    stock, simple = (kind < 0.18).astype(np.float32), (kind > 0.86).astype(np.float32)
    rich = 1 - stock - simple
    sends = stock * whether(0.65) + rich * whether(0.8)
    traits = Traits(
        stock=stock,
        share=np.where(simple, between(0.2, 1.15), 0.42 * np.exp(0.3 * rng.normal(size=count))),
        offset=between(-3, 2) * whether(0.4) * (1 - stock),
        curve=rich * between(-0.25, 0.4),
        thrift=rich * between(0, 0.9),
        haste=rich * between(-0.3, 2.4),
        hope=rich * between(0, 0.9) * whether(0.75),
        reach=rich * between(0, 0.35) * whether(0.6),
        blind=simple * whether(0.12),
        softness=0.1 + 0.2 * stock + rich * between(0, 1.5) * whether(0.4),
        sends_fits=sends * np.maximum(between(0.4, 1), stock + whether(0.8)).clip(0, 1),
        sends_plain=sends * np.maximum(stock, whether(0.5)),
        trust=np.where(stock + whether(0.4), 1, between(0.5, 1.25)),
        margin=rich * between(-1, 2.5),
        counts=np.maximum(stock, whether(0.75)),
        doubt=np.where(stock, 0.8, between(0.1, 1)),
        reserve=rich * rng.integers(4, size=count) * whether(0.6),
        lapse=rich * whether(0.12) * between(0, 0.1) + simple * whether(0.03),
    )
    return np.array(traits, np.float32)


def take_chances(pictures: Reals, turns: Turns) -> Reals:
    """The chance that the mover takes: one picture for each turn, or many for a single turn."""
    traits = Traits(*pictures)
    tokens = np.where(traits.counts > 0, turns.tokens, np.float32(_USUAL_TOKENS))
    tokens[0] = turns.tokens[0]
    demands, pots = _demands(traits, turns, tokens), turns.pots
    wants = sigmoid((turns.pot + 0.5 - demands[0]) / traits.softness)
    room = (traits.trust * demands[1:] - pots[1:]).min(axis=0) - traits.margin - 0.5
    sends = np.where(turns.costs[0] > 0, traits.sends_plain, traits.sends_fits)
    sends *= sigmoid(room / traits.doubt) * (tokens[0] > traits.reserve)
    chances: Reals = wants * (1 - sends) * (1 - traits.lapse) + traits.lapse / 2
    return chances


def _demands(traits: Traits, turns: Turns, tokens: Reals) -> Reals:
    """By hop, the pot from which the picture would want the card in that seat."""
    card, held = turns.card.astype(np.float32), np.minimum(tokens, PLENTY)
    exponent = traits.curve * np.log(card / 20) - traits.haste * (turns.left / 23 - 0.5)
    own = traits.share * card * np.exp(exponent + traits.thrift * np.log((held + 1) / 10))
    own *= 1 - traits.hope * turns.turn_up * np.minimum(turns.bridges(), 1.3)
    own *= 1 - traits.reach * turns.turn_up * turns.open_ends()
    stock = stock_demands()[turns.card, held.astype(np.intp)]
    demands = np.where(traits.stock > 0, stock, np.minimum(own, 1.15 * card) + traits.offset + 0.5)
    reluctant = ((turns.costs > 0) | (traits.blind > 0)) & (tokens > 0)
    return np.where(reluctant, demands, np.float32(-3))
