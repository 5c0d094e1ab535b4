"""The moves that `adaptive` weighs."""

from typing import NamedTuple

from nothanks_game.games.hanabi.cards import Card, Quality, qualities_in
from nothanks_game.games.hanabi.players.steps import Aim
from nothanks_game.games.hanabi.rules import HINTS, View


class Option(NamedTuple):
    action: str
    aim: Aim
    worth: float
    reply: str | None = None
    """The partner's likeliest. None for a hint, which depends on cards out of sight."""
    chance: float = 0.0
    """Of that reply."""
    sure: float = 0.0
    """For a play, the chance that the card fits."""
    card: Card | None = None
    """For a hint, the card that it is about."""


def telling_hints(view: View) -> set[Quality]:
    """Those that tell a card which they touch something new."""
    telling: set[Quality] = set()
    for card, clues in zip(view.partner_hand, view.partner_clues, strict=True):
        if len(clues.colours) > 1:
            telling.add(card.colour)
        if len(clues.ranks) > 1:
            telling.add(card.rank)
    return telling


def hints_to_weigh(view: View) -> list[Quality]:
    """The telling ones. The others follow only when it may not discard, as a way to pass."""
    if not view.hints:
        return []
    telling, legal = telling_hints(view), qualities_in(view.partner_hand)
    idle = [quality for quality in legal if quality not in telling] if view.hints == HINTS else []
    return [quality for quality in legal if quality in telling] + idle
