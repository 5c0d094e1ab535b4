"""The 81 cards, and what makes three of them a set."""

from functools import cache, lru_cache
from itertools import combinations, product
from typing import Any, NamedTuple

VALUES: tuple[tuple[Any, ...], ...] = (
    (1, 2, 3),
    ("solid", "striped", "open"),
    ("red", "green", "blue"),
    ("drop", "box", "hourglass"),
)
_PLURALS = {"drop": "drops", "box": "boxes", "hourglass": "hourglasses"}
_NUMBERS = {1: "one", 2: "two", 3: "three"}


class Card(NamedTuple):
    number: int
    shading: str
    colour: str
    shape: str

    def __str__(self) -> str:
        shape = self.shape if self.number == 1 else _PLURALS[self.shape]
        return f"{_NUMBERS[self.number]} {self.shading} {self.colour} {shape}"


Cards = tuple[Card, ...]
Trio = tuple[int, int, int]
"""Three places on the table, from 0 and in order."""

ATTRIBUTES = Card._fields
DECK: Cards = tuple(Card(*values) for values in product(*VALUES))
"""A deal names a card by its index here."""


@cache
def third(first: Card, second: Card) -> Card:
    """The one card that makes a set with these two."""
    values: list[Any] = [
        a if a == b else next(value for value in options if value not in (a, b))
        for a, b, options in zip(first, second, VALUES, strict=True)
    ]
    return Card(*values)


@cache
def level(first: Card, second: Card) -> int:
    """How many attributes differ: between two cards, and so throughout their set."""
    return sum(a != b for a, b in zip(first, second, strict=True))


@lru_cache(maxsize=256)
def sets_in(table: Cards) -> tuple[Trio, ...]:
    places = {card: place for place, card in enumerate(table)}
    return tuple(
        (a, b, c)
        for a, b in combinations(range(len(table)), 2)
        if (c := places.get(third(table[a], table[b]), -1)) > b
    )


def flaw(cards: Cards) -> str:
    """Why three cards are no set; empty if they are one."""
    for attribute, values in enumerate(zip(*cards, strict=True)):
        if len(set(values)) == 2:
            return f"two {sharing(attribute, max(values, key=values.count))}, and one does not"
    return ""


def sharing(attribute: int, value: int | str, plural: bool = True) -> str:
    """What cards with this value do: 'show drops' or 'shows two symbols'."""
    if isinstance(value, int):
        what = f"{_NUMBERS[value]} {'symbols' if value > 1 else 'symbol'}"
    elif ATTRIBUTES[attribute] == "shape":
        what = _PLURALS[value]
    else:
        what = f"{value} symbols"
    return f"show{'' if plural else 's'} {what}"
