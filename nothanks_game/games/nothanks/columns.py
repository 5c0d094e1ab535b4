"""What a table of turns says about a move of No Thanks!."""

from functools import lru_cache

from nothanks_game.engine.columns import Cell, Column, Holds
from nothanks_game.games.nothanks.rules import Hand, State, category, cost

STATE = (
    Column("card", Holds.WHOLE, "The face-up card."),
    Column("pot", Holds.WHOLE, "Tokens on the card before the move."),
    Column("cards_left", Holds.WHOLE, "Cards still face down."),
    Column("tokens", Holds.WHOLE, "The mover's tokens before the move; with 0 it had to take."),
    Column(
        "category",
        Holds.TEXT,
        "How the card sits in the mover's runs: none, extension or completion.",
    ),
    Column("cost", Holds.WHOLE, "Points that the card would add to the mover's hand, pot aside."),
)
SEAT = (
    Column("tokens_N", Holds.WHOLE, "Seat N's true tokens before the move."),
    Column("hand_N", Holds.TEXT, "Seat N's cards before the move, separated by spaces."),
)
FACTS = (
    Column("instance", Holds.TEXT, "The instance that the moving model retrieved for itself."),
    Column("activation", Holds.NUMBER, "That instance's activation."),
    Column(
        "sent_round", Holds.TRUTH, "TRUE if a model passed a card that it wanted; otherwise empty."
    ),
    Column(
        "snatched",
        Holds.TRUTH,
        "TRUE if a model took an unwanted card to keep it from a rival; otherwise empty.",
        added=True,
    ),
    Column(
        "cashed_in",
        Holds.TRUTH,
        "TRUE if a model took a wanted card because it foresaw a snatch; otherwise empty.",
        added=True,
    ),
    Column(
        "rival",
        Holds.WHOLE,
        "The seat that it snatched from, or whose snatch it foresaw.",
        added=True,
    ),
)


def state_cells(state: State) -> tuple[Cell, ...]:
    card, hand = state.deck[0], state.hands[state.seat]
    mover = (state.tokens[state.seat], category(card, hand), cost(card, hand))
    return (card, state.pot, len(state.deck) - 1, *mover)


def seat_cells(state: State, seat: int) -> tuple[Cell, ...]:
    return state.tokens[seat], _spelt(state.hands[seat])


@lru_cache(maxsize=64)
def _spelt(hand: Hand) -> str:
    return " ".join(map(str, sorted(hand)))
