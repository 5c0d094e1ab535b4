"""Pictures of opponents: one family of rules, wide enough for bots, the models and people.

A picture adds up what it would gain by taking a card, in points. It takes a card that it wants
unless it looks safe to send round. The expert is trained against random pictures, and weighs a
gallery of them by the moves that it sees.
"""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.demands import PLENTY, stock_demands
from nothanks_game.games.nothanks.players.expert.arrays import Reals, holds, sigmoid
from nothanks_game.games.nothanks.players.expert.course import Course, Positions
from nothanks_game.games.nothanks.rules import DECK_SIZE

_MOST_RESERVE = 3
_TYPICAL_CARD = 22


class Traits(NamedTuple):
    """Each holds a number for every picture. Those that say *whether* are 0 or 1."""

    stock: Reals
    """Whether it demands what the stock instances do, rather than reckoning."""
    plans: Reals
    """Whether it plans as the expert does, rather than reckoning."""
    fixed: Reals
    """Whether it demands one share of every card's cost, so that `worth` says nearly all of it."""
    worth: Reals
    """Of a token on the last card, in points."""
    early_worth: Reals
    scarcity: Reals
    """How much more any token is worth at the deal, and how much more to one who has few."""
    horizon: Reals
    """The power of the cards left by which both fade."""
    run_hope: Reals
    lone_hope: Reals
    """Discounts for an unseen neighbour that would tie the card to its hand, or would not."""
    thrift: Reals
    """How much its demand falls as its tokens run out, however late it is."""
    curve: Reals
    """How much faster than the card its demand grows."""
    greed: Reals
    """The part of a card's face value that it demands even when the card joins its own."""
    spite: Reals
    """How much it likes to keep a card from a rival whom it suits."""
    bias: Reals
    softness: Reals
    """In points, its leaning toward taking and how loosely it keeps to its sum."""
    sends_fits: Reals
    sends_plain: Reals
    """The chances that it sends a wanted card round when that looks safe."""
    margin: Reals
    caution: Reals
    """What taking must lose every rival for that: in points, and for each point of the card."""
    counts: Reals
    """Whether it notices a rival who has no tokens."""
    doubt: Reals
    """In points, how loosely it judges what is safe."""
    reserve: Reals
    """It sends nothing round unless it has more tokens than this."""
    lapse: Reals


def draw(count: int, rng: np.random.Generator) -> Traits:
    """Like the models, planners, fixed shares, keen reckoners with or without quirks, anything."""

    def between(low: float, high: float) -> Reals:
        return rng.uniform(low, high, count).astype(np.float32)

    def around(middle: float, spread: float) -> Reals:
        return (middle * np.exp(spread * rng.normal(size=count))).astype(np.float32)

    def whether(chance: float) -> Reals:
        return (rng.random(count) < chance).astype(np.float32)

    kinds = rng.choice(5, count, p=[0.09, 0.14, 0.08, 0.43, 0.26])
    stock, plans, fixed, keen, loose = (kinds == np.arange(5)[:, None]).astype(np.float32)
    quirky = keen * whether(0.45)
    worth = 2 * stock + fixed / between(0.18, 1.1) + keen + loose * around(1.7, 0.35)
    sends = stock * whether(0.7) + keen - quirky * whether(0.1) + loose * whether(0.75)
    traits = Traits(
        stock=stock,
        plans=plans,
        fixed=fixed,
        worth=worth,
        early_worth=keen * around(0.65, 0.45) + loose * between(0, 2) * whether(0.6),
        scarcity=keen * around(18, 0.35) + loose * between(0, 20) * whether(0.4),
        horizon=around(0.95, 0.3),
        run_hope=keen * between(0.3, 1) + loose * between(0, 0.9) * whether(0.6),
        lone_hope=keen * between(0.05, 0.4) + loose * between(0, 0.35) * whether(0.5),
        thrift=loose * between(0, 0.55) * whether(0.7),
        curve=loose * between(-0.2, 0.35),
        greed=fixed * whether(0.1) + loose * (1 - sends) * between(0, 0.8) * whether(0.5),
        spite=(stock * sends * whether(0.5) + quirky * whether(0.4) + loose * whether(0.3))
        * between(0.1, 0.8),
        bias=plans * between(-3, 3) * between(0, 1)
        + (quirky + fixed + loose) * whether(0.4) * between(-4, 4),
        softness=0.2
        + 0.4 * stock
        + plans * around(0.8, 0.7)
        + (quirky + loose) * between(0, 2.5) * whether(0.4),
        sends_fits=sends * np.maximum(between(0.4, 1), whether(0.9)),
        sends_plain=sends * np.maximum(stock + keen - quirky, whether(0.45)),
        margin=keen * between(0, 6) + loose * between(-2, 5),
        caution=(quirky + loose) * whether(0.45) * between(-0.1, 0.45),
        counts=np.maximum(stock + keen, whether(0.7)),
        doubt=0.2 + 1.3 * stock + 0.3 * keen + (quirky + loose) * between(0, 2) * whether(0.5),
        reserve=(quirky + loose) * whether(0.5) * rng.integers(_MOST_RESERVE + 1, size=count),
        lapse=(loose + plans) * whether(0.12) * between(0, 0.1) + fixed * whether(0.03),
    )
    return Traits(*np.array(traits, np.float32))


