"""The numbers that make one picture of an opponent, and how they are drawn."""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Reals

_KINDS = (
    (0.13, 0),  # Like the models.
    (0.33, 0),  # Planners.
    (0.17, 0),  # Fixed shares.
    (0.16, 0.3),  # Keen reckoners.
    (0.13, 0.1),  # Anything.
    (0.04, 0.6),  # Like `adaptive`.
    (0.04, 0),  # Those who take whatever loses them no more than so many points.
)
"""Each kind's share at most tables, and at those that learn what the others demand."""
_ALL_ALIKE = 0.7
_MOST_RESERVE = 3


class Traits(NamedTuple):
    """Each is by seat and game. Those that say *whether* are 0 or 1."""

    stock: Reals
    """Whether it demands what the stock instances do, rather than reckoning."""
    plans: Reals
    """Whether it plans as the expert does, and keeps to its rule only where little is at stake."""
    fixed: Reals
    """Whether it demands one share of every card's cost, so that `worth` says nearly all of it."""
    feels: Reals
    """Whether it feels a card's cost as `adaptive` does."""
    lateness: Reals
    supply: Reals
    """How such a cost grows with the cards taken, and with the tokens held."""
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
    learns: Reals
    """Whether it judges what is safe from what the others have done, rather than by its own sum."""
    nerve: Reals
    """How much it then makes of the tokens that a round would bring."""
    reserve: Reals
    """It sends nothing round unless it has more tokens than this."""
    lapse: Reals
    glances: Reals
    """Whether a planner goes by the practised rival's glance instead of a plan."""
    habit: Reals
    """In points, how much a planner will give up to do as its rule says."""
    haste: Reals
    envy: Reals
    """How far a planner leans toward making sure of a card, and of one that suits a rival."""
    mood: Reals
    """In points, how much its liking for one card is off, for as long as that card goes round."""
    quirk: Reals
    """In points, how much its liking is off in ways of its own, always the same in like turns."""


def tables(seats: int, games: int, rng: np.random.Generator, learning: bool = False) -> Traits:
    """Most have the same picture in every seat."""
    drawn = np.array(_draw(seats * games, rng, learning), np.float32).reshape(-1, seats, games)
    return Traits(*np.where(rng.random(games) < _ALL_ALIKE, drawn[:, :1], drawn))


def planner(looseness: float = 0) -> Reals:
    """The traits that come nearest to a strong player who is no picture, such as the expert."""
    ones = ("plans", "worth", "horizon", "softness", "sends_fits", "sends_plain", "doubt", "nerve")
    traits = dict.fromkeys(ones, 1) | {"early_worth": 0.6, "scarcity": 20, "lone_hope": 0.27}
    traits |= {"mood": looseness}
    return np.array([traits.get(name, 0) for name in Traits._fields], np.float32)


def _draw(count: int, rng: np.random.Generator, learning: bool) -> Traits:
    def between(low: float, high: float) -> Reals:
        return rng.uniform(low, high, count).astype(np.float32)

    def around(middle: float, spread: float | Reals) -> Reals:
        return (middle * np.exp(spread * rng.normal(size=count))).astype(np.float32)

    def whether(chance: float) -> Reals:
        return (rng.random(count) < chance).astype(np.float32)

    kinds = rng.choice(len(_KINDS), count, p=[shares[learning] for shares in _KINDS])
    of_kind = (kinds == np.arange(len(_KINDS))[:, None]).astype(np.float32)
    stock, plans, fixed, keen, loose, feels, tolerant = of_kind
    keen += plans  # A planner's habits are a keen reckoner's.
    oddness = between(0, 1.15) ** 1.5
    """How far a keen reckoner is from the best numbers that are known."""
    quirky = keen * (oddness > 0.3) * whether(0.6)
    share = np.where(whether(0.35), around(0.42, 0.25), between(0.2, 1.25))
    felt_share = around(0.42, np.float32(0.03) + 0.3 * oddness)
    sends = stock * whether(0.5) + keen - quirky * whether(0.1) + loose * whether(0.75)
    sends = np.maximum(sends + (feels + tolerant) * whether(0.5), learning)
    return Traits(
        stock=stock,
        plans=plans,
        fixed=fixed,
        feels=feels,
        lateness=np.float32(0.9) + oddness * between(-0.9, 1),
        supply=np.float32(0.5) + oddness * between(-0.3, 0.2),
        worth=2 * stock
        + fixed / share
        + feels / felt_share
        + keen
        + loose * around(1.7, 0.35)
        + tolerant * np.maximum(between(-1, 2), 1),
        early_worth=keen * around(0.65, 0.6 * oddness) + loose * between(0, 2.5) * whether(0.6),
        scarcity=keen * around(19.5, 0.45 * oddness) + loose * between(0, 20) * whether(0.4),
        horizon=around(1.05, 0.4 * np.maximum(oddness, loose)),
        run_hope=keen * (0.65 + oddness * between(-0.4, 0.4))
        + loose * between(0, 0.9) * whether(0.6),
        lone_hope=keen * (0.26 + oddness * between(-0.2, 0.15))
        + loose * between(0, 0.35) * whether(0.5),
        thrift=(loose + tolerant * whether(0.7)) * between(0, 0.55) * whether(0.7),
        curve=loose * between(-0.2, 0.35),
        greed=(fixed * whether(0.1) + loose * (1 - sends) * whether(0.5)) * between(0, 0.8),
        spite=(stock * sends * whether(0.5) + quirky * whether(0.4) + loose * whether(0.3))
        * between(0.1, 0.8),
        bias=0.5 * keen
        - fixed * 0.5 / share
        - feels * 0.5 / felt_share
        + tolerant * between(-1, 15)
        + (quirky + fixed * whether(0.5) + loose) * whether(0.4) * between(-4, 4),
        softness=0.02
        + stock * between(0.3, 0.9)
        + plans * between(0, 3)
        + (quirky + loose + (fixed + feels + tolerant) * whether(0.3))
        * between(0, 2.5)
        * whether(0.4),
        sends_fits=sends * np.maximum(between(0.4, 1), whether(0.9)),
        sends_plain=sends * np.maximum(stock + keen - quirky + feels, whether(0.45)),
        margin=keen * (2.6 + oddness * between(-2.5, 3.5)) + (loose + feels) * between(-2, 5),
        caution=(quirky + loose) * whether(0.45) * between(-0.1, 0.45),
        counts=np.maximum(stock + keen, whether(0.7)),
        doubt=0.05
        + 1.4 * stock
        + plans * between(0, 3)
        + (quirky + loose) * between(0, 3) * whether(0.6),
        learns=np.full(count, learning, np.float32),
        nerve=around(1, 0.6 * oddness),
        reserve=(quirky + loose) * whether(0.5) * np.floor(between(0, _MOST_RESERVE + 1)),
        lapse=loose * whether(0.12) * between(0, 0.1) + fixed * whether(0.02),
        glances=plans * whether(0.75),
        habit=plans * between(0, 2.5),
        haste=plans * between(-0.05, 0.3) * whether(0.5),
        envy=plans * between(0, 3) * whether(0.5),
        mood=plans * around(1.1, 0.4) + loose * between(0, 3) * whether(0.4),
        quirk=(plans * whether(0.6) + (quirky + loose) * whether(0.3)) * between(0.5, 5),
    )
