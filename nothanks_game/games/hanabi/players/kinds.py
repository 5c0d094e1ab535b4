"""The players that can be seated at Hanabi."""

from functools import partial

from nothanks_game.engine.baseline import random_kind
from nothanks_game.engine.player import PlayerKind, by_name
from nothanks_game.games.hanabi.players.adaptive import Adaptive, AdaptiveParameters
from nothanks_game.games.hanabi.players.conventions import TABLE_3_1, Traits
from nothanks_game.games.hanabi.players.rainbow.player import RainbowToM, RainbowZero
from nothanks_game.games.hanabi.players.rainbow.weights import shipped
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

_LABELS = {kind.name: kind.label for kind in NINE}

NEURAL = (
    PlayerKind(
        "rainbowzero",
        "Practised",
        "I just know what tends to work.",
        "A neural network that learned from 250,000 games beside the nine fixed partners. It keeps "
        "no picture of you, and starts each game afresh.",
        lambda _: RainbowZero(shipped("rainbowzero")),
    ),
    PlayerKind(
        "rainbowtom",
        "Observant",
        "You remind me of someone.",
        "A neural network that learned beside the nine fixed partners. It foresees your replies, "
        "and works out from game to game which of them you are like.",
        lambda _: RainbowToM(shipped("rainbowtom"), _LABELS),
        learns=True,
    ),
)

KINDS = by_name(*NINE, ADAPTIVE, *NEURAL, random_kind(legal_actions))
