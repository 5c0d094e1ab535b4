"""Pictures of opponents to train against: rules wide enough for bots, the models and people.

A picture adds up what it would gain by taking a card, in points. It takes a card that it wants
unless it looks safe to send round.
"""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.demands import PLENTY
from nothanks_game.games.nothanks.players.expert.arrays import Reals, sigmoid
from nothanks_game.games.nothanks.players.expert.course import Course, Positions
from nothanks_game.games.nothanks.players.expert.cues import Incentives
from nothanks_game.games.nothanks.players.expert.offers import Offers
from nothanks_game.games.nothanks.players.expert.reader import Style

_KINDS = (0.14, 0.33, 0.19, 0.19, 0.15)
"""The shares of those like the models, planners, fixed shares, keen reckoners, and anything."""
_ALL_ALIKE = 0.7
_MOST_RESERVE = 3
_PLANNERS_SOFTNESS = 0.5
_TYPICAL_CARD = 22


class Traits(NamedTuple):
    """Each is by seat and game. Those that say *whether* are 0 or 1."""

    stock: Reals
    """Whether it demands what the stock instances do, rather than reckoning."""
    plans: Reals
    """Whether it plans as the expert does, and keeps to its rule only where little is at stake."""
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
    glances: Reals
    """Whether a planner goes by the practised rival's glance instead of a plan."""
    habit: Reals
    """In points, how much a planner will give up to do as its rule says."""
    haste: Reals
    envy: Reals
    """How far a planner leans toward making sure of a card, and of one that suits a rival."""
    mood: Reals
    """In points, how much its liking for one card is off, for as long as that card goes round."""


def tables(seats: int, games: int, rng: np.random.Generator) -> Traits:
    """Most have the same picture in every seat."""
    drawn = np.array(_draw(seats * games, rng), np.float32).reshape(-1, seats, games)
    return Traits(*np.where(rng.random(games) < _ALL_ALIKE, drawn[:, :1], drawn))


def planner(looseness: float = 0) -> Reals:
    """The traits that come nearest to a strong player who is no picture, such as the expert."""
    ones = ("plans", "worth", "horizon", "softness", "sends_fits", "sends_plain", "doubt")
    traits = dict.fromkeys(ones, 1) | {"early_worth": 0.6, "scarcity": 20, "lone_hope": 0.27}
    traits |= {"mood": looseness}
    return np.array([traits.get(name, 0) for name in Traits._fields], np.float32)


def _draw(count: int, rng: np.random.Generator) -> Traits:
    def between(low: float, high: float) -> Reals:
        return rng.uniform(low, high, count).astype(np.float32)

    def around(middle: float, spread: float | Reals) -> Reals:
        return (middle * np.exp(spread * rng.normal(size=count))).astype(np.float32)

    def whether(chance: float) -> Reals:
        return (rng.random(count) < chance).astype(np.float32)

    kinds = rng.choice(len(_KINDS), count, p=_KINDS)
    stock, plans, fixed, keen, loose = (kinds == np.arange(5)[:, None]).astype(np.float32)
    keen += plans  # A planner's habits are a keen reckoner's.
    oddness = between(0, 1.15) ** 1.5
    """How far a keen reckoner is from the best numbers that are known."""
    quirky = keen * (oddness > 0.3) * whether(0.6)
    share = np.where(whether(0.35), around(0.42, 0.25), between(0.2, 1.25))
    sends = stock * whether(0.5) + keen - quirky * whether(0.1) + loose * whether(0.75)
    return Traits(
        stock=stock,
        plans=plans,
        fixed=fixed,
        worth=2 * stock + fixed / share + keen + loose * around(1.7, 0.35),
        early_worth=keen * around(0.65, 0.6 * oddness) + loose * between(0, 2.5) * whether(0.6),
        scarcity=keen * around(19.5, 0.45 * oddness) + loose * between(0, 20) * whether(0.4),
        horizon=around(1.05, 0.4 * np.maximum(oddness, loose)),
        run_hope=keen * (0.65 + oddness * between(-0.4, 0.4))
        + loose * between(0, 0.9) * whether(0.6),
        lone_hope=keen * (0.26 + oddness * between(-0.2, 0.15))
        + loose * between(0, 0.35) * whether(0.5),
        thrift=loose * between(0, 0.55) * whether(0.7),
        curve=loose * between(-0.2, 0.35),
        greed=(fixed * whether(0.1) + loose * (1 - sends) * whether(0.5)) * between(0, 0.8),
        spite=(stock * sends * whether(0.5) + quirky * whether(0.4) + loose * whether(0.3))
        * between(0.1, 0.8),
        bias=0.5 * keen
        - fixed * 0.5 / share
        + (quirky + fixed * whether(0.5) + loose) * whether(0.4) * between(-4, 4),
        softness=0.02
        + stock * between(0.3, 0.9)
        + plans * between(0, 3)
        + (quirky + loose + fixed * whether(0.3)) * between(0, 2.5) * whether(0.4),
        sends_fits=sends * np.maximum(between(0.4, 1), whether(0.9)),
        sends_plain=sends * np.maximum(stock + keen - quirky, whether(0.45)),
        margin=keen * (2.6 + oddness * between(-2.5, 3.5)) + loose * between(-2, 5),
        caution=(quirky + loose) * whether(0.45) * between(-0.1, 0.45),
        counts=np.maximum(stock + keen, whether(0.7)),
        doubt=0.05
        + 1.4 * stock
        + plans * between(0, 3)
        + (quirky + loose) * between(0, 3) * whether(0.6),
        reserve=(quirky + loose) * whether(0.5) * np.floor(between(0, _MOST_RESERVE + 1)),
        lapse=loose * whether(0.12) * between(0, 0.1) + fixed * whether(0.02),
        glances=plans * whether(0.75),
        habit=plans * between(0, 2.5),
        haste=plans * between(-0.05, 0.3) * whether(0.5),
        envy=plans * between(0, 3) * whether(0.5),
        mood=plans * around(1.1, 0.4) + loose * between(0, 3) * whether(0.4),
    )


