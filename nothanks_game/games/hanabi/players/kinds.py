"""The players that can be seated at Hanabi."""

from functools import partial

from nothanks_game.engine.baseline import random_kind
from nothanks_game.engine.player import PlayerKind, by_name
from nothanks_game.games.hanabi.players.adaptive import Adaptive, AdaptiveParameters
from nothanks_game.games.hanabi.players.conventions import TABLE_3_1, Traits
from nothanks_game.games.hanabi.players.rule_based import RuleBased
from nothanks_game.games.hanabi.rules import legal_actions

_CHARACTERS = {
    "MaxSafe": ("Careful", "Tell me exactly, and I will do the same."),
    "MaxRisk": ("Bold", "An even chance is good enough for me."),
    "RandSafe": ("Dreamy", "Any hint will do, but I want to be sure."),
    "RandRisk": ("Reckless", "Any hint, any even chance."),
    "IntMaxSafe": ("Sharp", "Point at my newest card and I will play it."),
    "IntMaxRisk": ("Daring", "Give me a signal, or just an even chance."),
    "IntRandSafe": ("Easygoing", "Watch my signals. The rest is small talk."),
    "IntRandRisk": ("Impulsive", "A signal or a hunch, and off I go."),
    "IntSuperSafe": ("Wary", "You can trust my signals. I trust nobody’s."),
}


def _described(traits: Traits) -> str:
    plays = "Plays on an even chance" if traits.risky else "Takes no chances"
    hints = "gives the hint that tells you most" if traits.maxinfo else "hints at random"
    signals = "A hint means only what it says."
    if traits.sends:
        own = (
            "and plays its own if you point at it"
            if traits.receives
            else "but ignores such signals from you"
        )
        signals = f"Points at your newest card only when it fits, {own}."
    return f"{plays} and {hints}. {signals}"


NINE = tuple(
    PlayerKind(name.lower(), *_CHARACTERS[name], _described(traits), partial(RuleBased, traits))
    for name, traits in TABLE_3_1.items()
)

ADAPTIVE = PlayerKind(
    "adaptive",
    "Adaptive",
    "Play your way. I will work it out.",
    "Discards its oldest untouched card, saves your last copies, and otherwise hints to say "
    "“play”. It notices whether you do the same, and spells things out if not.",
    Adaptive,
    AdaptiveParameters,
    learns=True,
)

KINDS = by_name(*NINE, ADAPTIVE, random_kind(legal_actions))