def take_chances(traits: Traits, course: Course, planned: Reals) -> Reals:
    """By hop, game and picture, the chance that a mover who has a choice takes the card.

    `planned` is what taking gains a planner at each hop, in points.
    """
    gains = _gains(traits, course, planned)
    tempting = np.full_like(gains, -1000)
    for ahead in range(1, course.seats):
        np.maximum(tempting[:-ahead], gains[ahead:], out=tempting[:-ahead])
    tempting += traits.margin + traits.caution * course.cards.astype(np.float32)[:, None]
    tempting *= -1 / traits.doubt
    sent = sigmoid(tempting)
    spares = np.arange(_MOST_RESERVE + 2)[:, None] > traits.reserve
    habits = np.array([traits.sends_fits * spares, traits.sends_plain * spares])
    plain = (_costs(course) > 0).astype(np.intp)[course.movers]
    sent *= habits[plain, np.minimum(course.held, _MOST_RESERVE + 1).astype(np.intp)]
    gains *= 1 / traits.softness
    chances = sigmoid(gains)
    chances -= chances * sent
    chances *= 1 - traits.lapse
    chances += traits.lapse / 2
    return chances


def demands(traits: Traits, left: int, tokens: int) -> Reals:
    """The share of a middling card that each picture wants in tokens, with empty hands round."""
    hands, held = np.zeros((4, 1), np.int64), np.full((4, 1), tokens, np.float32)
    course = Course(Positions(hands, held, np.zeros(1, np.int64), left), np.array([_TYPICAL_CARD]))
    refused = _gains(traits, course, np.zeros_like(course.held))[:_TYPICAL_CARD, 0] < 0
    shares: Reals = refused.sum(axis=0, dtype=np.float32) / _TYPICAL_CARD
    return shares


def _costs(course: Course) -> Reals:
    hands, card = course.positions.hands, course.cards
    face = card.astype(np.float32)
    return face * (1 - holds(hands, card - 1)) - (face + 1) * holds(hands, card + 1)


def _gains(traits: Traits, course: Course, planned: Reals) -> Reals:
    """By hop, game and picture, how many points better taking seems than passing."""
    hands, card, movers = course.positions.hands, course.cards, course.movers
    face, costs, pot, held = card.astype(np.float32), _costs(course), course.pots, course.held
    fits = costs <= 0
    suits_rival = (fits.sum(axis=0) > fits)[movers]
    plain = ~fits[movers]
    below, above = holds(course.unseen, card - 1), holds(course.unseen, card + 1)
    bridges = (below * holds(hands, card - 2) + above * holds(hands, card + 2))[movers]
    hope = face * course.turn_up
    stock_demand = stock_demands()[card, np.minimum(held, PLENTY).astype(np.intp)]
    reckons = 1 - traits.stock - traits.plans
    early = (course.left / (DECK_SIZE - 1)) ** traits.horizon
    terms = (
        (pot + 0.5, traits.worth),
        (pot + 1, traits.early_worth * early),
        (np.log((held + pot + 2) / (held + 1)), traits.scarcity * early),
        (costs[movers], -reckons),
        (np.where(plain, stock_demand, np.float32(-3)), -traits.stock * traits.worth),
        (planned, traits.plans),
        (bridges * hope, traits.run_hope),
        ((below + above - bridges) * hope, traits.lone_hope),
        (plain * face * np.log((np.minimum(held, PLENTY) + 1) / 10), -traits.thrift),
        (plain * face * np.log(face / 20), -traits.curve),
        (~plain * face, -traits.greed),
        (suits_rival * (pot + course.seats / 2) * course.turn_up, traits.spite * 4 / course.seats),
        (held == 0, 100 * traits.counts),
        (np.float32(1), traits.bias),
    )
    cues = np.empty((len(terms), *held.shape), np.float32)
    for index, (cue, _) in enumerate(terms):
        cues[index] = cue
    weights = np.array([weight for _, weight in terms], np.float32)
    gains: Reals = cues.reshape(len(terms), -1).T @ weights
    return gains.reshape(*held.shape, -1)