def take_chances(
    traits: Traits, offers: Offers, incentives: Incentives, glanced: Reals, rng: np.random.Generator
) -> Reals:
    """By hop and game, the chance that a mover who has a choice takes the card."""
    course = offers.course
    moods = traits.mood * rng.standard_normal(traits.mood.shape, np.float32)
    chances = np.empty_like(offers.cost)
    for seat in range(course.seats):
        own, turns = Traits(*(trait[seat] for trait in traits)), slice(seat, None, course.seats)
        gains = _gains(own, offers)  # It expects the others to reckon as it does.
        risk = offers.temptation(gains, own.counts)[turns] + own.margin + own.caution * offers.face
        wont = np.where(offers.fits[turns], own.sends_fits, own.sends_plain)
        sends = sigmoid(-risk / own.doubt) * wont * (course.held[turns] > own.reserve)
        by_rule = sigmoid((gains[turns] + moods[seat]) / own.softness) * (1 - sends)

        planned = np.where(own.glances, glanced[turns], incentives.planned[turns])
        leaning = (
            own.haste * (incentives.over_losing[turns] - planned)
            + own.envy * offers.suits_rival[turns] * offers.face / _TYPICAL_CARD
            + own.habit * (2 * by_rule - 1)
        )
        by_plan = sigmoid((planned + leaning + moods[seat]) / _PLANNERS_SOFTNESS)
        chances[turns] = np.where(own.plans, by_plan, by_rule) * (1 - own.lapse) + own.lapse / 2
    return chances


def styles(traits: Traits) -> Reals:
    """By seat, game and part of a `Style`."""
    flat = Traits(*(trait.ravel() for trait in traits))
    scatter = np.where(flat.plans, flat.habit / 2, flat.softness) + flat.mood
    style = Style(
        early_demand=_demands(flat, left=19, tokens=11),
        late_demand=_demands(flat, left=4, tokens=11),
        poor_demand=2 * _demands(flat, left=12, tokens=4),
        sends_fits=np.maximum(flat.sends_fits, 2 * flat.greed),
        sends_plain=flat.sends_plain,
        wariness=np.where(flat.plans, 2 * flat.haste, (flat.margin + 20 * flat.caution) / 8),
        spite=np.where(flat.plans, 0.5 + flat.envy / 8, flat.spite),
        plans=flat.plans,
        stock=flat.stock,
        looseness=scatter / np.float32(4) + flat.lapse,
        fixed=flat.fixed,
    )
    return np.array(style, np.float32).T.reshape(*traits.stock.shape, -1)


def _demands(traits: Traits, left: int, tokens: int) -> Reals:
    """The share of a middling card that each picture wants in tokens, with empty hands round."""
    hands, held = np.zeros((4, 1), np.int64), np.full((4, 1), tokens, np.float32)
    positions = Positions(hands, held, np.zeros(1, np.int64), left)
    offers = Offers(Course(positions, np.array([_TYPICAL_CARD])))
    refused = _gains(traits, offers)[:_TYPICAL_CARD] < 0
    shares: Reals = refused.sum(axis=0, dtype=np.float32) / _TYPICAL_CARD
    return shares


def _gains(traits: Traits, offers: Offers) -> Reals:
    """By hop and game, how many points better taking seems than passing to one seat's picture."""
    course, face, pot = offers.course, offers.face, offers.course.pots
    early = offers.early**traits.horizon
    poverty = np.log((np.minimum(course.held, PLENTY) + 1) / 10)
    quirks = traits.thrift * poverty + traits.curve * np.log(face / 20)
    spite = traits.spite * course.turn_up * 4 / course.seats
    gains: Reals = (
        traits.worth * (pot + 0.5)
        + early * traits.early_worth * (pot + 1)
        + early * traits.scarcity * offers.relief
        - (1 - traits.stock) * offers.cost
        - traits.stock * traits.worth * offers.stock_demand
        + traits.run_hope * offers.run_hope
        + traits.lone_hope * offers.lone_hope
        - face * np.where(offers.fits, traits.greed, quirks)
        + spite * offers.suits_rival * (pot + course.seats / 2)
        + traits.bias
    )
    return gains
