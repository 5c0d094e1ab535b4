"""The players that can be seated at matching pennies."""

from nothanks_game.engine.player import PlayerKind, by_name
from nothanks_game.games.pennies.players.base import Nash
from nothanks_game.games.pennies.players.bayes import Bayes
from nothanks_game.games.pennies.players.fake_human import FakeHuman
from nothanks_game.games.pennies.players.levels import LevelParameters
from nothanks_game.games.pennies.players.shannon import Shannon

KINDS = by_name(
    PlayerKind(
        "bayes",
        "Learner",
        "How many steps ahead are you thinking?",
        "Learns how the other moves between levels of reasoning (Tian and others).",
        Bayes,
        LevelParameters,
    ),
    PlayerKind("nash", "Coin", "Heads or tails?", "Tosses a fair coin: the equilibrium.", Nash),
    PlayerKind(
        "shannon",
        "Mind reader",
        "What did you do the last time this happened?",
        "Shannon's machine: bets on whatever was done twice running in the same situation.",
        Shannon,
    ),
    PlayerKind(
        "fake-human",
        "Mimic",
        "I have habits, like you. Can you find them?",
        "A simulated person who drifts between levels, with new habits in every game.",
        FakeHuman,
        LevelParameters,
    ),
)
