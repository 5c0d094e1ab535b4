"""How well each picture of a gallery explains each opponent's moves so far."""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert import pictures
from nothanks_game.games.nothanks.players.expert.arrays import Ints, Reals
from nothanks_game.games.nothanks.players.expert.course import Course

_LOOSE = 0.6
_DRIFT = 0.002
"""The chance that an opponent becomes another picture between two cards."""


class Style(NamedTuple):
    """What the value of a position needs to know of a player, each from about 0 to 1."""

    early_demand: Reals
    late_demand: Reals
    poor_demand: Reals
    sends_fits: Reals
    sends_plain: Reals
    wariness: Reals
    spite: Reals
    plans: Reals
    stock: Reals
    looseness: Reals


class Gallery(NamedTuple):
    traits: pictures.Traits
    styles: Reals
    """By picture, then each part of a `Style`."""
    unruly: Reals
    """By picture, in one column: 1 if it keeps to no sharp rule."""
    planners_style: Reals
    """The mean over the pictures that plan."""

    @classmethod
    def of(cls, traits: pictures.Traits) -> "Gallery":
        style = Style(
            early_demand=pictures.demands(traits, left=19, tokens=11),
            late_demand=pictures.demands(traits, left=4, tokens=11),
            poor_demand=2 * pictures.demands(traits, left=12, tokens=4),
            sends_fits=np.maximum(traits.sends_fits, 2 * traits.greed),
            sends_plain=traits.sends_plain,
            wariness=(traits.margin + 20 * traits.caution) / 8,
            spite=traits.spite,
            plans=traits.plans,
            stock=traits.stock,
            looseness=(traits.softness / 3 + traits.lapse).astype(np.float32),
        )
        loose = (traits.softness > _LOOSE) & (traits.stock == 0)
        unruly = ((traits.plans > 0) | loose).astype(np.float32)[:, None]
        styles = np.array(style, np.float32).T
        return cls(traits, styles, unruly, traits.plans @ styles / max(traits.plans.sum(), 1))

    def only(self, kept: Ints) -> "Gallery":
        traits = pictures.Traits(*(trait[kept] for trait in self.traits))
        return Gallery(traits, self.styles[kept], self.unruly[kept], self.planners_style)


class Beliefs(NamedTuple):
    """Either the opponents are all alike, which pools their moves, or each is its own picture."""

    each: Reals
    """By seat, game and picture."""
    pooled: Reals
    """By game and picture."""
    alike: Reals
    """By game, the chance that they are all alike."""

    @classmethod
    def fresh(cls, seats: int, games: int, size: int) -> "Beliefs":
        each = np.full((seats, games, size), 1 / size, np.float32)
        return cls(each, each[0].copy(), np.full(games, 0.5, np.float32))

    def only(self, kept: Ints) -> "Beliefs":
        each, pooled = self.each[..., kept], self.pooled[..., kept]
        each /= each.sum(axis=-1, keepdims=True)
        pooled /= pooled.sum(axis=-1, keepdims=True)
        return Beliefs(each, pooled, self.alike)

    def expected(self, table: Reals) -> Reals:
        """From a table by picture and column, the mean by column, seat and game."""
        known, alike = table[: self.pooled.shape[1]], self.alike[:, None]
        expected: Reals = alike * (self.pooled @ known) + (1 - alike) * (self.each @ known)
        return expected.transpose(2, 0, 1)

    def take_chances(self, course: Course, passes: Reals) -> Reals:
        """By hop and game, the chance of a take if the card gets that far.

        A pass on the way is evidence too: who refuses six tokens may well refuse ten.
        """
        each, pooled = self.each.copy(), self.pooled.copy()
        still_each, still_pooled = np.ones((course.seats, course.games)), np.ones(course.games)
        alike = self.alike.astype(np.float64)
        chances = np.empty(passes.shape[:2], np.float32)
        ones = np.ones(passes.shape[2], np.float32)
        for hop, seat in enumerate(course.movers):
            each[seat] *= passes[hop]
            pooled *= passes[hop]
            # The tiny term keeps a long course of unlikely passes clear of zero.
            each[seat] += 1e-20
            pooled += 1e-20
            now_each, now_pooled = each[seat] @ ones, pooled @ ones
            if_alike = alike * now_pooled / still_pooled
            passing = if_alike + (1 - alike) * now_each / still_each[seat]
            chances[hop], alike = 1 - passing, if_alike / passing
            still_each[seat], still_pooled[:] = now_each, now_pooled
        return np.where(course.forced, np.float32(1), chances.clip(0, 1))

    def revised(self, course: Course, passes: Reals, endings: Ints) -> "Beliefs":
        """After the card has been taken, with the seats in the next card's order."""
        games, fits = np.arange(course.games), np.ones_like(self.each)
        for hop in range(endings.max()):
            went_on = np.flatnonzero(endings > hop)
            fits[hop % course.seats, went_on] *= passes[hop, went_on]
        chosen = ~(course.forced | course.mine)[endings, games]
        taking = np.where(chosen[:, None], 1 - passes[endings, games], np.float32(1))
        fits[endings % course.seats, games] *= taking
        each, evidence = _weighed(self.each, fits)
        pooled, pooled_evidence = _weighed(self.pooled, np.maximum(fits, 1e-5).prod(axis=0))
        if_alike = self.alike * pooled_evidence
        alike = if_alike / (if_alike + (1 - self.alike) * evidence.prod(axis=0))
        alike = _DRIFT + (1 - 2 * _DRIFT) * alike.astype(np.float32)
        return Beliefs(each[course.seats_from(endings), games], pooled, alike)


def pass_chances(course: Course, takes: Reals, surprise: float) -> Reals:
    """Each picture's chance of a pass, allowing for surprises. The expert's own tell nothing."""
    passes: Reals = takes * (2 * surprise - 1)
    passes += 1 - surprise
    passes[course.mine | course.forced] = 1
    return passes


def _weighed(prior: Reals, fits: Reals) -> tuple[Reals, Reals]:
    """The posterior, and the chance that the prior had given the moves."""
    joint = prior * fits + 1e-36
    evidence = joint.sum(axis=-1, keepdims=True)
    posterior = joint * ((1 - _DRIFT) / evidence) + _DRIFT / prior.shape[-1]
    return posterior, evidence[..., 0].astype(np.float64)
