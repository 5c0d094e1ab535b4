"""Pictures of opponents to train against: rules wide enough for bots, the models and people.

A picture adds up what it would gain by taking a card, in points. It takes a card that it wants
unless it looks safe to send round.
"""

from typing import NamedTuple

import numpy as np

from build_scripts.expert_training.reputations import felt_costs
from build_scripts.expert_training.traits import Traits
from nothanks_game.games.nothanks.players.demands import PLENTY
from nothanks_game.games.nothanks.players.expert.arrays import Reals, sigmoid
from nothanks_game.games.nothanks.players.expert.course import Course, Positions
from nothanks_game.games.nothanks.players.expert.cues import Incentives
from nothanks_game.games.nothanks.players.expert.offers import Offers
from nothanks_game.games.nothanks.players.expert.reader import Style

_PLANNERS_SOFTNESS = 0.5
_TYPICAL_CARD = 22


class Hunches(NamedTuple):
    """By hop and game, what some pictures go by beside their rule."""

    glanced: Reals
    """The practised rival's idea of the gain."""
    quirks: Reals
    comes_back: Reals | None
    """The chance of that, by the seats' reputations. `None` where nobody learns them."""


def take_chances(
    traits: Traits,
    offers: Offers,
    incentives: Incentives,
    hunches: Hunches,
    rng: np.random.Generator,
) -> Reals:
    """By hop and game, the chance that a mover who has a choice takes the card."""
    course = offers.course
    moods = traits.mood * rng.standard_normal(traits.mood.shape, np.float32)
    chances = np.empty_like(offers.cost)
    for seat in range(course.seats):
        own, turns = Traits(*(trait[seat] for trait in traits)), slice(seat, None, course.seats)
        gains = _gains(own, offers)  # It expects the others to reckon as it does.
        if hunches.comes_back is None:
            risk = offers.temptation(gains, own.counts) + own.margin + own.caution * offers.face
        else:
            risk = _gamble(own, offers, gains, hunches.comes_back)
        wont = np.where(offers.fits[turns], own.sends_fits, own.sends_plain)
        sends = sigmoid(-risk[turns] / own.doubt) * wont * (course.held[turns] > own.reserve)
        off = moods[seat] + own.quirk * hunches.quirks[turns]
        by_rule = sigmoid((gains[turns] + off) / own.softness) * (1 - sends)

        planned = np.where(own.glances, hunches.glanced[turns], incentives.planned[turns])
        leaning = (
            own.haste * (incentives.over_losing[turns] - planned)
            + own.envy * offers.suits_rival[turns] * offers.face / _TYPICAL_CARD
            + own.habit * (2 * by_rule - 1)
        )
        by_plan = sigmoid((planned + leaning + off) / _PLANNERS_SOFTNESS)
        chances[turns] = np.where(own.plans, by_plan, by_rule) * (1 - own.lapse) + own.lapse / 2
    return chances


def styles(traits: Traits) -> Reals:
    """By seat, game and part of a `Style`."""
    flat = Traits(*(trait.ravel() for trait in traits))
    scatter = np.where(flat.plans, flat.habit / 2, flat.softness) + flat.mood + flat.quirk / 2
    wariness = np.where(flat.learns, 0.3 / flat.nerve, (flat.margin + 20 * flat.caution) / 8)
    style = Style(
        early_demand=_demands(flat, left=19, tokens=11),
        late_demand=_demands(flat, left=4, tokens=11),
        poor_demand=2 * _demands(flat, left=12, tokens=4),
        sends_fits=np.maximum(flat.sends_fits, 2 * flat.greed),
        sends_plain=flat.sends_plain,
        wariness=np.where(flat.plans, 2 * flat.haste, wariness),
        spite=np.where(flat.plans, 0.5 + flat.envy / 8, flat.spite),
        plans=flat.plans,
        stock=flat.stock,
        looseness=(scatter / 4 + flat.lapse).astype(np.float32),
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


def _gamble(traits: Traits, offers: Offers, gains: Reals, comes_back: Reals) -> Reals:
    """By hop and game, the points that sending a wanted card round is expected to lose."""
    course = offers.course
    relief = traits.scarcity / (course.held + course.pots + 2)
    token = traits.worth + offers.early**traits.horizon * (traits.early_worth + relief)
    a_round = traits.nerve * token * (course.seats - 1)
    loss: Reals = (1 - comes_back) * (gains + token) - comes_back * a_round
    return loss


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
        - (1 - traits.stock - traits.feels) * offers.cost
        - traits.feels * felt_costs(offers, traits.lateness, traits.supply)
        - traits.stock * traits.worth * offers.stock_demand
        + traits.run_hope * offers.run_hope
        + traits.lone_hope * offers.lone_hope
        - face * np.where(offers.fits, traits.greed, quirks)
        + spite * offers.suits_rival * (pot + course.seats / 2)
        + traits.bias
    )
    return gains
