"""The base level that ACT-R starts a chunk with, when a file gives it a past of references."""

import math
from functools import lru_cache
from typing import NamedTuple

from nothanks_game.actr.parameters import MIN_AGE

_SUMMED = 50
"""References beyond these latest ones are integrated, since files give millions."""


class References(NamedTuple):
    line: int
    """Where the file last set them."""
    number: float
    created: float | None
    """In seconds from when the model is loaded, so the past is negative. None changes nothing."""
    approximated: bool = True
    """Unless the file sets `:ol`. Lisp ACT-R does by default, and the Swift core does not."""


@lru_cache(maxsize=256)
def starting_level(number: float, age: float, decay: float, approximated: bool) -> float:
    """For references spread evenly over a chunk's life. ValueError says why there is none."""
    if age < MIN_AGE:
        raise ValueError("references give no lasting base level without a creation time below 0")
    if not (1 <= number <= 1e15 and age <= 1e15):
        raise ValueError("a chunk has from 1 to 1e15 references, over at most 1e15 seconds")
    if not approximated:
        return math.log(_strength(round(number), age, decay))
    if decay >= 1:
        raise ValueError("optimized learning (:ol) needs a :bll below 1")
    return math.log(number / (1 - decay)) - decay * math.log(age)


def _strength(number: int, age: float, decay: float) -> float:
    """The sum of t^−d, with a reference at every n-th of the age."""
    step = age / number
    fresh = min(math.floor(MIN_AGE / step), number)
    last = min(fresh + _SUMMED, number)
    total = fresh * math.pow(MIN_AGE, -decay)
    total += sum(math.pow(k * step, -decay) for k in range(fresh + 1, last + 1))
    young, old = (last + 0.5) * step, (number + 0.5) * step
    if math.isclose(decay, 1):
        return total + math.log(old / young) / step
    return total + (math.pow(old, 1 - decay) - math.pow(young, 1 - decay)) / (1 - decay) / step
