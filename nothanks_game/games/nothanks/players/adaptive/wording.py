"""Telling a person how they were read."""

from fractions import Fraction
from typing import Any

from nothanks_game.games.nothanks.players.adaptive.beliefs import Belief, restored

_ENOUGH_CHOICES = 5
_ENOUGH_CARDS = 3
_EXAMPLE_CARD = 20
_NUMBERS = ("no", "one", "two", "three", "four", "five")


def reading(knowledge: Any, seat: int) -> str:
    """What the adaptive player's `knowledge()` holds about the person at `seat`, said to them."""
    belief = restored(knowledge).get(seat)
    if belief is None or belief.choices < _ENOUGH_CHOICES:
        return "I have not seen enough of your play to read you yet."
    tokens = round(belief.demand * _EXAMPLE_CARD)
    demand = f"You want about {tokens} tokens before you take a {_EXAMPLE_CARD}."
    return f"{_sending(belief)} {demand}" if belief.good_cards else demand


def _sending(belief: Belief) -> str:
    sent, met = belief.sent_round, belief.good_cards
    if met < _ENOUGH_CARDS:
        if not sent:
            return "So far you have not sent a good card round."
        return f"You have sent a good card round {'once' if sent == 1 else 'twice'}."
    if sent in (0, met):
        return "You always send good cards round." if sent else "You take good cards at once."
    rate = Fraction(sent, met).limit_denominator(len(_NUMBERS) - 1)
    if rate in (0, 1):
        return f"You {'nearly always' if rate else 'hardly ever'} send good cards round."
    times = f"{_NUMBERS[rate.numerator]} time{'s' * (rate.numerator > 1)}"
    return f"You send good cards round about {times} in {_NUMBERS[rate.denominator]}."
